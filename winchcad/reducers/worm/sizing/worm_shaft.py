"""The worm's shaft, on a fixed pair of bearings and a floating one."""

import math
from dataclasses import dataclass, replace

from winchcad.catalog import bearings
from winchcad.catalog.bearings import AngularBearing, Bearing, Seal
from winchcad.catalog.fasteners import Thread, retaining_ring, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.finish import step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.records import BoltCircle, Screw
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.notches import step_checks, thrust_shoulder_check
from winchcad.elements.shafts.strength import (
    LESS_PEAK,
    ball_bearing_checks,
    shaft_checks,
    yield_inputs,
    yielding,
)
from winchcad.formulas import joints, shafts
from winchcad.reducers.worm import formulas, record
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import (
    SCREW_EDGE,
    SPIGOT,
    WORM_ROOT_RADIUS,
    FixedEnd,
    KeyedEnd,
    Mesh,
    WormShaft,
    shoulder,
)
from winchcad.reducers.worm.sizing.bearings import pair_checks
from winchcad.reducers.worm.sizing.ends import Duty, worm_end_checks, worm_ends

ALUMINIUM = material("aluminium")
_MOST_SAG = 0.005  # of the worm at the mesh, in modules; GOST practice
# Proportions, all generic.
_THINNEST_JOURNAL, _THICKEST_JOURNAL = 0.45, 1.5  # in the fixed pair, over the worm's body
_SLEEVE, _LIP = 1.08, 0.05  # the sleeve's diameter and its lip's thickness, over the bearing's outside
_NUT_LENGTH = 0.22  # over the journal's diameter
_LEAST_SCREW, _LARGEST_SCREW = 0.06, 0.2  # over the bore that a cap or a seal's carrier closes
_CARRIER_EDGE = 1.2  # from the axis of that carrier's screws to the bore, in their sizes
_DRIVE_FLANGE = 0.04  # room for its thickness beyond 16 mm, over the barrel's radius

SAG = Criterion(
    "Worm's sag at the mesh",
    "mm",
    f"A beam on its two bearings, stiffened by its thread; limit {_MOST_SAG} modules",
    "I = π·d⁴/64·(0.375 + 0.625·D/d); δ_1 = F·a²·l²/(3·E·I·L); δ_2 = M·a·l·(L + l)/(6·E·I·L); "
    f"δ = δ_1 + δ_2 ≤ {_MOST_SAG}·m",
    "Take a larger reducer.diameter_factor.",
    generic=False,
)
NUT = Criterion(
    "Strength of the lock nut's thread",
    "N",
    "Shear of the thread, against the peak thrust",
    "F_t = 0.75·π·d·l·R_e/√3 ≥ S_min·F",
    LESS_PEAK,
)


def housing_screw(thread: Thread, grip: float) -> Screw:
    return screw_for(thread, grip, ALUMINIUM, "socket", under=ALUMINIUM)


def _beside(pair: WormPair, radius: float, own: float) -> float:
    """How far along the worm something of the radius `own` clears a circle about the wheel's axis."""
    return math.sqrt(max(radius**2 - max(pair.centre_distance - own, 0) ** 2, 0))


@dataclass(frozen=True)
class Barrel:
    """The radii of the housing around the wheel."""

    inner_radius: float
    outer_radius: float

    def least_face(self, pair: WormPair, flange: float, screw: Screw) -> float:
        """Along the worm, to where a flange of that diameter clears it, and the screws' holes its bore."""
        inner = _beside(pair, self.inner_radius, flange / 2)
        outer = _beside(pair, self.outer_radius, flange / 2)
        return max(outer + 1, inner + screw.hole_depth + 1)


def _holding_checks(fixed: FixedEnd, thrust: float, rules: Rules) -> Checks:
    """Of the cap, the sleeve and the nut, which hold that peak thrust."""
    bearing, screws = fixed.bearing, fixed.screws
    shear = shafts.von_mises(0, 1.5 * thrust / (math.pi * bearing.outer * fixed.lip_thickness))
    flange = fixed.flange_thickness
    bending = 3 * thrust * (screws.diameter - bearing.outer) / (math.pi * bearing.outer * flange**2)
    strength = joints.thread_strength(bearing.bore, fixed.nut_length, fixed.material.yield_strength)
    return (
        *bolt_checks("worm.cap", screws.screw, thrust / screws.count, 0, ALUMINIUM, rules),
        yielding(
            "worm.cap.flange",
            "Bending of the cap's flange",
            "σ = 3·F·(D − d)/(π·d·t²)",
            bending,
            fixed.material,
            rules,
            force=thrust,
            circle=screws.diameter,
            diameter=bearing.outer,
            thickness=flange,
        ),
        yielding(
            "worm.sleeve",
            "Shear of the sleeve's lip",
            "σ = √3·1.5·F/(π·D·t)",
            shear,
            fixed.material,
            rules,
            force=thrust,
            outer=bearing.outer,
            thickness=fixed.lip_thickness,
        ).mended_by(Remedy.LARGER_FIXED_BEARING),
        NUT.at_least(
            "worm.nut",
            strength,
            rules.static_safety * thrust,
            size=bearing.bore,
            engagement=fixed.nut_length,
            force=thrust,
            **yield_inputs(fixed.material, rules),
        ).mended_by(Remedy.LARGER_FIXED_BEARING),
    )


def _fixed_end(
    pair: WormPair, bearing: AngularBearing, barrel: Barrel, thrust: float, rules: Rules
) -> FixedEnd:
    """With the smallest screws that hold the peak `thrust`."""
    sleeve = round_up(max(_SLEEVE * bearing.outer + 5, pair.worm.tip_diameter + 2))
    lip, nut = round_up(max(3, _LIP * bearing.outer)), round_up(max(5, _NUT_LENGTH * bearing.bore))
    clear_of_wheel = max(_beside(pair, pair.outside_diameter / 2, sleeve / 2), pair.worm_length / 2) + 3
    for thread in threads(max(5, _LEAST_SCREW * sleeve)):
        flange = round_up(max(thread.size, SPIGOT + 2))
        screw, circle = housing_screw(thread, 2 * flange), round_up(sleeve + 2 * SCREW_EDGE * thread.size)
        screws = BoltCircle(screw=screw, diameter=circle, count=4 if sleeve < 70 else 8, phase=math.pi / 4)
        fixed = FixedEnd(
            bearing=bearing,
            sleeve_diameter=sleeve,
            lip_thickness=lip,
            flange_thickness=flange,
            screws=screws,
            nut_length=nut,
        )
        face = max(clear_of_wheel + lip - fixed.start, barrel.least_face(pair, fixed.flange_diameter, screw))
        fixed = replace(fixed, face=round_up(face))
        if not overload(_holding_checks(fixed, thrust, rules)) or thread.size > _LARGEST_SCREW * sleeve:
            break
    return fixed


def _floating_end(
    pair: WormPair, barrel: Barrel, bearing: Bearing, seal: Seal, stack: float, duty: Duty
) -> tuple[float, float, BoltCircle | None]:
    """Distances to bearing and face, and the carrier's screws. `stack` lies between bearing and seal."""
    least = max(_beside(pair, barrel.inner_radius, bearing.outer / 2 + 2), pair.worm_length / 2 + 3)
    if duty.socket:
        # Behind a winch's face is a flange, in which the drive's screws are tapped.
        depth = bearing.width + stack + seal.width + 2 + SPIGOT
        face = round_up(max(barrel.outer_radius + 16 + _DRIVE_FLANGE * barrel.outer_radius, least + depth))
        return face - depth, face, None
    thread, depth = threads(max(4, _LEAST_SCREW * bearing.outer))[0], bearing.width + stack + SPIGOT
    screw = housing_screw(thread, max(seal.width - SPIGOT + 2, thread.size))
    circle = round_up(bearing.outer + 2 * _CARRIER_EDGE * thread.size)
    screws = BoltCircle(screw=screw, diameter=circle, count=4, phase=math.pi / 4)
    face = round_up(max(barrel.least_face(pair, screws.flange_diameter, screw), least + depth))
    return face - depth, face, screws


def _sag_check(mesh: Mesh, force: float, hung: float, near: float, far: float) -> Check:
    """Under the mesh's `force` across the worm, and the moment `hung` at its floating bearing, in N·mm."""
    worm, modulus, span = mesh.pair.worm, mesh.worm_steel.elastic_modulus, near + far
    # The moment bends the span as much as this force at the mesh would.
    equivalent = hung * (span + far) / (2 * near * far)
    sags = [
        formulas.sag(each, near, far, worm.root_diameter, worm.tip_diameter, modulus)
        for each in (force, equivalent)
    ]
    return SAG.at_most(
        "worm.sag",
        sum(sags),
        _MOST_SAG * worm.module,
        span=span,
        force=force,
        moment=hung / 1000,
        arm=near,
        length=far,
        diameter=worm.root_diameter,
        outer=worm.tip_diameter,
        elastic_modulus=modulus,
        module=worm.module,
    )


def _floating_journal_checks(
    shaft: WormShaft, load: Load, moments: tuple[float, float], force: float, steel: Material, rules: Rules
) -> Checks:
    """Its bearing, with that peak force on it, stands between a ring's groove and a shoulder."""
    bearing, core = shaft.floating, shaft.ring.groove_diameter
    beside = min(shoulder(bearing), shaft.body_diameter)
    pressure = 4 * force / (math.pi * bearing.bore * bearing.width)
    step = fatigue.shoulder(bearing.bore, beside, step_fillet(bearing.bore, beside, bearing.fillet), steel)
    notch = fatigue.worst(fatigue.ring_groove(shaft.ring, steel), step.seen_from(core, bearing.bore))
    section = shaft_checks("worm.journal", core, load, steel, rules, notch, moments=moments)
    return section + step_checks(
        "worm.journal.notch",
        bearing.bore,
        beside,
        bearing.fillet,
        moments[1],
        load.peak,
        steel,
        pressure=pressure,
    )


def _fixed_journal_checks(
    bearing: Bearing, radial: float, thrust: float, peak: float, load: Load, steel: Material, rules: Rules
) -> tuple[Checks, Check]:
    """Those at its shoulder, and that at the nut's thread. `peak` is how many times the forces grow."""
    beside, neck = shoulder(bearing), bearing.bore - record.NUT_PITCH
    step = fatigue.shoulder(bearing.bore, beside, step_fillet(bearing.bore, beside, bearing.fillet), steel)
    # The torque leaves the worm at the mesh, and does not reach this journal.
    idle, moment = replace(load, torque=0, peak=0), radial * bearing.width / 1000
    moments = moment, peak * moment
    at_shoulder = (
        *shaft_checks("worm.fixed.journal", bearing.bore, idle, steel, rules, step, moments=moments),
        thrust_shoulder_check("worm.fixed.notch", bearing, beside, peak * thrust, peak * radial, steel),
    )
    return at_shoulder, yielding(
        "worm.neck",
        "Tension and bending of the fixed journal",
        "σ = 4·F_a/(π·d²) + 32·F·a/(π·D³)",
        peak * (thrust / shafts.area(neck) + shafts.bending_stress(moment, bearing.bore)),
        steel,
        rules,
        thrust=peak * thrust,
        diameter=neck,
        force=peak * radial,
        arm=bearing.width,
        journal=bearing.bore,
    )


def rate_worm_shaft(shaft: WormShaft, mesh: Mesh, duty: Duty, rules: Rules) -> WormShaft:
    """The same shaft with its checks, as a beam on its two bearings."""
    pair, steel, load, drive, fixed = mesh.pair, mesh.worm_steel, duty.input, duty.overhang, shaft.fixed
    forces, peak, top = mesh.forces(duty.output.torque), duty.output.peak / duty.output.torque, duty.top_speed
    # The distances from the mesh to the floating bearing and to the fixed pair, and their radial loads.
    near, far = shaft.bearing_start + shaft.floating.width / 2, fixed.start + fixed.bearing.width
    thrust, couple, span = forces.wheel, forces.wheel * pair.working_diameter / 2, near + far
    # The worm is driven both ways, so each bearing is rated for the way that is worse for it.
    ways = [formulas.reactions(forces.worm, forces.radial, side * couple, near, far) for side in (1, -1)]
    floating, held = (max(each) for each in zip(*ways, strict=True))

    # The drive's moment at the floating bearing, and from it those at the thread and in that bearing.
    step = shaft.carrier_end + record.STAND_OFF
    arm = (step + shaft.end.length / 2 if isinstance(shaft.end, KeyedEnd) else shaft.face) - near
    hung = 1000 * drive.moment + drive.force * arm
    peak_hung = 1000 * drive.peak_moment + drive.peak_force * arm
    # The thrust stretches the section about as much as a moment of F·d/8 would.
    bending = max(floating * near, held * far) + thrust * shaft.body_diameter / 8
    moments = (bending + hung * far / span) / 1000, (peak * bending + peak_hung * far / span) / 1000
    journal = floating * shaft.floating.width / 2
    journal_moments = (hung + journal) / 1000, (peak_hung + peak * journal) / 1000

    # The floating bearing's rated and peak load, and the rated load on each of the fixed pair.
    steady = rules.application_factor * floating + drive.force + hung / span
    most, each_fixed = peak * floating + drive.peak_force + peak_hung / span, (held + hung / span) / 2
    root_radius = WORM_ROOT_RADIUS * pair.worm.module
    thread = fatigue.shoulder(shaft.body_diameter, pair.worm.tip_diameter, root_radius, steel)
    at_shoulder, neck = _fixed_journal_checks(fixed.bearing, held, thrust, peak, load, steel, rules)
    floating_bearing = ball_bearing_checks(
        "worm.floating", shaft.floating, steady, most, load, top, rules, sealed=False
    )
    fixed_pair = pair_checks(
        "worm.fixed", fixed.bearing, (each_fixed, each_fixed), thrust, load, rules, top_speed=top, peak=peak
    )
    larger_floating, larger_fixed = Remedy.LARGER_FLOATING_BEARING.mends, Remedy.LARGER_FIXED_BEARING.mends
    checks = (
        _sag_check(mesh, math.hypot(forces.worm, forces.radial), hung, near, far),
        *shaft_checks("worm.shaft", shaft.body_diameter, load, steel, rules, thread, moments=moments),
        *larger_floating(*_floating_journal_checks(shaft, load, journal_moments, most, steel, rules)),
        *larger_fixed(*at_shoulder),
        *larger_floating(*floating_bearing),
        *larger_fixed(*fixed_pair, neck),
        *_holding_checks(fixed, mesh.forces(duty.output.peak).wheel, rules),
        *worm_end_checks(shaft.end, shaft.seal, duty, steel, rules),
    )

    push, tilt = complex(forces.worm, forces.radial), 1j * couple / 1000 * (1 if near > far else -1)
    loads = [PointLoad(name="mesh", position=0, force=(push, peak * push), couple=(tilt, peak * tilt))]
    if peak_hung:
        pull, lever = (drive.force, drive.peak_force), (drive.moment, drive.peak_moment)
        loads.append(PointLoad(name="drive", position=-near - arm, force=pull, couple=lever, free=True))
    sections = (
        Section("worm.shaft", 0, moments),
        Section("worm.journal", shaft.floating.width / 2 - near, journal_moments),
    )
    case = "The mesh's three forces in the worse sense of turning, with what hangs on its end"
    torque = load.torque, load.peak
    beam = Beam(
        part="worm", case=case, supports=(-near, far), loads=tuple(loads), torque=torque, sections=sections
    )
    return replace(shaft, checks=checks, beams=(beam,))


def size_worm_shaft(mesh: Mesh, barrel: Barrel, duty: Duty, rules: Rules) -> WormShaft | None:
    """With the lightest bearings that pass. None if the worm is too thin for any end that would drive it."""
    pair, thrust = mesh.pair, mesh.forces(duty.output.peak).wheel
    # The shaft passes over the wheel's throat as it is screwed in, so it stays under the thread's root.
    body = math.floor(10 * pair.worm.root_diameter - 3) / 10
    thinnest, thickest = _THINNEST_JOURNAL * body, max(_THICKEST_JOURNAL * body, 20)
    bores = sorted({seal.bore for seal in bearings.seals() if thinnest <= seal.bore <= thickest})
    families = bearings.angular_ball_bearings, bearings.tapered_bearings
    held = (each for bore in bores for family in families for each in family(bore))
    by_mass = sorted(held, key=lambda each: each.mass)
    fixed_ends = (_fixed_end(pair, each, barrel, thrust, rules) for each in by_mass)
    fixed, tried = next(fixed_ends, None), []
    if fixed is None:
        return None
    for end, seal in worm_ends(duty, mesh.worm_steel, rules):
        ring = retaining_ring(seal.bore, internal=False)
        if seal.bore > body - 2.5:
            break
        for bearing in bearings.ball_bearings(seal.bore):
            if not ring or bearing.outer < seal.outer + 6:
                continue
            stack = ring.groove_width + ring.edge + 1
            start, face, screws = _floating_end(pair, barrel, bearing, seal, stack, duty)
            unrated = WormShaft(
                body_diameter=body,
                fixed=fixed,
                floating=bearing,
                ring=ring,
                seal=seal,
                bearing_start=start,
                face=face,
                end=end,
                screws=screws,
            )
            shaft = rate_worm_shaft(unrated, mesh, duty, rules)
            while Remedy.LARGER_FIXED_BEARING.is_needed(shaft.checks) and (larger := next(fixed_ends, None)):
                fixed = larger
                shaft = rate_worm_shaft(replace(unrated, fixed=fixed), mesh, duty, rules)
            if not Remedy.LARGER_FLOATING_BEARING.is_needed(shaft.checks):
                return shaft
            tried.append(shaft)
    return first_passing(tried, "") if tried else None
