"""Sizes a reducer alone, with an input and an output shaft on their own bearings."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import seals
from winchcad.catalog.fasteners import retaining_ring
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check
from winchcad.core.choose import first_passing, in_own_section, ladder, round_up
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.core.loads import Load
from winchcad.core.rules import Rules, rules_of
from winchcad.elements.bolts import flange_joint
from winchcad.elements.gearbox.alone import INPUT_OVERHUNG, OUTPUT_OVERHUNG, radial_load_notes
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.gearbox.request import Request
from winchcad.elements.gearbox.sizing import lightest_train
from winchcad.elements.shafts import fatigue, strength
from winchcad.elements.shafts.drive_shaft import bearing_sets
from winchcad.elements.shafts.end import keyed_end_checks
from winchcad.elements.shafts.joints import key_joint
from winchcad.elements.shafts.strength import TUBE, ball_bearing_checks, shaft_checks, yielding
from winchcad.errors import SpecError
from winchcad.formulas import shafts
from winchcad.machines.lone_reducer.record import LoneReducer
from winchcad.spec.models import Spec

STEEL = material("alloy_steel")
# The input shaft may carry a sun or a generator's seat, which is not known when it is sized.
INPUT_STEEL = material("carburised_steel").in_stock(100)
# A nose may be part of a housing that is turned from a thick billet, and is sized before that.
_NOSE_METAL = material("aluminium").in_section(800)
_USUAL_PEAK = 2  # over the rated torque, where the duty states none; generic
_ONE_RATIO = 1.05  # a spec that leaves a wider span of ratios has not said which it wants
_END_LENGTH = 0.36  # steps of 5 mm, for each mm of a shaft end's diameter; generic
_SPACER = 0.8  # its length, over the bearings' bore; generic
_NOSE_WALL = 0.1  # over the bearings' outside diameter; generic
_HEAD, _HEAD_FLOOR = 1.15, 0.15  # the socket's diameter over its bore, and its floor over that; generic
WEB = strength.at_peak("Bending of the output flange's web", "σ = 6·M·(D − d)/(π·d²·t²)")


def _rated(id: str, spindle: Spindle, load: Load, radial: float, inner_force: float, rules: Rules) -> Spindle:
    """`radial` acts at the middle of its keyed end, and the gears add `inner_force` to its bearings."""
    bearing, ring, length = spindle.bearings.bearing, spindle.shaft_ring, spindle.end_length
    steel = weakest(spindle.material, spindle.material.in_stock(spindle.collar_diameter))
    peak_radial, groove = radial * load.peak / load.torque, fatigue.ring_groove(ring, steel)
    span, reach = bearing.width + spindle.spacer_length, spindle.end_start + length
    arm = spindle.end_start + length / 2 - (spindle.bearings_end - bearing.width / 2)
    force, peak_force = (each * (1 + arm / span) + inner_force for each in (radial, peak_radial))
    moments = radial * arm / 1000, peak_radial * arm / 1000
    at_end = radial * length / 2000, peak_radial * length / 2000
    tube = shafts.bending_stress(peak_radial * reach / 1000, spindle.nose_diameter, bearing.outer)
    nose = {"force": peak_radial, "arm": reach, "diameter": spindle.nose_diameter, "bore": bearing.outer}
    title, formula = "Bending of the housing's nose", f"{TUBE}; σ = F·a/W"
    end, key = spindle.end_diameter, spindle.key
    checks = (
        *keyed_end_checks(id, end, bearing.bore, key, load, steel, rules, moments=at_end),
        *shaft_checks(f"{id}.journal", ring.groove_diameter, load, steel, rules, groove, moments=moments),
        *ball_bearing_checks(f"{id}.bearing", bearing, force, peak_force, load, load.speed, rules),
        yielding(f"{id}.nose", title, formula, tube, _NOSE_METAL, rules, **nose),
    )
    beam = Beam(
        part=id,
        case="An overhung load at the middle of its end",
        supports=(0, span),
        loads=(PointLoad(name="overhung load", position=span + arm, force=(radial, peak_radial)),),
        torque=(load.torque, load.peak),
        sections=(
            Section(f"{id}.journal", span, moments),
            Section(f"{id}.end", span + arm - length / 2, at_end),
        ),
    )
    return replace(spindle, material=steel, checks=checks, beams=(beam,))


def _spindles(id: str, load: Load, best: Material, rules: Rules) -> Iterator[Spindle]:
    """All that the catalogue's seals and bearings make, not yet rated."""
    for seal in seals():
        end = seal.bore - (1 if seal.bore <= 20 else 2 if seal.bore <= 50 else 5)
        length = 5 * math.ceil(_END_LENGTH * end + 0.5)
        key = key_joint(f"{id}.key", end, length - 4, load, rules)
        ring = retaining_ring(seal.bore, internal=False)
        if not (key and ring):
            continue
        for bearings in bearing_sets(seal):
            outer = bearings.bearing.outer
            yield Spindle(
                bearings=bearings,
                shaft_ring=ring,
                spacer_length=round_up(_SPACER * seal.bore),
                nose_diameter=outer + 2 * round_up(max(4, _NOSE_WALL * outer)),
                end_diameter=end,
                end_length=length,
                key=key,
                material=best,
                checks=(),
            )


def _spindle(id: str, load: Load, radial: float, inner_force: float, best: Material, rules: Rules) -> Spindle:
    """The one with the smallest nose that passes."""
    found = sorted(_spindles(id, load, best, rules), key=lambda each: each.nose_diameter**2 * each.nose_end)
    return first_passing((_rated(id, each, load, radial, inner_force, rules) for each in found), "")


def _web(moment: float, pilot: float, circle: float, rules: Rules) -> tuple[float, Check]:
    """Its thickness. The nose tilts it like a trunnion, and each strip is a beam built in at both ends."""
    line_moment = 1000 * moment / (math.pi * pilot**2) * (circle - pilot)
    aluminium = material("aluminium")
    allowed, limits = strength.allowed(aluminium, rules), strength.yield_inputs(aluminium, rules)
    web = round_up(max(math.sqrt(6 * line_moment / allowed), 5), 0.5)
    inputs = {"moment": moment, "web": web, "circle": circle, "diameter": pilot}
    return web, WEB.at_most("mounting.web", 6 * line_moment / web**2, allowed, **inputs, **limits)


def size(spec: Spec, reducer: ReducerKind | None) -> Design:
    assert spec.duty and reducer
    rules = rules_of(spec)
    lone = in_own_section(
        STEEL.in_stock(0),
        lambda steel: _reducer(spec, reducer, steel, rules),
        lambda lone: weakest(lone.output_spindle.material, STEEL.in_stock(lone.head_diameter)),
    )
    notes = *radial_load_notes(spec.duty, lone.radial_load), *lone.reducer.notes()
    return Design(spec, lone.checks, (*notes, "Its heat balance is not checked."), lone)


def _reducer(spec: Spec, kind: ReducerKind, steel: Material, rules: Rules) -> LoneReducer:
    """With an output shaft of that `steel`."""
    duty = spec.duty
    assert duty and duty.torque and duty.input_speed
    peak, speed = duty.peak_torque or _USUAL_PEAK * duty.torque, duty.input_speed
    rough = Load(torque=duty.torque, peak=peak, speed=speed / abs(spec.reducer.ratio or 1), hours=rules.life)
    ways = kind.sizing.layouts(spec.reducer, rules, rough, False)
    if ways[-1].reach.high > _ONE_RATIO * ways[0].reach.low:
        raise SpecError(
            "reducer.ratio is missing: expected a ratio such as 100, "
            "or the sun and ring of every planetary stage"
        )
    requests = tuple(
        Request(
            layout=way,
            window=way.reach,
            torque=duty.torque,
            peak=peak,
            input_speed=speed,
            idle_speed=speed,
            hours=rules.life,
            socket=steel,
        )
        for way in ways
    )
    train = lightest_train(kind, spec.reducer, requests, rules)
    output = train.request.output(train.ratio)
    fast = output.before(train.ratio, train.request.layout.efficiency)
    radial = duty.radial_load or OUTPUT_OVERHUNG * math.sqrt(duty.torque)
    out = _spindle("output_shaft", output, radial, 0, steel, rules)
    input_radial = INPUT_OVERHUNG * math.sqrt(fast.torque)
    into = _spindle("input_shaft", fast, input_radial, train.input_force, INPUT_STEEL, rules)
    bore, teeth = train.socket.spline.major + 1, fatigue.spline(train.socket.spline, steel)
    for head in ladder(max(_HEAD * bore + 4, out.collar_diameter), 4 * bore + out.collar_diameter):
        head_checks = shaft_checks("output_shaft.socket", head, output, steel, rules, teeth, bore=bore)
        if all(check.ok for check in head_checks):
            break
    head_length = round_up(train.socket.length + 2 + _HEAD_FLOOR * head)
    cavity = max(head + 3, out.bearings.bearing.outer + 1)
    reducer = train.enclosed(cavity, cavity, into.nose_diameter)
    reach = head_length + out.collar_length + out.end_start + out.end_length / 2
    moment = radial * peak / duty.torque * reach / 1000
    pilot = max(out.nose_diameter, cavity + 8)
    hub = max(pilot, reducer.mounting.spigot_diameter)
    reaction = peak * (1 + 1 / abs(train.ratio))
    mounting = flange_joint("mounting.screws", hub, reaction, moment, rules, clear=cavity, phase=0)
    web, web_check = _web(moment, pilot, mounting.diameter, rules)
    thickness = round_up(max(reducer.mounting.bolts.screw.hole_depth, mounting.screw.hole_depth, web) + 2)
    return LoneReducer(
        reducer=reducer,
        output=output,
        input=fast,
        radial_load=radial,
        output_spindle=out,
        input_spindle=into,
        head_diameter=head,
        head_length=head_length,
        cavity_diameter=cavity,
        pilot_diameter=pilot,
        flange_thickness=thickness,
        web_thickness=web,
        mounting=mounting,
        own_checks=(*head_checks, *mounting.checks, web_check),
    )
