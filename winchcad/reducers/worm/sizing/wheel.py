"""The bronze rim on its hub, and the shaft that carries them."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import seals, tapered_bearings
from winchcad.catalog.fasteners import Spline, splines, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check
from winchcad.core.choose import first_passing, in_own_section, ladder, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.records import BoltCircle, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import least_spline_length, output_spline, spline_checks
from winchcad.elements.shafts.notches import shoulder_check
from winchcad.elements.shafts.strength import shaft_checks, yielding
from winchcad.formulas import shafts
from winchcad.reducers.worm import formulas
from winchcad.reducers.worm.record import SCREW_EDGE, STAND_OFF, KeyedEnd, Mesh, Wheel, WheelShaft
from winchcad.reducers.worm.sizing.bearings import pair_checks
from winchcad.reducers.worm.sizing.ends import Duty, keyed_end, socket_checks

HUB_STEEL = material("carbon_steel")
_JOURNALS_TRIED = 6
# Proportions, all generic.
_SHORTEST_HUB, _BOSS = 0.8, 1.3  # the hub's least length and its diameter, over its spline's
_RIM = 2  # the bronze under the teeth's root, in modules
_RIM_FLANGE = 0.25  # its thickness over the face width
_USUAL_GRIP, _LEAST_GRIP = 1.1, 0.7  # that thickness over the screws' size
_RIM_SCREW = 0.025  # the least size, over the rim's bore
_LEAST_FITTED, _REAMED = 8, 0.6  # a fitted screw's least size, and its shank's depth in the hub over its size


def _web(
    boss: float, spigot: float, torque: float, tilt: float, steel: Material, rules: Rules
) -> tuple[float, Check]:
    """Its least thickness. The worm's tangential force tilts the rim, which bends the web like a trunnion."""
    for web in ladder(4, 200):
        shear = 2000 * torque / (math.pi * boss**2 * web)
        bending = 6000 * tilt * (spigot - boss) / (math.pi * boss * (spigot + boss) * web**2)
        check = yielding(
            "wheel.web",
            "Shear and bending of the hub's web",
            "σ_b = 6·M·(D − d)/(π·d·(D + d)·t²); τ = 2·T/(π·d²·t); σ = √(σ_b² + 3·τ²)",
            shafts.von_mises(bending, shear),
            steel,
            rules,
            torque=torque,
            moment=tilt,
            outer=spigot,
            diameter=boss,
            web=web,
        )
        if check.ok:
            break
    return web, check


def _reamed_rim_check(bolts: BoltCircle, torque: float, bronze: Material, rules: Rules) -> Check:
    shank, length = bolts.screw.through_diameter, bolts.screw.grip
    return yielding(
        "wheel.rim",
        "Pressure in the rim's reamed holes",
        "p = 2·T/(D·z·d_s·l)",
        2000 * torque / (bolts.diameter * bolts.count * shank * length),
        bronze,
        rules,
        torque=torque,
        circle=bolts.diameter,
        screws=bolts.count,
        shank=shank,
        length=length,
    )


def _wheels(mesh: Mesh, spline: Spline, load: Load, steel: Material, rules: Rules) -> Iterator[Wheel]:
    """On that spline, with ever more and larger screws."""
    pair, needed = mesh.pair, least_spline_length(spline, load, steel, rules)
    length = round_up(max(needed, _SHORTEST_HUB * spline.major, pair.face_width))
    joint = SplineJoint(spline, length, spline_checks("wheel.spline", spline, length, load, steel, rules))
    boss = round_up(_BOSS * spline.major + 2)
    bore = int(pair.root_diameter - 2 * max(_RIM * pair.worm.module, 5))
    tilt, teeth = mesh.forces(load.peak).worm * pair.diameter / 2000, fatigue.spline(spline, steel)
    hub = shaft_checks("wheel.hub", boss, load, steel, rules, teeth, bore=spline.major)
    for thread in threads(max(4, _RIM_SCREW * bore))[:5]:
        wanted = max(_RIM_FLANGE * pair.face_width, _USUAL_GRIP * thread.size)
        flange = round_up(min(wanted, pair.face_width / 2 - 0.6), 0.5)
        screws = [screw_for(thread, flange, steel, "socket", under=mesh.bronze)]
        if thread.size >= _LEAST_FITTED:
            fitted = flange + round_up(_REAMED * thread.size)
            screws.append(screw_for(thread, flange, steel, under=mesh.bronze, fitted=fitted))
        for screw in screws:
            room = thread.tool_radius if screw.fitted else screw.seat_diameter / 2 + 1
            circle = int(bore - 2 * max(room, SCREW_EDGE * thread.size + 1))
            spigot = int(circle - 2 * SCREW_EDGE * thread.size - 1)
            for count in (6, 8, 12, 16):
                crowded = count * 2 * room > 3 * circle
                if spigot < boss or crowded or flange < _LEAST_GRIP * thread.size:
                    break
                bolts = BoltCircle(screw=screw, diameter=circle, count=count, phase=0)
                checks = circle_checks("wheel.screws", bolts, load.peak, tilt, steel, rules)
                if screw.fitted:
                    checks += (_reamed_rim_check(bolts, load.peak, mesh.bronze, rules),)
                web, web_check = _web(boss, spigot, load.peak, tilt, steel, rules)
                yield Wheel(
                    rim_bore=bore,
                    spigot_diameter=spigot,
                    flange_thickness=flange,
                    disc_thickness=round_up(max(screw.length - screw.grip + 0.5, web)),
                    web_thickness=web,
                    bolts=bolts,
                    boss_diameter=boss,
                    joint=joint,
                    material=steel,
                    checks=(*joint.checks, *hub, *checks, web_check),
                )


def _wheel(mesh: Mesh, spline: Spline, load: Load, rules: Rules) -> Wheel | None:
    def size(steel: Material) -> Wheel | None:
        wheels = list(_wheels(mesh, spline, load, steel, rules))
        return first_passing(wheels, "") if wheels else None

    return in_own_section(
        HUB_STEEL.in_stock(0),
        size,
        lambda wheel: HUB_STEEL.in_stock(thickness=wheel.ruling_thickness if wheel else 0),
    )


def _rated(shaft: WheelShaft, mesh: Mesh, duty: Duty, rules: Rules) -> WheelShaft:
    """With the checks of its sections and bearings added to those that it has."""
    load, radial = duty.output, duty.radial_load
    bearing, steel, collar = shaft.bearing, shaft.material, shaft.collar_diameter
    forces, peak, hub = mesh.forces(load.torque), load.peak / load.torque, shaft.wheel.joint.spline
    # Half the span, and from the nearer bearing to the middle of the shaft's end.
    half, diameter = shaft.bearing_end - bearing.centre, mesh.pair.diameter
    overhang = shaft.seal_end - half + STAND_OFF + shaft.end.length / 2
    near, far = formulas.reactions(forces.wheel, forces.radial, forces.worm * diameter / 2, half, half)
    reactions = near + radial * (1 + overhang / (2 * half)), far + radial * overhang / (2 * half)
    middle = (near * half + radial * overhang / 2) / 1000
    journal = (radial * overhang + near * (bearing.centre + 3)) / 1000
    peak_moment = peak * journal
    at_hub, at_journal = (middle, peak * middle), (journal, peak_moment)

    teeth = fatigue.spline(hub, steel, collar)
    step = fatigue.shoulder(bearing.bore, collar, bearing.fillet, steel)
    pressure = 4 * peak * reactions[0] / (math.pi * bearing.bore * bearing.width)
    checks = (
        *shaft_checks("wheel.shaft", hub.minor, load, steel, rules, teeth, moments=at_hub),
        *shaft_checks("wheel.journal", bearing.bore, load, steel, rules, step, moments=at_journal),
        shoulder_check(
            "wheel.journal.notch",
            bearing.bore,
            collar,
            bearing.fillet,
            peak_moment,
            load.peak,
            steel,
            pressure=pressure,
        ),
        *pair_checks(
            "wheel.bearing", bearing, reactions, forces.worm, load, rules, top_speed=load.speed, peak=peak
        ),
    )

    push, couple = complex(forces.wheel, forces.radial), 1j * forces.worm * diameter / 2000
    loads = [PointLoad(name="mesh", position=0, force=(push, peak * push), couple=(couple, peak * couple))]
    if radial:
        pull = radial, peak * radial
        loads.append(PointLoad(name="overhung load", position=-half - overhang, force=pull, free=True))
    beam = Beam(
        part="wheel_shaft" if duty.socket else "output_shaft",
        case="The mesh's three forces",
        supports=(-half, half),
        loads=tuple(loads),
        torque=(load.torque, load.peak),
        sections=(
            Section("wheel.shaft", 0, at_hub),
            Section("wheel.journal", bearing.centre + 3 - half, at_journal),
        ),
    )
    return replace(shaft, peak_bearing_load=peak * reactions[0], checks=shaft.checks + checks, beams=(beam,))


def wheel_shafts(mesh: Mesh, duty: Duty, rules: Rules) -> Iterator[WheelShaft]:
    """Thinnest first, each with every bearing that fits it."""
    load, tried = duty.output, 0
    socket = output_spline("output_spline", load, 0, duty.socket, rules) if duty.socket else None
    for seal in seals():
        bearings = [each for each in tapered_bearings(seal.bore) if each.outer >= seal.outer + 4]
        if not bearings or (socket and seal.bore < socket.spline.major):
            continue
        # The hub slides on over the journal.
        hub = next((each for each in splines() if each.minor >= seal.bore + 1), None)
        if hub is None:
            return
        # The shaft is thickest under the hub, but for a narrow collar.
        steel = material("alloy_steel").in_stock(hub.major)
        end: SplineJoint | KeyedEnd
        if socket:
            end, checks = socket, socket_checks(socket, seal.bore, load, steel, rules)
        else:
            keyed = keyed_end("output_shaft", seal, load, duty.radial_load, steel, rules)
            if not keyed or overload(keyed[1]):
                continue
            end, checks = keyed
        tried += 1
        wheel = _wheel(mesh, hub, load, rules)
        if not wheel or tried > _JOURNALS_TRIED:
            return
        heads, checks = wheel.flange_thickness + wheel.bolts.screw.head_height, checks + wheel.checks
        inside = round_up(max(wheel.half_length, mesh.pair.face_width / 2, heads) + 3)
        for bearing in bearings:
            shaft = WheelShaft(
                wheel=wheel,
                bearing=bearing,
                seal=seal,
                bearing_start=inside,
                end=end,
                material=steel,
                checks=checks,
            )
            yield _rated(shaft, mesh, duty, rules)
