"""Shafts, their keys and splines, and the checks of their strength."""
