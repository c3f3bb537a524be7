"""Dimensions in, one solid out. Nothing here decides a size."""

# Importing these registers their builders.
from winchcad.parts import fairlead, helices, machining

__all__ = ["fairlead", "helices", "machining"]
