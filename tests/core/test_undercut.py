"""Small unshifted gears are judged by the outlines that their solids have."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from support import check, reducer_of
from test_tooth_profiles import mesh_angle, overlaps

import winchcad
from winchcad.core.curves.involute import Toothing
from winchcad.formulas import involute
from winchcad.reducers.planetary.sizing.tooth_sets import meshed, running_rules, tooth_sets
from winchcad.spec.models import Stage

TIGHT = 5e-4  # modules of backlash, for the outlines' chords


def stage(sun, planet, planets=3, sun_shift=0, planet_shift=0, **more):
    counts = {"sun": sun, "planet": planet, "ring": sun + 2 * planet, "planets": planets}
    return {**counts, "module": 1, "sun_shift": sun_shift, "planet_shift": planet_shift, **more}


def tight(row):
    gears = row.gears(1, TIGHT, 1, carrier_held=False)
    return gears.sun, gears.planet, gears.ring


@pytest.mark.parametrize(
    ("sun", "planet", "planets"), [(12, 12, 3), (12, 18, 3), (12, 36, 3), (13, 23, 3), (14, 28, 3)]
)
def test_an_unshifted_small_sun_is_taken_and_nothing_overlaps(sun, planet, planets):
    row = tooth_sets(Stage(**stage(sun, planet, planets)), 1)[0]
    sun_teeth, planet_teeth, ring = tight(row)
    assert row.centre_distance == pytest.approx((sun + planet) / 2)
    assert not row.tips_on_flanks and ring.tip > ring.teeth - 2
    assert overlaps(sun_teeth, planet_teeth).max() < 1e-9
    assert overlaps(planet_teeth, ring).max() < 1e-9


def test_the_rings_standard_tips_would_overlap():
    _, planet, ring = tight(tooth_sets(Stage(**stage(12, 18)), 1)[0])
    assert overlaps(planet, replace(ring, tip_diameter=46)).max() > 1e-6


def test_the_contact_ratio_is_what_the_undercut_leaves():
    """Only the sun's involute carries, from the undercut that is drawn to its tip."""
    row = tooth_sets(Stage(**stage(12, 18)), 1)[0]
    sun, planet, _ = tight(row)
    path = math.sqrt(sun.tip**2 - sun.base_diameter**2) - math.sqrt(
        sun.form_diameter**2 - sun.base_diameter**2
    )
    assert row.outer_contact == pytest.approx(path / 2 / (math.pi * math.cos(math.radians(20))))
    assert row.outer_contact < involute.contact_ratio(1, 12, 18, sun.tip, planet.tip, row.outer_angle) - 0.1


def test_the_design_notes_the_undercut():
    design = reducer_of(stage(12, 18), torque="2 N m")
    assert design.ok
    assert 1.1 < check(design, "stage_1.contact_ratio").value < 1.35
    assert [note for note in design.notes if "sun is undercut" in note]
    assert not [note for note in reducer_of(stage(18, 27)).notes if "undercut" in note]


def test_a_set_whose_tips_strike_the_undercut_is_refused():
    counts = 12, 42, 96, 3, -0.2, -0.5
    row = meshed(*(np.array([each]) for each in counts))
    assert overlaps(*tight(row[0])[:2]).max() > 1e-6
    assert not running_rules(row, 0.04, through_undercut=True)[
        "there is involute interference: a tip runs into the root of sun or planet"
    ]
    with pytest.raises(winchcad.NoDesignError, match="interference"):
        reducer_of(stage(12, 42, 3, -0.2, -0.5))


def test_the_clearance_has_the_outlines_verdict():
    verdicts = []
    for teeth, shift, mate_shift, longer in product((12,), (-0.3, 0), (-0.4, 0.3), (0, 0.3)):
        pinion = Toothing(module=1, teeth=teeth, shift=shift, backlash=TIGHT, tip_diameter=teeth + 0.6)
        mate = Toothing(module=1, teeth=40, shift=mate_shift, backlash=TIGHT)
        angle = mesh_angle(pinion, mate)
        shortening = involute.tip_shortening(teeth + 40, shift + mate_shift, angle)
        mate = replace(mate, tip_diameter=mate.tip - 2 * shortening + longer)
        clearance = involute.undercut_clearance(1, teeth, shift, 40, mate.tip, angle)
        if abs(clearance) > 0.002:
            verdicts.append(clearance > 0)
            assert (overlaps(pinion, mate).max() < 1e-9) == verdicts[-1], (teeth, shift, mate_shift, longer)
    assert 2 <= sum(verdicts) <= len(verdicts) - 2
