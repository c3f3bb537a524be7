"""Worm reducers against a published one, recomputed where it errs, and against closed forms."""

import math

import pytest
from support import check, example, failed, sized, tables

import winchcad
from winchcad.catalog.bearings import angular_ball_bearings, tapered_bearings
from winchcad.catalog.fits import clearances, toleranced
from winchcad.formulas import bearings
from winchcad.formulas.drive import power
from winchcad.reducers.worm import formulas as worm

REDUCER = tables("worm-reducer")
TRUCK = {**tables("truck-worm-70kn"), "fairlead": {"type": "none"}}


def near(value):
    return pytest.approx(value, rel=0.005)


def published():
    """Its load factor of 1.17 is the speed's share times this application factor."""
    pinned = {"module": 3.5, "diameter_factor": 9, "shift": 1, "bronze": "aluminium"}
    return sized({**REDUCER, "reducer": {**REDUCER["reducer"], **pinned}}, rules__application_factor=1.033)


def test_the_published_reducer_has_its_dimensions():
    pair = published().record.gearbox.mesh.pair
    assert pair.centre_distance == 77
    assert (pair.worm.diameter, pair.worm.tip_diameter, pair.worm.root_diameter) == near((31.5, 38.5, 23.1))
    assert (pair.diameter, pair.throat_diameter, pair.root_diameter, pair.outside_diameter) == near(
        (115.5, 129.5, 114.1, 132.5)
    )
    assert pair.face_width == near(25.8)
    assert [math.degrees(angle) for angle in (pair.worm.lead_angle, pair.working_lead_angle)] == near(
        [29.05, 24.44]
    )


def test_the_published_reducer_fails_its_contact_check_and_no_other():
    design = published()
    assert failed(design) == {"worm.contact"}
    assert check(design, "worm.contact").value == near(158.7)
    assert check(design, "worm.contact").limit <= 149
    assert check(design, "worm.root").value == near(13.27)
    assert design.to_dict()["reducer"]["self_locking"] == "not self-locking"


def test_the_published_loads_on_worm_and_bearings():
    forces = worm.forces(45, 115.5, 7.6, 31.5)
    loads = worm.reactions(forces.worm, forces.radial, forces.wheel * 31.5 / 2, 69.5, 69.5)
    assert loads == near((333, 247))
    assert max(loads) * 0.0695 == near(23.1)
    equivalent = 1.3 * bearings.combined_load(333.1, 833.55, 0.45, 0.45, 1.22)
    assert (equivalent, bearings.rating_life(10_600, equivalent, 3000)) == near((1517, 1896))
    # The wheel's bearing takes the worm's tangential force, and what the other bearing induces.
    assert bearings.opposed_axial_loads(482.5, (0.5 * 609.4 / 1.459, 146.9))[0] == near(629.4)
    assert worm.allowed_root("aluminium", 25e7) == near(53.3)
    assert power(45, 3000 * 5 / 33) / 0.889 == near(2410)


def test_the_published_fit():
    assert clearances(82) == (-25, 32)
    assert (toleranced(82, "H7"), toleranced(82, "k6")) == ("Ø82 H7 (+35/0 µm)", "Ø82 k6 (+25/+3 µm)")
    assert clearances(600) is None


def test_left_to_itself_that_duty_passes_with_about_the_published_power():
    record = example("worm-reducer").to_dict()
    assert record["ok"] and record["reducer"]["ratio"] == 6.6
    assert power(record["motor"]["torque_nm"], 3000) == pytest.approx(2410, rel=0.02)


def test_a_bearing_induces_the_makers_axial_load():
    bearing = next(each for each in tapered_bearings(30) if each.designation == "30206")
    assert (bearing.dynamic, bearing.induced) == (40_200, 0.5 / 1.6)
    # The maker puts the pressure point of a 7206 B 27 mm from its face.
    assert angular_ball_bearings(30)[0].centre == pytest.approx(27.3, abs=0.5)


def test_the_wheels_bearing_is_rated_with_the_others_induced_load():
    design = example("worm-reducer")
    inputs, gearbox = dict(check(design, "wheel.bearing.life").inputs), design.record.gearbox
    thrust = 2000 * 0.955 * design.to_dict()["motor"]["torque_nm"] / gearbox.mesh.pair.working_diameter
    assert inputs["axial"] > 1.1 * thrust
    assert inputs["axial"] >= inputs["radial"] / (2 * gearbox.output.bearing.y)


def test_efficiencies_without_friction_and_at_the_friction_angle():
    angle = math.radians(5)
    assert worm.efficiency(angle, 0) == worm.back_efficiency(angle, 0) == 0.955
    assert worm.back_efficiency(angle, math.tan(angle)) == pytest.approx(0, abs=1e-12)
    assert worm.efficiency(angle, math.tan(angle)) == near(0.955 * (1 - math.tan(angle) ** 2) / 2)


@pytest.mark.parametrize(
    ("factor", "speed", "locking"),
    [
        (25, 10, "self-locking"),
        (16, 1500, "locks at rest only"),
        (10, 1500, "may lock at rest"),
        (8, 1500, "not self-locking"),
    ],
)
def test_self_locking_is_stated_for_what_it_is(factor, speed, locking):
    reducer = {"type": "worm", "ratio": 30, "diameter_factor": factor, "shift": 0}
    design = sized({**REDUCER, "reducer": reducer}, duty__input_speed=f"{speed} rpm", duty__torque="400 N m")
    assert design.to_dict()["reducer"]["self_locking"] == locking
    assert any("Never count on it" in note for note in design.notes)


def test_the_running_time_agrees_with_a_stepwise_heat_balance():
    heat = check(sized(TRUCK), "worm.heat")
    inputs, rise, seconds = dict(heat.inputs), 0, 0
    while rise < 70:
        rise, seconds = rise + (inputs["heat"] - inputs["cooling"] * rise) / inputs["capacity"], seconds + 1
    assert heat.value == near(seconds / 3600)


def test_the_truck_winch_must_cool_after_about_three_pulls():
    """As the manuals of such winches say."""
    heat = check(sized(TRUCK), "worm.heat")
    assert 2.5 <= heat.value / heat.limit <= 4.5


def test_a_longer_run_needs_a_larger_gearbox_and_fails_a_pinned_one():
    distance = example("worm-reducer").to_dict()["reducer"]["centre_distance_mm"]
    longer = sized(REDUCER, duty__running_time="1 h")
    assert longer.ok and longer.to_dict()["reducer"]["centre_distance_mm"] > distance
    assert failed(
        sized(REDUCER, duty__running_time="1 h", reducer__module=3.5, reducer__diameter_factor=9)
    ) == {"worm.heat"}


def test_tin_bronze_is_allowed_less_with_speed_and_with_life():
    slow, fast, long = (worm.allowed_contact("tin", 275, *each) for each in ((1, 1e7), (8, 1e7), (1, 1e8)))
    assert (slow, fast, long) == near((0.9 * 275 * 1.33, 0.9 * 275 * 0.8, 0.9 * 275 * 1.33 * 0.75))


def test_the_static_safety_bounds_the_teeth_at_the_peak():
    assert check(sized(REDUCER, rules__static_safety=4), "worm.peak_root").limit == 200 / 4


def test_a_reducer_that_would_overheat_says_that_it_is_not_checked():
    assert any(note.startswith("Warning: heat is not among") for note in example("worm-reducer").notes)


def test_a_thin_worm_fails_by_its_sag():
    design = sized(
        REDUCER,
        reducer__starts=1,
        reducer__teeth=80,
        reducer__diameter_factor=8,
        reducer__module=4,
        duty__torque="700 N m",
        duty__input_speed="700 rpm",
    )
    assert "worm.sag" in failed(design)


@pytest.mark.parametrize("starts", range(1, 7))
def test_any_count_of_starts_meets_a_ratio_with_either_hand(starts):
    reducer = {
        "type": "worm",
        "starts": starts,
        "ratio": 40 / starts,
        "hand": "left" if starts % 2 else "right",
    }
    record = sized({**REDUCER, "reducer": reducer}).to_dict()
    assert record["ok"] and record["reducer"]["ratio"] == near((-1) ** starts * 40 / starts)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"reducer__teeth": None}, winchcad.SpecError, "reducer.ratio is missing"),
        ({"reducer__ratio": 10}, winchcad.SpecError, "teeth and starts give 6.6"),
        ({"reducer__teeth": None, "reducer__ratio": 200}, winchcad.NoDesignError, "reducer.ratio is 200"),
        ({"reducer__output": "ring"}, winchcad.SpecError, "output is its wheel"),
        ({"reducer__type": "planetary"}, winchcad.SpecError, 'only for type = "worm"'),
        ({"reducer__module": 3.5, "reducer__backlash": 5}, winchcad.NoDesignError, "backlash"),
    ],
)
def test_what_cannot_be_is_refused_with_its_key(changes, error, words):
    with pytest.raises(error, match=words):
        sized(REDUCER, **changes)
