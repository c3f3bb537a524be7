"""A kit's gearbox is a stack of slices on four screws. z runs outwards from its mounting face."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from winchcad.catalog.fasteners import Spline
from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks
from winchcad.core.figures import Figures
from winchcad.core.kind import ReducerKind
from winchcad.core.process import Size
from winchcad.core.units import Units
from winchcad.elements.kit.hardware.record import Hub, KitScrew, Nose
from winchcad.elements.kit.pins import Measure
from winchcad.elements.records import circle_points

EARS, EAR_PHASE = 4, math.pi / 4
NOTCH_DEPTH = 3  # in the ring that the clutch's screw locks
NOTCH_ENGAGEMENT = NOTCH_DEPTH - 0.5  # how far that screw's tip enters


@dataclass(frozen=True)
class KitClutch:
    """A thumb screw whose tip stands in a notch of one ring."""

    screw: KitScrew
    seat_height: float  # of its head over the axis


@dataclass(frozen=True, kw_only=True)
class Stack:
    spline: Spline  # on the shaft that it drives
    spline_end: float  # z of the far face of the member that takes that spline
    outer_diameter: float
    shell_bore: float  # around a ring that can turn
    screw: KitScrew
    screw_circle: float
    ear_width: float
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
        """Centres of its screws."""
        return circle_points(self.screw_circle / 2, EARS, EAR_PHASE)

    @property
    def spline_length(self) -> float:
        """The length that bears: the shaft's spline ends in a smooth nose."""
        return self.spline_end - 2.5

    @property
    def diameter_over_ears(self) -> float:
        return self.screw_circle + self.ear_width

    @property
    def sizes(self) -> dict[str, Size]:
        across = max(self.outer_diameter, (self.diameter_over_ears + self.ear_width) / math.sqrt(2))
        tall = max(across, across / 2 + self.clutch.seat_height) if self.clutch else across
        return {"gearbox": (across, tall, self.cover_start)}

    def closing_steps(self) -> Iterator[str]:
        yield "Put the cover on, and tighten the four long screws in turn while you turn the input."
        if self.clutch:
            yield (
                "Screw the thumb screw home into a notch of its ring. Without it the drum runs free, "
                "and nothing holds the load. "
                "To pull cord off by hand, take the load off and back the screw out five turns."
            )


class Gearing(ABC):
    """What a printed machine knows of its gear, of whatever kind."""

    @property
    @abstractmethod
    def ratio(self) -> float: ...

    @property
    @abstractmethod
    def efficiency(self) -> float: ...

    def driving(self, torque: float) -> float:
        """The input's torque, for that at the output."""
        return torque / abs(self.ratio) / self.efficiency

    def unloaded_checks(self, _plastic: Material, /) -> Checks:
        """Those that do not depend on the load."""
        return ()

    @abstractmethod
    def measures(self) -> Iterator[Measure]:
        """What it has for each key of `[reducer]` that a kit must keep."""

    @abstractmethod
    def summary(self) -> dict[str, object]:
        """Its entry in design.json."""

    @abstractmethod
    def describe(self) -> list[str]:
        """A few lines for the terminal."""

    @abstractmethod
    def figures(self, units: Units) -> Figures:
        """What it gives to the report."""


@dataclass(frozen=True, kw_only=True)
class KitGearbox(Stack, Gearing):
    kind: ClassVar[ReducerKind]

    @property
    def flat_angle(self) -> float:
        """The angle at which the input rod's flat must face."""
        return 0

    @abstractmethod
    def checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        """Of its working parts, at that output torque. Those of the teeth are mended by larger teeth."""

    @abstractmethod
    def steps(self) -> Iterator[str]:
        """How it goes together, once the output's spline is in place."""
