"""Sizes a winch: tries windings, drum bearings and motors, the likeliest first, until all checks pass."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from winchcad.core.check import Remedy
from winchcad.core.choose import first_passing, overload, pinned_or
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.core.rules import Rules, rules_of
from winchcad.elements.drive_end.record import MotorEnd
from winchcad.elements.drum.record import Winding
from winchcad.elements.drum.sizing import winding as windings
from winchcad.elements.drum.sizing.barrel import drum_material
from winchcad.elements.fairlead.sizing import fairlead_kind
from winchcad.elements.frame.sizing.supports import PATTERN
from winchcad.elements.motor.sizing.choice import drum_speed
from winchcad.errors import NoDesignError
from winchcad.formulas.drive import line_speed
from winchcad.machines.winch.record import Winch
from winchcad.machines.winch.sizing.job import Job
from winchcad.machines.winch.sizing.layout import winch_with
from winchcad.machines.winch.sizing.matching import Match, matches
from winchcad.machines.winch.sizing.notes import winch_notes
from winchcad.spec.models import Spec

_LEAST_LENGTH = {"roller": 13, "hawse": 7, "level_wind": 13, "none": 4}  # of a drum, in ropes; generic
_TRIES = 4  # beyond these, a failing check comes from a pinned key, which no other choice mends
_MORE_DRUMS = 3  # tries more where the barrel is free, since the foot pattern may take as many
_FEWER_LAYERS = 1.2  # a barrel that is less than so much larger holds its rope in as many layers
_SHORTER = 0.8  # a drum whose shaft whirls is tried again at no more than this share of its length
_LEAST_DERATING, _DERATING_MARGIN = 0.4, 0.96  # of a worm's efficiency, where it is tried again with less
# Within these the standard foot pattern suits a winch, and may cost it a tenth more metal.
_PATTERN_PULL, _PATTERN_BARREL, _PATTERN_PRICE = 60_000, 130, 1.1
_BALL_BEARINGS_TORQUE = 18_000  # N·m at the drum, from which the journals outgrow the catalogue
_BUSHING_SPEED, _BUSHING_HOURS = 5, 500  # m/min and life up to which a drum gets bushings; generic


def _plain(spec: Spec, rules: Rules, winding: Winding) -> bool:
    """Bushings suit a slow winch that is seldom used, and carry what no ball bearing can."""
    if spec.drum.bearings:
        return spec.drum.bearings == "plain"
    slow = line_speed(drum_speed(spec, winding), winding.radius(1)) <= _BUSHING_SPEED
    seldom = not winding.lifting and rules.life <= _BUSHING_HOURS
    return (slow and seldom) or winding.torque > _BALL_BEARINGS_TORQUE


def _for_pattern(spec: Spec, rules: Rules, found: list[Winding]) -> Winding | None:
    """A winding about as long as the standard foot pattern leaves room for."""
    best, steel = found[0], drum_material(spec)
    # Flanges and supports are guessed here, and `_fitted_to_pattern` corrects the guess.
    room = round(PATTERN[0] - 45 - 4 * best.rope.diameter)
    length = spec.drum.length or room
    long_enough = length >= _LEAST_LENGTH[fairlead_kind(spec)] * best.rope.diameter
    if not (room - 25 <= length <= room + 10 and long_enough and best.greatest_pull <= _PATTERN_PULL):
        return None
    barrels = sorted({each.barrel_diameter for each in found if each.rope == best.rope})
    small = (barrel for barrel in barrels if barrel <= _PATTERN_BARREL)
    wound = (windings.wind(spec, rules, best.rope, barrel, length) for barrel in small)
    rankings = {
        each: windings.ranking(each, steel, rules) for each in wound if each and not overload(each.checks)
    }
    lightest = min(rankings, key=rankings.__getitem__, default=None)
    if lightest and rankings[lightest] <= _PATTERN_PRICE * windings.ranking(best, steel, rules):
        return lightest
    return None


@dataclass
class _Bounds:
    """On the windings still to be tried, from the faults of those before."""

    least_barrel: float = 0
    longest: float = math.inf


def _jobs(spec: Spec, reducer: ReducerKind, rules: Rules, bounds: _Bounds) -> Iterator[Job]:
    """On the foot pattern if that costs little; then the lightest winding; then ever larger barrels."""
    found = windings.windings(spec, rules, _LEAST_LENGTH[fairlead_kind(spec)])
    job = partial(Job, spec=spec, reducer=reducer, rules=rules)
    # A level wind's sprocket leaves no drum short enough for the pattern.
    if fairlead_kind(spec) != "level_wind" and (winding := _for_pattern(spec, rules, found)):
        yield job(winding=winding, plain=_plain(spec, rules, winding), pattern=True)
    barrel = 0.0
    for winding in windings.as_sound_as_any(found):
        within = winding.barrel_diameter >= bounds.least_barrel and winding.length <= bounds.longest
        if within and winding.barrel_diameter > barrel:
            barrel, longest = winding.barrel_diameter, bounds.longest
            yield job(winding=winding, plain=_plain(spec, rules, winding), pattern=False)
            # That drum has proved too long, so the smaller barrels get another turn.
            if bounds.longest < longest:
                barrel = 0


def _suited_first(jobs: Iterator[Job]) -> Iterator[Job]:
    """With a pinned motor or ratio, only some barrels give both the pull and the speed."""
    others = []
    for job in jobs:
        with suppress(NoDesignError):
            if matches(job)[0].meets_duty:
                yield job
                continue
        others.append(job)
    yield from others


def _fitted_to_pattern(job: Job, winch: Winch, tries: int = 2) -> Winch:
    """The drum's length was a guess, since flanges and supports were not known. This corrects it."""
    drum, winding = winch.drum, job.winding
    padding = max(drum.gear_support - drum.spool.face - drum.seat.stand_off - 1.5, 0)
    spare = PATTERN[0] - drum.support_spacing + padding
    if job.spec.drum.length or 0 <= spare < 4:
        return winch
    length = math.floor(winding.length + spare - 1)
    # A slightly larger barrel holds the rope on a shorter drum, in as many layers.
    larger = (winding.barrel_diameter + 2 * step for step in range(6))
    barrels = pinned_or(job.spec.drum.barrel_diameter, larger)
    wound = (windings.wind(job.spec, job.rules, winding.rope, barrel, length) for barrel in barrels)
    sound = [each for each in wound if each and not overload(each.checks)]
    if not (corrected := min(sound, key=lambda each: each.layers, default=None)):
        return winch
    try:
        job = replace(job, winding=corrected)
        winch = winch_with(job, matches(job)[0])
    except NoDesignError:
        return winch
    # Another layer may have thickened the flanges.
    too_long = winch.drum.support_spacing > PATTERN[0]
    return _fitted_to_pattern(job, winch, tries - 1) if too_long and tries > 1 else winch


def _another_drive_may_help(winch: Winch) -> bool:
    own = winch.drive.checks + (winch.shaft.checks if winch.shaft else ())
    return overload(own) > 0 or Remedy.OTHER_DRIVE.is_needed(winch.checks)


def _peak_span(job: Job, match: Match) -> tuple[float, float]:
    """The least and the most N on the first layer, over the ratios that the gears may come out with."""
    torques = [
        job.peaks.at_output(layout, ratio, match.motor.peak_torque)
        for layout, window in match.options
        for ratio in (window.low, window.high)
    ]
    return 1000 * min(torques) / job.winding.radius(1), 1000 * max(torques) / job.winding.radius(1)


def _unbounded(spec: Spec) -> bool:
    """Whether the drive is an engine with no stated peak, which can give far more than any winch needs."""
    return spec.drive.type == "shaft" and not spec.drive.peak_torque


def _guarded(job: Job, match: Match) -> tuple[Job, Winch]:
    """A hoist gets an overload device if its rope may need one."""
    guarded, breaking = replace(job, guarded=True), job.winding.rope.breaking_force
    if _unbounded(job.spec):
        return guarded, winch_with(guarded, match)
    most = _peak_span(job, match)[1]
    if _peak_span(guarded, match)[1] >= most:
        return job, winch_with(job, match)
    # A worm may still turn out to lose less than its layout did.
    if most <= breaking and (unguarded := winch_with(job, match)).peak_pull <= breaking:
        return job, unguarded
    return guarded, winch_with(guarded, match)


def _variants(unguarded: Job) -> Iterator[Winch]:
    """Each later one changes only what can mend the faults of the one before."""
    for match in matches(unguarded):
        job, winch = _guarded(unguarded, match)
        expected = min(layout.efficiency / layout.starting for layout, _ in match.options)
        key = winch.end.coupling.key.checks if isinstance(winch.end, MotorEnd) else ()
        short = max((check.utilisation for check in winch.drive.checks + key), default=0)
        if short > 1 and winch.reducer.side_input and job.derating > _LEAST_DERATING:
            # A worm that had to grow thicker for its shaft's sake loses more than its layout promised.
            share = min(winch.reducer.starting_efficiency / expected, 1 / short)
            derated = replace(unguarded, derating=_DERATING_MARGIN * share * job.derating)
            with suppress(NoDesignError):
                yield from islice(_variants(derated), 1)
        if job.pattern:
            yield _fitted_to_pattern(job, winch)
        yield winch
        if job.spec.drum.bearings is None and Remedy.OTHER_DRUM_BEARINGS.is_needed(winch.checks):
            other = replace(job, plain=not job.plain)
            yield winch_with(other, matches(other)[0])
        if Remedy.SHORTER_DRUM.is_needed(winch.checks) and not job.spec.drum.length:
            return
        if not _another_drive_may_help(winch):
            return


def _expected_peak(spec: Spec, reducer: ReducerKind, rules: Rules) -> float:
    """The least that a hoist's drive and brake leave to its rope, over the rated torque."""
    with suppress(NoDesignError):
        job = next(_suited_first(_jobs(spec, reducer, rules, _Bounds())))
        guarded = replace(job, guarded=True)
        ways = [guarded] if _unbounded(spec) else [guarded, job]
        pull = min(_peak_span(each, matches(job)[0])[0] for each in ways)
        return pull * job.winding.radius(1) / 1000 / job.winding.torque
    return 0


def size(spec: Spec, reducer: ReducerKind | None) -> Design:
    assert spec.duty and reducer
    rules = rules_of(spec)
    if spec.duty.service == "lifting":
        rules = replace(rules, expected_peak=_expected_peak(spec, reducer, rules))
    winch = windings.with_rope_that_holds(partial(_search, spec, reducer), rules)
    return Design(spec, winch.checks, tuple(winch_notes(spec, winch, rules.life)), winch)


def _search(spec: Spec, reducer: ReducerKind, rules: Rules) -> Winch:
    refusals: list[NoDesignError] = []

    def candidates() -> Iterator[Winch]:
        last, bounds = None, _Bounds()
        for job in _suited_first(_jobs(spec, reducer, rules, bounds)):
            if job.winding.barrel_diameter < bounds.least_barrel:
                continue
            try:
                for winch in _variants(job):
                    if Remedy.LARGER_BARREL.is_needed(winch.checks) and not job.pattern:
                        bounds.least_barrel = _FEWER_LAYERS * job.winding.barrel_diameter
                    if Remedy.SHORTER_DRUM.is_needed(winch.checks) and not spec.drum.length:
                        bounds.longest = _SHORTER * job.winding.length
                    if winch is not last:
                        yield (last := winch)
            except NoDesignError as refusal:
                refusals.append(refusal)

    tries = _TRIES if spec.drum.barrel_diameter else _TRIES + _MORE_DRUMS
    try:
        return first_passing(islice(candidates(), tries), "")
    except NoDesignError as error:
        raise refusals[0] if refusals else error from None
