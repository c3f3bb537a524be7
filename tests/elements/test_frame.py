"""The supports and their feet, against statics, their own solids and finite elements."""

import cmath
import math
from dataclasses import replace

import pytest
from support import check, example, sized

from winchcad.api import machine_of
from winchcad.catalog.fasteners import threads
from winchcad.core.forms import rod
from winchcad.core.rules import Rules
from winchcad.core.solids.surfaces import cylinders
from winchcad.core.stress.problem import ALONG_Y
from winchcad.core.stress.study import Subject
from winchcad.elements.frame.record import Support, plate_material
from winchcad.elements.frame.shapes import support_plate
from winchcad.elements.frame.sizing.body import body_checks
from winchcad.elements.frame.sizing.loads import Pull, action, bolt_forces, free_load, mounting, seat_checks
from winchcad.elements.frame.sizing.supports import tie_screw
from winchcad.elements.frame.studies import support, support_problem
from winchcad.outputs.report.working import working
from winchcad.outputs.stress.geometry import posed
from winchcad.outputs.stress.job import Job, outcomes

RULES = Rules(life=100)


def plate(height, half_width, thickness, bolt, spacing, *, hub=100, web=None, rim=20, rib=14):
    return Support(
        centre_height=height,
        half_width=half_width,
        thickness=thickness,
        hub_diameter=hub,
        web_thickness=web or thickness,
        rim_width=rim,
        rib_width=rib,
        foot_bolt=threads(bolt)[0],
        foot_spacing=spacing,
        foot_depth=2.2 * bolt,
        tie_radius=1.05 * half_width,
        tie_diameter=14,
        tie_screw=tie_screw(threads(6)[0], thickness),
    )


# Its foot tips on a lever of 170 mm. The bearing is as wide as the plate, so that nothing pries.
FOOT = plate(200, 113, 40, 20, 114)
FREE = Pull(force=50_000, share=0.9, side_share=0, torque=3000, spacing=254, seat_diameter=80, seat_width=40)


@pytest.mark.parametrize("degrees", [0, 23, 90, 157, 180, 270])
def test_a_winch_tips_by_the_ropes_own_lever(degrees):
    radius, force, angle = 60, 50_000, math.radians(degrees)
    load = free_load(replace(FREE, share=1), degrees)
    # The rope leaves on a tangent, from under the drum when it goes straight ahead.
    arm = 200j + cmath.rect(radius, angle - math.pi / 2)
    forwards = -(arm.conjugate() * cmath.rect(force, angle)).imag
    assert load.tipping(200, force * radius / 1000) == pytest.approx(forwards)


def test_the_worst_direction_for_a_bolts_tension_is_the_closed_forms():
    found = mounting(FOOT, FREE, RULES)
    worst = max(found.actions, key=lambda at: bolt_forces(FOOT, at)[0])
    # F·(H/L·cos α + sin α/2) + T/L is greatest at tan α = L/(2·H), here 23°, with the rope backwards.
    assert 180 - math.degrees(cmath.phase(worst.load.drum)) == pytest.approx(23.03, abs=0.1)
    assert found.tension == pytest.approx(45_000 * math.hypot(200 / 170, 0.5) + 3e6 / 170, rel=1e-5)
    assert found.shear == pytest.approx(45_000 / 2)


@pytest.mark.parametrize("height", [90, 200, 500])
def test_no_direction_is_worse_for_the_bolts_than_the_one_that_is_checked(height):
    item, pull = replace(FOOT, centre_height=height), replace(FREE, side_share=0.04, seat_width=18)
    found = mounting(item, pull, RULES)
    forces = [
        bolt_forces(item, action(item, pull, free_load(pull, step / 2), torque))
        for step in range(720)
        for torque in (0, pull.torque)
    ]
    stress = max(math.sqrt(tension**2 + 3 * shear**2) for tension, shear in forces) / 244.8  # M20
    [rated] = (each for each in found.checks if each.id == "frame.mounting_bolts.stress")
    assert rated.value == pytest.approx(stress, rel=1e-3)
    greatest = [max(each) for each in zip(*forces, strict=True)]
    assert (found.tension, found.shear) == pytest.approx(greatest, rel=1e-4)


def test_behind_a_fairlead_the_housings_torque_eases_the_foot_until_the_rope_is_at_the_far_flange():
    guided = replace(FREE, rope_exit=(40, -60), angle=0)
    assert mounting(FOOT, guided, RULES).tension == pytest.approx(45_000 * 200 / 170)
    assert mounting(FOOT, replace(guided, torque=12_000), RULES).tension == pytest.approx(12e6 / 170)


def test_a_rope_bent_down_at_the_fairlead_tips_the_winch_further():
    guided = replace(FREE, rope_exit=(60, -60), angle=30)
    tipping = {load.name: load.tipping(200, 0) for load in mounting(FOOT, guided, RULES).loads}
    assert tipping["downwards"] - tipping["upwards"] == pytest.approx(2 * 45_000 * 0.258819 * 173)


@pytest.mark.parametrize("name", ["hoist-1t", "recovery-2t", "truck-worm-70kn"])
def test_the_frame_states_no_less_than_its_bolts_are_checked_for(name):
    frame, inputs = example(name).record.frame, check(example(name), "frame.mounting_bolts.stress").inputs
    assert dict(inputs)["tension"] <= frame.bolt_tension <= 1.5 * dict(inputs)["tension"]
    assert dict(inputs)["shear"] <= frame.bolt_shear <= 1.5 * dict(inputs)["shear"]


def test_stress_takes_the_rope_all_round_and_hangs_the_lifted_ends_on_their_bolts():
    winch = example("hoist-1t").record
    cases = support_problem(winch.frame, winch.drum.seat.bearing, winch.reducer.mounting.bolts).cases
    held = {}
    for case in cases:
        x, y, _ = (sum(load.force[way] for load in case.loads) for way in range(3))
        assert sum(load.moment[2] for load in case.loads) == pytest.approx(1000 * winch.frame.torque)
        held[round(math.degrees(math.atan2(y, x))) % 360] = {
            hold.name for hold in case.holds if ALONG_Y in hold.ways
        }
    assert winch.frame.torque > 0
    assert set(held) >= set(range(0, 360, 30))
    assert (held[0], held[180]) == ({"rear bolt", "toe"}, {"heel", "front bolt"})
    assert "front bolt" in held[90]


def test_every_corner_of_a_pocket_has_its_full_radius_and_a_slit_stays_solid():
    def corners(item):
        found = cylinders(support_plate(item, rod(80, -1, 41), math.pi / 8))
        return [each.diameter / 2 for each in found if each.end - each.start == pytest.approx(30)]

    roomy = replace(plate(150, 149, 40, 16, 250, web=10), corner_radius=12)
    assert len(corners(roomy)) >= 8 * 3
    assert corners(roomy) == pytest.approx([12] * len(corners(roomy)))
    assert not corners(replace(roomy, hub_diameter=290))


def test_thick_plate_is_rated_with_its_own_strength():
    thick = replace(FOOT, thickness=200)
    found = mounting(thick, FREE, RULES)
    checks = (*body_checks(thick, FREE, found.actions, RULES), *seat_checks(1000, 80, 40, RULES, 200))
    assert plate_material(200).yield_strength < plate_material(40).yield_strength
    assert {dict(each.inputs)["yield_strength"] for each in checks} == {plate_material(200).yield_strength}


# What `winchcad stress` found on these supports, in MPa. Those with a torque carry the gearbox.
MEASURED = [
    (
        plate(131, 130, 35, 10, 230, hub=124, web=7, rim=17, rib=14),
        Pull(
            force=24542,
            share=0.906,
            side_share=0.026,
            torque=2206,
            spacing=538,
            seat_diameter=110,
            seat_width=20,
        ),
        132,
    ),
    (
        plate(117, 88, 24, 12, 130, hub=80, web=6, rim=21, rib=14),
        Pull(
            force=34476,
            share=0.822,
            side_share=0.100,
            torque=0,
            spacing=252,
            seat_diameter=54,
            seat_width=13,
            rope_exit=(94, 12),
            angle=6.0,
            lift=1844,
        ),
        226,
    ),
    (
        plate(332, 172, 48, 20, 280, hub=264, web=8, rim=34, rib=14),
        Pull(
            force=86357,
            share=0.904,
            side_share=0.100,
            torque=0,
            spacing=697.5,
            seat_diameter=230,
            seat_width=28,
            rope_exit=(301, -16),
            angle=6.0,
            lift=2997,
        ),
        193,
    ),
    (
        plate(211, 210, 61, 24, 360, hub=236, web=10, rim=41, rib=18),
        Pull(
            force=157176,
            share=0.939,
            side_share=0.026,
            torque=21445,
            spacing=843.5,
            seat_diameter=184,
            seat_width=43,
        ),
        240,
    ),
    (
        plate(179, 116, 45, 24, 170, hub=144, web=15, rim=41, rib=16),
        Pull(
            force=136114,
            share=0.801,
            side_share=0.026,
            torque=8232,
            spacing=339.5,
            seat_diameter=92,
            seat_width=30,
        ),
        231,
    ),
    (
        plate(236, 251, 65, 30, 390, hub=173, web=23, rim=51, rib=16),
        Pull(
            force=187014,
            share=0.898,
            side_share=0.100,
            torque=0,
            spacing=425.5,
            seat_diameter=119,
            seat_width=33,
            rope_exit=(18, -100),
            angle=30.0,
            lift=0,
        ),
        207,
    ),
    (
        plate(78, 77, 26, 8, 130, hub=90, web=4, rim=14, rib=12),
        Pull(
            force=13016,
            share=0.905,
            side_share=0.100,
            torque=0,
            spacing=145,
            seat_diameter=80,
            seat_width=13,
            rope_exit=(35, -36),
            angle=30.0,
            lift=0,
        ),
        155,
    ),
    (
        plate(120, 119, 37, 12, 200, hub=158, web=6, rim=21, rib=14),
        Pull(
            force=32575,
            share=0.909,
            side_share=0.026,
            torque=1964,
            spacing=420,
            seat_diameter=140,
            seat_width=20,
        ),
        113,
    ),
    (
        plate(190, 92, 47, 20, 130, hub=91, web=31, rim=34, rib=14),
        Pull(
            force=70992,
            share=0.826,
            side_share=0.100,
            torque=0,
            spacing=319.5,
            seat_diameter=65,
            seat_width=21,
            rope_exit=(59, -52),
            angle=30.0,
            lift=0,
        ),
        193,
    ),
]


@pytest.mark.parametrize(("item", "pull", "measured"), MEASURED)
def test_the_highest_formula_bounds_the_finite_elements_and_their_scatter(item, pull, measured):
    checks = body_checks(item, pull, mounting(item, pull, RULES).actions, RULES)
    assert 1.05 * measured <= max(each.value for each in checks) <= 1.4 * measured
    for each in checks:
        assert working(each).lines[-1].result.value == pytest.approx(each.value)


@pytest.mark.long
def test_a_gearbox_support_with_no_fairlead_does_not_yield():
    pytest.importorskip("ngsolve")
    design = sized(
        {
            "duty": {"pull": "15000 lbf", "speed": "6 m/min"},
            "rope": {"length": "35 m"},
            "drive": {"type": "hydraulic", "pressure": "160 bar", "flow": "60 L/min"},
            "fairlead": {"type": "none"},
        }
    )
    winch, subject = design.record, Subject(design, machine_of(design))
    study = support(
        subject, "gearbox_support", winch.frame, winch.drum.seat.bearing, winch.reducer.mounting.bolts
    )
    [(_, outcome)] = outcomes([Job(study.part.name, posed(study))], 1)
    assert outcome.stress <= max(each.value for each in study.hand) <= study.strength
