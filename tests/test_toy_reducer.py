"""A kind of reducer that lives outside the package needs one row in the table of kinds, and nothing else."""

import json
from dataclasses import replace

import pytest
from support import check, failed, sized
from toy_reducer import shapes

import winchcad
from winchcad import kinds
from winchcad.api import machine_of
from winchcad.errors import NoDesignError, SpecError
from winchcad.outputs.proof.examination import Examination
from winchcad.outputs.report.working import working

ALONE = {
    "name": "toy",
    "duty": {"torque": "20 N m", "input_speed": "1500 rpm", "life": "100 h"},
    "reducer": {"type": "friction", "ratio": 5},
}
WINCH = {
    "name": "toy-winch",
    "duty": {"pull": "1 kN", "speed": "10 m/min"},
    "rope": {"length": "5 m"},
    "drum": {"free_spool": False},
    "drive": {"type": "shaft", "speed": "300 rpm"},
    "reducer": {"type": "traction drive"},
    "fairlead": {"type": "none"},
}


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(kinds.REDUCERS, "friction", "toy_reducer")


def findings(design):
    proofs = winchcad.verify(design).proofs
    assert {"clash", "screw", "held", "roll", "drive", "step"} <= {proof.name for proof in proofs}
    return [finding for proof in proofs for finding in proof.findings]


def test_it_is_sized_alone():
    design = sized(ALONE)
    assert design.ok
    assert (design.reducer.type, design.reducer.ratio) == ("friction", 5)


def test_its_own_check_can_fail():
    design = sized(ALONE, duty__torque="200 N m", reducer__roller_circle=50)
    assert failed(design) == {"rollers.pressure"}


def test_its_check_is_worked_through_with_its_own_terms_and_the_glossarys():
    pressure = check(sized(ALONE), "rollers.pressure")
    worked = working(pressure)
    assert worked.lines[-1].result.value == pytest.approx(pressure.value)
    assert (worked.inputs["traction"].symbol, worked.inputs["torque"].symbol) == ("μ_t", "T")


def test_it_is_built():
    assembly = winchcad.build(sized(ALONE))
    assert {"roller_1", "roller_2", "roller_3"} <= {name.split("/")[-1] for name in assembly.objects}


def test_it_is_verified_with_no_finding():
    assert findings(sized(ALONE)) == []


def test_its_own_proof_can_fail(monkeypatch):
    true = shapes.roller
    monkeypatch.setattr(shapes, "roller", lambda rollers: true(replace(rollers, roller=rollers.roller - 1)))
    claims = Examination(machine_of(sized(ALONE))).claims()
    assert [finding.fault for finding in claims["roll"]().findings] == ["do not touch"] * 6
    assert "nothing joins them" in str(claims["drive"]().findings)


def test_its_files_are_written_and_its_report_shows_its_check_and_figure(tmp_path):
    design = sized(ALONE)
    written = winchcad.write(design, tmp_path)
    assert written.ok
    assert design.record.estimate.mass == pytest.approx(written.mass, rel=0.2)
    assert json.loads((tmp_path / "design.json").read_text(encoding="utf-8"))["reducer"]["type"] == "friction"
    [report] = (path.read_text(encoding="utf-8") for path in written.files if path.suffix == ".html")
    for words in (
        "Pressure between sun and roller",
        "traction coefficient of the oil",
        "Rolling contact",
        "roller_circle",
        "rolling against",
        "the creep of the contacts",
    ):
        assert words in report


def test_it_is_sized_in_a_winch():
    design = sized(WINCH)
    assert design.ok
    assert design.reducer.type == "friction"
    assert check(design, "rollers.pressure").ok


def test_it_refuses_a_winch_that_it_cannot_serve():
    with pytest.raises(NoDesignError, match="cannot free the drum"):
        sized(WINCH, drum__free_spool=True)


@pytest.mark.long
def test_its_winch_is_verified_and_reported_on(tmp_path):
    design = sized(WINCH)
    assert findings(design) == []
    assert winchcad.write(design, tmp_path, only="report").ok


@pytest.mark.parametrize("tables", [ALONE, WINCH], ids=["alone", "winch"])
def test_a_kit_and_a_stress_study_are_refused_by_name(tables):
    from winchcad.core.stress.study import Subject
    from winchcad.outputs.stress.analysis import analyse

    with pytest.raises(SpecError, match="A friction reducer has no print kit"):
        sized(tables, print={})
    design = sized(tables)
    with pytest.raises(SpecError, match="A friction reducer has no stress studies"):
        analyse(Subject(design, machine_of(design)), (), lambda _step: None)
