"""All that the first release's manual offered still works. Never edit this to suit a change: mend the change.

The snippets and the flags are copied from its README, docs/usage.md and docs/spec.md. The files in
`released/` were written by that release; `journal.sql` is a dump of a sweep's journal.
"""

import csv
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import cadquery as cq
import pytest
import typer
from support import ROOT, example_path

import winchcad
from winchcad.cli.program import app
from winchcad.sweep.journal import opened_journal

RELEASED = Path(__file__).parent / "released"
MINE = """
[duty]
pull = "20 kN"
speed = "3 m/min"

[rope]
length = "25 m"

[drive]
voltage = "12 V"
"""
README = """
import winchcad

design = winchcad.size(winchcad.load("mine.toml"))
print(design.ok, design.to_dict()["reducer"]["ratio"])
assembly = winchcad.build(design)  # a cadquery.Assembly
"""
USAGE = """
import winchcad

spec = winchcad.Spec(
    duty={"service": "lifting", "pull": "500 kg", "speed": "8 m/min"},
    rope={"length": "20 m"},
    drive={"voltage": "400 V"},
)
design = winchcad.size(spec)
tightest = max(design.checks, key=lambda check: check.utilisation)

gear = winchcad.build_part("spur_gear", module=2, teeth=18, face_width=12, bore=14, keyway=True)
gear.exportStep("gear.step")
"""
SPEC = """
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump, parse

spec = Spec(
    duty={"pull": "20 kN", "speed": "3 m/min"},
    rope={"length": "20 m"},
    drive={"voltage": "12 V"},
)
assert spec.kind == "winch" and spec.duty.pull == 20_000
longer = parse(dump(spec) | {"rope": {"length": "30 m"}})
"""
FLAGS = {
    "new": "",
    "size": "--json --units",
    "build": "-o --only --turn --units",
    "print": "-o --scale --nozzle --clearance --bed --turn --units",
    "draw": "-o",
    "verify": "",
    "stress": "-o --part",
    "view": "--port --watch --animate --explode",
    "sweep": "--vary -o --build --scheduler --jobs --units",
    "schema": "",
}


def run(*arguments, folder):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout.decode(errors="replace")


@pytest.fixture
def snippet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.toml").write_text(MINE)

    def names_after(code):
        exec(code, names := {})
        return names

    return names_after


def test_the_readme_builds_a_winch(snippet, capsys):
    names = snippet(README)
    assert isinstance(names["assembly"], cq.Assembly) and isinstance(names["design"], winchcad.Design)
    assert capsys.readouterr().out.startswith("True ")


def test_the_usage_page_sizes_a_hoist_and_exports_a_gear(snippet):
    names = snippet(USAGE)
    design, check = names["design"], names["tightest"]
    assert design.ok is True and design.spec == names["spec"] and isinstance(design.name, str)
    assert all(isinstance(note, str) for note in design.notes)
    assert check.id and check.ok and check.value > 0 and check.limit > 0 and 0 < check.utilisation < 1.001
    assert isinstance(names["gear"], cq.Solid) and Path("gear.step").stat().st_size


def test_the_spec_page_and_every_name_work_in_a_fresh_interpreter(tmp_path):
    """Fresh, because the package loads its names lazily and another test may have loaded them."""
    names = "Design NoDesignError SetupError Spec SpecError WinchcadError build build_part load size"
    script = f"""
import winchcad
errors = winchcad.errors
for name in {names.split()}:
    assert name in winchcad.__all__ and name in dir(winchcad) and getattr(winchcad, name)
for name in ("SpecError", "NoDesignError", "SetupError"):
    assert getattr(winchcad, name) is getattr(errors, name)
    assert issubclass(getattr(errors, name), winchcad.WinchcadError)
{SPEC}
assert Spec is winchcad.Spec and longer.rope.length == 30
try:
    Spec(duty={{"pull": "20 kN", "speed": "3 m/min"}}, rope={{"lenght": "20 m"}})
except winchcad.errors.SpecError as error:
    print(error)
"""
    assert "did you mean length?" in run("-c", script, folder=tmp_path)


def test_the_arguments_keep_their_names():
    design = winchcad.size(spec=winchcad.load(path=example_path("sun-gear")))
    assert isinstance(winchcad.build(design=design, turn=30), cq.Assembly)
    assert isinstance(
        winchcad.build_part("fairlead", style="roller", rope_diameter=8, opening=120), cq.Compound
    )


@pytest.mark.parametrize("name", FLAGS)
def test_a_command_keeps_its_flags(name):
    parameters = typer.main.get_command(app).commands[name].params
    assert set(FLAGS[name].split()) <= {flag for parameter in parameters for flag in parameter.opts}
    required = [each.name for each in parameters if each.required and each.name != "vary"]
    assert len(required) == (0 if name in ("new", "schema") else 1)


def test_the_version_is_printed(tmp_path):
    assert run("-m", "winchcad", "--version", folder=tmp_path).startswith("winchcad ")


def key_paths(value, path=()):
    """Of a design.json. A check's inputs, and its advice when it fails, belong to that one check."""
    if isinstance(value, list):
        return {each for item in value for each in key_paths(item, path)}
    if isinstance(value, dict) and path != ("checks", "inputs"):
        return {each for key, item in value.items() for each in key_paths(item, (*path, key))}
    return {path}


@pytest.mark.parametrize("name", ["sun-gear", "rescue-500kg"])
def test_a_design_json_of_the_release_is_sized_again_and_none_of_its_keys_is_lost(name):
    file = RELEASED / f"{name}.json"
    then, now = json.loads(file.read_bytes()), winchcad.size(winchcad.load(file)).to_dict()
    assert (now["format"], now["ok"], now["spec"]) == (1, True, then["spec"])
    assert key_paths(then) - {("mass_kg",)} <= key_paths(now)


def test_build_takes_a_design_json_of_the_release_and_writes_the_same_files(tmp_path):
    only = "step,glb,parts,stl,bom,preview,report"
    run("-m", "winchcad", "build", RELEASED / "sun-gear.json", "--only", only, folder=tmp_path)
    names = "design.json sun-gear.step sun-gear.glb step/spur_gear.step stl/spur_gear.stl bom.csv preview.png"
    for name in (*names.split(), "report.html"):
        assert (tmp_path / "output/sun-gear" / name).is_file(), name


def rows_of(file):
    with file.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def test_a_sweep_opens_the_journal_of_the_release_and_starts_afresh(tmp_path):
    """Its rows were worked out by other code, so the manual says that they are not used again."""
    folder = tmp_path / "sweep"
    folder.mkdir()
    shutil.copy(RELEASED / "sweep.csv", folder)
    with closing(sqlite3.connect(folder / ".winchcad-sweep.sqlite")) as database:
        database.executescript((RELEASED / "journal.sql").read_text())
        stamps = [stamp for (stamp,) in database.execute("SELECT stamp FROM rows")]
    with opened_journal(folder) as journal:
        assert {journal.find(stamp, build=False).ratio for stamp in stamps} == {10, 20}
    spec = 'duty = {torque = "45 N m", input_speed = "1000 rpm", life = "100 h"}\nreducer = {type = "worm"}'
    (tmp_path / "worm.toml").write_text(spec)
    flags = "--vary", "reducer.ratio=10,20", "-o", "sweep", "--jobs", "1"
    run("-m", "winchcad", "sweep", "worm.toml", *flags, folder=tmp_path)
    for then, now in zip(rows_of(RELEASED / "sweep.csv"), rows_of(folder / "sweep.csv"), strict=True):
        assert set(then) <= set(now) and (now["status"], now["ratio"]) == (then["status"], then["ratio"])
    with opened_journal(folder) as journal:
        assert not any(journal.find(stamp, build=False) for stamp in stamps)
