"""A published winch (with its mistakes corrected) and two makers' data sheets."""

import math

import pytest
from support import check, example, failed, sized

from winchcad.catalog import ropes
from winchcad.formulas import bearings, brakes, drive, drum, joints, shafts
from winchcad.reducers.planetary.formulas import stage as planetary


def near(value):
    return pytest.approx(value, rel=0.005)


def test_case_a_rope_and_drum():
    assert drum.recovery_pull(2000) == near(16_660)
    assert drum.least_barrel(5.6, 18) == near(95.2)
    turns = 20 / (0.9 * drum.rope_per_turn(110, 5.6, 3))
    assert turns == near(18.6)
    assert (turns + 1.8) * 5.6 == near(114.2)
    assert drum.least_flange(110, 5.6, 3) == near(166)
    assert drum.layer_radius(110, 5.6, 3) == near(69)
    assert ropes.rope("gost_2688", 5.6).breaking_force / 16_660 == near(1.01)
    assert ropes.rope("gost_2688", 19.5).breaking_force == near(203_000)


def test_case_a_drive():
    ratio = planetary.ratio(18, 72) * planetary.ratio(22, 68, carrier_held=True)
    efficiency = 0.9 * 0.99 * 0.95
    assert ratio == near(-15.45)
    assert drive.power(1149.5, 0.045 * 60 / drive.line_speed(1, 69)) / efficiency == near(886)
    assert drum.layer_pull(6.4 * -ratio * efficiency, 110, 5.6, 3) == pytest.approx(1200, abs=50)
    assert drum.layer_pull(22.4 * -ratio * efficiency, 110, 5.6, 3) == pytest.approx(4200, abs=50)


def test_case_a_elements():
    assert joints.key_pressure(22.4, 14, 3, 15) == near(71.1)
    assert joints.key_pressure(117, 17, 3.5, 28) == near(140.5)
    assert joints.spline_pressure(112, 18, 6, joints.spline_height(16, 20), 9) == near(219.5)
    assert shafts.torsion_stress(112, 14.43) == near(190)
    assert joints.bolt_shear(179.2, 144, 8, 8) == near(6.19)
    assert planetary.member_torques(22.4, 18, 72) == (near(89.6), near(112))
    assert planetary.member_torques(112, 22, 68)[1] == near(458)
    assert planetary.first_centre_distance(112, 1.1, 3, 1248, 1.5, 0.5) == near(38.69)
    assert planetary.planet_torque(22.4, 18, 27) == near(33.6)


def test_case_a_as_a_whole_fails_for_its_motor_and_its_rope():
    design = example("undersized")
    record = design.to_dict()
    assert not design.ok
    assert {"drive.pull", "rope.strength"} <= failed(design)
    assert record["drum"]["torque_nm"] == near(1149.5)
    assert record["reducer"]["ratio"] == near(-15.45)
    assert len(record["layers"]) == 3
    assert check(design, "drive.pull").value == pytest.approx(1200, abs=50)
    # 1.01 on the top layer; at that torque the first layer, of radius 57.8, pulls harder.
    assert check(design, "rope.strength").value == near(1.008 * 57.8 / 69)


def test_other_published_elements():
    assert bearings.rating_life(10_600, 1517, 3000) == near(1896)
    assert brakes.face_torque(2297, 0.4, 114, 57) == near(40.7)
    assert brakes.spring_stress(400, 3, 15) == near(732)


def data_sheet(pull, barrel, rope, length, drum_length):
    return sized(
        {
            "duty": {"pull": f"{pull} kN", "speed": "1.5 m/min"},
            "rope": {"length": f"{length} m", "diameter": rope},
            "drum": {"barrel_diameter": barrel, "length": drum_length},
            "drive": {"voltage": "12 V"},
        }
    ).to_dict()["layers"]


def test_the_pull_per_layer_of_the_warn_zeon_10():
    """A dealer's listing: barrel 80 mm, rope 9.52 mm."""
    layers = data_sheet(44.48, 80, 9.52, 30, 229)
    assert [layer["pull_n"] / 1000 for layer in layers] == [
        near(pull) for pull in (44.48, 36.68, 31.2, 27.15)
    ]


def test_the_pull_per_layer_of_the_ramsey_patriot_9500ut():
    """The owner's manual, whose pulls are rounded. A 2.5 in barrel and 5/16 in rope are assumed."""
    layers = data_sheet(42.26, 63.5, 7.94, 32, 190)
    pulls = (42.26, 34.25, 28.91, 25.35, 21.8)
    assert [layer["pull_n"] / 1000 for layer in layers] == [pytest.approx(pull, rel=0.03) for pull in pulls]


@pytest.mark.parametrize(("pull", "speed", "current"), [(44.48, 1.46, 409), (42.26, 1.83, 450)])
def test_the_current_at_12_volts_is_what_those_makers_measure(pull, speed, current):
    duty = {"pull": f"{pull} kN", "speed": f"{speed} m/min"}
    record = sized({"duty": duty, "rope": {"length": "25 m"}, "drive": {"voltage": "12 V"}}).to_dict()
    scale = record["layers"][0]["speed_m_min"] / speed
    assert record["motor"]["current_a"] == pytest.approx(current * scale, rel=0.08)


def test_pull_falls_with_the_layer():
    assert [drum.layer_pull(100, 50, 5, layer) for layer in (1, 2, 3)] == [near(3636), near(3077), near(2667)]


def test_hydraulic_power_in_is_shaft_power_out_over_both_efficiencies():
    torque, flow = drive.hydraulic_torque(17.5, 80, 0.85), drive.hydraulic_flow(80, 400, 0.9)
    assert drive.power(torque, 400) == near(17.5e6 * flow / 60_000 * 0.85 * 0.9)
    assert math.isclose(drum.tackle_gain(1), 2 * 0.92)
