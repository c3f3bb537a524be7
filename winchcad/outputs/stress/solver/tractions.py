"""Loads and holds as forces on the nodes. A wrench is a force and a moment, as six numbers."""

import numpy as np
from numpy.typing import NDArray

from winchcad.core.stress.problem import Bed, Load, Patch, Pressure
from winchcad.outputs.stress.solver.grid import Array, Grid, Samples

_SQUARE = 0.35  # the cosine within which a face counts as square to a direction


class PatchError(Exception):
    """The design puts a load where the solid has no face."""


def _in_tube(patch: Patch, points: Array, origin: Array) -> tuple[NDArray[np.bool_], Array]:
    """Which points lie in it, and the way out from its axis to each."""
    offsets = points - origin
    along = offsets @ patch.axis
    outward = offsets - along[..., None] * np.array(patch.axis)
    radii = np.linalg.norm(outward, axis=-1)
    inside = (patch.radii[0] <= radii) & (radii <= patch.radii[1])
    return inside & (patch.span[0] <= along) & (along <= patch.span[1]), outward


def within(patch: Patch, points: Array) -> NDArray[np.bool_]:
    return np.asarray(
        np.any([_in_tube(patch, points, origin)[0] for origin in np.array(patch.origins)], axis=0)
    )


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12))


def chosen(patch: Patch, points: Array, normals: Array) -> NDArray[np.bool_]:
    found = np.zeros(points.shape[:-1], bool)
    for origin in np.array(patch.origins):
        inside, outward = _in_tube(patch, points, origin)
        facing = (_unit(outward[inside]) * normals[inside]).sum(axis=1)
        if patch.faces == "ends":
            inside[inside] = abs(normals[inside] @ patch.axis) > 1 - _SQUARE
        elif patch.faces in ("outer", "bore"):
            inside[inside] = facing * (1 if patch.faces == "outer" else -1) > _SQUARE
        found |= inside
    if patch.pushed:
        found &= normals @ _unit(np.array(patch.pushed, float)) < -0.02
    if patch.turned:
        forward = _unit(np.cross((0, 0, patch.turned), points))
        found &= (forward * normals).sum(axis=-1) < -_SQUARE
    return found


def rigid_motions(offsets: Array) -> Array:
    """points × 3 × 6. Its transpose also gives the wrench of forces there."""
    unit = np.broadcast_to(np.eye(3), (len(offsets), 3, 3))
    return np.concatenate([unit, np.cross(unit, offsets[:, None]).transpose(0, 2, 1)], axis=2)


class Contact:
    """A patch on one grid."""

    def __init__(self, grid: Grid, patch: Patch) -> None:
        self._patch, self._nodes = patch, len(grid.points)
        self._samples: Samples = grid.inside if patch.faces == "interior" else grid.on_skin
        self._which = np.nonzero(chosen(patch, self._samples.points, self._samples.normals))
        if len(self._which[0]) < 3:
            raise PatchError(f"no face lies in {patch}")
        self.points, self.normals = self._samples.points[self._which], self._samples.normals[self._which]
        self.areas = self._samples.areas[self._which]

    def on_nodes(self, forces: Array) -> Array:
        elements, places = self._which
        nodes, shares = self._samples.elements[elements].ravel(), self._samples.shapes[places]
        sums = [np.bincount(nodes, (shares * each[:, None]).ravel(), self._nodes) for each in forces.T]
        return np.column_stack(sums)

    def carrying(self, wrench: Array) -> Array:
        """The most even tractions with that wrench about the patch's centre.

        Where it has no friction they are pressures, which in a bore follow a cosine. Friction is then left
        only what no pressure can give.
        """
        offsets = self.points - self._patch.centre
        scale = np.repeat([1, 1 / np.sqrt(np.average((offsets**2).sum(axis=1), weights=self.areas))], 3)
        motions, left = rigid_motions(offsets) * scale, wrench * scale
        forces = np.zeros_like(offsets)
        if self._patch.pushed or self._patch.turned:
            pressing = np.einsum("pc,pcw->pw", self.normals, motions)
            weighted = pressing * self.areas[:, None]
            pushes = weighted @ np.linalg.pinv(pressing.T @ weighted, 0.02) @ left
            forces, left = pushes[:, None] * self.normals, left - pushes @ pressing
        weighted = motions * self.areas[:, None, None]
        gram = np.einsum("pcw,pcv->wv", motions, weighted)
        return self.on_nodes(forces + weighted @ (np.linalg.pinv(gram, 1e-10) @ left))

    def pressed(self, pressure: Pressure) -> Array:
        values, (inner, outer) = pressure.value * self.areas, self._patch.radii
        if pressure.fading:
            values = values * (outer - np.hypot(*self.points.T[:2])) / (outer - inner)
        ways = self.normals
        if pressure.radial:
            outward = _unit(self.points * (1, 1, 0))
            ways = outward * (outward * ways).sum(axis=1, keepdims=True)
        return self.on_nodes(-values[:, None] * ways)

    def waves(self, bed: Bed) -> list[tuple[Array, float]]:
        """Forces whose work is one Fourier term of the radial displacement, and that term's size."""
        angles, outward = np.arctan2(self.points[:, 1], self.points[:, 0]), _unit(self.points * (1, 1, 0))
        terms = []
        for index, size in enumerate(bed.sizes):
            cosine, sine = (np.cos(2 * index * angles), size), (np.sin(2 * index * angles), 0.0)
            for shape, wanted in (cosine, sine) if index else (cosine,):
                weights = shape * self.areas / (shape**2 @ self.areas)
                terms.append((self.on_nodes(weights[:, None] * outward), wanted))
        return terms


def applied(grid: Grid, load: Load | Pressure) -> tuple[Array, Array]:
    """The forces on the nodes, and the wrench about the origin that they are meant to have."""
    contact = Contact(grid, load.patch)
    if isinstance(load, Pressure):
        forces = contact.pressed(load)
        return forces, wrench_of(grid.points, forces)
    meant = np.r_[load.force, np.add(load.moment, np.cross(load.patch.centre, load.force))]
    return contact.carrying(np.r_[load.force, load.moment]), meant


def wrench_of(points: Array, forces: Array) -> Array:
    return np.concatenate([forces.sum(axis=0), np.cross(points, forces).sum(axis=0)])
