"""Coil springs."""

import math

from winchcad.catalog.fasteners import SPRING_WIRES
from winchcad.core.check import Check, Criterion
from winchcad.core.choose import round_up
from winchcad.elements.records import Spring
from winchcad.formulas import brakes

ALLOWED_SHEAR = 785  # MPa, half of the wire's tensile strength; generic
_TIGHTEST, _TIGHTEST_THIN, _WIDEST = 5, 6, 12  # coil over wire, thin being under 1 mm; generic
_FEWEST_TURNS = 5  # generic
_CLOSEST_PITCH = 1.5  # in wires, at the end of the stroke; generic

SHEAR = Criterion(
    "Spring's shear stress, pressed furthest",
    "MPa",
    "Torsion with the curvature factor",
    "c = D/d; K = (4·c + 2)/(4·c − 3); τ = K·8·F·D/(π·d³)",
    "Lower the force that it must give.",
)


def spring_for(
    id: str, force: float, stroke: float, least_bore: float = 0, least_travel: float = 0
) -> tuple[Spring, Check]:
    """A spring that gives `force` as installed and can be pressed `stroke` further.

    It is soft enough to be pressed by `least_travel` at that force.
    """
    for wire in SPRING_WIRES:
        coil = round_up(max((_TIGHTEST_THIN if wire < 1 else _TIGHTEST) * wire, least_bore + wire), 0.5)
        turns = max(_FEWEST_TURNS, math.ceil(least_travel * brakes.spring_rate(wire, coil, 1) / force))
        length = round_up(_CLOSEST_PITCH * wire * turns + 2 * wire + stroke, 0.5)
        rate = brakes.spring_rate(wire, coil, turns)
        greatest = force + rate * stroke
        stress = brakes.spring_stress(greatest, wire, coil)
        if stress <= ALLOWED_SHEAR and coil <= _WIDEST * wire:
            break
    free_length = round(length + force / rate, 2)
    spring = Spring(
        wire_diameter=wire, coil_diameter=coil, turns=turns, length=length, free_length=free_length
    )
    return spring, SHEAR.at_most(id, stress, ALLOWED_SHEAR, force=greatest, wire=wire, coil=coil)
