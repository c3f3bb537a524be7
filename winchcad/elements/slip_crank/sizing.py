"""The slip clutch in a hand crank."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import DiscSpring, disc_springs
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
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
_MOST_TRAVEL = 0.75  # of a disc spring's cone
_THINNEST_FLANGE = 3

SPRING = Criterion(
    "Force of the crank's disc spring",
    "N",
    "Almen and László at three quarters of its travel, against what the linings need at their least friction",
    "F_c ≥ F",
    "Lower drive.slip_torque, or take a higher ratio.",
    procedure="The force follows from the spring's diameters, thickness and cone.",
)


def _spring_force(spring: DiscSpring, share: float) -> float:
    return brakes.disc_spring_force(
        spring.outer, spring.bore, spring.thickness, spring.cone, share * spring.cone
    )


def _clamping(slip: SlipCrank) -> float:
    """The most that the setting can take."""
    return slip.torque / (2 * brakes.face_torque(1, DRY_LINING.least, slip.disc_diameter, slip.seat))


def _flange_moment(slip: SlipCrank) -> float:
    """The flange's stress times its thickness squared."""
    circle = 2 * brakes.friction_radius(slip.disc_diameter, slip.seat)
    return 3 * _clamping(slip) * (circle - slip.seat) / (math.pi * slip.seat)


def _checks(slip: SlipCrank, load: Load, breakaway: float, crank: Crank, rules: Rules) -> Checks:
    force, steel = _clamping(slip), STEEL.in_section(slip.disc_diameter)
    ring = {"force": force, "outer": slip.disc_diameter, "bore": slip.seat}
    core = slip.thread - 1.23 * STUD_PITCH
    # The hand tips the arm, which the stud must hold flat as well.
    tipping = 1000 * load.peak / crank.length * crank.handle_length / 2
    tension = force + tipping / brakes.friction_radius(slip.disc_diameter, slip.seat)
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
        replace(LINING, generic=True).at_most(
            "crank.slip.lining",
            force / shafts.area(slip.disc_diameter, slip.seat),
            HAND_LINING_PRESSURE,
            **ring,
        ),
        SPRING.at_least("crank.slip.spring", _spring_force(slip.spring, _MOST_TRAVEL), force, force=force),
        yielding(
            "crank.slip.flange",
            "Bending of the clutch's flanges",
            "σ = 3·F·(D − d)/(π·d·t²)",
            _flange_moment(slip) / slip.flange_thickness**2,
            steel,
            rules,
            force=force,
            circle=2 * brakes.friction_radius(slip.disc_diameter, slip.seat),
            diameter=slip.seat,
            thickness=slip.flange_thickness,
        ),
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
        for disc in ladder(2 * brake.socket / math.sqrt(3), 400, 2):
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
                needed = math.sqrt(_flange_moment(slip) / allowed(STEEL.in_section(disc), rules))
                slip = replace(slip, flange_thickness=round_up(max(needed, _THINNEST_FLANGE), 0.5))
                yield replace(slip, checks=_checks(slip, load, breakaway, crank, rules))

    return first_passing(candidates(), f"No crank slips at {torque:.0f} N·m. Take a higher ratio.")
