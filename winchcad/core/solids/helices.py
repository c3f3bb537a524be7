"""Helical solids, built as faces and sewn: booleans on them are slow and can fail in silence."""

import math
from collections.abc import Sequence

from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepLib import BRepLib
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface
from OCP.gp import gp, gp_Ax3, gp_Pnt, gp_Pnt2d
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array2OfReal
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS, TopoDS_Shape, TopoDS_Wire

from winchcad.core.solids import topology
from winchcad.errors import WinchcadError

_SEWING_TOLERANCE = 0.003
Section = Sequence[tuple[float, float, float]]  # (radius, z, weight) of a chain of rational quadratic arcs


def screwed(section: Section, first: float, sweep: float, lead: float, spans: int) -> TopoDS_Shape:
    """The face that a section sweeps from the angle `first`, rising `lead` for each radian from nought.

    Its circles are exact. The rise is linear in each span's parameter, and so errs by a thousandth of a span.
    """
    poles = TColgp_Array2OfPnt(0, 2 * spans, 0, len(section) - 1)
    weights = TColStd_Array2OfReal(0, 2 * spans, 0, len(section) - 1)
    half = sweep / (2 * spans)
    for row in range(2 * spans + 1):
        angle, weight = first + row * half, math.cos(half) if row % 2 else 1
        for column, (radius, z, own_weight) in enumerate(section):
            x, y = radius / weight * math.cos(angle), radius / weight * math.sin(angle)
            poles.SetValue(row, column, gp_Pnt(x, y, z + lead * angle))
            weights.SetValue(row, column, weight * own_weight)
    along, along_counts = topology.knots(range(spans + 1), ends=3, inner=2)
    across, across_counts = topology.knots(range(len(section) // 2 + 1), ends=3, inner=2)
    surface = Geom_BSplineSurface(poles, weights, along, across, along_counts, across_counts, 2, 2)
    return BRepBuilderAPI_MakeFace(surface, 1e-7).Face()


def section_arc(radius: float, z: float, size: float, first: float, last: float) -> Section:
    """An arc of radius `size` about (radius, z), in two spans."""
    half = (last - first) / 4
    weights = [math.cos(half) if index % 2 else 1 for index in range(5)]
    return [
        (
            radius + size / weight * math.cos(first + index * half),
            z + size / weight * math.sin(first + index * half),
            weight,
        )
        for index, weight in enumerate(weights)
    ]


def end_cap(wire: TopoDS_Wire, angle: float, lead: float) -> TopoDS_Shape:
    """The flat face that closes a helix at `angle`. `wire` is its outline at the angle nought."""
    return topology.moved(
        topology.copied(BRepBuilderAPI_MakeFace(wire, True).Face()), z=lead * angle, spin=angle
    )


def sewn(faces: Sequence[TopoDS_Shape], what: str = "its helical faces") -> TopoDS_Shape:
    sewing = BRepBuilderAPI_Sewing(_SEWING_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = topology.pieces(sewing.SewedShape(), TopAbs_SHELL)
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise WinchcadError(f"{what} do not close.")
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shells[0]))


def on_cylinder(radius: float, corners: Sequence[tuple[float, float]]) -> TopoDS_Shape:
    """A face from its (angle, z) corners, counter-clockwise."""
    cylinder = Geom_CylindricalSurface(gp_Ax3(gp.XOY_s()), radius)
    wire = BRepBuilderAPI_MakeWire()
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        edge = BRepBuilderAPI_MakeEdge(
            GCE2d_MakeSegment(gp_Pnt2d(*start), gp_Pnt2d(*end)).Value(), cylinder
        ).Edge()
        BRepLib.BuildCurve3d_s(edge, 1e-4)
        wire.Add(edge)
    return BRepBuilderAPI_MakeFace(cylinder, wire.Wire(), True).Face()
