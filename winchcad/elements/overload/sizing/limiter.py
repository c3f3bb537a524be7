"""The load limiter: a bought device that holds a motor's torque down."""

from winchcad.core.check import Criterion
from winchcad.elements.overload.record import Limiter, scatter_of

HOLDS = Criterion(
    "Least torque that the limiter lets through",
    "N·m",
    "The low end of its range, against the most that the duty takes",
    "T = k·T_s ≥ T_0",
    "Raise drive.limit_torque.",
)


def size_limiter(torque: float, breakaway: float, *, hydraulic: bool, pressure: float) -> Limiter:
    least = scatter_of("load_limiter", hydraulic=hydraulic).least
    check = HOLDS.at_least(
        "drive.limiter", least * torque, breakaway, share=least, setting=torque, breakaway=breakaway
    )
    return Limiter(torque=torque, hydraulic=hydraulic, pressure=pressure, checks=(check,))
