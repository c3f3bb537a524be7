"""The load-pressure brake's parts, each drawn in place: z runs outwards from the face under its plate."""

import cmath
import math

from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Polygon,
    at_each,
    machined,
    radial,
    rectangle,
    rod,
    splined,
    stepped,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.bought import hexagon
from winchcad.elements.drive_end.record import Crank, CrankEnd
from winchcad.elements.drive_end.shapes import handle_axle, plate_section
from winchcad.elements.load_brake.record import OPENING, RATCHET_TEETH, SPRING_POCKET, LoadBrake
from winchcad.elements.records import END_FLOAT

SCREW_ANGLE = -math.pi / 2  # opposite the crank's arm


def screw_height(brake: LoadBrake) -> float:
    return brake.nut_end - brake.screw.thread.size


def _pocket(brake: LoadBrake, start: float, end: float) -> Form:
    """For the spring, between two heights over its foot."""
    x, y = brake.spring_foot
    hole = rod(brake.spring.outer_diameter + 0.4, y + start, y + end)
    return Placed(radial(hole, math.pi / 2, brake.ratchet_middle), x)


def plate(end: CrankEnd) -> Shape:
    """With the pawl's pin and the spring's post welded on."""
    brake, pin, (x, y) = end.brake, end.brake.pin_ring, end.brake.spring_foot
    groove = brake.ratchet_end + END_FLOAT
    top, half = y + brake.spring.length, brake.spring.outer_diameter / 2 + 2  # of the spring's post
    stud = stepped(
        brake.plate_thickness - 1,
        (pin.size + 3, brake.ratchet_start - END_FLOAT),
        (pin.size, groove),
        (pin.groove_diameter, groove + pin.groove_width),
        (pin.size, brake.end),
    )
    post = Extruded(
        rectangle(x - half, x + half, top - SPRING_POCKET, top + 2), brake.plate_thickness - 1, groove + 1
    )
    feet = Circle(brake.boss_diameter + 3, *brake.pivot), Circle(3 * half + 2, x, top)
    outline, bore = Hull((Circle(end.base.flange_diameter), *feet)), min(end.opening, brake.disc_diameter) - 6
    ears = Extruded(outline, 0, brake.plate_thickness, (Circle(bore),))
    pilot = plate_section(brake.plate_thickness, end.opening + 2, end.opening - 6, end.opening)
    holes = at_each(rod(end.base.screw.through_diameter, -1, brake.plate_thickness + 1), end.base.points)
    socket = _pocket(brake, brake.spring.length - SPRING_POCKET - 1, brake.spring.length)
    return Machined((ears, pilot, Placed(stud, *brake.pivot), post), (socket, *holes))


def hub(end: CrankEnd) -> Shape:
    brake, ring = end.brake, end.brake.ring
    groove = brake.nut_end + brake.travel
    body = stepped(
        brake.start,
        (brake.disc_diameter, brake.start + brake.flange_thickness),
        (brake.seat_diameter, brake.seat_end),
        (ring.size, groove),
        (ring.groove_diameter, groove + ring.groove_width),
        (ring.size, brake.hub_end - END_FLOAT),
    )
    # It is in line with the nut's hole only when the nut stands at its stop.
    angle, z = SCREW_ANGLE + brake.sense * OPENING, screw_height(brake) + brake.travel
    hole = radial(rod(brake.screw.thread.size, 0, ring.size), angle, z)
    spline = Extruded(splined(end.shaft.joint.spline), brake.start - 1, brake.hub_end)
    return machined(body, spline, hole) if brake.run_off else machined(body, spline)


def ratchet_wheel(brake: LoadBrake) -> Shape:
    """The steep side of each tooth leads when the load turns it."""
    pitch = math.tau / RATCHET_TEETH
    corners = (
        cmath.rect(diameter / 2, math.pi / 2 + pitch * (index - back))
        for index in range(RATCHET_TEETH)
        for diameter, back in ((brake.tip_diameter, 0.12), (brake.tip_diameter, 0), (brake.root_diameter, 0))
    )
    outline = Polygon(tuple((brake.sense * corner.real, corner.imag) for corner in corners))
    bore = Circle(brake.seat_diameter + 0.1)
    return machined(Extruded(outline, brake.ratchet_start, brake.ratchet_end, (bore,)))


def pawl(brake: LoadBrake) -> Shape:
    """As it rides on a tooth's tip."""
    (x, y), low = brake.pivot, brake.tip_diameter / 2 + 0.3
    z = brake.ratchet_start, brake.ratchet_end
    top = brake.spring_foot[1] + SPRING_POCKET
    # Its nose leans back by as much as the pawl swings to the tooth's root.
    lean = -brake.sense * (top - low) * brake.tooth_height / abs(x)
    outline = (0, low), (lean, top), (x / 2, top), (x, y + brake.boss_diameter / 2 - 0.5), (x, low + 0.5)
    stock = Extruded(Polygon(outline), *z), rod(brake.boss_diameter, *z, x, y)
    bore = rod(brake.pin_ring.size + 0.1, z[0] - 1, z[1] + 1, x, y)
    return Machined(stock, (bore, _pocket(brake, 0, 3)))


def nut(brake: LoadBrake) -> Shape:
    flange = brake.nut_start + brake.flange_thickness
    disc = tube(brake.disc_diameter, 0, brake.nut_start, flange)
    flats = Extruded(hexagon(brake.hexagon_width), flange, brake.nut_end)
    hole = radial(rod(brake.screw.thread.tap_drill, 0, brake.hexagon_width), SCREW_ANGLE, screw_height(brake))
    bore = stepped(
        brake.nut_start - 1,
        (brake.seat_diameter + 0.2, brake.nut_start + brake.counterbore_depth),
        (brake.ring.size, brake.nut_end + 1),
    )
    return Machined((disc, flats), (bore, hole))


def crank_socket(brake: LoadBrake, end: float) -> tuple[Form, tuple[Form, ...]]:
    """What goes over the nut's hexagon, up to that z, as stock and cuts."""
    across = brake.socket_width
    outline = Polygon(tuple((x, y, 3) for x, y, *_ in hexagon(across).corners))
    hole = radial(rod(brake.screw.thread.clearance, 0, across), SCREW_ANGLE, screw_height(brake))
    flats = Extruded(hexagon(brake.hexagon_width + 0.1), brake.crank_start - 1, brake.nut_end + 1)
    return Extruded(outline, brake.crank_start, end), (flats, hole)


def arm_tip(item: Crank) -> Circle:
    return Circle(min(item.width, item.axle_diameter + 8), 0, item.length)


def crank(end: CrankEnd) -> Shape:
    """At rest it points up."""
    brake, item = end.brake, end.driver
    socket, cuts = crank_socket(brake, brake.nut_end)
    root = Circle(item.width, 0, brake.hexagon_width / 2)
    arm = Extruded(Hull((root, arm_tip(item))), brake.nut_end - item.thickness, brake.nut_end)
    return Machined((socket, arm, handle_axle(item, brake.nut_end)), cuts)
