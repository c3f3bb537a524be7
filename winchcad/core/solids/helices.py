"""Helical solids, built as faces and sewn: booleans on them are slow and can fail in silence."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepLib import BRepLib
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.gp import gp, gp_Ax3, gp_Pnt, gp_Pnt2d
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Wire

from winchcad.core.forms import Blanked, Machined, Worked
from winchcad.core.numerals import number
from winchcad.core.solids import topology
from winchcad.core.solids.outlines import path_wire
from winchcad.core.solids.registry import builder, solid
from winchcad.core.tooth_tables import Frame, ToothTable, groove_ends, millimetres, tooth_table
from winchcad.elements.drum.record import GROOVE_DEPTH, GROOVE_PITCH, GROOVE_RADIUS, turns_per_layer
from winchcad.elements.records import Spring
from winchcad.errors import WinchcadError

_SEWING_TOLERANCE = 0.003
Section = Sequence[tuple[float, float, float]]  # (radius, z, weight) of a chain of rational quadratic arcs


@dataclass(frozen=True)
class Coiled(Worked):
    spring: Spring

    def features(self) -> Machined:
        return Machined(())


@dataclass(frozen=True)
class Grooved(Blanked):
    """A drum whose barrel, turned to the diameter of the lands, gets a right-hand groove."""

    effort = 3

    barrel: float
    length: float
    rope_diameter: float

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        rope = self.rope_diameter
        turns = turns_per_layer(self.length, rope, grooved=True)
        yield tooth_table(
            "Rope groove, right-hand",
            ("Diameter at its bottom", millimetres(self.barrel)),
            ("Radius, depth", f"{millimetres(GROOVE_RADIUS * rope)}, {millimetres(GROOVE_DEPTH * rope)}"),
            ("Pitch", millimetres(GROOVE_PITCH * rope)),
            ("Turns", number(turns)),
            groove_ends(self.barrel, turns * GROOVE_PITCH * rope, round(2 * turns), frame),
        )


def _knots(spans: int) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    knots, multiplicities = TColStd_Array1OfReal(0, spans), TColStd_Array1OfInteger(0, spans)
    for index in range(spans + 1):
        knots.SetValue(index, index)
        multiplicities.SetValue(index, 3 if index in (0, spans) else 2)
    return knots, multiplicities


def _screwed(section: Section, first: float, sweep: float, lead: float, spans: int) -> TopoDS_Shape:
    """The face that a section sweeps from the angle `first`, rising `lead` for each radian from nought.

    Its circles are exact. The rise is linear in each span's parameter, and so errs by a thousandth of a span.
    """
    poles = TColgp_Array2OfPnt(0, 2 * spans, 0, len(section) - 1)
    weights = TColStd_Array2OfReal(0, 2 * spans, 0, len(section) - 1)
    half = sweep / (2 * spans)
    for row in range(2 * spans + 1):
        angle, weight = first + row * half, math.cos(half) if row % 2 else 1
        for column, (radius, z, own_weight) in enumerate(section):
            poles.SetValue(
                row,
                column,
                gp_Pnt(
                    radius / weight * math.cos(angle), radius / weight * math.sin(angle), z + lead * angle
                ),
            )
            weights.SetValue(row, column, weight * own_weight)
    (along, along_multiplicities), (across, across_multiplicities) = _knots(spans), _knots(len(section) // 2)
    surface = Geom_BSplineSurface(
        poles, weights, along, across, along_multiplicities, across_multiplicities, 2, 2
    )
    return BRepBuilderAPI_MakeFace(surface, 1e-7).Face()


def _arc(radius: float, z: float, size: float, first: float, last: float) -> Section:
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


def _cap(wire: TopoDS_Wire, angle: float, lead: float) -> TopoDS_Shape:
    return topology.moved(
        topology.copied(BRepBuilderAPI_MakeFace(wire, True).Face()), z=lead * angle, spin=angle
    )


def sewn(faces: Sequence[TopoDS_Shape]) -> TopoDS_Shape:
    sewing = BRepBuilderAPI_Sewing(_SEWING_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = topology.pieces(sewing.SewedShape(), TopAbs_SHELL)
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise WinchcadError("its helical faces do not close.")
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shells[0]))


@builder
def spring_solid(shape: Coiled) -> TopoDS_Shape:
    """From z = 0 to its length, with one dead half turn at each end drawn like the rest."""
    spring = shape.spring
    turns, size, radius = spring.turns + 1, spring.wire / 2, spring.coil / 2
    lead = (spring.length - spring.wire) / (turns * math.tau)
    halves = [_arc(radius, size, size, first, first + math.pi) for first in (-math.pi / 2, math.pi / 2)]
    faces = [_screwed(half, math.tau * turn, math.tau, lead, 4) for half in halves for turn in range(turns)]
    centre = complex(radius, size)
    end = path_wire([(centre - 1j * size, centre + size), (centre + 1j * size, centre - size)], upright=True)
    return sewn([*faces, _cap(end, 0, lead), _cap(end, turns * math.tau, lead)])


def _on_cylinder(radius: float, corners: Sequence[tuple[float, float]]) -> TopoDS_Shape:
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


@builder
def grooved_solid(drum: Grooved) -> TopoDS_Shape:
    rope, end = drum.rope_diameter, drum.length / 2
    size, land, pitch = GROOVE_RADIUS * rope, drum.barrel / 2 + GROOVE_DEPTH * rope, GROOVE_PITCH * rope
    centre = drum.barrel / 2 + size
    spread = math.acos((centre - land) / size)
    half_width, lead = size * math.sin(spread), pitch / math.tau
    halves = round(2 * turns_per_layer(drum.length, rope, grooved=True))
    start = -pitch * halves / 4
    section = _arc(centre, start, size, math.pi - spread, math.pi + spread)
    # The rise errs with the pitch over the cube of the spans, and must stay inside the sewing tolerance.
    spans = math.ceil(8 * max(pitch / 10, 1) ** (1 / 3))
    faces = []
    for side in (0, 1):
        first, last = side * math.pi, (side + 1) * math.pi
        # From flange to flange: the z of every edge across this half of the barrel, at its two sides.
        edges = [(-end, -end)]
        for half in range(side, halves, 2):
            faces.append(_screwed(section, half * math.pi, math.pi, lead, spans))
            middle = start + half * pitch / 2
            edges += [(middle + offset, middle + offset + pitch / 2) for offset in (-half_width, half_width)]
        edges.append((end, end))
        for low, high in zip(edges[::2], edges[1::2], strict=True):
            faces.append(
                _on_cylinder(land, ((first, low[0]), (last, low[1]), (last, high[1]), (first, high[0])))
            )
    mouth = path_wire(
        [
            (complex(land, start + half_width), complex(drum.barrel / 2, start)),
            (complex(land, start - half_width), None),
        ],
        upright=True,
    )
    faces += [_cap(mouth, 0, lead), _cap(mouth, halves * math.pi, lead)]

    def is_barrel(face: TopoDS_Face) -> bool:
        surface = BRepAdaptor_Surface(face)
        spans = abs(surface.LastVParameter() - surface.FirstVParameter() - drum.length) < 1e-4
        return bool(
            surface.GetType() == GeomAbs_Cylinder and abs(surface.Cylinder().Radius() - land) < 1e-6 and spans
        )

    # Sewing changes the edges that it is given, and the blank's solid is shared.
    return sewn(
        [
            *faces,
            *(face for face in topology.faces(topology.copied(solid(drum.blank))) if not is_barrel(face)),
        ]
    )
