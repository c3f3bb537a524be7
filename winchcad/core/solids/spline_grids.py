"""Triangles for a whole B-spline patch, as close together as its bend and twist need. No kernel is used."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from winchcad.core.curves.involute import Array
from winchcad.core.curves.nets import basis

Indices = NDArray[np.intp]
Border = tuple[tuple[float, ...], ...]  # the nodes' parameters along v = 0, v = 1, u = 0 and u = 1, rising

_SAMPLES = np.linspace(0, 1, 41)
_TRIES = 16
_STEP = 1e-5
_INSIDE = 4  # a triangle's zone, after those of the four strips along the border


class Patch:
    """Over 0 to 1 each way, in equal spans. It equals any copy of itself in another place."""

    def __init__(self, poles: Array, degrees: tuple[int, int]) -> None:
        self._poles, self._degrees = poles, degrees
        spacings = np.linalg.norm(poles - poles[[0, 0, -1, -1], [0, -1, 0, -1], None, None], axis=-1)
        self._key = poles.shape, degrees, spacings.round(5).tobytes()

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Patch) and self._key == other._key

    def at(self, parameters: Array) -> Array:
        along, across = map(basis, parameters.T, self._degrees, self._poles.shape)
        return np.asarray(np.einsum("njk,nj->nk", np.tensordot(along, self._poles, 1), across))

    def errors(self, nodes: Array, triangles: Indices) -> Array:
        """How far each triangle strays, at its centre and the middles of its sides."""
        weights = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6
        corners, flat = nodes[triangles], weights @ self.at(nodes)[triangles]
        true = self.at((weights @ corners).reshape(-1, 2)).reshape(-1, 4, 3)
        along, across = (self.at(corners.mean(axis=1) + step) - true[:, 3] for step in _STEP * np.eye(2))
        return np.asarray(
            abs(np.einsum("nik,nk->ni", true - flat, _unit(np.cross(along, across)))).max(axis=1)
        )

    def densities(self, tolerance: float) -> list[Array]:
        """Lines for each unit of u and of v. A cell errs by (L·du² + 2M·du·dv + N·dv²)/8 at most."""
        points = self.at(_grid(_SAMPLES, _SAMPLES)).reshape(len(_SAMPLES), -1, 3)
        along, across = (np.gradient(points, _SAMPLES, axis=axis, edge_order=2) for axis in (0, 1))
        normals = _unit(np.cross(along, across))
        bend, twist, cross_bend = (
            abs((np.gradient(slope, _SAMPLES, axis=axis) * normals).sum(axis=-1)) / (4 * tolerance)
            for slope, axis in ((along, 0), (along, 1), (across, 1))
        )
        choices = (
            [np.sqrt((bend + twist * aspect).max(axis=1)), np.sqrt((cross_bend + twist / aspect).max(axis=0))]
            for aspect in np.geomspace(1 / 64, 64, 13)
        )
        return min(choices, key=lambda choice: math.prod(max(each.mean(), 2) for each in choice))


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30))


def _grid(along: Array, across: Array) -> Array:
    return np.stack(np.meshgrid(along, across, indexing="ij"), axis=-1).reshape(-1, 2)


def _lines(density: Array) -> Array:
    """At least one, between 0 and 1."""
    sums = np.r_[0, np.cumsum(density[1:] + density[:-1] + 1e-3)] / (2 * len(density) - 2)
    return np.asarray(
        np.interp(np.linspace(0, sums[-1], max(math.ceil(sums[-1]), 2) + 1)[1:-1], sums, _SAMPLES)
    )


def _ladder(low: Indices, high: Indices, places: Array) -> Indices:
    """Between two rows of nodes, always taking the step whose middle comes first."""
    order = np.argsort(
        np.r_[places[low[1:]] + places[low[:-1]], places[high[1:]] + places[high[:-1]]], kind="stable"
    )
    on_low = order < len(low) - 1
    before = low[np.cumsum(on_low) - on_low], high[np.cumsum(~on_low) - ~on_low]
    return np.stack([before[0], np.r_[low[1:], high[1:]][order], before[1]], axis=1)


@lru_cache(maxsize=64)
def gridded(patch: Patch, border: Border, tolerance: float) -> tuple[Array, Indices] | None:
    """The inner nodes' parameters, and anticlockwise triangles of the border's nodes followed by those."""
    outer = np.array(
        [(each, side) if side < 2 else (side - 2, each) for side, row in enumerate(border) for each in row]
    )
    bottom, top, left, right = np.split(np.arange(len(outer)), np.cumsum([len(row) for row in border[:-1]]))
    if len(left) == len(right) == 2 or len(bottom) == len(top) == 2:
        rungs = (
            _ladder(bottom, top, outer[:, 0])
            if len(left) == len(right) == 2
            else _ladder(right, left, outer[:, 1])
        )
        if patch.errors(outer, rungs).max() <= tolerance:
            return outer[:0], rungs

    # The bound is too careful for a saddle, whose errors partly cancel.
    densities, share = patch.densities(tolerance), 0.7
    along, across = (_lines(share * density) for density in densities)
    for _ in range(_TRIES):
        nodes = np.r_[outer, _grid(along, across)]
        inner = np.arange(len(outer), len(nodes)).reshape(len(along), -1)
        cells = np.stack([inner[:-1, :-1], inner[1:, :-1], inner[1:, 1:], inner[:-1, 1:]], axis=-1).reshape(
            -1, 4
        )
        zones = [
            _ladder(bottom, inner[:, 0], nodes[:, 0]),
            _ladder(inner[:, -1], top, nodes[:, 0]),
            _ladder(inner[0], left, nodes[:, 1]),
            _ladder(right, inner[-1], nodes[:, 1]),
        ]
        starts = np.cumsum([0, *map(len, zones[:-1])])
        errors = np.maximum.reduceat(patch.errors(nodes, np.concatenate(zones)), starts).tolist()
        # Each cell is parted along the diagonal that keeps closer to the surface.
        halves = cells[:, [[[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]]]
        strays = patch.errors(nodes, halves.reshape(-1, 3)).reshape(-1, 2, 2).max(axis=2)
        zones.append(halves[np.arange(len(cells)), strays.argmin(axis=1)].reshape(-1, 3))
        errors.append(strays.min(axis=1).max(initial=0))
        coarse = np.array(errors) > tolerance
        if not coarse.any():
            return nodes[len(outer) :], np.concatenate(zones)
        if coarse[_INSIDE] or share < 1:
            share *= 1.13
            along, across = (_lines(share * density) for density in densities)
        else:  # a straight edge has no nodes to follow the twist beside it, so its strip is narrowed
            across, along = (
                np.r_[lines[:1][: int(first)] / 2, lines, (lines[-1:][: int(last)] + 1) / 2]
                for lines, (first, last) in ((across, coarse[:2]), (along, coarse[2:4]))
            )
    return None
