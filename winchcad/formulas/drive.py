"""Power, torque and flow, and the warming that their losses cause."""

import math


def power(torque: float, speed: float) -> float:
    """W, from N·m and rpm.

    >>> round(power(6.4, 1500))
    1005
    """
    return torque * speed * math.pi / 30


def line_speed(drum_speed: float, radius: float) -> float:
    """m/min, from rpm and a pitch radius in mm."""
    return 2 * math.pi * radius * drum_speed / 1000


def hydraulic_torque(pressure: float, displacement: float, efficiency: float) -> float:
    """N·m: T = Δp·V·η/2π, with MPa, cm³ and the mechanical efficiency.

    >>> round(hydraulic_torque(10, 20 * math.pi, 0.9))
    90
    """
    return pressure * displacement * efficiency / (2 * math.pi)


def hydraulic_flow(displacement: float, speed: float, efficiency: float) -> float:
    """L/min: Q = V·n/η, with cm³, rpm and the volumetric efficiency.

    >>> hydraulic_flow(100, 450, 0.9)
    50.0
    """
    return displacement * speed / (1000 * efficiency)


def running_time(heat: float, cooling: float, capacity: float, rise: float) -> float:
    """Seconds until a body is `rise` kelvin warmer: −(C/kA)·ln(1 − kA·ΔT/Q). Infinite if it never is.

    The heat Q is in W, the cooling kA in W/K and the capacity C in J/K.

    >>> round(running_time(1000, 10, 50_000, 63.2))
    4998
    """
    share = cooling * rise / heat
    return math.inf if share >= 1 else -capacity / cooling * math.log(1 - share)
