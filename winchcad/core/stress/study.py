"""One model of one part: what is solved, and what its result is held against."""

from dataclasses import dataclass, replace
from functools import cached_property

from winchcad.catalog.materials import Material
from winchcad.core.check import Check
from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.core.stress.problem import Problem, Vector

PEAK = "Peak load"
SLICE = "A slice through its teeth, in plane stress"


@dataclass(frozen=True, kw_only=True)
class Study:
    part: Part
    title: str = "The whole solid"
    problem: Problem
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

    def hand(self, *ids: str) -> tuple[Check, ...]:
        """Those of the checks that this design has."""
        return tuple(self.checks[id] for id in ids if id in self.checks)


def hand_stress(check: Check) -> float:
    """A tooth's check is a safety, and has its stress among its inputs."""
    return check.value if check.criterion.unit == "MPa" else dict(check.inputs)["stress"]
