"""A printed strain-wave gearbox. Two stacks of ball bearings on an arm make its wave."""

import math
from dataclasses import dataclass
from typing import Literal

from winchcad.catalog.bearings import Bearing
from winchcad.core.process import Size
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub, KitScrew
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.records import circle_points
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.record import Cup, wave_lines, wave_summary

EFFICIENCY = 0.5  # greased plastic teeth that slide; generic
WASHER = 1  # between the arm and a roller


@dataclass(frozen=True)
class Rollers:
    bearing: Bearing
    count: int  # in each stack
    radius: float  # of their axes
    screw: KitScrew
    arm: float  # thickness

    @property
    def width(self) -> float:
        return self.count * self.bearing.width

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        return circle_points(self.radius, 2)


@dataclass(frozen=True)
class KitWave(KitGearbox):
    cup: Cup
    rollers: Rollers
    flexspline_held: bool
    boss_face: float  # z of the flexspline's
    boss_screw: KitScrew  # four of them fix a held flexspline to the cover
    boss_circle: float

    @property
    def ratio(self) -> float:
        return strain_wave.ratio(self.cup.teeth.teeth, flexspline_held=self.flexspline_held)

    @property
    def efficiency(self) -> float:
        return EFFICIENCY

    @property
    def flat_angle(self) -> float:
        """The arm lies along x, and its set screw across it."""
        return math.pi / 2

    @property
    def inward(self) -> int:
        """From the rollers to the arm, which is towards the cup's floor."""
        return 1 if self.flexspline_held else -1

    @property
    def middle(self) -> float:
        """z of the teeth's."""
        return self.boss_face - self.inward * self.cup.middle

    @property
    def arm_faces(self) -> tuple[float, float]:
        """The one towards the rollers, and the other."""
        near = self.middle + self.inward * (self.rollers.width / 2 + WASHER)
        return near, near + self.inward * self.rollers.arm

    def summary(self) -> dict[str, object]:
        figures = wave_summary(self.cup, flexspline_held=self.flexspline_held)
        return {"type": "strain_wave", "ratio": self.ratio, "efficiency": self.efficiency, **figures}

    def describe(self) -> list[str]:
        return wave_lines(self.cup, self.ratio, self.outer)


@dataclass(frozen=True)
class KitWavePart:
    """One of the three, alone. Those of one module and tooth count fit together."""

    kind: Literal["flexspline", "circular_spline", "wave_generator"]
    cup: Cup
    rollers: Rollers
    hub: Hub  # on a rod
    outer: float  # the circular spline's
    hole: float  # of four in it, or in the flexspline's boss

    @property
    def sizes(self) -> dict[str, Size]:
        teeth = self.cup.teeth
        return {
            "flexspline": {"flexspline": (teeth.tip, teeth.tip, self.cup.length)},
            "circular_spline": {"circular spline": (self.outer, self.outer, self.cup.width)},
            "wave_generator": {"arm": (teeth.bore, self.hub.diameter, max(self.rollers.arm, HUB_LENGTH))},
        }[self.kind]
