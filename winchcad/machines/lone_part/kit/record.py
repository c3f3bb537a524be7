"""One printed part, fully dimensioned."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from winchcad.catalog.fasteners import Key
from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.core.process import Process, Size
from winchcad.elements.frame.record import Hawse
from winchcad.elements.kit.drum.record import KitDrum
from winchcad.elements.kit.frame.record import KitFairlead, KitRollers, KitSupport, fairlead_sizes
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.record import KitSubject
from winchcad.machines.lone_part import KIND
from winchcad.machines.lone_part.record import LoneGear, LoneShaft
from winchcad.reducers.planetary.kit.record import KitCarrier
from winchcad.reducers.strain_wave.kit.record import KitWavePart, strain_check
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


@dataclass(frozen=True)
class KitLoneCarrier:
    carrier: KitCarrier
    bore: float
    key: Key


@dataclass(frozen=True)
class KitLoneDrum:
    drum: KitDrum
    journal_length: float


KitPart = (
    LoneGear
    | LoneWorm
    | LoneWheel
    | LoneShaft
    | KitLoneCarrier
    | KitLoneDrum
    | KitSupport
    | KitFairlead
    | KitWavePart
)


def _lengths(part: KitPart) -> Mapping[str, float]:
    """By their keys in [part]. No kit of one part changes a count."""
    match part:
        case LoneGear(teeth, width, diameter):
            across = "outer_diameter" if teeth.internal else "bore"
            return {"module": teeth.module, "face_width": width, across: diameter}
        case LoneWorm(thread, length, journal, journal_length, bore):
            journals = {"journal_diameter": journal, "journal_length": journal_length}
            return {"module": thread.module, "length": length, "bore": bore, **journals}
        case LoneWheel(pair, bore):
            return {"module": pair.worm.module, "face_width": pair.face_width, "bore": bore}
        case LoneShaft(sections, bore):
            return {"bore": bore} | {
                f"sections[{number}].{key}": size
                for number, (diameter, length, _) in enumerate(sections, 1)
                for key, size in (("diameter", diameter), ("length", length))
            }
        case KitLoneCarrier(carrier, bore):
            pins = {"centre_distance": carrier.distance, "pin_diameter": carrier.pin}
            return {"cheek": carrier.cheek, "bore": bore, **pins}
        case KitLoneDrum(drum):
            rope = drum.winding.rope.diameter
            return {"rope_diameter": rope, "flange_thickness": drum.flange_thickness, "bore": drum.bore}
        case KitSupport(plate, _, bore):
            foot = {"centre_height": plate.centre_height, "foot_spacing": plate.foot_spacing}
            return {"bore": bore, "thickness": plate.thickness, **foot}
        case Hawse() | KitRollers():
            return {"opening": part.opening, "bolt_spacing": part.bolt_spacing}
        case KitWavePart():
            bore = part.cup.bore if part.kind == "flexspline" else part.hub.shaft.diameter
            return {"module": part.cup.teeth.module, "bore": bore, "outer_diameter": part.outer}


@dataclass(frozen=True)
class KitLonePart(KitSubject):
    kind = KIND

    part: KitPart

    @property
    def sizes(self) -> dict[str, Size]:
        match subject := self.part:
            case Hawse() | KitRollers():
                return fairlead_sizes(subject)
            case LoneGear(toothing, width, diameter):
                across = diameter if toothing.internal else toothing.tip
                return {"gear": (across, across, width)}
            case LoneWorm(thread, length, _, journal):
                return {"worm": (thread.tip, thread.tip, length + 2 * journal)}
            case LoneWheel(pair):
                return {"wheel": (pair.outside, pair.outside, pair.face_width)}
            case LoneShaft(sections):
                across = max(section[0] for section in sections)
                return {"shaft": (across, across, sum(section[1] for section in sections))}
            case KitLoneCarrier(carrier):
                return {"carrier": (carrier.diameter, carrier.diameter, max(carrier.cheek, carrier.gap))}
            case KitLoneDrum(drum):
                return drum.sizes
            case KitWavePart() | KitSupport():
                return subject.sizes

    def measures(self) -> Iterator[Measure]:
        yield from ((f"part.{key}", length, "mm") for key, length in _lengths(self.part).items())
        if isinstance(self.part, KitLoneDrum):
            yield from self.part.drum.measures("part")

    def left_out(self, process: Process, /) -> Mapping[str, str]:
        sections = self.part.sections if isinstance(self.part, LoneShaft) else ()
        return {
            f"part.sections[{number}].keyseat": f"at scale {process.scale:g} no key is sold for it"
            for number, (_, _, seat) in enumerate(sections, 1)
            if not seat
        }

    def unloaded_checks(self, plastic: Material, /) -> Checks:
        if isinstance(self.part, KitWavePart) and self.part.kind == "flexspline":
            return (strain_check(self.part.cup, plastic),)
        return ()
