"""Reads what the user wrote."""
