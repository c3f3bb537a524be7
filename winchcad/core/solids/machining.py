"""Builds the solid of a `Machined` shape."""

import math
from collections.abc import Sequence

from OCP.BOPAlgo import BOPAlgo_GlueShift
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Pln, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_WIRE
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.TopTools import TopTools_ListOfShape

from winchcad.core.forms import Extruded, Form, Machined, Outline, Pierced, Placed, Revolved
from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.outlines import corner_path, outline_wire, path_wire
from winchcad.errors import WinchcadError


def _prism(form: Extruded) -> TopoDS_Shape:
    # Holes go into the face: one boolean on a finished gear costs ten times the gear.
    face = BRepBuilderAPI_MakeFace(gp_Pln(), outline_wire(form.outline), False)
    for hole in form.holes:
        face.Add(TopoDS.Wire(outline_wire(hole).Reversed()))
    prism = BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, abs(form.end - form.start))).Shape()
    if form.rounding:
        rounded = BRepFilletAPI_MakeFillet(prism)
        for edge in topology.edges(face.Face()):
            rounded.Add(form.rounding, edge)
        prism = rounded.Shape()
    low = min(form.start, form.end)
    return topology.moved(prism, z=low) if low else prism


def _pierced(body: TopoDS_Shape, hole: Outline, start: float, end: float) -> TopoDS_Shape:
    """The hole's wires go into the two flat faces that it joins, and its wall between them."""
    prism = BRepPrimAPI_MakePrism(topology.moved(outline_wire(hole), z=start), gp_Vec(0, 0, end - start))
    mouths = {start: prism.FirstShape(), end: prism.LastShape().Reversed()}
    shell = []
    for face in topology.faces(body):
        level = next((z for z in mouths if topology.lies_at(face, z, 1e-7)), None)
        if level is not None:
            # A prism's two ends are one face in two places, so each needs a new one.
            wires, face = topology.pieces(face, TopAbs_WIRE), TopoDS.Face(face.EmptyCopied())
            for wire in (*wires, mouths.pop(level)):
                BRep_Builder().Add(face, wire)
        shell.append(face)
    if mouths:
        raise WinchcadError("a hole does not end on two flat faces.")
    return topology.enclosed([*shell, *topology.faces(prism.Shape())])


def boolean(
    operation: BRepAlgoAPI_BooleanOperation, body: TopoDS_Shape, tools: Sequence[Form]
) -> TopoDS_Shape:
    return _operate(operation, body, [form_solid(tool) for tool in tools])


def cut(body: TopoDS_Shape, tools: Sequence[TopoDS_Shape]) -> TopoDS_Shape:
    """The body is left as it is, since others may share it."""
    return _operate(BRepAlgoAPI_Cut(), topology.copied(body), tools)


def glued(body: TopoDS_Shape, other: TopoDS_Shape) -> TopoDS_Shape:
    """Two solids that meet only on a common face."""
    operation = BRepAlgoAPI_Fuse()
    operation.SetGlue(BOPAlgo_GlueShift)
    return _operate(operation, body, [other])


def _operate(
    operation: BRepAlgoAPI_BooleanOperation, body: TopoDS_Shape, tools: Sequence[TopoDS_Shape]
) -> TopoDS_Shape:
    bodies, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    bodies.Append(body)
    for tool in tools:
        others.Append(tool)
    operation.SetArguments(bodies)
    operation.SetTools(others)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    if not operation.IsDone():
        raise WinchcadError("the CAD kernel failed to cut or join it.")
    return operation.Shape()


def _unified(shape: TopoDS_Shape) -> TopoDS_Shape:
    """Without the seams that joining leaves across one surface."""
    unifier = ShapeUpgrade_UnifySameDomain(shape, True, True, False)
    unifier.Build()
    return unifier.Shape()


def form_solid(form: Form) -> TopoDS_Shape:
    match form:
        case Extruded():
            return _prism(form)
        case Revolved(corners):
            section = BRepBuilderAPI_MakeFace(path_wire(corner_path(corners), upright=True), True).Face()
            return BRepPrimAPI_MakeRevol(section, gp.OZ_s(), math.tau).Shape()
        case Placed(inner, x, y, z, tilt, spin):
            return topology.moved(form_solid(inner), x, y, z, tilt, spin)
        case Pierced(inner, hole, start, end):
            return _pierced(topology.only_solid(form_solid(inner)), hole, start, end)
        case Machined(stock, cuts):
            first = stock[0]
            if isinstance(first, Machined) and first.shared:
                body = topology.copied(_shared(first))
            else:
                body = form_solid(first)
            if len(stock) > 1:
                body = _unified(boolean(BRepAlgoAPI_Fuse(), body, stock[1:]))
            return boolean(BRepAlgoAPI_Cut(), body, cuts) if cuts else body


@Memo
def _shared(stock: Shape) -> TopoDS_Shape:
    assert isinstance(stock, Machined)
    return topology.only_solid(form_solid(stock))
