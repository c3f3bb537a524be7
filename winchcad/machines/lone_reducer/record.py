"""A reducer alone, fully dimensioned."""

from dataclasses import dataclass

from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.loads import Load
from winchcad.core.record import MachineRecord
from winchcad.elements.gearbox.record import Reducer, Spindle
from winchcad.elements.records import BoltCircle
from winchcad.machines.lone_reducer import KIND


@dataclass(frozen=True)
class LoneReducer(MachineRecord):
    """The reducer bolts to a flange that carries the output shaft; its own housing carries the input's."""

    kind = KIND

    reducer: Reducer
    output: Load
    input: Load
    radial_load: float
    output_spindle: Spindle
    input_spindle: Spindle
    head: float  # outside diameter of the output shaft's socket
    head_length: float
    cavity: float  # the flange's bore around that socket
    pilot: float  # diameter of the boss that its web starts from
    flange_thickness: float
    web: float  # its thickness between the nose and the ring of screws
    mounting: BoltCircle  # tapped, for the user's own screws
    own_checks: Checks

    @property
    def checks(self) -> Checks:
        return self.reducer.checks + self.output_spindle.checks + self.input_spindle.checks + self.own_checks

    @property
    def beams(self) -> Beams:
        return self.output_spindle.beams + self.reducer.beams + self.input_spindle.beams
