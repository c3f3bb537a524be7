"""The three things that a spec can describe, fully dimensioned."""

from dataclasses import dataclass

from winchcad.catalog.fasteners import Key
from winchcad.core.check import Checks
from winchcad.core.curves.involute import Toothing
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.drum.record import Drum, Spool, Winding
from winchcad.elements.frame.record import Fairlead, Frame, Support
from winchcad.elements.gearbox.record import Reducer, Spindle
from winchcad.elements.motor.record import Drive, DriveShaft
from winchcad.elements.records import BoltCircle, KeyJoint, Load
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline, WaveGenerator
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


@dataclass(frozen=True)
class Winch:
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


@dataclass(frozen=True)
class LoneReducer:
    """The reducer bolts to a flange that carries the output shaft; its own housing carries the input's."""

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


@dataclass(frozen=True)
class LoneGear:
    toothing: Toothing
    width: float
    diameter: float  # a gear's bore, or a ring's outside
    key: Key | None = None


@dataclass(frozen=True)
class LoneCarrier:
    carrier: Carrier
    bore: float
    key: Key
    hub: float
    hub_length: float


@dataclass(frozen=True)
class LoneDrum:
    spool: Spool
    bore: float
    key: Key
    journal: float
    collar: float
    collar_lengths: tuple[float, float]  # beside the anchor, and on the other side
    journal_length: float


@dataclass(frozen=True)
class LoneShaft:
    sections: tuple[tuple[float, float, KeyJoint | None], ...]  # diameter, length, keyseat
    bore: float


@dataclass(frozen=True)
class LoneSupport:
    support: Support
    bore: float


LonePart = (
    LoneGear
    | LoneCarrier
    | LoneDrum
    | LoneShaft
    | LoneSupport
    | Fairlead
    | Flexspline
    | CircularSpline
    | WaveGenerator
    | LoneWorm
    | LoneWheel
)
