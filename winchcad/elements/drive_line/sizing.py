"""The tyre coupling and the slip clutch."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import Spline, threads
from winchcad.catalog.materials import material
from winchcad.catalog.table import rows
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import screw_for
from winchcad.elements.drive_line.record import Coupling, SlipClutch, Tyre
from winchcad.elements.overload.record import SLIP
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.joints import spline_checks
from winchcad.elements.shafts.strength import FRICTION_RADIUS, LESS_PEAK, RING_PRESSURE
from winchcad.elements.springs import spring_for
from winchcad.formulas import brakes, shafts

STEEL = material("carbon_steel")
FRICTION, LINING_PRESSURE = 0.4, 0.3  # a dry lining on steel, and its MPa; generic
_WEAR = 0.2  # of each face, between two adjustments; generic
_SOFTNESS = 10  # the springs' travel over that wear, which so costs a tenth of their force; generic
_SERVICE_FACTOR = 1.5  # a tyre's nominal torque, over the rated one; generic
_TYRE_PEAK, _TYRE_SPEED = 2, 35  # over its nominal torque, and m/s at its rim; generic
_BEAD_GRIP = 1.5  # MPa: 3 of clamping, at a friction of 0.5; generic
# A tyre's proportions, each over its outside diameter; generic.
_WIDTH, _WALL, _LEAST_BEAD, _MOST_BEAD, _FLANGE = 0.26, 0.05, 0.6, 0.68, 0.78
_FLANGE_THICKNESS, _RING_THICKNESS, _SCREW, _SCREW_CIRCLE = 0.035, 0.03, 0.035, 0.48
# A slip clutch's proportions, each over its linings' outside diameter; generic.
_LINING_BORE, _DISC, _PLATE, _HUB_FLANGE = 0.5, 0.035, 0.02, 0.055
_LUG_HEIGHT, _LUG_WIDTH, _BASKET_WALL = 0.035, 0.15, 0.025
_TOOTH_HEIGHT, _TOOTH_WIDTH, _NUT, _BUSHING = 0.06, 0.18, 0.25, 0.3  # over the hub inside them; generic
_LESS_SLIP = "Lower drive.slip_torque, or take a higher ratio."

HOLDS = Criterion(
    "Slip clutch's least torque",
    "N·m",
    f"{SLIP.least} of its setting, against the most that the duty takes",
    f"{FRICTION_RADIUS}; T_s = z·μ·F·r; T = {SLIP.least}·T_s ≥ max(T_L, T_0)",
    "Raise drive.slip_torque.",
)
LINING = Criterion(
    "Pressure on the clutch's linings", "MPa", "Mean pressure, dry", RING_PRESSURE, _LESS_SLIP, generic=False
)
NOMINAL = Criterion(
    "Tyre's nominal torque",
    "N·m",
    f"Against {_SERVICE_FACTOR} × the rated torque",
    f"T_n ≥ {_SERVICE_FACTOR}·T",
    "Take a higher ratio.",
)
PEAK = Criterion("Tyre's peak torque", "N·m", "Twice its nominal torque", f"T ≤ {_TYRE_PEAK}·T_n", LESS_PEAK)
GRIP = Criterion(
    "Torque that a clamped bead holds",
    "N·m",
    "Friction under 3 MPa",
    "r = (D³ − d³)/(3·(D² − d²)); A = π·(D² − d²)/4; T = τ·A·r",
    LESS_PEAK,
)
SPEED = Criterion(
    "Speed of the tyre's rim",
    "m/s",
    "At the motor's idle speed",
    "v = π·D·n",
    'Take a slower motor, or coupling = "sleeve".',
)


def suits_tyre(top_speed: float) -> bool:
    """Whether even the smallest stays within its speed."""
    return _rim_speed(float(rows("tyres")[0]["outer"]), top_speed) <= _TYRE_SPEED


def _rim_speed(diameter: float, speed: float) -> float:
    return math.pi * diameter * speed / 60_000


def size_tyre(shaft: float, sleeve: float, load: Load, top_speed: float) -> Tyre:
    """`shaft` is the thicker of the two, and `sleeve` the hub around it."""

    def candidates() -> Iterator[Tyre]:
        for row in rows("tyres"):
            torque, outer = float(row["torque"]), float(row["outer"])
            thread, wall = threads(max(5, _SCREW * outer))[0], round(_WALL * outer)
            circle = round_up(max(_SCREW_CIRCLE * outer, sleeve + 2 * thread.tool_radius))
            bead = round_up(max(_LEAST_BEAD * outer, circle + 2 * thread.size))
            if float(row["bore"]) < shaft or bead > _MOST_BEAD * outer:
                continue
            screw = screw_for(thread, round_up(max(5, _FLANGE_THICKNESS * outer)) + 1, STEEL, "socket")
            ring = round_up(max(_RING_THICKNESS * outer, screw.engagement + 2 - wall))
            id, flange, rim_speed = "coupling.tyre", round(_FLANGE * outer), _rim_speed(outer, top_speed)
            grip = _BEAD_GRIP * shafts.area(flange, bead) * brakes.friction_radius(flange, bead) / 1000
            checks = (
                NOMINAL.at_least(f"{id}.torque", torque, _SERVICE_FACTOR * load.torque, torque=load.torque),
                PEAK.at_most(f"{id}.peak", load.peak, _TYRE_PEAK * torque, nominal_torque=torque),
                GRIP.at_least(f"{id}.grip", grip, load.peak, flange=flange, bead=bead, grip=_BEAD_GRIP),
                SPEED.at_most(f"{id}.speed", rim_speed, _TYRE_SPEED, outer=outer, speed=top_speed),
            )
            yield Tyre(
                torque=torque,
                outer_diameter=outer,
                width=round(max(_WIDTH * outer, 2 * (wall + ring) + 6)),
                wall=wall,
                bead_diameter=bead,
                flange_diameter=flange,
                ring_thickness=ring,
                screws=BoltCircle(screw=screw, diameter=circle, count=6, phase=0),
                checks=checks,
            )

    return first_passing(candidates(), f"No tyre coupling takes a shaft of {shaft:g} mm.")


def _slip_checks(slip: SlipClutch, force: float, breakaway: float, load: Load, rules: Rules) -> Checks:
    """`force` is that of all its springs."""
    id, faces, steel = "coupling.slip", 2 * slip.disc_count, STEEL.in_stock(slip.basket_diameter)
    lining = {"outer": slip.lining_diameter, "bore": slip.lining_bore}
    pressure = force / shafts.area(slip.lining_diameter, slip.lining_bore)
    inputs = {"setting": slip.torque, "faces": faces, "force": force, "friction": FRICTION, **lining}
    inputs |= {"load_torque": load.torque, "breakaway": breakaway}
    on_lugs = slip.disc_count * slip.disc_thickness / 2
    # The hub's own flange takes one face's share.
    on_spline = faces * min(slip.plate_thickness / 2, slip.flange_thickness)
    return (
        HOLDS.at_least(f"{id}.holds", SLIP.least * slip.torque, max(load.torque, breakaway), **inputs),
        LINING.at_most(f"{id}.lining", pressure, LINING_PRESSURE, force=force, **lining),
        *slip.checks,
        *spline_checks(f"{id}.lugs", slip.lugs, on_lugs, load, steel, rules),
        *spline_checks(f"{id}.spline", slip.spline, on_spline, load, steel, rules),
    )


def with_slip_clutch(sleeve: Coupling, torque: float, breakaway: float, load: Load, rules: Rules) -> Coupling:
    """The clutch is the smallest across, with up to three discs."""
    minor = round_up(sleeve.diameter + 2)
    major = minor + 2 * round_up(max(2, _TOOTH_HEIGHT * minor), 0.5)
    spline = Spline(count=8, minor=minor, major=major, width=round_up(_TOOTH_WIDTH * minor, 0.5))

    def candidates() -> Iterator[SlipClutch]:
        for outer in ladder(major + 30, 900, 2):
            inner = round_up(max(_LINING_BORE * outer, major + 3))
            circle, tips = (outer + inner) / 2, outer + 2 + 2 * round_up(max(3, _LUG_HEIGHT * outer))
            for discs in (1, 2, 3):
                force = torque / (2 * discs * brakes.face_torque(1, FRICTION, outer, inner))
                count = 6 if force < 2000 else 8 if force < 5000 else 12
                travel = _SOFTNESS * 2 * discs * _WEAR
                spring, stress = spring_for("coupling.slip.spring", force / count, 1, least_travel=travel)
                if spring.outer_diameter + 3 > min(outer - circle, circle * math.sin(math.pi / count)):
                    continue
                slip = SlipClutch(
                    torque=torque,
                    lining_diameter=outer,
                    lining_bore=inner,
                    disc_count=discs,
                    disc_thickness=round_up(max(4, _DISC * outer)),
                    plate_thickness=round_up(max(2, _PLATE * outer), 0.5),
                    flange_thickness=round_up(max(4, _HUB_FLANGE * outer)),
                    nut_length=round_up(max(7, _NUT * minor)),
                    spline=spline,
                    lugs=Spline(count=8, minor=outer + 2, major=tips, width=round_up(_LUG_WIDTH * outer)),
                    basket_diameter=tips + 2 * round_up(max(3, _BASKET_WALL * outer)),
                    spring=spring,
                    spring_count=count,
                    spring_circle=circle,
                    checks=(stress,),
                )
                yield replace(slip, checks=_slip_checks(slip, force, breakaway, load, rules))

    slip = first_passing(candidates(), f"No slip clutch holds {torque:.0f} N·m. Take a higher ratio.")
    return replace(sleeve, slip=slip, checks=sleeve.checks + slip.checks)


def with_tyre(coupling: Coupling, shaft: float, load: Load, top_speed: float) -> Coupling:
    """Behind a slip clutch, the tyre is clamped to the basket, which then needs a bushing."""
    slip, hub = coupling.slip, coupling.diameter
    bushing = Bushing(bore=hub, outer=hub + 4, width=round_up(max(10, _BUSHING * hub))) if slip else None
    tyre = size_tyre(shaft, bushing.outer + 6 if bushing else hub, load, top_speed)
    # The tyre's screws stand inside the basket.
    least = tyre.screws.diameter + tyre.screws.screw.thread.socket_head + 2
    if slip and slip.lugs.minor < least:
        lugs = replace(slip.lugs, minor=least, major=least + slip.lugs.major - slip.lugs.minor)
        slip = replace(slip, lugs=lugs, basket_diameter=slip.basket_diameter + least - slip.lugs.minor)
    return replace(coupling, slip=slip, tyre=tyre, bushing=bushing, checks=coupling.checks + tyre.checks)
