"""Face teeth, whose flanks are ruled through the drum's centre."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.GeomAbs import GeomAbs_C2
from OCP.GeomAPI import GeomAPI_PointsToBSpline
from OCP.gp import gp, gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TopoDS import TopoDS_Shape, TopoDS_Wire

from winchcad.core.curves.involute import Array
from winchcad.core.forms import Blanked, Form, Machined
from winchcad.core.solids import topology
from winchcad.core.solids.machining import cut, form_solid, glued
from winchcad.core.solids.registry import builder, solid
from winchcad.core.tooth_tables import Frame, ToothTable, finish_rows, in_degrees, millimetres, tooth_table
from winchcad.formulas import tooth_finish
from winchcad.machines.precessional.profile import Crowns

_POINTS = 40  # on a flank
_FIT = 0.001  # mm, at the rollers


@dataclass(frozen=True, kw_only=True)
class FaceToothed(Blanked):
    """A blank that gets teeth wherever it stands beyond z = `face`."""

    effort = 4

    crowns: Crowns
    face: float
    both: bool = True  # the blank is a half, from z = 0, and is joined to its point reflection
    holes: tuple[Form, ...] = ()  # cut after that

    def features(self) -> Machined:
        return Machined((self.blank,), self.holes)

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        crowns = self.crowns
        rollers = f"{in_degrees(crowns.latitude)}, {in_degrees(crowns.cone_angle)}"
        teeth = f"{in_degrees(crowns.valley_latitude)}, {in_degrees(crowns.crest_latitude)}"
        contact = f"{millimetres(crowns.inner_distance)} to {millimetres(crowns.outer_distance)}"
        yield tooth_table(
            "Face teeth, on each flange",
            ("Form", "The envelope of the rollers: mill it from the STEP file"),
            ("Teeth, rollers", f"{crowns.teeth}, {crowns.rollers}"),
            ("Nutation", in_degrees(crowns.nutation)),
            ("Rollers' latitude, half cone", rollers),
            ("Latitude of root, crest", teeth),
            ("Contact, from the centre", contact),
            ("Backlash", millimetres(crowns.backlash)),
            # The deepest shear under a roller grows with its radius, as under a tooth with its module.
            *finish_rows(tooth_finish.FACE_TEETH, crowns.distance * math.sin(crowns.cone_angle)),
        )


def _flanks(crowns: Crowns) -> list[Array]:
    """The two of one tooth, from crest to root and on, seen from the centre on the plane z = 1."""
    sides = []
    for first in (-math.pi / 2, math.pi / 2):
        fine = np.linspace(first, first + math.pi, 400)
        points = crowns.flank(fine)
        # Evenly by length and by bend together, as the root is reached within a small turn of the crank.
        steps = np.diff(points, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        bends = np.linalg.norm(np.gradient(steps / lengths[:, None], axis=0), axis=1)
        measure = np.r_[0, np.cumsum(lengths / lengths.sum() + bends / bends.sum())]
        points = crowns.flank(np.interp(np.linspace(0, 2, _POINTS), measure, fine))
        sides.append(points / points[:, 2:])
    return sides


def _outline(crowns: Crowns, heights: tuple[float, float]) -> list[TopoDS_Wire]:
    """The same curves at each height, so that the rulings between them go through the centre."""
    origin, middle = gp_Pnt(), crowns.distance * math.sin(crowns.latitude)
    curves = []
    for side in _flanks(crowns):
        points = TColgp_Array1OfPnt(1, len(side))
        for index, point in enumerate((middle * side).tolist(), 1):
            points.SetValue(index, gp_Pnt(*point))
        curves.append(GeomAPI_PointsToBSpline(points, 3, 5, GeomAbs_C2, _FIT).Curve())
    wires = []
    for height in heights:
        wire = BRepBuilderAPI_MakeWire()
        for tooth in range(crowns.teeth):
            for curve in curves:
                turned = curve.Rotated(gp.OZ_s(), -math.tau * tooth / crowns.ratio)
                wire.Add(BRepBuilderAPI_MakeEdge(turned.Scaled(origin, height / middle)).Edge())
        wires.append(wire.Wire())
    return wires


@builder
def face_toothed_solid(shape: FaceToothed) -> TopoDS_Shape:
    loft = BRepOffsetAPI_ThruSections(True, True)
    loft.CheckCompatibility(False)
    for wire in _outline(shape.crowns, (shape.face + 0.2, shape.crowns.outer_distance)):
        loft.AddWire(wire)
    body = cut(solid(shape.blank), [loft.Shape()])
    if shape.both:
        # Cutting the teeth is most of the winch's building time, so it is done once.
        body = glued(body, topology.moved(topology.copied(body), tilt=math.pi, spin=shape.crowns.mirror_turn))
    return cut(body, [form_solid(hole) for hole in shape.holes]) if shape.holes else body
