"""The factors of a service, with the user's overrides. `spec.models.Rules` says what each one means."""

from dataclasses import dataclass, replace

from winchcad.catalog.table import rows
from winchcad.spec.models import Spec

STARTS_PER_HOUR = 120  # each is one cycle of torsion; generic
UPRIGHT_SHARE = 0.5  # of fairlead_angle, by which the rope may also leave upwards or downwards; generic
_LAYERED_ROPE_FACTOR = 3.55  # turns that cross crush each other; after ISO 16625, unconfirmed
_FIBRE_ROPE_FACTOR = 7  # the least for lifting, since fibre creeps and hides its damage; generic
_FIBRE_DEAD_TURNS = 10  # it is so slippery that two would leave most of the pull to the anchor; generic
_LEVEL_WIND_ANGLE = 6  # degrees; all of the rope's side force goes through one follower; generic


@dataclass(frozen=True, kw_only=True)
class Rules:
    life: float
    rope_source: str = ""
    rope_generic: bool = False
    resistance: float = 0.5
    margin: float = 1.7
    rope_factor: float = 2
    layered_rope_factor: float = 0  # the least, where the rope lies in several layers
    expected_peak: float = 0  # over the drum's rated torque; it steers the choice of a hoist's rope
    drum_ratio: float = 10
    dead_turns: float = 5
    fleet_angle: float = 1.5
    fairlead_angle: float = 30
    brake_factor: float = 1.25
    application_factor: float = 1.25
    pitting_safety: float = 1.1
    root_safety: float = 1.4
    static_safety: float = 1.5
    fatigue_safety: float = 1.5
    bearing_static_safety: float = 1
    key_pressure: float = 150
    spline_pressure: float = 120
    stage_efficiency: float = 0.96


def rules_of(spec: Spec) -> Rules:
    assert spec.duty
    if spec.rope is None:
        rules = Rules(life=2000)
    elif spec.duty.service == "lifting":
        name = spec.duty.group or "M4"
        group = next(row for row in rows("mechanism_groups") if row["group"] == name)
        rules = Rules(
            life=float(group["life"]),
            rope_source=f"ISO 4308-1, group {name}",
            rope_factor=float(group["rope_factor"]),
            layered_rope_factor=0 if spec.rules.rope_factor else _LAYERED_ROPE_FACTOR,
            drum_ratio=float(group["drum_ratio"]),
            dead_turns=2,
            brake_factor=1.5,
        )
    else:
        # A recovery winch pulls slowly and evenly, and its rated pull is already the most it is used for.
        rules = Rules(
            life=20,
            rope_source="EN 14492-1, by a maker's claim",
            application_factor=1.1,
            static_safety=1.25,
        )
    if spec.rope and spec.rope.material == "hmpe":
        rules = replace(rules, dead_turns=_FIBRE_DEAD_TURNS)
        if spec.duty.service == "lifting":
            rules = replace(
                rules,
                rope_factor=max(rules.rope_factor, _FIBRE_ROPE_FACTOR),
                rope_source="Usual practice for fibre rope",
                rope_generic=True,
            )
    if spec.drum.surface == "grooved":
        rules = replace(rules, fleet_angle=2.5)
    overrides = {key: value for key, value in spec.rules if value is not None}
    if spec.rules.rope_factor or spec.rules.drum_ratio:
        rules = replace(rules, rope_source=f"{rules.rope_source}, with your own [rules]")
    if spec.fairlead.type == "level_wind":
        # Its rollers take the rope's angle, and not the drum.
        angle = spec.rules.fairlead_angle or _LEVEL_WIND_ANGLE
        rules = replace(rules, fairlead_angle=angle, fleet_angle=angle)
    return replace(rules, life=spec.duty.life or rules.life, **overrides)
