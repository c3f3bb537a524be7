"""Whatever a rating takes for granted of the teeth, their sheets require."""

from dataclasses import replace

import numpy as np
import pytest
from support import check, example, reducer_of, sized

from winchcad.api import machine_of
from winchcad.catalog.materials import material
from winchcad.core import finish as making
from winchcad.core.forms import Circle
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.gears.shapes import ring_gear
from winchcad.formulas import tooth_finish
from winchcad.outputs.drawings.layout import Title
from winchcad.outputs.drawings.paper import Text, flattened
from winchcad.outputs.drawings.part_sheet import part_sheet
from winchcad.outputs.drawings.tables import tooth_tables
from winchcad.reducers.planetary.sizing.rating import rate
from winchcad.reducers.planetary.sizing.tooth_sets import FINISHES, tooth_sets
from winchcad.spec.models import Stage

STAGE = {"sun": 18, "planet": 27, "ring": 72, "planets": 3, "module": 2, "face_width": 12}
STAGE |= {"sun_shift": 0.3, "planet_shift": 0}


def part_of(design, name):
    return next(part for part in machine_of(design).quantities() if part.name == name)


def rows(design, name):
    return dict(row for table in tooth_tables(part_of(design, name).shape, np.eye(4)) for row in table.rows)


def rated():
    return reducer_of(STAGE, torque="100 N m")


@pytest.mark.parametrize("name", ["input_shaft", "stage_1_planet"])
def test_a_sun_and_a_planet_are_carburised_and_ground(name):
    found = rows(rated(), name)
    assert found["Accuracy"] == "ISO 1328-1 class 7 or finer"
    assert found["Flanks, roots"].startswith("Ra 0.8, Ra 3.2")
    assert found["Flanks' hardness"].startswith("58–62 HRC")
    assert found["Case depth, finished"].startswith("0.3 to 0.5")
    assert found["Core"].startswith("25 HRC")
    assert found["Steel's quality"] == "ISO 6336-5 MQ"


def test_a_rings_sheet_asks_for_what_shaping_and_nitriding_give():
    words = dict.fromkeys(("file", "machine", "name", "material", "quantity", "item", "sheet"), "1")
    sheet = part_sheet(part_of(rated(), "stage_1_ring_gear"), {}, Title(**words, mass=1, failure=""))
    words = " ".join(mark.words for mark in flattened(sheet.marks) if isinstance(mark, Text))
    for wanted in (
        "class 8",
        "Ra 1.6, Ra 3.2",
        "550–650 HV",
        "ISO 6336-5 MQ",
        "Shape or skive",
        "corners R0.6 or more",
    ):
        assert wanted in words


@pytest.mark.parametrize(
    ("change", "key", "row", "words"),
    [
        ({"flank_roughness": 3.2}, ("ring", "pitting"), "Flanks, roots", "Ra 3.2, Ra 3.2"),
        ({"root_roughness": 6.3}, ("ring", "root"), "Flanks, roots", "Ra 1.6, Ra 6.3"),
        ({"accuracy": 9}, ("ring", "pitting"), "Accuracy", "class 9"),
    ],
)
def test_one_record_moves_both_the_rating_and_the_sheet(monkeypatch, change, key, row, words):
    sets = tooth_sets(Stage(**STAGE), 1)[0]

    def safety():
        duty = Load(torque=20, peak=40, speed=400, hours=100)
        rating = rate(sets, 2, 12, 0.08, 0, duty, Rules(life=100))[key]
        return rating.strength / rating.stress

    before = safety()
    monkeypatch.setitem(FINISHES, "ring", replace(FINISHES["ring"], **change))
    assert safety() < before
    ring = sets.gears(2, 0.08, 12, carrier_held=False, steel=True).ring
    [table] = tooth_tables(ring_gear(ring, 0, 12, Circle(170)), np.eye(4))
    assert words in dict(table.rows)[row]


def test_the_rings_strength_is_iso_6336s_for_the_sheets_roughness_and_the_listed_oil():
    """Past the knee of the curve, by the standard's own formulas for σHlim = 998 MPa."""
    duty = {"torque": "100 N m", "input_speed": "500 rpm", "life": "1000 h"}
    design = sized({"duty": duty, "reducer": {"stages": [STAGE]}})
    gears, inputs = (
        design.record.reducer.stages[0].gears,
        dict(check(design, "stage_1.ring.pitting").inputs),
    )
    assert any("CLP 220" in supply.designation for supply in machine_of(design).supplies)
    assert inputs["cycles"] > 2e6
    hard = (998 - 850) / 350
    oil, pace = 0.83 + 0.08 * hard, 0.85 + 0.08 * hard
    speed = np.pi * gears.sun.reference_diameter * 500 * (1 - 1 / 5) / 60_000
    angle = np.arccos((gears.ring.base_diameter - gears.planet.base_diameter) / 2 / gears.centre_distance)
    radius = np.tan(angle) / 2 / (1 / gears.planet.base_diameter - 1 / gears.ring.base_diameter)
    film = (oil + 4 * (1 - oil) / (1.2 + 134 / 220) ** 2) * (
        pace + 2 * (1 - pace) / np.sqrt(0.8 + 32 / speed)
    )
    film *= (3 / (6 * (0.8 + 1.6) / 2 * np.cbrt(10 / radius))) ** (0.32 - 0.0002 * 998)
    life = 0.85 ** (np.log(inputs["cycles"] / 2e6) / np.log(1e10 / 2e6))
    assert inputs["strength"] == pytest.approx(998 * film * life, rel=0.002)


def test_the_steels_have_iso_6336_5s_limits_for_quality_mq():
    """Through-hardening steel, nitrided to 450–650 HV; and case-hardened steel with a core of 25 HRC."""
    ring, planet = material("nitrided_steel"), material("carburised_steel")
    assert (ring.contact_limit, ring.root_limit) == (998, 363)
    assert planet.contact_limit == 1500 and 425 < planet.root_limit <= 461
    design = rated()
    limits = [dict(check(design, f"stage_1.ring.{each}").inputs) for each in ("peak_pitting", "peak_root")]
    assert [each["material_limit"] for each in limits] == [998, 363]
    assert limits[0]["strength"] == pytest.approx(1.3 * 998)
    assert limits[1]["strength"] == pytest.approx(363 * 2 * 1.6 * (0.2 * limits[1]["YS"] + 0.6))


@pytest.mark.parametrize(
    ("name", "part", "wanted"),
    [
        ("worm-reducer", "worm", ("polish", "Ra 0.4,", "58–62 HRC", "DIN 3974 class 7", "Case depth")),
        ("worm-reducer", "worm_wheel", ("Ra 1.6,", "DIN 3974 class 8", "run it in")),
        ("wave-reducer", "flexspline", ("Ra 0.8, Ra 0.8", "280–320 HB", "class 7", "shot-peen")),
        ("wave-reducer", "circular_spline", ("Ra 1.6,", "class 7")),
        ("rescue-500kg", "drum", ("Ra 0.4,", "58–62 HRC", "ISO 6336-5 MQ", "Case depth")),
    ],
)
def test_the_other_reducers_teeth(name, part, wanted):
    words = " ".join(" ".join(row) for row in rows(example(name), part).items())
    assert [each for each in wanted if each not in words] == []


def test_the_teeth_are_as_smooth_as_the_rest_of_what_flexes_or_rolls():
    assert tooth_finish.FLEXSPLINE.root_roughness == making.FLEXING_ROUGHNESS
    assert tooth_finish.FACE_TEETH.flank_roughness == making.ROLLING_ROUGHNESS
