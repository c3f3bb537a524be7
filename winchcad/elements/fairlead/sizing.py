"""Hawse and four-roller fairleads, rated for the rope bent around them at peak pull."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import Thread, retaining_ring, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check, Checks
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.rules import UPRIGHT_SHARE, Rules
from winchcad.elements.bolts import bolt_checks, screw_for, sunk_screw
from winchcad.elements.frame.record import Fairlead, Hawse, RollerFairlead
from winchcad.elements.shafts.strength import PIN_STRESS, PLATE_BENDING, TUBE, yielding
from winchcad.formulas import shafts
from winchcad.formulas.drum import bend_force
from winchcad.spec.models import Spec

ALUMINIUM, STEEL, PLATE = material("aluminium"), material("alloy_steel"), material("high_strength_steel")
_AXLES = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100)
# Proportions; all generic.
SLOT_HEIGHT, _LEAST_OPENING = 2.5, 3  # in ropes: of any fairlead's slot, and the least width between rollers
_HAWSE_ROPES, _HAWSE_SCREWS = 2, 1.6  # a hawse's least thickness, in ropes and in its screws' sizes
_HAWSE_SCALES = (1, 1.15, 1.3, 1.5, 1.75, 2, 2.5, 3)  # the thicknesses that are tried, over that
_USUAL_SCREW = 1.5  # the largest, in ropes
_FLARE_LOSS = 0.2  # of the thickness, that the flare takes from each bar's depth
_LEAST_ROLLER, _MOST_ROLLER = 3.5, 12  # its diameter, in ropes
_AXLE, _SCREW, _WALLS = 0.52, 0.2, (0.1, 0.15, 0.22)  # the largest, least and tried, over a roller's diameter
_BUSHING_WALL, _BUSHING_WIDTH = 0.08, 1.2  # over its bore
_BUSHING_FLANGE, _WIDEST_BUSHING = 0.85, 0.8  # over the roller's diameter


def axle_within(largest: float) -> float:
    """The thickest for which there is a stock retaining ring."""
    return max(size for size in _AXLES if size <= largest)


def roller_bushing(axle: float, wall: float, roller: float, widest: float) -> Bushing:
    width, flange = min(round_up(_BUSHING_WIDTH * axle), widest), round_up(_BUSHING_FLANGE * roller)
    return Bushing(
        bore=axle, outer=axle + 2 * wall, width=width, flange_thickness=wall, flange_diameter=flange
    )


def axle_stress(force: float, arm: float, diameter: float) -> float:
    bending = shafts.bending_stress(force * arm / 1000, diameter)
    return shafts.von_mises(bending, force / shafts.area(diameter))


def hole_check(id: str, force: float, axle: float, wall: float, plate: Material, rules: Rules) -> Check:
    title, pressure = "Pressure in the axles' holes", force / (axle * wall)
    return yielding(
        id, title, "p = F/(d·t)", pressure, plate, rules, force=force, diameter=axle, thickness=wall
    )


def hawse_with(
    rope_diameter: float, opening: float, spacing: float, thread: Thread, scale: float = 1
) -> Hawse:
    thickness = round_up(scale * max(_HAWSE_ROPES * rope_diameter, _HAWSE_SCREWS * thread.size))
    slot = round_up(SLOT_HEIGHT * rope_diameter)
    # The heads are sunk, so that the rope cannot catch on them.
    screw = sunk_screw(thread, thickness)
    return Hawse(opening=opening, slot_height=slot, thickness=thickness, bolt_spacing=spacing, screw=screw)


def rollers_with(
    rope_diameter: float, spacing: float, thread: Thread, roller: float, wall: float
) -> RollerFairlead:
    """A roller fairlead whose opening is as wide as the screws' heads allow."""
    axle = axle_within(max(_AXLE * roller, 8))
    ring, sleeve = retaining_ring(axle, internal=False), max(1.5, round_up(_BUSHING_WALL * axle, 0.5))
    assert ring
    return RollerFairlead(
        opening=math.floor(spacing - 2 * (thread.tool_radius + wall + roller + 1)),
        slot_height=round_up(SLOT_HEIGHT * rope_diameter),
        roller_diameter=roller,
        axle_diameter=axle,
        retainer_diameter=axle + 2 * ring.lug,
        wall=wall,
        bolt_spacing=spacing,
        screw=screw_for(thread, wall + 2, ALUMINIUM, under=PLATE),
        bushing=roller_bushing(axle, sleeve, roller, round_up(_WIDEST_BUSHING * roller)),
        ring=ring,
    )


def _screw_checks(fairlead: Fairlead, side: float, upright: float, depth: float, rules: Rules) -> Checks:
    """The worse of a pull to the side, and one up or down at the end of the opening, `depth` ahead."""
    share = 0.5 + fairlead.opening / 2 / fairlead.bolt_spacing
    tension = max(side * fairlead.reach / fairlead.bolt_spacing, share * upright * depth / fairlead.height)
    shear = max(side / 2, share * upright)
    return bolt_checks("fairlead.screws", fairlead.screw, tension, shear, ALUMINIUM, rules)


def _hawses(
    diameter: float, length: float, spacing: float, side: float, upright: float, rules: Rules
) -> Iterator[Hawse]:
    # Screws in proportion to the rope come first. A drive far stronger than its rope needs larger ones.
    for largest, scale in product((_USUAL_SCREW * diameter, math.inf), _HAWSE_SCALES):
        for thread in threads(6):
            hawse = hawse_with(diameter, 0, spacing, thread, scale)
            opening = math.floor(min(length, spacing - hawse.margin))
            if opening < hawse.slot_height + 2 or thread.size > max(scale * largest, 6):
                break
            hawse = replace(hawse, opening=opening)
            bar = (hawse.height - hawse.slot_height) / 2 - _FLARE_LOSS * hawse.thickness
            stress = upright * opening / 8 / (hawse.thickness * bar**2 / 6)
            bending = yielding(
                "fairlead.bar",
                "Bending of the bar over the opening",
                "σ = (F·l/8)/(t·h²/6)",
                stress,
                ALUMINIUM.in_stock(thickness=hawse.thickness),
                rules,
                force=upright,
                opening=opening,
                depth=bar,
                thickness=hawse.thickness,
            )
            yield replace(hawse, checks=(bending, *_screw_checks(hawse, side, upright, hawse.reach, rules)))


def _roller_checks(fairlead: RollerFairlead, side: float, upright: float, rules: Rules) -> Checks:
    bushing, wall = fairlead.bushing, fairlead.wall
    # The rope may lie at one end of a level roller; on an upright one it stays within the slot.
    force = max(
        side * (0.5 + fairlead.slot_height / 2 / fairlead.inner_height),
        upright * (0.5 + fairlead.opening / 2 / fairlead.inner_width),
    )
    moment = max(upright * fairlead.inner_width, side * fairlead.inner_height) / 4000
    arm, steel = wall / 2 + bushing.width / 3, STEEL.in_stock(fairlead.roller_diameter)
    ear_force = side * fairlead.upright_depth / fairlead.bolt_spacing
    ear = 6 * ear_force * fairlead.screw.thread.tool_radius / (fairlead.height * fairlead.screw.grip**2)
    return (
        yielding(
            "fairlead.roller",
            "Roller's bending",
            f"{TUBE}; σ = M/W",
            shafts.bending_stress(moment, fairlead.roller_diameter, bushing.outer),
            steel,
            rules,
            moment=moment,
            diameter=fairlead.roller_diameter,
            bore=bushing.outer,
        ),
        yielding(
            "fairlead.axle",
            "Axle's bending with shear",
            PIN_STRESS,
            axle_stress(force, arm, fairlead.axle_diameter),
            steel,
            rules,
            force=force,
            diameter=fairlead.axle_diameter,
            arm=arm,
        ),
        yielding(
            "fairlead.bushing",
            "Bushing's pressure",
            "p = F/(d·b)",
            force / (bushing.bore * bushing.width),
            material("bronze"),
            rules,
            force=force,
            diameter=bushing.bore,
            width=bushing.width,
        ),
        hole_check("fairlead.wall", force, fairlead.axle_diameter, wall, fairlead.material, rules),
        yielding(
            "fairlead.ear",
            "Ears' bending",
            PLATE_BENDING,
            ear,
            fairlead.material,
            rules,
            force=ear_force,
            arm=fairlead.screw.thread.tool_radius,
            width=fairlead.height,
            thickness=fairlead.screw.grip,
        ),
        *_screw_checks(fairlead, side, upright, fairlead.level_depth, rules),
    )


def _rollers(
    diameter: float, spacing: float, side: float, upright: float, rules: Rules
) -> Iterator[RollerFairlead]:
    for roller in ladder(max(_LEAST_ROLLER * diameter, 20), _MOST_ROLLER * diameter + 20, 2):
        for thread in threads(max(6, _SCREW * roller))[:6]:
            for wall in (round_up(max(3, share * roller)) for share in _WALLS):
                fairlead = rollers_with(diameter, spacing, thread, roller, wall)
                if fairlead.opening >= _LEAST_OPENING * diameter:
                    yield replace(fairlead, checks=_roller_checks(fairlead, side, upright, rules))


def size_fairlead(
    kind: str, rope_diameter: float, length: float, spacing: float, peak_pull: float, rules: Rules
) -> Fairlead:
    """`length` is the drum's; `spacing` is between the supports, one screw going into each."""
    side, upright = (bend_force(peak_pull, rules.fairlead_angle * share) for share in (1, UPRIGHT_SHARE))
    none = f'The drum is too short for a {kind} fairlead. Take a longer drum, or fairlead.type = "none".'
    if kind == "hawse":
        return first_passing(_hawses(rope_diameter, length, spacing, side, upright, rules), none)
    return first_passing(_rollers(rope_diameter, spacing, side, upright, rules), none)


def fairlead_kind(spec: Spec) -> str:
    assert spec.duty and spec.rope
    guide = "hawse" if spec.rope.material == "hmpe" else "roller"
    return spec.fairlead.type or ("none" if spec.duty.service == "lifting" else guide)
