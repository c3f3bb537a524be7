"""All the work on one study, as a helper process does it."""

from dataclasses import dataclass

import numpy as np

from winchcad.core.stress.problem import Problem
from winchcad.outputs.stress.outcome import Outcome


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
    files = {f"_{key}.png": content for key, content in pictures(job.name, job.problem, solution).items()}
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
