"""A solid's surface with its front cut off, to show a stress that lies inside."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from winchcad.outputs.stress.output.surface import Surface
from winchcad.outputs.stress.solver.grid import Array, Grid, Indices

# A second-order tetrahedron as eight straight ones.
_EIGHTHS = (
    *((0, 4, 6, 7), (1, 4, 5, 8), (2, 5, 6, 9), (3, 7, 8, 9)),
    *((4, 9, 5, 6), (4, 9, 6, 7), (4, 9, 7, 8), (4, 9, 8, 5)),
)
# The triangles that are left, by how many corners lie behind the plane. Those corners are numbered first.
# A pair of corners stands for the point where the edge between them meets the plane.
_Pieces = dict[int, tuple[tuple[tuple[int, int], ...], ...]]
_OF_SKIN: _Pieces = {
    1: (((0, 0), (0, 1), (0, 2)),),
    2: (((0, 0), (1, 1), (1, 2)), ((0, 0), (1, 2), (0, 2))),
    3: (((0, 0), (1, 1), (2, 2)),),
}
_OF_BODY: _Pieces = {
    1: (((0, 1), (0, 2), (0, 3)),),
    2: (((0, 2), (0, 3), (1, 3)), ((0, 2), (1, 3), (1, 2))),
    3: (((0, 3), (1, 3), (2, 3)),),
}


def _triangles(
    elements: Indices, heights: Array, figures: Array, table: _Pieces
) -> Iterator[tuple[Array, Indices]]:
    """The `figures` at their corners, and the elements that they come from."""
    elements = np.take_along_axis(elements, heights[elements].argsort(axis=1), axis=1)
    behind = (heights[elements] <= 0).sum(axis=1)
    for count, pieces in table.items():
        chosen = np.flatnonzero(behind == count)
        for piece in pieces:
            low, high = (elements[chosen][:, ends] for ends in zip(*piece, strict=True))
            share = heights[low] / np.where(low == high, 1, heights[low] - heights[high])
            yield figures[low] + share[..., None] * (figures[high] - figures[low]), chosen


def cut_open(whole: Surface, grid: Grid, towards: Array, depth: float) -> Surface:
    """Without all that lies more than `depth` in front of its spot."""
    heights, figures = (whole.points - whole.spot) @ towards - depth, np.hstack([whole.points, whole.values])
    skin = list(_triangles(whole.triangles, heights, figures, _OF_SKIN))
    body = list(_triangles(grid.cells[:, _EIGHTHS].reshape(-1, 4), heights, figures, _OF_BODY))
    corners = np.vstack([each for each, _ in skin + body]).reshape(-1, figures.shape[1])
    faces = [whole.faces[chosen] for _, chosen in skin]
    faces += [np.full(len(chosen), whole.faces.max() + 1) for _, chosen in body]
    return replace(
        whole,
        points=corners[:, :3],
        triangles=np.arange(len(corners)).reshape(-1, 3),
        faces=np.concatenate(faces),
        values=corners[:, 3:],
    )
