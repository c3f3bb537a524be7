"""The wobbling drum's motion and statics, against closed forms and the published rescue winch (case E)."""

import math
from dataclasses import replace

import numpy as np
import pytest

from winchcad.formulas import rolling
from winchcad.machines.precessional.profile import Crowns, attitude
from winchcad.machines.precessional.sizing.statics import Arms, Inertia, Losses, solve

PULL, RADIUS = 4905, 52
ARMS = Arms(drum_bearing=25, main_bearing=50, crank=250, handle=130)
LOSSES = Losses(roller=0.05, drum_bearing=0.05, main_bearing=0.04, washer=1.8)


def crowns(teeth=10, nutation=4, rollers=None):
    angles = {"nutation": math.radians(nutation), "latitude": math.radians(30), "cone_angle": math.radians(6)}
    return Crowns(teeth=teeth, rollers=rollers or teeth - 1, **angles, distance=70, width=12)


def about(axis, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    rows = (
        [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]
        if axis == "z"
        else [[1, 0, 0], [0, cos, -sin], [0, sin, cos]]
    )
    return np.array(rows)


def most(vectors):
    return np.linalg.norm(vectors, axis=-1).max()


def test_the_drum_turns_one_tooth_for_a_turn_of_the_crank():
    gear, tilt = crowns(), about("x", math.radians(4))
    assert gear.ratio == 10
    assert attitude(gear, 0.7) == pytest.approx(about("z", 0.7) @ tilt @ about("z", -0.63))
    assert attitude(gear, math.tau) == pytest.approx(tilt @ about("z", math.tau / 10))


@pytest.mark.parametrize("teeth", [7, 10])
def test_the_flank_is_the_envelope_of_every_roller(teeth):
    """At any angle of the crank, the flank's nearest point lies on the roller's cone."""
    gear = crowns(teeth)
    flank = gear.flank(np.linspace(0, teeth * math.tau, 40_000))
    first = np.array([math.cos(gear.latitude), 0, math.sin(gear.latitude)])
    for angle in np.linspace(0, math.tau, 11):
        for index in range(gear.rollers):
            axis = attitude(gear, angle).T @ about("z", math.tau * index / gear.rollers) @ first
            assert math.acos((flank @ axis).max()) == pytest.approx(gear.cone_angle, abs=2e-5)


@pytest.mark.parametrize("teeth", [10, 12])
@pytest.mark.parametrize("nutation", [2.5, 5])
def test_one_roller_fewer_than_teeth_is_free_of_undercut(teeth, nutation):
    assert crowns(teeth, nutation).sharpness < 1


def test_one_roller_more_than_teeth_undercuts():
    gear = crowns(12, 5, rollers=13)
    assert gear.sharpness > 1 and "undercut" in gear.fault()


def test_the_pressure_angles_of_case_e():
    assert math.degrees(crowns(10, 2.5).pressure_angle) == pytest.approx(62, abs=1)
    assert math.degrees(crowns(12, 5).pressure_angle) == pytest.approx(34, abs=1)


def test_rollers_that_touch_each_other_are_refused():
    assert "into each other" in replace(crowns(10, 0.5), cone_angle=math.radians(17)).fault()


@pytest.mark.parametrize(("position", "side"), [(0, 0), (24, -0.03), (-15, 0.05)])
def test_the_forces_close_the_equilibrium_of_drum_and_crankshaft(position, side):
    found = solve(crowns(), ARMS, PULL, RADIUS, position, side)
    seat, main = ARMS.drum_bearing * found.axis, np.array([0, 0, ARMS.main_bearing])
    near, far = found.drum_bearings
    on_drum = [
        (found.contact, found.mesh),
        (-found.contact, -found.mesh),
        (found.rope, PULL * np.array([1, 0, side])),
        (seat, near),
        (-seat, far),
    ]
    on_shaft = [
        (seat, -near),
        (-seat, -far),
        (main, found.main_bearings[0]),
        (-main, found.main_bearings[1]),
        (found.grip, found.handle),
    ]
    for loads in (on_drum, on_shaft):
        assert most(sum(force for _, force in loads)) < 1e-6
        assert most(sum(np.cross(point, force) for point, force in loads)) < 1e-4
    assert found.normal.min() > 0


@pytest.mark.parametrize(("teeth", "position"), [(10, 0), (10, 24), (7, -24), (12, 10)])
def test_without_friction_the_handles_work_is_the_loads(teeth, position):
    """The rope's lever is its radius, and the crank turns once for each tooth."""
    found = solve(crowns(teeth), ARMS, PULL, RADIUS, position)
    handle = found.handle_force.mean() * math.tau * ARMS.crank * teeth
    assert handle == pytest.approx(PULL * math.tau * RADIUS, rel=0.005)


def test_friction_asks_more_of_the_hand():
    free, rubbing = (solve(crowns(), ARMS, PULL, RADIUS, 0, losses=each) for each in (None, LOSSES))
    assert 0.7 < free.handle_force.mean() / rubbing.handle_force.mean() < 0.95


def test_mesh_force_and_mean_handle_force_hardly_depend_on_the_ropes_place():
    middle, edge = (solve(crowns(), ARMS, PULL, RADIUS, position) for position in (0, 24))
    assert edge.normal.max() == pytest.approx(middle.normal.max(), rel=0.05)
    assert edge.handle_force.mean() == pytest.approx(middle.handle_force.mean(), rel=0.01)


def test_at_a_flange_the_wobble_pumps_the_rope():
    """The point where it leaves moves by e·sin θ each way, and the hand feels that."""
    force = solve(crowns(), ARMS, PULL, RADIUS, 24).handle_force
    assert np.ptp(force) / 2 == pytest.approx(PULL * 24 * math.sin(math.radians(4)) / ARMS.crank, rel=0.03)


def test_forces_grow_with_the_radius_and_in_proportion_to_the_load():
    rated, half, low = (
        solve(crowns(), ARMS, pull, radius, 10, losses=LOSSES)
        for pull, radius in ((PULL, RADIUS), (PULL / 2, RADIUS), (PULL, RADIUS / 2))
    )
    for name in ("normal", "handle_force", "drum_bearings", "main_bearings"):
        assert getattr(rated, name) == pytest.approx(2 * getattr(half, name))
        assert most(getattr(rated, name)) > 1.3 * most(getattr(low, name))


def test_inertia_changes_the_handle_force_by_under_two_newtons():
    still, fast = (
        solve(crowns(), ARMS, PULL, RADIUS, 10, inertia=each) for each in (None, Inertia(8000, 7000, 90))
    )
    assert abs(fast.handle_force - still.handle_force).max() < 2
    assert most(fast.drum_bearings - still.drum_bearings) > 0.01


def test_a_roller_on_a_plane_has_hertzs_pressure():
    """p = √(q·E*/(π·R)), with E* = E/(2·(1 − ν²))."""
    expected = math.sqrt(400 * 206_000 / (2 * 0.91) / (math.pi * 6))
    assert rolling.line_pressure(400, 1 / 6, 206_000) == pytest.approx(expected, rel=0.001)
