"""A drum support. z runs from the face towards the drum to the outer one; y is up and +x is the front."""

import math
from collections.abc import Iterator

from winchcad.core.curves import polygons
from winchcad.core.forms import Circle, Extruded, Form, Hull, Machined, Placed, at_each, rod, stepped, tube
from winchcad.core.part import Callout
from winchcad.elements.bought import tapped_hole
from winchcad.elements.drum.record import PILOT_DEPTH, DrumBearing
from winchcad.elements.frame.record import Support
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.records import BoltCircle, Screw

_WALL = 3  # between a pocket and a hole
_CORNER = 4  # of the foot
_LEAST_PATH = 4  # mm² that a pocket's cutter must be free to sweep with its centre
# The screw of a fairlead or a level wind, its height or heights, and the side of x that it comes from.
Front = tuple[Screw, float | tuple[float, ...], int]
_Box = list[polygons.Disc]  # its four corners


def tie_points(support: Support) -> tuple[tuple[float, float], ...]:
    point = support.tie_point
    return (point.real, point.imag), (-point.real, point.imag)


def _outline(support: Support) -> Hull:
    foot, level = support.half_width - _CORNER, _CORNER - support.centre_height
    top = min(support.half_width, support.centre_height - 0.5)
    # A foot that is wider than the top still has straight sides up to the axis, for the fairlead.
    spread = support.half_width - top
    shoulders = [Circle(2 * top, -spread), Circle(2 * top, spread)] if spread else [Circle(2 * top)]
    bosses = (Circle(support.tie_diameter + 6, x, y) for x, y in tie_points(support))
    return Hull((*shoulders, *bosses, Circle(2 * _CORNER, foot, level), Circle(2 * _CORNER, -foot, level)))


def _inside(discs: list[polygons.Disc], by: float) -> list[complex]:
    """A polygon that far within the hull of the discs."""
    far = 4 * max(abs(centre) + radius for centre, radius in discs)
    plate = [complex(far, far), complex(-far, far), complex(-far, -far), complex(far, -far)]
    for angle in (step * math.tau / 48 for step in range(48)):
        plate = polygons.clipped(plate, angle, polygons.extent(discs, angle) - by)
    return plate


def _box(left: float, right: float, bottom: float, top: float) -> _Box:
    return [(complex(x, y), 0) for x in (left, right) for y in (bottom, top)]


def _pockets(support: Support, phase: float, keep_out: list[_Box]) -> Iterator[Extruded]:
    """One between each two of eight ribs.

    Where the corners' radius has no room, the plate stays solid: a slit would save little and raise the
    stress most.
    """
    discs = [(complex(circle.x, circle.y), circle.diameter / 2) for circle in _outline(support).circles]
    # These polygons hold the centre of a cutter with the corners' radius.
    radius = support.corner_radius
    for rib in range(8):
        first = phase + rib * math.pi / 4
        on_top = math.sin(first + math.pi / 8) > 0.6
        path = _inside(discs, radius + (support.top_rim if on_top and support.top_rim else support.rim_width))
        path = polygons.clipped(path, first - math.pi / 2, -support.rib_width / 2 - radius)
        path = polygons.clipped(path, first + 3 * math.pi / 4, -support.rib_width / 2 - radius)
        path = polygons.clipped(path, first + 9 * math.pi / 8, -support.hub_diameter / 2 - radius)
        for box in keep_out:
            sides = (
                polygons.clipped(path, angle + math.pi, -polygons.extent(box, angle) - _WALL - radius)
                for angle in (step * math.pi / 4 for step in range(8))
            )
            path = max(sides, key=polygons.area)
        path = polygons.simplified(path, 0.04 * polygons.area(path))
        web = support.top_web if on_top and support.top_web else support.web_thickness
        if polygons.area(path) > _LEAST_PATH and web < support.thickness:
            corners = tuple(Circle(2 * radius, point.real, point.imag) for point in path)
            yield Extruded(Hull(corners), -1, support.thickness - web)


def support_plate(
    support: Support,
    bore: Form,
    phase: float = 0,
    front: Front | None = None,
    extra: tuple[Form, ...] = (),
    spigot: Form | None = None,
) -> Machined:
    thickness, height, tie = support.thickness, support.centre_height, support.tie_screw
    bolt, reach = support.foot_bolt, (tie.seat_diameter + 1) / 2
    counterbored = stepped(-1, (tie.thread.clearance, tie.grip), (2 * reach, thickness + 1))
    cuts = [bore, *extra, *at_each(counterbored, tie_points(support))]
    keep_out = [_box(x - reach, x + reach, y - reach, y + reach) for x, y in tie_points(support)]
    foot_hole = rod(support.foot_hole or bolt.tap_drill, -1, support.foot_depth)
    for x in (-support.foot_spacing / 2, support.foot_spacing / 2):
        cuts.append(Placed(foot_hole, x, -height, thickness / 2, tilt=math.pi / 2, spin=math.pi / 2))
        keep_out.append(_box(x - bolt.size / 2, x + bolt.size / 2, -height, support.foot_depth - height))
    if front:
        screw, levels, side = front
        edge, half = side * support.half_width, screw.thread.size / 2
        hole = rod(screw.hole_diameter, -1, screw.hole_depth)
        for level in levels if isinstance(levels, tuple) else (levels,):
            cuts.append(Placed(hole, edge, level, thickness / 2, -side * math.pi / 2))
            keep_out.append(_box(edge, edge - side * screw.hole_depth, level - half, level + half))
    cuts += _pockets(support, phase, keep_out)
    plate = Extruded(_outline(support), 0, thickness)
    return Machined((plate, spigot) if spigot else (plate,), tuple(cuts))


def drum_support(
    support: Support,
    seat: DrumBearing,
    bolts: BoltCircle | None,
    mounting: Mounting | None,
    front: Front | None,
) -> Machined:
    """The bearing goes in from the drum's side and the seal from the other."""
    thickness, bearing = support.thickness, seat.bearing
    web = min(bearing.outer, seat.seal.outer) - 3
    seal_start = thickness - PILOT_DEPTH - seat.seal.width
    bore = stepped(
        -1,
        (bearing.outer, bearing.width),
        (max(web, bearing.bore + 1), seal_start),
        (seat.seal.outer, thickness + 0.1),
    )
    holes = at_each(tapped_hole(bolts.screw, thickness, -1), bolts.points) if bolts else ()
    spigot = None
    if mounting:
        top = thickness + mounting.spigot_height
        spigot = tube(mounting.spigot_diameter, mounting.spigot_bore, thickness - 1, top)
    return support_plate(support, bore, bolts.phase if bolts else 0, front, holes, spigot)


def tie_bar(support: Support, length: float) -> Machined:
    screw = support.tie_screw
    ends = tapped_hole(screw, 0, 1), tapped_hole(screw, length, -1)
    return Machined((tube(support.tie_diameter, 0, 0, length, 0.8),), ends)


def foot_holes(support: Support) -> Callout:
    bolt = support.foot_bolt
    return Callout(diameter=bolt.tap_drill, thread=f"M{bolt.size:g}", mounting=True, along=(0, 1, 0))
