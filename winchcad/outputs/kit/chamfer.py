"""Chamfers a mesh's edges on the bed. On the solid, that would be a slow blend along every tooth."""

import cmath
import math
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold, Mesh64, triangulate
from numpy.typing import NDArray

_SLIVER = 0.002  # mm: a slicer counts thinner triangles as faults, once they are in single precision


def _loops(edges: NDArray[np.int64]) -> list[list[int]]:
    following = {int(start): int(end) for start, end in edges}
    loops = []
    while following:
        loop = [next(iter(following))]
        while (vertex := following.pop(loop[-1])) != loop[0]:
            loop.append(vertex)
        loops.append(loop)
    return loops


def _delaunay(flat: NDArray[np.float64], triangles: NDArray[np.int64]) -> NDArray[np.int64]:
    """Flips inner edges until the triangles span the band, and do not lie level along one of its rims."""
    points = (flat @ (1, 1j)).tolist()
    apex = {
        (a, b): c
        for corners in triangles.tolist()
        for a, b, c in (corners, corners[1:] + corners[:1], corners[2:] + corners[:2])
    }

    def angle(a: int, b: int, at: int) -> float:
        return abs(cmath.phase((points[b] - points[at]) * (points[a] - points[at]).conjugate()))

    waiting = list(apex)
    while waiting:
        a, b = waiting.pop()
        if (a, b) in apex and (b, a) in apex:
            c, d = apex[a, b], apex[b, a]
            if angle(a, b, c) + angle(a, b, d) > math.pi + 1e-6 and (c, d) not in apex and (d, c) not in apex:
                del apex[a, b], apex[b, a]
                apex |= {(a, d): c, (d, c): a, (c, a): d, (d, b): c, (b, c): d, (c, d): b}
                waiting += [(a, d), (d, b), (b, c), (c, a)]
    return np.array([(a, b, c) for (a, b), c in apex.items() if a < b and a < c], dtype=np.int64)


def chamfered(body: Manifold, size: float) -> Manifold:
    """The body must lie on z = 0. What is under `size` is cut off, and a new foot is stitched on."""
    # Off any round height, at which the part might have a face of its own.
    height = size + 0.0137
    upper = body.trim_by_plane((0, 0, 1), height).simplify(_SLIVER).to_mesh64()
    points, triangles = np.array(upper.vert_properties)[:, :3], np.array(upper.tri_verts, dtype=np.int64)
    on_cut = (points[:, 2] < height + 2 * _SLIVER)[triangles].all(axis=1)
    # Seen from above, the cut's triangles run clockwise.
    edges = triangles[on_cut][:, [1, 0, 2, 1, 0, 2]].reshape(-1, 2)
    rim = edges[~np.isin(edges @ (len(points), 1), edges @ (1, len(points)))]
    loops = _loops(rim)
    outlines = [points[loop, :2] for loop in loops]
    # Where the part already draws in towards the bed, it keeps its own outline there.
    on_bed = body.slice(1e-3).offset(-_SLIVER, JoinType.Miter)
    foot = CrossSection(outlines).offset(-size, JoinType.Miter) ^ on_bed
    soles = [np.asarray(outline) for outline in foot.simplify(5 * _SLIVER).to_polygons()]
    if not soles:
        return body
    starts = len(points) + np.cumsum([0, *map(len, soles)])
    sole_loops = [np.arange(start, end) for start, end in pairwise(starts)]
    band = np.concatenate([*loops, *(loop[::-1] for loop in sole_loops)])[
        triangulate([*outlines, *(sole[::-1].copy() for sole in soles)])
    ]
    sole = len(points) + np.asarray(triangulate(soles), dtype=np.int64)
    points = np.concatenate([points, np.pad(np.concatenate(soles), ((0, 0), (0, 1)))])
    band = _delaunay(points[:, :2], band)
    triangles = np.concatenate([triangles[~on_cut], band[:, ::-1], sole[:, ::-1]])
    return Manifold(Mesh64(points, triangles.astype(np.uint64)))
