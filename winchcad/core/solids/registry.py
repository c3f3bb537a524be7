"""From a dimension record to its solid: which builder, and built only once."""

from collections.abc import Callable
from functools import singledispatch
from typing import TypeVar

from OCP.TopoDS import TopoDS_Shape

from winchcad.core.forms import Machined
from winchcad.core.part import Shape
from winchcad.core.solids.machining import form_solid
from winchcad.core.solids.memo import Memo
from winchcad.core.solids.topology import only_solid

AnyShape = TypeVar("AnyShape", bound=Shape)


@singledispatch
def _build(shape: Shape) -> TopoDS_Shape:
    raise TypeError(f"no builder is registered for {type(shape).__name__}")


_build.register(Machined, form_solid)


def builder(function: Callable[[AnyShape], TopoDS_Shape]) -> Callable[[AnyShape], TopoDS_Shape]:
    """Register `function` as the builder of the shape that its parameter is annotated with."""
    _build.register(function)
    return function


@Memo
def solid(shape: Shape) -> TopoDS_Shape:
    """The solid with these dimensions. Callers share it, so they must not move or mesh it in place."""
    return only_solid(_build(shape))
