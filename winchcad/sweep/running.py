"""Hands out the variants that have no row yet, and keeps each result as it comes."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice

from winchcad.sweep import family
from winchcad.sweep.journal import Journal
from winchcad.sweep.pool import Pool
from winchcad.sweep.task import Plan, Row, Status
from winchcad.sweep.variants import Variant

_RECOUNT = 2  # seconds between looks at a pool, whose workers come and go
_LEAST_IN_HAND = 4  # so that a cluster which grows on demand sees some


def missing(plan: Plan, journal: Journal) -> Iterator[tuple[Variant, str]]:
    """A crash is tried again, because its cause may have been the machine's."""
    for variant, stamp in plan.stamped():
        row = journal.find(stamp, build=plan.build)
        if (
            row is None
            or row.status is Status.CRASHED
            or (row.files and not family.is_whole(plan.folder, variant.label, stamp, row.files))
        ):
            yield variant, stamp


def run(plan: Plan, journal: Journal, pool: Pool, warn: Callable[[str], None]) -> Iterator[Variant]:
    """Yields each variant once it is safe on disk. Only a few are in hand at once, whatever their number."""
    waiting = missing(plan, journal)
    in_hand: dict[Future[object], tuple[Variant, str]] = {}
    slots, recount = -1, 0.0
    while True:
        if time.monotonic() >= recount:
            before, slots, recount = slots, pool.slots(), time.monotonic() + _RECOUNT
            if before and not slots:
                warn("The cluster has no worker. Waiting for one.")
        for variant, stamp in islice(waiting, max(max(2 * slots, _LEAST_IN_HAND) - len(in_hand), 0)):
            in_hand[pool.submit(plan.task(variant))] = variant, stamp
        if not in_hand:
            return
        for future in wait(in_hand, _RECOUNT, FIRST_COMPLETED).done:
            (variant, stamp), result = in_hand.pop(future), pool.fetch(future.result())
            # The files first: a row in the journal says that they are there.
            if result.files:
                for warning in family.store(plan.folder, variant.label, stamp, result.files):
                    warn(warning)
            journal.record(stamp, result.row, build=plan.build)
            yield variant


def rows(plan: Plan, journal: Journal) -> Iterator[tuple[Variant, Row]]:
    """Of a finished sweep, in its fixed order."""
    for variant, stamp in plan.stamped():
        row = journal.find(stamp, build=plan.build)
        assert row
        yield variant, row
