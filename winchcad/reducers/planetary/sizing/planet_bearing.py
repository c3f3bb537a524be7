"""A planet's needle cages and the pin that they run on."""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from winchcad.catalog.bearings import Bearing, Bushing, needle_cages
from winchcad.core.check import Check
from winchcad.core.choose import round_up
from winchcad.core.rules import Rules
from winchcad.elements.records import END_FLOAT
from winchcad.elements.shafts.strength import LIFE, SPEED, STATIC, bushing_checks, yielding
from winchcad.formulas import bearings, shafts
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.record import LEAST_SPACER, PLANET_WASHER, PlanetBearing
from winchcad.reducers.planetary.sizing.steels import gear_steel

_MOST_CAGES = 4  # side by side in a planet; generic
_USUAL_CHEEK, _THINNEST_CHEEK = 0.8, 6  # over the pin and in mm, while the carrier is not sized; generic
_BUSHING_WALL = 0.1  # of its outside; generic


@dataclass(frozen=True, kw_only=True)
class PinLoad:
    force: float
    peak: float
    speed: float  # of the planet on its pin
    idle_speed: float
    hours: float


class Cages(NamedTuple):
    option: int  # the row of `_options`
    length: float  # of the planet
    excess: float  # the worst load over its limit; 1 if none is over


@cache
def _options() -> tuple[list[Bearing], dict[str, Real]]:
    """Every cage in every count, and their figures as columns."""
    cages = [cage for cage in needle_cages() for _ in range(_MOST_CAGES)]
    table: dict[str, Real] = {
        name: np.array([getattr(cage, name) for cage in cages])
        for name in ("bore", "outer", "width", "dynamic", "static", "speed")
    }
    table["count"] = np.tile(np.arange(1, _MOST_CAGES + 1), len(needle_cages()))
    table["yield"] = np.array([gear_steel(cage.bore).yield_strength for cage in cages])
    return cages, table


def gap_for(length: Real) -> Real:
    """Between a carrier's cheeks."""
    return length + 2 * (PLANET_WASHER + END_FLOAT)


def pin_stress(pin: float, length: float, cheek: Real, peak: float) -> Real:
    """Bending is greatest at the middle and shear at the cheeks."""
    moment = shafts.pin_moment(peak, gap_for(length), cheek)
    shear = shafts.von_mises(0, 4 / 3 * peak / 2 / shafts.area(pin))
    return np.maximum(shafts.bending_stress(moment, pin), shear)


def pin_check(id: str, pin: float, length: float, cheek: float, peak: float, rules: Rules) -> Check:
    title = "Planet pin's bending or shear"
    formula = "σ_b = 32·F·(l/8 + c/4)/(π·d³); τ = 4/3·2·F/(π·d²); σ = max(σ_b, √3·τ)"
    stress = pin_stress(pin, length, cheek, peak)
    inputs = {"force": peak, "diameter": pin, "gap": gap_for(length), "cheek": cheek}
    return yielding(f"{id}.pin", title, formula, stress, gear_steel(pin), rules, **inputs)


def best_cages(room: float, width: float, load: PinLoad, rules: Rules) -> Cages | None:
    """Those that make the shortest planet, or else the least overloaded. None if no cage fits its `room`."""
    table = _options()[1]
    stack = table["width"] * table["count"] + 2 * END_FLOAT
    length = np.maximum(np.ceil(2 * stack) / 2, width)
    # One cage must fill its planet; more are spread out by spacers.
    fits = (table["outer"] <= room) & ((table["count"] > 1) | (length <= stack + LEAST_SPACER))
    if not fits.any():
        return None
    needed = load.force * (60 * load.speed * load.hours / 1e6) ** 0.3  # ISO 281's life, solved for C
    cheek = np.maximum(_USUAL_CHEEK * table["bore"], _THINNEST_CHEEK)
    moment = load.peak * (gap_for(length) / 8 + cheek / 4)
    excess = np.maximum.reduce(
        (
            needed / (table["dynamic"] * table["count"] ** (7 / 9)),
            load.peak * rules.bearing_static_safety / (table["static"] * table["count"]),
            moment / (np.pi / 32 * table["bore"] ** 3) * rules.static_safety / table["yield"],
            load.idle_speed / table["speed"],
            np.ones_like(length),
        )
    )
    cost = 1e4 * np.log(excess) + length + table["count"] + 0.1 * table["bore"]
    index = int(np.argmin(np.where(fits, cost, np.inf)))
    return Cages(option=index, length=float(length[index]), excess=float(excess[index]))


def size_planet_bearing(id: str, room: float, width: float, load: PinLoad, rules: Rules) -> PlanetBearing:
    """`room` is the largest bore that the planet can have."""
    best = best_cages(room, width, load, rules)
    if best is None:
        outer = math.floor(2 * room) / 2
        bushing = Bushing(bore=outer - 2 * round_up(_BUSHING_WALL * outer, 0.5), outer=outer, width=width)
        checks = bushing_checks(f"{id}.bushing", bushing, load.force, load.peak, load.speed, rules)
        return PlanetBearing(bearing=bushing, count=1, planet_length=width, checks=checks)
    cages, table = _options()
    cage, count = cages[best.option], int(table["count"][best.option])
    rating, static = bearings.row_rating(cage.dynamic, count), count * cage.static
    life = bearings.rating_life(rating, load.force, load.speed, rollers=True)
    id, running = f"{id}.needles", {"force": load.force, "speed": load.speed}
    checks = (
        LIFE.at_least(f"{id}.life", life, load.hours, rating=rating, **running, exponent=10 / 3),
        STATIC.at_least(
            f"{id}.static", static / load.peak, rules.bearing_static_safety, rating=static, force=load.peak
        ),
        SPEED.at_most(f"{id}.speed", load.idle_speed, cage.speed, share=1, top_speed=cage.speed),
    )
    return PlanetBearing(bearing=cage, count=count, planet_length=best.length, checks=checks)
