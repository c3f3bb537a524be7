"""Chooses and checks the dimensions, without the CAD kernel."""

from winchcad.machines.winch.sizing.search import size

__all__ = ["size"]
