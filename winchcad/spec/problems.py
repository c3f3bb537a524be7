"""What is wrong with a spec, as data, and its wording."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from winchcad.errors import SpecError
from winchcad.spec.keys import Key, keys_of
from winchcad.spec.suggestions import ANY_SPEC, Scope, choice_hint, key_hint, nearest

KeyPath = tuple[str | int, ...]
Conflict = tuple[str, str]
"""A dotted key, and what is expected of it."""
_MOST_PROBLEMS, _LONGEST_VALUE = 12, 70


class Unused(NamedTuple):
    """A conflict that ends when the key is left out."""

    key: str
    reason: str


def unused(table: BaseModel, heading: str, names: Iterable[str], why: str) -> Iterator[Conflict]:
    """Refuses those of the keys that are written."""
    for name in names:
        if name in table.model_fields_set:
            yield Unused(f"{heading}.{name}".removeprefix("."), f"{why}: expected it to be left out")


@dataclass(frozen=True)
class Problem:
    """One key that is wrong, or missing if nothing was `found`."""

    path: KeyPath
    found: object
    reason: str
    unknown_in: type[BaseModel] | None = None
    """The table that has no such key. The hint waits for the outermost table, which knows all the keys."""
    unused: bool = False  # the key has no use beside the others, and may simply go


class TableError(SpecError, ValueError):
    """The problems of a table. As a `ValueError` it passes through pydantic to the table around it."""

    def __init__(self, table: type[BaseModel], problems: Sequence[Problem], scope: Scope = ANY_SPEC) -> None:
        super().__init__(table, problems, scope)
        self.table, self.problems, self.scope = table, problems, scope

    def __str__(self) -> str:
        return self.message(self.table.__name__)

    def message(self, source: str) -> str:
        """One line a problem, each starting with `source`."""
        lines = [self._line(problem) for problem in self.problems[:_MOST_PROBLEMS]]
        if len(self.problems) > _MOST_PROBLEMS:
            lines.append(f"and {len(self.problems) - _MOST_PROBLEMS} more")
        return "\n".join(printable(f"{source}: {line}") for line in lines)

    def _line(self, problem: Problem) -> str:
        # Lists count from 1, as the stages do in the assembly.
        steps = (f"[{step + 1}]" if isinstance(step, int) else f".{shorten(step)}" for step in problem.path)
        key = "".join(steps).removeprefix(".")
        reason = problem.reason
        if problem.unknown_in:
            name = str(problem.path[-1])
            reason += ": " + key_hint(name, problem.found, problem.unknown_in, self.table, self.scope)
        if problem.found is None:
            return f"{key}: {reason}" if problem.unknown_in else f"{key} is missing: {reason}"
        if isinstance(problem.found, Mapping | BaseModel):
            return f"[{key}]: {reason}"
        return f"{key} = {show(problem.found)}: {reason}"


def printable(text: str) -> str:
    """The text with control characters escaped, so that a file's content cannot drive the terminal."""
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def shorten(text: str) -> str:
    """The text, cut to what fits a message."""
    return text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…"


def show(value: object) -> str:
    """A value much as TOML writes it."""
    if isinstance(value, str | bool):
        return shorten(json.dumps(value, ensure_ascii=False))
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) > 10**_LONGEST_VALUE:
        return "a huge number"  # Python refuses to print the longest integers.
    return shorten(str(value))


def problems_of(table: type[BaseModel], data: Mapping[str, object], error: ValidationError) -> list[Problem]:
    """pydantic's complaints about `data`, reworded, and only one for each key."""
    keys = keys_of(table)
    strays = [name for name in data if name not in keys]
    problems = [Problem((name,), data[name], "unknown key", table) for name in strays]
    # A misspelt key is one mistake, not an unknown key and a missing one.
    misspelt = {nearest(name, keys) for name in strays}
    complaints = error.errors()
    for name, key in keys.items():
        details = [detail for detail in complaints if detail["loc"][:1] == (name,)]
        if details and (name in data or name not in misspelt):
            problems += _inner_problems(name, details) or [_own_problem(name, key, data.get(name), details)]
    return problems


def _causes(details: list[ErrorDetails]) -> Iterator[tuple[KeyPath, Exception]]:
    for detail in details:
        if isinstance(cause := detail.get("ctx", {}).get("error"), Exception):
            yield tuple(step for step in detail["loc"] if isinstance(step, int)), cause


def _inner_problems(name: str, details: list[ErrorDetails]) -> list[Problem]:
    return [
        replace(problem, path=(name, *index, *problem.path))
        for index, cause in _causes(details)
        if isinstance(cause, TableError)
        for problem in cause.problems
    ]


def _own_problem(name: str, key: Key, found: object, details: list[ErrorDetails]) -> Problem:
    hint = choice_hint(found, (*key.choices, *key.aliases))
    reason = next((str(cause) for _, cause in _causes(details)), f"expected {key.expectation}{hint}")
    if tuple in key.types:
        reason += ", each under a heading in double brackets"
    return Problem((name,), found, reason)
