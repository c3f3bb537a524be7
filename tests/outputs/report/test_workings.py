"""What an auditor is shown must be what the sizing rated: each check's formula, and each shaft's beam."""

import pytest
from support import example, sized, tables

from winchcad.catalog.table import rows
from winchcad.core.beam import Beam, PointLoad
from winchcad.core.check import Criterion
from winchcad.outputs.report.formula import evaluate, parse
from winchcad.outputs.report.working import Term, working

EXAMPLES = (
    "recovery-2t",
    "hand-worm-8kn",
    "truck-worm-70kn",
    "truck-wave-50kn",
    "rescue-500kg",
    "planetary-reducer",
    "wave-reducer",
    "worm-reducer",
    "undersized",
)


def assert_worked(design):
    assert design.checks
    for check in design.checks:
        worked = working(check)
        assert worked.lines[-1].result.value == pytest.approx(check.value, rel=1e-6), check.id
        assert len({term.symbol for term in worked.inputs.values()}) == len(check.inputs), check.id
        if worked.limit:
            assert worked.limit.result.value == pytest.approx(check.limit, rel=1e-6), check.id
            assert parse(check.criterion.formula).least == check.least, check.id


def test_an_unknown_unit_is_an_error_and_is_not_taken_as_one():
    assert Term("F", 2, "kN").coherent == 2000
    with pytest.raises(KeyError, match="poundal"):
        _ = Term("F", 2, "poundal").coherent
    with pytest.raises(KeyError, match="poundal"):
        working(Criterion("Twice a force", "poundal", "", "F_k = 2·F", "").at_most("twice", 2, 3, force=1000))


def test_every_term_of_the_glossary_has_a_known_unit():
    assert all(Term(row["symbol"], 1, row["unit"]).coherent > 0 for row in rows("terms"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_formula_with_its_numbers_gives_the_checks_value_and_limit(name):
    assert_worked(example(name))


@pytest.mark.parametrize("name", ["planetary-reducer", "wave-reducer", "worm-reducer"])
def test_so_does_each_formula_of_a_kit(name):
    assert_worked(sized(tables(name), print={}))


def test_the_notation_has_the_usual_precedence():
    [step] = parse("x = −a² + √3·√(b + 1)/2^c").steps
    assert evaluate(step.expression, {"a": 3, "b": 11, "c": 2}) == pytest.approx(-9 + 6 / 4)


def beam(*loads):
    return Beam(part="shaft", case="", supports=(0, 1000), loads=loads, torque=(0, 0), sections=())


def test_a_beam_has_the_textbooks_moments():
    between = beam(PointLoad(name="", position=250, force=(1000, 2000)))
    assert between.moment(250, peak=False) == pytest.approx(1000 * 0.25 * 0.75)  # F·a·b/L
    assert between.reactions(between.loads[0], peak=True) == pytest.approx((-1500, -500))
    assert beam(PointLoad(name="", position=1200, force=(1000, 1000))).moment(
        1000, peak=False
    ) == pytest.approx(200)  # F·a
    couple = beam(PointLoad(name="", position=250, force=(0, 0), couple=(100, 100)))
    sides = [couple.moment(place, peak=False) for place in (250 - 1e-9, 250 + 1e-9)]
    assert sides == pytest.approx([25, 75])  # M·a/L and M·b/L


def test_two_planes_add_as_vectors_and_a_free_load_in_full():
    crossed = (
        PointLoad(name="", position=500, force=(3000, 0)),
        PointLoad(name="", position=500, force=(4000j, 0)),
    )
    assert beam(*crossed).moment(500, peak=False) == pytest.approx(5000 / 4)
    free = PointLoad(name="", position=500, force=(-1000, 0), free=True)
    assert beam(*crossed, free).moment(500, peak=False) == pytest.approx(6000 / 4)


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_section_is_checked_for_less_than_its_beams_moment(name):
    design = example(name)
    checks = {check.id: dict(check.inputs) for check in design.checks}
    sections = [(each, section) for each in design.record.beams for section in each.sections]
    assert sections
    for each, section in sections:
        for peak, kind in ((False, "fatigue"), (True, "static")):
            rated = checks[f"{section.check}.{kind}"]["moment"]
            if section.check == "drive_shaft":
                # Its check is on the spline's root, with the moment that gives the bearing seat's stress.
                spline = design.record.shaft.joint.spline
                rated *= (spline.major / spline.minor) ** 3
            assert rated == pytest.approx(section.moment[peak])
            assert each.moment(section.position, peak=peak) <= rated * (1 + 1e-6) + 1e-9, section.check
