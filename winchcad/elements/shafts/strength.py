"""The checks that every shaft, plate and rolling bearing goes through."""

from dataclasses import replace
from functools import cache

from winchcad.catalog.bearings import Bearing, Bushing
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.loads import Load
from winchcad.core.rules import STARTS_PER_HOUR, Rules
from winchcad.elements.shafts import fatigue
from winchcad.formulas import bearings, shafts


class PeakAdvice(str):
    """Declares that the peak load rules a check. A machine that knows better gives other advice."""


LESS_PEAK = PeakAdvice(
    "Lower the load, or what sets its peak: a peak_torque (3 × rated for your own motor or a shaft), "
    "the setting of a clutch, pin or brake, or a crank's length."
)
BUCKLING_SAFETY = 3  # of a slender bar under its peak thrust; generic

# Formulas that many parts share.
TUBE = "W = π·(d⁴ − d_i⁴)/(32·d)"
TUBE_STRESS = f"{TUBE}; σ_b = M/W; τ = T/(2·W); σ = √(σ_b² + 3·τ²)"
PIN_BENDING = "σ = 32·F·a/(π·d³)"
PIN_STRESS = "σ_b = 32·F·a/(π·d³); τ = 4·F/(π·d²); σ = √(σ_b² + 3·τ²)"
PLATE_BENDING = "σ = 6·F·a/(b·t²)"
RING_PRESSURE = "p = 4·F/(π·(D² − d_i²))"
FRICTION_RADIUS = "r = (D³ − d_i³)/(3·(D² − d_i²))"
WARMING = "t = min(−C/k_A·ln(max(1 − k_A·ΔT/Q, 0)), 1000·t_0) ≥ t_0"

FATIGUE = Criterion(
    "Safety against fatigue at rated load",
    "",
    "Nominal stresses with a notch factor",
    f"{TUBE}; σ_b = M/W; τ = T/(2·W); "
    "σ_D = 0.45·R_m·min(max(10⁶/N, 1)^(1/8), 2); τ_D = 0.58·0.45·R_m·min(max(10⁶/N_s, 1)^(1/8), 2); "
    "u_σ = K_f·σ_b/(0.75·σ_D); u_τ = (K_fτ/0.75 + 0.1)·τ/(2·τ_D); S = 1/√(u_σ² + u_τ²)",
    "Lower the load or the life.",
)
LIFE = Criterion(
    "Bearing life", "h", "ISO 281, L10", "L = (C/F)^p·10⁶/n", "Lower the load or the life.", False
)
STATIC = Criterion(
    "Bearing's static safety at peak load",
    "",
    "ISO 76",
    "s_0 = C_0/F",
    LESS_PEAK,
    senses=(("rating", "static_rating"),),
)
SPEED = Criterion("Bearing speed", "rpm", "The maker's limit", "n ≤ k·n_max", "Choose a slower motor.", False)

BUSHING_PRESSURE, BUSHING_HEAT = 25, 1.75  # MPa and MPa·m/s, on self-lubricating bronze; generic
_SEALED_SPEED = 0.5  # a sealed bearing's top speed, over an open one's; generic
_ROLLING = "Make room for a rolling bearing, or lower the load."

PRESSURE = Criterion(
    "Bushing's pressure at rated load",
    "MPa",
    "Mean pressure on self-lubricating bronze",
    "p = F/(d·b)",
    _ROLLING,
)
HEAT = Criterion(
    "Bushing's pressure times speed",
    "MPa·m/s",
    "Heat limit of self-lubricating bronze",
    "p = F/(d·b); v = π·d·n; q = p·v",
    _ROLLING,
)


@cache
def at_peak(title: str, formula: str) -> Criterion:
    return Criterion(
        f"{title} at peak load", "MPa", "Nominal stress against yield", f"{formula} ≤ R_e/S_min", LESS_PEAK
    )


@cache
def _fatigue_at(notch: str) -> Criterion:
    return replace(FATIGUE, method=f"Nominal stresses, with factors after DIN 743-2 for {notch}")


def allowed(material: Material, rules: Rules) -> float:
    """The most stress that is allowed at peak load."""
    return material.yield_strength / rules.static_safety


def yield_inputs(material: Material, rules: Rules) -> dict[str, float]:
    """The inputs from which an `at_peak` criterion's limit follows."""
    return {"yield_strength": material.yield_strength, "safety": rules.static_safety}


def yielding(
    id: str, title: str, formula: str, stress: float, material: Material, rules: Rules, **inputs: float
) -> Check:
    return at_peak(title, formula).at_most(
        id, stress, allowed(material, rules), **inputs, **yield_inputs(material, rules)
    )


def shaft_checks(
    id: str,
    diameter: float,
    load: Load,
    material: Material,
    rules: Rules,
    notch: fatigue.Notch | None = None,
    *,
    bore: float = 0,
    moments: tuple[float, float] = (0, 0),
) -> Checks:
    """One section of a turning shaft under its torque, and rated and peak bending moments in N·m.

    Unless its `notch` is named, that counts as no better than a keyseat.
    """
    notch = notch or fatigue.unknown(material)
    bending, peak_bending = (shafts.bending_stress(moment, diameter, bore) for moment in moments)
    torsion, peak_torsion = (
        shafts.torsion_stress(torque, diameter, bore) for torque in (load.torque, load.peak)
    )
    # Bending reverses with every turn, and the torque comes and goes with every start.
    strength, starts = material.tensile_strength, STARTS_PER_HOUR * load.hours
    turning, starting = (shafts.fatigue_limit(strength, cycles) for cycles in (load.revolutions, starts))
    safety = shafts.fatigue_safety(bending, torsion, turning, starting, notch.bending, notch.torsion)
    stress = shafts.von_mises(peak_bending, peak_torsion)
    peak = {"moment": moments[1], "torque": load.peak, "diameter": diameter, "bore": bore}
    return (
        yielding(f"{id}.static", "Bending with torsion", TUBE_STRESS, stress, material, rules, **peak),
        _fatigue_at(notch.name).at_least(
            f"{id}.fatigue",
            safety,
            rules.fatigue_safety,
            moment=moments[0],
            torque=load.torque,
            notch=notch.bending,
            torsion_notch=notch.torsion,
            diameter=diameter,
            bore=bore,
            tensile_strength=strength,
            cycles=load.revolutions,
            starts=starts,
        ),
    )


def static_bearing_check(id: str, bearing: Bearing, peak_force: float, rules: Rules) -> Check:
    safety, least = bearing.static / peak_force, rules.bearing_static_safety
    return STATIC.at_least(f"{id}.static", safety, least, rating=bearing.static, force=peak_force)


def ball_bearing_checks(
    id: str,
    bearing: Bearing,
    force: float,
    peak_force: float,
    load: Load,
    top_speed: float,
    rules: Rules,
    *,
    sealed: bool = True,
) -> Checks:
    life = bearings.rating_life(bearing.dynamic, force, load.speed)
    share = _SEALED_SPEED if sealed else 1
    return (
        LIFE.at_least(
            f"{id}.life", life, load.hours, rating=bearing.dynamic, force=force, speed=load.speed, exponent=3
        ),
        static_bearing_check(id, bearing, peak_force, rules),
        SPEED.at_most(f"{id}.speed", top_speed, share * bearing.speed, share=share, top_speed=bearing.speed),
    )


def bushing_checks(
    id: str, bushing: Bushing, force: float, peak: float, speed: float, rules: Rules
) -> Checks:
    bearing_area = bushing.bore * bushing.width
    heat = force / bearing_area * bearings.sliding_speed(bushing.bore, speed)
    inputs = {"diameter": bushing.bore, "width": bushing.width}
    title, stress, bronze = "Bushing's pressure", peak / bearing_area, material("bronze")
    return (
        PRESSURE.at_most(f"{id}.pressure", force / bearing_area, BUSHING_PRESSURE, force=force, **inputs),
        HEAT.at_most(f"{id}.heat", heat, BUSHING_HEAT, force=force, speed=speed, **inputs),
        yielding(f"{id}.peak_pressure", title, PRESSURE.formula, stress, bronze, rules, force=peak, **inputs),
    )
