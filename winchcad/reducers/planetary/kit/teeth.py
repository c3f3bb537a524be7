"""A stage's teeth for the printer: thinned by the clearance, blunted, and still in contact."""

from dataclasses import replace
from functools import cache

import numpy as np

from winchcad.core.process import Process
from winchcad.elements.kit.teeth import blunted
from winchcad.formulas import gear_root, internal_mesh, involute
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
_RING_SHARE = 0.75  # of the bed: the rest is for the ring's rim and the support around it


def _trimmed(sets: ToothSets, thinning: float, land: float, gap: float) -> ToothSets:
    """In modules."""
    across = 2 * (sets.distance - gap)
    sun = np.minimum(sets.sun_tip, across - sets.planet_root)
    planet = np.minimum.reduce(
        [sets.planet_tip, across - sets.sun_root, sets.ring_root - 2 * (sets.distance + gap)]
    )
    ring = np.maximum(sets.ring_tip, sets.planet_root + 2 * (sets.distance + gap))
    return replace(
        sets,
        sun_tip=blunted(
            sun,
            sets.sun_root,
            lambda tip: involute.tooth_thickness(1, sets.sun, sets.sun_shift, tip, thinning),
            land,
        ),
        planet_tip=blunted(
            planet,
            sets.planet_root,
            lambda tip: involute.tooth_thickness(1, sets.planet, sets.planet_shift, tip, thinning),
            land,
        ),
        ring_tip=blunted(
            ring,
            sets.ring_root,
            lambda tip: internal_mesh.tooth_thickness(1, sets.ring, sets.ring_shift, tip, thinning),
            land,
        ),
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
    grids = np.meshgrid(
        *(np.array([own]) if held else _SHIFTS for own, held in zip(shifts, pinned, strict=True))
    )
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
    forms = (
        gear_root.external_root_form(1, sets.sun, sets.sun_shift, sets.sun_tip, sets.outer_contact, thinning),
        gear_root.external_root_form(
            1, sets.planet, sets.planet_shift, sets.planet_tip, sets.outer_contact, thinning
        ),
    )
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
    sets = sets[(sets.ring <= most) & (sets.sun >= 14)]
    if not len(sets):
        return model
    row = sets[np.argmin(abs(sets.ratio(carrier_held=model.carrier_held) - abs(model.ratio)))]
    # The ring keeps its size, so that the scale still means what it says.
    module = model.ring.reference_diameter / float(row.ring)
    return row.gears(module, 0, model.width, carrier_held=model.carrier_held)
