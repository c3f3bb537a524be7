"""Processes that do the jobs. A mesher can crash or hang, which must cost one attempt and not the run."""

import multiprocessing
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection, wait

from winchcad.outputs.files.workers import follow_parent, starting_helpers
from winchcad.outputs.stress.job import Job, work
from winchcad.outputs.stress.outcome import Outcome

_ATTEMPTS = 3
_PATIENCE = 900  # s for one attempt


def _serve(pipe: Connection, task: Callable[[Job], Outcome]) -> None:
    follow_parent()
    # Netgen tells of every retry on both streams, and stdout is for results.
    if not os.environ.get("WINCHCAD_DEBUG"):
        silence = os.open(os.devnull, os.O_WRONLY)
        os.dup2(silence, 1)
        os.dup2(silence, 2)
    while True:
        job = pipe.recv()
        try:
            pipe.send(task(job))
        except Exception as error:
            pipe.send(str(error) or type(error).__name__)


@dataclass
class _Helper:
    process: multiprocessing.process.BaseProcess
    pipe: Connection
    index: int = 0
    deadline: float = 0

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _started(task: Callable[[Job], Outcome]) -> _Helper:
    context = multiprocessing.get_context("spawn")
    here, there = context.Pipe()
    process = context.Process(target=_serve, args=(there, task), daemon=True)
    # Each helper has one core, on which its linear algebra's threads would only wait for each other.
    before = os.environ.get("OPENBLAS_NUM_THREADS")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    try:
        process.start()
    finally:
        del os.environ["OPENBLAS_NUM_THREADS"]
        os.environ.update({} if before is None else {"OPENBLAS_NUM_THREADS": before})
    there.close()
    return _Helper(process, here)


def outcomes(
    jobs: Sequence[Job], count: int, task: Callable[[Job], Outcome] = work, patience: float = _PATIENCE
) -> Iterator[tuple[int, Outcome | str]]:
    """Each job's index as it ends, with its outcome or with why it has none. They start in their order."""
    jobs, waiting = list(jobs), list(range(len(jobs)))
    idle, busy = list[_Helper](), list[_Helper]()
    try:
        while waiting or busy:
            while waiting and len(busy) < count:
                with starting_helpers():
                    busy.append(helper := idle.pop() if idle else _started(task))
                helper.index, helper.deadline = waiting.pop(0), time.monotonic() + patience
                # If it has died, that shows when its answer is read.
                with suppress(OSError):
                    helper.pipe.send(jobs[helper.index])
            ready = wait(
                [each.pipe for each in busy], max(min(each.deadline for each in busy) - time.monotonic(), 0)
            )
            for helper in [each for each in busy if each.pipe in ready or each.deadline <= time.monotonic()]:
                answer, index = None, helper.index
                with suppress(EOFError, OSError):
                    answer = helper.pipe.recv() if helper.pipe in ready else None
                busy.remove(helper)
                if answer is not None:
                    idle.append(helper)
                    yield index, answer
                    continue
                helper.end()
                jobs[index] = replace(jobs[index], crashes=jobs[index].crashes + 1)
                if jobs[index].crashes < _ATTEMPTS:
                    waiting.insert(0, index)
                else:
                    yield index, f"the solver crashed, hung or ran out of memory {_ATTEMPTS} times"
    finally:
        for helper in (*idle, *busy):
            helper.end()
