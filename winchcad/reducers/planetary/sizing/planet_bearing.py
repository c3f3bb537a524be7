"""A planet's needle cages and the pin that they run on."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from winchcad.catalog.bearings import Bearing, Bushing, needle_cages
from winchcad.core.check import Check
from winchcad.core.choose import round_up
from winchcad.core.rules import Rules
from winchcad.elements.records import END_FLOAT
from winchcad.elements.shafts.strength import LIFE, SPEED, STATIC, bushing_checks, yielding
from winchcad.formulas import bearings, shafts
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.record import PLANET_WASHER, PlanetBearing
from winchcad.reducers.planetary.sizing.steels import gear_steel

_MOST_CAGES = 4


@dataclass(frozen=True, kw_only=True)
class PinLoad:
    force: float
    peak: float
    speed: float  # of the planet on its pin
    idle_speed: float
    hours: float


@cache
def _options() -> tuple[list[Bearing], dict[str, Real]]:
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
    return yielding(
        f"{id}.pin",
        "Planet pin's bending or shear",
        "σ_b = 32·F·(l/8 + c/4)/(π·d³); τ = 4/3·2·F/(π·d²); σ = max(σ_b, √3·τ)",
        pin_stress(pin, length, cheek, peak),
        gear_steel(pin),
        rules,
        force=peak,
        diameter=pin,
        gap=gap_for(length),
        cheek=cheek,
    )


def best_cages(room: float, width: float, load: PinLoad, rules: Rules) -> tuple[int, float, float] | None:
    """The option that makes the shortest planet: its index, that length, and its overload (1 if none)."""
    table = _options()[1]
    stack = table["width"] * table["count"] + 2 * END_FLOAT
    length = np.maximum(np.ceil(2 * stack) / 2, width)
    # One cage must fill its planet; more are spread out by spacers.
    fits = (table["outer"] <= room) & ((table["count"] > 1) | (length <= stack + 1.2))
    if not fits.any():
        return None
    needed = load.force * (60 * load.speed * load.hours / 1e6) ** 0.3
    # The cheeks are not known yet; they are seldom as thick as the pin.
    moment = load.peak * (gap_for(length) / 8 + np.maximum(0.8 * table["bore"], 6) / 4)
    excess = np.maximum.reduce(
        (
            needed / (table["dynamic"] * table["count"] ** (7 / 9)),
            load.peak * rules.bearing_static_safety / (table["static"] * table["count"]),
            moment / (np.pi / 32 * table["bore"] ** 3) * rules.static_safety / table["yield"],
            load.idle_speed / table["speed"],
            np.ones_like(length),
        )
    )
    index = int(
        np.argmin(
            np.where(fits, 1e4 * np.log(excess) + length + table["count"] + 0.1 * table["bore"], np.inf)
        )
    )
    return index, float(length[index]), float(excess[index])


def size_planet_bearing(id: str, room: float, width: float, load: PinLoad, rules: Rules) -> PlanetBearing:
    """`room` is the largest bore that the planet can have."""
    best = best_cages(room, width, load, rules)
    if best is None:
        outer = math.floor(2 * room) / 2
        bushing = Bushing(bore=outer - 2 * round_up(0.1 * outer, 0.5), outer=outer, width=width)
        return PlanetBearing(
            bearing=bushing,
            count=1,
            length=width,
            checks=bushing_checks(f"{id}.bushing", bushing, load.force, load.peak, load.speed, rules),
        )
    cages, table = _options()
    cage, count = cages[best[0]], int(table["count"][best[0]])
    rating = bearings.row_rating(cage.dynamic, count)
    life = bearings.rating_life(rating, load.force, load.speed, rollers=True)
    checks = (
        LIFE.at_least(
            f"{id}.needles.life",
            life,
            load.hours,
            rating=rating,
            force=load.force,
            speed=load.speed,
            exponent=10 / 3,
        ),
        STATIC.at_least(
            f"{id}.needles.static",
            count * cage.static / load.peak,
            rules.bearing_static_safety,
            rating=count * cage.static,
            force=load.peak,
        ),
        SPEED.at_most(f"{id}.needles.speed", load.idle_speed, cage.speed, share=1, top_speed=cage.speed),
    )
    return PlanetBearing(bearing=cage, count=count, length=best[1], checks=checks)
