"""The worm gearbox's housing and cover. z = 0 is the wheel's mid-plane, and the cover is towards +z."""

import math
from itertools import product

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Polygon,
    Revolved,
    at_each,
    machined,
    radial,
    rod,
    stepped,
    steps,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import tapped_hole
from winchcad.elements.records import BoltCircle
from winchcad.reducers.worm.alone.record import FOOT_ROOT, Feet
from winchcad.reducers.worm.dog_clutch.record import INDEX_DEPTH
from winchcad.reducers.worm.record import OIL_LEVEL, SPIGOT, WormGearbox, WormReducer, lip_bore


def _along_worm(gearbox: WormGearbox, form: Form, tilt: float = math.pi / 2) -> Form:
    return Placed(form, y=gearbox.mesh.pair.centre_distance, tilt=tilt)


def _tapped(bolts: BoltCircle, face: float) -> tuple[Form, ...]:
    return at_each(tapped_hole(bolts.screw, face, -1), bolts.points)


def filler_height(gearbox: WormGearbox) -> float:
    """Of the filler plug's seat, over the middle of the worm."""
    case = gearbox.case
    return gearbox.mesh.pair.centre_distance + case.tunnel_bore / 2 + max(case.wall + 2, case.plug.size)


def plug_points(gearbox: WormGearbox) -> tuple[tuple[float, float], ...]:
    """In the cover: the drain, and the one that shows the oil's level."""
    radius = gearbox.case.plug_circle / 2
    return (0, -radius), (radius * math.cos(OIL_LEVEL), -radius * math.sin(OIL_LEVEL))


def _tunnel(gearbox: WormGearbox, screws: BoltCircle, depth: float) -> tuple[list[Form], list[Form]]:
    """Stock and cuts. At the drive's end it has a boss of that depth, which is tapped for the `screws`."""
    case, shaft, fixed = gearbox.case, gearbox.input, gearbox.input.fixed
    seat, centre = -shaft.bearing_start + 3, gearbox.mesh.pair.centre_distance
    # The boss runs on into the barrel, and so leaves no crevice beside it.
    joined = math.sqrt(max((case.bore / 2) ** 2 - max(centre - fixed.flange_diameter / 2, 0) ** 2, 25))
    tapped = max(fixed.screws.screw.hole_depth + 2, fixed.face - joined)
    # A winch's carrier is sunk into the face, and needs a wall around it.
    around = shaft.collar_diameter if shaft.screws else shaft.collar_diameter + 2 * case.wall
    outside = stepped(
        -shaft.face,
        (max(screws.flange_diameter, around), min(depth - shaft.face, seat - 1)),
        (max(shaft.collar_diameter, case.tunnel_bore) + 2 * case.wall, seat),
        (case.tunnel_bore + 2 * case.wall, fixed.face - tapped),
        (fixed.flange_diameter, fixed.face),
    )
    recess = () if shaft.screws else ((shaft.collar_diameter, 2 - shaft.carrier_end),)
    bore = stepped(
        -shaft.face - 1, *recess, (shaft.floating.outer, seat - 2), (case.tunnel_bore, fixed.face + 1)
    )
    height = filler_height(gearbox)
    stock = [_along_worm(gearbox, outside), radial(rod(1.8 * case.plug.size, centre, height), math.pi / 2, 0)]
    cuts = [
        *(_along_worm(gearbox, each) for each in (bore, *_tapped(fixed.screws, fixed.face))),
        radial(rod(case.plug.tap_drill, centre, height + 1), math.pi / 2, 0),
        *(_along_worm(gearbox, each, -math.pi / 2) for each in _tapped(screws, shaft.face)),
    ]
    return stock, cuts


def _housing(
    gearbox: WormGearbox, start: float, stock: list[Form], cuts: list[Form], *neck: tuple[float, float]
) -> Shape:
    """From z = `start`, a `neck` may lead to the closed end, in steps of an outside diameter up to a z."""
    case, shaft = gearbox.case, gearbox.output
    barrel, inside = case.bore + 2 * case.wall, case.plate_thickness - case.back
    widest = max(barrel, neck[-1][0] if neck else 0)
    rim = case.face - case.screws.screw.hole_depth - 2
    body = stepped(start, *neck, (widest, inside), (barrel, rim), (case.flange_diameter, case.face))
    seal = -case.back + shaft.seal.width
    chamber: tuple[Corner, ...] = (
        (0, -case.back - 1),
        *steps(
            -case.back - 1,
            (shaft.seal.outer, seal),
            (shaft.seal.outer - 2, -shaft.bearing_end),
            (shaft.bearing.outer, -shaft.bearing_start),
        ),
        (shaft.boss_diameter / 2, -shaft.bearing_start),
        (shaft.boss_diameter / 2, inside, 2),
        (case.bore / 2, inside, 2),
        (case.bore / 2, case.face),
        # The worm's bosses may stand out beyond the cover's face.
        (case.flange_diameter / 2 + 1, case.face),
        (case.flange_diameter / 2 + 1, case.face + case.flange_diameter),
        (0, case.face + case.flange_diameter),
    )
    return Machined((body, *stock), (Revolved(chamber), *_tapped(case.screws, case.face), *cuts))


def winch_housing(reducer: WormReducer) -> Shape:
    gearbox, bolts, start = reducer.gearbox, reducer.mounting.bolts, -reducer.middle
    stock, cuts = _tunnel(gearbox, reducer.base, reducer.flange_thickness)
    cuts += (
        rod(reducer.mounting.spigot_diameter, start - 1, -gearbox.case.back),
        *at_each(rod(bolts.screw.through_diameter, start - 1, start + bolts.screw.grip + 0.1), bolts.points),
    )
    if clutch := reducer.clutch:
        side, z = reducer.pad_distance, start + clutch.pivot
        pad = Hull((Circle(clutch.boss_diameter + 4, 0, clutch.arm_length), Circle(clutch.pad_width)))
        stock.append(radial(Extruded(pad, -side, side), 0, z))
        cuts.append(radial(rod(clutch.shaft_diameter, -side - 1, side + 1, 0, clutch.arm_length), 0, z))
        drop = clutch.arm_length * (1 - math.cos(clutch.swing_angle))
        for x in (clutch.travel / 2, -clutch.travel / 2):
            hole = rod(clutch.index_diameter + 0.2, side - INDEX_DEPTH - 1, side + 1, x, drop)
            cuts.append(radial(hole, 0, z))
    neck = (bolts.flange_diameter, start + bolts.screw.grip), (reducer.neck_diameter, -gearbox.case.back)
    return _housing(gearbox, start, stock, cuts, *neck)


def footed_housing(gearbox: WormGearbox, feet: Feet) -> Shape:
    case, screws = gearbox.case, gearbox.input.screws
    assert screws
    stock, cuts = _tunnel(gearbox, screws, screws.screw.hole_depth + 2)
    edge, saddle, top = feet.length / 2, FOOT_ROOT * case.flange_diameter / 2, feet.thickness - feet.height
    half = (
        (edge, -feet.height, 0),
        (edge, top, -1),
        (saddle, top, 2),
        (0.6 * case.bore / 2, -0.6 * case.bore / 2, 0),
    )
    mirrored = tuple((-x, y, size) for x, y, size in reversed(half))
    stock.append(Extruded(Polygon((*half, *mirrored)), -case.back, case.face))
    middle = (case.face - case.back) / 2
    hole = rod(feet.bolt.thread.clearance, -feet.height - 1, top + 0.1)
    along, across = feet.spacing_along / 2, feet.spacing_across / 2
    for x, z in product((along, -along), (middle + across, middle - across)):
        cuts.append(Placed(radial(hole, math.pi / 2, z), x))
    return _housing(gearbox, -case.back, stock, cuts)


def cover(gearbox: WormGearbox) -> Shape:
    case, shaft = gearbox.case, gearbox.output
    outside, floor = case.face + case.plate_thickness, shaft.bearing_end + 1.5
    top, lip = max(outside, floor + case.wall), lip_bore(shaft.bearing)
    section: tuple[Corner, ...] = (
        *steps(
            shaft.bearing_start,
            (shaft.bearing.outer, shaft.bearing_end),
            (lip, max(floor, top - case.plate_thickness)),
            (0, top),
        ),
        (shaft.boss_diameter / 2, top, -1),
        (shaft.boss_diameter / 2, outside),
        (case.flange_diameter / 2, outside, -0.8),
        (case.flange_diameter / 2, case.face),
        (case.bore / 2, case.face),
        (case.bore / 2, case.face - SPIGOT, -0.5),
        (case.bore / 2 - 2.5, case.face - SPIGOT),
        (case.bore / 2 - 2.5, case.face),
        (shaft.boss_diameter / 2, case.face, 2),
        (shaft.boss_diameter / 2, shaft.bearing_start),
    )
    return machined(
        Revolved(section),
        *at_each(rod(case.screws.screw.thread.clearance, case.face - 0.1, outside + 1), case.screws.points),
        *at_each(rod(case.plug.tap_drill, case.face - 0.1, outside + 1), plug_points(gearbox)),
    )
