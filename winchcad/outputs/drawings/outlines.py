"""Splines, keyways, pockets and plates' outlines, in words and coordinates, from the part's own record."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from winchcad.catalog.fasteners import keyseat_fillet
from winchcad.core.forms import Circle, Hull, Lobed, Plotted, Polygon, Wedge
from winchcad.core.machine import Matrix
from winchcad.core.numerals import number, point
from winchcad.core.part import Shape
from winchcad.core.solids.features import Contour, contours
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.outlines import corner_path, hull_path, true_corners
from winchcad.core.solids.surfaces import Vector, cylinders
from winchcad.outputs.drawings.datum import placed
from winchcad.outputs.drawings.holes import AXES, direction

_MOST_CORNERS = 14
_OVAL_ANGLES = range(0, 91, 10)


@dataclass(frozen=True, eq=False)
class Outline:
    tag: str
    words: str
    mark: Vector  # a point of it, in the datum frame
    axial: bool
    hidden: tuple[complex, ...] = ()  # the rim of a pocket that the view from +Z does not look into


@dataclass(frozen=True)
class _Swept:
    """A contour in the datum frame."""

    contour: Contour
    frame: Matrix
    low: float  # along its own axis, within the part
    high: float

    @property
    def axis(self) -> int | None:
        largest = int(abs(self.frame[:3, 2]).argmax())
        return largest if abs(self.frame[largest, 2]) > 1 - 1e-9 else None

    def at(self, where: complex, height: float | None = None) -> Vector:
        return placed(np.array([where.real, where.imag, self.low if height is None else height]), self.frame)

    def place(self, where: complex) -> str:
        return point(self.at(where) if self.axis is None else np.delete(self.at(where), self.axis))

    def angle(self, own: float, every: float = 360) -> str:
        spoke = self.at(cmath.rect(1, own)) - self.at(0)
        return f"{number(round(math.degrees(math.atan2(spoke[1], spoke[0])), 3) % every)}°"

    @property
    def extent(self) -> str:
        if self.axis is None:
            return f"{number(self.high - self.low)} towards {direction(self.frame[:3, 2])}"
        low, high = sorted(float(self.at(0, height)[self.axis]) for height in (self.low, self.high))
        return f"{AXES[self.axis]} {number(low)} to {number(high)}"

    @property
    def plane(self) -> str:
        return f"({', '.join(letter for axis, letter in enumerate(AXES) if axis != self.axis)})"


def _lobed(swept: _Swept, lobed: Lobed) -> tuple[str, complex]:
    mark, first = cmath.rect(lobed.reach / 2, lobed.phase), swept.angle(lobed.phase, 360 / lobed.count)
    if swept.contour.keyway and lobed.count == 1:
        height = number((lobed.diameter + lobed.reach) / 2)
        return f"Keyway {number(lobed.width)} JS9 wide, {height} +0.2/0 across the bore, at {first}", mark
    sizes = "×".join(number(each) for each in (lobed.count, lobed.diameter, lobed.reach))
    kind = f"{'Slots' if swept.contour.hollow else 'Teeth'} {number(lobed.width)}"
    grade = "H9" if swept.contour.hollow else "f9"
    return f"Straight-sided spline {sizes}. {kind} {grade} wide, from {first}", mark


def _keyseat(swept: _Swept, hull: Hull) -> tuple[str, complex]:
    width, ends = hull.circles[0].diameter, [swept.at(complex(each.x, each.y)) for each in hull.circles]
    low, high = sorted(float(end[2]) for end in ends)
    floor = number(float((ends[0] - swept.at(0, 0)) @ swept.frame[:3, 2]))
    side = math.degrees(math.atan2(swept.frame[1, 2], swept.frame[0, 2])) % 360
    extent = f"Z {number(low - width / 2)} to {number(high + width / 2)}"
    return (
        f"Keyseat {number(width)} N9 wide, round-ended, {extent}, "
        f"its floor {floor} 0/−0.2 from the axis with R{keyseat_fillet(width):g} corners (no less), "
        f"at {number(side)}°",
        0,
    )


def _polygon(swept: _Swept, polygon: Polygon) -> tuple[str, complex]:
    corners = true_corners(polygon.corners)
    mark = (corners[0][0] + corners[1][0]) / 2
    if len(corners) > _MOST_CORNERS:
        return f"{len(corners)} corners: take it from the STEP file", mark

    def rounding(size: float) -> str:
        return "" if not size else f" R{number(size)}" if size > 0 else f" chamfer {number(-size)}"

    alike = len({size for _, size in corners}) == 1
    listed = " ".join(swept.place(at) + rounding(0 if alike else size) for at, size in corners)
    return f"corners {swept.plane}{rounding(corners[0][1] if alike else 0)}: {listed}", mark


def _hull(swept: _Swept, hull: Hull) -> tuple[str, complex]:
    circles = [(complex(each.x, each.y), each.diameter / 2) for each in hull.circles]
    centre, radius = min(circles, key=lambda circle: circle[0].real - circle[1])
    listed = ", ".join(f"R{number(size)} at {swept.place(at)}" for at, size in circles)
    return f"tangents around {swept.plane} {listed}", centre - radius


def _oval(swept: _Swept, oval: Plotted) -> tuple[str, complex]:
    points = oval.points(np.radians(_OVAL_ANGLES))
    listed = ", ".join(f"{number(math.degrees(cmath.phase(at)))}° R{abs(at):.3f}" for at in points)
    words = f"Oval ±0.01 *, symmetric both ways. From its crest at {swept.angle(0, 180)}: {listed}"
    return words, complex(points[3])


def _described(swept: _Swept, bare: bool) -> tuple[str, complex] | None:
    """`bare` tells that a circle has left no round face, and so is in no other table."""
    outline, kind = swept.contour.outline, "Cut-out" if swept.contour.hollow else "Outline"
    match outline:
        case Hull() if swept.contour.keyseat:
            return _keyseat(swept, outline)
        case Lobed():
            words, mark = _lobed(swept, outline)
        case Plotted():
            words, mark = _oval(swept, outline)
        case Polygon() | Hull():
            words, mark = _polygon(swept, outline) if isinstance(outline, Polygon) else _hull(swept, outline)
            words = f"{kind}, {words}"
        case Circle(diameter, x, y) if bare:
            mark = complex(x, y)
            words = f"{kind}, Ø{number(diameter)} at {swept.plane} {swept.place(mark)}"
        case _:
            return None
    return f"{words}; {swept.extent}", mark


def _posts(every: list[_Swept]) -> Iterator[tuple[str, Vector]]:
    equals: dict[tuple[Wedge, str], list[_Swept]] = {}
    for swept in every:
        if isinstance(swept.contour.outline, Wedge):
            equals.setdefault((swept.contour.outline, swept.extent), []).append(swept)
    for (wedge, extent), (first, *others) in equals.items():
        pitch = 360 / (1 + len(others))
        sides = f"sides {number(wedge.window / 2)} inside radii at ±{number(math.degrees(wedge.half_angle))}°"
        yield (
            f"{1 + len(others)} sectors, every {number(pitch)}° from {first.angle(0, pitch)}: "
            f"Ø{number(wedge.outer)} to a chord on Ø{number(wedge.inner)}, {sides}; {extent}",
            # Leaders come from the left.
            min((each.at(wedge.outer / 2) for each in (first, *others)), key=lambda at: at[0] - 0.3 * at[1]),
        )


def _hidden_rim(swept: _Swept, top: float) -> tuple[complex, ...]:
    outline = swept.contour.outline
    if not (isinstance(outline, Polygon | Hull) and swept.contour.hollow and swept.axis == 2):
        return ()
    if max(swept.at(0, height)[2] for height in (swept.low, swept.high)) > top - 0.1:
        return ()
    path = corner_path(outline.corners) if isinstance(outline, Polygon) else hull_path(outline)
    rim = [at for step in path for at in step if at is not None]
    return tuple(complex(*swept.at(at)[:2]) for at in (*rim, *rim[:1]))


def outlines(shape: Shape, frame: Matrix) -> list[Outline]:
    points, every = mesh(shape).placed(frame), []
    for contour in contours(shape):
        own = frame @ contour.frame
        heights = (points - own[:3, 3]) @ own[:3, 2]
        low, high = max(contour.start, float(heights.min())), min(contour.end, float(heights.max()))
        every.append(_Swept(contour, own, low, high))
    sizes = {
        whole: {round(each.diameter, 2) for each in cylinders(shape) if each.round == whole}
        for whole in (True, False)
    }
    found: dict[str, tuple[Vector, bool, tuple[complex, ...]]] = {
        words: (mark, True, ()) for words, mark in _posts(every)
    }
    for swept in every:
        outline = swept.contour.outline
        bare = isinstance(outline, Circle) and round(outline.diameter, 2) in sizes[False] - sizes[True]
        if described := _described(swept, bare):
            middle = swept.low if swept.contour.keyseat else (swept.low + swept.high) / 2
            mark = swept.at(described[1], middle)
            # A cut may reach far beyond the part.
            if bare or (mark < points.min(axis=0) - 0.1).any() or (mark > points.max(axis=0) + 0.1).any():
                mark = points[np.linalg.norm(np.cross(points - mark, swept.frame[:3, 2]), axis=1).argmin()]
            found[described[0]] = mark, swept.axis == 2, _hidden_rim(swept, float(points[:, 2].max()))
    return [Outline(f"F{count}", words, *rest) for count, (words, rest) in enumerate(found.items(), 1)]
