"""Pairs motors with the reducer's layouts."""

import math
from dataclasses import dataclass

from winchcad.catalog.motors import Motor
from winchcad.elements.gearbox.request import Layout, Window
from winchcad.elements.motor.sizing import choice as motors
from winchcad.errors import NoDesignError
from winchcad.formulas import drive
from winchcad.machines.winch.sizing.job import Job

_MOTORS = 3
_SEARCHABLE = 1.015  # tooth counts cannot be relied on to hit a narrower window


@dataclass(frozen=True)
class Match:
    motor: Motor
    options: tuple[tuple[Layout, Window], ...]
    meets_duty: bool = True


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
                window for window in windows if window.high >= 1.04 * window.low or window == layout.reach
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
        found.sort(
            key=lambda match: (
                match.motor.mass + winding.torque * min(layout.bulk for layout, _ in match.options)
            )
        )
    if found:
        return found[:_MOTORS]
    if not pinned:
        raise NoDesignError(_why_none(job, pool))
    return [
        min(
            (_closest(job, motor, layout) for motor in pool for layout in layouts),
            key=lambda pair: pair[0],
        )[1]
    ]


def _closest(job: Job, motor: Motor, layout: Layout) -> tuple[float, Match]:
    """Keeps the pull if the ratio allows, since a slow winch is less wrong than one that stalls."""
    strong = job.winding.torque / (motor.torque * job.peaks.demand(layout).efficiency)
    matched = motor.speed / motors.drum_speed(job.spec, job.winding)
    low = min(max(strong, matched / 1.1, layout.reach.low), layout.reach.high)
    window = Window(
        max(min(low, layout.reach.high / 1.06), layout.reach.low), min(1.06 * low, layout.reach.high)
    )
    miss = 3 * math.log(max(strong / window.low, 1)) + abs(math.log(matched / window.middle))
    return miss + 0.3 * math.log(motor.mass), Match(motor, ((layout, window),), meets_duty=False)


def _why_not_open(job: Job, pool: list[Motor]) -> str:
    speed, strongest = motors.drum_speed(job.spec, job.winding), max(pool, key=lambda motor: motor.power)
    layout = min(job.layouts, key=lambda each: abs(math.log(strongest.speed / speed / each.reach.middle)))
    demand = job.peaks.demand(layout)
    steady = max(1 / demand.efficiency, demand.paying_out)
    torque = steady * job.winding.torque / min(strongest.speed / speed, layout.reach.high)
    if strongest.family == "hand":
        return (
            f"The duty takes about {1000 * torque / strongest.crank:.0f} N on a crank of "
            f"{strongest.crank:g} mm at "
            f"up to {strongest.speed:g} rpm, and drive.handle_force is "
            f"{1000 * strongest.torque / strongest.crank:g} N. "
            "Lower duty.speed, the pull or any brake.torque, or take a reducer with less loss or a higher "
            "ratio."
        ) + ' A band is hard to pay out against: take brake.type = "load_pressure".' * (
            demand.paying_out == steady
        )
    return (
        f"The duty takes about {torque:.3g} N·m at the propeller shaft, and more to start. "
        "Raise drive.peak_torque or drive.speed, or lower duty.speed."
    )


def _why_none(job: Job, pool: list[Motor]) -> str:
    spec, rules, winding, layouts = job.spec, job.rules, job.winding, job.layouts
    speed = motors.drum_speed(spec, winding)
    own = (
        "or describe your own motor in [drive.motor]." if pool[0].bought else "or take another reducer.type."
    )
    other = " take another reducer.type," * pool[0].bought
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
    # A motor turns about two thirds of the oil's power into work at the rated point.
    if spec.drive.flow and spec.drive.pressure and needed > 0.65 * spec.drive.flow * spec.drive.pressure / 60:
        flow = 60 * needed / (0.65 * spec.drive.pressure)
        return (
            f"The duty needs {needed:.3g} kW at the motor: about {flow:.0f} L/min at this pressure, "
            f"and drive.flow is {spec.drive.flow:g}. Raise the flow or the pressure, or lower duty.speed."
        )
    supply = (
        "raise drive.pressure or change drive.flow"
        if spec.drive.type == "hydraulic"
        else "take another drive"
    )
    return (
        f"The duty needs {needed:.3g} kW at the motor, "
        "and no catalogue motor gives that on this supply at a speed that the reducer has a ratio for: "
        f"the strongest, {strongest.name}, has {strongest.power / 1000:.3g} kW. "
        f"Lower duty.speed or the pull, {supply},{other} {own}"
    )
