"""One model of one part: what is solved, and what its result is held against."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from winchcad.catalog.materials import Material
from winchcad.core.check import Check
from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.core.stress.problem import Case, Idealisation, Problem, Vector

WHOLE = "The whole solid"


@dataclass(frozen=True)
class Study:
    part: Part
    title: str
    problem: Problem  # still without its geometry
    hand: tuple[Check, ...]  # the formulas for the same part under the same load
    notes: tuple[str, ...]  # how it is loaded and held, and what is left out
    cut: float = 0  # z of a slice, or the angle of a half section
    root_strength: float | None = None  # of a gear's teeth, in place of the yield strength
    tube: Material | None = None  # of a weldment, within the span of the problem's `stronger`

    def at(self, place: Vector) -> "Study":
        """With the material that the part has there."""
        if self.tube and self.problem.stronger:
            low, high = self.problem.stronger[0].span
            if low <= place[2] <= high:
                return replace(self, part=replace(self.part, material=self.tube))
        return self

    @property
    def strength(self) -> float:
        return self.root_strength or self.part.material.yield_strength


@dataclass(frozen=True)
class Subject:
    """A design and its machine, by the names of their checks and parts."""

    design: Design
    machine: Machine

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.name: part for part in self.machine.quantities()}

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {check.id: check for check in self.design.checks}

    def inputs(self, id: str) -> dict[str, float]:
        return dict(self.checks[id].inputs)

    def study(
        self,
        name: str,
        cases: tuple[Case, ...],
        margin: float,
        hand: tuple[str, ...],
        *notes: str,
        title: str = WHOLE,
        idealisation: Idealisation = "solid",
        **settings: Any,
    ) -> Study:
        """`hand` may name checks that this design does not have. `settings` are the `Problem`'s."""
        part = self.parts[name]
        problem = Problem(b"", idealisation, part.material.elastic_modulus, cases, margin)
        checks = tuple(self.checks[id] for id in hand if id in self.checks)
        return Study(part, title, replace(problem, **settings), checks, notes)


def hand_stress(check: Check) -> float:
    """A tooth's check is a safety, and has its stress among its inputs."""
    return check.value if check.criterion.unit == "MPa" else dict(check.inputs)["stress"]
