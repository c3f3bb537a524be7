"""A worm's surface, unrolled over angle and z.

There its radius is linear on each face, so every face is a convex polygon with straight sides.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from winchcad.reducers.worm.profile.pair import RUN_OUT, WormThread

_ON = 1e-9


class Ramp(NamedTuple):
    """A linear function of angle and z."""

    level: float
    per_radian: float = 0
    per_length: float = 0

    def at(self, angle: float, z: float) -> float:
        return self.level + self.per_radian * angle + self.per_length * z

    def less(self, other: "Ramp") -> "Ramp":
        return Ramp(*(own - others for own, others in zip(self, other, strict=True)))


Corners = list[tuple[float, float]]  # (angle, z), anticlockwise


@dataclass(frozen=True)
class Facet:
    radius: Ramp  # a cylinder, a cone or a helicoid
    corners: Corners


def _clipped(corners: Corners, *bounds: Ramp) -> Corners:
    """The part where no bound is negative."""
    for bound in bounds:
        values = [bound.at(*corner) for corner in corners]
        if max(values, default=0) <= _ON:
            return []
        kept = []
        for (start, before), (end, after) in pairwise(
            zip([*corners, corners[0]], [*values, values[0]], strict=True)
        ):
            if before >= -_ON:
                kept.append(start)
            if min(before, after) < -_ON and max(before, after) > _ON:
                share = before / (before - after)
                kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        corners = kept
    return corners


def facets(thread: WormThread, length: float) -> Iterator[Facet]:
    """Each spans half a turn at most. At z = 0 a thread is centred on −y."""
    root, tip = thread.root_diameter / 2, thread.tip_diameter / 2
    end, run_out = length / 2, RUN_OUT * thread.module
    foot, crest = thread.width_at(thread.root_diameter) / 2, thread.width_at(thread.tip_diameter) / 2
    pitch, advance = math.pi * thread.module, thread.hand * thread.lead / math.tau
    steepness, fade = (tip - root) / (foot - crest), (tip - root) / run_out
    cones = [Ramp(root + fade * end, 0, side * fade) for side in (1, -1)]

    # The two halves are parted as far as can be from the run-outs' corners, so that no face is a sliver.
    corners = np.outer([end - foot, end + foot, end - run_out - crest, end - run_out + crest], (1, -1))
    angles = np.sort(
        ((corners.reshape(-1, 1) + pitch * np.arange(thread.starts)) / advance).ravel() % math.pi
    )
    gaps = np.diff(angles, append=angles[0] + math.pi)
    parting = float((angles + gaps / 2)[gaps.argmax()]) - math.pi / 2

    for first in (parting, parting + math.pi):
        last = first + math.pi
        half = [(first, -end), (last, -end), (last, end), (first, end)]
        rises = [advance * (angle + math.pi / 2) for angle in (first, last)]
        for number in range(
            math.floor((-end - max(rises)) / pitch), math.ceil((end - min(rises)) / pitch) + 1
        ):
            middle = number * pitch + advance * math.pi / 2
            lower, upper, following = (
                Ramp(root + steepness * (foot - side * centre), -side * steepness * advance, side * steepness)
                for side, centre in ((1, middle), (-1, middle), (1, middle + pitch))
            )
            bottom, top = Ramp(root), Ramp(tip)
            found = [Facet(bottom, _clipped(half, bottom.less(upper), bottom.less(following)))]
            # A thread is the lowest of these surfaces, wherever that is above the root.
            surfaces = (lower, top, upper, *cones)
            footprint = _clipped(half, lower.less(bottom), upper.less(bottom))
            for surface in surfaces:
                others = (other.less(surface) for other in surfaces if other is not surface)
                found.append(Facet(surface, _clipped(footprint, *others)))
            yield from (facet for facet in found if facet.corners)
