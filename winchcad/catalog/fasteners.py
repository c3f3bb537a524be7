"""Threads, keys, splines and retaining rings."""

import math
from dataclasses import dataclass
from functools import cache

from winchcad.catalog.materials import Material
from winchcad.catalog.table import numbers, rows

BOLT_YIELD = {"8.8": 640.0, "10.9": 900.0}  # from the property class's own digits
# VDI 2230-1, table A9, second-hand. Other metals get about aluminium's share of their strength.
_LIMITING_PRESSURES, _PRESSURE_OVER_STRENGTH = {"aluminium": 360.0, "structural_steel": 760.0}, 1.15
LEAST_KEYED, MOST_KEYED = 6, 200  # the shafts that DIN 6885 has keys for
_PLUGS = (160, 8), (300, 12), (math.inf, 16)  # under that bore of a housing, this thread; generic
DOWEL_DIAMETERS = (1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16)
SPRING_WIRES = (
    *(0.5, 0.63, 0.8, 1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8),
    *(3, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 10),
)
_KEY_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63),
    *(70, 80, 90, 100, 110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400),
)


@dataclass(frozen=True, kw_only=True)
class Thread:
    size: float
    pitch: float
    clearance: float  # of the through hole
    socket_head: float
    socket: float
    across_flats: float
    hexagon_height: float
    hexagon_face: float  # diameter that the head bears on
    socket_face: float

    @property
    def tap_drill(self) -> float:
        return self.size - self.pitch

    @property
    def stress_area(self) -> float:
        return math.pi / 4 * (self.size - 0.9382 * self.pitch) ** 2

    @property
    def tool_radius(self) -> float:
        """Room that a ring spanner needs around a hexagon head."""
        return 0.7 * self.across_flats + 0.5


@dataclass(frozen=True, kw_only=True)
class Washer:
    standard: str
    size: float  # of its screw
    bore: float
    outer: float
    thickness: float


_KEYSEAT_FILLETS = (4, 0.16), (8, 0.25), (18, 0.4), (32, 0.6), (50, 1.0), (math.inf, 1.6)


@dataclass(frozen=True, kw_only=True)
class Key:
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


def keyseat_fillet(width: float) -> float:
    """At its floor: the most that keys of this width are chamfered for. Generic."""
    return next(radius for widest, radius in _KEYSEAT_FILLETS if width <= widest)


@dataclass(frozen=True, kw_only=True)
class Spline:
    """Straight-sided, with a tooth centred on +x."""

    count: int
    minor: float
    major: float
    width: float
    standard: str = ""

    def __str__(self) -> str:
        return f"spline {self.count}×{self.minor:g}×{self.major:g} {self.standard}".strip()


@dataclass(frozen=True, kw_only=True)
class RetainingRing:
    size: float
    thickness: float
    lug: float
    beam: float
    groove_diameter: float
    groove_width: float
    edge: float  # least land beside the groove
    capacity: float  # kN

    @property
    def land(self) -> float:
        """Beside the groove at an open end: the least edge, and a lead-in that spreads the ring."""
        return math.ceil(self.edge + 0.1 * self.size + 2)

    @property
    def internal(self) -> bool:
        return self.groove_diameter > self.size


@dataclass(frozen=True, kw_only=True)
class DiscSpring:
    outer: float
    bore: float
    thickness: float
    cone: float  # its free height, less its thickness


@cache
def disc_springs() -> tuple[DiscSpring, ...]:
    """Weakest first."""
    return tuple(DiscSpring(**numbers(row)) for row in rows("disc_springs"))


@cache
def threads(least: float = 0) -> tuple[Thread, ...]:
    return tuple(Thread(**numbers(row)) for row in rows("threads") if float(row["size"]) >= least)


def plug_thread(bore: float) -> Thread:
    """For the oil plugs of a housing with that bore."""
    return threads(next(size for limit, size in _PLUGS if bore < limit))[0]


@cache
def washers(size: float) -> tuple[Washer, ...]:
    """Smallest first."""
    fitting = (row for row in rows("washers") if float(row["size"]) == size)
    return tuple(Washer(standard=row["standard"], **numbers(row, "standard")) for row in fitting)


def limiting_pressure(material: Material) -> float:
    """MPa that it bears under a screw's head without creeping."""
    return _LIMITING_PRESSURES.get(material.key, _PRESSURE_OVER_STRENGTH * material.tensile_strength)


def screw_length(least: float) -> float:
    step = 2 if least <= 20 else 5 if least <= 70 else 10
    return step * math.ceil(least / step - 1e-9)


def key_for(shaft_diameter: float) -> Key | None:
    """None outside the standard's range of 6 to 200 mm."""
    fitting = (row for row in rows("keys") if LEAST_KEYED <= shaft_diameter <= float(row["up_to"]))
    return next((Key(**numbers(row, "up_to")) for row in fitting), None)


def key_length(room: float) -> float:
    """The longest standard key that fits, or 0."""
    return max((length for length in _KEY_LENGTHS if length <= room), default=0)


@cache
def splines() -> tuple[Spline, ...]:
    found = (
        Spline(count=int(row["count"]), standard=row["standard"], **numbers(row, "count", "standard"))
        for row in rows("splines")
    )
    return tuple(sorted(found, key=lambda spline: (spline.major, -spline.minor)))


@cache
def retaining_ring(size: float, *, internal: bool) -> RetainingRing | None:
    table = rows("bore_rings" if internal else "shaft_rings")
    return next((RetainingRing(**numbers(row)) for row in table if float(row["size"]) == size), None)
