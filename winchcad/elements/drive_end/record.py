"""All that sits on the input shaft's end: the brake, and a motor, a flange or a crank.

z runs outwards from the face that it is bolted to.
"""

from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import RetainingRing
from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY, material
from winchcad.catalog.motors import Motor
from winchcad.core.check import Checks
from winchcad.core.mass import Lump, around, rod, tube
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.drive_line.record import Coupling
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.motor.record import MotorMount, SplinedEnd
from winchcad.elements.records import END_FLOAT, BoltCircle
from winchcad.elements.slip_crank.record import SlipCrank

CLIP_DEPTH = 1  # of the groove for a shear pin's clip; generic
_HEXAGON = 1.05  # diameter of the circle with a hexagon's area, over its flats
_TERMINALS, _PORTS = 0.15, 8  # over an electric motor, in its diameters, and a hydraulic one, in mm; generic
_PAST_HANDLE, _PAST_TIP = 4, 3  # how far a crank's axle and a propeller flange's screws stand out; generic


@dataclass(frozen=True, kw_only=True)
class ShearPin:
    """Across a plain journal and the hub that rides on it. A clip in the hub's groove keeps it in."""

    torque: float
    diameter: float
    journal_diameter: float
    hub_diameter: float  # the least, outside
    checks: Checks = ()

    @property
    def clip_width(self) -> float:
        return round(self.diameter + 3)

    @property
    def land_length(self) -> float:
        """Of the journal, to each side of the pin's axis."""
        return round(max(self.clip_width / 2 + 4, 0.5 * self.journal_diameter))


@dataclass(frozen=True, kw_only=True)
class Overhang:
    """What a drive's end does to its shaft beside the torque: forces in N, and moments at the face in N·m."""

    force: float = 0
    moment: float = 0
    peak_force: float = 0
    peak_moment: float = 0
    shear_torque: float = 0  # of a pin, which weakens it

    def times(self, factor: float) -> "Overhang":
        return Overhang(**{name: factor * value for name, value in vars(self).items()})


@dataclass(frozen=True, kw_only=True)
class DriveEnd:
    shaft: SplinedEnd
    opening: float  # the face's bore, which centres the brake's plate
    brake: DiscBrake | BandBrake | LoadBrake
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
        return self.shaft_end - self.pin.land_length

    @property
    def spline_end(self) -> float:
        return self.hub_start - END_FLOAT if self.pin else self.tip

    @property
    def lump(self) -> Lump:
        """Here of the brake and its plate, to which each kind of end adds what turns the shaft."""
        across = around(self.base.flange_diameter)
        plate = rod(self.base.flange_diameter, self.brake.plate_thickness)
        return Lump(self.brake.mass + STEEL_DENSITY * plate, across, across, (0, self.tip))


@dataclass(frozen=True, kw_only=True)
class MotorEnd(DriveEnd):
    brake: DiscBrake | BandBrake
    motor: Motor
    coupling: Coupling
    mount: MotorMount

    @property
    def slip_torque(self) -> float:
        return self.coupling.slip.torque if self.coupling.slip else 0

    @property
    def lump(self) -> Lump:
        mount, coupling, frame = self.mount, self.coupling, self.motor.frame
        bell = tube(mount.outer_diameter, mount.bore, mount.motor_face)
        flange = max(frame.flange, mount.motor_screws.flange_diameter)
        bell += tube(flange, frame.spigot, mount.flange_thickness)
        mass = super().lump.mass + self.motor.mass + ALUMINIUM_DENSITY * bell + coupling.overhung_mass
        mass += STEEL_DENSITY * rod(coupling.diameter, mount.motor_face - mount.coupling_start)
        low, high = around(max(self.base.flange_diameter, frame.flange, frame.body))
        top = frame.body / 2 + (_PORTS if self.motor.displacement else _TERMINALS * frame.body)
        return Lump(mass, (low, high), (low, max(high, top)), (0, mount.motor_face + frame.body_length))


@dataclass(frozen=True, kw_only=True)
class PropellerFlange:
    outer_diameter: float
    thickness: float
    spigot_diameter: float  # of its recess
    screws: BoltCircle
    checks: Checks = ()


@dataclass(frozen=True, kw_only=True)
class Crank:
    length: float
    width: float  # of the arm
    thickness: float
    axle_diameter: float
    handle_diameter: float
    handle_length: float
    ring: RetainingRing  # keeps the handle on
    checks: Checks = ()

    def added_to(self, end: Lump, face: float) -> Lump:
        """The end with this crank on it, pointing up. The handle starts at z = `face`."""
        arm = self.length * self.width * self.thickness + rod(self.axle_diameter, self.handle_length)
        mass = STEEL_DENSITY * arm + material("nylon").density * rod(self.handle_diameter, self.handle_length)
        top = self.length + max(self.width, self.handle_diameter) / 2
        return Lump(end.mass + mass, end.x, (end.y[0], top), (0, face + self.handle_length + _PAST_HANDLE))


@dataclass(frozen=True, kw_only=True)
class OpenEnd(DriveEnd):
    """`shaft_end` is where the hub ends. A retaining ring follows, on some more of the shaft."""

    brake: BandBrake
    hub_diameter: float
    ring: RetainingRing
    driver: PropellerFlange | Crank

    @property
    def tip(self) -> float:
        return self.shaft_end + self.ring.groove_width + self.ring.land

    @property
    def pin_position(self) -> float:
        return super().pin_position - self.driver.thickness

    @property
    def lump(self) -> Lump:
        brake, driver = super().lump, self.driver
        mass = brake.mass + STEEL_DENSITY * rod(self.hub_diameter, self.shaft_end - self.hub_start)
        if isinstance(driver, Crank):
            return driver.added_to(replace(brake, mass=mass), self.shaft_end)
        mass += STEEL_DENSITY * rod(driver.outer_diameter, driver.thickness)
        return Lump(mass, brake.x, (brake.y[0], self.radius), (0, self.tip + _PAST_TIP))


@dataclass(frozen=True, kw_only=True)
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

    @property
    def lump(self) -> Lump:
        brake, slip = super().lump, self.slip
        if not slip:
            return self.driver.added_to(brake, self.shaft_end)
        steel = tube(
            _HEXAGON * self.brake.socket_width, slip.cap_bore, slip.flange_start - self.brake.crank_start
        )
        steel += rod(slip.disc_diameter, 2 * slip.flange_thickness + slip.arm_thickness)
        steel += rod(slip.seat_diameter, slip.nut_end - slip.ring_start)
        return self.driver.added_to(replace(brake, mass=brake.mass + STEEL_DENSITY * steel), self.arm_face)
