"""Machines taken apart: nothing is left inside anything, and the order is one in which they come apart."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from support import example
from taken_apart import bodies, touching

from winchcad.api import machine_of
from winchcad.outputs.explosion.machine import exploded

MACHINES = ["planetary-reducer", "worm-reducer", "fairlead", "wave-generator"]


@cache
def apart(name):
    return exploded(machine_of(example(name)))


def boxes(name):
    return {each.path: np.reshape(body.bounding_box(), (2, 3)) for each, body in bodies(apart(name)).items()}


@pytest.mark.parametrize("name", MACHINES)
def test_no_part_touches_another_at_rest_or_running(name):
    assert touching(apart(name), 0) + touching(apart(name), 777) == []


@pytest.mark.parametrize("name", MACHINES)
def test_every_part_keeps_its_name_and_turns_as_it_did(name):
    for (before, whole), (after, moved) in zip(
        machine_of(example(name)).pose(777), apart(name).pose(777), strict=True
    ):
        assert (after.path, after.part) == (before.path, before.part)
        assert moved[:3, :3] == pytest.approx(whole[:3, :3])


def test_a_gearbox_comes_apart_along_its_axis_in_the_order_of_its_stack():
    extents = boxes("planetary-reducer")
    order = [
        "input/seal",
        "gearbox/gearbox_housing",
        "input/input_shaft",
        "gearbox/stage_1/ring_gear",
        "gearbox/stage_1/carrier",
        "output/output_shaft",
        "output/output_flange",
        "output/seal",
    ]
    for first, second in pairwise(order):
        assert extents[first][1, 0] < extents[second][0, 0], (first, second)
    screw, housing = extents["gearbox/housing_screw_m6x18_1"], extents["gearbox/gearbox_housing"]
    assert screw[1, 0] < housing[0, 0]  # it comes out head first
    for whole, moved in zip(
        machine_of(example("planetary-reducer")).placements,
        apart("planetary-reducer").placements,
        strict=True,
    ):
        if whole.path in order:
            assert moved.place[1:, 3] == pytest.approx(whole.place[1:, 3])


def test_a_worm_is_lifted_out_and_spread_along_its_own_axis():
    extents = boxes("worm-reducer")
    worm, cap = extents["gearbox/worm_unit/worm"], extents["gearbox/worm_unit/seal_carrier"]
    assert worm[0, 2] > extents["gearbox/worm_housing"][1, 2]
    assert cap[0, 1] > worm[1, 1] or cap[1, 1] < worm[0, 1]
    assert cap.mean(axis=0)[[0, 2]] == pytest.approx(worm.mean(axis=0)[[0, 2]], abs=1)
