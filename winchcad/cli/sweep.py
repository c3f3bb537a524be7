"""The command that compares variants."""

import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from winchcad import api
from winchcad.cli import INTERRUPTED
from winchcad.cli.commands import Shown
from winchcad.cli.steps import SpecFile, output_option, say, warn
from winchcad.core.quantities import counted
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.outputs.files.names import file_stem
from winchcad.spec.reader import dump

if TYPE_CHECKING:
    from winchcad.sweep.pool import Pool
    from winchcad.sweep.task import Plan

_MOST_VARIANTS = 1_000_000  # days of one machine's time, so more is taken for a slip
_BETWEEN_LINES = 10  # seconds, of progress in a log


def sweep(
    spec: SpecFile,
    vary: Annotated[
        list[str],
        typer.Option(metavar="KEY=A,B,…", help="A key of the spec and its values. Repeat it for more keys."),
    ],
    output: Annotated[Path | None, output_option("-sweep")] = None,
    build: Annotated[
        bool, typer.Option("--build", help="Build each variant, and measure its solids.")
    ] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Local processes. Default: one for each core.")
    ] = None,
    units: Shown = Units.SI,
) -> None:
    """Compare every combination of some keys' values. Run it again to resume."""
    # Here and below, so that the other commands do not pay for these imports.
    from winchcad.outputs.files.staging import require_writable
    from winchcad.sweep.axes import read_axes
    from winchcad.sweep.forecast import forecast
    from winchcad.sweep.pool import default_jobs
    from winchcad.sweep.task import Plan
    from winchcad.sweep.variants import count

    loaded = api.load(spec)
    axes = read_axes(vary, loaded)
    if count(axes) > _MOST_VARIANTS:
        raise SpecError(f"--vary: the lists make {count(axes)} variants: expected at most {_MOST_VARIANTS}")
    if jobs and scheduler is not None:
        raise SpecError("--jobs is for local processes: expected it to be left out with --scheduler")
    folder = output or Path("output", f"{file_stem(loaded.name)}-sweep")
    require_writable(folder)
    plan = Plan({**dump(loaded), "name": loaded.name}, axes, folder, build, units)
    jobs = jobs or default_jobs(build=build)
    local = jobs if scheduler is None else None
    if cost := forecast(count(axes), loaded.kind, folder, build=build, processes=local):
        say(cost)
    try:
        with _pool(scheduler, jobs) as pool:
            status = _sweep(plan, pool)
    except KeyboardInterrupt:
        say("Interrupted. The finished rows are kept: the same command goes on from there.")
        status = INTERRUPTED
    raise typer.Exit(status)


def _pool(scheduler: str | None, jobs: int) -> "AbstractContextManager[Pool]":
    from winchcad.sweep.cluster import cluster_pool
    from winchcad.sweep.pool import local_pool

    return local_pool(jobs) if scheduler is None else cluster_pool(scheduler)


def _sweep(plan: "Plan", pool: "Pool") -> int:
    """Gives the exit status."""
    from winchcad.cli.sweep_summary import sweep_summary, tally
    from winchcad.sweep import outputs, running
    from winchcad.sweep.journal import opened_journal
    from winchcad.sweep.task import Status
    from winchcad.sweep.variants import count

    plan.folder.mkdir(parents=True, exist_ok=True)
    with opened_journal(plan.folder) as journal:
        total, to_do = count(plan.axes), sum(1 for _ in running.missing(plan, journal))
        earlier = f", and keeping {total - to_do} from an earlier run" if to_do < total else ""
        say(f"{'Building' if plan.build else 'Sizing'} {counted(to_do, 'variant')}{earlier}.")
        if to_do:
            outputs.withdraw(plan, warn)
            _follow(running.run(plan, journal, pool, warn), to_do)
        best = outputs.finish(plan, journal, warn)
        print(sweep_summary(plan, running.rows(plan, journal), best), flush=True)
        statuses = Counter(row.status for _, row in running.rows(plan, journal))
    written = [name for name in (outputs.TABLE, outputs.PLOT) if (plan.folder / name).exists()]
    say(f"{tally(statuses)}. Wrote {' and '.join(written)} to {plan.folder}.")
    if statuses[Status.PASS]:
        return 0
    return SpecError.exit_status if statuses[Status.INVALID] == total else 1


def _follow(finished: Iterator[object], total: int) -> None:
    """A bar on a terminal, and a line now and then in a log."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        columns = *Progress.get_default_columns(), MofNCompleteColumn()
        with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
            bar = progress.add_task("", total=total)
            for _ in finished:
                progress.advance(bar)
        return
    said = time.monotonic()
    for number, _ in enumerate(finished, 1):
        if time.monotonic() - said > _BETWEEN_LINES:
            said = time.monotonic()
            say(f"{number} of {total} done")
