"""Who decided each figure: the spec, the sizing, or the service's rules."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from winchcad.core.design import Design
from winchcad.core.figures import Choice, Figures
from winchcad.core.quantities import number, quantity
from winchcad.core.record import Entries
from winchcad.core.rules import rules_of
from winchcad.core.units import Units
from winchcad.spec import models

# Each common key that a spec may pin, with its place in design.json and its unit.
_PINS = {
    "rope.diameter": ("rope.diameter_mm", "mm"),
    "rope.breaking_force": ("rope.breaking_force_n", "N"),
    "drum.barrel_diameter": ("drum.barrel_diameter_mm", "mm"),
    "drum.length": ("drum.length_mm", "mm"),
    "drum.flange_diameter": ("drum.flange_diameter_mm", "mm"),
    "drum.wall": ("drum.wall_mm", "mm"),
    "drum.material": ("drum.material", ""),
    "drive.flow": ("motor.flow_l_min", "L/min"),
    "drive.crank_length": ("motor.crank_length_mm", "mm"),
    "drive.slip_torque": ("drive_line.slip_torque_nm", "N·m"),
    "drive.overload": ("drive_line.overload", ""),
    "drive.limit_torque": ("drive_line.limit_torque_nm", "N·m"),
    "drive.shear_torque": ("drive_line.shear_torque_nm", "N·m"),
    "brake.type": ("brake.type", ""),
    "brake.torque": ("brake.torque_nm", "N·m"),
    "reducer.ratio": ("reducer.ratio", ""),
}
_OF_THE_ROPE = ("rope_factor", "drum_ratio", "dead_turns", "fleet_angle", "brake_factor")
_OF_SOME_KINDS = ("fairlead_angle", "root_safety", "stage_efficiency")
_RULE_UNITS = {"fleet_angle": "°", "fairlead_angle": "°", "key_pressure": "MPa", "spline_pressure": "MPa"}


@dataclass(frozen=True)
class Factor:
    key: str
    meaning: str
    value: str
    pinned: bool


def _flat(table: object, path: str = "") -> Iterator[tuple[str, Any]]:
    """Stages count from 1, as in the checks' ids."""
    if isinstance(table, Mapping | list):
        for key, value in table.items() if isinstance(table, Mapping) else enumerate(table, 1):
            yield from _flat(value, f"{path}.{key}" if path else str(key))
    else:
        yield path, table


def _written(record: Entries) -> dict[str, Any]:
    return {key: value for key, value in _flat(record["spec"]) if key not in ("format", "name")}


def _units_of(key: str, units: Units) -> Units:
    """A module names a cutter, and has no equivalent in inches."""
    return Units.SI if key.rpartition(".")[2] == "module" else units


def _stated(value: object, units: Units) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else units.prose(str(value))


def pinned(record: Entries, units: Units) -> list[Choice]:
    """All that the spec states."""
    return [Choice(key, _stated(value, _units_of(key, units))) for key, value in _written(record).items()]


def _decided(figures: Figures, record: Entries, units: Units) -> Iterator[Choice]:
    yield from figures.choices
    values = dict(_flat({key: value for key, value in record.items() if key not in ("checks", "spec")}))
    generic = {"rope.breaking_force": values.get("rope.generic"), "drive.flow": True, "drum.material": True}
    for key, (place, unit) in {**_PINS, **figures.pins}.items():
        if (value := values.get(place)) is not None and key not in figures.derived:
            text = value if isinstance(value, str) else quantity(value, unit, _units_of(key, units))
            yield Choice(key, text, bool(generic.get(key)))


def _stages(figures: Figures, record: Entries, written: Collection[str], units: Units) -> Iterator[Choice]:
    """One entry for each key, with the input's stage first."""
    stages = record.get("reducer", {}).get("stages", [])
    for name in stages[0] if stages else ():
        key, unit = name.removesuffix("_mm"), "mm" if name.endswith("_mm") else ""
        shown = _units_of(key, units)
        values = [
            "pinned"
            if f"reducer.stages.{place}.{key}" in written
            else number(shown.convert(stage[name], unit)[0])
            for place, stage in enumerate(stages, 1)
        ]
        if key in figures.stage_keys and set(values) != {"pinned"}:
            yield Choice(
                f"reducer.stages.{key}", f"{' / '.join(values)} {shown.convert(0, unit)[1]}".rstrip()
            )


def chosen(design: Design, figures: Figures, record: Entries, units: Units) -> list[Choice]:
    """What the spec could have pinned. A kit is designed anew, so all its figures are chosen."""
    written = () if design.spec.print else _written(record)
    free = (
        entry
        for entry in _decided(figures, record, units)
        if not any(f"{key}.".startswith(f"{entry.key}.") for key in written)
    )
    return [*free, *_stages(figures, record, written, units)]


def factors(spec: models.Spec, figures: Figures, units: Units) -> list[Factor]:
    """Those that bear on this design. A kit has its filament's instead."""
    if not spec.duty or spec.print:
        return []
    applies = {
        **dict.fromkeys(("resistance", "margin"), bool(spec.duty.vehicle_mass)),
        **dict.fromkeys(_OF_THE_ROPE, bool(spec.rope)),
        **{key: key in figures.rules for key in _OF_SOME_KINDS},
    }
    rules = rules_of(spec)
    life = Factor(
        "duty.life", "Running time at rated load", quantity(rules.life, "h", units), bool(spec.duty.life)
    )
    others = (
        Factor(
            f"rules.{key}",
            (field.description or "").rstrip("."),
            quantity(getattr(rules, key), _RULE_UNITS.get(key, ""), units),
            getattr(spec.rules, key) is not None,
        )
        for key, field in models.Rules.model_fields.items()
        if applies.get(key, True)
    )
    return [life, *others]
