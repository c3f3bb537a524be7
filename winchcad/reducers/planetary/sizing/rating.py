"""Pitting and root safety of both meshes after ISO 6336, for one stage or a table of them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from winchcad.core.check import Checks, Criterion
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.formulas import gear_contact, gear_load, gear_root, involute
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.sizing.steels import GEAR_STEEL, RING_STEEL
from winchcad.reducers.planetary.sizing.tooth_sets import FINISHES, LEAST_CONTACT_RATIO, ToothSets

VISCOSITY = 220  # the oil's ISO VG; generic
MORE_TOOTH = "Take a larger module or face width, more planets, or less load or life."
_STEELS = {"sun": GEAR_STEEL, "planet": GEAR_STEEL, "ring": RING_STEEL}
_TOOTH_HEIGHT = involute.ADDENDUM + involute.DEDENDUM  # modules

_FORCE = "F = 2·K_A·K_γ·T/(z_p·d_s)"
_FACTORS = "The K, Y and Z factors and the strength for this life come from the standard's own procedures."
PITTING = Criterion(
    "Safety against pitting",
    "",
    "ISO 6336-2, method B",
    f"{_FORCE}; σ_H0 = Z_H·Z_E·Z_ε·√(F/b·(1/d_1 + 1/d_2)); σ_H = Z_B·σ_H0·√(K_v·K_Hβ·K_Hα); S_H = σ_HG/σ_H",
    MORE_TOOTH,
    procedure=_FACTORS,
    senses=(("stress", "contact_stress"), ("strength", "contact_strength")),
)
ROOT = replace(
    PITTING,
    title="Safety against root fatigue",
    method="ISO 6336-3, method B",
    formula=f"{_FORCE}; σ_F0 = F/(b·m)·Y_F·Y_S·Y_B; σ_F = σ_F0·K_v·K_Fβ·K_Fα; S_F = σ_FG/σ_F",
    senses=(("stress", "root_stress"), ("strength", "root_strength")),
)
PEAK_PITTING = replace(PITTING, title="Flank's safety at peak load", method="ISO 6336-2, static")
PEAK_ROOT = replace(ROOT, title="Root's safety at peak load", method="ISO 6336-3, static")
CONTACT = Criterion(
    "Contact ratio of the poorer mesh",
    "",
    "ISO 21771",
    "ε = min(ε_sun, ε_ring)",
    "Take more teeth or less shift.",
    False,
    procedure="Each is the path of contact between the tip circles, less any undercut, over the base pitch.",
)
INTERFERENCE = Criterion(
    "Least margin against interference in the ring",
    "mm",
    "ISO 21771: involute, fillet, tip and root",
    "j",
    "Take more teeth or another shift.",
    False,
    procedure="The least of several geometric margins, each worked out from the teeth's profiles.",
)
_CRITERIA = {"pitting": PITTING, "root": ROOT, "peak_pitting": PEAK_PITTING, "peak_root": PEAK_ROOT}


def sun_duty(sets: ToothSets, output: Load, efficiency: float, *, carrier_held: bool) -> Load:
    """The load on a stage's sun, with its speed as seen from the carrier. A table of sets gives arrays."""
    ratio = sets.ratio(carrier_held=carrier_held)
    gain, speed = ratio * efficiency, output.speed * (ratio if carrier_held else ratio - 1)
    return Load(torque=output.torque / gain, peak=output.peak / gain, speed=speed, hours=output.hours)


def sun_rim_factor(sets: ToothSets, module: Real, bore: float) -> Real:
    return gear_root.external_rim_factor((sets.sun_root * module - bore) / 2, _TOOTH_HEIGHT * module)


@dataclass(frozen=True, kw_only=True)
class Rating:
    stress: Real
    strength: Real
    least_safety: float
    factors: dict[str, Real]  # that explain a single stage's figures; a table has none

    @property
    def inputs(self) -> dict[str, float]:
        """What the check of a single stage shows."""
        figures = {"stress": self.stress, "strength": self.strength, **self.factors}
        return {name: float(value) for name, value in figures.items()}


Ratings = dict[tuple[str, str], Rating]  # by gear and criterion, such as ("ring", "peak_root")


class _Tooth(NamedTuple):
    """What a gear's own geometry adds to the stresses of one mesh."""

    form: gear_root.RootForm
    single_contact: Real = 1  # Z_B
    rim: Real = 1  # Y_B


def _teeth(sets: ToothSets, mate: str, module: Real, backlash: Real, sun_bore: float) -> dict[str, _Tooth]:
    """Of the planet and of its `mate`, which is "sun" or "ring"."""
    single_contact = gear_contact.single_contact_factor
    if mate == "ring":
        tip, planet_tip, contact = sets.ring_tip, sets.planet_tip, sets.inner_contact
        single = single_contact(1, sets.planet, sets.ring, planet_tip, sets.inner_angle, internal=True)
        form = gear_root.internal_root_form(
            module, sets.ring, sets.ring_shift, module * tip, contact, backlash
        )
        other = _Tooth(form)
    else:
        (tip, planet_tip), contact = sets.active_tips, sets.outer_contact
        single = single_contact(1, sets.planet, sets.sun, planet_tip, sets.outer_angle)
        form = gear_root.external_root_form(module, sets.sun, sets.sun_shift, module * tip, contact, backlash)
        own = single_contact(1, sets.sun, sets.planet, tip, sets.outer_angle)
        other = _Tooth(form, own, sun_rim_factor(sets, module, sun_bore))
    form = gear_root.external_root_form(
        module, sets.planet, sets.planet_shift, module * planet_tip, contact, backlash
    )
    return {"planet": _Tooth(form, single), mate: other}


def _sun_twist(planets: Real, diameter: Real, bore: float, width: Real) -> Real:
    """ISO 6336-1's f_sh for each N/mm, from the sun's torsion alone: all its planets twist its face."""
    return 0.016 * planets * (width / diameter) ** 2 / (1 - (bore / diameter) ** 4)


def _cycles(sets: ToothSets, duty: Load) -> dict[str, Real]:
    """How often a flank of each gear is loaded. Those of sun and ring meet every planet."""
    passing = 60 * duty.hours * duty.speed * sets.sun  # teeth through one mesh
    sun, planet, ring = passing / sets.sun, passing / sets.planet, passing / sets.ring
    return {"sun": sun * sets.planets, "planet": planet, "ring": ring * sets.planets}


def _strengths(
    gear: str, form: gear_root.RootForm, module: Real, film: Real, cycles: Real | None
) -> tuple[Real, Real]:
    """Of the flank and the root, for so many `cycles`, or else under one peak."""
    steel, roughness = _STEELS[gear], FINISHES[gear].root_depth
    if cycles is None:
        return gear_contact.static_contact_stress(steel), gear_root.static_root_stress(steel, form)
    root = gear_root.permissible_root_stress(
        steel, cycles, module, form, roughness, both_ways=gear == "planet"
    )
    return gear_contact.permissible_contact_stress(steel, cycles, film), root


def rate(
    sets: ToothSets, module: Real, width: Real, backlash: Real, sun_bore: float, duty: Load, rules: Rules
) -> Ratings:
    """Each gear's flank and root, at rated and at peak load. `duty` is what `sun_duty` gives."""
    speed, diameter = gear_contact.pitch_line_speed(duty.speed, module, sets.sun), module * sets.sun
    cycles = _cycles(sets, duty)
    ratings: Ratings = {}
    for mate, internal, teeth, shift, angle, contact in (
        ("sun", False, sets.sun, sets.sun_shift, sets.outer_angle, sets.outer_contact),
        ("ring", True, sets.ring, sets.ring_shift, sets.inner_angle, sets.inner_contact),
    ):
        gears, finishes = _teeth(sets, mate, module, backlash, sun_bore), (FINISHES["planet"], FINISHES[mate])
        radius = gear_contact.relative_radius(module, sets.planet, teeth, angle, internal)
        roughness = sum(finish.flank_depth for finish in finishes) / 2
        film = gear_contact.film_factor(VISCOSITY, speed, roughness, radius, _STEELS[mate].contact_limit)
        slopes = [
            gear_load.helix_slope_tolerance(module * count, width, finish.accuracy)
            for count, finish in zip((sets.planet, teeth), finishes, strict=True)
        ]
        twist = 0 if internal else _sun_twist(sets.planets, diameter, sun_bore, width)
        for prefix, torque, factor in (("", duty.torque, rules.application_factor), ("peak_", duty.peak, 1)):
            force = gear_contact.tangential_force(torque * factor * sets.torque_share, module, sets.sun)
            load = gear_load.load_factors(
                line_load=force / width,
                speed=speed,
                module=module,
                width=width,
                teeth=(sets.planet, teeth),
                shifts=(sets.planet_shift, shift),
                steels=(GEAR_STEEL, _STEELS[mate]),
                contact_ratio=contact,
                misalignment=gear_load.initial_misalignment(twist * force / width, *slopes),
                internal=internal,
                quality=max(finish.accuracy for finish in finishes),
            )
            nominal = gear_contact.nominal_contact_stress(
                force, module, sets.planet, teeth, width, angle, contact, internal=internal
            )
            for gear, (form, single, rim) in gears.items():
                pressure = nominal * single * np.sqrt(load.contact)
                bending = gear_root.nominal_root_stress(force, module, width, form, rim) * load.root
                life = None if prefix else cycles[gear]
                flank_limit, root_limit = _strengths(gear, form, module, film, life)
                flank: dict[str, Real] = {}
                root: dict[str, Real] = {}
                # A search rates whole tables, and has no use for what only explains a figure.
                if np.ndim(bending) == 0:
                    common = {"force": force, "Kv": load.dynamic, **({} if prefix else {"cycles": life})}
                    stage = {"torque": torque, "KA": factor, "Kgamma": sets.torque_share * sets.planets}
                    stage |= {"planets": sets.planets, "sun_diameter": diameter, "width": width}
                    flank = {
                        **common,
                        "KHbeta": load.contact_face,
                        "KHalpha": load.contact_transverse,
                        "ZB": single,
                        **stage,
                        "ZH": gear_contact.zone_factor(angle),
                        "ZE": gear_contact.STEEL_ELASTICITY_FACTOR,
                        "Zepsilon": gear_contact.contact_ratio_factor(contact),
                        "planet_diameter": module * sets.planet,
                        "mate_diameter": module * (-teeth if internal else teeth),
                        "material_limit": _STEELS[gear].contact_limit,
                    }
                    root = {**common, "KFbeta": load.root_face, "KFalpha": load.root_transverse}
                    root |= {"YF": form.form_factor, "YS": form.stress_factor, "YB": rim}
                    root |= {**stage, "module": module, "material_limit": _STEELS[gear].root_limit}
                for kind, stress, strength, safety, factors in (
                    (f"{prefix}pitting", pressure, flank_limit, rules.pitting_safety, flank),
                    (f"{prefix}root", bending, root_limit, rules.root_safety, root),
                ):
                    rating = Rating(stress=stress, strength=strength, least_safety=safety, factors=factors)
                    ratings[gear, kind] = _worse(ratings.get((gear, kind)), rating)
    return ratings


def _worse(first: Rating | None, second: Rating) -> Rating:
    """A planet is rated in both of its meshes, and has the worse of the two."""
    if first is None:
        return second
    keep = (first.stress / first.strength >= second.stress / second.strength) | np.isnan(first.stress)
    factors = {name: np.where(keep, value, second.factors[name]) for name, value in first.factors.items()}
    stress = np.where(keep, first.stress, second.stress)
    strength = np.where(keep, first.strength, second.strength)
    return replace(first, stress=stress, strength=strength, factors=factors)


def utilisation(ratings: Ratings) -> Real:
    """The greatest share of a strength that is used; infinite where the method does not apply."""
    shares = (each.stress * each.least_safety / each.strength for each in ratings.values())
    return np.nan_to_num(np.max(np.broadcast_arrays(*shares), axis=0), nan=np.inf, posinf=np.inf)


def gear_checks(id: str, row: ToothSets, module: float, ratings: Ratings) -> Checks:
    checks = (
        _CRITERIA[kind].at_least(
            f"{id}.{gear}.{kind}", each.strength / each.stress, each.least_safety, **each.inputs
        )
        for gear in ("sun", "planet", "ring")
        for (rated, kind), each in ratings.items()
        if rated == gear
    )
    outer, inner = float(row.outer_contact), float(row.inner_contact)
    contacts = {"sun_contact": outer, "ring_contact": inner}
    return (
        CONTACT.at_least(f"{id}.contact_ratio", min(outer, inner), LEAST_CONTACT_RATIO, **contacts),
        INTERFERENCE.at_least(f"{id}.interference", module * row.interference, 0),
        *checks,
    )
