"""The command that writes drawings."""

from pathlib import Path
from typing import Annotated

import typer

from winchcad import api
from winchcad.cli.steps import SpecFile, conclude, machine_at_work, say
from winchcad.errors import SpecError
from winchcad.outputs.files.names import file_stem


def draw(
    spec: SpecFile,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="DIR", help="Default: output/<name>-drawings.", readable=False
        ),
    ] = None,
) -> None:
    """Write a general arrangement and a sheet for each made part, as DXF and as one PDF."""
    loaded = api.load(spec)
    if loaded.print:
        raise SpecError(f"{spec}: a printed kit has no drawings. Remove [print] to draw the metal machine.")
    with machine_at_work(loaded, spec) as (design, machine, workers, progress):
        from winchcad.outputs.drawings import folder

        target = output or Path("output", f"{file_stem(design.name)}-drawings")
        sheets, warnings = folder.draw(machine, design.to_dict(), target, workers, progress)
    for warning in warnings:
        say(f"Warning: {warning}")
    conclude(design)
    count = f"{len(sheets)} sheet{'s' * (len(sheets) > 1)}"
    say(f"Wrote {count} to {target}, as DXF and in {file_stem(design.name)}.pdf.")
    raise typer.Exit(0 if design.ok else 1)
