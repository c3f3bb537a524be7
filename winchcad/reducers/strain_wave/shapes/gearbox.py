"""The reducer's rings, hubs, shaft and housing, where they stand. z runs outwards, and y is up."""

import math

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Machined,
    Outline,
    Pierced,
    Placed,
    Revolved,
    at_each,
    machined,
    radial,
    rod,
    splined,
    stepped,
    steps,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import keyseat, tapped_hole
from winchcad.elements.free_spool.shapes import UP, boss, ring_holes
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.records import END_FLOAT, RUN_OUT
from winchcad.elements.shafts.shapes import spindle_bore, spindle_shaft, stepped_shaft
from winchcad.reducers.strain_wave.record import SHAFT_COLLAR, CircularSpline, Flexspline, WaveReducer
from winchcad.reducers.strain_wave.shapes.flexspline import FlexedCup
from winchcad.reducers.strain_wave.shapes.outlines import WaveRing

_PLUG_PAD = 2
Stages = tuple[tuple[float, float], ...]


def flexspline(item: Flexspline) -> FlexedCup:
    hole = rod(item.bolts.screw.through_diameter, -1, item.cup.boss_thickness + 1)
    return FlexedCup(item.cup, at_each(hole, item.bolts.points))


def circular_spline(
    item: CircularSpline, outside: Outline | None = None, cuts: tuple[Form, ...] = ()
) -> Shape:
    """From z = 0, which is the face with any tapped holes."""
    if item.bolts:
        cuts = at_each(tapped_hole(item.bolts.screw, 0, 1), item.bolts.points)
    blank, teeth = Extruded(outside or Circle(item.outer_diameter), 0, item.width), WaveRing(item.teeth)
    return machined(Pierced(machined(blank, *cuts), teeth, 0, item.width))


def _lug_outline(reducer: WaveReducer) -> Outline:
    assert reducer.lugs
    return splined(reducer.lugs, math.pi / reducer.lugs.count)


def _held_rim(reducer: WaveReducer) -> tuple[Outline, tuple[Form, ...]]:
    """Its outline, and its holes from z = 0."""
    if reducer.clutch:
        middle = (reducer.held_end - reducer.held_start) / 2
        return Circle(reducer.bore - 0.05), ring_holes(reducer.bore, reducer.clutch, middle)
    return _lug_outline(reducer), ()


def held_circular_spline(reducer: WaveReducer) -> Shape:
    return circular_spline(reducer.circular_spline, *_held_rim(reducer))


def held_dish(reducer: WaveReducer) -> Shape:
    """From z = 0 at its rim. The flexspline stands on a raised seat, and on a pilot."""
    cup, bolts = reducer.flexspline.cup, reducer.flexspline.bolts
    length = reducer.held_end - reducer.held_start
    (outline, holes), seat = _held_rim(reducer), reducer.boss_face - reducer.held_start
    hub = stepped(seat - cup.boss_thickness, (cup.bore, seat), (cup.boss_diameter, 1))
    cuts = [
        *holes,
        rod(reducer.generator.bore + 3, seat - cup.boss_thickness - 1, length + 1),
        *at_each(tapped_hole(bolts.screw, seat, 1), bolts.points),
    ]
    hole_depth = reducer.clutch.depth if reducer.clutch else 0
    rim = reducer.inner_diameter / 2 - hole_depth - 0.02 * reducer.bore - 3
    if rim > cup.boss_diameter / 2 + 8:  # there is room for a pocket, which leaves the web
        inner, floor, top = cup.boss_diameter / 2, reducer.web_thickness, length + 1
        cuts.append(Revolved(((inner, top), (inner, floor, 2), (rim, floor, 2), (rim, top))))
    return Machined((Extruded(outline, 0, length), hub), tuple(cuts))


def output_hub(reducer: WaveReducer) -> Shape:
    """Its spline goes into the output, and it holds the generator's near bearing."""
    cup, bearing, spline = reducer.flexspline.cup, reducer.shaft.bearing, reducer.socket.spline
    face = reducer.drive_face
    floor = reducer.hub_end - bearing.width
    relief = (bearing.outer + bearing.bore) / 2 + 0.2 * (bearing.outer - bearing.bore)
    inside = steps(
        face - RUN_OUT,
        (reducer.passage_diameter, floor - 1.5),
        (relief, floor),
        (bearing.outer, reducer.hub_end),
    )
    outside: tuple[Corner, ...]
    if bolts := reducer.circular_spline.bolts:
        ring, web = reducer.circular_spline, face + reducer.web_thickness
        top, lip = face + bolts.screw.grip, (reducer.inner_diameter - 3) / 2
        under = ring.teeth.ring_root_diameter / 2 + 0.5
        outside = (
            (cup.bore / 2, web, 2),
            (under, web, 2),
            (under, top),
            (ring.outer_diameter / 2, top),
            (ring.outer_diameter / 2, top + 3),
            (lip, top + 3),
            (lip, face, -1),
        )
        holes = at_each(rod(bolts.screw.through_diameter, face - 1, top + 0.1), bolts.points)
    else:
        seat, bolts, radius = reducer.boss_face, reducer.flexspline.bolts, cup.boss_diameter / 2
        outside = (cup.bore / 2, seat), (radius, seat, -0.5), (radius, face, -1)
        holes = at_each(tapped_hole(bolts.screw, seat, -1), bolts.points)
    neck, spline_end = spline.minor / 2 - 0.05, face - RUN_OUT
    body = Revolved((*inside, (cup.bore / 2, reducer.hub_end), *outside, (neck, face), (neck, spline_end)))
    bore = (Circle(reducer.passage_diameter),) if reducer.passage_diameter else ()
    return Machined((body, Extruded(splined(spline), face - reducer.socket.length, spline_end, bore)), holes)


def ring_start(reducer: WaveReducer) -> float:
    """z of the retaining ring in front of the generator."""
    return reducer.teeth_middle - reducer.generator.hub_length / 2 - reducer.shaft.ring.thickness


def _seat(reducer: WaveReducer, end: float) -> Stages:
    """The shaft's stages from its near end to the far bearing."""
    ring, seat = reducer.shaft.ring, reducer.generator.bore
    groove = ring_start(reducer) + ring.thickness
    collar = reducer.collar_start + SHAFT_COLLAR
    return (
        (reducer.shaft.bearing.bore, reducer.hub_end),
        (seat, groove - ring.groove_width),
        (ring.groove_diameter, groove),
        (seat, reducer.collar_start),
        (seat + 2 * max(2, round(0.1 * seat)), collar),
        (seat, end),
    )


def _keyseat(reducer: WaveReducer) -> Form:
    joint, seat = reducer.generator.key, reducer.generator.bore
    return keyseat(joint, reducer.teeth_middle, seat / 2 - joint.key.shaft_depth, seat)


def generator_shaft(reducer: WaveReducer) -> Shape:
    """A winch's, whose drive shaft plugs into its near end."""
    bearing, socket, start = reducer.shaft.bearing, reducer.shaft.socket, reducer.input_start
    assert socket
    stages = *_seat(reducer, reducer.body_end), (bearing.bore, reducer.body_end + bearing.width)
    body, floor = stepped_shaft(start, stages, bearings=(bearing,)), reducer.input_end + 0.5
    run_out = stepped(floor, (socket.major + 1, floor + RUN_OUT))
    return machined(body, _keyseat(reducer), Extruded(splined(socket), start - 1, floor + 1), run_out)


def spindle_start(reducer: WaveReducer, spindle: Spindle) -> float:
    return reducer.body_end + 0.5 + spindle.collar_length


def input_shaft(reducer: WaveReducer, spindle: Spindle) -> tuple[Shape, float]:
    """A lone reducer's, with the generator's seat on it, and the z of its spindle."""
    start = spindle_start(reducer, spindle)
    head = tuple((diameter, z - start) for diameter, z in _seat(reducer, reducer.body_end - 0.5))
    body, seat = spindle_shaft(spindle, reducer.input_start - start, head)
    return machined(body, seat, Placed(_keyseat(reducer), z=-start)), start


def plug_place(reducer: WaveReducer) -> tuple[float, float]:
    """z of the two plugs, and the radius at which they are seated."""
    return reducer.mounting.bolts.screw.grip + reducer.plug.size + 3, reducer.outer_diameter / 2 + _PLUG_PAD


def housing(reducer: WaveReducer) -> Shape:
    """A tube with a flange at each end."""
    bolts, cover, end = reducer.mounting.bolts, reducer.cover, reducer.body_end
    outer, bore = reducer.outer_diameter / 2, reducer.bore - 1 if reducer.lugs else reducer.bore
    shoulder, back = reducer.held_start - END_FLOAT, end - math.ceil(cover.screw.engagement + 0.5)
    section: tuple[Corner, ...] = (
        *steps(0, (reducer.inner_diameter, shoulder), (bore, end)),
        (cover.flange_diameter / 2, end),
        (cover.flange_diameter / 2, back, -0.5),
        (outer, back, 1),
        (outer, bolts.screw.grip, 1),
        (bolts.flange_diameter / 2, bolts.screw.grip, -0.5),
        (bolts.flange_diameter / 2, 0),
    )
    (z, seat), plug = plug_place(reducer), reducer.plug
    root = math.sqrt(outer**2 - plug.size**2) - 0.5
    pad = rod(1.8 * plug.size, root, seat)
    plug_hole = rod(plug.tap_drill, reducer.inner_diameter / 2 - 2, seat + 1)
    stock: tuple[Form, ...] = (Revolved(section), *(radial(pad, angle, z) for angle in (UP, -UP)))
    cuts = (
        *at_each(rod(bolts.screw.through_diameter, -1, bolts.screw.grip + 0.1), bolts.points),
        *at_each(rod(cover.screw.thread.tap_drill, back - 0.1, end + 1), cover.points),
        *(radial(plug_hole, angle, z) for angle in (UP, -UP)),
    )
    if reducer.clutch:
        body, hole = boss(reducer.bore, reducer.outer_diameter, reducer.clutch, reducer.held_middle)
        return Machined((*stock, body), (*cuts, hole))
    return Machined(stock, (*cuts, Extruded(_lug_outline(reducer), shoulder, end + 1)))


def cover(reducer: WaveReducer, spindle: Spindle | None) -> Shape:
    """Its spigot centres it, and keeps the held rim in place."""
    bolts, face, bearing = reducer.cover, reducer.body_end, reducer.shaft.bearing
    back, spigot = face + bolts.screw.grip, reducer.held_end + END_FLOAT
    middle: tuple[Corner, ...]
    if spindle:
        stages = [(diameter, spindle_start(reducer, spindle) + z) for diameter, z in spindle_bore(spindle)]
        middle = (
            *steps(face, *stages),
            (spindle.nose_diameter / 2, stages[-1][1], -1),
            (spindle.nose_diameter / 2, back, 1),
        )
    else:
        floor, radius = face + bearing.width + END_FLOAT, reducer.flexspline.cup.bore / 2 + 2
        pocket = steps(face, (bearing.outer, floor), (0.7 * bearing.outer + 0.3 * bearing.bore, floor + 1.5))
        middle = (*pocket, (0, floor + 1.5), (0, reducer.end), (radius, reducer.end, 2), (radius, back, 2))
    rim, inner = bolts.flange_diameter / 2, reducer.inner_diameter / 2 - 2
    section = (
        *middle,
        (rim, back, -1),
        (rim, face),
        (reducer.bore / 2, face),
        (reducer.bore / 2, spigot, -0.5),
        (inner, spigot),
        (inner, face),
    )
    hole = rod(bolts.screw.through_diameter, face - 0.1, back + 1)
    return machined(Revolved(section), *at_each(hole, bolts.points))
