"""Pairs motors with the reducer's layouts."""

import math
from dataclasses import dataclass

from winchcad.catalog.motors import Motor
from winchcad.elements.gearbox.request import Layout, Window
from winchcad.elements.motor.sizing import choice as motors
from winchcad.errors import NoDesignError
from winchcad.formulas import drive
from winchcad.machines.winch.sizing.job import Job

_MOTORS = 3  # that are tried with one winding
_ROOMY = 1.04  # a window of ratios so wide is taken first
_SEARCHABLE = 1.015  # tooth counts cannot be relied on to hit a narrower window
_NEAREST_FAST, _NEAREST_WINDOW = 1.1, 1.06  # speed and window aimed at, where no ratio meets the duty
_PULL_WEIGHT, _MASS_WEIGHT = 3, 0.3  # of missing pull and of a motor's mass, against a wrong speed; generic
_OIL_TO_WORK = 0.65  # the share of the oil's power that a motor gives at the rated point; generic


@dataclass(frozen=True)
class Match:
    motor: Motor
    options: tuple[tuple[Layout, Window], ...]
    meets_duty: bool = True

    def mass(self, torque: float) -> float:
        """Of the motor and its lightest layout, for that torque at the drum."""
        return self.motor.mass + torque * min(layout.bulk for layout, _ in self.options)


def matches(job: Job) -> list[Match]:
    """The lightest motors that meet the duty. Where pinned keys leave none, the one that comes closest."""
    spec, rules, winding, layouts = job.spec, job.rules, job.winding, job.layouts
    pool = motors.candidates(spec)
    pinned = spec.drive.motor or spec.reducer.stages or spec.reducer.ratio or spec.reducer.teeth
    found, weighed = [], any(layout.bulk for layout in layouts)
    for motor in pool:
        options = []
        for layout in layouts:
            windows = motors.windows(spec, rules, motor, winding, job.peaks.demand(layout), layout.reach)
            wide = [
                window for window in windows if window.high >= _ROOMY * window.low or window == layout.reach
            ]
            wide += [window for window in windows if window.high >= _SEARCHABLE * window.low]
            # A pinned motor or reducer has no second choice, so any window is worth a try.
            if usable := wide or (windows if pinned else []):
                options.append((layout, usable[0]))
        if options:
            found.append(Match(motor, tuple(options)))
        if len(found) == _MOTORS and not weighed:
            break
    if weighed:
        found.sort(key=lambda match: match.mass(winding.torque))
    if found:
        return found[:_MOTORS]
    if not pinned:
        raise NoDesignError(_why_none(job, pool))
    misses = (_closest(job, motor, layout) for motor in pool for layout in layouts)
    return [min(misses, key=lambda pair: pair[0])[1]]


def _closest(job: Job, motor: Motor, layout: Layout) -> tuple[float, Match]:
    """Keeps the pull if the ratio allows, since a slow winch is less wrong than one that stalls."""
    strong = job.winding.torque / (motor.torque * job.peaks.demand(layout).efficiency)
    matched = motor.speed / job.drum_speed
    low = min(max(strong, matched / _NEAREST_FAST, layout.reach.low), layout.reach.high)
    window = Window(
        max(min(low, layout.reach.high / _NEAREST_WINDOW), layout.reach.low),
        min(_NEAREST_WINDOW * low, layout.reach.high),
    )
    miss = _PULL_WEIGHT * math.log(max(strong / window.low, 1)) + abs(math.log(matched / window.middle))
    return miss + _MASS_WEIGHT * math.log(motor.mass), Match(motor, ((layout, window),), meets_duty=False)


def _why_not_open(job: Job, pool: list[Motor]) -> str:
    speed, strongest = job.drum_speed, max(pool, key=lambda motor: motor.power)
    layout = min(job.layouts, key=lambda each: abs(math.log(strongest.speed / speed / each.reach.middle)))
    demand = job.peaks.demand(layout)
    steady = max(1 / demand.efficiency, demand.paying_out)
    torque = steady * job.winding.torque / min(strongest.speed / speed, layout.reach.high)
    if strongest.family == "hand":
        band = ' A band is hard to pay out against: take brake.type = "load_pressure".'
        return (
            f"The duty takes about {1000 * torque / strongest.crank_length:.0f} N on a crank of "
            f"{strongest.crank_length:g} mm at up to {strongest.speed:g} rpm, and drive.handle_force is "
            f"{1000 * strongest.torque / strongest.crank_length:g} N. Lower duty.speed, the pull or any "
            "brake.torque, or take a reducer with less loss or a higher ratio."
        ) + (band if demand.paying_out == steady else "")
    return (
        f"The duty takes about {torque:.3g} N·m at the propeller shaft, and more to start. "
        "Raise drive.peak_torque or drive.speed, or lower duty.speed."
    )


def _why_none(job: Job, pool: list[Motor]) -> str:
    spec, rules, winding, layouts = job.spec, job.rules, job.winding, job.layouts
    speed = job.drum_speed
    own, other = "or take another reducer.type.", ""
    if pool[0].bought:
        own, other = "or describe your own motor in [drive.motor].", " take another reducer.type,"
    lowest, highest = layouts[0].reach.low, layouts[-1].reach.high
    ratios, last = [motor.speed / speed for motor in pool], job.peaks.demand(layouts[-1])
    most = max(motors.usable_torque(spec, rules, motor, last) for motor in pool)
    if pool[0].bought and 0 < most * highest * last.efficiency < winding.torque:
        return (
            f"Even at its highest ratio, {highest:.0f}, this kind of reducer needs "
            f"{winding.torque / (highest * last.efficiency):.3g} N·m, and no catalogue motor gives more "
            f"than {most:.3g} "
            "on this supply, whatever duty.speed is. Lower the pull, take another reducer.type, "
            "or describe a slow, strong motor in [drive.motor]."
        )
    if min(ratios) / motors.SPEED_BAND[1] > highest:
        return (
            f"The drum turns at {speed:.3g} rpm, which needs a ratio of {min(ratios):.0f}; "
            f"this kind of reducer gives {highest:.0f}. Raise duty.speed if the supply has the "
            f"power,{other} {own}"
        )
    if max(ratios) / motors.SPEED_BAND[0] < lowest:
        return (
            f"The drum turns at {speed:.0f} rpm, which needs a ratio under {lowest:.2g}, "
            f"the least of this kind of reducer. Lower duty.speed, {own}"
        )
    if not pool[0].bought:
        return _why_not_open(job, pool)
    unlimited = spec.model_copy(update={"drive": spec.drive.model_copy(update={"max_current": None})})
    # The motors that draw least come first.
    frugal = sorted(pool, key=lambda motor: motor.family == "series_wound")
    for motor in frugal if spec.drive.max_current else ():
        for layout in layouts:
            demand = job.peaks.demand(layout)
            if windows := motors.windows(unlimited, rules, motor, winding, demand, layout.reach):
                current = motors.drive_with(spec, motor, winding, windows[-1].high, demand).current
                return (
                    f"The duty draws about {current or 0:.0f} A, "
                    f"over drive.max_current of {spec.drive.max_current:g} A. "
                    "Lower duty.speed or the pull, or raise the voltage."
                )
    strongest = max(pool, key=lambda motor: motor.torque * min(motor.speed, motor.idle_speed))
    layout = min(layouts, key=lambda each: abs(math.log(strongest.speed / speed / each.reach.middle)))
    needed = drive.power(winding.torque, speed) / job.peaks.demand(layout).efficiency / 1000
    flow, pressure = spec.drive.flow, spec.drive.pressure
    if flow and pressure and needed > _OIL_TO_WORK * flow * pressure / 60:
        enough = 60 * needed / (_OIL_TO_WORK * pressure)
        return (
            f"The duty needs {needed:.3g} kW at the motor: about {enough:.0f} L/min at this pressure, "
            f"and drive.flow is {flow:g}. Raise the flow or the pressure, or lower duty.speed."
        )
    hydraulic = spec.drive.type == "hydraulic"
    supply = "raise drive.pressure or change drive.flow" if hydraulic else "take another drive"
    return (
        f"The duty needs {needed:.3g} kW at the motor, "
        "and no catalogue motor gives that on this supply at a speed that the reducer has a ratio for: "
        f"the strongest, {strongest.name}, has {strongest.power / 1000:.3g} kW. "
        f"Lower duty.speed or the pull, {supply},{other} {own}"
    )
