"""A part described as a workshop would make it: stock that is turned or extruded, less some cuts.

These are plain records, so describing a part costs nothing until its solid is asked for.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from winchcad.catalog.fasteners import Key, Spline
from winchcad.core.curves.involute import Toothing
from winchcad.core.part import Shape
from winchcad.core.tooth_tables import Frame, ToothTable, involute_table, socket_table

# Two coordinates, and optionally a fillet's radius or, if negative, a chamfer's length.
Corner = tuple[float, float] | tuple[float, float, float]


@dataclass(frozen=True)
class Outline:
    """A closed curve in z = 0. One defined in another module registers with `outlines.outline_wire`."""

    effort: ClassVar[int] = 0  # as a shape's

    def tooth_tables(self) -> Iterable[ToothTable]:
        return ()


@dataclass(frozen=True)
class Circle(Outline):
    diameter: float
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Polygon(Outline):
    corners: tuple[Corner, ...]


@dataclass(frozen=True)
class Hull(Outline):
    """What a string stretched around the circles encloses."""

    circles: tuple[Circle, ...]


@dataclass(frozen=True)
class Lobed(Outline):
    """A circle with straight-sided lobes: a spline, or a bore with its keyway."""

    diameter: float
    count: int
    width: float
    reach: float  # diameter over the lobes
    phase: float = 0
    flat: bool = False  # the lobes end in a line, and not in an arc


@dataclass(frozen=True)
class Toothed(Outline):
    effort = 1

    toothing: Toothing
    phase: float = 0
    socket: bool = False  # the hole that this gear slides into

    def tooth_tables(self) -> Iterable[ToothTable]:
        yield (socket_table if self.socket else involute_table)(self.toothing)


@dataclass(frozen=True)
class Horseshoe(Outline):
    """A retaining ring, open towards +y, with a lug at each end."""

    seat: float  # diameter of its edge in the groove
    free: float  # diameter of its other edge
    lug: float  # diameter over the lugs
    gap: float


@dataclass(frozen=True)
class Wedge(Outline):
    """What is left of a disc, on +x, between two slots that run outwards at ± `half_angle`."""

    outer: float
    inner: float  # diameter at which its point is cut off
    window: float  # the slots' width
    half_angle: float


@dataclass(frozen=True)
class Flatted(Outline):
    """A circle with flats at `flat` from its centre. The first faces +x."""

    diameter: float
    flat: float
    count: int


@dataclass(frozen=True)
class Teardrop(Outline):
    """A circle with a square corner towards `angle`: a level hole whose roof prints without support."""

    circle: Circle
    angle: float


@dataclass(frozen=True)
class Plotted(Outline, ABC):
    """A smooth outline, symmetric about x and y and longest along x, that a drawing gives point by point."""

    @abstractmethod
    def points(self, angles: NDArray[np.float64]) -> NDArray[np.complex128]: ...


@dataclass(frozen=True)
class Extruded:
    outline: Outline
    start: float
    end: float
    holes: tuple[Outline, ...] = ()
    rounding: float = 0  # radius of the edges round its lower face


@dataclass(frozen=True)
class Revolved:
    """A section of (radius, z) corners, turned about the z axis."""

    corners: tuple[Corner, ...]


@dataclass(frozen=True)
class Placed:
    """A form tilted about its y axis, then spun about z, then moved."""

    form: "Form"
    x: float = 0
    y: float = 0
    z: float = 0
    tilt: float = 0
    spin: float = 0


@dataclass(frozen=True)
class Pierced:
    """A form with a hole between two of its flat faces, at these z. The hole must touch nothing else.

    It needs no boolean, so this is the way to put teeth into a part that has other cuts.
    """

    form: "Form"
    hole: Outline
    start: float
    end: float


Change = Callable[["Machined"], "Machined"]


@dataclass(frozen=True)
class Worked(Shape, ABC):
    """A shape that tells the fits, the drawings and the printer which forms it has."""

    @abstractmethod
    def features(self) -> "Machined":
        """The forms whose outlines are fitted and dimensioned."""

    def raw(self) -> "Machined":
        """The forms whose stock gives the ruling section."""
        return self.features()

    def printed(self, change: Change) -> Shape:
        """With that change made to the forms that have its holes."""
        raise TypeError(f"{type(self).__name__} has no printed form")

    def tooth_tables(self, frame: Frame) -> Iterable[ToothTable]:
        """Of the teeth, threads and grooves that its builder adds to those forms."""
        return ()


def worked(shape: Shape) -> Worked:
    if not isinstance(shape, Worked):
        raise TypeError(f"{type(shape).__name__} does not say which forms it has")
    return shape


@dataclass(frozen=True)
class Machined(Worked):
    stock: tuple["Form", ...]
    cuts: tuple["Form", ...] = ()
    shared: bool = False  # it is one solid, which several parts begin with: it is built once

    def features(self) -> "Machined":
        return self

    def printed(self, change: Change) -> Shape:
        return change(self)


@dataclass(frozen=True)
class Blanked(Worked):
    """A machined blank, to which a subclass's builder adds what no form can describe."""

    blank: Machined

    def features(self) -> Machined:
        return self.blank

    def printed(self, change: Change) -> Shape:
        return replace(self, blank=change(self.blank))


Form = Extruded | Revolved | Placed | Pierced | Machined


def machined(stock: Form, *cuts: Form) -> Machined:
    return Machined((stock,), cuts)


def rod(diameter: float, start: float, end: float, x: float = 0, y: float = 0) -> Extruded:
    return Extruded(Circle(diameter, x, y), start, end)


def tube(outer: float, bore: float, start: float, end: float, chamfer: float = 0) -> Revolved:
    return Revolved(
        ((bore / 2, start), (outer / 2, start, -chamfer), (outer / 2, end, -chamfer), (bore / 2, end))
    )


def steps(start: float, *stages: tuple[float, float]) -> tuple[Corner, ...]:
    """One side of a stepped section: from `start`, each stage is a diameter and the z at which it ends."""
    corners: list[Corner] = []
    for diameter, end in stages:
        if abs(end - start) > 1e-9:
            corners += [(diameter / 2, start), (diameter / 2, end)]
            start = end
    return tuple(corners)


def stepped(start: float, *stages: tuple[float, float]) -> Revolved:
    """A solid of stepped diameters: a counterbored hole, or a plain pin."""
    return Revolved(((0, start), *steps(start, *stages), (0, stages[-1][1])))


def radial(form: Form, angle: float, z: float) -> Placed:
    """The form with its own z axis pointing away from the main one, at that angle and height."""
    return Placed(form, z=z, tilt=math.pi / 2, spin=angle)


def at_each(form: Form, points: tuple[tuple[float, float], ...]) -> tuple[Form, ...]:
    return tuple(Placed(form, x, y) for x, y in points)


def rectangle(left: float, right: float, bottom: float, top: float, corner: float = 0) -> Polygon:
    return Polygon(
        ((left, bottom, corner), (right, bottom, corner), (right, top, corner), (left, top, corner))
    )


def splined(spline: Spline, phase: float = 0) -> Lobed:
    return Lobed(spline.minor, spline.count, spline.width, spline.major, phase)


def shaft_spline(spline: Spline) -> Lobed:
    """It centres on its core, so its tips have a clearance."""
    return replace(splined(spline), reach=spline.major - 0.1)


def keyed(bore: float, key: Key) -> Lobed:
    """With its keyway towards +y."""
    return Lobed(bore, 1, key.width, bore + 2 * key.hub_depth, math.pi / 2, flat=True)


def slot(length: float, width: float) -> Hull:
    """Round-ended, along x."""
    return Hull((Circle(width, (width - length) / 2), Circle(width, (length - width) / 2)))
