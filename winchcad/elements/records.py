"""Machine elements that every kind of machine shares. Lengths in mm."""

import math
from dataclasses import dataclass
from typing import Literal

from winchcad.catalog.bearings import Bearing, Seal
from winchcad.catalog.fasteners import Key, RetainingRing, Spline, Thread, Washer
from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.formulas.brakes import spring_rate

RUN_OUT = 2  # a groove at the foot of a spline, for the tool that cuts it; generic
TAP_LEAD = 1.5  # pitches by which a tapped hole is deeper than its screw reaches; generic
END_FLOAT = 0.15  # between faces that rub; generic
_POCKET_PLAY = 0.5  # on the diameter of a spring in its pocket; generic
_OVER_CORNERS = 1.2  # the width that a hexagon head needs, over its flats


@dataclass(frozen=True, kw_only=True)
class Screw:
    thread: Thread
    length: float
    grip: float  # of the parts that it clamps, without its washer
    head: Literal["hexagon", "socket", "knurled"] = "hexagon"
    grade: str = "8.8"
    fitted: float = 0  # depth in those parts of a shank 1 mm over size, which sits in reamed holes
    under: Material | None = None  # what its head or its washer bears on; None where that is the user's
    washer: Washer | None = None

    @property
    def lift(self) -> float:
        """How far a washer raises its head."""
        return self.washer.thickness if self.washer else 0

    @property
    def reach(self) -> float:
        """From the face that it clamps to its tip."""
        return self.length - self.lift

    @property
    def engagement(self) -> float:
        return self.reach - max(self.grip, self.fitted)

    @property
    def through_diameter(self) -> float:
        """Of the hole in the parts that it clamps."""
        return self.thread.size + 1 if self.fitted else self.thread.clearance

    @property
    def face_diameter(self) -> float:
        """Of the face under its head."""
        return self.thread.hexagon_face if self.head == "hexagon" else self.thread.socket_face

    @property
    def seat_diameter(self) -> float:
        """Over a socket head and any washer."""
        return max(self.thread.socket_head, self.washer.outer if self.washer else 0)

    @property
    def hole_diameter(self) -> float:
        """In the tapped part."""
        return self.thread.tap_drill

    @property
    def hole_depth(self) -> float:
        return self.reach - self.grip + TAP_LEAD * self.thread.pitch

    @property
    def bare_height(self) -> float:
        """Of its head alone."""
        return self.thread.hexagon_height if self.head == "hexagon" else self.thread.size

    @property
    def head_height(self) -> float:
        """With its washer."""
        return self.lift + self.bare_height


@dataclass(frozen=True, kw_only=True)
class BoltCircle:
    screw: Screw
    diameter: float
    count: int
    phase: float  # of the first screw, radians
    checks: Checks = ()

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        return circle_points(self.diameter / 2, self.count, self.phase)

    def tension(self, moment: float) -> float:
        """N in the worst screw, under a tilting moment in N·m: F = 4·M/(z·D)."""
        return 4000 * moment / (self.count * self.diameter)

    @property
    def flange_diameter(self) -> float:
        head = max(_OVER_CORNERS * self.screw.thread.across_flats, self.screw.seat_diameter)
        return math.ceil(self.diameter + head + 1)


@dataclass(frozen=True)
class SplineJoint:
    spline: Spline
    length: float
    checks: Checks


@dataclass(frozen=True)
class KeyJoint:
    key: Key
    length: float  # over its round ends
    checks: Checks = ()


@dataclass(frozen=True, kw_only=True)
class Spring:
    """A compression spring as it is installed."""

    wire_diameter: float
    coil_diameter: float  # mean
    turns: int  # active ones
    length: float
    free_length: float

    @property
    def outer_diameter(self) -> float:
        return self.coil_diameter + self.wire_diameter

    @property
    def pocket_diameter(self) -> float:
        return self.outer_diameter + _POCKET_PLAY

    @property
    def rate(self) -> float:
        return spring_rate(self.wire_diameter, self.coil_diameter, self.turns)


@dataclass(frozen=True)
class ShaftBearings:
    """Two equal ball bearings in one bore, with a seal at one end and a retaining ring at the other."""

    bearing: Bearing
    seal: Seal
    ring: RetainingRing


def circle_points(radius: float, count: int, phase: float = 0) -> tuple[tuple[float, float], ...]:
    angles = (phase + 2 * math.pi * index / count for index in range(count))
    return tuple((radius * math.cos(angle), radius * math.sin(angle)) for angle in angles)
