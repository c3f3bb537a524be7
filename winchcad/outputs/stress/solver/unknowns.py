"""Between values at the nodes and NGSolve's unknowns: those at the corners, then a bulge on each edge."""

from typing import Any

import ngsolve
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from winchcad.outputs.stress.solver.grid import Array, Grid

BULGE = -1 / 8  # of an edge's shape function, at its middle


def _from_unknowns(grid: Grid, bulge: float, mean: float) -> sparse.csr_array:
    count, corners = len(grid.points), len(grid.points) - len(grid.edges)
    rows = np.r_[np.arange(count), np.repeat(np.arange(corners, count), 2)]
    values = np.r_[np.ones(corners), np.full(len(grid.edges), bulge), np.full(grid.edges.size, mean)]
    return sparse.csr_array((values, (rows, np.r_[np.arange(count), grid.edges.ravel()])))


def at_nodes(grid: Grid, unknowns: Array) -> Array:
    return np.asarray(_from_unknowns(grid, BULGE, 0.5) @ unknowns)


class Stiffness:
    """Factorised. What it takes and gives is nodes × components, and `fixed` is too."""

    def __init__(self, space: Any, energy: Any, grid: Grid, fixed: NDArray[np.bool_]) -> None:
        form = ngsolve.BilinearForm(space, symmetric=True)
        form += energy.Compile() * ngsolve.dx
        self._matrix, self._components = form.Assemble().mat, fixed.shape[1]
        self._inverse = self._matrix.Inverse(ngsolve.BitArray((~fixed.T).ravel().tolist()), "sparsecholesky")
        self._nodal = _from_unknowns(grid, BULGE, 0.5)
        self._back = _from_unknowns(grid, 1 / BULGE, -0.5 / BULGE)

    def _times(self, operator: Any, values: Array) -> Array:
        given, result = self._matrix.CreateColVector(), self._matrix.CreateColVector()
        given.FV().NumPy()[:] = values[:, : self._components].T.ravel()
        result.data = operator * given
        columns = np.array(result.FV().NumPy()).reshape(self._components, -1).T
        return np.pad(columns, ((0, 0), (0, 3 - self._components)))

    def displacement(self, forces: Array) -> Array:
        return np.asarray(self._nodal @ self._times(self._inverse, self._nodal.T @ forces))

    def forces(self, displacement: Array) -> Array:
        return np.asarray(self._back.T @ self._times(self._matrix, self._back @ displacement))
