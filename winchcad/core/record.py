"""What every sized machine can say of itself, without the CAD kernel."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, ClassVar

from winchcad.core.beam import Beams
from winchcad.core.figures import Figures
from winchcad.core.kind import MachineKind
from winchcad.core.mass import Estimate
from winchcad.core.units import Units
from winchcad.spec.models import Spec

Entries = Mapping[str, Any]  # design.json as `Design.to_dict` gives it
Row = tuple[str, str]  # of the data sheet: a title and its text. With no title it goes on from the one before


def rows_under(title: str, lines: Iterable[str], units: Units) -> Iterator[Row]:
    return (("" if index else title, units.prose(line)) for index, line in enumerate(lines))


def efficiency_row(entries: Entries) -> Row:
    return "Efficiency", f"{100 * entries['efficiency']:.0f} % *"


class MachineRecord(ABC):
    """All the dimensions of one machine. The outputs reach the rest of its folder through `kind`."""

    kind: ClassVar[MachineKind]

    @property
    @abstractmethod
    def beams(self) -> Beams:
        """The shafts as the sizing rated them, from the output to the input."""

    @property
    @abstractmethod
    def estimate(self) -> Estimate | None:
        """Its mass by unit and its size. None where only the solids can tell."""

    @abstractmethod
    def entries(self, spec: Spec, /) -> dict[str, Any]:
        """Its sections of design.json. An entry of None is left out.

        The outputs show the common ones wherever they find them: `reducer`, `rope`, `layers` and `gear`.
        """

    @abstractmethod
    def headline(self, spec: Spec, entries: Entries, units: Units, /) -> str:
        """What it does, in a few words to stand under its name."""

    def rows(self, _entries: Entries, _units: Units, /) -> Iterable[Row]:
        """Its data sheet. `*` marks a generic figure."""
        return ()

    def proviso(self, _entries: Entries, _units: Units, /) -> str:
        """To follow the verdict, if the checks hold at another load than the spec's."""
        return ""

    def figures(self, _spec: Spec, _units: Units, /) -> Figures:
        """What it gives to the report."""
        return Figures()
