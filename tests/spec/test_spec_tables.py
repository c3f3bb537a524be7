"""Keys, choices, names and the rules between keys."""

import copy
import datetime
import json
import pickle
from typing import Any

import pytest

from winchcad.errors import SpecError
from winchcad.spec.keys import keys_of
from winchcad.spec.models import Drive, Duty, Rope, Spec
from winchcad.spec.parts import PART_TABLES
from winchcad.spec.reader import dump, parse

Tables = dict[str, Any]


def changed(base: Tables, changes: Tables) -> Tables:
    """`base` with dotted keys set. None leaves a key out."""
    tables = copy.deepcopy(base)
    for dotted, value in changes.items():
        *path, name = dotted.split(".")
        table = tables
        for step in path:
            table = table.setdefault(step, {})
        table[name] = value
    return tables


def refusal(tables: Tables) -> str:
    with pytest.raises(SpecError) as caught:
        parse(tables, "a.toml")
    return str(caught.value)


WINCH = {
    "duty": {"pull": "20 kN", "speed": "3 m/min"},
    "rope": {"length": "20 m"},
    "drive": {"voltage": "12 V"},
}
VEHICLE = changed(WINCH, {"duty.pull": None, "duty.vehicle_mass": "2 t"})
HOIST = changed(WINCH, {"duty.service": "lifting"})
HYDRAULIC = changed(WINCH, {"drive": {"type": "hydraulic", "pressure": "175 bar"}})
OWN = changed(WINCH, {"drive": {"motor": {"torque": "10 Nm", "speed": "1500 rpm"}}})
CRANKED = changed(WINCH, {"drive": {"type": "hand", "overload": "slip clutch"}})
REDUCER = {"duty": {"torque": "110 N m", "input_speed": "1500 rpm"}}
GEAR = {"part": {"type": "spur_gear", "module": 2, "teeth": 18, "face_width": 19}}
DRUM = {
    "part": {"type": "drum", "barrel_diameter": 80, "length": 99, "flange_diameter": 160, "rope_diameter": 8}
}


@pytest.mark.parametrize(
    ("base", "changes", "kind"),
    [
        (
            WINCH,
            {"duty.pull": "9,500 lbs", "rope.diameter": "1/3 in", "reducer.stages": [{}, {"sun": 18}]},
            "winch",
        ),
        (WINCH, {"drive": {"motor": "KY110AS0210-15"}}, "winch"),
        (WINCH, {"reducer.ratio": -100, "reducer.output": "ring"}, "winch"),
        (WINCH, {"reducer.ratio": 100, "reducer.output": "ring"}, "winch"),
        (VEHICLE, {"rules.margin": 1.5, "rules.resistance": 0.5, "drum.free_spool": True}, "winch"),
        (HOIST, {"duty.group": "M5", "drive.voltage": "380 V", "drum.free_spool": False}, "winch"),
        (HOIST, {"fairlead.type": "roller", "rules.fairlead_angle": 10}, "winch"),
        (HYDRAULIC, {"drive.flow": "15 gpm", "drive.family": "orbital"}, "winch"),
        (OWN, {"drive.voltage": "48 V", "drive.max_current": "90 A", "drive.motor.current": "80 A"}, "winch"),
        (OWN, {"drive.type": "hydraulic"}, "winch"),
        (CRANKED, {"duty.service": "lifting", "drive.slip_torque": "40 N m"}, "winch"),
        (CRANKED, {"duty.speed": None, "reducer.ratio": "5:1"}, "winch"),
        (REDUCER, {"duty.peak_torque": "110 Nm", "duty.life": "1.125 h", "rules.root_safety": 2}, "reducer"),
        (GEAR, {"name": "gear", "format": 1, "part.bore": 14, "part.keyway": True}, "part"),
        ({}, {"part": {"type": "Shaft", "sections": [{"diameter": 20, "length": "2 in"}]}}, "part"),
    ],
)
def test_accepts_and_dumps(base: Tables, changes: Tables, kind: str) -> None:
    spec = parse(changed(base, changes))
    assert spec.kind == kind
    assert parse(json.loads(json.dumps(dump(spec)))) == spec


@pytest.mark.parametrize(
    ("base", "changes", "words"),
    [
        (WINCH, {"duty.pull": None}, "duty.pull is missing"),
        (WINCH, {"duty.speed": None}, "duty.speed is missing"),
        (WINCH, {"rope": None}, "rope.length is missing"),
        (WINCH, {"duty.vehicle_mass": "2 t"}, 'duty.vehicle_mass = "2 t": duty.pull is given too'),
        (WINCH, {"duty.torque": "9 Nm"}, 'duty.torque = "9 Nm": only for a lone reducer'),
        (WINCH, {"duty.group": "M4"}, 'duty.group = "M4": only for service = "lifting"'),
        (WINCH, {"rules.margin": 2}, "rules.margin = 2: only for recovery with duty.vehicle_mass"),
        (WINCH, {"rope.breaking_force": "50 kN"}, "rope.diameter is missing"),
        (WINCH, {"rope.material": "hmpe", "rope.construction": "7x19"}, 'rope.construction = "7x19": only'),
        (WINCH, {"drive": None}, 'drive.voltage is missing: expected "12 V" or "24 V"'),
        (WINCH, {"drive.voltage": "230 V"}, 'drive.voltage = "230 V": expected "12 V"'),
        (WINCH, {"drive.flow": "9 gpm"}, 'drive.flow = "9 gpm": only for type = "hydraulic"'),
        (WINCH, {"reducer.ratio": 0}, "reducer.ratio = 0: expected"),
        (WINCH, {"reducer.ratio": -50}, "reducer.ratio = -50: a carrier turns with the input"),
        (
            WINCH,
            {"drum": {"barrel_diameter": 90, "flange_diameter": 90}},
            "drum.flange_diameter = 90: expected",
        ),
        (WINCH, {"drum": {"barrel_diameter": 90, "wall": 45}}, "drum.wall = 45: expected less"),
        (WINCH, {"fairlead.type": "none", "rules.fairlead_angle": 9}, "rules.fairlead_angle = 9: this winch"),
        (HOIST, {"rules.fairlead_angle": 9}, "rules.fairlead_angle = 9: this winch"),
        (HOIST, {"drum.free_spool": True}, "drum.free_spool = true: a freed drum"),
        (VEHICLE, {"duty.service": "lifting"}, 'duty.vehicle_mass = "2 t": only for recovery'),
        (HYDRAULIC, {"drive.pressure": None}, "drive.pressure is missing"),
        (HYDRAULIC, {"drive.voltage": "12 V"}, 'drive.voltage = "12 V": only for type = "electric"'),
        (CRANKED, {"drive.type": "shaft"}, 'drive.overload = "slip clutch": a slip clutch needs a motor or'),
        (
            CRANKED,
            {"drive.overload": "load_limiter"},
            'drive.overload = "load_limiter": a load limiter stops',
        ),
        (CRANKED, {"brake.type": "band"}, 'brake.type = "band": a hand hoist'),
        (CRANKED, {"brake.torque": "9 Nm"}, 'brake.torque = "9 Nm": a load-pressure brake'),
        (OWN, {"drive.max_current": "90 A"}, "drive.motor.current is missing"),
        (OWN, {"drive.motor.peak_torque": "9 Nm"}, 'drive.motor.peak_torque = "9 Nm": expected at least'),
        (OWN, {"drive.type": "hydraulic", "drive.family": "orbital"}, 'drive.family = "orbital": only'),
        (REDUCER, {"duty.input_speed": None}, "duty.input_speed is missing"),
        (REDUCER, {"duty.torque": None}, "duty.torque is missing"),
        (REDUCER, {"duty.peak_torque": "99 Nm"}, 'duty.peak_torque = "99 Nm": expected at least'),
        (REDUCER, {"rope.length": "9 m"}, "[rope]: only for a winch"),
        (REDUCER, {"duty.service": "recovery"}, 'duty.service = "recovery": only for a winch'),
        (REDUCER, {"rules.dead_turns": 3}, "rules.dead_turns = 3: only for a winch"),
        (GEAR, {"reducer.ratio": 5}, "[reducer]: a spec with [part]"),
        (GEAR, {"part.keyway": True}, "part.bore is missing"),
        (DRUM, {"part.flange_diameter": 70}, "part.flange_diameter = 70: expected more"),
    ],
)
def test_rules_between_keys(base: Tables, changes: Tables, words: str) -> None:
    message = refusal(changed(base, changes))
    assert message.startswith(f"a.toml: {words}") and "expected" in message and "\n" not in message


@pytest.mark.parametrize(
    ("base", "changes", "words"),
    [
        (WINCH, {"rope": {"lenght": "20 m"}}, 'rope.lenght = "20 m": unknown key: did you mean length?'),
        (WINCH, {"duty.Pull": "2 t"}, "did you mean pull?"),
        (WINCH, {"duty.mass": "2 t"}, "vehicle_mass"),
        (WINCH, {"drum.diameter": 90}, "barrel_diameter or flange_diameter"),
        (WINCH, {"fairleed.type": "hawse"}, "[fairleed]: unknown key: did you mean fairlead?"),
        (WINCH, {"duty.voltage": "12 V"}, "voltage belongs under [drive]"),
        (WINCH, {"duty.votlage": "12 V"}, "voltage belongs under [drive]"),
        (WINCH, {"pull": "2 t"}, "pull belongs under [duty]"),
        (WINCH, {"rope.name": "jeep"}, "name belongs at the top of the file"),
        (WINCH, {"reducer.sun": 18}, "sun belongs under [[reducer.stages]]"),
        (WINCH, {"brake.colour": "red"}, "unknown key: expected type or torque"),
        (WINCH, {"rope.material": "steal"}, 'expected "steel" or "hmpe"; did you mean "steel"?'),
        (WINCH, {"reducer.stages": [{}, {"sun": 3}]}, "reducer.stages[2].sun = 3: expected a whole number"),
        (WINCH, {"reducer.stages": {"sun": 18}}, "double brackets"),
        (WINCH, {"reducer.stages": [{}] * 5}, "a list of 5: expected a list of 1 to 4 tables"),
        (WINCH, {"drive.motor": 5}, "drive.motor = 5: expected a name in quotes or a table"),
        (OWN, {"drive.motor.speed": None}, "drive.motor.speed is missing: expected a speed of rotation"),
        (GEAR, {"part.type": "spur"}, 'did you mean "spur_gear"?'),
        (GEAR, {"part.type": None}, 'part.type is missing: expected "spur_gear"'),
        (GEAR, {"part.teth": 18, "part.teeth": None}, "part.teth = 18: unknown key: did you mean teeth?"),
    ],
)
def test_one_slip_gives_one_line(base: Tables, changes: Tables, words: str) -> None:
    message = refusal(changed(base, changes))
    assert words in message and "\n" not in message


def test_all_slips_are_reported_at_once() -> None:
    assert len(refusal(changed(WINCH, {"duty.pull": 20, "rope.length": 20})).split("\n")) == 2


def test_choices_in_any_spelling() -> None:
    written = {"duty.service": "LIFTING", "duty.group": "м4", "rope.construction": "ГОСТ 2688"}
    usual = {"duty.service": "lifting", "duty.group": "M4", "rope.construction": "gost_2688"}
    assert parse(changed(WINCH, written)) == parse(changed(WINCH, usual))


@pytest.mark.parametrize("name", ["Лебёдка 2 т", "Bob's v1.2", "=1+1", "a&b", "👨\u200d🔧"])
def test_names_stay_as_written(name: str) -> None:
    assert parse(WINCH | {"name": name}).name == name


@pytest.mark.parametrize(
    "name",
    ["..", "../up", "/top", "a\\b", "C:x", "", " ", "a\nb", "a\0", "\x1b[2J", "nul", "я" * 81, "\ud800"],
)
def test_a_name_is_one_plain_file_name(name: str) -> None:
    message = refusal(WINCH | {"name": name})
    assert message.startswith("a.toml: name = ") and message.isprintable()


def test_dump_holds_only_what_was_written() -> None:
    assert dump(parse(VEHICLE))["duty"] == {"vehicle_mass": "2000 kg", "speed": "3 m/min"}
    assert list(dump(parse(WINCH))) == list(WINCH)


def test_a_spec_in_code_is_read_like_a_file() -> None:
    spec = Spec(duty=Duty(**WINCH["duty"]), rope=Rope(length="20 m"), drive=Drive(voltage="12 V"))
    assert spec == parse(WINCH) == pickle.loads(pickle.dumps(spec))
    assert hash(spec) == hash(parse(WINCH))
    for changes in ({"duty.pull": 20}, {"duty.group": "M4"}, {"duty.voltage": "12 V"}):
        tables = changed(WINCH, changes)
        with pytest.raises(SpecError) as caught:
            Spec(**tables)
        assert str(caught.value) == refusal(tables).replace("a.toml", "Spec")


def test_any_value_under_any_key_is_accepted_or_refused_plainly() -> None:
    oddities = [True, -1, 0, 10**400, float("nan"), "", "x" * 999, [], [1], [[]], {}, {1: 2}, {"self": 1}]
    oddities += [[{1: 2}], datetime.date(2020, 1, 1)]
    places = [(WINCH, name) for name in keys_of(Spec)]
    for heading, key in keys_of(Spec).items():
        if len(key.tables) == 1:
            places += [(WINCH, f"{heading}.{name}") for name in keys_of(key.tables[0])]
    for kind, table in PART_TABLES.items():
        places += [({"part": {"type": kind}}, f"part.{name}") for name in keys_of(table)]
    for base, dotted in places:
        for value in oddities:
            try:
                parse(changed(base, {dotted: value}), "a.toml")
            except SpecError as error:
                for line in str(error).split("\n"):
                    assert line.startswith("a.toml: ") and len(line) < 400
                    assert "expected" in line or "did you mean" in line
