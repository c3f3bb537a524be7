"""A winch, fully dimensioned."""

from dataclasses import dataclass

from winchcad.core.beam import Beams
from winchcad.core.check import Checks
from winchcad.core.record import MachineRecord
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.frame.record import Frame
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.motor.record import Drive, DriveShaft
from winchcad.elements.records import BoltCircle
from winchcad.machines.winch import KIND


@dataclass(frozen=True)
class Winch(MachineRecord):
    kind = KIND

    winding: Winding
    drive: Drive
    shaft: DriveShaft | None  # through the drum; None if the reducer is driven from the side
    end: DriveEnd
    reducer: Reducer
    drum: Drum
    frame: Frame
    efficiency: float  # from the motor's shaft to the rope
    peak_pull: float  # N, on the first layer
    dead_length: float  # m
    least_sheave_distance: float  # m

    @property
    def handle_force(self) -> float:
        """N at rated pull; nought without a crank."""
        crank = self.drive.motor.crank
        return crank and 1000 * self.winding.torque / (abs(self.reducer.ratio) * self.efficiency * crank)

    @property
    def far_bolts(self) -> BoltCircle | None:
        """Tapped in the support that has no gearbox, if the drive is on that one."""
        return self.end.base if self.shaft else None

    @property
    def circles(self) -> tuple[BoltCircle, ...]:
        return self.reducer.mounting.bolts, *filter(None, [self.far_bolts])

    @property
    def checks(self) -> Checks:
        pieces = self.winding, self.drive, self.drum, self.reducer, self.shaft, self.end, self.frame
        return tuple(check for piece in (*pieces, self.frame.fairlead) if piece for check in piece.checks)

    @property
    def beams(self) -> Beams:
        others = (piece.beams for piece in (self.shaft, self.frame.level_wind) if piece)
        return self.drum.beams + self.reducer.beams + sum(others, ())
