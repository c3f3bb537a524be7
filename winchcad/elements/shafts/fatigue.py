"""The fatigue notch factors of a shaft's section. The stronger its steel, the more a notch costs."""

import math
from dataclasses import dataclass, replace

from winchcad.catalog.fasteners import RetainingRing, Spline
from winchcad.catalog.materials import Material
from winchcad.core.finish import LEAST_CORNER, SPLINE_END_RADIUS
from winchcad.formulas import notches

_LEAST = 2.0  # where a hub or a bearing's ring frets, and wherever no better figure is known; generic
_HOLE = 3, 4 / math.sqrt(3)  # Kirsch's factors in bending, and in torsion as von Mises counts it


@dataclass(frozen=True, kw_only=True)
class Notch:
    name: str
    bending: float
    torsion: float

    def seen_from(self, diameter: float, own: float) -> "Notch":
        """The factors for a check that rates one `diameter`, when the notch lies on its `own`."""
        share = (diameter / own) ** 3
        return replace(self, bending=share * self.bending, torsion=share * self.torsion)


def _notch(name: str, factors: tuple[float, float], least: float = 1) -> Notch:
    return Notch(name=name, bending=max(factors[0], least), torsion=max(factors[1], least))


def worst(*found: Notch) -> Notch:
    """The highest factors of several notches that one check stands for."""
    return Notch(
        name=" or ".join(dict.fromkeys(each.name for each in found)),
        bending=max(each.bending for each in found),
        torsion=max(each.torsion for each in found),
    )


def plain() -> Notch:
    """A section with no step, groove or hole in it, or with a generous fillet."""
    return _notch("a section without a sharp notch", (_LEAST, _LEAST))


def unknown(steel: Material) -> Notch:
    return _notch("a notch as bad as a keyseat", notches.keyseat_in_fatigue(steel.tensile_strength), _LEAST)


def keyseat(steel: Material) -> Notch:
    return _notch("a keyseat", notches.keyseat_in_fatigue(steel.tensile_strength))


def shoulder(diameter: float, beside: float, fillet: float, steel: Material) -> Notch:
    """A step up from that diameter to the one `beside` it."""
    if beside <= diameter:
        return plain()
    radius = max(fillet, LEAST_CORNER)
    bending = notches.shoulder_in_bending(diameter, beside, radius)
    torsion = notches.shoulder_in_torsion(diameter, beside, radius)
    return _notch("a shoulder", notches.in_fatigue(bending, torsion, radius, steel.yield_strength), _LEAST)


def spline(teeth: Spline, steel: Material, beside: float = 0) -> Notch:
    """On its minor diameter. It runs out against its major one, or against a larger one `beside` it."""
    own = _notch("", notches.spline_in_fatigue(steel.tensile_strength))
    end = shoulder(teeth.minor, max(beside, teeth.major), SPLINE_END_RADIUS, steel)
    return replace(worst(own, end), name="a spline and its end")


def ring_groove(ring: RetainingRing, steel: Material) -> Notch:
    return groove(abs(ring.size - ring.groove_diameter) / 2, steel)


def groove(depth: float, steel: Material, radius: float = LEAST_CORNER) -> Notch:
    return _notch("a groove", notches.ring_groove_in_fatigue(depth, radius, steel.yield_strength), _LEAST)


def cross_hole(diameter: float, steel: Material) -> Notch:
    """On the section that a hole of that diameter leaves."""
    return _notch("a cross hole", notches.in_fatigue(*_HOLE, diameter / 2, steel.yield_strength), _LEAST)
