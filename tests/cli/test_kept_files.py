"""No command costs the user a file: one that is in the way is kept beside the new one."""

import json
import os
import subprocess
import sys
import zlib
from dataclasses import replace
from pathlib import Path

import pytest
from support import example_path
from sweeping import Bench
from toy_machine import DRUM, Tube, record, toy

from winchcad.errors import SetupError
from winchcad.outputs.files.build import write
from winchcad.outputs.files.staging import MANIFEST, Output, publish, publish_file, vacate

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, limits or signals")


def put(folder, stamp="one", **texts):
    outputs = {f"{name}.csv": Output(text.encode(), stamp) for name, text in texts.items()}
    return publish(folder, outputs, (stamp,))


def visible(folder):
    return {file.name: file.read_text() for file in folder.glob("[!.]*") if file.is_file()}


def test_an_edited_parts_list_is_kept_and_named(tmp_path):
    write(toy(), record(), tmp_path, ["bom", "stl"])
    fresh = (tmp_path / "bom.csv").read_bytes()
    (tmp_path / "bom.csv").write_bytes(fresh + b"my prices")
    (tmp_path / "stl/drum.stl").write_text("my drum")
    written = write(toy(drum=replace(DRUM, shape=Tube(70, 30, 42))), record(), tmp_path, ["bom", "stl"])
    assert (tmp_path / "bom.kept.csv").read_bytes() == fresh + b"my prices"
    assert (tmp_path / "stl/drum.kept.stl").read_text() == "my drum"
    assert b"my prices" not in (tmp_path / "bom.csv").read_bytes()
    assert sorted(warning.split()[-1] for warning in written.warnings) == ["bom.kept.csv.", "drum.kept.stl."]
    assert len(list(tmp_path.rglob("*.kept*"))) == 2


def test_a_kept_file_is_never_overwritten_or_removed(tmp_path):
    (tmp_path / "bom.csv").write_text("never winchcad's")
    for number in (1, 2):
        assert len(put(tmp_path, str(number), bom="new")) == 1
        (tmp_path / "bom.csv").write_text(f"edit {number}")
    put(tmp_path, "3", bom="new")
    assert put(tmp_path, "4", other="new") == []
    assert visible(tmp_path) == {
        "bom.kept.csv": "never winchcad's",
        "bom.kept-2.csv": "edit 1",
        "bom.kept-3.csv": "edit 2",
        "other.csv": "new",
    }


def test_an_edit_outlives_builds_that_do_not_write_its_file(tmp_path):
    put(tmp_path, bom="old")
    (tmp_path / "bom.csv").write_text("odd")  # of the same length
    put(tmp_path, other="current")
    put(tmp_path, "two", other="stale")
    put(tmp_path, "three", bom="new")
    assert visible(tmp_path) == {"bom.csv": "new", "bom.kept.csv": "odd"}


def test_nothing_is_kept_that_is_untouched_or_the_same_as_the_new(tmp_path):
    (tmp_path / "bom.csv").write_text("one")
    assert put(tmp_path, bom="one") == put(tmp_path, "two", bom="two") == []
    assert visible(tmp_path) == {"bom.csv": "two"}


def test_the_first_releases_manifest_tells_edited_from_untouched(tmp_path):
    entry = {"stamp": "0123456789abcdef", "checksum": f"3-{zlib.crc32(b'old'):08x}"}
    (tmp_path / MANIFEST).write_text(json.dumps(dict.fromkeys(("a.csv", "b.csv", "c.csv"), entry)))
    for name, text in (("a", "old"), ("b", "mine"), ("c", "old")):
        (tmp_path / f"{name}.csv").write_text(text)
    put(tmp_path, a="new", b="new")
    assert visible(tmp_path) == {"a.csv": "new", "b.csv": "new", "b.kept.csv": "mine"}


def test_with_a_damaged_manifest_every_file_counts_as_the_users(tmp_path):
    put(tmp_path, bom="old")
    (tmp_path / MANIFEST).write_text("{")
    put(tmp_path, bom="new")
    assert visible(tmp_path) == {"bom.csv": "new", "bom.kept.csv": "old"}


@posix
def test_a_link_is_kept_as_a_link_and_a_linked_folder_gathers_no_copies(tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    (tmp_path / "shared").mkdir()
    (folder / "bom.csv").symlink_to("nowhere")
    (folder / "stl").symlink_to(tmp_path / "shared")
    put(folder, bom="new", **{"stl/a": "one"})
    assert put(folder, "two", bom="new", **{"stl/a": "two"}) == []
    assert (folder / "bom.kept.csv").readlink() == Path("nowhere")
    assert visible(tmp_path / "shared") == {"a.csv": "two"}


@pytest.mark.parametrize("moves", range(4))
def test_a_swap_that_breaks_off_gives_the_file_its_name_back(tmp_path, monkeypatch, moves):
    put(tmp_path, bom="old")
    (tmp_path / "bom.csv").write_text("mine")
    rename, count = Path.replace, iter(range(99))

    def failing(source, target):
        if next(count) == moves:
            raise PermissionError
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(SetupError):
        put(tmp_path, bom="new")
    assert visible(tmp_path) == {"bom.csv": "mine"}


def test_a_table_that_is_withdrawn_is_removed_only_if_it_is_untouched(tmp_path):
    def table(text):
        return publish_file(tmp_path, "sweep.csv", lambda file: file.write_text(text), ".list")

    assert table("one") == table("two") == vacate(tmp_path, ["sweep.csv"], ".list") == []
    assert visible(tmp_path) == {}
    table("three")
    (tmp_path / "sweep.csv").write_text("mine")
    assert len(vacate(tmp_path, ["sweep.csv"], ".list")) == 1
    assert visible(tmp_path) == {"sweep.kept.csv": "mine"}


@pytest.mark.long
@posix
def test_a_sweep_keeps_a_table_and_a_plot_that_are_not_its_own(tmp_path):
    bench, folder = Bench(tmp_path), tmp_path / "out"
    bench.block("matplotlib")
    folder.mkdir()
    (folder / "sweep.png").write_text("my picture")
    assert "sweep.kept.png" in bench.run("sun-gear", "--vary", "part.teeth=20", "--jobs", "1").stderr
    assert "kept as" not in bench.run("sun-gear", "--vary", "part.teeth=20,21", "--jobs", "1").stderr
    (folder / "sweep.csv").write_text("my remarks")
    assert "sweep.kept.csv" in bench.run("sun-gear", "--vary", "part.teeth=20,21").stderr
    found = visible(folder)
    assert len(bench.rows()) == 2 and found.pop("sweep.csv")
    assert found == {"sweep.kept.png": "my picture", "sweep.kept.csv": "my remarks"}


@pytest.mark.long
@pytest.mark.parametrize(
    ("command", "example", "name"),
    [
        (["build", "--only", "bom"], "sun-gear", "design.json"),
        (["print"], "sun-gear", "kit.md"),
        (["draw"], "sun-gear", "sun-gear.pdf"),
        (["stress", "--part", "output_shaft"], "planetary-reducer", "stress.json"),
    ],
)
def test_each_command_keeps_what_it_finds_in_the_working_folder(tmp_path, command, example, name):
    mine = tmp_path / name
    mine.write_text("mine")
    arguments = [sys.executable, "-m", "winchcad", *command, example_path(example), "-o", "."]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, check=False)
    kept = mine.with_stem(f"{mine.stem}.kept")
    assert kept.read_text() == "mine" and mine.stat().st_size > 100 and kept.name in done.stderr


@posix
def test_new_leaves_nothing_on_a_full_disk(tmp_path):
    import resource

    done = subprocess.run(
        [sys.executable, "-B", "-m", "winchcad", "new", "hoist-1t"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
    )
    assert done.returncode == 3 and "Cannot write hoist-1t.toml" in done.stderr
    assert not list(tmp_path.iterdir())
