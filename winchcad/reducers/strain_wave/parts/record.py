"""One of a strain-wave gear's three parts alone. Those of one module and tooth count fit together."""

from dataclasses import dataclass

from winchcad.elements.lone_part import LonePart
from winchcad.reducers.strain_wave.parts import KIND
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline, WaveGenerator


@dataclass(frozen=True)
class LoneWavePart(LonePart):
    kind = KIND

    part: Flexspline | CircularSpline | WaveGenerator
