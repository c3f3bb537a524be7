"""Dimensions in, a shape out. Nothing here decides a size."""
