"""The program: its list of commands, and how a failure becomes an exit status."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from winchcad.cli import commands, stress, sweep, view
from winchcad.cli.steps import say
from winchcad.errors import SetupError, WinchcadError, raise_if_interrupted
from winchcad.outputs.sheet import DISCLAIMER

app = typer.Typer(
    help=f"From a duty to a sized, checked winch. {DISCLAIMER}",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"winchcad {version('winchcad')}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Typer needs a function to hang the options of the whole program on."""


app.command()(commands.new)
app.command()(commands.size)
app.command()(commands.build)
app.command("print")(commands.print_kit)
app.command()(commands.verify)
app.command()(view.view)
app.command()(commands.draw)
app.command()(sweep.sweep)
app.command()(stress.stress)
app.command()(commands.schema)


def _skip_last_collection() -> None:
    # The mesh library reports what is left uncollected as leaks.
    if "manifold3d" not in sys.modules:
        gc.freeze()


def main() -> None:
    # Searching the kernel's many objects for cycles, above all at the exit, takes a tenth of a build.
    gc.set_threshold(50_000)
    atexit.register(_skip_last_collection)
    for stream in (sys.stdout, sys.stderr):
        # A legacy code page has no "≥" and no Cyrillic, which is no reason to stop.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="winchcad")
    except WinchcadError as error:
        say(str(error))
        sys.exit(error.exit_status)
    except (OSError, MemoryError) as error:
        say(f"{type(error).__name__}: {error}")
        sys.exit(SetupError.exit_status)
    except Exception as error:
        raise_if_interrupted(error)
        if os.environ.get("WINCHCAD_DEBUG"):
            raise
        say(
            f"winchcad failed: {type(error).__name__}: {error}\nThis is a fault of ours. "
            "Please report it with the spec; WINCHCAD_DEBUG=1 shows where it lies."
        )
        sys.exit(1)
