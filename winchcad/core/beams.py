"""All the beams that a design's sizing rated."""

from winchcad.core.beam import Beams
from winchcad.core.design import Design
from winchcad.core.record import MachineRecord


def beams(design: Design) -> Beams:
    return design.record.beams if isinstance(design.record, MachineRecord) else ()
