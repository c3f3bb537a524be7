"""The bronze rim on its hub, and the shaft that carries them."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import seals, tapered_bearings
from winchcad.catalog.fasteners import Spline, splines, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check, Checks
from winchcad.core.choose import first_passing, in_own_section, ladder, overload, round_up
from winchcad.core.finish import FREE_FILLET
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import circle_checks, screw_for
from winchcad.elements.records import RUN_OUT, BoltCircle, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import hub_checks, least_spline_length, spline_checks
from winchcad.elements.shafts.notches import shoulder_check, step_checks
from winchcad.elements.shafts.strength import shaft_checks, yielding
from winchcad.formulas import shafts
from winchcad.reducers.worm import formulas as formulas
from winchcad.reducers.worm.record import KeyedEnd, Mesh, Wheel, WheelShaft, shoulder, wheel_shaft_steel
from winchcad.reducers.worm.sizing.bearings import pair_checks
from winchcad.reducers.worm.sizing.ends import keyed_end

HUB_STEEL = material("carbon_steel")
_JOURNALS_TRIED = 6


def _web(
    boss: float, spigot: float, torque: float, tilt: float, steel: Material, rules: Rules
) -> tuple[float, Check]:
    """The worm's axial force tilts the rim, which bends the web like a trunnion."""
    for web in ladder(4, 200):
        shear = 2000 * torque / (math.pi * boss**2 * web)
        bending = 6000 * tilt * (spigot - boss) / (math.pi * boss * (spigot + boss) * web**2)
        title, stress = "Shear and bending of the hub's web", shafts.von_mises(bending, shear)
        check = yielding(
            "wheel.web",
            title,
            "σ_b = 6·M·(D − d)/(π·d·(D + d)·t²); τ = 2·T/(π·d²·t); σ = √(σ_b² + 3·τ²)",
            stress,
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


def _hub_spline(journal: float) -> Spline | None:
    """The hub slides on over the journal."""
    return next((each for each in splines() if each.minor >= journal + 1), None)


def _wheels(mesh: Mesh, journal: float, load: Load, steel: Material, rules: Rules) -> Iterator[Wheel]:
    pair = mesh.pair
    spline = _hub_spline(journal)
    if spline is None:
        return
    length = round_up(
        max(least_spline_length(spline, load, steel, rules), 0.8 * spline.major, pair.face_width)
    )
    joint = SplineJoint(spline, length, spline_checks("wheel.spline", spline, length, load, steel, rules))
    boss, bore = round_up(1.3 * spline.major + 2), int(pair.root - 2 * max(2 * pair.worm.module, 5))
    tilt = (
        formulas.forces(load.peak, pair.diameter, mesh.worm_torque(load.peak), pair.working_diameter).worm
        * pair.diameter
        / 2000
    )
    hub = shaft_checks(
        "wheel.hub", boss, load, steel, rules, fatigue.spline(spline, steel), bore=spline.major
    )
    for thread in threads(max(4, 0.025 * bore))[:5]:
        flange = round_up(min(max(0.25 * pair.face_width, 1.1 * thread.size), pair.face_width / 2 - 0.6), 0.5)
        screws = [screw_for(thread, flange, steel, "socket", under=mesh.bronze)]
        if thread.size >= 8:
            fitted = flange + round_up(0.6 * thread.size)
            screws.append(screw_for(thread, flange, steel, under=mesh.bronze, fitted=fitted))
        for screw in screws:
            room = thread.tool_radius if screw.fitted else screw.seat_diameter / 2 + 1
            circle = int(bore - 2 * max(room, 1.1 * thread.size + 1))
            spigot = int(circle - 2.2 * thread.size - 1)
            for count in (6, 8, 12, 16):
                if spigot < boss or count * 2 * room > 3 * circle or flange < 0.7 * thread.size:
                    break
                bolts = BoltCircle(screw=screw, diameter=circle, count=count, phase=0)
                checks = circle_checks("wheel.screws", bolts, load.peak, tilt, steel, rules)
                if screw.fitted:
                    pressure = 2000 * load.peak / (circle * count * (thread.size + 1) * flange)
                    title = "Pressure in the rim's reamed holes"
                    checks += (
                        yielding(
                            "wheel.rim",
                            title,
                            "p = 2·T/(D·z·d_s·l)",
                            pressure,
                            mesh.bronze,
                            rules,
                            torque=load.peak,
                            circle=circle,
                            screws=count,
                            shank=thread.size + 1,
                            length=flange,
                        ),
                    )
                web, web_check = _web(boss, spigot, load.peak, tilt, steel, rules)
                disc = round_up(max(screw.length - screw.grip + 0.5, web))
                yield Wheel(
                    rim_bore=bore,
                    spigot=spigot,
                    flange=flange,
                    disc=disc,
                    web=web,
                    bolts=bolts,
                    boss=boss,
                    joint=joint,
                    material=steel,
                    checks=(*joint.checks, *hub, *checks, web_check),
                )


def _wheel(mesh: Mesh, journal: float, load: Load, rules: Rules) -> Wheel | None:
    def size(steel: Material) -> Wheel | None:
        wheels = list(_wheels(mesh, journal, load, steel, rules))
        return first_passing(wheels, "") if wheels else None

    return in_own_section(
        HUB_STEEL.in_stock(0),
        size,
        lambda wheel: HUB_STEEL.in_stock(thickness=wheel.thickest if wheel else 0),
    )


def _spline_checks(socket: SplineJoint, journal: float, load: Load, steel: Material, rules: Rules) -> Checks:
    """It was chosen before the shaft's steel was known, so its checks are made again if that is weaker."""
    spline, checks = socket.spline, socket.checks
    again = (
        *spline_checks("output_spline", spline, socket.length - RUN_OUT, load, steel, rules),
        *hub_checks("output_spline", spline, 0, load, steel, rules),
    )
    worse = tuple(max(pair, key=lambda check: check.utilisation) for pair in zip(checks, again, strict=True))
    return worse + step_checks("wheel.step.notch", spline.major, journal, FREE_FILLET, 0, load.peak, steel)


def wheel_shafts(
    mesh: Mesh, load: Load, socket: SplineJoint | None, radial: float, rules: Rules
) -> Iterator[WheelShaft]:
    """It ends in that `socket`'s spline, or else in a key and an overhung `radial` load."""
    pair, peak, tried = mesh.pair, load.peak / load.torque, 0
    forces = formulas.forces(load.torque, pair.diameter, mesh.worm_torque(load.torque), pair.working_diameter)
    for seal in seals():
        bearings = [each for each in tapered_bearings(seal.bore) if each.outer >= seal.outer + 4]
        if not bearings or (socket and seal.bore < socket.spline.major):
            continue
        hub = _hub_spline(seal.bore)
        if hub is None:
            return
        steel = wheel_shaft_steel(hub)
        end: SplineJoint | KeyedEnd
        if socket:
            end, end_checks = socket, _spline_checks(socket, seal.bore, load, steel, rules)
        elif (keyed := keyed_end("output_shaft", seal, load, radial, steel, rules)) and not overload(
            keyed[1]
        ):
            end, end_checks = keyed
        else:
            continue
        tried += 1
        wheel = _wheel(mesh, seal.bore, load, rules)
        if not wheel or tried > _JOURNALS_TRIED:
            return
        inside = round_up(
            max(wheel.half_length, pair.face_width / 2, wheel.flange + wheel.bolts.screw.head_height) + 3
        )
        for bearing in bearings:
            shaft = WheelShaft(
                wheel=wheel, bearing=bearing, seal=seal, inside=inside, end=end, load=0, checks=()
            )
            half = shaft.outside - bearing.centre
            overhang = shaft.seal_end - half + 2 + end.length / 2
            near, far = formulas.reactions(
                forces.wheel, forces.radial, forces.worm * pair.diameter / 2, half, half
            )
            loads = near + radial * (1 + overhang / (2 * half)), far + radial * overhang / (2 * half)
            middle, journal = (
                (near * half + radial * overhang / 2) / 1000,
                (radial * overhang + near * (bearing.centre + 3)) / 1000,
            )
            collar = max(shoulder(bearing), hub.major + 2)
            teeth = fatigue.spline(hub, steel, collar)
            step = fatigue.shoulder(seal.bore, collar, bearing.fillet, steel)
            checks = (
                *end_checks,
                *wheel.checks,
                *shaft_checks(
                    "wheel.shaft", hub.minor, load, steel, rules, teeth, moments=(middle, peak * middle)
                ),
                *shaft_checks(
                    "wheel.journal", seal.bore, load, steel, rules, step, moments=(journal, peak * journal)
                ),
                shoulder_check(
                    "wheel.journal.notch",
                    seal.bore,
                    collar,
                    bearing.fillet,
                    peak * journal,
                    load.peak,
                    steel,
                    pressure=4 * peak * loads[0] / (math.pi * seal.bore * bearing.width),
                ),
                *pair_checks("wheel.bearing", bearing, loads, forces.worm, load, load.speed, rules, peak),
            )
            push, couple = complex(forces.wheel, forces.radial), 1j * forces.worm * pair.diameter / 2000
            hung = PointLoad(
                name="overhung load", position=-half - overhang, force=(radial, peak * radial), free=True
            )
            beam = Beam(
                part="wheel_shaft" if socket else "output_shaft",
                case="The mesh's three forces",
                supports=(-half, half),
                loads=(
                    PointLoad(
                        name="mesh", position=0, force=(push, peak * push), couple=(couple, peak * couple)
                    ),
                    *[hung] * bool(radial),
                ),
                torque=(load.torque, load.peak),
                sections=(
                    Section("wheel.shaft", 0, (middle, peak * middle)),
                    Section("wheel.journal", bearing.centre + 3 - half, (journal, peak * journal)),
                ),
            )
            yield replace(shaft, load=peak * loads[0], checks=checks, beams=(beam,))
