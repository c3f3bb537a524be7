"""From where a machine is seen, where it is cut, and how much of it is in the frame."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Cut:
    """Takes away everything with `point · normal > offset`."""

    normal: Vector  # of unit length
    offset: float = 0


@dataclass(frozen=True)
class View:
    """A parallel projection with Z up."""

    eye: Vector  # the direction from the machine towards the viewer
    cut: Cut | None = None
    window: tuple[Vector, Vector] | None = None  # lowest and highest corner of a box to zoom in on


def axes_towards(direction: Vector) -> NDArray[np.float64]:
    """Rows: to the right, up and towards a viewer who stands in that direction."""
    towards = np.array(direction, float) / np.linalg.norm(direction)
    right = np.cross((0, 0, 1), towards)
    length = np.linalg.norm(right)
    right = right / length if length > 1e-9 else np.array([1.0, 0, 0])
    return np.array([right, np.cross(towards, right), towards])
