"""One attempt at a winch: its spec, and the choices that are made before its motor."""

from dataclasses import dataclass, replace
from functools import cached_property

from winchcad.core.kind import ReducerKind
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.elements.fairlead.sizing import fairlead_kind
from winchcad.elements.gearbox.request import Layout
from winchcad.elements.level_wind.sizing.loads import MOST_DRAG
from winchcad.elements.motor.sizing.choice import drum_speed
from winchcad.elements.overload.sizing.peaks import BrakeKind, Peaks, guard_for
from winchcad.formulas.drive import line_speed
from winchcad.machines.winch.record import SHAFT_BEARINGS
from winchcad.spec.models import Spec

_PLAIN, _ROLLING = 0.94, 0.96  # efficiency of the drum on its bearings; generic
_SLACKENING = 2  # turns of the drum by which a recovery winch's drive pays out; generic
_FIRST_PEAK = 2  # over the rated torque, while layouts are chosen and the true peak is not known; generic


@dataclass(frozen=True, kw_only=True)
class Job:
    spec: Spec
    reducer: ReducerKind
    rules: Rules
    winding: Winding
    plain: bool  # the drum runs in bushings
    pattern: bool  # the feet are to be on the standard one
    derating: float = 1  # of the layouts' efficiencies, where a first try has shown them too high
    guarded: bool = False  # it gets the overload device that suits its drive

    @cached_property
    def drum_speed(self) -> float:
        return drum_speed(self.spec, self.winding)

    @property
    def drum_efficiency(self) -> float:
        guide = 1 - MOST_DRAG if fairlead_kind(self.spec) == "level_wind" else 1
        return (_PLAIN if self.plain else _ROLLING) * SHAFT_BEARINGS * guide

    @property
    def output_torque(self) -> float:
        """At the reducer's output, N·m."""
        return self.winding.torque / (self.drum_efficiency / SHAFT_BEARINGS)

    @cached_property
    def layouts(self) -> list[Layout]:
        spec, torque = self.spec, self.output_torque
        output = Load(torque=torque, peak=_FIRST_PEAK * torque, speed=self.drum_speed, hours=self.rules.life)
        found = self.reducer.sizing.layouts(spec.reducer, self.rules, output, has_clutch(spec))
        return [replace(layout, efficiency=layout.efficiency * self.derating) for layout in found]

    @property
    def running(self) -> float:
        """Hours on end at rated load. A full pull is counted at the speed of the middle layer."""
        assert self.spec.duty
        winding = self.winding
        radius = (winding.radius(1) + winding.radius(winding.layers)) / 2
        pull = winding.rope_length / line_speed(self.drum_speed, radius) / 60
        return self.spec.duty.running_time or pull

    @property
    def paying_out(self) -> float:
        """Seconds on end. A hoist lowers all its rope; for recovery, the drive only slackens it."""
        return 3600 * self.running if self.winding.lifting else 60 * _SLACKENING / self.drum_speed

    @cached_property
    def peaks(self) -> Peaks:
        spec, winding = self.spec, self.winding
        top = winding.radius(winding.layers) / 1000
        return Peaks(
            load_torque=winding.torque,
            drum_efficiency=self.drum_efficiency,
            rope_torque=winding.rope.strongest * top,
            brake=brake_kind(spec, self.reducer),
            brake_factor=self.rules.brake_factor,
            pinned_brake=spec.brake.torque,
            overload=guard_for(spec) if self.guarded else spec.drive.overload,
            hydraulic=spec.drive.type == "hydraulic",
            pinned_setting=spec.drive.slip_torque or spec.drive.shear_torque or spec.drive.limit_torque,
        )


def brake_kind(spec: Spec, reducer: ReducerKind) -> BrakeKind:
    assert spec.duty
    drive, lifting = spec.drive, spec.duty.service == "lifting"
    if spec.brake.type:
        return spec.brake.type
    if drive.type == "hand":
        # A band takes about twice the load's torque to pay out, which is no more than a worm's losses ask.
        banded = not lifting and (reducer.may_lock or spec.brake.torque or drive.overload == "shear_pin")
        return "band" if banded and drive.overload != "friction_clutch" else "load_pressure"
    # A band turns more than a lowered load's work into heat, so a hoist with a motor has a disc.
    return "band" if drive.type == "shaft" or (reducer.may_lock and not lifting) else "disc"


def has_clutch(spec: Spec) -> bool:
    assert spec.duty
    return spec.duty.service == "recovery" and spec.drum.free_spool is not False
