"""What a lathe makes about one axis: diameters, shoulders, chamfers and radii, from the solid's faces."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from winchcad.core.machine import Matrix
from winchcad.core.numerals import number
from winchcad.core.part import Shape
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.surfaces import OFF_ROUND, SAME, Vector, blends, cylinders, flats
from winchcad.outputs.drawings.datum import on_axis
from winchcad.outputs.drawings.dimensions import Diameter
from winchcad.outputs.fits import Seat, Seats

_LONGEST_CHAMFER = 3  # mm


@dataclass(frozen=True)
class Turning:
    """Points are z + iy, on the view that has the axis across it."""

    diameters: tuple[Diameter, ...]
    levels: tuple[complex, ...]
    edges: tuple[tuple[complex, str], ...]  # chamfers and radii


def _template(seat: Seat, count: int) -> str:
    words = f"{seat.thread} (Ø<>)" if seat.thread else f"Ø<> {seat.fit.grade}" if seat.fit else "Ø<>"
    return f"{count}× {words}" if count > 1 else words


def _diameters(shape: Shape, frame: Matrix, seats: Seats) -> Iterator[Diameter]:
    equals: dict[tuple[float, bool, str], list[tuple[float, float, float, Seat]]] = {}
    for index, own in enumerate(cylinders(shape)):
        each, seat = own.moved(frame), seats.get(index, Seat())
        if each.round and on_axis(each):
            key = round(each.diameter, 3), each.bore, _template(seat, 1)
            equals.setdefault(key, []).append((each.diameter, each.start, each.end, seat))
    for (_, _, template), found in equals.items():
        # Each seat has its own figure, so that nobody has to guess where the fit holds.
        alone = template != "Ø<>" and len(found) <= 4
        for size, start, end, seat in found if alone else [max(found, key=lambda each: each[2] - each[1])]:
            nominal = re.search(r"[\d.]+", seat.thread)
            other = float(nominal[0]) if nominal and float(nominal[0]) > size + SAME else 0
            yield Diameter(size, start, end, _template(seat, 1 if alone else len(found)), other)


def _lowest(points: Vector) -> complex:
    """Of a face that is square to the axis, preferring where the section cuts it."""
    near = points[abs(points[:, 0]) < 0.15 * abs(points[:, :2]).max() + SAME]
    return complex(points[0, 2], (near if len(near) else points)[:, 1].min())


def turning(shape: Shape, frame: Matrix, seats: Seats, holes: Collection[int]) -> Turning:
    """`holes` are faces that a table describes. Their floors get no figure here."""
    surface = mesh(shape)
    points = surface.placed(frame)
    starts = np.searchsorted(surface.faces, np.arange(surface.faces.max() + 2))
    drilled = np.zeros(len(points), bool)
    drilled[surface.triangles[np.isin(surface.faces, list(holes))]] = True

    def corners(face: int) -> np.ndarray[tuple[int], np.dtype[np.intp]]:
        return np.unique(surface.triangles[starts[face] : starts[face + 1]])

    levels: dict[float, complex] = {}

    def level(at: complex) -> None:
        key = round(at.real + OFF_ROUND, 2)
        levels[key] = min(at, levels.get(key, at), key=lambda each: each.imag)

    for flat in (each.moved(frame) for each in flats(shape)):
        if abs(flat.normal[2]) > 1 - 1e-9 and not drilled[own := corners(flat.face)].all():
            level(complex(flat.point[2], _lowest(points[own]).imag))
    for end in (points[:, 2].argmin(), points[:, 2].argmax()):
        if all(abs(points[end, 2] - each) > 0.05 for each in levels):
            level(complex(points[end, 2], points[end, 1]))

    diameters, edges = list(_diameters(shape, frame, seats)), {}
    for blend in (each for each in blends(shape) if each.lies_on_z(frame)):
        own = corners(blend.face)
        z, radii = points[own, 2], np.hypot(points[own, 0], points[own, 1])
        angles = np.sort(np.arctan2(points[own, 1], points[own, 0]))
        if not blend.radius and np.diff(np.r_[angles, angles[0] + math.tau]).max() > 3:
            continue  # the run-out of a thread
        length, rise = float(np.ptp(z)), float(np.ptp(radii))
        middle = complex(z.min() + length / 2, radii.min() + rise / 2)
        if blend.radius:
            words = f"R{number(blend.radius)}"
        elif abs(length - rise) < 0.01 and length < _LONGEST_CHAMFER:
            words = f"{number(length)}×45°"
        elif max(length, rise) < 1.5:
            words = f"{number(length)}×{number(math.degrees(math.atan2(rise, length)), 0)}°"
        else:
            for end in (z.argmin(), z.argmax()):
                at, size = round(float(z[end]), 4), round(2 * float(radii[end]), 4)
                level(complex(at, -size / 2))
                if size > 0.1 and all(abs(size - each.size) > 0.01 for each in diameters):
                    diameters.append(Diameter(size, at, at))
            continue
        edges[round(middle.real, 1), round(middle.imag, 1)] = middle, words
    return Turning(tuple(diameters), tuple(levels[key] for key in sorted(levels)), tuple(edges.values()))
