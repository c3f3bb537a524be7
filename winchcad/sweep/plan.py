"""All that one sweep is asked for."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from winchcad.core.units import Units
from winchcad.sweep.axes import Axis
from winchcad.sweep.task import Task, code_stamp
from winchcad.sweep.variants import Variant, variants


@dataclass(frozen=True)
class Plan:
    base: Mapping[str, Any]  # the spec's tables
    axes: tuple[Axis, ...]
    folder: Path
    build: bool = False
    units: Units = Units.SI

    def task(self, variant: Variant) -> Task:
        return Task(self.base, variant, self.build, self.units, code_stamp())

    def stamped(self) -> Iterator[tuple[Variant, str]]:
        """Each variant with a digest of all that its row and files depend on, which its number is not."""
        common = json.dumps([code_stamp(), self.base, self.units.value], sort_keys=True)
        for variant in variants(self.axes):
            facts = ascii((common, variant.label, variant.settings))
            yield variant, hashlib.sha256(facts.encode()).hexdigest()[:24]
