"""Each kind of reducer behind the same few functions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from winchcad.core.machine import Placement
from winchcad.core.part import Shape, Supply
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Reducer, Spindle
from winchcad.reducers.planetary.assembly import gearbox
from winchcad.reducers.planetary.record import PlanetaryReducer
from winchcad.reducers.strain_wave.assembly import gearbox as strain_wave
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.strain_wave.shapes.gearbox import input_shaft
from winchcad.reducers.worm import assembly as worm
from winchcad.reducers.worm.record import WormReducer


@dataclass(frozen=True)
class Kind:
    """Each function takes that kind's own record first."""

    placements: Callable[[Any, float, Spindle | None], Iterator[Placement]]
    input_shaft: Callable[[Any, Spindle], tuple[Shape, float]]
    supplies: Callable[[Any], tuple[Supply, ...]]


@dataclass(frozen=True)
class CrossedKind:
    """One that is driven from the side, by an input shaft of its own."""

    placements: Callable[[Any, DriveEnd], Iterator[Placement]]
    face: str  # the part that the drive is bolted to
    supplies: Callable[[Any], tuple[Supply, ...]]


_CROSSED_KINDS: dict[type[Reducer], CrossedKind] = {
    WormReducer: CrossedKind(worm.winch_gearbox, worm.HOUSING, worm.supplies)
}
_KINDS: dict[type[Reducer], Kind] = {
    PlanetaryReducer: Kind(gearbox.gearbox, gearbox.input_shaft, gearbox.supplies),
    WaveReducer: Kind(strain_wave.gearbox, input_shaft, strain_wave.supplies),
}


def crossed_kind_of(reducer: Reducer) -> CrossedKind:
    return _CROSSED_KINDS[type(reducer)]


def kind_of(reducer: Reducer) -> Kind:
    return _KINDS[type(reducer)]
