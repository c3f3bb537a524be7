"""Choosing among candidates that carry their own checks."""

import math
from collections.abc import Iterable, Iterator
from typing import Protocol, TypeVar

from winchcad.core.check import Checks
from winchcad.errors import NoDesignError


class Checked(Protocol):
    @property
    def checks(self) -> Checks: ...


Candidate = TypeVar("Candidate", bound=Checked)


def overload(checks: Checks) -> float:
    """Nought if all pass."""
    return sum(math.log(min(check.utilisation, 1e6)) for check in checks if not check.ok)


def first_passing(candidates: Iterable[Candidate], none: str) -> Candidate:
    """The first that passes, or else the least overloaded. `none` says why there may be none at all."""
    best, least, fewest = None, math.inf, 0
    for candidate in candidates:
        excess = overload(candidate.checks)
        if not excess:
            return candidate
        # A larger candidate has to earn its place: some overloads hardly respond to size.
        faults = sum(not check.ok for check in candidate.checks)
        if excess < 0.97 * least or (excess < least and faults < fewest):
            best, least, fewest = candidate, excess, faults
    if best is None:
        raise NoDesignError(none)
    return best


def round_up(value: float, step: float = 1) -> float:
    return round(step * math.ceil(value / step - 1e-9), 6)


def ladder(least: float, most: float, step: float = 1) -> Iterator[float]:
    """Round sizes upwards from `least`, about 6 % apart. The first is given even if it is over `most`."""
    size = round_up(least, step)
    while True:
        yield size
        size = round_up(1.06 * size, step)
        if size > most:
            return


def pinned_or(pinned: float | None, sizes: Iterable[float]) -> Iterable[float]:
    return sizes if pinned is None else (pinned,)
