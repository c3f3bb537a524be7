"""The rim of a ring gear that nothing backs: a thin ring under its planets' forces, held evenly all round.

Each mesh pushes it outwards with F·tan α, and drags it along with F at the reference circle. The planets
stand 2·θ apart, and x is the angle from midway between two. Tension at the teeth's side is positive.
"""

import math

from winchcad.formulas.involute import TANGENT

FULL_RIM = 3.5  # modules; from here ISO 6336 asks for no rim factor
MEAN_STRESS_SENSITIVITY = 0.3  # of nitrided teeth: ISO 6336-3, annex B, from an open implementation


def section_loads(
    force: float, planets: int, radius: float, reference_radius: float, angle: float
) -> tuple[float, float]:
    """The hoop force N = F·(tan α·cos x + sin x)/(2·sin θ), and M = r·N − F·(r·tan α + r₀·x)/(2·θ).

    Midway, two opposite forces give the textbooks' 0.182·P·r:

    >>> round(section_loads(1 / TANGENT, 2, 1, 1, 0)[1], 3)
    0.182
    """
    half = math.pi / planets
    hoop = force * (TANGENT * math.cos(angle) + math.sin(angle)) / (2 * math.sin(half))
    return hoop, radius * hoop - force * (radius * TANGENT + reference_radius * angle) / (2 * half)


def stress_under_planet(push: float, planets: int, radius: float, width: float, rim: float) -> float:
    """From the outward `push` alone, at the rim's outside. Its inside has nearly as much, in compression."""
    half = math.pi / planets
    moment = push * radius / 2 * (1 / half - 1 / math.tan(half))
    return 6 * moment / (width * rim**2) + push / (2 * math.tan(half) * width * rim)


def pulsating_stress(tension: float, compression: float) -> float:
    """The stress from nought that tires as much as a swing between these: σ_t + σ_c·(1 − M)/(1 + M).

    Fully reversed, that leaves 0.65 of the strength, much as a planet has 0.7:

    >>> round(1 / pulsating_stress(1, 1), 2)
    0.65
    """
    return tension + compression * (1 - MEAN_STRESS_SENSITIVITY) / (1 + MEAN_STRESS_SENSITIVITY)
