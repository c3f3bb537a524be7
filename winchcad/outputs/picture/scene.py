"""A view of a machine, and the triangles that face its viewer, with sections cut and capped."""

from dataclasses import dataclass

import manifold3d
import numpy as np
from numpy.typing import NDArray

from winchcad.core.machine import Machine, Matrix
from winchcad.core.solids.mesh import Mesh, mesh
from winchcad.outputs.picture.normals import corner_normals

Vector = tuple[float, float, float]
Triangles = NDArray[np.float32]  # m × 3 corners × (position, normal), along the view's axes

# Seams and flat faces often lie exactly in the plane asked for, where rounding would decide their side.
_CUT_BEHIND = 0.003  # mm


@dataclass(frozen=True)
class Cut:
    """Takes away everything with `point · normal > offset`."""

    normal: Vector  # of unit length
    offset: float = 0


@dataclass(frozen=True)
class View:
    """A parallel projection with Z up."""

    eye: Vector  # the direction from the machine towards the viewer
    cut: Cut | None = None
    window: tuple[Vector, Vector] | None = None  # lowest and highest corner of a box to zoom in on


def axes_towards(direction: Vector) -> NDArray[np.float64]:
    """Rows: to the right, up and towards a viewer who stands in that direction."""
    towards = np.array(direction, float) / np.linalg.norm(direction)
    right = np.cross((0, 0, 1), towards)
    length = np.linalg.norm(right)
    right = right / length if length > 1e-9 else np.array([1.0, 0, 0])
    return np.array([right, np.cross(towards, right), towards])


@dataclass(frozen=True)
class Patch:
    """One part's skin or its cut face. Each is outlined on its own."""

    triangles: Triangles
    colour: tuple[float, float, float]
    is_cut_face: bool = False


def patches(machine: Machine, view: View, degrees: float) -> list[Patch]:
    axes = axes_towards(view.eye)
    found = []
    for placement, place in machine.pose(degrees):
        surface, colour = mesh(placement.part.shape), placement.part.colour.value
        if view.cut is None:
            found.append(Patch(_facing(surface, axes @ place[:3]), colour))
            continue
        cut = Cut(view.cut.normal, view.cut.offset - _CUT_BEHIND)
        heights = surface.placed(place) @ cut.normal - cut.offset
        if heights.min() >= 0:
            continue
        skin = _facing(surface, axes @ place[:3])
        if heights.max() > 0:
            normal = (axes @ cut.normal).astype(np.float32)
            skin = _below(skin, skin[..., :3] @ normal - np.float32(cut.offset))
            if normal[2] > 0:
                found.append(Patch(_cut_face(surface, place, cut, axes), colour, is_cut_face=True))
        found.append(Patch(skin, colour))
    return [patch for patch in found if len(patch.triangles)]


def _facing(surface: Mesh, to_view: Matrix) -> Triangles:
    rotation = to_view[:, :3].T.astype(np.float32)
    points = surface.points @ rotation + to_view[:, 3].astype(np.float32)
    x, y = points[:, 0][surface.triangles.T], points[:, 1][surface.triangles.T]
    front = np.flatnonzero((x[1] - x[0]) * (y[2] - y[0]) > (x[2] - x[0]) * (y[1] - y[0]))
    normals = corner_normals(surface).take(front, axis=0).reshape(-1, 3) @ rotation
    return np.concatenate([points.take(surface.triangles[front], axis=0), normals.reshape(-1, 3, 3)], axis=2)


def _below(triangles: Triangles, heights: NDArray[np.float32]) -> Triangles:
    """What is left of the triangles where the height, given at their corners, is negative."""
    above = heights > 0
    count = above.sum(axis=1)
    pieces = [triangles[count == 0]]
    for corners_above in (1, 2):
        chosen = np.flatnonzero(count == corners_above)
        alone = (above[chosen] == (corners_above == 1)).argmax(axis=1)
        order = chosen[:, None], (alone[:, None] + np.arange(3)) % 3
        tip, second, third = triangles[order].transpose(1, 0, 2)
        at_tip, at_second, at_third = heights[order].T[..., None]
        left = tip + (second - tip) * (at_tip / (at_tip - at_second))
        right = tip + (third - tip) * (at_tip / (at_tip - at_third))
        kept = [(left, second, third), (left, third, right)] if corners_above == 1 else [(tip, left, right)]
        pieces += [np.stack(corners, axis=1) for corners in kept]
    return np.concatenate(pieces)


def _cut_face(surface: Mesh, place: Matrix, cut: Cut, view_axes: Matrix) -> Triangles:
    cut_axes = axes_towards(cut.normal)
    outlines = surface.manifold.transform(cut_axes @ place[:3]).slice(cut.offset).to_polygons()
    if not outlines:
        return np.empty((0, 3, 6), np.float32)
    flat = np.concatenate(outlines)
    points = np.c_[flat, np.full(len(flat), cut.offset)] @ cut_axes @ view_axes.T
    corners = np.hstack([points, np.tile(view_axes @ cut.normal, (len(flat), 1))]).astype(np.float32)
    return corners.take(np.asarray(manifold3d.triangulate(outlines), np.intp), axis=0)
