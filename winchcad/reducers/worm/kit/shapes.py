"""A printed worm gearbox's parts. z runs outwards from the face that it is screwed to."""

import math

from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    at_each,
    machined,
    rectangle,
    rod,
    splined,
    stepped,
    tube,
)
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, ROD
from winchcad.elements.kit.hardware.shapes import flatted, set_screw_hole
from winchcad.reducers.worm.kit.record import PLATE_SCREWS, KitWorm
from winchcad.reducers.worm.shapes.gears import Hobbed, Threaded

_SHOULDER = 8  # bears on the inner ring of the rod's bearings
_PASSAGE = 11  # and this clears it
PLATE_POINTS = (0, PLATE_SCREWS), (0, -PLATE_SCREWS)


def _slab(box: KitWorm, start: float, end: float, face: float) -> tuple[Form, ...]:
    ears = (Circle(box.ear_width, x, y) for x, y in box.points)
    around = Hull((Circle(box.shell_bore + 4 * box.wall), *ears))
    block = rectangle(-face, box.back, box.pair.centre_distance - box.block_half_width, box.top, 2)
    return Extruded(around, start, end), Extruded(block, start, end)


def _screw_holes(box: KitWorm) -> tuple[Form, ...]:
    return at_each(rod(box.screw.thread.clearance, -1, box.end + 1), box.points)


def _boss(box: KitWorm) -> tuple[float, float]:
    """Outside and bore of the two rings that the wheel runs between."""
    return box.spline.major + 1.5 + 2 * box.wall, box.spline.major + 1.5


def case(box: KitWorm, process: Process) -> Shape:
    centre, width, top = box.pair.centre_distance, box.bearing.width, box.cover_start + 1
    (outer, bore), under = _boss(box), box.middle - box.pair.face_width / 2 - process.end_float

    def along(diameter: float, start: float, end: float, y: float = 0) -> Form:
        return Placed(rod(diameter, start, end), y=centre + y, z=box.middle, tilt=math.pi / 2)

    near, far = -box.near_bearing - process.end_float / 2, box.far_bearing + process.end_float / 2
    pocket = rectangle(near, far, centre - box.pocket_half_width, centre + box.pocket_half_width)
    hollow = machined(
        Machined(_slab(box, 0, box.cover_start, box.face)),
        rod(box.shell_bore, box.floor_thickness, top),
        Extruded(pocket, box.floor_thickness, top),
    )
    insert, depth = box.plate_screw.insert.hole_diameter, box.plate_screw.hole_depth
    cuts = (
        rod(bore, -1, top),
        along(box.bearing.outer, near - width, near + 0.1),
        along(box.bearing.outer, far - 0.1, far + width),
        along(_PASSAGE, -box.face - 1, near - width + 0.1),
        along(_PASSAGE, far + width - 0.1, box.back + 1),
        *(along(insert, -box.face - 1, depth - box.face, y) for _, y in PLATE_POINTS),
        *_screw_holes(box),
    )
    return Machined((hollow, rod(outer, 0, under)), cuts)


def cover(box: KitWorm, process: Process) -> Shape:
    ring = tube(*_boss(box), box.spline_end + process.end_float, box.cover_start + 1)
    slab = _slab(box, box.cover_start, box.end, box.near_bearing + 2 * box.wall)
    return Machined((*slab, ring), _screw_holes(box))


def wheel(box: KitWorm) -> Shape:
    half = box.pair.face_width / 2
    blank = Extruded(Circle(box.pair.seat_diameter), -half, half, (splined(box.spline),))
    return Hobbed(machined(blank), box.pair)


def worm(box: KitWorm) -> Shape:
    """Along its own z. It prints standing on its hub, where the rod's flat drives it."""
    half, end = box.pair.worm_length / 2, box.hub_start + HUB_LENGTH
    body = stepped(
        -box.near_bearing,
        (_SHOULDER, BOSS - box.near_bearing),
        (box.core_diameter, -half),
        (box.pair.worm.root_diameter, half),
        (box.core_diameter, box.hub_start),
        (box.hub.diameter, end),
    )
    cuts = (
        rod(ROD.diameter, -box.near_bearing - 1, box.hub_start),
        Extruded(flatted(ROD), box.hub_start, end + 1),
        set_screw_hole(box.hub, end - HUB_LENGTH / 2),
    )
    return Threaded(machined(body, *cuts), box.pair.worm, box.pair.worm_length)


def spacer() -> Shape:
    return machined(Extruded(Circle(_SHOULDER), 0, BOSS, (Circle(ROD.diameter),)))


def drive_plate(box: KitWorm, holes: tuple[Circle, ...], process: Process) -> Shape:
    """From z = 0 on the case's end. The `holes` are for the drive's inserts."""
    screw, rim, thickness = box.plate_screw, 4 * process.wall, box.plate_thickness
    bosses = (Circle(hole.diameter + rim, hole.x, hole.y) for hole in holes)
    ears = (Circle(screw.counterbore + rim, x, y) for x, y in PLATE_POINTS)
    outline = Hull((Circle(box.bearing.outer + rim), *ears, *bosses))
    seat = stepped(-1, (_PASSAGE, thickness - box.bearing.width), (box.bearing.outer, thickness + 1))
    sunk = stepped(-1, (screw.thread.clearance, screw.grip), (screw.counterbore, thickness + 1))
    return machined(Extruded(outline, 0, thickness, holes), seat, *at_each(sunk, PLATE_POINTS))
