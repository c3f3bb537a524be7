"""A two-cheek carrier as a frame: posts that sway between two cheeks, which bend like continuous beams."""

import math
from typing import NamedTuple

from winchcad.formulas.arrays import Real


class PostSection(NamedTuple):
    area: Real
    radius: Real  # of its centroid
    inertia: Real  # about that radius
    height: Real
    width: Real  # the chord at the rim

    @property
    def modulus(self) -> Real:
        return 2 * self.inertia / self.width


def post_core(diameter: float, window: float, bore: float, planets: int) -> float:
    """The diameter at which a post's inner edge is taken off, rather than left as a knife."""
    return min(max(window / math.sin(math.pi / planets), bore) + 2, diameter - 2)


def post_section(diameter: float, window: float, bore: float, planets: int) -> PostSection:
    """What two windows leave of the disc: a trapezium, and a segment of the circle on it."""
    radius, core = diameter / 2, post_core(diameter, window, bore, planets) / 2
    outer, inner = (math.pi / planets - math.asin(window / 2 / each) for each in (radius, core))
    wide, narrow = 2 * radius * math.sin(outer), 2 * core * math.sin(inner)
    foot, shoulder = core * math.cos(inner), radius * math.cos(outer)
    depth, rise = shoulder - foot, radius - shoulder
    # The segment is taken as a parabola's.
    trapezium, segment = depth * (wide + narrow) / 2, 2 / 3 * wide * rise
    moment = trapezium * foot + depth**2 * (2 * wide + narrow) / 6 + segment * (shoulder + 0.4 * rise)
    inertia = depth * (wide + narrow) * (wide**2 + narrow**2) / 48 + rise * wide**3 / 30
    return PostSection(trapezium + segment, moment / (trapezium + segment), inertia, radius - foot, wide)


def cheek_stiffness(width: Real, thickness: Real, span: Real) -> Real:
    """Against a post's turning, over E. Midway to the next post the cheek has no moment: 12·I/L."""
    return width * thickness**3 / span


def free_arm(gap: float, inertia: Real, free: tuple[Real, Real], driving: tuple[Real, Real]) -> Real:
    """From the free cheek's face to where the post has no moment. Each cheek is (thickness, stiffness).

    The stiffer cheek draws the moment. Between a hinge and a clamp, that point is at the hinge:

    >>> round(free_arm(20, 1e3, (6, 50), (6, 50)), 3), round(free_arm(20, 1e3, (6, 1e-9), (6, 1e9)), 3)
    (10.0, -3.0)
    """
    turn = (gap + driving[0] / 2) / driving[1] + gap**2 / (2 * inertia) - free[0] / 2 / free[1]
    return turn / (1 / free[1] + 1 / driving[1] + gap / inertia)
