"""Draws the tooth meshes that a kind describes."""

from collections.abc import Iterator

import numpy as np

from winchcad.core.figures import PICTURE_HEIGHT, PICTURE_WIDTH, MeshPicture, Points, Window
from winchcad.core.quantities import number
from winchcad.core.units import Units
from winchcad.outputs.report.chart import Figure, box, path, round_step, svg, text

_LETTERING, _BLEED = 22, 4


def _clipped(points: Points, width: float) -> Iterator[tuple[float, float]]:
    """What lies outside is pressed on a frame just beyond the edge, where few of its points are needed."""
    x = np.clip(points.real, -_BLEED, width + _BLEED)
    y = np.clip(points.imag, -_BLEED, PICTURE_HEIGHT + _BLEED)
    moved = np.r_[True, (np.diff(x) != 0) | (np.diff(y) != 0)]
    x, y = x[moved], y[moved]
    needed = np.ones(len(x), dtype=bool)
    for each in (x, y):
        needed[1:-1] &= (each[:-2] != each[1:-1]) | (each[2:] != each[1:-1])
    return zip(x[needed].tolist(), y[needed].tolist(), strict=True)


def _panel(window: Window, left: float, width: float, units: Units) -> Iterator[str]:
    scale = PICTURE_HEIGHT / window.height
    yield f'<svg x="{left:g}" width="{width:g}" height="{PICTURE_HEIGHT}">'
    for style, points in window.outlines:
        upright = ((points - window.centre) * 1j / window.up * scale).conj()
        yield path(_clipped(upright + complex(width, PICTURE_HEIGHT) / 2, width), style)
    yield "</svg>" + box(left + 0.5, 0.5, width - 1, PICTURE_HEIGHT - 1, "axis")
    per_millimetre, unit = units.convert(1, "mm")
    length = round_step(25 / scale * per_millimetre)
    start, end, y = left + width - 1 - length / per_millimetre * scale, left + width - 1, PICTURE_HEIGHT + 12
    yield path([(start, y - 4), (start, y), (end, y), (end, y - 4)], "axis")
    yield text(start - 5, y + 3, f"{number(length)} {unit}", "end") + text(left, y + 3, window.name, "start")


def mesh_figure(mesh: MeshPicture, units: Units) -> Figure:
    pitch = (PICTURE_WIDTH + 8) / len(mesh.windows)
    panels = (_panel(window, index * pitch, pitch - 10, units) for index, window in enumerate(mesh.windows))
    drawing = svg(map("".join, panels), PICTURE_WIDTH, PICTURE_HEIGHT + _LETTERING)
    return Figure(mesh.title, drawing, tuple(mesh.legend.items()), (mesh.remark,))
