"""A flexspline's solid, round as it is made or bent by its wave.

A smooth cup is sewn from a few faces and drilled. Its collar is then swapped for the teeth, with no boolean.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp, gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopAbs import TopAbs_SHELL, TopAbs_WIRE
from OCP.TopoDS import TopoDS, TopoDS_Shape

from winchcad.core.forms import Change, Corner, Form, Machined, Revolved, Worked
from winchcad.core.part import Shape
from winchcad.core.solids import topology
from winchcad.core.solids.machining import boolean, form_solid
from winchcad.core.solids.outlines import corner_path, path_wire
from winchcad.core.solids.registry import builder
from winchcad.core.tooth_tables import (
    Frame,
    ToothTable,
    basic_rows,
    finish_rows,
    millimetres,
    span_row,
    tooth_table,
)
from winchcad.formulas import tooth_finish
from winchcad.reducers.strain_wave.record import Cup
from winchcad.reducers.strain_wave.shapes.outlines import oval_poles, oval_wire, row_wire, ruled_face

_SEWING_TOLERANCE = 0.002


@dataclass(frozen=True)
class FlexedCup(Worked):
    effort = 3

    cup: Cup
    cuts: tuple[Form, ...]  # in its boss
    angle: float | None = None  # of the wave's crest; None for the round part

    def features(self) -> Machined:
        return Machined((), self.cuts)

    def printed(self, change: Change) -> Shape:
        return replace(self, cuts=change(self.features()).cuts)

    def bent(self, crest: float) -> Shape:
        return replace(self, angle=round(float(crest % math.pi), 9))

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        cup, teeth = self.cup, self.cup.teeth
        gear = teeth.module, teeth.teeth, teeth.shift
        walls = f"{millimetres(cup.wall)}, {millimetres(cup.diaphragm_thickness)}"
        yield tooth_table(
            "Flexspline's teeth, 20°, measured round",
            *basic_rows(*gear, teeth.tip_diameter, teeth.root_diameter),
            span_row(*gear, 0, (teeth.root_diameter + teeth.module / 2, teeth.tip_diameter)),
            *finish_rows(tooth_finish.FLEXSPLINE, teeth.module),
            ("Bore", f"{millimetres(teeth.bore)} H7 *"),
            ("Wall, diaphragm", f"{walls}, each ±3 % *"),
        )


def _levels(cup: Cup) -> tuple[float, float, float, float]:
    """z where the wall leaves the corner, where the rim starts, and where the teeth start and end."""
    start = cup.teeth_middle - cup.face_width / 2
    return cup.diaphragm_thickness + 3 * cup.wall, start - cup.lip_length, start, start + cup.face_width


def _floor(cup: Cup) -> tuple[Corner, ...]:
    """The part that stays round, from the outside of the wall to its inside."""
    inside, top = cup.teeth.bore / 2, _levels(cup)[0]
    step = cup.boss_thickness - cup.diaphragm_thickness
    return (
        (inside + cup.wall, top),
        (inside + cup.wall, 0, 1.5 * cup.wall),
        (cup.bore / 2, 0),
        (cup.bore / 2, cup.boss_thickness),
        (cup.boss_diameter / 2, cup.boss_thickness),
        (cup.boss_diameter / 2, cup.diaphragm_thickness, 0.4 * step),
        (inside, cup.diaphragm_thickness, cup.wall),
        (inside, top),
    )


def _wall(cup: Cup) -> tuple[tuple[float, float], ...]:
    """From the inside of the floor, round the open end, to its outside."""
    teeth, (low, rim_start, start, end) = cup.teeth, _levels(cup)
    inside, tip = teeth.bore / 2, teeth.tip_diameter / 2
    # Just under the roots, so that the teeth's end faces have some height everywhere.
    rim = teeth.root_diameter / 2 - 0.05 * teeth.module
    taper = rim_start - min(8 * (rim - inside), (rim_start - low) / 2)
    outside = ((rim, cup.length), (rim, end), (tip, end), (tip, start), (rim, start), (rim, rim_start))
    return (
        (inside, low),
        (inside, rim_start),
        (inside, cup.length),
        *outside,
        (inside + cup.wall, taper),
        (inside + cup.wall, low),
    )


def _bent(cup: Cup, angle: float) -> TopoDS_Shape:
    """The rim is bent alike along its length. Behind it, the wave fades evenly to nothing at the floor."""
    low, rim_start, _, _ = _levels(cup)
    sewing = BRepBuilderAPI_Sewing(_SEWING_TOLERANCE)
    floor = path_wire(corner_path(_floor(cup)), upright=True)
    for face in topology.faces(BRepPrimAPI_MakeRevol(floor, gp.OZ_s(), math.tau).Shape()):
        surface = BRepAdaptor_Surface(face, False)
        # The closed section has one face too many, where the wall will stand.
        if surface.GetType() != GeomAbs_Plane or abs(surface.Plane().Location().Z() - low) > 1e-6:
            sewing.Add(face)
    rings = [
        (oval_poles(cup.teeth.wave, radius, angle, min((z - low) / (rim_start - low), 1)), z, radius)
        for radius, z in _wall(cup)
    ]
    for first, second in pairwise(rings):
        if first[1] != second[1]:
            sewing.Add(ruled_face(first[0], first[1], second[0], second[1]))
            continue
        inner, outer = (
            oval_wire(poles, z) for poles, z, _ in sorted((first, second), key=lambda ring: ring[2])
        )
        face = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, first[1]), gp_Dir(0, 0, 1)), outer, False)
        face.Add(TopoDS.Wire(inner.Reversed()))
        sewing.Add(face.Face())
    sewing.Perform()
    (shell,) = topology.pieces(sewing.SewedShape(), TopAbs_SHELL)
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shell))


def _toothed(body: TopoDS_Shape, teeth: TopoDS_Shape, start: float, end: float) -> TopoDS_Shape:
    """The outline `teeth` replaces the outside of the collar between the two flat faces at these z."""
    prism = BRepPrimAPI_MakePrism(topology.moved(teeth, z=start), gp_Vec(0, 0, end - start))
    outlines = {start: prism.FirstShape().Reversed(), end: prism.LastShape()}
    shell, others, collar = [], [], []
    for face in topology.faces(body):
        surface = BRepAdaptor_Surface(face, False)
        flat = surface.GetType() == GeomAbs_Plane
        level = next((z for z in outlines if flat and abs(surface.Plane().Location().Z() - z) < 1e-6), None)
        if level is None:
            others.append(face)
            continue
        outer, new = BRepTools.OuterWire_s(face), TopoDS.Face(face.EmptyCopied())
        collar += topology.edges(outer)
        holes = [wire for wire in topology.pieces(face, TopAbs_WIRE) if not wire.IsSame(outer)]
        for wire in (*holes, outlines[level]):
            BRep_Builder().Add(new, wire)
        shell.append(new)
    for face in others:
        if not any(edge.IsSame(other) for edge in topology.edges(face) for other in collar):
            shell.append(face)
    return topology.enclosed([*shell, *(face.Reversed() for face in topology.faces(prism.Shape()))])


@builder
def flexspline_solid(shape: FlexedCup) -> TopoDS_Shape:
    cup, angle, (_, _, start, end) = shape.cup, shape.angle, _levels(shape.cup)
    body = form_solid(Revolved((*_floor(cup), *_wall(cup)))) if angle is None else _bent(cup, angle)
    drilled = topology.only_solid(boolean(BRepAlgoAPI_Cut(), body, shape.cuts)) if shape.cuts else body
    return _toothed(drilled, row_wire(cup.teeth.flexspline(angle)), start, end)
