"""The commands that size, build, draw and verify."""

import json
import math
from pathlib import Path
from typing import Annotated

import typer

from winchcad import api
from winchcad.cli import examples, summary
from winchcad.cli.steps import SpecFile, Turn, conclude, design_of, machine_at_work, output_option, say, warn
from winchcad.core.quantities import counted
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.interface.design import MOST_DEGREES
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.names import file_stem
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump, parse

Shown = Annotated[
    Units,
    typer.Option(case_sensitive=False, help="For the terminal and the report: us gives lbf, ft and in."),
]


def new(example: Annotated[str | None, typer.Argument(help="Leave it out to list them.")] = None) -> None:
    """List the examples, or write one here as a commented spec."""
    if example is None:
        print(examples.listing())
    else:
        target = examples.write_example(example)
        say(f"Wrote {target}. Next: winchcad build {target}")


def size(
    spec: SpecFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print design.json alone.")] = False,
    units: Shown = Units.SI,
) -> None:
    """Size and check, without drawing."""
    design = design_of(spec)
    print(json.dumps(design.to_dict(), indent=2) if as_json else summary.summary(design, units))
    if as_json and not design.ok:
        conclude(design, units)
    raise typer.Exit(0 if design.ok else 1)


def _kinds(only: str | None) -> tuple[str, ...]:
    kinds = KINDS if only is None else tuple(kind.strip().casefold() for kind in only.split(","))
    if not set(kinds) <= set(KINDS):
        raise SpecError(f"--only {only!r}: expected some of {','.join(KINDS)}, with commas between them")
    return kinds


def _check_turn(turn: float) -> None:
    if not math.isfinite(turn) or abs(turn) > MOST_DEGREES:
        raise SpecError(f"--turn {turn}: expected a number of degrees, within a thousand million")


def _write(
    spec: Spec, path: Path, output: Path | None, kinds: tuple[str, ...], turn: float, units: Units
) -> None:
    with machine_at_work(spec, path) as (design, machine, workers, progress):
        from winchcad.interface.actions import write_files
        from winchcad.outputs.proof.jobs import CLASH

        folder = output or Path("output", file_stem(design.name) + ("-print" if spec.print else ""))
        written, clashes = write_files(
            design, machine, folder, kinds, turn, units, workers, progress=progress
        )
    warn(*written.warnings)
    conclude(design, units)
    for note in design.notes:
        say(f"  {units.prose(note)}")
    if clashes:
        say(f"FAILS: parts overlap. {CLASH.advice}" + "".join(f"\n  {clash}" for clash in clashes))
    for line in summary.printing(written.record, units):
        say(f"  {line}")
    say(f"Wrote {len(written.files)} files to {folder}. Mass: {units.show(written.mass, 'kg')}.")
    raise typer.Exit(0 if design.ok and not clashes else 1)


def build(
    spec: SpecFile,
    output: Annotated[Path | None, output_option("")] = None,
    only: Annotated[str | None, typer.Option(metavar="KINDS", help=f"Some of {','.join(KINDS)}.")] = None,
    turn: Turn = 0,
    units: Shown = Units.SI,
) -> None:
    """Write the assembly, the parts, the parts list, a picture and the report."""
    kinds = _kinds(only)
    _check_turn(turn)
    _write(api.load(spec), spec, output, kinds, turn, units)


def print_kit(
    spec: SpecFile,
    output: Annotated[Path | None, output_option("-print")] = None,
    scale: Annotated[str | None, typer.Option(metavar="S", help="Of the metal machine. Default: 1.")] = None,
    nozzle: Annotated[str | None, typer.Option(metavar="MM", help="Default: 0.4.")] = None,
    clearance: Annotated[
        str | None, typer.Option(metavar="MM", help="Between moving parts. Default: 0.2.")
    ] = None,
    bed: Annotated[str | None, typer.Option(metavar="XxYxZ", help="Default: 220x220x250.")] = None,
    turn: Turn = 0,
    units: Shown = Units.SI,
) -> None:
    """Design it again as a kit for a 3D printer.

    These options override the spec's [print] table, which also holds the material and the drive.
    """
    _check_turn(turn)
    options = {"scale": scale, "nozzle": nozzle, "clearance": clearance, "bed": bed}
    given = {key: value for key, value in options.items() if value is not None}
    tables = dump(api.load(spec))
    tables["print"] = tables.get("print", {}) | given
    _write(parse(tables, "the command line"), spec, output, KINDS, turn, units)


def draw(spec: SpecFile, output: Annotated[Path | None, output_option("-drawings")] = None) -> None:
    """Write a general arrangement and a sheet for each made part, as DXF and as one PDF."""
    loaded = api.load(spec)
    if loaded.print:
        raise SpecError(f"{spec}: a printed kit has no drawings. Remove [print] to draw the metal machine.")
    with machine_at_work(loaded, spec) as (design, machine, workers, progress):
        from winchcad.outputs.drawings import folder

        target = output or Path("output", f"{file_stem(design.name)}-drawings")
        sheets, warnings = folder.draw(machine, design.to_dict(), target, workers, progress)
    warn(*warnings)
    conclude(design)
    say(f"Wrote {counted(len(sheets), 'sheet')} to {target}, as DXF and in {file_stem(design.name)}.pdf.")
    raise typer.Exit(0 if design.ok else 1)


def verify(spec: SpecFile) -> None:
    """Prove on the solids, through their motion, that the machine works."""
    with machine_at_work(api.load(spec), spec) as (design, machine, workers, progress):
        from winchcad.interface.actions import prove

        verified = prove(design, machine, workers, progress)
    for proof in verified.proofs:
        print(proof)
    conclude(design)
    raise typer.Exit(0 if verified.ok else 1)


def schema() -> None:
    """Print the spec's JSON Schema, for completion in an editor."""
    from winchcad.spec.schema import schema as spec_schema

    print(json.dumps(spec_schema(), indent=2))
