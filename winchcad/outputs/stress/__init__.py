"""Finite-element stress in the parts that carry the load."""
