"""What each module of a kind's folder must hold. The contract test holds every kind against these.

A first argument of type `Any` is the kind's own record.
Each `reducer.type` also has a `keys` module, which the spec reads: see `spec.reducer.Keys`.
"""

from collections.abc import Iterator
from typing import Any, Protocol

from winchcad.catalog.fasteners import Spline
from winchcad.core.design import Design
from winchcad.core.figures import Figures
from winchcad.core.forms import Circle
from winchcad.core.kind import ReducerKind
from winchcad.core.loads import Load
from winchcad.core.machine import Machine, Placement
from winchcad.core.part import Shape, Supply
from winchcad.core.process import Process
from winchcad.core.rules import Rules
from winchcad.core.stress.study import Study, Subject
from winchcad.core.units import Units
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.gearbox.request import Layout, Request, Train
from winchcad.elements.kit.drive.record import KitDrive
from winchcad.elements.kit.hardware.record import Nose
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.record import KitSubject
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.spec import models


class MachineSizing(Protocol):
    def size(self, spec: models.Spec, reducer: ReducerKind | None, /) -> Design:
        """`reducer` is the kind that the spec names, unless the machine has none or is its own."""


class MachineAssembly(Protocol):
    def machine(self, name: str, record: Any, /) -> Machine:
        """Every part in its place, with its motion and joints."""


class MachineStudies(Protocol):
    def studies(self, subject: Subject, record: Any, /) -> Iterator[Study]:
        """The models that `stress` solves, in the order of its table."""


class ReducerStudies(Protocol):
    def studies(self, subject: Subject, reducer: Any, end: DriveEnd | Spindle, /) -> Iterator[Study]:
        """Those of its own parts. `end` is a winch's drive, or a lone reducer's input spindle."""


class ReducerSizing(Protocol):
    def layouts(self, table: models.Reducer, rules: Rules, output: Load, clutch: bool, /) -> list[Layout]:
        """The ways to build it. `output` is roughly what it will carry."""

    def find_train(self, table: models.Reducer, request: Request, rules: Rules, /) -> Train:
        """The lightest working parts that meet the request, or a `NoDesignError`."""


class ReducerFigures(Protocol):
    def figures(self, reducer: Any, units: Units, /) -> Figures:
        """Its tooth meshes, and what else it gives to the report."""


class ReducerAssembly(Protocol):
    """A reducer has the functions of one of the two protocols below as well, as its `side_input` says."""

    def supplies(self, reducer: Any, /) -> tuple[Supply, ...]:
        """What is on its parts list and is not drawn, such as its oil."""


class CoaxialAssembly(ReducerAssembly, Protocol):
    def gearbox(self, reducer: Any, recess: float, spindle: Spindle | None, /) -> Iterator[Placement]:
        """`recess` is the diameter that the drive shaft's end needs. A lone reducer has a `spindle` there."""

    def input_shaft(self, reducer: Any, spindle: Spindle, /) -> tuple[Shape, float]:
        """A lone reducer's input shaft, and the z of its spindle."""


class CrossedAssembly(ReducerAssembly, Protocol):
    HOUSING: str  # the name of the part that the drive is bolted to

    def crossed_gearbox(self, reducer: Any, end: DriveEnd, /) -> Iterator[Placement]:
        """With an input shaft of its own, which carries that `end`."""


class MachineKitSizing(Protocol):
    def printed(
        self, record: Any, process: Process, pins: Pins, /, *, stepper: bool
    ) -> tuple[KitSubject, list[str]]:
        """With a note on each change from the metal machine, or a `NoDesignError`. The bed is tried later."""


class MachineKitAssembly(Protocol):
    def machine(self, name: str, subject: Any, process: Process, /) -> Machine:
        """With its steps of assembly. The filament and the holes' allowance are given to it later."""


class ReducerKitSizing(Protocol):
    def gearbox(
        self,
        reducer: Any,
        spline: Spline,
        nose: Nose | None,
        process: Process,
        least_outer: float,
        pins: Pins,
        /,
    ) -> tuple[KitGearbox, list[str]]:
        """With a note on each change. It drives the `spline`. Without a `nose`, its input is a steel rod."""


class CoaxialKitAssembly(Protocol):
    def gearbox(self, box: Any, process: Process, cover_holes: tuple[Circle, ...], /) -> Iterator[Placement]:
        """The holes take the inserts of a drive that stands on its cover."""

    def input_shaft(self, box: Any, nose: Nose, end_length: float, process: Process, /) -> Shape:
        """A lone reducer's."""


class CrossedKitAssembly(Protocol):
    def crossed_gearbox(self, box: Any, drive: KitDrive, process: Process, /) -> Iterator[Placement]:
        """Of a `CrossedGearbox`, with its input shaft and the drive on that."""
