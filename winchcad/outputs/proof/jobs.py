"""The two jobs that need solids and proofs together: verifying a machine, and building it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from winchcad.core.check import Check, Criterion
from winchcad.core.design import check_entry
from winchcad.core.machine import Machine
from winchcad.core.proof.bodies import posed
from winchcad.core.proof.findings import Finding, Proof
from winchcad.outputs.files.build import Reporting, Written, write
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.preparing import Progress, prepare_meshes, prepare_solids
from winchcad.outputs.files.staging import require_writable
from winchcad.outputs.files.step import assembly_step
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.proof.clearances import clashes
from winchcad.outputs.proof.examination import Examination, pose_angles
from winchcad.outputs.proof.read_back import compare, read_step

CLASH = Criterion(
    "Pairs of parts that overlap",
    "",
    "The solids' meshes, at the pose built",
    "z",
    "This is a fault of winchcad's. Please report it with the spec.",
    generic=False,
    procedure="Counted on the meshes: two parts overlap if they do so by a mean depth of over 0.02 mm.",
)


def verify(machine: Machine, workers: Workers, progress: Progress = lambda _step: None) -> list[Proof]:
    prepare_meshes(machine.drawn_parts(*pose_angles(machine)), workers, progress)
    progress("Writing the assembly")
    read = workers.later(read_step, assembly_step(machine))
    proofs = []
    for claim, prove in Examination(machine).claims().items():
        progress(f"Proving: {claim}")
        proofs.append(prove())
    progress("Proving: step")
    return [*proofs, compare(machine, read())]


def build(
    machine: Machine,
    record: Mapping[str, Any],
    folder: Path,
    kinds: Collection[str],
    degrees: float,
    subtitle: str,
    workers: Workers,
    *,
    progress: Progress = lambda _step: None,
    reporting: Reporting | None = None,
) -> tuple[Written, list[Finding]]:
    """A build of every kind of file, with or without the report, is searched for clashes; any fails it."""
    require_writable(folder)
    writing = partial(write, machine, record, folder, kinds, degrees, subtitle, progress=progress)
    parts = [*machine.quantities(), *machine.drawn_parts(degrees)]
    if not ({"stl", "preview", "report", "glb"} & set(kinds) or machine.process):
        wait = prepare_solids(parts, workers, progress)

        def checked() -> Mapping[str, Any]:
            wait()
            return record

        return writing(verdict=checked), []
    prepare_meshes(parts, workers, progress)
    if set(KINDS) - {"report", *kinds} or len(machine.placements) == 1:
        return writing(reporting=reporting), []
    searching = workers.later(clashes, posed(machine, degrees))
    found: list[Finding] = []

    def clash() -> Check:
        return CLASH.at_most("assembly.clash", len(found), 0)

    def judged() -> Mapping[str, Any]:
        progress("Searching for clashes")
        found.extend(searching())
        if not found:
            return record
        return {
            **record,
            "ok": False,
            "checks": [*record["checks"], check_entry(clash())],
            "notes": [*record["notes"], *map(str, found)],
        }

    reporting = replace(reporting, clash=clash) if reporting else None
    return writing(verdict=judged, reporting=reporting), found
