"""Numbered balloons, in a row above a view and a row below it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.optimize import linear_sum_assignment

from winchcad.outputs.drawings.dimensions import spread
from winchcad.outputs.drawings.paper import Arc, Box, Line, Mark, Pen, Text, dot
from winchcad.outputs.drawings.projection import Picture

_RADIUS = 3.8
_PITCH = 8.6


@dataclass(frozen=True)
class Balloon:
    number: int
    points: tuple[complex, ...]  # any of which it may point at, in mm of the machine
    hidden: bool = False


def seen_at(picture: Picture, count: int) -> list[tuple[complex, ...]]:
    """For each body, the points deepest inside what shows of it, in the upper and the lower half of that."""
    found = []
    for index, window in enumerate(ndimage.find_objects(picture.owners + 1, count)):
        points = []
        if window:
            depths = ndimage.distance_transform_cdt(np.pad(picture.owners[window] == index, 1))[1:-1, 1:-1]
            half = len(depths) // 2
            for first, part in ((0, depths[:half]), (half, depths[half:])):
                if part.size and part.max() >= max(0.5 * depths.max(), 1):
                    rows, columns = np.nonzero(part == part.max())
                    row, column = rows[len(rows) // 2] + first, columns[len(rows) // 2]
                    points.append(picture.point(window[0].start + row, window[1].start + column))
        found.append(tuple(points))
    return found


def balloons(wanted: Sequence[Balloon], box: Box, scale: float, *, above: bool = False) -> Iterator[Mark]:
    """`above` keeps them all to the upper row."""
    rows: tuple[list[tuple[Balloon, complex]], ...] = [], []
    # Those with no choice of side go first, and the others even the rows out.
    for balloon in sorted(wanted, key=lambda each: len({at.imag > 0 for at in each.points})):

        def crowding(at: complex) -> float:
            return sum(
                1 / (1 + abs(scale * at.real - other.real) / 40) for _, other in rows[above or at.imag > 0]
            )

        at = min(balloon.points, key=lambda at: (round(crowding(at), 1), -abs(at.imag)))
        rows[above or at.imag > 0].append((balloon, scale * at))
    for side, row in zip((-1, 1), rows, strict=True):
        places = spread([at.real for _, at in row], _PITCH)
        sideways = max((abs(place - at.real) for place, (_, at) in zip(places, row, strict=True)), default=0)
        level = (box.high if side > 0 else box.low).imag + side * min(14 + 0.3 * sideways, 50)
        centres = [complex(place, level) for place in places]
        for (balloon, at), centre in zip(row, _uncrossed([at for _, at in row], centres), strict=True):
            rim = centre - 1j * side * _RADIUS
            yield from (Line((at, rim), Pen.HIDDEN if balloon.hidden else Pen.THIN), dot(at))
            yield from (Arc(centre, _RADIUS, Pen.FINE), Text(centre - 1.25j, str(balloon.number), 0.5))


def _uncrossed(points: Sequence[complex], centres: Sequence[complex]) -> list[complex]:
    """The matching with the least total length has no two leaders that cross."""
    lengths = abs(np.array(points, complex)[:, None] - np.array(centres, complex))
    return [centres[index] for index in linear_sum_assignment(lengths)[1].tolist()]
