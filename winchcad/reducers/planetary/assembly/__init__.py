"""Placements, joints and motion."""

from winchcad.reducers.planetary.assembly.closed import gearbox, input_shaft, supplies

__all__ = ["gearbox", "input_shaft", "supplies"]
