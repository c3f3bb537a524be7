"""The strain wave and the drive line against two published truck winches, a maker's catalogue and closed
forms.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from support import check, example, failed, sized, tables, varied

import winchcad
from winchcad.core.loads import Load
from winchcad.elements.drive_line.sizing import FRICTION, LINING_PRESSURE, size_tyre
from winchcad.elements.overload.record import SLIP
from winchcad.formulas import brakes, shafts
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.profile.teeth import steel_teeth
from winchcad.reducers.strain_wave.profile.wave import Wave
from winchcad.reducers.strain_wave.proof import cycle
from winchcad.spec.reader import parse

# Torque, teeth, module; then least diameter, bore, rim, σu, σa, σm, Sσ, Sτ, S and efficiency, as recomputed.
CASES = {
    "70 kN": ((8020, 200, 1.75), (332.3, 355.95, 3.588, 180.4, 254.7, 71.4, 1.553, 6.77, 1.514, 0.878)),
    "50 kN": ((7743, 240, 1.375), (328.4, 334.68, 3.369, 194.4, 227.9, 75.0, 1.721, 5.82, 1.650, 0.858)),
}
# Harmonic Drive CSF: size, which is the pitch diameter in tenths of an inch; ratio; rated and momentary
# torque.
CATALOGUE = [
    (14, 100, 7.8, 54),
    (17, 100, 24, 108),
    (20, 100, 40, 147),
    (25, 100, 67, 284),
    (32, 100, 137, 647),
    (32, 160, 137, 686),
]


def lone(torque, ratio, life="100 h", speed="750 rpm", peak=None, **keys):
    duty = {
        "torque": f"{torque} N m",
        "peak_torque": f"{peak or 1.1 * torque} N m",
        "input_speed": speed,
        "life": life,
    }
    return winchcad.size(parse({"duty": duty, "reducer": {"type": "strain_wave", "ratio": ratio, **keys}}))


@pytest.mark.parametrize("case", CASES)
def test_a_published_flexspline_is_reproduced(case):
    (torque, teeth, module), expected = CASES[case]
    design = lone(torque, teeth / 2, module=module)
    record, fatigue = design.to_dict()["reducer"], check(design, "flexspline.fatigue")
    inputs = dict(fatigue.inputs)
    stresses = (
        inputs[key] for key in ("load_stress", "amplitude", "mean", "bending_safety", "torsion_safety")
    )
    found = (
        strain_wave.least_diameter(torque),
        record["flexspline_bore_mm"],
        record["rim_mm"],
        *stresses,
        fatigue.value,
        record["efficiency"],
    )
    assert found == pytest.approx(expected, rel=0.005)
    assert record["ratio"] == -teeth / 2 and design.ok


def test_the_published_70_kn_gear_fails_at_the_torque_that_its_drum_needs():
    design = lone(8750, 100, module=1.75)
    assert failed(design) == {"flexspline.fatigue"}
    assert check(design, "flexspline.fatigue").value == pytest.approx(1.489, rel=0.005)
    assert lone(8750, 100).to_dict()["reducer"]["module_mm"] == 2


def test_the_published_slip_clutch_and_its_springs():
    torque, force = SLIP.usual * 70, LINING_PRESSURE * shafts.area(114, 57)
    assert (torque, force) == pytest.approx((91, 2297), rel=0.005)
    assert math.ceil(torque / brakes.face_torque(force, FRICTION, 114, 57)) == 3
    # The wire at which seven springs of index 5 reach 785 MPa is 2.63 mm, so 3 mm is taken.
    assert brakes.spring_stress(force / 7, 2.63, 5 * 2.63) == pytest.approx(785, rel=0.005)
    turns = 15 * brakes.spring_rate(3, 15, 1) / (force / 7)
    assert turns == pytest.approx(10.98, rel=0.005)
    closed = (54.3 - 36) * brakes.spring_rate(3, 15, turns)
    assert (closed, brakes.spring_stress(closed, 3, 15)) == pytest.approx((400, 732), rel=0.005)


def test_the_published_tyre_coupling():
    tyre = size_tyre(38, 60, Load(torque=70, peak=91, speed=2400, hours=5000), 2400)
    assert (tyre.torque, tyre.outer_diameter, tyre.checks[0].limit) == (200, 200, 105)


def test_the_clutch_that_is_drawn_slips_at_its_setting():
    design = example("truck-wave-50kn")
    slip, record = design.record.end.coupling.slip, design.to_dict()
    spring = slip.spring
    force = (
        slip.spring_count
        * 80_000
        * spring.wire_diameter**4
        / (8 * spring.coil_diameter**3 * spring.turns)
        * (spring.free_length - spring.length)
    )
    radius = (slip.lining_diameter**3 - slip.lining_bore**3) / (
        3 * (slip.lining_diameter**2 - slip.lining_bore**2)
    )
    assert 2 * slip.disc_count * 0.4 * force * radius / 1000 == pytest.approx(slip.torque, rel=0.005)
    load = record["drum"]["torque_nm"] / 120 / record["efficiency"]
    assert slip.torque == pytest.approx(1.3 * load, rel=0.005)


@pytest.mark.parametrize("reducer", ["planetary", "strain_wave"])
def test_a_slip_clutch_bounds_the_peak_of_either_reducer(reducer):
    base = {
        "duty": {"pull": "10 kN", "speed": "4 m/min"},
        "rope": {"length": "15 m"},
        "drive": {"motor": {"torque": "8 N m", "speed": "1450 rpm", "peak_torque": "40 N m"}},
        "reducer": {"type": reducer},
    }
    stalled, slipping = sized(base), sized(base, drive__overload="friction_clutch")
    assert slipping.ok and stalled.to_dict()["duty"]["peak_pull_n"] > 40_000
    # The brake at its strongest, 1.25 × 1.15 × 0.4/0.25 with the gears' friction against it, is what
    # sets the peak: the clutch passes only 1.3 × 1.25.
    record = slipping.to_dict()
    gears = record["reducer"]["efficiency"]
    held = 1.02 * 1.25 * 1.15 * 0.4 / 0.25 * 10_000 / ((2 - 1 / gears) * record["efficiency"] / gears)
    assert record["duty"]["peak_pull_n"] == pytest.approx(held, rel=0.01)
    assert "coupling.slip.holds" in failed(
        sized(base, drive__overload="friction_clutch", drive__slip_torque="5 N m")
    )


def test_the_motor_is_chosen_with_the_meshs_own_efficiency():
    record = example("truck-wave-70kn").to_dict()
    ratio = record["reducer"]["ratio"]
    assert ratio == record["reducer"]["circular_spline_teeth"] / 2
    assert record["efficiency"] == pytest.approx(0.96 * 0.99 * (1 - 0.00137) / (1 + 0.00137 * ratio))
    assert record["motor"]["torque_nm"] * ratio * record["efficiency"] >= 70 * (250 + 17.5) / 2


@pytest.mark.parametrize(("size", "ratio", "rated", "momentary"), CATALOGUE)
def test_the_size_is_near_a_catalogue_gears_and_never_under_it(size, ratio, rated, momentary):
    design = lone(rated, ratio, "7000 h", "2000 rpm", momentary)
    record = design.to_dict()["reducer"]
    assert design.ok and 1.2 <= record["module_mm"] * record["flexspline_teeth"] / (2.54 * size) <= 1.8


@pytest.mark.parametrize(("ratio", "warned"), [(69, True), (70, False), (320, False)])
def test_a_ratio_under_70_is_taken_with_a_warning(ratio, warned):
    design = lone(200, ratio)
    assert design.ok and any(note.startswith("Warning") for note in design.notes) == warned


@pytest.mark.parametrize("ratio", [25, 400])
def test_a_ratio_out_of_reach_is_refused(ratio):
    with pytest.raises(winchcad.NoDesignError, match="70 to 320"):
        lone(200, ratio)


def test_discs_are_taken_where_a_flexible_bearing_would_run_too_fast():
    base = tables("truck-wave-50kn")
    assert failed(sized(base, reducer__generator="cam")) == {"generator.bearing.speed"}
    chosen = sized(base, reducer__generator=None)
    assert chosen.ok and chosen.to_dict()["reducer"]["generator"] == "disc"


def test_a_high_peak_thickens_the_dishs_web():
    design = winchcad.size(
        winchcad.Spec(
            duty={"service": "lifting", "pull": "50.97 kN", "speed": "4.89 m/min"},
            rope={"length": "50 m"},
            drive={"type": "hydraulic", "pressure": "14 MPa", "family": "orbital", "overload": "none"},
            reducer={"type": "strain_wave", "output": "circular_spline", "generator": "disc"},
        )
    )
    dish = check(design, "wave.dish")
    torque, hub, web = (dict(dish.inputs)[name] for name in ("torque", "diameter", "web"))
    shear_times_web = math.sqrt(3) * 2000 * torque / (math.pi * hub**2)
    assert design.ok and web == design.record.reducer.web_thickness
    assert shear_times_web / web <= dish.limit < shear_times_web / (web - 1)


def test_a_high_peak_thickens_the_ring_against_ratcheting():
    light, heavy = (check(lone(300, 100, peak=peak, module=0.7), "wave.ratcheting") for peak in (330, 2500))
    assert heavy.ok and dict(heavy.inputs)["thickness"] > dict(light.inputs)["thickness"]


@pytest.mark.parametrize(
    ("name", "key", "value", "words"),
    [
        ("wave-reducer", "reducer.output", "ring", "flexspline"),
        ("wave-reducer", "reducer.stages", [{}], "only for"),
        ("wave-reducer", "rules.root_safety", 2, "only for"),
        ("truck-wave-70kn", "reducer.ratio", -100, "positive"),
        ("truck-wave-70kn", "drive.slip_torque", "90 N m", "friction_clutch"),
        ("recovery-2t", "reducer.generator", "cam", "strain_wave"),
        ("recovery-2t", "reducer.output", "flexspline", "carrier"),
        ("flexspline", "part.teeth", 201, "even"),
    ],
)
def test_a_key_of_another_kind_is_refused(name, key, value, words):
    with pytest.raises(winchcad.SpecError, match=f"{key}.*{words}"):
        parse(varied(tables(name), {key: value}))


@pytest.mark.parametrize("generator", ["cam", "disc", "roller"])
def test_a_wave_does_not_stretch_its_ring(generator):
    middle, normals = Wave(generator, 100, 1).frames(np.linspace(0, math.tau, 3601))
    steps = np.diff(middle)
    assert abs(steps) == pytest.approx(100 * math.tau / 3600, rel=3e-4)
    assert abs((steps / abs(steps) * (normals[1:] + normals[:-1]).conjugate()).real).max() < 1e-3
    assert middle[0] == pytest.approx(101, abs=0.001)


def test_a_cam_moves_each_tooth_as_the_method_says():
    angles = np.linspace(0, math.pi, 19)
    middle, normals = (each * np.exp(-1j * angles) for each in Wave("cam", 100, 1).frames(angles))
    assert middle == pytest.approx(100 + np.cos(2 * angles) - 0.5j * np.sin(2 * angles))
    assert np.angle(normals) == pytest.approx(1.5 / 100 * np.sin(2 * angles), abs=2e-6)


def test_a_ring_lies_on_a_disc_over_its_wrap_and_leaves_it_beyond():
    wave = Wave("disc", 100, 1)
    radii = abs(wave.frames(np.radians([0, 10, 20, 30, 60, 90]))[0] - wave.eccentricity)
    assert radii[:4] == pytest.approx(101 - wave.eccentricity, abs=0.015)
    assert (np.diff(radii[3:]) > 0.1).all()


@pytest.mark.parametrize("teeth", [160, 200, 240])
def test_the_rings_shift_is_near_the_methods_rule(teeth):
    found = steel_teeth("cam", 1, teeth)
    assert found.ring_shift == pytest.approx(3 + 0.01 * teeth + 0.00005 * teeth, abs=0.03)


@pytest.mark.parametrize("generator", ["cam", "disc"])
@pytest.mark.parametrize(("teeth", "rim"), [(60, 0.7), (140, 0.7), (202, 1), (640, 1)])
def test_the_teeth_clear_all_round_the_wave_and_a_fifth_touch(generator, teeth, rim):
    for step in cycle(steel_teeth(generator, 1.5, teeth, rim), 0.05 * 1.5, steps=5):
        assert (step.overlap, step.teeth, step.ring_teeth) == (0, teeth, teeth + 2)
        assert 0.15 <= step.share <= 0.25


def test_teeth_that_are_cut_too_tight_are_found_to_overlap():
    tight = replace(steel_teeth("cam", 1.5, 200), gap=-0.01)
    assert all(step.overlap > 0 for step in cycle(tight, 0.075, steps=3))
