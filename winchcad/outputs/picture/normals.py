"""Normals that make a face look smooth and keep the edges between faces sharp."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from winchcad.core.solids.mesh import Mesh

_SHARP = np.cos(np.radians(35))


@lru_cache(maxsize=256)
def corner_normals(mesh: Mesh) -> NDArray[np.float32]:
    """m × 3 × 3: at each corner, the mean over the triangles of the same face that meet there."""
    corners = mesh.points[mesh.triangles]
    sides = unit(np.roll(corners, -1, axis=1) - corners)
    flat = unit(np.cross(sides[:, 0], sides[:, 1]))[:, None]
    # Weighted by angle, so that the result does not depend on how the face was split.
    angles = np.arccos(np.clip(-dot(sides, np.roll(sides, 1, axis=1)), -1, 1))
    weighted = (flat * angles[..., None]).reshape(-1, 3)
    _, meeting = np.unique(
        (mesh.faces[:, None] * len(mesh.points) + mesh.triangles).ravel(), return_inverse=True
    )
    sums = np.stack([np.bincount(meeting, column) for column in weighted.T], axis=1).astype(np.float32)
    smooth = unit(sums).take(meeting.reshape(-1, 3), axis=0)
    # The tip of a cone has no one normal.
    agrees = dot(smooth, flat)[..., None] > _SHARP
    np.copyto(smooth, flat, where=~agrees)
    return smooth


def dot(first: NDArray[np.float32], second: NDArray[np.float32]) -> NDArray[np.float32]:
    products: NDArray[np.float32] = np.einsum("...i,...i", first, second)
    return products


def unit(vectors: NDArray[np.float32]) -> NDArray[np.float32]:
    lengths = np.maximum(np.sqrt(dot(vectors, vectors)), np.float32(1e-20))
    return (vectors / lengths[..., None]).astype(np.float32, copy=False)
