"""The estimate of a whole machine."""

from dataclasses import dataclass

from winchcad.core.design import Design
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import Winch
from winchcad.reducers.worm.alone.record import LoneWormReducer
from winchcad.sweep.estimate.gearboxes import gearbox
from winchcad.sweep.estimate.lone_reducers import reducer_lumps, worm_reducer_lump
from winchcad.sweep.estimate.lumps import Lump, Span
from winchcad.sweep.estimate.precessional import precessional_lumps
from winchcad.sweep.estimate.winches import winch_lumps

_SMALL_PARTS = 1.025  # seals, rings, keys and most screws


@dataclass(frozen=True)
class Estimate:
    mass: float  # kg
    size: tuple[float, float, float]  # mm: along the axis, along the rope, and upright


def estimate(design: Design) -> Estimate | None:
    """None for a lone part or a printed kit. It has only as many digits as it can stand for."""
    lumps = groups(design.record).values()
    if not lumps:
        return None
    return Estimate(
        float(f"{_SMALL_PARTS * sum(lump.mass for lump in lumps):.3g}"),
        (
            _extent([lump.z for lump in lumps]),
            _extent([lump.x for lump in lumps]),
            _extent([lump.y for lump in lumps]),
        ),
    )


def groups(subject: object) -> dict[str, Lump]:
    """Under the names that they have in the assembly's tree, against which each can be checked."""
    match subject:
        case Winch() if box := gearbox(subject.reducer):
            return dict(winch_lumps(subject, box))
        case LoneReducer() if box := gearbox(subject.reducer):
            return dict(reducer_lumps(subject, box))
        case LoneWormReducer():
            return {"gearbox": worm_reducer_lump(subject)}
        case PrecessionalWinch():
            return dict(precessional_lumps(subject))
    return {}


def _extent(spans: list[Span]) -> float:
    return float(round(max(high for _, high in spans) - min(low for low, _ in spans)))
