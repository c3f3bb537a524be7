"""The result of the sizing, and its form in design.json."""

import math
from dataclasses import dataclass, field
from typing import Any

from winchcad.core.check import Check
from winchcad.core.record import MachineRecord
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump

FORMAT = 1


@dataclass(frozen=True)
class Design:
    """A sized and checked winch, reducer or part. Read its figures from `to_dict()`."""

    spec: Spec
    checks: tuple[Check, ...]
    notes: tuple[str, ...]  # what the user must know beyond the checks
    record: MachineRecord = field(repr=False)

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """What design.json holds, but for the mass, which needs the solids."""
        figures = self.record.entries(self.spec)
        record = {"format": FORMAT, "name": self.name, "ok": self.ok, "kind": self.spec.kind, **figures}
        whole: dict[str, Any] = rounded(
            {**record, "notes": self.notes, "checks": [check_entry(check) for check in self.checks]}
        )
        return {**whole, "spec": dump(self.spec)}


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
