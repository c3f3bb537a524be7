"""Sizes a worm reducer, for a winch or alone."""
