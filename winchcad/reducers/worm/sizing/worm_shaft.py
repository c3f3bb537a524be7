"""The worm's shaft, on a fixed pair of bearings and a floating one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import (
    AngularBearing,
    Bearing,
    Seal,
    angular_ball_bearings,
    ball_bearings,
    seals,
    tapered_bearings,
)
from winchcad.catalog.fasteners import retaining_ring, splines, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.finish import FREE_FILLET, WORM_ROOT_RADIUS, step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.end import end_checks
from winchcad.elements.shafts.joints import least_spline_length, spline_checks
from winchcad.elements.shafts.notches import step_checks, thrust_shoulder_check
from winchcad.elements.shafts.strength import (
    LESS_PEAK,
    ball_bearing_checks,
    shaft_checks,
    yield_inputs,
    yielding,
)
from winchcad.formulas import joints, shafts
from winchcad.reducers.worm import formulas as formulas
from winchcad.reducers.worm.record import NUT_PITCH, SPIGOT, FixedEnd, KeyedEnd, Mesh, WormShaft, shoulder
from winchcad.reducers.worm.sizing.bearings import pair_checks
from winchcad.reducers.worm.sizing.ends import keyed_end

# The weakest hub that may sit on its spline is a crank's.
HUB_STEEL, ALUMINIUM = material("carbon_steel"), material("aluminium")
_SAG = 0.005  # modules

SAG = Criterion(
    "Worm's sag at the mesh",
    "mm",
    "A beam on its two bearings, stiffened by its thread; limit 0.005 modules",
    "I = π·d⁴/64·(0.375 + 0.625·D/d); δ_1 = F·a²·l²/(3·E·I·L); δ_2 = M·a·l·(L + l)/(6·E·I·L); "
    "δ = δ_1 + δ_2 ≤ 0.005·m",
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


@dataclass(frozen=True, kw_only=True)
class Duty:
    output: Load
    input: Load
    top_speed: float
    overhang: Overhang  # for a keyed end, its force alone counts
    keyed: bool


@dataclass(frozen=True)
class Barrel:
    """The radii of the housing around the wheel."""

    inner: float
    outer: float


def _beside(mesh: Mesh, radius: float, own: float) -> float:
    """How far along the worm something of the radius `own` clears a circle about the wheel's axis."""
    return math.sqrt(max(radius**2 - max(mesh.pair.centre_distance - own, 0) ** 2, 0))


def _thrust(mesh: Mesh, torque: float) -> float:
    return 2000 * torque / mesh.pair.diameter


def _holding_checks(fixed: FixedEnd, thrust: float, rules: Rules) -> Checks:
    bearing, screws = fixed.bearing, fixed.screws
    shear = shafts.von_mises(0, 1.5 * thrust / (math.pi * bearing.outer * fixed.lip))
    bending = 3 * thrust * (screws.diameter - bearing.outer) / (math.pi * bearing.outer * fixed.flange**2)
    strength = joints.thread_strength(bearing.bore, fixed.nut, fixed.material.yield_strength)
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
            thickness=fixed.flange,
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
            thickness=fixed.lip,
        ).mended_by(Remedy.LARGER_FIXED_BEARING),
        NUT.at_least(
            "worm.nut",
            strength,
            rules.static_safety * thrust,
            size=bearing.bore,
            engagement=fixed.nut,
            force=thrust,
            **yield_inputs(fixed.material, rules),
        ).mended_by(Remedy.LARGER_FIXED_BEARING),
    )


def _fixed_end(mesh: Mesh, bearing: AngularBearing, barrel: Barrel, thrust: float, rules: Rules) -> FixedEnd:
    pair = mesh.pair
    sleeve = round_up(max(1.08 * bearing.outer + 5, pair.worm.tip + 2))
    lip = round_up(max(3, 0.05 * bearing.outer))
    for thread in threads(max(5, 0.06 * sleeve)):
        flange = round_up(max(thread.size, SPIGOT + 2))
        circle = round_up(sleeve + 2.2 * thread.size)
        screws = BoltCircle(
            screw=screw_for(thread, 2 * flange, ALUMINIUM, "socket", under=ALUMINIUM),
            diameter=circle,
            count=4 if sleeve < 70 else 8,
            phase=math.pi / 4,
        )
        fixed = FixedEnd(
            bearing=bearing,
            sleeve=sleeve,
            lip=lip,
            flange=flange,
            face=0,
            screws=screws,
            nut=round_up(max(5, 0.22 * bearing.bore)),
        )
        inner = max(_beside(mesh, pair.outside / 2, sleeve / 2), pair.worm_length / 2) + 3
        face = max(
            inner + lip - fixed.start,
            _beside(mesh, barrel.outer, fixed.outer / 2) + 1,
            _beside(mesh, barrel.inner, fixed.outer / 2) + screws.screw.hole_depth + 1,
        )
        fixed = replace(fixed, face=round_up(face))
        if not overload(_holding_checks(fixed, thrust, rules)) or thread.size > 0.2 * sleeve:
            break
    return fixed


def _floating_checks(
    shaft: WormShaft, load: Load, moments: tuple[float, float], force: float, steel: Material, rules: Rules
) -> Checks:
    """Its bearing, with that peak force on it, stands between a ring's groove and a shoulder."""
    bearing, core = shaft.floating, shaft.ring.groove_diameter
    beside, pressure = (
        min(shoulder(bearing), shaft.body),
        4 * force / (math.pi * bearing.bore * bearing.width),
    )
    step = fatigue.shoulder(bearing.bore, beside, step_fillet(bearing.bore, beside, bearing.fillet), steel)
    notch = fatigue.worst(fatigue.ring_groove(shaft.ring, steel), step.seen_from(core, bearing.bore))
    return Remedy.LARGER_FLOATING_BEARING.mends(
        *shaft_checks("worm.journal", core, load, steel, rules, notch, moments=moments),
        *step_checks(
            "worm.journal.notch",
            bearing.bore,
            beside,
            bearing.fillet,
            moments[1],
            load.peak,
            steel,
            pressure=pressure,
        ),
    )


def _fixed_checks(
    bearing: Bearing, radial: float, thrust: float, peak: float, load: Load, steel: Material, rules: Rules
) -> Checks:
    """Of the journal in the fixed pair, beyond the torque. `peak` is how many times the forces grow."""
    beside, moment = shoulder(bearing), radial * bearing.width / 1000
    step = fatigue.shoulder(bearing.bore, beside, step_fillet(bearing.bore, beside, bearing.fillet), steel)
    idle, moments = replace(load, torque=0, peak=0), (moment, peak * moment)
    return Remedy.LARGER_FIXED_BEARING.mends(
        *shaft_checks("worm.fixed.journal", bearing.bore, idle, steel, rules, step, moments=moments),
        thrust_shoulder_check("worm.fixed.notch", bearing, beside, peak * thrust, peak * radial, steel),
    )


def rate_worm_shaft(shaft: WormShaft, mesh: Mesh, duty: Duty, rules: Rules) -> WormShaft:
    pair, output, load, end, fixed = mesh.pair, duty.output, duty.input, duty.overhang, shaft.fixed
    steel = mesh.worm_steel
    forces = formulas.forces(
        output.torque, pair.diameter, mesh.worm_torque(output.torque), pair.working_diameter
    )
    near, far, peak = (
        shaft.start + shaft.floating.width / 2,
        fixed.start + fixed.bearing.width,
        output.peak / output.torque,
    )
    couple, span = forces.wheel * pair.working_diameter / 2, near + far
    # It is driven both ways, so each bearing gets its worse one.
    ways = [formulas.reactions(forces.worm, forces.radial, side * couple, near, far) for side in (1, -1)]
    floating, held = (max(each) for each in zip(*ways, strict=True))
    arm = (
        shaft.carrier_end + 2 + shaft.end.length / 2 if isinstance(shaft.end, KeyedEnd) else shaft.face
    ) - near
    hung, peak_hung = 1000 * end.moment + end.force * arm, 1000 * end.peak_moment + end.peak_force * arm
    bending = max(floating * near, held * far)
    # The thrust stretches the section about as much as a moment of F·d/8 would.
    bending += forces.wheel * shaft.body / 8
    moments = (bending + hung * far / span) / 1000, (peak * bending + peak_hung * far / span) / 1000
    sag = formulas.sag(
        math.hypot(forces.worm, forces.radial),
        near,
        far,
        pair.worm.root,
        pair.worm.tip,
        steel.elastic_modulus,
    )
    # What hangs on the end bends the span too.
    sag += formulas.sag(
        hung * (span + far) / (2 * near * far),
        near,
        far,
        pair.worm.root,
        pair.worm.tip,
        steel.elastic_modulus,
    )
    journal = floating * shaft.floating.width / 2
    journal_moments = (hung + journal) / 1000, (peak_hung + peak * journal) / 1000
    most = peak * floating + end.peak_force + peak_hung / span
    neck = fixed.bearing.bore - NUT_PITCH
    thread = fatigue.shoulder(shaft.body, pair.worm.tip, WORM_ROOT_RADIUS * pair.worm.module, steel)
    steady = rules.application_factor * floating + end.force + hung / span
    floating_bearing = ball_bearing_checks(
        "worm.floating", shaft.floating, steady, most, load, duty.top_speed, rules, sealed=False
    )
    radial = ((held + hung / span) / 2,) * 2
    fixed_pair = pair_checks(
        "worm.fixed", fixed.bearing, radial, forces.wheel, load, duty.top_speed, rules, peak
    )
    checks = (
        SAG.at_most(
            "worm.sag",
            sag,
            _SAG * pair.worm.module,
            span=span,
            force=math.hypot(forces.worm, forces.radial),
            moment=hung / 1000,
            arm=near,
            length=far,
            diameter=pair.worm.root,
            outer=pair.worm.tip,
            elastic_modulus=steel.elastic_modulus,
            module=pair.worm.module,
        ),
        *shaft_checks("worm.shaft", shaft.body, load, steel, rules, thread, moments=moments),
        *_floating_checks(shaft, load, journal_moments, most, steel, rules),
        *_fixed_checks(fixed.bearing, held, forces.wheel, peak, load, steel, rules),
        *Remedy.LARGER_FLOATING_BEARING.mends(*floating_bearing),
        *Remedy.LARGER_FIXED_BEARING.mends(*fixed_pair),
        yielding(
            "worm.neck",
            "Tension and bending of the fixed journal",
            "σ = 4·F_a/(π·d²) + 32·F·a/(π·D³)",
            peak
            * (
                forces.wheel / shafts.area(neck)
                + shafts.bending_stress(held * fixed.bearing.width / 1000, fixed.bearing.bore)
            ),
            steel,
            rules,
            thrust=peak * forces.wheel,
            diameter=neck,
            force=peak * held,
            arm=fixed.bearing.width,
            journal=fixed.bearing.bore,
        ).mended_by(Remedy.LARGER_FIXED_BEARING),
        *_holding_checks(fixed, _thrust(mesh, output.peak), rules),
        *_end_checks(shaft.end, shaft.seal, duty, steel, rules),
    )
    push, tilt = complex(forces.worm, forces.radial), 1j * couple / 1000 * (1 if near > far else -1)
    hanging = PointLoad(
        name="drive",
        position=-near - arm,
        force=(end.force, end.peak_force),
        couple=(end.moment, end.peak_moment),
        free=True,
    )
    beam = Beam(
        part="worm",
        case="The mesh's three forces in the worse sense of turning, with what hangs on its end",
        supports=(-near, far),
        loads=(
            PointLoad(name="mesh", position=0, force=(push, peak * push), couple=(tilt, peak * tilt)),
            *[hanging] * bool(peak_hung),
        ),
        torque=(load.torque, load.peak),
        sections=(
            Section("worm.shaft", 0, moments),
            Section("worm.journal", shaft.floating.width / 2 - near, journal_moments),
        ),
    )
    return replace(shaft, checks=checks, beams=(beam,))


def _end_checks(end: SplinedEnd | KeyedEnd, seal: Seal, duty: Duty, steel: Material, rules: Rules) -> Checks:
    if isinstance(end, KeyedEnd):
        found = keyed_end("input_shaft", seal, duty.input, duty.overhang.force, steel, rules)
        assert found
        return found[1]
    spline = end.joint.spline
    return (
        *spline_checks("worm.spline", spline, end.joint.length, duty.input, HUB_STEEL, rules),
        *end_checks("worm", spline, duty.input, duty.overhang, steel, rules),
        *step_checks(
            "worm.step.notch",
            spline.major,
            seal.bore,
            FREE_FILLET,
            duty.overhang.peak_moment,
            duty.input.peak,
            steel,
        ),
    )


def _ends(duty: Duty, steel: Material, rules: Rules) -> Iterator[tuple[SplinedEnd | KeyedEnd, Seal]]:
    """The sound ones, thinnest first."""
    for seal in seals():
        end: SplinedEnd | KeyedEnd | None = None
        if duty.keyed:
            found = keyed_end("", seal, duty.input, 0, steel, rules)
            end = found[0] if found else None
        else:
            # The largest that passes through the seal.
            for spline in splines():
                if spline.major <= seal.bore - 1 and (ring := retaining_ring(spline.major, internal=False)):
                    if isinstance(end, SplinedEnd) and end.joint.spline.minor >= spline.minor:
                        continue
                    needed = least_spline_length(spline, duty.input, HUB_STEEL, rules)
                    length = round_up(min(max(needed, 0.6 * spline.major, 8), 1.5 * spline.major))
                    end = SplinedEnd(SplineJoint(spline, length, ()), ring)
        if end and not overload(_end_checks(end, seal, duty, steel, rules)):
            yield end, seal


def _floating_end(
    mesh: Mesh, barrel: Barrel, bearing: Bearing, seal: Seal, stack: float, *, keyed: bool
) -> tuple[float, float, BoltCircle | None]:
    """Distances to bearing and face, and the carrier's screws. `stack` lies between bearing and seal."""
    least = max(_beside(mesh, barrel.inner, bearing.outer / 2 + 2), mesh.pair.worm_length / 2 + 3)
    if not keyed:
        # Behind the face is a flange, in which the drive's screws are tapped.
        depth = bearing.width + stack + seal.width + 2 + SPIGOT
        face = round_up(max(barrel.outer + 16 + 0.04 * barrel.outer, least + depth))
        return face - depth, face, None
    thread = threads(max(4, 0.06 * bearing.outer))[0]
    screw = screw_for(thread, max(seal.width - SPIGOT + 2, thread.size), ALUMINIUM, "socket", under=ALUMINIUM)
    screws = BoltCircle(
        screw=screw, diameter=round_up(bearing.outer + 2.4 * thread.size), count=4, phase=math.pi / 4
    )
    radius, depth = screws.flange_diameter / 2, bearing.width + stack + SPIGOT
    face = round_up(
        max(
            _beside(mesh, barrel.outer, radius) + 1,
            _beside(mesh, barrel.inner, radius) + screw.hole_depth + 1,
            least + depth,
        )
    )
    return face - depth, face, screws


def size_worm_shaft(mesh: Mesh, barrel: Barrel, duty: Duty, rules: Rules) -> WormShaft | None:
    """None if the worm is too thin for any end that would drive it."""
    pair, thrust = mesh.pair, _thrust(mesh, duty.output.peak)
    # All on the input's side passes over the wheel's throat as the worm is screwed in.
    body = math.floor(10 * pair.worm.root - 3) / 10
    bores = sorted({seal.bore for seal in seals() if 0.45 * body <= seal.bore <= max(1.5 * body, 20)})
    held = sorted(
        (each for bore in bores for each in (*angular_ball_bearings(bore), *tapered_bearings(bore))),
        key=lambda each: each.mass,
    )
    if not held:
        return None
    fixed, best = iter(held), []
    current = _fixed_end(mesh, next(fixed), barrel, thrust, rules)
    for end, seal in _ends(duty, mesh.worm_steel, rules):
        ring = retaining_ring(seal.bore, internal=False)
        if seal.bore > body - 2.5:
            break
        for bearing in ball_bearings(seal.bore):
            if not ring or bearing.outer < seal.outer + 6:
                continue
            start, face, screws = _floating_end(
                mesh, barrel, bearing, seal, ring.groove_width + ring.edge + 1, keyed=duty.keyed
            )
            while True:
                shaft = rate_worm_shaft(
                    WormShaft(
                        body=body,
                        fixed=current,
                        floating=bearing,
                        ring=ring,
                        seal=seal,
                        start=start,
                        face=face,
                        end=end,
                        screws=screws,
                    ),
                    mesh,
                    duty,
                    rules,
                )
                following = next(fixed, None) if Remedy.LARGER_FIXED_BEARING.is_needed(shaft.checks) else None
                if following is None:
                    break
                current = _fixed_end(mesh, following, barrel, thrust, rules)
            best.append(shaft)
            if not Remedy.LARGER_FLOATING_BEARING.is_needed(shaft.checks):
                return shaft
    return first_passing(best, "") if best else None
