"""The tyre coupling and the slip clutch."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.bearings import Bushing
from winchcad.catalog.fasteners import Spline, threads
from winchcad.catalog.materials import material
from winchcad.catalog.table import rows
from winchcad.core.check import Criterion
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
FRICTION, LINING_PRESSURE = 0.4, 0.3  # a dry lining on steel
_WEAR = 0.2  # of each face, between two adjustments
_SERVICE_FACTOR = 1.5
_TYRE_PEAK, _TYRE_SPEED = 2, 35  # over its nominal torque, and m/s at its rim; generic
_BEAD_GRIP = 1.5  # MPa: 3 of clamping, at a friction of 0.5; generic
_LESS_SLIP = "Lower drive.slip_torque, or take a higher ratio."

HOLDS = Criterion(
    "Slip clutch's least torque",
    "N·m",
    "0.8 of its setting, against the most that the duty takes",
    f"{FRICTION_RADIUS}; T_s = z·μ·F·r; T = 0.8·T_s ≥ max(T_L, T_0)",
    "Raise drive.slip_torque.",
)
LINING = Criterion(
    "Pressure on the clutch's linings",
    "MPa",
    "Mean pressure, dry",
    RING_PRESSURE,
    _LESS_SLIP,
    generic=False,
)
NOMINAL = Criterion(
    "Tyre's nominal torque",
    "N·m",
    "Against 1.5 × the rated torque",
    "T_n ≥ 1.5·T",
    "Take a higher ratio.",
)
PEAK = Criterion("Tyre's peak torque", "N·m", "Twice its nominal torque", "T ≤ 2·T_n", LESS_PEAK)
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
            thread = threads(max(5, 0.035 * outer))[0]
            circle = round_up(max(0.48 * outer, sleeve + 2 * thread.tool_radius))
            bead, flange, wall = (
                round_up(max(0.6 * outer, circle + 2 * thread.size)),
                round(0.78 * outer),
                round(0.05 * outer),
            )
            if float(row["bore"]) < shaft or bead > 0.68 * outer:
                continue
            screw = screw_for(thread, round_up(max(5, 0.035 * outer)) + 1, STEEL, "socket")
            ring = round_up(max(0.03 * outer, screw.engagement + 2 - wall))
            grip = _BEAD_GRIP * shafts.area(flange, bead) * brakes.friction_radius(flange, bead) / 1000
            checks = (
                NOMINAL.at_least(
                    "coupling.tyre.torque", torque, _SERVICE_FACTOR * load.torque, torque=load.torque
                ),
                PEAK.at_most("coupling.tyre.peak", load.peak, _TYRE_PEAK * torque, nominal_torque=torque),
                GRIP.at_least(
                    "coupling.tyre.grip", grip, load.peak, flange=flange, bead=bead, grip=_BEAD_GRIP
                ),
                SPEED.at_most(
                    "coupling.tyre.speed",
                    _rim_speed(outer, top_speed),
                    _TYRE_SPEED,
                    outer=outer,
                    speed=top_speed,
                ),
            )
            yield Tyre(
                torque=torque,
                outer=outer,
                width=round(max(0.26 * outer, 2 * (wall + ring) + 6)),
                wall=wall,
                bead=bead,
                flange=flange,
                ring=ring,
                screws=BoltCircle(screw=screw, diameter=circle, count=6, phase=0),
                checks=checks,
            )

    return first_passing(candidates(), f"No tyre coupling takes a shaft of {shaft:g} mm.")


def size_slip_clutch(
    torque: float, sleeve: float, load: Load, rules: Rules, breakaway: float = 0
) -> SlipClutch:
    """The smallest across, with up to three discs."""
    minor = round_up(sleeve + 2)
    spline = Spline(
        count=8,
        minor=minor,
        major=minor + 2 * round_up(max(2, 0.06 * minor), 0.5),
        width=round_up(0.18 * minor, 0.5),
    )

    def candidates() -> Iterator[SlipClutch]:
        for outer in ladder(spline.major + 30, 900, 2):
            inner = round_up(max(0.5 * outer, spline.major + 3))
            lugs = Spline(
                count=8,
                minor=outer + 2,
                major=outer + 2 + 2 * round_up(max(3, 0.035 * outer)),
                width=round_up(0.15 * outer),
            )
            thickness, plate, circle = (
                round_up(max(4, 0.035 * outer)),
                round_up(max(2, 0.02 * outer), 0.5),
                (outer + inner) / 2,
            )
            basket = lugs.major + 2 * round_up(max(3, 0.025 * outer))
            steel = STEEL.in_stock(basket)
            for discs in (1, 2, 3):
                force = torque / (2 * discs * brakes.face_torque(1, FRICTION, outer, inner))
                count = 6 if force < 2000 else 8 if force < 5000 else 12
                # Soft enough that the wear between two adjustments costs a tenth of the force.
                spring, spring_check = spring_for(
                    "coupling.slip.spring", force / count, 1, least_travel=10 * 2 * discs * _WEAR
                )
                if spring.outer + 3 > min(outer - circle, circle * math.sin(math.pi / count)):
                    continue
                flange = round_up(max(4, 0.055 * outer))
                checks = (
                    HOLDS.at_least(
                        "coupling.slip.holds",
                        SLIP.least * torque,
                        max(load.torque, breakaway),
                        setting=torque,
                        faces=2 * discs,
                        force=force,
                        friction=FRICTION,
                        outer=outer,
                        bore=inner,
                        load_torque=load.torque,
                        breakaway=breakaway,
                    ),
                    LINING.at_most(
                        "coupling.slip.lining",
                        force / shafts.area(outer, inner),
                        LINING_PRESSURE,
                        force=force,
                        outer=outer,
                        bore=inner,
                    ),
                    spring_check,
                    *spline_checks("coupling.slip.lugs", lugs, discs * thickness / 2, load, steel, rules),
                    # The hub's own flange takes one face's share.
                    *spline_checks(
                        "coupling.slip.spline", spline, 2 * discs * min(plate / 2, flange), load, steel, rules
                    ),
                )
                nut = round_up(max(7, 0.25 * minor))
                yield SlipClutch(
                    torque=torque,
                    outer=outer,
                    inner=inner,
                    discs=discs,
                    disc_thickness=thickness,
                    plate=plate,
                    flange=flange,
                    nut=nut,
                    spline=spline,
                    lugs=lugs,
                    basket=basket,
                    spring=spring,
                    springs=count,
                    spring_circle=circle,
                    checks=checks,
                )

    return first_passing(candidates(), f"No slip clutch holds {torque:.0f} N·m. Take a higher ratio.")


def with_drive_line(
    coupling: Coupling,
    start: float,
    shaft: float,
    slip_torque: float,
    breakaway: float,
    load: Load,
    top_speed: float,
    rules: Rules,
    *,
    tyre: bool,
) -> Coupling:
    slip = size_slip_clutch(slip_torque, coupling.diameter, load, rules, breakaway) if slip_torque else None
    bushing = None
    if slip and tyre:
        bushing = Bushing(
            bore=coupling.diameter,
            outer=coupling.diameter + 4,
            width=round_up(max(10, 0.3 * coupling.diameter)),
        )
    elastic = (
        size_tyre(shaft, bushing.outer + 6 if bushing else coupling.diameter, load, top_speed)
        if tyre
        else None
    )
    if slip and elastic:
        # The tyre's screws stand inside the basket.
        least = elastic.screws.diameter + elastic.screws.screw.thread.socket_head + 2
        if slip.lugs.minor < least:
            lugs = replace(slip.lugs, minor=least, major=least + slip.lugs.major - slip.lugs.minor)
            slip = replace(slip, lugs=lugs, basket=slip.basket + least - slip.lugs.minor)
    checks = (*coupling.checks, *(check for piece in (slip, elastic) if piece for check in piece.checks))
    return Coupling(
        diameter=coupling.diameter,
        key=coupling.key,
        checks=checks,
        slip=slip,
        tyre=elastic,
        bushing=bushing,
        start=round_up(start + 2),
    )
