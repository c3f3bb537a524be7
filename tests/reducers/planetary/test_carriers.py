"""A carrier's formulas against its solid and against finite elements, and each stage's steels."""

import math
from dataclasses import fields, replace

import cadquery as cq
import pytest
from support import check, example, sized

from winchcad.api import machine_of
from winchcad.catalog.fasteners import splines
from winchcad.core.curves.involute import Toothing
from winchcad.core.forms import Extruded, Wedge, machined
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.core.solids.registry import solid
from winchcad.core.stress.study import Subject, hand_stress
from winchcad.elements.records import SplineJoint
from winchcad.outputs.report.working import working
from winchcad.outputs.stress.analysis import studies
from winchcad.reducers.planetary.formulas.carrier import post_core, post_section
from winchcad.reducers.planetary.formulas.stage import load_share
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.planetary.sizing.carrier import carrier_checks
from winchcad.reducers.planetary.sizing.carrier_rating import CarrierDuty
from winchcad.reducers.planetary.sizing.hubs import OutputHub
from winchcad.reducers.planetary.sizing.steels import carrier_steel

FORCE = 10_000
SIZES = [field.name for field in fields(Carrier)][:10]


def hub(minor, bore):
    spline = next(each for each in splines() if each.minor == minor)
    return OutputHub(joint=SplineJoint(spline, minor, ()), bore=bore, steel=carrier_steel())


def rated(carrier, drives, force=FORCE):
    duty = CarrierDuty(
        id="stage",
        pin_force=force,
        load=Load(torque=1, peak=1, speed=1, hours=1),
        drives=drives,
        planet_length=10,
    )
    return {
        each.id.removeprefix("stage.carrier."): each for each in carrier_checks(carrier, duty, Rules(life=1))
    }


# The highest stress in cheeks and posts that finite elements found, with 10 kN on the worst pin.
@pytest.mark.parametrize(
    ("sizes", "drives", "measured"),
    [
        ((5, 58.5, 152, 18, 8.5, 43.3, 8.5, 63, 72, 3), hub(56, 15.5), 133),
        ((5, 126.4, 356, 55, 17, 64.3, 17, 163.5, 152, 10), hub(112, 21.5), 31.5),
        ((3, 109.3, 298, 40, 15, 57.3, 15, 155, 119.5, 6), hub(92, 21.5), 30.3),
        ((5, 34.2, 88, 10, 8.5, 25.3, 5, 32.5, 46.5, 1.5), hub(32, 17.5), 311),
        ((5, 34.9, 93, 12, 9.5, 29.3, 5.5, 38.5, 43.5, 2), None, 404),
        ((5, 86.9, 223, 25, 18.5, 46.3, 11, 95.5, 99, 4), None, 61.4),
        ((3, 50.6, 135, 17, 6.5, 39.3, 6.5, 82, 59, 3), None, 158),
        ((5, 131.6, 394, 95, 23.5, 56.8, 23.5, 148.5, 135.5, 10), None, 16.1),
        (
            (4, 48.8, 129, 16, 7.5, 19.8, 7.5, 77, 48, 2.5),
            Toothing(module=2, teeth=31, shift=0.4, tip_diameter=67.5),
            226,
        ),
        (
            (4, 76.2, 188, 18, 9, 20.3, 9, 102.5, 66.5, 3),
            Toothing(module=4, teeth=21, shift=0.4, tip_diameter=94.9),
            103,
        ),
        (
            (3, 73.1, 174, 14, 7, 20.3, 7, 118, 40.5, 2.5),
            Toothing(module=3, teeth=17, shift=0.45, tip_diameter=59.3),
            151,
        ),
        (
            (4, 47.8, 129, 17, 12, 18.3, 7, 77, 45, 3),
            Toothing(module=2, teeth=30, shift=0.25, tip_diameter=64.9),
            241,
        ),
    ],
)
def test_the_peaks_bound_the_finite_elements(sizes, drives, measured):
    checks = rated(Carrier(**dict(zip(SIZES, sizes, strict=True))), drives)
    peak = max(each.value for name, each in checks.items() if name.endswith(".notch"))
    assert 1.05 * measured <= peak <= 1.4 * measured
    for each in checks.values():
        assert working(each).lines[-1].result.value == pytest.approx(each.value), each.id


@pytest.mark.parametrize(
    "sizes", [(152, 63, 72, 5), (77, 46, 33.5, 4), (113, 48, 73, 4), (298, 155, 119.5, 3)]
)
def test_a_posts_section_is_its_solids(sizes):
    diameter, window, _, planets = sizes
    wedge = Wedge(diameter, post_core(*sizes), window, math.pi / planets)
    body, post = cq.Shape.cast(solid(machined(Extruded(wedge, 0, 1)))), post_section(*sizes)
    assert post.area == pytest.approx(body.Volume(), rel=0.01)
    assert post.radius == pytest.approx(body.Center().x, rel=0.002)
    assert post.inertia == pytest.approx(cq.Shape.matrixOfInertia(body)[0][0] - body.Volume() / 12, rel=0.02)


def test_a_thicker_driving_cheek_draws_the_posts_moment():
    even = Carrier(
        planets=5,
        centre_distance=34.9,
        diameter=93,
        pin_diameter=12,
        driving_thickness=5.5,
        gap=29.3,
        free_thickness=5.5,
        window_width=38.5,
        free_bore=43.5,
        dowel_diameter=2,
    )
    thin, thick = (rated(replace(even, driving_thickness=cheek), None) for cheek in (5.5, 11))
    assert thick["post"].value > 1.15 * thin["post"].value
    assert thick["cheek"].value < thin["cheek"].value


def test_a_thin_cheek_fails_round_its_hub():
    """Its shear is the torque over the neck's circle: T/(2·π·r²·c)."""
    checks = rated(
        Carrier(
            planets=5,
            centre_distance=58.5,
            diameter=152,
            pin_diameter=18,
            driving_thickness=5,
            gap=20,
            free_thickness=8,
            window_width=63,
            free_bore=72,
            dowel_diameter=3,
        ),
        hub(56, 15.5),
        37_700,
    )
    torque = 5 * 37_700 / 1.35 * 58.5
    assert checks["neck"].value == pytest.approx(math.sqrt(3) * torque / (2 * math.pi * 27.95**2 * 5))
    assert not checks["neck"].ok and not checks["neck.notch"].ok


def subject(design):
    return Subject(design, machine_of(design))


def test_each_cheek_gets_the_worst_pins_load_and_the_hub_the_stages_torque():
    design = example("recovery-2t")
    stages = design.record.reducer.stages
    carrier, label = stages[-1].carrier, f"stage_{len(stages)}"
    study = next(each for each in studies(subject(design)) if each.part.name == f"{label}_carrier")
    force = dict(check(design, f"{label}.carrier.pin_seat").inputs)["force"]
    worst = []
    for case in study.problem.cases:
        pushes = [(complex(*load.patch.centre[:2]), complex(*load.force[:2])) for load in case.loads]
        torque = sum((place.conjugate() * push).imag for place, push in pushes)
        assert torque == pytest.approx(
            carrier.planets * force / load_share(carrier.planets) * carrier.centre_distance
        )
        # The stage's loss is left in it.
        assert 0.96 * torque == pytest.approx(
            1000 * dict(check(design, "output_spline.hub.static").inputs)["torque"]
        )
        worst += [
            load.patch.centre[2] for load in case.loads if math.isclose(math.hypot(*load.force), force / 2)
        ]
    assert len(worst) == 2 * carrier.planets and len(set(worst)) == 2


LARGE = {"duty": {"torque": "16000 N m", "input_speed": "500 rpm", "life": "20 h"}}


@pytest.mark.parametrize("output", ["carrier", "ring"])
def test_each_part_is_rated_with_the_strength_of_its_own_section(output):
    design = sized(LARGE, reducer={"ratio": 20, "output": output})
    parts, reducer = subject(design).parts, design.record.reducer
    stage, label = reducer.stages[-1], f"stage_{len(reducer.stages)}"
    driver = "ring_hub" if output == "ring" else f"{label}_carrier"
    pairs = {
        "output_spline.hub.static": driver,
        "ring_hub.neck" if output == "ring" else f"{label}.carrier.neck": driver,
        f"{label}.carrier.post": f"{label}_carrier",
        f"{label}.sun.body.static": f"{label}_sun",
        f"{label}.pin": f"{label}_planet_pin",
        "gearbox.wall": "gearbox_housing",
    }
    for id, name in pairs.items():
        assert dict(check(design, id).inputs)["yield_strength"] == parts[name].material.yield_strength, id
    # EN 10083-3 gives 42CrMo4 550 MPa from Ø100 to Ø160.
    assert 100 < reducer.socket.spline.major < 154 and parts[driver].material.yield_strength == 550
    assert parts[f"{label}_sun"].material.section >= stage.gears.sun.tip > 63
    assert parts[f"{label}_planet"].material.section >= stage.gears.planet.tip
    assert parts[f"{label}_ring_gear"].material.section
    assert parts["gearbox_housing"].material.section >= reducer.mounting.bolts.flange_diameter


@pytest.mark.long
@pytest.mark.parametrize("output", ["carrier", "ring"])
def test_the_last_carrier_and_ring_of_a_heavy_winch_stay_under_their_formulas(output):
    pytest.importorskip("ngsolve")
    from winchcad.outputs.stress.analysis import analyse

    spec = {
        "duty": {"pull": "67 kN", "speed": "11 m/min", "life": "2 h"},
        "rope": {"length": "30 m"},
        "drive": {"type": "hydraulic", "pressure": "17 MPa"},
        "reducer": {"type": "planetary", "output": output},
    }
    design = sized(spec)
    label = f"stage_{len(design.record.reducer.stages)}"
    analysis = analyse(subject(design), [f"{label}_carrier", f"{label}_ring_gear"], lambda step: None)
    results = [result for part in analysis.parts for result in part.results]
    assert design.ok and len(results) == 2
    for result in results:
        assert result.outcome.stress <= max(map(hand_stress, result.study.hand)) <= result.study.strength
