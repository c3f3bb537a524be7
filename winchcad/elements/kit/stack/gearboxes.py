"""Each kind of printed gearbox behind the same two functions."""

from collections.abc import Iterator

from winchcad.core.forms import Circle
from winchcad.core.machine import Placement
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import Nose
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.reducers.planetary.kit import assembly as planetary
from winchcad.reducers.planetary.kit import shapes as planetary_shapes
from winchcad.reducers.planetary.kit.record import KitPlanetary
from winchcad.reducers.strain_wave.kit import assembly as strain_wave
from winchcad.reducers.strain_wave.kit import shapes as wave_shapes
from winchcad.reducers.strain_wave.kit.record import KitWave


def gearbox(item: KitGearbox, process: Process, cover_holes: tuple[Circle, ...] = ()) -> Iterator[Placement]:
    if isinstance(item, KitWave):
        return strain_wave.gearbox(item, process, cover_holes)
    assert isinstance(item, KitPlanetary)
    return planetary.gearbox(item, process, cover_holes)


def input_shaft(item: KitGearbox, nose: Nose, end_length: float, process: Process) -> Shape:
    if isinstance(item, KitWave):
        return wave_shapes.input_shaft(item, nose, end_length)
    assert isinstance(item, KitPlanetary)
    return planetary_shapes.input_shaft(item, nose, end_length, process)
