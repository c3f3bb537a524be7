"""Sizes the precessional hand winch."""

from winchcad.machines.precessional.sizing.search import size

__all__ = ["size"]
