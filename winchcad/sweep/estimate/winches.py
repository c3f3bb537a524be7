"""A winch's own groups as lumps. z runs from the drum's centre towards the gearbox."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import Bushing
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.frame.record import Fairlead, Hawse
from winchcad.elements.level_wind.record import LevelWind
from winchcad.machines.winch.record import Winch
from winchcad.sweep.estimate.drive_ends import drive_end
from winchcad.sweep.estimate.lumps import ALUMINIUM, STEEL, Lump, around, rod, tube


def rope_mass(winding: Winding) -> float:
    return winding.rope.mass * winding.rope_length


def winch_lumps(winch: Winch, gearbox: Lump) -> Iterator[tuple[str, Lump]]:
    drum, frame, end = winch.drum, winch.frame, drive_end(winch.end)
    across, along = around(drum.spool.flange), (drum.start, drum.end)
    yield "drum_unit", Lump(STEEL * _drum(drum) + rope_mass(winch.winding), across, across, along)
    yield "frame", _frame(winch)
    yield "gearbox", gearbox.moved(drum.gear_face)
    if side := winch.reducer.side_input:
        height = side.y + end.y[0], side.y + end.y[1]
        beside = Lump(end.mass, (side.x - end.z[1], side.x), height, end.x)
        yield "drive", beside.moved(drum.gear_face + side.z)
    else:
        yield "drive", end.turned_back().moved(drum.motor_face)
    if shaft := winch.shaft:
        length = drum.gear_face - drum.motor_face + winch.reducer.input_end + winch.end.shaft_end
        mass = STEEL * rod(shaft.body, length) + 2 * shaft.bearings.bearing.mass
        yield "drive_shaft_unit", Lump(mass, across, across, along)
    if frame.fairlead:
        yield "fairlead", _fairlead(frame.fairlead, frame.support.half_width, frame.fairlead_height)
    if frame.level_wind:
        yield "level_wind", _level_wind(frame.level_wind, drum)


def _drum(drum: Drum) -> float:
    spool, seat = drum.spool, drum.seat
    inside, bore = spool.barrel - 2 * spool.wall, drum.socket.spline.major
    barrel = tube((spool.barrel + spool.land) / 2, inside, spool.length)
    # A flange thins from the barrel to its taper's end.
    thick = (spool.land + min(max(spool.taper, spool.land), spool.flange)) / 2
    flange = tube(thick, bore, spool.flange_thickness) + tube(spool.flange, thick, spool.rim_thickness)
    plug = tube(inside, bore, spool.plug)
    collars = tube(seat.collar, bore, drum.motor_support + drum.gear_support - 2 * spool.face)
    journals = tube(seat.bearing.bore, bore, 2 * seat.support_thickness + drum.drive_face)
    clamp = spool.anchor.length * spool.anchor.width * (spool.anchor.height - spool.rim_thickness) / 2
    return barrel + 2 * (flange + plug) + collars + journals + clamp


def _frame(winch: Winch) -> Lump:
    support, drum, bearing = winch.frame.support, winch.drum, winch.drum.seat.bearing
    top, width = min(support.half_width, support.centre_height), 2 * support.half_width
    outside_hub = width * (support.centre_height + top) - (2 - math.pi / 2) * top**2 - rod(support.hub, 1)
    # The rim, eight ribs and the metal round the feet's holes stand between the pockets.
    walls = 3.5 * width * support.rim + 4 * (width - support.hub) * support.rib
    walls = min(walls + 4 * support.foot_bolt.size * support.foot_depth, outside_hub)
    web = 0.78 * support.web + 0.22 * (support.top_web or support.web)  # by the pockets' shares of the area
    plate = outside_hub * web + walls * (support.thickness - web)
    plate += tube(support.hub, bearing.outer, support.thickness)
    bar = rod(support.tie_diameter, drum.motor_support + drum.gear_support)
    bearings = (
        STEEL * tube(bearing.outer, bearing.bore, bearing.width)
        if isinstance(bearing, Bushing)
        else bearing.mass
    )
    bolts = 2 * rod(support.foot_bolt.size, 4 * support.foot_bolt.size)
    boss, tie = support.tie_diameter / 2 + 3, support.tie_point
    across, high = around(max(width, 2 * (tie.real + boss))), max(top, tie.imag + boss)
    mass = 2 * (ALUMINIUM * (plate + bar) + STEEL * bolts + bearings)
    return Lump(mass, across, (-support.centre_height, high), (drum.motor_face, drum.gear_face))


def _fairlead(guide: Fairlead, front: float, height: float) -> Lump:
    if isinstance(guide, Hawse):
        face = (guide.bolt_spacing + guide.margin / 2) * guide.height - 1.5 * guide.opening * guide.slot
        depth, tall, mass = guide.thickness, guide.height, ALUMINIUM * face * guide.thickness
    else:
        depth, tall = guide.upright_depth + guide.roller / 2, guide.height + 8
        inside = 2 * (guide.inner_width + guide.inner_height)
        mass = STEEL * (rod(guide.roller, inside) + 0.9 * inside * guide.wall * depth)
    return Lump(mass, (front, front + depth), around(tall, height), around(guide.opening))


def _level_wind(wind: LevelWind, drum: Drum) -> Lump:
    traverse, bracket, centre = wind.traverse, wind.bracket, wind.centre
    carriage, wheel, length = traverse.carriage, traverse.driven, drum.gear_face - drum.motor_face
    tall = carriage.screw_height - carriage.guide_height
    steel = (
        rod((traverse.groove.diameter + traverse.groove.root) / 2, length)
        + rod(wind.guide_bar.diameter, length)
        + 0.9 * rod(2 * wheel.radius, wheel.thickness)
        + 2 * carriage.half_width * tall * carriage.spine
        + 2 * rod(carriage.rollers.diameter, carriage.high - carriage.low)
    )
    plate = (centre.real + bracket.boss - bracket.back) * (tall + 2 * bracket.boss) * bracket.thickness
    front = centre.real + max(wind.loop.large.reach, carriage.front)
    return Lump(
        STEEL * steel + 1.5 * ALUMINIUM * plate,
        (0, front),
        (0, centre.imag + wind.loop.large.reach),
        (drum.motor_face - wind.guide_bar.washer - wind.guide_bar.screw.head_height, drum.gear_face),
    )
