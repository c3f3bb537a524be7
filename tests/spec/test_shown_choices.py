"""Whatever winchcad shows as a choice can be written back, and means the same."""

import re

import pytest
from support import ROOT, example, tables, varied

import winchcad
from winchcad.api import machine_of
from winchcad.catalog import motors, ropes
from winchcad.catalog.materials import material
from winchcad.core.units import Units
from winchcad.elements.motor.sizing.choice import candidates
from winchcad.outputs.report.choices import chosen, pinned
from winchcad.spec.choices import squeeze
from winchcad.spec.keys import keys_of
from winchcad.spec.models import Spec
from winchcad.spec.reader import parse

SUPPORT = {"part": {"type": "support", "centre_height": 90, "bore": 62, "thickness": 24}}
# Between them: each service, drive, reducer, brake and overload device.
EXAMPLES = [
    "recovery-2t",
    "hoist-1t",
    "hydraulic-6t",
    "hand-worm-8kn",
    "truck-wave-50kn",
    "truck-worm-70kn",
    "rescue-500kg",
    "planetary-reducer",
]
EVERY_EXAMPLE = [
    pytest.param(path.stem, marks=[pytest.mark.long] * (path.stem not in EXAMPLES))
    for path in sorted(ROOT.glob("assemblies/*.toml"))
]


def read(base, key, shown):
    """What a spec holds when `shown` is written under `key`."""
    value = parse(varied(base, {key: shown}))
    for step in key.split("."):
        value = value[int(step)] if step.isdigit() else getattr(value, step)
    return value


@pytest.mark.parametrize("name", EVERY_EXAMPLE)
def test_the_report_s_table_of_choices_in_both_systems_of_units(name):
    design, base = example(name), tables(name)
    record = design.to_dict()
    if "rope" in record:
        # A breaking force and a device's setting are stated together with what they belong to.
        rope, overload = record["rope"]["diameter_mm"], record["drive_line"]["overload"]
        base = varied(base, {"rope.diameter": rope, "drive.overload": overload})
    shown = (chosen(design, design.record.figures(design.spec, units), record, units) for units in Units)
    for metric, customary in zip(*shown, strict=True):
        if metric.key.startswith("reducer.stages."):
            stages = varied(base, {"reducer.stages": [{}]})
            key = metric.key.replace("stages", "stages.0")
            # The stages' figures share the last one's unit.
            first, second = (read(stages, key, each.value.split(" / ")[-1]) for each in (metric, customary))
        else:
            first, second = (read(base, metric.key, each.value) for each in (metric, customary))
        assert first == (second if isinstance(first, str) else pytest.approx(second, rel=1e-3)), metric


@pytest.mark.parametrize("name", EVERY_EXAMPLE)
def test_the_words_in_design_json(name):
    record, base = example(name).to_dict(), tables(name)
    tried = 0
    for heading, table in keys_of(Spec).items():
        for key, field in keys_of(table.tables[0]).items() if len(table.tables) == 1 else ():
            if field.choices and key in record.get(heading, {}):
                assert read(base, f"{heading}.{key}", record[heading][key]) in field.choices
                tried += 1
    assert tried
    if bolt := record["mounting"].get("bolt"):
        assert f"M{read(SUPPORT, 'part.foot_bolt', bolt)} " in bolt
    if "rope" in record:
        rope = parse(varied(base, {"rope.material": record["rope"]["name"]})).rope
        assert ropes.rope(rope.construction or rope.material, rope.diameter).name == record["rope"]["name"]
        pinned = parse(varied(base, {"drive.motor": record["motor"]["name"]}))
        assert {motor.name for motor in candidates(pinned)} == {record["motor"]["name"]}


@pytest.mark.parametrize("name", EVERY_EXAMPLE)
def test_the_terminal_s_rows(name):
    design, base = example(name), tables(name)
    record, spec = design.to_dict(), design.spec
    rows = dict(design.record.rows(record, Units.SI))
    meant = {
        "Duty": ("duty.service", spec.duty.service),
        "Drum": ("drum.surface", spec.drum.surface),
        "Drive": ("drive.type", spec.drive.type),
        "Coupling": ("drive.coupling", spec.drive.coupling),
        "Brake": ("brake.type", record.get("brake", {}).get("type")),
    }
    for title in meant.keys() & rows.keys():
        key, choice = meant[title]
        assert read(base, key, re.split(r", (?!with)", rows[title])[0]) == choice
    if "Overload" in rows:
        device = re.match(r"[a-z ]+", rows["Overload"])[0]
        assert read(base, "drive.overload", device) == record["drive_line"]["overload"]
    line = rows.get("Reducer") or rows["Gear"]
    assert read(base, "reducer.type", line.split(",")[0]) == spec.reducer.type
    ratio = read(base, "reducer.ratio", re.search(r"ratio -?[\d.]+", line)[0])
    assert ratio == pytest.approx(record["reducer"]["ratio"], rel=1e-3)
    if hand := re.search(r"\w+-hand", line):
        assert read(base, "reducer.hand", hand[0]) == spec.reducer.hand
    if generator := re.search(r"\w+ generator", line):
        assert read(base, "reducer.generator", generator[0]) == record["reducer"]["generator"]


@pytest.mark.parametrize("name", ["recovery-2t", "hoist-1t", "hydraulic-6t"])
def test_the_parts_list(name):
    design, base = example(name), tables(name)
    machine, record = machine_of(design), design.to_dict()
    parts = {part.name: part for part in machine.quantities()}
    drum = read(base, "drum.material", parts["drum"].designation or parts["drum"].material.name)
    assert drum == ("structural_steel" if design.spec.duty.service == "lifting" else "high_strength_steel")
    assert read(base, "drive.motor", parts["motor"].designation.split(", ")[0]) == record["motor"]["name"]
    screw = next(each.designation for each in machine.supplies if each.name == "mounting_bolt")
    assert f"M{read(SUPPORT, 'part.foot_bolt', screw)} " in record["mounting"]["bolt"]


@pytest.mark.parametrize("kind", ["hmpe", *ropes.CONSTRUCTIONS])
@pytest.mark.parametrize("key", ["material", "construction"])
def test_every_rope_in_the_catalogue(kind, key):
    for diameter in ropes.diameters(kind):
        written = {"length": "20 m", key: ropes.rope(kind, diameter).name}
        rope = parse(varied(tables("recovery-2t"), {"rope": written})).rope
        assert (rope.construction or rope.material, rope.diameter) == (kind, diameter)


def test_every_motor_in_the_catalogue():
    supplies = [
        ({"type": "hydraulic", "pressure": "10 MPa"}, motors.hydraulic()),
        ({"voltage": "400 V"}, motors.three_phase(400)),
        ({"voltage": "24 V"}, [motors.KY110, *motors.direct_current(24, "series_wound")]),
        ({"voltage": "12 V"}, motors.direct_current(12, "permanent_magnet")),
    ]
    for drive, pool in supplies:
        for motor in pool:
            spec = parse(varied(tables("recovery-2t"), {"drive": {**drive, "motor": motor.name}}))
            assert [each.name for each in candidates(spec)] == [motor.name]


@pytest.mark.parametrize(
    ("name", "key", "choice", "catalogued"),
    [
        ("recovery-2t", "drum.material", "structural_steel", "structural_steel"),
        ("recovery-2t", "drum.material", "high_strength_steel", "high_strength_steel"),
        ("recovery-2t", "drum.material", "high_strength_steel", "high_strength_tube"),
        ("recovery-2t", "rope.material", "hmpe", "hmpe"),
        ("worm-reducer", "reducer.bronze", "tin", "tin_bronze"),
        ("worm-reducer", "reducer.bronze", "aluminium", "aluminium_bronze"),
        *(("worm-reducer", "print.material", each, each) for each in ("pla", "petg", "nylon")),
    ],
)
def test_every_material_that_can_be_chosen(name, key, choice, catalogued):
    assert read(tables(name), key, material(catalogued).name) == choice


@pytest.mark.parametrize("drive", ["crank", "nema17"])
def test_a_kit_s_choices(drive):
    base = varied(tables("planetary-reducer"), {"print": {"scale": 0.6, "drive": drive}})
    record = winchcad.size(parse(base)).to_dict()
    assert read(base, "print.drive", record["motor"]["name"]) == drive
    assert read(base, "print.material", record["print"]["material"]) == "pla"
    assert read(base, "print.bed", record["print"]["bed_mm"]) == "220x220x250"


def all_keys(table):
    for key in keys_of(table).values():
        yield key
        for inner in key.tables:
            yield from all_keys(inner)


def test_no_name_stands_for_two_choices():
    for key in all_keys(Spec):
        meanings = {squeeze(choice): choice for choice in key.choices if isinstance(choice, str)}
        for alias, choice in key.aliases.items():
            assert choice in key.choices and meanings.setdefault(squeeze(alias), choice) == choice


@pytest.mark.parametrize("name", EVERY_EXAMPLE)
def test_each_key_that_a_kind_offers_for_pinning_is_shown_as_stated_or_chosen(name):
    design = example(name)
    record, figures = design.to_dict(), design.record.figures(design.spec, Units.SI)
    shown = (*pinned(record, Units.SI), *chosen(design, figures, record, Units.SI))
    assert set(figures.pins) <= {choice.key for choice in shown}
