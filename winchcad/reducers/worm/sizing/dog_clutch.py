"""The dog clutch between the wheel's shaft and the drum."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import DOWEL_DIAMETERS
from winchcad.catalog.materials import material
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.finish import RELIEF_RADIUS
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.records import SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.joints import flank_checks, least_spline_length, spline_checks
from winchcad.elements.shafts.strength import shaft_checks, yielding
from winchcad.formulas import joints, shafts
from winchcad.reducers.worm.dog_clutch.record import DOGS, PLAY, DogClutch


def size_dog_clutch(socket: SplineJoint, face: float, load: Load, rules: Rules) -> DogClutch:
    """The collar slides on the same spline as the drum's `socket`, whose mouth is at z = `face`."""
    spline = socket.spline
    # The hub's stub is solid, and its thickest piece.
    steel = material("alloy_steel").in_stock(spline.major)
    # A dog's inner face is flat, and must clear the shaft's end.
    bore = round_up((spline.major + 1.5) / math.cos(math.pi / (2 * DOGS)))
    pin, shaft = round_up(max(6, 0.1 * spline.major)), round_up(max(8, 0.13 * spline.major), 2)
    dowel = max(size for size in DOWEL_DIAMETERS if size <= 0.32 * shaft)
    length = round_up(max(least_spline_length(spline, load, steel, rules), 0.6 * spline.major, 2.6 * pin))
    height, plate = round_up(max(6, 0.14 * spline.major)), round_up(max(5, 0.15 * spline.major))

    def candidates() -> Iterator[DogClutch]:
        for outer in ladder(bore + 2 * max(7, 0.18 * spline.major), 3 * bore):
            clutch = DogClutch(
                start=face + plate,
                bore=bore,
                outer=outer,
                height=height,
                length=length,
                pin=pin,
                shaft=shaft,
                dowel=dowel,
                material=steel,
                checks=(),
            )
            mean, width = (clutch.dogs + bore) / 2, (clutch.dogs - bore) / 2
            force, thickness = (
                2000 * load.peak / (mean * DOGS * joints.SPLINE_SHARE),
                math.pi * mean / (2 * DOGS) - PLAY,
            )
            stress = shafts.von_mises(
                3 * force * height / (width * thickness**2), force / (width * thickness)
            )
            groove = fatigue.groove((outer - clutch.groove_diameter) / 2, steel, RELIEF_RADIUS)
            checks = (
                *flank_checks(
                    "clutch.dogs",
                    load,
                    steel,
                    rules,
                    mean=mean,
                    count=DOGS,
                    height=width,
                    length=height - PLAY,
                ),
                yielding(
                    "clutch.dogs.root",
                    "A dog's bending with shear",
                    "σ_b = 3·F·h/(b·t²); τ = F/(b·t); σ = √(σ_b² + 3·τ²)",
                    stress,
                    steel,
                    rules,
                    force=force,
                    height=height,
                    width=width,
                    thickness=thickness,
                ),
                *spline_checks("clutch.spline", spline, length, load, steel, rules),
                *shaft_checks(
                    "clutch.collar", clutch.groove_diameter, load, steel, rules, groove, bore=spline.major
                ),
            )
            yield replace(clutch, checks=checks)

    return first_passing(candidates(), "")
