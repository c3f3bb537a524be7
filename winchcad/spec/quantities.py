"""A quantity: one number and one unit, within limits."""

import re
from dataclasses import dataclass
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from winchcad.spec.numerals import AmbiguousNumberError, read_number, tidy, write_number
from winchcad.spec.units import DIMENSIONS, FORCE, MASS, Dimension, Unit, fold

_LONGEST_TEXT = 60
# The "1" of "1500 1/min" belongs to the unit.
_NUMBER_AND_UNIT = re.compile(
    r"([+-]?[\d.,](?:[\d.,'_ /-]*?\d)??(?:[eE][+-]?\d+)?\.?) ?(1/min|[^\d.,][^\d]*[123]?)?"
)
# Those who write these units put commas between thousands, and never before decimals.
_COMMA_GROUPS = {"lb", "lbf", "psi", "ft", "lbf·ft", "lbf·in"}
# Values in these run into thousands, which much of Europe writes as "2.000".
_DOT_MAY_GROUP = {"N", "daN", "kg", "kgf", "rpm", "h", "N·m"}
_LOWEST_MAINS, _LOWEST_THREE_PHASE = 100, 380


@dataclass(frozen=True)
class Quantity:
    """Marks a float that is written with a unit and held in its dimension's inner unit."""

    dimension: Dimension
    least: float
    most: float
    examples: tuple[str, ...]
    bare: bool = False
    """Whether a number alone is taken in the inner unit."""

    @property
    def symbol(self) -> str:
        """The inner unit."""
        return self.dimension.units[0].symbol

    @property
    def limits(self) -> str:
        """The accepted range, in words."""
        least, most = (f"{limit:,.10g}".replace(",", " ") for limit in (self.least, self.most))
        return f"{least} to {most} {self.symbol}"

    @property
    def expectation(self) -> str:
        """What to write, in words."""
        bare = f"a number of {self.symbol}, or " if self.bare else ""
        return f'{bare}{self.dimension.noun} with its unit, such as "{self.examples[0]}"'

    def read(self, value: object) -> float:
        """The value in the inner unit. The text of a `ValueError` says what is expected instead."""
        number, unit = self._split(value)
        # Huge integers and NaN are stopped before they reach the conversion.
        inner = self.dimension.convert(float(number), unit) if abs(number) < 1e100 else float("nan")
        if not self.least <= inner <= self.most:
            raise ValueError(f"expected {self.dimension.noun} from {self.limits}")
        if (unit.symbol == "V AC" and inner < _LOWEST_MAINS) or (
            unit.symbol == "V DC" and inner >= _LOWEST_THREE_PHASE
        ):
            raise ValueError('expected a battery\'s DC, such as "24 V DC", or mains, such as "400 V AC"')
        return inner + 0.0  # Turns -0.0 into 0.0.

    def write(self, value: float) -> str:
        """Text that reads back as exactly `value`."""
        return f"{write_number(value)} {self.symbol}"

    def _split(self, value: object) -> tuple[float, Unit]:
        if isinstance(value, int | float) and not isinstance(value, bool):
            return value, self._unit("", f"{value:g}" if 0 < value < 1e100 else "")
        short_text = isinstance(value, str) and len(value) <= _LONGEST_TEXT
        match = _NUMBER_AND_UNIT.fullmatch(tidy(str(value))) if short_text else None
        if not match:
            raise ValueError(f"expected {self.expectation}")
        digits = match[1]
        unit = self._unit(match[2] or "", digits)
        try:
            number = read_number(
                digits, comma_groups=unit.symbol in _COMMA_GROUPS, dot_may_group=unit.symbol in _DOT_MAY_GROUP
            )
        except AmbiguousNumberError as error:
            readings = " or ".join(f'"{write_number(reading)} {unit.symbol}"' for reading in error.readings)
            raise ValueError(f"this can be read in two ways: expected {readings}") from None
        # Fractions are for inches and tons. "12/24 V" is not half a volt.
        if number is None or ("/" in digits and unit.symbol.startswith("V")):
            raise ValueError(f"expected {self.expectation}")
        return number, unit

    def _unit(self, text: str, digits: str) -> Unit:
        if not text and self.bare:
            return self.dimension.units[0]
        if text and (unit := self.dimension.find(text)):
            return unit
        if fold(text) in ("ton", "tons") and self.dimension in (FORCE, MASS):
            raise ValueError(
                f'a ton can be read in two ways: expected "{digits} t" (metric, 1000 kg each) '
                f'or "{digits} short ton" (US, 2000 lb or 907 kg each)'
            )
        symbols = ", ".join(unit.symbol for unit in self.dimension.units)
        wanted = f'expected {self.dimension.noun} such as "{self.examples[0]}" (units: {symbols})'
        if not text:
            raise ValueError(f"the unit is missing: {wanted}")
        other = next((dimension for dimension in DIMENSIONS if dimension.find(text)), None)
        raise ValueError(f"that is {other.noun}: {wanted}" if other else f"the unit is unknown: {wanted}")

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(self.write, when_used="json")
        return core_schema.no_info_before_validator_function(self.read, handler(source), serialization=writer)

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        examples = list(self.examples)
        if self.bare:
            limits = {"minimum": self.least, "maximum": self.most}
            return {"type": ["number", "string"], **limits, "examples": examples}
        return {"type": "string", "examples": examples}
