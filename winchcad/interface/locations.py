"""The marks that a machine's assembly declares, named and carried into the assembly's frame."""

from dataclasses import dataclass

import numpy as np

from winchcad.core.machine import Machine, Matrix
from winchcad.core.marks import Feature, Mark
from winchcad.interface.cad import cq

Vector = tuple[float, float, float]
_DIGITS = 9  # beyond them lies only the noise of turning by quarter turns


@dataclass(frozen=True, order=True, kw_only=True)
class Axis:
    origin: Vector
    direction: Vector

    def location(self) -> "cq.Location":
        """Its x axis is the assembly's X, or Y where the direction itself runs along X."""
        across = (0, 1, 0) if abs(self.direction[0]) > 0.5 else (1, 0, 0)
        return cq.Location(cq.Plane(self.origin, across, self.direction))


def _carried(pose: Matrix, vector: tuple[float, float, float, float]) -> Vector:
    x, y, z, _ = (np.round(pose @ vector, _DIGITS) + 0.0).tolist()  # adding zero turns −0 into 0
    return x, y, z


def _axis(mark: Mark, pose: Matrix) -> Axis:
    return Axis(
        origin=_carried(pose, (mark.x, mark.y, mark.z, 1)), direction=_carried(pose, (*mark.outwards, 0))
    )


def axes_of(machine: Machine) -> dict[str, Axis]:
    """At rest. The holes are numbered by X, then Y, then Z, whatever the order of their parts."""
    found: dict[Feature, list[Axis]] = {feature: [] for feature in Feature}
    for placement in machine.placements:
        for mark in placement.marks:
            found[mark.feature].append(_axis(mark, placement.pose(0)))
    holes = enumerate(sorted(found.pop(Feature.MOUNTING_HOLE)), 1)
    named = {f"{Feature.MOUNTING_HOLE.value}_{number}": axis for number, axis in holes}
    for feature, axes in found.items():
        if axes:
            (named[feature.value],) = axes
    return named
