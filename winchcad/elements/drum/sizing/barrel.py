"""What is known of a drum's steels and wall before the drum is sized.

It is a tube between two hubs, and each hub is a flange with its journal.
"""

import math

from winchcad.catalog.materials import Material, material
from winchcad.core.choose import round_up
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import ROOT_FILLET, TURNING, Winding, tube_wall
from winchcad.formulas import drum as formulas
from winchcad.spec.models import Spec

HOOP_SHARE = 0.85  # of the yield strength, after DNV-ST-0378; generic
NEAR_FLANGES = 1.18  # on the bore's stress, as the wall bends there; finite elements give 0.98 to 1.14
_TUBES = {"high_strength_steel": "high_strength_tube"}  # for the grades that are only rolled as plate
_LARGEST_BAR = 400  # mm, the diameter of the largest round bar that is sold; generic
_FILLET, _SHARPNESS = 1.45, 0.36  # for a first guess at the flange's fillet, fitted to finite elements
_ANCHOR_ROOM = 1.1  # the rope's clamp may make a flange so much larger than its layers need
# A hub's length, generously: its layers' depth, so many rope diameters, and mm for seals and a sprocket.
_HUB_ROPES, _HUB_SEALS, _HUB_SPROCKET = 8, 60, 80


def drum_material(spec: Spec) -> Material:
    """The grade of the hubs, which is what the spec calls the drum's material."""
    assert spec.duty
    lifting = spec.duty.service == "lifting"
    return material(spec.drum.material or ("structural_steel" if lifting else "high_strength_steel"))


def tube_material(hubs: Material) -> Material:
    return material(_TUBES.get(hubs.key, hubs.key))


def hub_material(spec: Spec, winding: Winding) -> Material:
    """The steel of the hub that the reducer's spline drives, in the thickest stock that it may need."""
    grade, rope = drum_material(spec), winding.rope.diameter
    sprocket = _HUB_SPROCKET if spec.fairlead.type == "level_wind" else 0
    length = winding.depth + _HUB_ROPES * rope + _HUB_SEALS + sprocket
    if grade.key in _TUBES:
        return grade.in_wall(length)
    flange = spec.drum.flange_diameter or _ANCHOR_ROOM * formulas.least_flange(
        winding.barrel_diameter, rope, winding.layers
    )
    return grade.in_section(max(min(flange + 2 * TURNING, _LARGEST_BAR), length))


def hub_stock(assumed: Material, flange: float, length: float) -> tuple[Material, float]:
    """The hubs' steel and its plate's thickness: 0 for bar, if that is sold and no weaker than `assumed`."""
    diameter, thickness = flange + 2 * TURNING, round_up(length + 2 * TURNING, 5)
    if assumed.key not in _TUBES and diameter <= min(assumed.section, _LARGEST_BAR):
        return assumed.in_section(diameter), 0
    return assumed.in_wall(thickness), thickness


def hoop_wall(winding: Winding, steel: Material, rules: Rules) -> float:
    """The wall that the hoop stress needs at rated pull. `steel` is the hubs', which decides the tube's."""
    grade, wall = tube_material(steel), 0.0
    force = rules.application_factor * winding.greatest_pull / (winding.pitch * HOOP_SHARE)
    # A thicker wall is weaker, and draws more of the load since it gives way less. This closes in from below.
    for _ in range(5):
        tube = grade.in_wall(tube_wall(winding.barrel_diameter, winding.land_diameter, wall))
        wall = force / tube.yield_strength * (winding.layer_factor(wall, tube.elastic_modulus) if wall else 1)
    return wall


def _peak_wall(winding: Winding, steel: Material, rules: Rules) -> float:
    """Lamé's wall under one layer at the expected peak pull, or half the barrel if no wall is enough."""
    pull = min(1000 * rules.expected_peak * winding.torque / winding.radius(1), winding.rope.strongest)
    thin = NEAR_FLANGES * pull / (winding.pitch * tube_material(steel).yield_strength)
    return winding.barrel_diameter / 2 * (1 - math.sqrt(max(1 - 4 * thin / winding.barrel_diameter, 0)))


def least_wall(winding: Winding, steel: Material, rules: Rules) -> float:
    """A guess at the wall that hoop stress, peak pull and fillets need. It steers the choice of a winding.

    Deep layers on a small barrel pull it lengthwise, and then no wall or flange is thick enough.
    """
    barrel = winding.barrel_diameter
    wall = max(hoop_wall(winding, steel, rules), _peak_wall(winding, steel, rules))
    force = rules.application_factor * winding.greatest_pull / winding.pitch
    for _ in range(3):
        if wall >= barrel / 2:
            break
        hoop = winding.layer_factor(wall, steel.elastic_modulus) * force / wall
        thrust = formulas.flange_thrust(formulas.flange_pressure(hoop, wall, barrel), barrel, winding.depth)
        nominal = hoop * math.sqrt(wall / barrel) + thrust / (math.pi * (barrel - wall) * wall)
        sharpness = 1 + _SHARPNESS * math.sqrt(wall / (ROOT_FILLET * winding.rope.diameter))
        excess = _FILLET * sharpness * nominal / steel.yield_strength
        if excess <= 1 or winding.grooved:
            break
        wall = min(wall * excess**2, barrel / 2)
    return wall
