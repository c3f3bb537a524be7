"""The units that users of winches write, and their conversion."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pint

# pint's own list of a thousand units takes longer to load than a winch takes to size.
_DEFINITIONS = (
    "meter = [length]",
    "kilogram = [mass]",
    "second = [time]",
    "ampere = [current]",
    "volt = [voltage]",
    "degree = [angle]",
    "radian = 57.29577951308232 * degree",
    "turn = 360 * degree",
    "millimeter = 0.001 * meter",
    "centimeter = 0.01 * meter",
    "inch = 0.0254 * meter",
    "foot = 12 * inch",
    "yard = 3 * foot",
    "minute = 60 * second",
    "hour = 60 * minute",
    "tonne = 1000 * kilogram",
    "pound = 0.45359237 * kilogram",
    "short_ton = 2000 * pound",
    "long_ton = 2240 * pound",
    "gravity = 9.80665 * meter / second ** 2",
    "newton = kilogram * meter / second ** 2",
    "decanewton = 10 * newton",
    "kilonewton = 1000 * newton",
    "kilopascal = 1000 * newton / meter ** 2",
    "megapascal = 1000 * kilopascal",
    "bar = 100 * kilopascal",
    "liter = 0.001 * meter ** 3",
    "gallon = 231 * inch ** 3",
)

# Importing pint nearly doubles the time to load a spec, so the everyday metric units go without it.
# A test holds each of these equal to pint's.
COMMON_FACTORS = {
    ("kilonewton", "newton"): 1000,
    ("kilogram * gravity", "newton"): 9.80665,
    ("tonne * gravity", "newton"): 9806.65,
    ("tonne", "kilogram"): 1000,
    ("meter / second", "meter / minute"): 60,
    ("bar", "megapascal"): 0.1,
}


@dataclass(frozen=True)
class Unit:
    """A unit: the symbol shown to users, its meaning for pint, and its other spellings."""

    symbol: str
    meaning: str
    spellings: str = ""


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity. The program holds it in the first of its units."""

    noun: str
    units: tuple[Unit, ...]

    def find(self, text: str) -> Unit | None:
        """The unit that `text` spells. Letter case can be ignored because the dimension is known."""
        wanted = fold(text)
        for unit in self.units:
            if wanted in map(fold, (unit.symbol, *unit.spellings.split())):
                return unit
        return None

    def convert(self, number: float, unit: Unit) -> float:
        """`number` of `unit`, in the inner unit."""
        if unit.meaning == self.units[0].meaning:
            return number
        meanings = (unit.meaning, self.units[0].meaning)
        converted = number * (COMMON_FACTORS.get(meanings) or factor(*meanings))
        # Rounding drops the float noise by which "2 cm" would differ from "20 mm".
        return float(f"{converted:.13g}")


def fold(spelling: str) -> str:
    """A unit's spelling without letter case, spaces and marks of multiplication."""
    text = spelling.casefold().replace(" per ", "/").replace("⁻¹", "-1").replace("²", "2").replace("³", "3")
    return re.sub(r"[ .·⋅•*×^_]|-(?!1)", "", text)


def factor(source: str, target: str) -> float:
    """How many of the unit `target` make one `source`, by pint."""
    return float(_registry().Quantity(1.0, source).m_as(target))


@cache
def _registry() -> pint.UnitRegistry[Any]:
    # Imported late: a spec written in metric units seldom pays for it.
    import pint

    registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


_MILLIMETRE = Unit("mm", "millimeter", "millimeter millimeters millimetre millimetres мм")
_CENTIMETRE = Unit("cm", "centimeter", "centimeter centimeters centimetre centimetres см")
_METRE = Unit("m", "meter", "meter meters metre metres м метр метра метров")
_INCH = Unit("in", "inch", "inch inches \" ″ ” ''")
_FOOT = Unit("ft", "foot", "foot feet ' ′")
_MASSES = (
    Unit("kg", "kilogram", "kgs kilogram kilograms кг"),
    Unit("t", "tonne", "tonne tonnes metric_ton metric_tons т тонна тонны тонн"),
    Unit("lb", "pound", "lbs pound pounds"),
    Unit("short ton", "short_ton", "short_tons US_ton US_tons"),
    Unit("long ton", "long_ton", "long_tons"),
)

LENGTH = Dimension("a length", (_MILLIMETRE, _CENTIMETRE, _METRE, _INCH, _FOOT))
ROPE_LENGTH = Dimension(
    "a length", (_METRE, _MILLIMETRE, _CENTIMETRE, _INCH, _FOOT, Unit("yd", "yard", "yard yards"))
)
MASS = Dimension("a mass", _MASSES)
FORCE = Dimension(
    "a force",
    (
        Unit("N", "newton", "newton newtons Н"),
        Unit("kN", "kilonewton", "kilonewton kilonewtons кН"),
        Unit("daN", "decanewton", "даН"),
        Unit("kgf", "kilogram * gravity", "kp кгс"),
        Unit("tf", "tonne * gravity", "тс"),
        Unit("lbf", "pound * gravity"),
        *(Unit(mass.symbol, f"{mass.meaning} * gravity", mass.spellings) for mass in _MASSES),
    ),
)
LINE_SPEED = Dimension(
    "a speed",
    (
        Unit("m/min", "meter / minute", "mpm m/minute meters/minute metres/minute м/мин"),
        Unit("m/s", "meter / second", "m/sec м/с м/сек"),
        Unit("mm/s", "millimeter / second", "мм/с"),
        Unit("cm/s", "centimeter / second", "см/с"),
        Unit("ft/min", "foot / minute", "fpm feet/min feet/minute"),
        Unit("ft/s", "foot / second", "fps ft/sec"),
    ),
)
ROTATIONAL_SPEED = Dimension(
    "a speed of rotation",
    (
        Unit("rpm", "turn / minute", "r/min rev/min 1/min /min min⁻¹ U/min об/мин мин⁻¹"),
        Unit("rev/s", "turn / second", "rps об/с"),
        Unit("rad/s", "radian / second", "рад/с"),
    ),
)
TORQUE = Dimension(
    "a torque",
    (
        Unit("N·m", "newton * meter", "Н·м"),
        Unit("kN·m", "kilonewton * meter", "кН·м"),
        Unit("daN·m", "decanewton * meter"),
        Unit("N·mm", "newton * millimeter", "Н·мм"),
        Unit("kgf·m", "kilogram * gravity * meter", "kg·m кгс·м кг·м"),
        Unit("lbf·ft", "pound * gravity * foot", "lb·ft lbs·ft ft·lb ft·lbs ft·lbf"),
        Unit("lbf·in", "pound * gravity * inch", "lb·in lbs·in in·lb in·lbs in·lbf"),
    ),
)
TIME = Dimension(
    "a running time",
    (
        Unit("h", "hour", "hr hrs hour hours ч час часа часов"),
        Unit("min", "minute", "minute minutes мин"),
    ),
)
PRESSURE = Dimension(
    "a pressure",
    (
        Unit("MPa", "megapascal", "N/mm² МПа Н/мм²"),
        Unit("kPa", "kilopascal", "кПа"),
        Unit("bar", "bar", "bars бар"),
        Unit("psi", "pound * gravity / inch ** 2"),
        Unit("kgf/cm²", "kilogram * gravity / centimeter ** 2", "kg/cm² кгс/см²"),
    ),
)
FLOW = Dimension(
    "a flow",
    (
        Unit("L/min", "liter / minute", "lpm liters/min litres/min л/мин"),
        Unit("L/s", "liter / second", "л/с"),
        Unit("m³/h", "meter ** 3 / hour", "м³/ч"),
        Unit("gpm", "gallon / minute", "gal/min US_gpm"),
    ),
)
VOLTAGE = Dimension(
    "a voltage", (Unit("V", "volt", "volt volts В вольт"), Unit("V DC", "volt"), Unit("V AC", "volt"))
)
CURRENT = Dimension("a current", (Unit("A", "ampere", "amp amps ampere amperes А"),))
ANGLE = Dimension(
    "an angle", (Unit("deg", "degree", "° º degree degrees град"), Unit("rad", "radian", "рад"))
)

DIMENSIONS = (
    LENGTH,
    ROPE_LENGTH,
    MASS,
    FORCE,
    LINE_SPEED,
    ROTATIONAL_SPEED,
    TORQUE,
    TIME,
    PRESSURE,
    FLOW,
    VOLTAGE,
    CURRENT,
    ANGLE,
)
