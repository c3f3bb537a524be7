"""Where the variants are worked out, and the pool of this machine's own cores."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

from winchcad.errors import SetupError
from winchcad.outputs.processes import DiedError, HungError, Processes, cores
from winchcad.sweep.task import Result, Row, Status, Task, code_stamp

_MOST_BUILDERS = 4  # unless more are asked for, because each holds about a gigabyte
# A process is then replaced, so that neither caches nor the kernel's leaks add up over a long sweep.
_MOST_SIZINGS, _MOST_BUILDS = 100, 5


@dataclass(frozen=True)
class Pool:
    submit: Callable[[Task], Future[Any]]
    fetch: Callable[[Any], Result]  # from what such a future ends with
    slots: Callable[[], int]  # how many tasks it can work on at once, now


def default_jobs(*, build: bool) -> int:
    return min(cores(), _MOST_BUILDERS) if build else cores()


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    # Each thread only waits for its process.
    with ThreadPoolExecutor(jobs) as threads, closing(Processes()) as processes:
        yield Pool(lambda task: threads.submit(attempt, processes, task), lambda result: result, lambda: jobs)


def attempt(processes: Processes, task: Task) -> Result:
    """In a process to itself, here and on a cluster alike, so that a crash is pinned on the right variant."""
    if task.code != code_stamp():
        raise SetupError(
            "A worker has another winchcad than this one, so its rows could differ. "
            "Install the same one everywhere, and restart the workers."
        )
    most_jobs = _MOST_BUILDS if task.build else _MOST_SIZINGS
    # The first death may be no fault of this variant's: a kill, or a shortage of memory.
    for fresh in (False, True):
        try:
            return processes.call(_evaluate, task, task.seconds, fresh=fresh, most_jobs=most_jobs)
        except HungError:
            return Result(Row(Status.CRASHED, f"It was stopped after {task.seconds / 60:g} minutes."))
        except DiedError as death:
            reason = f"Its process died twice, lastly by {death}."
    return Result(Row(Status.CRASHED, reason))


def _evaluate(task: Task) -> Result:
    from winchcad.sweep.evaluation import evaluate  # only the helper needs to load it

    return evaluate(task)
