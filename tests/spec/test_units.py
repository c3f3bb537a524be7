"""Quantities as people type them."""

import re

import pint
import pytest

from winchcad.errors import SpecError
from winchcad.spec import units
from winchcad.spec.models import Drive, Duty, Reducer, Rope, Rules, Stage

POUND_FORCE = 4.4482216152605
TABLES = {name: table for table in (Stage, Reducer, Rules, Drive, Rope, Duty) for name in table.model_fields}


def read(key: str, written: object) -> object:
    table = TABLES[key]
    required = {"length": "20 m"} if table is Rope else {}
    return getattr(table(**required | {key: written}), key)


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        *(
            ("pull", text, 20_000)
            for text in ("20kN", "20 KN", "20 kn", " 20  kN ", "20 кН", "20 КН", "2e4 N")
        ),
        *(("pull", f"20{mark}000{mark.strip(chr(39)) or ' '}N", 20_000) for mark in " \u00a0\u202f\u2009'"),
        ("pull", "２０ kN", 20_000),
        ("pull", "20,5 kN", 20_500),
        ("pull", "0,500 kN", 500),
        ("pull", "1,500.5 N", 1500.5),
        ("pull", "1.500,5 N", 1500.5),
        ("pull", "9,500 lbs", 9500 * POUND_FORCE),
        ("pull", "2 t", 19_613.3),
        ("pull", "2 т", 19_613.3),
        ("pull", "2 short tons", 4000 * POUND_FORCE),
        ("pull", "1000 kg", 9806.65),
        ("pull", "1000 kgf", 9806.65),
        ("vehicle_mass", "2,5 t", 2500),
        ("diameter", "3/8 in", 9.525),
        ("diameter", '3/8"', 9.525),
        ("diameter", "⅜ in", 9.525),
        ("diameter", "1½ in", 38.1),
        ("diameter", "1-1/2 in", 38.1),
        ("diameter", 8, 8),
        ("diameter", "8,3", 8.3),
        ("length", "100 ft", 30.48),
        ("speed", "10 fpm", 3.048),
        ("speed", "0.045 m/s", 2.7),
        ("speed", "3 м/мин", 3),
        ("input_speed", "1500 об/мин", 1500),
        ("input_speed", "1500 1/min", 1500),
        ("input_speed", "1500 min-1", 1500),
        *(("torque", f"110 {unit}", 110) for unit in ("N m", "Nm", "N·m", "N*m", "N-m", "Н·м")),
        ("torque", "80 ft-lbs", 80 * POUND_FORCE * 0.3048),
        ("pressure", "2,500 psi", 17.236893),
        ("pressure", "175 bar", 17.5),
        ("flow", "15 gpm", 56.781177),
        ("voltage", "24VDC", 24),
        ("life", "90 min", 1.5),
        ("fleet_angle", "1.5°", 1.5),
        ("rope_factor", "2,5", 2.5),
        ("sun", 18.0, 18),
    ],
)
def test_reads(key: str, written: object, value: float) -> None:
    assert read(key, written) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("key", "written", "words"),
    [
        ("pull", "2 ton", '"2 t" (metric, 1000 kg each) or "2 short ton"'),
        ("vehicle_mass", "2 tons", "two ways"),
        ("pull", "1,500 kN", '"1.5 kN" or "1500 kN"'),
        ("vehicle_mass", "2.000 kg", '"2 kg" or "2000 kg"'),
        ("ratio", "1,200", "1.2 or 1200"),
        *(("pull", bare, "the unit is missing") for bare in (20, 20.5, "20")),
        *((key, 20, "the unit is missing") for key in ("speed", "torque", "life", "pressure", "length")),
        ("pull", "20 m", "that is a length"),
        ("pull", "20 kW", "that is a power"),
        ("pull", "20 kJ", "the unit is unknown"),
        *(
            ("pull", expression, "expected a force")
            for expression in (
                "2*10 kN",
                "10+10 kN",
                "40/2 kN",
                "9**9**9 N",
                "20 kN * 2",
                "abs(-20) kN",
                "1/0 kN",
            )
        ),
        *(
            ("pull", text, "expected a force")
            for text in ("nan kN", "inf kN", "", "kN", "10-20 kN", True, [20])
        ),
        *(
            ("pull", text, "from 1 to 20 000 000 N")
            for text in ("-20 kN", "−20 kN", "0 N", "1e9 kN", "1e999 N")
        ),
        *(("diameter", number, "from 0.5 to 200 mm") for number in (float("nan"), float("inf"), -8, 10**400)),
        *(
            ("rope_factor", number, "a number from 1 to 50")
            for number in (float("nan"), -2, 1e9, True, "two")
        ),
        ("sun", 18.5, "a whole number from 8 to 400"),
        ("ratio", 1e9, "to 10000"),
        ("voltage", "12/24 V", "expected a voltage"),
        ("voltage", "24 V AC", "24 V DC"),
    ],
)
def test_refuses(key: str, written: object, words: str) -> None:
    with pytest.raises(SpecError, match=f"{key} = .*{re.escape(words)}"):
        read(key, written)


def test_equal_quantities_give_the_same_float() -> None:
    assert read("diameter", "0.83 cm") == read("diameter", 8.3)
    assert read("pull", "16.66 kN") == read("pull", "16660 N")


# Where pint would take our symbol for another unit, or for none.
FOR_PINT = {
    "short ton": "short_ton",
    "long ton": "long_ton",
    "short ton-force": "short_ton_force",
    "long ton-force": "long_ton_force",
    "rev/s": "turn / second",
    "PS": "metric_horsepower",
}


def test_every_unit_agrees_with_the_full_registry_of_pint() -> None:
    registry: pint.UnitRegistry[float] = pint.UnitRegistry()
    for dimension in units.DIMENSIONS:
        for unit in dimension.units:
            symbol = unit.stands_for or unit.symbol
            expected = registry.Quantity(1.0, FOR_PINT.get(symbol, symbol)).m_as(dimension.units[0].symbol)
            assert dimension.convert(1.0, unit) == pytest.approx(expected, rel=1e-12), unit.symbol


def test_no_spelling_is_hidden_by_another_unit() -> None:
    for dimension in units.DIMENSIONS:
        for unit in dimension.units:
            for spelling in (unit.symbol, *unit.spellings.split()):
                assert dimension.find(spelling) == unit
