"""What every sized machine can say of itself, without the CAD kernel."""

from abc import ABC, abstractmethod
from typing import ClassVar

from winchcad.core.beam import Beams
from winchcad.core.kind import MachineKind


class MachineRecord(ABC):
    """All the dimensions of one machine. The outputs reach the rest of its folder through `kind`."""

    kind: ClassVar[MachineKind]

    @property
    @abstractmethod
    def beams(self) -> Beams:
        """The shafts as the sizing rated them, from the output to the input."""
