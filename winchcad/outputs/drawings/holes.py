"""Whatever is drilled or turned off a part's main axis, gathered into patterns of equal holes."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from winchcad.core.machine import Matrix
from winchcad.core.numerals import number, point
from winchcad.core.part import Shape
from winchcad.core.solids.mesh import mesh
from winchcad.core.solids.surfaces import OFF_ROUND, SAME, Cylinder, Vector, cylinders
from winchcad.outputs.drawings.datum import on_axis
from winchcad.outputs.fits import Seat, Seats

Step = tuple[Cylinder, Seat]
AXES = "XYZ"


@dataclass(frozen=True, eq=False)
class Hole:
    """Or a pin, or a boss. In the datum frame."""

    steps: tuple[Step, ...]  # in the order that a drill meets them
    entry: Vector
    way: Vector
    words: str

    @property
    def first(self) -> Cylinder:
        return self.steps[0][0]

    @property
    def axial(self) -> bool:
        return bool(abs(self.way[2]) > 1 - 1e-9)

    @property
    def in_section(self) -> bool:
        return bool(abs(self.entry[0]) + abs(self.way[0]) < 0.01)

    @property
    def faces(self) -> list[int]:
        return [face for cylinder, _ in self.steps for face in cylinder.faces]


@dataclass(frozen=True, eq=False)
class Pattern:
    tag: str
    holes: tuple[Hole, ...]

    @property
    def spokes(self) -> list[complex]:
        return [complex(*hole.entry[:2]) for hole in self.holes]

    @property
    def even(self) -> bool:
        """Whether they are equally spaced about the main axis."""
        first, count = self.holes[0], len(self.holes)
        for step in (cmath.rect(1, math.tau * index / count) for index in range(count)):
            point, way = (
                np.array([(step * complex(x, y)).real, (step * complex(x, y)).imag, z])
                for x, y, z in (first.entry, first.way)
            )
            if not any(
                abs(hole.entry - point).max() + abs(hole.way - way).max() < 0.01 for hole in self.holes
            ):
                return False
        return count > 2 or (count == 2 and first.axial)

    @property
    def size(self) -> str:
        """For a leader: the count, and the step that matters."""
        steps = self.holes[0].steps
        main = next((step for step in steps if step[1].thread or step[1].fit), None)
        words = size_of(*(main or min(steps, key=lambda step: step[0].diameter)))
        return f"{len(self.holes)}× {words}" if len(self.holes) > 1 else words

    @property
    def position(self) -> str:
        first = self.holes[0]
        if not self.even:
            ways = [direction(hole.way) for hole in self.holes]
            if len(set(ways)) == 1:
                return f"{'; '.join(point(hole.entry) for hole in self.holes)}; towards {ways[0]}"
            return "; ".join(
                f"{point(hole.entry)} towards {way}" for hole, way in zip(self.holes, ways, strict=True)
            )
        spoke, pitch = self.spokes[0], 360 / len(self.holes)
        angle = round(math.degrees(cmath.phase(spoke)), 3) % pitch
        circle = f"on Ø{number(2 * abs(spoke))}, every {number(pitch)}° from {number(angle)}°"
        circle += f", at Z {number(first.entry[2])}"
        if first.axial:
            return f"{circle}; towards {direction(first.way)}"
        outwards = complex(*first.way[:2]) * spoke.conjugate() / abs(spoke)
        if abs(outwards.imag) > 1e-4:
            return f"{point(first.entry)} towards {direction(first.way)}, and every {number(pitch)}° about Z"
        rise = math.degrees(math.asin(first.way[2]))
        tilt = f", {number(abs(rise), 3)}° towards {'−+'[rise > 0]}Z" if abs(rise) > 1e-4 else ""
        return f"{circle}; radially {'outwards' if outwards.real > 0 else 'inwards'}{tilt}"


def direction(way: Vector) -> str:
    axis = int(abs(way).argmax())
    if abs(way[axis]) > 1 - 1e-9:
        return f"{'+' if way[axis] > 0 else '−'}{AXES[axis]}"
    if abs(way).min() < 1e-9:
        others = np.where(np.arange(3) == axis, 0, way)
        main, lean = np.sign(way[axis]) * np.eye(3)[axis], float(np.linalg.norm(others))
        angle = number(math.degrees(math.asin(lean)), 3)
        return f"{direction(main)} tilted {angle}° to {direction(others / lean)}"
    return f"({', '.join(number(float(each), 4) for each in way)})"


def size_of(cylinder: Cylinder, seat: Seat) -> str:
    return seat.thread or f"Ø{number(cylinder.diameter)}{f' {seat.fit.grade}' if seat.fit else ''}"


def _crossings(corners: Vector, cylinder: Cylinder) -> Vector:
    """Where a line beside the axis passes through the surface. It misses a drill's point, and the seams."""
    side = np.cross(cylinder.direction, (0.53, 0.31, 0.79))
    side /= np.linalg.norm(side)
    plane = np.c_[side, np.cross(cylinder.direction, side)]
    flat = (corners - cylinder.foot) @ plane - (0.4 * cylinder.diameter, 0)
    following = np.roll(flat, -1, axis=1)
    areas = flat[..., 0] * following[..., 1] - flat[..., 1] * following[..., 0]
    hit = (areas > 0).all(axis=1) | (areas < 0).all(axis=1)
    weights = np.roll(areas[hit], -1, axis=1) / areas[hit].sum(axis=1, keepdims=True)
    return np.asarray((weights * (corners[hit] @ cylinder.direction)).sum(axis=1))


def _hole(steps: list[Step], corners: Vector) -> Hole:
    first, last = steps[0][0], steps[-1][0]
    if not all(cylinder.bore for cylinder, _ in steps):
        start = first.start
        words = "; ".join(
            f"{size_of(*step)}{'' if step[0].bore else ' outside'} "
            f"from {number(step[0].start - start)} to {number(step[0].end - start)}"
            for step in steps
        )
        return Hole(tuple(steps), first.at(start), first.direction, words)
    shut = [
        bool((abs(_crossings(corners, cylinder) - end) < 0.1 * cylinder.diameter).any())
        for cylinder, end in ((first, first.start), (last, last.end))
    ]
    # An open hole is drilled from its wide end, or else from +z, or else from outside.
    reaches = [math.hypot(*first.at(end)[:2]) for end in (first.start, last.end)]
    ranks = [
        (not shut[side], round((first, last)[side].diameter, 2), round(reaches[side], 2), side)
        for side in (0, 1)
    ]
    backwards = ranks[1] > ranks[0]
    start, steps = (last.end, steps[::-1]) if backwards else (first.start, steps)
    sizes = [size_of(*step) for step in steps]
    depths = [abs((cylinder.start if backwards else cylinder.end) - start) for cylinder, _ in steps]
    phrases: list[str] = []
    for index, ((cylinder, seat), depth) in enumerate(zip(steps, depths, strict=True)):
        if sizes[index : index + 1] == sizes[index + 1 : index + 2]:
            continue
        through = index == len(steps) - 1 and not any(shut)
        reach = "through" if through and depth > 0.5 * cylinder.diameter else f"to {number(depth)} deep"
        drill = f" (drill Ø{number(cylinder.diameter)})" if seat.thread else ""
        phrases.append(f"{size_of(cylinder, seat)}{drill} {'through' if through and not phrases else reach}")
    return Hole(
        tuple(steps), first.at(start), first.direction * (-1 if backwards else 1), ", then ".join(phrases)
    )


def _bored_in_line(before: Step, step: Step, corners: Vector) -> bool:
    """Two plain, equal bores along the main axis, with nothing in the way between them."""
    (first, _), (second, seat) = before, step
    if not (first.bore and second.bore) or seat.thread or second.direction[2] <= 0.999:
        return False
    crossings = _crossings(corners, first)
    blocked = ((crossings > first.end - 1) & (crossings < second.start + 1)).any()
    return size_of(*before) == size_of(*step) and not blocked


def _runs(steps: Sequence[Step], corners: Vector) -> Iterator[list[Step]]:
    """Those of one axis that follow each other with no more than a chamfer between, or are bored in line."""
    run: list[Step] = []
    for step in sorted(steps, key=lambda each: each[0].start):
        apart = bool(run) and step[0].start > max(each.end for each, _ in run) + 2 + SAME
        if apart and not _bored_in_line(run[-1], step, corners):
            yield run
            run = []
        run.append(step)
    yield run


def _side_axes(shape: Shape, frame: Matrix, seats: Seats) -> list[list[Step]]:
    axes: list[list[Step]] = []
    for index, own in enumerate(cylinders(shape)):
        cylinder = own.moved(frame)
        if cylinder.round and not on_axis(cylinder):
            group = next((group for group in axes if group[0][0].shares_axis(cylinder)), None)
            if group is None:
                axes.append(group := [])
            group.append((cylinder, seats.get(index, Seat())))
    return axes


def patterns(shape: Shape, frame: Matrix, seats: Seats) -> list[Pattern]:
    surface = mesh(shape)
    corners = surface.placed(frame)[surface.triangles]
    equals: dict[tuple[str, bool], list[Hole]] = {}
    for hole in (
        _hole(run, corners) for axis in _side_axes(shape, frame, seats) for run in _runs(axis, corners)
    ):
        equals.setdefault((hole.words, hole.axial), []).append(hole)
    groups: list[list[Hole]] = []
    for holes in equals.values():
        circles: dict[tuple[float, float], list[Hole]] = {}
        for hole in sorted(holes, key=lambda each: tuple(each.entry[::-1].round(2))):
            radius, z = math.hypot(*hole.entry[:2]) + OFF_ROUND, hole.entry[2] + OFF_ROUND
            circles.setdefault((round(radius, 2), round(z, 2)), []).append(hole)
        even = [each for each in circles.values() if Pattern("", tuple(each)).even]
        others = [hole for each in circles.values() if each not in even for hole in each]
        groups += [*even, others] if others else even
    return [Pattern(f"H{count}", tuple(group)) for count, group in enumerate(groups, 1)]
