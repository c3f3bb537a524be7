"""Builds the solid of a `Machined` shape."""

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Pln, gp_Trsf, gp_Vec
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.TopTools import TopTools_ListOfShape

from winchcad.errors import WinchcadError
from winchcad.parts.forms import Extruded, Form, Machined, Placed, Revolved
from winchcad.parts.outlines import corner_path, outline_wire, path_wire
from winchcad.parts.registry import builder


def _moved(
    shape: TopoDS_Shape, x: float, y: float, z: float, tilt: float = 0, spin: float = 0
) -> TopoDS_Shape:
    move, spun, tilted = gp_Trsf(), gp_Trsf(), gp_Trsf()
    move.SetTranslation(gp_Vec(x, y, z))
    spun.SetRotation(gp.OZ_s(), spin)
    tilted.SetRotation(gp.OY_s(), tilt)
    return shape.Moved(TopLoc_Location(move * spun * tilted))


def form_solid(form: Form) -> TopoDS_Shape:
    match form:
        case Extruded(outline, start, end, holes):
            # Holes go into the face: one boolean on a finished gear costs ten times the gear.
            face = BRepBuilderAPI_MakeFace(
                gp_Pln(gp.XOY_s().Location(), gp.DZ_s()), outline_wire(outline).wrapped, False
            )
            for hole in holes:
                face.Add(TopoDS.Wire(outline_wire(hole).wrapped.Reversed()))
            prism = BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, abs(end - start))).Shape()
            return _moved(prism, 0, 0, min(start, end)) if min(start, end) else prism
        case Revolved(corners):
            section = BRepBuilderAPI_MakeFace(
                path_wire(corner_path(corners), upright=True).wrapped, True
            ).Face()
            return BRepPrimAPI_MakeRevol(section, gp.OZ_s(), math.tau).Shape()
        case Placed(inner, x, y, z, tilt, spin):
            return _moved(form_solid(inner), x, y, z, tilt, spin)
        case Machined(stock, cuts):
            body = form_solid(stock[0])
            if len(stock) > 1:
                body = _boolean(BRepAlgoAPI_Fuse(), body, stock[1:])
            return _boolean(BRepAlgoAPI_Cut(), body, cuts) if cuts else body


def _boolean(
    operation: BRepAlgoAPI_BooleanOperation, body: TopoDS_Shape, tools: Sequence[Form]
) -> TopoDS_Shape:
    bodies, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    bodies.Append(body)
    for tool in tools:
        others.Append(form_solid(tool))
    operation.SetArguments(bodies)
    operation.SetTools(others)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    if not operation.IsDone():
        raise WinchcadError("The CAD kernel failed to cut or join a part. Please report the spec.")
    return operation.Shape()


@builder
def machined_solid(shape: Machined) -> cq.Solid:
    result = cq.Shape.cast(form_solid(shape))
    solids = (result.clean() if len(shape.stock) > 1 else result).Solids()
    if len(solids) != 1:
        raise WinchcadError(f"A part came out in {len(solids)} pieces. Please report the spec.")
    if solids[0].wrapped.Location().IsIdentity():
        return solids[0]
    # A shape's own location would be taken for its place in an assembly.
    place = cq.Matrix(solids[0].wrapped.Location().Transformation())
    return cq.Solid(solids[0].wrapped.Located(TopLoc_Location())).transformShape(place).Solids()[0]
