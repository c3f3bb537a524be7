"""The splined hub that a gearbox drives by, and the disc that it stands on."""

import math
from dataclasses import dataclass

import numpy as np

from winchcad.catalog.materials import Material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder
from winchcad.core.curves.involute import Toothing
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.records import SplineJoint
from winchcad.elements.shafts.joints import flank_checks
from winchcad.elements.shafts.strength import LESS_PEAK, at_peak, yield_inputs
from winchcad.formulas import shafts
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.record import ring_hub_teeth

FROM_FRAME = "The mechanics' stresses with weights fitted to finite elements, against yield"
_DISC_SHEAR = "τ = 2·T/(π·d²·c)"
_HUB_SHARE, _BENDING_SHARE = 0.65, 1.15  # weights in the peak at the neck, fitted to finite elements
_DISC_SHARE, _THINNEST_DISC = 0.07, 5  # of the ring and in mm, so that it stays flat and guides it; generic
NECK = at_peak("Disc's shear round its hub", f"{_DISC_SHEAR}; σ = √3·τ")
NECK_PEAK = Criterion(
    "Stress where the hub's torsion turns into the disc's shear, at peak load",
    "MPa",
    FROM_FRAME,
    f"{_DISC_SHEAR}; τ_h = 16·T·d/(π·(d⁴ − d_i⁴)); "
    f"σ = √(({_BENDING_SHARE}·σ_c)² + 3·(τ² + ({_HUB_SHARE}·τ_h)²)) ≤ R_e",
    LESS_PEAK,
)


@dataclass(frozen=True, kw_only=True)
class OutputHub:
    joint: SplineJoint
    bore: float  # for the drive shaft to pass
    steel: Material

    @property
    def neck_diameter(self) -> float:
        return self.joint.spline.minor - 0.1


@dataclass(frozen=True, kw_only=True)
class Stress:
    """At peak load, of one part or of a table of candidates. It becomes a check once one is chosen."""

    name: str
    criterion: Criterion
    value: Real
    inputs: dict[str, Real]
    nominal: bool = False  # it keeps the static safety; a peak may reach the yield strength

    def limit(self, steel: Material, rules: Rules) -> float:
        return steel.yield_strength / (rules.static_safety if self.nominal else 1)


def stress_checks(id: str, stresses: list[Stress], steel: Material, rules: Rules) -> Checks:
    return tuple(
        each.criterion.at_most(
            f"{id}.{each.name}",
            each.value,
            each.limit(steel, rules),
            **{name: float(value) for name, value in each.inputs.items()},
            **(yield_inputs(steel, rules) if each.nominal else {"yield_strength": steel.yield_strength}),
        )
        for each in stresses
    )


def disc_shear(torque: float, diameter: float, thickness: Real) -> Real:
    """On the circle of that diameter, through which all the torque passes."""
    return 2000 * torque / (math.pi * diameter**2 * thickness)


def neck_stresses(hub: OutputHub, torque: float, thickness: Real, bending: Real = 0.0) -> list[Stress]:
    """`bending` is what a carrier's posts put on the disc."""
    shear = disc_shear(torque, hub.neck_diameter, thickness)
    torsion = shafts.torsion_stress(torque, hub.neck_diameter, hub.bore)
    inputs = {"torque": torque, "diameter": hub.neck_diameter, "cheek": thickness}
    peak = np.sqrt((_BENDING_SHARE * bending) ** 2 + 3 * (shear**2 + (_HUB_SHARE * torsion) ** 2))
    more = {"bore": hub.bore, "cheek_bending": bending}
    return [
        Stress(name="neck", criterion=NECK, value=math.sqrt(3) * shear, inputs=inputs, nominal=True),
        Stress(name="neck.notch", criterion=NECK_PEAK, value=peak, inputs=inputs | more),
    ]


def coupling_checks(
    id: str, teeth: Toothing, mate_tip: float, length: float, load: Load, steel: Material, rules: Rules
) -> Checks:
    """A gear's own teeth as a spline. Their flanks bear between its tip diameter and its mate's."""
    mean, height = (teeth.tip + mate_tip) / 2, abs(teeth.tip - mate_tip) / 2
    return flank_checks(id, load, steel, rules, mean=mean, count=teeth.teeth, height=height, length=length)


@dataclass(frozen=True)
class RingHub:
    thickness: float
    checks: Checks


def ring_hub(ring: Toothing, hub: OutputHub, load: Load, rules: Rules) -> RingHub:
    """The toothed disc that a turning ring drives."""

    def flanks(thickness: float) -> Checks:
        return coupling_checks("ring_hub", ring, ring_hub_teeth(ring).tip, thickness, load, hub.steel, rules)

    def rated(thickness: float) -> RingHub:
        neck = stress_checks("ring_hub", neck_stresses(hub, load.peak, thickness), hub.steel, rules)
        return RingHub(thickness, flanks(thickness) + neck)

    # The pressure falls with the thickness, so its utilisation in 1 mm is the thickness that it needs.
    for_teeth = max(check.utilisation for check in flanks(1))
    thinnest = max(for_teeth, _DISC_SHARE * ring.root_diameter, _THINNEST_DISC)
    return first_passing(map(rated, ladder(thinnest, hub.neck_diameter, 0.5)), "")
