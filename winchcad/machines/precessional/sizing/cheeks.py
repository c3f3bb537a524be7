"""The side plates, their spacers and the mounting eye."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks
from winchcad.core.choose import first_passing, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.drum.record import PILOT_DEPTH, Winding
from winchcad.elements.shafts.strength import PLATE_BENDING, allowed, yielding
from winchcad.formulas import shafts
from winchcad.machines.precessional.record import GAP, Channel, Cheeks, Crankshaft, Eye, ToothedDrum

ALUMINIUM = material("aluminium")
_SPACERS = 3


@dataclass(frozen=True, kw_only=True)
class Peaks:
    """N, at the peak load."""

    pull: float
    mesh: float
    spreading: float  # the mesh force's share along the axis
    main: float  # on a main bearing
    racking: float  # between the two side plates; it goes round with the crank


@dataclass(frozen=True)
class _Rated:
    eye: Eye
    checks: Checks


def swept_radius(channel: Channel, drum: ToothedDrum) -> float:
    """The radius that the drum reaches as it wobbles."""
    crowns = channel.crowns
    teeth = channel.band[1] * math.cos(crowns.valley - 0.01 - crowns.nutation)
    return max(drum.flange / 2 + drum.face * crowns.nutation, teeth) + GAP


def _racking_moments(eye: Eye, spacer: float, span: float, racking: float) -> tuple[float, float]:
    """N·mm at each end of the eye's plate and of a spacer. They share the shear by their stiffness."""
    plate, rod = 4 * eye.inset * eye.thickness**3 / 12, math.pi * spacer**4 / 64
    each = racking * span / 2 / (plate + _SPACERS * rod)
    return each * plate, each * rod


def _eyes(
    winding: Winding, swept: float, span: float, rim: float, spacer: float, peaks: Peaks, rules: Rules
) -> Iterator[_Rated]:
    y = -round((winding.radius(1) + winding.radius(winding.layers)) / 2)
    # For the pin of a shackle that is as strong as the rope; generic.
    hole = round_up(max(16, 3.2 * winding.rope.diameter))
    for thread in threads(5):
        thickness = round_up(max(1.7 * thread.size, peaks.pull / (0.75 * hole * allowed(ALUMINIUM, rules))))
        front = -round_up(math.sqrt(max((swept + 1) ** 2 - max(-y - thickness / 2, 0) ** 2, 0)))
        land = round_up(max(0.5 * hole, 0.9 * peaks.pull / (thickness * allowed(ALUMINIUM, rules))))
        eye = Eye(
            y=y,
            front=front,
            thickness=thickness,
            hole=hole,
            land=land,
            screw=screw_for(thread, rim, ALUMINIUM, "socket", "10.9", under=ALUMINIUM),
            inset=thread.size,
        )
        # The rope may lie at a flange, and hang the eye askew.
        share, depth = 0.5 + 0.5 * winding.length / span, front - eye.centre - hole / 2 + land
        bending = peaks.pull * span / 8 / (thickness * (depth**2 / 12 + depth * hole / 4))
        push = (share * peaks.pull + peaks.racking) / 2
        ear_land = round_up(math.sqrt(3) * push / (2 * rim * allowed(ALUMINIUM, rules)), 0.5)
        eye = replace(eye, ear=thread.clearance + 2 * ear_land)
        moment = _racking_moments(eye, spacer, span, peaks.racking)[0]
        # The racking lies either along the rope, and shears the screws, or across it, and prises them.
        prised = peaks.spreading / 2 + moment / (0.9 * thickness)
        loads = (peaks.spreading / 2, push), (prised, share * peaks.pull / 2)
        tension, shear = max(loads, key=lambda load: shafts.von_mises(*load))
        checks = (
            *bolt_checks("eye.screws", eye.screw, tension, shear, ALUMINIUM, rules),
            yielding(
                "eye.ear",
                "Shear behind the eye's last screw",
                "σ = √3·F/(2·l·t)",
                math.sqrt(3) * push / (2 * ear_land * rim),
                ALUMINIUM,
                rules,
                force=push,
                length=ear_land,
                thickness=rim,
            ),
            yielding(
                "eye.racking",
                "Bending of the eye's plate across the rope",
                "σ = 6·M/(b·t²)",
                6 * moment / (4 * eye.inset * thickness**2),
                ALUMINIUM,
                rules,
                force=peaks.racking,
                moment=moment / 1000,
                width=4 * eye.inset,
                thickness=thickness,
            ),
            yielding(
                "eye.holes",
                "Pressure of the eye's screws in a side plate",
                "p = F_s/(d·t)",
                push / (thread.size * rim),
                ALUMINIUM,
                rules,
                force=peaks.pull,
                shear=push,
                size=thread.size,
                thickness=rim,
            ),
            yielding(
                "eye.pressure",
                "Pressure of the shackle's pin",
                "p = F/(0.75·d·t)",
                peaks.pull / (0.75 * hole * thickness),
                ALUMINIUM,
                rules,
                force=peaks.pull,
                diameter=hole,
                thickness=thickness,
            ),
            yielding(
                "eye.tearing",
                "Shear behind the eye's hole",
                "σ = √3·F/(2·l·t)",
                math.sqrt(3) * peaks.pull / (2 * land * thickness),
                ALUMINIUM,
                rules,
                force=peaks.pull,
                length=land,
                thickness=thickness,
            ),
            yielding(
                "eye.bending",
                "Bending of the eye's plate",
                "W = t·(h²/12 + h·d/4); σ = F·L/(8·W)",
                bending,
                ALUMINIUM,
                rules,
                force=peaks.pull,
                span=span,
                thickness=thickness,
                depth=depth,
                diameter=hole,
            ),
        )
        yield _Rated(eye, checks)


def _ring_modulus(channel: Channel) -> float:
    """Of the channel's section, bent out of its plane."""
    corners = [complex(*corner) for corner in channel.section]
    edges = [
        (a, b, (a.conjugate() * b).imag) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)
    ]
    area = sum(cross for _, _, cross in edges) / 2
    middle = sum(cross * (a + b).imag for a, b, cross in edges) / (6 * area)
    second = sum(cross * (a.imag**2 + a.imag * b.imag + b.imag**2) for a, b, cross in edges) / 12
    return abs(second - area * middle**2) / max(abs(corner.imag - middle) for corner in corners)


def spacer_points(
    winding: Winding, radius: float, spacer: float, eye: Eye
) -> tuple[tuple[tuple[float, float], ...], float]:
    """With the greatest angle between two."""
    # The first is behind the rope's way out, and the eye stands in for a fourth.
    first = (
        -math.asin(min((winding.radius(winding.layers) + winding.rope.diameter + spacer / 2 + 2) / radius, 1))
        - 0.2
    )
    last = math.atan2(eye.y, eye.front) % math.tau
    step = (last - first) / _SPACERS
    spacers = tuple(
        (round(radius * math.cos(first + index * step), 1), round(radius * math.sin(first + index * step), 1))
        for index in range(_SPACERS)
    )
    return spacers, max(step, first + math.tau - last)


def size_cheeks(
    winding: Winding, channel: Channel, drum: ToothedDrum, shaft: Crankshaft, peaks: Peaks, rules: Rules
) -> Cheeks:
    crowns, swept, limit = channel.crowns, swept_radius(channel, drum), allowed(ALUMINIUM, rules)
    edge, under = channel.point(crowns.outer + channel.wall, channel.lip)
    thread = next(
        (
            each
            for each in threads(5)
            if peaks.spreading <= 0.9 * each.stress_area * 640 / rules.static_safety
        ),
        threads()[-1],
    )
    spacer = round_up(1.9 * thread.size)
    seat = screw_for(thread, 0, ALUMINIUM, "socket", "10.9", under=ALUMINIUM).seat_diameter
    radius = round_up(max(swept + spacer / 2 + 0.5, edge + seat / 2 + 0.5))
    # An ear is a cantilever from the channel's outer wall, as wide as three times its reach.
    ear = math.sqrt(6 * peaks.spreading * (radius - edge) / (limit * (spacer + 2 * (radius - edge))))
    rim = round_up(max(ear, 5, 0.045 * radius * 2))
    start = round(under - rim, 1)
    rated = first_passing(_eyes(winding, swept, 2 * start, rim, spacer, peaks, rules), "")
    eye = rated.eye
    spacers, span = spacer_points(winding, radius, spacer, eye)
    modulus = _ring_modulus(channel)
    ring = peaks.spreading * span * crowns.circle / 2 / 6 / modulus
    web_start = round_up(max(drum.ferrule_sweep(crowns.nutation)[2], shaft.main_start), 0.5)
    reach, offset = channel.section[-1][0], abs((shaft.main_start + shaft.main_end) / 2 - web_start)

    def web_stress(web: float) -> float:
        moment = peaks.main * abs(offset - web / 2)
        return peaks.main / (shaft.hub * web) + 6 * moment * max(reach - shaft.hub / 2, 0) / (
            math.pi * shaft.hub**2 * web**2
        )

    web = next(each / 2 for each in range(8, 400) if web_stress(each / 2) <= limit)
    screw = screw_for(thread, rim, ALUMINIUM, "socket", "10.9", under=ALUMINIUM)
    bent = _racking_moments(eye, spacer, 2 * start, peaks.racking)[1]
    checks = (
        *rated.checks,
        *bolt_checks(
            "frame.spacer_screws",
            screw,
            peaks.spreading + bent / (0.45 * spacer),
            bent / start,
            ALUMINIUM,
            rules,
        ),
        yielding(
            "frame.racking",
            "Bending of a spacer as the side plates shear",
            "σ = 32·M/(π·d³)",
            shafts.bending_stress(bent / 1000, spacer),
            ALUMINIUM,
            rules,
            force=peaks.racking,
            moment=bent / 1000,
            diameter=spacer,
        ),
        yielding(
            "frame.ring",
            "Bending of a crown's ring between two spacers",
            "σ = F·l/(6·W)",
            ring,
            ALUMINIUM,
            rules,
            force=peaks.spreading,
            length=span * crowns.circle / 2,
            section_modulus=modulus,
        ),
        yielding(
            "frame.ear",
            "Bending of a spacer's ear",
            PLATE_BENDING,
            limit * (ear / rim) ** 2,
            ALUMINIUM,
            rules,
            force=peaks.spreading,
            arm=radius - edge,
            width=spacer + 2 * (radius - edge),
            thickness=rim,
        ),
        yielding(
            "frame.web",
            "Pressure and bending in a side plate's web",
            "σ = F/(D·t) + 6·F·a·l/(π·D²·t²)",
            web_stress(web),
            ALUMINIUM,
            rules,
            force=peaks.main,
            outer=shaft.hub,
            web=web,
            arm=abs(offset - web / 2),
            length=max(reach - shaft.hub / 2, 0),
        ),
        yielding(
            "frame.bearing_seat",
            "Pressure under a bearing's race",
            "p = F/(D·b)",
            peaks.main / (shaft.race * shaft.main.width),
            ALUMINIUM,
            rules,
            force=peaks.main,
            outer=shaft.race,
            width=shaft.main.width,
        ),
    )
    outer = channel.point(
        crowns.outer + channel.wall,
        (start - (crowns.outer + channel.wall) * math.sin(crowns.latitude)) / math.cos(crowns.latitude),
    )[0]
    face = round_up(max(channel.top + 0.5, shaft.main_end + 2 + PILOT_DEPTH), 0.5)
    return Cheeks(
        web_start=web_start,
        web=web,
        rim_start=start,
        rim=rim,
        rim_diameter=round_up(2 * max(min(outer, edge + rim), edge + 1)),
        drive_face=face,
        spacer=spacer,
        spacers=spacers,
        screw=screw,
        eye=eye,
        checks=checks,
    )
