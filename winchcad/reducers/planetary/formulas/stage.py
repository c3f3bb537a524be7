"""Kinematics and statics of one planetary stage. Tooth counts are positive; angles are in radians."""

import math

# Mesh load factors of AGMA 6123 for a floating member, by planet count; generic.
_LOAD_SHARE = {3: 1.05, 4: 1.25, 5: 1.35, 6: 1.44}


def ratio(sun: int, ring: int, *, carrier_held: bool = False) -> float:
    """Sun turns per output turn: 1 + zr/zs with the ring held, −zr/zs with the carrier held.

    >>> ratio(18, 72), round(ratio(22, 68, carrier_held=True), 3)
    (5.0, -3.091)
    """
    return -ring / sun if carrier_held else 1 + ring / sun


def load_share(planets: int) -> float:
    """Kγ, the worst planet's load over the mean: the greater of n/(n − 0.7) and AGMA's factor.

    >>> round(3 / load_share(3), 1)
    2.3
    """
    return max(planets / (planets - 0.7), _LOAD_SHARE[planets])


def member_torques(sun_torque: float, sun: int, ring: int) -> tuple[float, float]:
    """Torques on the ring and on the carrier, without losses.

    >>> member_torques(22.4, 18, 72)
    (89.6, 112.0)
    """
    return sun_torque * ring / sun, sun_torque * (1 + ring / sun)


def planet_positions(planets: int) -> list[float]:
    """The angles of the planets' centres."""
    return [math.tau * index / planets for index in range(planets)]


def planet_angle(position: float, sun_angle: float, sun: int, planet: int) -> float:
    """Angle of a planet's first tooth, when its centre is at `position` and the sun's first tooth at
    `sun_angle`: a space of the planet then faces each tooth of the sun on the line of centres."""
    return position + math.pi - (math.pi - sun * (position - sun_angle)) / planet


def ring_phase(planet: int, ring: int) -> float:
    """Angle of the ring's first space, when the sun's first tooth and the first planet are at nought."""
    return 0.0 if planet % 2 else math.pi / ring


def planet_rate(carrier_rate: float, sun_rate: float, sun: int, planet: int) -> float:
    """A planet's speed relative to its carrier."""
    return -(sun_rate - carrier_rate) * sun / planet


def planet_torque(sun_torque: float, sun: int, planet: int) -> float:
    """What the sun's whole mesh force makes about a planet's centre. The ring balances it: no pin is twisted.

    >>> round(planet_torque(22.4, 18, 27), 1)
    33.6
    """
    return sun_torque * planet / sun


def first_centre_distance(
    torque: float,
    load_factor: float,
    planets: int,
    contact_stress: float,
    teeth_ratio: float,
    width_ratio: float,
) -> float:
    """A first guess in GOST practice, mm: 49.5·(u + 1)·∛(T·K/((n − 0.7)·[σH]²·u²·ψ)), with T in N·mm.

    `torque` is in N·m. The sizing does not start from it, but a design by the book can be compared with it.

    >>> round(first_centre_distance(112, 1.1, 3, 1248, 1.5, 0.5), 1)
    38.7
    """
    strength = (planets - 0.7) * contact_stress**2 * teeth_ratio**2 * width_ratio
    return 49.5 * (teeth_ratio + 1) * math.cbrt(1000 * torque * load_factor / strength)
