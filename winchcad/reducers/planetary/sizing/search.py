"""Turns a plan into gears: the likeliest sets of each stage are rated in full, and the lightest wins."""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.curves.involute import SOCKET_TIP_CLEARANCE
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.gearbox.request import Window
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.sizing import estimate
from winchcad.reducers.planetary.sizing.estimate import PENALTY, Slot
from winchcad.reducers.planetary.sizing.plan import Plan
from winchcad.reducers.planetary.sizing.planet_bearing import PinLoad, best_cages
from winchcad.reducers.planetary.sizing.rating import Duty, rate, sun_duty, utilisation
from winchcad.reducers.planetary.sizing.tooth_sets import BACKLASH, ToothSets

_SHORTLIST = 40
_WIDTHS = 24


@dataclass(frozen=True, kw_only=True)
class Choice:
    slot: Slot
    row: ToothSets
    module: float
    width: float
    backlash: float
    room: float  # the largest bore that its planets can have
    ranking: float

    @property
    def ratio(self) -> float:
        return float(self.row.ratio(carrier_held=self.slot.carrier_held))


def pin_load(row: ToothSets, module: float, duty: Duty, idle: float, rules: Rules) -> PinLoad:
    """`idle` is the motor's idle speed over its rated one."""
    speed = float(duty.speed * row.sun / row.planet)
    force, peak = (
        float(estimate.pin_force(row, module, torque))
        for torque in (duty.torque * rules.application_factor, duty.peak)
    )
    return PinLoad(force=force, peak=peak, speed=speed, idle_speed=idle * speed, hours=duty.hours)


def _backlash(slot: Slot, module: Real) -> Real:
    return np.round(BACKLASH * module, 3) if slot.pins.backlash is None else slot.pins.backlash + 0 * module


def _choose(
    slot: Slot, bore: float, socket: float, window: Window, output: Load, idle: float, rules: Rules
) -> Choice | None:
    """`socket` is the diameter of the hole that the next stage's sun needs in this one's carrier."""
    modules = slot.modules(bore)
    # A pin is at least 1 mm smaller than its planet's bore, and its seat keeps a wall to the socket.
    outside_socket = 2 * slot.sets.distance * modules - socket - 2 * max(2.5, 0.05 * socket) + 1
    rooms = np.minimum(estimate.planet_room(slot.sets.planet_root * modules, modules), outside_socket)
    rows = np.flatnonzero(
        (rooms >= slot.least_planet_bore)
        & (slot.ratios >= window.low * (1 - 1e-9))
        & (slot.ratios <= window.high * (1 + 1e-9))
    )
    if not len(rows):
        return None

    def duty_of(sets: ToothSets) -> Duty:
        return sun_duty(sets, output, rules.stage_efficiency, carrier_held=slot.carrier_held)

    if len(rows) > _SHORTLIST and not slot.pins.sun:
        sets = slot.sets[rows]
        rankings = estimate.first_ranking(slot, sets, modules[rows], bore, duty_of(sets), rules)
        rows = rows[np.argsort(rankings)[:_SHORTLIST]]
    sets, module = slot.sets[rows[:, None]], modules[rows[:, None]]
    least = estimate.narrowest(module)
    widths = np.ceil(
        least * (np.maximum(estimate.widest(sets, module) / least, 1)) ** np.linspace(0, 1, _WIDTHS)
    )
    if slot.pins.face_width:
        widths = np.full_like(module, slot.pins.face_width)
    used = utilisation(
        rate(sets, module, widths, _backlash(slot, module), slot.sun_bore, duty_of(sets), rules)
    )
    columns = np.argmin(np.maximum(used, 1), axis=1)  # the first that passes, or else the least overloaded
    best: Choice | None = None
    for index in np.argsort(used.min(axis=1))[:_SHORTLIST]:
        row, size, width = (
            slot.sets[rows[index]],
            float(module[index, 0]),
            float(widths[index, columns[index]]),
        )
        duty = duty_of(row)
        room = float(rooms[rows[index]])
        _, length, excess = best_cages(room, width, pin_load(row, size, duty, idle, rules), rules) or (
            0,
            width,
            1,
        )
        share = float(used[index, columns[index]])
        # Between equal rankings, such as two shifts of pinned gears, the safer wins.
        ranking = (
            estimate.stage_ranking(row, size, width, length, bore, duty)
            + PENALTY * math.log(max(share, 1) * excess)
            + 1e-3 * share
        )
        if ranking < (best.ranking if best else math.inf):
            # Teeth as wide as the planet cost little, so they are taken where they are no worse.
            wider = np.flatnonzero((widths[index] <= length) & (used[index] <= share))
            face, backlash = float(widths[index, wider[-1]]), float(_backlash(slot, size))
            best = Choice(
                slot=slot, row=row, module=size, width=face, backlash=backlash, room=room, ranking=ranking
            )
    return best


def realise(
    slots: list[Slot], plan: Plan, window: Window, output: Load, idle: float, rules: Rules
) -> list[Choice] | None:
    """`slots` and the result run from the output to the input."""
    for freedom in (1.04, 1.0):
        choices: list[Choice] = []
        load, so_far = output, 1.0
        for index, slot in enumerate(slots):
            planned = math.prod(plan.ratios[: index + 1])
            target = window if index == len(slots) - 1 else Window(planned / freedom, planned * freedom)
            socket = (
                choices[-1].module * (choices[-1].row.sun_tip + 2 * SOCKET_TIP_CLEARANCE) if choices else 0
            )
            choice = _choose(
                slot, plan.bore, socket, Window(target.low / so_far, target.high / so_far), load, idle, rules
            )
            if choice is None:
                break
            choices.append(choice)
            load, so_far = load.before(choice.ratio, rules.stage_efficiency), so_far * choice.ratio
        else:
            return choices
    return None
