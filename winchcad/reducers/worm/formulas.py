"""Worm gears, in GOST practice: a hardened and ground steel worm on a bronze wheel.

Torques in N·m, lengths in mm, stresses in MPa, sliding speeds in m/s and angles in radians.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal, NamedTuple

Bronze = Literal["tin", "aluminium"]
CHURNING = 0.955  # the share of the power that bearings, seals and the oil leave
LEAST_FRICTION = 0.7  # of the tabled one, when it is run in and warm; generic
CONTACT_CONSTANT = 170  # Z in √MPa, for steel on bronze
# The handbooks' upper values of friction on tin bronze, by sliding speed; generic.
_SLIDING_SPEEDS = (0.01, 0.1, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 7, 10, 15)
_FRICTIONS = (0.12, 0.09, 0.075, 0.065, 0.055, 0.05, 0.045, 0.04, 0.035, 0.03, 0.026, 0.024, 0.02)
# The form factor, by the wheel's virtual teeth; generic.
_VIRTUAL_TEETH = (20, 28, 30, 35, 40, 45, 50, 65, 80, 150)
_FORM_FACTORS = (2.6, 2.43, 2.41, 2.32, 2.27, 2.22, 2.19, 2.12, 2.09, 2.04)
_MOST_CYCLES = 25e7  # beyond them the allowable stresses fall no further


def _interpolated(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear, and level beyond the table's ends."""
    x = min(max(x, xs[0]), xs[-1])
    high = max(bisect_left(xs, x), 1)
    low = high - 1
    return ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low])


def sliding_speed(diameter: float, speed: float, lead_angle: float) -> float:
    """π·d₁·n₁/(60 000·cos γ).

    >>> round(sliding_speed(31.5, 3000, math.atan(5 / 9)), 2)
    5.66
    """
    return math.pi * diameter * speed / (60_000 * math.cos(lead_angle))


def friction(sliding: float, bronze: Bronze) -> float:
    """The coefficient f from the table, and half as much again on a bronze without tin.

    >>> round(friction(5.66, "tin"), 3), round(friction(5.66, "aluminium"), 3)
    (0.028, 0.042)
    """
    return _interpolated(sliding, _SLIDING_SPEEDS, _FRICTIONS) * (1 if bronze == "tin" else 1.5)


def efficiency(lead_angle: float, friction: float) -> float:
    """With the worm driving: 0.955·tan γ/tan(γ + ρ), where tan ρ = f.

    >>> round(efficiency(math.atan(5 / 9), 0.028), 3), round(efficiency(math.atan(5 / 9), 0.042), 3)
    (0.895, 0.867)
    """
    return CHURNING * math.tan(lead_angle) / math.tan(lead_angle + math.atan(friction))


def back_efficiency(lead_angle: float, friction: float) -> float:
    """With the wheel driving: 0.955·tan(γ − ρ)/tan γ. Nought where it locks."""
    return max(CHURNING * math.tan(lead_angle - math.atan(friction)) / math.tan(lead_angle), 0)


def least_centre_distance(
    torque: float, load_factor: float, teeth: int, factor: float, allowed: float
) -> float:
    """(z₂/q + 1)·∛((170·q/(z₂·[σH]))²·T·K).

    >>> round(least_centre_distance(45, 1.2, 33, 9, 160), 1)
    77.2
    """
    cube = (CONTACT_CONSTANT * factor / (teeth * allowed)) ** 2 * 1000 * torque * load_factor
    return float((teeth / factor + 1) * cube ** (1 / 3))


def contact_stress(torque: float, load_factor: float, teeth: int, factor: float, distance: float) -> float:
    """(170·q/z₂)·√(T·K·(z₂/q + 1)³/a³).

    >>> round(contact_stress(45, 1.17, 33, 9, 77), 1)
    158.7
    """
    square = 1000 * torque * load_factor * ((teeth / factor + 1) / distance) ** 3
    return CONTACT_CONSTANT * factor / teeth * math.sqrt(square)


def form_factor(teeth: int, lead_angle: float) -> float:
    """YF, at z₂/cos³γ virtual teeth.

    >>> round(form_factor(33, math.atan(5 / 9)), 2)
    2.19
    """
    return _interpolated(teeth / math.cos(lead_angle) ** 3, _VIRTUAL_TEETH, _FORM_FACTORS)


def root_stress(
    torque: float, load_factor: float, form: float, teeth: int, width: float, module: float
) -> float:
    """1.2·T·K·YF/(z₂·b·m²).

    >>> round(root_stress(45, 1.17, 2.19, 33, 25.8, 3.5), 2)
    13.27
    """
    return 1200 * torque * load_factor * form / (teeth * width * module**2)


def allowed_contact(bronze: Bronze, tensile_strength: float, sliding: float, cycles: float) -> float:
    """Tin bronze pits and wears: 0.9·Rm·Cv·KHL, with Cv = 1.66·v^−0.352 from 0.8 to 1.33 and
    KHL = (10⁷/N)^(1/8) up to 1.15. Aluminium bronze seizes first, whatever its life: 183 − 6·v.

    >>> round(allowed_contact("aluminium", 392, 5.66, 4e7))
    149
    """
    if bronze == "aluminium":
        return max(183 - 6 * sliding, 1)
    wear = min(max(1.66 * sliding**-0.352, 0.8), 1.33)
    return float(0.9 * tensile_strength * wear * min((1e7 / min(cycles, _MOST_CYCLES)) ** (1 / 8), 1.15))


def allowed_root(bronze: Bronze, cycles: float) -> float:
    """71 for tin bronze and 98 for aluminium bronze, times (10⁶/N)^(1/9) from 10⁶ to 25·10⁷ cycles.

    >>> round(allowed_root("aluminium", 25e7))
    53
    """
    return float((71 if bronze == "tin" else 98) * (1e6 / min(max(cycles, 1e6), _MOST_CYCLES)) ** (1 / 9))


class Forces(NamedTuple):
    wheel: float  # tangential on the wheel, and along the worm
    worm: float  # tangential on the worm, and along the wheel's axis
    radial: float


def forces(wheel_torque: float, wheel_diameter: float, worm_torque: float, worm_diameter: float) -> Forces:
    """In N: 2·T/d at each member's own diameter, and the wheel's force times tan 20° between them.

    >>> [round(force, 1) for force in forces(45, 115.5, 7.6, 31.5)]
    [779.2, 482.5, 283.6]
    """
    tangential = 2000 * wheel_torque / wheel_diameter
    return Forces(tangential, 2000 * worm_torque / worm_diameter, tangential * math.tan(math.radians(20)))


def reactions(
    tangential: float, radial: float, couple: float, near: float, far: float
) -> tuple[float, float]:
    """Radial loads on bearings that are that far from a gear. Its axial force makes a `couple`, in N·mm.

    >>> [round(load) for load in reactions(482.5, 283.6, 779.2 * 31.5 / 2, 69.5, 69.5)]
    [333, 247]
    """
    span = near + far
    return (
        math.hypot(tangential * far, radial * far + couple) / span,
        math.hypot(tangential * near, radial * near - couple) / span,
    )


def sag(force: float, near: float, far: float, root: float, tip: float, elastic_modulus: float) -> float:
    """Of a worm at its mesh: F·a²·b²/(3·E·J·L), with J = π·df⁴/64·(0.375 + 0.625·da/df).

    >>> round(sag(math.hypot(482.5, 283.6), 69.5, 69.5, 23.1, 38.5, 210_000), 4)
    0.0075
    """
    moment = math.pi * root**4 / 64 * (0.375 + 0.625 * tip / root)
    return force * (near * far) ** 2 / (3 * elastic_modulus * moment * (near + far))
