"""The strain-wave reducer's housing, and the stack-up in it.

One member turns the output through a splined hub by the mounting face. The other has a rim in the housing's
far end: the circular spline itself, or a dish that the flexspline is screwed to.
"""

import math
from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import Spline, threads
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.check import Checks
from winchcad.core.choose import ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.free_spool.sizing import boss_check, size_clutch
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.gearbox.request import Request
from winchcad.elements.records import END_FLOAT, SplineJoint
from winchcad.elements.shafts.joints import spline_checks
from winchcad.elements.shafts.strength import TUBE_STRESS, yielding
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY
from winchcad.reducers.strain_wave.record import (
    SHAFT_COLLAR,
    CircularSpline,
    Flexspline,
    GeneratorShaft,
    WaveGenerator,
    WaveReducer,
    ring_steel,
)

ALUMINIUM = material("aluminium")
_SPIGOT_HEIGHT = 3
_OIL_SHARE = 0.12  # of the empty housing: a bath up to the generator's lowest balls


@dataclass(frozen=True, kw_only=True)
class Works:
    flexspline: Flexspline
    circular_spline: CircularSpline
    generator: WaveGenerator
    shaft: GeneratorShaft
    web: float
    passage: float
    checks: Checks

    def hub_steel(self, spline: Spline | None) -> Material:
        """Of the output's hub: a flange that holds the screws and a bearing, and a stub with that spline."""
        screw, steel = self.flexspline.bolts.screw, material("alloy_steel")
        flange = max(screw.hole_depth + 2 + screw.grip, self.shaft.bearing.width + 5)
        stub = spline.major if spline else 0
        wall = (stub - self.passage) / 2 if self.passage else math.inf
        return weakest(steel.in_stock(thickness=flange), steel.in_stock(stub, wall))


def drive_face(works: Works) -> float:
    """The heads of a turning circular spline's screws lie behind its dish."""
    bolts = works.circular_spline.bolts
    return round_up(_SPIGOT_HEIGHT + bolts.screw.head_height + 1) if bolts else 2


def _lugs(bore: float, length: float, load: Load, rules: Rules) -> tuple[Spline, Checks]:
    for share in (0.012, 0.018, 0.024, 0.032, 0.045, 0.06):
        lugs = Spline(
            count=20,
            minor=bore,
            major=bore + 2 * round_up(max(share * bore, 2), 0.5),
            width=round_up(0.02 * math.pi * bore, 0.5),
        )
        checks = spline_checks("wave.lugs", lugs, length, load, ALUMINIUM, rules)
        if all(check.ok for check in checks):
            break
    return lugs, checks


def _dish_check(works: Works, torque: float, spline: Spline, rules: Rules) -> Checks:
    hub = min(works.flexspline.cup.boss, spline.minor)
    stress = shafts.von_mises(0, 2000 * torque / (math.pi * hub**2 * works.web))
    return (
        yielding(
            "wave.dish",
            "Shear in a dish's web",
            "σ = √3·2·T/(π·d²·t)",
            stress,
            weakest(works.hub_steel(spline), ring_steel(works.flexspline.cup.teeth)),
            rules,
            torque=torque,
            web=works.web,
            diameter=hub,
        ),
    )


def enclose(
    works: Works,
    request: Request,
    ratio: float,
    socket: SplineJoint,
    opening: float,
    clear: float,
    nose: float,
    rules: Rules,
) -> WaveReducer:
    cup, ring, shaft, generator = works.flexspline.cup, works.circular_spline, works.shaft, works.generator
    output, face, screw = request.output(ratio), drive_face(works), works.flexspline.bolts.screw
    gain = 1 + 1 / abs(ratio)
    reaction = replace(output, torque=gain * output.torque, peak=gain * output.peak)
    clutch = (
        size_clutch(reaction.peak, ring.outer, ring_steel(cup.teeth), rules, ALUMINIUM)
        if request.clutch
        else None
    )
    shoulder = round_up(max(2.5, 0.012 * ring.outer), 0.5)
    least = max(opening + 14, nose + 14)
    checks = works.checks + socket.checks
    if ring.bolts:
        hub_end, middle = (
            face + max(shaft.bearing.width + 5, works.web + 2),
            face + ring.bolts.screw.grip + ring.width / 2,
        )
        # The dish has a lip that centres the circular spline.
        inner = round_up(max(ring.outer + 2 * shoulder + 3, least))
        held_start = middle + cup.middle + 1.5
        held_end = held_start + round_up(
            max(screw.hole_depth + 1, 1.5 * works.web, clutch.pin + 6 if clutch else 0)
        )
        last = held_end
        checks += _dish_check(works, reaction.peak, socket.spline, rules)
    else:
        thickness = round_up(max(screw.hole_depth + 2, shaft.bearing.width + 5 - cup.boss_thickness))
        hub_end, middle = face + thickness + cup.boss_thickness, face + thickness + cup.middle
        # The full rim is kept under a clutch's holes.
        inner = round_up(max(ring.outer + (2 * clutch.depth + 1 if clutch else 0) - 2 * shoulder, least))
        half = max(ring.width, clutch.pin + 6 if clutch else 0) / 2
        held_start, held_end = middle - half, middle + half
        last = max(
            middle + max(generator.length / 2, generator.hub_length / 2 + SHAFT_COLLAR + 1),
            face + thickness + cup.length,
            held_end,
        )
        ring = replace(ring, width=2 * half, outer=inner + 2 * shoulder)
    bore = inner + 2 * shoulder
    body_end = round_up(max(last + 3, (held_start + held_end + clutch.boss) / 2 + 1 if clutch else 0))

    lugs = None
    wall = round_up(max(4, 0.02 * bore), 0.5)
    if clutch:
        plain = Spline(count=1, minor=bore, major=bore, width=0)
        wall = next(
            (
                each
                for each in ladder(wall, 0.2 * bore, 0.5)
                if boss_check(clutch, plain, each, rules, ALUMINIUM).ok
            ),
            0.2 * bore,
        )
        checks += (*clutch.checks, boss_check(clutch, plain, wall, rules, ALUMINIUM))
    else:
        lugs, lug_checks = _lugs(bore, held_end - held_start, reaction, rules)
        checks += lug_checks
    inside = lugs.major if lugs else bore
    outer = round_up(inside + 2 * wall)
    # Three times its weight hangs on the flange. It is about as heavy as if it were solid aluminium.
    moment = 3 * GRAVITY * 1.2 * ALUMINIUM.density * shafts.area(outer) * body_end**2 / 2000
    bolts = flange_joint("gearbox.screws", outer, reaction.peak, moment, rules, clear=clear)
    cover = flange_joint("gearbox.cover", outer, reaction.peak / abs(ratio), moment / 3, rules)
    stress = shafts.von_mises(
        shafts.bending_stress(moment, outer, inside), shafts.torsion_stress(reaction.peak, outer, inside)
    )
    checks += (
        *bolts.checks,
        *cover.checks,
        yielding(
            "gearbox.wall",
            "Housing's bending with torsion",
            TUBE_STRESS,
            stress,
            ALUMINIUM,
            rules,
            torque=reaction.peak,
            moment=moment,
            diameter=outer,
            bore=inside,
        ),
    )
    start = hub_end - shaft.bearing.width
    return WaveReducer(
        ratio=ratio,
        efficiency=request.layout.efficiency,
        mounting=Mounting(
            bolts=replace(bolts, checks=()),
            spigot=inner,
            spigot_bore=inner - 2 * shoulder,
            spigot_height=_SPIGOT_HEIGHT,
        ),
        socket=socket,
        drive_face=face,
        input_start=start,
        input_end=start + (request.shaft.joint.length if request.shaft else 0),
        end=body_end + max(cover.screw.grip, shaft.bearing.width + END_FLOAT + 6),
        checks=checks,
        flexspline=works.flexspline,
        circular_spline=ring,
        generator=generator,
        shaft=shaft,
        hub_steel=works.hub_steel(socket.spline),
        flexspline_held=ratio > 0,
        middle=middle,
        hub_end=hub_end,
        web=works.web,
        passage=works.passage,
        held_start=held_start,
        held_end=held_end,
        inner=inner,
        bore=bore,
        outer=outer,
        lugs=lugs,
        clutch=clutch,
        body_end=body_end,
        cover=replace(cover, checks=()),
        plug=threads(8 if bore < 160 else 12 if bore < 300 else 16)[0],
        oil=round(_OIL_SHARE * shafts.area(inner) * body_end / 1e6, 2) or 0.01,
    )
