"""What several test files need: the examples, and ways to vary and measure them."""

import copy
from functools import cache
from pathlib import Path

import winchcad
from winchcad.api import machine_of
from winchcad.spec.reader import dump, parse

ROOT = Path(__file__).resolve().parents[1]


def example_path(name):
    return next(
        path
        for folder in ("assemblies", "parts", "tests/specs")
        for path in (ROOT / folder).glob(f"{name}.toml")
    )


def tables(name):
    return dump(winchcad.load(example_path(name)))


@cache
def example(name):
    return winchcad.size(winchcad.load(example_path(name)))


def varied(base, changes):
    """`changes` maps dotted keys to values; None takes a key away, and a number counts in a list."""
    result = copy.deepcopy(base)
    for dotted, value in changes.items():
        *path, key = dotted.split(".")
        table = result
        for step in path:
            table = table[int(step)] if step.isdigit() else table.setdefault(step, {})
        if value is None:
            table.pop(key, None)
        else:
            table[key] = copy.deepcopy(value)
    return result


def sized(base, **changes):
    """Write a dot in a key as two underscores."""
    return winchcad.size(
        parse(varied(base, {key.replace("__", "."): value for key, value in changes.items()}))
    )


def check(design, id):
    return next(check for check in design.checks if check.id == id)


def failed(design):
    return {check.id for check in design.checks if not check.ok}


def reducer_of(*stages, torque="5 N m", output="carrier"):
    duty = {"torque": torque, "input_speed": "500 rpm", "life": "10 h"}
    return winchcad.size(parse({"duty": duty, "reducer": {"output": output, "stages": list(stages)}}))


def placed(design):
    return {placement.path: placement for placement in machine_of(design).placements}
