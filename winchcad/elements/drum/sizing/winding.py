"""Rope, barrel and length: the choices that fix the drum's torque."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from winchcad.catalog import ropes
from winchcad.catalog.materials import ALUMINIUM_DENSITY, Material
from winchcad.core.check import Check, Checks, Criterion, figure
from winchcad.core.choose import overload, pinned_or, round_up
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import GROOVE_MARGIN, GROOVE_PITCH, SMOOTH_FILL, Winding, turns_per_layer
from winchcad.elements.drum.sizing.barrel import drum_material, least_wall
from winchcad.elements.hoisting.record import Hoisting
from winchcad.errors import NoDesignError
from winchcad.formulas import drum as formulas
from winchcad.spec.models import Spec

# All generic.
MOST_LAYERS = {"smooth": 8, "grooved": 3}
_SHORTEST, _LONGEST = 0.5, 3  # a drum's length over its barrel's diameter
_LEAST_BARREL = 50  # mm; a smaller one has no room for the drive shaft's bearings
_BARRELS = (1, 1.06, 1.12, 1.18, 1.25, 1.4, 1.6, 1.9, 2.3, 2.8, 3.5, 4.5)  # those tried, over the least
_OVERLOAD_STEP = 0.01  # windings whose overloads differ by less count as equally sound
_ROPE_TRIES, _PEAK_MARGIN = 4, 1.02  # a rope is chosen so often, each time for this much over the last peak
# Rough sizes that only rank windings.
_GEARBOX_MASS, _HOIST_GEARBOX = 0.005, 2.5  # kg per N·m at the drum, and so many times that for a hoist
_FLANGE_WALLS, _SUPPORT = 0.7, 20  # a flange's thickness over the barrel's wall, and a support's in mm
_BARS, _BARS_BY_PULL = 0.004, 2e-7  # shaft, tie bars and fairlead: kg per mm of drum, and more for each N

Sized = TypeVar("Sized", bound=Hoisting)

PEAK = Criterion(
    "Peak pull on the rope",
    "N",
    "The most that drive or brake can put on the first layer, against the breaking force",
    "F_peak ≤ F_B",
    "Take a thicker rope, or a drum that holds it in fewer layers. Or lower the peak, with a drive.overload "
    "device or less brake.torque.",
    procedure="The greater of what the drive can give through any overload device, and what slips the brake.",
)
LAYERS = Criterion(
    "Layers that the rope needs",
    "",
    f"Turns a layer: {SMOOTH_FILL}·L/d, or the groove's",
    "l_c = z_t·π·z_l·(D + z_l·d); z_l",
    "Make the drum longer or larger, or the rope shorter.",
    procedure="The least count of layers whose capacity holds the rope.",
    senses=(("capacity", "rope_capacity"),),
)
LONG = Criterion(
    "Drum length over barrel diameter",
    "",
    "Proportions of a drum",
    "k = l/D",
    "Keep drum.length between half and three times drum.barrel_diameter.",
)
DEAD = Criterion(
    "Rope's length against twice its dead turns",
    "m",
    "Dead turns stay on the first layer",
    "l ≥ 2·z_d·π·(D + d)",
    "Take a longer rope: the dead turns never leave the drum.",
)
FLEET = Criterion(
    "Fleet angle at the first sheave, or else at the rope's full reach",
    "°",
    "Sheave on the drum's centre line",
    "γ = atan(l/(2·a))",
    "Take a shorter drum, or state a greater drum.sheave_distance.",
)
FLANGE = Criterion(
    "Flange diameter",
    "mm",
    "Two rope diameters above the top layer",
    "D_f ≥ D + 2·d·(z_l + 2)",
    "Take a larger flange, or a drum that holds the rope in fewer layers.",
)


def rated_pull(spec: Spec, rules: Rules) -> float:
    """The pull in the rope at the drum, after any snatch blocks, N."""
    assert spec.duty
    pull = spec.duty.pull or formulas.recovery_pull(
        spec.duty.vehicle_mass or 0, rules.resistance, rules.margin
    )
    return pull / formulas.tackle_gain(spec.duty.snatch_blocks)


def dead_length(winding: Winding, rules: Rules) -> float:
    return rules.dead_turns * 2 * math.pi * winding.radius(1) / 1000


def least_sheave_distance(winding: Winding, rules: Rules) -> float:
    """m to the first sheave, so that the rope keeps within the fleet angle at either flange."""
    return winding.length / 2000 / math.tan(math.radians(rules.fleet_angle))


def wind(spec: Spec, rules: Rules, rope: ropes.Rope, barrel: float, length: float) -> Winding | None:
    """The rope on that drum, with its checks; None where a layer holds less than two turns."""
    assert spec.duty and spec.rope
    grooved, lifting = spec.drum.surface == "grooved", spec.duty.service == "lifting"
    turns = turns_per_layer(length, rope.diameter, grooved=grooved)
    if turns < 2:
        return None
    layers = 1
    while turns * formulas.rope_per_turn(barrel, rope.diameter, layers) < spec.rope.length:
        layers += 1
    on_top = (spec.duty.rated_layer or ("top" if lifting else "first")) == "top"
    winding = Winding(
        rope=rope,
        rope_length=spec.rope.length,
        barrel_diameter=barrel,
        length=length,
        grooved=grooved,
        layers=layers,
        pull=rated_pull(spec, rules),
        rated_layer=layers if on_top else 1,
        lifting=lifting,
        tackle_gain=formulas.tackle_gain(spec.duty.snatch_blocks),
    )
    winding = replace(winding, checks=_checks(spec, rules, winding))
    return at_peak(winding, 1000 * rules.expected_peak * winding.torque / winding.radius(1))


def _strength_check(rules: Rules, winding: Winding) -> Check:
    rope, greatest = winding.rope, winding.greatest_pull
    layered = winding.layers > 1 and rules.layered_rope_factor > rules.rope_factor
    factor = rules.layered_rope_factor if layered else rules.rope_factor
    source = "ISO 16625 for several layers, unconfirmed" if layered else rules.rope_source
    criterion = Criterion(
        "Rope's breaking force over its greatest pull",
        "",
        f"{source}; breaking force: {rope.source}",
        "F_max = F_L + F_w; S = F_B/F_max" if winding.lifting else "S = F_B/F_max",
        f"The rope must break at {figure(factor * greatest / 1000)} kN or more. "
        "Take a thicker one, or state rope.breaking_force from its certificate.",
        rope.generic or rules.rope_generic or layered,
    )
    return criterion.at_least(
        "rope.strength",
        rope.breaking_force / greatest,
        factor,
        breaking_force=rope.breaking_force,
        greatest_pull=greatest,
        **({"load_pull": winding.pull, "hanging_rope": winding.hanging(1)} if winding.lifting else {}),
    )


def at_peak(winding: Winding, pull: float) -> Winding:
    """The winding with the check that a hoist cannot break its own rope, for that peak pull in N."""
    if not winding.lifting:
        return winding
    breaking = winding.rope.breaking_force
    check = PEAK.at_most("rope.peak", pull, breaking, breaking_force=breaking)
    strength, *others = (each for each in winding.checks if each.criterion is not PEAK)
    return replace(winding, checks=(strength, check, *others))


def with_rope_that_holds(size: Callable[[Rules], Sized], rules: Rules) -> Sized:
    """The rope is chosen first, and the peak is known last. Where that is more, it is chosen again."""
    for _ in range(_ROPE_TRIES):
        winch = size(rules)
        winding = winch.winding
        peak = winch.peak_pull * winding.radius(1) / 1000 / winding.torque
        holds = not winding.lifting or winch.peak_pull <= winding.rope.breaking_force
        if holds or peak <= rules.expected_peak:
            break
        rules = replace(rules, expected_peak=_PEAK_MARGIN * peak)
    return winch


def _checks(spec: Spec, rules: Rules, winding: Winding) -> Checks:
    rope = winding.rope
    bend = Criterion(
        "First layer's pitch diameter over the rope's",
        "",
        rules.rope_source,
        "k = (D + d)/d",
        f"This rope needs a barrel of {formulas.least_barrel(rope.diameter, rules.drum_ratio):.0f} mm "
        "or more.",
        rules.rope_generic,
    )
    dead = dead_length(winding, rules)
    distance = spec.drum.sheave_distance or max(winding.rope_length - dead, 0.1)
    slenderness = winding.length / winding.barrel_diameter
    # The report shows whichever of the two limits is nearer.
    within, limit = (LONG.at_most, _LONGEST) if slenderness > 1.2 else (LONG.at_least, _SHORTEST)
    sizes = {"barrel": winding.barrel_diameter, "rope_diameter": rope.diameter}
    checks = (
        _strength_check(rules, winding),
        DEAD.at_least("rope.dead_turns", winding.rope_length, 2 * dead, dead_turns=rules.dead_turns, **sizes),
        bend.at_least("drum.barrel", 2 * winding.radius(1) / rope.diameter, rules.drum_ratio, **sizes),
        LAYERS.at_most(
            "drum.layers",
            winding.layers,
            MOST_LAYERS[spec.drum.surface],
            turns=winding.turns,
            capacity=winding.capacity(winding.layers),
            layers=winding.layers,
            **sizes,
        ),
        within("drum.proportion", slenderness, limit, length=winding.length, barrel=winding.barrel_diameter),
        FLEET.at_most(
            "drum.fleet_angle",
            formulas.fleet_angle(winding.length, 1000 * distance),
            rules.fleet_angle,
            distance=distance,
            length=winding.length,
        ),
    )
    if spec.drum.flange_diameter is None:
        return checks
    return (*checks, flange_check(winding, spec.drum.flange_diameter))


def flange_check(winding: Winding, flange: float) -> Check:
    barrel, diameter, layers = winding.barrel_diameter, winding.rope.diameter, winding.layers
    least = formulas.least_flange(barrel, diameter, layers)
    return FLANGE.at_least("drum.flange", flange, least, barrel=barrel, rope_diameter=diameter, layers=layers)


def ranking(winding: Winding, steel: Material, rules: Rules) -> float:
    """Orders windings before any part is sized: roughly the kg of all that depends on one."""
    diameter, barrel = winding.rope.diameter, winding.barrel_diameter
    wall = max(least_wall(winding, steel, rules), 4)
    flange = formulas.least_flange(barrel, diameter, winding.layers)
    tube = math.pi * barrel * wall * winding.length
    discs = math.pi / 2 * flange**2 * max(_FLANGE_WALLS * wall, 4)
    supports = 2 * _SUPPORT * flange**2 * ALUMINIUM_DENSITY
    along = winding.length * (_BARS + _BARS_BY_PULL * winding.pull)
    gearbox = _GEARBOX_MASS * winding.torque * (_HOIST_GEARBOX if winding.lifting else 1)
    return (tube + discs) * steel.density + supports + along + gearbox + winding.rope_mass


def windings(spec: Spec, rules: Rules, least_length: float) -> list[Winding]:
    """The least overloaded first, and among those the lightest. `least_length` is in rope diameters."""
    assert spec.rope
    kind = spec.rope.construction or spec.rope.material
    found: list[Winding] = []
    sound_ropes = 0
    sizes = tuple(pinned_or(spec.rope.diameter, ropes.diameters(kind)))
    for diameter in sizes:
        rope = ropes.rope(kind, diameter)
        if certified := spec.rope.breaking_force:
            rope = replace(rope, breaking_force=certified, source="your certificate", generic=False)
        if rope.breaking_force < rules.rope_factor * rated_pull(spec, rules) and diameter != sizes[-1]:
            continue
        with_rope = list(_with_rope(spec, rules, rope, least_length * diameter))
        found += with_rope
        sound_ropes += any(not overload(winding.checks) for winding in with_rope)
        if sound_ropes == 2:
            break
    if not found:
        raise NoDesignError(
            f"A drum {spec.drum.length:g} mm long holds less than two turns of the rope. Take a longer one."
        )
    steel = drum_material(spec)
    return sorted(found, key=lambda winding: (_fault(winding), ranking(winding, steel, rules)))


def _fault(winding: Winding) -> float:
    """Overloads within a step count as equal, but the slightest is worse than none."""
    return round_up(overload(winding.checks), _OVERLOAD_STEP)


def as_sound_as_any(found: list[Winding]) -> list[Winding]:
    """Those of the sorted `windings` that pass; or, if none does, about the least overloaded."""
    least = _fault(found[0])
    most = least + _OVERLOAD_STEP if least else 0
    return [winding for winding in found if _fault(winding) <= most]


def _with_rope(spec: Spec, rules: Rules, rope: ropes.Rope, least_length: float) -> Iterator[Winding]:
    assert spec.rope
    diameter = rope.diameter
    least = max(formulas.least_barrel(diameter, rules.drum_ratio), _LEAST_BARREL)
    barrels = (round_up(least * growth, 2) for growth in _BARRELS)
    for barrel in pinned_or(spec.drum.barrel_diameter, barrels):
        lengths = set()
        for layers in range(1, MOST_LAYERS[spec.drum.surface] + 1):
            turns = spec.rope.length / formulas.rope_per_turn(barrel, diameter, layers)
            if spec.drum.surface == "grooved":
                needed = (round_up(turns, 0.5) + (GROOVE_MARGIN + 0.01)) * GROOVE_PITCH * diameter
            else:
                needed = turns * diameter / SMOOTH_FILL
            lengths.add(round_up(max(needed, _SHORTEST * barrel, least_length, 4 * diameter)))
        for length in pinned_or(spec.drum.length, sorted(lengths)):
            if winding := wind(spec, rules, rope, barrel, length):
                yield winding
