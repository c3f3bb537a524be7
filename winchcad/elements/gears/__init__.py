"""Involute gears."""
