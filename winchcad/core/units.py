"""The units that figures are shown in. Every record stays metric."""

import re
from enum import Enum

from winchcad.core.check import Check, figure
from winchcad.formulas.units import factor

# The customary unit for each metric one.
_CUSTOMARY = {
    **{"µm": "in", "mm": "in", "m": "ft", "1/mm": "1/in", "mm²": "in²", "mm³": "in³", "mm⁴": "in⁴"},
    **{"mm/min": "in/min", "m/min": "ft/min", "m/s": "ft/min", "m/s²": "ft/s²"},
    **{"N": "lbf", "kN": "lbf", "N/mm": "lbf/in", "N·m": "lbf·ft", "N·m/mm³": "lbf·ft/in³"},
    **{"MPa": "psi", "√MPa": "√psi", "MPa·m/s": "psi·ft/min"},
    **{"g": "oz", "kg": "lb", "L": "qt", "L/min": "gal/min", "kW": "hp", "J/(kg·K)": "J/(lb·K)"},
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
        return value / factor(_CUSTOMARY[unit], unit), _CUSTOMARY[unit]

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
