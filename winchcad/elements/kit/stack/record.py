"""All that a kit knows of its gearbox: a stack of slices on four screws. z runs outwards from its
mounting face.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

from winchcad.catalog.fasteners import Spline
from winchcad.core.process import Size
from winchcad.elements.kit.hardware.record import Hub, KitScrew, Nose
from winchcad.elements.records import circle_points

EARS, EAR_PHASE = 4, math.pi / 4
NOTCH_DEPTH = 3  # in the ring that the clutch's screw locks


@dataclass(frozen=True)
class KitClutch:
    """A thumb screw whose tip stands in a notch of one ring."""

    screw: KitScrew
    seat: float  # height of its head over the axis


@dataclass(frozen=True)
class Stack:
    spline: Spline  # on the shaft that it drives
    spline_end: float  # z of the far face of the member that takes that spline
    outer: float
    shell_bore: float  # around a ring that can turn
    screw: KitScrew
    screw_circle: float
    ear: float  # width
    input: Hub | Nose  # the input member's hub on a rod, or the cover's bearings for its own shaft
    hub_start: float  # z of that hub, or of that shaft's shoulder
    cover_start: float
    clutch: KitClutch | None

    @property
    def end(self) -> float:
        """z of the cover's outer face."""
        return self.screw.grip

    @property
    def nose_length(self) -> float:
        """From the cover's inner face. It stands proud of the screws' heads, which a crank passes over."""
        assert isinstance(self.input, Nose)
        return max(self.input.length, self.end - self.cover_start + self.screw.head_height)

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """Of its screws."""
        return circle_points(self.screw_circle / 2, EARS, EAR_PHASE)

    @property
    def spline_length(self) -> float:
        """That bears."""
        return self.spline_end - 2.5

    @property
    def reach(self) -> float:
        """Diameter over the ears."""
        return self.screw_circle + self.ear

    @property
    def sizes(self) -> dict[str, Size]:
        across = max(self.outer, (self.reach + self.ear) / math.sqrt(2))
        tall = max(across, across / 2 + self.clutch.seat) if self.clutch else across
        return {"gearbox": (across, tall, self.cover_start)}


@dataclass(frozen=True)
class KitGearbox(Stack, ABC):
    @property
    @abstractmethod
    def ratio(self) -> float: ...

    @property
    @abstractmethod
    def efficiency(self) -> float: ...

    @property
    def flat_angle(self) -> float:
        """At which a rod's flat must face."""
        return 0

    @abstractmethod
    def summary(self) -> dict[str, object]:
        """Its entry in design.json."""

    @abstractmethod
    def describe(self) -> list[str]:
        """A few lines for the terminal."""
