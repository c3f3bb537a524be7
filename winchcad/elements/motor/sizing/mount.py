"""The coupling and the bell that carries the motor, with the stack-up from the support to the motor."""

import cmath
import math
from dataclasses import replace
from functools import partial

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.catalog.motors import Frame, Motor
from winchcad.core.check import Checks
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.band_brake.record import BandBrake
from winchcad.elements.bolts import bolt_checks, circle_checks, flange_joint, screw_for
from winchcad.elements.disc_brake.record import DiscBrake
from winchcad.elements.drive_end.record import ShearPin
from winchcad.elements.drive_line.record import Coupling
from winchcad.elements.motor.record import MotorMount, SplinedEnd
from winchcad.elements.motor.sizing.choice import key_room
from winchcad.elements.records import END_FLOAT, BoltCircle
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import key_joint
from winchcad.elements.shafts.strength import TUBE, shaft_checks, yielding
from winchcad.errors import NoDesignError
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY

ALUMINIUM = material("aluminium")
SHOCK = 3  # times the motor's weight, on a rough road; generic
SHAFT_GAP = 2  # between the two shafts' ends
_SLEEVE = 1.12  # a coupling's least diameter, over that of its keyway or its spline; generic
_SPIGOT_GAP = 1.5  # the motor's bolt circle less its spigot, in screw diameters; generic
_WALL_OVER_BORE = 0.025  # of the bell; generic
_WALL_FACTOR, _WALL_POWER = 0.3, 0.6  # its least wall in mm = factor · (the motor's kg)^power; generic
_WINDOW = 0.2  # over the bell's bore; generic
_HATCH = 2.2  # over the width of the band's nut that it gives a spanner room for; generic
_HOLE_NOTCH = 3  # a hole in a tube triples the stress at its edge


def size_coupling(
    motor: Motor, shaft: SplinedEnd, load: Load, pin: ShearPin | None, rules: Rules
) -> Coupling:
    frame = motor.frame
    key = key_joint("motor.key", frame.shaft, key_room(motor), load, rules)
    if key is None:
        raise NoDesignError(
            f"No standard key fits a motor shaft of {frame.shaft:g} × {frame.shaft_length:g} mm. "
            "Change drive.motor.shaft_diameter or shaft_length."
        )
    bore = max(frame.shaft + 2 * key.key.hub_depth, shaft.joint.spline.major)

    def sleeve(diameter: float) -> Coupling:
        steel = material("alloy_steel").in_stock(diameter)
        notch = fatigue.worst(fatigue.keyseat(steel), fatigue.spline(shaft.joint.spline, steel))
        checks = shaft_checks("coupling", diameter, load, steel, rules, notch, bore=bore)
        return Coupling(diameter=diameter, key=key, checks=key.checks + checks)

    return first_passing(
        map(sleeve, ladder(max(_SLEEVE * bore + 4, pin.hub_diameter if pin else 0), 3 * bore)), ""
    )


def hub_seat(shaft: SplinedEnd, brake: DiscBrake | BandBrake, pin: ShearPin | None) -> tuple[float, float]:
    """Where the driving hub starts, and how far the shaft must reach. A pin stands clear of the brake."""
    start = brake.hub_end + shaft.ring.groove_width
    if pin is None:
        return start, start + shaft.joint.length
    start += math.ceil(shaft.ring.edge) + END_FLOAT
    return start, max(start + pin.land_length, brake.end + pin.clip_width) + pin.land_length


def _motor_screws(frame: Frame, coupling: Coupling) -> BoltCircle:
    thread = threads(frame.bolt)[0]
    if frame.spigot < coupling.diameter + 6:
        raise NoDesignError(
            f"The {coupling.diameter:g} mm coupling needs a spigot of {coupling.diameter + 6:g} mm or "
            f"more on the motor, which has {frame.spigot:g}. "
            "Put an adapter plate on the motor and state that plate's dimensions."
        )
    if frame.spigot > frame.bolt_circle - _SPIGOT_GAP * thread.size:
        raise NoDesignError(
            f"The motor's holes on {frame.bolt_circle:g} mm break into its {frame.spigot:g} mm "
            "spigot. Check drive.motor.spigot_diameter, bolt_circle and bolt_size."
        )
    # Many motors have a flange of aluminium.
    screw = screw_for(thread, round_up(thread.size + 1), ALUMINIUM, under=ALUMINIUM)
    phase = math.pi / 4 if frame.bolts == 4 else 0
    return BoltCircle(screw=screw, diameter=frame.bolt_circle, count=frame.bolts, phase=phase)


def _moment(motor: Motor, arm: float) -> float:
    """N·m from the motor's weight under shock, at that distance from its flange."""
    return SHOCK * GRAVITY * motor.mass * (arm + motor.frame.body_length / 2) / 1000


def _hatch(brake: BandBrake, bore: float, foot: float) -> tuple[float, float, float]:
    """Angle, z and diameter of the hole over the band's nut, where the line of its rod leaves the bell."""
    beyond = brake.on_free_end(math.sqrt((bore / 2) ** 2 - brake.line_radius**2) - 0.3 * brake.post_width)
    return cmath.phase(beyond), brake.middle, min(_HATCH * brake.post_width, 2 * (brake.middle - foot - 2))


def _checks(mount: MotorMount, motor: Motor, torque: float, rules: Rules) -> Checks:
    outer, bore, bolts = mount.outer_diameter, mount.bore, mount.motor_screws
    moment = _moment(motor, mount.motor_face)
    # The motor's maker chose its screws, and a two-bolt flange counts on their shear.
    tension = bolts.tension(_moment(motor, 0))
    shear = 2000 * torque / (bolts.count * bolts.diameter)
    notch = _HOLE_NOTCH if mount.window or mount.hatch else 1
    bending, torsion = shafts.bending_stress(moment, outer, bore), shafts.torsion_stress(torque, outer, bore)
    stress = notch * shafts.von_mises(bending, torsion)
    formula = f"{TUBE}; σ_b = M/W; τ = T/(2·W); σ = K_f·√(σ_b² + 3·τ²)"
    inputs = {"moment": moment, "torque": torque, "diameter": outer, "bore": bore, "notch": notch}
    return (
        *circle_checks("motor.base", mount.base, torque, moment, ALUMINIUM, rules),
        *bolt_checks("motor.screws", bolts.screw, tension, shear, ALUMINIUM, rules),
        yielding("motor.bell", "Bell's bending with torsion", formula, stress, ALUMINIUM, rules, **inputs),
    )


def size_motor_mount(
    motor: Motor,
    shaft: SplinedEnd,
    coupling: Coupling,
    brake: DiscBrake | BandBrake,
    pin: ShearPin | None,
    *,
    clear: float,
    torque: float,
    rules: Rules,
) -> MotorMount:
    """`torque` is the peak. The screws in the bell's foot stay outside the diameter `clear`."""
    frame, motor_screws = motor.frame, _motor_screws(motor.frame, coupling)
    flange = round_up(motor_screws.screw.engagement + 0.5)
    coupling_start, seat_end = hub_seat(shaft, brake, pin)
    bore = max(brake.body_diameter + 3, coupling.outer_diameter + 6)
    outer = bore + 2 * round_up(max(3, _WALL_OVER_BORE * bore, _WALL_FACTOR * motor.mass**_WALL_POWER))
    # The motor's face stands as near as its shaft, the brake with any hatch, and the coupling allow.
    hatch_end = brake.middle + _HATCH / 2 * brake.post_width if isinstance(brake, BandBrake) else 0
    face = max(seat_end + SHAFT_GAP + frame.shaft_length, max(brake.end, hatch_end) + 2 + flange)
    if not coupling.plain:
        face = max(face, coupling.motor_hub_start + frame.shaft_length + 1, coupling.end + 2 + flange)
    # The length is not known before its screws are, so they are chosen for a generous one.
    joint = partial(flange_joint, clear=clear, under=brake.plate_thickness, counts=(4, 8), phase=math.pi / 4)
    base = joint("motor.base", outer, torque, _moment(motor, face + 80), rules)
    # The base's screws go in between the two flanges.
    face = round_up(max(face, base.screw.grip + base.screw.length + base.screw.head_height + 2 + flange))
    shaft_end = face - frame.shaft_length - SHAFT_GAP if coupling.plain else coupling.shaft_end
    window = (coupling.start + coupling.slip.nut_length / 2, round(_WINDOW * bore)) if coupling.slip else None
    if pin:
        room = 2 * math.floor(face - flange - 2 - shaft_end + pin.land_length)
        window = shaft_end - pin.land_length, min(round(_WINDOW * bore), room)
    mount = MotorMount(
        bore=bore,
        outer_diameter=outer,
        base=replace(base, checks=()),
        motor_screws=motor_screws,
        flange_thickness=flange,
        cable_thread=threads(6)[0] if isinstance(brake, DiscBrake) else None,
        coupling_start=coupling_start,
        shaft_end=shaft_end,
        motor_face=face,
        window=window,
        hatch=_hatch(brake, bore, base.screw.grip) if isinstance(brake, BandBrake) else None,
        checks=(),
    )
    return replace(mount, checks=_checks(mount, motor, torque, rules))
