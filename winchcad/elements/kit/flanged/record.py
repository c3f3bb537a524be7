"""A printed reducer on its flange, fully dimensioned."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from winchcad.catalog.materials import Material
from winchcad.core.check import Check
from winchcad.core.choose import round_up
from winchcad.core.process import Process, Size
from winchcad.elements.kit.drive.record import KitDrive
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Hub, Nose
from winchcad.elements.kit.hardware.sizing import hub_on
from winchcad.elements.kit.record import KitMachine
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.strength import stack_checks, twist_check
from winchcad.elements.records import circle_points


@dataclass(frozen=True, kw_only=True)
class KitReducer(KitMachine):
    """Each kind of lone reducer has a subclass, which names that kind."""

    gearbox: KitGearbox
    output: Nose
    collar: Hub
    end_length: float  # of the output shaft, beyond its collar
    flange_diameter: float
    flange_thickness: float
    mounting_circle: float  # of four plain holes, for screws like the gearbox's

    @property
    def mounting_points(self) -> tuple[tuple[float, float], ...]:
        return circle_points(self.mounting_circle / 2, 4)

    @property
    def mounting(self) -> dict[str, object]:
        bolt = f"M{self.gearbox.screw.thread.size:g}"
        return {"circle_mm": self.mounting_circle, "screws": 4, "bolt": bolt}

    @property
    def sizes(self) -> dict[str, Size]:
        shaft = self.gearbox.spline.major
        length = self.gearbox.spline_end + self.output.length + self.end_length + math.ceil(BOSS + HUB_LENGTH)
        return {
            **self.gearbox.sizes,
            **self.drive.sizes,
            "output flange": (self.flange_diameter, self.flange_diameter, self.output.length),
            "output shaft": (shaft, shaft, length),
        }

    def driven_checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        across_flats = 2 * self.output.end.flat_distance
        yield twist_check("output.shaft", "the output shaft", torque, across_flats, 0, plastic)
        yield from stack_checks(self.gearbox, torque, plastic)
        yield from self.gearbox.checks(torque, plastic)

    @classmethod
    def holding(
        cls, gearbox: KitGearbox, drive: KitDrive, output: Nose, end_length: float, process: Process
    ) -> Self:
        """With a flange for that gearbox. `end_length` is that of the metal output shaft's end."""
        screw = gearbox.screw
        circle = round_up(gearbox.outer_diameter + screw.thread.socket_head + 2)
        over_ears = max(2 * math.hypot(*point) + gearbox.ear_width for point in gearbox.points)
        return cls(
            gearbox=gearbox,
            drive=drive,
            output=output,
            collar=hub_on(output.end, process, output.shoulder_diameter + 2),
            end_length=round_up(max(process.scale * end_length / 2, 12)),
            flange_diameter=round_up(max(circle + screw.thread.socket_head + 2, over_ears)),
            flange_thickness=round_up(screw.insert.length + 0.5),
            mounting_circle=circle,
        )
