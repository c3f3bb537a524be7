"""Dimensions in, one solid out. Nothing here decides anything."""
