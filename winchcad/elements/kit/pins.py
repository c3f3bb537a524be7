"""What the spec pins holds in its kit too: a count or a ratio as it is, and a length times the scale.

The builders keep a pin where they can, and `broken` then measures the finished kit against the spec. A kit
that breaks one is refused, with one exception. A whole machine at another scale is a model that fits no real
part, so it may depart from the metal machine's lengths and ratio, and says so.

Keys for what a kit replaces or leaves out, such as the motor, the brake or the fairlead, bind the metal
machine alone. A pinned backlash is the least: the printer's clearance may need more.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from winchcad.core.process import Process
from winchcad.elements.frame.record import Hawse
from winchcad.machines.lone_part.record import LoneGear, LoneShaft
from winchcad.machines.winch.kit.record import (
    Kit,
    KitDrum,
    KitLoneCarrier,
    KitLoneDrum,
    KitMachine,
    KitPart,
    KitReducer,
    KitRollers,
    KitSupport,
)
from winchcad.reducers.strain_wave.kit.record import KitWavePart
from winchcad.reducers.worm.record import LoneWheel, LoneWorm
from winchcad.spec.models import Spec, Stage
from winchcad.spec.reducer import RATIO_TOLERANCE

_SAME = 1e-3  # of a value: the rounding of a scaled one

# A key of the spec, with what the kit has for it and the unit of that. Lengths are in mm or m.
_Found = tuple[str, float, str]
_RECORDED = {"_mm": "mm", "_deg": "°", "": ""}  # endings of design.json's keys
_MACHINE_LENGTHS = {
    "module",
    "face_width",
    "roller_circle",
    "barrel_diameter",
    "flange_diameter",
    "length",
    "diameter",
}


@dataclass(frozen=True, kw_only=True)
class Pins:
    spec: Spec
    counts: bool = False  # keep every tooth count of the metal machine, pinned or not
    lengths: bool = True  # false for a model that cannot keep them
    ratio: bool = True  # likewise

    def value(self, key: str) -> Any:
        """None if it is not written. Lists count from 1, as in `reducer.stages[1].module`."""
        if not self.lengths and key.rpartition(".")[2] in _MACHINE_LENGTHS:
            return None
        if not self.ratio and key == "reducer.ratio":
            return None
        found: Any = self.spec
        for step in key.replace("[", ".").replace("]", "").split("."):
            if step.isdigit():
                found = found[int(step) - 1]
            else:
                found = getattr(found, step) if step in found.model_fields_set else None
            if found is None:
                break
        return found

    def __contains__(self, key: str) -> bool:
        return self.value(key) is not None

    def stage(self, number: int) -> Stage:
        stage: Stage = self.value(f"reducer.stages[{number}]") or Stage()
        return stage if self.lengths else stage.model_copy(update={"module": None, "face_width": None})


def _recorded(table: str, figures: Mapping[str, Any], keys: str) -> Iterator[_Found]:
    for key in keys.split():
        for ending, unit in _RECORDED.items():
            if key + ending in figures:
                yield f"{table}.{key}", figures[key + ending], unit


def _drum(table: str, drum: KitDrum) -> Iterator[_Found]:
    yield f"{table}.barrel_diameter", drum.winding.barrel, "mm"
    yield f"{table}.length", drum.winding.length, "mm"
    yield f"{table}.flange_diameter", drum.flange, "mm"


def _machine(subject: KitMachine) -> Iterator[_Found]:
    figures: Mapping[str, Any] = subject.gearbox.summary()
    yield from _recorded(
        "reducer", figures, "module starts teeth diameter_factor shift nutation cone_angle roller_circle"
    )
    for number, stage in enumerate(figures.get("stages", ()), 1):
        yield from _recorded(
            f"reducer.stages[{number}]",
            stage,
            "sun planet ring planets module face_width sun_shift planet_shift",
        )
    if not isinstance(subject, KitReducer):
        yield from _drum("drum", subject.drum)
        yield "rope.diameter", subject.drum.winding.rope.diameter, "mm"
        yield "rope.length", subject.drum.winding.rope_length, "m"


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


def _found(subject: KitMachine | KitPart) -> Iterator[_Found]:
    if isinstance(subject, KitMachine):
        yield from _machine(subject)
        return
    yield from ((f"part.{key}", length, "mm") for key, length in _lengths(subject).items())
    if isinstance(subject, KitLoneDrum):
        yield from _drum("part", subject.drum)


def _written(key: str, pinned: float, process: Process, unit: str) -> str:
    scaled = f" ({process.scale * pinned:.4g} at scale {process.scale:g})"
    return f"{key} = {pinned:g}{scaled * (unit in ('mm', 'm') and process.scale != 1)}"


def _departures(kit: Kit, pins: Pins) -> Iterator[tuple[str, str]]:
    """Each pin that the kit does not have, as it is written, and what it has instead."""
    for key, found, unit in _found(kit.subject):
        if (pinned := pins.value(key)) is None:
            continue
        wanted = pinned * (kit.process.scale if unit in ("mm", "m") else 1)
        if not math.isclose(found, wanted, rel_tol=_SAME, abs_tol=1e-6):
            yield _written(key, pinned, kit.process, unit), f"{found:.4g}{' ' * (unit != '°')}{unit}".rstrip()


def _missed_ratio(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[tuple[str, str]]:
    """A ratio that the metal machine misses too is that machine's failing check, and not the kit's doing."""
    if isinstance(kit.subject, KitMachine) and (ratio := pins.value("reducer.ratio")):
        own = kit.subject.gearbox.ratio
        if abs(abs(own / ratio) - 1) > RATIO_TOLERANCE and not math.isclose(own, metal_ratio, rel_tol=_SAME):
            yield f"reducer.ratio = {ratio:g}", f"{own:.4g}"


def broken(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[str]:
    subject, process = kit.subject, kit.process
    free = " Left out, it is chosen to suit the printer." * isinstance(subject, KitMachine)
    for pinned, needed in _departures(kit, pins):
        yield f"The kit cannot keep {pinned}: it would need {needed}.{free}"
    for pinned, own in _missed_ratio(kit, pins, metal_ratio):
        yield f"The kit cannot keep {pinned}: it would have {own}."
    if isinstance(subject, LoneShaft):
        for number, (_, _, seat) in enumerate(subject.sections, 1):
            if pins.value(key := f"part.sections[{number}].keyseat") and not seat:
                yield f"The kit cannot keep {key}: at scale {process.scale:g} no key is sold for it."


def warnings(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[str]:
    """Of a model's departures, pins that are kept against the printer's rules, and widened backlash."""
    process = kit.process
    written = Pins(spec=pins.spec)
    departures = *_departures(kit, written), *_missed_ratio(kit, written, metal_ratio)
    if own := [f"{found} for {pinned}" for pinned, found in departures]:
        yield f"Warning: the model is not true to scale where the spec pins it. It has {'; '.join(own)}."
    for key, module, _ in _found(kit.subject):
        if not key.endswith(".module"):
            continue
        if key in pins and module < process.least_module * (1 - _SAME):
            yield (
                f"Warning: {_written(key, pins.value(key), process, 'mm')} is kept, though this printer's "
                f"least module is {process.least_module:g}. The teeth are blunt and loose, and may skip. "
                f"They print well with a nozzle of {module / 2:.3g} mm and a clearance of "
                f"{module / 4:.3g} mm, or less."
            )
    stages = (f"reducer.stages[{number}]" for number, _ in enumerate(pins.spec.reducer.stages or (), 1))
    for key in (f"{table}.backlash" for table in ("part", "reducer", *stages)):
        if key in pins and process.scale * pins.value(key) < process.thinning:
            yield (
                f"{key} = {pins.value(key):g} is taken as the least: the teeth are drawn thinner, to leave "
                f"the printer's clearance of {process.clearance:g} mm at each flank."
            )
