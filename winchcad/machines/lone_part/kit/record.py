"""One printed machine element, fully dimensioned. A gear and a shaft have the metal one's dimensions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from winchcad.core.process import Process, Size
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.frame.record import KitFairlead, KitSupport, fairlead_sizes
from winchcad.elements.kit.lone_part import KitPart
from winchcad.elements.kit.pins import Measure
from winchcad.machines.lone_part import KIND
from winchcad.machines.lone_part.record import LoneGear, LoneShaft


class KitLoneGear(LoneGear, KitPart):
    @property
    def sizes(self) -> dict[str, Size]:
        across = self.diameter if self.toothing.internal else self.toothing.tip
        return {"gear": (across, across, self.face_width)}

    @property
    def lengths(self) -> dict[str, float]:
        across = "outer_diameter" if self.toothing.internal else "bore"
        return {"module": self.toothing.module, "face_width": self.face_width, across: self.diameter}


class KitLoneShaft(LoneShaft, KitPart):
    @property
    def sizes(self) -> dict[str, Size]:
        across = max(section.diameter for section in self.sections)
        return {"shaft": (across, across, sum(section.length for section in self.sections))}

    @property
    def lengths(self) -> dict[str, float]:
        return {"bore": self.bore} | {
            f"sections[{number}].{key}": size
            for number, section in enumerate(self.sections, 1)
            for key, size in (("diameter", section.diameter), ("length", section.length))
        }

    def left_out(self, process: Process, /) -> Mapping[str, str]:
        return {
            f"part.sections[{number}].keyseat": f"at scale {process.scale:g} no key is sold for it"
            for number, section in enumerate(self.sections, 1)
            if not section.keyseat
        }


@dataclass(frozen=True, kw_only=True)
class KitLoneDrum(KitPart):
    kind = KIND

    drum: KitDrum
    journal_length: float

    @property
    def sizes(self) -> dict[str, Size]:
        return self.drum.sizes

    @property
    def lengths(self) -> dict[str, float]:
        drum, rope = self.drum, self.drum.winding.rope
        return {"rope_diameter": rope.diameter, "flange_thickness": drum.flange_thickness, "bore": drum.bore}

    def measures(self) -> Iterator[Measure]:
        yield from super().measures()
        yield from self.drum.measures("part")


@dataclass(frozen=True)
class KitLoneSupport(KitPart):
    kind = KIND

    support: KitSupport

    @property
    def sizes(self) -> dict[str, Size]:
        return self.support.sizes

    @property
    def lengths(self) -> dict[str, float]:
        plate = self.support.plate
        foot = {"centre_height": plate.centre_height, "foot_spacing": plate.foot_spacing}
        return {"bore": self.support.bore, "thickness": plate.thickness, **foot}


@dataclass(frozen=True)
class KitLoneFairlead(KitPart):
    kind = KIND

    fairlead: KitFairlead

    @property
    def sizes(self) -> dict[str, Size]:
        return fairlead_sizes(self.fairlead)

    @property
    def lengths(self) -> dict[str, float]:
        return {"opening": self.fairlead.opening, "bolt_spacing": self.fairlead.bolt_spacing}


KitElement = KitLoneGear | KitLoneShaft | KitLoneDrum | KitLoneSupport | KitLoneFairlead
