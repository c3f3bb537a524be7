"""What a hoist must bear besides its load, and what keeps it from breaking its rope."""

import math

import pytest
from support import check, example, failed, sized, tables, varied

import winchcad
from winchcad.api import machine_of
from winchcad.core.units import Units

G = 9.80665
DEEP = {
    "duty": {"service": "lifting", "pull": "1100 kg", "speed": "20 m/min"},
    "rope": {"length": "300 m"},
    "drive": {"voltage": "400 V"},
}
STRONG_MOTOR = {
    "duty": {"service": "lifting", "pull": "2.22 short ton", "speed": "667 ft/min"},
    "rope": {"length": "1030 ft"},
    "drive": {"motor": {"torque": "600 N m", "speed": "1480 rpm"}},
}
BY_HAND = {
    "duty": {"service": "lifting", "pull": "400 kg", "speed": "1 m/min"},
    "rope": {"length": "12 m"},
    "drive": {"type": "hand"},
}


def test_300_m_of_hanging_rope_take_the_factor_from_4_14_to_3_86():
    design = sized(DEEP, rope__diameter=8)
    assert failed(design) == {"rope.strength"}
    assert check(design, "rope.strength").value == pytest.approx(3.86, abs=0.005)


def test_the_hanging_rope_loads_drum_motor_and_brake():
    design = sized(DEEP, duty__pull="3 kN", duty__speed="60 m/min", rope__length="1500 m", rope__diameter=8)
    record = design.to_dict()
    # 8 mm rope weighs 0.268 kg/m, and each layer starts with all that the ones under it do not hold.
    wound = [0, *(layer["rope_m"] for layer in record["layers"][:-1])]
    torque = max(
        (3000 + 0.2675 * G * (1500 - held)) * (record["drum"]["barrel_diameter_mm"] + (2 * n + 1) * 8) / 2000
        for n, held in enumerate(wound)
    )
    ratio = abs(record["reducer"]["ratio"])
    assert design.ok and record["duty"]["hanging_rope_n"] == pytest.approx(3935, rel=1e-3)
    assert record["drum"]["torque_nm"] == pytest.approx(torque, rel=1e-3)
    assert record["motor"]["torque_nm"] * ratio * record["efficiency"] >= torque
    assert record["brake"]["torque_nm"] * ratio >= 1.5 * torque
    assert dict(check(design, "drum.hoop").inputs)["pull"] >= 6935


def test_a_recovery_rope_lies_on_the_ground():
    design = example("recovery-2t")
    record = design.to_dict()
    assert "hanging_rope_n" not in record["duty"]
    assert check(design, "rope.strength").value == pytest.approx(
        record["rope"]["breaking_force_n"] / record["layers"][0]["pull_n"]
    )


@pytest.mark.parametrize(
    ("spec", "changes"),
    [
        (STRONG_MOTOR, {}),
        (DEEP, {"rope__length": "30 m", "reducer__type": "strain_wave", "duty__speed": "6 m/min"}),
        (DEEP, {"rope__length": "20 m", "reducer__type": "worm", "duty__speed": "8 m/min"}),
        (DEEP, {"rope__length": "20 m", "drive": {"type": "hydraulic", "pressure": "200 bar"}}),
        (BY_HAND, {}),
        (BY_HAND, {"reducer__type": "worm", "duty__speed": "0.4 m/min"}),
        (BY_HAND, {"reducer__type": "precessional", "duty__speed": "1.6 m/min"}),
    ],
)
def test_a_hoist_that_passes_cannot_break_its_rope(spec, changes):
    design = sized(spec, **changes)
    record = design.to_dict()
    assert design.ok, failed(design)
    assert record["duty"]["peak_pull_n"] < record["rope"]["breaking_force_n"]
    assert check(design, "rope.peak").value == pytest.approx(record["duty"]["peak_pull_n"])


def test_a_motor_that_could_break_the_rope_gets_a_limiter_on_the_parts_list():
    design = sized(STRONG_MOTOR)
    line = design.to_dict()["drive_line"]
    (limiter,) = (each for each in machine_of(design).supplies if each.name == "load_limiter")
    assert line["overload"] == "load_limiter" and f"{line['limit_torque_nm']:g} N·m" in limiter.note
    assert any("Condition of use" in note and "torque limit" in note for note in design.notes)


def test_with_no_device_allowed_the_rope_grows_or_the_hoist_fails():
    spec = varied(STRONG_MOTOR, {"drive.motor.peak_torque": "3000 N m"})
    guarded, bare = sized(spec).to_dict(), sized(spec, drive__overload="none").to_dict()
    assert bare["ok"] and bare["drive_line"]["overload"] == "none"
    assert bare["rope"]["diameter_mm"] > guarded["rope"]["diameter_mm"]
    pinned = sized(spec, drive__overload="none", rope__diameter=12)
    assert "rope.peak" in failed(pinned)


def test_the_rescue_winch_s_crank_slips_before_its_rope_breaks():
    design = example("rescue-500kg")
    record = design.to_dict()
    slip, crank = record["drive_line"]["slip_torque_nm"], record["motor"]["crank_length_mm"] / 1000
    assert 0.8 * slip >= record["motor"]["handle_force_n"] * crank
    # Without any friction at all, the crank at its stiffest still leaves the rope whole.
    radius = (record["drum"]["barrel_diameter_mm"] + 5) / 2000
    assert 1.25 * slip * record["reducer"]["ratio"] * record["efficiency"] / radius < 17_700
    assert failed(sized(tables("rescue-500kg"), drive__overload="none")) >= {"rope.peak"}


@pytest.mark.parametrize(("length", "factor"), [(400, 3.15), (120, 3.55)])
def test_rope_in_several_layers_needs_a_factor_of_3_55(length, factor):
    design = sized(
        DEEP,
        duty__group="M1",
        rope__length="20 m",
        rope__diameter=8,
        drum__barrel_diameter=160,
        drum__length=length,
    )
    assert (len(design.to_dict()["layers"]) > 1) == (factor == 3.55)
    assert check(design, "rope.strength").limit == factor


def test_the_hook_s_speed_is_shown_behind_snatch_blocks():
    design = sized(
        DEEP, duty__snatch_blocks=3, duty__pull="50 kN", duty__speed="8 m/min", rope__length="40 m"
    )
    record = design.to_dict()
    assert record["duty"]["load_speed_m_min"] == 2
    # Each of the four falls carries a quarter of the rope, and three sheaves lose 8 % each.
    weight = 0.00418 * record["rope"]["diameter_mm"] ** 2 * 40 * G
    assert record["duty"]["hanging_rope_n"] == pytest.approx(weight / 4 / 0.92**3)
    assert any("50 kN at 2 m/min" in text for _, text in design.record.rows(record, Units.SI))


@pytest.mark.parametrize(
    ("reducer", "ratio"),
    [
        ({"ratio": 5}, 5),
        ({"type": "worm", "starts": 1, "teeth": 30}, 30),
        ({"type": "precessional", "teeth": 12}, 12),
        ({"stages": [{"sun": 20, "ring": 100}]}, 6),
    ],
)
def test_a_hand_winch_with_a_ratio_needs_no_speed(reducer, ratio):
    design = sized(
        {"duty": {"pull": "3 kN"}, "rope": {"length": "6 m"}, "drive": {"type": "hand"}}, reducer=reducer
    )
    record = design.to_dict()
    circle = math.pi * (record["drum"]["barrel_diameter_mm"] + record["rope"]["diameter_mm"]) / 1000
    assert design.ok, failed(design)
    assert record["duty"]["speed_m_min"] == pytest.approx(40 / ratio * circle, rel=1e-3)


def test_a_hand_winch_without_a_ratio_still_needs_one():
    with pytest.raises(winchcad.errors.SpecError, match=r"duty\.speed"):
        sized(BY_HAND, duty__speed=None)


def test_a_hoist_on_an_engine_of_unknown_strength_gets_a_shear_pin():
    design = sized(DEEP, duty__speed="6 m/min", rope__length="15 m", drive={"type": "shaft"})
    assert design.ok and design.to_dict()["drive_line"]["overload"] == "shear_pin"
