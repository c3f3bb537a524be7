"""Devices that keep a drive's peak from the winch."""

from dataclasses import dataclass
from typing import Literal

from winchcad.core.check import Checks

Overload = Literal["none", "friction_clutch", "shear_pin", "load_limiter"]


@dataclass(frozen=True, kw_only=True)
class Scatter:
    """A device acts anywhere between `least` and `most` times its setting."""

    usual: float  # its setting, over the torque at rated load
    least: float
    most: float


# All generic.
SLIP = Scatter(usual=1.3, least=0.8, most=1.25)  # as friction and wear vary
PIN = Scatter(usual=1.75, least=0.85, most=1.25)  # as bars vary; that keeps it under its yield point
LIMITER = Scatter(usual=1.25, least=0.9, most=1.1)
RELIEF = Scatter(usual=1.25, least=0.84, most=1.14)  # 5 % for the valve, and the motor's own range
_SCATTERS: dict[Overload, Scatter] = {"friction_clutch": SLIP, "shear_pin": PIN, "load_limiter": LIMITER}


def scatter_of(overload: Overload, *, hydraulic: bool) -> Scatter:
    return RELIEF if hydraulic and overload == "load_limiter" else _SCATTERS[overload]


@dataclass(frozen=True, kw_only=True)
class Limiter:
    """Bought, and not drawn: it holds the motor's torque down, by its current or its pressure."""

    torque: float  # N·m at the motor's shaft, as it is set
    hydraulic: bool
    pressure: float  # MPa that a relief valve is set to; nought where the motor's displacement is not known
    checks: Checks

    @property
    def device(self) -> str:
        return "relief valve across the motor" if self.hydraulic else "torque limit in the motor's controller"

    @property
    def span(self) -> tuple[float, float]:
        scatter = scatter_of("load_limiter", hydraulic=self.hydraulic)
        return scatter.least * self.torque, scatter.most * self.torque

    @property
    def setting(self) -> str:
        pressure = f", about {self.pressure:.3g} MPa" if self.pressure else ""
        return f"{self.torque:g} N·m at the motor's shaft{pressure}"
