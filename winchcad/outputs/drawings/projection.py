"""Views and sections as lines. Edges come from the meshes, and a depth buffer says which are hidden.

The kernel's exact hidden-line removal takes minutes on teeth and threads.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from winchcad.core.machine import Matrix
from winchcad.core.solids.mesh import Mesh
from winchcad.outputs.drawings import strokes
from winchcad.outputs.drawings.paper import Box, Hatch, Line, Mark, Pen
from winchcad.outputs.picture.raster import rasterise

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

_SHARP = np.cos(np.radians(20))
_FACING = 2e-3
_BEHIND = 0.003  # mm; seams and flat faces often lie in the very plane of a section
_SLACK = 1.5  # pixels that an edge may lie behind what is seen beside it
_MARGIN = 3  # pixels
_HATCHING = ((45, 2.0), (135, 2.0), (45, 1.2), (135, 1.2), (45, 3.0), (135, 3.0))


@dataclass(frozen=True, eq=False)
class Body:
    mesh: Mesh
    place: Matrix  # into the view: x to the right, y up, z towards the viewer
    cut: bool = False  # all of it in front of z = 0 is taken away
    dashed: Collection[int] = ()  # faces whose hidden edges are drawn too


@dataclass(frozen=True, eq=False)
class Picture:
    """In mm of the machine."""

    marks: tuple[Mark, ...]
    box: Box
    owners: NDArray[np.int32]  # the body that is seen at each pixel, or −1
    pixel: float

    def point(self, row: float, column: float) -> complex:
        return self.box.low + self.pixel * complex(column - _MARGIN, row - _MARGIN)


@lru_cache(maxsize=256)
def _edges(mesh: Mesh) -> tuple[Indices, Indices, NDArray[np.bool_], Array]:
    """Each edge's two points and two triangles, whether it is sharp, and the triangles' normals."""
    starts, ends = mesh.triangles.ravel(), np.roll(mesh.triangles, -1, axis=1).ravel()
    keys = np.minimum(starts, ends) * len(mesh.points) + np.maximum(starts, ends)
    order = keys.argsort()
    paired = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    one, other = order[paired], order[paired + 1]
    corners = mesh.points.astype(np.float64)[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    triangles = np.c_[one // 3, other // 3]
    # Facets stray from their faces, so two faces are judged along their whole border.
    faces = np.sort(mesh.faces[triangles], axis=1)
    _, border = np.unique(faces[:, 0] * (mesh.faces.max() + 1) + faces[:, 1], return_inverse=True)
    cosines = np.einsum("ij,ij->i", normals[triangles[:, 0]], normals[triangles[:, 1]])
    sharp = (np.bincount(border, cosines) / np.bincount(border))[border] < _SHARP
    return np.c_[starts[one], ends[one]], triangles, sharp & (faces[:, 0] != faces[:, 1]), normals


def _segments(body: Body, points: Array) -> tuple[Array, Indices, NDArray[np.bool_], NDArray[np.bool_]]:
    """Sharp edges and silhouettes, each with a key for its faces, and whether it may be seen or be dashed."""
    ends, triangles, sharp, normals = _edges(body.mesh)
    towards = (normals @ body.place[2, :3])[triangles]
    front, faces = towards > _FACING, np.sort(body.mesh.faces[triangles], axis=1)
    turning = front[:, 0] != front[:, 1]
    dashed = np.asarray(np.isin(faces, list(body.dashed)).any(axis=1))
    seen = front[:, 0] | front[:, 1]
    chosen = np.flatnonzero((sharp | turning) & (seen | dashed))
    segments = points[ends[chosen]]
    if body.cut:
        chosen, segments = (each[segments[..., 2].min(axis=1) < -_BEHIND] for each in (chosen, segments))
        for near, far in ((0, 1), (1, 0)):
            ahead = segments[:, near, 2] > -_BEHIND
            step = segments[ahead, near] - segments[ahead, far]
            segments[ahead, near] -= step * (segments[ahead, near, 2:] + _BEHIND) / step[:, 2:]
    long = abs(segments[:, 0, :2] - segments[:, 1, :2]).max(axis=1) > 1e-3
    chosen = chosen[long]
    keys = faces[chosen, 0] * (body.mesh.faces.max() + 1) + faces[chosen, 1]
    return segments[long], keys, seen[chosen], dashed[chosen]


def _cover(body: Body, points: Array) -> tuple[Array, list[Array]]:
    """The triangles that face the viewer, and the outlines of its cut face."""
    triangles, loops = body.mesh.triangles, []
    if body.cut and points[:, 2].max() > -_BEHIND:
        placed = body.mesh.manifold.transform(body.place[:3])
        loops = [np.asarray(loop) for loop in placed.slice(-_BEHIND).to_polygons()]
        kept = placed.trim_by_plane((0, 0, -1), _BEHIND).to_mesh64()
        points, triangles = np.asarray(kept.vert_properties)[:, :3], np.asarray(kept.tri_verts, np.intp)
    corners = points[triangles]
    sides = corners[:, 1:, :2] - corners[:, :1, :2]
    return corners[sides[:, 0, 0] * sides[:, 1, 1] > sides[:, 0, 1] * sides[:, 1, 0]], loops


def _runs(segments: Array, depths: NDArray[np.float32]) -> tuple[Indices, Array, Array, NDArray[np.bool_]]:
    """Stretches that are wholly seen or hidden: their segments, and their ends as shares. In pixels."""
    counts = np.ceil(np.linalg.norm(segments[:, 1, :2] - segments[:, 0, :2], axis=1)).astype(np.intp)
    owner = np.repeat(np.arange(len(counts)), counts)
    step = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
    shares = ((step + 0.5) / counts[owner])[:, None]
    samples = segments[owner, 0] * (1 - shares) + segments[owner, 1] * shares
    columns, rows = np.rint(samples[:, :2]).astype(np.intp).T
    seen = samples[:, 2] > depths[rows, columns] - _SLACK
    first = np.flatnonzero((step == 0) | np.r_[True, seen[1:] != seen[:-1]])
    last = np.r_[first[1:], len(owner)] - 1
    owner = owner[first]
    return owner, step[first] / counts[owner], (step[last] + 1) / counts[owner], seen[first]


def _lines(
    body: Body, points: Array, corner: Array, pixel: float, depths: NDArray[np.float32], pen: Pen
) -> Iterator[Mark]:
    segments, keys, may_be_seen, dashed = _segments(body, points)
    if not len(segments):
        return
    owner, start, end, seen = _runs((segments - corner) / pixel, depths)
    flat = segments[owner, :, 0] + 1j * segments[owner, :, 1]
    starts, ends = (flat[:, 0] + share * (flat[:, 1] - flat[:, 0]) for share in (start, end))
    for chosen, ink in ((seen & may_be_seen[owner], pen), (~seen & dashed[owner], Pen.HIDDEN)):
        whole = set(flat[chosen & (end - start == 1)].round(4).ravel().tolist())
        for chain in strokes.chains(starts[chosen], ends[chosen], keys[owner][chosen].tolist()):
            # A hidden edge shows for a pixel or two where it passes behind an outline.
            length = float(abs(np.diff(chain)).sum())
            if length > 4 * pixel or (length > pixel and {chain[0], chain[-1]} <= whole):
                yield strokes.stroke(chain, ink, pixel / 8)


def project(bodies: Sequence[Body], pixels: int, pen: Pen = Pen.OUTLINE) -> Picture:
    """`pixels` are along the longer side of the depth buffer."""
    points = [body.mesh.placed(body.place) for body in bodies]
    covers = [_cover(body, own) for body, own in zip(bodies, points, strict=True)]
    corners = np.concatenate([triangles for triangles, _ in covers])
    shown = [own[own[:, 2] < 0] if body.cut else own for body, own in zip(bodies, points, strict=True)]
    every = np.concatenate([corners.reshape(-1, 3), *shown])
    low, high = every.min(axis=0), every.max(axis=0)
    pixel = float((high - low)[:2].max()) / pixels
    corner = low - _MARGIN * pixel
    width, height = ((high - low)[:2] / pixel).astype(int) + 2 * _MARGIN + 2
    nearest, nearness = rasterise(((corners - corner) / pixel).astype(np.float32), width, height)
    depths = ndimage.minimum_filter(np.where(nearest < 0, np.float32(-1), nearness), 3)

    marks: list[Mark] = []
    cut_so_far = 0
    for body, own, (_, loops) in zip(bodies, points, covers, strict=True):
        marks += _lines(body, own, corner, pixel, depths, pen)
        closed = (np.r_[loop, loop[:1]] @ (1, 1j) for loop in loops)
        if outlines := tuple(strokes.simplified(loop.tolist(), pixel / 8) for loop in closed):
            marks += (
                Hatch(outlines, *_HATCHING[cut_so_far % len(_HATCHING)]),
                *(Line(each, pen) for each in outlines),
            )
            cut_so_far += 1
    counts = [len(triangles) for triangles, _ in covers]
    owners = np.append(np.repeat(np.arange(len(bodies), dtype=np.int32), counts), np.int32(-1))[nearest]
    return Picture(tuple(dict.fromkeys(marks)), Box(complex(*low[:2]), complex(*high[:2])), owners, pixel)
