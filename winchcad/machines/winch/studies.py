"""The drum, the frame and the drive, and then what the reducer's kind has."""

from collections.abc import Iterator

from winchcad.core.stress.study import Study, Subject
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drum.studies import drum_study
from winchcad.elements.frame.studies import adapter, support
from winchcad.elements.shafts.studies import drive_shaft
from winchcad.machines.winch.assembly.drum_in_frame import far_side
from winchcad.machines.winch.record import Winch


def studies(subject: Subject, winch: Winch) -> Iterator[Study]:
    reducer, bearing = winch.reducer, winch.drum.seat.bearing
    yield drum_study(subject, winch.drum, winch.winding)
    yield support(subject, "gearbox_support", winch.frame, bearing, reducer.mounting.bolts)
    yield support(subject, f"{far_side(winch)}_support", winch.frame, bearing, None)
    if isinstance(winch.end, MotorEnd):
        yield adapter(subject, winch.end)
    if winch.shaft:
        yield drive_shaft(subject, winch.shaft, winch.drum, reducer, winch.end)
    yield from reducer.kind.studies.studies(subject, reducer, winch.end)
