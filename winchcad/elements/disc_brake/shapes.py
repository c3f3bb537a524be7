"""The disc brake's parts. z runs outwards from the face under its plate."""

import math

from winchcad.core.forms import Circle, Corner, Extruded, Revolved, at_each, machined, radial, rod, splined
from winchcad.core.part import Shape
from winchcad.elements.disc_brake.record import BRAKE_SPRING_WALL, DiscBrake
from winchcad.elements.drive_end.shapes import plate_section
from winchcad.elements.motor.record import MotorMount, SplinedEnd


def coil_depth(brake: DiscBrake) -> float:
    return brake.body_length - max(BRAKE_SPRING_WALL, 0.25 * brake.body_length)


def cable_place(brake: DiscBrake) -> tuple[float, float]:
    """Angle and z of the coil's lead: beside the top screw, clear of the springs."""
    pocket_end = brake.body_start + brake.spring.length
    angle = brake.screws.phase + math.pi / (brake.spring_count + 3)
    return angle, min(brake.body_start + coil_depth(brake) - 2, pocket_end)


def brake_plate(brake: DiscBrake, mount: MotorMount, opening: float) -> Shape:
    bore = min(brake.lining_bore - 2, opening - 6)
    tapped = rod(brake.screws.screw.thread.tap_drill, 0.2, brake.plate_thickness + 0.1)
    return machined(
        plate_section(brake.plate_thickness, mount.base.flange_diameter, bore, opening, mount.bore),
        *at_each(tapped, brake.screws.points),
        *at_each(rod(mount.base.screw.through_diameter, -1, brake.plate_thickness + 1), mount.base.points),
    )


def brake_disc(brake: DiscBrake, shaft: SplinedEnd) -> Shape:
    """From z = 0: a splined hub and a web, with a lining on each face."""
    thickness, lining = brake.disc_thickness, 0.25 * brake.disc_thickness
    bore = shaft.joint.spline.minor / 2 - 0.5
    inner, outer, hub = brake.lining_bore / 2, brake.disc_diameter / 2, brake.hub_diameter / 2
    section = (
        (bore, 0),
        (hub, 0),
        (hub, lining),
        (inner, lining),
        (inner, 0),
        (outer, 0),
        (outer, thickness),
        (inner, thickness),
        (inner, thickness - lining),
        (hub, thickness - lining),
        (hub, brake.hub_length),
        (bore, brake.hub_length),
    )
    return machined(Revolved(section), Extruded(splined(shaft.joint.spline), -1, brake.hub_length + 1))


def armature(brake: DiscBrake) -> Shape:
    guides = (Circle(brake.spacer_diameter + 0.2, x, y) for x, y in brake.screws.points)
    return machined(
        Extruded(Circle(brake.body_diameter), 0, brake.armature_thickness, (Circle(brake.bore), *guides))
    )


def brake_body(brake: DiscBrake) -> Shape:
    length, depth = brake.body_length, coil_depth(brake)
    section: tuple[Corner, ...] = (
        (brake.bore / 2, 0),
        (brake.coil_inner / 2, 0),
        (brake.coil_inner / 2, depth),
        (brake.coil_outer / 2, depth),
        (brake.coil_outer / 2, 0),
        (brake.body_diameter / 2, 0),
        (brake.body_diameter / 2, length, -1),
        (brake.bore / 2, length),
    )
    angle, z = cable_place(brake)
    return machined(
        Revolved(section),
        *at_each(rod(brake.spring.pocket_diameter, -1, brake.spring.length), brake.spring_points),
        *at_each(rod(brake.screws.screw.thread.clearance, -1, length + 1), brake.screws.points),
        radial(rod(3, brake.coil_outer / 2 - 1, brake.body_diameter / 2 + 1), angle, z - brake.body_start),
    )
