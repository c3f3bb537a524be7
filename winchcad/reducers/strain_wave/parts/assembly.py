"""One of a strain-wave gear's three parts as a machine of its own."""

from dataclasses import replace

from winchcad.core.machine import Machine, still
from winchcad.core.part import Colour
from winchcad.elements.placing import made, put
from winchcad.reducers.strain_wave.assembly.closed import circular_spline_note, flexspline_part
from winchcad.reducers.strain_wave.assembly.generator import wave_generator
from winchcad.reducers.strain_wave.parts.record import LoneWavePart
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline
from winchcad.reducers.strain_wave.shapes.gearbox import circular_spline


def machine(name: str, lone: LoneWavePart) -> Machine:
    item = lone.part
    if isinstance(item, Flexspline):
        placements = [put(flexspline_part(item))]
    elif isinstance(item, CircularSpline):
        shape, note = circular_spline(item), circular_spline_note(item)
        placements = [put(made("circular_spline", shape, "alloy_steel", Colour.RING, note))]
    else:
        placements = [replace(each, motion=still) for each in wave_generator(item, 0)]
    return Machine(name=name, placements=tuple(placements))
