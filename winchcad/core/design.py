"""The result of the sizing, and its form in design.json."""

import math
from dataclasses import dataclass, field
from typing import Any

from winchcad.core.check import Check
from winchcad.core.record import MachineRecord
from winchcad.elements.kit.record import Kit
from winchcad.machines.lone_part.kit.record import KitLonePart
from winchcad.machines.lone_part.record import LoneGear, LonePart
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.reducers.worm.record import LoneWheel, LoneWorm
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump

FORMAT = 1


@dataclass(frozen=True)
class Design:
    """A sized and checked winch, reducer or part. Read its figures from `to_dict()`."""

    spec: Spec
    checks: tuple[Check, ...]
    notes: tuple[str, ...]  # what the user must know beyond the checks
    record: Winch | PrecessionalWinch | LoneReducer | LoneWormReducer | LonePart | Kit = field(repr=False)

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """What design.json holds, but for the mass, which needs the solids."""
        subject: object = self.record
        figures: dict[str, Any] = {}
        if isinstance(subject, MachineRecord):
            figures = subject.entries(self.spec)
        if isinstance(subject, Kit):
            subject = subject.subject.part if isinstance(subject.subject, KitLonePart) else None
        if diameters := _diameters(subject):
            figures["gear"] = {f"{name}_diameter_mm": float(value) for name, value in diameters.items()}
        if isinstance(subject, LoneWorm):
            figures["gear"]["lead_mm"] = subject.thread.lead
        if isinstance(subject, LoneWheel):
            figures["gear"]["centre_distance_mm"] = subject.pair.centre_distance
        record = {"format": FORMAT, "name": self.name, "ok": self.ok, "kind": self.spec.kind, **figures}
        whole: dict[str, Any] = rounded(
            {**record, "notes": self.notes, "checks": [check_entry(check) for check in self.checks]}
        )
        return {**whole, "spec": dump(self.spec)}


def _diameters(subject: object) -> dict[str, float]:
    match subject:
        case LoneGear(teeth):
            return {
                "reference": teeth.reference_diameter,
                "tip": teeth.tip,
                "root": teeth.root_diameter,
                "base": teeth.base_diameter,
            }
        case LoneWorm(thread):
            return {"reference": thread.diameter, "tip": thread.tip, "root": thread.root}
        case LoneWheel(pair):
            return {
                "reference": pair.diameter,
                "throat": pair.throat,
                "root": pair.root,
                "outside": pair.outside,
            }
        case _:
            return {}


def rounded(value: Any) -> Any:
    """Seven digits. JSON has no infinity, which a bearing with no load to speak of would need."""
    if isinstance(value, dict):
        return {key: rounded(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [rounded(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.7g}") if math.isfinite(value) else math.copysign(1e300, value)
    return value


def check_entry(check: Check) -> dict[str, Any]:
    criterion = check.criterion
    entry = {
        "id": check.id,
        "value": check.value,
        "limit": check.limit,
        "unit": criterion.unit,
        "ok": check.ok,
        "bound": "least" if check.least else "most",
        "utilisation": check.utilisation,
        "title": criterion.title,
        "method": criterion.method,
        "formula": criterion.formula,
        "inputs": {name: float(value) for name, value in check.inputs},
        "generic": criterion.generic,
        "advice": None if check.ok else criterion.advice,
    }
    return dict(rounded(entry))
