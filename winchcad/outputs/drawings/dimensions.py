"""Dimensions and leaders, laid out so that no two figures overlap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

from winchcad.core.numerals import number
from winchcad.outputs.drawings.lettering import SIZE, width
from winchcad.outputs.drawings.paper import Box, Dimension, Line, Mark, Text, arrow

STEP = 7  # between dimension lines
PITCH = 4.2  # between figures side by side
_LIFT = 1.1  # of a figure over its line
_NEAR_END = 22  # a diameter this near is brought out past the end


def spread(wishes: Sequence[float], pitch: float) -> list[float]:
    """The nearest places that keep their order and are that far apart."""
    order, gaps = np.argsort(wishes, kind="stable"), pitch * np.arange(len(wishes))
    places = np.empty(len(wishes))
    if len(wishes):
        places[order] = isotonic_regression(np.asarray(wishes, float)[order] - gaps).x + gaps
    return [float(place) for place in places]


def _words(template: str, length: float) -> str:
    return template.replace("<>", number(length))


def _dimension_line(start: complex, end: complex) -> tuple[Mark, ...]:
    way = (end - start) / abs(end - start)
    if abs(end - start) > 7:
        return Line((start, end)), arrow(start, -way), arrow(end, way)
    return Line((start - 4.5 * way, end + 4.5 * way)), arrow(start, way), arrow(end, -way)


def linear(
    first: complex,
    second: complex,
    level: float,
    scale: float,
    template: str = "<>",
    *,
    upright: bool = False,
) -> Dimension:
    """`level` is the dimension line's y, or its x if it is upright."""
    feet = [complex(level, each.imag) if upright else complex(each.real, level) for each in (first, second)]
    marks = list(_dimension_line(*feet))
    for point, foot in zip((first, second), feet, strict=True):
        if abs(foot - point) > 0.01:
            marks.append(Line((point, foot + 1.5 * (foot - point) / abs(foot - point))))
    at = (feet[0] + feet[1]) / 2 + _LIFT * (-1 if upright else 1j)
    words = _words(template, abs(feet[1] - feet[0]) / scale)
    marks.append(Text(at, words, 0.5, upright, masked=True))
    return Dimension("linear", first, second, upright, feet[0], template, tuple(marks))


def _jog(point: complex, edge: float, place: float, rise: float) -> tuple[complex, ...]:
    """From a point up or down past the view's edge, over to its figure's place, and on a little."""
    way = np.sign(rise)
    knee, end = edge + 2 * way, edge + 2 * way + rise
    return point, complex(point.real, knee), complex(place, end), complex(place, end + 1.5 * way)


def _rise(wishes: Sequence[float], places: Sequence[float]) -> float:
    return max([2.0, *(0.35 * abs(wish - place) for wish, place in zip(wishes, places, strict=True))])


def ordinates(
    points: Sequence[complex], datum: complex, box: Box, scale: float, *, upright: bool = False
) -> Iterator[Dimension]:
    """Distances from the datum: across, written under the view, or upright, written to its right."""
    # Upright ones are worked out on a sheet that is turned a quarter clockwise.
    turn = 1j if upright else 1
    turned, edge = [point / turn for point in points], -box.high.real if upright else box.low.imag
    wishes = [point.real for point in turned]
    places = spread(wishes, PITCH)
    rise = _rise(wishes, places)
    for point, place in zip(turned, places, strict=True):
        leader = tuple(turn * each for each in _jog(point, edge, place, -rise))
        words = number(abs(point.real - (datum / turn).real) / scale)
        at = leader[-1] + (complex(0.7, -SIZE / 2) if upright else complex(SIZE / 2, -0.7))
        marks = Line(leader), Text(at, words, 0 if upright else 1, not upright, masked=True)
        yield Dimension("ordinate", datum, turn * point, upright, leader[-1], "<>", marks)


@dataclass(frozen=True)
class Diameter:
    """On a view whose axis lies across, in mm of the machine."""

    size: float
    start: float
    end: float
    template: str = "Ø<>"
    thread: float = 0  # the diameter that the thread reaches, from this one


def _ends(diameter: Diameter, x: float, scale: float) -> tuple[complex, complex]:
    low, high = (scale * side * diameter.size / 2 for side in (-1, 1))
    return complex(x, low), complex(x, high)


def _free_place(diameter: Diameter, taken: Sequence[float], scale: float, room: float) -> float | None:
    start, end = scale * diameter.start, scale * diameter.end
    places = (start + share * (end - start) for share in (0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6))
    return next((x for x in places if all(abs(x - other) >= room for other in taken)), None)


def diameters(
    wanted: Sequence[Diameter], flags: Sequence[tuple[complex, str]], box: Box, scale: float
) -> Iterator[Mark]:
    """Each where it lies if there is room, or else stacked beyond the nearer end.

    `flags` are other words for points of the view. They share the row above it with the narrow diameters.
    """
    stacks: tuple[list[Diameter], list[Diameter]] = [], []
    inside: list[tuple[Diameter, float]] = []
    for each in sorted(wanted, key=lambda diameter: diameter.end - diameter.start):
        left, right = scale * each.start - box.low.real, box.high.real - scale * each.end
        taken = [x for _, x in inside]
        place = _free_place(each, taken, scale, STEP)
        if place is None:
            place = _free_place(each, taken, scale, 1)
        if place is None or min(left, right) < _NEAR_END:
            level = abs(left - right) < 1
            stacks[len(stacks[0]) >= len(stacks[1]) if level else right < left].append(each)
        else:
            inside.append((each, place))
    for side, stack in enumerate(stacks):
        for count, each in enumerate(sorted(stack, key=lambda diameter: diameter.size), 1):
            level_x = box.high.real + 3 + STEP * count if side else box.low.real - 1 - STEP * count
            ends = _ends(each, scale * (each.end if side else each.start), scale)
            yield linear(*ends, level_x, scale, each.template, upright=True)
    raised = []
    for each, x in inside:
        roomy = scale * each.size > width(_words(each.template, each.size)) + 6
        if roomy and all(abs(x - other) >= STEP for rival, other in inside if rival is not each):
            yield linear(*_ends(each, x, scale), x, scale, each.template, upright=True)
        else:
            raised.append((each, _ends(each, x, scale)))
    yield from _raised(raised, flags, box)


def _raised(
    narrow: Sequence[tuple[Diameter, tuple[complex, complex]]], flags: Sequence[tuple[complex, str]], box: Box
) -> Iterator[Mark]:
    labels = [*((ends[1], _words(each.template, each.size)) for each, ends in narrow), *flags]
    wishes = [point.real for point, _ in labels]
    places = spread(wishes, PITCH)
    rise = _rise(wishes, places)
    for index, ((point, words), place) in enumerate(zip(labels, places, strict=True)):
        leader = _jog(point, box.high.imag + 3, place, rise)
        marks = Line(leader), Text(leader[-1] + complex(SIZE / 2, 0.7), words, 0, True, masked=True)
        if index < len(narrow):
            each, ends = narrow[index]
            yield Dimension("linear", *ends, True, ends[0], each.template, (*_dimension_line(*ends), *marks))
        else:
            yield from (*marks, arrow(point, -1j))


def callouts(labels: Sequence[tuple[complex, str]], left: float) -> Iterator[Mark]:
    """In a column that ends at that x, each with a leader to its point."""
    for (point, words), y in zip(labels, spread([point.imag + 3 for point, _ in labels], 5.5), strict=True):
        knee = complex(left, y)
        yield Line((point, knee, knee - width(words) - 1))
        yield arrow(point, point - knee)
        yield Text(knee + complex(-0.5, _LIFT), words, 1)
