"""Hawse and four-roller fairleads."""
