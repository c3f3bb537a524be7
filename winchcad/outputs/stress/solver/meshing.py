"""Netgen's mesh of a solid or a section: coarse all over, and fine at a few spots."""

import math
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import ngsolve
import numpy as np
from netgen import meshing, occ
from scipy.spatial import KDTree

from winchcad.core.stress.problem import Problem
from winchcad.outputs.stress.solver.grid import (
    EDGES,
    Array,
    Grid,
    Indices,
    gauss_places,
    node_places,
    tangents,
)
from winchcad.outputs.stress.solver.tangency import tangent_faces
from winchcad.outputs.stress.solver.unknowns import BULGE

_FACETS = {3: ((0, 1), (1, 2), (2, 0)), 4: ((0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2))}
_LEAST_JACOBIAN = 0.05  # of a curved element, over the straight one's
_EDGE_POINTS = 24
_LEAST_ELEMENT = 0.15  # of a solid's coarse ones, away from the spots
_HOLE_SIDES = 6
_PINCH_SEGMENTS = 4
_SLIVER = 0.1  # mm


class MeshError(Exception):
    """Another element size may well succeed."""


@dataclass(frozen=True)
class Spot:
    centre: tuple[float, float, float]
    radius: float
    size: float  # of the elements within it


class _PinchedError(MeshError):
    """Two edges with the same ends became one chord, so more than two facets meet there."""

    def __init__(self, chords: Array) -> None:
        super().__init__("its surface does not close round its elements")
        lengths = np.linalg.norm(chords[:, 1] - chords[:, 0], axis=1)
        self.spots = [
            Spot(tuple(middle), length / 2, length / _PINCH_SEGMENTS)
            for middle, length in zip(chords.mean(axis=1), lengths, strict=True)
        ]


def _edge_points(edge: Any) -> Array:
    first, last = edge.parameter_interval
    points = (edge.Value(each) for each in np.linspace(first, last, _EDGE_POINTS))
    return np.array([(point.x, point.y, point.z) for point in points])


def _bend_radius(points: Array) -> float:
    chords = np.diff(points, axis=0)
    lengths = np.linalg.norm(chords, axis=1)
    turns = np.linalg.norm(np.diff(chords / np.maximum(lengths, 1e-12)[:, None], axis=0), axis=1)
    return float(lengths.sum() / max(turns.sum(), 1e-9))


def _size_edges(shape: Any, size: float) -> None:
    """Long elements along a narrow face, as long as their chords do not cross its other edge.

    Netgen's own rule would make them as short as the face is narrow, all the way round each fillet.
    """
    curves = {edge: _edge_points(edge) for edge in set(shape.edges) if edge.mass > 1e-6}
    radii = {edge: _bend_radius(points) for edge, points in curves.items()}
    sizes = {edge: 0.9 * radius if edge.mass > 2 * radius else size for edge, radius in radii.items()}
    for face in shape.faces:
        edges = [edge for edge in set(face.edges) if edge in curves]
        if len(edges) < 2:
            continue
        points = np.array([curves[edge] for edge in edges])
        starts, chords = points[:, :-1], np.diff(points, axis=1)
        squares, ends = np.maximum((chords**2).sum(axis=2), 1e-18), points[:, [0, -1]]
        for edge, own in zip(edges, points, strict=True):
            joined = np.linalg.norm(ends[:, :, None] - own[[0, -1]], axis=3).min(axis=(1, 2)) < 1e-4
            if joined.all() or edge.mass < size / 4:
                continue
            offsets = own[2::4, None, None] - starts[~joined]
            shares = np.clip((offsets * chords[~joined]).sum(axis=3) / squares[~joined], 0, 1)
            gap = np.linalg.norm(offsets - shares[..., None] * chords[~joined], axis=3).min()
            sizes[edge] = min(sizes[edge], 1.5 * math.sqrt(gap * radii[edge]), 25 * gap)
    for edge, own_size in sizes.items():
        if own_size < size:
            edge.maxh = max(own_size, size / 50)


def _small_holes(shape: Any, least: float) -> list[Spot]:
    """Spots all along them. Elements of the `least` size would close them up."""
    spots = []
    for face in shape.faces:
        edges = face.edges
        # A hole's wall has its two rims, and its seam twice.
        curves = [(_edge_points(edge), edge.mass) for edge in edges if len(edges) == 4 and edge.mass > 1e-6]
        rims = [(points, length) for points, length in curves if np.allclose(points[0], points[-1])]
        size = min((length / _HOLE_SIDES for _, length in rims), default=least)
        if len(rims) == 2 and size < least:
            start, end = (points.mean(axis=0) for points, _ in rims)
            count = math.ceil(math.dist(start, end) / size) + 1
            spots += [Spot(tuple(centre), 1.5 * size, size) for centre in np.linspace(start, end, count)]
    return spots


def _slivers(shape: Any, least: float) -> list[Spot]:
    """Spots round each circle that another edge all but touches, as a spline's tips do at its shoulder.

    A chord of the `least` size would cut across that edge.
    """
    spots = []
    for face in shape.faces:
        curves = [_edge_points(edge) for edge in set(face.edges) if edge.mass > 1e-6]
        for rim in (points for points in curves if np.allclose(points[0], points[-1])):
            centre = rim[:-1].mean(axis=0)
            radii = np.linalg.norm(rim - centre, axis=1)
            others = [points for points in curves if points is not rim]
            if not others or np.ptp(radii) > 1e-3:
                continue
            gap = abs(np.linalg.norm(np.concatenate(others) - centre, axis=1) - radii[0]).min()
            size = 2 * math.sqrt(gap * radii[0])
            if 1e-3 < gap < _SLIVER and size < least:
                first = rim[0] - centre
                second = np.cross(np.cross(first, rim[1] - centre), first)
                second *= radii[0] / np.linalg.norm(second)
                angles = np.linspace(0, math.tau, math.ceil(math.tau * radii[0] / size), endpoint=False)
                places = (centre + math.cos(angle) * first + math.sin(angle) * second for angle in angles)
                spots += [Spot(tuple(place), size, size) for place in places]
    return spots


class Mesher:
    def __init__(self, problem: Problem) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "part.brep")
            path.write_bytes(problem.brep)
            shape = occ.OCCGeometry(str(path)).shape
        self._solid = problem.idealisation == "solid"
        area = sum(face.mass for face in shape.faces)
        self.size: float = problem.size or math.sqrt(area / 500)
        if self._solid:
            _size_edges(shape, self.size)
        self._holes = _small_holes(shape, _LEAST_ELEMENT * self.size) if self._solid else []
        self._pinches: list[Spot] = []
        self._shape = shape
        self._geometry = occ.OCCGeometry(shape, dim=3 if self._solid else 2)
        self._tangent_faces: frozenset[tuple[int, int]] | None = None

    def mesh(self, spots: Sequence[Spot], scale: float = 1) -> tuple[Any, Grid]:
        """NGSolve's mesh, bent to the faces, and the same as arrays. `scale` is on the coarse elements."""
        size = scale * self.size
        settings = {
            "maxh": size,
            "minh": _LEAST_ELEMENT * size if self._solid else 0.0,
            "curvaturesafety": (0.5 if self._solid else 1) / scale,
            "segmentsperedge": 0.2,
            "grading": 0.7 * scale if self._solid else 0.5,
            "closeedgefac": None,
            "optsteps2d": 2,
            "optsteps3d": 2,
        }
        steps = meshing.MeshingStep
        # They cost elements, so they are kept for a second attempt.
        slivers = _slivers(self._shape, _LEAST_ELEMENT * size) if self._solid and scale < 1 else []
        try:
            mesh = self._geometry.GenerateMesh(perfstepsend=steps.ANALYSE, **settings)
            # The mesh itself takes no size under `minh`, but another that shares its size field does.
            twin = meshing.Mesh()
            twin.SetLocalH(mesh.GetLocalH(1))
            for spot in (*self._holes, *self._pinches, *slivers, *spots):
                for point in self._filling(spot):
                    twin.RestrictLocalH(meshing.Pnt(*point), spot.size)
            mesh = self._geometry.GenerateMesh(mesh=mesh, perfstepsstart=steps.MESHEDGES, **settings)
        except meshing.NgException as error:
            raise MeshError(str(error)) from error
        if not len(mesh.Elements3D() if self._solid else mesh.Elements2D()):
            raise MeshError("Netgen left it without elements")
        try:
            curved, grid = _curved(mesh, 3 if self._solid else 2)
        except _PinchedError as error:
            # Smaller elements all over do not part such edges, so the next attempt is finer just there.
            self._pinches += error.spots
            raise
        if self._tangent_faces is None:
            self._tangent_faces = tangent_faces(self._geometry.faces, mesh) if self._solid else frozenset()
        return curved, replace(grid, tangent_faces=self._tangent_faces)

    def _filling(self, spot: Spot) -> Array:
        count = math.ceil(spot.radius / spot.size)
        steps = np.linspace(-spot.radius, spot.radius, 2 * count + 1)
        offsets = np.stack(np.meshgrid(steps, steps, steps if self._solid else [0]), axis=3).reshape(-1, 3)
        return np.asarray(spot.centre + offsets[np.linalg.norm(offsets, axis=1) <= spot.radius * 1.001])


def _keys(corners: Indices) -> Indices:
    return np.asarray(np.sort(corners, axis=1) @ (1 << 21) ** np.arange(corners.shape[1]))


def _find(wanted: Indices, among: Indices) -> Indices:
    keys, wanted_keys = _keys(among), _keys(wanted)
    order = keys.argsort()
    found = order[np.minimum(np.searchsorted(keys, wanted_keys, sorter=order), len(keys) - 1)]
    if (keys[found] != wanted_keys).any():
        raise MeshError("its surface does not close round its elements")
    return found


def _curved(netgen_mesh: Any, dimension: int) -> tuple[Any, Grid]:
    mesh = ngsolve.Mesh(netgen_mesh)
    lists = netgen_mesh.Elements1D, netgen_mesh.Elements2D, netgen_mesh.Elements3D
    volume, surface = lists[dimension - 1]().NumPy(), lists[dimension - 2]().NumPy()
    vertices = np.array(netgen_mesh.Coordinates())
    corners = volume["nodes"][:, : dimension + 1].astype(np.int64) - 1
    mirrored = np.linalg.det(vertices[corners[:, 1:]] - vertices[corners[:, :1]]) < 0
    corners[mirrored, :2] = corners[mirrored, 1::-1]
    facets = corners[:, _FACETS[dimension + 1]].reshape(-1, dimension)
    facets = facets[_find(surface["nodes"][:, :dimension].astype(np.int64) - 1, facets)]
    if dimension == 3:
        sides = facets[:, _FACETS[3]].reshape(-1, 2)
        _, firsts, counts = np.unique(_keys(sides), return_index=True, return_counts=True)
        if (counts != 2).any():
            raise _PinchedError(vertices[sides[firsts[counts > 2]]])
    edges = np.array([[vertex.nr for vertex in edge.vertices] for edge in mesh.edges])

    def with_middles(elements: Indices) -> Indices:
        middles = (len(vertices) + _find(elements[:, pair], edges) for pair in EDGES[elements.shape[1]])
        return np.column_stack([elements, *middles])

    cells, straight = with_middles(corners), np.vstack([vertices, vertices[edges].mean(axis=1)])
    bend = ngsolve.GridFunction(ngsolve.H1(mesh, order=2, dim=dimension))
    on_faces, on_chords = _middles(mesh, dimension, order=2), _middles(mesh, dimension, order=1)
    offsets = np.zeros_like(straight)
    offsets[KDTree(straight).query(on_chords)[1]] = on_faces - on_chords
    _untangle(straight, offsets, cells)
    bend.vec.FV().NumPy()[:] = offsets.ravel() / BULGE
    mesh.SetDeformation(bend)
    points = np.pad(straight + offsets, ((0, 0), (0, 3 - dimension)))
    return mesh, Grid(points, edges, cells, with_middles(facets), surface["index"].astype(np.int64))


def _middles(mesh: Any, dimension: int, order: int) -> Array:
    """Of every element's edges. The mesh is left curved to that order."""
    mesh.Curve(order)
    places = node_places(dimension + 1)[dimension + 1 :, :dimension]
    rule = ngsolve.IntegrationRule([tuple(place) for place in places], [1] * len(places))
    mapped = mesh.MapToAllElements(rule, ngsolve.VOL)
    return np.hstack([axis(mapped) for axis in (ngsolve.x, ngsolve.y, ngsolve.z)[:dimension]])


def _untangle(straight: Array, offsets: Array, cells: Indices) -> None:
    """Bending a flat element's edges onto the faces can fold it. They then go back towards their chords."""
    corners = straight.shape[1] + 1
    places = np.vstack([gauss_places(corners), 0.1 / corners + 0.9 * node_places(corners)])
    volumes = np.linalg.det(straight[cells[:, 1:corners]] - straight[cells[:, :1]])
    if volumes.min() <= 0:
        raise MeshError("an element has no volume")
    suspects = np.flatnonzero(offsets[cells].any(axis=(1, 2)))
    for _ in range(40):
        jacobians = np.linalg.det(tangents((straight + offsets)[cells[suspects]], places))
        folded = suspects[jacobians.min(axis=1) < _LEAST_JACOBIAN * volumes[suspects]]
        if not len(folded):
            return
        moved = np.unique(cells[folded, corners:])
        offsets[moved] *= 0.75
        suspects = np.flatnonzero(np.isin(cells, moved).any(axis=1))
    raise MeshError("its curved elements fold")
