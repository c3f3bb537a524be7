"""The order of assembly, from the machine's joints and from where its parts lie.

Units go on from the output outwards. Within one, parts stack outwards along their shaft, and each waits for
what it is fixed to, what it clamps or what it retains. Nothing proves that a part's way in is free.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median

import numpy as np

from winchcad.core import joints
from winchcad.core.joints import Role
from winchcad.core.machine import Machine, Matrix, Placement
from winchcad.core.part import Part, Sort
from winchcad.outputs.fits import Fit, Purpose
from winchcad.outputs.report.lots import Lot, lots_of, points

_HOLE = 2  # mm by which a screw's hole may stand off its thread


@dataclass(frozen=True)
class Step:
    unit: str  # the assembly's top group that is being built
    part: Part
    count: int
    how: str  # its joints with what is there already


def _pierced(screws: Lot, index: int, joint: joints.Screwed, lots: Sequence[Lot]) -> Iterator[Lot]:
    """Those with a hole round that screw's shank."""
    frame = screws.placements[index].pose(0)
    for lot in lots:
        if lot.part != screws.part and not lot.named(joint.other) and screws.gaps(lot)[index] < 0:
            x, y, z = np.hstack([points(each, frame) for each in lot.placements])
            if ((np.hypot(x, y) < joint.size / 2 + _HOLE) & (z < 0.01) & (z > -joint.length)).any():
                yield lot


def _under_head(placement: Placement, frame: Matrix, joint: joints.Screwed) -> bool:
    """Whether it is a washer: all of it lies between that screw's head and the clamped face."""
    x, y, z = points(placement, frame)
    return bool(
        joint.washer_thickness
        and (z > -joint.washer_thickness - 0.01).all()
        and (np.hypot(x, y) < 2 * joint.size).all()
    )


def _tie(owner: Lot, other: Lot, words: tuple[str, str]) -> None:
    owner.ties.append((words[0], other))
    other.ties.append((words[1], owner))


def _screw(screws: Lot, index: int, joint: joints.Screwed, tapped: Lot, lots: Sequence[Lot]) -> None:
    """The order that the screw with that index sets among the parts that it joins."""
    frame, pierced = screws.placements[index].pose(0), list(_pierced(screws, index, joint, lots))
    washers = [lot for lot in pierced if any(_under_head(each, frame, joint) for each in lot.placements)]
    clamped = [lot for lot in pierced if lot not in washers]
    screws.ties += [("through", lot) for lot in clamped]
    screws.clamps.update(clamped)
    screws.after |= {tapped, *clamped}
    screws.closes = tapped.unit != screws.unit
    for lot in clamped:
        lot.after.add(tapped)
        if not screws.closes:
            lot.place = min(lot.place, screws.place)  # a flexspline goes on by its boss
    if tapped.named(Role.OUTPUT):
        # The frame would be in their way.
        for lot in (screws, *clamped):
            lot.unit, lot.aside = tapped.unit, False
    elif any(lot.part.made for lot in clamped):
        # What a cover closes goes on before its contents. A bell goes on over them.
        tapped.place = min(tapped.place, tapped.near)
    for washer in washers:  # each goes on with its screw
        washer.after |= screws.after - set(washers)
        washer.unit, washer.closes, washer.aside = screws.unit, screws.closes, screws.aside
        washer.place = screws.place
        screws.after.add(washer)


def _hold(lot: Lot, held: Sequence[tuple[joints.Joint, Lot]]) -> None:
    """Which of the two parts of each joint waits for the other."""
    between = sum(isinstance(joint, joints.Fixed) for joint, _ in held) > 1
    for count, (joint, other) in enumerate(held):
        if isinstance(joint, joints.Rides) and not isinstance(joint, joints.Cammed):
            other.after.add(lot)  # a pin is pushed through what turns on it
        elif count and lot.part.sort is Sort.KEY:
            other.after.add(lot)  # it lies in its shaft, and the hub slides over it
        elif joint.goes_on_after:
            if not between:
                lot.after.add(other)
        # Between the groups of one unit, either half of a spline may be the one that slides on.
        elif isinstance(joint, joints.Locked) and (lot.group == other.group or lot.unit != other.unit):
            lot.after.add(other)


def _join(lots: Sequence[Lot]) -> None:
    for lot in lots:
        owners = {joint: index for index, each in enumerate(lot.placements) for joint in each.joints}
        held = []
        for joint, index in owners.items():
            meant = [each for each in lots if each is not lot and each.named(joint.other)]
            if meant and joint.words:
                other = min(meant, key=lambda each: lot.gaps(each)[index])
                if isinstance(joint, joints.Screwed):
                    _screw(lot, index, joint, other, lots)
                elif isinstance(joint, joints.Locked):
                    lot.locked_to.add(other)
                    other.locked_to.add(lot)
                _tie(lot, other, joint.words)
                held.append((joint, other))
        _hold(lot, held)
        if lot.part.sort in (Sort.DOWEL, Sort.SPRING_PIN):
            lot.after |= {each for each in lots if each.group == lot.group and each.touches(lot)} - {lot}


def _pinch(lots: Sequence[Lot]) -> None:
    """A coupling's tyre has no holes, but must lie under the screws of the flanges that it is fixed to."""
    for tyre in (lot for lot in lots if lot.part.sort is Sort.TYRE):
        for lot in lots:
            if any(flange in lot.clamps for _, flange in tyre.ties):
                lot.after.add(tyre)


def _seat(lots: Sequence[Lot], fits: Iterable[Fit]) -> None:
    """Bearings and retaining rings have no joints, but their seats have fits."""
    for fit in fits:
        hosts, guests = ([lot for lot in lots if lot.named(name)] for name in (fit.part, fit.mate))
        for host, guest in ((host, guest) for host in hosts for guest in guests if host.touches(guest)):
            if all(other is not host for _, other in guest.ties):
                _tie(guest, host, ("in", "over") if fit.bore else ("on", "in"))
            if not guest.part.made and not fit.bore and guest not in host.after:
                guest.after.add(host)
            if fit.purpose is Purpose.RING_GROOVE:
                guest.after |= {host, *(lot for lot in host.locked_to if lot.touches(guest))}


def _units(lots: Sequence[Lot]) -> list[str]:
    """The output's, what lies inside it, what carries it, the gears', and then all that is screwed on."""
    output = next((lot for lot in lots if lot.named(Role.OUTPUT)), lots[0])
    carrying = [lot.unit for role in (Role.BASE, Role.HOUSING) for lot in lots if lot.named(role)]
    inside = [lot.unit for lot in lots if lot.named(Role.INPUT) and not lot.near and lot.unit not in carrying]
    driving = [lot.unit for lot in lots if any(each.named(Role.INPUT) for each in lot.after)]
    return list(dict.fromkeys([output.unit, *inside, *carrying, *driving, *(lot.unit for lot in lots)]))


def _rank(lot: Lot, lots: Sequence[Lot]) -> tuple[bool, str, bool, float, float]:
    """Within its unit."""
    if lot.side:
        # A side plate is screwed on once it holds all its parts.
        return lot.closes, lot.side, bool(lot.clamps), lot.place, 0
    # A group, such as a stage or a brake, is built in one go.
    fellows = [each.place for each in lots if each.group == lot.group] if "/" in lot.group else [lot.place]
    return lot.closes, "", lot.aside, median(fellows), lot.place


def _how(lot: Lot, placed: Collection[Lot]) -> str:
    phrases: dict[str, dict[str, None]] = {}
    for words, other in lot.ties:
        if other in placed:
            phrases.setdefault(words, {})[other.part.name] = None
    return "; ".join(f"{words} {', '.join(names)}" for words, names in phrases.items())


def assembly_order(machine: Machine, fits: Iterable[Fit]) -> list[Step]:
    waiting = lots_of(machine)
    _join(waiting)
    _pinch(waiting)
    _seat(waiting, fits)
    units = _units(waiting)
    for lot in waiting:
        for shaft in (each for each in lot.after if each.named(Role.INPUT)):
            shaft.unit = min(shaft.unit, lot.unit, key=units.index)  # it is needed before the cover goes on
    waiting = sorted(waiting, key=lambda lot: (units.index(lot.unit), *_rank(lot, waiting)))
    placed: set[Lot] = set()
    steps: list[Step] = []
    unit = 0
    while waiting:
        # Parts that wait for each other go on in the order of their places.
        lot = next((each for each in waiting if each.after <= placed), waiting[0])
        waiting.remove(lot)
        unit = max(unit, units.index(lot.unit))
        step = Step(units[unit], lot.part, len(lot.placements), _how(lot, placed))
        if steps and replace(steps[-1], count=step.count) == step:
            step = replace(step, count=step.count + steps.pop().count)
        steps.append(step)
        placed.add(lot)
    return steps
