"""A solution's visible surface as flat triangles, with its figures at their corners."""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.stress.problem import Problem
from winchcad.outputs.stress.solver.field import Field
from winchcad.outputs.stress.solver.grid import Array, Grid, Indices
from winchcad.outputs.stress.solver.harmonics import ANGLES
from winchcad.outputs.stress.solver.refinement import Solution

_QUARTERS = (0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)


@dataclass(frozen=True)
class Surface:
    points: Array
    triangles: Indices
    faces: Indices  # of each triangle; an edge is drawn where two differ
    values: Array  # points × (von Mises stress, displacement, strain)
    spot: Array  # where the stress is highest
    outward: Array  # the normal there


def _values(field: Field, elastic_modulus: float) -> Array:
    """The strain is the greatest principal one, of either sign, in µm/m."""
    strain = 1e6 * abs(np.linalg.eigvalsh(field.strain(elastic_modulus))).max(axis=1)
    return np.column_stack([field.von_mises, np.linalg.norm(field.displacement, axis=1), strain])


def _normal(grid: Grid, spot: Array) -> Array:
    skin = grid.on_skin
    return np.asarray(skin.normals.reshape(-1, 3)[np.linalg.norm(skin.points - spot, axis=2).argmin()])


def _turned(solution: Solution, elastic_modulus: float) -> Surface:
    grid, angles = solution.grid, np.r_[ANGLES, ANGLES + math.pi]
    nodes, lines = np.unique(grid.skin[:, [(0, 2), (2, 1)]], return_inverse=True)

    def about_axis(points: Array, angle: float) -> Array:
        return np.stack(
            [points[..., 0] * math.cos(angle), points[..., 0] * math.sin(angle), points[..., 1]], -1
        )

    rings = len(nodes) * np.arange(len(angles))[:, None, None]
    here, following = lines.reshape(-1, 2) + rings, lines.reshape(-1, 2) + np.roll(rings, -1, axis=0)
    triangles = np.concatenate([here, following], axis=2)[..., [(0, 1, 2), (1, 3, 2)]].reshape(-1, 3)
    values = [_values(field, elastic_modulus)[nodes] for field in solution.fields]
    spot, worst = np.array(solution.place), ANGLES[solution.worst]
    return Surface(
        np.vstack([about_axis(grid.points[nodes], angle) for angle in angles]),
        triangles,
        np.tile(np.repeat(grid.faces, 4), len(angles)),
        np.vstack(values * 2),
        about_axis(spot, worst),
        about_axis(_normal(grid, spot), worst),
    )


def surface(problem: Problem, solution: Solution) -> Surface:
    if problem.idealisation == "turned":
        return _turned(solution, problem.elastic_modulus)
    grid, spot = solution.grid, np.array(solution.place)
    values = _values(solution.fields[solution.worst], problem.elastic_modulus)
    if problem.idealisation == "slice":
        triangles = grid.cells[:, _QUARTERS].reshape(-1, 3)
        return Surface(
            grid.points, triangles, np.zeros(len(triangles), int), values, spot, np.array([0.0, 0, 1])
        )
    triangles = grid.skin[:, _QUARTERS].reshape(-1, 3)
    return Surface(grid.points, triangles, np.repeat(grid.faces, 4), values, spot, _normal(grid, spot))
