"""A rating depends on the hardware alone, and each check takes the worse end of a range."""

import math

import pytest
from support import check, example, failed, sized, tables

from winchcad.api import machine_of

WORM = {
    "duty": {"pull": "87.7 kN", "speed": "8.8 m/min", "life": "2 h"},
    "rope": {"length": "45.5 m"},
    "drive": {"type": "hydraulic", "pressure": "17.5 MPa", "family": "axial_piston"},
    "reducer": {"type": "worm", "hand": "left"},
    "fairlead": {"type": "hawse"},
}
HAND = {
    "duty": {"pull": "1500 lb", "speed": "1.5 m/min"},
    "rope": {"length": "7.5 m"},
    "drive": {"type": "hand"},
}
_STAGE_KEYS = "sun", "planet", "ring", "planets", "module_mm", "face_width_mm", "sun_shift", "planet_shift"
_GEAR_KEYS = {
    "worm": ("starts", "teeth", "module_mm", "diameter_factor", "shift"),
    "strain_wave": ("ratio", "module_mm", "generator"),
}


def pinned_back(spec, record):
    """With the motor, the gears, the drum and all that is set, as that design has them."""
    reducer, motor, line = record["reducer"], record["motor"], record["drive_line"]
    pins = {
        f"reducer__{key.removesuffix('_mm')}": reducer[key] for key in _GEAR_KEYS.get(reducer["type"], ())
    }
    if "stages" in reducer:
        pins["reducer__stages"] = [
            {key.removesuffix("_mm"): stage[key] for key in _STAGE_KEYS} for stage in reducer["stages"]
        ]
    for key in ("slip_torque", "shear_torque", "limit_torque"):
        if f"{key}_nm" in line:
            pins[f"drive__{key}"] = f"{line[f'{key}_nm']} N m"
    return sized(
        spec,
        **pins,
        drive__overload=line["overload"],
        drive__motor=None if motor["family"] in ("shaft", "hand") else motor["name"],
        drive__crank_length=motor.get("crank_length_mm"),
        brake__torque=f"{record['brake']['torque_nm']} N m",
        rope__diameter=record["rope"]["diameter_mm"],
        drum__barrel_diameter=record["drum"]["barrel_diameter_mm"],
        drum__length=record["drum"]["length_mm"],
    )


@pytest.mark.parametrize(
    "spec",
    [WORM, *map(tables, ("hoist-1t", "hydraulic-6t", "truck-wave-70kn", "truck-worm-70kn", "hand-worm-8kn"))],
)
def test_the_same_hardware_gets_the_same_rating(spec):
    free = sized(spec)
    pinned = pinned_back(spec, free.to_dict())
    for key in ("duty", "motor", "layers", "efficiency"):
        assert pinned.to_dict()[key] == free.to_dict()[key]
    shared = "worm.contact", "worm.peak_root", "stage_1.sun.pitting", "flexspline.fatigue", "drive.pull"
    ids = {each.id for each in free.checks} & set(shared)
    assert ids and all(check(pinned, id).value == pytest.approx(check(free, id).value) for id in ids)


def test_a_worm_s_peak_is_what_slips_its_band_through_its_own_mesh():
    record = sized(WORM, brake__torque="100 N m").to_dict()
    reducer, radius = record["reducer"], (record["drum"]["barrel_diameter_mm"] + 16) / 2000
    strongest = 1.25 * record["brake"]["setting_nm"]
    slips = strongest * abs(reducer["ratio"]) / record["efficiency"] / radius
    assert record["rope"]["diameter_mm"] == 16
    assert record["duty"]["peak_pull_n"] == pytest.approx(slips, rel=0.01)


def test_a_disc_holds_at_its_least_friction_and_loads_the_gears_at_its_most():
    design = example("hydraulic-6t")
    record, holding = design.to_dict(), dict(check(design, "brake.holding").inputs)
    outer, bore = holding["outer"], holding["bore"]
    torque = 2 * holding["force"] * (outer**3 - bore**3) / (3 * (outer**2 - bore**2)) / 1000
    assert record["brake"]["torque_nm"] == pytest.approx(0.25 * torque)
    # New linings are pressed 15 % harder.
    gears = record["reducer"]["efficiency"]
    backwards = (2 - 1 / gears) * record["efficiency"] / gears
    at_drum = 1.15 * 0.4 * torque * record["reducer"]["ratio"] / backwards
    radius = (record["drum"]["barrel_diameter_mm"] + record["rope"]["diameter_mm"]) / 2000
    assert record["duty"]["peak_pull_n"] == pytest.approx(at_drum / radius)


@pytest.mark.parametrize("name", ["hoist-1t", "rescue-500kg"])
def test_the_parts_list_and_the_notes_require_that_friction(name):
    design = example(name)
    parts = {each.part for each in machine_of(design).placements}
    assert any("0.25 to 0.4" in part.note + part.designation for part in parts)
    assert any("Condition of use" in note and "0.25 to 0.4" in note for note in design.notes)


def test_a_cage_motor_starts_with_its_least_torque_and_stalls_with_its_most():
    spec = tables("hoist-1t")
    design = sized(spec, reducer={"type": "worm"}, drive__overload="none", rope__diameter=12)
    record = design.to_dict()
    motor, reducer = record["motor"], record["reducer"]
    assert check(design, "drive.start").limit == pytest.approx(1.6 * motor["torque_nm"])
    radius = (record["drum"]["barrel_diameter_mm"] + 12) / 2000
    assert (
        record["duty"]["peak_pull_n"]
        >= 3.5 * motor["torque_nm"] * reducer["ratio"] * reducer["efficiency"] / radius
    )


def test_paying_out_against_a_band_stays_within_the_handle_force():
    design = sized(HAND, brake__type="band")
    record = design.to_dict()
    force = 1.25 * record["brake"]["setting_nm"] / (record["motor"]["crank_length_mm"] / 1000)
    assert design.ok and force <= 161
    assert check(design, "drive.pay_out").value == pytest.approx(force, rel=0.01)


def test_a_crank_that_only_hauls_in_fails_to_pay_out():
    design = sized(
        HAND, brake__type="band", drive__crank_length=300, reducer__ratio=6.5, drum__barrel_diameter=70
    )
    assert "drive.pay_out" in failed(design) and "drive.pull" not in failed(design)


def test_a_hand_winch_left_free_gets_a_brake_that_is_easy_to_pay_out_against():
    design = sized(HAND)
    assert design.ok and design.to_dict()["brake"]["type"] == "load_pressure"
    assert check(design, "brake.lowering").value < check(design, "brake.pay_out").value < 160


def test_a_wish_for_a_light_handle_does_not_make_the_hand_weaker():
    motor = sized(HAND, duty__speed="0.3 m/min", drive__handle_force="40 N").to_dict()["motor"]
    assert 1000 * motor["peak_torque_nm"] / motor["crank_length_mm"] == pytest.approx(480)


def test_a_cautious_efficiency_does_not_lower_the_peak():
    record = sized(tables("recovery-2t"), rules__stage_efficiency=0.9).to_dict()
    radius = (record["drum"]["barrel_diameter_mm"] + record["rope"]["diameter_mm"]) / 2000
    gain = record["reducer"]["ratio"] * 0.97 ** len(record["reducer"]["stages"])
    assert record["duty"]["peak_pull_n"] == pytest.approx(record["motor"]["peak_torque_nm"] * gain / radius)


def test_the_barrel_bears_a_rope_that_is_stronger_than_its_certificate():
    design = example("recovery-2t")
    record = design.to_dict()
    assert record["duty"]["peak_pull_n"] > 1.2 * record["rope"]["breaking_force_n"]
    pull = dict(check(design, "drum.peak_hoop").inputs)["pull"]
    assert pull == pytest.approx(1.2 * record["rope"]["breaking_force_n"])


def test_an_own_hydraulic_motor_starts_with_less_than_its_rating():
    motor = {"torque": "60 N m", "speed": "300 rpm"}
    record = sized(HAND, duty__speed="8 m/min", drive={"type": "hydraulic", "motor": motor}).to_dict()
    assert record["motor"]["starting_torque_nm"] == pytest.approx(54)


def test_a_relief_valve_is_set_by_its_pressure():
    design = sized(tables("hydraulic-6t"), drive__overload="load_limiter", drive__motor="OMP 50")
    # 48.6 cm³ at a mechanical efficiency of 0.85.
    pressure = design.to_dict()["drive_line"]["limit_torque_nm"] * 2 * math.pi / (48.6 * 0.85)
    assert any(f"about {pressure:.3g} MPa" in note for note in design.notes)
