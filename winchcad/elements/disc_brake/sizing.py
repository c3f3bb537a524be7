"""The spring-applied disc brake on the drive shaft."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.friction import DRY_LINING
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.disc_brake.record import (
    BRAKE_SPRING_WALL,
    BRAKE_STROKE,
    BRAKE_WEAR,
    BRAKE_WORN_GAP,
    DISC_MOST_HOLD,
    NEW_OVER_WORN,
    DiscBrake,
)
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.strength import FRICTION_RADIUS
from winchcad.elements.springs import spring_for
from winchcad.formulas import brakes, shafts

# A dry lining that holds more than it stops, and a coil that keeps its iron well below saturation; generic.
LINING_PRESSURE, FLUX_DENSITY = 0.5, 1.2
_LESS = "Take a higher ratio, or less brake.torque."

HOLDING = Criterion(
    "Brake torque over the load's",
    "",
    "Two faces at their least friction, worn by 0.5 mm; no help from the gears' friction",
    f"{FRICTION_RADIUS}; T = 2·μ·F·r; S = T/T_L",
    "Raise brake.torque.",
)
LINING = Criterion("Pressure on the linings", "MPa", "Mean pressure", "p = 4·K_n·F/(π·(D² − d_i²))", _LESS)
RELEASE = Criterion(
    "Magnet's pull",
    "N",
    "Maxwell's pull at 1.2 T, against 1.3 × the springs",
    "F_m = B²·A/(2·μ_0) ≥ 1.3·F",
    _LESS,
)


def size_brake(
    torque: float, load_torque: float, shaft: SplinedEnd, coupling: float, rules: Rules
) -> DiscBrake:
    """`load_torque` is the load's at this shaft; `coupling` is the diameter that the body must clear."""
    steel, soft = material("structural_steel"), material("magnet_steel")
    hub = round_up(1.25 * shaft.joint.spline.major + 5)
    bore = round_up(max(hub, coupling, shaft.ring.size + 2 * shaft.ring.lug) + 3)

    def candidates() -> Iterator[DiscBrake]:
        for disc in ladder(bore + 22, 800, 2):
            lining_bore = round_up(max(0.65 * disc, bore + 2), 2)
            force = torque / (2 * brakes.face_torque(1, DRY_LINING.least, disc, lining_bore))
            count = 6 if force < 1500 else 9 if force < 4000 else 12
            spring, spring_check = spring_for(
                "brake.spring",
                force / count,
                BRAKE_WORN_GAP,
                least_travel=BRAKE_WEAR / (NEW_OVER_WORN - 1),
            )
            # It gives that force applied on worn linings, and is drawn released.
            spring = replace(spring, length=round(spring.length - BRAKE_WORN_GAP, 6))
            released = dict(spring_check.inputs)["force"] * count
            thread = threads(max(4, 0.055 * disc))[0]
            sleeve = round_up(1.7 * thread.size)
            circle = disc + 2 + sleeve
            seat = screw_for(thread, 0, steel, "socket", under=soft).seat_diameter
            body = round_up(circle + max(sleeve, seat) + 4)
            pole = round_up(max(spring.outer + 4, (body - circle + thread.clearance) / 2 + 1.5))
            coil_pull = 1.3 * released
            pole_area = coil_pull / brakes.magnet_pull(FLUX_DENSITY, 1)
            coil_inner, coil_outer = (
                round_up(max(math.sqrt(bore**2 + 4 / math.pi * pole_area), bore + 5)),
                body - 2 * pole,
            )
            if coil_outer - coil_inner < max(14, 0.2 * disc):
                continue
            # The smaller pole limits the flux; only its own pull is counted.
            outer_pole = shafts.area(body, coil_outer) - count * shafts.area(spring.outer + 0.5)
            smaller_pole = min(shafts.area(coil_inner, bore), outer_pole)
            pull = brakes.magnet_pull(FLUX_DENSITY, smaller_pole)
            disc_thickness, armature = round_up(max(5, 0.05 * disc)), round_up(max(4, 0.055 * disc))
            body_length = round_up(max(spring.length + BRAKE_SPRING_WALL, 0.25 * disc, 16))
            grip = body_length + armature + disc_thickness + BRAKE_STROKE
            screw = screw_for(thread, grip, steel, "socket", under=soft)
            # The body takes up the stock length, so that the plate need not.
            body_length += math.floor(screw.reach - grip - thread.size)
            grip = body_length + armature + disc_thickness + BRAKE_STROKE
            screw = screw_for(thread, grip, steel, "socket", under=soft)
            checks = (
                HOLDING.at_least(
                    "brake.holding",
                    torque / load_torque,
                    rules.brake_factor,
                    torque=torque,
                    load_torque=load_torque,
                    force=force,
                    friction=DRY_LINING.least,
                    outer=disc,
                    bore=lining_bore,
                ),
                LINING.at_most(
                    "brake.lining",
                    NEW_OVER_WORN * force / shafts.area(disc, lining_bore),
                    LINING_PRESSURE,
                    force=force,
                    new_over_worn=NEW_OVER_WORN,
                    outer=disc,
                    bore=lining_bore,
                ),
                RELEASE.at_least(
                    "brake.release",
                    pull,
                    coil_pull,
                    flux_density=FLUX_DENSITY,
                    area=smaller_pole,
                    permeability=4e-7 * math.pi,
                    force=released,
                ),
                spring_check,
                *bolt_checks(
                    "brake.screws",
                    screw,
                    released / 3,
                    1000 * DISC_MOST_HOLD * torque / (3 * circle),
                    steel,
                    rules,
                ),
            )
            yield DiscBrake(
                torque=torque,
                disc=disc,
                lining_bore=lining_bore,
                disc_thickness=disc_thickness,
                hub=hub,
                hub_length=max(shaft.joint.length, disc_thickness + 1),
                plate=round_up(screw.engagement + 0.5),
                armature=armature,
                bore=bore,
                coil_inner=coil_inner,
                coil_outer=coil_outer,
                body=body,
                body_length=body_length,
                spring=spring,
                springs=count,
                spring_circle=body - pole,
                sleeve=sleeve,
                screws=BoltCircle(screw=screw, diameter=circle, count=3, phase=math.pi / 2),
                checks=checks,
                coil_pull=coil_pull,
            )

    return first_passing(candidates(), f"No brake holds {torque:.0f} N·m. Take a higher ratio.")
