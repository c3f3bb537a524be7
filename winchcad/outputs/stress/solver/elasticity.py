"""Linear elasticity of a solid, or of a slice in plane stress.

The stiffness is factorised once, on pins that take no load in the end. Each way of each hold is one more
right-hand side, and a small dense system finds the reactions and the rigid motion that satisfy them all.
"""

from typing import Any

import ngsolve
import numpy as np
from scipy.linalg import qr

from winchcad.core.stress.problem import Case, Load, Patch, Problem
from winchcad.outputs.stress.solver.field import Field, lame
from winchcad.outputs.stress.solver.grid import Array, Grid
from winchcad.outputs.stress.solver.tractions import Contact, applied, rigid_motions, wrench_of
from winchcad.outputs.stress.solver.unknowns import Stiffness, at_nodes

_IN_PLANE = [0, 1, 5]
_Response = tuple[Array, Array]  # forces on the nodes, and the displacement that they give


def _motions(grid: Grid) -> Array:
    centred = grid.points - grid.points.mean(axis=0)
    return rigid_motions(centred / abs(centred).max())[..., _IN_PLANE if grid.dimension == 2 else slice(6)]


def _stiffness(mesh: Any, grid: Grid, problem: Problem) -> Stiffness:
    dimension, space = grid.dimension, ngsolve.VectorH1(mesh, order=2)
    trial, test = (ngsolve.Sym(ngsolve.Grad(each)) for each in space.TnT())
    first, shear = lame(problem.elastic_modulus * problem.thickness, plane=dimension == 2)
    stress = 2 * shear * trial + first * ngsolve.Trace(trial) * ngsolve.Id(dimension)
    # As many pins as there are rigid motions, on corners as far apart as they can be.
    motions = _motions(grid)[: -len(grid.edges), :dimension]
    count, pinned = motions.shape[2], np.zeros((len(grid.points), dimension), bool)
    pinned.flat[qr(motions.reshape(-1, count).T, mode="r", pivoting=True)[1][:count]] = True
    return Stiffness(space, ngsolve.InnerProduct(stress, test), grid, pinned)


def _torsion(mesh: Any, grid: Grid) -> Array:
    """Saint-Venant's shear stresses in a slice under a unit torque, from its warping."""
    space = ngsolve.H1(mesh, order=2)
    trial, test = (ngsolve.grad(each) for each in space.TnT())
    turning, warping = ngsolve.CF((-ngsolve.y, ngsolve.x)), ngsolve.GridFunction(space)
    matrix = ngsolve.BilinearForm(trial * test * ngsolve.dx, symmetric=True).Assemble().mat
    free = space.FreeDofs()
    free.Clear(0)
    source = ngsolve.LinearForm(-turning * test * ngsolve.dx).Assemble().vec
    warping.vec.data = matrix.Inverse(free, inverse="sparsecholesky") * source
    constant = ngsolve.Integrate((ngsolve.grad(warping) + turning) * turning, mesh)
    slope = grid.gradients(at_nodes(grid, warping.vec.FV().NumPy())[:, None])[:, 0]
    return np.asarray((slope + grid.points[:, 1::-1] * (-1, 1)) / constant)


def _stress(grid: Grid, displacement: Array, elastic_modulus: float) -> Array:
    size = grid.dimension
    gradient, (first, shear) = grid.gradients(displacement[:, :size]), lame(elastic_modulus, plane=size == 2)
    swelling = np.trace(gradient, axis1=1, axis2=2)[:, None, None] * np.eye(size)
    stress = np.zeros((len(gradient), 3, 3))
    stress[:, :size, :size] = shear * (gradient + gradient.transpose(0, 2, 1)) + first * swelling
    return stress


def _imbalance(grid: Grid, case: Case, meant: list[Array], reactions: Array) -> float:
    """Of those forces on the nodes, against the loads as the design states them."""
    middle, reach = grid.points.mean(axis=0), np.ptp(grid.points, axis=0).max() / 2

    def size(wrench: Array) -> float:
        force, moment = wrench[:3], wrench[3:] - np.cross(middle, wrench[:3])
        return float(np.hypot(np.linalg.norm(force), np.linalg.norm(moment) / reach))

    # A pressure all round has no wrench to speak of, so it counts by its push on a small square.
    sizes = [
        size(wrench) if isinstance(load, Load) else abs(load.value) * reach**2 / 100
        for load, wrench in zip(case.loads, meant, strict=True)
    ]
    return size(sum(meant, wrench_of(grid.points, reactions))) / max([*sizes, 1.0])


def _solve(
    stiffness: Stiffness, grid: Grid, case: Case, problem: Problem, known: dict[tuple[Patch, int], _Response]
) -> Field:
    """`known` gathers the holds' responses, which the cases share."""
    loads = [applied(grid, load) for load in case.loads]
    forces = sum((each for each, _ in loads), np.zeros_like(grid.points))
    reach, motions = np.ptp(grid.points, axis=0).max(), _motions(grid)
    units = np.diag([1, 1, 1, reach, reach, reach])
    ways: list[tuple[Array, Array, float]] = []
    for hold in case.holds:
        if missing := [way for way in hold.ways if (hold.patch, way) not in known]:
            contact = Contact(grid, hold.patch)
            for way in missing:
                pattern = contact.carrying(units[way])
                known[hold.patch, way] = pattern, stiffness.displacement(pattern)
        ways += [(*known[hold.patch, way], 0) for way in hold.ways]
    if case.bed:
        waves = Contact(grid, case.bed.patch).waves(case.bed)
        ways += [(pattern, stiffness.displacement(pattern), size) for pattern, size in waves]
    patterns, yields, wanted = (np.array(each) for each in zip(*ways, strict=True))
    loaded = stiffness.displacement(forces)
    flexibility, coupling = np.tensordot(patterns, yields, ((1, 2), (1, 2))), np.tensordot(patterns, motions)
    scale, count = np.trace(flexibility) / len(ways), coupling.shape[1]
    system = np.block([[flexibility / scale, coupling], [coupling.T, np.zeros((count, count))]])
    gaps = np.r_[(wanted - np.tensordot(patterns, loaded)) / scale, -np.tensordot(forces, motions)]
    # Where the holds leave it free to move, the pins take the load, and the balance shows it.
    answer = np.linalg.lstsq(system, gaps, rcond=1e-12)[0]
    pushes, motion = answer[: len(ways)], scale * answer[len(ways) :]
    displacement = loaded + np.tensordot(pushes, yields, 1) + motions @ motion
    held = np.asarray(patterns.any(axis=(0, 2)))
    # What the holds were solved to give, and what the strained elements put on their nodes.
    reactions = np.tensordot(pushes, patterns, 1), (stiffness.forces(displacement) - forces) * held[:, None]
    each_push = iter(pushes)
    return Field(
        case.name,
        displacement,
        _stress(grid, displacement, problem.elastic_modulus),
        max(_imbalance(grid, case, [wrench for _, wrench in loads], each) for each in reactions),
        tuple(
            (hold.name, np.sum([next(each_push) * units[way] for way in hold.ways], axis=0))
            for hold in case.holds
        ),
    )


def solve(mesh: Any, grid: Grid, problem: Problem) -> list[Field]:
    stiffness = _stiffness(mesh, grid, problem)
    known: dict[tuple[Patch, int], _Response] = {}
    fields = [_solve(stiffness, grid, case, problem, known) for case in problem.cases]
    for case, field in zip(problem.cases, fields, strict=True):
        if case.twist:
            field.stress[:, 2, :2] = field.stress[:, :2, 2] = case.twist * _torsion(mesh, grid)
    return fields
