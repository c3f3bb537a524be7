"""The ruling section of a part's stock, from its record. Leaving out the cuts errs on the safe side."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from winchcad.catalog.materials import Material, weakest
from winchcad.core import forms
from winchcad.core.part import Shape

_GRID = 24  # points each way, at which a turned section's thickness is tried


def _spans(outline: forms.Outline) -> list[float]:
    """Its extent each way. One that is not known counts as endless."""
    match outline:
        case forms.Circle(diameter):
            return [diameter] * 2
        case forms.Lobed():
            return [outline.reach] * 2
        case forms.Toothed(toothing):
            return [toothing.tip] * 2
        case forms.Polygon(corners):
            return list(np.ptp([corner[:2] for corner in corners], axis=0))
        case forms.Hull(circles):
            ends = [
                (c.x + way * c.diameter / 2, c.y + way * c.diameter / 2) for c in circles for way in (-1, 1)
            ]
            return list(np.ptp(ends, axis=0))
    return [math.inf] * 2


def _thickness(section: forms.Revolved) -> float:
    """Of the largest ball in it."""
    starts = np.array([complex(*corner[:2]) for corner in section.corners])
    sides = np.roll(starts, -1) - starts

    def across(values: NDArray[np.float64]) -> NDArray[np.float64]:
        levels = np.unique(values)
        return np.append(np.linspace(levels[0] + 1e-6, levels[-1], _GRID), (levels[1:] + levels[:-1]) / 2)

    offsets = (across(starts.real)[:, None] + 1j * across(starts.imag)).reshape(-1, 1) - starts
    inside = abs(np.angle(np.roll(offsets, -1, axis=1) * offsets.conj()).sum(axis=1)) > math.pi
    # The axis is no surface.
    faces = (abs(sides) > 0) & ((starts.real > 0) | (sides.real != 0))
    offsets, sides = offsets[inside][:, faces], sides[faces]
    distances = abs(offsets - sides * np.clip((offsets / sides).real, 0, 1))
    return 2 * float(distances.min(axis=1).max(initial=0))


def _blanks(form: forms.Form) -> Iterator[tuple[float, float]]:
    """The diameter of each piece as a bar, and its thickness as a plate or a wall."""
    match form:
        case forms.Extruded(outline, start, end):
            thickness, width, _ = sorted((*_spans(outline), abs(end - start)))
            yield width, thickness
        case forms.Revolved(corners):
            yield 2 * max(corner[0] for corner in corners), _thickness(form)
        case forms.Placed(inner) | forms.Pierced(inner):
            yield from _blanks(inner)
        case forms.Machined(stock):
            for each in stock:
                yield from _blanks(each)


def in_stock(material: Material, shape: Shape) -> Material:
    """With the strengths of the thickest piece of that shape's stock."""
    sizes = list(_blanks(forms.worked(shape).raw()))
    return weakest(*(material.in_stock(*size) for size in sizes or [(0, 0)]))
