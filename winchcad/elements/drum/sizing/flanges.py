"""A drum's flanges under the side pressure of the wound rope."""

import math

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing.barrel import HOOP_SHARE
from winchcad.elements.drum.sizing.rope_cases import rope_cases
from winchcad.formulas import drum as formulas

_SHARE = 0.5  # of yield, which leaves room for the fillet and for the rope's hole

BENDING = Criterion(
    "Flange's bending under the layers",
    "MPa",
    "Side pressure after DNV-ST-0378, against 0.85 of yield",
    "p_s = 2·C·F/(3·D·p); σ = p_s·h²·(1 + h/D)/t² ≤ 0.85·R_e",
    "Take a stronger steel or fewer layers.",
)


def bending_check(
    winding: Winding, thickness: float, wall: float, load: Load, steel: Material, rules: Rules
) -> Check:
    full, _ = rope_cases(winding, wall, load, steel, rules)
    return BENDING.at_most(
        "drum.flange_bending",
        formulas.flange_stress(full.side_pressure, winding.barrel, winding.depth, thickness),
        HOOP_SHARE * steel.yield_strength,
        pressure=full.side_pressure,
        depth=winding.depth,
        thickness=thickness,
        layer_factor=full.layer_factor,
        pull=full.tension,
        barrel=winding.barrel,
        pitch=winding.pitch,
        yield_strength=steel.yield_strength,
    )


def least_thickness(winding: Winding, wall: float, load: Load, steel: Material, rules: Rules) -> float:
    """Its fillet may ask for more."""
    return math.sqrt(
        bending_check(winding, 1, wall, load, steel, rules).value / (_SHARE * steel.yield_strength)
    )
