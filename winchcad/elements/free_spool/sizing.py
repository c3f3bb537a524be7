"""The free-spool clutch: a plunger that locks the reducer's held member to the housing."""

import math

from winchcad.catalog.fasteners import DOWEL_DIAMETERS, Spline
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.free_spool.record import CAP_PITCH, OVERTRAVEL, Clutch
from winchcad.elements.shafts.strength import PIN_STRESS, yielding
from winchcad.elements.springs import spring_for
from winchcad.formulas import shafts

# These rules are generic.
_PINS = 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63  # diameters to try
_DEPTH, _GUIDE = 0.4, 1.6  # the pin's length in the ring and in the housing, over its diameter
_STEM, _COLLAR = 0.55, 0.25  # the stem's diameter and the collar's thickness, over the pin's diameter
_DOWEL = 0.4  # over the stem
_CAP_ENGAGEMENT = 0.4  # of its thread's size
_SPRING_FORCE = 2.5  # N for each mm of the pin: enough to drop it in, and light for a hand
_HOUSING_OVER_RING = 1.9  # the bar that a housing is turned from
_SHELL_SPREAD = 1.5  # a shell spreads a local load over about so many times √(R·t) each way


def _billet(ring: float) -> Material:
    """Of a housing that is not sized yet, if it is turned from the solid round a ring of that diameter."""
    return material("aluminium").in_section(_HOUSING_OVER_RING * ring)


def size_clutch(
    torque: float, diameter: float, steel: Material, rules: Rules, housing: Material | None = None
) -> Clutch:
    """`torque` is the peak on that ring, whose outside is no less than `diameter`."""
    metal = housing or _billet(diameter)
    return first_passing((_clutch(pin, torque, diameter, steel, metal, rules) for pin in _PINS), "")


def _clutch(pin: float, torque: float, ring: float, steel: Material, metal: Material, rules: Rules) -> Clutch:
    """With that pin, between a ring of that diameter and `steel`, and a housing of that `metal`."""
    depth, guide, stem = round_up(_DEPTH * pin, 0.5), round_up(_GUIDE * pin), round_up(_STEM * pin + 1)
    spring, spring_check = spring_for("clutch.spring", _SPRING_FORCE * pin, depth + OVERTRAVEL, stem + 1)
    collar = round_up(max(pin + 3, spring.outer_diameter + 1))
    cap = round_up(collar + 0.5 + CAP_PITCH, 2)
    plunger = material("carburised_steel").in_stock(pin)

    force, arm = 1000 * torque / (ring / 2 - depth / 2), depth / 2 + guide / 6
    stress = shafts.von_mises(shafts.bending_stress(force * arm / 1000, pin), force / shafts.area(pin))
    # A stiff pin in a hole: the pressure is linear, and greatest at the mouth.
    in_hole, at_mouth = force / (pin * depth), force / (pin * guide) * (4 + 3 * depth / guide)
    bent = {"force": force, "diameter": pin, "arm": arm}
    hole = {"force": force, "depth": depth, "diameter": pin}
    mouth = {"force": force, "length": guide, "diameter": pin, "arm": depth / 2}
    title, formula = "Pressure at the mouth of the plunger's bore", "p = F/(d·l)·(4 + 6·a/l)"
    checks = (
        yielding("clutch.pin", "Plunger's bending with shear", PIN_STRESS, stress, plunger, rules, **bent),
        yielding("clutch.ring", "Pressure in the ring's hole", "p = F/(d·h)", in_hole, steel, rules, **hole),
        yielding("clutch.housing", title, formula, at_mouth, metal, rules, **mouth),
        spring_check,
    )
    return Clutch(
        force=force,
        pin_diameter=pin,
        depth=depth,
        guide_length=guide,
        spring=spring,
        stem_diameter=stem,
        collar_diameter=collar,
        collar_thickness=round_up(_COLLAR * pin + 0.5),
        cap_diameter=cap,
        cap_length=round_up(_CAP_ENGAGEMENT * cap),
        dowel_diameter=next(size for size in DOWEL_DIAMETERS if size >= _DOWEL * stem),
        material=plunger,
        checks=checks,
    )


def boss_check(
    clutch: Clutch, lugs: Spline, wall: float, rules: Rules, housing: Material | None = None
) -> Check:
    """The pin tilts its boss, and the housing's wall takes that moment on the boss's two sides."""
    moment = clutch.force * (clutch.depth + lugs.major - lugs.minor + wall) / 2
    width = clutch.boss_diameter + 2 * _SHELL_SPREAD * math.sqrt(lugs.major / 2 * wall)
    stress = 3 * moment / (width * wall**2) + clutch.force / (2 * width * wall)
    inputs = {"force": clutch.force, "wall": wall, "width": width, "moment": moment / 1000}
    title, formula = "Housing's wall beside the clutch's boss", "σ = 3·M/(b·t²) + F/(2·b·t)"
    return yielding("clutch.wall", title, formula, stress, housing or _billet(lugs.major), rules, **inputs)
