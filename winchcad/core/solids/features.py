"""A shape's record laid flat: each prism and turned section, where it lies, and whether it is cut away."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from winchcad.core.forms import Extruded, Form, Hull, Lobed, Machined, Outline, Pierced, Placed, worked
from winchcad.core.machine import Matrix, shift, turn
from winchcad.core.part import Shape


@dataclass(frozen=True, eq=False)
class Contour:
    """An outline, swept along the z axis of its frame."""

    outline: Outline
    frame: Matrix
    start: float
    end: float
    hollow: bool  # what it encloses is cut away

    @property
    def keyway(self) -> bool:
        return isinstance(self.outline, Lobed) and self.outline.flat and self.hollow

    @property
    def keyseat(self) -> bool:
        """A round-ended slot that is sunk into the part's side."""
        return isinstance(self.outline, Hull) and self.hollow and abs(self.frame[2, 2]) < 1e-9


def _of_form(form: Form, frame: Matrix, hollow: bool) -> Iterator[Contour]:
    match form:
        case Extruded(outline, start, end, holes):
            start, end = sorted((start, end))
            yield Contour(outline, frame, start, end, hollow)
            yield from (Contour(hole, frame, start, end, not hollow) for hole in holes)
        case Placed(inner, x, y, z, tilt, spin):
            yield from _of_form(inner, frame @ (shift(x, y, z) @ turn(spin) @ turn(tilt, "y")), hollow)
        case Pierced(inner, hole, start, end):
            yield from _of_form(inner, frame, hollow)
            yield Contour(hole, frame, start, end, not hollow)
        case Machined(stock, cuts):
            for each in stock:
                yield from _of_form(each, frame, hollow)
            for each in cuts:
                yield from _of_form(each, frame, not hollow)


def contours(shape: Shape) -> list[Contour]:
    """Turned sections are left out: `cylinders` has what remains of them."""
    return list(_of_form(worked(shape).features(), np.eye(4), False))
