"""The installed command, run as a user runs it."""

import csv
import json
import os
import socket
import subprocess
import sys
import zipfile

import pytest
from support import ROOT, example_path


def run(*arguments, folder, environment=None):
    command = [sys.executable, "-m", "winchcad", *map(str, arguments)]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, env={**os.environ, **(environment or {})}, check=False
    )
    done.stdout, done.stderr = done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
    assert "Traceback" not in done.stderr
    return done


@pytest.fixture
def no_kernel(tmp_path):
    """An environment in which the CAD kernel fails to load as it does without libGL."""
    (tmp_path / "broken").mkdir()
    for module in ("cadquery", "OCP"):
        (tmp_path / "broken" / f"{module}.py").write_text(
            'raise ImportError("libGL.so.1: cannot open shared object file")'
        )
    return {"PYTHONPATH": str(tmp_path / "broken")}


def test_new_lists_and_writes_and_never_overwrites(tmp_path):
    assert {"recovery-2t", "hoist-1t", "carrier"} <= {
        line.split()[0] for line in run("new", folder=tmp_path).stdout.splitlines()
    }
    assert run("new", "hoist-1t", folder=tmp_path).returncode == 0
    assert (tmp_path / "hoist-1t.toml").read_bytes() == example_path("hoist-1t").read_bytes()
    (tmp_path / "hoist-1t.toml").write_text("mine")
    assert run("new", "hoist-1t", folder=tmp_path).returncode == 3
    assert (tmp_path / "hoist-1t.toml").read_text() == "mine"
    wrong = run("new", "hoist1t", folder=tmp_path)
    assert wrong.returncode == 2 and "hoist-1t" in wrong.stderr


def test_size_needs_no_kernel_and_build_names_the_package(tmp_path, no_kernel):
    done = run(
        "size",
        example_path("recovery-2t"),
        folder=tmp_path,
        environment=no_kernel | {"PYTHONIOENCODING": "ascii"},
    )
    assert done.returncode == 0
    assert all(
        words in done.stdout
        for words in ("passes all", "Layer", "Tightest checks", "generic", "not a certification")
    )
    done = run("build", example_path("sun-gear"), folder=tmp_path, environment=no_kernel)
    assert done.returncode == 3 and "apt-get install libgl1" in done.stderr


def test_size_json_is_alone_on_stdout_and_a_failing_design_exits_1(tmp_path):
    done = run("size", example_path("undersized"), "--json", folder=tmp_path)
    record = json.loads(done.stdout)
    assert done.returncode == 1 and "mass_kg" not in record
    assert {"drive.pull", "rope.strength"} <= {check["id"] for check in record["checks"] if not check["ok"]}
    assert "stronger motor" in done.stderr


def test_a_failing_design_is_built_and_marked(tmp_path):
    text = example_path("planetary-reducer").read_text().replace("110 N m", "400 N m")
    (tmp_path / "weak.toml").write_text(text)
    done = run("build", "weak.toml", "--units", "us", folder=tmp_path)
    assert done.returncode == 1 and " lb." in done.stderr
    folder = tmp_path / "output" / "planetary-reducer"
    report = (folder / "report.html").read_text(encoding="utf-8")
    assert "DO NOT MAKE" in report and "295 lbf·ft" in report  # 400 N·m
    assert json.loads((folder / "design.json").read_text(encoding="utf-8"))["mass_kg"] > 1
    assert {path.name for path in folder.glob("[!.]*")} == {
        "design.json",
        "planetary-reducer.step",
        "planetary-reducer.glb",
        "step",
        "stl",
        "bom.csv",
        "preview.png",
        "report.html",
    }
    with (folder / "bom.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))
    assert "FAILING" in " ".join(rows[1])
    made = {path.stem for path in (folder / "step").iterdir()}
    assert made == {path.stem for path in (folder / "stl").iterdir()}
    assert {"output_shaft", "stage_1_planet"} <= made <= {row[0] for row in rows}


@pytest.mark.parametrize(
    ("text", "arguments", "words"),
    [
        ('[duty]\npul = "2 t"', ("size",), ("a.toml", "duty.pul", "did you mean pull")),
        (
            '[part]\ntype = "spur_gear"\nmodule = 1\nteeth = 9\nface_width = 3\nbore = 9',
            ("build",),
            ("a.toml", "part.bore = 9", "at most"),
        ),
        ("", ("build", "--only", "stp"), ("stp", "step")),
        ("", ("build", "--turn", "nan"), ("--turn",)),
    ],
)
def test_bad_input_exits_2(tmp_path, text, arguments, words):
    (tmp_path / "a.toml").write_text(text)
    done = run(arguments[0], "a.toml", *arguments[1:], folder=tmp_path)
    assert done.returncode == 2 and not done.stdout
    assert all(word in done.stderr for word in words)


def test_a_folder_that_cannot_be_made_exits_3(tmp_path):
    (tmp_path / "file").write_text("")
    assert run("build", example_path("sun-gear"), "-o", "file/out", folder=tmp_path).returncode == 3


def test_with_no_viewer_two_lines_say_how_to_start_one(tmp_path):
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))  # ours, and not listening
        done = run("view", example_path("sun-gear"), "--port", held.getsockname()[1], folder=tmp_path)
    assert done.returncode == 3 and len(done.stderr.splitlines()) == 2


def test_schema_is_json(tmp_path):
    assert "duty" in json.loads(run("schema", folder=tmp_path).stdout)["properties"]


def test_the_wheel_carries_its_examples_and_tables(tmp_path):
    from hatchling.builders.wheel import WheelBuilder

    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path)))) as wheel:
        wheel.extractall(tmp_path / "site")
    installed = {"PYTHONPATH": str(tmp_path / "site")}
    (tmp_path / "site/winchcad/examples/parts/only-here.toml").write_text("# Shows which copy runs.")
    assert "only-here" in run("new", folder=tmp_path, environment=installed).stdout
    assert run("new", "hydraulic-6t", folder=tmp_path, environment=installed).returncode == 0
    assert run("size", "hydraulic-6t.toml", folder=tmp_path, environment=installed).returncode == 0


@pytest.mark.long
def test_print_takes_its_flags_over_the_table_and_its_kit_can_be_verified(tmp_path):
    spec = tmp_path / "gear.toml"
    spec.write_text(example_path("sun-gear").read_text() + '\n[print]\nscale = 3\nmaterial = "PETG"\n')
    done = run("print", spec, "--scale", "0,8", "--nozzle", "0.6mm", "--bed", "180x180x180", folder=tmp_path)
    folder = tmp_path / "output" / "sun-gear-print"
    assert done.returncode == 0 and "Overhang past 50°: none" in done.stderr
    section = json.loads((folder / "design.json").read_text(encoding="utf-8"))["print"]
    assert [section[key] for key in ("scale", "nozzle_mm", "bed_mm", "material")] == [
        0.8,
        0.6,
        [180] * 3,
        "PETG",
    ]
    files = (
        "sun-gear.step",
        "stl/spur_gear.stl",
        "bom.csv",
        "kit.md",
        "plates/plate_1.3mf",
        "coupon/fit_pin.stl",
    )
    assert all((folder / name).stat().st_size for name in files)
    assert run("verify", folder / "design.json", folder=tmp_path).returncode == 0


def test_print_refuses_bad_flags_and_what_does_not_fit(tmp_path):
    wrong = run("print", example_path("ring-gear"), "--bed", "220", folder=tmp_path)
    assert wrong.returncode == 2 and "220x220x250" in wrong.stderr
    large = run("print", example_path("ring-gear"), "--scale", "2", folder=tmp_path)
    # 214 mm of the bed are free, and the ring is 150 across.
    assert large.returncode == 1 and "largest scale that fits is 1.42" in large.stderr
    assert not list(tmp_path.iterdir())
