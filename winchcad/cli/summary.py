"""A design as text for the terminal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from winchcad.core.check import Check, figure
from winchcad.core.design import Design
from winchcad.core.part import GENERIC
from winchcad.core.process import OVERHANG
from winchcad.core.quantities import counted
from winchcad.core.units import Units
from winchcad.outputs.sheet import DISCLAIMER, gear_rows, layer_rows, tightest, verdict

_TIGHTEST = 8


def table(rows: Sequence[tuple[str, ...]], right: tuple[int, ...] = ()) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  " + "  ".join(cells).rstrip()


def printing(record: Mapping[str, Any], units: Units) -> Iterator[str]:
    """What a kit's meshes showed."""
    if section := record.get("print"):
        count, plates = sum(part["quantity"] for part in section["parts"]), section["plates"]
        yield (
            f"{counted(count, 'printed part')} on {counted(plates, 'plate')}: "
            f"{units.show(section['filament_g'], 'g')} of {section['material']} if solid. See kit.md."
        )
        steep = [
            f"{part['name']} ({part['overhang_mm2']:.0f} mm²)"
            for part in section["parts"]
            if part["overhang_mm2"]
        ]
        yield units.prose(f"Overhang past {OVERHANG}°: {', '.join(steep) or 'none'}.")


def _check_row(check: Check, units: Units) -> tuple[str, ...]:
    limit = f"{'≥' if check.least else '≤'} {units.show(check.limit, check.criterion.unit)}"
    return (
        "ok" if check.ok else "FAIL",
        check.id,
        figure(units.convert(check.value, check.criterion.unit)[0]),
        limit,
        f"{check.criterion.method} *" if check.criterion.generic else check.criterion.method,
    )


def failures(design: Design, units: Units = Units.SI) -> list[str]:
    """What to change, once for each piece of advice."""
    advice: dict[str, list[Check]] = {}
    for check in sorted(design.checks, key=lambda check: -check.utilisation):
        if not check.ok:
            advice.setdefault(check.criterion.advice, []).append(check)
    lines = []
    for text, (worst, *others) in advice.items():
        more = f" (and {len(others)} more)" if others else ""
        lines.append(f"{units.check(worst)}{more}. {units.prose(text)}")
    return lines


def summary(design: Design, units: Units = Units.SI) -> str:
    record = design.to_dict()
    lines = [verdict(design, units), ""]
    if rows := list(design.record.rows(record, units)):
        lines += [*table(rows), ""]
    if rows := list(gear_rows(record, units)):
        lines += [*table(rows, (1,)), ""]
    if "layers" in record:
        lines += [*table(list(layer_rows(record, units)), (0, 1, 2, 3)), ""]
    if design.checks:
        checks = [_check_row(check, units) for check in tightest(design, _TIGHTEST)]
        lines += ["Tightest checks", *table(checks, (2,)), ""]
    if not design.ok:
        lines += ["What to change", *(f"  {line}" for line in failures(design, units)), ""]
    lines += map(units.prose, design.notes)
    return "\n".join([*lines, f"* {GENERIC}", DISCLAIMER] if design.checks else lines)
