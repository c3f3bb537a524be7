"""From a dimension record to its solid: which builder, and built only once."""

from collections.abc import Callable
from functools import singledispatch
from typing import TypeVar

import cadquery as cq

from winchcad.design.part import Shape
from winchcad.parts.memo import Memo

AnyShape = TypeVar("AnyShape", bound=Shape)


@singledispatch
def _build(shape: Shape) -> cq.Solid:
    raise TypeError(f"no builder is registered for {type(shape).__name__}")


def builder(function: Callable[[AnyShape], cq.Solid]) -> Callable[[AnyShape], cq.Solid]:
    """Register `function` as the builder of the shape that its parameter is annotated with."""
    _build.register(function)
    return function


@Memo
def solid(shape: Shape) -> cq.Solid:
    """The solid with these dimensions. Callers share it, so they must not move or mesh it in place."""
    return _build(shape)
