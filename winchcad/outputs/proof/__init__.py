"""Proves on the solids, and through their motion, that a machine works."""
