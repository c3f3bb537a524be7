"""The parts of the two wave generators. Their middle is at z = 0, and their crests lie along x."""

import math

import numpy as np

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Machined,
    Placed,
    Revolved,
    keyed,
    machined,
    stepped,
    steps,
)
from winchcad.core.part import Shape
from winchcad.elements.records import circle_points
from winchcad.reducers.strain_wave.record import DISC_SHOULDER, Cam, Discs
from winchcad.reducers.strain_wave.shapes.outlines import Oval

_DISC_GAP = 0.5  # from the middle to each disc


def cam(item: Cam) -> Shape:
    half, screws = item.bearing.width / 2, item.screws
    tapped = tuple(Circle(screws.screw.thread.tap_drill, x, y) for x, y in screws.points)
    # Lightened between the keyway and the ring of screws.
    inner = item.bore / 2 + item.key.key.hub_depth + 0.3 * item.bore
    outer = screws.diameter / 2 - 1.5 * screws.screw.thread.size
    size = min(outer - inner, 0.4 * (outer + inner))
    holes = tuple(Circle(size, x, y) for x, y in circle_points((inner + outer) / 2, 6)) if size > 8 else ()
    oval = Oval(item.teeth.wave, item.bearing.bore / 2)
    return machined(Extruded(oval, -half, half, (keyed(item.bore, item.key.key), *tapped, *holes)))


def flexible_bearing(item: Cam) -> Shape:
    bearing, wave, half = item.bearing, item.teeth.wave, item.bearing.width / 2
    return machined(Extruded(Oval(wave, bearing.outer / 2), -half, half, (Oval(wave, bearing.bore / 2),)))


def cam_washer(item: Cam) -> Shape:
    """It overlaps the bearing's inner ring all round."""
    screws, bearing, thread = item.screws, item.bearing, item.screws.screw.thread
    outer = bearing.bore + 2 * item.teeth.wave.deflection + 0.1 * (bearing.outer - bearing.bore)
    bore = Circle(screws.diameter - thread.socket_head - 2)
    holes = (Circle(thread.clearance, x, y) for x, y in screws.points)
    return machined(Extruded(Circle(outer), 0, item.washer_thickness, (bore, *holes)))


def disc_diameter(item: Discs) -> float:
    """The largest that lies inside the bent flexspline."""
    wave = item.teeth.wave
    bore = wave.surface(item.teeth.bore / 2, np.linspace(0, math.pi / 2, 181))
    return 2 * float(abs(bore - wave.eccentricity).min())


def _shoulders(item: Discs) -> tuple[float, float]:
    """The diameters that bear on the inner ring and on the outer one."""
    quarter = (item.bearing.outer - item.bearing.bore) / 4
    return item.bearing.bore + quarter, item.bearing.outer - quarter


def eccentric_shaft(item: Discs) -> Shape:
    """The eccentric on +z is towards +x."""
    bearing, ring, half = item.bearing, item.shaft_ring, item.hub_length / 2
    groove = DISC_SHOULDER + bearing.width
    side = stepped(
        0,
        (_shoulders(item)[0], DISC_SHOULDER),
        (bearing.bore, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (bearing.bore, half),
    )
    offset = item.teeth.wave.eccentricity
    return Machined(
        (Placed(side, offset), Placed(side, -offset, tilt=math.pi)),
        (Extruded(keyed(item.bore, item.key.key), -half - 1, half + 1),),
    )


def disc(item: Discs) -> Shape:
    """The one on +z, about its own axis."""
    bearing, ring, half = item.bearing, item.bore_ring, item.hub_length / 2
    groove, radius, top = DISC_SHOULDER + bearing.width, disc_diameter(item) / 2, _DISC_GAP + item.rim_width
    hub = min(ring.groove_diameter / 2 + max(3, 0.04 * bearing.outer), radius - 1)
    inside = steps(
        _DISC_GAP,
        (_shoulders(item)[1], DISC_SHOULDER),
        (bearing.outer, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (bearing.outer, half),
    )
    under = radius - 0.04 * radius - 2
    web: tuple[Corner, ...] = ((hub, top),)
    if under > hub + 8:
        floor = _DISC_GAP + 0.4 * item.rim_width
        web = (hub, floor, 2), (under, floor, 2), (under, top)
    # The rim's edges are eased, so that they cannot notch the flexspline.
    ease = 0.05 * item.rim_width
    return machined(Revolved((*inside, (hub, half), *web, (radius, top, -ease), (radius, _DISC_GAP, -ease))))
