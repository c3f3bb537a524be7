"""Second-order triangles and tetrahedra as arrays, in VTK's order of nodes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

# By the number of corners: the corners that each mid-side node lies between.
EDGES = {2: ((0, 1),), 3: ((0, 1), (1, 2), (0, 2)), 4: ((0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3))}
CORNERS = {3: 2, 6: 3, 10: 4}  # by the number of nodes
_ORDER = 5  # of the rule on faces, which must also find the edge of a patch within one element


def shapes(places: Array) -> Array:
    """places × nodes, for barycentric coordinates."""
    sides = [4 * places[:, first] * places[:, second] for first, second in EDGES[places.shape[1]]]
    return np.column_stack([places * (2 * places - 1), *sides])


def slopes(places: Array) -> Array:
    """places × nodes × directions, each from the first corner to another. Exact for a quadratic."""
    corners = np.eye(places.shape[1])
    steps = corners[1:] - corners[0]
    return np.stack([(shapes(places + step) - shapes(places - step)) / 2 for step in steps], axis=2)


def node_places(corners: int) -> Array:
    unit = np.eye(corners)
    return np.vstack([unit, *((unit[first] + unit[second]) / 2 for first, second in EDGES[corners])])


def gauss_places(corners: int) -> Array:
    """One near each corner. The stress is most exact there."""
    far = (1 - 1 / np.sqrt(corners + 1)) / corners
    return np.asarray(far + (1 - corners * far) * np.eye(corners))


def lattice(corners: int, steps: int) -> Array:
    counts = np.indices((steps + 1,) * corners).reshape(corners, -1).T
    return np.asarray(counts[counts.sum(axis=1) == steps] / steps)


def _rule(corners: int) -> tuple[Array, Array]:
    roots, weights = np.polynomial.legendre.leggauss(_ORDER)
    along, weights = (roots + 1) / 2, weights / 2
    if corners == 2:
        return np.column_stack([1 - along, along]), weights
    first, second = np.repeat(along, _ORDER), np.outer(1 - along, along).ravel()
    places = np.column_stack([1 - first - second, first, second])
    return places, np.outer(weights * (1 - along), weights).ravel()


def tangents(nodes: Array, places: Array) -> Array:
    """elements × places × components × directions, of what `nodes` holds at each element's nodes."""
    return np.asarray(np.einsum("enc,pnd->epcd", nodes, slopes(places), optimize=True))


def area_vectors(nodes: Array, places: Array) -> Array:
    """Outward normals of lines or triangles, as long as their Jacobians."""
    along = tangents(nodes, places)
    return np.cross(along[..., 0], along[..., 1] if along.shape[-1] == 2 else np.array([0.0, 0, 1]))


@dataclass(frozen=True)
class Samples:
    """The points of an integration rule on lines or triangles; elements × points."""

    elements: Indices
    shapes: Array
    points: Array
    normals: Array
    areas: Array


def _samples(points: Array, elements: Indices) -> Samples:
    places, weights = _rule(CORNERS[elements.shape[1]])
    vectors = area_vectors(points[elements], places)
    lengths = np.maximum(np.linalg.norm(vectors, axis=2), 1e-30)
    values = shapes(places)
    return Samples(
        elements, values, values @ points[elements], vectors / lengths[..., None], lengths * weights
    )


@dataclass(frozen=True)
class Grid:
    points: Array  # nodes × 3; z is 0 in a plane
    edges: Indices  # the corners that the last nodes lie between
    cells: Indices
    skin: Indices  # the boundary, facing outwards
    faces: Indices  # the solid's face, or the outline's edge, that each piece of skin lies on
    tangent_faces: frozenset[tuple[int, int]] = frozenset()  # that meet without a corner; the lower first

    @property
    def dimension(self) -> int:
        return CORNERS[self.cells.shape[1]] - 1

    @cached_property
    def on_skin(self) -> Samples:
        return _samples(self.points, self.skin)

    @cached_property
    def inside(self) -> Samples:
        """Of a plane grid."""
        return _samples(self.points, self.cells)

    @cached_property
    def _mapping(self) -> tuple[Array, Array]:
        jacobians = tangents(self.points[self.cells, : self.dimension], gauss_places(self.dimension + 1))
        return np.asarray(np.linalg.inv(jacobians), float), np.linalg.det(jacobians).mean(axis=1)

    def gradients(self, values: Array) -> Array:
        """nodes × components × directions: carried from the Gauss points to the nodes, and averaged there."""
        corners, (inverses, volumes) = self.dimension + 1, self._mapping
        places = gauss_places(corners)
        exact = tangents(values[self.cells], places) @ inverses
        carried = node_places(corners) @ np.linalg.inv(places) @ exact.reshape(len(exact), corners, -1)
        # By size, so that a sliver does not spoil its neighbours.
        weights = np.broadcast_to(np.sqrt(volumes)[:, None], self.cells.shape).ravel()
        nodes, flat = self.cells.ravel(), carried.reshape(self.cells.size, -1)
        sums = np.column_stack([np.bincount(nodes, weights * column) for column in flat.T])
        return np.asarray(sums / np.bincount(nodes, weights)[:, None]).reshape(-1, *exact.shape[2:])
