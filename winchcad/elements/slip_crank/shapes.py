"""A slipping crank's parts, each drawn in place: z runs outwards from the face under the brake."""

from winchcad.core.forms import Circle, Extruded, Flatted, Hull, Machined, Revolved, machined, rod, stepped
from winchcad.core.part import Shape
from winchcad.elements.bought import hexagon
from winchcad.elements.drive_end.record import Crank
from winchcad.elements.drive_end.shapes import handle_axle
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.load_brake.shapes import arm_tip, crank_socket
from winchcad.elements.slip_crank.record import STUD_PITCH, SlipCrank

_RUNNING = 0.1  # on a diameter or across flats
_WEAR_ROOM = 1  # that the pressure ring can follow the linings by


def cap(brake: LoadBrake, slip: SlipCrank) -> Shape:
    socket, cuts = crank_socket(brake, slip.flange_start)
    flats_start, flats_end = slip.ring_start - _WEAR_ROOM, slip.spring_start - _WEAR_ROOM
    body = stepped(
        slip.flange_start,
        (slip.disc_diameter, slip.flange_start + slip.flange_thickness),
        (slip.seat_diameter, flats_start),
        (slip.thread_size - STUD_PITCH, slip.nut_end + STUD_PITCH),
    )
    flats = Extruded(Flatted(slip.seat_diameter, slip.across_flats / 2, 2), flats_start, flats_end)
    return Machined((socket, body, flats), (*cuts, rod(slip.cap_bore, brake.nut_end, slip.flange_start)))


def arm(item: Crank, slip: SlipCrank) -> Shape:
    """At rest it points up."""
    ends = Circle(item.width), arm_tip(item)
    z = slip.arm_start, slip.arm_end
    stock = rod(slip.disc_diameter, *z), Extruded(Hull(ends), *z), handle_axle(item, slip.arm_end)
    return Machined(stock, (rod(slip.seat_diameter + _RUNNING, z[0] - 1, z[1] + 1),))


def pressure_ring(slip: SlipCrank) -> Shape:
    hole = Flatted(slip.seat_diameter + _RUNNING, (slip.across_flats + _RUNNING) / 2, 2)
    return machined(Extruded(Circle(slip.disc_diameter), slip.ring_start, slip.spring_start, (hole,)))


def disc_spring(slip: SlipCrank) -> Shape:
    """Its rim stands on z = 0. The bore is drawn round the thread's tap drill, as a nut's is."""
    spring, top = slip.spring, slip.spring_height
    inner, outer = (spring.bore - STUD_PITCH) / 2, spring.outer / 2
    # Each edge bears on a narrow ground land.
    land = 0.02 * spring.outer
    lower = (inner, top - spring.thickness), (outer - land, 0), (outer, 0)
    upper = (outer, spring.thickness), (inner + land, top), (inner, top)
    return machined(Revolved((*lower, *upper)))


def nut(slip: SlipCrank) -> Shape:
    bore = Circle(slip.thread_size - STUD_PITCH)
    return machined(Extruded(hexagon(round(1.4 * slip.thread_size)), slip.nut_start, slip.nut_end, (bore,)))
