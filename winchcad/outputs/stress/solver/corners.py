"""Sharp inside corners, where the elastic stress has no limit and only grows with the mesh."""

import math

import numpy as np

from winchcad.outputs.stress.solver.grid import (
    CORNERS,
    EDGES,
    Array,
    Grid,
    area_vectors,
    lattice,
    node_places,
    shapes,
)

# A coarse element's normal errs by a few degrees, and a blunter corner is barely singular.
_SHARP = math.radians(28)
_CUSP = math.radians(135)  # tangent faces may also close in on each other, like a crack
_COARSE = math.radians(60)  # of a fillet, in one element


def sharp_corners(grid: Grid, spacing: float) -> tuple[Array, int]:
    """Points along them, no further apart than `spacing`, and how many pairs of faces meet so."""
    corners = CORNERS[grid.skin.shape[1]]
    # Lines meet at their ends, and triangles at the middles of their sides.
    columns = np.arange(2) if corners == 2 else np.arange(3, 6)
    places, nodes = node_places(corners)[columns], grid.points[grid.skin]
    normals = area_vectors(nodes, places)
    normals = (normals / np.maximum(np.linalg.norm(normals, axis=2, keepdims=True), 1e-30)).reshape(-1, 3)
    inward = ((shapes(0.97 * places + 0.03 / corners) - shapes(places)) @ nodes).reshape(-1, 3)
    if corners == 3:
        ends = nodes[:, EDGES[3]].reshape(-1, 2, 3)
        along = ends[:, 1] - ends[:, 0]
        inward -= along * ((inward * along).sum(axis=1) / (along**2).sum(axis=1))[:, None]
    first, second = grid.skin[:, columns].ravel().argsort(kind="stable").reshape(-1, 2).T
    faces = np.sort(grid.faces[np.column_stack([first, second]) // len(columns)], axis=1)
    angles = np.arccos(np.clip((normals[first] * normals[second]).sum(axis=1), -1, 1))
    angles *= np.sign((normals[first] * inward[second]).sum(axis=1))
    pairs, pair = np.unique(faces, axis=0, return_inverse=True)
    # By the mean along each edge of the solid, since one flattened element can look like a corner.
    usual = np.bincount(pair, angles) / np.bincount(pair)
    smooth = np.array([(one, other) in grid.tangent_faces for one, other in pairs.tolist()])
    sharp_pairs = (usual > np.where(smooth, _CUSP, _SHARP / 2)) & (pairs[:, 0] != pairs[:, 1])
    sharp = sharp_pairs[pair] & ((angles > _SHARP) | (usual[pair] > _SHARP))
    element, side = np.divmod(first[sharp], len(columns))
    count = len(np.unique(pair[sharp]))
    if corners == 2 or not count:
        return nodes[element, side], count
    lines = np.concatenate([ends[first[sharp]], nodes[element, 3 + side, None]], axis=1)
    steps = np.ceil(np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) / spacing).astype(int)
    points = [(shapes(lattice(2, each)) @ lines[steps == each]).reshape(-1, 3) for each in np.unique(steps)]
    return np.vstack(points), count


def hollowness(grid: Grid) -> Array:
    """For each element of a solid's skin: 0 if it is flat or convex, and 1 if it spans most of a fillet."""
    if grid.dimension == 2:
        return np.zeros(len(grid.skin))
    nodes = grid.points[grid.skin]
    ends, normals = nodes[:, EDGES[3]], np.cross(nodes[:, 1] - nodes[:, 0], nodes[:, 2] - nodes[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    sags = ((ends.mean(axis=2) - nodes[:, 3:]) * normals[:, None]).sum(axis=2)
    angles = 8 * sags / np.linalg.norm(ends[:, :, 1] - ends[:, :, 0], axis=2)
    return np.asarray(np.clip(angles.max(axis=1) / _COARSE, 0, 1))
