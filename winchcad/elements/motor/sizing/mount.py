"""The coupling and the bell that carries the motor, with the stack-up from the support to the motor."""

import cmath
import math
from dataclasses import replace

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.catalog.motors import Motor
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

SHOCK = 3  # times the motor's weight, on a rough road; generic
SHAFT_GAP = 2  # between the two shafts' ends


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

    return first_passing(map(sleeve, ladder(max(1.12 * bore + 4, pin.hub if pin else 0), 3 * bore)), "")


def hub_seat(shaft: SplinedEnd, brake: DiscBrake | BandBrake, pin: ShearPin | None) -> tuple[float, float]:
    """Where the driving hub starts, and how far the shaft must reach. A pin stands clear of the brake."""
    start = brake.hub_end + shaft.ring.groove_width
    if pin is None:
        return start, start + shaft.joint.length
    start += math.ceil(shaft.ring.edge) + END_FLOAT
    return start, max(start + pin.land, brake.end + pin.clip_width) + pin.land


def size_motor_mount(
    motor: Motor,
    shaft: SplinedEnd,
    coupling: Coupling,
    brake: DiscBrake | BandBrake,
    pin: ShearPin | None,
    pilot: float,
    load: Load,
    rules: Rules,
) -> MotorMount:
    """`pilot` is the diameter of the support's bore, which the screws must stay clear of."""
    frame, aluminium = motor.frame, material("aluminium")
    thread = threads(frame.bolt)[0]
    if frame.spigot < coupling.diameter + 6:
        raise NoDesignError(
            f"The {coupling.diameter:g} mm coupling needs a spigot of {coupling.diameter + 6:g} mm or "
            f"more on the motor, which has {frame.spigot:g}. "
            "Put an adapter plate on the motor and state that plate's dimensions."
        )
    if frame.spigot > frame.bolt_circle - 1.5 * thread.size:
        raise NoDesignError(
            f"The motor's holes on {frame.bolt_circle:g} mm break into its {frame.spigot:g} mm "
            "spigot. Check drive.motor.spigot_diameter, bolt_circle and bolt_size."
        )
    # Many motors have a flange of aluminium.
    screw = screw_for(thread, round_up(thread.size + 1), aluminium, under=aluminium)
    flange = round_up(screw.engagement + 0.5)
    coupling_start, seat_end = hub_seat(shaft, brake, pin)
    bore = max(brake.body + 3, coupling.outer + 6)
    outer = bore + 2 * round_up(max(3, 0.025 * bore, 0.3 * motor.mass**0.6))
    weight = SHOCK * GRAVITY * motor.mass

    def moment(arm: float) -> float:
        return weight * (arm + frame.body_length / 2) / 1000

    least_face = max(
        seat_end + SHAFT_GAP + frame.shaft_length,
        max(brake.end, brake.middle + 1.1 * brake.post if isinstance(brake, BandBrake) else 0) + 2 + flange,
        0
        if coupling.plain
        else max(coupling.motor_hub_start + frame.shaft_length + 1, coupling.end + 2 + flange),
    )
    # The length is not known before its screws are, so they are chosen for a generous one.
    base = flange_joint(
        "motor.base",
        outer,
        load.peak,
        moment(least_face + 80),
        rules,
        clear=pilot,
        under=brake.plate,
        counts=(4, 8),
        phase=math.pi / 4,
    )
    # The base's screws go in between the two flanges.
    face = round_up(
        max(least_face, base.screw.grip + base.screw.length + base.screw.head_height + 2 + flange)
    )
    phase = math.pi / 4 if frame.bolts == 4 else 0
    motor_screws = BoltCircle(screw=screw, diameter=frame.bolt_circle, count=frame.bolts, phase=phase)
    shaft_end = face - frame.shaft_length - SHAFT_GAP if coupling.plain else coupling.shaft_end
    window = (coupling.start + coupling.slip.nut / 2, round(0.2 * bore)) if coupling.slip else None
    if pin:
        window = (
            shaft_end - pin.land,
            min(round(0.2 * bore), 2 * math.floor(face - flange - 2 - shaft_end + pin.land)),
        )
    hatch = None
    if isinstance(brake, BandBrake):
        # Where the line of its rod leaves the bell.
        beyond = brake.on_free_end(math.sqrt((bore / 2) ** 2 - brake.line**2) - 0.3 * brake.post)
        hatch = (
            cmath.phase(beyond),
            brake.middle,
            min(2.2 * brake.post, 2 * (brake.middle - base.screw.grip - 2)),
        )
    # A hole in a tube triples the stress at its edge.
    notch = 3 if window or hatch else 1
    stress = notch * shafts.von_mises(
        shafts.bending_stress(moment(face), outer, bore), shafts.torsion_stress(load.peak, outer, bore)
    )
    checks = (
        *circle_checks("motor.base", base, load.peak, moment(face), aluminium, rules),
        *_motor_screw_checks(motor_screws, load.peak, moment(0), rules),
        yielding(
            "motor.bell",
            "Bell's bending with torsion",
            f"{TUBE}; σ_b = M/W; τ = T/(2·W); σ = K_f·√(σ_b² + 3·τ²)",
            stress,
            aluminium,
            rules,
            moment=moment(face),
            torque=load.peak,
            diameter=outer,
            bore=bore,
            notch=notch,
        ),
    )
    return MotorMount(
        bore=bore,
        outer=outer,
        base=replace(base, checks=()),
        motor_screws=motor_screws,
        flange_thickness=flange,
        cable=threads(6)[0] if isinstance(brake, DiscBrake) else None,
        coupling_start=coupling_start,
        shaft_end=shaft_end,
        motor_face=face,
        window=window,
        hatch=hatch,
        checks=checks,
    )


def _motor_screw_checks(bolts: BoltCircle, torque: float, moment: float, rules: Rules) -> Checks:
    """The motor's maker chose these screws, and a two-bolt flange counts on their shear."""
    tension, shear = (
        4000 * moment / (bolts.count * bolts.diameter),
        2000 * torque / (bolts.count * bolts.diameter),
    )
    return bolt_checks("motor.screws", bolts.screw, tension, shear, material("aluminium"), rules)
