"""The parts list as CSV."""

import csv
import io
from dataclasses import dataclass

from winchcad.core import requirements
from winchcad.core.joints import Screwed
from winchcad.core.machine import Machine
from winchcad.core.part import GENERIC, Part
from winchcad.elements.bolts import JOINT_FRICTION
from winchcad.outputs.files.names import text_cell
from winchcad.outputs.files.soundness import part_masses

COLUMNS = ("part", "quantity", "material_or_designation", "mass_each_kg", "mass_total_kg", "note")
CLAMPED_FACES = (
    f"clamped faces bare and degreased, for a friction of {JOINT_FRICTION:g} or more; "
    "no paint or gasket, and only anaerobic sealant"
)


@dataclass(frozen=True)
class Row:
    number: int  # from 1; the drawings' balloons carry it
    name: str
    quantity: int
    what: str  # the material, or what to order
    mass: float  # kg each
    note: str
    generic: bool


def _note(part: Part, *, screw: bool) -> str:
    """With what the checks assume of it."""
    material = part.material
    if part.made and material.condition and (material.section or not material.by_size):
        demands = requirements.demands(material) + (" (generic)" if material.generic else "")
        return "; ".join(filter(None, (part.note, requirements.condition(material), demands)))
    return "; ".join(filter(None, (part.note, f"thread lightly oiled; {CLAMPED_FACES}" if screw else "")))


def bom_rows(machine: Machine) -> list[Row]:
    """Made parts, then bought ones, then supplies."""
    masses = part_masses(machine)
    screws = {
        each.part
        for each in machine.placements
        if not machine.process and any(isinstance(joint, Screwed) for joint in each.joints)
    }
    entries = [
        (
            part.name,
            count,
            part.designation or part.material.name,
            masses[part],
            _note(part, screw=part in screws),
            part.generic,
        )
        for part, count in sorted(machine.quantities().items(), key=lambda entry: not entry[0].made)
        if part.listed
    ]
    entries += [
        (each.name, each.quantity, each.designation, each.mass, each.note, each.generic)
        for each in machine.supplies
    ]
    return [Row(number, *entry) for number, entry in enumerate(entries, 1)]


def bom_csv(machine: Machine, failure: str = "") -> bytes:
    """`failure` gets a row of its own above the parts."""
    rows: list[tuple[str, ...]] = [COLUMNS]
    if failure:
        rows.append((text_cell(failure), *[""] * (len(COLUMNS) - 1)))
    rows += map(_cells, bom_rows(machine))
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    # Without the byte order mark Excel reads the file in the system's code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _cells(row: Row) -> tuple[str, ...]:
    note = ". ".join(filter(None, (row.note.rstrip("."), GENERIC))) if row.generic else row.note
    masses = f"{row.mass:.4f}", f"{row.mass * row.quantity:.4f}"
    return text_cell(row.name), str(row.quantity), text_cell(row.what), *masses, text_cell(note)
