"""What the commands share. Results go to stdout; messages and progress to stderr."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from winchcad import api
from winchcad.cli import summary
from winchcad.core.design import Design
from winchcad.core.units import Units
from winchcad.errors import NoDesignError, SpecError
from winchcad.outputs.files.workers import PartBuilt, Workers, spare_cores
from winchcad.outputs.sheet import verdict
from winchcad.spec.models import Spec

if TYPE_CHECKING:
    from winchcad.core.machine import Machine

SpecFile = Annotated[
    Path, typer.Argument(metavar="SPEC", help="A TOML spec, or a design.json.", readable=False)
]
Turn = Annotated[float, typer.Option(metavar="DEG", help="Pose with the input shaft turned so far.")]


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn(*warnings: str) -> None:
    for warning in warnings:
        say(f"Warning: {warning}")


def output_option(suffix: str) -> object:
    usual = f"Default: output/<name>{suffix}."
    return typer.Option("-o", "--output", metavar="DIR", help=usual, readable=False)


@contextmanager
def showing_progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal, and one line for each kind of step in a log."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("") as status:
            yield lambda step: status.update(Text(step))
        return
    said = [""]

    def log(step: str) -> None:
        kind = "Building the parts" if isinstance(step, PartBuilt) else step
        if kind != said[-1]:
            said.append(kind)
            say(kind)

    yield log


def sized(spec: Spec, path: Path) -> Design:
    try:
        return api.size(spec)
    except SpecError as error:
        raise SpecError(f"{path}: {error}") from None
    except NoDesignError as error:
        raise NoDesignError(f"{path}: no design. {error}") from None


def design_of(path: Path) -> Design:
    return sized(api.load(path), path)


@contextmanager
def machine_at_work(
    spec: Spec, path: Path
) -> Iterator[tuple[Design, "Machine", Workers, Callable[[str], None]]]:
    with Workers(0 if spec.part else spare_cores()) as workers, showing_progress() as progress:
        design = sized(spec, path)
        progress("Loading the CAD kernel")
        yield design, api.machine_of(design), workers, progress


def conclude(design: Design, units: Units = Units.SI) -> None:
    say(verdict(design, units))
    for line in summary.failures(design, units):
        say(f"  {line}")
