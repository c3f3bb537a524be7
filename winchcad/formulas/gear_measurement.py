"""What an inspector measures to find a tooth's thickness.

`backlash` thins a tooth along its reference circle.
"""

import math

from winchcad.formulas.involute import COSINE, INVOLUTE, SINE, TANGENT, inverse_involute


def span(module: float, teeth: int, shift: float, count: int, backlash: float = 0) -> float:
    """Over that many teeth: W = m·cos α·(π·(k − ½) + z·inv α) + 2·x·m·sin α − j·cos α."""
    unshifted = module * COSINE * (math.pi * (count - 0.5) + teeth * INVOLUTE)
    return unshifted + 2 * shift * module * SINE - backlash * COSINE


def span_count(module: float, teeth: int, shift: float, diameter: float) -> int:
    """The teeth to span so that the jaws touch nearest to that diameter."""
    wanted = math.sqrt(diameter**2 - (module * teeth * COSINE) ** 2)
    return max(2, round((wanted - span(module, teeth, shift, 0)) / (math.pi * module * COSINE)))


def _half_space(module: float, teeth: int, shift: float, backlash: float) -> float:
    """Of a ring, as an angle on the base circle."""
    return (math.pi / 2 + 2 * shift * TANGENT + backlash / module) / teeth + INVOLUTE


def ring_pin(module: float, teeth: int, shift: float, backlash: float, diameter: float) -> float:
    """The pin that touches a ring's flanks at that diameter."""
    base = module * teeth * COSINE
    roll = math.sqrt((diameter / base) ** 2 - 1)
    return base * (roll - math.tan(roll - _half_space(module, teeth, shift, backlash)))


def ring_pin_circle(module: float, teeth: int, shift: float, backlash: float, pin: float) -> float:
    """Through the pins' centres: d = db/cos αM, with inv αM = η − D/db. NaN if the pin is too thick."""
    base = module * teeth * COSINE
    return base / math.cos(inverse_involute(_half_space(module, teeth, shift, backlash) - pin / base))


def across(circle: float, teeth: int) -> float:
    """Between the centres of the two spaces that are most nearly opposite."""
    return circle * math.cos(math.pi / 2 / teeth * (teeth % 2))


def over_wires(diameter: float, gap: float, lead: float, wire: float) -> float:
    """Of a ZA worm, by three wires. `gap` is the axial width of a space at that diameter."""
    # Every build imports this module, and only a drawing should wait for SciPy.
    from scipy.optimize import brentq, minimize_scalar

    def clearance(radius: float) -> float:
        def distance(angle: float) -> float:
            # At each angle the flank is a straight line, so only the angle needs a search.
            rise = gap / 2 + lead * angle / math.tau + (radius * math.cos(angle) - diameter / 2) * TANGENT
            return math.hypot(rise * COSINE, radius * math.sin(angle))

        return float(minimize_scalar(distance, bounds=(-0.5, 0.5), options={"xatol": 1e-9}).fun) - wire / 2

    return 2 * brentq(clearance, diameter / 2 - gap / 2 / TANGENT, diameter / 2 + 3 * wire) + wire
