"""Play between two parts, and a gear's teeth, measured on sections across the machine's axis."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from manifold3d import CrossSection, JoinType

from winchcad.core.machine import Matrix
from winchcad.core.proof.bodies import Body
from winchcad.core.solids.mesh import Mesh

# Its z runs along the world's X, so that a turn about X is a turn in the section's plane.
ALONG_AXIS: Matrix = np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]], dtype=np.float64)
# A joint may bear only near one end, as a pin does in a cheek. Odd shares keep clear of faces.
_STATIONS = (0.497, 0.031, 0.969, 0.153, 0.847)
_LONG, _END = 50, 1.13  # mm: on a long part a short hub can lie between those, so the ends are tried too
_STEPS = 9


@lru_cache(maxsize=128)
def _slice(mesh: Mesh, z: float) -> CrossSection:
    return mesh.manifold.slice(z)


def section(body: Body, x: float) -> CrossSection:
    to_plane = ALONG_AXIS.T @ body.place
    if abs(to_plane[2, 2]) < 1 - 1e-9:
        return body.solid_in(ALONG_AXIS).slice(x)
    # Along its own axis, a mesh can be cut where it lies.
    own_z = round((x - to_plane[2, 3]) / to_plane[2, 2], 5)
    return _slice(body.mesh, own_z).transform(to_plane[:2][:, (0, 1, 3)])


def onto_axis(axis: Matrix | None) -> Matrix:
    """The move that lays a side shaft's axis on the machine's."""
    return np.eye(4) if axis is None else np.asarray(ALONG_AXIS @ np.linalg.inv(axis), dtype=np.float64)


def shared_stations(first: Body, second: Body) -> Iterator[float]:
    start, end = max(first.box[0, 0], second.box[0, 0]), min(first.box[1, 0], second.box[1, 0])
    length = float(end - start)
    inset = [share * length for share in _STATIONS]
    if length > _LONG:
        inset += _END, length - _END
    return (float(start) + each for each in inset if length > 0.2)


def centre_of(body: Body) -> complex:
    return complex(body.place[1, 3], body.place[2, 3])


def reach(shape: CrossSection, centre: complex) -> float:
    return max((float(abs(outline @ (1, 1j) - centre).max()) for outline in shape.to_polygons()), default=0)


def _turned(shape: CrossSection, centre: complex, angle: float) -> CrossSection:
    return (
        shape.translate((-centre.real, -centre.imag))
        .rotate(math.degrees(angle))
        .translate((centre.real, centre.imag))
    )


def touching(first: CrossSection, second: CrossSection, depth: float) -> bool:
    """Whether they overlap anywhere by more than twice that depth."""
    common = first ^ second
    return not (common.is_empty() or common.offset(-depth).is_empty())


def stops(moving: CrossSection, fixed: CrossSection, centre: complex, angle: float) -> bool:
    """Whether a turn by up to that angle is stopped, in each direction.

    Slivers of a round fit do not count.
    """
    return all(
        any(touching(_turned(moving, centre, side * share * angle), fixed, 0.02) for share in (0.4, 1))
        for side in (1, -1)
    )


def play(moving: CrossSection, fixed: CrossSection, centre: complex, most: float) -> float:
    """The angle from contact on one side to contact on the other; infinite if `most` does not reach it."""
    left, bottom, right, top = moving.bounds()
    window = CrossSection.square((right - left + 2, top - bottom + 2)).translate((left - 1, bottom - 1))
    fixed = fixed ^ window
    # Only the teeth that come near each other need to be turned again and again.
    near = fixed.offset(1.5 * most * reach(moving, centre), JoinType.Square)
    moving = moving ^ near
    fixed = fixed ^ moving.hull().offset(1.5 * most * reach(moving, centre), JoinType.Square)
    total = 0.0
    for side in (1, -1):
        low, high = 0.0, most
        if (_turned(moving, centre, side * high) ^ fixed).is_empty():
            return math.inf
        for _ in range(_STEPS):
            middle = (low + high) / 2
            clear = (_turned(moving, centre, side * middle) ^ fixed).is_empty()
            low, high = (middle, high) if clear else (low, middle)
        total += (low + high) / 2
    return total


def count_teeth(shape: CrossSection, centre: complex, radius: float) -> int:
    """How often the outline crosses a circle that runs through the teeth, halved."""
    outside = (abs(outline @ (1, 1j) - centre) > radius for outline in shape.to_polygons())
    return sum(int((side != np.roll(side, 1)).sum()) for side in outside) // 2
