"""A kit's bought parts, and the holes for them."""

from dataclasses import replace

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.fasteners import Thread
from winchcad.catalog.maker import Stepper
from winchcad.catalog.materials import material
from winchcad.core.forms import (
    Extruded,
    Flatted,
    Form,
    Machined,
    Revolved,
    machined,
    radial,
    rectangle,
    rod,
    stepped,
    tube,
)
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.kit.hardware.record import ROD, Flats, Hub, Insert, KitScrew
from winchcad.elements.records import Screw


def flatted(shaft: Flats) -> Flatted:
    return Flatted(shaft.diameter, shaft.flat_distance, shaft.count)


def screw(item: Screw) -> Part:
    part = standard.screw(item)
    designation = part.designation.removesuffix(f" {item.grade}")
    return replace(part, designation=designation, note="any grade; tighten only until snug")


def ball_bearing(bearing: Bearing) -> Part:
    size = f"{bearing.bore:g}×{bearing.outer:g}×{bearing.width:g} mm"
    hobby = f", also sold as {bearing.also_sold_as}" if bearing.also_sold_as else ""
    return replace(standard.ball_bearing(bearing), note=size + hobby)


def insert(item: Insert) -> Part:
    """Below z = 0."""
    size = item.thread.size
    shape = machined(tube(item.hole_diameter + item.allowance, item.thread.tap_drill, -item.length, 0))
    designation = f"Heat-set insert M{size:g}×{item.length:g}, for a {item.hole_diameter:g} mm hole"
    part = standard.generic_part(f"insert_nut_m{size:g}", shape, "brass", Colour.BRONZE, designation)
    return replace(part, note="melt in flush")


def washer(thread: Thread, thickness: float) -> Part:
    shape = machined(tube(2 * thread.size, thread.size + 0.3, 0, thickness))
    name, designation = f"washer_m{thread.size:g}", f"Washer ISO 7089 M{thread.size:g}"
    return standard.generic_part(name, shape, "carbon_steel", Colour.STEEL, designation)


def set_screw(hub: Hub) -> Part:
    """Its point is at z = 0."""
    thread, length = hub.insert.thread, hub.screw_length
    body = tube(thread.tap_drill, 0, 0, length, 0.3)
    shape = machined(body, Extruded(standard.hexagon(1.5), length - 1.5, length + 1))
    name = f"set_screw_m{thread.size:g}x{length:g}"
    designation = f"Set screw ISO 4026 M{thread.size:g}×{length:g}"
    return standard.generic_part(name, shape, "carbon_steel", Colour.DARK_STEEL, designation, Sort.SCREW)


def set_screw_hole(hub: Hub, z: float) -> Form:
    seat = hub.insert_end - hub.insert.length
    hole = stepped(0, (hub.insert.thread.clearance, seat), (hub.insert.hole_diameter, hub.diameter / 2 + 1))
    return radial(hole, 0, z)


def blind_hole(item: KitScrew, face: float, direction: int) -> Form:
    """It ends in a cone, which prints without support when it opens downwards."""
    radius, floor = item.hole_diameter / 2, face + direction * item.hole_depth
    return Revolved(
        ((0, face - direction), (radius, face - direction), (radius, floor), (0, floor + direction * radius))
    )


def steel_rod(length: float, *, flat_all_along: bool = False) -> Part:
    where = "all along it" if flat_all_along else "along the last 30 mm of each end"
    note = f"buy it with a flat, or file one of {ROD.diameter / 2 - ROD.flat_distance:g} mm {where}"
    shape = machined(Extruded(flatted(ROD), 0, length))
    designation = f"Steel rod {ROD.diameter:g} mm, cut to {length:.1f} mm"
    part = standard.generic_part("drive_shaft", shape, "carbon_steel", Colour.STEEL, designation, Sort.SHAFT)
    return replace(part, note=note)


def stepper_holes(motor: Stepper) -> tuple[tuple[float, float], ...]:
    half = motor.hole_spacing / 2
    return (half, half), (-half, half), (-half, -half), (half, -half)


def stepper(motor: Stepper, tap_drill: float) -> Part:
    """Its face is on z = 0, and its shaft points to −z."""
    half = motor.side / 2
    body = Extruded(rectangle(-half, half, -half, half, -4), 0, motor.length)
    holes = (rod(tap_drill, -1, motor.hole_depth, x, y) for x, y in stepper_holes(motor))
    shape = Machined(
        (body, rod(motor.pilot_diameter, -motor.pilot_height, 1)),
        (rod(ROD.diameter, -motor.pilot_height - 1, motor.length - 5), *holes),
    )
    note = (
        f"about {motor.torque:g} N·m holding, with a 5 × {motor.shaft_length:g} mm shaft; "
        "it needs a stepper driver"
    )
    part = standard.generic_part("motor", shape, "magnet_steel", Colour.MOTOR, motor.name, Sort.MOTOR)
    return replace(part, mass=motor.mass, note=note)


def stepper_shaft(motor: Stepper) -> Part:
    shape = machined(Extruded(flatted(ROD), -motor.shaft_length, motor.length - 6))
    return Part(
        "motor_shaft",
        shape,
        material("carbon_steel"),
        Colour.STEEL,
        motor.name,
        mass=0,
        listed=False,
        sort=Sort.SHAFT,
        kept_with="motor",
    )
