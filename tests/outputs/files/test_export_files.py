"""What a build leaves in its folder."""

import csv
import json
import os
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import cadquery as cq
import pytest
from toy_machine import DRUM, OIL, PLANET, SUN, Tube, read_step, record, toy

from winchcad.core.part import GENERIC, Shape
from winchcad.core.solids.registry import builder
from winchcad.errors import SetupError, SpecError, WinchcadError
from winchcad.outputs.files.bom import bom_csv
from winchcad.outputs.files.build import FAILING, write
from winchcad.outputs.files.kinds import KINDS
from winchcad.outputs.files.names import file_stem
from winchcad.outputs.files.staging import MANIFEST, checksum

QUICK = ("step", "parts", "stl", "bom")
MADE = ("sun", "planet", "spacer", "drum")
OTHER_DRUM = replace(DRUM, name="long_drum", shape=Tube(70, 30, 42))


@dataclass(frozen=True)
class Broken(Shape):
    fault: str


@builder
def broken(shape: Broken):
    box = cq.Solid.makeBox(1, 1, 1)
    return {
        "in two": lambda: cq.Compound.makeCompound([box, box.translate((5, 0, 0))]),
        "nothing": lambda: box.cut(box),
        "open": lambda: cq.Solid.makeSolid(cq.Shell.makeShell(box.Faces()[1:])),
        "inside out": lambda: cq.Solid(box.wrapped.Reversed()),
        "raises": lambda: cq.Solid.makeBox(0, 0, 0),
    }[shape.fault]().wrapped


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in folder.rglob("*")
    }


def rows(content):
    return list(csv.reader(content.decode("utf-8-sig").splitlines()))


def test_a_build_writes_each_kind_and_files_for_made_parts_only(tmp_path, capfd):
    steps = []
    written = write(toy(), record(), tmp_path / "new/folder", KINDS, 0, "a toy", steps.append)
    expected = {"design.json", "toy.step", "toy.glb", "bom.csv", "preview.png"}
    expected |= {f"{kind}/{name}.{kind}" for name in MADE for kind in ("step", "stl")}
    assert set(contents(tmp_path / "new/folder")) == expected | {MANIFEST, "step", "stl"}
    assert set(written.files) == {tmp_path / "new/folder" / name for name in expected}
    assert steps and not written.warnings
    assert capfd.readouterr() == ("", "")


def test_the_mass_counts_solids_catalogue_masses_and_supplies_but_no_unlisted_part(tmp_path):
    steel = 7.85e-6 * (2 * SUN.shape.volume + 6 * PLANET.shape.volume + DRUM.shape.volume)
    mass = steel + 8.7e-6 * PLANET.shape.volume + 4.0 + 2 * OIL.mass
    assert write(toy(), record(), tmp_path, ()).mass == pytest.approx(mass)
    design = json.loads((tmp_path / "design.json").read_bytes())
    assert design == {**record(), "mass_kg": pytest.approx(mass, rel=1e-5)}
    assert sum(float(row[4]) for row in rows(bom_csv(toy()))[1:]) == pytest.approx(mass, abs=1e-3)


def test_the_parts_list():
    content = bom_csv(toy())
    listed = {row[0]: row[1:] for row in rows(content)[1:]}
    assert content.startswith(b"\xef\xbb\xbfpart,quantity,")
    assert list(listed) == [*MADE, "motor", "oil"]
    assert listed["planet"] == ["6", "C45 quenched and tempered", "0.0178", "0.1065", "lap the bore"]
    assert listed["motor"] == ["1", "Motor 1.5 kW", "4.0000", "4.0000", GENERIC]
    assert listed["oil"][:2] == ["2", "ISO VG 220, 0.1 l"]


@pytest.mark.parametrize("words", ["=1+1", "+1", "-1", "@SUM(A1)", " \t=1", "a\r\n=1", "a;=1", 'a;"=1'])
@pytest.mark.parametrize("separator", ",;")
def test_no_cell_is_a_formula(words, separator):
    text = bom_csv(toy(drum=replace(DRUM, designation=words, note=words))).decode("utf-8-sig")
    cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_a_failing_design_is_marked(tmp_path):
    write(toy(), record(ok=False), tmp_path, QUICK)
    mark = f"{FAILING}: rope.strength"
    for name in ("toy.step", "step/drum.step"):
        assert [mark in half for half in (tmp_path / name).read_text().split("DATA;")] == [True, True]
    assert rows((tmp_path / "bom.csv").read_bytes())[1][0] == mark
    write(toy(), record(), tmp_path, QUICK)
    assert not any(FAILING.encode() in content for content in contents(tmp_path).values() if content)


def test_a_cyrillic_name_and_folder_work(tmp_path):
    write(toy("Лебёдка"), record("Лебёдка"), tmp_path / "вывод", ["step"])
    assert "Лебёдка/motor" in read_step(tmp_path / "вывод/Лебёдка.step")


@pytest.mark.parametrize(
    ("name", "stem"),
    [("../up", "_up"), ("C:\\x", "C__x"), ("..", "winch"), ("nul", "_nul"), ("я" * 200, "я" * 100)],
)
def test_a_name_becomes_one_plain_file_name(name, stem):
    assert file_stem(name) == stem


@pytest.mark.parametrize("fault", ["in two", "nothing", "open", "inside out", "raises"])
def test_a_broken_solid_is_named_and_the_previous_output_stays(tmp_path, fault):
    write(toy(), record(), tmp_path, ["bom"])
    before = contents(tmp_path)
    with pytest.raises(WinchcadError, match="The part drum cannot be drawn"):
        write(toy(drum=replace(DRUM, shape=Broken(fault))), record(), tmp_path, QUICK)
    assert contents(tmp_path) == before


def test_two_different_parts_cannot_share_a_name(tmp_path):
    with pytest.raises(WinchcadError, match="named sun"):
        write(toy(drum=replace(DRUM, name="sun")), record(), tmp_path, QUICK)


def test_an_unknown_kind_is_refused(tmp_path):
    with pytest.raises(SpecError, match="dxf"):
        write(toy(), record(), tmp_path, ["dxf"])


@pytest.mark.parametrize(("raised", "seen"), [(KeyboardInterrupt,) * 2, (PermissionError, SetupError)])
@pytest.mark.parametrize("moves", [0, 1, 4, 9, 16])
def test_a_swap_that_breaks_off_is_undone(tmp_path, monkeypatch, raised, seen, moves):
    write(toy(), record(), tmp_path, ["step", "stl", "bom"])
    before = contents(tmp_path)
    rename, count = Path.replace, iter(range(999))

    def failing(source, target):
        if next(count) == moves:
            raise raised
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(seen):
        write(toy("other", OTHER_DRUM), record("other"), tmp_path, QUICK)
    assert contents(tmp_path) == before


def test_a_rebuild_removes_its_own_stale_files_and_no_others(tmp_path):
    write(toy(), record(), tmp_path, QUICK)
    for name in ("notes.txt", "stl/mine.stl", "step/drum.step"):
        (tmp_path / name).write_text("mine")
    written = write(toy("other", OTHER_DRUM), record("other"), tmp_path, QUICK)
    found = contents(tmp_path)
    assert [path.name for path in tmp_path.glob("*.step")] == ["other.step"]
    assert "stl/drum.stl" not in found
    assert found["notes.txt"] == found["stl/mine.stl"] == found["step/drum.step"] == b"mine"
    assert ["drum.step" in warning for warning in written.warnings] == [True]


def test_other_kinds_stay_only_while_they_are_current(tmp_path):
    write(toy(), record(), tmp_path, QUICK)
    everything = set(contents(tmp_path))
    write(toy(), record(), tmp_path, ["bom"])
    assert set(contents(tmp_path)) == everything
    write(toy(), record(), tmp_path, ["bom"], degrees=30)
    assert set(contents(tmp_path)) == everything - {"toy.step"}
    write(toy(drum=replace(DRUM, shape=Tube(70, 30.01, 40))), record(), tmp_path, ["step"])
    assert set(contents(tmp_path)) == {"design.json", "toy.step", MANIFEST}


def test_a_manifest_cannot_point_outside_the_folder(tmp_path):
    folder, outside = tmp_path / "out", tmp_path / "outside.txt"
    folder.mkdir()
    outside.write_bytes(b"keep")
    (folder / "link").symlink_to(tmp_path)
    names = ["../outside.txt", str(outside), "link/outside.txt", "stl/../../outside.txt"]
    entry = {"stamp": "old", "checksum": checksum(b"keep")}
    (folder / MANIFEST).write_text(json.dumps(dict.fromkeys(names, entry)))
    write(toy(), record(), folder, ())
    assert outside.exists()


@pytest.mark.parametrize("text", ["", "[1]", '{"a": 1}', '{"a": {}}'])
def test_a_damaged_manifest_is_ignored(tmp_path, text):
    (tmp_path / MANIFEST).write_text(text)
    assert write(toy(), record(), tmp_path, ()).files == (tmp_path / "design.json",)


def test_what_a_killed_build_left_is_cleared(tmp_path):
    abandoned = tmp_path / ".winchcad-staging-old"
    abandoned.mkdir()
    os.utime(abandoned, (0, 0))
    write(toy(), record(), tmp_path, ())
    assert not abandoned.exists()


def test_a_place_that_cannot_be_written_is_a_setup_error(tmp_path):
    (tmp_path / "file").write_text("")
    (tmp_path / "bom.csv").mkdir()
    for folder in (tmp_path / "file", tmp_path / "file/below", tmp_path):
        with pytest.raises(SetupError, match="Cannot write"):
            write(toy(), record(), folder, ["bom"])
    assert set(contents(tmp_path)) == {"file", "bom.csv"}


def test_a_failing_picture_is_only_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr("winchcad.outputs.picture.preview.drawn", lambda *_: 1 / 0)
    written = write(toy(), record(), tmp_path, ["bom", "preview"])
    assert [path.name for path in written.files] == ["design.json", "bom.csv"]
    assert "preview.png" in written.warnings[0]


def test_what_the_command_line_needs_early_loads_no_cad_kernel():
    names = "files.kinds", "files.names", "viewer.connection", "viewer.watch"
    modules = ", ".join(f"winchcad.outputs.{name}" for name in names)
    subprocess.run(
        [sys.executable, "-c", f"import sys, {modules}; assert 'OCP' not in sys.modules"], check=True
    )
