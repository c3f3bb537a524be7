"""Sizes a drum: starts from the lightest that its barrel and bearings allow, and grows what fails."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile, islice

from winchcad.catalog.materials import Material
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Drum, DrumBearing, Winding
from winchcad.elements.drum.sizing.fillets import Fillet, Fillets, stouter
from winchcad.elements.drum.sizing.journals import (
    Brief,
    RopeLoads,
    collar_checks,
    drum_on,
    fillets_of,
    flange_bending,
    rated_drum,
    sound_seats,
)
from winchcad.elements.drum.sizing.spool import Hubs
from winchcad.elements.level_wind.record import Traverse
from winchcad.elements.records import ShaftBearings, SplineJoint
from winchcad.spec import models

_LEAST_BORE = 10  # of a barrel with no shaft in it
_STEPS = 8  # a fillet that still fails then needs another barrel
_BEYOND_MENDING = 1.65  # times its limit, from which no wall or flange saves the flange's fillet
_TILTED = 0.25  # share of a journal's stress from which a longer collar is lighter than a larger bearing
_LONGEST_COLLAR = 0.8  # in √(R·t) of it
_AMPLE = 0.85  # of its limit, under which a journal may be larger than it needs
_PLUG_WALLS = 1.5  # a hub that reaches further into the barrel than so many walls helps no more


def _stouter_hubs(brief: Brief, hubs: Hubs, drum: Drum, fillets: Fillets) -> Hubs:
    spool, flange = drum.spool, fillets.flange
    assert fillets.collar and fillets.journal
    # A hub that reaches further into the barrel takes the barrel's bending off all three fillets.
    plugged = spool.bore - brief.bore > spool.wall and spool.plug < min(
        _PLUG_WALLS * spool.wall, 0.25 * spool.length
    )
    fixed = brief.table.wall is not None or 1.03 * spool.wall > (spool.barrel - hubs.least_bore) / 2
    # The plug goes first where the squeeze is what loads the fillet.
    grows = not fixed and not (plugged and flange.squeeze_share > 0.5)
    wall, thickness = stouter(
        flange, spool.wall, spool.flange_thickness, flange_bending(brief, spool).value, wall_grows=grows
    )
    wall = max(wall, spool.wall * min(fillets.bore.excess, 1.2) ** 2)
    plug = spool.plug + plugged * 2 * (flange.excess - 1) * flange.squeeze_share * spool.wall
    outside = min(max(fillets.collar.excess, fillets.bore.excess, fillets.journal.excess**0.5), 1.5) - 1
    if drum.seat.collar < spool.bore or plugged:
        plug = max(plug, spool.plug + outside * (spool.plug + spool.flange_thickness))
    else:
        thickness = max(thickness, spool.flange_thickness * min(fillets.collar.excess, 1.5))
    return replace(hubs, wall=wall, thickness=thickness, plug=round_up(plug, 0.1))


def _longer_collar(brief: Brief, drum: Drum, journal: Fillet) -> tuple[float, float]:
    """Its length, and about the excess that it leaves in the journal's fillet.

    The squeezed barrel tilts the hub, and that dies away along the collar as in any tube.
    """
    seat, share = drum.seat, journal.squeeze_share
    decay = math.sqrt((seat.collar**2 - brief.bore**2) / 8)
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
        if excess > 1 or overload(collar_checks(brief, drum)):
            needed = _sturdiness(seat, brief) * min(excess, 1.45) ** 0.7
            skipped = []
            for other in seats:
                if _sturdiness(other, brief) > _sturdiness(seat, brief):
                    skipped.append(seat := other)
                if _sturdiness(seat, brief) > needed:
                    break
            skipped = skipped[:-1]
        last, before = drum, fillets


def size_drum(
    table: models.Drum,
    winding: Winding,
    rope: RopeLoads,
    load: Load,
    socket: SplineJoint,
    shaft_bearings: ShaftBearings | None,
    *,
    plain: bool,
    steel: Material,
    least_thickness: float,
    spacing: float,
    drive_face: float,
    rules: Rules,
    traverse: Traverse | None = None,
    like: Drum | None = None,
    grows: bool = True,
) -> Drum:
    """The supports stand `spacing` apart if the drum leaves room for that, and else as close as they can.

    `steel` is what the hubs were assumed to have. It starts from the sizes of a drum that it is to be `like`.
    """
    brief = Brief(
        table=table,
        winding=winding,
        rope=rope,
        load=load,
        socket=socket,
        shaft_bearings=shaft_bearings,
        steel=steel,
        spacing=spacing,
        drive_face=drive_face,
        rules=rules,
        traverse=traverse,
    )
    seats = sound_seats(brief, least_thickness, plain=plain)
    least_bore = shaft_bearings.bearing.outer if shaft_bearings else _LEAST_BORE
    hubs = Hubs(collar=0, least_bore=least_bore, span=0, steel=steel)
    if like:
        seats = dropwhile(lambda seat: seat != like.seat, seats)
        hubs = replace(
            hubs, wall=like.spool.wall, thickness=like.spool.flange_thickness, plug=like.spool.plug
        )
    return first_passing(islice(_candidates(brief, seats, hubs), None if grows else 1), "")
