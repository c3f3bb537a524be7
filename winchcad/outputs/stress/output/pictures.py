"""Stress, displacement and strain as pictures: the whole part, and its highest stress from close by."""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from winchcad.core.check import figure
from winchcad.core.stress.problem import Problem
from winchcad.outputs.picture.lettering import letter
from winchcad.outputs.picture.raster import NOTHING, rasterise
from winchcad.outputs.stress.output.cutaway import cut_open
from winchcad.outputs.stress.output.surface import Surface
from winchcad.outputs.stress.solver.grid import Array
from winchcad.outputs.stress.solver.refinement import Solution

SIZE = 1300, 620
_WHOLE, _CLOSE, _TOP, _BANDS = (720, 520), (400, 520), 84, 12
_INK, _OVER = "#1c2026", (255, 0, 255)
_QUANTITIES = (
    ("stress", "von Mises stress", "MPa"),
    ("displacement", "displacement", "mm"),
    ("strain", "greatest principal strain", "µm/m"),
)


@dataclass(frozen=True)
class _View:
    """By pixel."""

    covered: NDArray[np.bool_]
    values: Array
    light: Array
    spot: tuple[float, float]
    spot_hidden: bool


def _outlooks(shown: Surface, *, flat: bool) -> Iterator[Array]:
    """Right, up and towards the eye, the best first. A long part lies across the picture, and y is up."""
    if flat:
        yield np.eye(3)
        return
    shortest, middle, longest = np.eye(3)[(np.ptp(shown.points, axis=0) * (1, 0.7, 1)).argsort()]
    facing = shown.outward + 0.25 * middle
    ways = [facing - 0.8 * longest * (facing @ longest) + 0.2 * longest * np.sign(shown.outward @ longest)]
    # A plate shows most from its face.
    if np.ptp(shown.points @ shortest) < 0.4 * np.ptp(shown.points @ middle):
        nearer = np.sign((shown.spot - shown.points.mean(axis=0)) @ shortest) or 1
        ways = [0.5 * ways[0] + side * nearer * shortest for side in (1, 2.5, -1)]
    for way in (*ways, facing + 0.1 * shortest):
        towards = way / np.linalg.norm(way)
        right = longest - towards * (longest @ towards)
        right /= math.copysign(np.linalg.norm(right), np.cross(towards, right)[1])
        yield np.array([right, np.cross(towards, right), towards])


def _view(shown: Surface, axes: Array, size: tuple[int, int], reach: float | None = None) -> _View:
    """With a `reach`, only that far round the spot."""
    points, spot = shown.points @ axes.T, axes @ shown.spot
    low, high = (spot - reach, spot + reach) if reach else (points.min(axis=0), points.max(axis=0))
    scale = 0.94 * min(np.array(size) / (high - low)[:2])
    origin = np.r_[(low + high)[:2] / 2, points[:, 2].min() - 1]
    pixels = (np.vstack([points, spot]) - origin) * (scale, -scale, scale) + (size[0] / 2, size[1] / 2, 0)
    corners = pixels[shown.triangles]
    nearest, nearness = rasterise(corners.astype(np.float32), *size)
    covered = nearest != NOTHING
    rows, columns = np.nonzero(covered)
    seen = corners[nearest[covered]]
    x, y = seen[..., 0] - columns[:, None], seen[..., 1] - rows[:, None]
    shares = abs(np.roll(x, -1, 1) * np.roll(y, -2, 1) - np.roll(x, -2, 1) * np.roll(y, -1, 1)) + 1e-12
    values = np.einsum(
        "pc,pcv->pv", shares / shares.sum(axis=1)[:, None], shown.values[shown.triangles[nearest[covered]]]
    )
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    light = 0.6 + 0.4 * abs(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    faces = np.where(covered, shown.faces[nearest], -1)
    edges = (faces != np.roll(faces, 1, 0)) | (faces != np.roll(faces, 1, 1))
    column, row, own = pixels[-1]
    around = nearness[max(round(row) - 1, 0) : round(row) + 2, max(round(column) - 1, 0) : round(column) + 2]
    lit = light[nearest[covered]] * np.where(edges[covered], 0.55, 1)
    return _View(covered, values, lit, (column, row), bool(around.min() > own + 6))


def _opened(shown: Surface, solution: Solution, axes: Array, depth: float) -> Surface:
    """Through its axis if that shows the spot, and else `depth` in front of that."""
    normal = axes[2] * ((0, 0, 1) if abs(axes[2, 2]) > 0.7 else (1, 1, 0))
    normal /= np.linalg.norm(normal)
    half = cut_open(shown, solution.grid, normal, max(-float(shown.spot @ normal), depth))
    return cut_open(shown, solution.grid, normal, depth) if _view(half, axes, _WHOLE).spot_hidden else half


def _painted(view: _View, quantity: int, top: float, colours: Array) -> Image.Image:
    bands = np.minimum(view.values[:, quantity] / (top * 1.0001) * _BANDS, _BANDS).astype(int)
    pixels = np.full((*view.covered.shape, 3), 255, np.uint8)
    pixels[view.covered] = colours[bands] * view.light[:, None]
    picture, (column, row) = Image.fromarray(pixels), view.spot
    for radius, colour in ((15, "white"), (13, "black")):
        ImageDraw.Draw(picture).ellipse(
            (column - radius, row - radius, column + radius, row + radius), None, colour, 2
        )
    return picture


def _legend(page: Image.Image, top: float, unit: str, colours: Array, *, capped: bool) -> None:
    left, bottom, step = SIZE[0] - 132, SIZE[1] - 30, 36
    words = Image.new("RGB", (100, SIZE[1]), "white")
    for band in range(_BANDS + 1 if capped else _BANDS):
        swatch = left, bottom - step * (band + 1), left + 26, bottom - step * band
        page.paste(tuple(int(each) for each in colours[band]), swatch)
    for band in range(0, _BANDS + 1, 2):
        letter(words, figure(top * band / _BANDS), (2, bottom - step * band - 9), 15, _INK)
    letter(words, unit, (2, _TOP), 15, _INK, bold=True)
    if capped:
        letter(words, "not counted", (2, bottom - step * _BANDS - 32), 14, _INK)
    page.paste(words.crop((0, _TOP, 100, SIZE[1])), (left + 30, _TOP))


def pictures(name: str, problem: Problem, solution: Solution, shown: Surface) -> dict[str, bytes]:
    """By the quantity's name. The scales end at the result; what is over it was left out, or is coarse."""
    size, opened, hint = float(np.ptp(shown.points, axis=0).max()), shown, ""
    outlooks = list(_outlooks(shown, flat=problem.idealisation == "slice"))
    axes = next((each for each in outlooks if not _view(shown, each, _WHOLE).spot_hidden), outlooks[0])
    whole = _view(shown, axes, _WHOLE)
    if whole.spot_hidden and problem.idealisation == "solid":
        opened, hint = _opened(shown, solution, axes, 2 * problem.margin), " The part is cut open."
        whole = _view(opened, axes, _WHOLE)
    close = _view(opened, axes, _CLOSE, min(max(5 * problem.margin, 0.02 * size), 0.3 * size))
    near = np.linalg.norm(shown.points - shown.spot, axis=1) < 2 * solution.steps[-1].size
    results = shown.values[:, 0] <= solution.stress
    tops = solution.stress, shown.values[:, 1].max(), shown.values[results | near, 2].max()
    colours = np.vstack([255 * colormaps["turbo"](np.linspace(0.08, 0.97, _BANDS))[:, :3], _OVER])
    files = {}
    for quantity, ((key, title, unit), top) in enumerate(zip(_QUANTITIES, tops, strict=True)):
        page = Image.new("RGB", SIZE, "white")
        page.paste(_painted(whole, quantity, top, colours), (10, _TOP))
        left = _WHOLE[0] + 25
        page.paste(_painted(close, quantity, top, colours), (left, _TOP))
        ImageDraw.Draw(page).rectangle((left, _TOP, left + _CLOSE[0], _TOP + _CLOSE[1]), None, "#9aa0a8")
        letter(page, f"{name}: {title}, up to {figure(top)} {unit}", (20, 12), 26, _INK, bold=True)
        case = solution.fields[solution.worst].case
        letter(page, f"{case}. The circle marks the highest stress.{hint}", (20, 50), 17, "#565d68")
        _legend(page, top, unit, colours, capped=key != "displacement")
        stream = io.BytesIO()
        page.save(stream, "PNG")
        files[key] = stream.getvalue()
    return files
