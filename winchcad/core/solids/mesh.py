"""A shape's surface as triangles in NumPy arrays, made once for the STL, the picture and clash tests."""

import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import manifold3d
import numpy as np
from numpy.typing import NDArray
from OCP.StlAPI import StlAPI_Writer
from OCP.TopoDS import TopoDS_Shape

from winchcad.core.part import Shape
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.registry import solid
from winchcad.core.solids.topology import copied
from winchcad.core.solids.triangulation import triangulate
from winchcad.errors import SetupError, WinchcadError

STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
STL_HEADER_SIZE = 84

_WELD_DECIMALS = 5


@dataclass(frozen=True, eq=False)
class Mesh:
    """Shared by all callers, so the arrays are read-only."""

    points: NDArray[np.float32]  # n × 3 in mm, each only once
    triangles: NDArray[np.intp]  # m × 3 into `points`, anticlockwise seen from outside
    faces: NDArray[np.intp]  # m: which of the solid's faces each triangle lies on

    def __post_init__(self) -> None:
        for array in (self.points, self.triangles, self.faces):
            array.flags.writeable = False

    @staticmethod
    def of(body: manifold3d.Manifold) -> "Mesh":
        """Welded by position, as a reader of its STL will do. It has no faces of a solid to name."""
        arrays = body.to_mesh64()
        corners = np.asarray(arrays.vert_properties)[np.asarray(arrays.tri_verts).ravel(), :3]
        points, triangles = _welded(corners.astype(np.float32))
        triangles = triangles[_proper(triangles)]
        return Mesh(points, triangles, np.zeros(len(triangles), np.intp))

    def placed(self, frame: NDArray[np.float64]) -> NDArray[np.float64]:
        """Its points, moved by that rigid matrix."""
        return np.asarray(self.points @ frame[:3, :3].T + frame[:3, 3])

    def __reduce__(self) -> tuple[type["Mesh"], tuple[object, ...]]:
        """Another process gets the arrays alone: a manifold cannot be pickled."""
        return Mesh, (self.points, self.triangles, self.faces)

    @cached_property
    def closed(self) -> bool:
        """Whether every edge is run along as often in one direction as in the other."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        count = len(self.points)
        return np.array_equal(np.sort(starts * count + ends), np.sort(ends * count + starts))

    @cached_property
    def manifold(self) -> manifold3d.Manifold:
        """For booleans and slices. Raises `manifold3d.ManifoldError` unless the mesh is closed."""
        arrays = manifold3d.Mesh64(self.points.astype(np.float64), self.triangles.astype(np.uint64))
        return manifold3d.Manifold(arrays)


@Memo
def mesh(shape: Shape) -> Mesh:
    """The mesh of the solid with these dimensions, within `triangulation.TOLERANCE` of it."""
    # A triangulation stays on the shape that it was made for, so the cached solid must not get one.
    copy = copied(solid(shape))
    counts = triangulate(copy)
    if not counts or not all(counts):
        raise WinchcadError(f"A face of a {type(shape).__name__} cannot be meshed.")
    points, triangles = _welded(_corners(copy))
    proper = _proper(triangles)
    return Mesh(points, triangles[proper], np.repeat(np.arange(len(counts)), counts)[proper])


def _proper(triangles: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Poles and cone tips give triangles with two corners in one place."""
    return np.asarray((triangles != np.roll(triangles, 1, axis=1)).all(axis=1))


def _corners(shape: TopoDS_Shape) -> NDArray[np.float32]:
    """Every triangle's corners, face by face. Through a file, which spares a Python call for each node."""
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    try:
        with tempfile.TemporaryDirectory(prefix="winchcad-") as folder:
            path = Path(folder, "mesh.stl")
            if not writer.Write(shape, str(path)):
                raise OSError(f"{path} was not written")
            return np.fromfile(path, STL_TRIANGLE, offset=STL_HEADER_SIZE)["corners"].reshape(-1, 3)
    except OSError as error:
        raise SetupError(f"Cannot write a temporary file: {error}") from error


def _welded(corners: NDArray[np.float32]) -> tuple[NDArray[np.float32], NDArray[np.intp]]:
    """Distinct points and triangles of indices. Several times faster than `np.unique` on rows."""
    rounded = corners.astype(np.float64).round(_WELD_DECIMALS).astype(np.float32) + np.float32(0)  # no −0
    order = np.lexsort(rounded.T)
    ordered = rounded[order]
    new = np.r_[True, (ordered[1:] != ordered[:-1]).any(axis=1)]
    indices = np.empty(len(order), np.intp)
    indices[order] = np.cumsum(new) - 1
    return ordered[new], indices.reshape(-1, 3)
