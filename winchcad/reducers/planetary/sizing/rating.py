"""Pitting and root safety of both meshes after ISO 6336, for one stage or a table of them."""

from dataclasses import dataclass

import numpy as np

from winchcad.core.check import Checks, Criterion
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.formulas import gear_contact, gear_load, gear_root
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.sizing.steels import GEAR_STEEL, RING_STEEL
from winchcad.reducers.planetary.sizing.tooth_sets import FINISHES, LEAST_CONTACT_RATIO, ToothSets

VISCOSITY = 220  # ISO VG
_WIDER = "Take a larger module or face width, more planets, or less load or life."

_FORCE = "F = 2·K_A·K_γ·T/(z_p·d_s)"
_FLANK = (
    f"{_FORCE}; σ_H0 = Z_H·Z_E·Z_ε·√(F/b·(1/d_1 + 1/d_2)); σ_H = Z_B·σ_H0·√(K_v·K_Hβ·K_Hα); S_H = σ_HG/σ_H"
)
_ROOT = f"{_FORCE}; σ_F0 = F/(b·m)·Y_F·Y_S·Y_B; σ_F = σ_F0·K_v·K_Fβ·K_Fα; S_F = σ_FG/σ_F"
_FLANK_SENSES = (("stress", "contact_stress"), ("strength", "contact_strength"))
_ROOT_SENSES = (("stress", "root_stress"), ("strength", "root_strength"))
_FACTORS = "The K, Y and Z factors and the strength for this life come from the standard's own procedures."

PITTING = Criterion(
    "Safety against pitting",
    "",
    "ISO 6336-2, method B",
    _FLANK,
    _WIDER,
    procedure=_FACTORS,
    senses=_FLANK_SENSES,
)
ROOT = Criterion(
    "Safety against root fatigue",
    "",
    "ISO 6336-3, method B",
    _ROOT,
    _WIDER,
    procedure=_FACTORS,
    senses=_ROOT_SENSES,
)
PEAK_PITTING = Criterion(
    "Flank's safety at peak load",
    "",
    "ISO 6336-2, static",
    _FLANK,
    _WIDER,
    procedure=_FACTORS,
    senses=_FLANK_SENSES,
)
PEAK_ROOT = Criterion(
    "Root's safety at peak load",
    "",
    "ISO 6336-3, static",
    _ROOT,
    _WIDER,
    procedure=_FACTORS,
    senses=_ROOT_SENSES,
)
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


@dataclass(frozen=True, kw_only=True)
class Duty:
    """On a stage's sun, as its carrier sees it. Floats or arrays."""

    torque: Real
    peak: Real
    speed: Real
    hours: float


def sun_duty(sets: ToothSets, output: Load, efficiency: float, *, carrier_held: bool) -> Duty:
    ratio = sets.ratio(carrier_held=carrier_held)
    gain = ratio * efficiency
    return Duty(
        torque=output.torque / gain,
        peak=output.peak / gain,
        speed=output.speed * (ratio - (not carrier_held)),
        hours=output.hours,
    )


def sun_rim_factor(sets: ToothSets, module: Real, bore: float) -> Real:
    return gear_root.external_rim_factor((sets.sun_root * module - bore) / 2, 2.25 * module)


@dataclass(frozen=True, kw_only=True)
class Rating:
    stress: Real
    strength: Real
    least_safety: float
    factors: dict[str, Real]

    @property
    def inputs(self) -> dict[str, float]:
        """Of a single row's check."""
        figures = {"stress": self.stress, "strength": self.strength, **self.factors}
        return {name: float(value) for name, value in figures.items()}


Ratings = dict[tuple[str, str], Rating]  # by gear and criterion, such as ("ring", "peak_root")


def rate(
    sets: ToothSets, module: Real, width: Real, backlash: Real, sun_bore: float, duty: Duty, rules: Rules
) -> Ratings:
    """A planet has the worse of its two meshes."""
    speed = gear_contact.pitch_line_speed(duty.speed, module, sets.sun)
    turns = 60 * duty.hours * duty.speed * sets.sun
    cycles = {
        "sun": turns / sets.sun * sets.planets,
        "planet": turns / sets.planet,
        "ring": turns / sets.ring * sets.planets,
    }
    diameter = module * sets.sun
    ratings: Ratings = {}
    for mate, internal in (("sun", False), ("ring", True)):
        teeth, shift = (sets.ring, sets.ring_shift) if internal else (sets.sun, sets.sun_shift)
        tip, planet_tip = (sets.ring_tip, sets.planet_tip) if internal else sets.active_tips
        finishes = FINISHES["planet"], FINISHES[mate]
        angle, contact = (
            (sets.inner_angle, sets.inner_contact) if internal else (sets.outer_angle, sets.outer_contact)
        )
        steels = {"planet": GEAR_STEEL, mate: RING_STEEL if internal else GEAR_STEEL}
        root_form = gear_root.internal_root_form if internal else gear_root.external_root_form
        forms = {
            "planet": gear_root.external_root_form(
                module, sets.planet, sets.planet_shift, module * planet_tip, contact, backlash
            ),
            mate: root_form(module, teeth, shift, module * tip, contact, backlash),
        }
        rims = {"planet": 1, mate: 1 if internal else sun_rim_factor(sets, module, sun_bore)}
        single = {
            "planet": gear_contact.single_contact_factor(1, sets.planet, teeth, planet_tip, angle, internal),
            mate: 1 if internal else gear_contact.single_contact_factor(1, teeth, sets.planet, tip, angle),
        }
        radius = gear_contact.relative_radius(module, sets.planet, teeth, angle, internal)
        roughness = sum(finish.flank_depth for finish in finishes) / 2
        film = gear_contact.film_factor(VISCOSITY, speed, roughness, radius, steels[mate].contact_limit)
        slopes = [
            gear_load.helix_slope_tolerance(module * count, width, finish.accuracy)
            for count, finish in zip((sets.planet, teeth), finishes, strict=True)
        ]
        # The sun twists along its face under all its planets: ISO 6336-1's fsh, from torsion alone.
        twist = (
            0
            if internal
            else 0.016 * sets.planets * (width / diameter) ** 2 / (1 - (sun_bore / diameter) ** 4)
        )
        for prefix, torque in (("", duty.torque * rules.application_factor), ("peak_", duty.peak)):
            force = gear_contact.tangential_force(torque * sets.share, module, sets.sun)
            load = gear_load.load_factors(
                line_load=force / width,
                speed=speed,
                module=module,
                width=width,
                teeth=(sets.planet, teeth),
                shifts=(sets.planet_shift, shift),
                steels=(GEAR_STEEL, steels[mate]),
                contact_ratio=contact,
                misalignment=gear_load.initial_misalignment(twist * force / width, *slopes),
                internal=internal,
                quality=max(finish.accuracy for finish in finishes),
            )
            nominal = gear_contact.nominal_contact_stress(
                force, module, sets.planet, teeth, width, angle, contact, internal
            )
            for gear, steel in steels.items():
                form = forms[gear]
                common = {"force": force, "Kv": load.dynamic, **({} if prefix else {"cycles": cycles[gear]})}
                flank = Rating(
                    stress=nominal * single[gear] * np.sqrt(load.contact),
                    strength=gear_contact.static_contact_stress(steel)
                    if prefix
                    else gear_contact.permissible_contact_stress(steel, cycles[gear], film),
                    least_safety=rules.pitting_safety,
                    factors={
                        **common,
                        "KHbeta": load.contact_face,
                        "KHalpha": load.contact_transverse,
                        "ZB": single[gear],
                    },
                )
                root = Rating(
                    stress=gear_root.nominal_root_stress(force, module, width, form, rims[gear]) * load.root,
                    strength=gear_root.static_root_stress(steel, form)
                    if prefix
                    else gear_root.permissible_root_stress(
                        steel,
                        cycles[gear],
                        module,
                        form,
                        FINISHES[gear].root_depth,
                        both_ways=gear == "planet",
                    ),
                    least_safety=rules.root_safety,
                    factors={
                        **common,
                        "KFbeta": load.root_face,
                        "KFalpha": load.root_transverse,
                        "YF": form.form_factor,
                        "YS": form.stress_factor,
                        "YB": rims[gear],
                    },
                )
                # A search rates whole tables, and has no use for what only explains a figure.
                if np.ndim(root.stress) == 0:
                    shared = {
                        "torque": duty.peak if prefix else duty.torque,
                        "KA": 1 if prefix else rules.application_factor,
                        "Kgamma": sets.share * sets.planets,
                        "planets": sets.planets,
                        "sun_diameter": diameter,
                        "width": width,
                    }
                    flank.factors.update(
                        shared,
                        ZH=gear_contact.zone_factor(angle),
                        ZE=gear_contact.STEEL_ELASTICITY_FACTOR,
                        Zepsilon=gear_contact.contact_ratio_factor(contact),
                        planet_diameter=module * sets.planet,
                        mate_diameter=module * teeth * (-1 if internal else 1),
                        material_limit=steel.contact_limit,
                    )
                    root.factors.update(shared, module=module, material_limit=steel.root_limit)
                for kind, rating in (("pitting", flank), ("root", root)):
                    key = gear, prefix + kind
                    ratings[key] = _worse(ratings[key], rating) if key in ratings else rating
    return ratings


def _worse(first: Rating, second: Rating) -> Rating:
    keep = (first.stress / first.strength >= second.stress / second.strength) | np.isnan(first.stress)
    factors = {name: np.where(keep, value, second.factors[name]) for name, value in first.factors.items()}
    stress = np.where(keep, first.stress, second.stress)
    return Rating(
        stress=stress,
        strength=np.where(keep, first.strength, second.strength),
        least_safety=first.least_safety,
        factors=factors,
    )


def utilisation(ratings: Ratings) -> Real:
    """The greatest; infinite where the method does not apply."""
    shares = np.broadcast_arrays(
        *(each.stress * each.least_safety / each.strength for each in ratings.values())
    )
    return np.nan_to_num(np.max(shares, axis=0), nan=np.inf, posinf=np.inf)


def gear_checks(id: str, row: ToothSets, module: float, ratings: Ratings) -> Checks:
    checks = (
        _CRITERIA[kind].at_least(
            f"{id}.{gear}.{kind}", each.strength / each.stress, each.least_safety, **each.inputs
        )
        for gear in ("sun", "planet", "ring")
        for (rated, kind), each in ratings.items()
        if rated == gear
    )
    return (
        CONTACT.at_least(
            f"{id}.contact_ratio",
            min(row.outer_contact, row.inner_contact),
            LEAST_CONTACT_RATIO,
            sun_contact=float(row.outer_contact),
            ring_contact=float(row.inner_contact),
        ),
        INTERFERENCE.at_least(f"{id}.interference", module * row.interference, 0),
        *checks,
    )
