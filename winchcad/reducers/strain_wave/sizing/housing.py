"""The strain-wave reducer's housing, and the stack-up in it.

One member turns the output through a splined hub by the mounting face. The other has a rim in the housing's
far end: the circular spline itself, or a dish that the flexspline is screwed to.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from winchcad.catalog.fasteners import Spline, plug_thread
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.check import Check, Checks
from winchcad.core.choose import in_own_section, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.free_spool.sizing import boss_check, size_clutch
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.gearbox.request import Request
from winchcad.elements.records import END_FLOAT, BoltCircle, SplineJoint
from winchcad.elements.shafts.joints import output_spline, spline_checks
from winchcad.elements.shafts.strength import TUBE_STRESS, yielding
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY
from winchcad.reducers.strain_wave import formulas as strain_wave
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
BEARING_FLOOR = 5  # of the output's hub, behind the generator's bearing

# The rules are generic.
_OIL_SHARE = 0.12  # of the empty housing: a bath up to the generator's lowest balls
_SHOULDER = 0.012  # that the held rim stands on, over the circular spline's diameter
_HELD_RIM = 1.5  # the least length of a held dish's rim, over its web
_LEAST_WALL, _MOST_WALL = 0.02, 0.2  # over the housing's bore
_LUGS, _LUG_WIDTH = 20, 0.02  # their count, and the width of each over the bore's circumference
_LUG_HEIGHTS = (0.012, 0.018, 0.024, 0.032, 0.045, 0.06)  # over the bore, in the order of trial
_SHOCK = 3  # the load that hangs on the mounting flange, over the reducer's weight
_WEIGHT = 1.2  # that weight, over that of a solid cylinder of aluminium


@dataclass(frozen=True, kw_only=True)
class Works:
    """The working parts, and what they were sized for."""

    request: Request
    ratio: float
    rules: Rules
    flexspline: Flexspline
    circular_spline: CircularSpline
    generator: WaveGenerator
    shaft: GeneratorShaft
    web_thickness: float
    passage_diameter: float
    checks: Checks

    def hub_steel(self, spline: Spline | None) -> Material:
        """Of the output's hub: a flange that holds the screws and a bearing, and a stub with that spline."""
        screw, steel = self.flexspline.bolts.screw, material("alloy_steel")
        flange = max(screw.hole_depth + 2 + screw.grip, self.shaft.bearing.width + BEARING_FLOOR)
        stub = spline.major if spline else 0
        wall = (stub - self.passage_diameter) / 2 if self.passage_diameter else math.inf
        return weakest(steel.in_stock(thickness=flange), steel.in_stock(stub, wall))

    @cached_property
    def socket(self) -> SplineJoint:
        load, driven = self.request.output(self.ratio), self.request.socket
        return in_own_section(
            self.hub_steel(None),
            lambda steel: output_spline(
                "output_spline", load, self.passage_diameter, driven, self.rules, steel
            ),
            lambda joint: self.hub_steel(joint.spline),
        )

    @property
    def reaction(self) -> Load:
        """On the held member, which takes the input's torque as well as the output's."""
        output, gain = self.request.output(self.ratio), 1 + 1 / abs(self.ratio)
        return replace(output, torque=gain * output.torque, peak=gain * output.peak)

    @property
    def drive_face(self) -> float:
        """The heads of a turning circular spline's screws lie behind its dish."""
        bolts = self.circular_spline.bolts
        return round_up(_SPIGOT_HEIGHT + bolts.screw.head_height + 1) if bolts else 2


def dish_check(works: Works) -> Check:
    cup, spline, torque = works.flexspline.cup, works.socket.spline, works.reaction.peak
    hub = min(cup.boss_diameter, spline.minor)
    return yielding(
        "wave.dish",
        "Shear in a dish's web",
        strain_wave.WEB_SHEAR,
        strain_wave.web_stress(torque, hub, works.web_thickness),
        weakest(works.hub_steel(spline), ring_steel(cup.teeth)),
        works.rules,
        torque=torque,
        web=works.web_thickness,
        diameter=hub,
    )


def _holding(
    bore: float, length: float, clutch: Clutch | None, reaction: Load, rules: Rules
) -> tuple[float, Spline | None, Checks]:
    """The housing's wall around a held rim of that size, and the rim's lugs unless a clutch holds it."""
    wall = round_up(max(4, _LEAST_WALL * bore), 0.5)
    if clutch:
        plain, most = Spline(count=1, minor=bore, major=bore, width=0), _MOST_WALL * bore
        walls = ladder(wall, most, 0.5)
        wall = next((each for each in walls if boss_check(clutch, plain, each, rules, ALUMINIUM).ok), most)
        return wall, None, (*clutch.checks, boss_check(clutch, plain, wall, rules, ALUMINIUM))
    for share in _LUG_HEIGHTS:
        height, width = round_up(max(share * bore, 2), 0.5), round_up(_LUG_WIDTH * math.pi * bore, 0.5)
        lugs = Spline(count=_LUGS, minor=bore, major=bore + 2 * height, width=width)
        checks = spline_checks("wave.lugs", lugs, length, reaction, ALUMINIUM, rules)
        if all(check.ok for check in checks):
            break
    return wall, lugs, checks


def _flanges(
    works: Works, outer: float, inside: float, length: float, clear: float, torque: float
) -> tuple[BoltCircle, BoltCircle, Checks]:
    """The screws at the mounting face and at the cover, with the checks of those and of the tube between."""
    rules = works.rules
    moment = _SHOCK * GRAVITY * _WEIGHT * ALUMINIUM.density * shafts.area(outer) * length**2 / 2000
    bolts = flange_joint("gearbox.screws", outer, torque, moment, rules, clear=clear)
    cover = flange_joint("gearbox.cover", outer, torque / abs(works.ratio), moment / 3, rules)
    stress = shafts.von_mises(
        shafts.bending_stress(moment, outer, inside), shafts.torsion_stress(torque, outer, inside)
    )
    section = {"torque": torque, "moment": moment, "diameter": outer, "bore": inside}
    title = "Housing's bending with torsion"
    wall = yielding("gearbox.wall", title, TUBE_STRESS, stress, ALUMINIUM, rules, **section)
    return replace(bolts, checks=()), replace(cover, checks=()), (*bolts.checks, *cover.checks, wall)


def enclose(works: Works, opening: float, clear: float, nose: float) -> WaveReducer:
    cup, ring, shaft, generator = works.flexspline.cup, works.circular_spline, works.shaft, works.generator
    request, ratio, rules, face = works.request, works.ratio, works.rules, works.drive_face
    reaction, clutch = works.reaction, None
    if request.clutch:
        clutch = size_clutch(reaction.peak, ring.outer_diameter, ring_steel(cup.teeth), rules, ALUMINIUM)
    shoulder, least = round_up(max(2.5, _SHOULDER * ring.outer_diameter), 0.5), max(opening, nose) + 14
    least_rim, tapped = clutch.pin_diameter + 6 if clutch else 0, works.flexspline.bolts.screw.hole_depth
    checks = works.checks + works.socket.checks
    if ring.bolts:  # the circular spline turns, on a dish with a lip that centres it
        hub_end = face + max(shaft.bearing.width + BEARING_FLOOR, works.web_thickness + 2)
        middle = face + ring.bolts.screw.grip + ring.width / 2
        inner = round_up(max(ring.outer_diameter + 2 * shoulder + 3, least))
        held_start = middle + cup.teeth_middle + 1.5
        last = held_end = held_start + round_up(max(tapped + 1, _HELD_RIM * works.web_thickness, least_rim))
        checks += (dish_check(works),)
    else:  # the housing holds it, and its full rim is kept under a clutch's holes
        boss_face = face + round_up(max(tapped + 2, shaft.bearing.width + BEARING_FLOOR - cup.boss_thickness))
        hub_end, middle = boss_face + cup.boss_thickness, boss_face + cup.teeth_middle
        for_holes = 2 * clutch.depth + 1 if clutch else 0
        inner = round_up(max(ring.outer_diameter + for_holes - 2 * shoulder, least))
        ring = replace(ring, width=max(ring.width, least_rim), outer_diameter=inner + 2 * shoulder)
        held_start, held_end = middle - ring.width / 2, middle + ring.width / 2
        generator_end = middle + max(generator.length / 2, generator.hub_length / 2 + SHAFT_COLLAR + 1)
        last = max(generator_end, boss_face + cup.length, held_end)
    bore, start = inner + 2 * shoulder, hub_end - shaft.bearing.width
    boss_end = (held_start + held_end + clutch.boss_diameter) / 2 + 1 if clutch else 0
    body_end = round_up(max(last + 3, boss_end))

    wall, lugs, rim_checks = _holding(bore, held_end - held_start, clutch, reaction, rules)
    inside = lugs.major if lugs else bore
    outer = round_up(inside + 2 * wall)
    bolts, cover, tube_checks = _flanges(works, outer, inside, body_end, clear, reaction.peak)
    return WaveReducer(
        ratio=ratio,
        efficiency=request.layout.efficiency,
        mounting=Mounting(
            bolts=bolts, spigot_diameter=inner, spigot_bore=inner - 2 * shoulder, spigot_height=_SPIGOT_HEIGHT
        ),
        socket=works.socket,
        drive_face=face,
        input_start=start,
        input_end=start + (request.shaft.joint.length if request.shaft else 0),
        end=body_end + max(cover.screw.grip, shaft.bearing.width + END_FLOAT + 6),
        checks=checks + rim_checks + tube_checks,
        flexspline=works.flexspline,
        circular_spline=ring,
        generator=generator,
        shaft=shaft,
        hub_steel=works.hub_steel(works.socket.spline),
        flexspline_held=ratio > 0,
        teeth_middle=middle,
        hub_end=hub_end,
        web_thickness=works.web_thickness,
        passage_diameter=works.passage_diameter,
        held_start=held_start,
        held_end=held_end,
        inner_diameter=inner,
        bore=bore,
        outer_diameter=outer,
        lugs=lugs,
        clutch=clutch,
        body_end=body_end,
        cover=cover,
        plug=plug_thread(bore),
        oil_volume=round(_OIL_SHARE * shafts.area(inner) * body_end / 1e6, 2) or 0.01,
    )
