"""The drum, its rope and the rope's clamp. z runs from the drum's centre; the anchor is on the −z flange."""

import cmath
import math
from functools import partial

from winchcad.catalog.materials import material
from winchcad.core.check import figure
from winchcad.core.forms import (
    Corner,
    Extruded,
    Form,
    Machined,
    Placed,
    Polygon,
    Revolved,
    at_each,
    machined,
    rectangle,
    rod,
    splined,
    steps,
)
from winchcad.core.part import Colour, Part, Shape
from winchcad.elements.bought import tapped_hole
from winchcad.elements.drum.groove import Grooved
from winchcad.elements.drum.record import RELIEF_HEIGHT, ROOT_FILLET, Anchor, Drum, Spool, Winding
from winchcad.elements.drum.section import bore_stages, boss_fillet, flange_root, flange_taper
from winchcad.elements.level_wind.record import Traverse


def end_outline(
    spool: Spool,
    side: int,
    journal: float,
    collar: float,
    shoulder: float,
    end: float,
    *,
    traverse: Traverse | None = None,
    fillet: float = 0.15,
) -> list[Corner]:
    """The outside of one end, from the barrel to the journal's face. Distances count from the centre."""
    inside, flange = spool.length / 2, spool.flange_diameter / 2
    hub: list[tuple[float, float, float]] = [(collar / 2, spool.face, spool.foot_fillet)]
    if traverse:
        # A boss and a spigot for the level wind's sprocket.
        boss, spigot, plane = traverse.driver.boss_diameter / 2, traverse.driver.bore / 2, traverse.plane
        top = plane + traverse.driver.wheel.thickness
        hub = [
            (boss, spool.face, boss_fillet(spool, traverse)),
            (boss, plane, 0),
            (spigot, plane, 0),
            (spigot, top, 0),
            (collar / 2, top, 0.5),
        ]
    root, thin = flange_taper(spool, hub[0][0], hub[0][2])
    corners = [
        *((radius, inside + z, size) for radius, z, size in flange_root(spool)),
        (flange, inside, 0.3 * spool.rim_thickness),
        (flange, inside + spool.rim_thickness, -0.5),
        (thin, inside + spool.rim_thickness, 0),
        (root, spool.face, 0),
        *hub,
        (collar / 2, shoulder, 0),
        (journal / 2, shoulder, fillet),
        (journal / 2, end, -0.8),
    ]
    return [(radius, side * z, size) for radius, z, size in corners]


def _rope_hole(spool: Spool) -> Form:
    """The hole lies just above the fillet and a little before the clamp, so that the rope lies flat."""
    rope = spool.rope_diameter
    size = rope + min(1, 0.2 * rope)
    # Outside, a collar that is thicker than the barrel would block it. The clamp stands clear of that too.
    past_collar = spool.anchor.radius - spool.anchor.width / 2 + 0.5
    above = max(ROOT_FILLET * rope, RELIEF_HEIGHT * spool.relief_depth) + 0.05 * rope
    centre = cmath.rect(size / 2 + max(spool.land_diameter / 2 + above, past_collar), -0.2)
    return rod(size, -spool.face - 0.2, 0.2 - spool.length / 2, centre.real, centre.imag)


def drum_from(spool: Spool, section: list[Corner], *cuts: Form) -> Shape:
    """That section revolved, with the anchor's pad, the rope's hole and any grooves."""
    anchor, inside = spool.anchor, -spool.length / 2
    half_length, half_width = anchor.length / 2, anchor.width / 2
    outline = rectangle(-half_length, half_length, anchor.radius - half_width, anchor.radius + half_width, 2)
    pad = Extruded(outline, inside - anchor.pad_thickness, inside - 0.5 * spool.rim_thickness)
    holes = at_each(tapped_hole(anchor.screw, inside - anchor.pad_thickness, 1), anchor.points)
    blank = Machined((Revolved(tuple(section)), pad), (*holes, _rope_hole(spool), *cuts))
    if not spool.grooved:
        return blank
    return Grooved(
        blank=blank,
        barrel_diameter=spool.barrel_diameter,
        length=spool.length,
        rope_diameter=spool.rope_diameter,
    )


def drum(item: Drum) -> Shape:
    """A tube welded between two hubs."""
    spool, seat, socket_start = item.spool, item.seat, item.end - item.socket.length
    spline = item.socket.spline
    inside = steps(item.start, *bore_stages(item), (spline.minor - 1, item.end))
    outline = partial(
        end_outline, spool, journal=seat.bearing.bore, collar=seat.collar_diameter, fillet=seat.fillet
    )
    driven = outline(1, shoulder=item.gear_support - seat.stand_off, end=item.end, traverse=item.traverse)
    idle = outline(-1, shoulder=item.motor_support - seat.stand_off, end=-item.start)
    socket = Extruded(splined(spline), socket_start - 1, item.end + 1)
    holes: tuple[Form, ...] = ()
    if item.traverse:
        bolts = item.traverse.driver.bolts
        holes = at_each(tapped_hole(bolts.screw, item.traverse.plane, -1), bolts.points)
    return drum_from(spool, [*inside, *reversed(driven), *idle], socket, *holes)


def wound_rope(winding: Winding) -> Shape:
    """One solid. Its outside shows the turns, and how far the top layer is filled."""
    rope, half = winding.rope.diameter, winding.length / 2
    fillet = 0 if winding.grooved else ROOT_FILLET * rope
    count = max(math.floor(winding.turns), 1)
    on_top = max(round(count * winding.top_share), 1)
    # Very many turns would only swell the files.
    stride = math.ceil(count / 60)
    pitch = winding.length / count
    turns = range(0, count if winding.layers > 1 else on_top, stride)
    # Its own corners clear the flanges' fillets. A chamfer would be cut short on the low side of one layer.
    land = winding.land_diameter / 2
    corners: list[Corner] = [(land, fillet - half), (land + fillet, -half)]
    for turn in turns:
        # Layers are laid there and back.
        top = turn < on_top if winding.layers % 2 else turn >= count - on_top
        radius = winding.barrel_diameter / 2 + (winding.layers if top else winding.layers - 1) * rope
        left, right = -half + turn * pitch, -half + min(turn + stride, count) * pitch
        edge = 0.28 * min(right - left, rope)
        crest = (radius, left + edge), (radius, right - edge)
        corners += [(radius - edge, left), *crest, (radius - edge, right)]
    end = corners[-1][1]
    return machined(Revolved((*corners, (land + fillet, end), (land, end - fillet))))


def clamp(anchor: Anchor) -> Shape:
    """From z = 0 on the pad to the screws' heads, centred on their row, which runs along x."""
    rope, grip, half, end = anchor.rope_diameter, anchor.screw.grip, anchor.width / 2, anchor.length / 2
    section = Polygon(((-0.6 * rope, -half), (-0.6 * rope, half), (-grip, half, -1), (-grip, -half, -1)))
    grooves = (
        Placed(rod(rope, -end - 1, end + 1, -rope / 2, side * anchor.rope_offset), tilt=math.pi / 2)
        for side in (-1, 1)
    )
    holes = (rod(anchor.screw.thread.clearance, 0, grip + 1, x) for x, _ in anchor.points)
    return machined(Placed(Extruded(section, -end, end), tilt=math.pi / 2), *grooves, *holes)


def clamped_rope(anchor: Anchor) -> Shape:
    """One of the two lengths under the clamp, placed like it."""
    rope = anchor.rope_diameter
    return machined(Placed(rod(rope, -anchor.length / 2, anchor.length / 2, -rope / 2), tilt=math.pi / 2))


def rope_parts(winding: Winding, end: Shape) -> tuple[Part, Part]:
    """What is wound on, and its anchored end."""
    rope = winding.rope
    stuff = material("hmpe" if rope.fibre else "carbon_steel")
    colour = Colour.FIBRE_ROPE if rope.fibre else Colour.STEEL_ROPE
    strength = f"least breaking force {figure(rope.breaking_force / 1000)} kN"
    designation = f"{rope.name}, {winding.rope_length:g} m, {strength}"
    shape, mass = wound_rope(winding), winding.rope_mass
    wound = Part("rope", shape, stuff, colour, designation, mass, rope.generic, kept_with="drum")
    return wound, Part("clamped_rope", end, stuff, colour, designation, 0, listed=False)
