"""A machine as a flat list of placed parts, each with its motion."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from winchcad.core.joints import Joint, Role
from winchcad.core.marks import Mark
from winchcad.core.part import Part, Shape, Supply
from winchcad.core.process import Process

Matrix = NDArray[np.float64]  # 4 × 4, rigid
Motion = Callable[[float], Matrix]  # of the input shaft's angle, in radians
MAIN_LANE = "main"  # along the machine's axis


def shift(x: float = 0, y: float = 0, z: float = 0) -> Matrix:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def turn(angle: float, axis: str = "z") -> Matrix:
    first, second = {"x": (1, 2), "y": (2, 0), "z": (0, 1)}[axis]
    matrix = np.eye(4)
    matrix[first, first] = matrix[second, second] = np.cos(angle)
    matrix[second, first] = np.sin(angle)
    matrix[first, second] = -np.sin(angle)
    return matrix


# Machines are laid out with z along their axis, y up and the rope leaving towards +x.
TO_WORLD: Matrix = np.array([[0, 0, -1, 0], [-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]], dtype=np.float64)


def still(_angle: float) -> Matrix:
    return np.eye(4)


def spinning(rate: float) -> Motion:
    """Turning about the z axis, `rate` times as fast as the input."""
    return lambda angle: turn(rate * angle)


@runtime_checkable
class Bending(Protocol):
    """The shape of a part that is `Flexing`."""

    def bent(self, crest: float) -> Shape: ...


@dataclass(frozen=True)
class Flexing:
    """A wave runs round the part. Its file shows it round, and the assembly shows it bent for each pose."""

    rate: float  # of its wave about its own z axis, over the input's


@dataclass(frozen=True, eq=False)
class Placement:
    path: str  # in the tree, such as "gearbox/stage_1/planet_2"
    part: Part
    place: Matrix
    motion: Motion = still
    joints: tuple[Joint, ...] = ()
    role: Role | None = None
    release: Matrix | None = None  # how it moves, in its own frame, when the clutch is thrown out
    idles: bool = False  # it can turn, though the input does not turn it
    flexing: Flexing | None = None
    axis: Matrix | None = None  # a frame whose z axis it turns about, if that is not the machine's
    carried: bool = False  # that axis goes round the machine's with the input
    trails: bool = False  # it is moved by the drum, and so also when that runs free
    side: str = ""  # the end plate that it belongs to, in a unit that has two
    lane: str = ""  # the line that an exploded view spreads it along, if that is not its shaft
    fitting: bool = False  # an exploded view leaves it near the part that it is fitted to
    job: str = ""  # what a kit's screw, insert or bearing is there for, within its group
    marks: tuple[Mark, ...] = ()

    def joined(self, *joints: Joint) -> "Placement":
        return replace(self, joints=self.joints + joints)

    def marked(self, *marks: Mark) -> "Placement":
        return replace(self, marks=self.marks + marks)

    def serving(self, role: Role) -> "Placement":
        return replace(self, role=role)

    def bent(self, crest: float) -> "Placement":
        """With its wave's crest at that angle, in its own frame."""
        shape = self.part.shape
        assert isinstance(shape, Bending)
        return replace(self, part=replace(self.part, shape=shape.bent(crest)))

    def shaped(self, angle: float) -> "Placement":
        return self.bent(self.flexing.rate * angle) if self.flexing else self

    def pose(self, angle: float) -> Matrix:
        return self.motion(angle) @ self.place

    def gait(self, angles: Iterable[float] = (1.0, 100.0)) -> bytes:
        """Equal for parts that are as one body at these angles, though each has a motion of its own."""
        return (np.array([self.motion(angle) for angle in angles]).round(5) + 0.0).tobytes()


def grouped(group: str, placements: Iterable[Placement], frame: Matrix | None = None) -> Iterator[Placement]:
    """The placements under one node of the tree, carried with their motion into `frame`."""
    for placement in placements:
        path = f"{group}/{placement.path}" if group else placement.path
        if frame is None:
            yield replace(placement, path=path)
        else:
            motion = _seen_from(frame, placement.motion)
            axis = None if placement.axis is None else frame @ placement.axis
            yield replace(placement, path=path, place=frame @ placement.place, motion=motion, axis=axis)


def aside(group: str, placements: Iterable[Placement], frame: Matrix) -> Iterator[Placement]:
    """Like `grouped`, for parts on a shaft whose axis is the frame's z and not the machine's.

    All that turns together must have that axis the same way round.
    """
    return grouped(group, (replace(each, axis=np.eye(4)) for each in placements), frame)


def _seen_from(frame: Matrix, motion: Motion) -> Motion:
    back = np.linalg.inv(frame)
    return motion if motion is still else lambda angle: frame @ motion(angle) @ back


@dataclass(frozen=True, kw_only=True)
class Machine:
    """Z is up. A winch's or reducer's axis is the X axis, and the rope leaves towards −Y.

    A lone part stays as it is made, with its axis along Z.
    """

    name: str
    placements: tuple[Placement, ...]
    supplies: tuple[Supply, ...] = ()
    ratio: float | None = None  # as the design states it: input turns for each of the output
    process: Process | None = None  # of a kit for a printer
    steps: tuple[str, ...] = ()  # in which that kit goes together

    def pose(self, degrees: float) -> list[tuple[Placement, Matrix]]:
        """Where every part is when the input shaft has turned by that angle."""
        angle = np.radians(degrees)
        return [(placement.shaped(angle), placement.pose(angle)) for placement in self.placements]

    def rigid(self) -> "Machine":
        """With a flexing part round in every pose, as it is made."""
        return replace(self, placements=tuple(replace(each, flexing=None) for each in self.placements))

    def drawn_parts(self, *poses: float) -> list[Part]:
        """Those that the assembly shows at these angles of the input, in degrees."""
        return list(dict.fromkeys(placement.part for degrees in poses for placement, _ in self.pose(degrees)))

    def quantities(self) -> dict[Part, int]:
        return dict(Counter(placement.part for placement in self.placements))
