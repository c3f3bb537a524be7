"""How far and how fast the input turns in an animation, which the viewer repeats without end."""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.joints import Role
from winchcad.core.machine import Machine

PAUSE = 0.5  # seconds at each end of a run that goes there and back

_FASTEST_INPUT, _FASTEST_OUTPUT = 1.0, 1 / 8  # turns a second that the eye follows
_LONGEST_ROUND, _ONE_WAY = 120, 60  # seconds


@dataclass(frozen=True)
class Loop:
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
