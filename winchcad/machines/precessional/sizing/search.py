"""The lightest precessional winch: for each likely winding, the smallest crowns that pass."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter

from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY
from winchcad.core.check import Checks
from winchcad.core.choose import first_passing, overload, pinned_or
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.core.rules import Rules, rules_of
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing.winding import as_sound_as_any, windings, with_rope_that_holds
from winchcad.elements.motor.sizing.choice import SPEED_BAND, drum_speed
from winchcad.elements.motor.sizing.open_drives import (
    HAND_SPEEDS,
    LONGEST_CRANK,
    PEAK_OVER_RATED,
    handle_force,
)
from winchcad.elements.overload.record import SLIP
from winchcad.elements.overload.sizing.peaks import guard_for
from winchcad.elements.shafts.strength import PeakAdvice
from winchcad.errors import NoDesignError
from winchcad.machines.precessional.keys import LEAST_TEETH, MOST_TEETH
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.precessional.sizing.notes import precessional_notes
from winchcad.machines.precessional.sizing.winch import Trial, crowned, winch_for
from winchcad.spec.models import Spec

_LEAST_LENGTH = 9  # rope diameters, which the drum's bearings need; generic

# These only steer the search; all are generic.
_EFFICIENCY = 0.83
_PUMPING = 0.75  # the nutation in radians times the teeth: the rope's pull at a flange works against it
_USUAL_TEETH = 10  # more are taken only if a crank of `_EASY_CRANK` mm would be too heavy
_EASY_CRANK = 300
_WOBBLE = 1.35  # the crank's worst torque over its mean one
_LIKELY = 1.2  # the true peak is seldom more than so many times its first guess
_SETTLED, _SPARE = 0.93, 1.01  # a true peak down to this share of the guess will do; the next guess over it
_NEARLY_PASSING = 0.02  # the overload of crowns that may yet pass at the true peak
_GROWTH = 1.03  # from one roller circle to the next
_WINDINGS, _CIRCLES = 8, 6  # how many of each are tried
_COMPARED = 2  # winches that pass
_CRANK_SECTION, _CHEEKS = 600, 26  # for the ranking: mm² of a crank, and mm of both side plates

_ADVICE = (
    "Leave out what you pinned of reducer, drum and crank; raise duty.speed for fewer and stouter teeth; or "
    "lower the pull."
)
_PINS = (
    *(f"reducer.{key}" for key in ("teeth", "ratio", "nutation", "cone_angle", "roller_circle", "backlash")),
    *(f"drum.{key}" for key in ("barrel_diameter", "length", "wall")),
    "drive.crank_length",
)


def _crank_torque(winding: Winding, teeth: int) -> float:
    """Roughly, N·m. The nutation falls with the teeth, and the rope's pumping with that."""
    return (winding.torque / _EFFICIENCY + _PUMPING * winding.pull * winding.length / 2000) / teeth


def _teeth(spec: Spec, winding: Winding) -> int | None:
    """More teeth ease the handle, but leave room only for thinner rollers, on a larger circle."""
    table, speed = spec.reducer, drum_speed(spec, winding)
    if pinned := table.teeth or round(table.ratio or 0):
        return pinned
    least = max(math.ceil(HAND_SPEEDS[0] / (SPEED_BAND[1] * speed)), LEAST_TEETH)
    most = min(math.floor(HAND_SPEEDS[1] / (SPEED_BAND[0] * speed)), MOST_TEETH)
    crank = min(spec.drive.crank_length or _EASY_CRANK, _EASY_CRANK)
    needed = math.ceil(1000 * _crank_torque(winding, 1) / (handle_force(spec.drive) * crank))
    return min(max(needed, _USUAL_TEETH, least), most) if least <= most else None


def _first_peak(*, slips: bool) -> float:
    """A first guess at the drum's peak torque, over its rated one."""
    return _WOBBLE * (SLIP.usual * SLIP.most if slips else PEAK_OVER_RATED)


def _slips(spec: Spec, winding: Winding) -> bool:
    """Whether the crank has a slip clutch: the spec's, or one that a hoist's rope is likely to need."""
    if guard_for(spec) == spec.drive.overload:
        return spec.drive.overload == "friction_clutch"
    pull = 1000 * _first_peak(slips=False) * winding.torque / winding.radius(1)
    return _LIKELY * pull > winding.rope.breaking_force


def _settled(trial: Trial) -> PrecessionalWinch | None:
    """The gear is sized for a peak, which follows from the crank that the gear needs: so try again."""
    peak = _first_peak(slips=trial.slips)
    for _ in range(3):
        if not (found := winch_for(trial, peak)):
            return None
        winch, true = found
        if true <= peak and (true >= _SETTLED * peak or overload(winch.checks)):
            break
        peak = _SPARE * true
    return winch


def _smallest(spec: Spec, rules: Rules, winding: Winding, teeth: int) -> PrecessionalWinch | None:
    least = winding.barrel_diameter + 5 * winding.rope.diameter + 16
    circles = pinned_or(spec.reducer.roller_circle, (round(least * _GROWTH**step) for step in range(40)))
    trial = partial(Trial, spec=spec, rules=rules, winding=winding, teeth=teeth, slips=_slips(spec, winding))
    trials = [trial(circle=circle) for circle in circles]

    def bears(trial: Trial) -> bool:
        found = crowned(trial, _first_peak(slips=trial.slips))
        return found is not None and overload(found[1].checks) < _NEARLY_PASSING

    # A larger circle only lowers the forces.
    first = min(bisect_left(trials, True, key=bears), len(trials) - 1)
    try:
        return first_passing(filter(None, map(_settled, trials[first : first + _CIRCLES])), "")
    except NoDesignError:
        return None


def _ranking(winch: PrecessionalWinch) -> float:
    """The lowest wins. It follows the mass, but `estimate` may put two close ones the other way round."""
    drum, shaft, crowns = winch.drum, winch.shaft, winch.channel.crowns
    flanges = 2 * crowns.circle_diameter**2 * (drum.flange_thickness + 0.6 * crowns.width)
    barrel = (drum.barrel_diameter**2 - 0.5 * shaft.cage.outer**2) * drum.length
    journal = shaft.cage.bore**2 * 2 * shaft.main_end
    crank, cheeks = _CRANK_SECTION * winch.drive.motor.crank_length, _CHEEKS * winch.cheeks.rim_diameter**2
    return STEEL_DENSITY * (flanges + barrel + journal + crank) + ALUMINIUM_DENSITY * cheeks


def _why_none(spec: Spec, winding: Winding) -> str:
    speed = drum_speed(spec, winding)
    if _teeth(spec, winding):
        pinned = ", ".join(key for key in _PINS if attrgetter(key)(spec))
        change = f"Change or leave out {pinned}" if pinned else "Lower duty.pull or shorten rope.length"
        return f"No crowns and bearings fit this drum. {change}."
    advice = "Lower" if speed * LEAST_TEETH > HAND_SPEEDS[0] else "Raise"
    return (
        f"The drum turns at {speed:.3g} rpm, and a crank at {HAND_SPEEDS[0]} to {HAND_SPEEDS[1]}: "
        f"a precessional winch has a ratio of {LEAST_TEETH} to {MOST_TEETH}. {advice} duty.speed."
    )


def advised(checks: Checks) -> Checks:
    """The general advice on a peak load names what this winch lacks, so it gives its own."""
    return tuple(
        replace(check, criterion=replace(check.criterion, advice=_ADVICE))
        if isinstance(check.criterion.advice, PeakAdvice)
        else check
        for check in checks
    )


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    rules = rules_of(spec)
    expected = _first_peak(slips=guard_for(spec) == "friction_clutch")
    winch = with_rope_that_holds(partial(_search, spec), replace(rules, expected_peak=expected))
    return Design(spec, advised(winch.checks), tuple(precessional_notes(winch, rules)), winch)


def _bulk(winding: Winding) -> float:
    """Ranks windings. A long drum needs large crowns, and its wobble pumps the rope."""
    diameter = winding.barrel_diameter + 2 * winding.rope.diameter * (winding.layers + 2)
    return diameter**2 * (winding.length + winding.barrel_diameter)


def _search(spec: Spec, rules: Rules) -> PrecessionalWinch:
    sound = sorted(as_sound_as_any(windings(spec, rules, _LEAST_LENGTH)), key=_bulk)
    most = handle_force(spec.drive) * (spec.drive.crank_length or LONGEST_CRANK) / 1000

    def candidates() -> Iterator[PrecessionalWinch]:
        pairs = [(winding, teeth) for winding in sound if (teeth := _teeth(spec, winding))]
        pairs.sort(key=lambda pair: _crank_torque(*pair) > most)
        passing = 0
        # A long crank's peak needs bearings that only a much larger barrel has room for.
        larger = pairs[_WINDINGS :: max(len(pairs) // _WINDINGS, 1)]
        for index, (winding, teeth) in enumerate((*pairs[:_WINDINGS], *larger)):
            if passing and index >= _WINDINGS:
                return
            if winch := _smallest(spec, rules, winding, teeth):
                yield winch
                # One that asks too much of the hand is as good as any other that does.
                if all(check.ok or check in winch.drive.checks for check in winch.checks):
                    passing += 1
                if passing == _COMPARED:
                    return

    return first_passing(sorted(candidates(), key=_ranking), _why_none(spec, sound[0]))
