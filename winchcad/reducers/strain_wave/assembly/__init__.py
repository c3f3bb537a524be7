"""Placements, joints and motion."""

from winchcad.reducers.strain_wave.assembly.closed import gearbox, supplies
from winchcad.reducers.strain_wave.shapes.gearbox import input_shaft

__all__ = ["gearbox", "input_shaft", "supplies"]
