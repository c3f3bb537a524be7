"""Each part as it lies on the bed: the way up that needs least support, centred, on z = 0."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from winchcad.core.machine import Matrix, turn
from winchcad.core.part import Direction, Part
from winchcad.core.process import OVERHANG, Process, Size, written
from winchcad.core.solids.mesh import Mesh, mesh
from winchcad.errors import NoDesignError
from winchcad.outputs.kit.chamfer import chamfered

_TURNS: dict[Direction, Matrix] = {
    (0, 0, 1): np.eye(4),
    (0, 0, -1): turn(math.pi, "y"),
    (0, 1, 0): turn(math.pi / 2, "x"),
    (0, -1, 0): turn(-math.pi / 2, "x"),
    (1, 0, 0): turn(-math.pi / 2, "y"),
    (-1, 0, 0): turn(math.pi / 2, "y"),
}
_LEAST_FOOT = 10  # mm² that hold a part on the bed
_NEGLIGIBLE = 0.5  # mm² of overhang, such as the facet at the tip of a cone
# A print with the slicers' usual settings: lines in a wall, layers in a floor or roof, share of infill.
WALL_LINES, SKIN_LAYERS, INFILL = 3, 4, 0.2


@dataclass(frozen=True)
class Posture:
    points: NDArray[np.float64]
    foot_area: float  # mm² on the bed
    overhang: float  # mm²
    level_area: float  # mm² of all faces, seen from above and below
    upright_area: float  # mm² of all faces, seen from the side

    @property
    def size(self) -> Size:
        width, depth, height = np.ptp(self.points, axis=0).tolist()
        return width, depth, height


@dataclass(frozen=True)
class Lying:
    part: Part
    mesh: Mesh
    size: Size
    overhang: float  # mm²
    solid_grams: float  # of filament
    infill_grams: float  # with the usual walls and infill


def posture(surface: Mesh, up: Direction) -> Posture:
    points = surface.points.astype(np.float64) @ _TURNS[up][:3, :3].T.round()
    low, high = points.min(axis=0), points.max(axis=0)
    points -= (*(low + high)[:2] / 2, low[2])
    corners = points[surface.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    areas, on_bed = np.linalg.norm(normals, axis=1), corners[:, :, 2].max(axis=1) < 1e-4
    steep = -normals[:, 2] > math.sin(math.radians(OVERHANG)) * areas
    level, upright = abs(normals[:, 2]).sum(), np.linalg.norm(normals[:, :2], axis=1).sum()
    return Posture(
        points, float(areas[on_bed].sum()), float(areas[steep & ~on_bed].sum()), float(level), float(upright)
    )


def _best(part: Part, surface: Mesh, process: Process) -> Posture:
    """The way that it was shaped for, unless another has under half the overhang."""
    intended = posture(surface, part.up)
    if intended.overhang < _NEGLIGIBLE:
        return intended
    others = (posture(surface, up) for up in _TURNS if up != part.up)
    standing = (
        each
        for each in others
        if each.foot_area > max(_LEAST_FOOT, 0.25 * intended.foot_area) and process.holds(each.size)
    )
    return min((intended, *standing), key=lambda each: each.overhang * (1 if each is intended else 2))


def lying(part: Part, process: Process) -> Lying:
    surface = mesh(part.shape)
    best = _best(part, surface, process)
    if not process.holds(best.size):
        raise NoDesignError(
            f"The part {part.name} is {written(best.size)}, and does not fit the bed. Take a smaller scale."
        )
    placed = Mesh(best.points.astype(np.float32), surface.triangles, surface.faces)
    body = chamfered(placed.manifold, process.chamfer)
    volume, grams = body.volume(), 1000 * process.material.density
    skin = best.upright_area * WALL_LINES * process.nozzle + best.level_area * SKIN_LAYERS * process.layer
    shell = min(skin, volume)
    overhang = best.overhang if best.overhang >= _NEGLIGIBLE else 0.0
    return Lying(
        part, Mesh.of(body), best.size, overhang, grams * volume, grams * (shell + INFILL * (volume - shell))
    )
