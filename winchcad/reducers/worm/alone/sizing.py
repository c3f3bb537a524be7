"""A worm reducer on its own feet."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks
from winchcad.core.choose import first_passing, round_up
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.core.loads import Load
from winchcad.core.rules import Rules, rules_of
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.gearbox.alone import INPUT_OVERHUNG, OUTPUT_OVERHUNG, radial_load_notes
from winchcad.elements.shafts.strength import PLATE_BENDING, yielding
from winchcad.errors import SpecError
from winchcad.reducers.worm.alone.record import FOOT_EDGE, FOOT_ROOT, Feet, LoneWormReducer
from winchcad.reducers.worm.record import Mesh, WormGearbox
from winchcad.reducers.worm.sizing.counts import pinned_counts
from winchcad.reducers.worm.sizing.ends import Duty
from winchcad.reducers.worm.sizing.gearbox import size_gearbox
from winchcad.spec.models import Spec

_USUAL_PEAK = 2  # over the rated torque, where the duty states none; generic
_FOOT_BOLT = 0.04  # the least size, over the barrel's bore; generic
_FOOT_THICKNESSES = 1.3, 2, 3  # those that are tried, over the bolt's size


def _feet(gearbox: WormGearbox, output: Load, radial: float, rules: Rules) -> Iterator[tuple[Feet, Checks]]:
    case, peak, steel = gearbox.case, radial * output.peak / output.torque, material("structural_steel")
    height, width = round_up(case.flange_diameter / 2 + 2), case.back + case.face
    for thread, share in product(threads(min(max(6, _FOOT_BOLT * case.bore), 30)), _FOOT_THICKNESSES):
        thickness, across = round_up(share * thread.size), math.floor(width - 2 * FOOT_EDGE * thread.size)
        along = round_up(case.flange_diameter + 2 * thread.tool_radius, 5)
        if across < 2 * thread.tool_radius:
            return
        # The overhung load may point any way; the input's torque tips it sideways too.
        reach = case.back + gearbox.output.end.length + across / 2
        sideways = peak * reach + 1000 * gearbox.mesh.worm_torque(output.peak)
        tension = (1000 * output.peak + peak * height) / (2 * along) + sideways / (2 * across)
        arm, bolt = (along - FOOT_ROOT * case.flange_diameter) / 2, screw_for(thread, thickness, steel)
        checks = (
            # The user's base takes the thread, so only the bolt's own stress is checked.
            bolt_checks("mounting.screws", bolt, tension, peak / 2, steel, rules)[0],
            yielding(
                "mounting.foot",
                "Bending of a foot",
                PLATE_BENDING,
                6 * 2 * tension * arm / (width * thickness**2),
                material("aluminium"),
                rules,
                force=2 * tension,
                arm=arm,
                width=width,
                thickness=thickness,
            ),
        )
        feet = Feet(height=height, thickness=thickness, spacing_along=along, spacing_across=across, bolt=bolt)
        yield feet, checks


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    duty, rules, counts = spec.duty, rules_of(spec), pinned_counts(spec.reducer)
    assert duty and duty.torque and duty.input_speed
    if counts is None:
        raise SpecError(
            "reducer.ratio is missing: expected a ratio such as 30, or the worm's starts and teeth"
        )
    ratio, speed = counts[1] / counts[0], duty.input_speed
    peak = duty.peak_torque or _USUAL_PEAK * duty.torque
    output = Load(torque=duty.torque, peak=peak, speed=speed / ratio, hours=rules.life)
    radial = duty.radial_load or OUTPUT_OVERHUNG * math.sqrt(duty.torque)

    def duty_of(mesh: Mesh) -> Duty:
        fast = output.before(ratio, mesh.efficiency)
        force = INPUT_OVERHUNG * math.sqrt(fast.torque)
        overhang = Overhang(force=force, peak_force=force * fast.peak / fast.torque)
        return Duty(output=output, input=fast, top_speed=speed, overhang=overhang, radial_load=radial)

    gearbox = size_gearbox(spec.reducer, counts, output, duty_of, duty.running_time or 0, rules)
    footed = partial(LoneWormReducer, gearbox=gearbox, output=output, input=duty_of(gearbox.mesh).input)
    lone = first_passing(
        (
            footed(radial_load=radial, feet=feet, checks=gearbox.checks + checks)
            for feet, checks in _feet(gearbox, output, radial, rules)
        ),
        "The housing is too narrow for its feet. Take a larger reducer.module.",
    )
    return Design(spec, lone.checks, (*radial_load_notes(duty, radial), *gearbox.notes()), lone)
