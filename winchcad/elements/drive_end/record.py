"""All that sits on the input shaft's end: the brake, and a motor, a flange or a crank.

z runs outwards from the face that it is bolted to.
"""

from dataclasses import dataclass

from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.motors import Motor
from winchcad.core.check import Checks
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.drive_line.record import Coupling
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import Brake, MotorMount, SplinedEnd
from winchcad.elements.records import END_FLOAT, BoltCircle
from winchcad.elements.slip_crank.record import SlipCrank

CLIP_DEPTH = 1


@dataclass(frozen=True)
class ShearPin:
    """Across a plain journal and the hub that rides on it. A clip in the hub's groove keeps it in."""

    torque: float
    diameter: float
    journal: float
    hub: float  # least outside diameter
    checks: Checks = ()

    @property
    def clip_width(self) -> float:
        return round(self.diameter + 3)

    @property
    def land(self) -> float:
        """Of the journal, to each side of the pin's axis."""
        return round(max(self.clip_width / 2 + 4, 0.5 * self.journal))


@dataclass(frozen=True)
class Overhang:
    """What a drive's end does to its shaft beside the torque: forces in N, and moments at the face in N·m."""

    force: float = 0
    moment: float = 0
    peak_force: float = 0
    peak_moment: float = 0
    shear_torque: float = 0  # of a pin, which weakens it


@dataclass(frozen=True)
class DriveEnd:
    shaft: SplinedEnd
    opening: float  # the face's bore, which centres the brake's plate
    brake: Brake | BandBrake | LoadBrake
    base: BoltCircle  # into the face
    hub_start: float  # of what drives the shaft
    shaft_end: float
    pin: ShearPin | None
    overhang: Overhang
    radius: float  # over all but a crank
    checks: Checks

    @property
    def tip(self) -> float:
        return self.shaft_end

    @property
    def slip_torque(self) -> float:
        """The setting of its slip clutch; nought without one."""
        return 0

    @property
    def pin_position(self) -> float:
        assert self.pin
        return self.shaft_end - self.pin.land

    @property
    def spline_end(self) -> float:
        return self.hub_start - END_FLOAT if self.pin else self.tip


@dataclass(frozen=True)
class MotorEnd(DriveEnd):
    brake: Brake | BandBrake
    motor: Motor
    coupling: Coupling
    mount: MotorMount

    @property
    def slip_torque(self) -> float:
        return self.coupling.slip.torque if self.coupling.slip else 0


@dataclass(frozen=True)
class PropellerFlange:
    outer: float
    thickness: float
    spigot: float  # diameter of its recess
    screws: BoltCircle
    checks: Checks = ()


@dataclass(frozen=True)
class Crank:
    length: float
    width: float  # of the arm
    thickness: float
    axle: float
    handle: float  # diameter
    handle_length: float
    ring: RetainingRing  # keeps the handle on
    checks: Checks = ()


@dataclass(frozen=True)
class OpenEnd(DriveEnd):
    """`shaft_end` is where the hub ends. A retaining ring follows, on some more of the shaft."""

    brake: BandBrake
    hub: float
    ring: RetainingRing
    driver: PropellerFlange | Crank

    @property
    def tip(self) -> float:
        return self.shaft_end + self.ring.groove_width + self.ring.land

    @property
    def pin_position(self) -> float:
        return super().pin_position - self.driver.thickness


@dataclass(frozen=True)
class CrankEnd(DriveEnd):
    """The crank drives the shaft through a load-pressure brake."""

    brake: LoadBrake
    driver: Crank
    slip: SlipCrank | None = None

    @property
    def arm_face(self) -> float:
        """z of the outer face of the crank's arm."""
        return self.slip.arm_end if self.slip else self.brake.nut_end

    @property
    def slip_torque(self) -> float:
        return self.slip.torque if self.slip else 0
