"""How the machine must move, worked out from the joints and tooth counts that were measured on its solids.

Each part has two speeds about X: its centre's round the machine's axis (orbit), and its own (spin).
For a part on a side shaft, both are about that shaft's axis.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from winchcad.core.joints import Bent, Cammed, Locked, Rides
from winchcad.core.machine import Matrix, shift, turn
from winchcad.core.proof import sections
from winchcad.core.proof.bodies import Body
from winchcad.core.proof.links import Link

_LOCK_PLAY = 1.0  # mm at the smaller part's rim, within which a form-locked joint must bear
_LOBE_TURN = 1.2  # radians within which a lobe must


def is_locked(link: Link, bodies: Sequence[Body], clearance: float = 0) -> bool:
    """Whether either part, turned a little about their axis, runs into the other both ways."""
    move = sections.onto_axis(link.axis)
    pair = bodies[link.owner], bodies[link.other]
    if link.axis is not None:
        pair = pair[0].moved(move), pair[1].moved(move)
    for x in sections.shared_stations(*pair):
        first, second = (sections.section(body, x) for body in pair)
        radius = min(sections.reach(first, 0), sections.reach(second, 0))
        if isinstance(link.joint, Cammed | Bent):
            if sections.stops(first, second, 0, _LOBE_TURN):
                return True
            continue
        # A large gear coupling has more play, and its teeth are wider too.
        if radius and sections.stops(first, second, 0, max((_LOCK_PLAY + clearance) / radius, 0.008)):
            return True
    return False


@dataclass(frozen=True)
class Motions:
    orbit: NDArray[np.float64]  # NaN where the joints leave it free
    spin: NDArray[np.float64]
    possible: bool  # the given speeds do not contradict the joints

    def of(
        self, index: int, body: Body, angle: float, axis: Matrix | None = None, *, carried: bool = False
    ) -> Matrix:
        """A free speed counts as turning with the part's centre, or as standing still."""
        orbit = np.nan_to_num(self.orbit[index])
        spin = np.nan_to_num(self.spin[index], nan=orbit)
        if axis is not None and carried:
            own = axis @ turn((spin - orbit) * angle * np.sign(axis[0, 2])) @ np.linalg.inv(axis)
            return np.asarray(turn(orbit * angle, "x") @ own, dtype=np.float64)
        if axis is not None:
            return np.asarray(axis @ turn(spin * angle) @ np.linalg.inv(axis), dtype=np.float64)
        centre = shift(*body.place[:3, 3])
        return turn(orbit * angle, "x") @ centre @ turn((spin - orbit) * angle, "x") @ np.linalg.inv(centre)


class Speed(NamedTuple):
    own: bool  # a spin, and not an orbit
    part: int


Equation = dict[Speed, float]  # the speeds, each times its factor, add up to nought


def orbit(part: int) -> Speed:
    return Speed(own=False, part=part)


def spin(part: int) -> Speed:
    return Speed(own=True, part=part)


def on_axis(part: int) -> Equation:
    """The part turns about the axis itself."""
    return {orbit(part): 1, spin(part): -1}


def solve(
    count: int,
    bonds: Iterable[tuple[int, int]],
    locks: Sequence[Link],
    gearing: Iterable[Equation],
    given: Mapping[int, float],
) -> Motions:
    """`given` are some parts' speeds."""
    locked = [(link.owner, link.other) for link in locks if isinstance(link.joint, Locked)]
    ties: list[Equation] = [
        {speed(first): 1, speed(second): -1} for first, second in (*bonds, *locked) for speed in (orbit, spin)
    ]
    ties += [{orbit(link.owner): 1, orbit(link.other): -1} for link in locks if isinstance(link.joint, Rides)]
    ties += [*gearing, *(on_axis(owner) for owner, _ in locked)]
    equations = [(terms, 0.0) for terms in ties]
    equations += [({speed(part): 1}, value) for part, value in given.items() for speed in (orbit, spin)]
    used = sorted({unknown for terms, _ in equations for unknown in terms})
    matrix = np.array([[terms.get(unknown, 0) for unknown in used] for terms, _ in equations], dtype=float)
    sides = np.array([side for _, side in equations], dtype=float)
    left, sizes, right = np.linalg.svd(matrix)
    rank = int((sizes > 1e-9).sum())
    solution = right[:rank].T @ (left[:, :rank].T @ sides / sizes[:rank])
    speeds = np.full(2 * count, np.nan)
    speeds[[count * own + part for own, part in used]] = np.where(
        (abs(right[rank:]) > 1e-8).any(axis=0), np.nan, solution
    )
    return Motions(speeds[:count], speeds[count:], bool(abs(matrix @ solution - sides).max() < 1e-8))
