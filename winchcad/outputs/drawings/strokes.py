"""A mesh's many short segments, joined again into the lines and arcs that they were."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from winchcad.outputs.drawings.paper import Arc, Line, Pen

Points = NDArray[np.complex128]
_EXACT = 0.002  # mm: the corners of a mesh lie on the true edge
_WIDEST_FACET = 0.7  # radians


def chains(starts: Points, ends: Points, keys: Sequence[int]) -> Iterator[list[complex]]:
    """Segments of one key, joined end to end."""
    tips = list(zip(starts.round(4).tolist(), ends.round(4).tolist(), strict=True))
    meeting: dict[tuple[int, complex], list[int]] = {}
    for index, (key, pair) in enumerate(zip(keys, tips, strict=True)):
        for tip in pair:
            meeting.setdefault((key, tip), []).append(index)
    used = [False] * len(tips)
    for index, key in enumerate(keys):
        if used[index]:
            continue
        used[index], chain = True, list(tips[index])
        for _side in range(2):
            while (step := next((each for each in meeting[key, chain[-1]] if not used[each]), -1)) >= 0:
                used[step] = True
                chain.append(tips[step][tips[step][0] == chain[-1]])
            chain.reverse()
        yield chain


def simplified(points: Sequence[complex], tolerance: float) -> tuple[complex, ...]:
    """Douglas and Peucker's way."""
    array, kept, spans = np.array(points), {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        offsets, chord = array[first + 1 : last] - array[first], array[last] - array[first]
        along = np.clip((offsets / chord).real, 0, 1) if chord else 0
        distances = abs(offsets - along * chord)
        if distances.max() > tolerance:
            kept.add(middle := first + 1 + int(distances.argmax()))
            spans += (first, middle), (middle, last)
    return tuple(points[index] for index in sorted(kept))


def _arc(points: list[complex], pen: Pen) -> Arc | None:
    # The ends may be where something in front hides the rest, and so lie on a chord.
    inner = np.array(points[1:-1])
    if len(inner) < 4:
        return None
    local = inner - inner.mean()
    x, y, _ = np.linalg.lstsq(np.c_[2 * local.real, 2 * local.imag, np.ones(len(local))], abs(local) ** 2)[0]
    centre = complex(inner.mean()) + complex(x, y)
    spokes = np.array(points) - centre
    if not spokes.all():
        return None
    radius, steps = float(abs(spokes[1:-1]).mean()), np.angle(spokes[1:] / spokes[:-1])
    errors = abs(abs(spokes) - radius)
    if errors[1:-1].max() > _EXACT or errors.max() > 15 * _EXACT or abs(steps).max() > _WIDEST_FACET:
        return None
    if not ((steps > 0).all() or (steps < 0).all()) or abs(steps.sum()) < 0.01:
        return None
    sweep, centre = float(steps.sum()), complex(round(centre.real, 3), round(centre.imag, 3))
    if abs(sweep) > math.tau - 1e-3:
        return Arc(centre, round(radius, 3), pen)
    start = cmath.phase(spokes[0 if sweep > 0 else -1])
    return Arc(centre, round(radius, 3), pen, round(start, 5), round(abs(sweep), 5))


def stroke(points: list[complex], pen: Pen, tolerance: float) -> Line | Arc:
    corners = simplified(points, tolerance) if len(points) > 2 else tuple(points)
    if len(corners) > 2 and (arc := _arc(points, pen)):
        return arc
    # Always the same way round, so that two equal lines count as one.
    first, last = corners[0], corners[-1]
    return Line(corners if (first.real, first.imag) < (last.real, last.imag) else corners[::-1], pen)
