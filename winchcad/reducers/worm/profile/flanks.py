"""One pitch of a hobbed wheel's rim, as B-spline patches that share their boundaries.

Lengths are in modules until the patches are made, and a point of a section is a complex number.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from winchcad.core.curves.involute import Array
from winchcad.core.curves.nets import fitting
from winchcad.reducers.worm.profile.pair import WormPair

Points = NDArray[np.complex128]

TRIMMED_LAND = 0.15  # what is left of a tip that would have come to a point
_LEAST_HEIGHT = 0.1
_NARROWEST_STRIP = 0.1
# A fit may round off the edge of an undercut by more than it may stand proud of the true flank.
_PROUD, _SHY = 0.0015, 0.004
_UP_SAMPLES, _UP_DEGREE, _UP_POLES = 61, 3, (8, 10, 12, 15, 18, 22, 27, 33)
_ACROSS_SAMPLES, _ACROSS_DEGREE, _ACROSS_POLES = 33, 4, (5, 6, 7, 8, 10, 12, 15, 19)


@dataclass(frozen=True)
class Patch:
    """Its first parameter runs anticlockwise about z and its second along z, so its normal points out."""

    poles: Array  # rows × columns × 3
    degrees: tuple[int, int]


def _sound_radius(pair: WormPair, z: Array) -> Array:
    """How far out the teeth keep their least thickness, in each section."""
    root = pair.hob.root(z)[:, None]
    radii = root + (pair.turned(z)[:, None] - root) * np.linspace(0, 1, 17)
    spare = pair.hob.thickness(z[:, None], radii) - TRIMMED_LAND
    limits = radii[:, -1].copy()
    for row in np.flatnonzero((spare < 0).any(axis=1)):
        thin = max(int(np.argmax(spare[row] < 0)), 1)
        limits[row] = np.interp(0, spare[row, [thin, thin - 1]], radii[row, [thin, thin - 1]])
    return limits


def tip_corners(pair: WormPair) -> tuple[Array, Array]:
    """The z and radii of the straight lines that the tips follow, from the throat's end to the wheel's side.

    They are the outside cylinder, or the cylinder and cone that keep most of the teeth and leave no point.
    """
    module = pair.worm.module
    half = pair.face_width / 2 / module
    hollow, rim = (
        (pair.centre_distance - diameter / 2) / module
        for diameter in (pair.throat_diameter, pair.outside_diameter)
    )
    corner = math.sqrt(hollow**2 - rim**2)
    corner = half if corner >= half else min(corner, half - _NARROWEST_STRIP)
    z = np.linspace(0, corner, math.ceil(min(24 * corner / half, corner / _NARROWEST_STRIP)) + 1)
    last = len(z) - 1
    steps = math.ceil(min(24 * (half - corner) / half, (half - corner) / _NARROWEST_STRIP))
    z = np.r_[z, np.linspace(corner, half, steps + 1)[1:]]
    turned = pair.turned(np.minimum(z, corner))
    limits, floor = np.minimum(_sound_radius(pair, z), turned), pair.hob.root(z) + _LEAST_HEIGHT
    pointed = np.flatnonzero(limits < turned - 1e-9)
    if not len(pointed):
        ends = sorted({last, len(z) - 1})
        return z[ends], turned[ends]

    def choices() -> Iterator[tuple[float, list[int], Array]]:
        for start in range(1, min(last + 1, max(pointed[0], 2), len(z) - 1)):
            for bend in range(start, len(z) - 1):
                if bend > start and limits[bend] < turned[start] - 1e-9:
                    break
                slope = ((limits[bend + 1 :] - turned[start]) / (z[bend + 1 :] - z[bend])).min()
                radii = np.minimum(turned, turned[start]) + slope * np.maximum(z - z[bend], 0)
                if (radii >= floor).all():
                    yield float(np.trapezoid(radii, z)), sorted({start, bend, len(z) - 1}), radii

    if (best := max(choices(), key=lambda choice: choice[0], default=None)) is None:
        raise ValueError("the hob leaves no teeth at the wheel's sides")
    return z[best[1]], best[2][best[1]]


def _fewest_poles(points: Points, outwards: Points, degree: int, counts: tuple[int, ...]) -> int:
    """For a fit along the last axis."""
    for count in counts:
        to_poles, to_samples = fitting(points.shape[-1], degree, count)
        proud = ((points @ to_poles.T @ to_samples.T - points) * outwards.conj()).real
        if proud.max() <= _PROUD and proud.min() >= -_SHY:
            break
    return count


def _land(first: Points, second: Points, to_poles: Array) -> Points:
    """The poles of the face between two edges. Across so short an arc, a parabola is as good as a circle."""
    middle = first * np.sqrt(second / first)
    return np.asarray(np.stack([first, 2 * middle - (first + second) / 2, second]) @ to_poles.T)


def rim_patches(pair: WormPair) -> list[list[Patch]]:
    """Strips from −z to +z, each a flank, the root, a flank and a tip. The space is centred on +y."""
    hob, (corners, corner_radii) = pair.hob, tip_corners(pair)
    z = np.array([np.linspace(*ends, _ACROSS_SAMPLES) for ends in pairwise([*-corners[::-1], *corners])])
    tip = np.where(abs(z) < corners[0], pair.turned(z), np.interp(abs(z), corners, corner_radii))
    # The fillet leaves the root at a tangent, so the radius starts as the parameter's square.
    up = np.linspace(0, 1, _UP_SAMPLES)[:, None]
    radii = hob.root(z)[:, None] + (tip - hob.root(z))[:, None] * (1.5 * up**2 / (up + 0.5))
    flanks = 1j * radii * np.exp(-1j * hob.flank(z[:, None], radii))  # strip × up × across
    outwards = 1j * np.exp(1j * np.angle(np.gradient(flanks, axis=1, edge_order=2)))
    rows = _fewest_poles(flanks.swapaxes(1, 2), outwards.swapaxes(1, 2), _UP_DEGREE, _UP_POLES)
    to_rows = fitting(_UP_SAMPLES, _UP_DEGREE, rows)[0]

    strips = []
    for strip, heights in enumerate(z):
        both = [strip, -1 - strip]
        # Along the root and the tip, the flank's normal does not show an error in the radius.
        edges = flanks[both][:, [0, -1]]
        columns = max(
            _fewest_poles(flanks[both], outwards[both], _ACROSS_DEGREE, _ACROSS_POLES),
            _fewest_poles(edges, 3 * edges / abs(edges), _ACROSS_DEGREE, _ACROSS_POLES),
        )
        to_columns = fitting(_ACROSS_SAMPLES, _ACROSS_DEGREE, columns)[0]
        falling, rising = flanks[strip, ::-1], -flanks[-1 - strip, :, ::-1].conj()
        nets = (
            (to_rows @ falling @ to_columns.T, _UP_DEGREE),
            (_land(falling[-1], rising[0], to_columns), 2),
            (to_rows @ rising @ to_columns.T, _UP_DEGREE),
            (_land(rising[-1], falling[0] * np.exp(1j * math.tau / pair.teeth), to_columns), 2),
        )
        patches = []
        for net, degree in nets:
            poles = np.stack(np.broadcast_arrays(net.real, net.imag, to_columns @ heights), -1)
            patches.append(Patch(pair.worm.module * poles, (degree, _ACROSS_DEGREE)))
        strips.append(patches)
    return strips
