"""Worm gears, in GOST practice: a hardened and ground steel worm on a bronze wheel.

Torques in N·m, lengths in mm, stresses in MPa, sliding speeds in m/s and angles in radians.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal, NamedTuple

Bronze = Literal["tin", "aluminium"]
CHURNING = 0.955  # what bearings, seals and the oil leave
LEAST_FRICTION = 0.7  # of the tabled one, when it is run in and warm; generic
# The handbooks' upper values for tin bronze, by sliding speed; generic.
_FRICTION = (
    (0.01, 0.12),
    (0.1, 0.09),
    (0.25, 0.075),
    (0.5, 0.065),
    (1, 0.055),
    (1.5, 0.05),
    (2, 0.045),
    (2.5, 0.04),
    (3, 0.035),
    (4, 0.03),
    (7, 0.026),
    (10, 0.024),
    (15, 0.02),
)
# By the wheel's virtual teeth; generic.
_FORM = (
    (20, 2.6),
    (28, 2.43),
    (30, 2.41),
    (35, 2.32),
    (40, 2.27),
    (45, 2.22),
    (50, 2.19),
    (65, 2.12),
    (80, 2.09),
    (150, 2.04),
)
_MOST_CYCLES = 25e7


def _between(table: Sequence[tuple[float, float]], at: float) -> float:
    """Linear, and level beyond the table's ends."""
    at = min(max(at, table[0][0]), table[-1][0])
    index = max(bisect_left(table, (at,)), 1)
    (x0, y0), (x1, y1) = table[index - 1], table[index]
    return y0 + (y1 - y0) * (at - x0) / (x1 - x0)


def sliding_speed(diameter: float, speed: float, lead_angle: float) -> float:
    """π·d₁·n₁/(60 000·cos γ).

    >>> round(sliding_speed(31.5, 3000, math.atan(5 / 9)), 2)
    5.66
    """
    return math.pi * diameter * speed / (60_000 * math.cos(lead_angle))


def friction(sliding: float, bronze: Bronze) -> float:
    """Half as much again on a bronze without tin.

    >>> round(friction(5.66, "tin"), 3), round(friction(5.66, "aluminium"), 3)
    (0.028, 0.042)
    """
    return _between(_FRICTION, sliding) * (1 if bronze == "tin" else 1.5)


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
    return float(
        (teeth / factor + 1)
        * ((170 * factor / (teeth * allowed)) ** 2 * 1000 * torque * load_factor) ** (1 / 3)
    )


def contact_stress(torque: float, load_factor: float, teeth: int, factor: float, distance: float) -> float:
    """(170·q/z₂)·√(T·K·(z₂/q + 1)³/a³).

    >>> round(contact_stress(45, 1.17, 33, 9, 77), 1)
    158.7
    """
    return (
        170 * factor / teeth * math.sqrt(1000 * torque * load_factor * ((teeth / factor + 1) / distance) ** 3)
    )


def form_factor(teeth: int, lead_angle: float) -> float:
    """YF, at z₂/cos³γ virtual teeth.

    >>> round(form_factor(33, math.atan(5 / 9)), 2)
    2.19
    """
    return _between(_FORM, teeth / math.cos(lead_angle) ** 3)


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
    """N.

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
