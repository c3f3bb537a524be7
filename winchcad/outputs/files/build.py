"""Everything that `build` writes, from a machine and its design record."""

import hashlib
import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from winchcad.core.check import Check
from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.outputs.files.bom import bom_csv
from winchcad.outputs.files.glb import assembly_glb
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.names import file_stem
from winchcad.outputs.files.soundness import built, checked_volume, total_mass
from winchcad.outputs.files.staging import Output, publish, require_writable
from winchcad.outputs.files.step import assembly_step, part_step
from winchcad.outputs.files.stl import part_stl

FAILING = "FAILING DESIGN, DO NOT MAKE"
_FAILURES_NAMED = 4


@dataclass(frozen=True)
class Reporting:
    """What report.html needs beyond the machine and its record."""

    design: Design
    units: Units = Units.SI
    clash: Callable[[], Check | None] = lambda: None  # that search's outcome, once the verdict is in


@dataclass(frozen=True)
class Written:
    record: Mapping[str, Any]  # as design.json holds it
    files: tuple[Path, ...]
    warnings: tuple[str, ...]

    @property
    def mass(self) -> float:
        """In kg."""
        return float(self.record["mass_kg"])


def write(
    machine: Machine,
    record: Mapping[str, Any],
    folder: Path,
    kinds: Collection[str] = KINDS,
    degrees: float = 0,
    subtitle: str = "",
    progress: Callable[[str], None] = lambda _step: None,
    *,
    verdict: Callable[[], Mapping[str, Any]] | None = None,
    reporting: Reporting | None = None,
) -> Written:
    """Write design.json, which is `record` with the mass, and the files of these kinds.

    Every file is made in memory first, so a failure on the way leaves the folder untouched. `verdict` waits
    for checks that run meanwhile and gives the final record; if that differs, the files are made again.
    There is no report without `reporting`.
    """
    if unknown := sorted(set(kinds) - set(KINDS)):
        raise SpecError(f"No kind of file is called {unknown[0]!r}. Expected some of: {', '.join(KINDS)}.")
    require_writable(folder)
    for part in (*machine.quantities(), *machine.drawn_parts(degrees)):
        (built if verdict else checked_volume)(part)
    failure = failure_mark(record)
    posed: dict[str, bytes] = {}  # files that go stale with the angle too
    if "step" in kinds:
        progress("Writing the assembly")
        posed[f"{file_stem(machine.name)}.step"] = assembly_step(machine, degrees, failure or subtitle)
    files, additions = _part_files(machine, record, kinds, progress)
    if "glb" in kinds:
        progress("Writing the GLB")
        posed[f"{file_stem(machine.name)}.glb"] = assembly_glb(machine, degrees, failure)
    warnings = []
    reporting, picture = reporting if "report" in kinds else None, None
    if "preview" in kinds or reporting:
        progress("Drawing the picture")
        try:
            # Imported here, so that not even a broken imaging library takes the build down.
            from winchcad.outputs.picture.preview import preview_png

            picture = preview_png(machine, degrees, subtitle, failure)
        except Exception as error:
            warnings.append(f"preview.png was not drawn: {type(error).__name__}: {error}")

    if picture and "preview" in kinds:
        posed["preview.png"] = picture

    if verdict and (final := verdict()) != record:
        return write(machine, final, folder, kinds, degrees, subtitle, progress, reporting=reporting)
    mass = total_mass(machine)
    whole = {**record, **additions, "mass_kg": float(f"{mass:.6g}")}
    text = json.dumps(whole, indent=2, ensure_ascii=False) + "\n"
    files = {"design.json": text.encode("utf-8", "replace"), **files}
    if "bom" in kinds:
        files["bom.csv"] = bom_csv(machine, failure)
    if reporting:
        from winchcad.outputs.report.page import report_html

        progress("Writing the report")
        posed["report.html"] = report_html(
            reporting.design, machine, whole, reporting.units, picture, reporting.clash()
        )
    stamp = _stamp(machine, text)
    posed_stamp = f"{stamp} at {float(degrees)}"
    outputs = {name: Output(content, stamp) for name, content in files.items()}
    outputs |= {name: Output(content, posed_stamp) for name, content in posed.items()}
    warnings += publish(folder, outputs, current=(stamp, posed_stamp))
    return Written(whole, tuple(folder / name for name in outputs), tuple(warnings))


def _part_files(
    machine: Machine, record: Mapping[str, Any], kinds: Collection[str], progress: Callable[[str], None]
) -> tuple[dict[str, bytes], dict[str, Any]]:
    """Each made part's own, and what a kit's meshes add to the record."""
    failure, made = failure_mark(record), [part for part in machine.quantities() if part.made and part.listed]
    files = {}
    if "parts" in kinds:
        progress("Writing each part's STEP")
        files = {f"step/{file_stem(part.name)}.step": part_step(part, failure) for part in made}
    if machine.process:
        from winchcad.outputs.kit.files import kit_files

        progress("Laying the parts on the bed")
        laid, section = kit_files(machine, machine.process, record, kinds, failure)
        return files | laid, {"print": section}
    if "stl" in kinds:
        progress("Writing each part's STL")
        files |= {f"stl/{file_stem(part.name)}.stl": part_stl(part) for part in made}
    return files, {}


def failure_mark(record: Mapping[str, Any]) -> str:
    """The words that mark a failing design's files; none for a sound one."""
    if record["ok"]:
        return ""
    failed = [check["id"] for check in record["checks"] if not check["ok"]]
    more = f" and {len(failed) - _FAILURES_NAMED} more" if len(failed) > _FAILURES_NAMED else ""
    return f"{FAILING}: {', '.join(failed[:_FAILURES_NAMED])}{more}" if failed else FAILING


def _stamp(machine: Machine, record_text: str) -> str:
    """Differs between any two designs. The record alone would not: it leaves most dimensions out."""
    places = [(each.path, each.part.name, each.place.tolist()) for each in machine.placements]
    facts = (record_text, machine.name, list(machine.quantities()), places, machine.supplies)
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:16]
