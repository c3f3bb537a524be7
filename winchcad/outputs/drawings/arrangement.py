"""The general arrangement: a section with balloons, two outside views with sizes, and the parts list."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from winchcad.core.machine import Machine, Matrix, Placement, shift
from winchcad.core.numerals import number
from winchcad.core.part import GENERIC, Sort
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.surfaces import Cylinder, Vector, cylinders
from winchcad.outputs.drawings import dimensions
from winchcad.outputs.drawings.balloons import Balloon, balloons, seen_at
from winchcad.outputs.drawings.datum import placed
from winchcad.outputs.drawings.holes import size_of
from winchcad.outputs.drawings.layout import Panel, Title, panel, ratio, sheet
from winchcad.outputs.drawings.paper import Line, Mark, Pen, Sheet
from winchcad.outputs.drawings.projection import Body, Picture, project
from winchcad.outputs.drawings.tables import Table, starred
from winchcad.outputs.files.bom import Row
from winchcad.outputs.fits import Seats

Posed = Sequence[tuple[Placement, Matrix]]
_FRONT: Matrix = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]], dtype=np.float64)
_END: Matrix = np.array([[0, -1, 0, 0], [0, 0, 1, 0], [-1, 0, 0, 0], [0, 0, 0, 1]], dtype=np.float64)
_PLAN: Matrix = np.eye(4)
_LEFT_WHOLE = (Sort.SCREW, Sort.FITTED_SCREW, Sort.DOWEL, Sort.SPRING_PIN, Sort.KEY, Sort.MOTOR)
_ENLARGED = {1 / 2.5: 1, 1 / 50: 1 / 20}  # the sections' scale, where twice the sheet's is none
_MOST_PITCHES = 3  # more holes than that across a view lie on a circle


@dataclass(frozen=True)
class _Mounting:
    path: str
    part: str
    size: str
    hole: Cylinder  # in the machine


def _mountings(posed: Posed, seats: Mapping[str, Seats]) -> Iterator[_Mounting]:
    for placement, pose in posed:
        for index, seat in seats.get(placement.part.name, {}).items():
            if seat.mounting:
                hole = cylinders(placement.part.shape)[index]
                yield _Mounting(placement.path, placement.part.name, size_of(hole, seat), hole.moved(pose))


def _section(posed: Posed, view: Matrix, pixels: int) -> tuple[Picture, list[str]]:
    """With each body's part. By custom, screws, keys and solid shafts that lie in the plane are not cut."""
    bodies, names = [], []
    for placement, pose in posed:
        part, place = placement.part, view @ pose
        surface = mesh(part.shape)
        depths = surface.points @ place[2, :3] + place[2, 3]
        if depths.min() > -0.01:
            continue
        solid_shaft = part.sort in (Sort.SHAFT, Sort.ROD) and not any(
            each.bore and each.diameter > 0.2 * np.ptp(depths) and each.direction[2] > 0.99
            for each in cylinders(part.shape)
        )
        in_plane = abs(place[2, 3]) < 0.01 and abs(place[2, 2]) < 0.01
        whole = in_plane and (solid_shaft or part.sort in _LEFT_WHOLE)
        bodies.append(Body(surface, place, cut=not whole))
        names.append(part.name)
    return project(bodies, pixels, Pen.FINE), names


def _outside(
    posed: Posed, view: Matrix, mountings: Sequence[_Mounting], pixels: int
) -> tuple[Picture, list[str]]:
    bodies = []
    for placement, pose in posed:
        dashed = [face for each in mountings if each.path == placement.path for face in each.hole.faces]
        bodies.append(Body(mesh(placement.part.shape), view @ pose, dashed=dashed))
    return project(bodies, pixels, Pen.FINE), [placement.part.name for placement, _ in posed]


def _extremes(points: Vector, view: Matrix) -> list[complex]:
    flat = placed(points, view)[:, :2] @ (1, 1j)
    return [complex(flat[(flat / way).real.argmax()]) for way in (-1, 1, -1j, 1j)]


def _sizes(
    extremes: Sequence[complex], holes: Sequence[complex], picture: Picture, scale: float
) -> Iterator[Mark]:
    """Below the view and to its right: the holes' pitches, their distance from an end, and the whole."""
    box, step = picture.box.scaled(scale), dimensions.STEP + 1
    for upright, (low, high) in ((False, extremes[:2]), (True, extremes[2:])):
        way = 1j if upright else 1
        ordered = sorted(holes, key=lambda at: at.real if upright else -at.imag)
        places = [at for _, at in sorted({round((at / way).real, 2): at for at in ordered}.items())]
        places = places if len(places) <= _MOST_PITCHES else []
        pairs = [*pairwise(places), *[(low, at) for at in places[:1]], (low, high)]
        for count, (first, second) in enumerate(
            (pair for pair in pairs if abs(((pair[1] - pair[0]) / way).real) > 0.01), 1
        ):
            level = box.high.real + 3 + step * count if upright else box.low.imag - 3 - step * count
            yield dimensions.linear(scale * first, scale * second, level, scale, upright=upright)
    for at in holes:
        yield from (Line((scale * at - 4 * way, scale * at + 4 * way)) for way in (1, 1j))
    radii = {round(abs(at), 2) for at in holes}
    on_a_circle = len(radii) == 1 and abs(sum(holes)) < 0.1
    if on_a_circle and len({round(at.real, 2) for at in holes}) > 2:
        radius = scale * abs(holes[0])
        yield dimensions.linear(-radius, radius, box.high.imag + step, scale, "Ø<>")


def _mounting_table(mountings: Sequence[_Mounting]) -> Table:
    counts = Counter((each.size, number(each.hole.end - each.hole.start), each.part) for each in mountings)
    rows = (
        (f"{count}× {size}, {length} long", f"in {part}") for (size, length, part), count in counts.items()
    )
    return Table("Mounting holes", (0.4, 0.6), tuple(rows))


def _parts_list(rows: Sequence[Row]) -> Table:
    cells = [(str(row.number), str(row.quantity), row.name, starred(row.what, row.generic)) for row in rows]
    every = (("Item", "Qty", "Part", "Material or designation"), *cells, ("", "", "*", GENERIC))
    return Table(
        "Parts list, as in bom.csv. A dashed leader ends on a hidden part", (0.05, 0.05, 0.32, 0.58), every
    )


def _balloons(
    views: Sequence[tuple[Picture, list[str]]], posed: Posed, rows: Sequence[Row]
) -> list[list[Balloon]]:
    """Each on the first view that shows its part. Of those that none shows, the section takes what it has
    not cut away, and the plan, which is last, the rest.
    """
    waiting, found = {row.name: row.number for row in rows}, []
    for picture, names in views:
        points: dict[str, tuple[complex, ...]] = {}
        for name, seen in zip(names, seen_at(picture, len(names)), strict=True):
            points[name] = points.get(name, ()) + seen
        found.append(
            [Balloon(waiting.pop(name), at) for name, at in points.items() if at and name in waiting]
        )
    for placement, pose in posed:
        if placement.part.name in waiting:
            own = mesh(placement.part.shape).placed(pose)
            x, y, z = own[np.linalg.norm(own - own.mean(axis=0), axis=1).argmin()]
            at = complex(x, y if y < 0 else z)
            found[-1 if y < 0 else 0].append(Balloon(waiting.pop(placement.part.name), (at,), True))
    return found


def arrangement(
    machine: Machine, seats: Mapping[str, Seats], rows: Sequence[Row], duty: Table, title: Title
) -> Sheet:
    posed = machine.pose(0)
    mountings = list(_mountings(posed, seats))
    points = np.concatenate([mesh(each.part.shape).placed(pose) for each, pose in posed])
    sections = [("Section through the axis, from the front", _section(posed, _FRONT, 2400))]
    for each, pose in posed:
        if caption := each.part.shape.own_section:
            sections.append((caption, _section(posed, _END @ shift(-pose[0, 3]), 1400)))
    outsides = [
        (caption, view, _outside(posed, view, mountings, 1200))
        for caption, view in (("View from the left", _END), ("View from above", _PLAN))
    ]
    *numbered, on_plan = _balloons([*(found for _, found in sections), outsides[1][2]], posed, rows)

    def views(scale: float) -> list[list[Panel]]:
        panels, larger = [], _ENLARGED.get(scale, 2 * scale if scale < 1 else scale)
        for (caption, (picture, _)), wanted in zip(sections, numbered, strict=True):
            box = picture.box.scaled(larger)
            marks = [Line((box.low.real - 5, box.high.real + 5), Pen.CENTRE), *balloons(wanted, box, larger)]
            panels.append(panel(picture, marks, f"{caption} ({ratio(larger)})", larger))
        for caption, view, (picture, _) in outsides:
            facing = [each.hole for each in mountings if abs(view[2, :3] @ each.hole.direction) > 0.99]
            holes = [complex(*placed(hole.foot, view)[:2]) for hole in facing]
            extremes = _extremes(points, view)
            marks = list(_sizes(extremes, holes, picture, scale))
            if view is _PLAN:
                marks += balloons(on_plan, picture.box.scaled(scale), scale, above=True)
            feet = [each.hole.start for each in mountings if each.hole.direction[2] > 0.99]
            if view is _END and feet:
                left = picture.box.scaled(scale).low.real - dimensions.STEP - 3
                marks.append(dimensions.linear(1j * scale * min(feet), 0, left, scale, upright=True))
            panels.append(panel(picture, marks, caption, scale))
        return [[each] for each in panels]

    size = sections[0][1][0].box.size
    tables = duty, _mounting_table(mountings), _parts_list(rows)
    return sheet(title, views, tables, min(0.5, 250 / max(size.real, size.imag)), 200, ("A2", "A1", "A0"))
