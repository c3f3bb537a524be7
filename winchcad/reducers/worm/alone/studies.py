"""Both shafts, with keyed ends."""

from collections.abc import Iterator

from winchcad.core.stress.study import Study, Subject
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.studies import wheel_shaft, worm


def studies(subject: Subject, lone: LoneWormReducer) -> Iterator[Study]:
    yield worm(subject, lone.gearbox, None)
    yield wheel_shaft(subject, lone.gearbox, None)
