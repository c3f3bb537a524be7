"""Sprockets' teeth, and the path of a roller chain round two sprockets. Points are complex numbers."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from winchcad.catalog.chains import Chain


@dataclass(frozen=True)
class Sprocket:
    """With a roller's seat on +x. The gap is midway between ISO 606's two, with straight flanks; generic."""

    chain: Chain
    teeth: int

    @property
    def radius(self) -> float:
        """The pitch radius, on which the rollers' centres lie."""
        return self.chain.pitch / 2 / math.sin(math.pi / self.teeth)

    @property
    def tip_radius(self) -> float:
        """The radius over the teeth."""
        return self.radius + (self.chain.pitch * (1 - 1.6 / self.teeth) - self.chain.roller) / 2

    @property
    def thickness(self) -> float:
        return round(0.93 * self.chain.inner_width, 1)

    @property
    def overhang(self) -> float:
        """How far the chain's pins stand out on each side."""
        return (self.chain.width - self.thickness) / 2

    @property
    def reach(self) -> float:
        """Radius over the chain's plates."""
        return self.radius + self.chain.plate_height / 2

    @property
    def clear_radius(self) -> float:
        """Radius under the chain's plates."""
        return self.radius * math.cos(math.pi / self.teeth) - self.chain.plate_height / 2

    def gap(self) -> tuple[complex, complex, complex]:
        """The +y half of the gap on +x: the bottom of the seat, its end, and the flank's end at the tip."""
        seat = 0.505 * self.chain.roller + 0.035 * self.chain.roller ** (1 / 3)
        half = math.radians(130 - 90 / self.teeth) / 2
        start, along = self.radius - cmath.rect(seat, -half), cmath.rect(1, math.pi / 2 - half)
        ahead = (start * along.conjugate()).real
        length = math.sqrt(ahead**2 + self.tip_radius**2 - abs(start) ** 2) - ahead
        return complex(self.radius - seat), start, start + length * along


def _pitches(small: Sprocket, large: Sprocket, distance: float) -> float:
    """The chain's length in pitches. Where it wraps a sprocket, each tooth counts as one."""
    spread = math.asin((large.radius - small.radius) / distance)
    wraps = (small.teeth + large.teeth) / 2 + (large.teeth - small.teeth) * spread / math.pi
    return wraps + 2 * distance * math.cos(spread) / small.chain.pitch


def least_links(small: Sprocket, large: Sprocket, distance: float) -> int:
    """An even number, so that the chain needs no cranked link."""
    return 2 * math.ceil(_pitches(small, large, distance) / 2)


@dataclass(frozen=True)
class Loop:
    """The small sprocket is on the origin and the large one on +x.

    Pitches count anticlockwise, from where the lower span leaves the small sprocket.
    """

    small: Sprocket
    large: Sprocket
    links: int

    @cached_property
    def distance(self) -> float:
        """Between the centres."""
        low, high = self.large.radius - self.small.radius, self.links * self.small.chain.pitch / 2
        for _ in range(50):
            middle = (low + high) / 2
            short = _pitches(self.small, self.large, middle) < self.links
            low, high = (middle, high) if short else (low, middle)
        return high

    @cached_property
    def start(self) -> float:
        """The angle, on either sprocket, at which the lower span touches it."""
        return -math.pi / 2 - math.asin((self.large.radius - self.small.radius) / self.distance)

    @cached_property
    def span(self) -> float:
        """The length of each straight run, in pitches."""
        return -self.distance * math.sin(self.start) / self.small.chain.pitch

    def roller(self, pitches: float) -> complex:
        small, large, pitch, start = self.small, self.large, self.small.chain.pitch, self.start
        left, wrap = pitches % self.links, -2 * start * large.teeth / math.tau
        if left < self.span:
            return cmath.rect(1, start) * complex(small.radius, left * pitch)
        if (left := left - self.span) < wrap:
            return self.distance + cmath.rect(large.radius, start + left * math.tau / large.teeth)
        if (left := left - wrap) < self.span:
            return cmath.rect(1, -start) * complex(small.radius, (left - self.span) * pitch)
        return cmath.rect(small.radius, (left - self.span) * math.tau / small.teeth - start)

    def outside(self, point: complex) -> float:
        """How far a point lies outside the rollers' path; negative within it."""
        normal = cmath.rect(1, self.start)
        point = complex(point.real, -abs(point.imag))
        along = (point / normal).imag
        if along < 0:
            return abs(point) - self.small.radius
        if along > self.span * self.small.chain.pitch:
            return abs(point - self.distance) - self.large.radius
        return (point / normal).real - self.small.radius
