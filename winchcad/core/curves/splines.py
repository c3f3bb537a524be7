"""B-splines with few poles through smooth plane curves."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from winchcad.core.curves.involute import Array, Curve

HIGHEST_DEGREE = 5
MOST_POLES = 24
# Closer together at the ends, which evens out the error of a least-squares fit.
FRACTIONS = (1 - np.cos(np.linspace(0, np.pi, 97))) / 2


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline over 0 to 1, with equal spans."""

    degree: int
    poles: Array

    def mirrored(self) -> "Spline":
        """Reflected in the x axis and reversed, so that it keeps its sense about the origin."""
        return Spline(self.degree, self.poles[::-1] * (1, -1))


def fit_spline(curve: Curve, tolerance: float) -> Spline:
    """The spline with the fewest poles that stays within `tolerance` mm of the curve and shares its ends."""
    points = curve(FRACTIONS)
    ends = points[[0, -1]]
    for count in range(2, MOST_POLES + 1):
        degree = min(count - 1, HIGHEST_DEGREE)
        basis, solver = _least_squares(degree, count)
        poles = np.concatenate([ends[:1], solver @ (points - basis[:, [0, -1]] @ ends), ends[1:]])
        if np.hypot(*(basis @ poles - points).T).max() <= tolerance:
            return Spline(degree, poles)
    raise ValueError(f"no spline of {MOST_POLES} poles follows the curve within {tolerance:g} mm")


@cache
def _least_squares(degree: int, count: int) -> tuple[Array, Array]:
    """The basis functions at FRACTIONS, by Cox and de Boor, and the pseudo-inverse of the inner ones."""
    knots = np.clip((np.arange(count + degree + 1) - degree) / (count - degree), 0, 1)
    at = np.minimum(FRACTIONS, 1 - 1e-15)[:, None]
    basis = ((knots[:-1] <= at) & (at < knots[1:])).astype(np.float64)
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rise = (at - knots[:-order]) / np.where(widths > 0, widths, 1)
        basis = rise[:, :-1] * basis[:, :-1] + (1 - rise[:, 1:]) * basis[:, 1:]
    return basis, np.linalg.pinv(basis[:, 1:-1])
