"""One printed planetary stage: the finest module, from the scaled one upwards, that leaves room for it.

Its teeth are thinned by the printer's clearance and blunted, and must still be in contact.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.kit.hardware.sizing import least_pin, screw_within
from winchcad.elements.kit.teeth import blunted
from winchcad.errors import NoDesignError
from winchcad.formulas import gear_root, internal_mesh, involute
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.kit.record import RECESS, KitCarrier
from winchcad.reducers.planetary.record import Gears
from winchcad.reducers.planetary.sizing.tooth_sets import (
    LEAST_CONTACT_RATIO,
    ToothSets,
    meshed,
    running_rules,
    tooth_sets,
)
from winchcad.spec.models import Stage

_SHIFTS = np.arange(-3, 11) / 10
_STEP, _STEPS = 1.06, 30  # from one module that is tried to the next, and how many

# These rules are generic.
_RING_SHARE = 0.75  # of the bed: the rest is for the ring's rim and the support around it
_LEAST_SUN = 14  # teeth, where the counts must change to fit the bed
_LEAST_WIDTH = 5  # mm
_PLANET_RIM = 1.5  # modules
_PIN_SHARE = 0.35  # of a planet's root diameter
_STOUT = 14  # a pin as thick and as long as this takes an M4 screw
_UNDER_HEAD = 1.5  # walls of the lid under a screw's head


@dataclass(frozen=True)
class Room:
    """Diameters that a stage must make room for."""

    socket: float  # in the carrier's cheek
    sun_root: float
    opening: float = 0  # in the carrier's lid


def _trimmed(sets: ToothSets, thinning: float, land: float, gap: float) -> ToothSets:
    """With tips that keep that `gap` to the mates' roots, and have that `land`. Lengths are in modules."""
    across = 2 * (sets.centre_distance - gap)
    sun = np.minimum(sets.sun_tip, across - sets.planet_root)
    planet = np.minimum.reduce(
        [sets.planet_tip, across - sets.sun_root, sets.ring_root - 2 * (sets.centre_distance + gap)]
    )
    ring = np.maximum(sets.ring_tip, sets.planet_root + 2 * (sets.centre_distance + gap))

    def blunt(tip: Real, root: Real, teeth: Real, shift: Real, *, internal: bool = False) -> Real:
        thickness = internal_mesh.tooth_thickness if internal else involute.tooth_thickness
        return blunted(tip, root, lambda diameter: thickness(1, teeth, shift, diameter, thinning), land)

    return replace(
        sets,
        sun_tip=blunt(sun, sets.sun_root, sets.sun, sets.sun_shift),
        planet_tip=blunt(planet, sets.planet_root, sets.planet, sets.planet_shift),
        ring_tip=blunt(ring, sets.ring_root, sets.ring, sets.ring_shift, internal=True),
    )


@cache
def _row(
    counts: tuple[int, ...],
    shifts: tuple[float, float],
    pinned: tuple[bool, bool],
    thinning: float,
    land: float,
    gap: float,
) -> ToothSets | None:
    """With these shifts if they run smoothly, or else with those that give the strongest roots."""
    tried = (np.array([own]) if held else _SHIFTS for own, held in zip(shifts, pinned, strict=True))
    grids = np.meshgrid(*tried)
    sun_shifts, planet_shifts = (np.r_[own, grid.ravel()] for own, grid in zip(shifts, grids, strict=True))
    sun, planet, ring, planets = (np.full(len(sun_shifts), count) for count in counts)
    sets = _trimmed(meshed(sun, planet, ring, planets, sun_shifts, planet_shifts), thinning, land, gap)
    runs = np.logical_and.reduce(list(running_rules(sets, thinning).values()))
    runs &= sets.least_contact >= LEAST_CONTACT_RATIO
    ring_form = gear_root.internal_root_form(
        1, sets.ring, sets.ring_shift, sets.ring_tip, sets.inner_contact, thinning
    )
    runs &= np.isfinite(ring_form.form_factor * ring_form.stress_factor)  # else it cannot be rated
    if runs[0] or not runs.any():
        return sets[0] if runs[0] else None
    sets = sets[runs]
    external = (sets.sun, sets.sun_shift, sets.sun_tip), (sets.planet, sets.planet_shift, sets.planet_tip)
    forms = (gear_root.external_root_form(1, *gear, sets.outer_contact, thinning) for gear in external)
    return sets[np.argmin(np.maximum(*(form.form_factor * form.stress_factor for form in forms)))]


def printable_gears(
    model: Gears, module: float, width: float, process: Process, pinned: Stage
) -> Gears | None:
    """The model's tooth counts at that module; None if they cannot run with the printer's clearance."""
    counts = (model.sun.teeth, model.planet.teeth, model.ring.teeth, model.planets)
    thinning = max(process.thinning, process.scale * (pinned.backlash or 0))
    lengths = (length / module for length in (thinning, process.nozzle, process.tip_gap))
    held = pinned.sun_shift is not None, pinned.planet_shift is not None
    row = _row(counts, (model.sun.shift, model.planet.shift), held, *lengths)
    if row is None:
        return None
    gears = row.gears(module, thinning, width, carrier_held=model.carrier_held)
    return None if any(each.fault() for each in (gears.sun, gears.planet, gears.ring)) else gears


def within_bed(model: Gears, process: Process) -> Gears:
    """With fewer teeth, and the nearest ratio, if its ring would outgrow the bed at the finest module."""
    most = _RING_SHARE * min(process.bed[:2]) / process.least_module
    if model.ring.teeth <= most:
        return model
    sets = tooth_sets(Stage(planets=model.planets), 1)
    sets = sets[(sets.ring <= most) & (sets.sun >= _LEAST_SUN)]
    if not len(sets):
        return model
    row = sets[np.argmin(abs(sets.ratio(carrier_held=model.carrier_held) - abs(model.ratio)))]
    # The ring keeps its size, so that the scale still means what it says.
    module = model.ring.reference_diameter / float(row.ring)
    return row.gears(module, 0, model.face_width, carrier_held=model.carrier_held)


def carrier_with(
    planets: int, distance: float, pin: float, gap: float, cheek: float, opening: float, process: Process
) -> KitCarrier:
    wall, allowance = process.wall, process.allowance
    screw = screw_within(_UNDER_HEAD * wall + gap + RECESS, 4 if min(pin, gap) >= _STOUT else 3, process)
    return KitCarrier(
        planets=planets,
        centre_distance=distance,
        diameter=round(2 * distance + max(pin, screw.counterbore) + allowance + 2 * wall, 2),
        pin_diameter=pin,
        screw=screw,
        cheek_thickness=round_up(max(cheek, RECESS + screw.insert.length + 0.5), process.layer),
        gap=gap,
        lid_thickness=round(screw.grip - gap - RECESS + screw.head_height + 0.4, 6),
        # The ring of the next stage overhangs the lid, and must clear it while both float.
        boss_height=round(3 * process.end_float, 6),
        lid_bore=opening,
        boss_diameter=opening + allowance + 2 * wall,
    )


def lid_has_room(carrier: KitCarrier, process: Process) -> bool:
    """For the screws' heads beside its thrust boss."""
    needed = carrier.boss_diameter + carrier.screw.counterbore + process.allowance + 0.4
    return needed <= 2 * carrier.centre_distance


def _carrier(gears: Gears, cheek: float, room: Room, process: Process) -> KitCarrier | None:
    wall, allowance, planet = process.wall, process.allowance, gears.planet
    opening = round_up(max(gears.sun.tip + 2 * process.tip_gap, room.opening), 0.1)
    socket = opening if gears.carrier_held else room.socket
    rim = max(wall, _PLANET_RIM * planet.module) + process.gap + allowance
    most = min(planet.root_diameter - 2 * rim, 2 * (gears.centre_distance - wall - allowance) - socket)
    pin = min(max(round(_PIN_SHARE * planet.root_diameter), least_pin(process)), int(2 * most) / 2)
    gap = round(gears.face_width + 2 * process.end_float, 6)
    carrier = carrier_with(gears.planets, gears.centre_distance, pin, gap, cheek, opening, process)
    fits = (
        pin >= least_pin(process, carrier.screw.thread.size)
        and lid_has_room(carrier, process)
        and carrier.diameter + 2 * process.tip_gap <= gears.ring.tip
        and gears.sun.root_diameter >= room.sun_root
        # A ring's cup takes the spline in its floor, inside the thrust boss's reach.
        and room.socket + 2 * wall <= gears.ring.tip
    )
    return carrier if fits else None


def printed_stage(
    model: Gears, cheek: float, room: Room, process: Process, pinned: Stage
) -> tuple[Gears, KitCarrier, str]:
    """The text says why the module is coarser than the scale makes it; it is empty if it is not."""
    scaled = round(process.scale * model.sun.module, 4)
    module = scaled if pinned.module else max(scaled, process.least_module)
    why = "the finest that this nozzle and clearance print" if module > scaled else ""
    width = round_up(max(process.scale * model.face_width, _LEAST_WIDTH), process.layer)
    if pinned.face_width:
        width = round(process.scale * pinned.face_width, 6)
    for _ in range(_STEPS):
        gears = printable_gears(model, module, width, process, pinned)
        carrier = gears and _carrier(gears, process.scale * cheek, room, process)
        if gears and carrier:
            return gears, carrier, why
        why = "to make room for its pins, screws and shafts" if gears else "to keep the teeth in contact"
        module = round_up(_STEP * module, 0.025)
    raise NoDesignError(
        f"The teeth {model.counts} cannot run with a printer's clearance. Pin other counts or shifts."
    )
