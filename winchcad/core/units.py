"""The units that figures are shown in. Every record stays metric."""

import re
from enum import Enum

from winchcad.core.check import Check, figure

_INCH, _FOOT, _POUND, _POUND_FORCE = 25.4, 0.3048, 0.45359237, 4.4482216152605
_PSI = _POUND_FORCE / _INCH**2
# The customary unit for each metric one, and its size in that.
_CUSTOMARY = {
    "N": ("lbf", _POUND_FORCE),
    "kN": ("lbf", _POUND_FORCE / 1000),
    "N·m": ("lbf·ft", _POUND_FORCE * _FOOT),
    "N/mm": ("lbf/in", _POUND_FORCE / _INCH),
    "N·m/mm³": ("lbf·ft/in³", _POUND_FORCE * _FOOT / _INCH**3),
    "mm": ("in", _INCH),
    "mm²": ("in²", _INCH**2),
    "mm³": ("in³", _INCH**3),
    "mm⁴": ("in⁴", _INCH**4),
    "1/mm": ("1/in", 1 / _INCH),
    "µm": ("in", 1000 * _INCH),
    "m": ("ft", _FOOT),
    "m/min": ("ft/min", _FOOT),
    "mm/min": ("in/min", _INCH),
    "m/s": ("ft/min", _FOOT / 60),
    "m/s²": ("ft/s²", _FOOT),
    "MPa": ("psi", _PSI),
    "√MPa": ("√psi", _PSI**0.5),
    "MPa·m/s": ("psi·ft/min", _PSI * _FOOT / 60),
    "kg": ("lb", _POUND),
    "g": ("oz", 1000 * _POUND / 16),
    "L": ("qt", 0.946352946),
    "L/min": ("gal/min", 3.785411784),
    "kW": ("hp", 0.55 * _POUND_FORCE * _FOOT),
    "J/(kg·K)": ("J/(lb·K)", 1 / _POUND),
}
_NUMBER = r"\d+(?:\.\d+)?"
_IN_PROSE = re.compile(
    rf"(?:(?<=Ø)|(?<![\w.×]))({_NUMBER}(?: × {_NUMBER})*) "
    r"(N·m|kN|N|mm²|mm|m/min|m/s|m|MPa|kg|L/min|L)(?![\w/·²³])"
)


class Units(Enum):
    SI = "si"
    US = "us"

    def convert(self, value: float, unit: str) -> tuple[float, str]:
        if self is Units.SI or unit not in _CUSTOMARY:
            return value, unit
        name, size = _CUSTOMARY[unit]
        return value / size, name

    def show(self, value: float, unit: str) -> str:
        value, unit = self.convert(value, unit)
        return f"{figure(value)} {unit}".rstrip()

    def size(self, unit: str, *values: float) -> str:
        """Dimensions and settings, which are round in their own unit and need more digits in another."""
        converted = [self.convert(value, unit) for value in values]
        texts = (f"{value:g}" if self is Units.SI else f"{float(f'{value:.4g}'):g}" for value, _ in converted)
        return f"{' × '.join(texts)} {converted[0][1]}".rstrip()

    def force(self, force: float) -> str:
        return self.show(force / 1000, "kN") if force >= 1000 else self.show(force, "N")

    def prose(self, text: str) -> str:
        """Metric figures stay beside their equivalents: they are rounded already, and some name a size."""

        def both(found: re.Match[str]) -> str:
            converted = [self.convert(float(each), found[2]) for each in found[1].split(" × ")]
            rounded = (figure(float(f"{value:.3g}")) for value, _ in converted)
            return f"{found[0]} [{' × '.join(rounded)} {converted[0][1]}]"

        return text if self is Units.SI else _IN_PROSE.sub(both, text)

    def check(self, check: Check) -> str:
        unit = check.criterion.unit
        return check.worded(self.show(check.value, unit), self.show(check.limit, unit))
