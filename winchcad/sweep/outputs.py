"""The best trade-offs, and the table and the plot in the sweep's folder: those of a whole sweep, or none."""

from collections.abc import Callable, Iterable
from pathlib import Path

from winchcad.outputs.files.staging import publish_file, vacate
from winchcad.sweep import family
from winchcad.sweep.axes import Axis
from winchcad.sweep.journal import Journal
from winchcad.sweep.running import rows
from winchcad.sweep.table import write_table
from winchcad.sweep.task import Plan, Row, Status
from winchcad.sweep.variants import Variant

Costs = tuple[float, float, float]
TABLE, PLOT = "sweep.csv", "sweep.png"
_MANIFEST = ".winchcad-sweep-outputs.json"


def best(axes: tuple[Axis, ...], rows: Iterable[tuple[Variant, Row]]) -> set[int]:
    """The numbers of the passing variants that no other beats in one respect without losing in another.

    That is the Pareto front of mass, size and efficiency, for each duty. Duties do not compete, or
    the weakest winch would beat all others.
    """
    fronts: dict[tuple[str, ...], dict[Costs, list[int]]] = {}
    for variant, row in rows:
        if row.status is not Status.PASS or row.mass is None or row.volume is None:
            continue
        duty = tuple(value for axis, value in zip(axes, variant.values, strict=True) if axis.is_duty)
        # To the tenth of a percent that the terminal shows, or rounding noise would earn a variant the mark.
        efficiency = round(row.efficiency or 0, 3)
        front, costs = fronts.setdefault(duty, {}), (row.mass, row.volume, -efficiency)
        if not any(_beats(other, costs) for other in front):
            for beaten in [other for other in front if _beats(costs, other)]:
                del front[beaten]
            front.setdefault(costs, []).append(variant.number)
    return {number for front in fronts.values() for equals in front.values() for number in equals}


def _beats(one: Costs, other: Costs) -> bool:
    return one != other and all(mine <= theirs for mine, theirs in zip(one, other, strict=True))


def withdraw(plan: Plan, warn: Callable[[str], None]) -> None:
    """An earlier sweep's would pass for this one's, if this one is interrupted."""
    for warning in vacate(plan.folder, (TABLE, PLOT), _MANIFEST):
        warn(warning)


def finish(plan: Plan, journal: Journal, warn: Callable[[str], None]) -> set[int]:
    """Write both, remove what earlier sweeps left, and give the numbers of the best variants."""

    def whole(name: str, write: Callable[[Path], None]) -> None:
        for warning in publish_file(plan.folder, name, write, _MANIFEST):
            warn(warning)

    withdraw(plan, warn)
    marked = best(plan.axes, rows(plan, journal))
    whole(TABLE, lambda file: write_table(file, plan.axes, rows(plan, journal), marked))
    try:
        from winchcad.sweep.plot import write_plot  # here, so that a broken Matplotlib costs only the plot

        whole(PLOT, lambda file: write_plot(file, plan, rows(plan, journal), marked))
    except Exception as error:
        warn(f"{PLOT} was not drawn: {type(error).__name__}: {error}")
    journal.keep_only(stamp for _, stamp in plan.stamped())
    for warning in family.remove_stale(plan.folder, ((each.label, stamp) for each, stamp in plan.stamped())):
        warn(warning)
    return marked
