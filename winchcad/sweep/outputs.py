"""The table and the plot in the sweep's folder: those of a whole sweep, or none."""

from collections.abc import Callable
from pathlib import Path

from winchcad.outputs.files.staging import publish_file, vacate
from winchcad.sweep import family, trade_offs
from winchcad.sweep.journal import Journal
from winchcad.sweep.plan import Plan
from winchcad.sweep.running import rows
from winchcad.sweep.table import write_table

TABLE, PLOT = "sweep.csv", "sweep.png"
_MANIFEST = ".winchcad-sweep-outputs.json"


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
    best = trade_offs.best(plan.axes, rows(plan, journal))
    whole(TABLE, lambda file: write_table(file, plan.axes, rows(plan, journal), best))
    try:
        from winchcad.sweep.plot import write_plot  # here, so that a broken Matplotlib costs only the plot

        whole(PLOT, lambda file: write_plot(file, plan, rows(plan, journal), best))
    except Exception as error:
        warn(f"{PLOT} was not drawn: {type(error).__name__}: {error}")
    journal.keep_only(stamp for _, stamp in plan.stamped())
    for warning in family.remove_stale(plan.folder, ((each.label, stamp) for each, stamp in plan.stamped())):
        warn(warning)
    return best
