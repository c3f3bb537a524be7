"""What a script sees of a `Design`, and the surface of the package as a whole."""

import copy
import inspect
import pickle
import re
import subprocess
import sys
from html.parser import HTMLParser

import pytest
from support import ROOT, example, example_path, sized, tables

import winchcad
from winchcad import figures, parts

GROUPS = ("duty", "rope", "drum", "motor", "reducer", "brake", "mounting")
UNITS = ("", "_n", "_mm", "_m", "_m_min", "_nm", "_rpm", "_w")
RENAMED = {"output_speed": "speed_rpm", "rope_length": "rope_m", "eye_diameter": "eye_mm"}
DESIGNS = [
    ("hoist-1t", {}),
    ("hand-worm-8kn", {}),
    ("rescue-500kg", {}),
    ("wave-reducer", {}),
    ("worm-reducer", {}),
    ("sun-gear", {}),
    ("undersized", {}),
    ("rescue-500kg", {"print__scale": 1}),
    ("planetary-reducer", {"print__scale": 1}),
    ("sun-gear", {"print__scale": 1}),
]


@pytest.fixture(scope="module", params=DESIGNS, ids=lambda case: case[0] + "-kit" * bool(case[1]))
def design(request):
    name, changes = request.param
    return sized(tables(name), **changes) if changes else example(name)


def properties(kind):
    return {name: each for name, each in vars(kind).items() if isinstance(each, property)}


def assert_same(group, entries):
    for name in properties(type(group)).keys() - {"bolt_diameter"}:
        keys = [RENAMED[name]] if name in RENAMED else [name + unit for unit in UNITS]
        if name == "speed" and isinstance(group, figures.Duty):
            keys = ["speed_m_min"]  # a reducer's, in rpm, is `output_speed`
        if found := [entries[key] for key in keys if key in entries]:
            assert [getattr(group, name)] == found
            assert type(getattr(group, name)) in (float, str)
        else:
            with pytest.raises(AttributeError, match=f"has no figure '{name}'"):
                getattr(group, name)


def test_the_figures_are_those_of_design_json(design):
    record = design.to_dict()
    for key in (*GROUPS, "layers", "efficiency"):
        if key not in record:
            with pytest.raises(AttributeError, match=f"'{design.name}' is a .* no figure '{key}'"):
                getattr(design, key)
        elif key == "layers":
            for layer, entries in zip(design.layers, record[key], strict=True):
                assert_same(layer, entries)
        elif key == "efficiency":
            assert design.efficiency == record[key]
        else:
            assert_same(getattr(design, key), record[key])


def test_figures_are_frozen_values_that_outlive_a_changed_dict():
    design = example("hoist-1t")
    drum = design.drum
    for target, name in ((drum, "length"), (drum, "lenght"), (design, "drum")):
        with pytest.raises(AttributeError):
            setattr(target, name, 1)
    design.to_dict()["drum"]["length_mm"] = -1
    assert design.drum.length > 0 and len({drum, design.drum, copy.deepcopy(drum)}) == 1
    assert repr(drum).startswith("Drum(barrel_diameter=")
    assert design.mounting.bolt.startswith(f"M{design.mounting.bolt_diameter:g} ")
    again = pickle.loads(pickle.dumps(design))
    assert isinstance(again, winchcad.Design) and again.drum == drum


def test_a_design_equals_its_copies_and_hashes_as_they_do(design):
    assert len({design, copy.deepcopy(design), pickle.loads(pickle.dumps(design))}) == 1
    assert design != example("worm")


def test_a_design_prints_in_a_few_lines(design):
    for text in (str(design), repr(design)):
        assert design.name in text and len(text.splitlines()) <= 6 and len(text) < 800
        assert ("FAILS" in text) != design.ok
    assert design.name in design._repr_html_() and ("FAIL" in design._repr_html_()) != design.ok


def test_a_notebook_gets_names_as_text_and_never_as_markup():
    name, found = "<b>A & B", {"tags": set(), "text": ""}

    class Reader(HTMLParser):
        def handle_starttag(self, tag, _attributes):
            found["tags"].add(tag)

        def handle_data(self, data):
            found["text"] += data

    motor = {"name": name, "torque": "20 N m", "speed": "1400 rpm"}
    Reader().feed(sized(tables("hoist-1t"), drive={"motor": motor})._repr_html_())
    assert name in found["text"] and found["tags"] == {"div", "p", "strong", "table", "tr", "th", "td"}


def test_imports_figures_and_printing_load_no_kernel():
    script = f"""
import sys
import winchcad
assert [name for name in sys.modules if name.startswith("winchcad")] == ["winchcad"]
winchcad.parts.spur_gear
from winchcad import *
from winchcad import parts
design = size(load({str(example_path("hoist-1t"))!r}))
design.drum.barrel_diameter, repr(design), design._repr_html_()
assert not {{"cadquery", "OCP"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_every_public_name_has_a_docstring_and_a_place_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    for module in (winchcad, parts, figures):
        for name in module.__all__:
            member = getattr(module, name)
            assert member.__doc__ and not member.__doc__.startswith(f"{name}("), name
            assert module is figures or re.search(rf"\b{name}\b", manual), name
            for inner, each in properties(member).items() if inspect.isclass(member) else ():
                assert name == "Spec" or (each.__doc__ and f"`{inner}`" in manual), (name, inner)


TYPED = """\
import winchcad
from winchcad import parts

design = winchcad.size(winchcad.load("mine.toml"))
figures: list[float] = [design.drum.barrel_diameter, design.reducer.ratio, design.layers[0].pull]
winchcad.parts.spur_gear(module=2, teeth=18, face_width=12)
parts.shaft(sections=[{"diameter": 10, "length": 30, "keyseat": True}])
mass: float = winchcad.write(design, "out", only=["step", "bom"]).mass
fine: bool = winchcad.verify(design).ok
parts.spur_gaer(module=2, teeth=18, face_width=12)  # wrong
parts.spur_gear(modul=2, teeth=18, face_width=12)  # wrong
parts.spur_gear(module=2, teeth=18.5, face_width=12)  # wrong
parts.worm(module=2, hand="rihgt")  # wrong
parts.shaft(sections=[{"diameter": 10, "lenght": 30}])  # wrong
design.drum.barel_diameter  # wrong
name: str = design.reducer.ratio  # wrong
design.drum.length = 3  # wrong
winchcad.write(design, "out", only=["stpe"])  # wrong
winchcad.wirte(design, "out")  # wrong
"""


def test_a_type_checker_takes_the_right_calls_and_refuses_the_misspelt(tmp_path):
    pytest.importorskip("mypy")
    script = tmp_path / "script.py"
    script.write_text(TYPED)
    # From the root, mypy finds the package and the cache of its own last run.
    run = subprocess.run([sys.executable, "-m", "mypy", script], cwd=ROOT, capture_output=True, text=True)
    refused = {int(number) for number in re.findall(r"script\.py:(\d+): error", run.stdout)}
    wrong = {number for number, line in enumerate(TYPED.splitlines(), 1) if line.endswith("# wrong")}
    assert refused == wrong, run.stdout + run.stderr
