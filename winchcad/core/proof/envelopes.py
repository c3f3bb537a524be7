"""The radii about the machine's axis that a body takes up, along that axis.

Nested parts all have overlapping boxes, but most of them are told apart by this, with no boolean.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from winchcad.core.machine import Matrix
from winchcad.core.solids.mesh import Mesh

_BIN = 0.5  # mm


@dataclass(frozen=True, eq=False)
class Envelope:
    first: int  # the bin along X that the arrays start at
    inner: NDArray[np.float64]
    outer: NDArray[np.float64]

    def slid(self, step: NDArray[np.float64]) -> "Envelope | None":
        """None where the step is no whole number of bins."""
        bins, across = step[0] / _BIN, float(np.hypot(step[1], step[2]))
        if bins != round(bins):
            return None
        return replace(
            self, first=self.first + round(bins), inner=self.inner - across, outer=self.outer + across
        )

    def meets(self, other: "Envelope") -> bool:
        start = max(self.first, other.first)
        end = min(self.first + len(self.inner), other.first + len(other.inner))
        own, theirs = (slice(start - each.first, max(start, end) - each.first) for each in (self, other))
        return bool(((self.inner[own] < other.outer[theirs]) & (other.inner[theirs] < self.outer[own])).any())


def envelope(mesh: Mesh, place: Matrix) -> Envelope:
    points = mesh.placed(place)
    corners = (points[:, 1] + 1j * points[:, 2])[mesh.triangles.T]
    sides = np.roll(corners, -1, axis=0) - corners
    products = corners.conjugate() * sides
    foot = np.clip(-products.real / np.maximum(abs(sides) ** 2, 1e-18), 0, 1)  # as a share of each side
    nearest = abs(corners + sides * foot).min(axis=0)
    farthest = abs(corners).max(axis=0)
    bins = np.floor(points[:, 0] / _BIN).astype(np.int64)[mesh.triangles.T]
    first = int(bins.min())
    starts, ends, count = bins.min(axis=0) - first, bins.max(axis=0) - first + 1, int(bins.max()) - first + 1
    spans, members = np.unique(starts * (count + 1) + ends, return_inverse=True)
    lows, highs = np.full(len(spans), np.inf), np.zeros(len(spans))
    np.minimum.at(lows, members, nearest)
    np.maximum.at(highs, members, farthest)
    inner, outer = np.full(count, np.inf), np.zeros(count)
    for span, low, high in zip(spans.tolist(), lows, highs, strict=True):
        within = slice(*divmod(span, count + 1))
        inner[within], outer[within] = np.minimum(inner[within], low), np.maximum(outer[within], high)
    # Between the faces that the axis pierces, the body may be solid down to it.
    pierced = (nearest < 1e-6) | (products.imag > 0).all(axis=0) | (products.imag < 0).all(axis=0)
    pierced &= (nearest < 1e-6) | (abs(products.imag.sum(axis=0)) > 1e-9)
    if pierced.any():
        inner[starts[pierced].min() : ends[pierced].max()] = -1
    return Envelope(first, inner, outer)
