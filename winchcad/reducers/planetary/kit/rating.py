"""The checks of a printed planetary gearbox."""

import math
from collections.abc import Iterator

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Remedy
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub
from winchcad.elements.kit.strength import (
    ALONG_LAYERS,
    REVERSED,
    ROOT_METHOD,
    SLIDING,
    clamp_checks,
    flats_check,
    notch_check,
    stress_check,
    twist_check,
)
from winchcad.formulas import gear_root, internal_mesh, involute
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.kit.record import RECESS, STAGE_EFFICIENCY, KitPlanetary, KitStage


def _teeth(label: str, stage: KitStage, force: float, plastic: Material) -> Iterator[Check]:
    gears = stage.gears
    sun, planet, ring, module = gears.sun, gears.planet, gears.ring, gears.sun.module
    outer = involute.working_angle_at(module, sun.teeth + planet.teeth, gears.distance)
    inner = involute.working_angle_at(module, ring.teeth - planet.teeth, gears.distance)
    contacts = (
        involute.contact_ratio(module, sun.teeth, planet.teeth, sun.tip, planet.tip, outer),
        internal_mesh.contact_ratio(module, planet.teeth, ring.teeth, planet.tip, ring.tip, inner),
    )
    for name, teeth, contact in (
        ("sun", sun, contacts[0]),
        ("planet", planet, min(contacts)),
        ("ring", ring, contacts[1]),
    ):
        root_form = gear_root.internal_root_form if teeth.internal else gear_root.external_root_form
        form = root_form(module, teeth.teeth, teeth.shift, teeth.tip, contact, teeth.backlash)
        bore = {"sun": stage.sun_bore, "planet": stage.carrier.pin}.get(name)
        rim = (
            gear_root.external_rim_factor(
                (teeth.root_diameter - bore) / 2, (teeth.tip - teeth.root_diameter) / 2
            )
            if bore
            else 1
        )
        # The standard ends at a rim of half the tooth's height, where the factor is 2.4.
        rim = rim if math.isfinite(rim) else 3
        stress = gear_root.nominal_root_stress(force, module, gears.width, form, rim)
        share = ALONG_LAYERS * (REVERSED if name == "planet" else 1)
        yield stress_check(
            f"{label}.{name}.root",
            f"Root stress of the {name}",
            "σ = F/(b·m)·Y_F·Y_S·Y_B",
            float(stress),
            share,
            plastic,
            ROOT_METHOD,
            force=force,
            width=gears.width,
            module=module,
            YF=float(form.form_factor),
            YS=float(form.stress_factor),
            YB=float(rim),
        ).mended_by(Remedy.LARGER_TEETH)


def planetary_checks(gearbox: KitPlanetary, torque: float, plastic: Material) -> Iterator[Check]:
    for number, stage in reversed(list(enumerate(gearbox.stages, 1))):
        gears, carrier, label = stage.gears, stage.carrier, f"stage_{number}"
        torque /= abs(gears.ratio) * STAGE_EFFICIENCY
        force = (
            2000 * torque / gears.sun.reference_diameter * planetary.load_share(gears.planets) / gears.planets
        )
        yield from _teeth(label, stage, force, plastic)
        yield twist_check(
            f"{label}.sun.torsion", "the sun", torque, gears.sun.root_diameter, stage.sun_bore, plastic
        )
        yield stress_check(
            f"{label}.pin.pressure",
            "Pressure of a planet on its pin",
            "p = 2·F/(d·b)",
            2 * force / (carrier.pin * gears.width),
            SLIDING,
            plastic,
            force=force,
            diameter=carrier.pin,
            width=gears.width,
        )
        # The pin tips about its rim. The lid, which holds its other end, is taken to halve that.
        tension, floor = force * carrier.gap / carrier.pin, carrier.screw.grip - carrier.gap - RECESS
        yield from clamp_checks(f"{label}.pin", "the pins", tension, carrier.screw, floor, plastic)
        if gearbox.freed == number - 1:
            yield notch_check(gearbox, torque * gears.ring.teeth / gears.sun.teeth, plastic)
    if isinstance(gearbox.input, Hub):
        yield flats_check(
            "stage_1.sun.hub",
            torque,
            gearbox.input.shaft,
            HUB_LENGTH + gearbox.stages[0].gears.width,
            plastic,
        )
