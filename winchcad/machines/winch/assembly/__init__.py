"""Placements, joints and motion."""

from winchcad.machines.winch.assembly.whole import machine

__all__ = ["machine"]
