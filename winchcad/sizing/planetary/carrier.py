"""A carrier's cheeks and posts."""

import math
from collections.abc import Iterator

from winchcad.catalog.fasteners import DOWEL_DIAMETERS
from winchcad.catalog.materials import material
from winchcad.design.planetary import WASHER, Carrier, Gears, PlanetBearing
from winchcad.formulas import shafts
from winchcad.sizing.choose import first_passing, ladder, round_up
from winchcad.sizing.planetary.planet_bearing import gap_for, pin_check
from winchcad.sizing.rules import Rules
from winchcad.sizing.strength import yielding

STEEL = material("alloy_steel")


def dowel_for(pin: float) -> float:
    return next((size for size in DOWEL_DIAMETERS if size >= 0.15 * pin), DOWEL_DIAMETERS[-1])


def post_height(diameter: float, window: float, planets: int) -> float:
    """From the rim to the point where two windows meet."""
    return diameter / 2 - window / 2 / math.sin(math.pi / planets)


def post_width(diameter: float, window: float, planets: int) -> float:
    """The chord of a post at the rim."""
    return diameter * math.sin(math.pi / planets - math.asin(window / diameter))


def window_for(diameter: float, planet_tip: float, planets: int, share: float) -> float:
    """The window that leaves posts `share` of the radius high, or the least that a planet passes."""
    return round_up(max(planet_tip + 1, diameter * (1 - share) * math.sin(math.pi / planets)), 0.5)


def size_carrier(
    id: str,
    gears: Gears,
    bearing: PlanetBearing,
    force: float,
    least_cheek: float,
    least_length: float,
    rules: Rules,
) -> Carrier:
    """`force` is the peak on one pin; `least_cheek` is what the driving cheek's own joint needs."""
    pin, gap, count = bearing.bearing.bore, gap_for(bearing.length), gears.planets
    diameter = math.floor(2 * (gears.ring.tip - 1.5)) / 2
    free_bore = round_up(gears.sun.tip + 1 + 2 * min(WASHER, 0.75 * gears.sun.module), 0.5)
    dowel = dowel_for(pin)
    # The free cheek hands half of each pin's force to a post, which is built in at both ends.
    moment = force / 2 * gap / 2

    def candidates() -> Iterator[Carrier]:
        for cheek in ladder(
            max(dowel + 2.5, 0.04 * diameter, (least_length - gap) / 2), max(diameter / 3, 8), 0.5
        ):
            for share in (0.16, 0.2, 0.25, 0.3, 0.4, 0.5):
                window = window_for(diameter, gears.planet.tip, count, share)
                height, width = post_height(diameter, window, count), post_width(diameter, window, count)
                # Taken as the triangle inside the wedge.
                post = shafts.von_mises(moment / (height * width**2 / 24), force / (height * width))
                ring = (diameter - free_bore) / 2
                checks = (
                    yielding(f"{id}.carrier.post", "Post's bending with shear", "σ = √((F·l/4/W)² + 3·(F/2A)²)", post, STEEL, rules,
                             force=force, gap=gap, height=height, width=width),
                    yielding(f"{id}.carrier.cheek", "Cheek's bending beside a post", "σ = (F·l/8)/(w·c²/6)",
                             3 * moment / (ring * cheek**2), STEEL, rules, force=force, width=ring, cheek=cheek),
                    yielding(f"{id}.carrier.pin_seat", "Pressure in a pin's seat", "p = F/(2·d·(c − dowel))",
                             force / (2 * pin * (cheek - dowel)), STEEL, rules, force=force, pin=pin, cheek=cheek),
                    pin_check(id, pin, bearing.length, cheek, force, rules),
                )  # fmt: skip
                yield Carrier(
                    count,
                    gears.distance,
                    diameter,
                    pin,
                    max(cheek, round_up(least_cheek, 0.5)),
                    gap,
                    cheek,
                    window,
                    free_bore,
                    dowel,
                    checks,
                )

    return first_passing(candidates(), "")
