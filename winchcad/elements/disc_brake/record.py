"""The spring-applied disc brake. z runs outwards from the face that its plate is bolted to."""

from dataclasses import dataclass

from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.core.check import Checks
from winchcad.core.friction import DRY_LINING
from winchcad.core.mass import tube
from winchcad.elements.records import END_FLOAT, BoltCircle, Spring, circle_points

BRAKE_WEAR = 0.5  # of both linings together, at which the brake is rated and its disc is to be renewed
BRAKE_STROKE = 2 * END_FLOAT
BRAKE_WORN_GAP = BRAKE_STROKE + BRAKE_WEAR
NEW_OVER_WORN = 1.15  # the springs' force on new linings, over that on worn ones; generic
DISC_MOST_HOLD = NEW_OVER_WORN * DRY_LINING.spread  # over the torque that it is rated for
BRAKE_SPRING_WALL = 3  # behind the springs and the coil; generic
_BRAKE_FILL = 0.8  # the metal's share of a brake's envelope; generic


@dataclass(frozen=True, kw_only=True)
class DiscBrake:
    """Springs press an armature on one disc; a coil in the body releases it. Drawn released."""

    torque: float  # with its linings worn, at their least friction
    disc_diameter: float  # over the linings
    lining_bore: float
    disc_thickness: float
    hub_diameter: float
    hub_length: float
    plate_thickness: float  # of the fixed plate
    armature_thickness: float
    bore: float  # of armature and body
    coil_inner: float
    coil_outer: float
    body_diameter: float
    body_length: float
    spring: Spring
    spring_count: int
    spring_circle: float
    spacer_diameter: float  # of the three spacers that guide the armature
    screws: BoltCircle
    checks: Checks
    coil_pull: float  # N, the least that releases it

    @property
    def disc_start(self) -> float:
        return self.plate_thickness + END_FLOAT

    @property
    def armature_start(self) -> float:
        return self.disc_start + self.disc_thickness + END_FLOAT

    @property
    def body_start(self) -> float:
        return self.armature_start + self.armature_thickness

    @property
    def body_end(self) -> float:
        return self.body_start + self.body_length

    @property
    def spline_start(self) -> float:
        """The disc slides, so its spline runs on past the plate's face."""
        return self.plate_thickness - 1

    @property
    def hub_end(self) -> float:
        return self.disc_start + self.hub_length + 2 * END_FLOAT

    @property
    def end(self) -> float:
        return self.body_end + self.screws.screw.head_height

    @property
    def spring_points(self) -> tuple[tuple[float, float], ...]:
        """Evenly between the three screws."""
        slots = circle_points(self.spring_circle / 2, self.spring_count + 3, self.screws.phase)
        return tuple(point for slot, point in enumerate(slots) if slot % (len(slots) // 3))

    @property
    def mass(self) -> float:
        """Without its plate."""
        envelope = tube(self.body_diameter, self.bore, self.body_end - self.plate_thickness)
        return _BRAKE_FILL * STEEL_DENSITY * envelope
