"""Roller chains."""

from dataclasses import dataclass
from functools import cache

from winchcad.catalog.table import numbers, rows


@dataclass(frozen=True, kw_only=True)
class Chain:
    name: str
    pitch: float
    roller: float
    pin: float
    inner_width: float  # between the inner plates
    width: float  # over the pins
    plate_height: float
    plate: float  # thickness
    strength: float  # N, least tensile
    mass: float  # kg/m
    generic: bool

    @property
    def joint_area(self) -> float:
        """Of a pin in its bush."""
        return self.pin * (self.inner_width + 2 * self.plate)


@cache
def chains() -> tuple[Chain, ...]:
    """Smallest first."""
    found = []
    for row in rows("roller_chains"):
        figures = numbers(row, "name", "generic") | {"strength": 1000 * float(row["strength"])}
        found.append(Chain(name=row["name"], generic=row["generic"] == "1", **figures))
    return tuple(found)
