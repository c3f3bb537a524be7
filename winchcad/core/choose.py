"""Choosing among candidates, and the round sizes that a search tries."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.errors import NoDesignError, SpecError

Size = TypeVar("Size")
Made = TypeVar("Made")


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


def first_made(make: Callable[[Size], Made], sizes: Iterable[Size]) -> Made:
    """With the first size that is not refused, so that a default never causes a refusal.

    The last is the easiest, so its refusal is the one raised.
    """
    *preferred, easiest = sizes
    for size in preferred:
        try:
            return make(size)
        except SpecError:
            continue
    return make(easiest)


def downwards(usual: float, least: float, step: float = 1) -> Iterator[float]:
    """`usual`, round sizes below it about 6 % apart, and `least`."""
    size = usual
    while size > least:
        yield size
        size = round_down(0.94 * size, step)
    yield least


def round_down(value: float, step: float = 1) -> float:
    return round(step * math.floor(value / step + 1e-9), 6)


def in_own_section(
    steel: Material, size: Callable[[Material], Made], needs: Callable[[Made], Material]
) -> Made:
    """A part's strength depends on its size, and its size on its strength.

    So it is sized with `steel`, and again with a weaker one for as long as it is too thick for the last.
    """
    while True:
        found = size(steel)
        needed = needs(found)
        if needed.section <= steel.section:
            return found
        steel = needed
