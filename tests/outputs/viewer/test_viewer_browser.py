"""The `view` command against a real viewer, which these tests start and share."""

import os
import sys
from contextlib import suppress
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest
import typer
from support import example, example_path
from toy_machine import DRUM, lone, toy
from viewer_in_browser import BROWSER, opened, running, wait_for

import winchcad
from winchcad.api import machine_of
from winchcad.cli.view import view
from winchcad.core.machine import spinning
from winchcad.outputs.viewer.connection import find
from winchcad.outputs.viewer.scene import Scene
from winchcad.outputs.viewer.tracks import Loop


@pytest.fixture(scope="module")
def viewer(tmp_path_factory):
    needs = {"Chromium": BROWSER, "ocp-viewer": find_spec("ocp_viewer"), "a POSIX system": os.name == "posix"}
    if missing := [name for name, found in needs.items() if not found]:
        give_up = pytest.fail if os.environ.get("WINCHCAD_REQUIRE_VIEWER") else pytest.skip
        give_up(f"the test of the real viewer needs {' and '.join(missing)}")
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch, opened(home) as started:
        patch.setenv("HOME", str(home))
        yield started


def assert_shown(viewer, machine):
    paths = {f"/{machine.name}/{placement.path}" for placement in machine.placements}
    with suppress(AssertionError):  # the comparison below says more
        wait_for(lambda: viewer.shown_paths() == paths, "the tree", seconds=30)
    assert viewer.shown_paths() == paths


def assert_runs(viewer, machine, loop, name=None):
    root = f"/{name or machine.name}"
    viewer.wait_for_animation(root)
    for share in (0.137, 0.862):
        moves = viewer.moves(share * loop.seconds)
        for each, true in machine.pose(360 * loop.turns * share):
            shown = moves[f"{root}/{each.path}"] @ each.place
            assert np.abs(shown - true)[:3, :3].max() < 0.003, each.path
            assert np.linalg.norm((shown - true)[:3, 3]) < 0.2, each.path


def rpm(name):
    return example(name).to_dict()["motor"]["speed_rpm"]


def run_view(viewer, spec, **flags):
    with pytest.raises(typer.Exit) as end:
        view(spec, viewer.port, **flags)
    assert end.value.exit_code == 0


def test_the_viewer_shows_the_named_tree_and_redraws_it(viewer, capfd):
    from winchcad.outputs.viewer.display import show

    assert find(viewer.port) == viewer.port
    for machine, keep_camera in ((toy("Лебёдка"), False), (lone(DRUM), True)):
        show(machine, viewer.port, keep_camera)
        assert_shown(viewer, machine)
    assert capfd.readouterr() == ("", "")


def test_an_odd_name_and_a_solid_with_its_own_location_run_true(viewer, capfd):
    from winchcad.outputs.viewer.display import show

    machine, loop = toy("Лебёдка 2.5 t [a/b]: new"), Loop(3, 6, returns=True, slowed=1)
    turning = (replace(each, motion=spinning(0.5)) for each in machine.placements)  # the block among them
    machine = replace(machine, placements=tuple(turning))
    show(machine, viewer.port, loop=loop)
    assert_runs(viewer, machine, loop, "Лебёдка 2_5 t _a_b__ new")
    assert capfd.readouterr() == ("", "")


def test_a_script_shows_a_design_in_silence(viewer, capfd):
    design = example("ring-gear")
    assert winchcad.show(design, port=viewer.port).port == viewer.port
    wait_for(lambda: viewer.shown_paths() == {f"/{design.name}/ring_gear"}, "the ring")
    assert capfd.readouterr() == ("", "")


def test_the_command_shows_a_bent_flexspline(viewer, tmp_path):
    spec = tmp_path / "wave.toml"
    spec.write_text(example_path("wave-reducer").read_text().replace("ratio = 100", "ratio = 55"))
    run_view(viewer, spec)
    wait_for(lambda: "/wave-reducer/gearbox/flexspline" in viewer.shown_paths(), "the strain wave")


@pytest.mark.parametrize("name", ["worm-reducer", "rescue-500kg"])
def test_the_command_runs_a_machine(viewer, capfd, name):
    run_view(viewer, example_path(name), animate=True)
    assert "play button" in capfd.readouterr().err
    scene = Scene(machine_of(example(name))).running(rpm(name))
    assert_shown(viewer, scene.machine)
    assert_runs(viewer, scene.machine, scene.loop)


def test_the_command_shows_a_spec_and_follows_its_saves(viewer, tmp_path):
    spec, log = tmp_path / "watched.toml", tmp_path / "watch.log"
    spec.write_text(example_path("sun-gear").read_text())
    flags = "--port", str(viewer.port), "--watch", "--animate", "--explode"
    with running([sys.executable, "-m", "winchcad", "view", str(spec), *flags], tmp_path, log):
        wait_for(lambda: viewer.shown_paths() == {"/sun-gear/spur_gear"}, "the gear")
        spec.write_text("[part]\ntyp = 1")
        wait_for(lambda: "part.typ" in log.read_text(), "the complaint")
        assert "stands still" in log.read_text() and "shown whole" in log.read_text()
        spec.write_text(example_path("planetary-reducer").read_text())
        scene = Scene(machine_of(example("planetary-reducer"))).exploded().running(rpm("planetary-reducer"))
        assert_runs(viewer, scene.machine, scene.loop)
        assert_shown(viewer, scene.machine)
