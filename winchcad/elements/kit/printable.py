"""Adapts any part's shape to the printer: holes get their allowance, and level ones a pointed roof."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Flatted,
    Form,
    Lobed,
    Machined,
    Outline,
    Pierced,
    Placed,
    Revolved,
    Teardrop,
    worked,
)
from winchcad.core.part import Direction, Shape

Vector = tuple[float, float, float]


def grown(hole: Outline, growth: float) -> Outline:
    """By that much on its diameter. Teeth have their own play, and a pocket or a window needs none."""
    match hole:
        case Circle():
            return replace(hole, diameter=hole.diameter + growth)
        case Flatted():
            return replace(hole, diameter=hole.diameter + growth, flat=hole.flat + growth / 2)
        case Lobed():
            return replace(
                hole, diameter=hole.diameter + growth, width=hole.width + growth, reach=hole.reach + growth
            )
        case _:
            return hole


def _inside(placed: Placed, up: Vector) -> Vector:
    """The direction `up`, in the frame of the form that is placed."""
    x, y, z = up
    cosine, sine = math.cos(placed.spin), math.sin(placed.spin)
    x, y = x * cosine + y * sine, y * cosine - x * sine
    cosine, sine = math.cos(placed.tilt), math.sin(placed.tilt)
    return x * cosine - z * sine, y, x * sine + z * cosine


def _widened(corner: Corner, growth: float) -> Corner:
    radius = corner[0] + growth / 2 if corner[0] > 0 else corner[0]  # one on the axis stays there
    return radius, corner[1], corner[2] if len(corner) == 3 else 0


def _cuts(cut: Form, up: Vector, growth: float) -> Iterator[Form]:
    level = abs(up[2]) < 1e-6
    match cut:
        case Placed(inner):
            yield from (replace(cut, form=each) for each in _cuts(inner, _inside(cut, up), growth))
        case Extruded(outline):
            hole = grown(outline, growth)
            roofed = Teardrop(hole, math.atan2(up[1], up[0])) if level and isinstance(hole, Circle) else hole
            yield replace(cut, outline=roofed)
        case Revolved(corners) if level:
            for start, end in pairwise(corners):
                if start[0] == end[0] > 0:
                    yield from _cuts(Extruded(Circle(2 * start[0]), start[1], end[1]), up, growth)
        case Revolved(corners):
            yield Revolved(tuple(_widened(corner, growth) for corner in corners))
        case _:
            yield cut


def _stock(form: Form, up: Vector, growth: float) -> Form:
    match form:
        case Extruded():
            return replace(form, holes=tuple(grown(hole, growth) for hole in form.holes))
        case Placed(inner):
            return replace(form, form=_stock(inner, _inside(form, up), growth))
        case Pierced(inner, hole):
            return replace(form, form=_stock(inner, up, growth), hole=grown(hole, growth))
        case Machined():
            return _machined(form, up, growth)
        case Revolved(corners):
            bore = min(corner[0] for corner in corners)
            return Revolved(
                tuple(_widened(corner, growth) if corner[0] == bore else corner for corner in corners)
            )


def _machined(shape: Machined, up: Vector, growth: float) -> Machined:
    return Machined(
        tuple(_stock(form, up, growth) for form in shape.stock),
        tuple(each for cut in shape.cuts for each in _cuts(cut, up, growth)),
    )


def printable(shape: Shape, up: Direction, allowance: float) -> Shape:
    return worked(shape).printed(lambda forms: _machined(forms, up, allowance))
