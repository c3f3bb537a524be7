"""The two states in which a drum is rated: full at rated pull, and with one layer at the drive's peak."""

from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drum.record import Winding
from winchcad.formulas import drum as formulas


@dataclass(frozen=True, kw_only=True)
class RopeCase:
    layer_factor: float
    tension: float  # N, with which the first layer is wound
    side_pressure: float  # MPa on the flanges, at the barrel
    pull: float  # N, of the rope that leaves
    torque: float  # N·m

    @property
    def wound(self) -> float:
        """The tension with which one layer would squeeze as hard."""
        return self.layer_factor * self.tension


def rope_peak(winding: Winding, load: Load) -> float:
    """The most that can be wound on or left for the anchor: the drive's peak, if the rope bears it."""
    return min(1000 * load.peak / winding.radius(1), winding.rope.strongest)


def rope_cases(
    winding: Winding, wall: float, load: Load, steel: Material, rules: Rules
) -> tuple[RopeCase, RopeCase]:
    """The full drum's case, and the peak's. Even a single layer presses on the flanges, as it climbs them."""
    factor = winding.layer_factor(wall, steel.elastic_modulus)
    pull = rules.application_factor * winding.greatest_pull
    side = formulas.flange_pressure(factor * pull / (winding.pitch * wall), wall, winding.barrel_diameter)
    full = RopeCase(layer_factor=factor, tension=pull, side_pressure=side, pull=pull, torque=load.torque)
    wound, peak = rope_peak(winding, load), 1000 * load.peak / winding.radius(1)
    return full, RopeCase(layer_factor=1, tension=wound, side_pressure=0, pull=peak, torque=load.peak)
