"""Gear geometry and rating against published examples and hand calculations."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
import pytest

from winchcad.formulas import gear_contact as contact
from winchcad.formulas import gear_load as load
from winchcad.formulas import gear_root as root
from winchcad.formulas import internal_mesh as ring
from winchcad.formulas import involute as gear

pytestmark = pytest.mark.filterwarnings("error")
published = partial(pytest.approx, rel=0.005)
by_hand = partial(pytest.approx, rel=0.001)


@dataclass(frozen=True)
class Steel:
    treatment: str
    contact_limit: float
    root_limit: float
    yield_strength: float


CARBURISED = Steel("carburised", 1500, 460, 785)
NITRIDED = Steel("nitrided", 1000, 370, 650)
TEMPERED = Steel("tempered", 720, 300, 600)
TEST_GEAR = root.RootForm(1.5, 2.0, 2.5, 2.0, 1.0, 0.4)  # the standard's own: YS = 2, qs = 2.5


def test_fzg_type_c_pair():
    teeth, shifts = np.array([16, 24]), np.array([0.1817, 0.1715])
    angle = gear.working_pressure_angle(40, shifts.sum())
    tips = gear.tip_diameter(4.5, teeth, shifts)
    ratio = gear.contact_ratio(4.5, *teeth, *tips, angle)
    force = contact.tangential_force(200, 4.5, 16)
    form = root.external_root_form(4.5, teeth, shifts, tips, ratio)
    assert gear.centre_distance(4.5, 40, angle) == pytest.approx(91.5, abs=0.001)
    assert ratio == published(1.462)
    assert contact.zone_factor(angle) == published(2.342)
    assert contact.elasticity_factor(206_000, 206_000) == published(189.8)
    assert contact.contact_ratio_factor(ratio) == published(0.920)
    assert contact.nominal_contact_stress(force, 4.5, 16, 24, 14, angle, ratio) == published(1239)
    assert form.form_factor == published([1.685, 1.580])
    assert form.stress_factor == published([1.848, 1.912])
    assert root.nominal_root_stress(force, 4.5, 14, form) == published([274.7, 266.5])


def test_iso_tr_6336_30_example_1():
    helix, teeth = math.radians(15.8), np.array([17, 103])
    diameters = 8 * teeth / math.cos(helix)
    bases = diameters * math.cos(math.atan(math.tan(math.radians(20)) / math.cos(helix)))
    angle = math.acos(bases.sum() / 2 / 500)
    tips = diameters + 16 * np.array([1.145, 1])
    ratio = (np.sqrt(tips**2 - bases**2).sum() / 2 - 500 * math.sin(angle)) / (math.pi * bases[0] / 17)
    force = contact.tangential_force(9000, diameters[0] / 17, 17)
    speed = contact.pitch_line_speed(360, diameters[0] / 17, 17)
    radius = bases.prod() / bases.sum() / 2 * math.tan(angle)
    cycles = 360 * 60 * 50_000 * 17 / teeth
    stress = contact.nominal_contact_stress(force, 8, 17, 103, 100, angle, ratio, helix_angle=helix)
    film = contact.film_factor(320, speed, 6, radius, 1500)
    assert contact.zone_factor(angle, helix) == by_hand(2.3953)
    assert contact.contact_ratio_factor(ratio, 100 * math.sin(helix) / (8 * math.pi)) == published(0.803)
    assert contact.helix_factor(helix) == by_hand(1.0194)
    assert stress == published(1206.6)
    assert contact.life_factor(cycles, "carburised") == by_hand([0.910, 0.962])
    assert contact.lubricant_factor(320, 1500) == by_hand(1.0474)
    assert contact.speed_factor(speed, 1500) == by_hand(0.9691)
    assert contact.roughness_factor(6, radius, 1500) == by_hand(0.9660)
    assert contact.permissible_contact_stress(CARBURISED, cycles, film) == by_hand([1338.5, 1414.5])


def test_shifted_pair():
    teeth, shifts = np.array([12, 24]), np.array([0.6, 0.36])
    angle = gear.working_pressure_angle(36, 0.96)
    tips = gear.tip_diameter(3, teeth, shifts, gear.tip_shortening(36, 0.96, angle))
    assert math.degrees(angle) == pytest.approx(26.089, abs=0.001)
    assert gear.centre_distance(3, 36, angle) == pytest.approx(56.5, abs=0.001)
    assert gear.shift_sum_at(3, 36, 56.5) == pytest.approx(0.96, abs=0.001)
    assert tips == pytest.approx([44.84, 79.40], abs=0.005)
    assert gear.root_diameter(3, teeth, shifts) == pytest.approx([32.10, 66.66])
    assert gear.contact_ratio(3, *teeth, *tips, angle) == by_hand(1.202)


def test_internal_pair():
    angle = ring.working_pressure_angle(16, 0, 24, 0.5)
    assert math.degrees(angle) == pytest.approx(31.094, abs=0.001)
    assert gear.centre_distance(3, 24 - 16, angle) == pytest.approx(13.168, abs=0.001)
    assert (gear.tip_diameter(3, 16, 0), ring.nominal_tip_diameter(3, 24, 0.5)) == (54, 69)


def test_inverse_involute_undoes_the_involute():
    angles = np.radians(np.linspace(1, 70, 300))
    assert gear.inverse_involute(np.tan(angles) - angles) == pytest.approx(angles, abs=1e-12)
    assert gear.inverse_involute(0) == 0


def test_undercut_begins_just_above_seventeen_teeth():
    assert gear.least_shift(17) > 0 > gear.least_shift(18)


def test_both_kinds_of_mesh_tend_to_the_rack():
    """A huge wheel and a huge ring are the same rack, so every sign for a ring is checked here."""
    many, angle = 1e6, math.radians(20)
    path = math.sqrt(11**2 - (10 * math.cos(angle)) ** 2) - 10 * math.sin(angle) + 1 / math.sin(angle)
    ratio = path / (math.pi * math.cos(angle))
    assert gear.contact_ratio(1, 20, many, 22, many + 2, angle) == by_hand(ratio)
    assert ring.contact_ratio(1, 20, many, 22, many - 2, angle) == by_hand(ratio)
    assert ring.tooth_thickness(1, many, 0, many - 2, 0.1) == by_hand(math.pi / 2 - 2 * math.tan(angle) - 0.1)
    against_wheel = gear.fillet_margin(1, 20, 0.1, many, many + 2, angle)
    assert ring.involute_margin(1, 20, 0.1, many, many - 2, angle) == by_hand(against_wheel)


@pytest.mark.parametrize("internal", [False, True])
def test_contact_stress_is_hertzian(internal):
    """Two cylinders with the flanks' radii, at the pitch point and one base pitch below the tip."""
    angle, sign = math.radians(20), -1 if internal else 1

    def hertz(radius):
        curvature = 1 / radius + sign / (60 * math.sin(angle) + sign * (18 * math.sin(angle) - radius))
        return math.sqrt(3000 / math.cos(angle) / 20 * curvature * 206_000 / (2 * math.pi * 0.91))

    stress = contact.nominal_contact_stress(3000, 2, 18, 60, 20, angle, 1, internal)
    single = math.sqrt(20**2 - (18 * math.cos(angle)) ** 2) - 2 * math.pi * math.cos(angle)
    assert stress == by_hand(hertz(18 * math.sin(angle)))
    assert stress * contact.single_contact_factor(2, 18, 60, 40, angle, internal) == by_hand(hertz(single))
    radius = 18 * 60 / (60 + sign * 18) * math.sin(angle)
    assert contact.relative_radius(2, 18, 60, angle, internal) == by_hand(radius)


def test_the_film_counts_only_towards_the_endurance_limit():
    cycles = np.array([0, 1e5, math.sqrt(1e5 * 5e7), 5e7, 1e10])
    expected = [2400, 2400, math.sqrt(2400 * 1350), 1350, 1350 * 0.85]
    assert contact.permissible_contact_stress(CARBURISED, cycles, 0.9) == by_hand(expected)
    assert contact.permissible_contact_stress(NITRIDED, np.array([1, 2e6]), 0.9) == by_hand([1300, 900])


@pytest.mark.parametrize(
    ("steel", "static_cycles", "static"),
    [(CARBURISED, 1e3, 2300), (NITRIDED, 1e3, 1184), (TEMPERED, 1e4, 1500)],
)
def test_the_test_gear_has_the_material_s_own_strength(steel, static_cycles, static):
    strength = partial(root.permissible_root_stress, steel, module=5, form=TEST_GEAR, roughness=10)
    endurance = 2 * steel.root_limit
    assert root.static_root_stress(steel, TEST_GEAR) == by_hand(static)
    assert strength(static_cycles) == by_hand(static)
    assert strength(math.sqrt(static_cycles * 3e6)) == published(math.sqrt(static * endurance))
    assert strength(3e6) == pytest.approx(endurance, rel=0.006)
    assert strength(3e6, both_ways=True) == by_hand(0.7 * strength(3e6))


def test_root_factors_by_hand():
    assert root.notch_factor(CARBURISED, 1.5) == by_hand(0.9434 + 0.0231 * 2)  # DIN 3990's short form
    assert root.static_notch_factor(CARBURISED, 1.8) == by_hand(0.912)
    assert root.static_notch_factor(NITRIDED, 3) == by_hand(1.2)
    assert root.static_notch_factor(TEMPERED, 3) == by_hand(2.379 / 1.6895)
    assert root.size_factor(np.array([2, 10, 40]), "carburised") == by_hand([1, 0.95, 0.8])
    assert root.size_factor(np.array([2, 10, 40]), "tempered") == by_hand([1, 0.97, 0.85])
    rims = root.external_rim_factor(np.array([0.5, 0.8, 1.2, 9]), 1)
    assert rims == by_hand([math.nan, 1.649, 1, 1], nan_ok=True)
    rims = root.internal_rim_factor(np.array([1.75, 2, 3.5, 9]), 1)
    assert rims == by_hand([math.nan, 1.640, 1, 1], nan_ok=True)


def test_load_factors_by_hand():
    """m 2, z 20/40, b 20, class 7, 200 N/mm at 3 m/s, Fβx 20 µm.

    s = 0.5367, K₃ = 1.8794; q′ = 0.061453, cγα = 12.693·1.45; Fβy = 17; fpb = 12.2, less 0.915.
    """
    mesh = partial(
        load.load_factors,
        speed=3,
        module=2,
        width=20,
        teeth=(20, 40),
        shifts=(0, 0),
        steels=(CARBURISED, CARBURISED),
        contact_ratio=1.6,
    )
    assert mesh(line_load=200, misalignment=20) == by_hand((1.1546, 1.5758, 1.4283, 1, 1))
    light = mesh(line_load=10, misalignment=20)  # part of the width and one pair of teeth carry it all
    assert light == by_hand((1.2898, 6.4217, 4.297, 1.25, 1.3913))
    assert light.contact == by_hand(1.2898 * 6.4217 * 1.25)
    assert light.root == by_hand(1.2898 * 4.297 * 1.3913)


def test_tolerances_and_running_in_by_hand():
    assert load.pitch_tolerance(2, 100, quality=5) == by_hand(5.9)
    assert load.helix_slope_tolerance(100, 25) == by_hand(12.5)
    assert load.helix_running_in(np.array([20, 100]), NITRIDED) == by_hand([3, 6])
    assert load.pitch_running_in(np.array([18, 100]), TEMPERED) == by_hand([4, 6400 / 720])
    assert load.single_stiffness(20, 0.3, 40, 0) == by_hand(load.single_stiffness(40, 0, 20, 0.3))
    assert load.single_stiffness(20, 0, 60, 0, internal=True) == by_hand(0.78 / (0.04723 + 0.15551 / 20))


def internal_rating(planet, planet_shift, teeth, shift):
    angle = ring.working_pressure_angle(planet, planet_shift, teeth, shift)
    least = ring.least_tip_diameter(2, planet, planet_shift, teeth, angle)
    tips = gear.tip_diameter(2, planet, planet_shift), np.maximum(ring.tip_diameter(2, teeth, shift), least)
    ratio = ring.contact_ratio(2, planet, teeth, *tips, angle)
    return (
        ring.involute_margin(2, planet, planet_shift, teeth, tips[1], angle),
        ring.fillet_margin(2, planet, tips[0], teeth, shift, angle),
        ring.tip_margin(2, planet, teeth, *tips, angle),
        ring.trimming_margin(2, planet, teeth, *tips, angle),
        *root.external_root_form(2, planet, planet_shift, tips[0], ratio, 0.1),
        *root.internal_root_form(2, teeth, shift, tips[1], ratio, 0.1),
        contact.nominal_contact_stress(1000, 2, planet, teeth, 20, angle, ratio, internal=True),
        *load.load_factors(
            line_load=50,
            speed=1,
            module=2,
            width=20,
            teeth=(planet, teeth),
            shifts=(planet_shift, shift),
            steels=(CARBURISED, TEMPERED),
            contact_ratio=ratio,
            misalignment=15,
            internal=True,
        ),
    )


def test_a_table_gives_what_its_rows_give_and_impossible_rows_are_silent():
    axes = np.ix_([8, 20, 30], [-1, 0, 0.6], [20, 24, 80], [-1, 0, 1.5])
    table = np.stack(np.broadcast_arrays(*internal_rating(*axes)), axis=-1)
    assert np.isnan(table).any()
    assert np.isfinite(table[1, 1, 2, 1]).all()
    for index in np.ndindex(table.shape[:-1]):
        row = internal_rating(*(axis.flat[place].item() for axis, place in zip(axes, index, strict=True)))
        assert all(type(value) is float for value in row)
        assert row == pytest.approx(table[index], nan_ok=True, abs=1e-9)
