"""The worm and the wheel with what sits on their shafts. Each shaft runs along its own z, from the mesh."""

import math

from winchcad.core.forms import (
    Corner,
    Extruded,
    Form,
    Machined,
    Placed,
    Revolved,
    at_each,
    machined,
    rectangle,
    rod,
    shaft_spline,
    splined,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import keyseat
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.drive_end.shapes import shaft_end
from winchcad.elements.records import END_FLOAT, SplineJoint
from winchcad.elements.shafts.shapes import stepped_shaft
from winchcad.reducers.worm import record
from winchcad.reducers.worm.dog_clutch.record import PLAY
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import NUT_PITCH, STAND_OFF, FixedEnd, KeyedEnd, WormGearbox, shoulder
from winchcad.reducers.worm.shapes.gears import Hobbed, Threaded


def _keyseat(end: KeyedEnd, middle: float) -> Form:
    return keyseat(end.key, middle, end.diameter / 2 - end.key.key.shaft_depth, end.diameter)


def nut_end(fixed: FixedEnd) -> float:
    return fixed.end + fixed.nut_length


def worm(gearbox: WormGearbox, drive: DriveEnd | None) -> Shape:
    """The drive is towards −z."""
    pair, shaft, fixed = gearbox.mesh.pair, gearbox.input, gearbox.input.fixed
    half, journal, ring = pair.worm_length / 2, shaft.floating.bore, -shaft.bearing_end
    stock: tuple[Form, ...] = ()
    cuts: tuple[Form, ...]
    if isinstance(shaft.end, KeyedEnd):
        step = -shaft.carrier_end - STAND_OFF
        start, first = step - shaft.end.length, (shaft.end.diameter, step)
        cuts = (_keyseat(shaft.end, step - shaft.end.length / 2),)
    else:
        assert drive
        start = -shaft.face - drive.brake.spline_start
        first = shaft.end.joint.spline.major, -shaft.carrier_end - 1
        stock, cuts = shaft_end(drive, -shaft.face)
    stages = (
        first,
        (journal, ring - shaft.ring.groove_width),
        (shaft.ring.groove_diameter, ring),
        (journal, -shaft.bearing_start),
        (min(shoulder(shaft.floating), shaft.body_diameter), 2 - shaft.bearing_start),
        (shaft.body_diameter, -half),
        (pair.worm.root_diameter, half),
        (shaft.body_diameter, fixed.start - fixed.lip_thickness - 2),
        (shoulder(fixed.bearing), fixed.start),
        (fixed.bearing.bore, fixed.end - 1),
        (fixed.bearing.bore - NUT_PITCH, nut_end(fixed) + 1),
    )
    body = stepped_shaft(
        start,
        stages,
        chamfered=drive is None,
        bearings=(shaft.floating, fixed.bearing),
        free=(shoulder(shaft.floating), shoulder(fixed.bearing), *(first[:1] if drive else ())),
    )
    return Threaded(Machined((body, *stock), cuts), pair.worm, pair.worm_length)


def lock_nut(fixed: FixedEnd) -> Shape:
    """With four slots for a hook spanner."""
    outer = max(shoulder(fixed.bearing), fixed.bearing.bore + 6)
    notch = rectangle(outer / 2 - max(1.5, 0.035 * outer), outer, -0.06 * outer, 0.06 * outer)
    slot = Extruded(notch, -1, fixed.nut_length + 1)
    slots = (Placed(slot, spin=index * math.pi / 2) for index in range(4))
    return machined(tube(outer, fixed.bearing.bore - NUT_PITCH, 0, fixed.nut_length, 0.5), *slots)


def _flanged(inside: tuple[Corner, ...], outside: tuple[Corner, ...], fixed: FixedEnd) -> Shape:
    """Turned between those two sides, and drilled for the fixed end's screws."""
    hole = rod(fixed.screws.screw.thread.clearance, fixed.face - 1, fixed.face + 3 * fixed.flange_thickness)
    return machined(Revolved((*inside, *reversed(outside))), *at_each(hole, fixed.screws.points))


def bearing_sleeve(fixed: FixedEnd) -> Shape:
    start, end = fixed.start - fixed.lip_thickness, fixed.face + fixed.flange_thickness
    inside = steps(start, (record.lip_bore(fixed.bearing), fixed.start), (fixed.bearing.outer, end))
    outside = steps(start, (fixed.sleeve_diameter, fixed.face), (fixed.flange_diameter, end))
    return _flanged(inside, outside, fixed)


def bearing_cap(fixed: FixedEnd) -> Shape:
    bearing, face = fixed.bearing, fixed.face + fixed.flange_thickness
    bore, floor, back = record.lip_bore(bearing), nut_end(fixed) + 2.5, face + fixed.flange_thickness
    top = max(floor + 3, back)
    outside = steps(fixed.end, (bearing.outer, face), (fixed.flange_diameter, back), (bore + 6, top))
    return _flanged(steps(fixed.end, (bore, floor), (0, top)), outside, fixed)


def seal_carrier(shaft: record.WormShaft) -> Shape:
    """Here z runs outwards, towards the drive."""
    end, seal, screws = shaft.carrier_end, shaft.seal, shaft.screws
    start = min(shaft.bearing_end + shaft.ring.groove_width + shaft.ring.edge + 1, end - seal.width - 2)
    collar = shaft.face if screws else end - 2
    inside = steps(start, (seal.bore + 2, end - seal.width), (seal.outer, end))
    outside = steps(start, (shaft.floating.outer, collar), (shaft.collar_diameter, end))
    holes = (
        at_each(rod(screws.screw.thread.clearance, collar - 0.1, end + 1), screws.points) if screws else ()
    )
    return machined(Revolved((*inside, *reversed(outside))), *holes)


def rim(pair: WormPair, wheel: record.Wheel) -> Shape:
    half, flange = pair.face_width / 2, wheel.flange_thickness
    inside = steps(-half, (wheel.rim_bore, 0), (wheel.spigot_diameter, flange), (wheel.rim_bore, half))
    blank = Revolved((*inside, (pair.seat_diameter / 2, half), (pair.seat_diameter / 2, -half)))
    holes = at_each(rod(wheel.bolts.screw.through_diameter, -0.1, flange + 0.1), wheel.bolts.points)
    return Hobbed(machined(blank, *holes), pair)


def wheel_hub(wheel: record.Wheel) -> Shape:
    half, spline, screw = wheel.half_length, wheel.joint.spline, wheel.bolts.screw
    # Its middle is relieved from both sides, down to a web.
    web, ring = wheel.web_thickness, wheel.spigot_diameter - 2 * max(0.5 * wheel.flange_thickness, 3)
    side = [
        (wheel.boss_diameter, -wheel.disc_thickness),
        (wheel.rim_bore - 2, 0),
        (wheel.spigot_diameter, wheel.flange_thickness),
        (wheel.boss_diameter, half),
    ]
    body = Revolved((*steps(-half, *side), (spline.minor / 2 - 0.5, half), (spline.minor / 2 - 0.5, -half)))
    spans = ((0, half), (-half, -web)) if ring > wheel.boss_diameter + 24 else ()
    reliefs = (tube(ring, wheel.boss_diameter + 4, *span) for span in spans)
    reamed = max(screw.fitted - screw.grip, 0)
    hole = stepped(-half, (screw.hole_diameter, -reamed), (screw.thread.size + 1, 0))
    bore = Extruded(splined(spline), -half - 1, half + 1)
    return machined(body, bore, *reliefs, *at_each(hole, wheel.bolts.points))


def wheel_shaft_spline(reducer: record.WormReducer) -> tuple[float, float]:
    """Where a winch's wheel shaft is splined for the clutch or the drum."""
    clutch, face = reducer.clutch, reducer.drive_face
    ends = (clutch.start + PLAY, clutch.spline_end) if clutch else (face - reducer.socket.length, face + 2)
    return ends[0] - reducer.middle, ends[1] - reducer.middle


def wheel_shaft(gearbox: WormGearbox, spline: tuple[float, float] | None = None) -> Shape:
    """A winch's has a `spline` between those two z, and a lone reducer's a key."""
    shaft, end, back = gearbox.output, gearbox.output.end, gearbox.case.back
    half, journal, hub = shaft.wheel.half_length, shaft.bearing.bore, shaft.wheel.joint.spline
    stock: list[Form] = []
    cuts: list[Form] = []
    if isinstance(end, SplineJoint):
        assert spline
        start, first = spline[1], (min(end.spline.major, journal - 0.5), -back - 1)
        stock.append(Extruded(shaft_spline(end.spline), *spline))
    else:
        start, first = -back - STAND_OFF - end.length, (end.diameter, -back - STAND_OFF)
        cuts.append(_keyseat(end, start + end.length / 2))
    # The collar's inner face carries the hub, and its outer one the bearing's inner ring.
    stages = (
        first,
        (journal, -shaft.bearing_start),
        (shoulder(shaft.bearing), 1 - shaft.bearing_start),
        (shaft.collar_diameter, -half),
        (journal, shaft.bearing_end - 0.5),
    )
    stock.append(Extruded(shaft_spline(hub), -half, half - END_FLOAT))
    body = stepped_shaft(
        start, stages, chamfered=spline is None, bearings=(shaft.bearing,), free=(first[0],) if spline else ()
    )
    return Machined((body, *stock), tuple(cuts))


def wheel_spacer(gearbox: WormGearbox) -> Shape:
    """From the hub to the cover's bearing."""
    shaft = gearbox.output
    start, end, bore = shaft.wheel.half_length, shaft.bearing_start, (shaft.bearing.bore + 0.2) / 2
    outside = steps(start, (shaft.collar_diameter, end - 1), (shoulder(shaft.bearing), end))
    return machined(Revolved(((bore, start), *outside, (bore, end))))
