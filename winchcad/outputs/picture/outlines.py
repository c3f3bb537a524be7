"""The dark lines: between parts, along sharp edges, and where a part passes in front of itself."""

import numpy as np
from numpy.typing import NDArray

from winchcad.outputs.picture.raster import NOTHING

_CREASE = np.cos(np.radians(22))
_STEP = 2.5  # pixels off a neighbour's tangent plane


def outlines(
    nearest: NDArray[np.int32],
    nearness: NDArray[np.float32],
    patch_of: NDArray[np.intp],
    covered: NDArray[np.intp],
    normals: NDArray[np.float32],
) -> NDArray[np.float32]:
    """How much ink each pixel gets, from 0 to 1, as a flat array.

    `patch_of` is by triangle. `normals` is 3 × n, for the pixels listed in `covered`.
    """
    width = nearest.shape[1]
    triangles, depths = nearest.ravel(), nearness.ravel()
    slot = np.zeros(len(triangles), np.int32)
    slot[covered] = np.arange(len(covered))
    patches = np.append(patch_of, NOTHING)  # the background's index finds this last entry
    ink = np.zeros(len(triangles), np.float32)
    for stride, axis, sign in ((1, 0, 1), (width, 1, -1)):  # rows count downwards, and normals point up
        here = np.flatnonzero(triangles[:-stride] != triangles[stride:])
        if stride == 1:
            here = here[(here + 1) % width != 0]
        there = here + stride
        mine, theirs = normals.take(slot[here], axis=1), normals.take(slot[there], axis=1)
        rise = depths[there] - depths[here]
        off_plane = np.maximum(*(np.abs(sign * normal[axis] + rise * normal[2]) for normal in (mine, theirs)))
        border = (patches[triangles[here]] != patches[triangles[there]]) | (off_plane > _STEP)
        line = border | (np.einsum("ij,ij->j", mine, theirs) < _CREASE)
        # A crease is lighter than a border, or fine teeth would run together into black.
        strength = np.where(border[line], 0.85, 0.5)
        for side in (here[line], there[line]):
            ink[side] = np.maximum(ink[side], strength)
    return ink
