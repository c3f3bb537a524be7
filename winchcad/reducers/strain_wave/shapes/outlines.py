"""The curves of a strain-wave gear: ovals as closed splines, and rows of teeth as arcs and lines."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from winchcad.core.forms import Outline, Plotted
from winchcad.core.solids.outlines import outline_wire
from winchcad.core.solids.teeth import VERTEX_TOLERANCE
from winchcad.core.solids.topology import knots
from winchcad.core.tooth_tables import ToothTable, basic_rows, finish_rows, pins_row, tooth_table
from winchcad.formulas import tooth_finish
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.profile.wave import Points, Wave

_SPANS = 64  # cubic ones, which follow a circle to a three-millionth of its radius
_AROUND = knots(range(_SPANS + 1), ends=1, inner=1)


@dataclass(frozen=True)
class Oval(Plotted):
    """What a wave, with its crests on x, makes of a circle."""

    wave: Wave
    radius: float

    def points(self, angles: NDArray[np.float64]) -> Points:
        return self.wave.surface(self.radius, angles)


@dataclass(frozen=True)
class WaveRing(Outline):
    """The teeth of a circular spline, with a space on +x."""

    effort = 3

    teeth: WaveTeeth

    def tooth_tables(self) -> Iterator[ToothTable]:
        teeth = self.teeth
        gear = teeth.module, teeth.ring_teeth, teeth.ring_shift
        circles = teeth.ring_tip_diameter, teeth.ring_root_diameter
        yield tooth_table(
            "Circular spline, 20° (x is positive outwards)",
            *basic_rows(*gear, *circles),
            pins_row(*gear, 0, *circles),
            *finish_rows(tooth_finish.CIRCULAR_SPLINE, teeth.module),
        )


def oval_poles(wave: Wave, radius: float, crest: float, share: float = 1) -> Points:
    """Of the closed spline through a bent circle, which has that share of the whole wave."""
    angles = math.tau * np.arange(_SPANS) / _SPANS
    bent = share * wave.surface(radius, angles - crest) * np.exp(1j * crest)
    points = bent + (1 - share) * radius * np.exp(1j * angles)
    # At a knot, a uniform cubic spline is (1, 4, 1)/6 of three poles.
    return np.asarray(np.roll(np.fft.ifft(np.fft.fft(points) * 3 / (2 + np.cos(angles))), 1))


def oval_wire(poles: Points, z: float = 0) -> TopoDS_Wire:
    points = TColgp_Array1OfPnt(1, _SPANS)
    for number, pole in enumerate(poles.tolist(), 1):
        points.SetValue(number, gp_Pnt(pole.real, pole.imag, z))
    curve = Geom_BSplineCurve(points, *_AROUND, 3, True)
    curve.SetNotPeriodic()  # other CAD systems read a clamped spline more reliably
    return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(curve).Edge()).Wire()


def ruled_face(first: Points, start: float, second: Points, end: float) -> TopoDS_Face:
    points = TColgp_Array2OfPnt(1, _SPANS, 1, 2)
    for column, (poles, z) in enumerate(((first, start), (second, end)), 1):
        for row, pole in enumerate(poles.tolist(), 1):
            points.SetValue(row, column, gp_Pnt(pole.real, pole.imag, z))
    (around, repeats), (along, ends) = _AROUND, knots((0, 1), ends=2, inner=1)
    surface = Geom_BSplineSurface(points, around, along, repeats, ends, 3, 1, True, False)
    surface.SetUNotPeriodic()
    return BRepBuilderAPI_MakeFace(surface, VERTEX_TOLERANCE).Face()


def row_wire(rows: Points) -> TopoDS_Wire:
    """Each row has three points of each flank and one between two lobes.

    So far from its base circle, an involute flank is an arc to within a ten-thousandth of a module.
    """
    pieces = [
        (row[start], None if via is None else row[via])
        for row in ([gp_Pnt(point.real, point.imag, 0) for point in row] for row in rows.tolist())
        for start, via in ((0, 1), (2, None), (3, 4), (5, 6))
    ]
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    vertices = [TopoDS_Vertex() for _ in pieces]
    for vertex, (start, _) in zip(vertices, pieces, strict=True):
        builder.MakeVertex(vertex, start, VERTEX_TOLERANCE)
    for index, (start, via) in enumerate(pieces):
        following = (index + 1) % len(pieces)
        ends = vertices[index], vertices[following]
        if via is None:
            edge = BRepBuilderAPI_MakeEdge(*ends)
        else:
            arc = GC_MakeArcOfCircle(start, via, pieces[following][0]).Value()
            edge = BRepBuilderAPI_MakeEdge(arc.BasisCurve(), *ends, arc.FirstParameter(), arc.LastParameter())
        builder.Add(wire, edge.Edge())
    wire.Closed(True)
    return wire


@outline_wire.register
def _oval(outline: Oval) -> TopoDS_Wire:
    return oval_wire(oval_poles(outline.wave, outline.radius, 0))


@outline_wire.register
def _ring(outline: WaveRing) -> TopoDS_Wire:
    return row_wire(outline.teeth.circular_spline())
