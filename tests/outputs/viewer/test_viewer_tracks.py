"""The tracks, played as the viewer plays them, against `Machine.pose`."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.spatial.transform import Rotation, Slerp
from support import example

from winchcad.api import machine_of
from winchcad.core.joints import Role
from winchcad.core.machine import Machine
from winchcad.outputs.viewer.scene import Scene
from winchcad.outputs.viewer.tracks import PAUSE, Loop, tracks

WINCHES = ["recovery-2t", "truck-wave-50kn", "truck-worm-70kn", "rescue-500kg"]
REDUCERS = ["planetary-reducer", "wave-reducer", "worm-reducer"]
SHARES = np.array([0, 0.0123, 0.25, 0.4567, 0.8191, 1])


@cache
def running(name):
    design = example(name)
    return Scene(machine_of(design)).running(design.to_dict().get("motor", {}).get("speed_rpm"))


def played(machine, loop, seconds):
    """Each part's places at those times: straight between positions, and the short way between attitudes."""
    places = {each.path: np.tile(each.place, (len(seconds), 1, 1)) for each in machine.placements}
    for path, action, times, values in tracks(machine, loop):
        if action == "t":
            places[path][:, :3, 3] += np.array(
                [np.interp(seconds, times, row) for row in np.transpose(values)]
            ).T
        else:
            places[path][:, :3, :3] @= Slerp(times, Rotation.from_quat(values))(seconds).as_matrix()
    return places


def assert_follows(machine, loop, seconds, shares):
    places = played(machine, loop, seconds)
    for index, share in enumerate(shares):
        for each, true in machine.pose(360 * loop.turns * share):
            shown = places[each.path][index]
            assert np.linalg.norm(shown[:3, 3] - true[:3, 3]) < 0.2, (each.path, share)
            assert np.abs(shown[:3, :3] - true[:3, :3]).max() < math.radians(0.15), (each.path, share)


@pytest.mark.parametrize("name", WINCHES + REDUCERS)
def test_every_part_is_where_the_machine_has_it_and_the_loop_closes(name):
    machine, loop = running(name).machine, running(name).loop
    seconds, shares = list(SHARES * loop.seconds), list(SHARES)
    if loop.returns:
        seconds += [loop.seconds + PAUSE / 2, 1.7 * loop.seconds + PAUSE, 2 * (loop.seconds + PAUSE)]
        shares += [1, 0.3, 0]
    else:
        shares[-1] = 0  # so the viewer's jump back to the start is none
    assert_follows(machine, loop, seconds, shares)


def test_a_level_wind_turns_round_at_the_end_of_its_stroke():
    whole = running("truck-worm-70kn").machine
    machine = Machine(
        name="carriage", placements=tuple(each for each in whole.placements if "carriage_unit" in each.path)
    )
    carriage = next(each for each in machine.placements if each.part.name == "carriage")
    loop, shares = Loop(40 * whole.ratio, 100, returns=True, slowed=1), np.linspace(0, 1, 101)
    travel = np.diff([carriage.pose(math.tau * loop.turns * share)[0, 3] for share in shares])
    assert travel.min() < 0 < travel.max()
    assert_follows(machine, loop, shares * loop.seconds, shares)


@pytest.mark.parametrize("name", WINCHES)
def test_a_winch_starts_by_hauling_in_at_a_pace_that_the_eye_follows(name):
    machine, loop = running(name).machine, running(name).loop
    drum = next(each for each in machine.placements if each.role is Role.OUTPUT)
    underside = drum.motion(math.copysign(math.tau, loop.turns)) @ (0, 0, -100, 0)
    assert underside[1] > 0  # away from the load, which is towards −Y
    assert abs(loop.turns) / loop.seconds <= 1 and loop.slowed >= 1


def test_the_note_gives_the_true_ratio_and_pace():
    (note,) = running("planetary-reducer").notes
    assert "40 times slower than the real 1500 rpm" in note and "24 s: input 15, output 3." in note


def test_a_moving_flexspline_is_round_and_the_user_is_told():
    scene = running("wave-reducer")
    assert "flexspline stays round" in scene.notes[-1]
    assert set(scene.machine.drawn_parts(0, 30)) == set(machine_of(example("wave-reducer")).quantities())


def test_a_lone_part_stands_still_and_the_user_is_told():
    assert running("sun-gear").loop is None and "stands still" in running("sun-gear").notes[0]
