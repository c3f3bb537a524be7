"""Which triangle is nearest at each pixel: scanlines and a depth buffer, a whole array at a time."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

NOTHING = -1

# A pixel holds depth and triangle in one integer, so that one `maximum.at` is the whole depth test.
_TRIANGLE_BITS = 26
_DEPTH_STEPS = 1 << 14  # to a pixel
_BATCH = 200_000  # spans and pixels at a time; more would fall out of the processor's cache


def rasterise(
    corners: NDArray[np.float32], width: int, height: int
) -> tuple[NDArray[np.int32], NDArray[np.float32]]:
    """For each pixel, the nearest triangle's index or `NOTHING`, and its nearness.

    `corners` is m × 3 × (column, row, nearness) in pixels. Nearness is positive, and pixels have their
    centres at whole numbers.
    """
    buffer = np.full(width * height, NOTHING, np.int64)
    x, y = corners[..., 0].T, corners[..., 1].T
    rows = _covered(y, height)
    columns = _covered(x, width)
    drawn = np.flatnonzero((rows > 0) & (columns > 0))
    area = np.abs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2
    work = np.cumsum((rows + np.minimum(area, rows * columns))[drawn], dtype=np.float64)
    starts = np.flatnonzero(np.diff(work // _BATCH, prepend=-1))
    for start, end in pairwise([*starts, len(drawn)]):
        _draw(buffer, corners.take(drawn[start:end], axis=0), drawn[start:end], width, height)
    nearest = np.where(buffer < 0, NOTHING, buffer & ((1 << _TRIANGLE_BITS) - 1)).astype(np.int32)
    nearness = (buffer >> _TRIANGLE_BITS).astype(np.float32)
    nearness /= _DEPTH_STEPS
    return nearest.reshape(height, width), nearness.reshape(height, width)


def _covered(coordinates: NDArray[np.float32], size: int) -> NDArray[np.float32]:
    """How many pixel centres lie within each triangle's reach along one axis."""
    first, second, third = np.clip(np.ceil(coordinates), 0, size)
    count: NDArray[np.float32] = np.maximum(np.maximum(first, second), third)
    count -= np.minimum(np.minimum(first, second), third)
    return count


def _draw(
    buffer: NDArray[np.int64],
    corners: NDArray[np.float32],
    indices: NDArray[np.intp],
    width: int,
    height: int,
) -> None:
    order = corners[..., 1].argsort(axis=1)
    top, middle, bottom = np.take_along_axis(corners, order[..., None], axis=1).transpose(1, 2, 0)
    # Above and below its middle corner, a triangle lies between one short edge and the long one.
    upper, lower = np.hstack([top, middle]), np.hstack([middle, bottom])
    first_row, end_row = np.clip(np.ceil([upper[1], lower[1]]), 0, height).astype(np.intp)
    counts = end_row - first_row
    halves = np.repeat(np.arange(len(counts)), counts)
    rows = np.arange(len(halves)) + (first_row - np.cumsum(counts) + counts)[halves]
    edges = _edge(upper, lower), np.tile(_edge(top, bottom), 2)

    heights = rows.astype(np.float32)
    drops = [heights - edge[1][halves] for edge in edges]
    one, other = (edge[0][halves] + drop * edge[3][halves] for edge, drop in zip(edges, drops, strict=True))
    first = np.clip(np.ceil(np.minimum(one, other)), 0, width)
    lengths = np.clip(np.ceil(np.maximum(one, other)), 0, width) - first
    spans = np.flatnonzero(lengths)  # most spans of a slender triangle miss every pixel's centre
    halves, first, one, other = halves[spans], first[spans], one[spans], other[spans]

    # Nearness is taken along the edges: a sliver's own plane is too uncertain.
    near, near_other = (
        edge[2][halves] + drop[spans] * edge[4][halves] for edge, drop in zip(edges, drops, strict=True)
    )
    slope = (near_other - near) / (other - one)
    keys = _key(near + slope * (first - one)) | np.tile(indices, 2)[halves]
    steps = _key(np.where(lengths[spans] > 1, slope, 0))
    counts = lengths[spans].astype(np.intp)
    along = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    pixels = np.repeat(rows[spans] * width + first.astype(np.intp), counts) + along
    np.maximum.at(buffer, pixels, np.repeat(keys, counts) + np.repeat(steps, counts) * along)


def _edge(start: NDArray[np.float32], end: NDArray[np.float32]) -> NDArray[np.float32]:
    """Rows: its upper end's column, row and nearness, then the change of column and nearness in a row.

    Both triangles at an edge get the very same numbers, so no pixel falls between them.
    """
    change = end - start
    return np.vstack([start, change[::2] / np.maximum(change[1], np.float32(1e-9))])


def _key(nearness: NDArray[np.float32]) -> NDArray[np.int64]:
    return np.rint(nearness * _DEPTH_STEPS).astype(np.int64) << _TRIANGLE_BITS
