"""What the spec pins holds in its kit too: a count or a ratio as it is, and a length times the scale.

The builders keep a pin where they can, and the sizing then measures the finished kit against the spec. A kit
that breaks one is refused, with one exception. A whole machine at another scale is a model that fits no real
part, so it may depart from the metal machine's lengths and ratio, and says so.

Keys for what a kit replaces or leaves out, such as the motor, the brake or the fairlead, bind the metal
machine alone. A pinned backlash is the least: the printer's clearance may need more.
"""

from dataclasses import dataclass
from typing import Any

from winchcad.spec.models import Spec

# A key of the spec, with what the kit has for it and the unit of that. Lengths are in mm or m.
Measure = tuple[str, float, str]
_GEAR_LENGTHS = {"module", "face_width", "roller_circle"}
_DRUM_LENGTHS = {"barrel_diameter", "flange_diameter", "length", "diameter"}  # with the rope's


@dataclass(frozen=True, kw_only=True)
class Pins:
    spec: Spec
    counts: bool = False  # keep every tooth count of the metal machine, pinned or not
    lengths: bool = True  # false for a model that cannot keep them
    ratio: bool = True  # likewise

    def value(self, key: str) -> Any:
        """None if it is not written. Lists count from 1, as in `reducer.stages[1].module`."""
        if not self.lengths and key.rpartition(".")[2] in _GEAR_LENGTHS | _DRUM_LENGTHS:
            return None
        if not self.ratio and key == "reducer.ratio":
            return None
        found: Any = self.spec
        for step in key.replace("[", ".").replace("]", "").split("."):
            if step.isdigit():
                found = found[int(step) - 1]
            else:
                found = getattr(found, step) if step in found.model_fields_set else None
            if found is None:
                break
        return found

    def __contains__(self, key: str) -> bool:
        return self.value(key) is not None
