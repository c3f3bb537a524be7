"""The side plates, their spacers and the mounting eye."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from winchcad.catalog.fasteners import Thread, threads
from winchcad.core.check import Check, Checks
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.drum.record import PILOT_DEPTH, Winding
from winchcad.elements.records import Screw
from winchcad.elements.shafts.strength import PLATE_BENDING, allowed, yielding
from winchcad.formulas import shafts
from winchcad.machines.precessional.record import GAP, Channel, Cheeks, Crankshaft, Eye, ToothedDrum
from winchcad.machines.precessional.sizing.mesh import ALUMINIUM

_SPACERS = 3
_LEAST_SCREW = 5  # its thread's size; generic
_SCREW_STRESS = 640  # MPa by which a spacer's screw is chosen, as if it were of class 8.8
_SCREW_SHARE = 0.9  # of that, for the rollers' push: the rest is left for racking; generic
_PRISING_ARM = 0.45  # from a screw to the edge that its part tips over, in the part's thicknesses; generic
_SPACER = 1.9  # its diameter over its screw's; generic
_RIM, _LEAST_RIM = 0.045, 5  # its thickness: a share of the spacers' circle, and mm; generic
_EYE_HOLE, _LEAST_EYE_HOLE = 3.2, 16  # rope diameters, and mm: for a shackle as strong as the rope; generic
_SHACKLE_PIN = 0.75  # its diameter over that hole's; generic
_EYE_THICKNESS = 1.7  # at least, over its screws' size; generic
_EYE_LAND = 0.9  # behind the hole, over F/(t·σ): a little more than the √3/2 that its shear needs


@dataclass(frozen=True, kw_only=True)
class Peaks:
    """N, at the peak load."""

    pull: float
    spreading: float  # the mesh force's share along the axis
    main: float  # on a main bearing
    racking: float  # between the two side plates; it goes round with the crank


def swept_radius(channel: Channel, drum: ToothedDrum) -> float:
    """The radius that the drum reaches as it wobbles."""
    crowns = channel.crowns
    teeth = channel.band_radii[1] * math.cos(crowns.skirt_latitude - crowns.nutation)
    return max(drum.flange_diameter / 2 + drum.face * crowns.nutation, teeth) + GAP


def eye_front(radius: float, y: float, thickness: float) -> float:
    """x of the edge of an eye's plate at that height, which stays outside that radius."""
    return -round_up(math.sqrt(max(radius**2 - max(-y - thickness / 2, 0) ** 2, 0)))


def _racking_moments(eye: Eye, spacer: float, span: float, racking: float) -> tuple[float, float]:
    """N·mm at each end of the eye's plate and of a spacer. They share the shear by their stiffness."""
    plate, rod = 4 * eye.inset * eye.thickness**3 / 12, math.pi * spacer**4 / 64
    each = racking * span / 2 / (plate + _SPACERS * rod)
    return each * plate, each * rod


def drive_face(channel: Channel, shaft: Crankshaft) -> float:
    return round_up(max(channel.top + 0.5, shaft.main_end + 2 + PILOT_DEPTH), 0.5)


def _screw(thread: Thread, grip: float) -> Screw:
    return screw_for(thread, grip, ALUMINIUM, "socket", "10.9", under=ALUMINIUM)


def _tearing(id: str, place: str, force: float, land: float, thickness: float, rules: Rules) -> Check:
    stress = math.sqrt(3) * force / (2 * land * thickness)
    inputs = {"force": force, "length": land, "thickness": thickness}
    return yielding(id, f"Shear behind {place}", "σ = √3·F/(2·l·t)", stress, ALUMINIUM, rules, **inputs)


def _shackle_checks(eye: Eye, span: float, pull: float, rules: Rules) -> Checks:
    """The eye's plate is a beam between the side plates, with the shackle's hole at its middle."""
    check = partial(yielding, material=ALUMINIUM, rules=rules, force=pull)
    depth = eye.front - eye.centre - eye.hole_diameter / 2 + eye.land
    return (
        check(
            "eye.pressure",
            "Pressure of the shackle's pin",
            f"p = F/({_SHACKLE_PIN}·d·t)",
            pull / (_SHACKLE_PIN * eye.hole_diameter * eye.thickness),
            diameter=eye.hole_diameter,
            thickness=eye.thickness,
        ),
        _tearing("eye.tearing", "the eye's hole", pull, eye.land, eye.thickness, rules),
        check(
            "eye.bending",
            "Bending of the eye's plate",
            "W = t·(h²/12 + h·d/4); σ = F·L/(8·W)",
            pull * span / 8 / (eye.thickness * (depth**2 / 12 + depth * eye.hole_diameter / 4)),
            span=span,
            thickness=eye.thickness,
            depth=depth,
            diameter=eye.hole_diameter,
        ),
    )


def _eyes(
    winding: Winding, swept: float, span: float, rim: float, spacer: float, peaks: Peaks, rules: Rules
) -> Iterator[Eye]:
    """On ever larger screws."""
    check, limit = partial(yielding, material=ALUMINIUM, rules=rules), allowed(ALUMINIUM, rules)
    y = -round((winding.radius(1) + winding.radius(winding.layers)) / 2)
    hole = round_up(max(_LEAST_EYE_HOLE, _EYE_HOLE * winding.rope.diameter))
    # The rope may lie at a flange, and hang the eye askew: one side plate then takes this share of the pull.
    share = 0.5 + 0.5 * winding.length / span
    push = (share * peaks.pull + peaks.racking) / 2  # on each of its two screws
    ear_land = round_up(math.sqrt(3) * push / (2 * rim * limit), 0.5)
    for thread in threads(_LEAST_SCREW):
        thickness = round_up(max(_EYE_THICKNESS * thread.size, peaks.pull / (_SHACKLE_PIN * hole * limit)))
        eye = Eye(
            y=y,
            front=eye_front(swept + 1, y, thickness),
            thickness=thickness,
            hole_diameter=hole,
            land=round_up(max(0.5 * hole, _EYE_LAND * peaks.pull / (thickness * limit))),
            screw=_screw(thread, rim),
            inset=thread.size,
            ear_diameter=thread.clearance + 2 * ear_land,
        )
        moment = _racking_moments(eye, spacer, span, peaks.racking)[0]
        # The racking lies either along the rope, and shears the screws, or across it, and prises them.
        prised = peaks.spreading / 2 + moment / (2 * _PRISING_ARM * thickness)
        loads = (peaks.spreading / 2, push), (prised, share * peaks.pull / 2)
        tension, shear = max(loads, key=lambda load: shafts.von_mises(*load))
        checks = (
            *bolt_checks("eye.screws", eye.screw, tension, shear, ALUMINIUM, rules),
            _tearing("eye.ear", "the eye's last screw", push, ear_land, rim, rules),
            check(
                "eye.racking",
                "Bending of the eye's plate across the rope",
                "σ = 6·M/(b·t²)",
                6 * moment / (4 * eye.inset * thickness**2),
                force=peaks.racking,
                moment=moment / 1000,
                width=4 * eye.inset,
                thickness=thickness,
            ),
            check(
                "eye.holes",
                "Pressure of the eye's screws in a side plate",
                "p = F_s/(d·t)",
                push / (thread.size * rim),
                force=peaks.pull,
                shear=push,
                size=thread.size,
                thickness=rim,
            ),
            *_shackle_checks(eye, span, peaks.pull, rules),
        )
        yield replace(eye, checks=checks)


def _ring_modulus(channel: Channel) -> float:
    """The section modulus of the channel, bent out of its plane, from its polygon's moments of area."""
    corners = [complex(*corner) for corner in channel.section]
    edges = [(a, b, (a.conjugate() * b).imag) for a, b in pairwise([*corners, corners[0]])]
    area = sum(cross for _, _, cross in edges) / 2
    middle = sum(cross * (a + b).imag for a, b, cross in edges) / (6 * area)
    second = sum(cross * (a.imag**2 + a.imag * b.imag + b.imag**2) for a, b, cross in edges) / 12
    return abs(second - area * middle**2) / max(abs(corner.imag - middle) for corner in corners)


def spacer_points(
    winding: Winding, radius: float, spacer: float, eye: Eye
) -> tuple[tuple[tuple[float, float], ...], float]:
    """The spacers' centres, and the greatest angle between two neighbours."""
    # The first is behind the rope's way out, and the eye stands in for a fourth.
    beside_rope = winding.radius(winding.layers) + winding.rope.diameter + spacer / 2 + 2
    first = -math.asin(min(beside_rope / radius, 1)) - 0.2
    last = math.atan2(eye.y, eye.front) % math.tau
    step = (last - first) / _SPACERS
    angles = (first + index * step for index in range(_SPACERS))
    spacers = tuple((round(radius * math.cos(each), 1), round(radius * math.sin(each), 1)) for each in angles)
    return spacers, max(step, first + math.tau - last)


def _web(
    channel: Channel, shaft: Crankshaft, start: float, force: float, rules: Rules
) -> tuple[float, Checks]:
    """The thinnest web from z = `start` that carries a main bearing's force, and the checks of that seat."""
    check = partial(yielding, material=ALUMINIUM, rules=rules, force=force)
    length, offset = max(channel.section[-1][0] - shaft.hub_diameter / 2, 0), abs(shaft.main_middle - start)

    def stress(web: float) -> float:
        moment, hub = force * abs(offset - web / 2), shaft.hub_diameter
        return force / (hub * web) + 6 * moment * length / (math.pi * hub**2 * web**2)

    web = next(each / 2 for each in range(8, 400) if stress(each / 2) <= allowed(ALUMINIUM, rules))
    return web, (
        check(
            "frame.web",
            "Pressure and bending in a side plate's web",
            "σ = F/(D·t) + 6·F·a·l/(π·D²·t²)",
            stress(web),
            outer=shaft.hub_diameter,
            web=web,
            arm=abs(offset - web / 2),
            length=length,
        ),
        check(
            "frame.bearing_seat",
            "Pressure under a bearing's race",
            "p = F/(D·b)",
            force / (shaft.race_diameter * shaft.main_cage.width),
            outer=shaft.race_diameter,
            width=shaft.main_cage.width,
        ),
    )


def _spacer_checks(cheeks: Cheeks, channel: Channel, angle: float, peaks: Peaks, rules: Rules) -> Checks:
    """Of a spacer, and of the crown's ring between two that stand that angle apart."""
    check = partial(yielding, material=ALUMINIUM, rules=rules)
    moment = _racking_moments(cheeks.eye, cheeks.spacer_diameter, 2 * cheeks.rim_start, peaks.racking)[1]
    tension = peaks.spreading + moment / (_PRISING_ARM * cheeks.spacer_diameter)
    shear = moment / cheeks.rim_start
    circle, modulus = channel.crowns.circle_diameter, _ring_modulus(channel)
    return (
        *bolt_checks("frame.spacer_screws", cheeks.screw, tension, shear, ALUMINIUM, rules),
        check(
            "frame.racking",
            "Bending of a spacer as the side plates shear",
            "σ = 32·M/(π·d³)",
            shafts.bending_stress(moment / 1000, cheeks.spacer_diameter),
            force=peaks.racking,
            moment=moment / 1000,
            diameter=cheeks.spacer_diameter,
        ),
        check(
            "frame.ring",
            "Bending of a crown's ring between two spacers",
            "σ = F·l/(6·W)",
            peaks.spreading * angle * circle / 2 / 6 / modulus,
            force=peaks.spreading,
            length=angle * circle / 2,
            section_modulus=modulus,
        ),
    )


def size_cheeks(
    winding: Winding, channel: Channel, drum: ToothedDrum, shaft: Crankshaft, peaks: Peaks, rules: Rules
) -> Cheeks:
    crowns, swept, limit = channel.crowns, swept_radius(channel, drum), allowed(ALUMINIUM, rules)
    outside = crowns.outer_distance + channel.wall
    edge, under = channel.point(outside, channel.lip)
    for thread in threads(_LEAST_SCREW):
        if peaks.spreading <= _SCREW_SHARE * thread.stress_area * _SCREW_STRESS / rules.static_safety:
            break
    spacer = round_up(_SPACER * thread.size)
    radius = round_up(max(swept + spacer / 2 + 0.5, edge + _screw(thread, 0).seat_diameter / 2 + 0.5))
    # A spacer's ear is a cantilever from the channel's outer wall, which widens at 45° to each side.
    arm, width = radius - edge, spacer + 2 * (radius - edge)
    for_ear = math.sqrt(6 * peaks.spreading * arm / (limit * width))
    rim = round_up(max(for_ear, _LEAST_RIM, _RIM * radius * 2))
    title, stress = "Bending of a spacer's ear", limit * (for_ear / rim) ** 2
    inputs = {"force": peaks.spreading, "arm": arm, "width": width, "thickness": rim}
    ear = yielding("frame.ear", title, PLATE_BENDING, stress, ALUMINIUM, rules, **inputs)
    start = round(under - rim, 1)
    eye = first_passing(_eyes(winding, swept, 2 * start, rim, spacer, peaks, rules), "")
    spacers, angle = spacer_points(winding, radius, spacer, eye)
    web_start = round_up(max(drum.ferrule_sweep(crowns.nutation)[2], shaft.main_start), 0.5)
    web, web_checks = _web(channel, shaft, web_start, peaks.main, rules)
    # The radius at which the channel's outer face would meet the rim's inner one.
    across = (start - outside * math.sin(crowns.latitude)) / math.cos(crowns.latitude)
    meeting, _ = channel.point(outside, across)
    cheeks = Cheeks(
        web_start=web_start,
        web_thickness=web,
        rim_start=start,
        rim_thickness=rim,
        rim_diameter=round_up(2 * max(min(meeting, edge + rim), edge + 1)),
        drive_face=drive_face(channel, shaft),
        spacer_diameter=spacer,
        spacer_points=spacers,
        screw=_screw(thread, rim),
        eye=eye,
    )
    checks = *eye.checks, *_spacer_checks(cheeks, channel, angle, peaks, rules), ear, *web_checks
    return replace(cheeks, checks=checks)
