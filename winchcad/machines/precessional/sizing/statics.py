"""The twelve equations of equilibrium of drum and crankshaft, while the winch hoists.

One roller of each crown takes all. The two are point reflections, and so make a pure couple. The rope pulls
towards +x from under the drum, so hoisting turns the crank backwards. Forces in N, moments in N·mm.
"""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.curves.involute import Array
from winchcad.machines.precessional.profile import Crowns, from_crank

_X, _Y, _Z = np.eye(3)
_POSES = 4  # of the crank, for each roller


@dataclass(frozen=True, kw_only=True)
class Arms:
    """Distances from the drum's centre."""

    drum_bearing: float  # along the drum's axis, to each side
    main_bearing: float
    crank: float  # the handle's radius
    handle: float  # along the crankshaft, towards −z


@dataclass(frozen=True, kw_only=True)
class Losses:
    roller: float = 0  # its drag over its load
    drum_bearing: float = 0  # mm: a bearing's torque over its load
    main_bearing: float = 0
    washer: float = 0  # mm, likewise


@dataclass(frozen=True)
class Inertia:
    """The drum's with its rope, in kg·mm², and the crank's speed in rpm."""

    axial: float = 0
    across: float = 0
    speed: float = 0


@dataclass(frozen=True, kw_only=True)
class Solution:
    """For each angle of the crank. Vectors are in the fixed frame, and the bearing at +z comes first."""

    angles: Array
    axis: Array  # the drum's
    contact: Array  # where the roller at +z bears
    mesh: Array  # its force on the drum, with its drag
    normal: Array  # the size of that force, without the drag
    rope: Array  # where the rope leaves
    drum_bearings: Array  # on the drum
    main_bearings: Array  # on the crankshaft
    grip: Array  # where the hand is
    handle: Array  # its force
    handle_force: Array  # its size, positive where it drives


def _wrench(point: Array, direction: Array) -> Array:
    """A force at a point, followed by its moment about the drum's centre."""
    point, direction = np.broadcast_arrays(point, direction)
    return np.concatenate([direction, np.cross(point, direction)], axis=-1)


def _couple(moment: Array) -> Array:
    return np.concatenate([0 * moment, moment], axis=-1)


def _loaded_roller(crowns: Crowns, angles: Array, drag: float) -> tuple[Array, Array]:
    """The roller with the most leverage against the rope: its contact, and its force for each newton."""
    seats = math.tau * np.arange(crowns.rollers) / crowns.rollers
    path = crowns.path(angles[:, None] - seats)
    best = np.arange(len(angles)), np.argmin(np.cross(path.axis, path.normal)[..., 2], axis=1)
    axis, tangent, normal = path.axis[best], path.tangent[best], path.normal[best]
    cos, sin = math.cos(crowns.cone_angle), math.sin(crowns.cone_angle)
    point, push = crowns.distance * (cos * axis + sin * normal), cos * normal - sin * axis - drag * tangent
    return from_crank(crowns, angles, point), from_crank(crowns, angles, push)


def solve(
    crowns: Crowns,
    arms: Arms,
    pull: float,
    radius: float,
    position: float,
    side: float = 0,
    *,
    losses: Losses | None = None,
    inertia: Inertia | None = None,
) -> Solution:
    """The rope lies at that radius and position, and pulls along the axis with the share `side`."""
    losses, inertia = losses or Losses(), inertia or Inertia()
    angles = np.linspace(0, math.tau, _POSES * crowns.rollers, endpoint=False)
    first, second, axis = (from_crank(crowns, angles, each) for each in (_X, _Y, _Z))
    contact, push = _loaded_roller(crowns, angles, losses.roller)
    under = np.cross(_X, axis)
    rope = position * axis + radius * under / np.linalg.norm(under, axis=1, keepdims=True)
    outwards = np.stack([-np.sin(angles), np.cos(angles), 0 * angles], axis=1)
    grip, forwards = arms.crank * outwards - arms.handle * _Z, np.cross(outwards, _Z)
    seat, main, zero = arms.drum_bearing * axis, arms.main_bearing * _Z + 0 * axis, np.zeros((len(angles), 6))
    # The unknowns: the roller's force (0); the drum's bearings, across (1 to 4) and along (5); the main
    # bearings likewise (6 to 10); and the hand's force (11). Six rows are the drum's, and six the shaft's.
    carried = [_wrench(way * seat, across) for way in (1, -1) for across in (first, second)]
    carried.append(_wrench(seat, axis))
    held = [_wrench(way * main, across) for way in (1, -1) for across in (_X, _Y)] + [_wrench(main, _Z)]
    on_drum = [_wrench(contact, push) + _wrench(-contact, -push), *carried, *[zero] * 6]
    on_shaft = [zero, *(-each for each in carried), *held, _wrench(grip, forwards)]
    matrix = np.concatenate([np.stack(on_drum, axis=-1), np.stack(on_shaft, axis=-1)], axis=1)

    # The drum's momentum goes round with the crank.
    speed = inertia.speed * math.pi / 30
    spin = speed * (_Z - crowns.rollers / crowns.teeth * axis)
    along = np.sum(spin * axis, axis=1, keepdims=True)
    momentum = inertia.across * spin + (inertia.axial - inertia.across) * along * axis
    given = _wrench(rope, pull * (_X + side * _Z)) - _couple(speed * np.cross(_Z, momentum) / 1000)
    rubbing = np.zeros((len(angles), 12))
    # The bearings' friction follows from their loads, which hardly depend on it.
    for _ in range(2):
        known = np.concatenate([given, zero], axis=1) + rubbing
        unknowns = np.linalg.solve(matrix, -known[..., None])[..., 0]
        drum, shaft = (
            np.hypot(unknowns[:, index], unknowns[:, index + 1])
            + np.hypot(unknowns[:, index + 2], unknowns[:, index + 3])
            for index in (1, 6)
        )
        inner = (losses.drum_bearing * drum + losses.washer * abs(unknowns[:, 5]))[:, None] * axis
        outer = (losses.main_bearing * shaft + losses.washer * abs(unknowns[:, 10]))[:, None] * _Z
        rubbing = np.concatenate([_couple(-inner), _couple(inner + outer)], axis=1)
    sizes = unknowns.T[..., None]
    return Solution(
        angles=angles,
        axis=axis,
        contact=contact,
        mesh=sizes[0] * push,
        normal=unknowns[:, 0],
        rope=rope,
        drum_bearings=np.stack(
            [sizes[1] * first + sizes[2] * second + sizes[5] * axis, sizes[3] * first + sizes[4] * second]
        ),
        main_bearings=np.stack(
            [sizes[6] * _X + sizes[7] * _Y + sizes[10] * _Z, sizes[8] * _X + sizes[9] * _Y]
        ),
        grip=grip,
        handle=sizes[11] * forwards,
        handle_force=unknowns[:, 11],
    )
