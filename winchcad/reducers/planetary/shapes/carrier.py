"""A planet carrier and its pins, from z = 0 along their axis."""

import math

from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Machined,
    Outline,
    Placed,
    Wedge,
    machined,
    radial,
    rod,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.records import circle_points
from winchcad.reducers.planetary.formulas.carrier import post_core
from winchcad.reducers.planetary.record import Carrier


def dowel_span(item: Carrier) -> tuple[float, float]:
    """The radii between which a pin's dowel lies: through the pin, and on into the cheek outside it."""
    start = item.distance - item.pin / 2 + 0.5
    return start, start + math.floor(min(item.diameter / 2 - start - 0.3, item.pin + 3 * item.dowel))


def carrier(item: Carrier, outside: Outline, bore: Outline | None, hub: Form | None = None) -> Shape:
    """`outside` and `bore` shape the driving cheek; a `hub` stands on it, below z = 0."""
    pins = tuple(Circle(item.pin, x, y) for x, y in circle_points(item.distance, item.planets))
    gap_start, gap_end, radius = item.driving_cheek, item.driving_cheek + item.gap, item.diameter / 2
    angles = [math.tau * index / item.planets for index in range(item.planets)]
    half = math.pi / item.planets
    core = post_core(item.diameter, item.window, item.free_bore, item.planets)
    post = Extruded(Wedge(item.diameter, core, item.window, half), gap_start, gap_end)
    drilling = rod(item.dowel, dowel_span(item)[0] - 0.5 - 0.1 * item.pin, radius + 1)
    free_cheek = machined(
        Extruded(Circle(item.diameter), gap_end, item.length, (Circle(item.free_bore), *pins)),
        *(radial(drilling, angle, gap_end + item.free_cheek / 2) for angle in angles),
    )
    cheek = Extruded(outside, 0, gap_start, (*pins, *([bore] if bore else [])))
    posts = (Placed(post, spin=angle + half) for angle in angles)
    return Machined((cheek, *posts, free_cheek, *([hub] if hub else [])))


def planet_pin(item: Carrier) -> Shape:
    """Its cross hole points along x."""
    hole = radial(rod(item.dowel, -item.pin, item.pin), 0, item.length - item.free_cheek / 2)
    return machined(tube(item.pin, 0, 0, item.length, 0.3), hole)
