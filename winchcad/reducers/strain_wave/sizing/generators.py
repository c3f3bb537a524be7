"""The two wave generators, and the shaft that carries either."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bearing, ball_bearings, ball_bores
from winchcad.catalog.fasteners import Spline, retaining_ring, threads
from winchcad.catalog.materials import material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Criterion
from winchcad.core.choose import first_passing, round_up
from winchcad.core.finish import step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import screw_for
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import key_joint, keyway_reach
from winchcad.elements.shafts.notches import corner_check, keyseat_check
from winchcad.elements.shafts.strength import ball_bearing_checks, shaft_checks
from winchcad.reducers.strain_wave import formulas as strain_wave
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.record import (
    DISC_SHOULDER,
    Cam,
    Discs,
    GeneratorShaft,
    WaveGenerator,
    generator_shaft_steel,
)
from winchcad.reducers.strain_wave.sizing.gears import face_width, least_screw, lip

STEEL = material("alloy_steel")
# A flexible bearing's bore, width and ball over its outside diameter, and its balls; after GOST 23179.
_FLEXIBLE_BORE, _FLEXIBLE_WIDTH, _BALL, _BALLS = 0.75, 0.15, 0.088, 23
_FLEXIBLE_FILL = 0.42  # the share of its envelope that rings and balls fill; generic
# A flexible bearing's equivalent load over the force at a crest. It has two loaded zones, and its outer ring
# is bent as well. This gives a 137 N·m catalogue unit about its 7000 h at 2000 rpm; generic.
_FLEXIBLE_LOAD = 2.2
_FLEXIBLE_SPEED = 600_000  # rpm × mm of outside diameter, in oil; generic
_DISC_LOAD = 1.1  # for the running of a disc's bearing; generic
_UNEVEN = 0.1  # of a crest's force, by which the two may differ; generic
_LEAST_SPAN = 2 / 3  # between the shaft's bearings, over the flexspline's bore; generic
_WASHER, _DISC_WALL = 0.01, 0.04  # a cam's washer and a disc's wall, over the flexspline's bore; generic
_DISC_KEY = 1.5  # the longest straight part of the discs' key, over the shaft's diameter; generic
_INNER_RING = 0.45  # how much of a bearing's D − d a shoulder may cover and miss the outer ring; generic
FLEXIBLE_SPEED = Criterion(
    "Speed of the flexible bearing",
    "rpm",
    "Speed times diameter, in oil",
    "n ≤ k/D",
    'Take generator = "disc", or a lower ratio.',
)


def flexible_bearing(teeth: WaveTeeth) -> Bearing:
    """It is made to the flexspline's bore."""
    outer = teeth.bore
    bore, width = round(_FLEXIBLE_BORE * outer), round_up(_FLEXIBLE_WIDTH * outer)
    dynamic, static = strain_wave.ball_ratings(_BALL * outer, _BALLS)
    return Bearing(
        designation=f"{bore:g}×{outer:.2f}×{width:g}",
        bore=bore,
        outer=outer,
        width=width,
        dynamic=dynamic,
        static=static,
        speed=_FLEXIBLE_SPEED / outer,
        mass=_FLEXIBLE_FILL * STEEL.density * math.pi / 4 * (outer**2 - bore**2) * width,
    )


def _cams(teeth: WaveTeeth, bore: float, fast: Load, rules: Rules) -> Iterator[Cam]:
    """One, if its washers' screws have room outside the keyway."""
    bearing, thread = flexible_bearing(teeth), threads(least_screw(teeth))[0]
    key = key_joint("generator.key", bore, bearing.width - 1, fast, rules)
    circle = math.floor(bearing.bore - 2 * teeth.wave.deflection - 2.6 * thread.size)
    if key and circle >= keyway_reach(bore, key.key) + 2 * thread.socket_head + 2:
        washer = round_up(max(1.5, _WASHER * teeth.bore), 0.5)
        screw = screw_for(thread, washer, STEEL, "socket", under=material("carbon_steel"))
        screws = BoltCircle(screw=screw, diameter=circle, count=4, phase=math.pi / 4)
        yield Cam(teeth=teeth, bearing=bearing, bore=bore, key=key, washer_thickness=washer, screws=screws)


def _discs(teeth: WaveTeeth, bore: float, fast: Load, rules: Rules) -> Iterator[Discs]:
    """With each bearing that has room, the lightest first."""
    eccentricity, half = teeth.wave.eccentricity, face_width(teeth) / 2 + lip(teeth) - 0.5
    most = teeth.bore - 2 * eccentricity - 2 * max(5, _DISC_WALL * teeth.bore)
    stocked = (
        bearing
        for size in ball_bores()
        for bearing in ball_bearings(size)
        if bore < size and bearing.outer <= most
    )
    for bearing in sorted(stocked, key=lambda bearing: bearing.mass):
        inner = retaining_ring(bearing.bore, internal=False)
        outer = retaining_ring(bearing.outer, internal=True)
        rim = min(half, 2 * DISC_SHOULDER + bearing.width - 1)
        # A rim that is off its bearing's middle would tilt it.
        if not inner or not outer or DISC_SHOULDER + bearing.width / 2 - (1 + rim) / 2 > bearing.width / 4:
            continue
        key = key_joint("generator.key", bore, min(2 * bearing.width, _DISC_KEY * bore + 6), fast, rules)
        lugs_clear = outer.size - 2 * outer.lug >= inner.size + 2 * inner.lug + 1
        if key and lugs_clear and inner.groove_diameter >= keyway_reach(bore, key.key) + 2 * eccentricity + 2:
            yield Discs(
                teeth=teeth,
                bearing=bearing,
                bore=bore,
                key=key,
                rim_width=rim,
                shaft_ring=inner,
                bore_ring=outer,
            )


def _crest_forces(teeth: WaveTeeth, output: Load) -> list[float]:
    """At rated and at peak load."""
    return [strain_wave.crest_force(torque, teeth.diameter) for torque in (output.torque, output.peak)]


def _rated(item: WaveGenerator, output: Load, fast: Load, top_speed: float, rules: Rules) -> WaveGenerator:
    bearing, id = item.bearing, "generator.bearing"
    force, peak = _crest_forces(item.teeth, output)
    forces = (_DISC_LOAD * force, peak)
    if isinstance(item, Cam):
        forces = (_FLEXIBLE_LOAD * force, _FLEXIBLE_LOAD * peak)
    life, static, speed = ball_bearing_checks(id, bearing, *forces, fast, top_speed, rules, sealed=False)
    if isinstance(item, Cam):  # no maker has rated its bearing
        life = replace(life, criterion=replace(life.criterion, generic=True))
        speed = FLEXIBLE_SPEED.at_most(
            speed.id, top_speed, bearing.speed, speed_factor=_FLEXIBLE_SPEED, outer=bearing.outer
        )
    return replace(item, checks=(*item.key.checks, life, static, speed))


def generator_on(
    teeth: WaveTeeth, bore: float, output: Load, fast: Load, top_speed: float, rules: Rules
) -> WaveGenerator | None:
    """The lightest that passes on a shaft of that diameter, or else the best. None if none has room."""
    found = (_cams if teeth.generator == "cam" else _discs)(teeth, bore, fast, rules)
    rated = [_rated(each, output, fast, top_speed, rules) for each in found]
    return first_passing(rated, "") if rated else None


def _beam(generator: WaveGenerator, output: Load, fast: Load, moments: tuple[float, float]) -> Beam:
    (rated, peak), half = _crest_forces(generator.teeth, output), _LEAST_SPAN * generator.teeth.bore / 2
    loads = [PointLoad(name="uneven crests", position=0, force=(_UNEVEN * rated, _UNEVEN * peak))]
    if isinstance(generator, Discs):
        offset = (1 + generator.rim_width) / 2
        loads += [
            PointLoad(name="disc", position=side * offset, force=(side * rated, side * peak))
            for side in (-1, 1)
        ]
    section = Section("generator.shaft", loads[-1].position, moments)
    return Beam(
        part="generator_shaft",
        case="The wave's crests, on the least span that its bearings can have",
        supports=(-half, half),
        loads=tuple(loads),
        torque=(fast.torque, fast.peak),
        sections=(section,),
    )


def shaft_loads(generator: WaveGenerator, torque: float) -> tuple[float, float]:
    """The force on each of the shaft's bearings, and the moment in it, at that output torque."""
    teeth = generator.teeth
    force, span = strain_wave.crest_force(torque, teeth.diameter), _LEAST_SPAN * teeth.bore
    # Two discs lie side by side, so their forces make a couple.
    couple = force * (1 + generator.rim_width) if isinstance(generator, Discs) else 0
    return _UNEVEN * force + couple / span, (couple + _UNEVEN * force * span / 4) / 1000


def shafts_for(
    generator: WaveGenerator, socket: Spline | None, output: Load, fast: Load, top_speed: float, rules: Rules
) -> Iterator[GeneratorShaft]:
    """With each bearing that the generator passes over, the smallest first."""
    seat, ring = generator.bore, retaining_ring(generator.bore, internal=False)
    assert ring
    force, moment = shaft_loads(generator, output.torque)
    peak_force, peak_moment = shaft_loads(generator, output.peak)
    hollow = socket.major + 1 if socket else 0
    stocked = (
        bearing for size in ball_bores() if hollow + 4 <= size <= seat - 2 for bearing in ball_bearings(size)
    )
    steel = generator_shaft_steel(seat)
    core = seat - generator.key.key.shaft_depth
    groove = fatigue.ring_groove(ring, steel).seen_from(core, ring.groove_diameter)
    notch = fatigue.worst(fatigue.keyseat(steel), groove)
    body = shaft_checks("generator.shaft", core, fast, steel, rules, notch, moments=(moment, peak_moment))
    body += (keyseat_check("generator.keyseat", seat, generator.key, fast.peak, steel),)
    beam = _beam(generator, output, fast, (moment, peak_moment))
    if not socket:  # in a lone reducer, the generator sits on the input shaft itself
        beam = replace(beam, part="input_shaft")
    for bearing in sorted(stocked, key=lambda bearing: bearing.outer):
        if seat > bearing.bore + _INNER_RING * (bearing.outer - bearing.bore):
            continue
        moments = force * bearing.width / 2000, peak_force * bearing.width / 2000
        step = fatigue.shoulder(bearing.bore, seat, step_fillet(bearing.bore, seat, bearing.fillet), steel)
        journal = shaft_checks(
            "generator.journal", bearing.bore, fast, steel, rules, step, bore=hollow, moments=moments
        )
        corner = corner_check("generator.journal.notch", "beside the journal's corners", journal[0])
        rolling = ball_bearing_checks(
            "generator.shaft_bearing", bearing, force, peak_force, fast, top_speed, rules, sealed=False
        )
        checks = *body, *journal, corner, *rolling
        yield GeneratorShaft(bearing=bearing, ring=ring, socket=socket, checks=checks, beams=(beam,))
