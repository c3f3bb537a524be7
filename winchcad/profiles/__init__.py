"""Tooth curves and plate outlines as NumPy arrays."""
