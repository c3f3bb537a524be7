"""The load-pressure brake, with its ratchet and the crank on its nut."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from winchcad.catalog.fasteners import RetainingRing, retaining_ring, threads
from winchcad.catalog.materials import material
from winchcad.catalog.motors import Motor
from winchcad.core.check import Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.friction import COATED_THREAD, DRY_LINING
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import plate_joint
from winchcad.elements.drive_end.record import CrankEnd, Overhang
from winchcad.elements.drive_end.sizing import size_crank
from winchcad.elements.load_brake.record import PITCH, RATCHET_TEETH, LoadBrake
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.overload.record import SLIP
from winchcad.elements.records import Screw
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.strength import (
    LESS_PEAK,
    PIN_BENDING,
    PLATE_BENDING,
    allowed,
    shaft_checks,
    yield_inputs,
    yielding,
)
from winchcad.elements.slip_crank.sizing import HAND_LINING_PRESSURE, size_slip_crank
from winchcad.elements.springs import spring_for
from winchcad.errors import NoDesignError
from winchcad.formulas import brakes, joints, shafts

STEEL, PLATE = material("alloy_steel"), material("high_strength_steel")
_AT_REST = 1.2  # a lining's friction after it has stood under load, over that in motion; generic
_LEAD_ANGLE, _FLANK = math.radians(10), math.radians(15)
_PAWL_SPRING = 8  # N
_CRANK_WALL = 4
_MOST_GROWTH = 1.5

HOLDING = Criterion(
    "Linings' friction over the least that holds",
    "",
    "The nut must stand still on its disc while the load screws it tight, whatever the load",
    "S = r_d/r_t",
    "Lower rules.brake_factor.",
)
LINING = Criterion(
    "Pressure on the linings",
    "MPa",
    "Clamped by the crank at rated load",
    "F = T/(r_d + r_t); p = 4·F/(π·(D² − d_i²))",
    "Take a higher ratio.",
)
LOWERING = Criterion(
    "Force on the handle that lowers",
    "N",
    "The nut's disc at its most friction, less what the thread gives back",
    "F_h = F·(r_d − r_t)/L ≤ T/L",
    "Take a higher ratio, or a longer crank.",
)
PAY_OUT = replace(
    LOWERING,
    title="Force on the handle that opens the brake to pay out",
    method="As in lowering, with the friction at rest",
    formula="F_h = F·(K_0·r_d − r_t)/L ≤ T/L",
)
THREAD = Criterion(
    "Strength of the nut's thread",
    "N",
    "Shear, against the peak clamping force",
    "F_t = 0.75·π·d·l·R_e/√3 ≥ S_min·F",
    LESS_PEAK,
)


def _ring_from(least: float) -> RetainingRing:
    rings = (retaining_ring(size, internal=False) for size in range(math.ceil(least), 300))
    if ring := next((ring for ring in rings if ring), None):
        return ring
    raise NoDesignError("No load-pressure brake is large enough. Take a higher ratio.")


def arms(brake: LoadBrake, friction: float, thread_friction: float) -> tuple[float, float]:
    """mm: the torques of one disc and of the thread, for each newton that clamps them."""
    mean = brake.ring.size + PITCH / 2
    return friction * brakes.friction_radius(brake.disc, brake.seat), brakes.thread_arm(
        mean, brake.lead, thread_friction / math.cos(_FLANK)
    )


def _tooth_force(brake: LoadBrake, torque: float) -> float:
    return 2000 * torque / (brake.root + brake.tooth)


def _checks(brake: LoadBrake, shaft: SplinedEnd, load: Load, hand: Motor, rules: Rules) -> Checks:
    # Slippery discs hold least, and let the crank clamp hardest. Grippy ones are the hardest to open.
    disc, free = arms(brake, DRY_LINING.least, COATED_THREAD.least)
    grippy, stiff = arms(brake, DRY_LINING.most, COATED_THREAD.most)
    rated, peak = (1000 * torque / (disc + free) for torque in (load.torque, load.peak))
    giving = brakes.thread_arm(
        brake.ring.size + PITCH / 2, brake.lead, -COATED_THREAD.most / math.cos(_FLANK)
    )
    opening = {
        "force": 1000 * load.torque / (grippy + free),
        "disc_arm": grippy,
        "thread_arm": giving,
        "crank": hand.crank,
        "torque": hand.torque,
    }
    lowering, paying_out = (
        opening["force"] * (share * grippy - giving) / hand.crank for share in (1, _AT_REST)
    )
    circle = 2 * brakes.friction_radius(brake.disc, brake.seat)
    force, base = _tooth_force(brake, load.peak), math.pi * brake.root / RATCHET_TEETH
    lever = brake.ratchet_start + brake.ratchet / 2 - brake.plate
    # The pawl is a strut, at an angle to the tangent.
    (x, y), foot = brake.pivot, brake.spring_foot
    strut = force * math.hypot(1, (y - (brake.root + brake.tooth) / 2) / x)
    spread = abs(x - foot[0]) + brake.boss + 6
    twisted = 6 * strut * (lever + brake.plate / 2) / (spread * brake.plate**2)
    flange = 3 * peak * (circle - brake.seat) / (math.pi * brake.seat * brake.flange**2)
    engagement = (brake.flange + brake.grip - brake.counterbore) / 2
    strength = joints.thread_strength(brake.ring.size, engagement, STEEL.yield_strength)
    inputs = {"friction": DRY_LINING.least, "disc_arm": disc, "thread_arm": stiff}
    return (
        HOLDING.at_least("brake.holding", disc / stiff, rules.brake_factor, **inputs),
        LINING.at_most(
            "brake.lining",
            rated / shafts.area(brake.disc, brake.seat),
            HAND_LINING_PRESSURE,
            force=rated,
            torque=load.torque,
            disc_arm=disc,
            thread_arm=free,
            outer=brake.disc,
            bore=brake.seat,
        ),
        LOWERING.at_most("brake.lowering", lowering, 1000 * hand.torque / hand.crank, **opening),
        PAY_OUT.at_most(
            "brake.pay_out", paying_out, 1000 * hand.torque / hand.crank, **opening, at_rest=_AT_REST
        ),
        THREAD.at_least(
            "brake.thread",
            strength,
            rules.static_safety * peak,
            size=brake.ring.size,
            engagement=engagement,
            force=peak,
            **yield_inputs(STEEL, rules),
        ),
        yielding(
            "brake.flange",
            "Bending of the brake's flanges",
            "σ = 3·F·(D − d)/(π·d·t²)",
            flange,
            STEEL,
            rules,
            force=peak,
            circle=circle,
            diameter=brake.seat,
            thickness=brake.flange,
        ),
        *shaft_checks(
            "brake.hub",
            brake.ring.groove_diameter - 1,
            load,
            STEEL,
            rules,
            fatigue.ring_groove(brake.ring, STEEL),
            bore=shaft.joint.spline.major,
        ),
        yielding(
            "brake.ratchet",
            "Pressure on half a ratchet tooth",
            "p = F/(b·h/2)",
            2 * force / (brake.ratchet * brake.tooth),
            STEEL,
            rules,
            force=force,
            width=brake.ratchet,
            height=brake.tooth,
        ),
        yielding(
            "brake.tooth",
            "Bending of a ratchet tooth",
            PLATE_BENDING,
            6 * force * brake.tooth / (brake.ratchet * (0.6 * base) ** 2),
            STEEL,
            rules,
            force=force,
            arm=brake.tooth,
            width=brake.ratchet,
            thickness=0.6 * base,
        ),
        yielding(
            "brake.pin",
            "Bending of the pawl's pin",
            PIN_BENDING,
            shafts.bending_stress(strut * lever / 1000, brake.pin.size + 3),
            PLATE,
            rules,
            force=strut,
            arm=lever,
            diameter=brake.pin.size + 3,
        ),
        yielding(
            "brake.pivot",
            "Bending of the pawl's pivot",
            PIN_BENDING,
            shafts.bending_stress(strut * brake.ratchet / 2000, brake.pin.size),
            PLATE,
            rules,
            force=strut,
            arm=brake.ratchet / 2,
            diameter=brake.pin.size,
        ),
        yielding(
            "brake.plate",
            "Bending of the plate under that pin",
            PLATE_BENDING,
            twisted,
            PLATE,
            rules,
            force=strut,
            arm=lever + brake.plate / 2,
            width=spread,
            thickness=brake.plate,
        ),
    )


def _brakes(
    shaft: SplinedEnd, load: Load, hand: Motor, sense: int, stand_off: float, rules: Rules, *, run_off: bool
) -> Iterator[LoadBrake]:
    ring = _ring_from(1.15 * shaft.joint.spline.major + 6.5)
    starts = math.ceil(math.pi * (ring.size + PITCH / 2) * math.tan(_LEAD_ANGLE) / PITCH)
    # With the crank on, its tip stays clear of the thread's crests.
    screw = Screw(thread=threads(4)[0], length=8, grip=_CRANK_WALL, head="knurled")
    spring, spring_check = spring_for("brake.spring", _PAWL_SPRING, 1, 3.5, 6)
    for disc in ladder(ring.size + 22, 600, 2):
        width, tooth = round_up(max(6, 0.08 * disc)), round_up(max(3, 0.055 * disc), 0.5)
        brake = LoadBrake(
            torque=load.torque,
            sense=sense,
            ring=ring,
            starts=starts,
            disc=disc,
            flange=0,
            ratchet=width,
            tooth=tooth,
            neck=0,
            hexagon=ring.size + 13,
            grip=14,
            screw=screw,
            run_off=run_off,
            plate=0,
            stand_off=stand_off,
            pin=ring,
            spring=spring,
        )
        arm, free = arms(brake, DRY_LINING.least, COATED_THREAD.least)
        needed = (
            3000
            * load.peak
            / (arm + free)
            * (2 * arm / DRY_LINING.least - brake.seat)
            / (math.pi * brake.seat * allowed(STEEL, rules))
        )
        brake = replace(brake, flange=round_up(max(math.sqrt(needed), 3), 0.5))
        for size in count(6, 2):
            brake = replace(brake, pin=_ring_from(size), plate=round_up(max(0.45 * size + 1, 4)))
            checks = _checks(brake, shaft, load, hand, rules)
            if all(check.ok for check in checks[-3:]):
                break
        yield replace(brake, checks=(*checks, spring_check))


def size_crank_end(
    shaft: SplinedEnd,
    opening: float,
    clear: float,
    load: Load,
    hand: Motor,
    sense: int,
    overshadow: float,
    rules: Rules,
    *,
    run_off: bool = False,
    slip_torque: float = 0,
    breakaway: float = 0,
) -> CrankEnd:
    """Screws stay outside the diameter `clear`, and the crank passes beyond `overshadow`.

    A crank with a `slip_torque` must pass the `breakaway`, and the hand can push no harder than it slips.
    """
    if slip_torque:
        hand = replace(hand, peak_torque=min(hand.peak_torque, SLIP.most * slip_torque))
    stand_off, least_tip = 6.0, 0.0
    while True:
        found = _brakes(shaft, load, hand, sense, stand_off, rules, run_off=run_off)
        brake = first_passing((each for each in found if each.tip >= least_tip), "")
        force = _tooth_force(brake, load.peak)
        moment = force * (brake.ratchet_start + brake.ratchet / 2) / 1000
        base = plate_joint(opening, brake.plate, clear, load.peak, moment, PLATE, rules)
        # A head must not stand where the pawl's pin or the spring's post does: either the
        # ratchet wheel covers the heads, or they lie outside all.
        if brake.tip < base.flange_diameter < _MOST_GROWTH * brake.tip:
            least_tip = base.flange_diameter
            continue
        if base.flange_diameter > brake.tip:
            base = plate_joint(brake.body, brake.plate, clear, load.peak, moment, PLATE, rules)
        if base.screw.head_height + 1.5 <= stand_off:
            break
        stand_off = round_up(base.screw.head_height + 2)
    brake = replace(brake, plate=base.screw.grip)
    brake = replace(brake, checks=(*_checks(brake, shaft, load, hand, rules), brake.checks[-1]))
    if hand.crank < brake.hexagon / 2 + 30:
        raise NoDesignError(
            f"A crank of {hand.crank:g} mm has no room beside its hub. Take a longer drive.crank_length."
        )
    crank = size_crank(hand.crank, brake.hexagon / math.sqrt(3), hand.peak_torque, rules, PLATE)
    grip = max(brake.grip, crank.thickness + 1)
    brake = replace(brake, grip=grip)
    # The thumb screw's head clears the nut's flange.
    least = 3 * brake.screw.thread.size + 1 - grip
    brake = replace(
        brake,
        neck=round_up(max(max(brake.end + 3, overshadow + 15) + crank.thickness - brake.nut_end, least, 0)),
    )
    rated, peak = (1000 * torque / hand.crank for torque in (hand.torque, hand.peak_torque))
    end = brake.hub_end + shaft.ring.groove_width + shaft.ring.land
    slip = size_slip_crank(slip_torque, load, breakaway, brake, crank, end, rules) if slip_torque else None
    face = slip.arm_end if slip else brake.nut_end
    # Holding, the pawl pushes the shaft aside; cranking, the hand does.
    arm, middle = face + crank.handle_length / 2, brake.ratchet_start + brake.ratchet / 2
    pawl = _tooth_force(brake, load.torque)
    overhang = Overhang(
        force=max(rated, pawl),
        moment=max(rated * arm, pawl * middle) / 1000,
        peak_force=max(peak, force),
        peak_moment=max(peak * arm, force * middle) / 1000,
    )
    flats = 3000 * hand.peak_torque / (3 * (brake.hexagon / math.sqrt(12)) ** 2 * grip)
    checks = (
        *crank.checks,
        yielding(
            "crank.hexagon",
            "Pressure on the crank's flats",
            "p = 3·T/(3·(b/2)²·l)",
            flats,
            PLATE,
            rules,
            torque=hand.peak_torque,
            width=brake.hexagon / math.sqrt(3),
            length=grip,
        ),
        *(slip.checks if slip else ()),
        *Remedy.OTHER_DRIVE.mends(*brake.checks, *base.checks),
    )
    radius = max(brake.body, base.flange_diameter) / 2
    return CrankEnd(
        shaft=shaft,
        opening=opening,
        brake=brake,
        base=base,
        hub_start=brake.crank_start,
        shaft_end=end,
        pin=None,
        overhang=overhang,
        radius=radius,
        checks=checks,
        driver=crank,
        slip=slip,
    )
