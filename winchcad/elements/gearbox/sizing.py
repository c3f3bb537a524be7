"""Chooses among the ways in which a kind of reducer can be built."""

from functools import lru_cache

from winchcad.core.kind import ReducerKind
from winchcad.core.rules import Rules
from winchcad.elements.gearbox.request import Request, Train
from winchcad.errors import NoDesignError
from winchcad.spec import models


# A winch is sized several times over while its lengths settle, mostly with the same request.
@lru_cache(maxsize=16)
def lightest_train(
    kind: ReducerKind, table: models.Reducer, requests: tuple[Request, ...], rules: Rules
) -> Train:
    trains, refusal = [], NoDesignError("No reducer has the ratio that is needed.")
    for request in requests:
        try:
            trains.append(kind.sizing.find_train(table, request, rules))
        except NoDesignError as error:
            refusal = error
    if not trains:
        raise refusal
    return min(trains, key=lambda train: train.ranking)
