"""What is on a sheet, in mm of paper. Points are complex numbers. The DXF and the PDF both render this."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal

from winchcad.outputs.drawings import lettering


class Pen(Enum):
    """A line's width and its dashes, after ISO 128. Each is a layer of the DXF."""

    OUTLINE = 0.35, ()
    FINE = 0.25, ()
    THIN = 0.13, ()
    HIDDEN = 0.18, (2, 1)
    CENTRE = 0.13, (8, 1, 1, 1)
    FRAME = 0.5, ()


@dataclass(frozen=True)
class Line:
    points: tuple[complex, ...]
    pen: Pen = Pen.THIN


@dataclass(frozen=True)
class Arc:
    """Anticlockwise, in radians."""

    at: complex
    radius: float
    pen: Pen = Pen.THIN
    start: float = 0
    sweep: float = math.tau


@dataclass(frozen=True)
class Fill:
    """An arrow's head."""

    points: tuple[complex, ...]


@dataclass(frozen=True)
class Hatch:
    loops: tuple[tuple[complex, ...], ...]
    degrees: float
    spacing: float


@dataclass(frozen=True)
class Text:
    at: complex  # on its baseline
    words: str
    align: float = 0  # the share of it that lies before that point
    upright: bool = False  # it reads from the bottom up
    height: float = lettering.SIZE
    masked: bool = False  # lines that would cross it are blanked out
    warning: bool = False

    @property
    def width(self) -> float:
        return lettering.width(self.words, self.height)

    @property
    def start(self) -> complex:
        return self.at - self.align * self.width * (1j if self.upright else 1)

    @property
    def box(self) -> "Box":
        low, high = -1j * lettering.DESCENT * self.height, complex(self.width, 1.05 * self.height)
        return Box.around(self.start + corner * (1j if self.upright else 1) for corner in (low, high))


@dataclass(frozen=True)
class Dimension:
    """It measures from `first` to `second`, across or up the sheet. `marks` is how it looks."""

    kind: Literal["linear", "ordinate"]
    first: complex
    second: complex
    upright: bool
    line: complex  # a point of the dimension line, or the end of an ordinate's leader
    template: str  # "<>" stands for the figure
    marks: tuple["Mark", ...]


Mark = Line | Arc | Fill | Hatch | Text | Dimension


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def middle(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        """All round, and back to the first."""
        low, high = self.low, self.high
        return low, complex(high.real, low.imag), high, complex(low.real, high.imag), low

    def scaled(self, scale: float) -> "Box":
        return Box(scale * self.low, scale * self.high)


@dataclass(frozen=True)
class Sheet:
    name: str  # of its file
    size: complex
    scale: float  # mm of paper for each of the machine
    marks: tuple[Mark, ...]


def moved(mark: Mark, shift: complex = 0, scale: float = 1) -> Mark:
    """Scaled about the origin, then shifted. Letters and hatching keep their size."""

    def place(points: tuple[complex, ...]) -> tuple[complex, ...]:
        return tuple(scale * point + shift for point in points)

    match mark:
        case Line() | Fill():
            return replace(mark, points=place(mark.points))
        case Arc():
            return replace(mark, at=scale * mark.at + shift, radius=scale * mark.radius)
        case Hatch():
            return replace(mark, loops=tuple(map(place, mark.loops)))
        case Text():
            return replace(mark, at=scale * mark.at + shift)
        case Dimension():
            first, second, line = place((mark.first, mark.second, mark.line))
            marks = tuple(moved(each, shift, scale) for each in mark.marks)
            return replace(mark, first=first, second=second, line=line, marks=marks)


def flattened(marks: Iterable[Mark]) -> Iterator[Mark]:
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


def extreme_points(marks: Iterable[Mark]) -> Iterator[complex]:
    for mark in flattened(marks):
        if isinstance(mark, Line | Fill):
            yield from mark.points
        elif isinstance(mark, Arc):
            yield from (mark.at + mark.radius * 1j**quarter for quarter in range(4))
        elif isinstance(mark, Text):
            yield from (mark.box.low, mark.box.high)


def arrow(tip: complex, towards: complex) -> Fill:
    way = towards / abs(towards)
    return Fill((tip, *(tip - 2.6 * way * cmath.rect(1, side * 0.15) for side in (1, -1))))


def dot(at: complex) -> Fill:
    return Fill(tuple(at + cmath.rect(0.5, step * math.tau / 10) for step in range(10)))
