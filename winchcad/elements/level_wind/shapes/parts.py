"""A level wind's made parts. Unless said otherwise, z runs along the drum and the screw is on the z axis."""

import math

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
    keyed,
    machined,
    radial,
    rectangle,
    rod,
    stepped,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import keyseat, tapped_hole
from winchcad.elements.level_wind.record import (
    HUB_STEP,
    Carriage,
    DrumSprocket,
    Follower,
    GuideBar,
    LevelWind,
    Traverse,
)
from winchcad.elements.level_wind.shapes.chain import PlateWheel
from winchcad.elements.level_wind.shapes.diamond_screw import CrossGrooved
from winchcad.elements.records import END_FLOAT, circle_points

CHAMFER = 0.5
_COLLAR_PLAY = 0.3  # so that the follower's shank alone guides it
_QUARTER = math.pi / 2


def _upright(form: Form, x: float, z: float) -> Placed:
    """With its own z along y."""
    return Placed(form, x, 0, z, _QUARTER, _QUARTER)


def key_floor(traverse: Traverse) -> float:
    return traverse.bearing.bore / 2 - traverse.key.key.shaft_depth


def diamond_screw(traverse: Traverse, near: float, far: float) -> Shape:
    """Between brackets whose inner faces are at z = `near` and z = −`far`."""
    outer, journal, width = traverse.groove.diameter / 2, traverse.bearing.bore / 2, traverse.bearing.width
    start, end = traverse.stand_off - far, traverse.shoulder
    section: tuple[Corner, ...] = (
        (0, -far - width),
        (journal, -far - width, -CHAMFER),
        (journal, start),
        (outer - CHAMFER, start),
        (outer, start + CHAMFER),
        (outer, end - CHAMFER),
        (outer - CHAMFER, end),
        (journal, end),
        (journal, near + width, -CHAMFER),
        (0, near + width),
    )
    seat = keyseat(traverse.key, traverse.key_middle, key_floor(traverse), journal + 1)
    blank = machined(Revolved(section), seat)
    return CrossGrooved(blank=blank, groove=traverse.groove, start=start + CHAMFER, end=end - CHAMFER)


def drum_sprocket(item: DrumSprocket) -> Shape:
    holes = (Circle(item.bolts.screw.thread.clearance, x, y) for x, y in item.bolts.points)
    return PlateWheel(item.wheel, (Circle(item.bore), *holes))


def screw_sprocket(traverse: Traverse, near: float) -> Shape:
    """From its plate's inner face. Its hub reaches the bushing of the bracket at z = `near`."""
    wheel, hub = traverse.driven, traverse.hub_diameter
    # Six holes lighten it, between bands that are left round the hub and under the teeth.
    inner, outer = hub / 2 + 0.05 * wheel.radius, wheel.clear_radius - 0.08 * wheel.radius
    size = math.floor(min(outer - inner, 0.4 * (outer + inner)))
    holes = [Circle(size, x, y) for x, y in circle_points(outer - size / 2, 6)] if size >= 8 else []
    bore = keyed(traverse.bearing.bore, traverse.key.key)
    end = near - traverse.stand_off - traverse.plane
    return PlateWheel(wheel, (Circle(hub - 2), *holes), Extruded(Circle(hub), -HUB_STEP, end, (bore,)))


def follower(item: Follower) -> Shape:
    """z runs from the screw's axis along its own, and x along its tongue."""
    tongue, size = item.tongue, item.shank_diameter
    upper = [*((-along, half) for along, half in reversed(tongue.plan[1:])), *tongue.plan]
    plan = Polygon((*upper, *((along, -half) for along, half in reversed(upper))))
    blade = Extruded(plan, 0.5 * tongue.saddle_radius * math.cos(tongue.half_angle), item.shoulder_radius + 1)
    # Across the tongue, a section's x is the follower's −z.
    wide = size / 2
    high = -wide / math.tan(tongue.half_angle)
    ends = Polygon(((0, 0), (high, wide), (1, wide), (1, -wide), (high, -wide)))
    cuts = (Extruded(ends, -wide, wide), rod(2 * tongue.saddle_radius, -wide, wide))
    sector = machined(blade, *(_upright(cut, 0, 0) for cut in cuts))
    # A hole to tap, and to draw it out by.
    puller = rod(round(0.2 * size, 1), item.end - 0.3 * size, item.end + 1)
    shank = machined(
        stepped(0, (size, item.neck), (item.ring.size - _COLLAR_PLAY, item.end)),
        _upright(rod(2 * item.shoulder_radius, -size, size), 0, 0),
        puller,
    )
    return Machined((shank, sector))


def ring_seat(item: Follower) -> float:
    """From the screw's axis to the groove of the ring that keeps the follower in."""
    return item.end + END_FLOAT


def carriage(item: Carriage) -> Shape:
    """Centred on the rope along z."""
    half, rollers, ring = item.half_width, item.rollers, item.follower.ring
    low, high, eye = (level - item.screw_height for level in (item.low, item.high, item.guide_height))
    back, shelf = item.spine_thickness / 2, rollers.shelf_thickness
    outline = Polygon(
        (
            (-back, eye),
            (back, eye),
            (back, max(low - shelf, eye)),
            (item.front, max(low - shelf, eye), -0.2 * shelf),
            (item.front, low),
            (back, low, 1),
            (back, high, 1),
            (item.front, high),
            (item.front, high + shelf, -0.2 * shelf),
            (back, high + shelf),
            (back, 0),
            (-back, 0),
        )
    )
    seat = ring_seat(item.follower)
    face = seat + ring.groove_width + ring.land
    bore = stepped(
        0,
        (item.follower.shank_diameter, item.follower.neck),
        (ring.size, seat),
        (ring.groove_diameter, seat + ring.groove_width),
        (ring.size, face + 1),
    )
    # Seen along the rope, a section's x is the carriage's −z.
    opening = rectangle(-item.slot_width / 2, item.slot_width / 2, low + 1.5, high - 1.5, 1)
    slot = Extruded(opening, -back - 1, back + 1)
    axle = rod(rollers.ring.size, low - shelf - 0.5, high + shelf + 0.5)
    return Machined(
        (
            Extruded(outline, -half, half),
            rod(2 * item.head_radius, -half, half),
            rod(2 * item.eye_radius, -half, half, 0, eye),
            radial(rod(2 * item.boss_radius, 0, face), 0, 0),
        ),
        (
            rod(item.sleeve.outer, -half - 1, half + 1),
            rod(item.guide.outer, -half - 1, half + 1, 0, eye),
            radial(bore, 0, 0),
            radial(slot, 0, 0),
            *(_upright(axle, item.ahead, side * rollers.spacing / 2) for side in (-1, 1)),
        ),
    )


def guide_bar(item: GuideBar, between: float, thickness: float) -> Shape:
    """From z = 0 at one shoulder, for brackets that far apart and that thick."""
    spigot = thickness - (item.screw.grip - item.washer_thickness)
    body = stepped(
        -spigot, (item.spigot_diameter, 0), (item.diameter, between), (item.spigot_diameter, between + spigot)
    )
    return machined(body, tapped_hole(item.screw, -spigot, 1), tapped_hole(item.screw, between + spigot, -1))


def guide_washer(item: GuideBar) -> Shape:
    hole = item.screw.thread.clearance
    return machined(tube(item.washer_diameter, hole, 0, item.washer_thickness, CHAMFER))


def bracket(wind: LevelWind) -> Shape:
    """In the drum's own x and y, from z = 0 to its thickness. It is the same on both sides."""
    item, carriage, x = wind.bracket, wind.traverse.carriage, wind.centre.real
    screw, guide, boss, back = carriage.screw_height, carriage.guide_height, item.boss_radius, item.back
    bosses = Circle(2 * boss, x, screw), Circle(2 * boss, x, item.bottom + boss)
    outline = Hull((*bosses, Circle(2, back + 1, item.bottom + 1), Circle(2, back + 1, item.top - 1)))
    left, right, radius = back + item.screw.grip, x - boss, 0.1 * item.screw.thread.across_flats
    # The outline's top is nowhere under this line.
    slope = (screw + boss - item.top) / (x - back)
    under = item.top - item.chord_depth * math.hypot(1, slope)
    corners = [(at, item.bottom + item.chord_depth, radius) for at in (left, right)]
    corners += [(at, under + slope * (at - back), radius) for at in (right, left)]
    bores = Circle(wind.traverse.bearing.outer, x, screw), Circle(wind.guide_bar.spigot_diameter, x, guide)
    holes = (
        radial(rod(item.screw.thread.clearance, back - 1, left + 0.5, 0, y), 0, item.thickness / 2)
        for y in item.heights
    )
    return machined(Extruded(outline, 0, item.thickness, (*bores, Polygon(tuple(corners)))), *holes)
