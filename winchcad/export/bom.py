"""The parts list as CSV."""

import csv
import io
import re

from winchcad.assemblies.machine import Machine
from winchcad.design.part import GENERIC
from winchcad.export.soundness import part_masses

COLUMNS = ("part", "quantity", "material_or_designation", "mass_each_kg", "mass_total_kg", "note")

# Where the decimal mark is a comma, Excel starts a new cell after a semicolon too.
_FORMULA_START = re.compile(r'(^|;)(?=[ "]*[=+\-@＝＋－＠])')


def bom_csv(machine: Machine, failure: str = "") -> bytes:
    """Made parts, then bought ones, then supplies. `failure` gets a row of its own above them."""
    masses = part_masses(machine)
    rows: list[tuple[str, ...]] = [COLUMNS]
    if failure:
        rows.append((_text(failure), *[""] * (len(COLUMNS) - 1)))
    for part, count in sorted(machine.quantities().items(), key=lambda entry: not entry[0].made):
        if part.listed:
            what = part.designation or part.material.name
            rows.append(_row(part.name, count, what, masses[part], part.note, part.generic))
    rows += [
        _row(supply.name, supply.quantity, supply.designation, supply.mass, supply.note, supply.generic)
        for supply in machine.supplies
    ]
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    # Without the byte order mark Excel reads the file in the system's code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _row(name: str, count: int, what: str, mass: float, note: str, generic: bool) -> tuple[str, ...]:
    notes = ". ".join(filter(None, (note.rstrip(".") if generic else note, GENERIC if generic else "")))
    return _text(name), str(count), _text(what), f"{mass:.4f}", f"{mass * count:.4f}", _text(notes)


def _text(words: str) -> str:
    """On one line, and never a formula."""
    visible = "".join(letter if letter.isprintable() else " " for letter in words)
    return _FORMULA_START.sub(r"\1'", visible.strip())
