"""What printed plastic is allowed to carry, and the checks that many parts share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.elements.kit.hardware.record import Flats, Insert, KitScrew
from winchcad.elements.kit.stack.record import NOTCH_DEPTH, NOTCH_ENGAGEMENT, KitGearbox
from winchcad.elements.shafts.strength import TUBE, TUBE_STRESS
from winchcad.formulas import joints, shafts

# Shares of the filament's tensile strength, for solid parts at room temperature and short use; generic.
ALONG_LAYERS = 0.3
ACROSS_LAYERS = 0.15
SLIDING = 0.06  # pressure on a greased plain bearing at a hand's speed
REVERSED = 0.7  # a planet's teeth are bent both ways
CORD_FACTOR = 5  # the cord's breaking force over its pull, as its knot takes half; generic
BEARING_INSERTS = 2  # of the four in a circle, those that are counted on to carry a torque; generic
_BEARING_FLATS = 3  # likewise, of a hexagon's; generic
LESS = "Lower the load in [print], or leave it out to be told the most."
ROOT_METHOD = "ISO 6336-3 nominal root stress, with the planets' uneven shares"


@dataclass(frozen=True, kw_only=True)
class Stress:
    """The criterion of a stress in plastic, whose limit is a share of the filament's strength."""

    title: str
    formula: str
    share: float
    method: str = "Nominal stress against a share of the filament's strength"

    def check(self, id: str, stress: float, plastic: Material, /, **inputs: float) -> Check:
        strength = plastic.tensile_strength
        return Criterion(self.title, "MPa", self.method, f"{self.formula} ≤ k·R_m", LESS).at_most(
            id, stress, self.share * strength, **inputs, share=self.share, tensile_strength=strength
        )


_SPLINE_PRESSURE = Stress(
    title="Pressure on the output's spline", formula="p = 2·T/(0.75·d_m·z·h·l)", share=ALONG_LAYERS
)
_STACK_INSERTS = Stress(
    title="Pressure of the gearbox's inserts, two bearing", formula="p = 2·T/(D·z·d·l)", share=ALONG_LAYERS
)
_NOTCH_PRESSURE = Stress(
    title="Pressure of the thumb screw in its notch", formula="p = F/(d·h)", share=ALONG_LAYERS
)


def bearing_check(id: str, name: str, force: float, rating: float) -> Check:
    criterion = Criterion(f"Load on {name}", "N", "ISO 76", "F ≤ C_0", LESS)
    return criterion.at_most(id, force, rating, static_rating=rating)


def twist_check(id: str, name: str, torque: float, diameter: float, bore: float, plastic: Material) -> Check:
    stress = shafts.von_mises(0, shafts.torsion_stress(torque, diameter, bore))
    rule = Stress(
        title=f"Torsion of {name}, across its layers", formula=f"{TUBE}; σ = √3·T/(2·W)", share=ACROSS_LAYERS
    )
    return rule.check(id, stress, plastic, torque=torque, diameter=diameter, bore=bore)


def bent_shaft_check(
    id: str, name: str, plastic: Material, *, moment: float, torque: float, diameter: float, bore: float
) -> Check:
    stress = shafts.von_mises(
        shafts.bending_stress(moment, diameter, bore), shafts.torsion_stress(torque, diameter, bore)
    )
    title = f"Bending and torsion of {name}, across its layers"
    rule = Stress(title=title, formula=TUBE_STRESS, share=ACROSS_LAYERS)
    return rule.check(id, stress, plastic, moment=moment, torque=torque, diameter=diameter, bore=bore)


def pull_out_check(id: str, name: str, force: float, insert: Insert, plastic: Material) -> Check:
    stress = shafts.von_mises(0, force / (math.pi * insert.hole_diameter * insert.length))
    rule = Stress(
        title=f"Shear around the inserts of {name}", formula="σ = √3·F/(π·d·l)", share=ACROSS_LAYERS
    )
    return rule.check(id, stress, plastic, force=force, **insert.inputs)


def flats_check(id: str, torque: float, shaft: Flats, length: float, plastic: Material) -> Check:
    """Half of each flat bears, with a pressure that rises towards its edge."""
    half, faces = math.sqrt(shaft.diameter**2 / 4 - shaft.flat_distance**2), min(shaft.count, _BEARING_FLATS)
    pressure = 3000 * torque / (faces * half**2 * length)
    rule = Stress(title="Pressure on a hub's flats", formula="p = 3·T/(z·(b/2)²·l)", share=ALONG_LAYERS)
    return rule.check(id, pressure, plastic, torque=torque, faces=faces, width=2 * half, length=length)


def clamp_checks(
    id: str, name: str, force: float, screw: KitScrew, floor: float, plastic: Material
) -> Checks:
    """A screw under tension: its insert, and the `floor` of plastic under its head."""
    head = screw.thread.socket_head
    area = shafts.area(head, screw.thread.clearance + screw.insert.allowance)
    pressure = force / area
    punching = shafts.von_mises(0, force / (math.pi * head * floor))
    shear = Stress(title=f"Shear under the screws of {name}", formula="σ = √3·F/(π·D·t)", share=ACROSS_LAYERS)
    heads = Stress(title=f"Pressure under the screws of {name}", formula="p = F/A", share=ALONG_LAYERS)
    return (
        pull_out_check(f"{id}.inserts", name, force, screw.insert, plastic),
        heads.check(f"{id}.heads", pressure, plastic, force=force, area=area),
        shear.check(f"{id}.floor", punching, plastic, force=force, outer=head, thickness=floor),
    )


def stack_checks(gearbox: KitGearbox, torque: float, plastic: Material) -> Iterator[Check]:
    spline, length, insert = gearbox.spline, gearbox.spline_length, gearbox.screw.insert
    mean, height = (spline.minor + spline.major) / 2, (spline.major - spline.minor) / 2
    pressure = joints.spline_pressure(torque, mean, spline.count, height, length)
    lobes = {"mean_diameter": mean, "teeth": spline.count, "height": height, "length": length}
    yield _SPLINE_PRESSURE.check("output.spline", pressure, plastic, torque=torque, **lobes)
    reaction, circle = torque * (1 + 1 / abs(gearbox.ratio)), gearbox.screw_circle
    pressure = 2000 * reaction / (circle * BEARING_INSERTS * insert.hole_diameter * insert.length)
    inserts = {"circle": circle, "screws": float(BEARING_INSERTS), **insert.inputs}
    yield _STACK_INSERTS.check("gearbox.screws", pressure, plastic, torque=reaction, **inserts)


def notch_check(gearbox: KitGearbox, torque: float, plastic: Material) -> Check:
    """`torque` is that on the freed ring."""
    assert gearbox.clutch
    force, tip = 2000 * torque / (gearbox.shell_bore - NOTCH_DEPTH), gearbox.clutch.screw.thread.tap_drill
    pressure = force / (tip * NOTCH_ENGAGEMENT)
    return _NOTCH_PRESSURE.check(
        "clutch.notch", pressure, plastic, force=force, diameter=tip, height=NOTCH_ENGAGEMENT
    )
