"""Everything that `draw` writes."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from winchcad.core.check import figure
from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.core.record import Entries
from winchcad.core.solids.mesh import Mesh, mesh
from winchcad.outputs.drawings.arrangement import arrangement
from winchcad.outputs.drawings.dxf import dxf
from winchcad.outputs.drawings.layout import Title
from winchcad.outputs.drawings.paper import Sheet
from winchcad.outputs.drawings.part_sheet import part_sheet
from winchcad.outputs.drawings.pdf import pdf
from winchcad.outputs.drawings.tables import Table
from winchcad.outputs.files.bom import bom_rows
from winchcad.outputs.files.build import failure_mark
from winchcad.outputs.files.names import file_stem
from winchcad.outputs.files.preparing import prepare_meshes
from winchcad.outputs.files.staging import Output, publish, require_writable
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.fits import Seats, seats
from winchcad.outputs.sheet import DISCLAIMER

ARRANGEMENT = "general_arrangement"
_MANIFEST = ".winchcad-drawings.json"


@dataclass(frozen=True)
class _Job:
    part: Part
    surface: Mesh  # so that another process need not mesh it again
    seats: Seats
    title: Title


def _drawn(jobs: Sequence[_Job]) -> list[tuple[Sheet, bytes]]:
    for job in jobs:
        mesh.keep(job.part.shape, job.surface)
    return [(sheet, dxf(sheet)) for sheet in (part_sheet(job.part, job.seats, job.title) for job in jobs)]


def _duty(record: Entries) -> Table:
    duty, rope, reducer = (record.get(key, {}) for key in ("duty", "rope", "reducer"))
    rows = []
    if "pull_n" in duty:
        rated = f"{figure(duty['pull_n'] / 1000)} kN at {figure(duty['speed_m_min'])} m/min"
        rows.append(("Rated pull", f"{rated}, on the {duty['rated_layer']} layer"))
        rows.append(("Rope", f"Ø{rope['diameter_mm']:g} mm × {rope['length_m']:g} m"))
    if reducer:
        rows.append(
            ("Reducer", f"{reducer['type'].replace('_', ' ')}, ratio {figure(abs(reducer['ratio']))}")
        )
    rows.append(("Use", DISCLAIMER))
    return Table("Duty", (0.15, 0.85), tuple(rows))


def draw(
    machine: Machine, record: Entries, folder: Path, workers: Workers, progress: Callable[[str], None]
) -> tuple[list[Sheet], list[str]]:
    """Write a DXF for each sheet, and one PDF of them all. Returns the sheets, and warnings."""
    require_writable(folder)
    prepare_meshes([*machine.quantities(), *machine.drawn_parts(0)], workers, progress)
    rows, finishes = bom_rows(machine), seats(machine)
    made = {part.name: part for part in machine.quantities() if part.made and part.listed}
    assembled = len(machine.placements) > 1
    count, jobs = len(made) + assembled, []
    cover = Title(
        file=ARRANGEMENT,
        machine=machine.name,
        name="General arrangement",
        material="See the parts list",
        quantity="1",
        mass=sum(row.mass * row.quantity for row in rows),
        item="",
        sheet=f"1 of {count}",
        failure=failure_mark(record),
    )
    for page, row in enumerate((row for row in rows if row.name in made), 1 + assembled):
        title = replace(cover, file=file_stem(row.name), name=row.name, material=row.what, mass=row.mass)
        title = replace(title, quantity=str(row.quantity), item=str(row.number), sheet=f"{page} of {count}")
        jobs.append(_Job(made[row.name], mesh(made[row.name].shape), finishes[row.name], title))
    # The arrangement takes about as long as half of the parts.
    elsewhere = workers.later(_drawn, jobs[len(jobs) // 4 :])
    drawn = []
    if assembled:
        progress("Drawing the general arrangement")
        whole = arrangement(machine, finishes, rows, _duty(record), cover)
        drawn.append((whole, dxf(whole)))
    progress("Drawing the parts")
    drawn += [*_drawn(jobs[: len(jobs) // 4]), *elsewhere()]
    progress("Writing the PDF")
    sheets = [sheet for sheet, _ in drawn]
    files = {f"{sheet.name}.dxf": content for sheet, content in drawn}
    files[f"{file_stem(machine.name)}.pdf"] = book = pdf(machine.name, sheets)
    stamp = hashlib.sha256(book).hexdigest()[:16]
    outputs = {name: Output(content, stamp) for name, content in files.items()}
    return sheets, publish(folder, outputs, (stamp,), _MANIFEST)
