"""The sizing's promises: loads that flow, pins that hold, checks that can fail, refusals that explain."""

import json
import math
from itertools import pairwise

import pytest
from support import check, example, failed, sized, tables

import winchcad
from winchcad.spec.reader import parse

WINCHES = ["recovery-2t", "recovery-4t", "ring-drum", "hoist-1t", "hydraulic-6t"]
SMALL = {
    "duty": {"pull": "5 kN", "speed": "8 m/min"},
    "rope": {"length": "12 m"},
    "drive": {"voltage": "12 V"},
}


@pytest.mark.parametrize("name", WINCHES)
def test_an_example_passes_and_its_figures_agree(name):
    record = example(name).to_dict()
    duty, rope, drum, motor, layers = (record[key] for key in ("duty", "rope", "drum", "motor", "layers"))
    diameter, ratio = rope["diameter_mm"], abs(record["reducer"]["ratio"])
    radii = [(drum["barrel_diameter_mm"] + (2 * index + 1) * diameter) / 2000 for index in range(len(layers))]
    rated = 0 if duty["rated_layer"] == "first" else -1
    torque = duty["pull_n"] * radii[rated]
    assert record["ok"]
    assert motor["torque_nm"] * ratio * record["efficiency"] >= torque
    assert [layer["pull_n"] for layer in layers] == pytest.approx([torque / radius for radius in radii])
    assert layers[rated]["speed_m_min"] == pytest.approx(math.tau * radii[rated] * motor["speed_rpm"] / ratio)
    assert 0.95 <= layers[rated]["speed_m_min"] / duty["speed_m_min"] <= 1.35
    assert [0, *(layer["rope_m"] for layer in layers)][-2] < rope["length_m"] <= layers[-1]["rope_m"]
    assert drum["flange_diameter_mm"] >= 2000 * radii[-1] + 5 * diameter - 1e-6


@pytest.mark.parametrize("name", [*WINCHES, "planetary-reducer"])
def test_each_check_is_named_once_and_names_its_method(name):
    checks = json.loads(json.dumps(example(name).to_dict(), allow_nan=False))["checks"]
    assert len({each["id"] for each in checks}) == len(checks)
    assert all(each["method"] and each["formula"] and each["title"] for each in checks)


@pytest.mark.parametrize("name", [*WINCHES, "planetary-reducer"])
def test_every_stage_can_be_assembled(name):
    for stage in example(name).to_dict()["reducer"]["stages"]:
        assert (stage["sun"] + stage["ring"]) % stage["planets"] == 0
        tip = stage["module_mm"] * (stage["planet"] + 2 + 2 * stage["planet_shift"])
        assert (
            2 * stage["centre_distance_mm"] * math.sin(math.pi / stage["planets"])
            > tip - 0.3 * stage["module_mm"]
        )


def test_loads_flow_from_the_rope_to_the_first_sun():
    design = example("recovery-2t")
    record = design.to_dict()
    torque = record["drum"]["torque_nm"] / 0.94
    assert dict(check(design, "output_spline.pressure").inputs)["torque"] == pytest.approx(torque)
    for number, stage in reversed(list(enumerate(record["reducer"]["stages"], 1))):
        torque /= (1 + stage["ring"] / stage["sun"]) * 0.96
        force = 1.1 * 2000 * torque / (stage["module_mm"] * stage["sun"])
        share = max(
            1 / (stage["planets"] - 0.7), {3: 1.05, 4: 1.25, 5: 1.35}[stage["planets"]] / stage["planets"]
        )
        assert dict(check(design, f"stage_{number}.sun.root").inputs)["force"] == pytest.approx(
            force * share, rel=1e-5
        )
    assert dict(check(design, "motor.key.pressure").inputs)["torque"] == pytest.approx(
        torque / 0.99, rel=1e-5
    )
    assert dict(check(design, "motor.key.peak_pressure").inputs)["torque"] == 22.4


def test_a_hoist_has_one_working_load_and_its_groups_factors():
    design = sized(tables("hoist-1t"), duty__group="M6", duty__rated_layer="first")
    record = design.to_dict()
    assert {layer["working_load_n"] for layer in record["layers"]} == {9806.65}
    top = (
        record["drum"]["barrel_diameter_mm"] + (2 * len(record["layers"]) - 1) * record["rope"]["diameter_mm"]
    ) / 2000
    # What is not yet on the drum when the top layer starts still hangs, at 0.418 kg per 100 m and mm².
    left = 15 - (record["layers"][-2]["rope_m"] if len(record["layers"]) > 1 else 0)
    weight = 9.80665 * 0.00418 * record["rope"]["diameter_mm"] ** 2 * left
    assert record["drum"]["torque_nm"] == pytest.approx((9806.65 + weight) * top)
    assert (check(design, "rope.strength").limit, check(design, "drum.barrel").limit) == (5.6, 20)
    assert check(design, "brake.holding").limit == 1.5
    assert not any(each.id.startswith("clutch") for each in design.checks)


@pytest.mark.parametrize(
    "changes",
    [
        {"drive__overload": "load_limiter"},
        {"duty": {"pull": "20 kN", "speed": "3 m/min"}, "rope__length": "18 m", "drive__voltage": "12 V"},
    ],
)
def test_the_standard_foot_pattern_is_used_where_it_fits(changes):
    mounting = sized(tables("recovery-2t"), **changes).to_dict()["mounting"]
    assert (mounting["along_drum_mm"], mounting["across_drum_mm"]) == (254, 114.3)


def test_pins_are_kept():
    stages = [{"planets": 4, "module": 1, "face_width": 11}, {"sun": 21, "sun_shift": 0.2, "backlash": 0.07}]
    record = sized(
        SMALL,
        rope__diameter=6,
        drum__barrel_diameter=71,
        drum__length=150,
        drum__flange_diameter=151,
        drum__wall=7,
        reducer__ratio=32,
        reducer__stages=stages,
        brake__torque="20 N m",
    ).to_dict()
    drum, (first, second) = record["drum"], record["reducer"]["stages"]
    assert record["rope"]["diameter_mm"] == 6
    assert [drum[f"{key}_mm"] for key in ("barrel_diameter", "length", "flange_diameter", "wall")] == [
        71,
        150,
        151,
        7,
    ]
    assert record["reducer"]["ratio"] == pytest.approx(32, rel=0.02)
    assert (first["planets"], first["module_mm"], first["face_width_mm"]) == (4, 1, 11)
    assert (second["sun"], second["sun_shift"], second["backlash_mm"]) == (21, 0.2, 0.07)
    assert record["brake"]["torque_nm"] == 20


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"rope__diameter": 3}, "rope.strength"),
        ({"rope__length": "1.2 m"}, "rope.dead_turns"),
        ({"rope__diameter": 9, "drum__barrel_diameter": 70}, "drum.barrel"),
        ({"drum__wall": 1}, "drum.hoop"),
        ({"drum__length": 120, "drum__sheave_distance": "1 m"}, "drum.fleet_angle"),
        ({"drum__length": 400, "drum__barrel_diameter": 80}, "drum.proportion"),
        (
            {
                "drum__surface": "grooved",
                "drum__length": 70,
                "drum__barrel_diameter": 60,
                "fairlead__type": "none",
            },
            "drum.layers",
        ),
        ({"brake__torque": "1 N m"}, "brake.holding"),
        ({"drive__motor": {"torque": "1 N m", "speed": "1500 rpm"}, "reducer__ratio": 35}, "drive.pull"),
        ({"reducer__ratio": 150, "drum__barrel_diameter": 60}, "drive.speed"),
        ({"reducer__stages": [{}, {"module": 0.8, "face_width": 4}]}, "stage_2.planet.root"),
    ],
)
def test_a_bad_pin_fails_its_check(changes, id):
    assert id in failed(sized(SMALL, **changes))


def test_more_life_or_load_needs_a_larger_reducer():
    def volume(torque, life):
        duty = {"torque": torque, "input_speed": "1500 rpm", "life": life}
        design = sized({"duty": duty, "reducer": {"ratio": 5}})
        (stage,) = design.to_dict()["reducer"]["stages"]
        assert design.ok
        return (stage["module_mm"] * stage["ring"]) ** 2 * stage["face_width_mm"]

    assert volume("500 N m", "5 h") < volume("500 N m", "20000 h") < volume("2000 N m", "20000 h")


@pytest.mark.parametrize("ratio", [3.2, 9, 25, 140, 1000])
def test_a_lone_reducer_meets_its_ratio(ratio):
    design = sized({"duty": {"torque": "300 N m", "input_speed": "1450 rpm"}, "reducer": {"ratio": ratio}})
    assert design.ok
    assert design.to_dict()["reducer"]["ratio"] == pytest.approx(ratio, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"duty__pull": "100 kN"}, r"needs \d.* kW at the motor.*Lower duty.speed"),
        ({"drive__max_current": "50 A"}, "over drive.max_current"),
        ({"duty__speed": "0.01 m/min"}, "Raise duty.speed"),
        ({"drum__barrel_diameter": 25}, "larger drum.barrel_diameter"),
        ({"drum__barrel_diameter": 80, "drum__flange_diameter": 85}, "Make drum.flange_diameter"),
        ({"reducer__stages": [{"sun": 18, "planet": 27, "ring": 72, "planets": 4}]}, "spaced evenly"),
        ({"reducer__stages": [{"sun": 12, "planet": 30, "ring": 72, "planets": 6}]}, "neighbours"),
        ({"reducer__stages": [{}], "reducer__ratio": 50}, "these stages give"),
    ],
)
def test_a_refusal_says_what_stops_it(changes, words):
    with pytest.raises(winchcad.NoDesignError, match=words):
        sized(SMALL, **changes)


def test_a_stored_design_gives_the_same_design_again(tmp_path):
    record = example("recovery-2t").to_dict()
    (tmp_path / "design.json").write_text(json.dumps(record))
    assert winchcad.size(winchcad.load(tmp_path / "design.json")).to_dict() == record
    assert parse(record["spec"]) == example("recovery-2t").spec


def test_a_free_barrel_is_chosen_to_suit_a_pinned_ratio():
    duty = {"pull": "20 kN", "speed": "3 m/min"}
    assert sized({**SMALL, "duty": duty}, rope__length="25 m", reducer__ratio=216).ok


def test_a_current_limit_is_met_with_a_more_frugal_motor():
    record = sized(SMALL, duty__speed="4 m/min", drive__max_current="70 A").to_dict()
    assert record["ok"] and record["motor"]["current_a"] <= 70


def test_lifting_on_fibre_rope_does_not_get_wire_ropes_factor():
    strength = check(
        sized(SMALL, duty__service="lifting", duty__group="M1", rope__material="hmpe"), "rope.strength"
    )
    assert strength.limit == 7 and strength.criterion.generic


def test_a_clutch_ring_keeps_its_full_rim_under_its_holes():
    reducer = example("recovery-2t").record.reducer
    ring = reducer.stages[reducer.freed].gears.ring
    hole_bottom = reducer.lugs.minor / 2 - reducer.clutch.depth - 0.2
    assert hole_bottom - ring.root_diameter / 2 >= 3.5 * ring.module


def test_the_brake_holds_with_worn_linings_and_its_new_torque_is_in_the_peak():
    design = example("hydraulic-6t")
    brake, record = design.record.end.brake, design.to_dict()
    spring, outer, inner = brake.spring, brake.disc_diameter, brake.lining_bore
    rate = 80_000 * spring.wire_diameter**4 / (8 * spring.coil_diameter**3 * spring.turns)
    radius = (outer**3 - inner**3) / (3000 * (outer**2 - inner**2))
    new, worn = (
        2 * 0.3 * radius * brake.spring_count * rate * (spring.free_length - spring.length - gap)
        for gap in (0.3, 0.8)
    )
    ratio, efficiency = abs(record["reducer"]["ratio"]), record["reducer"]["efficiency"]
    assert worn * ratio >= 1.25 * record["drum"]["torque_nm"]
    assert dict(check(design, "output_spline.peak_pressure").inputs)["torque"] >= new * ratio / efficiency


def test_the_fairleads_side_pull_reaches_the_mounting_bolts():
    straight, sideways = (
        check(sized(SMALL, rules__fairlead_angle=angle), "frame.mounting_bolts.stress") for angle in (1, 45)
    )
    assert dict(sideways.inputs)["tension"] > 1.1 * dict(straight.inputs)["tension"]


def test_a_hoists_anchor_and_barrel_bear_all_that_its_motor_can_pull():
    design = example("hoist-1t")
    record = design.to_dict()
    peak = min(record["duty"]["peak_pull_n"], record["rope"]["breaking_force_n"])
    assert check(design, "drum.anchor").value >= peak * math.exp(-0.1 * 2 * math.tau)
    assert peak / (1.15 * record["rope"]["diameter_mm"] * record["drum"]["wall_mm"]) <= 335


def test_pins_stay_outside_the_next_suns_socket():
    duty = {"service": "lifting", "group": "M8", "pull": "18 kN", "speed": "5 m/min"}
    stages = sized(
        {"duty": duty, "rope": {"length": "40 m"}, "drive": {"voltage": "400 V"}}
    ).record.reducer.stages
    for stage, following in pairwise(stages):
        assert (
            stage.carrier.centre_distance - stage.carrier.pin_diameter / 2 > following.gears.sun.tip / 2 + 2
        )
