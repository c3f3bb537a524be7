"""What the rope's side force does to a level wind's moving parts, and their checks.

The rope pushes a roller below the screw, and so tilts the carriage. The sleeve takes that couple on the
screw's lands: taken on the guide bar, far from the follower, its friction would jam the carriage.
"""

import math
from dataclasses import dataclass

from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Checks, Criterion
from winchcad.core.finish import RELIEF_RADIUS
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Drum, Winding
from winchcad.elements.fairlead.sizing import axle_stress, hole_check
from winchcad.elements.level_wind.profile.diamond_screw import Groove
from winchcad.elements.level_wind.record import Carriage, Rollers, Traverse
from winchcad.elements.level_wind.sizing.chain_drive import LESS_SIDE_FORCE, chain_checks
from winchcad.elements.shafts import fatigue, strength
from winchcad.elements.shafts.joints import key_joint
from winchcad.elements.shafts.strength import BUCKLING_SAFETY, bushing_checks, shaft_checks, yielding
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY

# All generic.
MOST_DRAG = 0.02  # of the drum's torque, with the rope at its greatest angle
_FRICTION = 0.1  # greased
_FLANK_PRESSURE = 40  # MPa, for hardened steel on nitrided, greased and slow
_SAG = 0.001  # of the span
_TWIST = 0.208  # a square's section modulus in torsion over its side cubed; an oblong's is more
_SHORTER = "Take a shorter drum.length, or lower rules.fairlead_angle."

FLANK = Criterion(
    "Follower's flank pressure at rated pull",
    "MPa",
    "Mean pressure on what a crossing leaves of the flank, once it is run in",
    "p = F/A",
    LESS_SIDE_FORCE,
)
SAG = Criterion(
    "Screw's sag at rated pull",
    "mm",
    "Its core on two supports, with the carriage's couple and forces each at their worst",
    "I = π·d⁴/64; δ = (M·L²/15.6 + F·L³/48)/(E·I) ≤ L/1000",
    _SHORTER,
)
BUCKLING = Criterion(
    "Screw's buckling load",
    "N",
    f"Euler, ends pinned, against {BUCKLING_SAFETY} × the peak thrust",
    f"I = π·d⁴/64; F_k = π²·E·I/L² ≥ {BUCKLING_SAFETY}·F_a",
    _SHORTER,
)
THRUST = Criterion(
    "Pressure on the bushing's flange at rated pull",
    "MPa",
    "Mean pressure on self-lubricating bronze",
    strength.RING_PRESSURE,
    LESS_SIDE_FORCE,
)
DRAG = Criterion(
    "Level wind's drag",
    "%",
    "Friction of follower, sleeve and bearings at the rope's greatest angle, over the drum's torque",
    "u = T/(i·T_L)",
    LESS_SIDE_FORCE,
    procedure="The screw's torque T is found by iteration, as friction adds to the forces that cause it.",
)


@dataclass(frozen=True, kw_only=True)
class Service:
    """What a level wind is sized for."""

    winding: Winding
    peak: float  # N, on the first layer
    drum_speed: float
    rules: Rules

    def side(self, layer: int, *, peak: bool) -> float:
        """The rope's force along the drum, N. Only a hoist's rated pull is the same on every layer."""
        winding = self.winding
        eased = 1 if winding.lifting and not peak else winding.radius(1) / winding.radius(layer)
        pull = eased * (self.peak if peak else winding.greatest_pull)
        return pull * math.sin(math.radians(self.rules.fairlead_angle))


@dataclass(frozen=True, kw_only=True)
class Forces:
    """In N and N·mm, each for its worst layer."""

    side: float
    thrust: float  # on the follower
    couple: float  # that bends the screw
    sleeve: float  # on each of its two bushings
    guide: float  # across the guide bar
    across: float  # on the screw
    torque: float  # that turns the screw


def forces(groove: Groove, carriage: Carriage, span: float, service: Service, *, peak: bool) -> Forces:
    winding, angle = service.winding, math.radians(service.rules.fairlead_angle)
    layers = [
        (service.side(layer, peak=peak), carriage.screw_height + winding.radius(layer))
        for layer in (1, winding.layers)
    ]
    side, radius, lead = layers[0][0], groove.mean_radius, groove.lead_angle
    couple = max(force * math.hypot(below, carriage.ahead) for force, below in layers)
    tilt = max(force * math.hypot(below, carriage.ahead - radius) for force, below in layers)
    drawn = side * math.tan(angle / 2)  # along the rope
    wedge = math.tan(lead + math.atan(_FRICTION))
    pair = tilt / (2 * carriage.half_width - carriage.sleeve.width)  # on each bushing, from the tilt
    thrust, guide = side, 0.0
    # Friction adds to the forces that cause it.
    for _ in range(4):
        straight = thrust * wedge + guide + drawn
        rubbing = _FRICTION * max(2 * pair, straight)
        # The lands slide round the sleeve much faster than along it.
        thrust = side + rubbing * math.sin(lead) + _FRICTION * guide
        torque = thrust * wedge * radius + rubbing * math.cos(lead) * groove.diameter / 2
        guide = (torque + couple * drawn / side) / (carriage.screw_height - carriage.guide_height)
    # The bearings are no larger than the core, nor their thrust faces than the screw.
    bearings = thrust * radius + (2 * couple / span + guide + drawn) * groove.root_diameter / 2
    return Forces(
        side=side,
        thrust=thrust,
        couple=couple,
        sleeve=pair + straight / 2,
        guide=guide,
        across=guide + drawn,
        torque=torque + _FRICTION * bearings,
    )


def screw_load(rated: Forces, peak: Forces, ratio: float, service: Service) -> Load:
    return Load(
        torque=rated.torque / 1000,
        peak=peak.torque / 1000,
        speed=service.drum_speed / ratio,
        hours=service.rules.life,
    )


def roller_checks(rollers: Rollers, length: float, shelves: Material, service: Service) -> Checks:
    """The rope may lie at the end of a roller, over one bushing."""
    winding, rules, bushing = service.winding, service.rules, rollers.bushing
    rated, peak = service.side(1, peak=False), service.side(1, peak=True)
    # Pull times speed is the same on every layer, but for a hoist.
    layer = winding.layers if winding.lifting else 1
    speed = service.drum_speed * 2 * winding.radius(layer) / rollers.diameter
    bending = shafts.bending_stress(peak * length / 4000, rollers.diameter, bushing.outer)
    arm, pin = rollers.shelf_thickness / 2 + bushing.width / 2, bushing.bore
    return (
        yielding(
            "level_wind.roller",
            "Roller's bending",
            f"{strength.TUBE}; σ = F·l/(4·W)",
            bending,
            rollers.material,
            rules,
            force=peak,
            length=length,
            diameter=rollers.diameter,
            bore=bushing.outer,
        ),
        yielding(
            "level_wind.axle",
            "Axle's bending with shear",
            strength.PIN_STRESS,
            axle_stress(peak, arm, pin),
            rollers.material,
            rules,
            force=peak,
            arm=arm,
            diameter=pin,
        ),
        *bushing_checks("level_wind.roller_bushing", bushing, rated, peak, speed, rules),
        hole_check("level_wind.shelf", peak, pin, rollers.shelf_thickness, shelves, rules),
    )


def _follower_checks(traverse: Traverse, rated: float, peak: float, rules: Rules) -> Checks:
    groove, carriage = traverse.groove, traverse.carriage
    follower, tongue = carriage.follower, carriage.follower.tongue
    flank = (2 * tongue.half_angle - groove.gap) * (groove.diameter**2 / 4 - tongue.saddle_radius**2) / 2
    # At a crossing only a part of the tongue bears, and that may be an end, far from the carriage's bore.
    modulus = tongue.section_modulus * (1 - groove.gap / (2 * tongue.half_angle))
    arm = follower.shoulder_radius - (groove.diameter / 2 + tongue.saddle_radius) / 2
    mouth = carriage.sleeve.outer / 2
    overhang = mouth - groove.mean_radius * math.cos(tongue.half_angle)
    size, length = follower.shank_diameter, follower.neck - mouth
    return (
        FLANK.at_most("level_wind.follower.flank", rated / flank, _FLANK_PRESSURE, force=rated, area=flank),
        yielding(
            "level_wind.follower.peak_flank",
            "Follower's flank pressure",
            FLANK.formula,
            peak / flank,
            weakest(traverse.screw_steel, follower.material),
            rules,
            force=peak,
            area=flank,
        ),
        yielding(
            "level_wind.follower.tongue",
            "Bending of the follower's tongue",
            "σ = F·a/W",
            peak * arm / modulus,
            follower.material,
            rules,
            force=peak,
            arm=arm,
            section_modulus=modulus,
        ),
        yielding(
            "level_wind.follower.shank",
            "Edge pressure of the follower's shank",
            "p = F·(4 + 6·a/l)/(d·l)",
            peak * (4 + 6 * overhang / length) / (size * length),
            carriage.material,
            rules,
            force=peak,
            arm=overhang,
            diameter=size,
            length=length,
        ),
    )


def _carriage_checks(traverse: Traverse, rated: Forces, peak: Forces, speed: float, rules: Rules) -> Checks:
    carriage, share = traverse.carriage, traverse.groove.land_share
    # Each of the two posts beside the slot carries half of the force up from the lower shelf, and
    # half of the guide bar's.
    width, depth = carriage.half_width - carriage.slot_width / 2, carriage.spine_thickness
    bending = peak.side / 2 * carriage.window / (depth * width**2 / 6)
    bending += peak.guide / 2 * (carriage.high - carriage.guide_height) / (width * depth**2 / 6)
    torsion = peak.side / 2 * carriage.ahead / (_TWIST * width * depth * min(width, depth))
    on_lands = rated.sleeve / share, peak.sleeve / share
    return (
        *bushing_checks("level_wind.sleeve", carriage.sleeve, *on_lands, speed, rules),
        yielding(
            "level_wind.carriage",
            "Carriage's bending with torsion, beside the rope",
            f"σ_b = 3·F·l/(h·b²) + 3·F_s·l_2/(b·h²); τ = F·a/(2·{_TWIST}·b·h·min(b, h)); σ = √(σ_b² + 3·τ²)",
            shafts.von_mises(bending, torsion),
            carriage.material,
            rules,
            force=peak.side,
            width=width,
            depth=depth,
            length=carriage.window,
            side_force=peak.guide,
            second_length=carriage.high - carriage.guide_height,
            arm=carriage.ahead,
        ),
    )


def bearing_force(traverse: Traverse, each: Forces, span: float) -> float:
    """The force on the screw's gear-side bushing, which also takes the chain's pull."""
    return each.couple / span + each.across + each.torque / traverse.driven.radius


def screw_beam(traverse: Traverse, drum: Drum, rated: Forces, peak: Forces) -> Beam:
    """The screw as a beam, measured from the gear-side bushing."""
    near, span = screw_span(traverse, drum)
    overhang = near + traverse.bearing.width / 2 - traverse.shoulder

    def in_core(each: Forces) -> float:
        """N·m. The thrust counts as the moment that gives the same stress."""
        chain = each.torque / traverse.driven.radius * overhang
        thrust = each.thrust * traverse.groove.root_diameter / 8
        return (each.couple + each.across * span / 4 + chain + thrust) / 1000

    def in_journal(each: Forces) -> float:
        return bearing_force(traverse, each, span) * overhang / 1000

    pulls = rated.torque / traverse.driven.radius, peak.torque / traverse.driven.radius
    across, couples = (rated.across, peak.across), (rated.couple / 1000, peak.couple / 1000)
    loads = (
        PointLoad(name="chain", position=overhang, force=pulls, free=True),
        PointLoad(name="carriage", position=span / 2, force=across, couple=couples),
    )
    sections = (
        Section("level_wind.screw", span / 2, (in_core(rated), in_core(peak))),
        Section("level_wind.journal", overhang, (in_journal(rated), in_journal(peak))),
    )
    case = "The carriage at mid-travel; the checks take its whole couple, as at an end"
    torques = rated.torque / 1000, peak.torque / 1000
    return Beam(
        part="diamond_screw", case=case, supports=(0, span), loads=loads, torque=torques, sections=sections
    )


def _screw_checks(
    traverse: Traverse, drum: Drum, rated: Forces, peak: Forces, load: Load, rules: Rules
) -> Checks:
    groove, bearing, (_, span) = traverse.groove, traverse.bearing, screw_span(traverse, drum)
    core, journal = screw_beam(traverse, drum, rated, peak).sections
    steel = traverse.screw_steel
    crossing = fatigue.groove((groove.diameter - groove.root_diameter) / 2, steel, RELIEF_RADIUS)
    # The sprocket's hub has its keyseat beside the journal's shoulder.
    step = fatigue.shoulder(bearing.bore, groove.diameter, RELIEF_RADIUS, steel)
    seat = fatigue.worst(fatigue.keyseat(steel), step)
    carried = [bearing_force(traverse, each, span) for each in (rated, peak)]
    stiffness = steel.elastic_modulus * shafts.second_moment(groove.root_diameter)
    weight = GRAVITY * steel.density * shafts.area(groove.diameter) * span
    sag = (rated.couple * span**2 / 15.6 + (rated.across + weight) * span**3 / 48) / stiffness
    section = {"diameter": groove.root_diameter, "elastic_modulus": steel.elastic_modulus}
    ring = {"outer": min(bearing.flange_diameter, groove.diameter - 1), "bore": bearing.bore + 1.2}
    face = shafts.area(ring["outer"], ring["bore"])
    key = key_joint("level_wind.key", bearing.bore, traverse.key.length, load, rules)
    assert key
    return (
        *shaft_checks(core.check, groove.root_diameter, load, steel, rules, crossing, moments=core.moment),
        SAG.at_most(
            "level_wind.screw.sag",
            sag,
            _SAG * span,
            moment=rated.couple / 1000,
            span=span,
            force=rated.across + weight,
            **section,
        ),
        BUCKLING.at_least(
            "level_wind.screw.buckling",
            math.pi**2 * stiffness / span**2,
            BUCKLING_SAFETY * peak.thrust,
            span=span,
            thrust=peak.thrust,
            **section,
        ),
        *shaft_checks(journal.check, bearing.bore, load, steel, rules, seat, moments=journal.moment),
        *bushing_checks("level_wind.bearing", bearing, carried[0], carried[1], load.speed, rules),
        THRUST.at_most(
            "level_wind.thrust.pressure",
            rated.thrust / face,
            strength.BUSHING_PRESSURE,
            force=rated.thrust,
            **ring,
        ),
        yielding(
            "level_wind.thrust.peak_pressure",
            "Pressure on the bushing's flange",
            THRUST.formula,
            peak.thrust / face,
            material("bronze"),
            rules,
            force=peak.thrust,
            **ring,
        ),
        *key.checks,
    )


def screw_span(traverse: Traverse, drum: Drum) -> tuple[float, float]:
    """From the drum's centre to the gear-side bracket, and between the bushings' middles."""
    near = max(drum.gear_support, traverse.near)
    return near, near + max(drum.motor_support, traverse.far) + traverse.bearing.width


def rated_and_peak(traverse: Traverse, drum: Drum, service: Service) -> tuple[Forces, Forces]:
    parts = traverse.groove, traverse.carriage, screw_span(traverse, drum)[1], service
    return forces(*parts, peak=False), forces(*parts, peak=True)


def drag(traverse: Traverse, rated: Forces, service: Service) -> float:
    return rated.torque / traverse.ratio / (1000 * service.winding.torque)


def traverse_checks(traverse: Traverse, drum: Drum, service: Service) -> Checks:
    rules, carriage, driver = service.rules, traverse.carriage, traverse.driver
    rated, peak = rated_and_peak(traverse, drum, service)
    load = screw_load(rated, peak, traverse.ratio, service)
    torques = load.torque / traverse.ratio, load.peak / traverse.ratio
    return (
        *_screw_checks(traverse, drum, rated, peak, load, rules),
        *_follower_checks(traverse, rated.thrust, peak.thrust, rules),
        *_carriage_checks(traverse, rated, peak, load.speed, rules),
        *roller_checks(carriage.rollers, carriage.window, carriage.material, service),
        *chain_checks(driver.wheel, driver.bolts, torques, drum.spool.material, rules),
        DRAG.at_most(
            "level_wind.drag",
            100 * drag(traverse, rated, service),
            100 * MOST_DRAG,
            friction=_FRICTION,
            torque=load.torque,
            ratio=traverse.ratio,
            load_torque=service.winding.torque,
        ),
    )
