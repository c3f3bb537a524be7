"""Shafts, along z."""

from winchcad.catalog.bearings import Bearing
from winchcad.core.finish import FREE_FILLET, abutment, step_fillet
from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Machined,
    Revolved,
    machined,
    shaft_spline,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import keyseat
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.drive_end.shapes import shaft_end
from winchcad.elements.drum.record import Drum
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.motor.record import DriveShaft


def stepped_shaft(
    start: float,
    stages: tuple[tuple[float, float], ...],
    bore: float = 0,
    *,
    chamfered: bool = True,
    bearings: tuple[Bearing, ...] = (),
    free: tuple[float, ...] = (),
) -> Revolved:
    """Each stage is a diameter and the z at which it ends.

    Shoulders get a fillet at the root and a chamfer on top. Beside one of the `bearings` the fillet is as
    large as that one's corner clears. Nothing abuts the steps up from the `free` diameters.
    """
    side = steps(start, *stages)
    corners: list[Corner] = []
    for index, corner in enumerate(side):
        radius, z = corner[:2]
        beside = index + (1 if index % 2 else -1)
        wall = radius - bore / 2
        if 0 <= beside < len(side):
            step = side[beside][0] - radius
            clears = min((each.fillet for each in bearings if each.bore == 2 * radius), default=0)
            room = clears or (FREE_FILLET if 2 * radius in free else 0)
            # Grooves stay sharp.
            fillet = step_fillet(2 * radius, 2 * (radius + abs(step)), room)
            size = fillet if step > 0 or not fillet else -0.3
        else:
            size = -min(0.03 * radius + 0.3, 0.3 * wall) if chamfered else 0
        corners.append((radius, z, size))
    return Revolved(((bore / 2, start), *corners, (bore / 2, stages[-1][1])))


def drive_shaft(
    shaft: DriveShaft, drum: Drum, end: DriveEnd, hub: tuple[float, float], *, retained: bool
) -> Shape:
    """In the drum's own z. `hub` is the span of the reducer's input member, which a ring may follow."""
    spline, bearing = shaft.joint.spline, shaft.bearings.bearing
    near, far = drum.shaft_bearing_starts
    shoulder = abutment(bearing, shaft.body_diameter)
    stages = (
        (spline.major, near - 1),
        (bearing.bore, near + bearing.width),
        (shoulder, near + bearing.width + 2),
        (shaft.body_diameter, far - 2),
        (shoulder, far),
        (bearing.bore, drum.seal_end + 1),
        (spline.major, hub[0]),
    )
    body = stepped_shaft(
        drum.motor_face - end.brake.spline_start,
        stages,
        chamfered=False,
        bearings=(bearing,),
        free=(spline.major, shoulder),
    )
    stock, cuts = shaft_end(end, drum.motor_face)
    tip, ring = hub[1], shaft.ring
    if retained:
        cuts += (tube(spline.major + 2, ring.groove_diameter, tip, tip + ring.groove_width),)
        tip += ring.groove_width + ring.land
    return Machined((body, *stock, Extruded(shaft_spline(spline), hub[0], tip)), cuts)


def spindle_shaft(spindle: Spindle, start: float, head: tuple[tuple[float, float], ...]) -> tuple[Form, Form]:
    """Its turned body and its keyseat. `head` holds the stages from `start` up to the collar."""
    ring, bearing = spindle.shaft_ring, spindle.bearings.bearing
    bore, end = bearing.bore, spindle.end_start + spindle.end_length
    stages = (
        *head,
        (spindle.collar_diameter, 0),
        (bore, spindle.bearings_end),
        (ring.groove_diameter, spindle.bearings_end + ring.groove_width),
        (bore, spindle.end_start),
        (spindle.end_diameter, end),
    )
    floor = spindle.end_diameter / 2 - spindle.key.key.shaft_depth
    seat = keyseat(spindle.key, end - spindle.end_length / 2, floor, spindle.end_diameter)
    return stepped_shaft(start, stages, bearings=(bearing,)), seat


def spindle_bore(spindle: Spindle) -> tuple[tuple[float, float], ...]:
    """The stages of its housing's bore, from the collar's inner end. The seal goes in last, from outside."""
    outer, ring = spindle.bearings.bearing.outer, spindle.bearings.ring
    return (
        (outer, -ring.groove_width),
        (ring.groove_diameter, 0),
        (outer, spindle.bearings_end),
        (spindle.bearings.seal.outer, spindle.nose_end + 1),
    )


def spindle_spacer(spindle: Spindle) -> Shape:
    bore = Circle(spindle.bearings.bearing.bore + 0.2)
    return machined(Extruded(Circle(spindle.collar_diameter), 0, spindle.spacer_length, (bore,)))
