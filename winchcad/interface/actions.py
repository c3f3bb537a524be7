"""Writing, verifying and showing a design, for a script and for the commands alike.

A script's call does all its work in the caller's process. So it needs no `__main__` guard, and leaves nothing
running behind a notebook. A command passes in its helper processes and its progress line.
"""

import os
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from winchcad.core import design as inner
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.interface.design import Design, require_degrees, require_design
from winchcad.interface.kernel import machine_of, require_kernel
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.workers import Workers
from winchcad.outputs.sheet import subtitle

if TYPE_CHECKING:
    from winchcad.core.machine import Machine
    from winchcad.core.proof.findings import Finding
    from winchcad.outputs.files import build

FileKind = Literal["step", "parts", "stl", "bom", "preview", "report", "glb"]
Progress = Callable[[str], None]


@dataclass(frozen=True, kw_only=True)
class Written:
    """What `write` did. As a condition it is `ok`."""

    ok: bool
    """The design passes its checks and no clash was found. If not, the files are marked as failing."""
    files: tuple[Path, ...]
    """Every file that was written, `design.json` first."""
    mass: float
    """Of everything on the parts list, kg."""
    clashes: tuple[str, ...]
    """The parts that overlap. They are searched for only if every kind of file is written."""
    warnings: tuple[str, ...]
    """Such as that a file of the user's was renamed, to keep it."""

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True, kw_only=True)
class Proof:
    """One claim that `verify` tried on the solids. As a condition it is `ok`."""

    name: str
    """The claim, such as `clash`."""
    measured: str
    """What was measured, in words."""
    findings: tuple[str, ...]
    """Each fault, with the parts that have it."""

    @property
    def ok(self) -> bool:
        """Whether the claim holds, which is when there are no findings."""
        return not self.findings

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        heading = f"{'ok' if self.ok else 'FAIL':4}  {self.name:6}  {self.measured}"
        return "\n        ".join((heading, *self.findings))


@dataclass(frozen=True, kw_only=True)
class Verified:
    """What `verify` found. As a condition it is `ok`."""

    ok: bool
    """Every proof holds, and the design passes its checks."""
    proofs: tuple[Proof, ...]
    """In the order in which the command prints them."""

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True, kw_only=True)
class Shown:
    """What `show` did."""

    port: int
    """Of the viewer that took the model."""
    notes: tuple[str, ...]
    """How the picture differs from the real machine, such as how far its motion is slowed."""


def write(
    design: Design,
    folder: str | os.PathLike[str],
    *,
    only: FileKind | Iterable[FileKind] | None = None,
    turn: float = 0,
    units: Literal["si", "us"] = "si",
) -> Written:
    """Write the files of `winchcad build` into `folder`, or those of `winchcad print` for a kit.

    `only` names the kinds of file to write beside `design.json`. `turn` poses the input shaft, in degrees,
    and `units` are the report's. A failing design is written too, with its files marked and `ok` false.
    Raises `SpecError` for a bad argument, and `SetupError` if the folder cannot be written.
    """
    require_design(design, "write")
    if only is None:
        kinds: tuple[str, ...] = KINDS
    else:
        kinds = (only,) if isinstance(only, str) or not isinstance(only, Iterable) else tuple(only)
    for kind in kinds:
        if kind not in KINDS:
            raise SpecError(f"only = {kind!r}: expected one of {', '.join(KINDS)}, or a list of them")
    turn = require_degrees(turn, "turn")
    if units not in [each.value for each in Units]:
        raise SpecError(f"units = {units!r}: expected {' or '.join(repr(each.value) for each in Units)}")
    written, clashes = write_files(
        design, machine_of(design), Path(folder), kinds, turn, Units(units), Workers(), progress=_in_silence
    )
    return Written(
        ok=design.ok and not clashes,
        files=written.files,
        mass=written.mass,
        clashes=tuple(map(str, clashes)),
        warnings=written.warnings,
    )


def verify(design: Design) -> Verified:
    """Prove on the solids, through their motion, that the machine works, as `winchcad verify` does.

    A proof that fails raises nothing: it is in the result, whose `ok` is then false.
    """
    require_design(design, "verify")
    return prove(design, machine_of(design), Workers(), _in_silence)


def show(design: Design, *, port: int | None = None, animate: bool = False, explode: bool = False) -> Shown:
    """Show the machine in the OCP CAD Viewer, as `winchcad view` does.

    Without a `port` it goes to the running viewer. `animate` lets it run, and `explode` takes it apart.
    Raises `SetupError` if no viewer answers, before any solid is built.
    """
    from winchcad.outputs.viewer.connection import find

    require_design(design, "show")
    return display(design, find(port), keep_camera=False, animate=animate, explode=explode)


def _in_silence(_step: str) -> None:
    """A script is told of no progress."""


def write_files(
    design: inner.Design,
    machine: "Machine",
    folder: Path,
    kinds: Collection[str],
    turn: float,
    units: Units,
    workers: Workers,
    progress: Progress,
) -> "tuple[build.Written, list[Finding]]":
    from winchcad.outputs.files.build import Reporting
    from winchcad.outputs.proof import jobs

    record, reporting = design.to_dict(), Reporting(design, units)
    return jobs.build(
        machine,
        record,
        folder,
        kinds,
        turn,
        subtitle(design),
        workers,
        progress=progress,
        reporting=reporting,
    )


def prove(design: inner.Design, machine: "Machine", workers: Workers, progress: Progress) -> Verified:
    from winchcad.outputs.proof import jobs

    proofs = tuple(
        Proof(name=each.name, measured=each.measured, findings=tuple(map(str, each.findings)))
        for each in jobs.verify(machine, workers, progress)
    )
    return Verified(ok=design.ok and all(proof.ok for proof in proofs), proofs=proofs)


def display(design: inner.Design, port: int, *, keep_camera: bool, animate: bool, explode: bool) -> Shown:
    """A viewer has answered on that port."""
    machine = machine_of(design)
    require_kernel("cadquery")
    from winchcad.outputs.viewer import display as viewer
    from winchcad.outputs.viewer.scene import Scene

    scene = Scene(machine)
    if explode:
        scene = scene.exploded()
    if animate:
        scene = scene.running(design.to_dict().get("motor", {}).get("speed_rpm"))
    viewer.show(scene.machine, port, keep_camera, scene.loop)
    return Shown(port=port, notes=scene.notes)
