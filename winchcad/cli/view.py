"""The `view` command."""

from pathlib import Path
from typing import Annotated

import typer

from winchcad import api
from winchcad.cli.steps import SpecFile, conclude, design_of, say, showing_progress
from winchcad.errors import WinchcadError


def _show(spec: Path, port: int, *, keep_camera: bool, animate: bool, explode: bool) -> bool:
    from winchcad.interface.actions import display

    design = design_of(spec)
    with showing_progress() as progress:
        progress("Building the machine")
        shown = display(design, port, keep_camera=keep_camera, animate=animate, explode=explode)
    conclude(design)
    say(f"Shown in the viewer on port {port}.")
    for note in shown.notes:
        say(note)
    return design.ok


def view(
    spec: SpecFile,
    port: Annotated[
        int | None, typer.Option(metavar="N", help="The viewer's port. Default: the running viewer's.")
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Redraw whenever the spec is saved.")] = False,
    animate: Annotated[
        bool, typer.Option("--animate", help="Run it at its true ratios, slowed down.")
    ] = False,
    explode: Annotated[
        bool, typer.Option("--explode", help="Take it apart. It can still be animated.")
    ] = False,
) -> None:
    """Show the machine in the OCP CAD Viewer for VS Code."""
    from winchcad.outputs.viewer.connection import find
    from winchcad.outputs.viewer.watch import changes

    saves = changes(spec)
    if not (watch and spec.is_file()):
        api.load(spec)  # bad input is reported before a missing viewer
    found = find(port)
    if not watch:
        raise typer.Exit(0 if _show(spec, found, keep_camera=False, animate=animate, explode=explode) else 1)
    shown = False
    try:
        while True:
            try:
                _show(spec, found, keep_camera=shown, animate=animate, explode=explode)
                shown = True
            except WinchcadError as error:
                # A spec that is being edited is often wrong for a moment, and a viewer can be reopened.
                say(str(error))
            say(f"Watching {spec}. Ctrl+C stops.")
            next(saves)
    except KeyboardInterrupt:
        return
