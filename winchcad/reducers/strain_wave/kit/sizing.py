"""A strain-wave gear for the printer: coarse blunt teeth, a cup that plastic can flex, and rollers."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from winchcad.catalog.bearings import maker_bearings
from winchcad.catalog.fasteners import Spline
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.record import HUB_LENGTH, ROD, Nose
from winchcad.elements.kit.hardware.sizing import hub_on, screw_through
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.stack.sizing import ROD_PASSAGE, around_turning, shell_wall, stack_for
from winchcad.errors import NoDesignError
from winchcad.reducers.strain_wave.kit.record import WASHER, KitWave, Rollers
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.record import Cup, WaveReducer

# The rules are generic.
_HEIGHT, _DEPTH = 1.7, 1.2  # in modules: lower than in steel, which leaves the tips blunt
_RING_SHARE = 0.66  # of the bed: the rest is for the circular spline and the support around it
_LEAST_TEETH = 60  # to which the bed may cut the count
_WALL, _SHIFTS = 0.006, (0.005, 0.01, 0.015, 0.02, 0.025, 0.03)  # in modules for each tooth
_STEP = 0.05  # modules by which the rim is thicker than the wall
_RING_RIM = 0.05  # the circular spline's least, over the teeth's diameter
_SHORTEST_CUP, _LONGEST_CUP = 0.5, 110  # over its bore; and in mm, which the longest screws reach past
_BOSS, _FLOOR = 0.8, 8  # the boss's greatest diameter over the bore, and its thickness
LEAST_BORE = 48  # holds two rollers with a shaft between them


def printed_teeth(module: float, count: int, process: Process) -> WaveTeeth:
    """With the shift that leaves the widest tips on both gears."""
    rim = max(2 * process.nozzle / module, _WALL * count) + _STEP
    kinds = (
        WaveTeeth(
            generator="roller",
            module=module,
            teeth=count,
            shift=share * count,
            rim=rim,
            height=_HEIGHT,
            depth=_DEPTH,
            gap=process.gap / module,
            root_gap=process.tip_gap / module,
        )
        for share in _SHIFTS
    )
    teeth = max(kinds, key=lambda each: min(each.lands))
    if min(teeth.lands) < process.nozzle:
        raise NoDesignError(f"The tips of {count} strain-wave teeth are thinner than the nozzle.")
    return teeth


def rollers_for(teeth: WaveTeeth, width: float, process: Process) -> Rollers:
    bearing = maker_bearings()[0]
    count = min(max(round(width / bearing.width), 2), 4)
    screw = screw_through(count * bearing.width + WASHER, bearing.bore, process)
    radius = abs(teeth.wave.surface(teeth.bore / 2, np.zeros(1))[0]) - bearing.outer / 2
    arm = round_up(max(screw.engagement, screw.insert.length) + 0.5)
    return Rollers(bearing=bearing, count=count, radius=float(radius), screw=screw, arm_thickness=arm)


def cup_for(
    teeth: WaveTeeth, rollers: Rollers, length: float, boss: float, bore: float, process: Process
) -> Cup:
    # Its open end stands beyond the heads of the rollers' screws.
    lip, wall = rollers.screw.head_height + 1, round((teeth.rim - _STEP) * teeth.module - 0.001, 4)
    least = _FLOOR + 6 + rollers.arm_thickness + WASHER + rollers.width + lip
    length = round_up(max(min(max(length, _SHORTEST_CUP * teeth.bore), _LONGEST_CUP), least), process.layer)
    return Cup(
        teeth=teeth,
        face_width=rollers.width,
        lip_length=lip,
        length=length,
        wall=wall,
        diaphragm_thickness=round_up(wall + 0.01, process.layer),
        boss_diameter=boss,
        boss_thickness=_FLOOR,
        bore=bore,
    )


def module_for(model: WaveTeeth, count: int, least_bore: float, process: Process, *, pinned: bool) -> float:
    scaled = round(process.scale * model.module * model.teeth / count, 4)
    roomy = (least_bore + 4 * process.nozzle) / (count - 3)
    if pinned and scaled >= roomy:
        return scaled
    return max(scaled, process.least_module, round_up(roomy, 0.025))


def teeth_changes(model: WaveTeeth, teeth: WaveTeeth, process: Process) -> Iterator[str]:
    scaled = process.scale * model.module
    if teeth.teeth != model.teeth:
        yield (
            f"The flexspline has {teeth.teeth} teeth of module {teeth.module:g}, "
            f"not {model.teeth} of {scaled:.4g}: that many would outgrow the bed. The ratio falls with them."
        )
    elif teeth.module > scaled + 1e-3:
        finest = teeth.module == process.least_module
        why = "the finest that this nozzle and clearance print" if finest else "to make room for the rollers"
        yield f"The module is {teeth.module:g}, not {scaled:.4g}: {why}."
    yield "Two stacks of 625 bearings stand in for the wave generator, and the teeth are cut for their wave."


def ring_rim(teeth: WaveTeeth, process: Process) -> float:
    return max(3 * process.wall, _RING_RIM * teeth.diameter)


def gearbox(
    model: WaveReducer, spline: Spline, nose: Nose | None, process: Process, least_outer: float, pins: Pins
) -> tuple[KitWave, list[str]]:
    metal, held, play, wall = model.flexspline.cup, model.flexspline_held, process.end_float, process.wall
    most = 2 * math.floor(_RING_SHARE * min(process.bed[:2]) / process.least_module / 2)
    pinned = "reducer.module" in pins
    count = metal.teeth.teeth if pins.counts or pinned else max(min(metal.teeth.teeth, most), _LEAST_TEETH)
    screw = screw_through(_FLOOR, 3, process)
    # A held flexspline's screws go into the cover outside its nose.
    circle = round_up(max(nose.diameter if nose else 0, 18) + screw.insert.hole_diameter + 2)
    boss = circle + screw.thread.socket_head + 3 if held else round_up(spline.major + 4 * wall)
    least_bore = max(LEAST_BORE + (nose.shoulder_diameter - 12 if nose else 0), boss / _BOSS)
    teeth = printed_teeth(module_for(metal.teeth, count, least_bore, process, pinned=pinned), count, process)
    rollers = rollers_for(teeth, process.scale * metal.face_width, process)
    passage = nose.shoulder_diameter + 2 if nose and held else ROD_PASSAGE
    cup = cup_for(teeth, rollers, process.scale * metal.length, boss, passage, process)
    changes = list(teeth_changes(metal.teeth, teeth, process))
    if model.clutch and held:
        changes.append("The kit has no free-spool clutch, as its flexspline is screwed to the cover.")
    clutch = bool(model.clutch) and not held

    outside = teeth.ring_root_diameter + 2 * ring_rim(teeth, process)
    if held or clutch:
        outside = around_turning(outside, process, notched=clutch)
    outer = round_up(max(outside, least_outer))
    spline_end = round(play + _FLOOR, 6)
    # The cup's open end floats against the cover, or against the circular spline's floor.
    cover_start = round((spline_end + play if held else 2 * play) + cup.length, 6)
    inside = outer - 2 * shell_wall(process) if held or clutch else teeth.ring_root_diameter
    cover = cover_start, round_up(screw.insert.length + 0.5)
    stack = stack_for(
        (spline, spline_end), (nose or hub_on(ROD, process), 0), outer, inside, cover, process, clutch=clutch
    )
    box = KitWave(
        **vars(stack),
        cup=cup,
        rollers=rollers,
        flexspline_held=held,
        boss_face=cover_start if held else play,
        boss_screw=screw,
        boss_circle=circle,
    )
    return replace(box, hub_start=max(box.arm_faces) - (0 if nose else HUB_LENGTH)), changes
