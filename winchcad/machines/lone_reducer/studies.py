"""The output shaft, and then what the reducer's kind has."""

from collections.abc import Iterator

from winchcad.core.stress.seats import flanks
from winchcad.core.stress.study import Study, Subject
from winchcad.elements.shafts.studies import peak_torque, spindle_study
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.lone_reducer.shapes import spindle_offset


def studies(subject: Subject, lone: LoneReducer) -> Iterator[Study]:
    reducer, spindle = lone.reducer, lone.output_spindle
    mouth, bore = -spindle_offset(lone) - reducer.drive_face, (0, reducer.socket.spline.major / 2)
    socket = flanks((mouth, mouth + reducer.socket.length), -peak_torque(spindle.beams[0]), bore)
    yield spindle_study(subject, "output_shaft", spindle, twist=socket, hand=("output_shaft.socket.static",))
    yield from reducer.kind.studies.studies(subject, reducer, lone.input_spindle)
