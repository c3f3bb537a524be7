"""The mesh and its fields for ParaView."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_QUADRATIC_TETRA,
    VTK_QUADRATIC_TRIANGLE,
    vtkCellArray,
    vtkUnstructuredGrid,
)
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from winchcad.core.stress.problem import Problem
from winchcad.outputs.stress.solver.refinement import Solution

_SYMMETRIC = [0, 4, 8, 1, 5, 2]  # xx, yy, zz, xy, yz, xz


def vtu(problem: Problem, solution: Solution) -> bytes:
    grid, field, data = solution.grid, solution.fields[solution.worst], vtkUnstructuredGrid()
    points, cells = vtkPoints(), vtkCellArray()
    points.SetData(numpy_to_vtk(grid.points, deep=True))
    cells.SetData(grid.cells.shape[1], numpy_to_vtk(grid.cells.astype(np.int32).ravel(), deep=True))
    data.SetPoints(points)
    data.SetCells(VTK_QUADRATIC_TETRA if grid.dimension == 3 else VTK_QUADRATIC_TRIANGLE, cells)
    for name, values in (
        ("von_mises_mpa", field.von_mises),
        ("displacement_mm", field.displacement),
        ("stress_mpa", field.stress.reshape(-1, 9)[:, _SYMMETRIC]),
        ("strain", field.strain(problem.elastic_modulus).reshape(-1, 9)[:, _SYMMETRIC]),
        ("counted", solution.counted),
    ):
        array = numpy_to_vtk(np.ascontiguousarray(values, np.float32), deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    data.GetPointData().SetActiveScalars("von_mises_mpa")
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(data)
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    writer.Write()
    return str(writer.GetOutputString()).encode()
