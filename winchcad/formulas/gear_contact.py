"""Pitting of steel gears after ISO 6336-2, method B.

σH = ZB·σH0·√(KA·Kγ·Kv·KHβ·KHα) is to stay under the permissible stress over the safety factor. ZW and ZX
are 1. Tooth counts are positive; with `internal`, the mate is a ring. Floats or arrays throughout.
The helix arguments exist only to reproduce example 1 of ISO/TR 6336-30, which the doctests quote along
with the FZG type C pair.
"""

import math
from typing import Protocol

import numpy as np

from winchcad.formulas.arrays import Real, formula
from winchcad.formulas.involute import COSINE, TANGENT, roll_length

# Per treatment: the last cycle of static strength, the life factor there, and the knee of the curve.
PITTING_CURVES = {"carburised": (1e5, 1.6, 5e7), "tempered": (1e5, 1.6, 5e7), "nitrided": (1e5, 1.3, 2e6)}
STEEL_ELASTICITY_FACTOR = math.sqrt(206_000 / (2 * math.pi * (1 - 0.3**2)))


class GearSteel(Protocol):
    """What the rating needs of a material. Stresses in MPa."""

    @property
    def treatment(self) -> str:
        """One of "carburised", "nitrided" and "tempered"."""

    @property
    def contact_limit(self) -> float:
        """σHlim."""

    @property
    def root_limit(self) -> float:
        """σFlim."""

    @property
    def yield_strength(self) -> float:
        """σ0.2."""


@formula
def tangential_force(torque: Real, module: Real, teeth: Real) -> Real:
    """Force at the reference circle, N, from a torque in N·m: Ft = 2T/(m·z).

    >>> round(tangential_force(200, 4.5, 16))
    5556
    """
    return 2000 * torque / (module * teeth)


@formula
def pitch_line_speed(speed: Real, module: Real, teeth: Real) -> Real:
    """Speed at the reference circle, m/s, from rpm (relative to the carrier): v = π·m·z·n."""
    return np.pi * module * teeth * np.abs(speed) / 60_000


@formula
def zone_factor(working_angle: Real, helix_angle: Real = 0.0) -> Real:
    """ZH = √(2·cos βb/(cos²αt·tan αwt)).

    >>> round(zone_factor(math.radians(22.439)), 3)
    2.342
    """
    base_helix_cosine = np.sqrt(1 - (np.sin(helix_angle) * COSINE) ** 2)
    return np.sqrt(2 * base_helix_cosine * (1 + (TANGENT / np.cos(helix_angle)) ** 2) / np.tan(working_angle))


@formula
def elasticity_factor(modulus: Real, mate_modulus: Real, poisson_ratio: Real = 0.3) -> Real:
    """ZE = √(1/(π·(1 − ν²)·(1/E₁ + 1/E₂))), in √MPa.

    >>> round(elasticity_factor(206_000, 206_000), 1)
    189.8
    """
    return np.sqrt(1 / (np.pi * (1 - poisson_ratio**2) * (1 / modulus + 1 / mate_modulus)))


@formula
def contact_ratio_factor(contact_ratio: Real, overlap_ratio: Real = 0.0) -> Real:
    """Zε = √((4 − εα)/3·(1 − εβ) + εβ/εα), with εβ at most 1. No credit is given for εα above 2.

    >>> round(contact_ratio_factor(1.462), 3)
    0.92
    """
    transverse, overlap = np.minimum(contact_ratio, 2), np.minimum(overlap_ratio, 1)
    return np.sqrt((4 - transverse) / 3 * (1 - overlap) + overlap / transverse)


@formula
def helix_factor(helix_angle: Real) -> Real:
    """Zβ = 1/√cos β.

    >>> round(helix_factor(math.radians(15.8)), 4)
    1.0194
    """
    return 1 / np.sqrt(np.cos(helix_angle))


@formula
def single_contact_factor(
    module: Real, teeth: Real, mate_teeth: Real, tip: Real, working_angle: Real, internal: bool = False
) -> Real:
    """ZB or ZD of the external spur gear with `teeth` and `tip`. A ring's own factor is 1.

    It carries the stress from the pitch point C to that gear's inner point of single contact B, one base
    pitch below its tip: √(ρ₁C·ρ₂C/(ρ₁B·ρ₂B)), and at least 1. For 1 < εα ≤ 2.
    """
    own, mate = (module * count * COSINE / 2 * np.tan(working_angle) for count in (teeth, mate_teeth))
    inner = roll_length(module, teeth, tip) - np.pi * module * COSINE
    mate_inner = mate + (inner - own if internal else own - inner)
    return np.maximum(np.sqrt(own / inner) * np.sqrt(mate / mate_inner), 1)


@formula
def nominal_contact_stress(
    force: Real,
    module: Real,
    teeth: Real,
    mate_teeth: Real,
    width: Real,
    working_angle: Real,
    contact_ratio: Real,
    internal: bool = False,
    elasticity: Real = STEEL_ELASTICITY_FACTOR,
    helix_angle: Real = 0.0,
) -> Real:
    """σH0 = ZH·ZE·Zε·Zβ·√(Ft/(b·d₁)·(u ± 1)/u), MPa; minus for a ring. Either external gear may be first.

    >>> round(nominal_contact_stress(5555.6, 4.5, 16, 24, 14, math.radians(22.439), 1.462))
    1239
    """
    curvature = (1 / teeth + (-1 if internal else 1) / mate_teeth) * np.cos(helix_angle) / module
    overlap = width * np.sin(helix_angle) / (np.pi * module)
    factors = zone_factor(working_angle, helix_angle) * contact_ratio_factor(contact_ratio, overlap)
    return factors * elasticity * helix_factor(helix_angle) * np.sqrt(force / width * curvature)


@formula
def life_curve(cycles: Real, static_cycles: float, knee_cycles: float, static: Real, reference: Real) -> Real:
    """The strength curve of ISO 6336, straight in log-log axes between its corners.

    It is `static` up to `static_cycles`, `reference` at the knee, and 0.85 of that at 10¹⁰ cycles.
    """
    logarithm = np.log(np.maximum(cycles, static_cycles))
    limited = (logarithm - math.log(static_cycles)) / math.log(knee_cycles / static_cycles)
    long = (logarithm - math.log(knee_cycles)) / math.log(1e10 / knee_cycles)
    return static * (reference / static) ** np.minimum(limited, 1) * 0.85 ** np.maximum(long, 0)


@formula
def life_factor(cycles: Real, treatment: str) -> Real:
    """ZNT, with no pitting allowed.

    >>> round(life_factor(360 * 60 * 50_000, "carburised"), 3)
    0.91
    """
    static_cycles, static, knee_cycles = PITTING_CURVES[treatment]
    return life_curve(cycles, static_cycles, knee_cycles, static, 1)


def _hardness_share(contact_limit: Real) -> Real:
    """0 up to σHlim = 850 MPa and 1 from 1200: the film factors' constants are linear in it."""
    return np.clip((contact_limit - 850) / 350, 0, 1)


@formula
def lubricant_factor(viscosity: Real, contact_limit: Real) -> Real:
    """ZL = C + 4·(1 − C)/(1.2 + 134/ν₄₀)², C from 0.83 to 0.91; ν₄₀ in mm²/s, counted up to 500.

    >>> round(lubricant_factor(320, 1500), 4)
    1.0474
    """
    constant = 0.83 + 0.08 * _hardness_share(contact_limit)
    return constant + 4 * (1 - constant) / (1.2 + 134 / np.minimum(viscosity, 500)) ** 2


@formula
def speed_factor(speed: Real, contact_limit: Real) -> Real:
    """Zv = C + 2·(1 − C)/√(0.8 + 32/v), C from 0.85 to 0.93; v in m/s.

    >>> round(speed_factor(2.664, 1500), 4)
    0.9691
    """
    constant = 0.85 + 0.08 * _hardness_share(contact_limit)
    return constant + 2 * (1 - constant) / np.sqrt(0.8 + 32 / speed)


@formula
def relative_radius(
    module: Real, teeth: Real, mate_teeth: Real, working_angle: Real, internal: bool = False
) -> Real:
    """Relative radius of curvature of a spur pair at the pitch point: ρred = ρ₁·ρ₂/(ρ₂ ± ρ₁), mm."""
    per_tooth = module * COSINE / 2 * np.tan(working_angle)
    return per_tooth / (1 / teeth + (-1 if internal else 1) / mate_teeth)


@formula
def roughness_factor(roughness: Real, radius: Real, contact_limit: Real) -> Real:
    """ZR = (3/Rz10)^C with Rz10 = Rz·∛(10/ρred), C from 0.15 to 0.08. Rz in µm is the pair's mean, ≈ 6·Ra.

    >>> round(roughness_factor(6, 21.85, 1500), 3)
    0.966
    """
    return (3 / (roughness * np.cbrt(10 / radius))) ** (0.15 - 0.07 * _hardness_share(contact_limit))


@formula
def film_factor(viscosity: Real, speed: Real, roughness: Real, radius: Real, contact_limit: Real) -> Real:
    """ZL·Zv·ZR at the endurance limit. `contact_limit` is that of the pair's softer gear."""
    lubricant = lubricant_factor(viscosity, contact_limit) * speed_factor(speed, contact_limit)
    return lubricant * roughness_factor(roughness, radius, contact_limit)


@formula
def static_contact_stress(steel: GearSteel) -> Real:
    """Permissible contact stress under a peak load, MPa, at a safety factor of 1: σHlim·ZNT."""
    return steel.contact_limit * PITTING_CURVES[steel.treatment][1]


@formula
def permissible_contact_stress(steel: GearSteel, cycles: Real, film: Real) -> Real:
    """Permissible contact stress for a life, MPa, at a safety factor of 1.

    It runs from the static value, which the film does not affect, to σHlim·ZL·Zv·ZR at the knee, and is
    σHlim·ZNT·ZL·Zv·ZR beyond. `film` comes from `film_factor`.
    """
    static_cycles, _, knee_cycles = PITTING_CURVES[steel.treatment]
    reference = steel.contact_limit * film
    return life_curve(cycles, static_cycles, knee_cycles, static_contact_stress(steel), reference)
