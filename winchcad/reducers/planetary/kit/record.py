"""A printed planetary gearbox. z runs outwards from its mounting face."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Remedy
from winchcad.core.figures import Figures
from winchcad.core.units import Units
from winchcad.elements.kit.hardware.record import HUB_LENGTH, Hub, KitScrew
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.stack.record import KitGearbox
from winchcad.elements.kit.strength import (
    ALONG_LAYERS,
    REVERSED,
    ROOT_METHOD,
    SLIDING,
    Stress,
    clamp_checks,
    flats_check,
    notch_check,
    twist_check,
)
from winchcad.formulas import gear_root, internal_mesh, involute
from winchcad.reducers.planetary import KIND
from winchcad.reducers.planetary.figures import stage_figures
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import Gears, stage_lines, stages_summary

STAGE_EFFICIENCY = 0.85  # greased plastic on plain pins; generic
_THIN_RIM = 3  # Y_B beyond the standard, which ends with 2.4 at half a tooth's height; generic
RECESS = 1.2  # of a pin in its cheek
CARRIER_STEP = (
    "Stand the pins in the carrier's recesses, over their inserts. Slide a planet on each, "
    "and screw the lid down."
)

_PIN_PRESSURE = Stress(title="Pressure of a planet on its pin", formula="p = 2·F/(d·b)", share=SLIDING)


@dataclass(frozen=True, kw_only=True)
class KitCarrier:
    """From z = 0: the cheek, the gap with the pins, the lid and its thrust boss.

    A screw through lid and pin holds them together, so that each prints flat.
    """

    planets: int
    centre_distance: float
    diameter: float
    pin_diameter: float
    screw: KitScrew
    cheek_thickness: float
    gap: float
    lid_thickness: float
    boss_height: float
    lid_bore: float  # for the sun
    boss_diameter: float

    @property
    def length(self) -> float:
        return self.cheek_thickness + self.gap + self.lid_thickness + self.boss_height


@dataclass(frozen=True, kw_only=True)
class KitStage:
    gears: Gears
    carrier: KitCarrier
    start: float  # z of the carrier's near face
    ring_start: float  # of its slice of the stack
    ring_end: float
    sun_bore: float  # lets the drive shaft through

    @property
    def end(self) -> float:
        return self.start + self.carrier.length

    @property
    def gap_start(self) -> float:
        """A held carrier stands the other way round, with its cheek outwards."""
        if self.gears.carrier_held:
            return self.start + (self.carrier.boss_height + self.carrier.lid_thickness)
        return self.start + self.carrier.cheek_thickness

    @property
    def gap_end(self) -> float:
        return self.gap_start + self.carrier.gap

    def tooth_checks(self, label: str, force: float, plastic: Material) -> Iterator[Check]:
        gears, pin = self.gears, self.carrier.pin_diameter
        sun, planet, ring, module = gears.sun, gears.planet, gears.ring, gears.sun.module
        outer = involute.working_angle_at(module, sun.teeth + planet.teeth, gears.centre_distance)
        inner = involute.working_angle_at(module, ring.teeth - planet.teeth, gears.centre_distance)
        on_sun = involute.contact_ratio(module, sun.teeth, planet.teeth, sun.tip, planet.tip, outer)
        in_ring = internal_mesh.contact_ratio(module, planet.teeth, ring.teeth, planet.tip, ring.tip, inner)
        for name, teeth, contact, bore, share in (
            ("sun", sun, on_sun, self.sun_bore, ALONG_LAYERS),
            ("planet", planet, min(on_sun, in_ring), pin, ALONG_LAYERS * REVERSED),
            ("ring", ring, in_ring, 0, ALONG_LAYERS),
        ):
            root_form = gear_root.internal_root_form if teeth.internal else gear_root.external_root_form
            form = root_form(module, teeth.teeth, teeth.shift, teeth.tip, contact, teeth.backlash)
            height = (teeth.tip - teeth.root_diameter) / 2
            rim = gear_root.external_rim_factor((teeth.root_diameter - bore) / 2, height) if bore else 1
            rim = rim if math.isfinite(rim) else _THIN_RIM
            stress = float(gear_root.nominal_root_stress(force, module, gears.face_width, form, rim))
            title, formula = f"Root stress of the {name}", "σ = F/(b·m)·Y_F·Y_S·Y_B"
            rule = Stress(title=title, formula=formula, share=share, method=ROOT_METHOD)
            inputs = {"force": force, "width": gears.face_width, "module": module}
            inputs |= {"YF": float(form.form_factor), "YS": float(form.stress_factor), "YB": float(rim)}
            yield rule.check(f"{label}.{name}.root", stress, plastic, **inputs).mended_by(Remedy.LARGER_TEETH)


@dataclass(frozen=True, kw_only=True)
class KitPlanetary(KitGearbox):
    kind = KIND

    stages: tuple[KitStage, ...]  # the input's first
    freed: int | None  # index of the stage whose ring the clutch locks

    @property
    def ratio(self) -> float:
        return math.prod(stage.gears.ratio for stage in self.stages)

    @property
    def efficiency(self) -> float:
        return math.pow(STAGE_EFFICIENCY, len(self.stages))

    def summary(self) -> dict[str, object]:
        return stages_summary([stage.gears for stage in self.stages], self.ratio, self.efficiency)

    def describe(self) -> list[str]:
        return stage_lines([stage.gears for stage in self.stages], self.ratio, self.outer_diameter)

    def figures(self, units: Units) -> Figures:
        return stage_figures([stage.gears for stage in self.stages], units)

    def measures(self) -> Iterator[Measure]:
        for number, stage in enumerate(self.stages, 1):
            gears, table = stage.gears, f"reducer.stages[{number}]"
            yield f"{table}.sun", gears.sun.teeth, ""
            yield f"{table}.planet", gears.planet.teeth, ""
            yield f"{table}.ring", gears.ring.teeth, ""
            yield f"{table}.planets", gears.planets, ""
            yield f"{table}.module", gears.sun.module, "mm"
            yield f"{table}.face_width", gears.face_width, "mm"
            yield f"{table}.sun_shift", gears.sun.shift, ""
            yield f"{table}.planet_shift", gears.planet.shift, ""

    def checks(self, torque: float, plastic: Material) -> Iterator[Check]:
        for number, stage in reversed(list(enumerate(self.stages, 1))):
            gears, carrier, label = stage.gears, stage.carrier, f"stage_{number}"
            torque /= abs(gears.ratio) * STAGE_EFFICIENCY
            total = 2000 * torque / gears.sun.reference_diameter
            force = total * planetary.load_share(gears.planets) / gears.planets  # in the worst planet's mesh
            yield from stage.tooth_checks(label, force, plastic)
            root = gears.sun.root_diameter
            yield twist_check(f"{label}.sun.torsion", "the sun", torque, root, stage.sun_bore, plastic)
            pressure = 2 * force / (carrier.pin_diameter * gears.face_width)
            inputs = {"force": force, "diameter": carrier.pin_diameter, "width": gears.face_width}
            yield _PIN_PRESSURE.check(f"{label}.pin.pressure", pressure, plastic, **inputs)
            # The pin tips about its rim. The lid, which holds its other end, is taken to halve that.
            tension = force * carrier.gap / carrier.pin_diameter
            floor = carrier.screw.grip - carrier.gap - RECESS
            yield from clamp_checks(f"{label}.pin", "the pins", tension, carrier.screw, floor, plastic)
            if self.freed == number - 1:
                yield notch_check(self, torque * gears.ring.teeth / gears.sun.teeth, plastic)
        if isinstance(self.input, Hub):
            length = HUB_LENGTH + self.stages[0].gears.face_width
            yield flats_check("stage_1.sun.hub", torque, self.input.shaft, length, plastic)

    def steps(self) -> Iterator[str]:
        yield f"For each stage: {CARRIER_STEP[0].lower()}{CARRIER_STEP[1:]}"
        for number, stage in reversed(list(enumerate(self.stages, 1))):
            order = "its carrier with the lid outwards, then its ring gear"
            if stage.gears.carrier_held:
                order = "its shell, its ring gear on the spline, then its carrier with the lid first"
            elif self.freed == number - 1:
                order += ", and the shell around that with its boss up"
            sun = " Drop its sun in, with the smooth nose outwards." if number > 1 else ""
            yield f"Grease stage {number} and stack it: {order}. Turn the planets until the teeth meet.{sun}"
        yield (
            "Fix the first sun on the rod, with its hub flush with the end. "
            "Push the rod through suns and drum."
            if isinstance(self.input, Hub)
            else "Set the input shaft into the first stage."
        )
        yield from self.closing_steps()
