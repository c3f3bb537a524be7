"""The renderer, judged by its pixels."""

import io
import runpy
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from support import ROOT
from toy_machine import DRUM, MOTOR, SUN, Tube, lone, toy

from winchcad.core.machine import Machine, Placement, shift
from winchcad.errors import WinchcadError
from winchcad.outputs.picture.lettering import letter
from winchcad.outputs.picture.preview import FRONT, SIZE, preview_png
from winchcad.outputs.picture.raster import NOTHING, rasterise
from winchcad.outputs.picture.render import render
from winchcad.outputs.picture.scene import Cut, View

TOP = (0, 0, 1)


def pixels(machine, view, size=(200, 200)):
    return np.asarray(render(machine, view, size)).astype(int)


def is_red(colour):
    return (colour[..., 0] > 2 * colour[..., 1]) & (colour[..., 0] > 80)


def is_yellow(colour):
    return (colour[..., 1] > 2 * colour[..., 2]) & (colour[..., 1] > 80)


def test_triangles_that_share_edges_leave_no_gap():
    angles = np.linspace(0, 2 * np.pi, 400)
    rim = np.c_[20 + 90 * np.cos(angles), 20 + 90 * np.sin(angles), np.ones(400)]
    fan = np.stack([rim[:-1], rim[1:], np.tile([20.3, 19.6, 1], (399, 1))], axis=1)
    nearest, _ = rasterise(fan.astype(np.float32), 40, 40)
    assert (nearest != NOTHING).all()


def test_the_nearer_of_two_crossing_triangles_wins():
    level = [(-50, -50, 10.5), (150, -50, 10.5), (-50, 150, 10.5)]
    rising = [(0, -50, 1), (100, -50, 101), (0, 150, 1)]
    nearest, nearness = rasterise(np.array([level, rising], np.float32), 20, 3)
    assert nearest[1].tolist() == [0] * 10 + [1] * 10
    assert nearness[1, 15] == pytest.approx(16, abs=0.01)


def test_from_the_front_x_runs_right_and_z_up():
    picture = pixels(
        Machine(name="two", placements=(*lone(DRUM).placements, Placement("sun", SUN, shift(60, 0, 60)))),
        View(FRONT),
    )
    red, yellow = (np.argwhere(test(picture)).mean(axis=0) for test in (is_red, is_yellow))
    assert yellow[0] < red[0] and yellow[1] > red[1]


def test_a_ring_has_its_true_area_a_white_hole_and_a_dark_outline():
    picture = pixels(lone(DRUM), View(TOP))
    covered = (picture.min(axis=2) < 200).sum()
    assert covered == pytest.approx(np.pi * 96**2 * (1 - (30 / 70) ** 2), rel=0.03)
    assert (picture[100, 100] == 255).all()
    assert picture[100, :8, 0].min() < 0.7 * picture[100, 30, 0]


def test_a_section_fills_the_cut_and_shows_what_was_hidden():
    machine = Machine(name="nest", placements=(*lone(DRUM).placements, Placement("sun", SUN, shift(z=15))))
    assert not is_yellow(pixels(machine, View(FRONT))).any()
    picture = pixels(machine, View(FRONT, Cut(FRONT)))
    assert is_yellow(picture[100, 100])
    wall, bore = picture[55:145, 10:50].reshape(-1, 3), picture[60, 100]
    assert is_red(wall).all() and len(np.unique(wall, axis=0)) == 1
    assert bore[0] < wall[0, 0]


def test_a_slanted_view_of_a_section_has_nothing_in_front_of_the_cut():
    half = pixels(lone(MOTOR), View(TOP, Cut(FRONT)))
    rows, columns = np.nonzero(half.min(axis=2) < 200)
    assert np.ptp(rows) == pytest.approx(np.ptp(columns) / 2, abs=3)


def test_a_window_zooms_in():
    picture = pixels(lone(DRUM), View(FRONT, Cut(FRONT), ((20, -99, 10), (30, 99, 20))))
    assert is_red(picture).all()
    with pytest.raises(WinchcadError, match="zoom"):
        pixels(lone(DRUM), View(FRONT, window=((200, 0, 0), (300, 1, 1))))


@pytest.mark.parametrize("machine", [toy(), lone(replace(DRUM, shape=Tube(70, 30, 4)))], ids=["toy", "lone"])
def test_the_preview_has_two_views_on_white(machine):
    picture = Image.open(io.BytesIO(preview_png(machine, 0, "20 kN")))
    colours = np.asarray(picture).astype(int)
    assert picture.size == SIZE
    assert (colours[[0, -1]] == 255).all() and (colours[:, [0, -1]] == 255).all()
    assert is_red(colours[:, :700]).any() and is_red(colours[:, 1100:]).any()


def test_a_failing_design_gets_a_red_band():
    picture = Image.open(io.BytesIO(preview_png(lone(SUN), failure="FAILING")))
    assert is_red(np.asarray(picture).astype(int)).all(axis=1).any()


def test_cyrillic_has_letters_of_its_own_and_a_long_line_stays_inside():
    def lettered(words):
        page = Image.new("L", (300, 50), "white")
        letter(page, words, (10, 5), 30, "black")
        return np.asarray(page)

    assert (lettered("Ж") != lettered("Ы")).any()
    assert (lettered("long " * 99)[:, -8:] == 255).all()


def test_the_review_script_cuts_hides_and_zooms(tmp_path):
    script = runpy.run_path(str(ROOT / "scripts/look.py"))
    flags = ["spec.toml", "-o", str(tmp_path / "look.png"), "--size", "300x200", "--section", "y=0"]
    script["look"](toy(), script["parser"]().parse_args([*flags, "--hide", "drum", "--zoom=30,60"]))
    picture = np.asarray(Image.open(tmp_path / "look.png")).astype(int)
    assert picture.shape == (200, 300, 3)
    assert is_yellow(picture).any() and not is_red(picture).any()
