"""What lets one formula serve a single gear and a table of a hundred thousand."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np

# A float, or a NumPy array that broadcasts against the other arguments. The result is an array if any
# argument is one. No union can say that without a cast at every call, hence Any.
Real: TypeAlias = Any

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def formula(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Make a formula answer impossible input with NaN, silently, and floats with plain floats.

    NaN fails every comparison, so ask `margin >= 0` for what passes, never `margin < 0` for what fails.

    >>> formula(lambda value: value**0.5)(-1.0)
    nan
    """

    @wraps(function)
    def evaluate(*arguments: Any, **keywords: Any) -> Any:
        call: Callable[..., Any] = function
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            named = {name: _to_numpy(value) for name, value in keywords.items()}
            return _to_plain(call(*map(_to_numpy, arguments), **named))

    return cast(Callable[Parameters, Result], evaluate)


def _to_numpy(value: Any) -> Any:
    """Python's own floats raise on a division by zero and turn complex under a root."""
    return np.float64(value) if type(value) in (int, float) else value


def _to_plain(value: Any) -> Any:
    if isinstance(value, tuple):
        items = map(_to_plain, value)
        return type(value)(*items) if hasattr(value, "_fields") else tuple(items)
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        return value.item()
    return value
