"""The peak stresses in a drum's fillets, which must not yield, and what mends each."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.check import Check, Criterion, Remedy
from winchcad.core.choose import overload
from winchcad.elements.drum.sizing.rope_cases import RopeCase
from winchcad.elements.shafts.strength import LESS_PEAK
from winchcad.formulas.drum_end import DrumEnd, EndLoads, FilletStress, bore_stress, fillet_stresses

# The coarse mesh reads down to 0.89 of a fine one in the flange's fillet, and to 0.82 in the smaller ones.
_FLANGE_ALLOWANCE, _HUB_ALLOWANCE = 1.17, 1.28
_BORE_ALLOWANCE = 1.05  # there it reads no less than a fine one
_AIM = 1.015  # a step aims so far under the limit, which saves another step
_STRIDE = 1.4  # the most by which a size grows in one step
_BENT = 1.2  # about so many times the flange's nominal stress shows in its fillet
_HEADWAY = 0.75  # a step that leaves more than this share of the overload is the last
_CLOSE = 0.08  # an overload that the coarse mesh's own scatter can make, so that another step may end it


def _place(title: str, advice: str, remedy: Remedy | None = None) -> Criterion:
    return Criterion(
        f"Stress in the {title}",
        "MPa",
        "The drum's end as one elastic body; full at rated pull, or with one layer at peak pull",
        "σ_m = σ_p + σ_f + σ_b; σ = K_m·√(σ_m² − σ_m·σ_t + σ_t² + 3·τ²) ≤ R_e",
        advice,
        procedure="The stresses come from coarse finite elements on the drum's half section.",
        remedy=remedy,
    )


_ROOT = _place(
    "flange's fillet", "Take a larger barrel, a stronger steel or fewer layers.", Remedy.LARGER_BARREL
)
_COLLAR = _place("collar's fillet", LESS_PEAK)
_JOURNAL = _place("journal's fillet", LESS_PEAK, Remedy.OTHER_DRUM_BEARINGS)
_BORE = _place("hub's bore", "Take a thicker wall or a larger barrel.")


@dataclass(frozen=True)
class Fillet:
    stress: FilletStress
    check: Check

    @property
    def excess(self) -> float:
        """By how many times its stress has to fall; 1 if it holds."""
        return 1 if self.check.ok else _AIM * self.check.utilisation

    @property
    def squeeze_share(self) -> float:
        """The share of its stress that comes from the squeezed barrel."""
        return min(abs(self.stress.squeeze) / self.stress.von_mises, 1)

    @property
    def side_share(self) -> float:
        """The share of its stress that comes from the layers' side pressure."""
        return min(max(self.stress.side / self.stress.von_mises, 0), 1)


@dataclass(frozen=True, kw_only=True)
class Fillets:
    flange: Fillet
    bore: Fillet  # no fillet, but a small hole in a squeezed disc is a notch too
    collar: Fillet | None  # a drum that runs on a shaft has neither
    journal: Fillet | None

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(each.check for each in (self.flange, self.bore, self.collar, self.journal) if each)

    def nearer_than(self, before: "Fillets") -> bool:
        """Whether the last step came so much nearer to passing that another is worth its metal."""
        return overload(self.checks) < max(_HEADWAY * overload(before.checks), _CLOSE)


def _worst(
    id: str, criterion: Criterion, found: list[FilletStress], allowance: float, steel: Material
) -> Fillet:
    stress = max(found, key=lambda each: each.von_mises)
    check = criterion.at_most(
        id,
        allowance * stress.von_mises,
        steel.yield_strength,
        fillet_squeeze=stress.squeeze,
        fillet_side=stress.side,
        fillet_bending=stress.bending,
        fillet_hoop=stress.hoop,
        shear_stress=stress.shear,
        mesh_allowance=allowance,
        yield_strength=steel.yield_strength,
    )
    return Fillet(stress, check)


def rate_fillets(
    ends: Iterable[tuple[DrumEnd, float]], cases: tuple[RopeCase, ...], steel: Material
) -> Fillets:
    """Each end comes with its bearing's share of a rope that leaves beside it."""
    flanges, bores, collars, journals = [], [], [], []
    for end, share in ends:
        for case in cases:
            loads = EndLoads(
                wound=case.wound,
                side_pressure=case.side_pressure,
                pull=case.pull,
                bearing=share * case.pull,
                torque=case.torque if end.socket or not end.outside else 0,
            )
            flange, *outside = fillet_stresses(end, loads)
            flanges.append(flange)
            bores.append(bore_stress(end, loads))
            collars += outside[:-1]
            journals += outside[-1:]
    return Fillets(
        flange=_worst("drum.flange_root", _ROOT, flanges, _FLANGE_ALLOWANCE, steel),
        bore=_worst("drum.hub_bore", _BORE, bores, _BORE_ALLOWANCE, steel),
        collar=_worst("drum.collar.notch", _COLLAR, collars, _HUB_ALLOWANCE, steel) if collars else None,
        journal=_worst("drum.journal.notch", _JOURNAL, journals, _HUB_ALLOWANCE, steel) if journals else None,
    )


def stouter(
    flange: Fillet, wall: float, thickness: float, bent: float, *, wall_grows: bool
) -> tuple[float, float]:
    """A wall and a flange that come nearer to what its fillet needs. `bent` is the flange's nominal stress.

    The part that the flange's bending makes falls quickly with its thickness. The rest falls slowly with the
    wall, since a thicker one draws more of the load and makes the fillet sharper by comparison.
    """
    share = min(_BENT * bent / flange.stress.von_mises, flange.side_share)
    # By how many per cent the stress falls for each per cent of size. Each grows as much as it helps.
    by_wall, by_thickness = 0.4 * (1 - share) if wall_grows else 0, max(1.2 * share - 0.1, 0)
    step = math.log(flange.excess) / max(by_wall**2 + by_thickness**2, 0.01)
    wall_growth, thickness_growth = (min(math.exp(step * by), _STRIDE) for by in (by_wall, by_thickness))
    return wall * wall_growth, thickness * thickness_growth
