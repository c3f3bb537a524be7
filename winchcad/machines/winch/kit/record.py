"""A printed winch, fully dimensioned, and what it carries."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import Material
from winchcad.core.check import Check
from winchcad.core.process import Size
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.frame.record import KitFairlead, KitSupport, fairlead_sizes
from winchcad.elements.kit.record import KitMachine
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.strength import (
    bearing_check,
    bent_shaft_check,
    pull_out_check,
    stack_checks,
    twist_check,
)
from winchcad.machines.winch import KIND


@dataclass(frozen=True, kw_only=True)
class KitWinch(KitMachine):
    kind = KIND

    drum: KitDrum = field()  # it has no default
    bearing: Bearing
    gearbox: KitGearbox
    support: KitSupport
    faces: tuple[float, float]  # from the drum's centre to each support, the drive's first
    fairlead: KitFairlead | None
    fairlead_height: float

    @property
    def mounting(self) -> dict[str, object]:
        plate = self.support.plate
        return {
            "along_drum_mm": sum(self.faces) + plate.thickness,
            "across_drum_mm": plate.foot_spacing,
            "bolt": f"M{plate.foot_bolt.size:g}",
            "centre_height_mm": plate.centre_height,
        }

    @property
    def sizes(self) -> dict[str, Size]:
        bar = self.support.plate.tie_diameter
        return {
            **self.drum.sizes,
            **self.gearbox.sizes,
            **self.drive.sizes,
            **self.support.sizes,
            "tie bar": (sum(self.faces), bar, bar),
            **(fairlead_sizes(self.fairlead) if self.fairlead else {}),
        }

    def driven_checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        spool, plate, spline = self.drum, self.support.plate, self.gearbox.spline
        pull = 1000 * torque / spool.winding.radius(1)
        yield bearing_check("drum.bearing", "a drum bearing", pull, self.bearing.static)
        yield twist_check("drum.spline", "the drum's spline", torque, spline.minor, spool.bore, plastic)
        arm = max(spool.collar_lengths) + self.bearing.width / 2
        loads = {"moment": pull * arm / 1000, "torque": torque}
        yield bent_shaft_check(
            "drum.journal", "a journal", plastic, **loads, diameter=spool.journal_diameter, bore=spool.bore
        )
        yield from spool.checks(torque, arm, plastic)
        tipping = pull * plate.centre_height / plate.foot_spacing
        yield pull_out_check("frame.feet", "a foot", tipping, self.support.foot_insert, plastic)
        yield from stack_checks(self.gearbox, torque, plastic)
        yield from self.gearbox.checks(torque, plastic)
