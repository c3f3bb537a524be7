"""Figures as the report writes them: with enough digits to work a formula through by hand."""

import math

from winchcad.core.units import Units

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 4) -> str:
    """That many significant digits, or all those before the point."""
    sign, size = "−" if value < 0 else "", abs(value)
    if not math.isfinite(size):
        return f"{sign}∞"
    if size and not 1e-4 <= size < 1e7:
        mantissa, exponent = f"{size:.{digits - 1}e}".split("e")
        return f"{sign}{float(mantissa):g}×10{str(int(exponent)).translate(_RAISED)}"
    return sign + (f"{size:.0f}" if size >= 10 ** (digits - 1) else f"{size:.{digits}g}")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def measure(value: float, unit: str, units: Units) -> tuple[str, str]:
    """The figure and its unit. A length gets one digit more: a thin wall is the difference of two."""
    converted, name = units.convert(value, unit)
    return number(converted, 5 if unit == "mm" else 4), name


def quantity(value: float, unit: str, units: Units) -> str:
    converted, name = units.convert(value, unit)
    space = "" if name in ("", "°") else "\N{NO-BREAK SPACE}"
    return f"{number(converted)}{space}{name}"
