"""A kind of machine or reducer is a folder, whose modules have the same names in every kind.

Each module is imported when it is first needed, so that sizing never loads the CAD kernel.
`core.protocols` says what each must hold.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar, cast

from winchcad.errors import SpecError

if TYPE_CHECKING:
    from winchcad.core import protocols

Contents = TypeVar("Contents")


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str  # as it stands in a sentence
    folder: str  # the package's dotted name
    lacks: tuple[str, ...] = ()  # the optional modules that it does not have, by their first name


@dataclass(frozen=True)
class Module(Generic[Contents]):
    """As an attribute of a kind, the module of that name in the kind's folder."""

    name: str
    optional: str = ""  # if a kind may go without it: what its user then misses

    def __get__(self, kind: Kind, _owner: type) -> Contents:
        if self.optional and self.name.partition(".")[0] in kind.lacks:
            raise SpecError(f"A {kind.name} has no {self.optional}.")
        return cast(Contents, import_module(f"{kind.folder}.{self.name}"))


class MachineKind(Kind):
    sizing: "ClassVar[Module[protocols.MachineSizing]]" = Module("sizing")

    assembly: "ClassVar[Module[protocols.MachineAssembly]]" = Module("assembly")

    kit_sizing: "ClassVar[Module[protocols.MachineKitSizing]]" = Module("kit.sizing", "print kit")
    kit_assembly: "ClassVar[Module[protocols.MachineKitAssembly]]" = Module("kit.assembly", "print kit")

    studies: "ClassVar[Module[protocols.MachineStudies]]" = Module("studies", optional="stress studies")


@dataclass(frozen=True, kw_only=True)
class ReducerKind(Kind):
    alone: str = ""  # the folder of its machine without a drum, if the usual two spindles do not suit it
    may_lock: bool = False  # its own friction may hold the load, and then more than the brake would

    sizing: "ClassVar[Module[protocols.ReducerSizing]]" = Module("sizing")

    figures: "ClassVar[Module[protocols.ReducerFigures]]" = Module("figures")

    coaxial: "ClassVar[Module[protocols.CoaxialAssembly]]" = Module("assembly")
    crossed: "ClassVar[Module[protocols.CrossedAssembly]]" = Module("assembly")

    kit_sizing: "ClassVar[Module[protocols.ReducerKitSizing]]" = Module("kit.sizing", "print kit")
    kit_coaxial: "ClassVar[Module[protocols.CoaxialKitAssembly]]" = Module("kit.assembly", "print kit")
    kit_crossed: "ClassVar[Module[protocols.CrossedKitAssembly]]" = Module("kit.assembly", "print kit")

    studies: "ClassVar[Module[protocols.ReducerStudies]]" = Module("studies", optional="stress studies")
