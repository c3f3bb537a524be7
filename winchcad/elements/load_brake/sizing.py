"""The load-pressure brake, with its ratchet and the crank on its nut."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import count

from winchcad.catalog.fasteners import RetainingRing, retaining_ring, threads
from winchcad.catalog.materials import material
from winchcad.catalog.motors import Motor
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, ladder, overload, round_up
from winchcad.core.friction import COATED_THREAD, DRY_LINING
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import plate_joint
from winchcad.elements.drive_end.record import CrankEnd, Overhang
from winchcad.elements.drive_end.sizing import size_crank
from winchcad.elements.load_brake.record import PITCH, RATCHET_TEETH, LoadBrake
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.overload.record import SLIP
from winchcad.elements.records import BoltCircle, Screw, Spring
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.strength import (
    LESS_PEAK,
    PIN_BENDING,
    PLATE_BENDING,
    shaft_checks,
    yield_inputs,
    yielding,
)
from winchcad.elements.slip_crank import sizing as clutch
from winchcad.elements.springs import spring_for
from winchcad.errors import NoDesignError
from winchcad.formulas import brakes, joints, shafts

STEEL, PLATE = material("alloy_steel"), material("high_strength_steel")
_AT_REST = 1.2  # a lining's friction after it has stood under load, over that in motion; generic
_LEAD_ANGLE = math.radians(10)  # of the thread at least, so that the load can screw the nut tight; generic
_FLANK_ANGLE = math.radians(15)  # of a trapezoidal thread
_CORE, _CORE_WALLS = 1.15, 6.5  # the thread's core: so many times the shaft's spline, and mm more; generic
_RATCHET_WIDTH, _LEAST_RATCHET_WIDTH = 0.08, 6  # of the discs' diameter, and mm; generic
_TOOTH_HEIGHT, _LEAST_TOOTH_HEIGHT = 0.055, 3  # of the discs' diameter, and mm; generic
_TOOTH_THICKNESS = 0.6  # of its pitch, that resists a ratchet tooth's bending; generic
_PLATE_THICKNESS, _THINNEST_PLATE = 0.45, 4  # of the pawl's pin, as a first guess, and mm; generic
_PAWL_SPRING = 8  # N; generic
_CRANK_WALL = 4  # mm, of the crank's socket; generic
_MOST_GROWTH = 1.5  # of the ratchet wheel, to cover the heads of the plate's screws; generic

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


def _disc_arm(brake: LoadBrake, friction: float) -> float:
    """mm: the torque of one disc, for each newton that clamps it."""
    return friction * brakes.friction_radius(brake.disc_diameter, brake.seat_diameter)


def _thread_arm(brake: LoadBrake, friction: float) -> float:
    """mm: the thread's torque, likewise. A negative friction gives what it returns as it is undone."""
    return brakes.thread_arm(brake.ring.size + PITCH / 2, brake.lead, friction / math.cos(_FLANK_ANGLE))


def _tooth_force(brake: LoadBrake, torque: float) -> float:
    return 2000 * torque / (brake.root_diameter + brake.tooth_height)


@cache
def _pawl_spring() -> tuple[Spring, Check]:
    return spring_for("brake.spring", _PAWL_SPRING, stroke=1, least_bore=3.5, least_travel=6)


def _opening_checks(brake: LoadBrake, load: Load, hand: Motor) -> Checks:
    """Discs at their most friction are the hardest to open."""
    disc, returned = _disc_arm(brake, DRY_LINING.most), _thread_arm(brake, -COATED_THREAD.most)
    force = 1000 * load.torque / (disc + _thread_arm(brake, COATED_THREAD.least))
    lowering, paying_out = (force * (share * disc - returned) / hand.crank_length for share in (1, _AT_REST))
    limit = 1000 * hand.torque / hand.crank_length
    inputs = {"force": force, "disc_arm": disc, "thread_arm": returned}
    inputs |= {"crank": hand.crank_length, "torque": hand.torque}
    return (
        LOWERING.at_most("brake.lowering", lowering, limit, **inputs),
        PAY_OUT.at_most("brake.pay_out", paying_out, limit, **inputs, at_rest=_AT_REST),
    )


def _clamping_checks(brake: LoadBrake, load: Load, hand: Motor, rules: Rules) -> Checks:
    """Discs at their least friction hold least, and let the crank clamp hardest."""
    disc = _disc_arm(brake, DRY_LINING.least)
    free, stiff = _thread_arm(brake, COATED_THREAD.least), _thread_arm(brake, COATED_THREAD.most)
    rated, peak = (1000 * torque / (disc + free) for torque in (load.torque, load.peak))
    engagement = (brake.flange_thickness + brake.hexagon_length - brake.counterbore_depth) / 2
    inputs = {"friction": DRY_LINING.least, "disc_arm": disc, "thread_arm": stiff}
    return (
        HOLDING.at_least("brake.holding", disc / stiff, rules.brake_factor, **inputs),
        LINING.at_most(
            "brake.lining",
            rated / shafts.area(brake.disc_diameter, brake.seat_diameter),
            clutch.HAND_LINING_PRESSURE,
            force=rated,
            torque=load.torque,
            disc_arm=disc,
            thread_arm=free,
            outer=brake.disc_diameter,
            bore=brake.seat_diameter,
        ),
        *_opening_checks(brake, load, hand),
        THREAD.at_least(
            "brake.thread",
            joints.thread_strength(brake.ring.size, engagement, STEEL.yield_strength),
            rules.static_safety * peak,
            size=brake.ring.size,
            engagement=engagement,
            force=peak,
            **yield_inputs(STEEL, rules),
        ),
        clutch.flange_check("brake.flange", "Bending of the brake's flanges", brake, peak, STEEL, rules),
    )


def _ratchet_checks(brake: LoadBrake, load: Load, rules: Rules) -> Checks:
    force, width, height = _tooth_force(brake, load.peak), brake.ratchet_width, brake.tooth_height
    base = _TOOTH_THICKNESS * (math.pi * brake.root_diameter / RATCHET_TEETH)
    check = partial(yielding, material=STEEL, rules=rules, force=force)
    return (
        check(
            "brake.ratchet",
            "Pressure on half a ratchet tooth",
            "p = F/(b·h/2)",
            2 * force / (width * height),
            width=width,
            height=height,
        ),
        check(
            "brake.tooth",
            "Bending of a ratchet tooth",
            PLATE_BENDING,
            6 * force * height / (width * base**2),
            arm=height,
            width=width,
            thickness=base,
        ),
    )


def _pawl_checks(brake: LoadBrake, load: Load, rules: Rules) -> Checks:
    """Of the pin that the pawl turns on, which is thicker below it, and of the plate under that."""
    # The pawl is a strut, at an angle to the tangent.
    x, y = brake.pivot
    slope = (y - (brake.root_diameter + brake.tooth_height) / 2) / x
    force = _tooth_force(brake, load.peak) * math.hypot(1, slope)
    check = partial(yielding, material=PLATE, rules=rules, force=force)

    def bent(id: str, title: str, arm: float, diameter: float) -> Check:
        stress = shafts.bending_stress(force * arm / 1000, diameter)
        return check(id, title, PIN_BENDING, stress, arm=arm, diameter=diameter)

    lever = brake.ratchet_middle - brake.plate_thickness
    width = abs(x - brake.spring_foot[0]) + brake.boss_diameter + 6
    return (
        bent("brake.pin", "Bending of the pawl's pin", lever, brake.pin_ring.size + 3),
        bent("brake.pivot", "Bending of the pawl's pivot", brake.ratchet_width / 2, brake.pin_ring.size),
        check(
            "brake.plate",
            "Bending of the plate under that pin",
            PLATE_BENDING,
            6 * force * (lever + brake.plate_thickness / 2) / (width * brake.plate_thickness**2),
            arm=lever + brake.plate_thickness / 2,
            width=width,
            thickness=brake.plate_thickness,
        ),
    )


def _rated(brake: LoadBrake, shaft: SplinedEnd, load: Load, hand: Motor, rules: Rules) -> LoadBrake:
    hub, bore = brake.ring.groove_diameter - 1, shaft.joint.spline.major
    notch = fatigue.ring_groove(brake.ring, STEEL)
    checks = (
        *_clamping_checks(brake, load, hand, rules),
        *shaft_checks("brake.hub", hub, load, STEEL, rules, notch, bore=bore),
        *_ratchet_checks(brake, load, rules),
        *_pawl_checks(brake, load, rules),
        _pawl_spring()[1],
    )
    return replace(brake, checks=checks)


def _brakes(
    shaft: SplinedEnd, load: Load, sense: int, stand_off: float, rules: Rules, *, run_off: bool
) -> Iterator[LoadBrake]:
    """With ever larger discs, each with the flanges and the pawl's pin that it needs."""
    ring = _ring_from(_CORE * shaft.joint.spline.major + _CORE_WALLS)
    for disc in ladder(ring.size + 22, 600, 2):
        brake = LoadBrake(
            torque=load.torque,
            sense=sense,
            ring=ring,
            starts=math.ceil(math.pi * (ring.size + PITCH / 2) * math.tan(_LEAD_ANGLE) / PITCH),
            disc_diameter=disc,
            flange_thickness=0,
            ratchet_width=round_up(max(_LEAST_RATCHET_WIDTH, _RATCHET_WIDTH * disc)),
            tooth_height=round_up(max(_LEAST_TOOTH_HEIGHT, _TOOTH_HEIGHT * disc), 0.5),
            neck_length=0,
            hexagon_width=ring.size + 13,
            hexagon_length=14,
            # With the crank on, the screw's tip stays clear of the thread's crests.
            screw=Screw(thread=threads(4)[0], length=8, grip=_CRANK_WALL, head="knurled"),
            run_off=run_off,
            plate_thickness=0,
            stand_off=stand_off,
            pin_ring=ring,
            spring=_pawl_spring()[0],
        )
        arms = _disc_arm(brake, DRY_LINING.least) + _thread_arm(brake, COATED_THREAD.least)
        flange = clutch.flange_thickness(brake, 1000 * load.peak / arms, STEEL, rules)
        for size in count(6, 2):
            plate = round_up(max(_PLATE_THICKNESS * size + 1, _THINNEST_PLATE))
            brake = replace(brake, flange_thickness=flange, pin_ring=_ring_from(size), plate_thickness=plate)
            if not overload(_pawl_checks(brake, load, rules)):
                break
        yield brake


def _mounted(
    brakes_at: Callable[[float], Iterator[LoadBrake]], load: Load, opening: float, clear: float, rules: Rules
) -> tuple[LoadBrake, BoltCircle]:
    """A brake and the screws of its plate. `brakes_at` takes the room for their heads, over the plate."""
    stand_off, least_tip = 6.0, 0.0
    while True:
        brake = first_passing((each for each in brakes_at(stand_off) if each.tip_diameter >= least_tip), "")
        moment = _tooth_force(brake, load.peak) * brake.ratchet_middle / 1000
        base = plate_joint(opening, brake.plate_thickness, clear, load.peak, moment, PLATE, rules)
        # A head must not stand where the pawl's pin or the spring's post does: either the
        # ratchet wheel covers the heads, or they lie outside all.
        if brake.tip_diameter < base.flange_diameter < _MOST_GROWTH * brake.tip_diameter:
            least_tip = base.flange_diameter
            continue
        if base.flange_diameter > brake.tip_diameter:
            base = plate_joint(
                brake.body_diameter, brake.plate_thickness, clear, load.peak, moment, PLATE, rules
            )
        if base.screw.head_height + 1.5 <= stand_off:
            return replace(brake, plate_thickness=base.screw.grip), base
        stand_off = round_up(base.screw.head_height + 2)


def _overhang(brake: LoadBrake, load: Load, hand: Motor, handle: float) -> Overhang:
    """Holding, the pawl pushes the shaft aside; cranking, the hand does, at z = `handle`."""
    rated, peak = (1000 * torque / hand.crank_length for torque in (hand.torque, hand.peak_torque))
    pawl, peak_pawl = _tooth_force(brake, load.torque), _tooth_force(brake, load.peak)
    return Overhang(
        force=max(rated, pawl),
        moment=max(rated * handle, pawl * brake.ratchet_middle) / 1000,
        peak_force=max(peak, peak_pawl),
        peak_moment=max(peak * handle, peak_pawl * brake.ratchet_middle) / 1000,
    )


def size_crank_end(
    shaft: SplinedEnd,
    load: Load,
    hand: Motor,
    rules: Rules,
    *,
    opening: float,
    clear: float,
    sense: int,
    overshadow: float = 0,
    run_off: bool = False,
    slip_torque: float = 0,
    breakaway: float = 0,
) -> CrankEnd:
    """Screws stay outside the diameter `clear`, and the crank passes beyond `overshadow`.

    A crank with a `slip_torque` must pass the `breakaway`, and the hand can push no harder than it slips.
    """
    if slip_torque:
        hand = replace(hand, peak_torque=min(hand.peak_torque, SLIP.most * slip_torque))

    def brakes_at(stand_off: float) -> Iterator[LoadBrake]:
        found = _brakes(shaft, load, sense, stand_off, rules, run_off=run_off)
        return (_rated(each, shaft, load, hand, rules) for each in found)

    brake, base = _mounted(brakes_at, load, opening, clear, rules)
    brake = _rated(brake, shaft, load, hand, rules)
    if hand.crank_length < brake.hexagon_width / 2 + 30:
        raise NoDesignError(
            f"A crank of {hand.crank_length:g} mm has no room beside its hub. "
            "Take a longer drive.crank_length."
        )
    crank = size_crank(hand.crank_length, brake.hexagon_width / math.sqrt(3), hand.peak_torque, rules, PLATE)
    brake = replace(brake, hexagon_length=max(brake.hexagon_length, crank.thickness + 1))
    # The crank's arm passes over the pawl's pin, and the thumb screw's head clears the nut's flange.
    for_arm = max(brake.end + 3, overshadow + 15) + crank.thickness - brake.nut_end
    for_screw = 3 * brake.screw.thread.size + 1 - brake.hexagon_length
    brake = replace(brake, neck_length=round_up(max(for_arm, for_screw, 0)))
    end = brake.hub_end + shaft.ring.groove_width + shaft.ring.land
    slip = None
    if slip_torque:
        slip = clutch.size_slip_crank(slip_torque, load, breakaway, brake, crank, end, rules)
    face = slip.arm_end if slip else brake.nut_end
    flats = yielding(
        "crank.hexagon",
        "Pressure on the crank's flats",
        "p = 3·T/(3·(b/2)²·l)",
        3000 * hand.peak_torque / (3 * (brake.hexagon_width / math.sqrt(12)) ** 2 * brake.hexagon_length),
        PLATE,
        rules,
        torque=hand.peak_torque,
        width=brake.hexagon_width / math.sqrt(3),
        length=brake.hexagon_length,
    )
    braking = Remedy.OTHER_DRIVE.mends(*brake.checks, *base.checks)
    return CrankEnd(
        shaft=shaft,
        opening=opening,
        brake=brake,
        base=base,
        hub_start=brake.crank_start,
        shaft_end=end,
        pin=None,
        overhang=_overhang(brake, load, hand, face + crank.handle_length / 2),
        radius=max(brake.body_diameter, base.flange_diameter) / 2,
        checks=(*crank.checks, flats, *(slip.checks if slip else ()), *braking),
        driver=crank,
        slip=slip,
    )
