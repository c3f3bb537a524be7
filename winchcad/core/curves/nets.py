"""Clamped B-splines with equal spans over 0 to 1, as arrays of poles along any axis."""

from functools import cache

import numpy as np

from winchcad.core.curves.involute import Array


def basis(fractions: Array, degree: int, count: int) -> Array:
    """Each of `count` basis functions at each fraction, by Cox and de Boor."""
    knots = np.clip((np.arange(count + degree + 1) - degree) / (count - degree), 0, 1)[:, None]
    at = np.clip(fractions, 0, 1 - 1e-15)
    values = ((knots[:-1] <= at) & (at < knots[1:])).astype(np.float64)
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (at - knots[:-order]) * (1 / np.where(widths > 0, widths, 1)) * values
        values = rising[:-1] + values[1:] - rising[1:]
    return values.T


@cache
def fitting(samples: int, degree: int, count: int) -> tuple[Array, Array]:
    """The matrices from evenly spaced samples to poles, and back. The fit keeps the two end samples."""
    values = basis(np.linspace(0, 1, samples), degree, count)
    ends = np.eye(samples)[[0, -1]]
    inner = np.linalg.pinv(values[:, 1:-1]) @ (np.eye(samples) - values[:, [0, -1]] @ ends)
    return np.concatenate([ends[:1], inner, ends[1:]]), values
