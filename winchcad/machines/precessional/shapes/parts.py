"""The precessional winch's own parts. z runs from the drum's centre, and the crank is at −z."""

import math

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Revolved,
    at_each,
    machined,
    radial,
    rod,
    stepped,
    steps,
    tube,
)
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Shape
from winchcad.elements.bought import tapped_hole
from winchcad.elements.drive_end.shapes import shaft_end
from winchcad.elements.drum.record import PILOT_DEPTH
from winchcad.elements.records import END_FLOAT, Screw
from winchcad.machines.precessional.record import (
    FERRULE_DIAMETER,
    FERRULE_LENGTH,
    LAND,
    ROOT_FILLET,
    Channel,
    Cheeks,
    Crankshaft,
    PrecessionalWinch,
    ToothedDrum,
)
from winchcad.machines.precessional.shapes.face_teeth import FaceToothed

_CHORDS = 3  # that stand for an arc of a sphere


def band_section(channel: Channel, face: float) -> list[Corner]:
    """The ring that the teeth are cut from: up its outside from z = `face`, and down its inside."""
    crowns, (inner, outer) = channel.crowns, channel.band_radii
    # Under the inner wall's sweep, it need not follow the sphere.
    top, low = crowns.crest_latitude + 0.02, max(channel.foot_latitude, math.asin(face / inner))
    # A chord of the inner sphere would sag into the wall's way.
    inner /= math.cos((top - low) / (2 * _CHORDS))
    outside = [(outer, crowns.skirt_latitude), (outer, top)]
    inside = [(inner, top + (low - top) * step / _CHORDS) for step in range(_CHORDS + 1)]
    corners = [(radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in (*outside, *inside)]
    return [(corners[0][0], face), *corners, (corners[-1][0], face)]


def toothed_drum(winch: PrecessionalWinch) -> Shape:
    drum, cage = winch.drum, winch.shaft.cage
    inside, band = drum.length / 2, band_section(winch.channel, drum.face)
    rim = max(drum.flange_diameter / 2, band[0][0])
    seat, hollow = drum.face - cage.width - 1, max(drum.barrel_diameter / 2 - drum.wall, cage.outer / 2)
    # A boring bar reaches in about half as far as the bore is wide, and leaves the flange its root.
    hollow = min(hollow, 0.75 * cage.outer) if seat > 5 else cage.outer / 2
    # Beyond the rope's flange, the corner under the teeth carries nothing, and the neck keeps its thickness.
    for_neck = rim - band[-1][0] - 0.42 * drum.flange_thickness
    chamfer = max(min(rim - drum.flange_diameter / 2, for_neck, band[1][1] - inside - 2), 0)
    half: list[Corner] = [
        (drum.barrel_diameter / 2, inside, ROOT_FILLET * drum.rope_diameter),
        (rim - chamfer, inside, 1),
        (rim, inside + chamfer),
        *([(rim, drum.face), *band] if chamfer < drum.flange_thickness else band[1:]),
        (cage.outer / 2, drum.face),
        (cage.outer / 2, seat),
        (hollow, seat - min(hollow - cage.outer / 2, 0.6 * seat)),
    ]
    hole = rod(drum.rope_diameter + 0.6, inside - 0.1, drum.face + 0.1, 0, drum.anchor_radius)
    blank = machined(Revolved((*half, (hollow, 0), (drum.barrel_diameter / 2, 0))))
    return FaceToothed(blank=blank, crowns=winch.channel.crowns, face=drum.face, holes=(hole,))


def anchored_rope(drum: ToothedDrum) -> Shape:
    """From z = 0 on the flange's inner face."""
    return machined(rod(drum.rope_diameter, 0, drum.flange_thickness + FERRULE_LENGTH * drum.rope_diameter))


def ferrule(drum: ToothedDrum) -> Shape:
    rope = drum.rope_diameter
    return machined(tube(FERRULE_DIAMETER * rope, rope, 0, FERRULE_LENGTH * rope, 0.1 * rope))


def tilted(form: Form, nutation: float) -> Form:
    """About x."""
    return Placed(Placed(form, spin=-math.pi / 2), tilt=-nutation, spin=math.pi / 2)


def crankshaft(winch: PrecessionalWinch) -> Shape:
    shaft, drum, end, face = winch.shaft, winch.drum, winch.end, winch.cheeks.drive_face
    cage, ring, groove = shaft.cage, shaft.ring, drum.ring_start
    reach = shaft.shoulder_position + cage.bore
    # A collar between the cages keeps them apart, and passes through the drum's bore.
    seat = drum.face - cage.width - END_FLOAT
    half = steps(
        0,
        (shaft.collar_diameter, seat),
        (cage.bore, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (cage.bore, reach),
    )
    corners = ((0, reach), (0, -reach), *((radius, -z) for radius, z, *_ in reversed(half)), *half)
    ends = (rod(3 * cage.bore, way * shaft.shoulder_position, way * 2 * reach) for way in (1, -1))
    journal = machined(tilted(Revolved(corners), winch.channel.crowns.nutation), *ends)
    far = shaft.main_end - END_FLOAT
    # In one piece, the main journals could fill the rings' grooves.
    root = shaft.shoulder_position - 0.5
    near = stepped(
        -face - end.brake.spline_start,
        (end.shaft.joint.spline.major, -far - 1),
        (shaft.main_cage.bore, -root),
    )
    stock, cuts = shaft_end(end, -face)
    # The bore stops short of the step down to the spline.
    depth = max(far - 0.6 * shaft.bore, shaft.shoulder_position)
    radius = shaft.bore / 2
    drilled = Revolved(((0, -depth), (radius, 0.3 * shaft.bore - depth), (radius, far + 1), (0, far + 1)))
    return Machined((near, rod(shaft.main_cage.bore, root, far), journal, *stock), (*cuts, drilled))


def race(shaft: Crankshaft) -> Shape:
    width = shaft.main_end - shaft.main_start
    return machined(tube(shaft.race_diameter, shaft.main_cage.outer, 0, width, 0.3))


def roller(channel: Channel, play: float = 0.02) -> Shape:
    """Along its own z, from the apex."""
    (start, end), slope = channel.roller_ends, math.tan(channel.crowns.cone_angle)
    bore = channel.pin_diameter / 2 + play
    corners = (bore, start), (start * slope, start, -0.2), (end * slope, end, -0.2), (bore, end)
    return machined(Revolved(corners))


def channel_cuts(channel: Channel, below: float, beyond: float) -> tuple[Form, ...]:
    """The groove, open down to z = `below`, and the pins' holes, which run on `beyond` the outer wall."""
    crowns = channel.crowns
    inner, outer = crowns.inner_distance, crowns.outer_distance
    sin, cos = math.sin(crowns.latitude), math.cos(crowns.latitude)
    corners = (
        (inner, min((below - inner * sin) / cos, channel.lip - 1)),
        (inner, channel.floor(inner)),
        (outer, channel.floor(outer)),
        (outer, min((below - outer * sin) / cos, channel.lip - 1)),
    )
    hole = rod(channel.pin_diameter, inner - channel.wall - 0.5, outer + channel.wall + beyond)
    tilt, count = math.pi / 2 - crowns.latitude, crowns.rollers
    holes = (Placed(hole, tilt=tilt, spin=math.tau * index / count) for index in range(count))
    return Revolved(tuple(channel.point(*corner) for corner in corners)), *holes


def fixings(cheeks: Cheeks, *, drive_side: bool) -> list[tuple[tuple[float, float], Screw]]:
    """The crank's plate is drawn at +z too, and turned over about y."""
    joints = (cheeks.spacer_points, cheeks.screw), (cheeks.eye.points, cheeks.eye.screw)
    return [((-x if drive_side else x, y), screw) for points, screw in joints for x, y in points]


def plate_rim(cheeks: Cheeks, *inner: Circle, drive_side: bool) -> Extruded:
    screws = fixings(cheeks, drive_side=drive_side)
    ears = [
        Circle(max(screw.thread.socket_head + LAND, screw.seat_diameter + 1), *point)
        for point, screw in screws
    ]
    # The eye's last screw pushes towards the plate's edge.
    ears[-1] = Circle(max(ears[-1].diameter, cheeks.eye.ear_diameter), *screws[-1][0])
    holes = (Circle(screw.thread.clearance, *point) for point, screw in screws)
    outline = Hull((Circle(cheeks.rim_diameter), *ears))
    return Extruded(outline, cheeks.rim_start, cheeks.rim_end, (*inner, *holes))


def side_plate(winch: PrecessionalWinch, *, drive_side: bool) -> Shape:
    """At +z. Turned over, its rollers stand opposite the other crown's."""
    channel, cheeks, shaft, inside = winch.channel, winch.cheeks, winch.shaft, winch.channel.section[-1][0]
    opening = 2 * channel.point(channel.crowns.outer_distance + channel.wall / 2, channel.lip)[0]
    rim = tube(cheeks.rim_diameter - 0.5, opening - 2 * channel.wall, cheeks.rim_start, cheeks.rim_end)
    web_end = cheeks.web_start + cheeks.web_thickness
    reach = max(inside, winch.drum.ferrule_sweep(channel.crowns.nutation)[1]) + 0.4 * channel.wall
    if drive_side:
        # The hub ends in a boss, as thick as the brake's screws need.
        hub_end, boss = cheeks.drive_face, max(winch.end.base.flange_diameter, shaft.hub_diameter)
        boss_start = min(max(hub_end - winch.end.base.screw.hole_depth - 1, cheeks.web_start), hub_end)
    else:
        hub_end = boss_start = shaft.main_end + LAND
        boss = shaft.hub_diameter
    back = channel.section[-1][1]
    # The web rises to the channel's back, like a dish.
    middle = Revolved(
        (
            (0, shaft.main_start),
            (shaft.hub_diameter / 2, shaft.main_start),
            (shaft.hub_diameter / 2, cheeks.web_start),
            (reach, cheeks.web_start),
            (reach, max(back, web_end)),
            (min(inside, reach) - 3, web_end),
            (0, web_end),
        )
    )
    # The groove is left to its cut: faces that coincide make a boolean slow.
    ring = Revolved((channel.section[0], *channel.section[-3:]))
    # The pins' holes take most of the time, and both plates share this.
    crown = Machined(
        (ring, rim, middle), channel_cuts(channel, cheeks.rim_start - 1, channel.pin_diameter), shared=True
    )
    stock = (
        crown,
        plate_rim(cheeks, Circle(cheeks.rim_diameter - 1.5), drive_side=drive_side),
        stepped(shaft.main_start, (shaft.hub_diameter, boss_start), (boss, hub_end)),
    )
    stages = [(shaft.race_diameter, shaft.main_end)]
    # A screw's hole may reach into the crown's own rim.
    cuts: list[Form] = [
        rod(screw.thread.clearance, cheeks.rim_start - 1, cheeks.rim_end + 0.1, *point)
        for point, screw in fixings(cheeks, drive_side=drive_side)
    ]
    if drive_side:
        stages += [(shaft.main_cage.bore + 1, hub_end - PILOT_DEPTH), (winch.end.opening, hub_end + 1)]
        cuts += at_each(tapped_hole(winch.end.base.screw, hub_end, -1), winch.end.base.points)
    return Machined(stock, (stepped(shaft.main_start - 1, *stages), *cuts))


def _tapped_ends(screw: Screw, half: float) -> tuple[Form, ...]:
    return tuple(tapped_hole(screw, way * half, -way) for way in (1, -1))


def spacer(cheeks: Cheeks) -> Shape:
    half = cheeks.rim_start
    return machined(tube(cheeks.spacer_diameter, 0, -half, half, 0.4), *_tapped_ends(cheeks.screw, half))


def eye_mark(cheeks: Cheeks) -> Mark:
    """The lower mouth of the eye's hole."""
    eye = cheeks.eye
    return Mark(feature=Feature.MOUNTING_HOLE, x=eye.centre, y=eye.y - eye.thickness / 2, outwards=(0, -1, 0))


def mounting_eye(cheeks: Cheeks) -> Shape:
    """In place. Its hole runs along y."""
    eye, half, size = cheeks.eye, cheeks.rim_start, cheeks.eye.inset
    corners = (
        Circle(2, way * (half - 1), -x) for way in (1, -1) for x in (eye.front - 1, eye.front - 4 * size + 1)
    )
    outline = Hull((*corners, Circle(eye.hole_diameter + 2 * eye.land, 0, -eye.centre)))
    shackle = Circle(eye.hole_diameter, 0, -eye.centre)
    plate = Extruded(outline, eye.y - eye.thickness / 2, eye.y + eye.thickness / 2, (shackle,))
    holes = (Placed(hole, x, y) for x, y in eye.points for hole in _tapped_ends(eye.screw, half))
    return machined(radial(plate, math.pi / 2, 0), *holes)
