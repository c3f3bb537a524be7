"""The crossed groove, built as faces and sewn into a turned blank in place of its outside.

Seen on either half of the screw, the groove is a zigzag of half turns with a pointed land between each two.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepLib import BRepLib
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.gp import gp, gp_Ax3, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape

from winchcad.core.forms import Blanked
from winchcad.core.solids import topology
from winchcad.core.solids.helices import sewn
from winchcad.core.solids.registry import builder, solid
from winchcad.core.tooth_tables import Frame, ToothTable, groove_ends, in_degrees, millimetres, tooth_table
from winchcad.elements.level_wind.profile.diamond_screw import Groove

_ERROR = 3e-4  # mm by which a flank's cubic arcs stray from their circle


@dataclass(frozen=True, kw_only=True)
class CrossGrooved(Blanked):
    """The blank has the groove's outer diameter from `start` to `end`, and nowhere else."""

    effort = 3

    groove: Groove
    start: float
    end: float

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        groove = self.groove
        diameters = f"{millimetres(groove.diameter)}, {millimetres(groove.root_diameter)}"
        yield tooth_table(
            "Crossing groove, square in section",
            ("Outside, root diameter", diameters),
            ("Width, along the axis", millimetres(groove.width)),
            ("Lead, right- and left-hand", millimetres(groove.lead)),
            ("Stroke", millimetres(groove.stroke)),
            ("Turns, there and back", str(groove.turns)),
            ("Each turn-around", f"a parabola over {in_degrees(2 * groove.turnaround)}"),
            groove_ends(groove.root_diameter, groove.stroke, groove.turns, frame),
        )


class _Node(NamedTuple):
    angle: float  # about the screw, from 0 to π
    z: float
    rise: float = 0


# Along a flank, in order of angle. A single node is a corner.
_Run = Sequence[_Node]


def _flank(groove: Groove, half_turn: int, side: int) -> _Run:
    """The upper (+1) or the lower flank of one half turn, which ends at the point of its land."""
    cut = 0 <= half_turn + side < groove.turns
    # Along the way out: an upper flank is cut short at its end, and a lower one at its start.
    start = half_turn * math.pi + (groove.gap if cut and side < 0 else 0)
    end = (half_turn + 1) * math.pi - (groove.gap if cut and side > 0 else 0)
    bends = groove.turnaround, math.pi * groove.turns - groove.turnaround
    breaks = [start, *(bend for bend in bends if start + 0.01 < bend < end - 0.01), end]
    step = (768 * _ERROR / groove.diameter) ** 0.25
    along = [start]
    for low, high in pairwise(breaks):
        along += np.linspace(low, high, math.ceil((high - low) / step) + 1)[1:].tolist()
    heights = (groove.position(along) + side * groove.width / 2).tolist()
    nodes = [
        _Node(each - half_turn * math.pi, z, groove.rise(each))
        for each, z in zip(along, heights, strict=True)
    ]
    # An odd half turn is on this half of the screw on its way back.
    return [_Node(math.pi - angle, z, -rise) for angle, z, rise in nodes[::-1]] if half_turn % 2 else nodes


def _knots(values: Sequence[float], degree: int) -> topology.Knots:
    return topology.knots(values, ends=degree + 1, inner=2)


def _handles(run: _Run) -> Iterator[tuple[_Node, float]]:
    """The poles of a Hermite cubic through the nodes: each lies on a node's tangent, so far along it."""
    yield run[0], 0
    for first, second in pairwise(run):
        third = (second.angle - first.angle) / 3
        yield from ((first, third), (second, -third))
    yield run[-1], 0


def _wall(groove: Groove, run: _Run, half: int) -> TopoDS_Shape:
    handles = list(_handles(run))
    poles = TColgp_Array2OfPnt(1, len(handles), 1, 2)
    for row, (node, step) in enumerate(handles, 1):
        point = complex(math.cos(node.angle), math.sin(node.angle)) * complex(1, step) / 2
        for column, diameter in enumerate((groove.root_diameter, groove.diameter), 1):
            z = node.z + step * node.rise
            poles.SetValue(row, column, gp_Pnt(diameter * point.real, half * diameter * point.imag, z))
    along, across = _knots([node.angle for node in run], 3), _knots((0, 1), 1)
    surface = Geom_BSplineSurface(poles, along[0], across[0], along[1], across[1], 3, 1)
    return BRepBuilderAPI_MakeFace(surface, 1e-7).Face()


def _unrolled(node: _Node, half: int, step: float = 0) -> gp_Pnt2d:
    angle = node.angle + step
    return gp_Pnt2d(angle if half > 0 else math.tau - angle, node.z + step * node.rise)


def _trace(run: _Run, half: int) -> Geom2d_Curve:
    if max(node.rise for node in run) - min(node.rise for node in run) < 1e-9:
        return GCE2d_MakeSegment(_unrolled(run[0], half), _unrolled(run[-1], half)).Value()
    handles = list(_handles(run))
    poles = TColgp_Array1OfPnt2d(1, len(handles))
    for index, (node, step) in enumerate(handles, 1):
        poles.SetValue(index, _unrolled(node, half, step))
    return Geom2d_BSplineCurve(poles, *_knots([abs(node.angle - run[0].angle) for node in run], 3), 3)


def _patch(diameter: float, lower: Sequence[_Run], upper: Sequence[_Run], half: int) -> TopoDS_Shape:
    """A face on a cylinder, between two rows of runs. Straight edges join what does not meet."""
    # Anticlockwise on the cylinder, whose angle runs the other way on the second half.
    there, back = (lower, upper) if half > 0 else (upper, lower)
    runs = [*there, *(run[::-1] for run in reversed(back))]
    cylinder, wire = Geom_CylindricalSurface(gp_Ax3(gp.XOY_s()), diameter / 2), BRepBuilderAPI_MakeWire()
    for run, following in zip(runs, [*runs[1:], runs[0]], strict=True):
        curves = [_trace(run, half)] if len(run) > 1 else []
        start, end = _unrolled(run[-1], half), _unrolled(following[0], half)
        curves += [GCE2d_MakeSegment(start, end).Value()] if start.Distance(end) > 1e-6 else []
        for curve in curves:
            edge = BRepBuilderAPI_MakeEdge(curve, cylinder).Edge()
            BRepLib.BuildCurve3d_s(edge, 1e-4)
            wire.Add(edge)
    return BRepBuilderAPI_MakeFace(cylinder, wire.Wire(), True).Face()


def _whole(run: _Run) -> list[_Run]:
    """The run, carried straight on from the point of its land to the middle of the crossing."""
    before = [[_Node(0, run[0].z)]] if run[0].angle > 1e-9 else []
    after = [[_Node(math.pi, run[-1].z)]] if run[-1].angle < math.pi - 1e-9 else []
    return [*before, run, *after]


def _faces(screw: CrossGrooved) -> Iterator[TopoDS_Shape]:
    groove = screw.groove
    flanks = [(_flank(groove, index, -1), _flank(groove, index, 1)) for index in range(groove.turns)]
    start, end = ([[_Node(0, z)], [_Node(math.pi, z)]] for z in (screw.start, screw.end))
    for half in (1, -1):
        for lower, upper in flanks:
            yield from (_wall(groove, lower, half), _wall(groove, upper, half))
            yield _patch(groove.root_diameter, _whole(lower), _whole(upper), half)
        for (_, below), (above, _) in pairwise(flanks):
            yield _patch(groove.diameter, [below], [above], half)
        yield _patch(groove.diameter, start, [flanks[0][0]], half)
        yield _patch(groove.diameter, [flanks[-1][1]], end, half)


@builder
def cross_grooved_solid(screw: CrossGrooved) -> TopoDS_Shape:
    def is_outside(face: TopoDS_Face) -> bool:
        surface = BRepAdaptor_Surface(face)
        cylinder = surface.GetType() == GeomAbs_Cylinder
        return bool(cylinder and abs(2 * surface.Cylinder().Radius() - screw.groove.diameter) < 1e-6)

    # Sewing changes the edges that it is given, and the blank's solid is shared.
    ends = (face for face in topology.faces(topology.copied(solid(screw.blank))) if not is_outside(face))
    return sewn((*ends, *_faces(screw)), "the faces of its groove")
