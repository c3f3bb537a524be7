"""What a sweep is asked for, what goes to a worker and what comes back.

A task and its result name no file, so a worker need share no disk with its caller.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

from winchcad.core.units import Units
from winchcad.sweep.axes import Axis
from winchcad.sweep.variants import Variant, variants


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"  # it can be drawn, but fails a check
    NO_DESIGN = "no design"
    INVALID = "invalid"
    CRASHED = "crashed"


@dataclass(frozen=True)
class Task:
    base: Mapping[str, Any]  # the spec's tables
    variant: Variant
    build: bool
    units: Units  # of a built variant's report
    code: str  # the caller's `code_stamp`
    seconds: float = 1800  # after which it counts as hung; the slowest build takes a few minutes


@dataclass(frozen=True)
class Row:
    status: Status
    reason: str = ""
    mass: float | None = None  # kg
    size: tuple[float, ...] | None = None  # mm along the assembly's X, Y and Z
    files: int = 0  # that were built; with none, mass and size are estimates
    efficiency: float | None = None
    speed: float | None = None  # m/min that the rope reaches on the rated layer
    ratio: float | None = None
    motor: str = ""
    tightest_check: str = ""
    utilisation: float | None = None
    left_out: str = ""

    @property
    def volume(self) -> float | None:
        """Of the box around it, in litres."""
        return self.size[0] * self.size[1] * self.size[2] / 1e6 if self.size else None


@dataclass(frozen=True)
class Result:
    row: Row
    files: Mapping[str, bytes] = field(default_factory=dict)


@cache
def code_stamp() -> str:
    """Differs between any two installations that could give different rows, which a version need not."""
    package, digest = Path(__file__).resolve().parents[1], hashlib.sha256()
    sources = (file for pattern in ("*.py", "*.csv") for file in package.rglob(pattern))
    for file in sorted(sources, key=lambda file: file.parts):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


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
