"""A worm and its wheel for the printer, and their case."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import maker_bearings
from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, ROD, Nose
from winchcad.elements.kit.hardware.sizing import hub_on, screw_through
from winchcad.elements.kit.pins import Pins
from winchcad.errors import NoDesignError
from winchcad.reducers.worm.kit.record import PLATE_SCREWS, KitWorm
from winchcad.reducers.worm.profile.pair import CLEARANCE, PRESSURE_ANGLE, WormPair, WormThread
from winchcad.reducers.worm.record import WormReducer

_DEEPEST_SCREW = 10  # of a stepper's mount
_BED_SHARE, _LEAST_TEETH = 0.5, 24  # for twice the centre distance; the case and the frame take the rest
_FINEST = 1.25  # a worm's least module over the printer's for spur teeth; generic
_COARSER = 1.005  # a module counts as changed from so many times the scaled one
_CURVED = 0.02  # mm more gap, as both flanks are curved two ways and so stand prouder in the STL


def printed_thread(model: WormThread, module: float, process: Process) -> WormThread:
    """The thread is steepest at its root, where a gap along the axis is worth least."""
    gap, angle = process.gap + _CURVED, math.atan(model.lead / (math.pi * model.root_diameter))
    thinning = gap / math.cos(PRESSURE_ANGLE) / math.cos(angle)
    relief = max(process.tip_gap + _CURVED - CLEARANCE * module, 0)
    return replace(model, module=module, thinning=round(thinning, 4), tip_relief=round(relief, 4))


def modules(model: WormThread, process: Process, *, pinned: bool) -> Iterator[float]:
    """From the one at the scale upwards. Unless that is pinned, none is under the least that prints well."""
    least = max(process.scale * model.module, 0 if pinned else _FINEST * process.least_module)
    return (round(least * 1.05**step, 6 if pinned else 3) for step in range(30))


def printed_pair(
    model: WormPair,
    module: float,
    factor: float,
    process: Process,
    backlash: float | None,
    *,
    exact: bool = False,
) -> WormPair | None:
    """`backlash` is the pinned one. An `exact` width is not rounded."""
    thread = printed_thread(replace(model.worm, diameter_factor=factor), module, process)
    # Thinned teeth come to a point sooner at the wheel's sides.
    for share in (1, 0.9, 0.8):
        width = round(share * model.face_width * module / model.worm.module, 6 if exact else 1)
        thinning = max(thread.thinning, process.scale * (backlash or 0))
        pair = WormPair(
            worm=thread, teeth=model.teeth, shift=model.shift, face_width=width, backlash=thinning
        )
        if thread.width_at(thread.tip_diameter) >= process.nozzle and not pair.fault():
            return pair
    return None


def _pair(model: WormPair, spline: Spline, process: Process, pins: Pins) -> tuple[WormPair, list[str]]:
    core = ROD.diameter + process.allowance + 2 * process.wall + 0.5
    held, scaled = pins.counts or "reducer.teeth" in pins, process.scale * model.worm.module
    for module in modules(model.worm, process, pinned="reducer.module" in pins):
        factor = max(model.worm.diameter_factor, round_up(core / module + 2 * (1 + CLEARANCE), 0.1))
        if factor > model.worm.diameter_factor and "reducer.diameter_factor" in pins:
            continue  # a coarser module makes room for the rod
        room = max(math.floor(_BED_SHARE * min(process.bed[:2]) / module - factor), _LEAST_TEETH)
        # While the scale still sets the module, a smaller one is the better way to fit.
        coarser = module > _COARSER * scaled
        teeth = min(model.teeth, room) if coarser and not held else model.teeth
        pair = printed_pair(
            replace(model, teeth=teeth), module, factor, process, pins.value("reducer.backlash")
        )
        if pair and pair.seat_diameter >= spline.major + 4 * process.wall + 2:
            changes = []
            if coarser:
                changes.append(
                    f"The module is {module:g}, not {scaled:.3g}: finer teeth would not print, or leave room "
                    "for a shaft."
                )
            if teeth < model.teeth:
                changes.append(
                    f"The wheel has {teeth} teeth, not {model.teeth}, and so a lower ratio: it must fit the "
                    "bed."
                )
            if factor > model.worm.diameter_factor:
                changes.append(
                    f"The worm's diameter factor is {factor:g}, not {model.worm.diameter_factor:g}: a rod "
                    "runs through it."
                )
            return pair, changes
    raise NoDesignError("No module leaves this worm's teeth a tip after the clearance. Take less clearance.")


def printed_worm(model: WormPair, spline: Spline, process: Process, pins: Pins) -> tuple[KitWorm, list[str]]:
    pair, changes = _pair(model, spline, process, pins)
    hub, bearing, wall = hub_on(ROD, process), maker_bearings()[0], process.wall
    pocket = round_up(max(pair.worm.tip_diameter, hub.diameter, bearing.outer) / 2 + 1, 0.5)
    floor = round_up(2 * wall, process.layer)
    middle = floor + pocket
    # A level seat has a pointed roof.
    roof = (bearing.outer + process.allowance) / math.sqrt(2) + wall
    top = round_up(middle + max(pocket, roof), process.layer)
    screw = screw_through(top + floor, 3 if pair.outside_diameter < 80 else 4, process)
    ear = round_up(screw.thread.clearance + 2.5 * wall)
    plate = round_up(max(bearing.width + 2.5 * wall, _DEEPEST_SCREW))
    plate_screw = screw_through(plate - 3.5, 3, process)
    radius, distance = pair.outside_diameter / 2 + 1.5, pair.centre_distance

    def beside(own: float) -> float:
        """Along the worm, to where something of the radius `own` clears the wheel and the thread."""
        return round_up(max(math.sqrt(max(radius**2 - (distance - own) ** 2, 0)), pair.worm_length / 2 + 2))

    near, circle = beside(bearing.outer / 2 + 0.5), round_up(2 * radius + ear)
    past_inserts = beside(PLATE_SCREWS + 3) + plate_screw.hole_depth + wall
    around_inserts = PLATE_SCREWS + plate_screw.insert.hole_diameter / 2 + 1.5 * wall
    box = KitWorm(
        spline=spline,
        spline_end=middle + pair.face_width / 2,
        outer_diameter=circle + ear,
        shell_bore=2 * radius,
        screw=screw,
        screw_circle=circle,
        ear_width=ear,
        input=hub,
        hub_start=max(beside(hub.diameter / 2), near - HUB_LENGTH),
        cover_start=top,
        clutch=None,
        pair=pair,
        bearing=bearing,
        floor_thickness=floor,
        middle=middle,
        pocket_half_width=pocket,
        block_half_width=round_up(max(pocket + 2 * wall, around_inserts)),
        wall=wall,
        near_bearing=near,
        face=round_up(max(near + bearing.width + 2 * wall, radius + ear, past_inserts)),
        plate_thickness=plate,
        plate_screw=plate_screw,
    )
    return box, [*changes, "The worm is fixed on a steel rod, and the wheel is in one piece."]


def gearbox(
    model: WormReducer, spline: Spline, _nose: Nose | None, process: Process, _least_outer: float, pins: Pins
) -> tuple[KitWorm, list[str]]:
    box, changes = printed_worm(model.gearbox.mesh.pair, spline, process, pins)
    return box, [*changes, "The kit has no dog clutch."] if model.clutch else changes
