"""Small operations on the kernel's own shapes.

Parts are built on OCP, the binding under CadQuery, because the rest of CadQuery takes longer to import than
a winch takes to build.
"""

from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp, gp_Trsf, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from winchcad.errors import WinchcadError


def pieces(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    """Each once."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def faces(shape: TopoDS_Shape) -> list[TopoDS_Face]:
    return [TopoDS.Face(face) for face in pieces(shape, TopAbs_FACE)]


def edges(shape: TopoDS_Shape) -> list[TopoDS_Edge]:
    return [TopoDS.Edge(edge) for edge in pieces(shape, TopAbs_EDGE)]


def only_solid(shape: TopoDS_Shape) -> TopoDS_Shape:
    """Without a location of its own, which an assembly would take for the part's place."""
    solids = pieces(shape, TopAbs_SOLID)
    if len(solids) != 1:
        raise WinchcadError(f"it is {len(solids)} solids, not one.")
    (solid,) = solids
    if solid.Location().IsIdentity():
        return solid
    return BRepBuilderAPI_Transform(
        solid.Located(TopLoc_Location()), solid.Location().Transformation(), True
    ).Shape()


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
