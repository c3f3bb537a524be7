"""The contract of a kind, held against every row of the table of kinds."""

import ast
import inspect
import sys
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import SimpleNamespace
from typing import Any, get_args, get_type_hints

import pytest
import toy_reducer
from support import ROOT, example, example_path

import winchcad
from winchcad import kinds
from winchcad.api import machine_of
from winchcad.core import protocols
from winchcad.core.figures import Figures
from winchcad.core.kind import MachineKind, Module, ReducerKind
from winchcad.core.stress.study import Subject
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.spec import consistency
from winchcad.spec.parts import PART_TABLES
from winchcad.spec.reducer import Keys, keys_for

PACKAGE = ROOT / "winchcad"
EXAMPLES = sorted(path.stem for folder in ("assemblies", "parts") for path in (ROOT / folder).glob("*.toml"))
REDUCERS = sorted(kinds.REDUCERS.values())
ALONE = [alone for folder in REDUCERS if (alone := kinds.kind_in(folder, ReducerKind).alone)]
MACHINES = sorted({*kinds.MACHINES.values(), *kinds.PARTS.values(), *ALONE})


def modules_of(kind):
    """Each module of its protocol: the attribute that loads it, the `Module`, and what it must hold."""
    hints = get_type_hints(type(kind), localns={"protocols": protocols})
    for attribute, module in vars(type(kind)).items():
        if isinstance(module, Module):
            [protocol] = get_args(get_args(hints[attribute])[0])
            yield attribute, module, protocol


def signature_fits(function, wanted):
    """It takes the protocol's arguments and no others, and any type that it states takes theirs."""
    own = list(inspect.signature(function, eval_str=True).parameters.values())
    _self, *given = inspect.signature(wanted).parameters.values()

    def fits(mine, theirs):
        if mine.kind is mine.VAR_KEYWORD:
            return theirs.kind is theirs.KEYWORD_ONLY
        by_name = theirs.kind is theirs.KEYWORD_ONLY
        called = mine.name == theirs.name if by_name else mine.kind is not mine.KEYWORD_ONLY
        types = set(get_args(theirs.annotation) or [theirs.annotation])
        return called and (
            theirs.annotation is Any
            or mine.annotation in (mine.empty, object, theirs.annotation)
            or types <= set(get_args(mine.annotation))
        )

    return len(own) == len(given) and all(map(fits, own, given))


def faults_against(module, protocol):
    for name in get_type_hints(protocol):
        if not hasattr(module, name):
            yield f"has no {name}"
    for name, wanted in inspect.getmembers(protocol, inspect.isfunction):
        if name.startswith("_"):
            continue
        if not hasattr(module, name):
            yield f"has no {name}"
        elif not signature_fits(getattr(module, name), wanted):
            yield f"{name} does not take the arguments of {protocol.__name__}.{name}"


def exists(folder, name):
    try:
        return find_spec(f"{folder}.{name}") is not None
    except ModuleNotFoundError:
        return False


def faults(kind, *, crossed=False):
    """A reducer is held to the coaxial protocols, or else to the crossed ones."""
    modules = list(modules_of(kind))
    optional = {module.name.partition(".")[0] for _, module, _ in modules if module.optional}
    yield from (f"{name}: a kind cannot lack it" for name in kind.lacks if name not in optional)
    for attribute, module, protocol in modules:
        if attribute.endswith("coaxial" if crossed else "crossed"):
            continue
        there = exists(kind.folder, module.name)
        if module.name.partition(".")[0] in optional & set(kind.lacks):
            with pytest.raises(SpecError, match=f"A {kind.name} has no {module.optional}"):
                getattr(kind, attribute)
            if there:
                yield f"{module.name}: is there, and declared as lacking"
        elif there:
            yield from (
                f"{module.name}: {each}" for each in faults_against(getattr(kind, attribute), protocol)
            )
        else:
            yield f"{module.name}: is missing"


@cache
def spec_of(name):
    return winchcad.load(example_path(name))


def examples_of(folder):
    names = [
        name for name in EXAMPLES if folder in [kind.folder for kind in kinds.kinds_of(spec_of(name)) if kind]
    ]
    assert names, f"{folder} has no example in assemblies/ or parts/"
    return names


def quickest_example(folder):
    return min(examples_of(folder), key=lambda name: spec_of(name).kind == "winch")


@pytest.mark.parametrize("folder", MACHINES)
def test_a_machine_keeps_its_protocol(folder):
    kind = kinds.kind_in(folder, MachineKind)
    assert kind.folder == folder
    assert list(faults(kind)) == []


@pytest.mark.parametrize("folder", REDUCERS)
def test_a_reducer_keeps_its_protocol(folder):
    winch = next(name for name in examples_of(folder) if spec_of(name).kind == "winch")
    kind, reducer = kinds.kind_in(folder, ReducerKind), example(winch).record.reducer
    assert kind.folder == folder
    assert reducer.kind is kind
    assert list(faults(kind, crossed=bool(reducer.side_input))) == []


def test_so_does_the_toy():
    assert list(faults(toy_reducer.KIND)) == []


@pytest.mark.parametrize("name", kinds.reducer_types())
def test_a_type_of_reducer_has_its_keys_and_is_named_so_in_design_json(name):
    assert isinstance(keys_for(name), Keys)
    assert example(quickest_example(kinds.reducer_types()[name])).reducer.type == name


def test_an_incomplete_kind_is_found_out(monkeypatch):
    def find_train(table, request): ...
    def figures(reducer, units: int): ...

    modules = {
        "": SimpleNamespace(__path__=[]),
        ".sizing": SimpleNamespace(find_train=find_train),
        ".figures": SimpleNamespace(figures=figures),
        ".assembly": import_module("toy_reducer.assembly"),
        ".studies": SimpleNamespace(),
    }
    for name, contents in modules.items():
        monkeypatch.setitem(
            sys.modules, f"half{name}", SimpleNamespace(**vars(contents) | {"__spec__": name})
        )
    kind = ReducerKind(name="half a reducer", folder="half", lacks=("studies", "figures"))
    assert set(faults(kind, crossed=True)) == {
        "figures: a kind cannot lack it",
        "sizing: has no layouts",
        "sizing: find_train does not take the arguments of ReducerSizing.find_train",
        "figures: figures does not take the arguments of ReducerFigures.figures",
        "assembly: has no HOUSING",
        "assembly: has no crossed_gearbox",
        "kit.sizing: is missing",
        "kit.assembly: is missing",
        "studies: is there, and declared as lacking",
    }


def assert_complete(name):
    design, units = example(name), Units.SI
    record, entries = design.record, design.to_dict()
    machine, reducer = kinds.kinds_of(design.spec)
    assert design.ok
    assert record.kind is machine
    assert record.entries(design.spec)
    assert record.headline(design.spec, entries, units)
    figures = record.figures(design.spec, units)
    assert isinstance(figures, Figures)
    if design.spec.part:
        return  # it has no load, and only its solid tells its mass
    assert list(record.rows(entries, units))
    assert figures.meshes
    assert record.estimate.mass > 0
    assert record.beams
    subject = Subject(design, machine_of(design))
    assert {beam.part for beam in record.beams} <= set(subject.parts)
    if not any("studies" in kind.lacks for kind in (machine, reducer) if kind):
        assert list(machine.studies.studies(subject, record))


@pytest.mark.parametrize("folder", [*MACHINES, *REDUCERS])
def test_a_kind_has_an_example_that_gives_all_that_the_outputs_ask(folder):
    assert_complete(quickest_example(folder))


@pytest.mark.parametrize("folder", REDUCERS)
def test_a_reducer_has_an_example_alone_and_one_in_a_winch(folder):
    assert {spec_of(name).kind for name in examples_of(folder)} == {"reducer", "winch"}


@pytest.mark.parametrize("part", kinds.PARTS)
def test_a_part_has_an_example(part):
    names = [name for name in EXAMPLES if spec_of(name).part and spec_of(name).part.type == part]
    assert names
    assert_complete(names[0])


def test_every_part_of_the_spec_has_a_row():
    assert set(PART_TABLES) == set(kinds.PARTS)


def test_every_folder_of_a_kind_is_in_the_table():
    def dotted(init):
        return ".".join(init.parent.relative_to(ROOT).parts)

    homes = [PACKAGE / "machines", PACKAGE / "reducers"]
    folders = {dotted(init) for home in homes for init in home.glob("*/__init__.py")}
    nested = (
        init for home in homes for init in home.rglob("__init__.py") if b"\nKIND = " in init.read_bytes()
    )
    assert folders | set(map(dotted, nested)) == {*MACHINES, *REDUCERS}


def compared_strings(source):
    """Those in a comparison or a `case`, the keys of a literal table, and a tested start or end."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Compare(left, _, others):
                sides = [left, *others]
            case ast.MatchValue(value):
                sides = [value]
            case ast.Dict(keys):
                sides = keys
            case ast.Call(ast.Attribute(_, "startswith" | "endswith"), arguments):
                sides = arguments
            case _:
                continue
        for side in sides:
            for each in getattr(side, "elts", [side]):
                if isinstance(each, ast.Constant):
                    yield each.value, each.lineno


@pytest.mark.parametrize(
    "source",
    [
        'x == "worm"',
        'x in ("a", "worm")',
        '{"worm": 1}[x]',
        'x.endswith("worm")',
        'match x:\n case "a" | "worm": pass',
    ],
)
def test_a_comparison_with_a_name_is_seen(source):
    assert "worm" in dict(compared_strings(source))


def test_shared_code_never_compares_against_a_kinds_name():
    """Two sets of words have another sense too: those of `spec.kind`, and elements' names such as "drum"."""
    rows = {**kinds.PARTS, **kinds.MACHINES, **kinds.REDUCERS}
    homes = {
        name: ROOT.joinpath(*folder.split(".")[:3])
        for name, folder in rows.items()
        if name not in get_args(consistency.Kind) and folder != "winchcad.machines.lone_part"
    }
    found = []
    for path in PACKAGE.rglob("*.py"):
        if path == PACKAGE / "kinds.py" or path.is_relative_to(PACKAGE / "spec"):
            continue
        source = path.read_text(encoding="utf-8")
        if foreign := [name for name in homes if f'"{name}"' in source and homes[name] not in path.parents]:
            compared = compared_strings(source)
            found += [
                f"{path.relative_to(ROOT)}:{line}: {name}" for name, line in compared if name in foreign
            ]
    assert found == []
