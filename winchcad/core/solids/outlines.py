"""Outlines as wires in z = 0."""

import cmath
import math
from collections.abc import Sequence
from functools import singledispatch

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Ax2, gp_Circ, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Wire

from winchcad.core import forms
from winchcad.core.curves.polygons import convex_hull
from winchcad.core.solids.teeth import socket_wire, tooth_wire

# A path is a closed list of (start, point on the arc or None for a line); each piece ends at the next start.
Path = list[tuple[complex, complex | None]]
_SAME = 1e-6


@singledispatch
def outline_wire(outline: forms.Outline) -> TopoDS_Wire:
    """Counter-clockwise."""
    match outline:
        case forms.Circle(diameter, x, y):
            circle = gp_Circ(gp_Ax2(gp_Pnt(x, y, 0), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0)), diameter / 2)
            return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(circle).Edge()).Wire()
        case forms.Toothed(toothing, phase, socket):
            return (socket_wire if socket else tooth_wire)(toothing, phase)
        case forms.Polygon(corners):
            return path_wire(corner_path(corners))
        case forms.Hull():
            path = hull_path(outline)
            # One circle may hold all the others.
            largest = max(outline.circles, key=lambda each: each.diameter)
            return path_wire(path) if path else outline_wire(largest)
        case forms.Lobed():
            return path_wire(_lobed_path(outline))
        case forms.Wedge():
            return path_wire(_wedge_path(outline))
        case forms.Horseshoe():
            return path_wire(_horseshoe_path(outline))
        case forms.Flatted():
            return path_wire(_flatted_path(outline))
        case forms.Teardrop():
            return path_wire(_teardrop_path(outline))
    raise TypeError(f"no wire is registered for {type(outline).__name__}")


def path_wire(path: Path, *, upright: bool = False) -> TopoDS_Wire:
    """`upright` lays it in the xz plane."""

    def point(value: complex) -> gp_Pnt:
        return gp_Pnt(value.real, 0, value.imag) if upright else gp_Pnt(value.real, value.imag, 0)

    wire = BRepBuilderAPI_MakeWire()
    for (start, via), (end, _) in zip(path, path[1:] + path[:1], strict=True):
        if abs(end - start) > _SAME:
            ends = (
                (point(start), point(end))
                if via is None
                else (GC_MakeArcOfCircle(point(start), point(via), point(end)).Value(),)
            )
            wire.Add(BRepBuilderAPI_MakeEdge(*ends).Edge())
    return wire.Wire()


def _cross(first: complex, second: complex) -> float:
    return (first.conjugate() * second).imag


def true_corners(corners: Sequence[forms.Corner]) -> list[tuple[complex, float]]:
    """Counter-clockwise, without the repeated and in-line points that steps of no size leave."""
    points = [(complex(corner[0], corner[1]), corner[2] if len(corner) == 3 else 0.0) for corner in corners]
    index = unchanged = 0
    while unchanged < len(points) and len(points) > 3:
        index %= len(points)
        before, here, after = (points[(index + step) % len(points)][0] for step in (-1, 0, 1))
        if abs(_cross(here - before, after - here)) <= _SAME * max(abs(here - before), abs(after - here)):
            del points[index]
            unchanged = 0
        else:
            index, unchanged = index + 1, unchanged + 1
    area = sum(_cross(points[index - 1][0], points[index][0]) for index in range(len(points)))
    return points if area > 0 else points[::-1]


def corner_path(corners: Sequence[forms.Corner]) -> Path:
    """A fillet or chamfer shrinks where its sides are too short for it."""
    points = true_corners(corners)
    path: Path = []
    for index, (here, size) in enumerate(points):
        if not size:
            path.append((here, None))
            continue
        back, ahead = points[index - 1][0] - here, points[(index + 1) % len(points)][0] - here
        room = 0.45 * min(abs(back), abs(ahead))
        back, ahead = back / abs(back), ahead / abs(ahead)
        half = abs(cmath.phase(ahead / back)) / 2
        setback = min(size / math.tan(half) if size > 0 else -size, room)
        middle = here + (back + ahead) / abs(back + ahead) * setback * (1 - math.sin(half)) / math.cos(half)
        path += [(here + back * setback, middle if size > 0 else None), (here + ahead * setback, None)]
    return path


def hull_path(hull: forms.Hull) -> Path:
    circles = [(complex(circle.x, circle.y), circle.diameter / 2) for circle in hull.circles]
    path: Path = []
    for centre, radius, first, last in convex_hull(circles):
        start, via, end = (centre + cmath.rect(radius, angle) for angle in (first, (first + last) / 2, last))
        path += [(start, via), (end, None)]
    return path


def _lobed_path(lobed: forms.Lobed) -> Path:
    half, root, reach = lobed.width / 2, lobed.diameter / 2, lobed.reach / 2
    foot = complex(math.sqrt(root**2 - half**2), half)
    crest = complex(reach if lobed.flat else math.sqrt(reach**2 - half**2), half)
    path: Path = []
    for index in range(lobed.count):
        turn = cmath.rect(1, lobed.phase + math.tau * index / lobed.count)
        path += [
            (foot.conjugate() * turn, None),
            (crest.conjugate() * turn, None if lobed.flat else reach * turn),
            (crest * turn, None),
            (foot * turn, cmath.rect(root, math.pi / lobed.count) * turn),
        ]
    return path


def _flatted_path(outline: forms.Flatted) -> Path:
    radius, pitch = outline.diameter / 2, math.tau / outline.count
    half = math.acos(outline.flat / radius)
    path: Path = []
    for index in range(outline.count):
        start, end, via = (cmath.rect(radius, index * pitch + angle) for angle in (-half, half, pitch / 2))
        path += [(start, None), (end, via)]
    return path


def _teardrop_path(outline: forms.Teardrop) -> Path:
    centre = complex(outline.circle.x, outline.circle.y)
    top = cmath.rect(outline.circle.diameter / 2, outline.angle)
    eighth = cmath.rect(1, math.pi / 4)
    return [
        (centre + top * eighth, centre - top),
        (centre + top / eighth, None),
        (centre + math.sqrt(2) * top, None),
    ]


def _wedge_path(wedge: forms.Wedge) -> Path:
    def corner(radius: float) -> complex:
        return cmath.rect(radius, wedge.half_angle - math.asin(wedge.window / 2 / radius))

    inner, outer = corner(wedge.inner / 2), corner(wedge.outer / 2)
    return [
        (inner.conjugate(), None),
        (outer.conjugate(), complex(wedge.outer / 2)),
        (outer, None),
        (inner, None),
    ]


def _horseshoe_path(ring: forms.Horseshoe) -> Path:
    seat, free, lug = ring.seat / 2, ring.free / 2, ring.lug / 2
    opening = ring.gap / 2 / min(seat, lug)
    ear = opening + min(abs(lug - seat) / min(seat, lug), 0.7)

    def at(radius: float, angle: float) -> complex:
        return cmath.rect(radius, math.pi / 2 + angle)

    path: Path = [
        (at(seat, -opening), at(seat, math.pi)),
        (at(seat, opening), None),
        (at(lug, opening), at(lug, (opening + ear) / 2)),
        (at(lug, ear), None),
        (at(free, ear), at(free, math.pi)),
        (at(free, -ear), None),
        (at(lug, -ear), at(lug, -(opening + ear) / 2)),
        (at(lug, -opening), None),
    ]
    if seat < free:
        return path
    # In a bore the seat is the outer edge, so the path must run the other way.
    return [(start.conjugate() * -1, via and via.conjugate() * -1) for start, via in path]
