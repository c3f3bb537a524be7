"""A check is data: the terminal, design.json and the report all render this one record."""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Literal, NamedTuple


class Remedy(Enum):
    """The change that mends a failing check. A search steers by this, and never by a check's id."""

    LARGER_BARREL = auto()
    SHORTER_DRUM = auto()
    OTHER_DRUM_BEARINGS = auto()  # plain for rolling ones, or the reverse
    OTHER_DRIVE = auto()  # the next motor, with the gears that suit it
    THICKER_SUPPORTS = auto()
    LARGER_FIXED_BEARING = auto()  # of a worm
    LARGER_FLOATING_BEARING = auto()
    LARGER_TEETH = auto()

    def mends(self, *checks: "Check") -> "Checks":
        return tuple(check.mended_by(self) for check in checks)

    def is_needed(self, checks: "Checks") -> bool:
        return any(check.remedy is self and not check.ok for check in checks)


class Input(NamedTuple):
    """What an input of a check is, like a row of the catalogue's `terms`."""

    name: str
    symbol: str
    unit: str
    meaning: str


@dataclass(frozen=True)
class Criterion:
    """What is checked and how, apart from the numbers."""

    title: str
    unit: str
    method: str
    formula: str  # in the notation of report.formula, with the symbols of its inputs' terms
    advice: str  # what to change when it fails
    generic: bool = True  # the limit or a factor in the formula has no source
    procedure: str = ""  # says so where a figure comes from a search or a table, and not from the formula
    senses: tuple[tuple[str, str], ...] = ()  # inputs whose name stands for another term here
    terms: tuple[Input, ...] = ()  # inputs of its own, which the catalogue need not have
    heat_of: Literal["gears", "brake"] | None = None  # whose warming it rates
    rates_drive: bool = False  # it fails where the drive cannot give the rated pull
    remedy: Remedy | None = None  # of all its checks; one that many parts share leaves it to each check

    def at_most(self, id: str, value: float, limit: float, **inputs: float) -> "Check":
        return Check(id, self, float(value), float(limit), False, tuple(inputs.items()), self.remedy)

    def at_least(self, id: str, value: float, limit: float, **inputs: float) -> "Check":
        return Check(id, self, float(value), float(limit), True, tuple(inputs.items()), self.remedy)


@dataclass(frozen=True)
class Check:
    id: str
    criterion: Criterion
    value: float
    limit: float
    least: bool  # the limit is a minimum
    inputs: tuple[tuple[str, float], ...]
    remedy: Remedy | None = None

    def mended_by(self, remedy: Remedy) -> "Check":
        return replace(self, remedy=remedy)

    @property
    def utilisation(self) -> float:
        """1 at the limit, more beyond it."""
        demand, capacity = (self.limit, self.value) if self.least else (self.value, self.limit)
        if capacity <= 0:
            return 1.0 if demand <= capacity else math.inf
        return demand / capacity if math.isfinite(demand + capacity) else math.inf

    @property
    def ok(self) -> bool:
        # A dimension chosen to sit on its limit must not fail by rounding.
        return self.utilisation <= 1 + 1e-9

    def worded(self, value: str, limit: str) -> str:
        title = self.criterion.title[0].lower() + self.criterion.title[1:]
        return f"{self.id} ({title}): {value}, {'at least' if self.least else 'at most'} {limit}"

    def __str__(self) -> str:
        return self.worded(
            *(f"{figure(each)} {self.criterion.unit}".rstrip() for each in (self.value, self.limit))
        )


Checks = tuple[Check, ...]


def figure(value: float) -> str:
    """Three significant digits, or all those before the point."""
    return f"{value:.0f}" if 1000 <= abs(value) < 1e7 + 1 or 999.5 <= abs(value) < 1000 else f"{value:.3g}"
