"""A machine's motion as a loop, which the viewer repeats without end, and as its keyframe tracks.

Between two keys the viewer moves a part's origin along a straight line and turns it the short way round,
so each track gets as many keys as it needs to stay on the true path.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

from winchcad.core.joints import Role
from winchcad.core.machine import Machine, Placement, still

PAUSE = 0.5  # seconds at each end of a run that goes there and back

_FASTEST_INPUT, _FASTEST_OUTPUT = 1.0, 1 / 8  # turns a second that the eye follows
_LONGEST_ROUND, _ONE_WAY = 120, 60  # seconds
Floats = NDArray[np.float64]
# Whether the viewer's path between two stacks of motions passes a third, that far along.
Follows = Callable[[Floats, Floats, float, Floats], NDArray[np.bool_]]

_STRAY = 0.1  # mm from the true path
_TWIST = math.radians(0.05)  # from the true attitude
_LONGEST_STEP = math.radians(150)
_PROBES = (0.382, 0.707)  # of a step; at simple fractions, whole turns would pass unseen


@dataclass(frozen=True)
class Loop:
    """How far and how fast the input turns."""

    turns: float  # of the input, signed as `Machine.pose` takes them
    seconds: float  # that they take
    returns: bool  # it then runs back, because the machine is not as it was at the start
    slowed: float  # the real speed over the one shown


def loop_of(machine: Machine, rpm: float) -> Loop:
    """A loop without a jump, for a machine whose input really turns at `rpm`.

    Most gear trains take hours to bring every part back to its place at once. Those run there and back.
    """
    assert machine.ratio
    ratio, real = abs(machine.ratio), rpm / 60
    speed = min(_FASTEST_INPUT, _FASTEST_OUTPUT * ratio, real)
    sense = _winding_in(machine)
    for output_turns in range(1, math.floor(_LONGEST_ROUND * speed / ratio + 1e-9) + 1):
        turns = output_turns * ratio
        if all(
            np.allclose(each.pose(math.tau * turns), each.place, atol=1e-6) for each in machine.placements
        ):
            return Loop(sense * turns, turns / speed, False, real / speed)
    turns = math.ceil(_ONE_WAY * speed)
    return Loop(sense * turns, turns / speed, True, real / speed)


def _winding_in(machine: Machine) -> int:
    """The input's sense that turns the drum about +X, as the rope leaves towards −Y from under it."""
    assert machine.ratio
    output = next(each for each in machine.placements if each.role is Role.OUTPUT)
    return 1 if output.motion(abs(machine.ratio) * math.pi / 2)[2, 1] > 0 else -1


class Track(NamedTuple):
    path: str
    action: str  # "t" adds to the part's position; "q" turns it in its own frame, by a quaternion x, y, z, w
    times: list[float]
    values: list[list[float]]


def tracks(machine: Machine, loop: Loop) -> list[Track]:
    return [track for members in _moving_together(machine, loop) for track in _tracks(members, loop)]


def _moving_together(machine: Machine, loop: Loop) -> list[list[Placement]]:
    """Each part has a function of its own for its motion, but few of them differ.

    They are compared all through the run: a level wind's follower leaves its carriage only to swivel.
    """
    angles = [math.tau * loop.turns * share for share in (0.013, *_PROBES, 1)]
    sets: dict[bytes, list[Placement]] = {}
    for each in machine.placements:
        if each.motion is not still:
            sets.setdefault(each.gait(angles), []).append(each)
    return list(sets.values())


def _tracks(members: Sequence[Placement], loop: Loop) -> Iterator[Track]:
    motion = cache(members[0].motion)
    origins = np.array([each.place[:, 3] for each in members]).T

    def motions(shares: Floats) -> Floats:
        return np.array([motion(angle) for angle in (math.tau * loop.turns * shares).tolist()])

    def on_the_path(start: Floats, end: Floats, along: float, true: Floats) -> NDArray[np.bool_]:
        errors = (start + along * (end - start) - true) @ origins
        return np.asarray(np.linalg.norm(errors, axis=1).max(axis=1) < _STRAY)

    shares = _keys(motions, on_the_path)
    for each, moves in zip(
        members, (motions(shares) @ origins - origins)[:, :3].transpose(2, 0, 1), strict=True
    ):
        if np.abs(moves).max() > 1e-6:
            yield _timed(each.path, "t", shares, moves.round(3), loop)
    shares = _keys(motions, _in_attitude)
    turns = _rotations(motions(shares)).as_quat()
    if np.abs(turns[:, :3]).max() > 1e-9:
        for each in members:
            own = np.column_stack([turns[:, :3] @ each.place[:3, :3], turns[:, 3]])
            yield _timed(each.path, "q", shares, own.round(6), loop)


def _rotations(motions: Floats) -> Rotation:
    return Rotation.from_matrix(motions[:, :3, :3])


def _in_attitude(start: Floats, end: Floats, along: float, true: Floats) -> NDArray[np.bool_]:
    back = start.transpose(0, 2, 1)[:, :3, :3]
    step, reached = (_rotations(back @ each[:, :3, :3]).as_rotvec() for each in (end, true))
    return np.asarray(
        (np.linalg.norm(step, axis=1) < _LONGEST_STEP)
        & (np.linalg.norm(along * step - reached, axis=1) < _TWIST)
    )


def _keys(motions: Callable[[Floats], Floats], follows: Follows) -> Floats:
    """As shares of the run. Each step is halved until the viewer follows the motion through it."""
    keys, starts, step = [np.ones(1)], np.zeros(1), 1.0
    while len(starts):
        good = np.arange(len(starts))
        for along in _PROBES:
            if len(good):
                first, last, true = (motions(starts[good] + share * step) for share in (0, 1, along))
                good = good[follows(first, last, along, true)]
        keys.append(starts[good])
        step /= 2
        starts = (np.delete(starts, good)[:, None] + (0, step)).ravel()
    return np.sort(np.concatenate(keys))


def _timed(path: str, action: str, shares: Floats, values: Floats, loop: Loop) -> Track:
    times = shares * loop.seconds
    if loop.returns:
        home = 2 * loop.seconds + PAUSE
        times = np.concatenate([times, home - times[::-1], [home + PAUSE]])
        values = np.concatenate([values, values[::-1], values[:1]])
    return Track(path, action, times.round(5).tolist(), values.tolist())
