"""`winchcad stress`: what it covers, what it writes, and how it fails."""

import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from support import example, example_path
from unreliable import unreliable
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from winchcad.api import machine_of
from winchcad.core.stress.study import Subject
from winchcad.errors import SpecError
from winchcad.outputs.stress.analysis import studies
from winchcad.outputs.stress.job import Job, outcomes
from winchcad.outputs.stress.outcome import Analysis, Outcome, PartResult, Result, Step


def stress(*arguments, folder, before=""):
    program = f"{before}\nfrom winchcad.cli.program import main\nif __name__ == '__main__': main()"
    command = [sys.executable, "-c", program, "stress", *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert "Traceback" not in done.stderr
    return done


def studied(name):
    return studies(Subject(example(name), machine_of(example(name))))


@pytest.fixture(scope="module")
def analysed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stress")
    spec = folder / "reducer.toml"
    text = example_path("planetary-reducer").read_text(encoding="utf-8")
    # Finite elements and ISO 6336 differ by the tooth's form, so that is pinned.
    text += "sun_shift = 1.0\nplanet_shift = 0.1\n"
    spec.write_text(text.replace('"planetary-reducer"', '"R&D"'), encoding="utf-8")
    done = stress(spec, "-o", "out", "--part", "stage_1_planet", "--part", "output_shaft", folder=folder)
    assert done.returncode == 0, done.stderr
    record = json.loads((folder / "out/stress.json").read_text(encoding="utf-8"))
    return done, folder / "out", {part["part"]: part for part in record["parts"]}


def test_each_part_has_a_settled_stress_that_balances(analysed):
    done, _, parts = analysed
    assert set(parts) == {"output_shaft", "stage_1_planet"}
    for name, part in parts.items():
        [model] = part["models"]
        assert part["safety"] == pytest.approx(model["strength_mpa"] / part["von_mises_mpa"], rel=1e-5)
        assert part["mesh_change"] < 0.05
        assert len(model["meshes"]) > 1
        assert model["imbalance"] < 1e-6
        assert 0 < part["displacement_mm"] < 1
        assert name in done.stdout
    assert "2 of 2" in done.stderr


def test_the_real_parts_agree_with_their_hand_formulas(analysed):
    [planet], [shaft] = (analysed[2][name]["models"] for name in ("stage_1_planet", "output_shaft"))
    assert planet["root_tension_mpa"] == pytest.approx(planet["hand"][0]["stress_mpa"], rel=0.2)
    hand = {each["id"]: each["stress_mpa"] for each in shaft["hand"]}
    assert 0.75 < shaft["von_mises_mpa"] / hand["output_shaft.keyseat"] <= 1
    held = {each["hold"]: each["moment_nm"] for each in shaft["reactions"]}
    assert held["torque"] == pytest.approx(220, rel=0.01)  # the example's peak torque at its output


def test_the_vtu_has_second_order_elements_and_the_stress(analysed):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(analysed[1] / "output_shaft.vtu"))
    reader.Update()
    grid, part = reader.GetOutput(), analysed[2]["output_shaft"]
    stresses, counted, moved = (
        vtk_to_numpy(grid.GetPointData().GetArray(name))
        for name in ("von_mises_mpa", "counted", "displacement_mm")
    )
    assert grid.GetCell(0).GetClassName() == "vtkQuadraticTetra"
    near = (
        np.linalg.norm(vtk_to_numpy(grid.GetPoints().GetData()) - part["models"][0]["place_mm"], axis=1) < 0.3
    )
    assert stresses[near & (counted > 0)].max() == pytest.approx(part["von_mises_mpa"], rel=0.03)
    assert np.linalg.norm(moved, axis=1).max() == pytest.approx(part["displacement_mm"], rel=0.01)


def test_the_page_shows_each_picture_and_formula_and_escapes_the_name(analysed):
    page = (analysed[1] / "stress.html").read_text(encoding="utf-8")
    assert "R&amp;D" in page
    assert "R&D" not in page
    for name, part in analysed[2].items():
        assert all(each["id"] in page for each in part["models"][0]["hand"])
        for quantity in ("stress", "displacement", "strain"):
            assert f'src="{name}_{quantity}.png"' in page
            pixels = np.asarray(Image.open(analysed[1] / f"{name}_{quantity}.png"))[100:, :700]
            assert (np.ptp(pixels, axis=2) > 40).mean() > 0.05


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        (
            "recovery-2t",
            "drum gearbox_support motor_support motor_adapter drive_shaft "
            "stage_1_sun stage_2_planet stage_3_ring_gear stage_3_carrier",
        ),
        ("truck-wave-50kn", "drum generator_shaft flexspline circular_spline"),
        ("hand-worm-8kn", "drum gearbox_support outer_support worm wheel_shaft"),
        ("rescue-500kg", "drum crankshaft"),
        ("worm-reducer", "worm output_shaft"),
        ("wave-reducer", "input_shaft output_shaft flexspline"),
    ],
)
def test_each_kind_of_machine_has_its_studies(name, parts):
    found = studied(name)
    assert set(parts.split()) <= {study.part.name for study in found}
    assert all(study.hand for study in found if study.part.name != "circular_spline")


@pytest.mark.parametrize("name", ["recovery-2t", "planetary-reducer"])
def test_a_reducer_without_studies_is_refused_by_name(name, monkeypatch):
    reducer = example(name).record.reducer
    monkeypatch.setattr(type(reducer), "kind", replace(reducer.kind, lacks=("studies",)))
    with pytest.raises(SpecError, match="A planetary reducer has no stress studies"):
        studied(name)


@pytest.mark.parametrize(
    ("share", "changes", "fault"),
    [
        (0.99, {}, ""),
        (1.01, {}, "yields"),
        (0.5, {"mesh_change": 0.05}, "did not settle"),
        (0.5, {"imbalance": 0.001}, "do not balance"),
    ],
)
def test_what_fails_a_part(share, changes, fault):
    study = studied("planetary-reducer")[0]
    outcome = Outcome(
        case="",
        place=(0, 0, 0),
        tension=0,
        displacement=0,
        steps=(Step(1, 1, share * study.strength),),
        mesh_change=0.01,
        imbalance=0,
        reactions=(),
        corners=0,
        beside_corner=False,
        files={},
    )
    part = PartResult("", (Result(study, replace(outcome, **changes), ""),))
    assert fault in part.fault
    assert Analysis((part,), (), ()).ok == (not fault)
    assert not Analysis((part,), (("drum", "no mesh"),), ()).ok


def test_without_the_extra_it_says_what_to_install(tmp_path):
    done = stress(
        example_path("recovery-2t"), folder=tmp_path, before="import sys; sys.modules['ngsolve'] = None"
    )
    assert (done.returncode, done.stdout) == (3, "")
    assert 'pip install "winchcad[fea]"' in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["sun-gear"], "has no loads"), (["worm-reducer", "--part", "wurm"], "Did you mean worm?")],
)
def test_what_cannot_be_analysed_is_refused(tmp_path, arguments, message):
    done = stress(example_path(arguments[0]), *arguments[1:], folder=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr


def test_a_crash_or_a_hang_costs_an_attempt_and_not_the_run():
    jobs = [Job(name, None) for name in ("crashes once", "crashes", "hangs once", "raises", "sound")]
    answers = dict(outcomes(jobs, 2, unreliable, patience=5))
    assert [answers[index] for index in (0, 2, 3, 4)] == [1, 1, "no mesh", 0]
    assert "crashed" in answers[1]
