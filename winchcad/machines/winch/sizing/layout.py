"""One winch, for a given winding and motor.

Loads flow from the rope to the motor; dimensions then settle from the drum outwards.
"""

from dataclasses import replace
from functools import partial

from winchcad.catalog.motors import Motor
from winchcad.core.choose import overload, round_up
from winchcad.core.loads import Load
from winchcad.elements.drive_end.record import DriveEnd, MotorEnd, Overhang
from winchcad.elements.drum.record import Drum
from winchcad.elements.drum.sizing import winding as windings
from winchcad.elements.drum.sizing.barrel import drum_material, hub_material, least_wall
from winchcad.elements.drum.sizing.spool import require_room
from winchcad.elements.gearbox.record import Reducer
from winchcad.elements.gearbox.request import CrossedTrain, Layout, Request, Train
from winchcad.elements.gearbox.sizing import lightest_train
from winchcad.elements.motor.record import Drive, DriveShaft
from winchcad.elements.motor.sizing.choice import drive_with, pressure_for, slowest
from winchcad.elements.overload.sizing.devices import size_limiter
from winchcad.elements.overload.sizing.peaks import Demand
from winchcad.elements.shafts.drive_shaft import ShaftLayout, rate_drive_shaft, size_drive_shaft
from winchcad.formulas.units import GRAVITY
from winchcad.machines.winch.record import SHAFT_BEARINGS, Winch
from winchcad.machines.winch.sizing.drive_end import Input, size_drive_end
from winchcad.machines.winch.sizing.drum_in_frame import drum_for, frame_for, needed_thickness
from winchcad.machines.winch.sizing.job import Job, has_clutch
from winchcad.machines.winch.sizing.matching import Match

_PASSES = 3  # a shaft is sized for what hangs on it, and that is sized around the shaft
_GROWTH = 1.15  # the next pass allows for what hangs on the shaft growing by so much
_HYDRAULIC_IDLE = 1.1  # over its speed under load, which follows the flow and hardly the load; generic


def _idle_speed(motor: Motor, speed: float) -> float:
    return _HYDRAULIC_IDLE * speed if motor.displacement else motor.idle_speed


def _through_shaft(
    job: Job, layout: Layout, load: Load, idle: float, known: ShaftLayout | None
) -> DriveShaft:
    winding, rules, table = job.winding, job.rules, job.spec.drum
    # Only the first pass guesses. The shaft is rated later with its true lengths and forces.
    guess = ShaftLayout(
        span=round_up(winding.length + 100, 50),
        overhang=25 * layout.stages + 45,
        side_force=30 * load.torque ** (2 / 3),
        motor_overhang=45,
    )
    shaft = replace(size_drive_shaft(load, idle, known or guess, rules), checks=())
    # Found out here, before any time is spent on gears.
    least = 3 if table.barrel_diameter else least_wall(winding, drum_material(job.spec), rules)
    require_room(winding.barrel_diameter, table.wall or least, shaft.bearings.bearing.outer)
    return shaft


def _fast(job: Job, request: Request, ratio: float) -> Load:
    """On the input shaft, before its own bearings have taken their share."""
    load = request.input(ratio)
    torque = job.winding.torque / (abs(ratio) * job.peaks.demand(request.layout).efficiency)
    return replace(load, torque=torque, peak=max(load.peak, torque))


def _drive(job: Job, motor: Motor, ratio: float, demand: Demand) -> Drive:
    drive = drive_with(job.spec, motor, job.winding, ratio, demand)
    if job.peaks.overload != "load_limiter":
        return drive
    torque, breakaway = job.peaks.setting(demand, ratio), demand.breakaway * job.winding.torque / abs(ratio)
    limiter = size_limiter(
        torque, breakaway, hydraulic=job.peaks.hydraulic, pressure=pressure_for(motor, torque)
    )
    return replace(drive, limiter=limiter, checks=drive.checks + limiter.checks)


def _train(job: Job, match: Match, known: ShaftLayout | None) -> Train:
    winding, rules, motor = job.winding, job.rules, match.motor
    requests = []
    for layout, window in match.options:
        speed = drive_with(job.spec, motor, winding, window.high, job.peaks.demand(layout)).motor.speed
        request = Request(
            layout=layout,
            window=window,
            torque=job.output_torque,
            input_peak=motor.peak_torque,
            input_speed=speed,
            idle_speed=_idle_speed(motor, speed),
            hours=rules.life,
            socket=hub_material(job.spec, winding),
            clutch=has_clutch(job.spec),
            peaks=job.peaks,
            output_speed=job.drum_speed,
            slowest=slowest(job.spec, motor),
        )
        if layout.crossed:
            request = replace(
                request,
                overhang=known.end if known else Overhang(),
                running=job.running,
                input_torque=SHAFT_BEARINGS * motor.torque,
                input_start=SHAFT_BEARINGS * motor.starting_torque,
            )
        else:
            load = replace(_fast(job, request, window.low), speed=speed)
            request = replace(request, shaft=_through_shaft(job, layout, load, request.idle_speed, known))
        requests.append(request)
    return lightest_train(job.reducer, job.spec.reducer, tuple(requests), rules)


def _shaft_layout(
    drum: Drum, shaft: DriveShaft, reducer: Reducer, end: DriveEnd, side_force: float
) -> ShaftLayout:
    (near, far), width = drum.shaft_bearing_starts, shaft.bearings.bearing.width
    inset = near + width / 2 - drum.motor_face
    return ShaftLayout(
        span=far - near,
        overhang=drum.gear_face + (reducer.input_start + reducer.input_end - width) / 2 - far,
        side_force=side_force,
        motor_overhang=inset + (end.hub_start + end.shaft_end) / 2,
        weight=GRAVITY * end.coupling.overhung_mass if isinstance(end, MotorEnd) else 0,
        end=end.overhang,
        inset=inset,
    )


def _around(job: Job, motor: Motor, train: Train, thickness: float) -> tuple[Winch, ShaftLayout]:
    """The rest of the machine, with supports at least that thick."""
    rules, winding, request, ratio = job.rules, job.winding, train.request, train.ratio
    demand, shaft, output = job.peaks.demand(request.layout, ratio), request.shaft, request.output(ratio)
    drive, fast = _drive(job, motor, ratio, demand), _fast(job, request, ratio)
    drum, rope = drum_for(
        job, output, train.socket, train.drive_face, shaft.bearings if shaft else None, thickness
    )
    opening = drum.seat.seal.outer
    clear, idle = max(opening, drum.seat.bearing.outer), _idle_speed(drive.motor, fast.speed)
    reaction = output.peak * (1 + 1 / abs(ratio))
    input_on = partial(Input, load=fast, top_speed=idle, ratio=ratio, demand=demand)
    if isinstance(train, CrossedTrain):
        side = train.side_input
        at = input_on(shaft=side.shaft, opening=side.opening, clear=side.clear)
        # A crank passes behind the supports, whose width depends on the housing and not on the crank.
        for _ in range(2):
            end = size_drive_end(job, drive.motor, at)
            mass = drive.motor.mass if drive.motor.bought else 0
            reducer = train.carrying(end.base, end.radius, mass, end.overhang).enclosed(opening, clear)
            lowest = max(reducer.depth, end.radius - side.y)
            frame = frame_for(job, drum, rope, reaction, (reducer.mounting.bolts,), lowest)
            assert reducer.side_input
            at = replace(at, overshadow=frame.support.half_width + reducer.side_input.x)
            if not drive.motor.crank_length or at.overshadow <= end.brake.end:
                break
        layout = ShaftLayout(span=0, overhang=0, side_force=0, motor_overhang=0, end=end.overhang)
    else:
        assert shaft
        reducer = train.enclosed(opening, clear)
        end = size_drive_end(job, drive.motor, input_on(shaft=shaft, opening=opening, clear=clear))
        frame = frame_for(job, drum, rope, reaction, (end.base, reducer.mounting.bolts), end.radius)
        layout = _shaft_layout(drum, shaft, reducer, end, train.input_force)
        shaft = rate_drive_shaft(shaft, fast, idle, layout, rules)
    return Winch(
        winding=windings.at_peak(winding, rope.peak),
        drive=drive,
        shaft=shaft,
        end=end,
        reducer=reducer,
        drum=drum,
        frame=frame,
        efficiency=demand.efficiency,
        peak_pull=rope.peak,
        dead_length=windings.dead_length(winding, rules),
        least_sheave_distance=windings.least_sheave_distance(winding, rules),
    ), layout


def winch_with(job: Job, match: Match) -> Winch:
    layout = None
    for _ in range(_PASSES):
        train = _train(job, match, layout)
        winch, layout = _around(job, match.motor, train, 0)
        while winch.drum.seat.support_thickness < (needed := needed_thickness(winch)):
            winch, layout = _around(job, match.motor, train, needed)
        if not overload((winch.shaft or winch.reducer).checks):
            break
        layout = replace(layout, end=layout.end.times(_GROWTH))
    return winch
