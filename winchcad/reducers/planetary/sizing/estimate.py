"""A stage's rough width, and its ranking in kg. They only steer the search: `rating` has the last word."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from winchcad.catalog.materials import ALUMINIUM_DENSITY, STEEL_DENSITY
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.formulas import gear_contact, gear_root
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.sizing.rating import sun_rim_factor
from winchcad.reducers.planetary.sizing.steels import GEAR_STEEL, RING_STEEL
from winchcad.reducers.planetary.sizing.tooth_sets import ToothSets
from winchcad.spec import models

# Some of DIN 780's under 1 mm, and then the two series of ISO 54.
_FINE_MODULES = 0.6, 0.7, 0.8, 0.9
_SERIES_1 = 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20
_SERIES_2 = 1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 14, 18
MODULES = np.sort((*_FINE_MODULES, *_SERIES_1, *_SERIES_2))
PENALTY = 100_000  # kg for each e-fold of overload, so that a sound stage always wins

# What a stage may be; generic.
_PLANET_RIM, _PLANET_RIM_SHARE = 2.7, 0.1  # in modules, which is 1.2 tooth heights; of its root diameter
_SUN_RIM = 1.35  # modules, which is 0.6 tooth heights
_WIDTH_OVER_SUN, _WIDTH_OVER_PLANET = 1.2, 1.6  # the most face width, over their reference diameters
_LEAST_WIDTH_MODULES, _LEAST_WIDTH = 5, 6  # in modules and in mm
_BORE_FOR_NEEDLES, _BORE_FOR_BUSHING = 11, 3  # mm, the least in a planet

# What a stage usually comes to; generic.
_USUAL_RIM = 5  # modules; what the rim's own bending asks of a well-loaded ring
_THICKER_RIM = 0.07  # of the housing's bore: what a clutch's holes or a turning ring take besides
_LONGEST_PLANET = 1.7  # over its reference diameter
_CONTACT_FACTORS, _FORM_FACTORS = 0.95 * 189.8, 3.1  # Z_ε·Z_E and Y_F·Y_S
# In the sun's mesh and in the ring's, which is rougher and less accurate.
_FILMS = 0.88, 0.83
_ERROR_LOADS = 140, 185  # N/mm


def planet_room(root: Real, module: Real) -> Real:
    """The largest bore that leaves a planet its rim."""
    return root - 2 * np.maximum(_PLANET_RIM * module, _PLANET_RIM_SHARE * root)


def widest(sets: ToothSets, module: Real) -> Real:
    return np.minimum(_WIDTH_OVER_SUN * sets.sun, _WIDTH_OVER_PLANET * sets.planet) * module


def narrowest(module: Real) -> Real:
    return np.maximum(_LEAST_WIDTH_MODULES * module, _LEAST_WIDTH)


@dataclass(frozen=True, kw_only=True)
class Slot:
    """One stage of the gearbox to be filled."""

    number: int
    pins: models.Stage
    sets: ToothSets
    carrier_held: bool
    sun_bore: float
    freed: bool  # the clutch locks its ring

    @cached_property
    def ratios(self) -> Real:
        return self.sets.ratio(carrier_held=self.carrier_held)

    @property
    def least_planet_bore(self) -> float:
        """Only a pinned planet may be too small for needles."""
        return _BORE_FOR_BUSHING if self.pins.module or self.pins.planet else _BORE_FOR_NEEDLES

    def modules(self, bore: float) -> Real:
        """The largest that each set can have in a housing of that bore. NaN where it cannot be built."""
        sets, taken = self.sets, _THICKER_RIM if self.freed or self.carrier_held else 0
        room = bore * (1 - taken) / (sets.ring_root + 2 * _USUAL_RIM)
        sizes = np.array([self.pins.module]) if self.pins.module else MODULES
        module = np.r_[np.nan, sizes][np.searchsorted(sizes, room, side="right")]
        fits = (sets.sun_root - 2 * _SUN_RIM) * module >= self.sun_bore
        fits &= planet_room(sets.planet_root * module, module) >= self.least_planet_bore
        return np.where(fits, module, np.nan)


def pin_force(sets: ToothSets, module: Real, torque: Real) -> Real:
    """On the worst planet's pin, from the sun's torque: both meshes' forces at the working circles."""
    return 1000 * torque * sets.torque_share * (1 + sets.ring / sets.sun) / (sets.centre_distance * module)


def _line_load(allowed: Real, error: float) -> Real:
    """The load per mm of width that the load factors raise to `allowed`.

    Tooth errors add a nearly fixed load to a well-loaded mesh, and leave a light one bearing on a corner.
    """
    return np.where(allowed > 2 * error, allowed - error, allowed**2 / (4 * error)) / 1.1


def needed_width(sets: ToothSets, module: Real, sun_bore: float, duty: Load, rules: Rules) -> Real:
    """ISO 6336's stresses with the usual factors, solved for the width."""
    turns = 60 * duty.hours * duty.speed
    force = 2000 * sets.torque_share / (module * sets.sun)
    meshes = (
        (GEAR_STEEL, sets.sun, sets.outer_angle, 1, _FILMS[0]),
        (RING_STEEL, -sets.ring, sets.inner_angle, sets.sun / sets.ring, _FILMS[1]),
    )
    rated, peak = [], []
    for steel, teeth, angle, pace, film in meshes:
        # The square of the contact stress under 1 N/mm, with Z_H² = 2.26/tan(α_w).
        squared = (_CONTACT_FACTORS * rules.pitting_safety) ** 2 * 2.26 / np.tan(angle)
        squared = squared * (1 / sets.planet + 1 / teeth) / module
        allowed = gear_contact.permissible_contact_stress(steel, turns * sets.planets * pace, film)
        rated.append(allowed**2 / squared)
        peak.append(gear_contact.static_contact_stress(steel) ** 2 / squared)
    life = gear_root.life_factor(turns * sets.sun / sets.planet, GEAR_STEEL.treatment)
    bending = np.maximum(1 / gear_root.REVERSED_BENDING, 1.2 * sun_rim_factor(sets, module, sun_bore))
    root = 2 * module / (_FORM_FACTORS * rules.root_safety)
    rated[0] = np.minimum(rated[0], root * GEAR_STEEL.root_limit * life / bending)
    peak[1] = np.minimum(peak[1], root * 1.6 * RING_STEEL.root_limit)

    def width(mesh: int) -> Real:
        running = duty.torque * rules.application_factor / _line_load(rated[mesh], _ERROR_LOADS[mesh])
        return force * np.maximum(running, duty.peak / _line_load(peak[mesh], _ERROR_LOADS[mesh]))

    # The sun's twist grows with the width that it asks for.
    stiff = width(0)
    twist = 0.18 * sets.planets * (stiff / (module * sets.sun)) ** 2
    return np.maximum(stiff * (1 + twist * (1 + twist)), width(1))


def needed_length(sets: ToothSets, module: Real, duty: Load, rules: Rules) -> Real:
    """Of a planet's needles. The numbers are fitted to the catalogue's ratings."""
    bore = planet_room(sets.planet_root * module, module)
    revolutions = 60 * duty.hours * duty.speed * sets.sun / sets.planet
    rating = pin_force(sets, module, duty.torque * rules.application_factor) * (revolutions / 1e6) ** 0.3
    needed_static = pin_force(sets, module, duty.peak) * rules.bearing_static_safety
    static = needed_static / (52 * np.maximum(bore - 4.5, 1))
    return np.maximum(np.maximum(17 * (rating / (540 * bore)) ** 1.28, static), 8 + 0.12 * bore)


def stage_ranking(sets: ToothSets, module: Real, width: Real, length: Real, bore: float, duty: Load) -> Real:
    """A rough mass in kg, with its share of the housing. `length` is a planet's."""
    moment = pin_force(sets, module, duty.peak) * (length + 2) / 4
    cheek = np.maximum(np.sqrt(3 * moment / (500 * module * sets.planet)), 5)
    span = length + 2 * cheek + 4
    discs = sets.sun**2 * (span + cheek) + sets.planets * sets.planet**2 * length + 1.4 * sets.ring**2 * cheek
    rim = (bore**2 - (module * sets.ring) ** 2) * width
    steel = np.pi / 4 * (module**2 * (discs + 0.08 * sets.ring**2 * length) + rim)
    housing = ALUMINIUM_DENSITY * np.pi * bore * (6 + 0.04 * bore) * span
    # Each planet also costs its washers, dowel and machining.
    return STEEL_DENSITY * steel * (1 + 0.015 * sets.planets) + housing


def first_ranking(slot: Slot, sets: ToothSets, module: Real, bore: float, duty: Load, rules: Rules) -> Real:
    """Before any rating: the stage as wide as it needs to be and may be, with a penalty for what it lacks."""
    needed = np.maximum(needed_width(sets, module, slot.sun_bore, duty, rules), narrowest(module))
    most = slot.pins.face_width or np.maximum(widest(sets, module), narrowest(module))
    width = slot.pins.face_width or np.minimum(needed, most)
    length = needed_length(sets, module, duty, rules)
    longest = np.maximum(_LONGEST_PLANET * module * sets.planet, width)
    # The sun's own body in torsion: √3·16·T·d/(π·(d⁴ − d_i⁴)), with T in N·m.
    root = sets.sun_root * module
    stress = 8800 * duty.peak * root / (root**4 - slot.sun_bore**4)
    twist = stress * rules.static_safety / GEAR_STEEL.yield_strength
    excess = np.maximum(np.maximum(needed / most, length / longest), np.maximum(twist, 1))
    length = np.maximum(np.minimum(length, longest), width)
    return stage_ranking(sets, module, width, length, bore, duty) + PENALTY * np.log(excess)


def housing_ranking(bore: float) -> float:
    """End wall and flange, and what the supports grow by to carry them."""
    return ALUMINIUM_DENSITY * 35 * (bore + 45) ** 2
