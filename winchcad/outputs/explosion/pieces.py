"""A placed part as the explosion sees it: its outline, and how far it has been moved."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import NDArray

from winchcad.core.joints import Screwed
from winchcad.core.machine import Machine, Placement
from winchcad.core.part import Shape
from winchcad.core.solids.mesh import mesh

Floats = NDArray[np.float64]

_BEARINGS = np.linspace(0, 2 * np.pi, 32, endpoint=False)
_DIRECTIONS = np.array(
    [(np.cos(bearing), np.sin(bearing), rise) for bearing in _BEARINGS for rise in (-8, -0.5, 0, 0.5, 8)],
    dtype=np.float32,
)


@dataclass(eq=False)
class Piece:
    placement: Placement
    outline: Floats  # its outermost points, in the assembled machine
    slid: Floats = field(default_factory=lambda: np.zeros(3))  # together with the axis that it turns about
    drawn: Floats = field(default_factory=lambda: np.zeros(3))  # out of its seat, with which this turns

    @property
    def origin(self) -> Floats:
        return self.placement.place[:3, 3]

    @property
    def axis(self) -> Floats:
        return self.placement.place[:3, 2]

    @property
    def centre(self) -> Floats:
        return np.asarray((self.outline.min(axis=0) + self.outline.max(axis=0)) / 2)

    @property
    def is_screw(self) -> bool:
        """Then its head is towards its own +z."""
        return any(isinstance(joint, Screwed) for joint in self.placement.joints)

    def box(self, axes: Floats) -> Floats:
        """Its lowest and highest coordinates along the rows of `axes`, where it is now."""
        points = (self.outline + self.slid + self.drawn) @ axes.T
        return np.array([points.min(axis=0), points.max(axis=0)])


def pieces_of(machine: Machine) -> list[Piece]:
    @cache
    def outermost(shape: Shape) -> NDArray[np.float32]:
        points = mesh(shape).points
        return np.asarray(points[np.unique((_DIRECTIONS @ points.T).argmax(axis=1))])

    return [
        Piece(each, outermost(each.part.shape) @ each.place[:3, :3].T + each.place[:3, 3])
        for each in machine.placements
    ]


def axes_along(direction: Floats) -> Floats:
    """Three rows at right angles, of which that is the first."""
    second = np.cross(direction, np.eye(3)[np.abs(direction).argmin()])
    second /= np.linalg.norm(second)
    return np.array([direction, second, np.cross(direction, second)])


def in_line(boxes: Floats, others: Floats) -> NDArray[np.bool_]:
    """For each pair, whether the two would meet if one went along the first axis."""
    lows, highs = boxes[:, None, 0, 1:], boxes[:, None, 1, 1:]
    return np.asarray(((lows < others[None, :, 1, 1:]) & (others[None, :, 0, 1:] < highs)).all(axis=2))


def way_out(moving: Sequence[Piece], others: Sequence[Piece], direction: Floats, gap: float) -> float:
    """How far these must go in that direction, to stand clear of the others by `gap`."""
    if not others:
        return 0.0
    axes = axes_along(direction)
    mine, theirs = (np.array([piece.box(axes) for piece in each]) for each in (moving, others))
    # Each pair rules out a stretch of the way.
    meeting = in_line(mine, theirs)
    starts = (theirs[None, :, 0, 0] - mine[:, None, 1, 0] - gap)[meeting]
    ends = (theirs[None, :, 1, 0] - mine[:, None, 0, 0] + gap)[meeting]
    distance = 0.0
    for start, end in sorted(zip(starts.tolist(), ends.tolist(), strict=True)):
        if start < distance:
            distance = max(distance, end)
    return distance
