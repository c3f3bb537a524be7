"""Supports, tie bars and the bolts into the user's own structure."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from winchcad.catalog.fasteners import Thread, threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder, overload, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, sunk_screw
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.drum.sizing.journals import RopeLoads
from winchcad.elements.frame.record import Fairlead, Frame, Support, plate_material
from winchcad.elements.frame.sizing.body import body_checks
from winchcad.elements.frame.sizing.loads import Mounting, Pull, mounting
from winchcad.elements.level_wind.record import LevelWind
from winchcad.elements.level_wind.sizing.mounting import clears_chain
from winchcad.elements.records import TAP_LEAD, BoltCircle, Screw
from winchcad.elements.shafts.strength import BUCKLING_SAFETY, LESS_PEAK
from winchcad.errors import NoDesignError
from winchcad.formulas import shafts

ALUMINIUM = material("aluminium")
PATTERN = (254.0, 114.3)  # the vehicle winches' 10 × 4.5 in
# The factors in body.py were fitted to supports of these proportions.
_CORNER = 0.08  # a pocket's corner radius over the support's half width
_HUB_STRESS = 0.2  # of the yield strength, were the hub's ring to carry the bearing alone
_LEG = 1.7  # the rim's least width in foot bolts: it then stands over a bolt, and takes its pull
_LEAST_WEB, _MOST_WEB, _TOP_WEB = 0.2, 0.75, 0.15  # of the thickness
_LEAST_RIM, _MOST_RIM, _RIM_WEBS = 0.06, 0.15, 1.2  # of the half width; between those it is so many webs wide
# The rest are generic.
_WALL = 2  # mm between any two holes
_HUB_WALL = 0.06  # the least round a bearing, over its diameter
_FOOT_THREAD, FOOT_EDGE = 2, 1.2  # a foot bolt's engagement, and from its axis to the edge, in its sizes
_TIE_SCREW, TIE_BAR = 0.035, 2.2  # the least screw over the drum's flange, and the bar over its screw
_TIE_LEANS = (1, 0.8, 0.6, 0.45, 0.3)  # a tie bar's x over its y, as it makes way for a chain
_PATTERN_HEIGHT = 1.08  # the standard pattern may make a support this much taller than it need be
_STOUT = 0.6  # a weak support is widened once its thickness is this share of its half width
_LEAST_CHEEK = 0.6  # or while the metal beside its seat is narrower than this share of its thickness

BUCKLING = Criterion(
    "Tie bar's buckling load",
    "N",
    f"Euler, ends pinned, against {BUCKLING_SAFETY} × the peak force",
    f"I = π·d⁴/64; F_k = π²·E·I/l² ≥ {BUCKLING_SAFETY}·F",
    LESS_PEAK,
)


@dataclass(frozen=True, kw_only=True)
class FrameBrief:
    """All that is given to size a frame, and the least outline that follows from it."""

    drum: Drum
    winding: Winding
    rope: RopeLoads
    torque: float  # N·m, the peak on the reducer's housing
    circles: tuple[BoltCircle, ...]  # tapped in the supports' outer faces
    clear_radius: float  # the largest of what hangs on the supports
    fairlead: Fairlead | None
    level_wind: Callable[[float], LevelWind] | None  # sizes one for the supports' half width
    rules: Rules

    @property
    def hub_diameter(self) -> float:
        seat = self.drum.seat
        return max(seat.bearing.outer, seat.seal.outer) + 2 * round_up(max(5, _HUB_WALL * seat.bearing.outer))

    @property
    def half_width(self) -> float:
        flanges = max(circle.flange_diameter for circle in self.circles) / 2
        return round_up(max(flanges, self.drum.spool.flange_diameter / 2 + 2, self.hub_diameter / 2 + 4))

    @cached_property
    def centre_height(self) -> float:
        flanges = max(circle.flange_diameter for circle in self.circles) / 2
        fairlead = self.fairlead.height / 2 if self.fairlead else 0
        drum = self.drum.spool.flange_diameter / 2
        return round_up(max(flanges + 1, drum + 3, self.clear_radius + 2, fairlead))

    @cached_property
    def fairlead_height(self) -> float:
        """y of its centre: level with the middle layer, unless it would then reach under the feet."""
        rope = -(self.winding.radius(1) + self.winding.radius(self.winding.layers)) / 2
        return round(max(rope, self.fairlead.height / 2 - self.centre_height)) if self.fairlead else 0

    @cached_property
    def pull(self) -> Pull:
        return Pull(
            force=self.rope.peak,
            share=self.drum.worst_share,
            side_share=self.rope.side_share,
            torque=self.torque,
            spacing=self.drum.support_spacing,
            seat_diameter=self.drum.seat.bearing.outer,
            seat_width=self.drum.seat.bearing.width,
            rope_exit=(self.fairlead.reach, self.fairlead_height) if self.fairlead else None,
            angle=self.rules.fairlead_angle,
        )


@dataclass(frozen=True, kw_only=True)
class _Footing:
    """A support's outline and its bolts, before its pockets are chosen."""

    support: Support
    pull: Pull
    mounting: Mounting
    wind: LevelWind | None

    @property
    def checks(self) -> Checks:
        return self.mounting.checks


@dataclass(frozen=True)
class _Plate:
    support: Support
    checks: Checks


@dataclass(frozen=True)
class _TieBar:
    diameter: float
    screw: Screw
    checks: Checks


def foot_depth(bolt: Thread) -> float:
    return round_up(_FOOT_THREAD * bolt.size + TAP_LEAD * bolt.pitch)


def tie_screw(thread: Thread, thickness: float) -> Screw:
    return sunk_screw(thread, thickness, 0.5)


def _tie_bars(brief: FrameBrief) -> Iterator[_TieBar]:
    """Each of the two takes half of the rope's force along the drum."""
    drum, force, rules = brief.drum, brief.rope.peak * brief.rope.side_share / 2, brief.rules
    length = drum.motor_support + drum.gear_support
    for thread in threads(max(5, _TIE_SCREW * drum.spool.flange_diameter)):
        diameter, screw = round_up(TIE_BAR * thread.size, 2), tie_screw(thread, drum.seat.support_thickness)
        if screw.grip < 4:
            continue
        buckling = BUCKLING.at_least(
            "frame.tie_bar",
            math.pi**2 * ALUMINIUM.elastic_modulus * shafts.second_moment(diameter) / length**2,
            BUCKLING_SAFETY * force,
            diameter=diameter,
            length=length,
            elastic_modulus=ALUMINIUM.elastic_modulus,
            force=force,
        )
        screwed = bolt_checks("frame.tie_screws", screw, force, 0, ALUMINIUM, rules)
        yield _TieBar(diameter, screw, (*screwed, buckling))


def _tie_radius(brief: FrameBrief, tie: _TieBar) -> float:
    """The bars clear the drum's flanges, and their screws clear those in the supports' faces."""
    screws = max(circle.diameter + circle.screw.thread.size + 1 for circle in brief.circles) / 2
    over_flange = brief.drum.spool.flange_diameter / 2 + 2 + tie.diameter / 2
    radius = max(over_flange, screws + _WALL + tie.screw.seat_diameter / 2 + 1)
    if not (brief.fairlead or brief.level_wind):
        # The rope may then leave upwards, or over the drum, and must pass inside the bars.
        rope_reach = brief.winding.barrel_diameter / 2 + brief.winding.depth
        radius = max(radius, math.sqrt(2) * (rope_reach + 2 + tie.diameter / 2))
    return round_up(radius)


def _make_room(
    support: Support, circles: tuple[BoltCircle, ...], front: Screw | None, front_heights: tuple[float, ...]
) -> Support:
    """Grow the support until the holes in its edges pass clear of all those through its faces."""
    holes = [(x, y, (circle.screw.thread.size + 1) / 2) for circle in circles for x, y in circle.points]
    holes.append((0, 0, support.hub_diameter / 2 - _WALL))

    def hits(left: float, right: float, bottom: float, top: float) -> bool:
        return any(
            math.hypot(max(left - x, x - right, 0), max(bottom - y, y - top, 0)) < radius + _WALL
            for x, y, radius in holes
        )

    height, width = support.centre_height, support.half_width
    foot, half = support.foot_spacing / 2, support.foot_bolt.size / 2
    while hits(foot - half, foot + half, -height, support.foot_depth - height):
        height += 1
    if front:
        reach = front.thread.size / 2
        low = min(front_heights) - reach
        while any(hits(width - front.hole_depth, width, y - reach, y + reach) for y in front_heights):
            width += 1
        if width - front.hole_depth < foot + half + _WALL:
            height = max(height, round_up(support.foot_depth + _WALL - low))
    return replace(support, centre_height=height, half_width=width)


def _clear_of_chain(support: Support, wind: LevelWind) -> Support:
    """The tie bars move towards the top, and then outwards, until the chain passes under the front one."""
    while True:
        for lean in _TIE_LEANS:
            moved = replace(support, tie_lean=lean)
            point, radius = moved.tie_point, support.tie_diameter / 2
            # A bar's boss must not stand out over the flat front, nor meet the other's.
            fits = radius + _WALL <= point.real <= support.half_width - radius - 3
            if fits and clears_chain(wind.loop, wind.centre, point, radius):
                return moved
        if _TIE_LEANS[-1] * support.tie_radius > support.half_width:
            raise NoDesignError(
                "The level wind's chain cannot pass the tie bars. Lower rules.fairlead_angle, "
                "or take a larger drum.barrel_diameter."
            )
        support = replace(support, tie_radius=support.tie_radius + 2)


def _carrying(
    support: Support, circles: tuple[BoltCircle, ...], level_wind: Callable[[float], LevelWind]
) -> tuple[Support, LevelWind]:
    """The brackets' screws may need a wider support, which moves the level wind forward."""
    while True:
        wind = level_wind(support.half_width)
        raised = replace(support, centre_height=max(support.centre_height, round_up(wind.depth)))
        grown = _make_room(raised, circles, wind.bracket.screw, wind.bracket.heights)
        if grown.half_width == support.half_width:
            return _clear_of_chain(grown, wind), wind
        support = replace(support, half_width=grown.half_width)


def _footings(brief: FrameBrief, tie: _TieBar, width: float, *, pattern: bool) -> Iterator[_Footing]:
    """Supports of at least that half width, on ever larger bolts."""
    circles, thickness, pull = brief.circles, brief.drum.seat.support_thickness, brief.pull
    for bolt in threads(10 if pattern else 6):
        spacing = PATTERN[1] if pattern else 10 * math.floor(2 * (width - FOOT_EDGE * bolt.size) / 10)
        if spacing <= 0:
            return
        support = Support(
            centre_height=max(brief.centre_height, width if width > brief.half_width else 0),
            half_width=max(width, round_up(spacing / 2 + FOOT_EDGE * bolt.size)),
            thickness=thickness,
            hub_diameter=brief.hub_diameter,
            web_thickness=thickness,
            rim_width=0,
            rib_width=round_up(max(circle.screw.thread.size for circle in circles) + 1 + 2 * _WALL + 1),
            foot_bolt=bolt,
            foot_spacing=spacing,
            foot_depth=foot_depth(bolt),
            tie_radius=_tie_radius(brief, tie),
            tie_diameter=tie.diameter,
            tie_screw=tie.screw,
        )
        if brief.level_wind:
            support, wind = _carrying(support, circles, brief.level_wind)
            # The side force comes to the brackets at the height of the screw.
            ahead = wind.centre.real + wind.traverse.carriage.ahead - wind.bracket.back
            pull = replace(pull, rope_exit=(ahead, wind.centre.imag), lift=wind.lift)
        else:
            front = brief.fairlead.screw if brief.fairlead else None
            support, wind = _make_room(support, circles, front, (brief.fairlead_height,)), None
        yield _Footing(support=support, pull=pull, mounting=mounting(support, pull, brief.rules), wind=wind)


def _plates(footing: _Footing, rules: Rules) -> Iterator[_Plate]:
    """From the deepest pockets to none."""
    plain, pull = footing.support, footing.pull
    thickness, half_width = plain.thickness, plain.half_width
    strength = _HUB_STRESS * plate_material(thickness).yield_strength
    wall = round_up(pull.share * pull.force / (2 * thickness * strength))
    largest = 2 * min(half_width, plain.centre_height)
    hub = max(plain.hub_diameter, min(pull.seat_diameter + 2 * wall, largest))
    for web in (*ladder(max(4, _LEAST_WEB * thickness), _MOST_WEB * thickness), thickness):
        wanted = min(max(_RIM_WEBS * web, wall), _MOST_RIM * half_width)
        rim = round_up(max(5, _LEAST_RIM * half_width, wanted))
        support = replace(
            plain,
            hub_diameter=hub,
            web_thickness=web,
            rim_width=max(rim, round_up(_LEG * plain.foot_bolt.size)),
            # A rope that nothing guides may pull upwards, and then the top carries as much as the rest.
            top_web=round_up(max(4, _TOP_WEB * thickness)) if pull.rope_exit else 0,
            top_rim=rim if pull.rope_exit else 0,
            corner_radius=max(plain.corner_radius, round(_CORNER * half_width)),
        )
        yield _Plate(support, body_checks(support, pull, footing.mounting.actions, rules))


def _frames(brief: FrameBrief, *, pattern: bool) -> Iterator[Frame]:
    """Ever wider ones. A weak support that is not widened here is thickened by the caller."""
    seat, least, tie = brief.drum.seat, brief.half_width, first_passing(_tie_bars(brief), "")
    stout = seat.support_thickness >= _STOUT * least
    widest = 2 * least if stout else seat.bearing.outer / 2 + _LEAST_CHEEK * seat.support_thickness
    for width in ladder(least, widest):
        footing = first_passing(_footings(brief, tie, width, pattern=pattern), "")
        plate, bolts = first_passing(_plates(footing, brief.rules), ""), footing.mounting
        yield Frame(
            support=plate.support,
            fairlead=brief.fairlead,
            fairlead_height=brief.fairlead_height,
            checks=plate.checks + bolts.checks + tie.checks,
            level_wind=footing.wind,
            loads=bolts.loads,
            torque=brief.torque,
            bolt_tension=bolts.tension,
            bolt_shear=bolts.shear,
        )


def size_frame(brief: FrameBrief, *, pattern: bool) -> Frame:
    """Its feet have the standard `pattern` if that is asked for and suits it."""
    frame = first_passing(_frames(brief, pattern=pattern), "")
    if frame.level_wind:
        # No other support can mend a level wind's own checks, so they took no part in the choice.
        frame = replace(frame, checks=frame.checks + frame.level_wind.checks)
    # Under a large gearbox the pattern's holes meet the housing's screws, and the support grows tall.
    tall = frame.support.centre_height > _PATTERN_HEIGHT * max(brief.centre_height, frame.support.half_width)
    return size_frame(brief, pattern=False) if pattern and (tall or overload(frame.checks)) else frame
