"""Mass and size from a design's dimensions, without the CAD kernel.

A record takes its parts as a few tubes and plates. Its generic factors stand for what those leave out, such
as pockets and screws, and were fitted to the solids. `scripts/estimate_error.py` measures the outcome.
"""

import math
from dataclasses import dataclass, replace

MEASURED_ERROR = "In trials the mass was typically 3 % off and at worst 17 %, and a side at worst 16 %."
_SMALL_PARTS = 0.025  # seals, rings, keys and most screws, over all the rest; generic

Span = tuple[float, float]


@dataclass(frozen=True)
class Lump:
    """A group of parts: its mass in kg, and the box around it. z runs along the axis, and y is up."""

    mass: float
    x: Span
    y: Span
    z: Span

    def moved(self, z: float) -> "Lump":
        return replace(self, z=(self.z[0] + z, self.z[1] + z))

    def turned_back(self) -> "Lump":
        """End for end, about y."""
        return replace(self, x=(-self.x[1], -self.x[0]), z=(-self.z[1], -self.z[0]))


@dataclass(frozen=True)
class Estimate:
    """A machine as the sum of its units, such as "drum", "rope" and "gearbox", each in its place."""

    units: dict[str, Lump]

    @property
    def masses(self) -> dict[str, float]:
        """kg by unit. They add up to `mass`."""
        masses = {name: lump.mass for name, lump in self.units.items()}
        return masses | {"small_parts": _SMALL_PARTS * sum(masses.values())}

    @property
    def mass(self) -> float:
        return sum(self.masses.values())

    @property
    def size(self) -> tuple[float, ...]:
        """mm over all: along the axis, along the rope, and upright."""
        sides = zip(*((lump.z, lump.x, lump.y) for lump in self.units.values()), strict=True)
        return tuple(max(high for _, high in spans) - min(low for low, _ in spans) for spans in sides)


def around(diameter: float, centre: float = 0) -> Span:
    return centre - diameter / 2, centre + diameter / 2


def tube(outer: float, bore: float, length: float) -> float:
    """Its volume."""
    return math.pi / 4 * max(outer**2 - bore**2, 0) * max(length, 0)


def rod(diameter: float, length: float) -> float:
    """Its volume."""
    return tube(diameter, 0, length)
