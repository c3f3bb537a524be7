"""Fatigue notch factors against DIN 743-2, and the shafts' notches against finite elements."""

import math
from dataclasses import replace

import pytest
from support import check, example

from winchcad.catalog.bearings import Bearing
from winchcad.catalog.materials import material
from winchcad.core.finish import GENERAL_ROUGHNESS
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.notches import raceway_check, step_checks, thrust_shoulder_check
from winchcad.elements.shafts.strength import shaft_checks

STEEL, RULES = material("alloy_steel").in_section(100), Rules(life=2000)
IDLE = Load(torque=0, peak=0, speed=1000, hours=2000)


def test_a_keyseat_costs_a_strong_steel_more():
    strong, mild = (fatigue.keyseat(replace(STEEL, tensile_strength=each)) for each in (900, 500))
    assert (strong.bending, strong.torsion) == pytest.approx((2.88, 1.71), abs=0.01)
    assert mild.bending == pytest.approx(2.31, abs=0.01)


def test_a_notch_that_is_not_named_counts_as_a_keyseat():
    inputs = dict(shaft_checks("", 40, IDLE, STEEL, RULES, moments=(100, 100))[1].inputs)
    assert (inputs["notch"], inputs["torsion_notch"]) == pytest.approx((2.88, 2), abs=0.01)


def test_a_rings_groove_and_a_tight_shoulder_are_worse_than_two():
    assert fatigue.groove(0.7, STEEL).bending == pytest.approx(2.88, abs=0.02)  # DIN 471's on Ø30
    tight, generous = (fatigue.shoulder(60, 75, radius, STEEL).bending for radius in (0.5, 6))
    assert (tight, generous) == pytest.approx((3.26, 2), abs=0.02)


@pytest.mark.parametrize("diameter", [12, 40, 150])
@pytest.mark.parametrize("strength", [560, 900, 1110])
def test_a_keyseat_is_rated_no_higher_than_by_din_743_at_the_roughness_that_the_sheets_allow(
    diameter, strength
):
    steel, moment = replace(STEEL, tensile_strength=strength), diameter**3 / 200
    notch = 3 * (strength / 1000) ** 0.38

    def size(of, slope):
        return 1 - 0.2 * slope * math.log10(of / 7.5) / math.log10(20)

    notch *= size(40, math.log10(notch)) / size(diameter, math.log10(notch))
    finish = 1 - 0.22 * math.log10(6 * GENERAL_ROUGHNESS) * (math.log10(strength / 20) - 1)
    limit = 0.5 * strength / (notch / size(diameter, 1) + 1 / finish - 1)
    safety = limit / (32_000 * moment / (math.pi * diameter**3))
    rated = shaft_checks("", diameter, IDLE, steel, RULES, fatigue.keyseat(steel), moments=(moment, moment))[
        1
    ]
    assert 0.65 * safety <= rated.value <= safety


@pytest.mark.parametrize(
    ("name", "id", "notch"),
    [
        ("planetary-reducer", "output_shaft.end", "keyseat"),
        ("planetary-reducer", "output_shaft.journal", "groove"),
        ("worm-reducer", "input_shaft.end", "keyseat"),
        ("wave-reducer", "generator.shaft", "keyseat"),
        ("truck-worm-70kn", "worm.end", "cross hole"),
        ("truck-worm-70kn", "level_wind.journal", "keyseat"),
        ("rescue-500kg", "crankshaft.groove", "groove"),
    ],
)
def test_a_shaft_is_rated_for_the_notch_that_it_has(name, id, notch):
    found = check(example(name), f"{id}.fatigue")
    inputs = dict(found.inputs)
    assert notch in found.criterion.method
    least = 3 * (inputs["tensile_strength"] / 1000) ** 0.38 if notch == "keyseat" else 2.001
    assert inputs["notch"] >= least - 1e-9


@pytest.mark.parametrize(
    ("diameter", "beside", "fillet", "moment", "torque", "measured"),
    [(102, 110, 0.8, 0, 28_840, 523), (42, 45, 0.8, 0, 1813, 378), (10, 13, 0.2, 4.61, 22.28, 416)],
)
def test_a_shafts_step(diameter, beside, fillet, moment, torque, measured):
    [found] = step_checks("", diameter, beside, fillet, moment, torque, STEEL)
    assert measured <= found.value <= 1.2 * measured


@pytest.mark.parametrize(
    ("diameter", "bore", "width", "force", "moment", "torque", "measured"),
    [
        (30, 21, 27, 48_121, 903, 136.8, 642),
        (28, 19, 27, 30_059, 585, 100.8, 468),
        (23, 13, 24, 24_114, 407, 72, 502),
    ],
)
def test_a_hollow_journal_under_needles(diameter, bore, width, force, moment, torque, measured):
    load = Load(torque=torque, peak=torque, speed=30, hours=10)
    nominal = shaft_checks("", diameter, load, STEEL, RULES, bore=bore, moments=(moment, moment))[0]
    assert measured <= raceway_check("", nominal, force, width).value <= 1.2 * measured


@pytest.mark.parametrize(
    ("outer", "width", "thrust", "radial", "measured"),
    [(55, 17, 36_030, 12_386, 440)],
)
def test_the_shoulder_that_takes_a_worms_thrust(outer, width, thrust, radial, measured):
    bearing = Bearing(designation="", bore=30, outer=outer, width=width, dynamic=0, static=0, speed=0, mass=0)
    found = thrust_shoulder_check("", bearing, 30 + 0.3 * (outer - 30), thrust, radial, STEEL)
    assert measured <= found.value <= 1.25 * measured
