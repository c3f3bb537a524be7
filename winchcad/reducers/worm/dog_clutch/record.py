"""The sliding dog clutch. z runs outwards from the drum's support, and y is up."""

import math
from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Checks

DOGS = 6  # on each half; generic
PLAY = 0.5  # mm between two dogs' flanks, and at their ends; generic
INDEX_DEPTH = 4  # of the knob's pin in the housing; generic
_GROOVE_PLACE, _GROOVE_DEPTH = 1.2, 0.6  # from the collar's end, and into it, over the fork's pin; generic
_FORK_WIDTH = 0.4  # over the collar's diameter; generic


@dataclass(frozen=True, kw_only=True)
class DogClutch:
    """A hub in the drum's socket, and a collar on the wheel's shaft. A fork swings on a shaft above them."""

    start: float  # of the hub's dogs
    bore: float  # inside the dogs
    outer_diameter: float
    dog_height: float
    collar_length: float  # without its dogs
    pin_diameter: float  # of the fork, in the collar's groove
    shaft_diameter: float  # the fork's
    dowel_diameter: float
    material: Material  # of hub and collar
    checks: Checks = ()

    @property
    def dog_diameter(self) -> float:
        """Over the dogs, inside the hub's chamfer."""
        return self.outer_diameter - 1

    @property
    def travel(self) -> float:
        return self.dog_height + 1.5

    @property
    def collar_start(self) -> float:
        return self.start + self.dog_height + PLAY

    @property
    def groove_middle(self) -> float:
        """z of the middle of the collar's groove, with the clutch in."""
        return self.collar_start + self.collar_length - _GROOVE_PLACE * self.pin_diameter

    @property
    def groove_diameter(self) -> float:
        return self.outer_diameter - 2 * math.ceil(_GROOVE_DEPTH * self.pin_diameter)

    @property
    def boss_diameter(self) -> float:
        """Of the bosses by which the fork and the lever sit on their shaft."""
        return self.shaft_diameter + 8

    @property
    def arm_length(self) -> float:
        """From the axis up to the fork's shaft."""
        return math.ceil(self.outer_diameter / 2 + self.boss_diameter / 2 + 2)

    @property
    def pivot(self) -> float:
        return self.groove_middle + self.travel / 2

    @property
    def swing_angle(self) -> float:
        """Of the fork to each side of hanging straight down."""
        return math.asin(self.travel / 2 / self.arm_length)

    @property
    def fork_width(self) -> float:
        """Across the fork's top, along its shaft."""
        return round(_FORK_WIDTH * self.outer_diameter)

    @property
    def index_diameter(self) -> float:
        """Of the knob's pin, which locks the lever in either place."""
        return min(math.floor(self.travel - 2.5), 8)

    @property
    def pad_width(self) -> float:
        """Of the housing's face for that pin's two holes."""
        return max(self.travel + self.index_diameter + 8, self.boss_diameter + 4)

    @property
    def chamber_bore(self) -> float:
        """The least bore of a neck that the clutch can work in."""
        corner = math.hypot(self.fork_width / 2, self.arm_length + self.boss_diameter / 2)
        return 2 * math.ceil(max(corner, self.outer_diameter / 2 + 1 + self.pin_diameter) + 2)

    @property
    def spline_end(self) -> float:
        return self.collar_start + self.collar_length + self.travel + PLAY

    @property
    def end(self) -> float:
        return max(self.spline_end + 2, self.pivot + self.reach)

    @property
    def reach(self) -> float:
        """Of the lever and its pad, to each side of the pivot."""
        return max(self.pad_width / 2, self.travel + self.boss_diameter / 2 + 4) + 2
