"""Between the motor's shaft and the drive shaft. z runs outwards from the motor-side support.

The brake is on the drive shaft, so it holds the load whatever slips or tears here.
"""

from dataclasses import dataclass

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import Spline
from winchcad.core.check import Checks
from winchcad.elements.records import END_FLOAT, BoltCircle, KeyJoint, Spring

SPRING_POCKET = 3  # its depth in a pressure plate; generic
_CLUTCH_MASS, _TYRE_MASS = 4e-6, 1.5e-6  # kg for each mm³ of diameter squared times length; generic


@dataclass(frozen=True, kw_only=True)
class Tyre:
    """Each bead is clamped between a flange and a ring inside the tyre."""

    torque: float  # nominal
    outer_diameter: float
    width: float
    wall: float
    bead_diameter: float  # inside
    flange_diameter: float
    ring_thickness: float  # behind the bead
    screws: BoltCircle  # their grip is the flange's thickness and the gap to the ring
    checks: Checks = ()

    @property
    def flange_thickness(self) -> float:
        return self.screws.screw.grip - 1


@dataclass(frozen=True, kw_only=True)
class SlipClutch:
    """Along its hub: the nut, springs between two pressure plates, discs and plates in turn, a flange.

    The discs have lugs in a basket, which the motor drives.
    """

    torque: float  # as it is set
    lining_diameter: float  # outside
    lining_bore: float
    disc_count: int
    disc_thickness: float
    plate_thickness: float  # of each steel one between the discs
    flange_thickness: float  # the hub's, and a pressure plate's under its pockets
    nut_length: float
    spline: Spline  # on the hub, for the plates
    lugs: Spline
    basket_diameter: float  # outside
    spring: Spring
    spring_count: int
    spring_circle: float
    checks: Checks = ()

    @property
    def springs_start(self) -> float:
        """This and the following count from the nut's near face."""
        return self.nut_length + self.flange_thickness

    @property
    def pack_start(self) -> float:
        return self.springs_start + self.spring.length + self.flange_thickness

    @property
    def disc_pitch(self) -> float:
        return self.disc_thickness + self.plate_thickness

    @property
    def pack_end(self) -> float:
        return self.pack_start + self.disc_count * self.disc_pitch - self.plate_thickness

    @property
    def length(self) -> float:
        return self.pack_end + self.flange_thickness


@dataclass(frozen=True, kw_only=True)
class Coupling:
    """A sleeve on the drive shaft's spline and the motor's key; or two, joined by a clutch or a tyre."""

    diameter: float  # of a sleeve
    key: KeyJoint
    checks: Checks
    slip: SlipClutch | None = None
    tyre: Tyre | None = None
    bushing: Bushing | None = None  # carries the basket, where a tyre cannot
    start: float = 0  # z of the clutch or the tyre, beyond the brake

    @property
    def plain(self) -> bool:
        return not (self.slip or self.tyre)

    @property
    def outer_diameter(self) -> float:
        return max(
            self.diameter,
            self.slip.basket_diameter if self.slip else 0,
            self.tyre.outer_diameter if self.tyre else 0,
        )

    @property
    def wall_start(self) -> float:
        """Of the basket's end wall, or of the tyre's near flange. The tyre's screws go in from before it."""
        heads = self.tyre.screws.screw.head_height + 2 if self.tyre else 2
        length = self.slip.length if self.slip else self.tyre.screws.screw.length if self.tyre else 0
        return self.start + heads + length

    @property
    def wall_end(self) -> float:
        member = self.tyre or self.slip
        return self.wall_start + (member.flange_thickness if member else 0)

    @property
    def shaft_end(self) -> float:
        """The drive shaft runs through its sleeve."""
        if self.bushing:
            return self.wall_start + self.bushing.width
        return self.wall_start - END_FLOAT if self.slip else self.wall_end

    @property
    def motor_hub_start(self) -> float:
        return self.wall_end + self.tyre.width if self.tyre else self.wall_start + 1

    @property
    def end(self) -> float:
        """Of all that is larger than a sleeve."""
        if tyre := self.tyre:
            return self.motor_hub_start + tyre.flange_thickness + tyre.screws.screw.head_height
        return self.wall_end

    @property
    def overhung_mass(self) -> float:
        """Roughly what the drive shaft carries, in kg."""
        clutch = _CLUTCH_MASS * self.slip.basket_diameter**2 * self.slip.length if self.slip else 0
        return clutch + (_TYRE_MASS * self.tyre.outer_diameter**2 * self.tyre.width if self.tyre else 0)
