"""Small operations on the kernel's own shapes.

Parts are built on OCP, the binding under CadQuery, because the rest of CadQuery takes longer to import than
a winch takes to build.
"""

from collections.abc import Iterable, Sequence

from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp, gp_Trsf, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Compound,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
)
from OCP.TopTools import TopTools_IndexedMapOfShape

from winchcad.errors import WinchcadError

Knots = tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]


def pieces(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    """Each once."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def faces(shape: TopoDS_Shape) -> list[TopoDS_Face]:
    return [TopoDS.Face(face) for face in pieces(shape, TopAbs_FACE)]


def edges(shape: TopoDS_Shape) -> list[TopoDS_Edge]:
    return [TopoDS.Edge(edge) for edge in pieces(shape, TopAbs_EDGE)]


def lies_at(face: TopoDS_Face, z: float, tolerance: float) -> bool:
    """Whether it is flat and level, at that height."""
    surface = BRepAdaptor_Surface(face, False)
    level = surface.GetType() == GeomAbs_Plane and abs(surface.Plane().Axis().Direction().Z()) > 1 - 1e-9
    return bool(level and abs(surface.Plane().Location().Z() - z) < tolerance)


def compound(shapes: Iterable[TopoDS_Shape]) -> TopoDS_Compound:
    builder, result = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(result)
    for shape in shapes:
        builder.Add(result, shape)
    return result


def enclosed(skin: Iterable[TopoDS_Shape]) -> TopoDS_Solid:
    """The solid inside faces that share their edges already, and so need no sewing."""
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in skin:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid


def knots(values: Sequence[float], *, ends: int, inner: int) -> Knots:
    """A B-spline's knots, and how often each counts: the first and the last `ends` times."""
    places, counts = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for index, value in enumerate(values, 1):
        places.SetValue(index, value)
        counts.SetValue(index, ends if index in (1, len(values)) else inner)
    return places, counts


def only_solid(shape: TopoDS_Shape) -> TopoDS_Shape:
    """Without a location of its own, which an assembly would take for the part's place."""
    solids = pieces(shape, TopAbs_SOLID)
    if len(solids) != 1:
        raise WinchcadError(f"it is {len(solids)} solids, not one.")
    (solid,) = solids
    if solid.Location().IsIdentity():
        return solid
    move = solid.Location().Transformation()
    return BRepBuilderAPI_Transform(solid.Located(TopLoc_Location()), move, True).Shape()


def moved(
    shape: TopoDS_Shape, x: float = 0, y: float = 0, z: float = 0, tilt: float = 0, spin: float = 0
) -> TopoDS_Shape:
    """Tilted about y, then spun about z, then shifted."""
    move, spun, tilted = gp_Trsf(), gp_Trsf(), gp_Trsf()
    move.SetTranslation(gp_Vec(x, y, z))
    spun.SetRotation(gp.OZ_s(), spin)
    tilted.SetRotation(gp.OY_s(), tilt)
    return shape.Moved(TopLoc_Location(move * spun * tilted))


def copied(shape: TopoDS_Shape) -> TopoDS_Shape:
    """New topology on the same geometry, which can be meshed or sewn without changing the original."""
    return BRepBuilderAPI_Copy(shape, False, False).Shape()


def volume(shape: TopoDS_Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return float(properties.Mass())
