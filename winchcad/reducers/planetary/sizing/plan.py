"""Splits the ratio over the stages and finds the housing's bore, by dynamic programming on estimates."""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.gearbox.request import Window
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.sizing.estimate import PENALTY, Slot, first_ranking, housing_ranking
from winchcad.reducers.planetary.sizing.rating import Duty

_BIN = math.log(1.15)  # of all ways to a ratio within this factor, only the lightest is followed up
_BORE_STEP = 1.07
_LARGEST_BORE = 2500


@dataclass(frozen=True)
class Plan:
    bore: float
    ratios: tuple[float, ...]  # the output's first
    ranking: float


def _plan_for(slots: list[Slot], bore: float, window: Window, output: Load, rules: Rules) -> Plan | None:
    """`slots` run from the output to the input."""
    modules = [slot.modules(bore) for slot in slots]
    usable = [np.flatnonzero(np.isfinite(module)) for module in modules]
    if not all(len(rows) for rows in usable):
        return None
    reach = [
        (slot.ratios[rows].min(), slot.ratios[rows].max()) for slot, rows in zip(slots, usable, strict=True)
    ]
    paths: Real = np.ones((1, 0))
    rankings: Real = np.zeros(1)
    for index, (slot, rows) in enumerate(zip(slots, usable, strict=True)):
        so_far = paths.prod(axis=1)
        least, most = (math.prod(span[end] for span in reach[index + 1 :]) for end in (0, 1))
        totals = np.outer(so_far, slot.ratios[rows])
        state, column = np.nonzero(
            (totals * most >= window.low * (1 - 1e-9)) & (totals * least <= window.high * (1 + 1e-9))
        )
        if not len(state):
            return None
        total, row = totals[state, column], rows[column]
        gain = total * rules.stage_efficiency ** (index + 1)
        speed = output.speed * (total - so_far[state] * (not slot.carrier_held))
        duty = Duty(torque=output.torque / gain, peak=output.peak / gain, speed=speed, hours=output.hours)
        own = first_ranking(slot, slot.sets[row], modules[index][row], bore, duty, rules)
        ranking = rankings[state] + own
        order = np.argsort(ranking)
        best = order[np.unique((np.log(total[order]) // _BIN), return_index=True)[1]]
        paths, rankings = np.c_[paths[state[best]], slot.ratios[row[best]]], ranking[best]
    lightest = np.argmin(rankings)
    return Plan(bore, tuple(paths[lightest]), rankings[lightest] + housing_ranking(bore))


def plans(slots: list[Slot], window: Window, output: Load, rules: Rules) -> list[Plan]:
    """The best plan for each bore around the best one, lightest first."""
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
