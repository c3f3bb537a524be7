"""The table that a workshop cuts teeth by, and the rows that several tooth forms share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from winchcad.core.curves.involute import SOCKET_PLAY, Toothing, socket_diameters
from winchcad.core.numerals import number, point
from winchcad.formulas import gear_measurement as measurement
from winchcad.formulas import internal_mesh, tooth_finish
from winchcad.formulas.tooth_finish import ToothFinish

Frame = NDArray[np.float64]  # 4 × 4, from a part's own coordinates to its sheet's
Row = tuple[str, str]
_RACK = "Basic rack", "ISO 53 A: 20°, root radius 0.38 m"
_UNRATED = "Accuracy", f"ISO 1328-1 class {tooth_finish.GROUND.accuracy} or finer"


@dataclass(frozen=True)
class ToothTable:
    title: str
    rows: tuple[Row, ...]


def tooth_table(title: str, *rows: Row) -> ToothTable:
    return ToothTable(title=title, rows=rows)


def millimetres(value: float) -> str:
    return number(value, 3)


def in_degrees(angle: float) -> str:
    return f"{number(math.degrees(angle), 3)}°"


def allowance(module: float) -> float:
    """How much thinner than drawn a tooth may come out."""
    return max(round(0.01 + 0.01 * module, 2), 0.01)


def finish_rows(finish: ToothFinish, module: float) -> Iterator[Row]:
    """All that the rating takes for granted."""
    yield "Making", f"{finish.making} *"
    if finish.accuracy:
        yield "Accuracy", f"{finish.standard} class {finish.accuracy} or finer"
    yield "Flanks, roots", f"Ra {finish.flank_roughness:g}, Ra {finish.root_roughness:g} or finer *"
    if finish.hardness:
        yield "Flanks' hardness", f"{finish.hardness} *"
    if case := finish.case:
        least, most = case.depths(module)
        yield "Case depth, finished", f"{number(least)} to {number(most)} *"
        yield "Core", case.core
    if finish.quality:
        yield "Steel's quality", f"ISO 6336-5 {finish.quality}"


def basic_rows(module: float, teeth: int, shift: float, tip: float, root: float) -> tuple[Row, ...]:
    return (
        ("Module m", millimetres(module)),
        ("Teeth z", str(teeth)),
        ("Profile shift x", number(shift, 4)),
        ("Reference diameter", millimetres(module * teeth)),
        ("Tip diameter", millimetres(tip)),
        ("Root diameter", millimetres(root)),
    )


def span_row(module: float, teeth: int, shift: float, backlash: float, flank: tuple[float, float]) -> Row:
    count = measurement.span_count(module, teeth, shift, sum(flank) / 2)
    size = measurement.span(module, teeth, shift, count, backlash)
    return f"Span over {count} teeth", f"{size:.3f} 0/−{number(allowance(module))} *"


def pins_row(module: float, teeth: int, shift: float, backlash: float, tip: float, root: float) -> Row:
    """With the pins as near mid-flank as lets them clear the roots and stand out past the tips."""
    for share in (0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05):
        pin = round(measurement.ring_pin(module, teeth, shift, backlash, tip + share * (root - tip)), 2)
        circle = measurement.ring_pin_circle(module, teeth, shift, backlash, pin)
        if circle + pin < root and circle - pin < tip:
            break
    flatted = "" if circle + pin < root else ", flatted"
    size = measurement.across(circle, teeth) - pin
    return f"Between pins Ø{number(pin)}{flatted}", f"{size:.3f} +{number(3 * allowance(module))}/0 *"


def _cutter(ring: Toothing) -> Row:
    """Its corners leave the fillets that the roots are rated with."""
    tool = internal_mesh.cutter(ring.teeth, ring.shift)
    return "Pinion cutter", f"20°, corners R{number(tool.round_radius * ring.module)} or more"


def involute_table(teeth: Toothing) -> ToothTable:
    gear = teeth.module, teeth.teeth, teeth.shift
    size = (
        pins_row(*gear, teeth.backlash, teeth.tip, teeth.root_diameter)
        if teeth.internal
        else span_row(*gear, teeth.backlash, (teeth.form_diameter, teeth.tip))
    )
    return tooth_table(
        "Internal spur gear (x is positive outwards)" if teeth.internal else "Spur gear",
        *basic_rows(*gear, teeth.tip, teeth.root_diameter),
        _cutter(teeth) if teeth.internal else _RACK,
        ("Thinned for backlash by", millimetres(teeth.backlash)),
        size,
        *(finish_rows(teeth.finish, teeth.module) if teeth.finish else (_UNRATED,)),
    )


def socket_table(teeth: Toothing) -> ToothTable:
    gear, (tip, root) = (teeth.module, teeth.teeth, teeth.shift), socket_diameters(teeth)
    return tooth_table(
        "Involute socket, 20° (x is positive outwards)",
        *basic_rows(*gear, tip, root),
        pins_row(*gear, SOCKET_PLAY * teeth.module, tip, root),
    )


def groove_ends(diameter: float, length: float, half_turns: int, frame: Frame) -> Row:
    """A groove is centred on its part's own z = 0, and starts on +x."""
    ends = np.array([(diameter, 0, -length), (diameter * (-1) ** half_turns, 0, length)]) / 2
    first, last = sorted(ends @ frame[:3, :3].T + frame[:3, 3], key=lambda end: end[2])
    return "Middle of its bottom runs", f"from {point(first)} to {point(last)}"
