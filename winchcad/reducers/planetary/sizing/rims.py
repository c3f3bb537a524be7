"""The rim behind a ring gear's teeth. A fixed ring has play in its housing, so nothing backs any ring."""

import math
from itertools import compress

from winchcad.catalog.materials import Material, weakest
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import ladder
from winchcad.core.rules import Rules
from winchcad.elements.shafts.strength import LESS_PEAK, yielding
from winchcad.formulas.involute import TANGENT
from winchcad.reducers.planetary.formulas import ring_rim
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.sizing.rating import MORE_TOOTH
from winchcad.reducers.planetary.sizing.steels import ring_steel
from winchcad.reducers.planetary.sizing.works import Works

_LEAST_RIM = 3  # mm; generic
_BENDING = "θ = π/z_p; M = F·r/2·(1/θ − 1/tan(θ)); σ = 6·M/(b·t²) + F/(2·tan(θ)·b·t)"
_HOLE_FLOOR = 0.3  # a clutch's holes are so much deeper than its pin goes
# Peaks in a root, from finite elements. The first is over ISO 6336's stress, which is for the other side of
# the tooth. The others are over the rim's: it bends less at the root beside a planet than right under it.
_PRESSED_SIDE, _BESIDE_PLANET, _BETWEEN_PLANETS = 1.1, 2.4, 2.7
_LOAD_FACTORS = "Kv", "KFbeta", "KFalpha"

ROOT = Criterion(
    "Stress in the ring's root as its rim bends, at peak load",
    "MPa",
    "ISO 6336's, and the rim's with a factor fitted to finite elements, against the static root strength",
    f"{_BENDING}; σ_k = {_PRESSED_SIDE}·σ_F + K_t·K_v·K_Fβ·K_Fα·σ ≤ σ_FG",
    LESS_PEAK,
)
FATIGUE = Criterion(
    "Safety of the ring's root against fatigue as its rim bends",
    "",
    "A thin ring under its planets. A root is pressed as a planet passes, and stretched a quarter of the way "
    "to the next. Mean stress after ISO 6336-3, annex B; notch factors fitted to finite elements",
    "θ = π/z_p; F_k = K_v·K_Fβ·K_Fα·F; F_h = F_k·(tan(α)·cos(θ/2) + sin(θ/2))/(2·sin(θ)); "
    "M_t = r·F_h − F_k·(r·tan(α)/θ + d/4)/2; "
    f"σ_t = {_BETWEEN_PLANETS}·(6·M_t/(b·t²) + F_h/(b·t)); "
    "M_c = F_k·tan(α)·r/2·(1/θ − 1/tan(θ)); "
    f"σ_c = {_PRESSED_SIDE}·σ_F + {_BESIDE_PLANET}·(6·M_c/(b·t²) + F_k·tan(α)/(2·tan(θ)·b·t)); "
    "S_F = σ_FG/max(σ_t + σ_c·(1 − k_m)/(1 + k_m), σ_F)",
    MORE_TOOTH,
)


def _section(works: Works, rim: float) -> dict[str, float]:
    """The rim's sizes. With a clutch's holes it is rated as a thinner one, of the same bending strength."""
    gears, left = works.gears, rim
    if clutch := works.clutch:
        holed = clutch.pin_diameter / works.ring_length
        left = math.sqrt((1 - holed) * rim**2 + holed * (rim - clutch.depth - _HOLE_FLOOR) ** 2)
    radius = (gears.ring.root_diameter + rim) / 2
    return {"planets": gears.planets, "radius": radius, "width": gears.face_width, "rim": left}


def _under_planet(push: float, section: dict[str, float]) -> float:
    return ring_rim.stress_under_planet(
        push, int(section["planets"]), section["radius"], section["width"], section["rim"]
    )


def _at_peak(works: Works, section: dict[str, float], steel: Material, rules: Rules) -> tuple[Check, Check]:
    gears, tooth = works.gears, works.ratings["ring", "peak_root"].inputs
    share = planetary.load_share(gears.planets) / gears.planets
    push = TANGENT * 2000 * works.load_on("ring").peak / gears.ring.reference_diameter * share
    stress, factors = _under_planet(push, section), {name: tooth[name] for name in _LOAD_FACTORS}
    title = "Rim's bending between the planets"
    return (
        yielding(f"{works.id}.ring.rim", title, _BENDING, stress, steel, rules, force=push, **section),
        ROOT.at_most(
            f"{works.id}.ring.rim.notch",
            _PRESSED_SIDE * tooth["stress"] + _BESIDE_PLANET * math.prod(factors.values()) * stress,
            tooth["strength"],
            force=push,
            **section,
            **factors,
            concentration=_BESIDE_PLANET,
            root_stress=tooth["stress"],
            root_strength=tooth["strength"],
        ),
    )


def root_swing(
    force: float, root_stress: float, diameter: float, section: dict[str, float]
) -> tuple[float, float]:
    """The most tension and compression in one root as the planets pass. `diameter` is the reference one."""
    planets, radius, width, rim = int(section["planets"]), section["radius"], section["width"], section["rim"]
    hoop, moment = ring_rim.section_loads(force, planets, radius, diameter / 2, math.pi / planets / 2)
    return (
        _BETWEEN_PLANETS * (6 * moment / (width * rim**2) + hoop / (width * rim)),
        _PRESSED_SIDE * root_stress + _BESIDE_PLANET * _under_planet(TANGENT * force, section),
    )


def _fatigue(works: Works, section: dict[str, float], rules: Rules) -> Check:
    tooth, diameter = works.ratings["ring", "root"].inputs, works.gears.ring.reference_diameter
    factors = {name: tooth[name] for name in _LOAD_FACTORS}
    swing = root_swing(tooth["force"] * math.prod(factors.values()), tooth["stress"], diameter, section)
    return FATIGUE.at_least(
        f"{works.id}.ring.rim.fatigue",
        tooth["strength"] / max(ring_rim.pulsating_stress(*swing), tooth["stress"]),
        rules.root_safety,
        force=tooth["force"],
        **section,
        **factors,
        diameter=diameter,
        pressure_angle=20,
        mean_stress_sensitivity=ring_rim.MEAN_STRESS_SENSITIVITY,
        root_stress=tooth["stress"],
        root_strength=tooth["strength"],
    )


def rated_rim(works: Works, thickness: float, rules: Rules) -> tuple[Material, Checks]:
    """The steel that so thick a ring has, and its checks."""
    ring, section = works.gears.ring, _section(works, thickness)
    wall = thickness + (ring.root_diameter - ring.tip) / 2
    # A turning ring reaches on over its hub, so only its wall limits its section.
    steel = ring_steel(wall if works.gears.carrier_held else min(wall, works.ring_length))
    if works.clutch:
        steel = weakest(steel, ring_steel(works.gears.face_width))  # with which its holes were rated
    bending, root = _at_peak(works, section, steel, rules)
    checks = root, _fatigue(works, section, rules)
    return steel, (bending, *checks) if works.gears.carrier_held else checks


def least_rim(works: Works, rules: Rules) -> float:
    # ISO 6336's full rim is kept under a clutch's holes.
    holes = works.clutch.depth + _HOLE_FLOOR if works.clutch else 0
    least = max(ring_rim.FULL_RIM * works.gears.ring.module, _LEAST_RIM) + holes
    rims = least, *ladder(least, 6 * least, 0.5)
    # No rim mends a tooth that is too weak by itself, so it is sized without the checks that none passes.
    mendable = [check.ok for check in rated_rim(works, rims[-1], rules)[1]]
    return next(
        rim for rim in rims if all(check.ok for check in compress(rated_rim(works, rim, rules)[1], mendable))
    )
