"""How a joint that only one kind of machine has brings its own proof."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import ClassVar

from winchcad.core.joints import Joint
from winchcad.core.machine import Machine
from winchcad.core.proof.bodies import Body, Overlaps
from winchcad.core.proof.findings import Proof
from winchcad.core.proof.kinematics import Equation
from winchcad.core.proof.links import Link


class Stage(IntEnum):
    """The order in which claims are proved."""

    TEETH = auto()
    CONTROLS = auto()
    DRIVE = auto()  # the machine's ratio, which the examination proves itself
    DRIVEN = auto()  # what the output drives in turn


@dataclass(frozen=True, kw_only=True)
class Claim(ABC):
    """One line of `verify`, about all the joints of a machine that name this class."""

    name: ClassVar[str]
    stage: ClassVar[Stage] = Stage.TEETH
    crosses_axes: ClassVar[bool] = False  # the input's axis is square to the output's

    machine: Machine
    bodies: Sequence[Body]  # at rest
    poses: Mapping[str, Sequence[Body]]  # by the words that tell when, "at rest" first
    links: Sequence[Link]
    overlaps: Overlaps

    @abstractmethod
    def proof(self) -> Proof: ...

    def equations(self, locks: Sequence[Link]) -> Iterable[Equation]:
        """How the teeth that were counted tie the parts' speeds. `locks` are the form locks that hold."""
        return ()


@dataclass(frozen=True)
class Claimed(Joint, ABC):
    """A joint that is defined beside its own proof."""

    @abstractmethod
    def claim(self) -> type[Claim]: ...
