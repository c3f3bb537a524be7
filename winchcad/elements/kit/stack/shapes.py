"""The slices, cover and shaft that every printed gearbox has, drawn where they stand."""

import math

from winchcad.catalog.fasteners import Spline
from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Lobed,
    Machined,
    Outline,
    Pierced,
    Placed,
    Revolved,
    machined,
    radial,
    rectangle,
    rod,
    splined,
    stepped,
)
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Nose
from winchcad.elements.kit.hardware.shapes import flatted
from winchcad.elements.kit.printable import grown
from winchcad.elements.kit.stack.record import EAR_PHASE, EARS, NOTCH_DEPTH, KitClutch, KitGearbox

_NOTCHES = 12


def eared(gearbox: KitGearbox, start: float, end: float, *holes: Outline) -> Extruded:
    """A slice of the stack. The screws centre it, so their holes are close."""
    outline = Lobed(gearbox.outer_diameter, EARS, gearbox.ear_width, gearbox.diameter_over_ears, EAR_PHASE)
    passages = (Circle(gearbox.screw.thread.size + 0.1, x, y) for x, y in gearbox.points)
    return Extruded(outline, start, end, (*passages, *holes))


def spline_socket(spline: Spline, process: Process) -> Outline:
    """Half the clearance all round: it slides together, and does not run."""
    return grown(splined(spline), process.clearance)


def free_ring(gearbox: KitGearbox, teeth: Outline, start: float, end: float, process: Process) -> Shape:
    """It floats between the faces at `start` and `end`."""
    assert gearbox.clutch
    radius = gearbox.shell_bore / 2 - process.gap
    half = (gearbox.clutch.screw.thread.size + process.clearance + process.allowance) / 2
    start, end = start + process.end_float, end - process.end_float
    notch = Extruded(rectangle(radius - NOTCH_DEPTH, radius + 1, -half, half), start - 1, end + 1)
    notches = (Placed(notch, spin=math.tau * index / _NOTCHES) for index in range(_NOTCHES))
    return machined(Pierced(machined(rod(2 * radius, start, end), *notches), teeth, start, end))


def output_ring(gearbox: KitGearbox, teeth: Outline, end: float, process: Process) -> Shape:
    """A cup, with the output's spline in its floor."""
    outside = Circle(gearbox.shell_bore - 2 * process.gap)
    socket = spline_socket(gearbox.spline, process)
    floor = Extruded(outside, process.end_float, gearbox.spline_end, (socket,))
    return Machined((floor, Extruded(outside, gearbox.spline_end, end, (teeth,))))


def shell(gearbox: KitGearbox, start: float, end: float, clutch: KitClutch | None) -> Shape:
    """The slice around a ring that turns."""
    body, inside = eared(gearbox, start, end, Circle(gearbox.shell_bore)), gearbox.shell_bore / 2
    if clutch is None:
        return machined(body)
    screw, seat = clutch.screw, clutch.seat_height
    half = screw.hole_diameter + 1
    boss = Extruded(rectangle(-half, half, inside + 1, seat), start, end)
    floor = seat - screw.insert.length
    hole = stepped(inside - 2, (screw.thread.clearance, floor), (screw.hole_diameter, seat + 1))
    return Machined((body, boss), (radial(hole, math.pi / 2, (start + end) / 2),))


def nose_bore(nose: Nose, start: float, end: float) -> Form:
    """The lower bearing's shoulder is a cone, which prints without support."""
    radius, width = nose.bearing.outer / 2, nose.bearing.width
    lower = (0, start - 1), (radius, start - 1), (radius, start + width), (radius - 1.5, start + width + 1.5)
    upper = (radius - 1.5, end - width), (radius, end - width), (radius, end + 1), (0, end + 1)
    return Revolved((*lower, *upper))


def shaft_in_nose(gearbox: KitGearbox, shoulder: float, end_length: float) -> tuple[Form, Form]:
    """A lone reducer's input shaft, from its input member outwards."""
    nose, end = gearbox.input, gearbox.cover_start + gearbox.nose_length
    assert isinstance(nose, Nose)
    body = stepped(gearbox.hub_start, (shoulder, gearbox.cover_start), (nose.bearing.bore, end))
    return body, Extruded(flatted(nose.end), end, end + end_length)


def cover(gearbox: KitGearbox, holes: tuple[Circle, ...], recess: float) -> Shape:
    """`holes` take inserts. A `recess` of that diameter makes room for the hub on a rod."""
    start, driven = gearbox.cover_start, gearbox.input
    plate = eared(gearbox, start, gearbox.end, *holes)
    if isinstance(driven, Nose):
        end = start + gearbox.nose_length
        return Machined((plate, rod(driven.diameter, start, end)), (nose_bore(driven, start, end),))
    if not recess:
        return machined(plate)
    return machined(plate, rod(recess, start - 1, max(gearbox.hub_start + HUB_LENGTH, start) + 1))
