"""Axes, lines and bars as inline SVG. The style sheet colours them, and the page sets their legends."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from markupsafe import Markup

from winchcad.core.quantities import number

Point = tuple[float, float]
WIDTH, HEIGHT = 340, 200  # of half a printed page's width, so that lettering prints at its nominal size
_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 322, 34, 160


@dataclass(frozen=True)
class Figure:
    title: str
    drawing: Markup
    legend: tuple[tuple[str, str], ...] = ()  # the class of each key, and what it stands for
    remarks: tuple[str, ...] = ()


def text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'


def path(points: Iterable[Point], style: str) -> str:
    return f'<path class="{style}" d="M{" ".join(f"{x:.1f},{y:.1f}" for x, y in points)}"/>'


def box(left: float, top: float, width: float, height: float, style: str) -> str:
    return f'<rect class="{style}" x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}"/>'


def svg(elements: Iterable[str], width: float = WIDTH, height: float = HEIGHT) -> Markup:
    return Markup(f'<svg viewBox="0 0 {width:g} {height:g}">{"".join(elements)}</svg>')


def round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * each for each in (1, 2, 5, 10) if decade * each >= least)


def ticks(low: float, high: float) -> list[float]:
    step = round_step((high - low) / 6)
    return [step * index for index in range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)]


class Chart:
    """Its upright axis starts at nought."""

    def __init__(
        self, across: Point, most: float, names: tuple[str, str], marks: Sequence[float] = ()
    ) -> None:
        self._across, step = across, round_step((most or 1) / 5)
        self._top = step * math.ceil((most or 1) / step)
        self.elements = [text(4, 12, names[1], "start"), text((_LEFT + _RIGHT) / 2, HEIGHT - 4, names[0])]
        for level in ticks(0, self._top):
            y = self.place(0, level)[1]
            self.elements += [
                path([(_LEFT, y), (_RIGHT, y)], "grid" if level else "axis"),
                text(_LEFT - 5, y + 3.5, number(level), "end"),
            ]
        for mark in marks or ticks(*across):
            x = self.place(mark, 0)[0]
            self.elements += [
                path([(x, _BOTTOM), (x, _BOTTOM + 3)], "axis"),
                text(x, _BOTTOM + 21, number(mark)),
            ]

    def place(self, x: float, y: float) -> Point:
        low, high = self._across
        return _LEFT + (x - low) / (high - low) * (_RIGHT - _LEFT), _BOTTOM - y / self._top * (_BOTTOM - _TOP)

    def line(self, points: Iterable[Point], style: str) -> None:
        self.elements.append(path((self.place(*point) for point in points), f"line {style}"))

    def dot(self, point: Point, style: str) -> None:
        x, y = self.place(*point)
        self.elements.append(f'<circle class="dot {style}" cx="{x:.1f}" cy="{y:.1f}" r="2.8"/>')

    def bar(self, x: float, height: float, label: str) -> None:
        (left, top), (right, _) = self.place(x - 0.3, height), self.place(x + 0.3, 0)
        self.elements.append(box(left, top, right - left, _BOTTOM - top, "bar"))
        if label:
            self.elements.append(text((left + right) / 2, top - 4, label))

    def support(self, position: float) -> None:
        x, y = self.place(position, 0)
        self.elements.append(path([(x, y), (x + 5, y + 9), (x - 5, y + 9)], "solid"))

    def load(self, position: float) -> None:
        x, y = self.place(position, self._top)
        self.elements += [
            path([(x, y - 16), (x, y - 8)], "axis"),
            path([(x, y - 2), (x + 3, y - 9), (x - 3, y - 9)], "solid"),
            path([(x, y), (x, _BOTTOM)], "grid"),
        ]

    def drawing(self) -> Markup:
        return svg(self.elements)
