"""A printed precessional winch's own parts, each at +z of the drum's centre."""

import cmath
import math

from winchcad.catalog.bearings import Bearing
from winchcad.core.forms import Circle, Extruded, Machined, Revolved, at_each, machined, rod, stepped
from winchcad.core.part import Shape
from winchcad.elements.kit.hardware.record import ROD, KitScrew
from winchcad.elements.kit.hardware.shapes import blind_hole, flatted
from winchcad.elements.records import circle_points
from winchcad.machines.precessional.kit.record import INSERT_DEPTH, KitCrowns, KitHandWinch
from winchcad.machines.precessional.profile import Crowns
from winchcad.machines.precessional.shapes.face_teeth import FaceToothed
from winchcad.machines.precessional.shapes.parts import band_section, channel_cuts, plate_rim, tilted

_SHOULDER = 8  # bears on the inner ring of the rod's bearings


def hole_line(crowns: Crowns) -> float:
    """The angle that stays in place as a flange is turned over to the drum's other end."""
    return (math.pi + crowns.mirror_turn) / 2


def flange_screws(winch: KitHandWinch) -> tuple[tuple[float, float], ...]:
    spool = winch.drum
    first = hole_line(winch.gearbox.channel.crowns) + math.pi / spool.screw_count
    return circle_points(spool.screw_circle / 2, spool.screw_count, first)


def toothed_flange(winch: KitHandWinch) -> Shape:
    """Both have the cord's hole: they are one part, and their teeth are in step when the holes line up."""
    spool, channel, core = winch.drum, winch.gearbox.channel, winch.drum.core
    assert isinstance(core, Bearing)
    inside, screw, size = spool.winding.length / 2, spool.screw, 1.25 * spool.winding.rope.diameter
    face = inside + spool.flange_thickness
    band = band_section(channel, face)
    rim, bore = max(spool.flange_diameter / 2, band[0][0]), spool.bore / 2
    seat, floor = core.outer / 2, inside + core.width / 2  # of the drum's bearing
    body = Revolved(((0, inside), (rim, inside), (rim, face), *band, (0, face)))
    hollow = (seat, inside - 1), (seat, floor), (bore, floor + seat - bore), (bore, face + seat)
    middle = Revolved(((0, inside - 1), *hollow, (0, face + seat)))
    sunk = stepped(inside - 1, (screw.thread.clearance, inside + screw.grip), (screw.counterbore, face + 0.1))
    place = cmath.rect((spool.winding.barrel_diameter + size) / 2 + 0.5, hole_line(channel.crowns))
    hole = rod(size, inside - 1, face + 0.1, place.real, place.imag)
    blank = machined(body, middle, hole, *at_each(sunk, flange_screws(winch)))
    return FaceToothed(blank=blank, crowns=channel.crowns, face=face, both=False)


def sleeve(winch: KitHandWinch) -> Shape:
    half, core = winch.gearbox.sleeve_half_length, winch.drum.core
    assert isinstance(core, Bearing)
    ends = (rod(4 * core.bore, way * half, way * 3 * half) for way in (1, -1))
    body = machined(tilted(rod(core.bore, -2 * half, 2 * half), winch.gearbox.channel.crowns.nutation), *ends)
    return machined(body, Extruded(flatted(ROD), -half - 1, half + 1))


def distance_tube(gear: KitCrowns, play: float) -> Shape:
    """From the sleeve to a bearing of the rod."""
    start, end = gear.sleeve_half_length, gear.cheeks.web_start - play
    return machined(Extruded(Circle(_SHOULDER), start, end, (Circle(ROD.diameter),)))


def side_plate(gear: KitCrowns, holes: tuple[Circle, ...], *, drive_side: bool) -> Shape:
    """The `holes` are for the drive's inserts."""
    cheeks, channel, back = gear.cheeks, gear.channel, gear.cheeks.drive_face
    # The channel's inner wall. Its back leans at 45°, as far as the knot lets it.
    # It stands into the groove, whose cut must not coincide with a face.
    lowest, inside = channel.section[0], channel.crowns.inner_distance + 0.5
    lip = channel.point(inside, channel.lip)
    floor = channel.point(inside, channel.floor(channel.crowns.inner_distance))
    foot = min(cheeks.web_start, lowest[1] + lowest[0] - gear.knot_radius)
    wall = Revolved((lowest, lip, floor, (floor[0], back), (0, back), (0, foot), (gear.knot_radius, foot)))
    middle = stepped(
        0,
        (2 * gear.knot_radius, cheeks.web_start),
        (gear.bearing.outer, cheeks.web_start + gear.bearing.width),
        (_SHOULDER + 1, back + 1),
    )
    inserts = (rod(hole.diameter, back - INSERT_DEPTH, back + 1, hole.x, hole.y) for hole in holes)
    cuts = channel_cuts(channel, cheeks.rim_start - 1, cheeks.rim_diameter)
    return Machined((plate_rim(cheeks, drive_side=drive_side), wall), (middle, *cuts, *inserts))


def spacer(gear: KitCrowns) -> Shape:
    half, screw = gear.cheeks.rim_start, gear.cheeks.screw
    assert isinstance(screw, KitScrew)
    holes = (blind_hole(screw, way * half, -way) for way in (1, -1))
    return machined(rod(gear.cheeks.spacer_diameter, -half, half), *holes)
