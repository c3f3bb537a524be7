"""The search for a gearbox's gears, in two steps.

`plans` splits the ratio over the stages and finds the housing's bore, by dynamic programming on estimates.
`realise` turns a plan into gears: each stage's likeliest sets are rated in full, and the lightest wins.
"""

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
from winchcad.reducers.planetary.sizing.planet_bearing import PinLoad, best_cages
from winchcad.reducers.planetary.sizing.rating import rate, sun_duty, utilisation
from winchcad.reducers.planetary.sizing.tooth_sets import BACKLASH, ToothSets

_BIN = math.log(1.15)  # of all ways to a ratio within this factor, only the lightest is followed up
_BORE_STEP, _LARGEST_BORE = 1.07, 2500
_SHORTLIST, _WIDTHS = 40, 24  # so many sets of a stage are rated in full, each at so many widths
_FREEDOM = 1.04  # the ratio so far may stray from the plan's by this factor
_SEAT_WALL, _SEAT_WALL_SHARE = 2.5, 0.05  # from a pin's seat to the socket, in mm and of the socket; generic


@dataclass(frozen=True)
class Plan:
    bore: float
    ratios: tuple[float, ...]  # the output's first
    ranking: float


def _reaches(window: Window, least: Real, most: Real) -> Real:
    """Whether a span of ratios meets the window, but for rounding."""
    return (most >= window.low * (1 - 1e-9)) & (least <= window.high * (1 + 1e-9))


def _plan_for(slots: list[Slot], bore: float, window: Window, output: Load, rules: Rules) -> Plan | None:
    """Stage by stage from the output, it extends each way so far by every set that can reach the window."""
    modules = [slot.modules(bore) for slot in slots]
    usable = [np.flatnonzero(np.isfinite(module)) for module in modules]
    if not all(len(rows) for rows in usable):
        return None
    ratios = [slot.ratios[rows] for slot, rows in zip(slots, usable, strict=True)]
    paths: Real = np.ones((1, 0))
    rankings: Real = np.zeros(1)
    for index, (slot, rows) in enumerate(zip(slots, usable, strict=True)):
        so_far = paths.prod(axis=1)
        least = math.prod(later.min() for later in ratios[index + 1 :])
        most = math.prod(later.max() for later in ratios[index + 1 :])
        totals = np.outer(so_far, ratios[index])
        state, column = np.nonzero(_reaches(window, totals * least, totals * most))
        if not len(state):
            return None
        total, row = totals[state, column], rows[column]
        gain = total * rules.stage_efficiency ** (index + 1)
        speed = output.speed * (total if slot.carrier_held else total - so_far[state])
        duty = Load(torque=output.torque / gain, peak=output.peak / gain, speed=speed, hours=output.hours)
        own = estimate.first_ranking(slot, slot.sets[row], modules[index][row], bore, duty, rules)
        ranking = rankings[state] + own
        order = np.argsort(ranking)
        best = order[np.unique((np.log(total[order]) // _BIN), return_index=True)[1]]
        paths, rankings = np.c_[paths[state[best]], slot.ratios[row[best]]], ranking[best]
    lightest = np.argmin(rankings)
    return Plan(bore, tuple(paths[lightest]), rankings[lightest] + estimate.housing_ranking(bore))


def plans(slots: list[Slot], window: Window, output: Load, rules: Rules) -> list[Plan]:
    """The best plan for each bore around the best one, lightest first."""
    # No housing is smaller than this, so the search goes upwards from it.
    bore = max(6.5 * max(output.torque, output.peak / 2.5) ** (1 / 3), 36)
    found: list[Plan] = []
    worse = 0
    while bore < _LARGEST_BORE and worse < 2:
        plan = _plan_for(slots, math.ceil(bore), window, output, rules)
        if plan:
            worse = worse + 1 if found and plan.ranking >= min(each.ranking for each in found) else 0
            found.append(plan)
        # Far from a sound design, longer strides lose nothing.
        bore *= _BORE_STEP ** (2 if plan and plan.ranking > 0.4 * PENALTY else 1)
    return sorted(found, key=lambda plan: plan.ranking)


@dataclass(frozen=True, kw_only=True)
class Choice:
    slot: Slot
    row: ToothSets
    module: float
    width: float
    backlash: float
    largest_planet_bore: float
    ranking: float

    @property
    def ratio(self) -> float:
        return float(self.row.ratio(carrier_held=self.slot.carrier_held))


def pin_load(row: ToothSets, module: float, duty: Load, idle: float, rules: Rules) -> PinLoad:
    """`idle` is the motor's idle speed over its rated one."""
    speed = float(duty.speed * row.sun / row.planet)
    force = float(estimate.pin_force(row, module, duty.torque * rules.application_factor))
    peak = float(estimate.pin_force(row, module, duty.peak))
    return PinLoad(force=force, peak=peak, speed=speed, idle_speed=idle * speed, hours=duty.hours)


def _backlash(slot: Slot, module: Real) -> Real:
    return np.round(BACKLASH * module, 3) if slot.pins.backlash is None else slot.pins.backlash


def _choose(
    slot: Slot, bore: float, socket: float, window: Window, output: Load, idle: float, rules: Rules
) -> Choice | None:
    """`socket` is the diameter of the hole that the next stage's sun needs in this one's carrier."""
    modules = slot.modules(bore)
    # A pin is at least 1 mm smaller than its planet's bore, and its seat keeps a wall to the socket.
    wall = max(_SEAT_WALL, _SEAT_WALL_SHARE * socket)
    outside_socket = 2 * slot.sets.centre_distance * modules - socket - 2 * wall + 1
    rooms = np.minimum(estimate.planet_room(slot.sets.planet_root * modules, modules), outside_socket)
    rows = np.flatnonzero((rooms >= slot.least_planet_bore) & _reaches(window, slot.ratios, slot.ratios))
    if not len(rows):
        return None

    def duty_of(sets: ToothSets) -> Load:
        return sun_duty(sets, output, rules.stage_efficiency, carrier_held=slot.carrier_held)

    if len(rows) > _SHORTLIST and not slot.pins.sun:
        sets = slot.sets[rows]
        rankings = estimate.first_ranking(slot, sets, modules[rows], bore, duty_of(sets), rules)
        rows = rows[np.argsort(rankings)[:_SHORTLIST]]
    sets, module = slot.sets[rows[:, None]], modules[rows[:, None]]
    least = estimate.narrowest(module)
    spread = np.maximum(estimate.widest(sets, module) / least, 1)
    widths = np.ceil(least * spread ** np.linspace(0, 1, _WIDTHS))
    if slot.pins.face_width:
        widths = np.full_like(module, slot.pins.face_width)
    ratings = rate(sets, module, widths, _backlash(slot, module), slot.sun_bore, duty_of(sets), rules)
    used = utilisation(ratings)
    columns = np.argmin(np.maximum(used, 1), axis=1)  # the first that passes, or else the least overloaded
    best: Choice | None = None
    for index in np.argsort(used.min(axis=1))[:_SHORTLIST]:
        row, size, room = slot.sets[rows[index]], float(module[index, 0]), float(rooms[rows[index]])
        width, share = float(widths[index, columns[index]]), float(used[index, columns[index]])
        duty = duty_of(row)
        cages = best_cages(room, width, pin_load(row, size, duty, idle, rules), rules)
        length, excess = (cages.length, cages.excess) if cages else (width, 1)
        ranking = estimate.stage_ranking(row, size, width, length, bore, duty)
        ranking += PENALTY * math.log(max(share, 1) * excess)
        ranking += 1e-3 * share  # between equals, such as two shifts of pinned gears, the safer wins
        if ranking < (best.ranking if best else math.inf):
            # Teeth as wide as the planet cost little, so they are taken where they are no worse.
            wider = np.flatnonzero((widths[index] <= length) & (used[index] <= share))
            face, backlash = float(widths[index, wider[-1]]), float(_backlash(slot, size))
            best = Choice(
                slot=slot,
                row=row,
                module=size,
                width=face,
                backlash=backlash,
                largest_planet_bore=room,
                ranking=ranking,
            )
    return best


def realise(
    slots: list[Slot], plan: Plan, window: Window, output: Load, idle: float, rules: Rules
) -> list[Choice] | None:
    """`slots` and the result run from the output to the input."""
    for freedom in (_FREEDOM, 1.0):
        choices: list[Choice] = []
        load, so_far, socket = output, 1.0, 0.0
        for index, slot in enumerate(slots):
            planned = math.prod(plan.ratios[: index + 1])
            target = window if index == len(slots) - 1 else Window(planned / freedom, planned * freedom)
            own = Window(target.low / so_far, target.high / so_far)
            choice = _choose(slot, plan.bore, socket, own, load, idle, rules)
            if choice is None:
                break
            choices.append(choice)
            load, so_far = load.before(choice.ratio, rules.stage_efficiency), so_far * choice.ratio
            socket = choice.module * (choice.row.sun_tip + 2 * SOCKET_TIP_CLEARANCE)
        else:
            return choices
    return None
