"""Tooth outlines as wires: one pitch of curves, rotated, on shared vertices."""

import cmath
import math

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import Geom_BSplineCurve, Geom_Circle
from OCP.gp import gp, gp_Pnt
from OCP.TopoDS import TopoDS_Vertex, TopoDS_Wire

from winchcad.core.curves.involute import Curve, Toothing, socket_side, tooth_side
from winchcad.core.curves.splines import fit_spline
from winchcad.core.solids.skins import spline_curve

TOLERANCE = 0.001  # mm; below module 1 it shrinks with the teeth
VERTEX_TOLERANCE = 1e-7


def tooth_wire(toothing: Toothing, phase: float = 0.0) -> TopoDS_Wire:
    """The closed, counter-clockwise outline in z = 0. Raises ValueError if `toothing.fault()` names one.

    A gear's tooth, or a ring's space, is centred `phase` radians from +x.
    """
    return _lobed_wire(tooth_side(toothing), toothing, phase)


def socket_wire(toothing: Toothing, phase: float = 0.0) -> TopoDS_Wire:
    """The outline of the coupling socket into which that external gear slides at the same phase."""
    return _lobed_wire(socket_side(toothing), toothing, phase)


def _lobed_wire(side: list[Curve], toothing: Toothing, phase: float) -> TopoDS_Wire:
    upper = [fit_spline(curve, TOLERANCE * min(toothing.module, 1)) for curve in side]
    lower = [spline.mirrored() for spline in reversed(upper)]
    # One pitch as (first point, curve). An arc about the origin has no curve of its own.
    pitch: list[tuple[complex, Geom_BSplineCurve | None]] = []
    for splines in (lower, upper):
        for spline in splines:
            poles = np.column_stack([spline.poles, np.zeros(len(spline.poles))])
            pitch.append((complex(*spline.poles[0]), spline_curve(poles, spline.degree)))
        pitch.append((complex(*splines[-1].poles[-1]), None))

    turns = [phase + math.tau * tooth / toothing.teeth for tooth in range(toothing.teeth)]
    pieces = [(start * cmath.rect(1, turn), curve, turn) for turn in turns for start, curve in pitch]
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    vertices = [TopoDS_Vertex() for _ in pieces]
    for vertex, (start, _, _) in zip(vertices, pieces, strict=True):
        builder.MakeVertex(vertex, gp_Pnt(start.real, start.imag, 0), VERTEX_TOLERANCE)

    axis, plane = gp.OZ_s(), gp.XOY_s()
    for index, (start, curve, turn) in enumerate(pieces):
        following = (index + 1) % len(pieces)
        if curve is None:
            first = cmath.phase(start) % math.tau
            last = first + cmath.phase(pieces[following][0] / start)
            geometry = Geom_Circle(plane, abs(start))
        else:
            geometry, first, last = curve.Rotated(axis, turn), 0.0, 1.0
        edge = BRepBuilderAPI_MakeEdge(geometry, vertices[index], vertices[following], first, last)
        builder.Add(wire, edge.Edge())
    wire.Closed(True)
    return wire
