"""What a spec may say of a worm reducer."""

from collections.abc import Iterator

from winchcad.spec.models import Spec
from winchcad.spec.problems import Conflict, unused
from winchcad.spec.reducer import RATIO_TOLERANCE, Keys, Reducer

LEAST_PINNED_TEETH = 20  # of a wheel whose teeth or ratio the user gives; generic


def _counted_ratio(table: Reducer) -> float:
    return table.teeth / table.starts if table.teeth and table.starts else 0


def _conflicts(spec: Spec) -> Iterator[Conflict]:
    table, counted = spec.reducer, _counted_ratio(spec.reducer)
    yield from unused(table, "reducer", ["output"], "a worm's output is its wheel")
    if table.ratio and table.ratio < 0 and table.hand == "right":
        yield "reducer.ratio", 'a right-hand worm has a positive ratio: expected no sign, or hand = "left"'
    if table.ratio and counted and abs(counted / abs(table.ratio) - 1) > RATIO_TOLERANCE:
        yield "reducer.ratio", f"teeth and starts give {counted:.4g}: expected that, or it left out"
    if table.teeth and table.teeth < LEAST_PINNED_TEETH:
        yield "reducer.teeth", f"expected at least {LEAST_PINNED_TEETH} on a worm's wheel"


KEYS = Keys(
    other_names=("worm gear",),
    takes=(
        *("reducer.output", "reducer.module", "reducer.starts", "reducer.teeth", "reducer.hand"),
        *("reducer.diameter_factor", "reducer.shift", "reducer.backlash", "reducer.bronze"),
        "duty.running_time",
    ),
    conflicts=_conflicts,
    counted_ratio=_counted_ratio,
)
