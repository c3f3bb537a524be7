"""Spec files as editors save them, and files that are no specs."""

import codecs
import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import ROOT

from winchcad.errors import SpecError
from winchcad.spec.reader import dump, load, parse

EXAMPLES = sorted([*ROOT.glob("assemblies/*.toml"), *ROOT.glob("parts/*.toml")])
TEXT = """[duty]
pull = "20 kN"
speed = "3 m/min"
[rope]
length = "20 m"
[drive]
voltage = "12 V"
"""
EXPECTED = parse({"name": "jeep", **tomllib.loads(TEXT)})


def saved(folder: Path, content: str | bytes, name: str = "jeep.toml") -> Path:
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def refusal(path: Path) -> str:
    with pytest.raises(SpecError) as caught:
        load(path)
    assert all(line.startswith(f"{path}: ") for line in str(caught.value).split("\n"))
    return str(caught.value)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_encodings(tmp_path: Path, encoding: str, mark: str, ending: str) -> None:
    text = f"{mark}# Лебёдка\n{TEXT}".replace("kN", "кН").replace("\n", ending)
    assert load(saved(tmp_path, text.encode(encoding))) == EXPECTED


@pytest.mark.parametrize(
    ("comment", "code_page"),
    [("Лебёдка", "cp1251"), ("für 20 °C…", "cp1252"), ("Лебёдка", "cp866"), ("ウインチ表", "cp932")],
)
def test_code_pages_in_comments(tmp_path: Path, comment: str, code_page: str) -> None:
    text = f"# {comment}\r\n" + TEXT.replace("\n", f" # {comment}\r\n")
    assert load(saved(tmp_path, text.encode(code_page))) == EXPECTED


def test_units_settle_the_code_page(tmp_path: Path) -> None:
    text = 'name = "Лебёдка"\n' + TEXT.replace("kN", "кН")
    assert load(saved(tmp_path, text.encode("cp1251"))).name == "Лебёдка"


def test_a_name_in_an_unknown_code_page_is_not_guessed(tmp_path: Path) -> None:
    message = refusal(saved(tmp_path, f'name = "Tür"\n{TEXT}'.encode("cp1252")))
    assert 'name can be read as "Tьr" or "Tür"' in message and "UTF-8" in message


def test_a_code_page_comment_in_a_utf8_file(tmp_path: Path) -> None:
    content = codecs.BOM_UTF8 + f'name = "Лебёдка"\n{TEXT}'.encode() + "# für".encode("cp1252")
    assert load(saved(tmp_path, content)).name == "Лебёдка"


def test_no_break_spaces_anywhere(tmp_path: Path) -> None:
    assert load(saved(tmp_path, TEXT.replace(" ", "\u00a0"))) == EXPECTED


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_design_json_gives_the_spec_back(tmp_path: Path, path: Path) -> None:
    spec = load(path)
    assert load(saved(tmp_path, json.dumps({"format": 1, "spec": dump(spec)}), "design.json")) == spec


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "duty is missing"),
        ("[duty]\npull = 20 kN", 'line 2: pull = 20 kN: not valid TOML: expected pull = "20 kN"'),
        ("[duty]\npull = “20 kN”", 'expected pull = "20 kN"'),
        ('[duty]\npull = "20 kN', 'expected pull = "20 kN"'),
        ('[rope]\ndiameter = "3/8""', "not valid TOML"),
        ("[drum]\nfree_spool = True", "expected free_spool = true"),
        (TEXT + 'voltage = "24 V"\n', 'line 8: voltage = "24 V": written twice'),
        (f"```toml\n{TEXT}```", "line 1: ```toml: a Markdown fence"),
        ("[duty\n", "line 1: [duty: not valid TOML"),
        ("format = 2\nnovelty = 1", "format = 2: written for a later winchcad"),
        ("format = true", "format = true: expected 1"),
        ('{"ok": true}', 'no "spec"'),
        ('{"spec": ', "not valid JSON"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        pytest.param("a = " + "[" * 5000, "nested too deep", id="deep"),
        pytest.param("a = " + "9" * 5000, "thousands of digits", id="long number"),
        pytest.param("name = 0x" + "f" * 5000, "a huge number", id="long hexadecimal"),
        pytest.param("#" * 9_000_000, "more than 8 MB", id="large"),
    ],
)
def test_broken_files(tmp_path: Path, content: str | bytes, words: str) -> None:
    assert words in refusal(saved(tmp_path, content))


def test_paths_that_are_no_files(tmp_path: Path) -> None:
    path = saved(tmp_path, TEXT)
    assert "a folder" in refusal(tmp_path)
    assert f"did you mean {path}?" in refusal(tmp_path / "jeep")
    assert "no such file" in refusal(tmp_path / "absent" / "jeep.toml")
    assert "no such file" in refusal(path / "jeep.toml")
    assert refusal(tmp_path / ("x" * 300))


@pytest.mark.parametrize(
    ("file", "name"), [("Лебёдка 2.toml", "Лебёдка 2"), ("v1.2.toml", "v1.2"), ("...toml", "winch")]
)
def test_the_name_defaults_to_the_stem(tmp_path: Path, file: str, name: str) -> None:
    assert load(saved(tmp_path, TEXT, file)).name == name


def test_a_metric_spec_loads_without_the_slow_libraries(tmp_path: Path) -> None:
    script = "import sys, winchcad.spec.reader as reader; reader.load(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", script, str(saved(tmp_path, TEXT))]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {"cadquery", "OCP", "pint"} & set(modules)
