"""Sizes a strain-wave reducer."""
