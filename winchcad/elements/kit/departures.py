"""Measures a finished kit against what the spec pins."""

import math
from collections.abc import Iterator

from winchcad.core.process import Process
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.record import Kit, KitMachine
from winchcad.spec.reducer import RATIO_TOLERANCE

_SAME = 1e-3  # of a value: the rounding of a scaled one
_LENGTHS = ("mm", "m")  # the units of what is scaled


def _written(key: str, pinned: float, process: Process, unit: str) -> str:
    if unit in _LENGTHS and process.scale != 1:
        return f"{key} = {pinned:g} ({process.scale * pinned:.4g} at scale {process.scale:g})"
    return f"{key} = {pinned:g}"


def _departures(kit: Kit, pins: Pins) -> Iterator[tuple[str, str]]:
    """Each pin that the kit does not have, as it is written, and what it has instead."""
    for key, found, unit in kit.subject.measures():
        if (pinned := pins.value(key)) is None:
            continue
        wanted = pinned * (kit.process.scale if unit in _LENGTHS else 1)
        if not math.isclose(found, wanted, rel_tol=_SAME, abs_tol=1e-6):
            space = "" if unit in ("°", "") else " "
            yield _written(key, pinned, kit.process, unit), f"{found:.4g}{space}{unit}"


def _missed_ratio(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[tuple[str, str]]:
    """A ratio that the metal machine misses too is that machine's failing check, and not the kit's doing."""
    if isinstance(kit.subject, KitMachine) and (ratio := pins.value("reducer.ratio")):
        own = kit.subject.gearbox.ratio
        if abs(abs(own / ratio) - 1) > RATIO_TOLERANCE and not math.isclose(own, metal_ratio, rel_tol=_SAME):
            yield f"reducer.ratio = {ratio:g}", f"{own:.4g}"


def broken(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[str]:
    subject, process = kit.subject, kit.process
    free = " Left out, it is chosen to suit the printer." if isinstance(subject, KitMachine) else ""
    for pinned, needed in _departures(kit, pins):
        yield f"The kit cannot keep {pinned}: it would need {needed}.{free}"
    for pinned, own in _missed_ratio(kit, pins, metal_ratio):
        yield f"The kit cannot keep {pinned}: it would have {own}."
    for key, why in subject.left_out(process).items():
        if pins.value(key):
            yield f"The kit cannot keep {key}: {why}."


def warnings(kit: Kit, pins: Pins, metal_ratio: float) -> Iterator[str]:
    """Of a model's departures, pins that are kept against the printer's rules, and widened backlash."""
    process = kit.process
    written = Pins(spec=pins.spec)
    departures = *_departures(kit, written), *_missed_ratio(kit, written, metal_ratio)
    if own := [f"{found} for {pinned}" for pinned, found in departures]:
        yield f"Warning: the model is not true to scale where the spec pins it. It has {'; '.join(own)}."
    for key, module, _ in kit.subject.measures():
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
