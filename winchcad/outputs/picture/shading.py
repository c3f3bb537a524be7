"""Light and ink on the visible surfaces: a studio's lamps, the dimness of hollows, and the outlines."""

import numpy as np
from numpy.typing import NDArray

from winchcad.outputs.picture.normals import unit
from winchcad.outputs.picture.raster import NOTHING

Floats = NDArray[np.float32]

# Lamps move with the viewer: to the right, up, and towards the viewer.
_KEY = unit(np.array([-0.45, 0.52, 0.73], np.float32))
_FILL = unit(np.array([0.75, -0.12, 0.60], np.float32))
_HIGHLIGHT = unit(_KEY + np.array([0, 0, 1], np.float32))
_REACHES = (0.003, 0.007, 0.014, 0.026)  # of the picture's diagonal
_CREASE = np.cos(np.radians(22))
_STEP = 2.5  # pixels off a neighbour's tangent plane


def interpolated_normals(triangles: Floats, shown: NDArray[np.intp], columns: Floats, rows: Floats) -> Floats:
    """3 × n: the unit normal at each pixel, which shows the triangle `shown`."""
    origin = triangles[:, 0]
    one, other = triangles[:, 1] - origin, triangles[:, 2] - origin
    area = one[:, :1] * other[:, 1:2] - other[:, :1] * one[:, 1:2]
    area[np.abs(area) < 1e-3] = np.inf  # a sliver keeps its first corner's normal
    per_column = (one[:, 3:] * other[:, 1:2] - other[:, 3:] * one[:, 1:2]) / area
    per_row = (other[:, 3:] * one[:, :1] - one[:, 3:] * other[:, :1]) / area

    def at_pixels(values: Floats) -> Floats:
        return np.ascontiguousarray(values.T).take(shown, axis=-1)

    normals = at_pixels(origin[:, 3:])
    normals += at_pixels(per_column) * (columns - at_pixels(origin[:, 0]))
    normals += at_pixels(per_row) * (rows - at_pixels(origin[:, 1]))
    normals /= np.maximum(np.sqrt(np.einsum("ij,ij->j", normals, normals)), np.float32(1e-9))
    return normals


def lighting(normals: Floats) -> tuple[Floats, Floats]:
    """What multiplies a surface's own colour, and the white gloss on top of it."""
    key, fill, highlight = np.maximum(np.stack([_KEY, _FILL, _HIGHLIGHT]) @ normals, 0)
    diffuse = 0.44 + 0.07 * normals[1] + 0.50 * key + 0.29 * fill
    sheen = np.square(np.square(np.square(highlight)))
    return diffuse, 0.10 * sheen + 0.16 * np.square(np.square(sheen))


def openness(nearness: Floats, covered: NDArray[np.bool_], coarseness: int) -> Floats:
    """From 0 deep in a hollow to 1 in the open, for every `coarseness`-th pixel.

    A pixel is compared with pairs of opposite neighbours, so that a flat face is open at any slant.
    """
    depth = np.where(covered, nearness, np.float32(-1e6))[::coarseness, ::coarseness] / coarseness
    height, width = depth.shape
    reaches = [max(1.0, share * float(np.hypot(height, width))) for share in _REACHES]
    margin = int(reaches[-1]) + 1
    padded = np.pad(depth, margin, constant_values=-1e6)
    shade = np.zeros_like(depth)
    angles = np.arange(6) * np.pi / 6
    for ring, reach in enumerate(reaches):
        for angle in angles + ring * np.pi / 24:
            down, right = round(reach * np.sin(angle)), round(reach * np.cos(angle))
            ahead = padded[margin + down :, margin + right :][:height, :width]
            behind = padded[margin - down :, margin - right :][:height, :width]
            hollow = np.maximum((ahead + behind - 2 * depth) / reach, 0)
            # What stands far in front of a surface hardly shades it.
            shade += np.minimum(hollow, 1) / (1 + np.square(hollow / 8))
    return (1 - shade / (len(reaches) * len(angles))).astype(np.float32)


def outlines(
    nearest: NDArray[np.int32],
    nearness: Floats,
    patch_of: NDArray[np.intp],
    covered: NDArray[np.intp],
    normals: Floats,
) -> Floats:
    """How much ink each pixel gets, from 0 to 1, as a flat array.

    Lines run between parts, along sharp edges, and where a part passes in front of itself.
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
