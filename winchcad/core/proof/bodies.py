"""Posed meshes, and how much two of them overlap. The machine's axis is X."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from winchcad.core.forms import Circle, Extruded, Machined, Revolved
from winchcad.core.machine import Machine, Matrix, Placement, turn
from winchcad.core.part import Shape
from winchcad.core.proof.envelopes import Envelope, envelope
from winchcad.core.solids.mesh import Mesh, mesh

# Two meshes of one nominal fit cut each other in slivers. Their mean depth stays under the mesh's tolerance.
SLIVER = 0.02


def _inverse(place: Matrix) -> Matrix:
    return np.asarray(np.linalg.inv(place), dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Body:
    path: str
    mesh: Mesh
    place: Matrix
    round: bool  # turning it about its own z axis changes nothing
    known_envelope: Envelope | None = None

    @cached_property
    def box(self) -> NDArray[np.float64]:
        points = self.mesh.points @ self.place[:3, :3].T
        return np.asarray([points.min(axis=0), points.max(axis=0)] + self.place[:3, 3])

    @cached_property
    def envelope(self) -> Envelope:
        return self.known_envelope or envelope(self.mesh, self.place)

    def moved(self, motion: Matrix) -> "Body":
        known = None
        if np.allclose(motion[:, (0, 3)], np.eye(4)[:, (0, 3)], atol=1e-9):  # a turn about the machine's axis
            known = self.envelope
        elif (motion[:3, :3] == np.eye(3)).all():
            known = self.envelope.slid(motion[:3, 3])
        return replace(self, place=motion @ self.place, known_envelope=known)

    def seen(self, other: "Body") -> Matrix:
        """The other's place in this body's own frame."""
        return _inverse(self.place) @ other.place

    def solid_in(self, frame: Matrix) -> Manifold:
        return self.mesh.manifold.transform((_inverse(frame) @ self.place)[:3])


def _is_round(shape: Shape) -> bool:
    if not isinstance(shape, Machined) or shape.cuts or len(shape.stock) > 1:
        return False
    (form,) = shape.stock
    if isinstance(form, Extruded):
        return all(isinstance(each, Circle) and each.x == each.y == 0 for each in (form.outline, *form.holes))
    return isinstance(form, Revolved)


def posed(machine: Machine, degrees: float) -> list[Body]:
    return [
        Body(each.path, mesh(each.part.shape), place, _is_round(each.part.shape))
        for each, place in machine.pose(degrees)
    ]


def reshaped(body: Body, placement: Placement) -> Body:
    """In the same place, with the shape that a flexspline has in another pose."""
    return Body(body.path, mesh(placement.part.shape), body.place, False) if placement.flexing else body


def neighbours(bodies: Sequence[Body], reach: float) -> Iterator[tuple[int, int]]:
    """The pairs whose boxes come within `reach`; a negative one asks that they overlap by that much."""
    boxes = np.array([body.box for body in bodies])
    near = (boxes[:, None, 0] - reach <= boxes[None, :, 1]).all(axis=2)
    return ((int(first), int(second)) for first, second in np.argwhere(np.triu(near & near.T, 1)))


def _unturned(relative: Matrix) -> Matrix:
    """The same relation to a round body, turned about that body's axis to a standard angle."""
    for x, y in (relative[:2, 3], relative[:2, 2], relative[:2, 0]):
        if np.hypot(x, y) > 1e-6:
            return turn(-np.arctan2(y, x)) @ relative
    return relative


def true_overlap(first: Manifold, second: Manifold) -> float:
    """In mm³, without the slivers."""
    common = first ^ second
    if common.volume() < 1e-3:
        return 0.0
    pieces = ((piece.volume(), piece.surface_area()) for piece in common.decompose())
    return float(sum(volume for volume, area in pieces if volume > 1e-3 and 2 * volume > SLIVER * area))


class Overlaps:
    """Most pairs recur, on each planet and at each pose, so each relation is measured only once."""

    def __init__(self) -> None:
        self._known: dict[tuple[Mesh, Mesh, bytes], float] = {}

    def __call__(self, first: Body, second: Body) -> float:
        if (first.box[0] > second.box[1] - SLIVER).any() or (second.box[0] > first.box[1] - SLIVER).any():
            return 0.0
        if not first.envelope.meets(second.envelope):
            return 0.0
        # Moving a mesh rebuilds it, so the larger one stays where it is.
        large, small = sorted((first, second), key=lambda body: -len(body.mesh.triangles))
        relative = large.seen(small)
        standard = _inverse(_unturned(_inverse(relative))) if small.round else relative
        if large.round:
            standard = _unturned(standard)
        key = large.mesh, small.mesh, (standard[:3, 2 * small.round :].round(4) + 0.0).tobytes()
        if key not in self._known:
            self._known[key] = true_overlap(large.mesh.manifold, small.mesh.manifold.transform(relative[:3]))
        return self._known[key]
