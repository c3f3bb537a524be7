"""Each study in a helper process. A mesher can crash or hang, which must cost one attempt and not the run."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np

from winchcad.core.stress.problem import Problem
from winchcad.errors import WinchcadError
from winchcad.outputs.processes import DiedError, Processes
from winchcad.outputs.stress.outcome import Outcome

_ATTEMPTS = 3
_PATIENCE = 900  # s for one attempt
_LONGEST_WAIT = 0.2  # s; on Windows, Ctrl+C is heard only between waits


@dataclass(frozen=True)
class Job:
    name: str
    problem: Problem
    crashes: int = 0  # so far


def work(job: Job) -> Outcome:
    # Only a helper loads NGSolve, which brings a CAD kernel of its own.
    from winchcad.outputs.stress.output.pictures import pictures
    from winchcad.outputs.stress.output.surface import surface
    from winchcad.outputs.stress.output.vtu import vtu
    from winchcad.outputs.stress.solver.refinement import analyse

    solution = analyse(job.problem, job.crashes)
    field, shown = solution.fields[solution.worst], surface(job.problem, solution)
    drawn = pictures(job.name, job.problem, solution, shown)
    files = {f"_{key}.png": content for key, content in drawn.items()}
    x, y, z = shown.spot.tolist()
    return Outcome(
        case=field.case,
        place=(x, y, z),
        tension=solution.tension,
        displacement=float(shown.values[:, 1].max()),
        steps=solution.steps,
        mesh_change=solution.mesh_change,
        imbalance=max(each.imbalance for each in solution.fields),
        reactions=tuple(
            (name, float(np.linalg.norm(wrench[:3])), float(np.linalg.norm(wrench[3:])) / 1000)
            for name, wrench in field.reactions
        ),
        corners=solution.corners,
        beside_corner=solution.beside_corner,
        files={".vtu": vtu(job.problem, solution), **files},
    )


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
