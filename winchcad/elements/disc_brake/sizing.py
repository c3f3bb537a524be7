"""The spring-applied disc brake on the drive shaft."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.friction import DRY_LINING
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.disc_brake import record
from winchcad.elements.disc_brake.record import BRAKE_WEAR, BRAKE_WORN_GAP, NEW_OVER_WORN, DiscBrake
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.strength import FRICTION_RADIUS
from winchcad.elements.springs import spring_for
from winchcad.formulas import brakes, shafts

STEEL, MAGNET_STEEL = material("structural_steel"), material("magnet_steel")
LINING_PRESSURE = 0.5  # MPa, on a dry lining that holds more than it stops; generic
FLUX_DENSITY = 1.2  # T, which keeps the iron well below saturation; generic
RELEASE_MARGIN = 1.3  # the magnet's pull over the springs'; generic
_HUB, _SPACER = 1.25, 1.7  # diameters, over those of the spline and of the screw inside them; generic
# Proportions, each over the disc's diameter; generic.
_LINING_BORE, _DISC_THICKNESS, _ARMATURE, _SCREW = 0.65, 0.05, 0.055, 0.055
_COIL_ROOM, _BODY_LENGTH = 0.2, 0.25
_LESS = "Take a higher ratio, or less brake.torque."

HOLDING = Criterion(
    "Brake torque over the load's",
    "",
    f"Two faces at their least friction, worn by {BRAKE_WEAR} mm; no help from the gears' friction",
    f"{FRICTION_RADIUS}; T = 2·μ·F·r; S = T/T_L",
    "Raise brake.torque.",
)
LINING = Criterion("Pressure on the linings", "MPa", "Mean pressure", "p = 4·K_n·F/(π·(D² − d_i²))", _LESS)
RELEASE = Criterion(
    "Magnet's pull",
    "N",
    f"Maxwell's pull at {FLUX_DENSITY} T, against {RELEASE_MARGIN} × the springs",
    f"F_m = B²·A/(2·μ_0) ≥ {RELEASE_MARGIN}·F",
    _LESS,
)


def _checks(brake: DiscBrake, force: float, released: float, load_torque: float, rules: Rules) -> Checks:
    """The springs give `force` when they are applied on worn linings, and `released` under the magnet."""
    torque, screws = brake.torque, brake.screws
    lining = {"outer": brake.disc_diameter, "bore": brake.lining_bore}
    holding = {"torque": torque, "load_torque": load_torque, "force": force, "friction": DRY_LINING.least}
    pressure = NEW_OVER_WORN * force / shafts.area(brake.disc_diameter, brake.lining_bore)
    # The smaller pole limits the flux; only its own pull is counted.
    pockets = brake.spring_count * shafts.area(brake.spring.pocket_diameter)
    pole = min(
        shafts.area(brake.coil_inner, brake.bore),
        shafts.area(brake.body_diameter, brake.coil_outer) - pockets,
    )
    magnet = {"flux_density": FLUX_DENSITY, "area": pole, "permeability": 4e-7 * math.pi, "force": released}
    shear = 1000 * record.DISC_MOST_HOLD * torque / (screws.count * screws.diameter)
    return (
        HOLDING.at_least("brake.holding", torque / load_torque, rules.brake_factor, **holding, **lining),
        LINING.at_most(
            "brake.lining", pressure, LINING_PRESSURE, force=force, new_over_worn=NEW_OVER_WORN, **lining
        ),
        RELEASE.at_least("brake.release", brakes.magnet_pull(FLUX_DENSITY, pole), brake.coil_pull, **magnet),
        *brake.checks,
        *bolt_checks("brake.screws", screws.screw, released / screws.count, shear, STEEL, rules),
    )


def size_brake(
    torque: float, load_torque: float, shaft: SplinedEnd, coupling: float, rules: Rules
) -> DiscBrake:
    """`load_torque` is the load's at this shaft; `coupling` is the diameter that the body must clear."""
    hub = round_up(_HUB * shaft.joint.spline.major + 5)
    bore = round_up(max(hub, coupling, shaft.ring.size + 2 * shaft.ring.lug) + 3)
    travel = BRAKE_WEAR / (NEW_OVER_WORN - 1)

    def candidates() -> Iterator[DiscBrake]:
        for disc in ladder(bore + 22, 800, 2):
            lining_bore = round_up(max(_LINING_BORE * disc, bore + 2), 2)
            force = torque / (2 * brakes.face_torque(1, DRY_LINING.least, disc, lining_bore))
            count = 6 if force < 1500 else 9 if force < 4000 else 12
            spring, stress = spring_for("brake.spring", force / count, BRAKE_WORN_GAP, least_travel=travel)
            # It gives that force applied on worn linings, and is drawn released.
            spring = replace(spring, length=round(spring.length - BRAKE_WORN_GAP, 6))
            released = (force / count + spring.rate * BRAKE_WORN_GAP) * count
            thread = threads(max(4, _SCREW * disc))[0]
            screw_through = partial(screw_for, thread, into=STEEL, head="socket", under=MAGNET_STEEL)
            spacer = round_up(_SPACER * thread.size)
            circle = disc + 2 + spacer
            body = round_up(circle + max(spacer, screw_through(0).seat_diameter) + 4)
            pole = round_up(max(spring.outer_diameter + 4, (body - circle + thread.clearance) / 2 + 1.5))
            coil_pull = RELEASE_MARGIN * released
            pole_area = coil_pull / brakes.magnet_pull(FLUX_DENSITY, 1)
            coil_inner = round_up(max(math.sqrt(bore**2 + 4 / math.pi * pole_area), bore + 5))
            coil_outer = body - 2 * pole
            if coil_outer - coil_inner < max(14, _COIL_ROOM * disc):
                continue
            thickness, armature = round_up(max(5, _DISC_THICKNESS * disc)), round_up(max(4, _ARMATURE * disc))
            body_length = round_up(max(spring.length + record.BRAKE_SPRING_WALL, _BODY_LENGTH * disc, 16))
            grip = body_length + armature + thickness + record.BRAKE_STROKE
            # The body takes up the screw's stock length, so that the plate need not.
            body_length += math.floor(screw_through(grip).reach - grip - thread.size)
            screw = screw_through(body_length + armature + thickness + record.BRAKE_STROKE)
            brake = DiscBrake(
                torque=torque,
                disc_diameter=disc,
                lining_bore=lining_bore,
                disc_thickness=thickness,
                hub_diameter=hub,
                hub_length=max(shaft.joint.length, thickness + 1),
                plate_thickness=round_up(screw.engagement + 0.5),
                armature_thickness=armature,
                bore=bore,
                coil_inner=coil_inner,
                coil_outer=coil_outer,
                body_diameter=body,
                body_length=body_length,
                spring=spring,
                spring_count=count,
                spring_circle=body - pole,
                spacer_diameter=spacer,
                screws=BoltCircle(screw=screw, diameter=circle, count=3, phase=math.pi / 2),
                checks=(stress,),
                coil_pull=coil_pull,
            )
            yield replace(brake, checks=_checks(brake, force, released, load_torque, rules))

    return first_passing(candidates(), f"No brake holds {torque:.0f} N·m. Take a higher ratio.")
