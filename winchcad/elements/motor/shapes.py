"""Coupling, bell and motor. z runs outwards from the motor-side support, and y is up."""

import math

from winchcad.catalog.motors import Frame, Motor
from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Hull,
    Lobed,
    Machined,
    Outline,
    Revolved,
    at_each,
    keyed,
    machined,
    radial,
    rectangle,
    rod,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.bought import keyseat
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.disc_brake.shapes import cable_place
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drive_end.shapes import hub_cuts
from winchcad.elements.motor.record import MotorMount
from winchcad.elements.records import BoltCircle, KeyJoint

SHOULDER = 0.2  # between the coupling and the shoulder of the motor's shaft


def coupling_sleeve(end: MotorEnd) -> Shape:
    """From z = 0 at its splined end."""
    coupling, frame, start = end.coupling, end.motor.frame, end.hub_start
    length, split = end.mount.motor_face - SHOULDER - start, end.shaft_end - start
    relief = max(frame.shaft + 2 * coupling.key.key.hub_depth, end.shaft.joint.spline.major) + 0.6
    return machined(
        tube(coupling.diameter, 0, 0, length, 0.5),
        *hub_cuts(end, coupling.diameter, split),
        rod(min(relief, coupling.diameter - 3), split, split + 1.5),
        Extruded(keyed(frame.shaft, coupling.key.key), split + 1.5, length + 1),
    )


def _flange_outline(
    frame: Frame, bolts: BoltCircle, middle: float, holes: float
) -> tuple[Outline, tuple[Circle, ...]]:
    ear = bolts.flange_diameter - bolts.diameter
    outline: Outline
    if frame.flange:
        outline = Circle(max(frame.flange, middle))
    elif middle >= bolts.diameter + ear - 1:
        outline = Circle(middle + 1)
    else:
        outline = Hull((Circle(middle), *(Circle(ear, x, y) for x, y in bolts.points)))
    return outline, tuple(Circle(holes, x, y) for x, y in bolts.points)


def bell(mount: MotorMount, brake: DiscBrake | BandBrake, frame: Frame) -> Shape:
    face = mount.motor_face
    foot, neck = mount.base.screw.grip, face - mount.flange_thickness
    rim, outer = mount.base.flange_diameter / 2, mount.outer_diameter / 2
    section: tuple[Corner, ...] = (
        (mount.bore / 2, brake.plate_thickness),
        (rim, brake.plate_thickness),
        (rim, foot, -0.5),
        (outer, foot, 1),
        (outer, neck),
        (mount.bore / 2, neck),
    )
    bolts, middle = mount.motor_screws, max(mount.outer_diameter + 2, frame.spigot + 8)
    outline, holes = _flange_outline(frame, bolts, middle, bolts.screw.thread.tap_drill)
    # A spigot wider than the bell sits in a recess; the bore behind it is the bell's own.
    passage = min(frame.spigot, mount.bore - 2)
    openings = []
    if mount.cable_thread and isinstance(brake, DiscBrake):
        gland = rod(mount.cable_thread.tap_drill, mount.bore / 2 - 1, outer + 1)
        openings.append(radial(gland, *cable_place(brake)))
    if hatch := mount.hatch:
        openings.append(radial(rod(hatch[2], 0.4 * mount.bore, outer + 1), *hatch[:2]))
    if window := mount.window:
        # At the back, where it can be reached with the winch on its feet.
        openings.append(radial(rod(window[1], 0.4 * mount.bore, outer + 1), 0, window[0]))
    recess = stepped(neck - 0.1, (passage, face - frame.spigot_height - 1), (frame.spigot, face + 1))
    tapped = (Extruded(hole, neck + 0.2, face + 1) for hole in holes)
    through = rod(mount.base.screw.through_diameter, brake.plate_thickness - 1, foot + 0.1)
    cuts = recess, *tapped, *at_each(through, mount.base.points), *openings
    return Machined((Revolved(section), Extruded(outline, neck, face)), cuts)


def _cavity(frame: Frame) -> tuple[float, float]:
    """Diameter and length of the rotor's journal, which stands for the motor's own bearings."""
    return frame.shaft + 4, min(max(frame.shaft, 15), 0.4 * frame.body_length)


def motor_shaft(frame: Frame, key: KeyJoint) -> Shape:
    """z = 0 is the flange's face."""
    journal, depth = _cavity(frame)
    side = steps(-frame.shaft_length, (frame.shaft, 0), (journal, depth), (journal + 6, depth + 4))
    body = Revolved(
        ((0, -frame.shaft_length), (frame.shaft / 2, -frame.shaft_length, -0.5), *side[1:], (0, depth + 4))
    )
    return machined(
        body, keyseat(key, -frame.shaft_length / 2, frame.shaft / 2 - key.key.shaft_depth, frame.shaft)
    )


def motor(item: Motor, bolts: BoltCircle) -> Shape:
    """The envelope of a bought motor, with its true mounting dimensions. z = 0 is the flange's face."""
    frame, screw = item.frame, bolts.screw
    radius, length, flange = frame.body / 2, max(frame.body_length, screw.grip + 40), screw.grip
    neck = min(
        radius, frame.bolt_circle / 2 - max(0.62 * screw.thread.across_flats, screw.seat_diameter / 2 + 0.5)
    )
    neck_end = min(flange + screw.length + screw.head_height, 0.4 * length) if neck < radius else flange + 1
    cap = neck_end + 0.72 * (length - neck_end)
    journal, depth = _cavity(frame)
    finned = item.family == "three_phase"
    core = max(0.9 * radius, neck) if finned else radius
    section: tuple[Corner, ...] = (
        (journal / 2, 1),
        (frame.spigot / 2 - 2, 1),
        (frame.spigot / 2 - 2, -frame.spigot_height),
        (frame.spigot / 2, -frame.spigot_height),
        (frame.spigot / 2, flange / 2),
        (neck, flange / 2),
        (neck, neck_end),
        (core, neck_end, -2),
        (core, cap - 1.5),
        (core - 1, cap - 1.5),
        (core - 1, cap),
        (radius, cap),
        (radius, length, 0.12 * radius),
        (0, length),
        (0, depth + 4.2),
        (journal / 2 + 3.2, depth + 4.2),
        (journal / 2 + 3.2, depth - 0.2),
        (journal / 2, depth - 0.2),
    )
    outline, holes = _flange_outline(
        frame, bolts, max(2 * neck + 1, frame.spigot + 4), screw.thread.clearance
    )
    stock: list[Form] = [Revolved(section), Extruded(outline, 0, flange, (Circle(frame.spigot - 2), *holes))]
    if finned and radius > core + 2:
        fins = Lobed(2 * core - 2, 28, 0.035 * radius + 1, 2 * radius)
        stock.append(Extruded(fins, neck_end + 4, cap - 4, (Circle(2 * core - 4),)))
    middle = (neck_end + cap) / 2
    if item.displacement:
        ports = [
            radial(rod(0.3 * radius, radius, radius + 9, x), math.pi / 2, middle)
            for x in (-0.26 * radius, 0.26 * radius)
        ]
        plan = rectangle(-0.5 * radius, 0.5 * radius, -0.4 * radius, 0.4 * radius, 3)
        pad = radial(Extruded(plan, 0.8 * radius, radius + 8), math.pi / 2, middle)
        return Machined((*stock, pad), tuple(ports))
    half = min(0.5 * radius, 0.4 * (cap - neck_end))
    box = Extruded(rectangle(-half, half, -0.45 * radius, 0.45 * radius, 4), 0.7 * radius, 1.3 * radius)
    return Machined((*stock, radial(box, math.pi / 2, middle)))
