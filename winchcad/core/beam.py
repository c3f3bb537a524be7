"""A shaft as the beam that the sizing rated: two simple supports, and point loads across it.

Positions are in mm along the shaft. A force or a couple is a complex number, for the two planes through
the axis.
"""

from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True, kw_only=True)
class PointLoad:
    name: str
    position: float
    force: tuple[complex, complex]  # N, at rated and at peak load
    couple: tuple[complex, complex] = (0, 0)  # N·m; it adds to the moment beyond its position
    free: bool = False  # it may point any way round the axis, so its moment counts in full


@dataclass(frozen=True)
class Section:
    """One that is checked. Its moments may bound the beam's from above, where the sizing adds worst cases."""

    check: str  # the id, without ".fatigue" and ".static"
    position: float
    moment: tuple[float, float]  # N·m, at rated and at peak load


@dataclass(frozen=True, kw_only=True)
class Beam:
    part: str  # the Part's name
    case: str
    supports: tuple[float, float]
    loads: tuple[PointLoad, ...]
    torque: tuple[float, float]  # N·m, at rated and at peak load
    sections: tuple[Section, ...]

    def reactions(self, load: PointLoad, *, peak: bool) -> tuple[complex, complex]:
        """The supports' forces on the shaft, under that load alone."""
        (first, second), force = self.supports, load.force[peak]
        near = -(force * (second - load.position) + 1000 * load.couple[peak]) / (second - first)
        return near, -force - near

    def _moment(self, load: PointLoad, position: float, *, peak: bool) -> complex:
        forces = zip(
            (*self.reactions(load, peak=peak), load.force[peak]), (*self.supports, load.position), strict=True
        )
        bending = sum(force * max(position - place, 0) for force, place in forces) / 1000
        return bending + load.couple[peak] if position > load.position else bending

    def moment(self, position: float, *, peak: bool) -> float:
        """N·m: the resultant, with each free load pointing its worst way."""
        moments = [(load.free, self._moment(load, position, peak=peak)) for load in self.loads]
        directed = sum(each for free, each in moments if not free)
        return abs(directed) + sum(abs(each) for free, each in moments if free)

    def diagram(self, *, peak: bool, between: int = 12) -> list[tuple[float, float]]:
        """Positions and moments from end to end, with both sides of each couple's step."""
        corners = sorted({*self.supports, *(load.position for load in self.loads)})
        places = [
            start + (end - start) * step / between
            for start, end in pairwise(corners)
            for step in (1e-9, *range(1, between), between - 1e-9)
        ]
        return [(place, self.moment(place, peak=peak)) for place in places]


Beams = tuple[Beam, ...]
