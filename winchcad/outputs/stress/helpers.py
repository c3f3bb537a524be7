"""The jobs in helper processes. A mesher can crash or hang, which must cost one attempt and not the run."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import replace

from winchcad.errors import WinchcadError
from winchcad.outputs.processes import DiedError, Processes
from winchcad.outputs.stress.job import Job, work
from winchcad.outputs.stress.outcome import Outcome

_ATTEMPTS = 3
_PATIENCE = 900  # s for one attempt
_LONGEST_WAIT = 0.2  # s; on Windows, Ctrl+C is heard only between waits


def outcomes(
    jobs: Sequence[Job], count: int, task: Callable[[Job], Outcome] = work, patience: float = _PATIENCE
) -> Iterator[tuple[int, Outcome | str]]:
    """Each job's index as it ends, with its outcome or with why it has none. They start in their order."""

    def outcome(job: Job) -> Outcome | str:
        for _ in range(_ATTEMPTS):
            try:
                return processes.call(task, job, patience)
            except WinchcadError as error:
                return str(error)
            except DiedError:
                job = replace(job, crashes=job.crashes + 1)
        return f"the solver crashed, hung or ran out of memory {_ATTEMPTS} times"

    with ThreadPoolExecutor(count) as threads, closing(Processes()) as processes:
        indices = {threads.submit(outcome, job): index for index, job in enumerate(jobs)}
        while indices:
            for future in wait(indices, _LONGEST_WAIT, FIRST_COMPLETED).done:
                yield indices.pop(future), future.result()
