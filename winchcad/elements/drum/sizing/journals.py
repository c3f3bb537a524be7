"""The drum on its bearings: journals, and its place between the supports."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import Bearing, Bushing, Seal, ball_bearings, seals
from winchcad.catalog.materials import Material, weakest
from winchcad.core.beam import PointLoad, Section
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import FILLET_ROOM, PILOT_DEPTH, TURNING, Drum, DrumBearing, Spool, Winding
from winchcad.elements.drum.section import drum_end
from winchcad.elements.drum.sizing.barrel import hub_stock
from winchcad.elements.drum.sizing.fillets import Fillets, rate_fillets
from winchcad.elements.drum.sizing.rope_cases import rope_cases
from winchcad.elements.drum.sizing.spool import Hubs, barrel_beam, barrel_checks, bending_check, size_spool
from winchcad.elements.frame.sizing.loads import seat_checks
from winchcad.elements.level_wind.record import Traverse
from winchcad.elements.records import ShaftBearings, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.strength import ball_bearing_checks, bushing_checks, shaft_checks
from winchcad.formulas import bearings as formulas
from winchcad.formulas import shafts
from winchcad.spec import models

# All generic.
_BUSHING_WALL, _BUSHING_WIDTHS = 0.04, (0.25, 0.3, 0.35, 0.4, 0.5, 0.6)  # over its bore
_LEAST_JOURNAL_WALL, _LEAST_BEARING_SECTION = 3, 6  # mm, both radial
_FIRST_SHARE = 0.97  # of the pull on one bearing: with nearly all, a seat can be chosen before the spans

STOCK = Criterion(
    "Ruling section of the hubs' bar or plate",
    "mm",
    "The reducer's spline is rated with the hub's strength in a section up to the limit",
    "s",
    "Take a larger barrel, so that the flanges are thinner.",
    procedure="The flange's diameter or the hub's length, with an allowance for turning.",
)


@dataclass(frozen=True)
class RopeLoads:
    """The rope's forces on the drum, N."""

    rated: float
    peak: float  # on the first layer, when the drive gives its most
    side_share: float  # of either, along the axis


@dataclass(frozen=True)
class _Seat:
    seat: DrumBearing
    checks: Checks


@dataclass(frozen=True, kw_only=True)
class Brief:
    """All that is given to size a drum."""

    table: models.Drum
    winding: Winding
    rope: RopeLoads
    load: Load
    socket: SplineJoint
    shaft_bearings: ShaftBearings | None
    steel: Material  # that the hubs were assumed to have
    plain: bool  # it runs in bushings, and not in ball bearings
    least_thickness: float  # of the supports
    spacing: float  # of the supports if the drum leaves room for that; else they stand as close as they can
    drive_face: float
    rules: Rules
    traverse: Traverse | None = None

    @property
    def bore(self) -> float:
        """The widest bore inside a journal."""
        groove = self.shaft_bearings.ring.groove_diameter if self.shaft_bearings else 0
        return max(self.socket.spline.major + 1, groove)


def _bearings(seal: Seal, *, plain: bool) -> Iterator[Bearing | Bushing]:
    if not plain:
        least = seal.bore + 2 * _LEAST_BEARING_SECTION
        yield from (each for each in ball_bearings(seal.bore) if each.outer >= least)
        return
    bore, wall = seal.bore, max(2, round_up(_BUSHING_WALL * seal.bore, 0.5))
    over_flange = bore + 4 * wall + 2
    for width in (round_up(max(share * bore, 10)) for share in _BUSHING_WIDTHS):
        yield Bushing(
            bore=bore, outer=bore + 2 * wall, width=width, flange_thickness=wall, flange_diameter=over_flange
        )


def _journal_arm(seat: DrumBearing) -> float:
    return seat.bearing.width / 2 + seat.stand_off


def _seat_checks(brief: Brief, seat: DrumBearing, share: float, steel: Material) -> Checks:
    """Of the bearing, its journal and its seat in the support, under that share of the rope's pull."""
    bearing, rope, load, rules = seat.bearing, brief.rope, brief.load, brief.rules
    rated, peak = share * rope.rated, share * rope.peak
    if isinstance(bearing, Bushing):
        checks = bushing_checks("drum.bearing", bearing, rated, peak, load.speed, rules)
    else:
        equivalent = formulas.equivalent_load(rated, rope.side_share * rope.rated)
        checks = ball_bearing_checks("drum.bearing", bearing, equivalent, peak, load, load.speed, rules)
    arm = _journal_arm(seat) / 1000
    notch = fatigue.shoulder(bearing.bore, seat.collar_diameter, seat.fillet, steel)
    moments = rated * arm, peak * arm
    checks += shaft_checks(
        "drum.journal", bearing.bore, load, steel, rules, notch, bore=brief.bore, moments=moments
    )
    return (
        *Remedy.OTHER_DRUM_BEARINGS.mends(*checks),
        *seat_checks(peak, bearing.outer, bearing.width, rules, seat.support_thickness),
    )


def _hopeless(seat: DrumBearing, brief: Brief) -> bool:
    """Whether twist and the bearing's push alone overload the journal's fillet, by low estimates of each."""
    journal = seat.bearing.bore
    wall = (journal - brief.bore) / 2
    sharpness = math.sqrt(wall / seat.fillet)
    twist = (1 + 0.35 * sharpness) * shafts.torsion_stress(brief.load.peak, journal, brief.bore)
    push = (1 + 0.5 * sharpness) * 0.3 * brief.rope.peak / wall / math.sqrt(journal * wall)
    return shafts.von_mises(push, twist) > brief.steel.yield_strength


def sound_seats(brief: Brief) -> Iterator[DrumBearing]:
    """The bearings and seals that hold, the lightest first; or else the least overloaded."""
    found, web = [], 0 if brief.plain else 2
    for seal in (each for each in seals() if each.bore >= brief.bore + 2 * _LEAST_JOURNAL_WALL):
        for bearing in _bearings(seal, plain=brief.plain):
            thickness = round_up(max(bearing.width + web + seal.width + PILOT_DEPTH, brief.least_thickness))
            found.append(DrumBearing(bearing, seal, thickness))
    found.sort(key=_bulk)

    def rated(seat: DrumBearing) -> _Seat:
        return _Seat(seat, _seat_checks(brief, seat, _FIRST_SHARE, brief.steel))

    sound = (seat for seat in found if not _hopeless(seat, brief) and not overload(rated(seat).checks))
    none = "No bearing is large enough for the drum's journals. Lower the pull."
    yield next(sound, None) or first_passing(map(rated, found), none).seat
    yield from sound


def _placed(brief: Brief, seat: DrumBearing, spool: Spool, collar_length: float) -> Drum:
    """The drum between its supports, and in the stock that its hubs then need."""
    half, traverse = spool.length / 2, brief.traverse
    # A collar that stands on the hub's disc, and not over the barrel's wall, needs its whole fillet.
    fillet_room = spool.foot_fillet / FILLET_ROOM if seat.collar_diameter < spool.bore else 0
    clear = spool.face + seat.stand_off + max(collar_length, fillet_room)
    # The socket ends within the flange, where the journal is still whole.
    socket_room = half + brief.socket.length + 3 - seat.support_thickness - brief.drive_face
    near = round_up(max(clear, socket_room if brief.socket.spline.major + 1 > spool.bore else 0), 0.5)
    far = round_up(max(clear, half + spool.anchor.height + 3), 0.5)
    if traverse:
        # The collar goes on beyond the sprocket's spigot.
        spigot = traverse.plane + traverse.driven.thickness + 1 + seat.stand_off
        near, far = max(near, round_up(max(traverse.near, spigot))), max(far, round_up(traverse.far))
    near += max(brief.spacing - (near + far + seat.support_thickness), 0)
    drum = Drum(
        spool=spool,
        seat=seat,
        motor_support=far,
        gear_support=near,
        drive_face=brief.drive_face,
        socket=brief.socket,
        shaft_bearings=brief.shaft_bearings,
        traverse=traverse,
    )
    steel, plate = hub_stock(brief.steel, spool.flange_diameter, drum.hub_length)
    return replace(drum, spool=replace(spool, material=steel, plate_thickness=plate))


def drum_on(brief: Brief, seat: DrumBearing, hubs: Hubs) -> Drum:
    """Wall and flanges depend on the span and the hubs' steel, and those on wall and flanges."""
    hubs = replace(hubs, collar_diameter=seat.collar_diameter, span=0, steel=brief.steel)
    while True:
        spool = size_spool(brief.table, brief.winding, hubs, brief.load, brief.rules)
        drum = _placed(brief, seat, spool, hubs.collar_length)
        span, steel = sum(drum.bearing_arms), weakest(hubs.steel, drum.spool.material)
        if span <= hubs.span and steel.yield_strength == hubs.steel.yield_strength:
            return drum
        hubs = replace(hubs, span=max(span, hubs.span), steel=steel)


def fillets_of(brief: Brief, drum: Drum) -> Fillets:
    winding, spool, (near, far) = brief.winding, drum.spool, drum.bearing_arms
    ends = (
        (drum_end(drum, winding, side), (other + spool.length / 2) / (near + far))
        for side, other in ((1, far), (-1, near))
    )
    cases = rope_cases(winding, spool.wall, brief.load, spool.material, brief.rules)
    return rate_fillets(ends, cases, spool.material)


def _collar_moments(brief: Brief, drum: Drum) -> tuple[float, float]:
    lever = drum.worst_share * (max(drum.bearing_arms) - drum.spool.face) / 1000
    return brief.rope.rated * lever, brief.rope.peak * lever


def collar_checks(brief: Brief, drum: Drum) -> Checks:
    spool, collar, moments = drum.spool, drum.seat.collar_diameter, _collar_moments(brief, drum)
    foot = fatigue.shoulder(collar, spool.flange_diameter, spool.foot_fillet, spool.material)
    return shaft_checks(
        "drum.collar", collar, brief.load, spool.material, brief.rules, foot, bore=brief.bore, moments=moments
    )


def flange_bending(brief: Brief, spool: Spool) -> Check:
    neck = spool.flange_thickness - spool.relief_depth
    return bending_check(brief.winding, neck, spool.wall, brief.load, spool.material, brief.rules)


def rated_drum(brief: Brief, drum: Drum, fillets: Fillets) -> Drum:
    winding, rope, load, rules = brief.winding, brief.rope, brief.load, brief.rules
    spool, seat, arms = drum.spool, drum.seat, drum.bearing_arms
    share = drum.worst_share
    assert spool.tube_material
    ruling = spool.plate_thickness or spool.flange_diameter + 2 * TURNING
    checks = (
        *barrel_checks(winding, spool.wall, sum(arms), load, spool.tube_material, rules),
        flange_bending(brief, spool),
        *spool.checks,
        *_seat_checks(brief, seat, share, spool.material),
        *collar_checks(brief, drum),
        *fillets.checks,
        STOCK.at_most("drum.hub_stock", ruling, brief.steel.section, hub_section=ruling),
    )
    supports, side, journal = (-arms[1], arms[0]), 1 if arms[0] < arms[1] else -1, _journal_arm(seat)
    rope_load = PointLoad(name="rope", position=side * winding.length / 2, force=(rope.rated, rope.peak))
    moments = share * rope.rated * journal / 1000, share * rope.peak * journal / 1000
    sections = (
        Section("drum.journal", side * (min(arms) - journal), moments),
        Section("drum.collar", side * spool.face, _collar_moments(brief, drum)),
    )
    case = "The rope at the flange nearest to a bearing"
    barrel = barrel_beam(winding, supports, load, rules)
    beside_flange = replace(barrel, case=case, loads=(rope_load,), sections=sections)
    return replace(drum, spool=replace(spool, checks=()), checks=checks, beams=(barrel, beside_flange))


def _bulk(seat: DrumBearing) -> float:
    """Ranks seats by roughly the metal that they cost."""
    return math.pi * seat.bearing.outer**2 * (seat.support_thickness + 20)
