"""A strain-wave gear with two waves, in GOST practice. Torques are in N·m."""

import math
from typing import NamedTuple

from winchcad.formulas.shafts import von_mises

ELASTIC_MODULUS = 200_000  # as the method's constants have it
WALL_SHARE = 0.6  # the cup's wall over the rim under the teeth
LOAD_BENDING = 632 * 0.6 * 1.41  # √MPa
_LOSS = 0.00137  # ψ, for each unit of ratio
UNEVEN_SHEAR = 2  # the greatest shear round a bent cup, over the mean; generic
WEB_SHEAR = "σ = √3·2·T/(π·d²·t)"


def ratio(teeth: int, *, flexspline_held: bool) -> float:
    """From the flexspline's teeth: −z₁/2, or +z₂/2 where the circular spline turns.

    >>> ratio(200, flexspline_held=False), ratio(200, flexspline_held=True)
    (-100.0, 101.0)
    """
    return (teeth + 2) / 2 if flexspline_held else -teeth / 2


def efficiency(ratio: float) -> float:
    """η = (1 − ψ)/(1 + |i|·ψ), with ψ = 0.00137.

    >>> round(efficiency(100), 3), round(efficiency(-120), 3)
    (0.878, 0.858)
    """
    return (1 - _LOSS) / (1 + abs(ratio) * _LOSS)


def least_diameter(torque: float) -> float:
    """d = 1.66·∛T, with T in N·mm.

    >>> round(least_diameter(8020), 1)
    332.3
    """
    return 1.66 * math.cbrt(1000 * torque)


class Stresses(NamedTuple):
    load: float  # σu: bending of the rim by the teeth's forces
    amplitude: float
    mean: float
    shear: float  # in the cup's wall


def flexspline_stresses(
    torque: float, module: float, bore: float, rim: float, thinning: float = 1
) -> Stresses:
    """The wave's height is one module. On a rim of `thinning` times the usual, the load bends by its square.

    >>> [round(stress, 1) for stress in flexspline_stresses(8020, 1.75, 355.95, 3.5875)]
    [180.4, 254.7, 71.4, 11.6]
    """
    load = LOAD_BENDING * math.sqrt(640 * torque / bore**3) / thinning**2
    bending = ELASTIC_MODULUS * rim * module / ((bore + rim) / 2) ** 2
    wall = WALL_SHARE * rim
    shear = 100 * torque / (wall * ((bore + wall) / 2) ** 2)
    return Stresses(load, 0.35 * load + 4.93 * bending, 0.35 * load + 0.214 * bending, shear)


def notch_sensitivity(bending_limit: float) -> float:
    return 1 / (1 + 57.35 / bending_limit)


def flexspline_safeties(
    stresses: Stresses, bending_limit: float, shear_limit: float
) -> tuple[float, float, float]:
    """Against fatigue in bending, in torsion, and in both.

    >>> [round(safety, 2) for safety in flexspline_safeties(Stresses(180.4, 254.7, 71.4, 11.62), 450, 260)]
    [1.55, 6.77, 1.51]
    """
    sensitivity = notch_sensitivity(bending_limit)
    bending = bending_limit / (sensitivity * stresses.amplitude / 0.82 + 0.2 * stresses.mean)
    torsion = shear_limit / (stresses.shear * (1.55 / (0.59 * 0.82) + 0.1))
    return bending, torsion, bending * torsion / math.hypot(bending, torsion)


def flank_pressure(torque: float, diameter: float, teeth: float, height: float, width: float) -> float:
    """Mean pressure on the `teeth` that carry, each over that height: 2·T/(d·z·h·b)."""
    return 2000 * torque / (diameter * teeth * height * width)


def web_stress(torque: float, hub_diameter: float, thickness: float) -> float:
    """Equivalent stress of the shear in a flat web, where that meets its hub: `WEB_SHEAR`."""
    return von_mises(0, 2000 * torque / (math.pi * hub_diameter**2 * thickness))


def crest_force(torque: float, diameter: float) -> float:
    """N by which the teeth of one wave push generator and ring apart: 0.6·T/d."""
    return 600 * torque / diameter


def ring_spread(force: float, diameter: float, thickness: float, width: float, modulus: float) -> float:
    """How far two opposite forces push each side of a free ring out: (π/4 − 2/π)·F·R³/(2·E·I)."""
    stiffness = 2 * modulus * width * thickness**3 / 12
    return (math.pi / 4 - 2 / math.pi) * force * (diameter / 2) ** 3 / stiffness


def ball_squeeze(force: float, ball: float) -> float:
    """Hertz's approach of a deep-groove bearing's rings at one ball, after Palmgren: 4.4·10⁻⁴·∛(Q²/Dw)."""
    return 4.4e-4 * math.cbrt(force**2 / ball)


def ball_ratings(ball: float, count: int) -> tuple[float, float]:
    """C after ISO 281 and C₀ after ISO 76, in N, for balls of a tenth of their pitch circle.

    A 6020 has 14 or 15 balls of about 16 mm, and its makers state 60 to 64 kN and 54:

    >>> [round(rating / 1000) for rating in ball_ratings(15.875, 14)]
    [61, 58]
    """
    size = ball**1.8 if ball <= 25.4 else 3.647 * ball**1.4
    return 1.3 * 55.5 * count ** (2 / 3) * size, 16.4 * count * ball**2


def buckling_shear(wall: float, radius: float, length: float, modulus: float) -> float:
    """Shear at which a thin tube buckles in torsion, after Donnell, less two fifths for its flaws."""
    return float(0.6 * 0.747 * modulus * (wall / radius) ** 1.25 * math.sqrt(radius / length))
