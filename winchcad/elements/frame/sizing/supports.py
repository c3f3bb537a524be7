"""Supports, tie bars and the bolts into the user's own structure."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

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
from winchcad.elements.records import BoltCircle, Screw
from winchcad.elements.shafts.strength import LESS_PEAK
from winchcad.errors import NoDesignError
from winchcad.formulas import shafts

ALUMINIUM = material("aluminium")
PATTERN = (254.0, 114.3)  # the vehicle winches' 10 × 4.5 in
_WALL = 2  # between any two holes
_CORNER = 0.08  # a pocket's corner radius over the support's half width; support_body's factors rest on it
_HUB_STRESS = 0.2  # of the yield strength, were the hub's ring to carry the bearing alone; likewise
_LEG = 1.7  # the rim's least width in foot bolts: it then stands over a bolt, and takes its pull; likewise
_LEAST_WEB, _TOP_WEB = 0.2, 0.15  # of the thickness; likewise
_STOUT = 0.6  # a weak support is widened once its thickness is this share of its half width
_LEAST_CHEEK = 0.6  # or while the metal beside its seat is narrower than this share of its thickness

BUCKLING = Criterion(
    "Tie bar's buckling load",
    "N",
    "Euler, ends pinned, against 3 × the peak force",
    "I = π·d⁴/64; F_k = π²·E·I/l² ≥ 3·F",
    LESS_PEAK,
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


def least_thickness(screw: Thread) -> float:
    """Of a support that has this thread in its edge."""
    return 1.8 * screw.size


def tie_screw(thread: Thread, thickness: float) -> Screw:
    return sunk_screw(thread, thickness, 0.5)


def _tie_bars(force: float, length: float, thickness: float, least: float, rules: Rules) -> Iterator[_TieBar]:
    for thread in threads(least):
        diameter, screw = round_up(2.2 * thread.size, 2), tie_screw(thread, thickness)
        buckling = math.pi**2 * ALUMINIUM.elastic_modulus * shafts.second_moment(diameter) / length**2
        checks = (
            *bolt_checks("frame.tie_screws", screw, force, 0, ALUMINIUM, rules),
            BUCKLING.at_least(
                "frame.tie_bar",
                buckling,
                3 * force,
                diameter=diameter,
                length=length,
                elastic_modulus=ALUMINIUM.elastic_modulus,
                force=force,
            ),
        )
        if screw.grip >= 4:
            yield _TieBar(diameter, screw, checks)


def _make_room(
    support: Support, circles: tuple[BoltCircle, ...], front: Screw | None, front_heights: tuple[float, ...]
) -> Support:
    """Grow the support until the holes in its edges pass clear of all those through its faces."""
    holes = [(x, y, (circle.screw.thread.size + 1) / 2) for circle in circles for x, y in circle.points]
    holes.append((0, 0, support.hub / 2 - _WALL))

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
        for lean in (1, 0.8, 0.6, 0.45, 0.3):
            moved = replace(support, tie_lean=lean)
            point, radius = moved.tie_point, support.tie_diameter / 2
            # A bar's boss must not stand out over the flat front, nor meet the other's.
            fits = radius + _WALL <= point.real <= support.half_width - radius - 3
            if fits and clears_chain(wind.loop, wind.centre, point, radius):
                return moved
        if 0.3 * support.tie_radius > support.half_width:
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


def _through(wind: LevelWind, pull: Pull) -> Pull:
    """The side force comes to the brackets at the height of the screw."""
    ahead = wind.centre.real + wind.traverse.carriage.ahead - wind.bracket.back
    return replace(pull, fairlead=(ahead, wind.centre.imag), lift=wind.lift)


def _plates(footing: _Footing, rules: Rules) -> Iterator[_Plate]:
    """From the deepest pockets to none."""
    plain, pull = footing.support, footing.pull
    thickness, half_width = plain.thickness, plain.half_width
    strength = _HUB_STRESS * plate_material(thickness).yield_strength
    wall = round_up(pull.share * pull.force / (2 * thickness * strength))
    hub = max(plain.hub, min(pull.seat + 2 * wall, 2 * min(half_width, plain.centre_height)))
    webs = *ladder(max(4, _LEAST_WEB * thickness), 0.75 * thickness), thickness
    for web in webs:
        rim = round_up(max(5, 0.06 * half_width, min(max(1.2 * web, wall), 0.15 * half_width)))
        support = replace(
            plain,
            hub=hub,
            web=web,
            rim=max(rim, round_up(_LEG * plain.foot_bolt.size)),
            # A rope that nothing guides may pull upwards, and then the top carries as much as the rest.
            top_web=round_up(max(4, _TOP_WEB * thickness)) if pull.fairlead else 0,
            top_rim=rim if pull.fairlead else 0,
            corner=max(plain.corner, round(_CORNER * half_width)),
        )
        yield _Plate(support, body_checks(support, pull, footing.mounting.actions, rules))


def size_frame(
    drum: Drum,
    winding: Winding,
    rope: RopeLoads,
    torque: float,
    circles: tuple[BoltCircle, ...],
    fairlead: Fairlead | None,
    clear_radius: float,
    rules: Rules,
    *,
    pattern: bool,
    level_wind: Callable[[float], LevelWind] | None = None,
) -> Frame:
    """`torque` is the peak on the reducer's housing.

    `clear_radius` is the largest of what hangs on the supports. `level_wind` sizes one for their half width.
    """
    thickness, spool, bearing = drum.seat.support_thickness, drum.spool, drum.seat.bearing
    guided = bool(fairlead or level_wind)
    between = drum.motor_support + drum.gear_support
    tie = first_passing(
        _tie_bars(rope.peak * rope.side_share / 2, between, thickness, max(5, 0.035 * spool.flange), rules),
        "",
    )
    flanges = max(circle.flange_diameter for circle in circles) / 2
    outermost = max(circle.diameter + circle.screw.thread.size + 1 for circle in circles) / 2
    tie_radius = round_up(
        max(spool.flange / 2 + 2 + tie.diameter / 2, outermost + _WALL + tie.screw.seat_diameter / 2 + 1)
    )
    if not guided:
        # The rope may then leave upwards, or over the drum, and must pass inside the bars.
        rope_reach = spool.barrel / 2 + winding.layers * spool.rope_diameter
        tie_radius = max(tie_radius, round_up(math.sqrt(2) * (rope_reach + 2 + tie.diameter / 2)))
    hub = max(bearing.outer, drum.seat.seal.outer) + 2 * round_up(max(5, 0.06 * bearing.outer))
    half_width = round_up(max(flanges, spool.flange / 2 + 2, hub / 2 + 4))
    rope_height = -(winding.radius(1) + winding.radius(winding.layers)) / 2
    lowest = round_up(
        max(flanges + 1, spool.flange / 2 + 3, clear_radius + 2, fairlead.height / 2 if fairlead else 0)
    )
    fairlead_height = round(max(rope_height, fairlead.height / 2 - lowest)) if fairlead else 0
    mouth = (fairlead.reach, fairlead_height) if fairlead else None
    pull = Pull(
        force=rope.peak,
        share=drum.worst_share,
        side_share=rope.side_share,
        torque=torque,
        spacing=drum.support_spacing,
        seat=bearing.outer,
        seat_width=bearing.width,
        fairlead=mouth,
        angle=rules.fairlead_angle,
    )
    rib = round_up(max(circle.screw.thread.size for circle in circles) + 1 + 2 * _WALL + 1)

    def footings(width: float, *, pattern: bool) -> Iterator[_Footing]:
        for bolt in threads(10 if pattern else 6):
            spacing = PATTERN[1] if pattern else 10 * math.floor((2 * width - 2.4 * bolt.size) / 10)
            if spacing <= 0:
                return
            support = Support(
                centre_height=max(lowest, width) if width > half_width else lowest,
                half_width=max(width, round_up(spacing / 2 + 1.2 * bolt.size)),
                thickness=thickness,
                hub=hub,
                web=thickness,
                rim=0,
                rib=rib,
                foot_bolt=bolt,
                foot_spacing=spacing,
                foot_depth=round_up(2 * bolt.size + 1.5 * bolt.pitch),
                tie_radius=tie_radius,
                tie_diameter=tie.diameter,
                tie_screw=tie.screw,
            )
            if level_wind:
                support, wind = _carrying(support, circles, level_wind)
            else:
                front = fairlead.screw if fairlead else None
                support, wind = _make_room(support, circles, front, (fairlead_height,)), None
            own = _through(wind, pull) if wind else pull
            yield _Footing(support=support, pull=own, mounting=mounting(support, own, rules), wind=wind)

    def candidates(*, pattern: bool) -> Iterator[Frame]:
        # A weak support that is not widened here is thickened by the caller.
        stout = thickness >= _STOUT * half_width
        for width in ladder(
            half_width, 2 * half_width if stout else bearing.outer / 2 + _LEAST_CHEEK * thickness
        ):
            footing = first_passing(footings(width, pattern=pattern), "")
            plate, bolts = first_passing(_plates(footing, rules), ""), footing.mounting
            yield Frame(
                support=plate.support,
                fairlead=fairlead,
                fairlead_height=fairlead_height,
                checks=plate.checks + bolts.checks + tie.checks,
                level_wind=footing.wind,
                loads=bolts.loads,
                torque=torque,
                bolt_tension=bolts.tension,
                bolt_shear=bolts.shear,
            )

    def best(*, pattern: bool) -> Frame:
        # No other support can mend a level wind's own checks, so they take no part in the choice.
        frame = first_passing(candidates(pattern=pattern), "")
        return replace(frame, checks=frame.checks + frame.level_wind.checks) if frame.level_wind else frame

    if pattern:
        frame = best(pattern=True)
        # Under a large gearbox the pattern's holes meet the housing's screws, and the support grows tall.
        if frame.support.centre_height <= 1.08 * max(lowest, frame.support.half_width) and not overload(
            frame.checks
        ):
            return frame
    return best(pattern=False)
