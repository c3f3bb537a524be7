"""The parts of the slip clutch and the tyre coupling, where they stand. z runs outwards from the support."""

from winchcad.catalog.fasteners import Spline
from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Lobed,
    Machined,
    Revolved,
    at_each,
    keyed,
    machined,
    rod,
    splined,
    stepped,
)
from winchcad.core.part import Shape
from winchcad.elements.drive_line.record import SPRING_POCKET, Coupling, SlipClutch, Tyre
from winchcad.elements.motor.record import MotorMount
from winchcad.elements.motor.shapes import SHOULDER
from winchcad.elements.records import END_FLOAT, circle_points

THREAD_PITCH = 1.5
_SLIDING = 0.2  # on the diameters of what slides along a spline


def thread_core(slip: SlipClutch) -> float:
    return slip.spline.minor - THREAD_PITCH


def spring_points(slip: SlipClutch) -> tuple[tuple[float, float], ...]:
    return circle_points(slip.spring_circle / 2, slip.spring_count)


def clutch_hub(coupling: Coupling, slip: SlipClutch, mount: MotorMount, bore: Spline) -> Shape:
    start, end = coupling.start, coupling.shaft_end
    # The spline starts under the first plate, which leaves the nut 1 mm of thread to take up wear.
    lobes = start + slip.nut_length + 1
    collar = coupling.bushing.outer + 3 if coupling.bushing else coupling.diameter
    body = stepped(
        mount.coupling_start,
        (coupling.diameter, start),
        (thread_core(slip), start + slip.pack_end),
        (slip.lining_diameter, start + slip.length),
        (collar, coupling.wall_start - END_FLOAT),
        (coupling.diameter, end),
    )
    return Machined(
        (body, Extruded(splined(slip.spline), lobes, start + slip.pack_end)),
        (Extruded(splined(bore), 0, end + 1),),
    )


def adjusting_nut(slip: SlipClutch) -> Shape:
    """Slotted for a hook spanner."""
    outer = slip.spline.major + 12
    return machined(
        Extruded(Lobed(outer - 4, 6, 0.3 * outer, outer), 0, slip.nut_length, (Circle(thread_core(slip)),))
    )


def steel_plate(slip: SlipClutch, thickness: float) -> Extruded:
    spline = slip.spline
    bore = Lobed(spline.minor + _SLIDING, spline.count, spline.width + _SLIDING, spline.major + _SLIDING)
    return Extruded(Circle(slip.lining_diameter), 0, thickness, (bore,))


def pressure_plate(slip: SlipClutch) -> Shape:
    """With the springs' pockets in its face at z = 0. Turned over, it is the plate at their other end."""
    pockets = at_each(rod(slip.spring.pocket_diameter, -1, SPRING_POCKET), spring_points(slip))
    return machined(steel_plate(slip, SPRING_POCKET + slip.flange_thickness), *pockets)


def friction_disc(slip: SlipClutch) -> Shape:
    lugs = slip.lugs
    outline = Lobed(lugs.minor - 1, lugs.count, lugs.width - _SLIDING, lugs.major - 1)
    return machined(Extruded(outline, 0, slip.disc_thickness, (Circle(slip.lining_bore),)))


def _screw_holes(tyre: Tyre, start: float) -> tuple[Form, ...]:
    hole = rod(tyre.screws.screw.thread.clearance, start - 0.1, start + tyre.flange_thickness + 0.1)
    return at_each(hole, tyre.screws.points)


def basket(coupling: Coupling, slip: SlipClutch, mount: MotorMount, shaft: float) -> Shape:
    """Its end wall is the tyre's flange, or else has a hub on the motor's `shaft`."""
    start, wall, end = coupling.start + slip.pack_start - 2, coupling.wall_start, coupling.wall_end
    lugs = Extruded(splined(slip.lugs), start - 1, wall)
    if coupling.tyre and coupling.bushing:
        tyre, bushing = coupling.tyre, coupling.bushing
        boss = max(wall + bushing.width, end)
        # A basket wider than the flange must stay clear of the tyre.
        step = end - 1.5 if slip.basket_diameter > tyre.flange_diameter else wall
        body = stepped(
            start, (slip.basket_diameter, step), (tyre.flange_diameter, end), (bushing.outer + 5, boss)
        )
        return machined(body, lugs, rod(bushing.outer, wall - 1, boss + 1), *_screw_holes(tyre, wall))
    body = stepped(start, (slip.basket_diameter, end), (coupling.diameter, mount.motor_face - SHOULDER))
    return machined(body, lugs, Extruded(keyed(shaft, coupling.key.key), wall - 1, mount.motor_face))


def splined_flange(coupling: Coupling, tyre: Tyre, mount: MotorMount, bore: Spline) -> Shape:
    wall, end = coupling.wall_start, coupling.wall_end
    body = stepped(mount.coupling_start, (coupling.diameter, wall), (tyre.flange_diameter, end))
    return machined(body, Extruded(splined(bore), 0, end + 1), *_screw_holes(tyre, wall))


def keyed_flange(coupling: Coupling, tyre: Tyre, mount: MotorMount, shaft: float) -> Shape:
    start, face = coupling.motor_hub_start, mount.motor_face
    body = stepped(
        start, (tyre.flange_diameter, start + tyre.flange_thickness), (coupling.diameter, face - SHOULDER)
    )
    bore = Extruded(keyed(shaft, coupling.key.key), start - 1, face)
    return machined(body, bore, *_screw_holes(tyre, start))


def rubber_tyre(tyre: Tyre) -> Shape:
    """From z = 0."""
    bead, outer, wall, width = tyre.bead_diameter / 2, tyre.outer_diameter / 2, tyre.wall, tyre.width
    crown = min(outer - tyre.flange_diameter / 2, 0.45 * width)
    inside = (
        (bead, width - wall),
        (outer - wall, width - wall, 0.5 * (crown - wall)),
        (outer - wall, wall, 0.5 * (crown - wall)),
        (bead, wall),
    )
    return machined(Revolved(((bead, 0), (outer, 0, crown), (outer, width, crown), (bead, width), *inside)))


def clamp_ring(tyre: Tyre) -> Shape:
    """From the flange's face. Its step centres the bead."""
    screws, back = tyre.screws, tyre.wall + tyre.ring_thickness
    bore = screws.diameter / 2 - screws.screw.thread.size
    section = (
        (bore, 1),
        (tyre.bead_diameter / 2, 1),
        (tyre.bead_diameter / 2, tyre.wall),
        (tyre.flange_diameter / 2, tyre.wall, 1),
        (tyre.flange_diameter / 2, back, 1),
        (bore, back),
    )
    return machined(
        Revolved(section), *at_each(rod(screws.screw.thread.tap_drill, 0, back + 1), screws.points)
    )
