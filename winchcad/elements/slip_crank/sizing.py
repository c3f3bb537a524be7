"""The slip clutch in a hand crank."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import disc_springs
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.friction import DRY_LINING
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import Crank
from winchcad.elements.drive_line.sizing import HOLDS, LINING
from winchcad.elements.load_brake.record import LoadBrake
from winchcad.elements.overload.record import SLIP
from winchcad.elements.shafts.strength import allowed, yielding
from winchcad.elements.slip_crank.record import STUD_PITCH, SlipCrank
from winchcad.formulas import brakes, shafts

STEEL = material("alloy_steel")
HAND_LINING_PRESSURE = 2  # MPa on a dry lining at a hand's speed; generic
_THINNEST_FLANGE = 3  # mm, behind a lining; generic
_MOST_TRAVEL = 0.75  # of a disc spring's cone, as in the makers' tables
_THREAD_DEPTHS = 1.23  # pitches that a metric thread's core is smaller than its size

SPRING = Criterion(
    "Force of the crank's disc spring",
    "N",
    "Almen and László at three quarters of its travel, against what the linings need at their least friction",
    "F_c ≥ F",
    "Lower drive.slip_torque, or take a higher ratio.",
    procedure="The force follows from the spring's diameters, thickness and cone.",
)


def _clamping(slip: SlipCrank) -> float:
    """N that the setting needs on both linings, at their least friction."""
    return slip.torque / (2 * brakes.face_torque(1, DRY_LINING.least, slip.disc_diameter, slip.seat_diameter))


def _flange_moment(force: float, outer: float, seat: float) -> float:
    """The stress in a flange that clamps a lining of those diameters, times its thickness squared."""
    return 3 * force * (2 * brakes.friction_radius(outer, seat) - seat) / (math.pi * seat)


def flange_thickness(clamp: LoadBrake | SlipCrank, force: float, steel: Material, rules: Rules) -> float:
    """The least that passes `flange_check`."""
    moment = _flange_moment(force, clamp.disc_diameter, clamp.seat_diameter)
    return round_up(max(math.sqrt(moment / allowed(steel, rules)), _THINNEST_FLANGE), 0.5)


def flange_check(
    id: str, title: str, clamp: LoadBrake | SlipCrank, force: float, steel: Material, rules: Rules
) -> Check:
    outer, seat, thickness = clamp.disc_diameter, clamp.seat_diameter, clamp.flange_thickness
    circle = 2 * brakes.friction_radius(outer, seat)
    stress = _flange_moment(force, outer, seat) / thickness**2
    inputs = {"force": force, "circle": circle, "diameter": seat, "thickness": thickness}
    return yielding(id, title, "σ = 3·F·(D − d)/(π·d·t²)", stress, steel, rules, **inputs)


def _checks(slip: SlipCrank, load: Load, breakaway: float, crank: Crank, rules: Rules) -> Checks:
    force, steel = _clamping(slip), STEEL.in_section(slip.disc_diameter)
    ring = {"force": force, "outer": slip.disc_diameter, "bore": slip.seat_diameter}
    pressure = force / shafts.area(slip.disc_diameter, slip.seat_diameter)
    core = slip.thread_size - _THREAD_DEPTHS * STUD_PITCH
    # The hand tips the arm, which the stud must hold flat as well.
    tipping = 1000 * load.peak / crank.length * crank.handle_length / 2
    radius, spring = brakes.friction_radius(slip.disc_diameter, slip.seat_diameter), slip.spring
    tension, travel = force + tipping / radius, _MOST_TRAVEL * spring.cone
    pressing = brakes.disc_spring_force(spring.outer, spring.bore, spring.thickness, spring.cone, travel)
    return (
        HOLDS.at_least(
            "crank.slip.holds",
            SLIP.least * slip.torque,
            max(load.torque, breakaway),
            setting=slip.torque,
            faces=2,
            friction=DRY_LINING.least,
            load_torque=load.torque,
            breakaway=breakaway,
            **ring,
        ),
        replace(LINING, generic=True).at_most("crank.slip.lining", pressure, HAND_LINING_PRESSURE, **ring),
        SPRING.at_least("crank.slip.spring", pressing, force, force=force),
        flange_check("crank.slip.flange", "Bending of the clutch's flanges", slip, force, steel, rules),
        yielding(
            "crank.slip.stud",
            "Tension in the clutch's stud",
            "σ = 4·F/(π·d²)",
            tension / shafts.area(core),
            steel,
            rules,
            force=tension,
            diameter=core,
        ),
    )


def size_slip_crank(
    torque: float, load: Load, breakaway: float, brake: LoadBrake, crank: Crank, tip: float, rules: Rules
) -> SlipCrank:
    """The cap closes over the shaft's end, which is at z = `tip`."""
    bore = round_up(brake.ring.size + 2 * brake.ring.lug + 1)

    def candidates() -> Iterator[SlipCrank]:
        for disc in ladder(2 * brake.socket_width / math.sqrt(3), 400, 2):
            for spring in (each for each in disc_springs() if each.outer <= disc - 6):
                slip = SlipCrank(
                    torque=torque,
                    cap_bore=bore,
                    flange_start=round_up(tip + 1),
                    flange_thickness=0,
                    disc_diameter=disc,
                    arm_thickness=crank.thickness,
                    spring=spring,
                    spring_height=round(spring.thickness + spring.cone / 2, 2),
                )
                thickness = flange_thickness(slip, _clamping(slip), STEEL.in_section(disc), rules)
                slip = replace(slip, flange_thickness=thickness)
                yield replace(slip, checks=_checks(slip, load, breakaway, crank, rules))

    return first_passing(candidates(), f"No crank slips at {torque:.0f} N·m. Take a higher ratio.")
