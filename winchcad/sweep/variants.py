"""Every combination of the axes, and the spec that each one stands for."""

import copy
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from winchcad.errors import SpecError
from winchcad.spec.models import Spec
from winchcad.spec.names import LONGEST_NAME, name_from_stem
from winchcad.spec.problems import KeyPath, Problem, TableError
from winchcad.sweep.axes import AUTO, STAGES, Axis, key_of

_LONGEST_LABEL = 56  # which leaves the spec's own name some room in a variant's
# Two ways to state one thing. Whichever is varied takes the other's place.
_REPLACES: dict[KeyPath, KeyPath] = {
    ("duty", "pull"): ("duty", "vehicle_mass"),
    ("duty", "vehicle_mass"): ("duty", "pull"),
    ("drive", "motor", "power"): ("drive", "motor", "torque"),
    ("drive", "motor", "torque"): ("drive", "motor", "power"),
}


@dataclass(frozen=True)
class Setting:
    path: KeyPath
    value: str
    compared: bool  # it is one of several, so a variant that cannot have it is invalid


@dataclass(frozen=True)
class Variant:
    number: int  # from 1
    label: str  # names its folder, and stays the same when a list grows
    settings: tuple[Setting, ...]

    @property
    def values(self) -> tuple[str, ...]:
        return tuple(setting.value for setting in self.settings)


def count(axes: tuple[Axis, ...]) -> int:
    return math.prod(len(axis.values) for axis in axes)


def variants(axes: tuple[Axis, ...]) -> Iterator[Variant]:
    """The last axis changes fastest."""
    choices = (
        [
            (label, Setting(axis.path, value, len(axis.values) > 1))
            for label, value in zip(axis.labels(), axis.values, strict=True)
        ]
        for axis in axes
    )
    for number, chosen in enumerate(product(*choices), 1):
        label = "_".join(label for label, _ in chosen)
        if len(label.encode()) > _LONGEST_LABEL:
            label = f"{label.encode()[: _LONGEST_LABEL - 10].decode(errors='ignore')}~{number}"
        yield Variant(number, label, tuple(setting for _, setting in chosen))


def spec_of(base: Mapping[str, Any], variant: Variant) -> tuple[Spec, list[str]]:
    """Its spec, and the keys that it had to leave out.

    A spec refuses a key that it would not use, such as a worm's `starts` in a planetary winch. Without
    leaving those out, no spec that pins one could be compared with another type.
    """
    tables, left_out = copy.deepcopy(dict(base)), []
    own_name = tables["name"][: LONGEST_NAME - len(variant.label) - 1]
    tables["name"] = name_from_stem(f"{own_name}-{variant.label}")
    # A table before its keys, so that the number of stages does not undo what is said of one.
    settings = sorted(variant.settings, key=lambda setting: len(setting.path))
    for setting in settings:
        other = _REPLACES.get(setting.path)
        stated = setting.value.casefold() != AUTO
        if other and stated and all(each.path != other for each in settings) and _remove(tables, other):
            left_out.append(key_of(other))
        _set(tables, setting)
    compared = [setting.path for setting in settings if setting.compared]
    while True:
        try:
            return Spec(**tables), left_out
        except TableError as error:
            unused = [problem.path for problem in error.problems if _may_go(problem, compared)]
            removed = [key_of(path) for path in unused if _remove(tables, path)]
            if not removed:
                lines = (line.removeprefix(": ") for line in error.message("").splitlines())
                raise SpecError(". ".join(lines)) from None
            left_out += removed


def _may_go(problem: Problem, compared: list[KeyPath]) -> bool:
    return problem.unused and not any(path[: len(problem.path)] == problem.path for path in compared)


def _set(tables: dict[str, Any], setting: Setting) -> None:
    if setting.value.casefold() == AUTO:
        _remove(tables, setting.path)
        return
    table: Any = tables
    for step, following in zip(setting.path, setting.path[1:], strict=False):
        if isinstance(step, int):
            if step >= len(table):
                raise SpecError(
                    f"{key_of(setting.path)}: there is no such stage: expected their number to be stated, "
                    "as in --vary reducer.stages=3"
                )
        elif not isinstance(table.get(step), dict | list):
            table[step] = [] if isinstance(following, int) else {}
        table = table[step]
    table[setting.path[-1]] = _stages(table, setting.value) if setting.path == STAGES else setting.value


def _stages(reducer: Mapping[str, Any], number: str) -> list[dict[str, Any]]:
    """That many, keeping what the spec pins in the first of them."""
    if not (number.isdecimal() and len(number) == 1 and int(number)):
        raise SpecError(f'reducer.stages = "{number}": expected the number of stages')
    pinned = reducer.get("stages", [])
    return [pinned[index] if index < len(pinned) else {} for index in range(int(number))]


def _remove(tables: dict[str, Any], path: KeyPath) -> bool:
    table: Any = tables
    try:
        for step in path[:-1]:
            table = table[step]
        del table[path[-1]]
    except (LookupError, TypeError):
        return False
    return True
