"""Rope on a drum, and what it does to the drum."""

import math

from winchcad.formulas.units import GRAVITY


def recovery_pull(vehicle_mass: float, resistance: float = 0.5, margin: float = 1.7) -> float:
    """Pull that frees a vehicle, N: F = m·g·resistance·margin, with the mass in kg.

    >>> round(recovery_pull(2000), -2)
    16700.0
    """
    return vehicle_mass * GRAVITY * resistance * margin


def tackle_gain(sheaves: int) -> float:
    """Pull at the load over pull at the drum: (n + 1)·0.92ⁿ, each sheave losing 8 %.

    >>> tackle_gain(1)
    1.84
    """
    return (sheaves + 1) * 0.92**sheaves


def least_barrel(rope_diameter: float, drum_ratio: float) -> float:
    """Barrel on which the first layer's pitch diameter is `drum_ratio` rope diameters: (e − 1)·d.

    >>> round(least_barrel(5.6, 18), 1)
    95.2
    """
    return (drum_ratio - 1) * rope_diameter


def layer_radius(barrel: float, rope_diameter: float, layer: int) -> float:
    """Pitch radius of a layer, counted from 1: (D + (2n − 1)·d)/2.

    >>> layer_radius(110, 5.6, 3)
    69.0
    """
    return (barrel + (2 * layer - 1) * rope_diameter) / 2


def layer_pull(torque: float, barrel: float, rope_diameter: float, layer: int) -> float:
    """Rope pull in N that a drum torque in N·m gives on a layer.

    >>> [round(layer_pull(100, 50, 5, layer)) for layer in (1, 2, 3)]
    [3636, 3077, 2667]
    """
    return 1000 * torque / layer_radius(barrel, rope_diameter, layer)


def rope_per_turn(barrel: float, rope_diameter: float, layers: int) -> float:
    """Rope in m that one turn on each of the layers takes: π·n·(D + n·d).

    >>> round(20 / (0.9 * rope_per_turn(110, 5.6, 3)), 1)
    18.6
    """
    return math.pi * layers * (barrel + layers * rope_diameter) / 1000


def least_flange(barrel: float, rope_diameter: float, layers: int) -> float:
    """Flange that stands two rope diameters above the top layer: D + 2d·(n + 2).

    >>> least_flange(110, 5.6, 3)
    166.0
    """
    return barrel + 2 * rope_diameter * (layers + 2)


def fleet_angle(drum_length: float, sheave_distance: float) -> float:
    """Degrees between the rope at a flange and the line to a sheave on the drum's centre line; both in mm."""
    return math.degrees(math.atan(drum_length / 2 / sheave_distance))


def middle_of_short_barrel(radius: float, wall: float, length: float) -> float:
    """Von Mises stress in the bore midway between two clamped ends, over that of an endless tube.

    The wall bends in a wave from each end, and in a short barrel their crests meet. A still shorter one
    counts as the worst, since its hubs give way. `radius` is the wall's mean one.

    >>> round(middle_of_short_barrel(100, 10, 100), 2)
    1.33
    """
    reach = min(max(0.6425 * length / math.sqrt(radius * wall), 2.1), math.pi)
    hoop = 1 - 2 * math.exp(-reach) * (math.sin(reach) + math.cos(reach))
    along = 3.632 * math.exp(-reach) * (math.sin(reach) - math.cos(reach))
    return math.sqrt(hoop**2 + hoop * along + along**2)


def flange_pressure(hoop: float, wall: float, barrel: float) -> float:
    """Side pressure of the layers at the barrel, MPa, falling to nought at the top layer: 2·t·σ/(3·D)."""
    return 2 * wall * hoop / (3 * barrel)


def flange_thrust(pressure: float, barrel: float, depth: float) -> float:
    """All of that side pressure on one flange, N. It stretches the barrel.

    >>> round(flange_thrust(10, barrel=100, depth=30))
    56549
    """
    return math.pi * pressure * depth * (barrel / 2 + depth / 3)


def flange_stress(pressure: float, barrel: float, depth: float, thickness: float) -> float:
    """Bending at a flange's root, MPa, under pressure that falls linearly to nought over `depth`.

    Each sector is taken as a cantilever, which leaves out the help of the plate's hoop stiffness:
    M = p·h²/6·(1 + h/D) per mm of root, σ = 6·M/t². On a very large barrel it is a plain cantilever:

    >>> round(flange_stress(10, 1e9, depth=30, thickness=10), 1)
    90.0
    """
    return pressure * depth**2 * (1 + depth / barrel) / thickness**2


def anchor_pull(pull: float, friction: float, dead_turns: float) -> float:
    """Pull that is left after the dead turns, by Euler and Eytelwein: S·exp(−2π·μ·n).

    >>> round(anchor_pull(1000, 0.1, 2))
    285
    """
    return pull * math.exp(-2 * math.pi * friction * dead_turns)


def bend_force(pull: float, degrees: float) -> float:
    """Force on what turns a rope through an angle: 2·S·sin(θ/2).

    >>> round(bend_force(1000, 60))
    1000
    """
    return 2 * pull * math.sin(math.radians(degrees) / 2)
