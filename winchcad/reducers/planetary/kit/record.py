"""A printed planetary gearbox. z runs outwards from its mounting face."""

import math
from dataclasses import dataclass

from winchcad.elements.kit.hardware.record import KitScrew
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.reducers.planetary.record import Gears, stage_lines, stages_summary

STAGE_EFFICIENCY = 0.85  # greased plastic on plain pins; generic
RECESS = 1.2  # of a pin in its cheek


@dataclass(frozen=True)
class KitCarrier:
    """From z = 0: the cheek, the gap with the pins, the lid and its thrust boss.

    A screw through lid and pin holds them together, so that each prints flat.
    """

    planets: int
    distance: float
    diameter: float
    pin: float
    screw: KitScrew
    cheek: float
    gap: float
    lid: float
    boss: float  # height
    opening: float  # in the lid, for the sun
    boss_diameter: float

    @property
    def length(self) -> float:
        return self.cheek + self.gap + self.lid + self.boss


@dataclass(frozen=True)
class KitStage:
    gears: Gears
    carrier: KitCarrier
    start: float  # z of the carrier's near face
    ring_start: float  # of its slice of the stack
    ring_end: float
    sun_bore: float  # lets the drive shaft through

    @property
    def end(self) -> float:
        return self.start + self.carrier.length

    @property
    def gap_start(self) -> float:
        """A held carrier stands the other way round, with its cheek outwards."""
        carrier = self.carrier
        return self.start + (carrier.boss + carrier.lid if self.gears.carrier_held else carrier.cheek)

    @property
    def gap_end(self) -> float:
        return self.gap_start + self.carrier.gap


@dataclass(frozen=True)
class KitPlanetary(KitGearbox):
    stages: tuple[KitStage, ...]  # the input's first
    freed: int | None  # index of the stage whose ring the clutch locks

    @property
    def ratio(self) -> float:
        return math.prod(stage.gears.ratio for stage in self.stages)

    @property
    def efficiency(self) -> float:
        return math.pow(STAGE_EFFICIENCY, len(self.stages))

    def summary(self) -> dict[str, object]:
        return stages_summary([stage.gears for stage in self.stages], self.ratio, self.efficiency)

    def describe(self) -> list[str]:
        return stage_lines([stage.gears for stage in self.stages], self.ratio, self.outer)
