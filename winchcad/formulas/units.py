"""The size of every unit that is read, shown or worked with. A test holds those of a spec against pint."""

import math
from fractions import Fraction

# Exact by definition, and kept as fractions so that a conversion is rounded only once.
_M, _INCH, _FOOT = Fraction(1000), Fraction("25.4"), Fraction("304.8")
_MINUTE, _HOUR = Fraction(60), Fraction(3600)
_KG, _POUND, _GRAVITY = Fraction("0.001"), Fraction("0.00045359237"), Fraction("9806.65")
_KGF, _LBF = _KG * _GRAVITY, _POUND * _GRAVITY
_PSI, _LITRE, _GALLON = _LBF / _INCH**2, Fraction(10**6), 231 * _INCH**3

# In newtons, millimetres, seconds, amperes, kelvins and radians, which makes the tonne the unit of mass.
# A speed of rotation counts turns.
_SIZES: dict[str, Fraction | float] = {
    **{"": 1, "%": Fraction(1, 100), "rad": 1, "deg": math.pi / 180, "°": math.pi / 180},
    **{"µm": 1 / _M, "mm": 1, "cm": 10, "m": _M, "in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT},
    **{"1/mm": 1, "mm²": 1, "mm³": 1, "mm⁴": 1, "L": _LITRE},
    **{"1/in": 1 / _INCH, "in²": _INCH**2, "in³": _INCH**3, "in⁴": _INCH**4, "qt": _GALLON / 4},
    **{"s": 1, "min": _MINUTE, "h": _HOUR, "rev/s": 1, "rpm": 1 / _MINUTE, "rad/s": 1 / math.tau},
    **{"mm/s": 1, "cm/s": 10, "m/s": _M, "mm/min": 1 / _MINUTE, "m/min": _M / _MINUTE, "m/s²": _M},
    **{"in/s": _INCH, "ft/s": _FOOT, "in/min": _INCH / _MINUTE, "ft/min": _FOOT / _MINUTE, "ft/s²": _FOOT},
    **{"L/s": _LITRE, "L/min": _LITRE / _MINUTE, "m³/h": _M**3 / _HOUR, "gal/min": _GALLON / _MINUTE},
    **{"g": _KG / 1000, "kg": _KG, "t": 1},
    **{"oz": _POUND / 16, "lb": _POUND, "short ton": 2000 * _POUND, "long ton": 2240 * _POUND},
    **{"N": 1, "daN": 10, "kN": 1000, "kgf": _KGF, "tf": _GRAVITY, "N/mm": 1},
    **{"lbf": _LBF, "short ton-force": 2000 * _LBF, "long ton-force": 2240 * _LBF, "lbf/in": _LBF / _INCH},
    **{"N·mm": 1, "mN·m": 1, "N·cm": 10, "N·m": _M, "daN·m": 10 * _M, "kN·m": 1000 * _M},
    **{"gf·cm": _KGF / 100, "kgf·cm": 10 * _KGF, "kgf·m": _KGF * _M},
    **{"ozf·in": _LBF * _INCH / 16, "lbf·in": _LBF * _INCH, "lbf·ft": _LBF * _FOOT},
    **{"kPa": Fraction(1, 1000), "bar": Fraction(1, 10), "MPa": 1, "kgf/cm²": _KGF / 100, "psi": _PSI},
    **{"√MPa": 1, "MPa·m/s": _M, "N·m/mm³": _M},
    **{"√psi": math.sqrt(_PSI), "psi·ft/min": _PSI * _FOOT / _MINUTE, "lbf·ft/in³": _LBF * _FOOT / _INCH**3},
    **{"W": _M, "kW": 1000 * _M, "hp": 550 * _LBF * _FOOT, "PS": 75 * _KGF * _M},
    **{"K": 1, "J/K": _M, "W/K": _M, "J/(kg·K)": _M / _KG, "J/(lb·K)": _M / _POUND},
    **{"A": 1, "V": _M, "T": 1 / _M, "N/A²": 1},
}


def factor(source: str, target: str = "") -> float:
    """How many `target` make one `source`; with no target, its coherent size. An unknown unit is an error.

    >>> factor("ft", "m"), factor("N·m")
    (0.3048, 1000.0)
    """
    return float(_SIZES[source] / _SIZES[target])


GRAVITY = factor("kgf", "N")  # m/s², the standard one
