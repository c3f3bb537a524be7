"""Finds the highest stress that is a result, and refines the mesh there until it settles."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from winchcad.core.stress.problem import Problem, Vector
from winchcad.outputs.stress.outcome import Step
from winchcad.outputs.stress.solver import elasticity, harmonics
from winchcad.outputs.stress.solver.corners import hollowness, sharp_corners
from winchcad.outputs.stress.solver.field import Field
from winchcad.outputs.stress.solver.grid import CORNERS, Array, Grid, lattice, shapes
from winchcad.outputs.stress.solver.meshing import Mesher, MeshError, Spot
from winchcad.outputs.stress.solver.tractions import within

MOST_MESHES = 6
_RIVALS = 4  # spots that are refined at first
_RIVAL_SHARE = 0.6  # of the highest stress; a coarse mesh can read a notch this much too low
_NOISE = 1.1  # a coarse place that reads this much over the result is refined in its turn
_HIDDEN = 0.4  # a fillet that is one element wide may have this much more than it reads
_SHRINK = 0.6
_SCALES = (1, 0.85, 0.7, 0.5)  # Netgen fails on one size and not on the next


@dataclass(frozen=True, kw_only=True)
class Solution:
    grid: Grid
    fields: list[Field]
    worst: int  # index of the field with the highest stress
    place: Vector
    tension: float  # the greatest principal stress; only a slice is refined for it
    steps: tuple[Step, ...]
    mesh_change: float
    beside_corner: bool  # it lies at the rim of what was left out
    corners: int
    counted: NDArray[np.bool_]  # the nodes whose stress is a result

    @property
    def stress(self) -> float:
        return self.steps[-1].stress


class _Reading:
    """The stress on the surface, where it is always highest, at places that count."""

    def __init__(self, problem: Problem, grid: Grid, fields: list[Field]) -> None:
        self.grid, self.fields, self._problem = grid, fields, problem
        corners, self.corners = sharp_corners(grid, problem.margin / 3)
        self._corners = KDTree(corners if len(corners) else np.full((1, 3), 1e12))
        self._shapes = shapes(lattice(CORNERS[grid.skin.shape[1]], 6))
        points = (self._shapes @ grid.points[grid.skin]).reshape(-1, 3)
        self._kept = np.flatnonzero(self.counts(points))
        self.points = points[self._kept]
        by_case = np.array([self.sampled(field.von_mises) for field in fields])
        self.strength = np.ones(len(self.points))
        if problem.stronger:
            self.strength[within(problem.stronger[0], self.points)] = problem.stronger[1]
        # Over the strength, so that the highest is the place with the least safety.
        self.stress, self.case = by_case.max(axis=0) / self.strength, by_case.argmax(axis=0)
        self._suspected = self.stress * (1 + _HIDDEN * hollowness(grid)[self._kept // len(self._shapes)])

    def corner_distance(self, points: Array) -> Array:
        """In margins; infinite beyond two."""
        margin = self._problem.margin
        return np.asarray(self._corners.query(points, distance_upper_bound=2 * margin)[0] / margin)

    def counts(self, points: Array) -> NDArray[np.bool_]:
        counted = self.corner_distance(points) >= 1
        for patch in self._problem.left_out:
            counted &= ~within(patch, points)
        return counted

    def sampled(self, values: Array) -> Array:
        return np.asarray((values[self.grid.skin] @ self._shapes.T).ravel()[self._kept])

    def inside(self, spot: Spot) -> NDArray[np.bool_]:
        return np.asarray(np.linalg.norm(self.points - spot.centre, axis=1) <= 1.25 * spot.radius)

    def element_size(self, sample: int) -> float:
        """The shortest side: across a fillet, and not along it."""
        nodes = self.grid.skin[self._kept[sample] // len(self._shapes)]
        corners = self.grid.points[nodes[: CORNERS[len(nodes)]]]
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).min())

    def spot_at(self, sample: int) -> Spot:
        point = self.points[sample]
        size = 0.2 * self.element_size(sample)
        if self.corner_distance(point) < 2:
            size = min(size, 0.4 * self._problem.margin)
        return Spot(tuple(point), 3 * size, size)

    def _near(self, spot: Spot) -> NDArray[np.bool_]:
        """To it, or to its likes round the axis."""
        places = np.vstack([spot.centre, self.points])
        if self._problem.cyclic and self._problem.idealisation == "solid":
            places = np.column_stack([np.hypot(*places.T[:2]), places[:, 2]])
        apart = max(2 * spot.radius, 2 * self._problem.margin)
        return np.asarray(np.linalg.norm(places[1:] - places[0], axis=1) <= apart)

    def peaks(self, known: list[Spot], least: float, count: int) -> list[Spot]:
        """The places that may be highest, well apart from each other and from those."""
        free, spots = self._suspected >= least, list[Spot]()
        for spot in known:
            free &= ~self._near(spot)
        while free.any() and len(spots) < count:
            spots.append(self.spot_at(int(np.where(free, self._suspected, 0).argmax())))
            free &= ~self._near(spots[-1])
        return spots


def _at_small_loads(problem: Problem) -> list[Spot]:
    """A load on one tooth of a slice needs elements as small as itself."""
    patches = (load.patch for case in problem.cases for load in case.loads if problem.idealisation == "slice")
    return [Spot(patch.centre, patch.radii[1], patch.radii[1]) for patch in patches]


def analyse(problem: Problem, skipped: int = 0) -> Solution:
    """`skipped` element sizes are not tried: they have crashed the mesher."""
    mesher, scales = Mesher(problem), list(_SCALES[skipped:])
    always = _at_small_loads(problem)
    solve = harmonics.solve if problem.idealisation == "turned" else elasticity.solve

    def read(spots: list[Spot]) -> _Reading:
        while True:
            try:
                mesh, grid = mesher.mesh(spots + always, scales[0])
            except MeshError:
                del scales[0]
                if not scales:
                    raise
            else:
                return _Reading(problem, grid, solve(mesh, grid, problem))

    def step(reading: _Reading, sample: int) -> Step:
        unknowns = len(reading.grid.points) * (2 if problem.idealisation == "slice" else 3)
        return Step(
            unknowns, reading.element_size(sample), float(reading.stress[sample] * reading.strength[sample])
        )

    reading = read([])
    steps = [step(reading, int(reading.stress.argmax()))]
    if problem.idealisation == "slice":
        # A tooth's hand formula is for its side in tension, though von Mises is higher on the other.
        taut = reading.spot_at(int(reading.sampled(reading.fields[0].tension).argmax()))
        always.append(replace(taut, size=_SHRINK * taut.size))
    known = spots = reading.peaks([], _RIVAL_SHARE * reading.stress.max(), _RIVALS)
    while True:
        earlier, reading = reading, read(spots)
        zones = [reading.inside(spot) for spot in spots]
        tops = [int(np.where(zone, reading.stress, 0).argmax()) for zone in zones]
        best = int(reading.stress[tops].argmax())
        steps.append(step(reading, tops[best]))
        stress = float(reading.stress[tops[best]])
        # The change counts at this very place: the coarser mesh may have had its highest at another.
        before = earlier.stress[earlier.inside(spots[best])].max(initial=0)
        change = abs(stress - before) / stress
        missed = reading.peaks(known + spots, _NOISE * stress, 3)
        known = known + missed
        if missed:
            change = max(change, reading.stress[reading.inside(missed[0])].max() / stress - 1)
        if (change < problem.tolerance and (not missed or len(steps) > 2)) or len(steps) == MOST_MESHES:
            break
        spots = missed + [
            replace(
                spot,
                centre=tuple(reading.points[top]),
                size=_SHRINK * spot.size,
                radius=min(spot.radius, 3 * spot.size),
            )
            for spot, top, zone in zip(spots, tops, zones, strict=True)
            if zone.any() and reading.stress[top] > 0.85 * stress
        ]
    top = tops[best]
    worst = int(reading.case[top])
    return Solution(
        grid=reading.grid,
        fields=reading.fields,
        worst=worst,
        place=tuple(reading.points[top]),
        tension=float(reading.sampled(reading.fields[worst].tension).max()),
        steps=tuple(steps),
        mesh_change=float(change),
        beside_corner=bool(reading.corner_distance(reading.points[top]) < 1.3),
        corners=reading.corners,
        counted=reading.counts(reading.grid.points),
    )
