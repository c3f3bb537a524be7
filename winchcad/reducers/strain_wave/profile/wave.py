"""The shape that a wave generator bends a thin ring to. The ring does not stretch.

Points are complex numbers, and the wave's crests lie on the real axis.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Generator = Literal["cam", "disc", "roller"]
Angles = NDArray[np.float64]
Points = NDArray[np.complex128]

# Half the arc over which the ring lies on each disc. A small roller touches it at a point.
WRAP = {"disc": math.radians(30), "roller": 0.0}
_ORDERS = np.arange(2, 42, 2)


def _wrap_constants(wrap: float) -> tuple[float, float]:
    sine, cosine = math.sin(wrap), math.cos(wrap)
    return math.pi / 2 - wrap - sine * cosine, 4 / math.pi * (wrap * sine + cosine) - 2 * sine


def wrapped_deflection(angles: Angles, wrap: float) -> Angles:
    """Over the first quadrant, and 1 at the crest: a circle within the wrap, a free curved beam beyond."""
    a, b = _wrap_constants(wrap)
    sine = math.sin(wrap)
    free = (1 + sine**2) * np.sin(angles) + (math.pi / 2 - angles) * np.cos(angles) - 2 * sine
    return np.array((np.where(angles <= wrap, a * np.cos(angles), free) - b) / (a - b))


@cache
def _harmonics(generator: Generator) -> Angles:
    if generator == "cam":
        return np.where(_ORDERS == 2, 1.0, 0.0)
    angles = (np.arange(2000) + 0.5) * math.pi / 4000
    deflections = wrapped_deflection(angles, WRAP[generator])
    return np.asarray(2 * (deflections * np.cos(np.outer(_ORDERS, angles))).mean(axis=1))


@dataclass(frozen=True)
class Wave:
    generator: Generator
    radius: float  # of the ring's mid-line
    deflection: float  # at a crest

    def frames(self, angles: Angles) -> tuple[Points, Points]:
        """Where the mid-line's points go, and their outward normals."""
        sizes, phases = self.deflection * _harmonics(self.generator), np.multiply.outer(angles, _ORDERS)
        outward, along = np.cos(phases) @ sizes, -np.sin(phases) @ (sizes / _ORDERS)
        slope = -np.sin(phases) @ (sizes * _ORDERS)
        ray, normal = np.exp(1j * angles), self.radius + 1j * (along - slope)
        return (self.radius + outward + 1j * along) * ray, normal / abs(normal) * ray

    def surface(self, radius: float, angles: Angles) -> Points:
        """What becomes of a circle of that radius in the ring's wall."""
        middle, normal = self.frames(angles)
        return middle + (radius - self.radius) * normal

    def carried(self, points: Points, angles: Angles) -> Points:
        """For each angle, the `points` of a tooth on the real axis when it rides rigidly there."""
        middle, normal = self.frames(angles)
        return middle[:, None] + (points - self.radius) * normal[:, None]

    @property
    def curvatures(self) -> tuple[float, float]:
        """The changes of curvature at a crest and in a trough, both positive, per mm."""
        if self.generator == "cam":
            crest = trough = 3.0
        else:
            wrap = WRAP[self.generator]
            a, b = _wrap_constants(wrap)
            crest, trough = b / (a - b), (2 - 2 * math.sin(wrap) - b) / (a - b)
        return crest * self.deflection / self.radius**2, trough * self.deflection / self.radius**2

    @property
    def eccentricity(self) -> float:
        """Of each disc."""
        a, b = _wrap_constants(WRAP["disc"])
        return self.deflection * a / (a - b)
