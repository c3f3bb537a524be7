"""A cache by shape, which can also be handed what another process has worked out."""

from collections.abc import Callable
from typing import Generic, TypeVar

from winchcad.core.part import Shape

Value = TypeVar("Value")
# Bounded, because a watch loop meets new dimensions at every save and may run for hours.
_MOST = 512


class Memo(Generic[Value]):
    def __init__(self, function: Callable[[Shape], Value]) -> None:
        self._function, self.__doc__ = function, function.__doc__
        self._values: dict[Shape, Value] = {}  # the last used is last

    def __call__(self, shape: Shape) -> Value:
        value = self._values.pop(shape, None)
        return self.keep(shape, self._function(shape) if value is None else value)

    def __contains__(self, shape: Shape) -> bool:
        return shape in self._values

    def keep(self, shape: Shape, value: Value) -> Value:
        self._values[shape] = value
        if len(self._values) > _MOST:
            del self._values[next(iter(self._values))]
        return value
