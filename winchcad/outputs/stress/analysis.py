"""Solves the studies of a machine, and gathers them by part."""

from collections.abc import Callable, Collection
from difflib import get_close_matches

from winchcad.core.quantities import counted
from winchcad.core.stress.study import Study, Subject
from winchcad.errors import SpecError
from winchcad.outputs.processes import cores
from winchcad.outputs.stress.geometry import posed
from winchcad.outputs.stress.job import Job, outcomes
from winchcad.outputs.stress.outcome import Analysis, Outcome, PartResult, Result

_MOST_HELPERS = 3  # each may need 1 GB


def studies(subject: Subject) -> list[Study]:
    record = subject.design.record
    return list(record.kind.studies.studies(subject, record))


def _chosen(subject: Subject, names: Collection[str]) -> list[Study]:
    found = studies(subject)
    known = list(dict.fromkeys(study.part.name for study in found))
    for name in names:
        if name not in known:
            alike = [each for each in known if each in name or name in each]
            alike = alike or get_close_matches(name, known, 1)
            guess = f" Did you mean {alike[0]}?" if alike else ""
            raise SpecError(
                f"--part: {name!r} is not among the parts that are analysed: {', '.join(known)}.{guess}"
            )
    return [study for study in found if not names or study.part.name in names]


def analyse(subject: Subject, names: Collection[str], progress: Callable[[str], None]) -> Analysis:
    """Of the parts with those `names`, or of all."""
    chosen = _chosen(subject, names)
    # The solids take longest, so they go first.
    queue = sorted(chosen, key=lambda study: study.problem.idealisation != "solid")
    progress("Building the solids")
    jobs = [Job(study.part.name, posed(study)) for study in queue]
    progress(f"Solving {counted(len(jobs), 'model')}")
    answers: dict[int, Outcome | str] = {}
    for index, answer in outcomes(jobs, min(cores(), _MOST_HELPERS)):
        answers[id(queue[index])] = answer
        found = "no result" if isinstance(answer, str) else f"{answer.stress:.0f} MPa"
        progress(f"{len(answers)} of {len(jobs)}: {jobs[index].name}, {found}")
    by_part: dict[str, list[Result]] = {}
    failures = []
    for study in chosen:
        name, answer = study.part.name, answers[id(study)]
        if isinstance(answer, str):
            failures.append((name, answer))
        else:
            results = by_part.setdefault(name, [])
            stem = f"{name}_{study.problem.idealisation}" if results else name
            results.append(Result(study.at(answer.place), answer, stem))
    # One of its models is not the part's result.
    parts = (PartResult(name, tuple(each)) for name, each in by_part.items() if name not in dict(failures))
    solved = {study.part.name for study in chosen}
    others = (
        name for name, part in subject.parts.items() if part.made and part.listed and name not in solved
    )
    return Analysis(tuple(parts), tuple(failures), tuple(others))
