"""The dog clutch between the wheel's shaft and the drum."""

import math
from dataclasses import replace

from winchcad.catalog.fasteners import DOWEL_DIAMETERS, Spline
from winchcad.catalog.materials import material
from winchcad.core.check import Checks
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

# Proportions over the spline's major diameter, all generic.
_DOG_HEIGHT, _DOG_WIDTH, _HUB_PLATE, _SHORTEST_COLLAR = 0.14, 0.18, 0.15, 0.6
_FORK_PIN, _FORK_SHAFT = 0.1, 0.13
_DOWEL = 0.32  # the most, over the fork's shaft; generic
_GROOVED_COLLAR = 2.6  # its least length, over the fork's pin; generic


def _checks(clutch: DogClutch, spline: Spline, load: Load, rules: Rules) -> Checks:
    steel, height, neck = clutch.material, clutch.dog_height, clutch.groove_diameter
    mean, width = (clutch.dog_diameter + clutch.bore) / 2, (clutch.dog_diameter - clutch.bore) / 2
    force = 2000 * load.peak / (mean * DOGS * joints.SPLINE_SHARE)
    thickness = math.pi * mean / (2 * DOGS) - PLAY
    groove = fatigue.groove((clutch.outer_diameter - neck) / 2, steel, RELIEF_RADIUS)
    return (
        *flank_checks("clutch.dogs", load, steel, rules, mean, DOGS, height=width, length=height - PLAY),
        yielding(
            "clutch.dogs.root",
            "A dog's bending with shear",
            "σ_b = 3·F·h/(b·t²); τ = F/(b·t); σ = √(σ_b² + 3·τ²)",
            shafts.von_mises(3 * force * height / (width * thickness**2), force / (width * thickness)),
            steel,
            rules,
            force=force,
            height=height,
            width=width,
            thickness=thickness,
        ),
        *spline_checks("clutch.spline", spline, clutch.collar_length, load, steel, rules),
        *shaft_checks("clutch.collar", neck, load, steel, rules, groove, bore=spline.major),
    )


def size_dog_clutch(socket: SplineJoint, face: float, load: Load, rules: Rules) -> DogClutch:
    """The collar slides on the same spline as the drum's `socket`, whose mouth is at z = `face`."""
    spline, major = socket.spline, socket.spline.major
    # The hub's stub is solid, and its thickest piece.
    steel = material("alloy_steel").in_stock(major)
    # A dog's inner face is flat, and must clear the shaft's end.
    bore = round_up((major + 1.5) / math.cos(math.pi / (2 * DOGS)))
    pin, shaft = round_up(max(6, _FORK_PIN * major)), round_up(max(8, _FORK_SHAFT * major), 2)
    needed = least_spline_length(spline, load, steel, rules)
    unrated = (
        DogClutch(
            start=face + round_up(max(5, _HUB_PLATE * major)),
            bore=bore,
            outer_diameter=outer,
            dog_height=round_up(max(6, _DOG_HEIGHT * major)),
            collar_length=round_up(max(needed, _SHORTEST_COLLAR * major, _GROOVED_COLLAR * pin)),
            pin_diameter=pin,
            shaft_diameter=shaft,
            dowel_diameter=max(size for size in DOWEL_DIAMETERS if size <= _DOWEL * shaft),
            material=steel,
        )
        for outer in ladder(bore + 2 * max(7, _DOG_WIDTH * major), 3 * bore)
    )
    return first_passing((replace(each, checks=_checks(each, spline, load, rules)) for each in unrated), "")
