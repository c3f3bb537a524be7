"""Geometry of a ring gear, of the pinion cutter that shapes it, and of its mesh with a planet.

Units and conventions as in `involute`. Tooth counts are positive, and a positive shift moves a ring's teeth
outward (ISO 21771 gives both the other sign). So a ring's space is the tooth of an external gear with the
same count and shift. Every margin is in mm, and zero or more is clear; backlash only adds to it.

The published example is the pair m 3, z 16/24, x 0/0.5.
"""

from typing import NamedTuple

import numpy as np

from winchcad.formulas import involute as gear
from winchcad.formulas.arrays import Real, formula
from winchcad.formulas.involute import ADDENDUM, COSINE, DEDENDUM, involute, roll_length

CUTTER_ROUND = 0.3  # modules
LEAST_CUTTER_ROUND = 0.02


class Cutter(NamedTuple):
    """The pinion cutter of one ring, at full depth. Lengths in modules."""

    teeth: Real
    working_angle: Real
    distance: Real  # from the ring's centre
    tip_radius: Real
    round_radius: Real  # of its tip's corners; NaN if the tip is pointed
    round_angle: Real  # from the tooth's centre line to the centre of a round, without backlash


@formula
def working_pressure_angle(
    planet_teeth: Real, planet_shift: Real, ring_teeth: Real, ring_shift: Real
) -> Real:
    """Pressure angle in tight mesh: inv αw = inv α + 2·tan α·(x₂ − x₁)/(z₂ − z₁).

    `involute.centre_distance` and `involute.shift_sum_at` serve an internal pair with z₂ − z₁ for the sum.

    >>> angle = working_pressure_angle(16, 0, 24, 0.5)
    >>> round(float(np.degrees(angle)), 3), round(gear.centre_distance(3, 24 - 16, angle), 3)
    (31.094, 13.168)
    """
    return gear.working_pressure_angle(ring_teeth - planet_teeth, ring_shift - planet_shift)


@formula
def nominal_tip_diameter(module: Real, teeth: Real, shift: Real) -> Real:
    """A ring's tip diameter before any shortening: da = m·(z − 2 + 2x).

    >>> nominal_tip_diameter(3, 24, 0.5)
    69.0
    """
    return module * (teeth - 2 * (ADDENDUM - shift))


@formula
def root_diameter(module: Real, teeth: Real, shift: Real) -> Real:
    """A ring's root diameter: df = m·(z + 2.5 + 2x).

    >>> root_diameter(3, 24, 0.5)
    82.5
    """
    return module * (teeth + 2 * (DEDENDUM + shift))


@formula
def tooth_thickness(module: Real, teeth: Real, shift: Real, diameter: Real, backlash: Real = 0.0) -> Real:
    """A ring's tooth thickness along the circle of that diameter: the pitch there less the space."""
    return np.pi * diameter / teeth - gear.tooth_thickness(module, teeth, shift, diameter, -backlash)


@formula
def cutter(teeth: Real, shift: Real) -> Cutter:
    """The cutter assumed for a ring.

    It has 0.6·z teeth, but 16 fewer than the ring, so that it can be fed in radially, and never under z/2.
    Its shift is the ring's up to z₀/100, beyond which its tip would soon be pointed. It reaches the ring's
    root circle. Its corners are rounded to 0.3·m, or to 95 % of a full round if the tip is too narrow.
    """
    count = np.maximum(np.minimum(np.round(0.6 * teeth), teeth - 16), np.floor(teeth / 2))
    own_shift = np.minimum(shift, count / 100)
    angle = working_pressure_angle(count, own_shift, teeth, shift)
    distance = gear.centre_distance(1, teeth - count, angle)
    tip, base = teeth / 2 + DEDENDUM + shift - distance, count / 2 * COSINE

    def centre_angle(radius: Real) -> Real:
        return gear.half_tooth_angle(1, count, own_shift, 2 * (tip - radius)) - radius / base

    full = 0.0
    for _ in range(2):  # Newton's method for the round whose centre lies on the tooth's centre line
        slope = (np.sqrt(1 - (base / (tip - full)) ** 2) - 1) / base
        full = np.minimum(full - centre_angle(full) / slope, CUTTER_ROUND / 0.95)
    radius = np.where(0.95 * full >= LEAST_CUTTER_ROUND, 0.95 * full, np.nan)
    return Cutter(count, angle, distance, tip, radius, centre_angle(radius))


@formula
def cutter_turn(teeth: Real, tool: Cutter, thinning: Real, normal_angle: Real) -> tuple[Real, Real]:
    """How far the ring's space has turned from the line of centres when a point of the round cuts.

    The point's normal passes through the pitch point, at `normal_angle` ν to the line of centres, so the
    round's centre stands at β = ν − asin(rw₀·sin ν/rc) on the cutter. Returns the turn and β.
    """
    pitch_radius = tool.teeth / 2 * COSINE / np.cos(tool.working_angle)
    lean = np.arcsin(pitch_radius * np.sin(normal_angle) / (tool.tip_radius - tool.round_radius))
    position = normal_angle - lean
    return ((position - tool.round_angle) * tool.teeth - thinning) / teeth, position


@formula
def fillet_point(teeth: Real, tool: Cutter, thinning: Real, normal_angle: Real) -> tuple[Real, Real, Real]:
    """A point (x, y) of a ring's root fillet and the fillet's radius there, in modules; `thinning` is j/m.

    The space is centred on +x and this is its +y side. `normal_angle` ν runs from 0 on the root circle to
    90° − αw₀ at the form circle. The radius follows from Euler and Savary: ρ₀ + s²/(D·cos ν + s), with
    1/D = 1/rw₀ − 1/rw and s from the pitch point to the round's centre.
    """
    turn, position = cutter_turn(teeth, tool, thinning, normal_angle)
    centre, cosine = tool.tip_radius - tool.round_radius, np.cos(normal_angle)
    pitch_radius = tool.teeth / 2 * COSINE / np.cos(tool.working_angle)
    ring_pitch_radius = pitch_radius + tool.distance
    arm = centre * np.cos(normal_angle - position) - pitch_radius * cosine
    return (
        ring_pitch_radius * np.cos(turn) + (arm + tool.round_radius) * np.cos(normal_angle - turn),
        -ring_pitch_radius * np.sin(turn) + (arm + tool.round_radius) * np.sin(normal_angle - turn),
        tool.round_radius + arm**2 / (pitch_radius * ring_pitch_radius / tool.distance * cosine + arm),
    )


@formula
def form_roll_length(module: Real, teeth: Real, shift: Real) -> Real:
    """Roll length at which a ring's involute ends and its fillet begins: a₀·sin αw₀ + √(rc² − rb₀²) + ρ₀."""
    tool = cutter(teeth, shift)
    to_round = roll_length(1, tool.teeth, 2 * (tool.tip_radius - tool.round_radius))
    return module * (tool.distance * np.sin(tool.working_angle) + to_round + tool.round_radius)


@formula
def form_diameter(module: Real, teeth: Real, shift: Real) -> Real:
    """A ring's root form diameter dFf."""
    return gear.diameter_at_roll(module, teeth, form_roll_length(module, teeth, shift))


@formula
def tip_diameter(module: Real, teeth: Real, shift: Real) -> Real:
    """A ring's standard tip diameter: the nominal one, opened up where the cutter would spoil the tips.

    The cutter generates no involute inside √(db² + (2a₀·sin αw₀)²), and on a small ring it trims the tips
    as it is fed in. A planet usually asks for more: take the larger of this and `least_tip_diameter`.

    >>> tip_diameter(1.75, 72, 0)
    122.5
    """
    tool = cutter(teeth, shift)
    generated = gear.diameter_at_roll(1, teeth, tool.distance * np.sin(tool.working_angle))
    tip = np.array(np.maximum(nominal_tip_diameter(1, teeth, shift), generated))
    mesh = (tool.teeth, teeth, 2 * tool.tip_radius, tip, tool.working_angle)
    trimmed = np.asarray(trimming_margin(1, *mesh) < 0)
    if trimmed.any():
        count, ring_count, cutter_tip, low, angle = (column[trimmed] for column in np.broadcast_arrays(*mesh))
        high = low + 2 * (ADDENDUM + DEDENDUM)
        for _ in range(20):
            middle = (low + high) / 2
            clear = trimming_margin(1, count, ring_count, cutter_tip, middle, angle) >= 0
            low, high = np.where(clear, low, middle), np.where(clear, middle, high)
        tip[trimmed] = high
    return module * tip


@formula
def least_tip_diameter(
    module: Real,
    planet_teeth: Real,
    planet_shift: Real,
    ring_teeth: Real,
    working_angle: Real,
    margin: Real = 0.0,
) -> Real:
    """The smallest tip diameter of a ring that leaves that `involute_margin` to the planet's fillet."""
    roll = gear.action_length(module, ring_teeth - planet_teeth, working_angle) + margin
    roll = roll + gear.form_roll_length(module, planet_teeth, planet_shift)
    return gear.diameter_at_roll(module, ring_teeth, roll)


@formula
def contact_ratio(
    module: Real, planet_teeth: Real, ring_teeth: Real, planet_tip: Real, ring_tip: Real, working_angle: Real
) -> Real:
    """Transverse contact ratio: εα = (ρa₁ − ρa₂ + a·sin αw)/(π·m·cos α).

    Valid while `involute_margin` and `fillet_margin` are not negative.
    """
    rolls = roll_length(module, planet_teeth, planet_tip) - roll_length(module, ring_teeth, ring_tip)
    action = gear.action_length(module, ring_teeth - planet_teeth, working_angle)
    return (rolls + action) / (np.pi * module * COSINE)


@formula
def involute_margin(
    module: Real,
    planet_teeth: Real,
    planet_shift: Real,
    ring_teeth: Real,
    ring_tip: Real,
    working_angle: Real,
) -> Real:
    """The ring's tip against the planet's form circle, along the line of action: ρa₂ − a·sin αw − ρF₁."""
    action = gear.action_length(module, ring_teeth - planet_teeth, working_angle)
    start = roll_length(module, ring_teeth, ring_tip) - action
    return start - gear.form_roll_length(module, planet_teeth, planet_shift)


@formula
def fillet_margin(
    module: Real,
    planet_teeth: Real,
    planet_tip: Real,
    ring_teeth: Real,
    ring_shift: Real,
    working_angle: Real,
) -> Real:
    """The planet's tip against the ring's form circle, along the line of action: ρF₂ − a·sin αw − ρa₁.

    Valid for a planet's tip up to the standard one. A longer tip can strike the fillet off that line.
    """
    action = gear.action_length(module, ring_teeth - planet_teeth, working_angle)
    reach = action + roll_length(module, planet_teeth, planet_tip)
    return form_roll_length(module, ring_teeth, ring_shift) - reach


@formula
def tip_margin(
    module: Real, planet_teeth: Real, ring_teeth: Real, planet_tip: Real, ring_tip: Real, working_angle: Real
) -> Real:
    """Tip (trochoid) interference: the gap between two tip corners as they pass out of mesh.

    The tip circles cross at θ₁ and θ₂ from the line of centres, seen from the planet and the ring. The gap
    along the ring's tip circle is ra₂·((θ₁ + inv αa₁ − inv αw)·z₁/z₂ + inv αw − inv αa₂ − θ₂).
    """
    distance = gear.centre_distance(module, ring_teeth - planet_teeth, working_angle)
    squares = (ring_tip**2 - planet_tip**2) / 4
    on_planet = np.arccos((squares - distance**2) / (distance * planet_tip))
    on_ring = np.arccos((squares + distance**2) / (distance * ring_tip))
    mesh = (module, planet_teeth, ring_teeth, planet_tip, ring_tip, working_angle)
    return _corner_gap(on_planet, on_ring, *mesh)


@formula
def trimming_margin(
    module: Real, planet_teeth: Real, ring_teeth: Real, planet_tip: Real, ring_tip: Real, working_angle: Real
) -> Real:
    """Trimming interference: the gap between tip corners as a planet or a cutter moves in radially.

    As `tip_margin`, at the corners that come closest sideways: sin²θ₁ = (1 − c²)/(1 − (z₁/z₂)²) with
    c = cos αa₁/cos αa₂, and ra₂·sin θ₂ = ra₁·sin θ₁. A planet that fails only this slides in axially.
    """
    ratio = planet_teeth / ring_teeth
    sine = np.sqrt(np.maximum(1 - (ratio * ring_tip / planet_tip) ** 2, 0) / (1 - ratio**2))
    mesh = (module, planet_teeth, ring_teeth, planet_tip, ring_tip, working_angle)
    return _corner_gap(np.arcsin(sine), np.arcsin(sine * planet_tip / ring_tip), *mesh)


def _corner_gap(on_planet: Real, on_ring: Real, *mesh: Real) -> Real:
    module, planet_teeth, ring_teeth, planet_tip, ring_tip, working_angle = mesh
    working = involute(working_angle)
    planet_corner = involute(np.arccos(module * planet_teeth * COSINE / planet_tip)) - working
    ring_corner = involute(np.arccos(module * ring_teeth * COSINE / ring_tip)) - working
    return ring_tip / 2 * ((on_planet + planet_corner) * planet_teeth / ring_teeth - ring_corner - on_ring)
