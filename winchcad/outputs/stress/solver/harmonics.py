"""A turned part under loads that vary round it, as a Fourier series on its half section.

A thin cup would need a vast mesh of tetrahedra; its section needs a small one. x is the radius and y is z.
Each term has the radial and axial displacement with cos(n·θ) and the circumferential with sin(n·θ), or is
that turned by a quarter wave. The first hold clamps its faces. Loads are forces at the middle of their span,
in the angular direction of their patch's centre, and they repeat every half turn.
"""

import math
from typing import Any

import ngsolve
import numpy as np
from numpy.typing import NDArray

from winchcad.core.stress.problem import Load, Patch, Problem
from winchcad.outputs.stress.solver.field import Field, lame
from winchcad.outputs.stress.solver.grid import Grid
from winchcad.outputs.stress.solver.tractions import Contact, chosen
from winchcad.outputs.stress.solver.unknowns import Stiffness

ANGLES = np.linspace(0, math.pi, 48, endpoint=False)


def _strains(order: int, radius: Any, value: Any, slope: Any) -> tuple[Any, ...]:
    """rr, zz, θθ and rz, which go with the cosine; rθ and zθ, which go with the sine. Shears are doubled."""
    return (
        slope[0][0],
        slope[1][1],
        (value[0] + order * value[2]) / radius,
        slope[0][1] + slope[1][0],
        slope[2][0] - (order * value[0] + value[2]) / radius,
        slope[2][1] - order * value[1] / radius,
    )


def _stresses(strains: tuple[Any, ...], elastic_modulus: float) -> list[Any]:
    first, shear = lame(elastic_modulus)
    swelling = first * (strains[0] + strains[1] + strains[2])
    return [swelling + 2 * shear * each for each in strains[:3]] + [shear * each for each in strains[3:]]


def _in_section(patch: Patch) -> Patch:
    """The same ring, seen in the section: its span runs along y, and its radius along x."""
    return Patch(((0, patch.centre[2], 0),), patch.radii, span=patch.span, faces=patch.faces, axis=(0, 1, 0))


def _stiffness(mesh: Any, grid: Grid, order: int, clamped: NDArray[np.bool_], modulus: float) -> Stiffness:
    """Of one order, for each radian of the turn."""
    space = ngsolve.H1(mesh, order=2) ** 3

    def strains(function: Any) -> tuple[Any, ...]:
        slope = [[ngsolve.Grad(function)[row, column] for column in (0, 1)] for row in range(3)]
        return _strains(order, ngsolve.x, function, slope)

    trial, test = map(strains, space.TnT())
    energy = sum(stress * strain for stress, strain in zip(_stresses(trial, modulus), test, strict=True))
    return Stiffness(space, energy * ngsolve.x, grid, np.repeat(clamped[:, None], 3, axis=1))


def solve(mesh: Any, grid: Grid, problem: Problem) -> list[Field]:
    """A field for each of `ANGLES`, with its components along r, z and θ. The loads act on the bed's ring."""
    (case,), skin, radius = problem.cases, grid.on_skin, grid.points[:, 0]
    assert case.bed
    clamped = np.zeros(len(radius), bool)
    clamped[grid.skin[chosen(_in_section(case.holds[0].patch), skin.points, skin.normals).all(axis=1)]] = True
    ring = Contact(grid, _in_section(case.bed.patch))
    shares = ring.on_nodes(np.outer(ring.areas / ring.areas.sum(), (1, 0, 0)))[:, 0]
    loads = [load for load in case.loads if isinstance(load, Load)]
    torques = np.array([np.cross(load.patch.centre, load.force)[2] for load in loads])
    places = np.array([math.atan2(load.patch.centre[1], load.patch.centre[0]) for load in loads])
    radial, forward = np.outer(shares, (1, 0, 0)), np.outer(shares, (0, 0, 1)) / (shares @ radius)
    displacement, stress = np.zeros((len(ANGLES), len(radius), 3)), np.zeros((len(ANGLES), len(radius), 6))
    held_torque = 0.0
    for index, size in enumerate(case.bed.sizes):
        order = 2 * index
        term = _stiffness(mesh, grid, order, clamped, problem.elastic_modulus)
        pushed, twisted = term.displacement(radial), term.displacement(forward)
        for phase in (0, -math.pi / 2):
            torque = torques @ np.sin(order * places - phase) / (math.pi if order else math.tau)
            # The bed takes the loads' radial parts, with whatever else it needs to keep its shape.
            gap = (0 if phase else size) - torque * shares @ twisted[:, 0]
            values = torque * twisted + gap / (shares @ pushed[:, 0]) * pushed
            if not order:
                held_torque += math.tau * (term.forces(values)[:, 2] * radius)[clamped].sum()
            strains = _strains(order, radius, values.T, grid.gradients(values).transpose(1, 2, 0))
            cosine, sine = np.cos(order * ANGLES - phase), np.sin(order * ANGLES - phase)
            displacement += np.column_stack([cosine, cosine, sine])[:, None] * values
            waves = np.column_stack([cosine] * 4 + [sine] * 2)
            stress += waves[:, None] * np.column_stack(_stresses(strains, problem.elastic_modulus))
    imbalance = abs(held_torque + torques.sum()) / max(abs(torques).sum(), 1)
    reactions = ((case.holds[0].name, np.array([0, 0, 0, 0, 0, held_torque])),)
    return [
        Field(case.name, moved, tensor[:, [[0, 3, 4], [3, 1, 5], [4, 5, 2]]], imbalance, reactions)
        for moved, tensor in zip(displacement, stress, strict=True)
    ]
