"""What each key accepts, read from the models, for the messages and the reference."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from winchcad.spec.choices import Choice, OpenChoice
from winchcad.spec.notations import Notation
from winchcad.spec.quantities import Quantity

_BOUNDS = ("ge", "gt", "le", "min_length", "max_length")


@dataclass(frozen=True)
class Key:
    """One key of a table."""

    field: FieldInfo
    types: tuple[type, ...]
    literals: tuple[str | int, ...]
    choice: Choice | OpenChoice | None
    quantity: Quantity | None
    notation: Notation | None
    bounds: dict[str, float]

    @property
    def choices(self) -> tuple[str | int, ...]:
        return tuple(self.choice.choices()) if isinstance(self.choice, OpenChoice) else self.literals

    @property
    def aliases(self) -> dict[str, str]:
        """Other names, each with the choice that it stands for."""
        return self.choice.aliases if self.choice else {}

    @property
    def tables(self) -> tuple[type[BaseModel], ...]:
        """The tables that can stand under this key."""
        return tuple(kind for kind in self.types if issubclass(kind, BaseModel))

    @property
    def is_number(self) -> bool:
        """Whether it holds a number without a unit."""
        return self.quantity is None and (int in self.types or float in self.types)

    @property
    def expectation(self) -> str:
        """What to write, in words."""
        if self.quantity:
            return self.quantity.expectation
        also = f', also written as in "{self.notation.example}"' if self.notation else ""
        if self.choices:
            words = [f'"{choice}"' if isinstance(choice, str) else str(choice) for choice in self.choices]
            return either(words) + also
        if self.is_number:
            return ("a whole number" if int in self.types else "a number") + self._range + also
        if tuple in self.types:
            return f"a list of {self.bounds.get('min_length', 1)} to {self.bounds['max_length']} tables"
        if self.tables:
            return "a name in quotes or a table" if str in self.types else "a table"
        if bool in self.types:
            return "true or false"
        longest = self.bounds.get("max_length")
        return f"text of at most {longest} characters" if longest else "text in quotes"

    @property
    def _range(self) -> str:
        if "gt" in self.bounds:
            return f" above {self.bounds['gt']:g}, up to {self.bounds['le']:g}"
        return f" from {self.bounds['ge']:g} to {self.bounds['le']:g}" if self.bounds else ""


def either(words: list[str]) -> str:
    """The words as "a, b or c"."""
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]


@cache
def keys_of(table: type[BaseModel]) -> dict[str, Key]:
    """The keys of a table, by name."""
    return {name: _describe(field) for name, field in table.model_fields.items()}


def _describe(field: FieldInfo) -> Key:
    pieces = [*_flatten(field.annotation), *field.metadata]
    choices = tuple(piece for piece in pieces if isinstance(piece, str | int))
    types = [piece for piece in pieces if isinstance(piece, type) and piece is not NoneType]
    return Key(
        field=field,
        types=(*types, *{type(choice) for choice in choices}),
        literals=choices,
        choice=next((piece for piece in pieces if isinstance(piece, Choice | OpenChoice)), None),
        quantity=next((piece for piece in pieces if isinstance(piece, Quantity)), None),
        notation=next((piece for piece in pieces if isinstance(piece, Notation)), None),
        bounds={name: getattr(piece, name) for piece in pieces for name in _BOUNDS if hasattr(piece, name)},
    )


def _flatten(annotation: object) -> Iterator[object]:
    """Every type, literal value and marker inside an annotation."""
    origin = get_origin(annotation)
    if origin is tuple:
        yield tuple
    if origin in (Annotated, Literal, Union, UnionType, tuple):
        for argument in get_args(annotation):
            yield from _flatten(argument)
    elif isinstance(annotation, FieldInfo):
        yield from annotation.metadata
    else:
        yield annotation
