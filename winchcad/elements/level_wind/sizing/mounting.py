"""Sets a level wind in front of the supports: its chain's length, its guide bar and its brackets.

Brackets and guide bar are rated as a portal that is hinged at the supports' narrow fronts.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Remedy
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.drum.record import Drum
from winchcad.elements.frame.record import EDGE_THREAD
from winchcad.elements.level_wind.profile.chain import Loop, least_links
from winchcad.elements.level_wind.record import CLEARANCE, Bracket, GuideBar, LevelWind, Traverse
from winchcad.elements.level_wind.sizing import loads
from winchcad.elements.level_wind.sizing.loads import Forces, Service
from winchcad.elements.level_wind.sizing.traverse import guide_bushing, with_window
from winchcad.elements.shafts.strength import bushing_checks, yielding
from winchcad.formulas import shafts

ALUMINIUM = material("aluminium")
SPIGOT_GAP = 0.5  # between a guide bar's end and its washer
# Proportions; all generic.
_LEAST_BAR, _MOST_BAR = 0.45, 1.3  # the guide bar's diameter over the screw's
_LEAST_BAR_SCREW, _MOST_BAR_SCREW = 0.25, 0.5  # the screw in its end, over its spigot
_BUSHING_BOSS, _BAR_BOSS = 0.65, 0.75  # a bracket's radius round each, over that one's diameter
_DEPTHS = (1, 1.2, 1.5)  # a bracket's, over the least
_CHORDS = (0.12, 0.17, 0.23, 0.3)  # of its depth
_MOST_SCREWS, _LEAST_SCREW = 4, 0.2  # of a bracket: their count, and their size over its thickness
_GRIP = 1.2  # the metal under those screws' heads, in their sizes
_SLACK = 0.01  # the chain's sag, over the distance between its sprockets


def _guide_bar(diameter: float, thrust: float, rules: Rules) -> GuideBar:
    spigot = diameter - 2 * round_up(max(1, 0.05 * diameter), 0.5)
    steel = material("alloy_steel").in_stock(diameter)
    fitting = [thread for thread in threads(4) if thread.size <= max(_MOST_BAR_SCREW * spigot, 4)]
    screws = [
        screw_for(thread, round_up(0.5 * thread.size) + SPIGOT_GAP, steel, under=material("carbon_steel"))
        for thread in fitting
    ]
    strong = (
        screw
        for screw in screws
        if screw.thread.size >= _LEAST_BAR_SCREW * spigot
        and all(check.ok for check in bolt_checks("", screw, thrust, 0, steel, rules))
    )
    screw = next(strong, screws[-1])
    return GuideBar(
        diameter=diameter, spigot_diameter=spigot, screw=screw, washer_thickness=screw.grip - SPIGOT_GAP
    )


def _guide_checks(bar: GuideBar, peak: Forces, arm: float, drum: Drum, rules: Rules) -> Checks:
    corner, length = peak.thrust / 2 * arm, drum.seat.support_thickness - SPIGOT_GAP
    # The bar's own load is taken as if its ends were hinged, and again as if they were held.
    moment = corner + peak.guide * drum.support_spacing / 4
    return (
        yielding(
            "level_wind.guide_bar",
            "Guide bar's bending",
            "σ = 32·M/(π·d³) + 2·F_a/(π·d²)",
            shafts.bending_stress(moment / 1000, bar.spigot_diameter)
            + peak.thrust / 2 / shafts.area(bar.spigot_diameter),
            bar.material,
            rules,
            moment=moment / 1000,
            diameter=bar.spigot_diameter,
            thrust=peak.thrust,
        ),
        yielding(
            "level_wind.guide_seat",
            "Edge pressure of the guide bar in its bracket",
            "p = (6·M/l + F + 2·M/L)/(d·l)",
            (6 * corner / length + peak.guide + 2 * corner / drum.support_spacing)
            / (bar.spigot_diameter * length),
            ALUMINIUM.in_stock(thickness=drum.seat.support_thickness),
            rules,
            moment=corner / 1000,
            diameter=bar.spigot_diameter,
            length=length,
            force=peak.guide,
            span=drum.support_spacing,
        ).mended_by(Remedy.THICKER_SUPPORTS),
        *bolt_checks("level_wind.guide_screws", bar.screw, peak.thrust, 0, bar.material, rules),
    )


def _bracket_checks(
    bracket: Bracket, traverse: Traverse, peak: Forces, radial: float, arm: float, span: float, rules: Rules
) -> Checks:
    """The whole thrust comes to one bracket, at the screw, with `radial` in its worst direction."""
    carriage, heights, thickness = traverse.carriage, bracket.heights, bracket.thickness
    # Each chord takes half of the thrust, and bends in an S in its own plane.
    across = peak.thrust / 2 * arm / (bracket.chord_depth * thickness**2 / 6)
    in_plane = radial * arm / 4 / (thickness * bracket.chord_depth**2 / 6)
    between = carriage.screw_height - carriage.guide_height
    post = peak.thrust / 2 * between / (2 * bracket.boss_radius * thickness**2 / 6)
    middle = sum(heights) / len(heights)
    # The force on the outermost screw for each N·mm.
    outermost = (max(heights) - middle) / sum((height - middle) ** 2 for height in heights)
    above = abs(carriage.screw_height - middle)
    shear = math.hypot(peak.thrust * (1 / len(heights) + above * outermost), radial / len(heights))
    tension = (radial + peak.thrust * arm / span) / len(heights) + radial * math.hypot(arm, above) * outermost
    return (
        yielding(
            "level_wind.bracket",
            "Bracket's bending, beside its window",
            "σ_1 = 3·F_a·a/(h·t²) + 1.5·F·a/(t·h²); σ_2 = 3·F_a·l/(b·t²); σ = max(σ_1, σ_2)",
            max(across + in_plane, post),
            bracket.material,
            rules,
            thrust=peak.thrust,
            force=radial,
            arm=arm,
            chord=bracket.chord_depth,
            thickness=thickness,
            length=between,
            width=2 * bracket.boss_radius,
        ).mended_by(Remedy.THICKER_SUPPORTS),
        *bolt_checks("level_wind.bracket_screws", bracket.screw, tension, shear, bracket.material, rules),
    )


def _brackets(
    traverse: Traverse, back: float, arm: float, thickness: float, boss: float
) -> Iterator[Bracket]:
    """First those that fit beside the guide bar and in the support's edge; then deeper, then thicker ones."""
    carriage = traverse.carriage
    # A support's front is flat only up to the axis.
    top, level = min(0, carriage.screw_height + boss), carriage.guide_height - boss
    slanted = math.hypot(1, (carriage.screw_height + boss - top) / arm)  # the upper chord
    largest = thickness / EDGE_THREAD
    fitting = [thread for thread in threads(5) if _LEAST_SCREW * thickness <= thread.size <= largest]
    larger = [thread for thread in threads(5) if thread.size > largest][:2]
    for choice, deeper in product((fitting, larger), _DEPTHS):
        bottom = math.floor(top - deeper * (top - level))
        for share, thread in product(_CHORDS, choice):
            chord = round_up(max(share * (top - bottom), 6))
            first, last = bottom + chord + thread.tool_radius, top - chord * slanted - thread.tool_radius
            screw = screw_for(thread, round_up(_GRIP * thread.size), ALUMINIUM, under=ALUMINIUM)
            for screws in range(2, _MOST_SCREWS + 1):
                if (step := math.floor((last - first) / (screws - 1))) >= 1.7 * thread.tool_radius:
                    heights = tuple(float(math.ceil(first) + index * step) for index in range(screws))
                    yield Bracket(
                        back=back,
                        bottom=bottom,
                        top=top,
                        thickness=thickness,
                        chord_depth=chord,
                        boss_radius=boss,
                        screw=screw,
                        heights=heights,
                    )


def _placed(traverse: Traverse, service: Service, least_x: float, bar: float) -> tuple[Traverse, Loop]:
    """The moving parts, and the shortest chain that brings the screw that far forward."""
    small, large = traverse.driver.wheel, traverse.driven
    apart = small.reach + large.reach + small.chain.pitch
    for links in count(least_links(small, large, max(apart, least_x)), 2):
        loop = Loop(small, large, links)
        carriage = with_window(traverse.carriage, service, loop.distance)
        if loop.distance >= math.hypot(least_x, carriage.screw_height):
            break
    centre = carriage.screw_centre(loop)
    drops = count(math.ceil(large.reach))
    drop = next(each for each in drops if clears_chain(loop, centre, centre - 1j * each, bar / 2))
    return replace(traverse, carriage=replace(carriage, drop=drop)), loop


def _with_bar(diameter: float, drum: Drum, service: Service, back: float) -> LevelWind:
    assert drum.traverse
    rules, thickness, carriage = service.rules, drum.seat.support_thickness, drum.traverse.carriage
    carriage = replace(carriage, guide=guide_bushing(diameter, carriage.half_width))
    traverse = replace(drum.traverse, carriage=carriage)
    bearing = traverse.bearing
    boss = round_up(max(_BUSHING_BOSS * bearing.outer + 2, bearing.flange_diameter / 2, _BAR_BOSS * diameter))
    behind = max(boss, carriage.head_radius, carriage.eye_radius)
    _, span = loads.screw_span(traverse, drum)
    room = 0.0
    # The window must let in the screws, which are known only once its length is.
    while True:
        traverse, loop = _placed(traverse, service, back + max(boss + room, behind + CLEARANCE), diameter)
        arm = traverse.carriage.screw_centre(loop).real - back
        rated, peak = loads.rated_and_peak(traverse, drum, service)
        radial = loads.bearing_force(traverse, peak, span)
        brackets = (
            replace(each, checks=_bracket_checks(each, traverse, peak, radial, arm, span, rules))
            for each in _brackets(traverse, back, arm, thickness, boss)
        )
        none = "The supports are too low for a level wind's brackets. Take a larger drum.barrel_diameter."
        bracket = first_passing(brackets, none)
        screw = bracket.screw
        if (room := screw.grip + screw.length + screw.head_height + CLEARANCE) <= arm - boss + 1e-6:
            break
    bar = _guide_bar(diameter, peak.thrust, rules)
    # Its bushing only slides along it, a pitch for each turn of the drum. This is that speed in rpm.
    speed = service.drum_speed * traverse.groove.lead / traverse.ratio / (math.pi * diameter)
    checks = (
        *_guide_checks(bar, peak, arm, drum, rules),
        *bushing_checks("level_wind.guide_bushing", carriage.guide, rated.guide, peak.guide, speed, rules),
        *bracket.checks,
    )
    return LevelWind(
        traverse=traverse,
        loop=loop,
        guide_bar=bar,
        bracket=replace(bracket, checks=()),
        angle=rules.fairlead_angle,
        side_force=rated.side,
        lift=radial,
        drag=loads.drag(traverse, rated, service),
        checks=checks,
    )


def size_level_wind(drum: Drum, service: Service, back: float) -> LevelWind:
    """`back` is the x of the supports' fronts."""
    assert drum.traverse
    screw = drum.traverse.groove.diameter
    bars = ladder(max(_LEAST_BAR * screw, 12), _MOST_BAR * screw + 10, 2)
    wind = first_passing((_with_bar(diameter, drum, service, back) for diameter in bars), "")
    checks = loads.traverse_checks(wind.traverse, drum, service) + wind.checks
    beam = loads.screw_beam(wind.traverse, drum, *loads.rated_and_peak(wind.traverse, drum, service))
    return replace(wind, checks=checks, beams=(beam,))


def clears_chain(loop: Loop, centre: complex, point: complex, radius: float) -> bool:
    """Whether a bar at that point passes outside a slack chain. `centre` is the screw's."""
    gap = loop.outside(point * cmath.rect(1, -cmath.phase(centre)))
    return gap >= radius + loop.small.chain.plate_height / 2 + CLEARANCE + _SLACK * loop.distance
