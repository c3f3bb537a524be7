"""A worm reducer on its own feet, fully dimensioned."""

from dataclasses import dataclass

from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.loads import Load
from winchcad.core.record import MachineRecord
from winchcad.elements.records import Screw
from winchcad.reducers.worm.alone import KIND
from winchcad.reducers.worm.record import WormGearbox


@dataclass(frozen=True)
class Feet:
    height: float  # of the wheel's axis
    thickness: float
    along: float  # between the holes, along the worm
    across: float
    bolt: Screw


@dataclass(frozen=True)
class LoneWormReducer(MachineRecord):
    kind = KIND

    gearbox: WormGearbox
    output: Load
    input: Load
    radial_load: float
    feet: Feet
    checks: Checks

    @property
    def beams(self) -> Beams:
        return self.gearbox.output.beams + self.gearbox.input.beams
