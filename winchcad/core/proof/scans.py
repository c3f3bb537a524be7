"""Where parallel lines cross some of a solid's faces, more finely than its mesh can tell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from winchcad.core.curves.involute import Array
from winchcad.core.machine import Matrix
from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.registry import solid
from winchcad.core.solids.regular_faces import inside
from winchcad.core.solids.triangulation import triangulate
from winchcad.errors import WinchcadError


class Crossings(NamedTuple):
    line: NDArray[np.intp]  # its height's index times the count of levels, plus its level's
    x: Array
    leaves: NDArray[np.bool_]  # or enters


def fine_triangles(shape: Shape, numbers: Sequence[int], tolerance: float) -> Array:
    """Corners (3 × n × 3), anticlockwise from outside, on the faces that `Mesh.faces` numbers so."""
    faces = list(inside(topology.copied(solid(shape)), TopAbs_FACE))
    chosen = topology.compound(faces[number] for number in numbers)
    if not all(triangulate(chosen, tolerance)):
        raise WinchcadError(f"A face of a {type(shape).__name__} cannot be meshed.")
    corners = [np.zeros((3, 0, 3))]
    for face in topology.faces(chosen):
        location = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face, location)
        move = location.Transformation()
        nodes = np.array([mesh.Node(index + 1).Transformed(move).Coord() for index in range(mesh.NbNodes())])
        triangles = np.array([mesh.Triangle(index + 1).Get() for index in range(mesh.NbTriangles())]).T - 1
        corners.append(nodes[triangles[::-1] if face.Orientation() == TopAbs_REVERSED else triangles])
    return np.concatenate(corners, axis=1)


def _between(values: Array, low: Array, high: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every pair of an interval and a value that lies in it, as two arrays of indices."""
    order = values.argsort()
    first = np.searchsorted(values[order], low)
    counts = np.searchsorted(values[order], high) - first
    intervals = np.repeat(np.arange(len(low)), counts)
    return intervals, order[np.arange(len(intervals)) + (first + counts - np.cumsum(counts))[intervals]]


def crossings(triangles: Array, place: Matrix, heights: Array, levels: Array) -> Crossings:
    """Where the lines along +x, at each z of `heights` and y of `levels`, cross the placed triangles."""
    y, z = (triangles @ place[axis, :3] + place[axis, 3] for axis in (1, 2))
    near = np.flatnonzero(
        (y.max(axis=0) >= levels.min(initial=np.inf)) & (y.min(axis=0) <= levels.max(initial=-np.inf))
    )
    cut, height = _between(heights, z.min(axis=0)[near], z.max(axis=0)[near])
    cut, each = near[cut], np.arange(len(cut))
    corners = triangles[:, cut] @ place[:2, :3].T + place[:2, 3]
    rise = z[:, cut] - heights[height]
    above = rise > 0

    def through(sides: NDArray[np.bool_]) -> Array:
        start = sides.argmax(axis=0)
        first, second = (start, each), ((start + 1) % 3, each)
        share = rise[first] / (rise[first] - rise[second])
        return np.asarray(corners[first] + share[:, None] * (corners[second] - corners[first]))

    # From the side that goes down to the side that comes up, a section runs anticlockwise round the solid.
    start, end = through(above & ~np.roll(above, -1, axis=0)), through(~above & np.roll(above, -1, axis=0))
    piece, level = _between(levels, np.minimum(start[:, 1], end[:, 1]), np.maximum(start[:, 1], end[:, 1]))
    start, run = start[piece], (end - start)[piece]
    x = start[:, 0] + (levels[level] - start[:, 1]) / run[:, 1] * run[:, 0]
    return Crossings(height[piece] * len(levels) + level, x, run[:, 1] > 0)
