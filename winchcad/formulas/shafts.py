"""Round shafts, tubes and pins. Moments and torques in N·m, lengths in mm, stresses in MPa."""

import math

from winchcad.formulas.units import GRAVITY


def area(diameter: float, bore: float = 0) -> float:
    return math.pi * (diameter**2 - bore**2) / 4


def second_moment(diameter: float, bore: float = 0) -> float:
    return math.pi * (diameter**4 - bore**4) / 64


def bending_stress(moment: float, diameter: float, bore: float = 0) -> float:
    """σ = M·(d/2)/I."""
    return 500 * moment * diameter / second_moment(diameter, bore)


def torsion_stress(torque: float, diameter: float, bore: float = 0) -> float:
    """τ = T·(d/2)/(2·I).

    >>> round(torsion_stress(112, 14.43))
    190
    """
    return bending_stress(torque, diameter, bore) / 2


def von_mises(normal: float, shear: float) -> float:
    """√(σ² + 3·τ²)."""
    return math.sqrt(normal**2 + 3 * shear**2)


def fatigue_limit(tensile_strength: float, cycles: float) -> float:
    """In reversed bending: 0.45·Rm, rising as N^(−1/8) below 10⁶ cycles, to double at most. Generic."""
    return float(0.45 * tensile_strength * min(max(1e6 / cycles, 1) ** (1 / 8), 2))


def fatigue_safety(
    bending: float,
    torsion: float,
    bending_limit: float,
    torsion_limit: float,
    notch: float,
    torsion_notch: float,
) -> float:
    """Safety of a notch under rotating bending and torsion that pulses from nought: Sσ·Sτ/√(Sσ² + Sτ²).

    Both limits are `fatigue_limit`s, each for its own cycles; 0.58 of the second holds in shear. Size and
    finish leave 0.75 of them, and a tenth of the mean stress counts.

    >>> round(fatigue_safety(100, 0, 360, 360, notch=2, torsion_notch=2), 2)
    1.35
    """
    in_bending = bending * notch / 0.75 / bending_limit
    in_torsion = torsion / 2 * (torsion_notch / 0.75 + 0.1) / (0.58 * torsion_limit)
    return 1 / math.hypot(in_bending, in_torsion)


def own_weight_sag(diameter: float, span: float, elastic_modulus: float, density: float) -> float:
    """Mid-span sag of a plain shaft between two bearings: 5·w·L⁴/(384·E·I), with the density in kg/mm³."""
    weight = density * GRAVITY * area(diameter)
    return 5 * weight * span**4 / (384 * elastic_modulus * second_moment(diameter))


def critical_speed(sag: float) -> float:
    """First whirling speed in rpm of a plain shaft that sags so far under its own weight.

    ω = π²·√(E·I/(μ·L⁴)) = π²·√(5·g/(384·δ)). A steel shaft Ø20 on a span of 1 m whirls at 40.2 Hz:

    >>> round(critical_speed(own_weight_sag(20, 1000, 206_000, 7.85e-6)) / 60, 1)
    40.2
    """
    return 30 * math.pi * math.sqrt(5 * 9806.65 / (384 * sag))


def cantilever_force(deflection: float, diameter: float, length: float, elastic_modulus: float) -> float:
    """End force in N that bends an overhung shaft so far: 3·E·I·δ/L³."""
    return 3 * elastic_modulus * second_moment(diameter) * deflection / length**3


def pin_moment(force: float, gap: float, cheek: float) -> float:
    """Bending of a pin loaded evenly between two cheeks and carried at their middles: F·(l/8 + c/4)."""
    return force * (gap / 8 + cheek / 4) / 1000
