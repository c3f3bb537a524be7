"""Sizes the precessional hand winch."""
