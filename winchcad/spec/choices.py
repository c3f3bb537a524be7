"""A choice among words, and the other names that data sheets and winchcad's own output give each one."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import get_args

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

from winchcad.spec.numerals import tidy

_LONGEST_NAME = 200
# "М4" and "6х36" typed on a Russian keyboard look the same as the Latin ones.
_LOOKALIKES = str.maketrans({"м": "m", "х": "x", "×": "x", "*": "x"})


def squeeze(text: str) -> str:
    """A name without letter case, word separators, and the star that marks a generic figure."""
    folded = tidy(text[:_LONGEST_NAME]).removesuffix("*").casefold()
    return re.sub("[ _,+-]", "", folded.replace("гост", "gost").translate(_LOOKALIKES))


def match_choice(value: object, choices: Iterable[str]) -> object:
    """The choice that `value` spells in any letter case and with any word separator, else `value`."""
    if not isinstance(value, str):
        return value
    return next((choice for choice in choices if squeeze(choice) == squeeze(value)), value)


class Choice:
    """Marks a `Literal` of words that may be written in any case, with spaces or hyphens for underscores."""

    def __init__(self, other_names: Mapping[str, Iterable[str]] | None = None) -> None:
        self.aliases = {name: choice for choice, names in (other_names or {}).items() for name in names}

    def read(self, value: object, choices: Iterable[str]) -> object:
        """The choice that `value` names, else `value`."""
        names = {choice: choice for choice in choices} | self.aliases
        name = match_choice(value, names)
        return names.get(name, name) if isinstance(name, str) else name

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        choices = get_args(source)
        return core_schema.no_info_before_validator_function(
            lambda value: self.read(value, choices), handler(source)
        )


@dataclass(frozen=True)
class OpenChoice:
    """Marks a `str` as a `Choice` among the rows of a table, which may grow after the models are built."""

    choices: Callable[[], Iterable[str]]
    other_names: Callable[[str], Iterable[str]]

    @property
    def aliases(self) -> dict[str, str]:
        return {name: choice for choice in self.choices() for name in self.other_names(choice)}

    def _read(self, value: object) -> object:
        choices = tuple(self.choices())
        # The other names cost an import each, so they are looked up only if they are needed.
        if value not in choices:
            value = Choice({choice: self.other_names(choice) for choice in choices}).read(value, choices)
        if value not in choices:
            # A `ValueError` would be shown as it is, in place of the choices and the nearest one.
            raise PydanticCustomError("choice", "not among the choices")
        return value

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self._read, handler(source))

    def __get_pydantic_json_schema__(self, _schema: CoreSchema, _handler: object) -> dict[str, object]:
        return {"enum": list(self.choices()), "type": "string"}
