"""sweep.csv. It holds nothing that depends on when, where or in what order the variants were worked out."""

import csv
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from winchcad.outputs.files.names import text_cell
from winchcad.sweep.axes import Axis
from winchcad.sweep.family import VARIANTS
from winchcad.sweep.task import Row
from winchcad.sweep.variants import Variant

_RESULTS = (
    "status",
    "reason",
    "best",
    "mass_kg",
    "length_mm",
    "width_mm",
    "height_mm",
    "mass_and_size",
    "efficiency",
    "speed_m_min",
    "ratio",
    "motor",
    "tightest_check",
    "utilisation",
    "left_out",
    "folder",
)
_NEGATIVE_NUMBER = re.compile(r"-[\d.]+")


def write_table(
    file: Path, axes: tuple[Axis, ...], rows: Iterable[tuple[Variant, Row]], best: Collection[int]
) -> None:
    # Without the byte order mark Excel reads the file in the system's code page.
    with file.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(("variant", *(axis.key for axis in axes), *_RESULTS))
        for variant, row in rows:
            values = (
                each if _NEGATIVE_NUMBER.fullmatch(each) else text_cell(each) for each in variant.values
            )
            writer.writerow((variant.number, *values, *_cells(variant, row, variant.number in best)))


def _cells(variant: Variant, row: Row, best: bool) -> tuple[str, ...]:
    return (
        row.status,
        text_cell(row.reason),
        "yes" if best else "",
        _number(row.mass, 6),
        *(_number(side, 5) for side in row.size or (None, None, None)),
        "" if row.mass is None else "measured" if row.files else "estimated",
        _number(row.efficiency, 4),
        _number(row.speed, 4),
        _number(row.ratio, 6),
        text_cell(row.motor),
        row.tightest_check,
        _number(row.utilisation, 4),
        row.left_out,
        f"{VARIANTS}/{variant.label}" if row.files else "",
    )


def _number(value: float | None, digits: int) -> str:
    return "" if value is None else f"{value:.{digits}g}"
