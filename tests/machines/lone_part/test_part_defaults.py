"""A dimension that is left out is never why a part is refused."""

import math
import random
import re

import pytest

import winchcad
from winchcad.api import machine_of
from winchcad.kinds import PARTS
from winchcad.outputs.files.soundness import part_masses
from winchcad.spec.parts import PART_TABLES
from winchcad.spec.reader import parse


def between(chance, least, most):
    """As often at an end as in the middle, and as often small as large."""
    middle = float(f"{least * (most / least) ** chance.random():.3g}")
    return chance.choice([least, most, middle, middle, middle, middle])


def gear(chance):
    return {"module": between(chance, 0.2, 50), "teeth": round(between(chance, 8, 400)), "face_width": 10}


def carrier(chance):
    distance = between(chance, 8, 2000)
    tip = distance * between(chance, 0.3, 1.6)
    sizes = {"pin_diameter": tip * between(chance, 0.05, 0.7), "bore": between(chance, 6, 200)}
    return {"centre_distance": distance, "planet_diameter": tip, "gap": between(chance, 1, 500), **sizes}


def drum(chance):
    rope = between(chance, 0.5, 200)
    barrel = min(max(20, rope * between(chance, 4, 100)), 5000)
    flange = min(barrel * between(chance, 1.05, 4), 10_000)
    return {
        **{"barrel_diameter": barrel, "flange_diameter": flange, "rope_diameter": rope, "length": 20 * rope},
        **chance.choice([{}, {}, {"wall": barrel * between(chance, 0.02, 0.45)}]),
        **chance.choice([{}, {"bore": barrel * between(chance, 0.1, 0.9)}]),
    }


def support(chance):
    bore = between(chance, 3, 2000)
    sizes = {"centre_height": bore * between(chance, 0.55, 3) + 8, "thickness": between(chance, 8, 200)}
    pinned = chance.choice([{}, {}, {"foot_bolt": 72}, {"foot_spacing": between(chance, 12, 500)}])
    return {"bore": bore, **sizes, **pinned}


def fairlead(chance):
    rope = between(chance, 0.5, 200)
    opening = round(rope * between(chance, 2.5, 40) + 3.3, 1)
    return {"rope_diameter": rope, "opening": opening, "style": chance.choice(["hawse", "roller"])}


def thread(chance):
    sizes = {"module": between(chance, 0.2, 50), "diameter_factor": between(chance, 6.3, 25)}
    return {**sizes, "starts": chance.randint(1, 6)}


def worm(chance):
    sizes = thread(chance)
    return {**sizes, "bore": chance.choice([0, sizes["module"] * between(chance, 3, 12)])}


def wheel(chance):
    return {**thread(chance), "teeth": round(between(chance, 20, 120)), "shift": chance.uniform(-1, 1)}


def wave(chance):
    return {
        "module": between(chance, 0.2, chance.choice([1, 50])),
        "teeth": 2 * round(between(chance, 31, 320)),
    }


def wave_with_generator(chance):
    return {**wave(chance), "generator": chance.choice(["cam", "disc"])}


def sizes(least, most, count=12):
    return [least * (most / least) ** (step / count) for step in range(count + 1)]


# For each kind: random parts, and the values that a user might try for each dimension with a default.
KINDS = {
    "ring_gear": (gear, lambda part: {"outer_diameter": sizes(2, 10_000)}),
    "carrier": (carrier, lambda part: {"cheek": sizes(1, 1000)}),
    "drum": (drum, lambda part: {"wall": [1, 3], "flange_thickness": [1, 10], "bore": sizes(6, 200, 6)}),
    "support": (support, lambda part: {"foot_spacing": sizes(12, 5000), "foot_bolt": [6, 8, 12]}),
    "fairlead": (fairlead, lambda part: {"bolt_spacing": [10_000]}),
    "worm": (
        worm,
        lambda part: {
            "length": [10 * part["module"]],
            "journal_diameter": [part["module"] * (part["diameter_factor"] - 2.4) - 0.21],
        },
    ),
    "worm_wheel": (wheel, lambda part: {"face_width": sizes(part["module"], 4 * part["module"], 2)}),
    "flexspline": (wave, lambda part: {"bore": sizes(1, 500, 4)}),
    "circular_spline": (wave_with_generator, lambda part: {"outer_diameter": [10_000]}),
    "wave_generator": (wave_with_generator, lambda part: {"bore": sizes(6, 200, 6)}),
}


def made(part):
    return winchcad.size(parse({"part": part})).record


def refusal(part):
    try:
        made(part)
    except winchcad.SpecError as error:
        return str(error)
    return None


def test_every_type_of_part_has_a_folder():
    assert set(PARTS) == set(PART_TABLES)


def test_every_kind_with_a_derived_default_is_tried():
    derived = {
        kind
        for kind, table in PART_TABLES.items()
        if any(field.default is None for field in table.model_fields.values())
    }
    assert derived <= set(KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_no_refusal_is_a_default_s_fault(kind):
    chance, (draw, trials) = random.Random(kind), KINDS[kind]
    accepted = 0
    for _ in range(30 if kind == "worm_wheel" else 150):
        part = {"type": kind, **draw(chance)}
        if (message := refusal(part)) is None:
            accepted += 1
            continue
        assert re.search(r"part\.(\w+) = ", message)[1] in part, (part, message)
        for key, values in trials(part).items():
            for value in () if key in part else values:
                assert refusal({**part, key: value}), (part, message, key, value)
    assert accepted >= 10


THIN_LINE = {"type": "drum", "barrel_diameter": 42, "length": 20, "flange_diameter": 70, "rope_diameter": 0.8}
SUPPORT = {"type": "support", "centre_height": 90, "bore": 62, "thickness": 24}
GIVING_WAY = [
    (THIN_LINE, lambda drum: drum.spool.flange_thickness, 1),
    # The usual quarter of the barrel is beyond the largest key.
    ({**THIN_LINE, "barrel_diameter": 1000, "flange_diameter": 1200}, lambda drum: drum.bore, 200),
    # The corners of an 8 × 3.3 keyway in a 30 mm bore lie on 37.5 mm, which leaves (42 − 37.5 − 1)/2.
    (
        {**THIN_LINE, "rope_diameter": 4, "bore": 30, "flange_diameter": 120},
        lambda drum: drum.spool.wall,
        1.7,
    ),
    ({**SUPPORT, "thickness": 12}, lambda lone: lone.support.foot_bolt.size, 6),
    # The root is (6.3 − 2.4) · 0.2, and the cutter needs 0.2 of that.
    ({"type": "worm", "module": 0.2, "diameter_factor": 6.3}, lambda lone: lone.journal_diameter, 0.58),
]


@pytest.mark.parametrize(("part", "dimension", "value"), GIVING_WAY)
def test_a_default_gives_way_and_the_part_is_a_solid(part, dimension, value):
    assert dimension(made(part)) == pytest.approx(value)
    masses = part_masses(machine_of(winchcad.size(parse({"part": part}))))
    assert all(mass > 0 for mass in masses.values())


def test_the_foot_s_holes_move_out_from_under_a_large_bearing():
    plate = made({**SUPPORT, "bore": 200, "centre_height": 122, "foot_bolt": 24, "thickness": 50}).support
    corner = math.hypot(plate.foot_spacing / 2 - 12, 122 - plate.foot_depth)
    assert 103 <= corner < 104


def test_a_wheel_narrows_to_what_its_worm_bears_on():
    part = {"type": "worm_wheel", "module": 2, "starts": 6, "diameter_factor": 8, "teeth": 20}
    part |= {"shift": -1, "backlash": 0.6}
    usual, width = 0.67 * (8 + 2) * 2, made(part).pair.face_width
    assert width < usual and refusal({**part, "face_width": usual})
    assert refusal({**part, "face_width": 1.1 * width})


def test_a_default_that_fits_stays_and_a_written_size_never_gives_way():
    plate = made(SUPPORT).support
    assert (plate.foot_spacing, plate.foot_bolt.size) == (114.3, 10)
    assert "M10 threads" in refusal({**SUPPORT, "thickness": 12, "foot_bolt": 10})
    assert "part.flange_thickness = 0.8" in refusal({**THIN_LINE, "flange_thickness": 0.8})
