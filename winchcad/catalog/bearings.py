"""Rolling bearings, bushings and shaft seals."""

import math
from dataclasses import dataclass, replace
from functools import cache

from winchcad.catalog.materials import STEEL_DENSITY
from winchcad.catalog.table import rows

_TAPERED_SPEED = 400_000  # rpm times the outside diameter; generic


@dataclass(frozen=True, kw_only=True)
class Bearing:
    designation: str
    bore: float
    outer: float
    width: float
    dynamic: float  # C, in N
    static: float  # C0, in N
    speed: float
    mass: float
    also_sold_as: str = ""

    @property
    def fillet(self) -> float:
        """The largest at the foot of its seat. No corner in SKF's table of ball bearings is smaller."""
        return math.floor((0.4 if self.width > 10 else 0.3) * self.width) / 10


@dataclass(frozen=True, kw_only=True)
class AngularBearing(Bearing):
    """A radial load on it makes an axial one, so it stands against another."""

    rollers: bool
    centre: float  # from the outer ring's back face to where its load meets the axis
    e: float  # the ratio of axial to radial load, over which X and Y apply
    x: float
    y: float
    static_y: float

    @property
    def induced(self) -> float:
        """Its own axial load for each newton of radial load."""
        return 0.5 / self.y if self.rollers else self.e


@dataclass(frozen=True, kw_only=True)
class Bushing:
    """A turned bronze sleeve, pressed into its bore. `width` does not count the flange."""

    bore: float
    outer: float
    width: float
    flange_thickness: float = 0  # its thickness
    flange_diameter: float = 0


@dataclass(frozen=True)
class Seal:
    bore: float
    outer: float
    width: float


def _bearing(row: dict[str, str]) -> Bearing:
    size = {key: float(row[key]) for key in ("bore", "outer", "width", "speed")}
    ratings = {key: 1000 * float(row[key]) for key in ("dynamic", "static")}
    # Needles and cage fill a little over half of the annulus.
    estimate = 0.6 * STEEL_DENSITY * 0.785 * (size["outer"] ** 2 - size["bore"] ** 2) * size["width"]
    mass, other = float(row.get("mass") or estimate), row.get("also_sold_as", "")
    return Bearing(designation=row["designation"], also_sold_as=other, mass=mass, **size, **ratings)


@cache
def ball_bearings(bore: float, *series: str) -> tuple[Bearing, ...]:
    """The deep-groove bearings of that bore, lightest first: of all series, or of those named, as "62"."""
    table = (row for row in rows("ball_bearings") if not series or row["series"] in series)
    found = (_bearing(row) for row in table if float(row["bore"]) == bore)
    return tuple(sorted(found, key=lambda bearing: bearing.mass))


@cache
def tapered_bearings(bore: float) -> tuple[AngularBearing, ...]:
    """Lightest first."""
    found = []
    for row in rows("tapered_bearings"):
        if float(row["bore"]) == bore:
            plain = _bearing({**row, "speed": str(_TAPERED_SPEED / float(row["outer"]))})
            centre, e, y, static_y = (float(row[key]) for key in ("centre", "e", "y", "y0"))
            found.append(
                AngularBearing(**vars(plain), rollers=True, centre=centre, e=e, x=0.4, y=y, static_y=static_y)
            )
    return tuple(sorted(found, key=lambda bearing: bearing.mass))


@cache
def angular_ball_bearings(bore: float) -> tuple[AngularBearing, ...]:
    """With ISO 281's factors for a 40° contact. Each is rated like the deep-groove one of its size."""
    return tuple(
        AngularBearing(
            **vars(replace(plain, designation=f"7{plain.designation[1:]} B")),
            rollers=False,
            centre=plain.width / 2 + math.tan(math.radians(40)) * (plain.bore + plain.outer) / 4,
            e=1.14,
            x=0.35,
            y=0.57,
            static_y=0.26,
        )
        for plain in ball_bearings(bore, "62", "63")
        if bore >= 10  # the smallest of these series
    )


@cache
def ball_bores() -> tuple[float, ...]:
    return tuple(sorted({float(row["bore"]) for row in rows("ball_bearings")}))


@cache
def needle_cages() -> tuple[Bearing, ...]:
    return tuple(_bearing(row) for row in rows("needle_cages"))


@cache
def seals() -> tuple[Seal, ...]:
    """Smallest first. Their bores are also the diameters that journals are chosen from."""
    return tuple(Seal(float(row["bore"]), float(row["outer"]), float(row["width"])) for row in rows("seals"))


@cache
def maker_bearings() -> tuple[Bearing, ...]:
    """Those of a print kit, smallest first."""
    return tuple(_bearing(row) for row in rows("maker_bearings"))
