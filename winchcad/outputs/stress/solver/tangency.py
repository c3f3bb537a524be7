"""Which faces run smoothly into each other. In a coarse mesh, a small fillet looks like a corner."""

import math
from itertools import combinations
from typing import Any

import numpy as np

from winchcad.outputs.stress.solver.grid import Array

_SMOOTH = math.cos(math.radians(5))


def tangent_faces(faces: Any, mesh: Any) -> frozenset[tuple[int, int]]:
    """Pairs of Netgen's face numbers, the lower first, whose own normals agree at every vertex they share."""
    at_vertex: dict[int, dict[int, tuple[float, float]]] = {}
    for element in mesh.Elements2D():
        for vertex, (_, u, v) in zip(element.vertices, element.geominfo, strict=True):
            at_vertex.setdefault(vertex.nr, {})[element.index] = u, v
    surfaces = [face.surf for face in faces]
    smooth: dict[tuple[int, int], bool] = {}
    for places in at_vertex.values():
        if len(places) < 2:
            continue
        normals = {number: _normal(surfaces[number - 1], *place) for number, place in sorted(places.items())}
        for pair in combinations(normals, 2):
            cosine = abs(float(normals[pair[0]] @ normals[pair[1]]))
            smooth[pair] = smooth.get(pair, True) and cosine > _SMOOTH
    return frozenset(pair for pair, agrees in smooth.items() if agrees)


def _normal(surface: Any, u: float, v: float) -> Array:
    """Zero at a pole, which has none."""
    along_u, along_v = (np.array([each.x, each.y, each.z]) for each in surface.D1(u, v)[1:])
    normal = np.cross(along_u, along_v)
    return np.asarray(normal / max(float(np.linalg.norm(normal)), 1e-12))
