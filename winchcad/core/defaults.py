"""Defaults that give way: a dimension that the user left out is never the reason for a refusal."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from winchcad.errors import SpecError

Size = TypeVar("Size")
Made = TypeVar("Made")


def first_made(make: Callable[[Size], Made], sizes: Iterable[Size]) -> Made:
    """With the first size that is not refused. The last is the easiest, so its refusal is the one raised."""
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
