"""The two wave generators, and the shaft that carries either."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bearing, ball_bearings, ball_bores
from winchcad.catalog.fasteners import Spline, retaining_ring, threads
from winchcad.catalog.materials import material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import round_up
from winchcad.core.finish import step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import screw_for
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import key_joint, keyway_reach
from winchcad.elements.shafts.notches import corner_check, keyseat_check
from winchcad.elements.shafts.strength import LIFE, STATIC, ball_bearing_checks, shaft_checks
from winchcad.formulas import bearings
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
from winchcad.reducers.strain_wave.sizing.gears import face_width, lip

STEEL = material("alloy_steel")
_BALLS = 23
# A flexible bearing's equivalent load over the force at a crest. It has two loaded zones, and its outer ring
# is bent as well. This gives a 137 N·m catalogue unit about its 7000 h at 2000 rpm; generic.
_FLEXIBLE_LOAD = 2.2
_FLEXIBLE_SPEED = 600_000  # rpm × mm of outside diameter, in oil; generic
_DISC_LOAD = 1.1  # for the running of a disc's bearing; generic
_UNEVEN = 0.1  # of a crest's force, by which the two may differ; generic
FLEXIBLE_SPEED = Criterion(
    "Speed of the flexible bearing",
    "rpm",
    "Speed times diameter, in oil",
    "n ≤ k/D",
    'Take generator = "disc", or a lower ratio.',
)


def flexible_bearing(teeth: WaveTeeth) -> Bearing:
    """In the proportions of GOST 23179, made to the flexspline's bore."""
    outer = teeth.bore
    bore, width = round(0.75 * outer), round_up(0.15 * outer)
    dynamic, static = strain_wave.ball_ratings(0.088 * outer, _BALLS)
    # Rings and balls fill under half of the annulus.
    mass = 0.42 * STEEL.density * math.pi / 4 * (outer**2 - bore**2) * width
    return Bearing(
        designation=f"{bore:g}×{outer:.2f}×{width:g}",
        bore=bore,
        outer=outer,
        width=width,
        dynamic=dynamic,
        static=static,
        speed=_FLEXIBLE_SPEED / outer,
        mass=mass,
    )


def cam_on(teeth: WaveTeeth, bore: float, fast: Load, rules: Rules) -> Cam | None:
    bearing, thread = flexible_bearing(teeth), threads(max(3, 0.02 * teeth.bore))[0]
    key = key_joint("generator.key", bore, bearing.width - 1, fast, rules)
    circle = math.floor(bearing.bore - 2 * teeth.wave.deflection - 2.6 * thread.size)
    if key is None or circle < keyway_reach(bore, key.key) + 2 * thread.socket_head + 2:
        return None
    washer = round_up(max(1.5, 0.01 * teeth.bore), 0.5)
    return Cam(
        teeth=teeth,
        bearing=bearing,
        bore=bore,
        key=key,
        washer=washer,
        screws=BoltCircle(
            screw=screw_for(thread, washer, STEEL, "socket", under=material("carbon_steel")),
            diameter=circle,
            count=4,
            phase=math.pi / 4,
        ),
    )


def discs_on(teeth: WaveTeeth, bore: float, fast: Load, rules: Rules) -> Iterator[Discs]:
    """With each bearing that has room, the lightest first."""
    eccentricity, half = teeth.wave.eccentricity, face_width(teeth) / 2 + lip(teeth) - 0.5
    most = teeth.bore - 2 * eccentricity - 2 * max(5, 0.04 * teeth.bore)
    stocked = (
        bearing
        for size in ball_bores()
        for bearing in ball_bearings(size)
        if bore < size and bearing.outer <= most
    )
    for bearing in sorted(stocked, key=lambda bearing: bearing.mass):
        rings = retaining_ring(bearing.bore, internal=False), retaining_ring(bearing.outer, internal=True)
        rim = min(half, 2 * DISC_SHOULDER + bearing.width - 1)
        # A rim that is off its bearing's middle would tilt it.
        if (
            not (rings[0] and rings[1])
            or DISC_SHOULDER + bearing.width / 2 - (1 + rim) / 2 > bearing.width / 4
        ):
            continue
        key = key_joint("generator.key", bore, min(2 * bearing.width, 1.5 * bore + 6), fast, rules)
        roomy = rings[1].size - 2 * rings[1].lug >= rings[0].size + 2 * rings[0].lug + 1
        if key and roomy and rings[0].groove_diameter >= keyway_reach(bore, key.key) + 2 * eccentricity + 2:
            yield Discs(
                teeth=teeth,
                bearing=bearing,
                bore=bore,
                key=key,
                rim=rim,
                shaft_ring=rings[0],
                bore_ring=rings[1],
            )


def rated(
    generator: WaveGenerator, output: Load, fast: Load, top_speed: float, rules: Rules
) -> WaveGenerator:
    bearing, id = generator.bearing, "generator.bearing"
    force, peak = (
        strain_wave.crest_force(torque, generator.teeth.diameter) for torque in (output.torque, output.peak)
    )
    checks: Checks
    if isinstance(generator, Discs):
        checks = ball_bearing_checks(
            id, bearing, _DISC_LOAD * force, peak, fast, top_speed, rules, sealed=False
        )
    else:
        life = bearings.rating_life(bearing.dynamic, _FLEXIBLE_LOAD * force, fast.speed)
        checks = (
            replace(LIFE, generic=True).at_least(
                f"{id}.life",
                life,
                fast.hours,
                rating=bearing.dynamic,
                force=_FLEXIBLE_LOAD * force,
                speed=fast.speed,
                exponent=3,
            ),
            STATIC.at_least(
                f"{id}.static",
                bearing.static / (_FLEXIBLE_LOAD * peak),
                rules.bearing_static_safety,
                rating=bearing.static,
                force=_FLEXIBLE_LOAD * peak,
            ),
            FLEXIBLE_SPEED.at_most(
                f"{id}.speed", top_speed, bearing.speed, speed_factor=_FLEXIBLE_SPEED, outer=bearing.outer
            ),
        )
    return replace(generator, checks=generator.key.checks + checks)


def _span(generator: WaveGenerator) -> float:
    return 2 / 3 * generator.teeth.bore


def _beam(generator: WaveGenerator, output: Load, fast: Load, moments: tuple[float, float]) -> Beam:
    rated, peak = (
        strain_wave.crest_force(each, generator.teeth.diameter) for each in (output.torque, output.peak)
    )
    loads, half = (
        [PointLoad(name="uneven crests", position=0, force=(_UNEVEN * rated, _UNEVEN * peak))],
        _span(generator) / 2,
    )
    if isinstance(generator, Discs):
        loads += [
            PointLoad(name="disc", position=side * (1 + generator.rim) / 2, force=(side * rated, side * peak))
            for side in (-1, 1)
        ]
    section = Section("generator.shaft", loads[-1].position, moments)
    case = "The wave's crests, on the least span that its bearings can have"
    return Beam(
        part="generator_shaft",
        case=case,
        supports=(-half, half),
        loads=tuple(loads),
        torque=(fast.torque, fast.peak),
        sections=(section,),
    )


def shaft_loads(generator: WaveGenerator, torque: float) -> tuple[float, float]:
    """The force on each of the shaft's bearings, and the moment in it, at that output torque.

    Two discs side by side make a couple. The span is at least two thirds of the flexspline's bore.
    """
    force, span = strain_wave.crest_force(torque, generator.teeth.diameter), _span(generator)
    couple = force * (1 + generator.rim) if isinstance(generator, Discs) else 0
    return _UNEVEN * force + couple / span, (couple + _UNEVEN * force * span / 4) / 1000


def shafts_for(
    generator: WaveGenerator, socket: Spline | None, output: Load, fast: Load, top_speed: float, rules: Rules
) -> Iterator[GeneratorShaft]:
    """With each bearing that the generator passes over, the smallest first."""
    seat, ring = generator.bore, retaining_ring(generator.bore, internal=False)
    assert ring
    (force, moment), (peak_force, peak_moment) = (
        shaft_loads(generator, torque) for torque in (output.torque, output.peak)
    )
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
    for bearing in sorted(stocked, key=lambda bearing: bearing.outer):
        # The seat's shoulder bears on the inner ring alone.
        if seat <= bearing.bore + 0.45 * (bearing.outer - bearing.bore):
            moments = force * bearing.width / 2000, peak_force * bearing.width / 2000
            fillet = step_fillet(bearing.bore, seat, bearing.fillet)
            step = fatigue.shoulder(bearing.bore, seat, fillet, steel)
            journal = shaft_checks(
                "generator.journal", bearing.bore, fast, steel, rules, step, bore=hollow, moments=moments
            )
            checks = (
                *body,
                *journal,
                corner_check("generator.journal.notch", "beside the journal's corners", journal[0]),
                *ball_bearing_checks(
                    "generator.shaft_bearing",
                    bearing,
                    force,
                    peak_force,
                    fast,
                    top_speed,
                    rules,
                    sealed=False,
                ),
            )
            # In a lone reducer, the generator sits on the input shaft itself.
            yield GeneratorShaft(
                bearing=bearing,
                ring=ring,
                socket=socket,
                checks=checks,
                beams=(beam if socket else replace(beam, part="input_shaft"),),
            )
