"""What comes of a study, and of all those of one part."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from winchcad.core.stress.problem import Vector

if TYPE_CHECKING:
    from winchcad.core.stress.study import Study

MOST_IMBALANCE = 1e-4


@dataclass(frozen=True)
class Step:
    """One mesh."""

    unknowns: int
    size: float  # of the elements at the highest stress
    stress: float


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """For the load case with the highest stress."""

    case: str
    place: Vector
    tension: float  # the greatest principal stress; only a slice is refined for it
    displacement: float
    steps: tuple[Step, ...]
    mesh_change: float
    imbalance: float  # the most of any case
    reactions: tuple[tuple[str, float, float], ...]  # each hold's name, force in N and moment in N·m
    corners: int  # sharp inside ones, which are left out
    beside_corner: bool
    files: dict[str, bytes]  # by the end of their names

    @property
    def stress(self) -> float:
        return self.steps[-1].stress


@dataclass(frozen=True)
class Result:
    study: "Study"
    outcome: Outcome
    stem: str  # of its files' names

    @property
    def safety(self) -> float:
        return self.study.strength / self.outcome.stress

    @property
    def fault(self) -> str:
        if self.outcome.imbalance > MOST_IMBALANCE:
            return "its reactions do not balance its loads"
        if self.outcome.mesh_change >= self.study.problem.tolerance:
            return "its stress did not settle"
        return "it yields at peak load" if self.safety < 1 else ""


@dataclass(frozen=True)
class PartResult:
    name: str
    results: tuple[Result, ...]

    @property
    def worst(self) -> Result:
        return min(self.results, key=lambda result: result.safety)

    @property
    def displacement(self) -> float:
        return max(result.outcome.displacement for result in self.results)

    @property
    def mesh_change(self) -> float:
        return max(result.outcome.mesh_change for result in self.results)

    @property
    def fault(self) -> str:
        return next((result.fault for result in self.results if result.fault), "")


@dataclass(frozen=True)
class Analysis:
    parts: tuple[PartResult, ...]
    failures: tuple[tuple[str, str], ...]  # the parts that could not be solved, and why
    not_analysed: tuple[str, ...]  # the other made parts

    @property
    def ok(self) -> bool:
        return not self.failures and not any(part.fault for part in self.parts)
