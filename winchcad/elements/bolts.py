"""Screws, and the flanges that they join."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from winchcad.catalog.fasteners import BOLT_YIELD, Thread, limiting_pressure, screw_length, threads, washers
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.records import BoltCircle, Screw
from winchcad.elements.shafts.strength import LESS_PEAK, yielding
from winchcad.formulas import joints, shafts

_ALUMINIUM = material("aluminium")
JOINT_FRICTION = 0.15  # dry metal; generic
_TIGHTENING = 1.4  # the preload that is aimed at, over the one that is counted on; generic
_IN_ALUMINIUM, _STRONG_IN_ALUMINIUM = 1.5, 2  # diameters that class 8.8, and a stronger one, engage; generic
# A flange, in its screws' diameters: thickness, circle beyond a bore, depth of a fitted shank; generic.
_FLANGE, _BEYOND_BORE, _REAMED = 1.1, 2.5, 0.6
_LEAST_FITTED = 8  # the smallest fitted screw is M8

SLIP = Criterion(
    "Torque that the joint's friction holds",
    "N·m",
    "Friction under the preload, against peak torque",
    "F_t = 4·M/(z·D); T_h = μ·z·(F_p − F_t)·D/2 ≥ S_min·T",
    LESS_PEAK,
)
STRESS = Criterion(
    "Bolt stress at peak load",
    "MPa",
    "Tension with shear on the stress area, no help from friction",
    "σ = √((F_t/A_s)² + 3·(F_s/A_s)²) ≤ R_e/S_min",
    LESS_PEAK,
)
FITTED = replace(
    STRESS, formula="F_t = 4·M/(z·D); τ = 8·T/(D·z·π·d_s²); σ = √((F_t/A_s)² + 3·τ²) ≤ R_e/S_min"
)
THREAD = Criterion(
    "Strength of the tapped thread",
    "N",
    "Shear of the thread, against the bolt's greatest tension",
    f"F = 0.75·π·d·l·R_e/√3 ≥ max(F_t, {_TIGHTENING}·F_p)",
    LESS_PEAK,
)
HEAD = Criterion(
    "Pressure under a screw's head",
    "MPa",
    "After VDI 2230-1, at the most that a torque wrench may preload, with any washer",
    "d = min(d_w + 1.6·h, D); p = 4·max(F_p, F_t)/(π·(d² − d_i²))",
    LESS_PEAK,
    procedure="The limit is what the clamped material bears without creeping.",
)


def screw_for(
    thread: Thread,
    grip: float,
    into: Material,
    head: Literal["hexagon", "socket"] = "hexagon",
    grade: str = "8.8",
    *,
    under: Material | None = None,
    fitted: float = 0,
) -> Screw:
    """The shortest stock screw that engages one diameter in steel, or more in aluminium.

    It gets a washer if its head would sink into the material `under` it.
    """
    diameters = 1 if not into.light_alloy else _IN_ALUMINIUM if grade == "8.8" else _STRONG_IN_ALUMINIUM
    bare = partial(Screw, thread=thread, grip=grip, head=head, grade=grade, fitted=fitted, under=under)
    for washer in (None, *washers(thread.size)):
        screw = bare(length=0, washer=washer)
        if all(check.ok for check in head_checks("", screw, 0)):
            break
    return bare(length=screw_length(screw.lift + max(grip, fitted) + diameters * thread.size), washer=washer)


def sunk_screw(thread: Thread, thickness: float, below: float = 0) -> Screw:
    """Through aluminium that thick and into more of it, with its socket head so far `below` the face."""
    head = screw_for(thread, 0, _ALUMINIUM, "socket", under=_ALUMINIUM).head_height
    return screw_for(thread, round(thickness - head - below, 6), _ALUMINIUM, "socket", under=_ALUMINIUM)


def head_checks(id: str, screw: Screw, tension: float) -> Checks:
    """None for a head that bears on the user's own structure."""
    if screw.under is None:
        return ()
    preload = joints.greatest_preload(screw.thread.stress_area, BOLT_YIELD[screw.grade])
    outer = screw.washer.outer if screw.washer else screw.face_diameter
    hole = max(screw.through_diameter, screw.washer.bore if screw.washer else 0)
    pressure = joints.head_pressure(max(preload, tension), screw.face_diameter, hole, screw.lift, outer)
    forces = {"preload": preload, "tension": tension}
    seat = {"head_face": screw.face_diameter, "washer": screw.lift, "outer": outer, "bore": hole}
    return (HEAD.at_most(f"{id}.head_pressure", pressure, limiting_pressure(screw.under), **forces, **seat),)


def clamping_force(screw: Screw) -> float:
    return joints.preload(screw.thread.stress_area, BOLT_YIELD[screw.grade])


def thread_check(id: str, screw: Screw, tension: float, into: Material) -> Check:
    strength = joints.thread_strength(screw.thread.size, screw.engagement, into.yield_strength)
    preload = clamping_force(screw)
    return THREAD.at_least(
        f"{id}.thread",
        strength,
        max(tension, _TIGHTENING * preload),
        engagement=screw.engagement,
        size=screw.thread.size,
        yield_strength=into.yield_strength,
        tension=tension,
        preload=preload,
    )


def _stress_check(
    criterion: Criterion, id: str, stress: float, screw: Screw, rules: Rules, **inputs: float
) -> Check:
    strength, safety = BOLT_YIELD[screw.grade], rules.static_safety
    inputs |= {"stress_area": screw.thread.stress_area, "yield_strength": strength, "safety": safety}
    return criterion.at_most(f"{id}.stress", stress, strength / safety, **inputs)


def bolt_checks(id: str, screw: Screw, tension: float, shear: float, into: Material, rules: Rules) -> Checks:
    """One screw under the peak forces on it, in N."""
    section = screw.thread.stress_area
    stress = shafts.von_mises(tension / section, shear / section)
    return (
        _stress_check(STRESS, id, stress, screw, rules, tension=tension, shear=shear, size=screw.thread.size),
        thread_check(id, screw, tension, into),
        *head_checks(id, screw, tension),
    )


def circle_checks(
    id: str, bolts: BoltCircle, torque: float, moment: float, into: Material, rules: Rules
) -> Checks:
    """A flange under its peak torque and a tilting moment, both in N·m."""
    screw, count, size = bolts.screw, bolts.count, bolts.screw.thread.size
    tension = bolts.tension(moment)
    inputs = {"torque": torque, "moment": moment, "circle": bolts.diameter, "screws": count, "size": size}
    seats = thread_check(id, screw, tension, into), *head_checks(id, screw, tension)
    if not screw.fitted:
        preload, safety = clamping_force(screw), rules.static_safety
        holds = JOINT_FRICTION * count * (preload - tension) * bolts.diameter / 2000
        inputs |= {"friction": JOINT_FRICTION, "preload": preload, "safety": safety}
        return SLIP.at_least(f"{id}.slip", holds, torque * safety, **inputs), *seats
    shank = screw.through_diameter
    shear = joints.bolt_shear(torque, bolts.diameter, count, shank)
    stress = shafts.von_mises(tension / screw.thread.stress_area, shear)
    length = min(screw.grip, screw.fitted - screw.grip)
    pressure = shear * shafts.area(shank) / (shank * length)
    fitted = _stress_check(FITTED, id, stress, screw, rules, shank=shank, **inputs)
    inputs |= {"shank": shank, "length": length}
    hole = yielding(
        f"{id}.hole", "Pressure in the reamed holes", "p = 2·T/(D·z·d_s·l)", pressure, into, rules, **inputs
    )
    return fitted, hole, *seats


def flange_joint(
    id: str,
    hub: float,
    torque: float,
    moment: float,
    rules: Rules,
    *,
    clear: float = 0,
    under: float = 0,
    counts: tuple[int, ...] = (8,),
    phase: float = math.pi / 8,
    flange: Material = _ALUMINIUM,
) -> BoltCircle:
    """Screws around a housing of diameter `hub`, through its `flange` and `under` mm more, into aluminium.

    Their holes stay outside the diameter `clear`. Where friction cannot hold the torque they are fitted.
    """

    def candidates() -> Iterator[BoltCircle]:
        # A larger housing starts from a larger screw; generic.
        for thread in threads(5 if hub < 130 else 6 if hub < 200 else 8):
            circle = round_up(max(hub + 2 * thread.tool_radius, clear + _BEYOND_BORE * thread.size))
            grip = round_up(_FLANGE * thread.size) + under
            screws = [screw_for(thread, grip, _ALUMINIUM, under=flange)]
            if thread.size >= _LEAST_FITTED:
                fitted = grip + round_up(_REAMED * thread.size)
                screws.append(screw_for(thread, grip, _ALUMINIUM, under=flange, fitted=fitted))
            for screw in screws:
                for count in counts:
                    bolts = BoltCircle(screw=screw, diameter=circle, count=count, phase=phase)
                    # A housing is turned from a billet at least as large as its flange.
                    billet = weakest(_ALUMINIUM.in_stock(bolts.flange_diameter), flange)
                    yield replace(bolts, checks=circle_checks(id, bolts, torque, moment, billet, rules))

    return first_passing(candidates(), "")


def plate_joint(
    hub: float, thickness: float, clear: float, torque: float, moment: float, steel: Material, rules: Rules
) -> BoltCircle:
    """The screws that hold a brake's plate to the face behind it. They lie 45° off the vertical."""
    under = max(thickness - 6, 0)
    return flange_joint(
        "brake.base",
        hub,
        torque,
        moment,
        rules,
        clear=clear,
        under=under,
        counts=(4, 8),
        phase=math.pi / 4,
        flange=steel,
    )
