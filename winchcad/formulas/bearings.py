"""Rolling and plain bearings."""

import math


def rating_life(rating: float, load: float, speed: float, *, rollers: bool = False) -> float:
    """L10 in hours, after ISO 281: (C/P)^p·10⁶/(60·n), p = 3 for balls and 10/3 for rollers.

    >>> round(rating_life(10_600, 1517, 3000))
    1895
    """
    return float((rating / load) ** (10 / 3 if rollers else 3) * 1e6 / (60 * speed))


def row_rating(rating: float, rows: int) -> float:
    """Dynamic rating of equal roller rows side by side, after ISO 281: C·i^(7/9)."""
    return float(rating * rows ** (7 / 9))


def equivalent_load(radial: float, axial: float) -> float:
    """Of a deep-groove bearing, with the least favourable factors of ISO 281: max(Fr, 0.56·Fr + 2.3·Fa)."""
    return max(radial, 0.56 * radial + 2.3 * axial)


def sliding_speed(diameter: float, speed: float) -> float:
    """m/s, from mm and rpm."""
    return math.pi * diameter * speed / 60_000
