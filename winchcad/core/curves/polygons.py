"""Convex outlines in the plane. Points are complex numbers."""

import cmath
import math
from collections.abc import Sequence

Disc = tuple[complex, float]  # centre and radius


def _along(point: complex, angle: float) -> float:
    return (point * cmath.rect(1, -angle)).real


def extent(discs: Sequence[Disc], angle: float) -> float:
    """How far the discs reach in that direction."""
    return max(_along(centre, angle) + radius for centre, radius in discs)


def convex_hull(discs: Sequence[Disc]) -> list[tuple[complex, float, float, float]]:
    """The hull's arcs, counter-clockwise: centre, radius, first and last angle. Tangents join them."""
    tangents = []
    for index, (centre, radius) in enumerate(discs):
        for other, other_radius in discs:
            if abs(other - centre) > abs(radius - other_radius) + 1e-9:
                normal = cmath.phase(other - centre) - math.acos(
                    (radius - other_radius) / abs(other - centre)
                )
                if _along(centre, normal) + radius >= extent(discs, normal) - 1e-9:
                    tangents.append(
                        (round(normal % math.tau, 10) % round(math.tau, 10), -abs(other - centre), index)
                    )
    # Of tangents along one line, the longest spans the others.
    tangents = [
        each
        for place, each in enumerate(sorted(tangents))
        if not place or each[0] - sorted(tangents)[place - 1][0] > 1e-8
    ]
    arcs = []
    for place, (normal, _, index) in enumerate(tangents):
        previous = tangents[place - 1][0]
        arcs.append((*discs[index], previous, previous + (normal - previous) % math.tau))
    return arcs


def clipped(polygon: list[complex], angle: float, limit: float) -> list[complex]:
    """The part that reaches no further than `limit` in that direction."""
    kept = []
    for index, point in enumerate(polygon):
        before = polygon[index - 1]
        over, was_over = _along(point, angle) - limit, _along(before, angle) - limit
        if over * was_over < 0:
            kept.append(before + (point - before) * was_over / (was_over - over))
        if over <= 0:
            kept.append(point)
    return kept


def area(polygon: Sequence[complex]) -> float:
    return sum((polygon[index - 1].conjugate() * point).imag for index, point in enumerate(polygon)) / 2


def simplified(polygon: list[complex], least_area: float) -> list[complex]:
    """Drops the corners that add less than that area. A convex polygon only shrinks by it."""
    polygon = list(polygon)
    while len(polygon) > 3:
        gains = [
            area((polygon[index - 1], point, polygon[(index + 1) % len(polygon)]))
            for index, point in enumerate(polygon)
        ]
        if min(gains) >= least_area:
            break
        del polygon[gains.index(min(gains))]
    return polygon
