"""Figures and names as data sheets print them."""

import json
import math
import pickle
import re
import tracemalloc

import pytest
from test_spec_tables import DRUM, GEAR, OWN, REDUCER, WINCH, changed, refusal

import winchcad
from winchcad.catalog import ropes
from winchcad.errors import SpecError
from winchcad.spec.keys import keys_of
from winchcad.spec.models import Spec
from winchcad.spec.reader import dump, load, parse
from winchcad.spec.schema import schema
from winchcad.sweep.axes import read_axes

# The exact definitions.
POUND, INCH, GRAVITY = 0.45359237, 0.0254, 9.80665
POUND_FORCE = POUND * GRAVITY
SUPPORT = {"part": {"type": "support", "centre_height": 90, "bore": 62, "thickness": 24}}
POWERED = changed(WINCH, {"drive": {"motor": {"power": "5 kW", "speed": "1440 RPM"}}})
BASES = {
    "duty.torque": REDUCER,
    "part.module": GEAR,
    "part.foot_bolt": SUPPORT,
    "drive.motor.bolt_size": OWN,
    "drive.motor.power": POWERED,
    "duty.group": changed(WINCH, {"duty.service": "lifting"}),
}


def read(key, written):
    value = spec = parse(changed(BASES.get(key, WINCH), {key: written}))
    assert parse(json.loads(json.dumps(dump(spec)))) == spec
    for name in key.split("."):
        value = getattr(value, name)
    return value


def cases(*groups):
    return [(key, text, expected) for key, expected, *texts in groups for text in texts]


@pytest.mark.parametrize(
    ("key", "written", "value"),
    cases(
        (
            "reducer.ratio",
            210,
            "210:1",
            "210 : 1",
            "i=210",
            "i = 210:1",
            "1:210",
            "1/210",
            "210/1",
            "210 to 1",
        ),
        ("reducer.ratio", 20.5, "20,5:1", "41:2", "20 1/2"),
        ("part.foot_bolt", 10, 10, "10", "M10", "м10", "M10x1.5", "M10×30", "M10 10.9", "M10-8.8"),
        ("drive.motor.bolt_size", 8, "M8", "M 8 × 1,25"),
        ("part.module", 1.5875, "16 DP", "16DP", "DP16", "16 D.P.", "16P", "16 pitch", "16 DP (1.59 mm)"),
        ("part.module", 10.16, "2 1/2 DP"),
        ("part.module", 0.5, "m0.5", "M0,5", "0.5M", "mod 0.5", "m = 0.5 mm", "0.0005 m"),
        ("duty.speed", 7 * INCH * 60, "7in/sec", "7 in/s", "7 ips", "7 inches per second", "420 in/min"),
        ("duty.torque", 0.45, "45 N·cm", "45Ncm", "45 N.cm", "45 N-cm", "450 mNm", "45 Н·см"),
        (
            "duty.torque",
            0.413 * GRAVITY,
            "41.3kg*cm",
            "41.3 kgf·cm",
            "41.3 kg-cm",
            "41.3 kg/cm",
            "41300 g·cm",
        ),
        ("duty.torque", 0.413 * GRAVITY, "41,3 кг·см", "41,3 кгс·см", "0,413 кгс·м", "0,413 кгс*м"),
        (
            "duty.torque",
            1200 * POUND_FORCE / 16 * INCH,
            "1,200 oz-in",
            "1200 oz·in",
            "1200 in-oz",
            "1200 ozf.in",
        ),
        ("drive.voltage", 12, "12 VDC", "12V DC", "DC 12V", "DC12V", "12 volts DC"),
        ("drive.motor.power", 1500, "1.5 kW", "1,5 кВт", "1500W", "1.5 kW (2 HP)"),
        ("drive.motor.power", 372.84994, "1/2 hp", "0.5 HP (0.37 kW)"),
        ("drive.motor.power", 735.49875, "1 PS", "1 л.с."),
        (
            "duty.pull",
            12_000 * POUND_FORCE,
            *("12,000 lb (5443 kg)", "12,000 lbs. (5,443 kg)", "12000lbs/5443kg", "12,000 lb [53.4 kN]"),
            *("12,000 lb (5440 kg)", "12,000 lb (5454 kg)", "12,000 lb (5.4 t)", "6 tons (5443 kg)"),
            *("12,000 lb (5443 kg / 53 kN)", "12,000 lb (approx. 5400 kg)"),
        ),
        ("duty.pull", 5443 * GRAVITY, "5,443 kg (12,000 lb)"),
        ("duty.pull", 2000 * GRAVITY, "2 tons (4400 lb)", "2.000 kg (20 kN)"),
        ("duty.pull", 50_000, "50 kN (5000 kg)"),
        ("rope.diameter", 9.525, "3/8 in (9.5 mm)", '3/8" (10mm)', '3/8"/9.5mm', "Ø9.525 mm"),
        ("rope.length", 100 * 12 * INCH, "100' (30 m)", "100 ft / 30.5 m"),
        ("duty.speed", 7 * 12 * INCH, "7 ft/min (2 m/min)", "7 ft/min / 2.1 m/min"),
    ),
)
def test_reads_a_figure(key, written, value):
    assert read(key, written) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("key", "written", "choice"),
    cases(
        ("rope.material", "hmpe", "synthetic", "dyneema", "UHMWPE", "Synthetic rope"),
        ("rope.material", "steel", "wire", "Steel wire rope"),
        ("rope.construction", "6x19", "6x19", "6×19", "6 X 19 IWRC", "6*19+IWRC"),
        ("drum.material", "structural_steel", "S355 steel", "s355"),
        ("drum.material", "high_strength_steel", "S690QL steel", "E730K2 steel tube"),
        ("duty.group", "M4", "1Am", "FEM 1Am"),
        ("duty.group", "M5", "2m"),
    ),
)
def test_reads_a_name(key, written, choice):
    assert read(key, written) == choice


@pytest.mark.parametrize(
    ("key", "written", "words"),
    cases(
        ("duty.pull", "4000 lb is 17.79 kN, against 2500 kg is 24.52 kN", "4,000 lb (2500 kg)"),
        ("duty.pull", "disagree", "12,000 lb (5343 kg)", "2 t (4000 lb)", "1 t (3000 lb)", "12,000 lb (5 t)"),
        ("duty.pull", "disagree", "20 kN (0 kg)", "20 kN (-20 kN)", "20 kN (1e999 N)", "2 t (19.6 kN / 3 t)"),
        ("duty.pull", "that is a length", "20 kN (20 m)"),
        ("duty.pull", "the unit is missing", "20 kN (2000)"),
        ("duty.pull", "two ways", "1,500 kN (1,500 kN)"),
        ("duty.pull", "expected a force", "20 kN ()", "20 kN (2 t", "(20 kN)", "20 kN (first layer)"),
        ("drive.voltage", "12 V, against 24 V", "12V/24V"),
        ("reducer.ratio", "1.2 or 1200", "1,200:1"),
        ("reducer.ratio", '"210:1"', "210:0", "210:", ":1", "1:2:3", "i=", "40/2"),
        ("part.module", "expected a number of mm, or a module", "10/12 DP"),
        ("part.module", "from 0.2 to 50 mm", "0 DP", "200 DP", "-16 DP"),
        ("part.face_width", "that is a module", "16 DP"),
        ("part.foot_bolt", 'coarse threads are cut: expected "M10" or "M10x1.5"', "M10x1"),
        ("part.foot_bolt", "class 8.8 or above", "M10 4.6"),
        ("part.foot_bolt", '"M10"', "M11", "3/8-16"),
        ("duty.torque", "the unit is unknown", "2 MN·m", "41 кгсм", "3 kg·cm²"),
        ("rope.construction", "a fibre core is weaker", "6x19 FC", "6×19S+FC", "6x36 fibre core"),
        ("drive.family", "expected that as drive.motor", "series_wound"),
        ("rope.material", 'did you mean "Dyneema"?', "dynema"),
        ("rope.material", 'expected "steel" or "hmpe"', "Wire rope 8 mm 6×36 IWRC, grade 1570"),
    ),
)
def test_refuses(key, written, words):
    base = BASES.get(key, GEAR if key.startswith("part") else WINCH)
    message = refusal(changed(base, {key: written}))
    assert message.startswith(f"a.toml: {key} = ") and words in message and "\n" not in message


def test_a_rope_s_whole_name_pins_its_size_and_must_agree_with_the_other_keys():
    named = changed(WINCH, {"rope.material": "Wire rope 8 mm 6×19 IWRC, grade 1960"})
    assert parse(named) == parse(
        changed(WINCH, {"rope.material": "steel", "rope.construction": "6x19", "rope.diameter": 8})
    )
    assert "diameter says otherwise" in refusal(changed(named, {"rope.diameter": 9}))
    assert "construction says otherwise" in refusal(changed(named, {"rope.construction": "7x19"}))


def test_a_6x19_rope_is_a_little_weaker_than_a_maker_s():
    # Unirope's 6×19 IWRC EIPS of 1/2 in: 118.3 kN, and 0.6548 kg/m.
    rope = ropes.rope("6x19", 12.7)
    assert 0.94 * 118_300 < rope.breaking_force < 118_300
    assert rope.mass == pytest.approx(0.6548, rel=0.02)
    assert "6×19" in rope.name and not rope.fibre


def test_a_motor_s_power_gives_its_torque():
    spec = parse(POWERED)
    assert spec.drive.motor.torque == pytest.approx(5000 / (1440 * math.tau / 60))
    assert dump(spec)["drive"]["motor"] == {"power": "5000 W", "speed": "1440 rpm"}
    assert pickle.loads(pickle.dumps(spec)) == spec == parse(dump(spec))
    motor = winchcad.size(parse(changed(POWERED, {"duty.speed": "10 m/min"}))).to_dict()["motor"]
    assert (motor["torque_nm"], motor["power_w"]) == pytest.approx((33.157, 5000), rel=1e-4)


def test_a_rating_plate_s_power_and_torque_must_agree():
    plate = {"power": "5 hp", "speed": "1750 rpm", "torque": "15 lbf·ft"}
    motor = parse(changed(WINCH, {"drive.motor": plate})).drive.motor
    assert motor.torque == pytest.approx(15 * POUND_FORCE * 12 * INCH)
    message = refusal(changed(WINCH, {"drive.motor": {**plate, "torque": "15 N m"}}))
    assert 'drive.motor.power = "5 hp": at 1750 rpm that is 20.35 N·m' in message and "15 N·m" in message


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"drive.motor.power": None},
            'drive.motor.torque is missing: expected a torque such as "10 N m", or a',
        ),
        ({"drive.motor.speed": None}, "drive.motor.speed is missing"),
        ({"drive.motor.peak_torque": "30 N m"}, "expected at least the rated torque, 33.1"),
        ({"drive.motor.power": "0.5 W"}, "expected a torque from 0.01"),
    ],
)
def test_a_motor_by_its_power_is_held_to_the_same_rules(changes, words):
    assert words in refusal(changed(POWERED, changes))


def test_the_schema_allows_these_notations():
    tables = schema()["$defs"]
    assert tables["Reducer"]["properties"]["ratio"]["type"] == ["number", "string"]
    assert {10, "M10"} <= set(tables["SupportSpec"]["properties"]["foot_bolt"]["enum"])
    assert tables["OwnMotor"]["required"] == ["speed"]
    assert tables["OwnMotor"]["anyOf"] == [{"required": ["torque"]}, {"required": ["power"]}]
    assert "default" not in tables["OwnMotor"]["properties"]["torque"]


def all_names(table):
    for name, key in keys_of(table).items():
        yield name
        for inner in key.tables:
            yield from all_names(inner)


@pytest.mark.parametrize(
    ("base", "headings", "tables"),
    [
        (WINCH, ("", "duty", "drum"), "duty rope drum drive reducer brake fairlead rules print"),
        (REDUCER, ("", "duty", "reducer", "rules"), "duty reducer rules print"),
        (DRUM, ("", "part", "print"), "part print"),
    ],
    ids=["winch", "reducer", "part"],
)
def test_a_hint_names_only_what_this_kind_of_spec_can_have(base, headings, tables):
    foreign = {name for name, key in keys_of(Spec).items() if key.tables} - set(tables.split())
    for heading in headings:
        for name in set(all_names(Spec)):
            message = refusal(changed(base, {f"{heading}.{name}s".removeprefix("."): [1]}))
            hint = message.partition("unknown key")[2]
            assert not foreign & set(re.findall(r"\[(\w+)", hint)), message
            if not heading:
                assert not foreign & set(re.findall(r"\w+", hint.rpartition(" belongs ")[2])), message


@pytest.mark.parametrize(
    ("base", "changes", "hint"),
    [
        (GEAR, {"part.ratio": 5}, "expected module, teeth"),
        (GEAR, {"bore": 5}, "bore belongs under [part]; here, expected format, name, part or print"),
        (REDUCER, {"reducer.voltage": "12 V"}, "expected type, output"),
        (REDUCER, {"duty.speeed": "9 rpm"}, "expected life, running_time, torque, input_speed"),
        (REDUCER, {"reducer.life": "9 h"}, "life belongs under [duty];"),
        (WINCH, {"rope.torque": "9 Nm"}, "torque belongs under [drive.motor] or under [brake];"),
        (WINCH, {"reducer.type": "worm", "reducer.sun": 18}, "expected type, output"),
        ({}, {"prat.type": "drum"}, "did you mean part?"),
    ],
)
def test_hints(base, changes, hint):
    assert f"unknown key: {hint}" in refusal(changed(base, changes))


DOTS = "a" + ".a" * 20_000


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{DOTS} = 1", "line 1: a.a.a"),
        (f'name = """x\n"y"\n"""\n[{DOTS}]', "line 4: [a.a.a"),
        (f"[[{DOTS}]]", "more than 16 dots"),
        (f"duty = {{{DOTS} = 1}}", "more than 16 dots"),
        ("a" + ' . \'#\' . "\\""' * 10_000 + " = 1", "more than 16 dots"),
        ("".join(f"a{number}.b.c.d.e.f.g.h = 1\n" for number in range(20_000)), "more than 10000 keys"),
        ("a = " + "{a = " * 5000, "nested too deep"),
        (json.dumps({"spec": {DOTS: 1}}), "unknown key"),
        (json.dumps({"spec": dict.fromkeys(range(20_000), 1)}), "more than 10000 keys"),
    ],
    ids=["key", "heading", "list", "inline", "quoted", "many", "nested", "json", "many in json"],
)
def test_a_monstrous_key_is_refused_in_little_memory(tmp_path, text, words):
    (path := tmp_path / "a.toml").write_text(text, encoding="utf-8")
    tracemalloc.start()
    try:
        with pytest.raises(SpecError, match=re.escape(words)) as caught:
            load(path)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()
    assert len(str(caught.value)) < 400 + len(str(path))


def test_dots_in_comments_and_names_are_no_keys(tmp_path):
    name = "v" + ".1" * 30
    lines = [
        f"# it's {DOTS}",
        f"name = '{name}'",
        "[part]",
        *(f"{k} = {v!r}" for k, v in GEAR["part"].items()),
    ]
    (path := tmp_path / "a.toml").write_text("\n".join(lines), encoding="utf-8")
    assert load(path).name == name


def test_a_varied_key_is_refused_at_its_first_wrong_step():
    with pytest.raises(SpecError, match="unknown key"):
        read_axes([f"duty.{DOTS}=1,2"], parse(WINCH))
