"""One shaded, outlined view of a machine."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from winchcad.core.machine import Machine
from winchcad.errors import WinchcadError
from winchcad.outputs.picture.raster import NOTHING, rasterise
from winchcad.outputs.picture.scene import Patch, View, axes_towards, patches
from winchcad.outputs.picture.shading import interpolated_normals, lighting, openness, outlines

_SAMPLES = 2  # to a pixel each way, against jagged edges
_MARGIN = 0.02  # of the picture, on each side
_SHADE_COARSENESS = 4
_INK = 0.07


@dataclass(frozen=True)
class Scene:
    """A view that is ready to be drawn at any size."""

    patches: list[Patch]
    low: NDArray[np.float64]  # the frame's lower left corner, in mm along the view's axes
    high: NDArray[np.float64]

    @property
    def extent(self) -> NDArray[np.float64]:
        return np.maximum(self.high - self.low, 1e-3)


def render(machine: Machine, view: View, size: tuple[int, int], degrees: float = 0) -> Image.Image:
    """The machine on white, as large as fits a picture of that width and height."""
    return drawn(framed(machine, view, degrees), size)


def framed(machine: Machine, view: View, degrees: float = 0) -> Scene:
    seen = patches(machine, view, degrees)
    if not seen:
        raise WinchcadError("Nothing is left to see in this view.")
    points = np.concatenate([patch.triangles[..., :3].reshape(-1, 3) for patch in seen])
    if view.window is not None:
        axes = axes_towards(view.eye)
        points = _within(points @ axes, *np.array(view.window)) @ axes.T
    x, y = points[:, 0], points[:, 1]
    return Scene(seen, np.array([x.min(), y.min()], float), np.array([x.max(), y.max()], float))


def _within(
    points: NDArray[np.float64], low: NDArray[np.float64], high: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The corners of the triangles that reach into the box, pulled into it."""
    corners = points.reshape(-1, 3, 3)
    reaching = ((corners.max(axis=1) >= low) & (corners.min(axis=1) <= high)).all(axis=1)
    if not reaching.any():
        raise WinchcadError("Nothing lies in the zoom window.")
    return np.asarray(np.clip(corners[reaching].reshape(-1, 3), low, high))


def drawn(scene: Scene, size: tuple[int, int]) -> Image.Image:
    width, height = size[0] * _SAMPLES, size[1] * _SAMPLES
    triangles = _in_pixels(scene, width, height)
    nearest, nearness = rasterise(triangles[..., :3], width, height)
    covered = np.flatnonzero(nearest != NOTHING)
    if not len(covered):
        return Image.new("RGB", size, "white")
    patch_of = np.repeat(np.arange(len(scene.patches)), [len(patch.triangles) for patch in scene.patches])

    # Most triangles are hidden, so only the rest are prepared for shading.
    shown = nearest.ravel()[covered].astype(np.intp)
    visible = np.zeros(len(triangles), bool)
    visible[shown] = True
    rows, columns = (each.astype(np.float32) for each in np.divmod(covered, width))
    normals = interpolated_normals(triangles[visible], (np.cumsum(visible) - 1)[shown], columns, rows)

    diffuse, gloss = lighting(normals)
    coarse = Image.fromarray(openness(nearness, nearest != NOTHING, _SHADE_COARSENESS))
    smooth = coarse.resize((width, height), Image.Resampling.BILINEAR)
    dimming = 0.45 + 0.55 * np.asarray(smooth).ravel()[covered]
    patch = patch_of[shown]
    is_cut = np.array([each.is_cut_face for each in scene.patches])[patch]
    if is_cut.any():
        # Cut faces are flat and bright and the rest stands back, so that metal reads apart from air.
        diffuse = np.where(is_cut, np.float32(0.90), diffuse * dimming * 0.80)
        gloss = np.where(is_cut, np.float32(0.13), gloss * dimming * 0.5)
    else:
        diffuse, gloss = diffuse * dimming, (gloss + 0.03) * dimming

    ink = outlines(nearest, nearness, patch_of, covered, normals)
    inked = np.flatnonzero(ink)
    channels = []
    for colours in np.array([each.colour for each in scene.patches], np.float32).T:
        channel = np.ones(width * height, np.float32)
        channel[covered] = np.minimum(colours[patch] * diffuse + gloss, 1)
        channel[inked] += (_INK - channel[inked]) * ink[inked]
        channels.append(Image.fromarray((channel * 255 + 0.5).astype(np.uint8).reshape(height, width)))
    return Image.merge("RGB", channels).resize(size, Image.Resampling.HAMMING)


def _in_pixels(scene: Scene, width: int, height: int) -> NDArray[np.float32]:
    triangles = np.concatenate([patch.triangles for patch in scene.patches])
    scale = float((np.array([width, height]) / scene.extent).min()) * (1 - 2 * _MARGIN)
    centre = (scene.low + scene.high) / 2
    farthest = float(triangles[..., 2].min())
    triangles *= np.array([scale, -scale, scale, 1, 1, 1], np.float32)
    origin = (width / 2 - scale * centre[0], height / 2 + scale * centre[1], 1 - scale * farthest)
    triangles += np.array([*origin, 0, 0, 0], np.float32)
    return triangles
