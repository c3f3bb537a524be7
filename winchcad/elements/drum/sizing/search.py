"""Sizes a drum: starts from the lightest that its barrel and bearings allow, and grows what fails."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile, islice

from winchcad.core.choose import first_passing, overload, round_up
from winchcad.elements.drum.record import Drum, DrumBearing
from winchcad.elements.drum.sizing import journals
from winchcad.elements.drum.sizing.fillets import Fillet, Fillets, stouter
from winchcad.elements.drum.sizing.journals import Brief, drum_on, fillets_of, rated_drum
from winchcad.elements.drum.sizing.spool import Hubs

# These steer the search, and the checks judge what it finds; all generic.
_LEAST_BORE = 10  # mm, of a barrel with no shaft in it
_STEPS = 8  # a fillet that still fails then needs another barrel
_BEYOND_MENDING = 1.65  # times its limit, from which no wall or flange saves the flange's fillet
_TILTED = 0.25  # share of a journal's stress from which a longer collar is lighter than a larger bearing
_LONGEST_COLLAR = 0.8  # in √(R·t) of it
_AMPLE = 0.85  # of its limit, under which a journal may be larger than it needs
_PLUG_WALLS, _PLUG_LENGTH = 1.5, 0.25  # in walls and in drum lengths: a hub that reaches deeper helps no more
_WALL_STRIDE, _HUB_STRIDE, _SEAT_STRIDE = 1.2, 1.5, 1.45  # the most excess that one step tries to mend


def _stouter_hubs(brief: Brief, hubs: Hubs, drum: Drum, fillets: Fillets) -> Hubs:
    spool, flange = drum.spool, fillets.flange
    assert fillets.collar and fillets.journal
    # A hub that reaches further into the barrel takes the barrel's bending off all three fillets.
    deepest = min(_PLUG_WALLS * spool.wall, _PLUG_LENGTH * spool.length)
    plug_helps = spool.bore - brief.bore > spool.wall and spool.plug_length < deepest
    fixed = brief.table.wall is not None or 1.03 * spool.wall > (spool.barrel_diameter - hubs.least_bore) / 2
    # The plug goes first where the squeeze is what loads the fillet.
    grows = not fixed and not (plug_helps and flange.squeeze_share > 0.5)
    bent = journals.flange_bending(brief, spool).value
    wall, thickness = stouter(flange, spool.wall, spool.flange_thickness, bent, wall_grows=grows)
    wall, plug = max(wall, spool.wall * min(fillets.bore.excess, _WALL_STRIDE) ** 2), spool.plug_length
    if plug_helps:
        plug += 2 * (flange.excess - 1) * flange.squeeze_share * spool.wall
    if drum.seat.collar_diameter < spool.bore or plug_helps:
        excess = max(fillets.collar.excess, fillets.bore.excess, fillets.journal.excess**0.5)
        deeper = (min(excess, _HUB_STRIDE) - 1) * (spool.plug_length + spool.flange_thickness)
        plug = max(plug, spool.plug_length + deeper)
    else:
        thickness = max(thickness, spool.flange_thickness * min(fillets.collar.excess, _HUB_STRIDE))
    return replace(hubs, wall=wall, flange_thickness=thickness, plug_length=round_up(plug, 0.1))


def _longer_collar(brief: Brief, drum: Drum, journal: Fillet) -> tuple[float, float]:
    """The collar's new length, and about the excess that it leaves in the journal's fillet.

    The squeezed barrel tilts the hub, and that dies away along the collar as in any tube.
    """
    seat, share = drum.seat, journal.squeeze_share
    decay = math.sqrt((seat.collar_diameter**2 - brief.bore**2) / 8)
    length = min(drum.gear_support, drum.motor_support) - drum.spool.face - seat.stand_off
    # A standard foot pattern leaves no room for it.
    if journal.check.ok or brief.spacing or share < _TILTED or length > 0.9 * _LONGEST_COLLAR * decay:
        return 0, journal.excess
    wanted = -math.log(max(1 - (1 - 1 / journal.excess) / share, 0.1))
    added = min(wanted * decay, _LONGEST_COLLAR * decay - length)
    return round_up(length + added), max(journal.excess * (1 - share * (1 - math.exp(-added / decay))), 1)


def _sturdiness(seat: DrumBearing, brief: Brief) -> float:
    """The stress in its journal's fillet falls about as this rises."""
    return float((seat.bearing.bore - brief.bore) ** 0.6 * seat.fillet**0.4)


def _trimmed(brief: Brief, drum: Drum, fillets: Fillets, hubs: Hubs, skipped: list[DrumBearing]) -> Drum:
    """The last step may have passed over smaller seats that hold."""
    for seat in reversed(skipped):
        if overload(drum.checks) or (fillets.journal and fillets.journal.check.utilisation > _AMPLE):
            break
        smaller = drum_on(brief, seat, hubs)
        fillets = fillets_of(brief, smaller)
        if overload((rated := rated_drum(brief, smaller, fillets)).checks):
            break
        drum = rated
    return drum


def _candidates(brief: Brief, seats: Iterator[DrumBearing], hubs: Hubs) -> Iterator[Drum]:
    """Each is stouter than the last wherever that failed, for as long as that helps."""
    seat, last, before = next(seats), None, None
    skipped: list[DrumBearing] = []
    for _ in range(_STEPS):
        drum = drum_on(brief, seat, hubs)
        if drum == last:
            return
        fillets = fillets_of(brief, drum)
        yield _trimmed(brief, rated_drum(brief, drum, fillets), fillets, hubs, skipped)
        if fillets.flange.excess > _BEYOND_MENDING:
            return
        if last and before and last.seat == seat and not fillets.nearer_than(before):
            return
        assert fillets.collar and fillets.journal
        hubs = _stouter_hubs(brief, hubs, drum, fillets)
        # A thicker hub has its turn at the collar's fillet first.
        stubborn = fillets.collar.excess if before and before.collar and before.collar.excess > 1 else 1
        length, left = _longer_collar(brief, drum, fillets.journal)
        hubs, excess = replace(hubs, collar_length=max(length, hubs.collar_length)), max(left, stubborn)
        if excess > 1 or overload(journals.collar_checks(brief, drum)):
            needed = _sturdiness(seat, brief) * min(excess, _SEAT_STRIDE) ** 0.7
            skipped = []
            for other in seats:
                if _sturdiness(other, brief) > _sturdiness(seat, brief):
                    skipped.append(seat := other)
                if _sturdiness(seat, brief) > needed:
                    break
            skipped = skipped[:-1]
        last, before = drum, fillets


def size_drum(brief: Brief, *, like: Drum | None = None, grows: bool = True) -> Drum:
    """The search starts from the sizes of a drum that it is `like`, and stays there unless it `grows`."""
    seats = journals.sound_seats(brief)
    least_bore = brief.shaft_bearings.bearing.outer if brief.shaft_bearings else _LEAST_BORE
    hubs = Hubs(least_bore=least_bore, steel=brief.steel)
    if like:
        seats = dropwhile(lambda seat: seat != like.seat, seats)
        wall, thickness, plug = like.spool.wall, like.spool.flange_thickness, like.spool.plug_length
        hubs = replace(hubs, wall=wall, flange_thickness=thickness, plug_length=plug)
    return first_passing(islice(_candidates(brief, seats, hubs), None if grows else 1), "")
