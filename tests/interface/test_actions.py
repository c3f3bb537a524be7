"""`write`, `verify`, `show` and the assembly's metadata. A viewer here is a server that the test starts."""

import csv
import json
import math
import os
import pickle
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import get_args

import pytest
from support import ROOT, example, example_path, sized, tables
from websockets.sync.server import serve

import winchcad
from winchcad.core.proof.findings import Finding, Proof
from winchcad.interface.actions import FileKind
from winchcad.outputs.files.kinds import KINDS

HOST = "127.0.0.1"


def test_a_script_with_no_guard_runs_once_in_silence_and_writes_what_the_command_does(tmp_path):
    spec, script = example_path("planetary-reducer"), tmp_path / "script.py"
    script.write_text(f"""
import winchcad
print("started")
design = winchcad.size(winchcad.load({str(spec)!r}))
written, verified = winchcad.write(design, "script", only=["bom", "stl"]), winchcad.verify(design)
assert written and written.mass > 0 and all(file.is_file() for file in written.files)
assert verified and len(verified.proofs) > 3 and all(verified.proofs)
""")
    where = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(ROOT)}, "capture_output": True}
    run = subprocess.run([sys.executable, script], text=True, **where)
    assert (run.returncode, run.stdout, run.stderr) == (0, "started\n", "")
    command = [sys.executable, "-m", "winchcad", "build", spec, "-o", "command", "--only", "bom"]
    subprocess.run(command, check=True, **where)
    for name in ("design.json", "bom.csv"):
        assert (tmp_path / "script" / name).read_bytes() == (tmp_path / "command" / name).read_bytes()


@pytest.mark.parametrize(
    ("only", "names"),
    [("step", {"sun-gear.step"}), (iter(["bom", "glb"]), {"bom.csv", "sun-gear.glb"}), ((), set())],
)
def test_only_takes_one_kind_or_several_and_any_thread_may_write(tmp_path, only, names):
    with ThreadPoolExecutor(1) as thread:
        written = thread.submit(winchcad.write, example("sun-gear"), str(tmp_path), only=only).result()
    assert {file.name for file in written.files} == {"design.json", *names}
    assert written.files[0].name == "design.json" and get_args(FileKind) == KINDS


def test_a_kit_is_written_as_one_and_a_file_of_the_users_is_kept(tmp_path):
    (tmp_path / "bom.csv").write_text("mine")
    written = winchcad.write(sized(tables("sun-gear"), print__scale=1), tmp_path, units="us")
    assert tmp_path / "kit.md" in written.files and "bom.kept.csv" in written.warnings[0]


def test_a_failing_design_is_written_and_says_so(tmp_path):
    written = winchcad.write(example("undersized"), tmp_path, only="bom")
    assert not written and not written.ok and "FAILING" in (tmp_path / "bom.csv").read_text("utf-8")


def test_a_finding_fails_the_verification(monkeypatch):
    proofs = [
        Proof(name="clash", measured="2 pairs", findings=(Finding(("a", "b"), "overlap"),)),
        Proof(name="step", measured="reads back"),
    ]
    monkeypatch.setattr("winchcad.outputs.proof.jobs.verify", lambda *_: proofs)
    verified = winchcad.verify(example("sun-gear"))
    assert not verified and [proof.ok for proof in verified.proofs] == [False, True]
    assert str(verified.proofs[0]) == "FAIL  clash   2 pairs\n        a, b: overlap"


@pytest.mark.parametrize(
    "keys",
    [
        *({"only": only} for only in ("stpe", [1], True)),
        *({"turn": turn} for turn in (math.inf, 1e300, "90", None)),
        {"units": "metric"},
    ],
    ids=str,
)
def test_a_bad_argument_is_refused_before_anything_is_written(tmp_path, keys):
    with pytest.raises(winchcad.SpecError, match=next(iter(keys))):
        winchcad.write(example("sun-gear"), tmp_path / "out", **keys)
    assert not (tmp_path / "out").exists()


def test_a_folder_that_cannot_be_made_and_a_spec_in_place_of_a_design_are_named(tmp_path):
    design = example("sun-gear")
    (tmp_path / "file").touch()
    with pytest.raises(winchcad.SetupError):
        winchcad.write(design, tmp_path / "file" / "out")
    with pytest.raises(TypeError, match=r"verify\(\) takes a Design"):
        winchcad.verify(design.spec)


def test_show_hands_the_machine_to_the_viewer_on_its_port(monkeypatch):
    """The real viewer gets it in `test_viewer_browser`."""
    sent = []
    monkeypatch.setattr("winchcad.outputs.viewer.display.show", lambda *arguments: sent.append(arguments))
    with serve(lambda client: [client.send("{}") for _ in client], HOST, 0) as viewer:
        threading.Thread(target=viewer.serve_forever, daemon=True).start()
        port = viewer.socket.getsockname()[1]
        shown = winchcad.show(example("planetary-reducer"), port=port, animate=True)
    [(machine, to, _, loop)] = sent
    assert (machine.name, to, shown.port) == ("planetary-reducer", port, port)
    assert loop and "play button" in shown.notes[0]


def test_show_without_a_viewer_is_a_setup_error():
    with socket.socket() as held:
        held.bind((HOST, 0))
        with pytest.raises(winchcad.SetupError, match="No viewer answers"):
            winchcad.show(example("sun-gear"), port=held.getsockname()[1])


def pieces(assembly):
    return [node for _, node in assembly.traverse() if node.obj]


def test_each_piece_has_the_material_designation_and_mass_of_the_parts_list(tmp_path):
    design = example("wave-reducer")
    assembly = winchcad.build(design, turn=30)
    winchcad.write(design, tmp_path, only="bom")
    rows = {
        row["part"]: row for row in csv.DictReader((tmp_path / "bom.csv").read_text("utf-8-sig").split("\n"))
    }
    for node in pieces(assembly):
        facts = json.loads(json.dumps(dict(node.metadata)))
        row = rows.get(facts["part"], {"mass_each_kg": "0.0000"})
        assert f"{facts['mass_kg']:.4f}" == row["mass_each_kg"]
        assert not facts["mass_kg"] or row["material_or_designation"] == (
            facts["designation"] or facts["material"]
        )
        assert node.material.name == facts["material"]
        if facts["part"] == "output_shaft":
            assert node.obj.Volume() * node.material.density / 1e6 == pytest.approx(facts["mass_kg"])
            assert pickle.loads(pickle.dumps(node.metadata)) == facts == node.metadata


def test_build_weighs_nothing_until_it_is_asked(monkeypatch):
    weighed = []
    monkeypatch.setattr(
        "winchcad.outputs.cadquery_assembly.part_mass", lambda part: weighed.append(part) or 1.0
    )
    [gear] = pieces(winchcad.build(example("sun-gear")))
    assert not weighed
    assert gear.metadata["mass_kg"] == gear.metadata.get("mass_kg") == len(weighed) == 1
