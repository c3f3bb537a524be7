"""Every set of sun, planets and ring that can run, as a table. Lengths are in modules."""

from dataclasses import dataclass, fields
from functools import cache, cached_property

import numpy as np

from winchcad.core.curves.involute import Toothing
from winchcad.errors import NoDesignError
from winchcad.formulas import internal_mesh, involute
from winchcad.formulas.arrays import Real
from winchcad.formulas.tooth_finish import GROUND, SHAPED
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import Gears
from winchcad.spec import models

BACKLASH = 0.04  # modules off each gear, unless pinned; generic
LEAST_CONTACT_RATIO = 1.1  # generic
FINISHES = {"sun": GROUND, "planet": GROUND, "ring": SHAPED}
_LEAST_TIP = 0.25  # a thinner carburised tip hardens through and chips; generic
_NEIGHBOUR_GAP = 0.5  # between the tips of two planets; generic
_ROOT_GAP = 0.1  # between a planet's tips and the ring's roots; generic
_INVOLUTE_MARGIN = 0.05  # by which the ring's tips stay on the planets' involutes; generic
_MOST_RING_SHIFT, _LEAST_RING_ANGLE = 1.5, 0.2  # the angle is its mesh's working one, in radians; generic
_PLANET_COUNTS = range(3, 7)
_FEW_SETS = 200  # no more tooth counts than this are tried with a fine grid of shifts
# Shifts of sun and planet, by the teeth that the ring has over zs + 2·zp. A planet a tooth short opens the
# sun's mesh to a steeper, stronger pressure angle and leaves the ring's near 20°.
_SHIFTS = {0: ((0.3, 0.0), (0.25, 0.2)), 1: ((0.35, 0.25), (0.45, 0.35)), 2: ((0.5, 0.5), (0.4, 0.65))}


@dataclass(frozen=True, eq=False, kw_only=True)
class ToothSets:
    sun: Real
    planet: Real
    ring: Real
    planets: Real
    sun_shift: Real
    planet_shift: Real
    ring_shift: Real
    outer_angle: Real  # working pressure angle of the sun's mesh
    inner_angle: Real
    centre_distance: Real
    sun_tip: Real
    planet_tip: Real
    ring_tip: Real
    sun_form: Real  # roll length at which the involute begins
    planet_form: Real

    def __len__(self) -> int:
        return len(self.sun)

    def __getitem__(self, index: Real) -> "ToothSets":
        return ToothSets(**{field.name: getattr(self, field.name)[index] for field in fields(self)})

    def ratio(self, *, carrier_held: bool) -> Real:
        return abs(planetary.ratio(self.sun, self.ring, carrier_held=carrier_held))

    def gears(
        self, module: float, backlash: float, width: float, *, carrier_held: bool, steel: bool = False
    ) -> Gears:
        """Of a single row. `steel` teeth have the finish that they are rated with."""

        def toothing(name: str, teeth: Real, shift: Real, tip: Real, *, internal: bool = False) -> Toothing:
            return Toothing(
                module=module,
                teeth=int(teeth),
                shift=float(shift),
                backlash=backlash,
                tip_diameter=module * float(tip),
                internal=internal,
                finish=FINISHES[name] if steel else None,
            )

        return Gears(
            sun=toothing("sun", self.sun, self.sun_shift, self.sun_tip),
            planet=toothing("planet", self.planet, self.planet_shift, self.planet_tip),
            ring=toothing("ring", self.ring, self.ring_shift, self.ring_tip, internal=True),
            planets=int(self.planets),
            centre_distance=module * float(self.centre_distance),
            face_width=width,
            carrier_held=carrier_held,
        )

    @cached_property
    def active_tips(self) -> tuple[Real, Real]:
        """Of sun and planet in their mesh: a flank carries nothing where its mate is undercut."""
        action = involute.action_length(1, self.sun + self.planet, self.outer_angle)
        return (
            np.minimum(self.sun_tip, involute.diameter_at_roll(1, self.sun, action - self.planet_form)),
            np.minimum(self.planet_tip, involute.diameter_at_roll(1, self.planet, action - self.sun_form)),
        )

    @cached_property
    def outer_contact(self) -> Real:
        """The contact ratio of the sun's mesh, as `inner_contact` is that of the ring's."""
        return involute.contact_ratio(1, self.sun, self.planet, *self.active_tips, self.outer_angle)

    @cached_property
    def tips_on_flanks(self) -> Real:
        """No tip of sun or planet passes its mate's form circle."""
        return (self.active_tips[0] == self.sun_tip) & (self.active_tips[1] == self.planet_tip)

    @cached_property
    def inner_contact(self) -> Real:
        return internal_mesh.contact_ratio(
            1, self.planet, self.ring, self.planet_tip, self.ring_tip, self.inner_angle
        )

    @property
    def least_contact(self) -> Real:
        return np.minimum(self.outer_contact, self.inner_contact)

    @cached_property
    def interference(self) -> Real:
        """The least margin in the ring's mesh."""
        planet, ring, angle = self.planet, self.ring, self.inner_angle
        margins = (
            internal_mesh.involute_margin(1, planet, self.planet_shift, ring, self.ring_tip, angle),
            internal_mesh.fillet_margin(1, planet, self.planet_tip, ring, self.ring_shift, angle),
            internal_mesh.tip_margin(1, planet, ring, self.planet_tip, self.ring_tip, angle),
            self.ring_root / 2 - self.centre_distance - self.planet_tip / 2 - _ROOT_GAP,
        )
        return np.minimum.reduce(margins)

    @cached_property
    def torque_share(self) -> Real:
        """Of the sun's torque, on the worst planet."""
        shares = np.array([planetary.load_share(count) / count for count in _PLANET_COUNTS])
        return shares[self.planets - _PLANET_COUNTS.start]

    @cached_property
    def sun_root(self) -> Real:
        return involute.root_diameter(1, self.sun, self.sun_shift)

    @cached_property
    def planet_root(self) -> Real:
        return involute.root_diameter(1, self.planet, self.planet_shift)

    @cached_property
    def ring_root(self) -> Real:
        return internal_mesh.root_diameter(1, self.ring, self.ring_shift)


def meshed(
    sun: Real, planet: Real, ring: Real, planets: Real, sun_shift: Real, planet_shift: Real
) -> ToothSets:
    """The ring's shift makes both centre distances equal, and its tips clear the planets' roots."""
    outer = involute.working_pressure_angle(sun + planet, sun_shift + planet_shift)
    distance = involute.centre_distance(1, sun + planet, outer)
    inner = involute.working_angle_at(1, ring - planet, distance)
    ring_shift = planet_shift + involute.shift_sum_at(1, ring - planet, distance)
    shortening = involute.tip_shortening(sun + planet, sun_shift + planet_shift, outer)
    sun_tip = involute.tip_diameter(1, sun, sun_shift, shortening)
    planet_tip = involute.tip_diameter(1, planet, planet_shift, shortening)
    ring_tip = np.maximum(
        internal_mesh.tip_diameter(1, ring, ring_shift),
        internal_mesh.least_tip_diameter(1, planet, planet_shift, ring, inner, margin=_INVOLUTE_MARGIN),
    )
    return ToothSets(
        sun=sun,
        planet=planet,
        ring=ring,
        planets=planets,
        sun_shift=sun_shift,
        planet_shift=planet_shift,
        ring_shift=ring_shift,
        outer_angle=outer,
        inner_angle=inner,
        centre_distance=distance,
        sun_tip=sun_tip,
        planet_tip=planet_tip,
        ring_tip=ring_tip,
        sun_form=involute.form_roll_length(1, sun, sun_shift),
        planet_form=involute.form_roll_length(1, planet, planet_shift),
    )


def _counts(pins: models.Stage) -> tuple[Real, Real, Real, Real]:
    """The teeth of sun, planet and ring, and the planets' number. Pinned teeth widen the others' search."""
    given = sum(count is not None for count in (pins.sun, pins.planet, pins.ring))
    suns, planets = (range(10, 121), range(10, 161)) if given else (range(12, 45), range(12, 73))
    extras = 0 if given == 3 else list(_SHIFTS)
    grids = np.meshgrid(pins.sun or suns, pins.planet or planets, extras, pins.planets or (3, 4, 5))
    sun, planet, extra, number = (grid.ravel() for grid in grids)
    ring = np.full_like(sun, pins.ring) if given == 3 else sun + 2 * planet + extra
    wanted = ring == pins.ring if pins.ring else (ring <= (400 if given else 160)) & (ring <= 11 * sun)
    return sun[wanted], planet[wanted], ring[wanted], number[wanted]


def _with_shifts(pins: models.Stage, counts: tuple[Real, ...]) -> tuple[Real, ...]:
    sun, planet, ring, _ = counts
    if len(sun) > _FEW_SETS and pins.sun_shift is None and pins.planet_shift is None:
        shifts = np.array(list(_SHIFTS.values()))[ring - sun - 2 * planet]
        return (*(np.repeat(column, 2) for column in counts), shifts[..., 0].ravel(), shifts[..., 1].ravel())
    grid = np.arange(-5, 11) / 10 if len(sun) <= _FEW_SETS else np.array([0, 0.25, 0.5])
    pairs = np.meshgrid(*(grid if pin is None else pin for pin in (pins.sun_shift, pins.planet_shift)))
    repeated = (np.repeat(column, pairs[0].size) for column in counts)
    return *repeated, *(np.tile(each.ravel(), len(sun)) for each in pairs)


def _root_clear(teeth: Real, shift: Real, mate: Real, mate_tip: Real, angle: Real) -> Real:
    """The mate's tip stays on the involute, or passes through the undercut without touching."""
    mesh = teeth, shift, mate, mate_tip, angle
    margin = involute.fillet_margin(1, *mesh)
    clear, doubtful = margin >= 0, (margin < 0) & (shift < involute.least_shift(teeth))
    clear[doubtful] = involute.undercut_clearance(1, *(column[doubtful] for column in mesh)) >= 0
    return clear


def running_rules(sets: ToothSets, thinning: float, *, through_undercut: bool = False) -> dict[str, Real]:
    """Which sets are free of each fault. A tip may pass `through_undercut` if the rating knows of that."""
    tips = (
        involute.tooth_thickness(1, sets.sun, sets.sun_shift, sets.sun_tip, thinning),
        involute.tooth_thickness(1, sets.planet, sets.planet_shift, sets.planet_tip, thinning),
        internal_mesh.tooth_thickness(1, sets.ring, sets.ring_shift, sets.ring_tip, thinning),
    )
    clear = _root_clear(sets.sun, sets.sun_shift, sets.planet, sets.planet_tip, sets.outer_angle)
    clear &= _root_clear(sets.planet, sets.planet_shift, sets.sun, sets.sun_tip, sets.outer_angle)
    clear &= through_undercut | sets.tips_on_flanks
    meshes = (abs(sets.ring_shift) <= _MOST_RING_SHIFT) & (sets.inner_angle > _LEAST_RING_ANGLE)
    apart = 2 * sets.centre_distance * np.sin(np.pi / sets.planets) - sets.planet_tip
    contact = sets.least_contact
    return {
        "no shift lets the planets mesh on both sides: they need about (ring − sun)/2 teeth": meshes,
        "the planets' tips collide with their neighbours'": apart >= _NEIGHBOUR_GAP,
        "there is interference between the planets and the ring": sets.interference >= 0,
        "there is involute interference: a tip runs into the root of sun or planet": clear,
        "the teeth come to a point": np.minimum.reduce(tips) >= _LEAST_TIP,
        "what undercut and interference leave of the flanks has a contact ratio under 1": contact >= 1,
    }


@cache
def _table(pins: models.Stage) -> ToothSets | str:
    """The sets, or the first rule that leaves none."""
    counts = _counts(pins)
    if not len(counts[0]):
        return (
            "no ring fits these tooth counts: it needs the sun's teeth and twice a planet's, or up to 2 more"
        )
    even = (counts[0] + counts[2]) % counts[3] == 0
    if not even.any():
        total = int(counts[0][0] + counts[2][0])
        fitting = " or ".join(str(count) for count in _PLANET_COUNTS if total % count == 0)
        return (
            "the planets cannot be spaced evenly: their number must divide "
            f"the {total} teeth of sun and ring, which {fitting or 'none from 3 to 6'} does"
        )
    sets = meshed(*_with_shifts(pins, tuple(column[even] for column in counts)))
    keep = np.ones(len(sets), bool)
    thinning = BACKLASH if pins.backlash is None else pins.backlash / (pins.module or 1)
    for fault, holds in running_rules(sets, thinning, through_undercut=True).items():
        keep &= holds
        if not keep.any():
            return fault
    wishes = [sets.least_contact >= LEAST_CONTACT_RATIO]
    if pins.sun_shift is None and pins.planet_shift is None:
        wishes.append(sets.tips_on_flanks)
    for wish in wishes:
        if (keep & wish).any():
            keep &= wish
    return sets[keep]


def tooth_sets(pins: models.Stage, number: int) -> ToothSets:
    table = _table(pins)
    if isinstance(table, str):
        raise NoDesignError(
            f"Stage {number} cannot run: {table}. Change or leave out keys of reducer.stages[{number}]."
        )
    return table
