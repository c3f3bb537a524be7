"""Dimensions in, one solid out. Nothing here decides a size."""
