"""A printed drum's barrel and flanges."""

import math

from winchcad.catalog.bearings import Bearing
from winchcad.core.forms import Extruded, Form, Machined, Revolved, at_each, keyed, machined, rod, stepped
from winchcad.core.part import Shape
from winchcad.elements.drum.groove import Grooved
from winchcad.elements.kit.drum.record import SEAT_SHOULDER, KitDrum
from winchcad.elements.kit.hardware.shapes import blind_hole
from winchcad.elements.records import circle_points


def screw_points(drum: KitDrum) -> tuple[tuple[float, float], ...]:
    return circle_points(drum.screw_circle / 2, drum.screw_count, math.pi / drum.screw_count)


def barrel(drum: KitDrum) -> Shape:
    """Centred on z = 0. It prints on its −z end, so the bearing's shoulder there is a cone."""
    winding, core, half = drum.winding, drum.core, drum.winding.length / 2
    bore: Form
    if isinstance(core, Bearing):
        seat, floor = core.outer / 2, half - core.width / 2
        inner = seat - SEAT_SHOULDER
        lower = (0, -half - 1), (seat, -half - 1), (seat, -floor), (inner, SEAT_SHOULDER - floor)
        upper = (inner, floor), (seat, floor), (seat, half + 1), (0, half + 1)
        bore = Revolved((*lower, *upper))
    else:
        bore = Extruded(keyed(drum.bore, core), -half - 1, half + 1)
    holes = (
        hole
        for side in (-1, 1)
        for hole in at_each(blind_hole(drum.screw, side * half, -side), screw_points(drum))
    )
    blank = machined(rod(winding.land_diameter, -half, half), bore, *holes)
    if not winding.grooved:
        return blank
    return Grooved(
        blank=blank,
        barrel_diameter=winding.barrel_diameter,
        length=winding.length,
        rope_diameter=winding.rope.diameter,
    )


def flange(drum: KitDrum, side: int, journal_length: float, *beyond: Form) -> Shape:
    """From its face on the barrel. Side 0 has the cord's hole; `beyond` stands on the journal's end."""
    screw, core, thickness = drum.screw, drum.core, drum.flange_thickness
    shoulder = thickness + drum.collar_lengths[side]
    body = stepped(
        0,
        (drum.flange_diameter, thickness),
        (drum.collar_diameter, shoulder),
        (drum.journal_diameter, shoulder + journal_length),
    )
    far = shoulder + journal_length + 100
    counterbored = stepped(-1, (screw.thread.clearance, screw.grip), (screw.counterbore, thickness + 1))
    cuts = list(at_each(counterbored, screw_points(drum)))
    if isinstance(core, Bearing):
        seat, floor, radius = core.outer / 2, core.width / 2, drum.bore / 2
        cuts.append(
            Revolved(
                ((0, -1), (seat, -1), (seat, floor), (radius, floor + seat - radius), (radius, far), (0, far))
            )
        )
    else:
        cuts.append(Extruded(keyed(drum.bore, core), -1, far))
    if side == 0:
        size = 1.25 * drum.winding.rope.diameter
        cuts.append(rod(size, -1, thickness + 1, (drum.winding.land_diameter + size) / 2 + 0.5))
    return Machined((body, *beyond), tuple(cuts))
