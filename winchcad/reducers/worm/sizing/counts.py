"""The worm's starts and the wheel's teeth, and the ratios that they give."""

import math
from itertools import pairwise

from winchcad.elements.gearbox.request import Window
from winchcad.errors import NoDesignError
from winchcad.reducers.worm.keys import LEAST_PINNED_TEETH
from winchcad.spec import models
from winchcad.spec.reducer import RATIO_TOLERANCE

LEAST_TEETH, MOST_TEETH = 28, 120  # fewer would be undercut, but they can be pinned; generic
# The search for a motor gives one efficiency to all the ratios between two of these.
_BANDS = (LEAST_TEETH / 6, 7, 10, 14, 20, 28, 40, 56, 80, MOST_TEETH)
_USUAL_STARTS = (1, 2, 4, 3, 5, 6)  # in the order of preference


def counts_within(table: models.Reducer, window: Window) -> tuple[int, int] | None:
    """The smallest wheel, which has the fewest starts; with those, the ratio nearest the window's middle."""
    for least in (LEAST_TEETH, LEAST_PINNED_TEETH) if table.ratio or table.teeth else (LEAST_TEETH,):
        for starts in [table.starts] if table.starts else _USUAL_STARTS:
            low = max(math.ceil(window.low * starts - 1e-9), least)
            possible = range(low, min(math.floor(window.high * starts + 1e-9), MOST_TEETH) + 1)
            if found := [teeth for teeth in possible if table.teeth in (None, teeth)]:
                return starts, min(found, key=lambda teeth: abs(teeth - window.middle * starts))
    return None


def pinned_counts(table: models.Reducer) -> tuple[int, int] | None:
    if table.starts and table.teeth:
        return table.starts, table.teeth
    if not table.ratio:
        return None
    ratio = abs(table.ratio)
    if counts := counts_within(table, Window(ratio * (1 - RATIO_TOLERANCE), ratio * (1 + RATIO_TOLERANCE))):
        return counts
    starts, teeth = table.starts or "1 to 6", table.teeth or f"{LEAST_PINNED_TEETH} to {MOST_TEETH}"
    raise NoDesignError(
        f"reducer.ratio is {ratio:g}, which no worm of {starts} starts gives with {teeth} teeth. "
        "Change it, or take another reducer.type."
    )


def reaches(table: models.Reducer) -> list[Window]:
    """The bands of ratios that the pinned keys leave, lowest first."""
    if counts := pinned_counts(table):
        return [Window(counts[1] / counts[0], counts[1] / counts[0])]
    if table.teeth:
        return [Window(table.teeth / starts, table.teeth / starts) for starts in range(6, 0, -1)]
    if starts := table.starts:
        return [Window(low / starts, high / starts) for low, high in pairwise(_BANDS) if low >= LEAST_TEETH]
    return [Window(*band) for band in pairwise(_BANDS)]
