"""A drum with a helical groove for its rope."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape

from winchcad.core.forms import Blanked
from winchcad.core.numerals import number
from winchcad.core.solids import topology
from winchcad.core.solids.helices import end_cap, on_cylinder, screwed, section_arc, sewn
from winchcad.core.solids.outlines import path_wire
from winchcad.core.solids.registry import builder, solid
from winchcad.core.tooth_tables import Frame, ToothTable, groove_ends, millimetres, tooth_table
from winchcad.elements.drum.record import GROOVE_DEPTH, GROOVE_PITCH, GROOVE_RADIUS, turns_per_layer


@dataclass(frozen=True, kw_only=True)
class Grooved(Blanked):
    """A drum whose barrel, turned to the diameter of the lands, gets a right-hand groove."""

    effort = 3

    barrel_diameter: float
    length: float
    rope_diameter: float

    def tooth_tables(self, frame: Frame) -> Iterator[ToothTable]:
        rope = self.rope_diameter
        turns = turns_per_layer(self.length, rope, grooved=True)
        yield tooth_table(
            "Rope groove, right-hand",
            ("Diameter at its bottom", millimetres(self.barrel_diameter)),
            ("Radius, depth", f"{millimetres(GROOVE_RADIUS * rope)}, {millimetres(GROOVE_DEPTH * rope)}"),
            ("Pitch", millimetres(GROOVE_PITCH * rope)),
            ("Turns", number(turns)),
            groove_ends(self.barrel_diameter, turns * GROOVE_PITCH * rope, round(2 * turns), frame),
        )


@builder
def grooved_solid(drum: Grooved) -> TopoDS_Shape:
    rope, end = drum.rope_diameter, drum.length / 2
    size, pitch = GROOVE_RADIUS * rope, GROOVE_PITCH * rope
    land = drum.barrel_diameter / 2 + GROOVE_DEPTH * rope
    centre = drum.barrel_diameter / 2 + size
    spread = math.acos((centre - land) / size)
    half_width, lead = size * math.sin(spread), pitch / math.tau
    halves = round(2 * turns_per_layer(drum.length, rope, grooved=True))
    start = -pitch * halves / 4
    section = section_arc(centre, start, size, math.pi - spread, math.pi + spread)
    # The rise errs with the pitch over the cube of the spans, and must stay inside the sewing tolerance.
    spans = math.ceil(8 * max(pitch / 10, 1) ** (1 / 3))
    faces = []
    for side in (0, 1):
        first, last = side * math.pi, (side + 1) * math.pi
        # From flange to flange: the z of every edge across this half of the barrel, at its two sides.
        edges = [(-end, -end)]
        for half in range(side, halves, 2):
            faces.append(screwed(section, half * math.pi, math.pi, lead, spans))
            middle = start + half * pitch / 2
            edges += [(middle + offset, middle + offset + pitch / 2) for offset in (-half_width, half_width)]
        edges.append((end, end))
        for low, high in zip(edges[::2], edges[1::2], strict=True):
            corners = (first, low[0]), (last, low[1]), (last, high[1]), (first, high[0])
            faces.append(on_cylinder(land, corners))
    upper, lower = complex(land, start + half_width), complex(land, start - half_width)
    mouth = path_wire([(upper, complex(drum.barrel_diameter / 2, start)), (lower, None)], upright=True)
    faces += [end_cap(mouth, 0, lead), end_cap(mouth, halves * math.pi, lead)]

    def is_barrel(face: TopoDS_Face) -> bool:
        surface = BRepAdaptor_Surface(face)
        if surface.GetType() != GeomAbs_Cylinder or abs(surface.Cylinder().Radius() - land) >= 1e-6:
            return False
        return bool(abs(surface.LastVParameter() - surface.FirstVParameter() - drum.length) < 1e-4)

    # Sewing changes the edges that it is given, and the blank's solid is shared.
    blank = topology.faces(topology.copied(solid(drum.blank)))
    return sewn([*faces, *(face for face in blank if not is_barrel(face))])
