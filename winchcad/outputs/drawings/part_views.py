"""A part's views, and the dimensions on each. All are in its datum frame."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from winchcad.core.machine import Matrix
from winchcad.core.solids.surfaces import Vector
from winchcad.outputs.drawings import dimensions
from winchcad.outputs.drawings.holes import Pattern
from winchcad.outputs.drawings.layout import Panel, panel
from winchcad.outputs.drawings.outlines import Outline
from winchcad.outputs.drawings.paper import Arc, Box, Line, Mark, Pen
from winchcad.outputs.drawings.projection import Picture
from winchcad.outputs.drawings.turning import Turning

# From the datum frame into a view: x to the right, y up and z towards the viewer.
FROM_SIDE: Matrix = np.array([[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1]], dtype=np.float64)
FROM_ABOVE: Matrix = np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]], dtype=np.float64)
_OVERRUN = 3  # of a centre line, on paper
_MOST_ORDINATES = 12
_BORE = 20  # mm; a smaller hole from the side is placed by the table alone


def _flat(point: Vector, view: Matrix) -> complex:
    return complex(*(view[:2, :3] @ point))


def _centre_line(start: complex, end: complex) -> Line:
    way = (end - start) / abs(end - start)
    return Line((start - _OVERRUN * way, end + _OVERRUN * way), Pen.CENTRE)


def _hole_axes(
    patterns: Sequence[Pattern], view: Matrix, scale: float, *, cut: bool = False
) -> Iterator[Line]:
    for hole in (hole for pattern in patterns for hole in pattern.holes):
        ends = [each.at(end) for each, _ in hole.steps for end in (each.start, each.end)]
        far = max(ends, key=lambda end: float((end - hole.entry) @ hole.way))
        if cut and max(abs(view[2, :3] @ each) for each in (hole.entry, far)) > 0.01:
            continue
        start, end = scale * _flat(hole.entry, view), scale * _flat(far, view)
        if abs(end - start) > 0.01:
            yield _centre_line(start, end)
        else:
            reach = scale * max(each.diameter for each, _ in hole.steps) / 2 + 1
            yield from (Line((start - reach * way, start + reach * way)) for way in (1, 1j))


def _from_axis(points: dict[float, complex], box: Box, scale: float, *, upright: bool) -> Iterator[Mark]:
    """Ordinates of points on paper, given by their distances from the axis. The axis alone needs none."""
    wanted = list(({0: 0j} | points).values())
    return dimensions.ordinates(wanted if len(wanted) > 1 else [], 0, box, scale, upright=upright)


def _threads(turning: Turning, scale: float) -> Iterator[Line]:
    """A thread is drawn as its core, so a thin line stands for its other diameter."""
    for each in turning.diameters:
        for side in (-0.5, 0.5) if each.thread else ():
            yield Line(tuple(scale * complex(z, side * each.thread) for z in (each.start, each.end)))


@dataclass(frozen=True)
class AxialView:
    """With an axis across it."""

    picture: Picture
    turning: Turning
    caption: str
    patterns: Sequence[Pattern] = ()
    outlines: Sequence[Outline] = ()
    cut: bool = True

    def at(self, scale: float) -> Panel:
        box, levels = self.picture.box.scaled(scale), [scale * level for level in self.turning.levels]
        flags = [(scale * at, words) for at, words in self.turning.edges]
        for pattern in self.patterns:
            hole = min(pattern.holes, key=lambda each: (not each.in_section, -each.entry[1]))
            if not hole.axial and (hole.in_section or not self.cut):
                flags.append((scale * _flat(hole.entry, FROM_SIDE), f"{pattern.tag}: {pattern.size}"))
        flags += ((scale * _flat(each.mark, FROM_SIDE), each.tag) for each in self.outlines if not each.axial)
        marks: list[Mark] = [_centre_line(complex(box.low.real), complex(box.high.real))]
        marks += _hole_axes(self.patterns, FROM_SIDE, scale, cut=self.cut)
        marks += _threads(self.turning, scale)
        marks += dimensions.diameters(self.turning.diameters, flags, box, scale)
        if len(levels) == 2:
            marks.append(dimensions.linear(levels[0], levels[1], box.low.imag - 9, scale))
        else:
            marks += dimensions.ordinates(levels, complex(0, levels[0].imag), box, scale)
        return panel(self.picture, marks, self.caption, scale)


@dataclass(frozen=True)
class EndView:
    picture: Picture
    patterns: Sequence[Pattern]
    outlines: Sequence[Outline]
    extremes: Sequence[complex]  # its leftmost, rightmost, lowest and highest points; none if it is round

    def _places(self, box: Box, scale: float) -> Iterator[Mark]:
        centres = [
            spoke for each in self.patterns if each.holes[0].axial and not each.even for spoke in each.spokes
        ]
        bores = [hole for each in self.patterns for hole in each.holes if hole.first.diameter > _BORE]
        for upright, extremes in ((False, self.extremes[:2]), (True, self.extremes[2:])):
            crossing = [complex(*hole.entry[:2]) for hole in bores if abs(hole.way[int(not upright)]) > 0.999]
            for chosen in ((*centres, *crossing, *extremes), (*crossing, *extremes)):
                points = {round((at / (1j if upright else 1)).real, 2): scale * at for at in chosen}
                if len(points) <= _MOST_ORDINATES:
                    yield from _from_axis(points, box, scale, upright=upright)
                    break

    def at(self, scale: float) -> Panel:
        box = self.picture.box.scaled(scale)
        marks: list[Mark] = [
            _centre_line(complex(box.low.real), complex(box.high.real)),
            _centre_line(1j * box.low.imag, 1j * box.high.imag),
            *_hole_axes(self.patterns, np.eye(4), scale),
            *self._places(box, scale),
        ]
        rims = (each.hidden for each in self.outlines if each.hidden)
        marks += (Line(tuple(scale * at for at in rim), Pen.HIDDEN) for rim in rims)
        labels = [(scale * complex(*each.mark[:2]), each.tag) for each in self.outlines if each.axial]
        circles = set()
        for pattern in (each for each in self.patterns if each.holes[0].axial):
            radius = min(each.diameter for each, _ in pattern.holes[0].steps) / 2
            spoke = min(pattern.spokes, key=lambda each: each.real - 0.3 * each.imag)
            labels.append(
                (scale * (spoke + cmath.rect(radius, 0.9 * math.pi)), f"{pattern.tag}: {pattern.size}")
            )
            circles |= {round(abs(spoke), 4)} if pattern.even else set()
        for pattern in self.patterns:
            if not any(hole.axial or hole.in_section for hole in pattern.holes):
                spoke = min(pattern.spokes, key=lambda each: each.real)
                labels.append((scale * spoke, f"{pattern.tag}: {pattern.size}"))
        level = box.high.imag + 2
        for radius in sorted(circles):
            level += dimensions.STEP
            marks.append(Arc(0, scale * radius, Pen.CENTRE))
            marks.append(dimensions.linear(-scale * radius, scale * radius, level, scale, "Ø<>"))
        if self.extremes:
            left, right = (scale * at for at in self.extremes[:2])
            marks.append(dimensions.linear(left, right, level + dimensions.STEP, scale))
        marks += dimensions.callouts(labels, box.low.real - 6)
        return panel(self.picture, marks, "View from +Z (X right, Y up)", scale)


@dataclass(frozen=True)
class PlanView:
    picture: Picture
    patterns: Sequence[Pattern]

    def at(self, scale: float) -> Panel:
        box = self.picture.box.scaled(scale)
        marks: list[Mark] = [_centre_line(complex(box.low.real), complex(box.high.real))]
        marks += _hole_axes([each for each in self.patterns if not each.holes[0].axial], FROM_ABOVE, scale)
        centres = [
            scale * _flat(hole.entry, FROM_ABOVE)
            for pattern in self.patterns
            for hole in pattern.holes
            if abs(hole.way[1]) > 1 - 1e-9
        ]
        for upright in (False, True) if centres else ():
            points = {round((at / (1j if upright else 1)).real / scale, 2): at for at in centres}
            marks += _from_axis(points, box, scale, upright=upright)
        return panel(self.picture, marks, "View from +Y (Z right, X up)", scale)
