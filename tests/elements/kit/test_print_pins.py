"""What a spec pins holds in its kit, and the kit's verdict names the duty that was asked for."""

import math
import re

import pytest
from support import sized, tables

import winchcad
from winchcad.api import machine_of
from winchcad.core.solids.mesh import mesh
from winchcad.core.units import Units
from winchcad.outputs.kit.sheet import sheet
from winchcad.outputs.proof.examination import Examination
from winchcad.outputs.sheet import subtitle, verdict
from winchcad.sweep.evaluation import evaluate
from winchcad.sweep.task import Task
from winchcad.sweep.variants import Variant

GEAR = {"part": {"type": "spur_gear", "module": 0.5, "teeth": 38, "face_width": 6, "bore": 3}}
DUTY = {"torque": "8 N m", "input_speed": "600 rpm", "life": "10 h"}
STAGE = {"sun": 30, "planet": 30, "ring": 90, "planets": 3}
WINCH = {
    "duty": {"pull": "2 kN", "speed": "3 m/min"},
    "rope": {"length": "7.77 m"},
    "drive": {"voltage": "12 V"},
    "fairlead": {"type": "none"},
}


def reducer(duty=DUTY, printer=None, **keys):
    return sized({"duty": duty, "reducer": keys}, print=printer or {})


def refusal(base, **changes):
    with pytest.raises(winchcad.NoDesignError) as error:
        sized(base, **changes)
    return str(error.value)


def advised_printer(message):
    nozzle, clearance = re.search(r"A nozzle of (\S+) mm with a clearance of (\S+) mm", message).groups()
    return {"nozzle": nozzle, "clearance": clearance}


def kit_md(design):
    record = design.to_dict()
    record["print"] |= {"parts": [], "filament_g": 1, "filament_with_infill_g": 1}
    return sheet(machine_of(design), record, "")


def test_a_reducers_kit_names_the_torque_that_it_does_not_carry():
    design = reducer(printer={"drive": "nema17"}, ratio=50)
    record = design.to_dict()
    own = f"{record['duty']['torque_nm']:g} N·m"
    assert record["print"]["asked"] == {"torque_nm": 8, "input_speed_rpm": 600, "carried": False}
    assert verdict(design).endswith(f"checks at {own}, but does NOT carry the 8 N·m asked for")
    assert f"at {own}, but does NOT carry the 8 N·m" in kit_md(design).splitlines()[2]
    assert "8 N·m asked for" in subtitle(design) and "5.9 lbf·ft asked for" in verdict(design, Units.US)
    assert any(note.startswith("Warning") and " 8 N·m" in note for note in design.notes)


def test_a_sweeps_row_for_a_kit_names_it_too():
    base = {"name": "kit", "duty": DUTY, "reducer": {"ratio": 50}, "print": {"drive": "nema17"}}
    row = evaluate(Task(base, Variant(1, "x", ()), False, Units.SI, "")).row
    assert row.status == "pass" and "does NOT carry the 8 N·m asked for" in row.reason


def test_a_kit_that_carries_its_duty_says_so_whatever_load_it_is_checked_at():
    light = {**DUTY, "torque": "0.1 N m"}
    design = reducer(light, {"torque": "0.05 N m"}, stages=[STAGE])
    assert verdict(design).endswith("at 0.05 N·m, and carries the 0.1 N·m asked for")
    assert not any(note.startswith("Warning") for note in design.notes)


@pytest.mark.parametrize(("name", "pull"), [("hand-worm-8kn", 8000), ("rescue-500kg", 500 * 9.80665)])
def test_a_winchs_kit_names_the_pull_that_was_asked_for(name, pull):
    design = sized(tables(name), print={"scale": 0.5})
    asked = design.to_dict()["print"]["asked"]
    assert asked["pull_n"] == pytest.approx(pull, rel=1e-3) and not asked["carried"]
    assert f"does NOT carry the {pull / 1000:.3g} kN asked for" in verdict(design)


@pytest.mark.parametrize("scale", [1, 0.5])
def test_a_module_that_is_too_fine_is_kept_with_a_warning(scale):
    design = sized(GEAR, part__module=0.5 / scale, part__face_width=1.5, print={"scale": scale})
    assert design.to_dict()["gear"]["reference_diameter_mm"] == 19
    assert any(note.startswith("Warning") and "nozzle of 0.25 mm" in note for note in design.notes)
    points = mesh(machine_of(design).placements[0].part.shape).points
    assert 19 < 2 * max(map(math.hypot, points[:, 0], points[:, 1])) <= 20
    assert points[:, 2].max() - points[:, 2].min() == pytest.approx(1.5 * scale)


@pytest.mark.parametrize(
    ("part", "key", "diameter"),
    [
        ({**GEAR["part"], "module": 0.3}, "reference", 0.3 * 38),
        ({"type": "ring_gear", "module": 0.3, "teeth": 80, "face_width": 5}, "reference", 0.3 * 80),
        ({"type": "worm", "module": 0.6, "diameter_factor": 12}, "reference", 0.6 * 12),
        ({"type": "worm_wheel", "module": 0.6, "teeth": 40}, "reference", 0.6 * 40),
    ],
)
def test_one_that_cannot_be_printed_is_refused_with_a_nozzle_that_can(part, key, diameter):
    printer = advised_printer(refusal({"part": part}, print={}))
    gear = sized({"part": part}, print=printer).to_dict()["gear"]
    assert gear[f"{key}_diameter_mm"] == pytest.approx(diameter)


def test_a_flexspline_keeps_its_module():
    printer = advised_printer(refusal(tables("flexspline"), print={}))
    assert sized(tables("flexspline"), print=printer).record.subject.cup.teeth.module == 0.6


def test_a_stage_keeps_all_that_it_pins():
    pinned = {"module": 1, "face_width": 4.3, "sun_shift": 0.15, "planet_shift": -0.05, "backlash": 0.3}
    (stage,) = reducer(stages=[STAGE | pinned]).to_dict()["reducer"]["stages"]
    keys = "module_mm", "face_width_mm", "sun_shift", "planet_shift", "backlash_mm"
    assert [stage[key] for key in keys] == pytest.approx(list(pinned.values()))


def test_a_stage_whose_module_has_no_room_is_refused():
    keys = {"duty": DUTY, "reducer": {"stages": [STAGE | {"module": 0.3}]}}
    assert "cannot keep reducer.stages[1].module = 0.3: it would need" in refusal(keys, print={})


def test_a_model_keeps_a_scaled_length_where_it_can_and_warns_where_it_cannot():
    true, coarser = (sized(tables("planetary-reducer"), print={"scale": scale}) for scale in (0.6, 0.3))
    assert true.to_dict()["reducer"]["stages"][0]["module_mm"] == 1.05
    assert not any("not true to scale" in note for note in true.notes)
    (warning,) = (note for note in coarser.notes if note.startswith("Warning: the model is not true"))
    assert "reducer.stages[1].module = 1.75 (0.525 at scale 0.3)" in warning


def test_a_part_that_is_too_small_is_refused_with_the_least_scale():
    """A pin of 14 mm must keep 7 mm for its screw."""
    assert refusal(tables("carrier"), print={"scale": 0.3}).endswith("least scale that prints is 0.5.")


@pytest.mark.parametrize(
    ("keys", "ratio", "bed"),
    [
        ({"type": "strain_wave", "ratio": 100}, 100, "220x220x250"),
        ({"type": "worm", "starts": 1, "teeth": 90}, 90, "200x200x200"),
        ({"stages": [{"sun": 24, "planet": 90, "ring": 204, "planets": 3}]}, 9.5, "210x210x210"),
    ],
)
def test_a_bed_never_takes_pinned_teeth_or_a_pinned_ratio(keys, ratio, bed):
    """Each has more teeth than the rule for that bed would leave it."""
    design = reducer(printer={"bed": bed, "scale": 0.3}, **keys)
    assert abs(design.to_dict()["reducer"]["ratio"]) == pytest.approx(ratio, rel=0.02)
    small = {"bed": "100x100x100"}
    assert "does not fit a bed" in refusal({"duty": DUTY, "reducer": keys}, print=small)


def test_a_worm_keeps_its_diameter_factor():
    design = reducer(type="worm", starts=1, teeth=28, diameter_factor=8, printer={"scale": 0.3})
    assert design.to_dict()["reducer"]["diameter_factor"] == 8


def test_a_winch_keeps_its_drum_and_its_rope():
    drum = {"barrel_diameter": 100.3, "length": 90.7, "flange_diameter": 170.5, "surface": "grooved"}
    design = sized(WINCH, drum=drum, rope__diameter=4.4, print={"scale": 0.5, "bed": "300x300x300"})
    record = design.to_dict()
    keys = "barrel_diameter_mm", "length_mm", "flange_diameter_mm", "surface"
    assert [record["drum"][key] for key in keys] == [50.15, 45.35, 85.25, "grooved"]
    assert (record["rope"]["diameter_mm"], record["rope"]["length_m"]) == (2.2, 3.885)
    assert record["rope"]["breaking_force_n"] == 150 * 2**2  # of the stock cord that fits
    thin = {"duty__pull": "300 N", "drum": {"barrel_diameter": 36}}
    assert "cannot keep drum.barrel_diameter = 36" in refusal(WINCH, **thin, print={})


def test_a_support_keeps_its_heights_and_its_holes():
    part = {"type": "support", "centre_height": 60.5, "bore": 32, "thickness": 18.5, "foot_spacing": 114.3}
    plate = sized({"part": part}, print={}).record.subject.support.plate
    assert (plate.centre_height, plate.thickness, plate.foot_spacing) == (60.5, 18.5, 114.3)


@pytest.mark.parametrize(
    ("name", "scale", "changes", "key"),
    [
        ("carrier", 0.4, {}, "part.pin_diameter"),
        ("support", 0.3, {}, "part.thickness"),
        ("fairlead", 0.5, {}, "part.bolt_spacing"),
        ("sun-gear", 0.5, {"part__bore": 10, "part__keyway": True}, "part.bore"),
        ("shaft", 0.23, {}, "part.sections[1].keyseat"),
        ("drum", 0.5, {"part__flange_thickness": 6}, "part.flange_thickness"),
    ],
)
def test_a_dimension_that_the_printer_would_change_is_refused_by_its_key(name, scale, changes, key):
    assert f"cannot keep {key}" in refusal(tables(name), print={"scale": scale}, **changes)


def test_the_wave_parts_keep_their_fitting_diameters():
    teeth = {"module": 1.2, "teeth": 100}
    arm = sized({"part": {"type": "wave_generator", **teeth, "bore": 18}}, print={})
    assert arm.record.subject.hub.shaft.diameter == 18
    assert not Examination(machine_of(arm)).clash().findings
    ring = {"type": "circular_spline", **teeth, "teeth": 102, "outer_diameter": 171.5}
    points = mesh(machine_of(sized({"part": ring}, print={})).placements[0].part.shape).points
    assert 2 * max(map(math.hypot, points[:, 0], points[:, 1])) == pytest.approx(171.5, abs=0.01)


def test_a_backlash_that_the_clearance_widens_is_named():
    notes = sized(tables("sun-gear"), print={}).notes
    assert any(note.startswith("part.backlash = 0.1 is taken as the least") for note in notes)


def test_a_model_whose_pinned_ratio_fits_no_bed_is_still_made_and_says_so():
    design = sized(tables("truck-wave-50kn"), print={"scale": 0.2})
    ratio = design.to_dict()["reducer"]["ratio"]
    assert abs(ratio) < 117
    assert any(f"{ratio:.4g} for reducer.ratio = 120" in note for note in design.notes)
