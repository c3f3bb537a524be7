"""All the studies of a machine."""

from collections.abc import Iterator

from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drum import studies as drums
from winchcad.elements.frame import studies as frame
from winchcad.elements.shafts import studies as shafts
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch
from winchcad.reducers.planetary import studies as planetary
from winchcad.reducers.planetary.record import PlanetaryReducer
from winchcad.reducers.strain_wave import studies as strain_wave
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.record import WormReducer


def _winch(subject: Subject, winch: Winch) -> Iterator[Study]:
    reducer = winch.reducer
    yield drums.drum(subject, winch)
    yield from (frame.support(subject, winch, gear_side=side) for side in (True, False))
    if isinstance(winch.end, MotorEnd):
        yield frame.adapter(subject, winch.end)
    if winch.shaft:
        yield shafts.drive_shaft(subject, winch)
    if isinstance(reducer, PlanetaryReducer):
        yield from planetary.stages(subject, reducer)
    elif isinstance(reducer, WaveReducer):
        yield shafts.generator_shaft(subject, reducer)
        yield from strain_wave.gears(subject, reducer)
    elif isinstance(reducer, WormReducer):
        yield shafts.worm(subject, reducer.gearbox, winch.end)
        yield shafts.wheel_shaft(subject, reducer.gearbox, reducer)


def studies(subject: Subject) -> Iterator[Study]:
    """A part alone and a printed kit have none."""
    match machine := subject.design.record:
        case Winch():
            yield from _winch(subject, machine)
        case PrecessionalWinch():
            yield drums.toothed_drum(subject, machine)
            yield shafts.crankshaft(subject, machine)
        case LoneWormReducer():
            yield shafts.worm(subject, machine.gearbox, None)
            yield shafts.wheel_shaft(subject, machine.gearbox, None)
        case LoneReducer(reducer=reducer):
            yield from shafts.spindles(subject, machine)
            if isinstance(reducer, PlanetaryReducer):
                start = reducer.kind.coaxial.input_shaft(reducer, machine.input_spindle)[1]
                yield from planetary.stages(subject, reducer, start)
            elif isinstance(reducer, WaveReducer):
                yield from strain_wave.gears(subject, reducer)
