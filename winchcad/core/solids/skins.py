"""Faces made on shared edges, to take the place of one cylinder of a blank. That is faster than sewing."""

from collections.abc import Hashable, Sequence
from functools import cache

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Curve, Geom_Surface
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from winchcad.core.curves.involute import Array
from winchcad.core.solids import topology
from winchcad.core.solids.helices import sewn
from winchcad.errors import WinchcadError

Side = tuple[Hashable, Hashable, Geom2d_Curve]  # from a vertex, to a vertex, and the edge's path on the face


@cache
def _knots(count: int, degree: int) -> topology.Knots:
    spans = count - degree
    return topology.knots([index / spans for index in range(spans + 1)], ends=degree + 1, inner=1)


def spline_curve(poles: Array, degree: int) -> Geom_BSplineCurve:
    """Over 0 to 1, in equal spans."""
    points = TColgp_Array1OfPnt(1, len(poles))
    for number, pole in enumerate(poles.tolist(), 1):
        points.SetValue(number, gp_Pnt(*pole))
    return Geom_BSplineCurve(points, *_knots(len(poles), degree), degree)


def spline_surface(poles: Array, degrees: tuple[int, int]) -> Geom_BSplineSurface:
    """Over 0 to 1 each way, in equal spans."""
    rows, columns, _ = poles.shape
    points = TColgp_Array2OfPnt(1, rows, 1, columns)
    for row, line in enumerate(poles.tolist(), 1):
        for column, pole in enumerate(line, 1):
            points.SetValue(row, column, gp_Pnt(*pole))
    (along, along_multiplicities), (across, across_multiplicities) = map(_knots, (rows, columns), degrees)
    return Geom_BSplineSurface(points, along, across, along_multiplicities, across_multiplicities, *degrees)


def straight(
    start: tuple[float, float], end: tuple[float, float], first: float = 0, last: float = 1
) -> Geom2d_Curve:
    """A line in a face's parameters, for an edge whose own run from `first` to `last`."""
    points = TColgp_Array1OfPnt2d(0, 1)
    points.SetValue(0, gp_Pnt2d(*start))
    points.SetValue(1, gp_Pnt2d(*end))
    return Geom2d_BSplineCurve(points, *topology.knots((first, last), ends=2, inner=1), 1)


class Skin:
    """A tube of faces about z, open at both ends. Its vertices go by any names that the caller likes."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance, self._builder = tolerance, BRep_Builder()
        self._vertices: dict[Hashable, tuple[TopoDS_Vertex, float]] = {}
        self._edges: dict[tuple[Hashable, Hashable], TopoDS_Edge] = {}
        self._unused: dict[tuple[Hashable, Hashable], TopoDS_Shape] = {}  # each edge, in each direction
        self._faces: list[TopoDS_Face] = []

    def has_edge(self, start: Hashable, end: Hashable) -> bool:
        return (start, end) in self._edges

    def span(self, start: Hashable, end: Hashable) -> tuple[float, float]:
        """The range of that edge's parameter."""
        first, last = BRep_Tool.Range_s(self._edges[start, end])
        return first, last

    def add_edge(
        self, start: Hashable, end: Hashable, curve: Geom_Curve, first: float = 0, last: float = 1
    ) -> None:
        edge = TopoDS_Edge()
        self._builder.MakeEdge(edge, curve, self._tolerance)
        self._builder.Range(edge, first, last)
        for name, parameter, orientation in ((start, first, TopAbs_FORWARD), (end, last, TopAbs_REVERSED)):
            if name not in self._vertices:
                point = curve.Value(parameter)
                self._vertices[name] = TopoDS_Vertex(), point.Z()
                self._builder.MakeVertex(self._vertices[name][0], point, self._tolerance)
            self._builder.Add(edge, self._vertices[name][0].Oriented(orientation))
        self._edges[start, end] = self._edges[end, start] = edge
        self._unused[start, end], self._unused[end, start] = edge, edge.Reversed()

    def add_face(self, surface: Geom_Surface, sides: Sequence[Side]) -> None:
        """The surface's normal points out, and the sides go round it anticlockwise."""
        face, wire, here = TopoDS_Face(), TopoDS_Wire(), TopLoc_Location()
        self._builder.MakeFace(face, surface, 1e-7)
        self._builder.MakeWire(wire)
        for start, end, path in sides:
            self._builder.UpdateEdge(self._edges[start, end], path, surface, here, self._tolerance)
            self._builder.Add(wire, self._unused.pop((start, end)))
        wire.Closed(True)
        self._builder.Add(face, wire)
        self._faces.append(face)

    def _rim(self, upper: bool) -> TopoDS_Wire:
        """One open end, as the face beyond it must run round it."""
        onward = {start: end for start, end in self._unused if (self._vertices[start][1] > 0) == upper}
        wire, start = TopoDS_Wire(), next(iter(onward))
        self._builder.MakeWire(wire)
        while start in onward:
            self._builder.Add(wire, self._unused[start, onward[start]])
            start = onward.pop(start)
        if onward:
            raise WinchcadError("its faces do not close.")
        wire.Closed(True)
        return wire

    def on(self, blank: TopoDS_Shape, diameter: float, length: float) -> TopoDS_Shape:
        """The blank, with this skin for its cylinder of that size about z = 0."""
        faces = topology.faces(topology.copied(blank))
        cylinders = [face for face in faces if _is_cylinder(face, diameter, length)]
        if len(cylinders) != 1:
            raise WinchcadError(f"its blank has no plain cylinder Ø{diameter:g} × {length:g} for the teeth.")
        faces.remove(cylinders[0])
        rims = topology.edges(cylinders[0])
        shell, joined = [], 0
        for face in faces:
            surface = BRepAdaptor_Surface(face, False)
            wires = topology.pieces(face, TopAbs_WIRE) if surface.GetType() == GeomAbs_Plane else []
            kept = [
                wire
                for wire in wires
                if not all(any(map(edge.IsSame, rims)) for edge in topology.edges(wire))
            ]
            if len(kept) < len(wires):
                face, joined = TopoDS.Face(face.EmptyCopied()), joined + 1
                for wire in (self._rim(surface.Plane().Location().Z() > 0), *kept):
                    self._builder.Add(face, wire)
            shell.append(face)
        if joined != 2:  # a cone or a fillet has a seam, which must be joined in
            return sewn([*self._faces, *faces])
        return topology.enclosed([*shell, *self._faces])


def _is_cylinder(face: TopoDS_Face, diameter: float, length: float) -> bool:
    surface = BRepAdaptor_Surface(face)
    if surface.GetType() != GeomAbs_Cylinder or abs(2 * surface.Cylinder().Radius() - diameter) > 1e-6:
        return False
    low, high = sorted(surface.Value(0, v).Z() for v in (surface.FirstVParameter(), surface.LastVParameter()))
    plain = len(topology.pieces(face, TopAbs_WIRE)) == 1
    return plain and bool(max(abs(low + length / 2), abs(high - length / 2)) < 1e-6)
