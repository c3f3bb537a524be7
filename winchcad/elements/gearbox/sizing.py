"""The kinds of reducer, by their name in the spec."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from winchcad.core.rules import Rules
from winchcad.elements.gearbox.request import Layout, Request, Train
from winchcad.elements.records import Load
from winchcad.errors import NoDesignError
from winchcad.reducers.planetary.sizing import train as planetary
from winchcad.reducers.strain_wave.sizing import train as strain_wave
from winchcad.reducers.worm.sizing import train as worm
from winchcad.spec import models


@dataclass(frozen=True)
class _Kind:
    layouts: Callable[[models.Reducer, Rules, Load, bool], list[Layout]]
    find: Callable[[models.Reducer, Request, Rules], Train]


_KINDS = {
    "planetary": _Kind(planetary.layouts, planetary.find_train),
    "strain_wave": _Kind(strain_wave.layouts, strain_wave.find_train),
    "worm": _Kind(worm.layouts, worm.find_train),
}


def layouts(table: models.Reducer, rules: Rules, output: Load, *, clutch: bool) -> list[Layout]:
    """`output` is roughly what it will carry."""
    return _KINDS[table.type].layouts(table, rules, output, clutch)


# A winch is sized several times over while its lengths settle, mostly with the same request.
@lru_cache(maxsize=16)
def lightest_train(table: models.Reducer, requests: tuple[Request, ...], rules: Rules) -> Train:
    trains, refusal = [], NoDesignError("No reducer has the ratio that is needed.")
    for request in requests:
        try:
            trains.append(_KINDS[table.type].find(table, request, rules))
        except NoDesignError as error:
            refusal = error
    if not trains:
        raise refusal
    return min(trains, key=lambda train: train.mass)
