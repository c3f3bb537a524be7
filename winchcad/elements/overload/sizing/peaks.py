"""The most torque that a winch's drive or brake can put on its gears.

Every figure follows from the hardware: the ratio, the gears' own efficiencies, and what is fitted and set.
"""

import math
from dataclasses import dataclass
from typing import Literal

from winchcad.elements.band_brake.record import MOST_HOLD
from winchcad.elements.disc_brake.record import DISC_MOST_HOLD
from winchcad.elements.gearbox.request import Layout
from winchcad.elements.motor.sizing.open_drives import PEAK_OVER_RATED
from winchcad.elements.overload.record import Overload, Scatter, scatter_of
from winchcad.spec.models import Spec

BrakeKind = Literal["disc", "band", "load_pressure"]

_MARGIN = 1.02  # on a torque that is set, so that its rounding cannot fail a check; generic
# The most that a brake holds, over the least. A load-pressure brake never slips, and so limits nothing:
# there the hand's peak, which is well over the rated load, stands for it.
_MOST_HOLD: dict[BrakeKind, float] = {"disc": DISC_MOST_HOLD, "band": MOST_HOLD, "load_pressure": 0}


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a reducer and a brake ask of the drive. Torques are over the drum's, divided by the ratio."""

    efficiency: float  # from its shaft to the rope
    starting: float = 0  # starts the load
    paying_out: float = 0  # turns a band at its strongest, with no load to help

    @property
    def breakaway(self) -> float:
        return max(self.starting, self.paying_out)


def setting_for(scatter: Scatter, rated: float, breakaway: float) -> float:
    """N·m. The device must pass what starts the load, even where it acts early."""
    return float(f"{max(scatter.usual * rated, _MARGIN * breakaway / scatter.least):.3g}")


@dataclass(frozen=True, kw_only=True)
class Peaks:
    """Torques are in N·m. `drive` is the motor's own peak, which an unstated propeller shaft's has not."""

    load_torque: float  # at the drum
    drum_efficiency: float
    rope_torque: float  # at the drum, with the rope at its strongest on the top layer
    brake: BrakeKind
    brake_factor: float
    pinned_brake: float | None
    overload: Overload
    pinned_setting: float | None
    hydraulic: bool

    @property
    def scatter(self) -> Scatter:
        return scatter_of(self.overload, hydraulic=self.hydraulic)

    def brake_torque(self, ratio: float) -> float:
        """The least that it holds."""
        needed = self.brake_factor * self.load_torque / abs(ratio)
        return self.pinned_brake or float(f"{_MARGIN * needed:.3g}")

    def demand(self, layout: Layout, ratio: float = 0) -> Demand:
        """Without a ratio, for the worst one within the layout's reach."""
        gears, ratio = layout.efficiency * self.drum_efficiency, abs(ratio) or layout.reach.high
        band = MOST_HOLD * self.brake_torque(ratio) * ratio / self.load_torque if self.brake == "band" else 0
        return Demand(efficiency=gears, starting=layout.starting / gears, paying_out=band)

    def setting(self, demand: Demand, ratio: float) -> float:
        """Of the overload device; nought if there is none."""
        if self.overload == "none":
            return 0
        load = self.load_torque / abs(ratio)
        return self.pinned_setting or setting_for(
            self.scatter, load / demand.efficiency, load * demand.breakaway
        )

    def driven(self, layout: Layout, ratio: float, drive: float) -> float:
        """What the drive can put on the input."""
        demand = self.demand(layout, ratio)
        if self.overload != "none":
            return min(drive, self.scatter.most * self.setting(demand, ratio))
        rated = self.load_torque / abs(ratio) / demand.efficiency
        return drive if math.isfinite(drive) else PEAK_OVER_RATED * rated

    def braked(self, ratio: float) -> float:
        """What the brake holds when it is at its strongest."""
        return _MOST_HOLD[self.brake] * self.brake_torque(ratio)

    def held(self, layout: Layout, ratio: float) -> float:
        """At the output, before the brake slips or the rope breaks. All friction helps the brake."""
        slips = self.braked(ratio) * abs(ratio) / (layout.backwards * self.drum_efficiency)
        return min(slips, self.rope_torque)

    def at_input(self, layout: Layout, ratio: float, drive: float) -> float:
        return max(self.driven(layout, ratio, drive), self.braked(ratio))

    def at_output(self, layout: Layout, ratio: float, drive: float) -> float:
        driven = self.driven(layout, ratio, drive) * abs(ratio) * layout.best
        return max(driven, self.held(layout, ratio))


def guard_for(spec: Spec) -> Overload:
    """What a hoist gets if its drive could break its rope. A device that the spec names, or "none", stays."""
    assert spec.duty
    drive = spec.drive
    if spec.duty.service != "lifting" or "overload" in drive.model_fields_set:
        return drive.overload
    if drive.type == "hand":
        return "friction_clutch"
    return "shear_pin" if drive.type == "shaft" else "load_limiter"
