"""The units that users of winches write, and their conversion."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache

from winchcad.formulas.units import factor


@dataclass(frozen=True)
class Unit:
    """A unit: the symbol shown to users and its other spellings."""

    symbol: str
    spellings: str = ""
    stands_for: str = ""
    """The symbol under which `factor` knows its size, if that is not its own."""
    inverse: bool = False
    """Whether the figure counts how many go into one `stands_for`, as a diametral pitch does."""

    def folded(self, mark: str) -> set[str]:
        """All its spellings, as `fold` gives them."""
        return _folded((self.symbol, *self.spellings.split()), mark)


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity. The program holds it in the first of its units."""

    noun: str
    units: tuple[Unit, ...]
    notations: tuple[tuple[str, str], ...] = ()
    """Patterns for what is not a number and then its unit, each with the same in that order."""

    def in_order(self, text: str) -> str:
        """`text` with its number first."""
        for pattern, template in self.notations:
            if match := re.fullmatch(pattern, text, re.IGNORECASE):
                return match.expand(template)
        return text

    def find(self, text: str) -> Unit | None:
        """The unit that `text` spells. Letter case can be ignored because the dimension is known."""
        if text.startswith("MN"):  # the one place where case matters: mega is not milli
            return None
        # The marks of multiplication count only where they must: "кг·см" is a hundredth of "кгс·м".
        for mark in ("", "·"):
            found = [unit for unit in self.units if fold(text, mark) in unit.folded(mark)]
            if len(found) == 1:
                return found[0]
        return None

    def convert(self, number: float, unit: Unit) -> float:
        """`number` of `unit`, in the inner unit."""
        source, inner = unit.stands_for or unit.symbol, self.units[0].symbol
        if source == inner:
            return number
        if unit.inverse:
            number = 1 / number if number else math.inf
        # Rounding drops the float noise by which "2 cm" would differ from "20 mm".
        return float(f"{number * factor(source, inner):.13g}")


def fold(spelling: str, mark: str = "") -> str:
    """A unit's spelling without letter case, and with `mark` for its spaces and marks of multiplication."""
    text = spelling.casefold().replace(" per ", "/").replace("⁻¹", "-1").replace("²", "2").replace("³", "3")
    return re.sub(r"(?:[ .·⋅•*×^_]|-(?!1))+", mark, text).strip(mark)


@cache
def _folded(spellings: tuple[str, ...], mark: str) -> set[str]:
    return {fold(spelling, mark) for spelling in spellings}


_MILLIMETRE = Unit("mm", "millimeter millimeters millimetre millimetres мм")
_CENTIMETRE = Unit("cm", "centimeter centimeters centimetre centimetres см")
_METRE = Unit("m", "meter meters metre metres м метр метра метров")
_INCH = Unit("in", "inch inches \" ″ ” ''")
_FOOT = Unit("ft", "foot feet ' ′")
_MASSES = (
    Unit("kg", "kgs kilogram kilograms кг"),
    Unit("t", "tonne tonnes metric_ton metric_tons т тонна тонны тонн"),
    Unit("lb", "lbs pound pounds"),
    Unit("short ton", "short_tons US_ton US_tons"),
    Unit("long ton", "long_tons"),
)
_WEIGHTS = {"kg": "kgf", "t": "tf", "lb": "lbf", "short ton": "short ton-force", "long ton": "long ton-force"}

LENGTH = Dimension("a length", (_MILLIMETRE, _CENTIMETRE, _METRE, _INCH, _FOOT), ((r"[Ø⌀∅] ?(.+)", r"\1"),))
MODULE = Dimension(
    "a module",
    (*LENGTH.units, Unit("DP", "P pitch diametral_pitch", stands_for="in", inverse=True)),
    (
        (r"(?:DP|D\.P\.)[ =]*([\d.,]+)", r"\1 DP"),
        (r"(?:m|м|mod|module?|модуль)[ =]*([\d.,]+(?: ?mm)?)", r"\1"),
        # Shops print "0.5M". No module is a tenth of a metre, so only "0.002 m" and its like are lengths.
        (r"(?!0?[.,]0)([\d.,]+) ?(?:m|mod|module)", r"\1"),
    ),
)
ROPE_LENGTH = Dimension(
    "a length", (_METRE, _MILLIMETRE, _CENTIMETRE, _INCH, _FOOT, Unit("yd", "yard yards"))
)
MASS = Dimension("a mass", _MASSES)
FORCE = Dimension(
    "a force",
    (
        Unit("N", "newton newtons Н"),
        Unit("kN", "kilonewton kilonewtons кН"),
        Unit("daN", "даН"),
        Unit("kgf", "kp кгс"),
        Unit("tf", "тс"),
        Unit("lbf"),
        *(replace(mass, stands_for=_WEIGHTS[mass.symbol]) for mass in _MASSES),
    ),
)
LINE_SPEED = Dimension(
    "a speed",
    (
        Unit("m/min", "mpm m/minute meters/minute metres/minute м/мин"),
        Unit("m/s", "m/sec meters/second metres/second м/с м/сек"),
        Unit("mm/s", "mm/sec мм/с"),
        Unit("cm/s", "cm/sec см/с"),
        Unit("mm/min", "мм/мин"),
        Unit("ft/min", "fpm ft/minute feet/min feet/minute"),
        Unit("ft/s", "fps ft/sec feet/sec feet/second"),
        Unit("in/s", 'ips in/sec inch/s inch/sec inch/second inches/s inches/sec inches/second "/s "/sec'),
        Unit("in/min", 'ipm inch/min inch/minute inches/min inches/minute "/min'),
    ),
)
ROTATIONAL_SPEED = Dimension(
    "a speed of rotation",
    (
        Unit("rpm", "r/min rev/min 1/min /min min⁻¹ U/min об/мин мин⁻¹"),
        Unit("rev/s", "rps об/с"),
        Unit("rad/s", "рад/с"),
    ),
)
# Shops often print a torque with a slash, as in "kg/cm". Under a torque's key it can mean nothing else.
TORQUE = Dimension(
    "a torque",
    (
        Unit("N·m", "newton·meter newton·meters newton·metre newton·metres Н·м"),
        Unit("kN·m", "кН·м"),
        Unit("daN·m"),
        Unit("N·cm", "N/cm Н·см"),
        Unit("N·mm", "Н·мм"),
        Unit("mN·m"),
        Unit("kgf·m", "kg·m кгс·м кг·м"),
        Unit("kgf·cm", "kg·cm kg/cm kgf/cm cm·kg кгс·см кг·см кг/см"),
        Unit("gf·cm", "g·cm гс·см г·см"),
        Unit("lbf·ft", "lb·ft lbs·ft ft·lb ft·lbs ft·lbf ft/lb ft/lbs lb/ft foot·pounds pound·feet"),
        Unit("lbf·in", "lb·in lbs·in in·lb in·lbs in·lbf in/lb in/lbs lb/in inch·pounds pound·inches"),
        Unit("ozf·in", "oz·in oz·inch in·oz in·ozf oz/in in/oz ounce·inch ounce·inches inch·ounces"),
    ),
)
POWER = Dimension(
    "a power",
    (
        Unit("W", "watt watts Вт"),
        Unit("kW", "kilowatt kilowatts кВт"),
        Unit("hp", "bhp horsepower"),
        Unit("PS", "CV л.с."),
    ),
)
TIME = Dimension(
    "a running time",
    (Unit("h", "hr hrs hour hours ч час часа часов"), Unit("min", "minute minutes мин")),
)
PRESSURE = Dimension(
    "a pressure",
    (
        Unit("MPa", "N/mm² МПа Н/мм²"),
        Unit("kPa", "кПа"),
        Unit("bar", "bars бар"),
        Unit("psi"),
        Unit("kgf/cm²", "kg/cm² кгс/см²"),
    ),
)
FLOW = Dimension(
    "a flow",
    (
        Unit("L/min", "lpm liters/min litres/min л/мин"),
        Unit("L/s", "л/с"),
        Unit("m³/h", "м³/ч"),
        Unit("gpm", "gal/min US_gpm", stands_for="gal/min"),
    ),
)
VOLTAGE = Dimension(
    "a voltage",
    (
        Unit("V", "volt volts В вольт"),
        Unit("V DC", "volt_DC volts_DC V= V⎓", stands_for="V"),
        Unit("V AC", "volt_AC volts_AC V~", stands_for="V"),
    ),
    ((r"([AD]C) ?([\d.,]+) ?V", r"\2 V \1"),),
)
CURRENT = Dimension("a current", (Unit("A", "amp amps ampere amperes А"),))
ANGLE = Dimension("an angle", (Unit("deg", "° º degree degrees град"), Unit("rad", "рад")))

DIMENSIONS = (
    LENGTH,
    ROPE_LENGTH,
    MODULE,
    MASS,
    FORCE,
    LINE_SPEED,
    ROTATIONAL_SPEED,
    TORQUE,
    POWER,
    TIME,
    PRESSURE,
    FLOW,
    VOLTAGE,
    CURRENT,
    ANGLE,
)
