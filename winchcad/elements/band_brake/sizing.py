"""The self-tightening band brake, which a freewheel spares while the winch hauls in."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import Bearing, ball_bearings, ball_bores
from winchcad.catalog.fasteners import RetainingRing, retaining_ring
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.band_brake.record import LEAST, MOST, MOST_HOLD, STRIP, WRAP, BandBrake
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.shafts.joints import spline_checks
from winchcad.elements.shafts.strength import (
    PIN_BENDING,
    PLATE_BENDING,
    STATIC,
    WARMING,
    allowed,
    shaft_checks,
    yielding,
)
from winchcad.elements.springs import spring_for
from winchcad.errors import NoDesignError
from winchcad.formulas import brakes, shafts
from winchcad.formulas.drive import power, running_time
from winchcad.formulas.units import GRAVITY

STEEL, SLEEVE_STEEL = material("structural_steel"), material("alloy_steel")
# A dry woven lining, its pressure and the kelvin that it may warm by; generic.
FRICTION, _LINING_PRESSURE, _RISE = 0.35, 0.7, 180
_COOLING, _WARMING = 25e-6, 470  # W/(mm²·K) from a turning drum, and J/(kg·K); generic
_FREEWHEEL = 0.005  # N·m that one holds, for each mm³ of its bore cubed; generic
_SOFTNESS = 12  # mm that the spring is pressed by, so that wear changes its force little
_LESS = "Take a higher ratio, or less brake.torque."

HOLDING = Criterion(
    "Brake torque over the load's",
    "",
    "0.8 of the torque that it is set to; no help from the gears' friction",
    "T = 0.8·F·(exp(μ·α) − 1)·D/2; S = T/T_L",
    "Raise brake.torque.",
)
LINING = Criterion("Pressure on the band's lining", "MPa", "At its tight end", "p = 2·F/(b·D)", _LESS)
FREEWHEEL = Criterion("Torque on the freewheel", "N·m", "The band at its strongest", "T ≤ k·d³", _LESS)
HEAT = Criterion(
    "Time of paying out before the band must cool",
    "s",
    "The drum as one body, from 20 to 200 °C, with the band at its strongest",
    f"Q = 2·π·n·T; C = c·m; {WARMING}",
    'Lower the pull or the rope\'s length, or take a motor with brake.type = "disc".',
    heat_of="brake",
)


@dataclass(frozen=True, kw_only=True)
class Holding:
    """What a band is asked for, at its own shaft."""

    torque: float
    load_torque: float
    sense: int  # the way that the load turns it
    speed: float
    seconds: float  # of paying out, on end


def _freewheel(shaft: SplinedEnd, torque: float) -> tuple[Bearing, RetainingRing]:
    """It has the size of a 62-series ball bearing, and is rated like one."""
    for bore in ball_bores():
        if bore >= 1.15 * shaft.joint.spline.major + 3 and _FREEWHEEL * bore**3 >= torque:
            for bearing in ball_bearings(bore, "62"):
                if ring := retaining_ring(bearing.outer, internal=True):
                    return bearing, ring
    raise NoDesignError(
        f"No freewheel holds {torque:.0f} N·m. Take a higher reducer.ratio, or a higher duty.speed."
    )


def _slack(brake: BandBrake) -> float:
    """The spring's force, as it is drawn."""
    spring = brake.spring
    return brakes.spring_rate(spring.wire, spring.coil, spring.turns) * (spring.free_length - spring.length)


def _tight(brake: BandBrake) -> float:
    """The most."""
    return 2000 * MOST * brake.setting / brake.drum + _slack(brake)


def _spread(brake: BandBrake) -> float:
    """The pin's moment spreads over three of its diameters."""
    return 3 * brake.pin + 10


def _ear(brake: BandBrake) -> float:
    """Its stress times its thickness squared."""
    return 6 * _tight(brake) * (brake.middle - brake.plate) / _spread(brake)


def _rated(
    brake: BandBrake, asked: Holding, shaft: SplinedEnd, spring_checks: Checks, rules: Rules
) -> BandBrake:
    slack, tight, most = _slack(brake), _tight(brake), MOST * brake.setting
    holds, lever = LEAST * brakes.band_torque(slack, FRICTION, WRAP, brake.drum), brake.middle - brake.plate
    area = 2 * shafts.area(brake.drum) + math.pi * brake.drum * brake.width
    seconds = running_time(power(most, asked.speed), _COOLING * area, _WARMING * brake.rim_mass, _RISE)
    load, wheel, spline = (
        Load(torque=brake.setting, peak=most, speed=asked.speed, hours=1),
        brake.freewheel,
        shaft.joint.spline,
    )
    force = tight + slack + GRAVITY * 1.5 * brake.rim_mass
    checks = (
        *spring_checks,
        HOLDING.at_least(
            "brake.holding",
            holds / asked.load_torque,
            rules.brake_factor,
            torque=holds,
            load_torque=asked.load_torque,
            force=slack,
            friction=FRICTION,
            wrap=math.degrees(WRAP),
            outer=brake.drum,
        ),
        HEAT.at_least(
            "brake.heat",
            min(seconds, 1000 * asked.seconds),
            asked.seconds,
            mass=brake.rim_mass,
            torque=most,
            speed=asked.speed,
            specific_heat=_WARMING,
            cooling=_COOLING * area,
            rise=_RISE,
            paying_out=asked.seconds,
        ),
        LINING.at_most(
            "brake.lining",
            2 * slack * math.exp(FRICTION * WRAP) / (brake.width * brake.drum),
            _LINING_PRESSURE,
            force=slack * math.exp(FRICTION * WRAP),
            width=brake.width,
            outer=brake.drum,
        ),
        yielding(
            "brake.band",
            "Band's tension",
            "σ = F/(b·t)",
            tight / (brake.width * STRIP * brake.band),
            STEEL,
            rules,
            force=tight,
            width=brake.width,
            thickness=STRIP * brake.band,
        ),
        yielding(
            "brake.pin",
            "Anchor pin's bending",
            PIN_BENDING,
            shafts.bending_stress(tight * lever / 1000, brake.pin),
            STEEL,
            rules,
            force=tight,
            arm=lever,
            diameter=brake.pin,
        ),
        yielding(
            "brake.ear",
            "Bending of the plate under that pin",
            PLATE_BENDING,
            _ear(brake) / brake.plate**2,
            STEEL,
            rules,
            force=tight,
            arm=lever,
            width=_spread(brake),
            thickness=brake.plate,
        ),
        yielding(
            "brake.post",
            "Bending of the spring's post",
            PLATE_BENDING,
            6 * slack * lever / (brake.post * (brake.spring_start - brake.post_start) ** 2),
            STEEL,
            rules,
            force=slack,
            arm=lever,
            width=brake.post,
            thickness=brake.spring_start - brake.post_start,
        ),
        FREEWHEEL.at_most(
            "brake.freewheel",
            most,
            _FREEWHEEL * wheel.bore**3,
            torque_density=_FREEWHEEL,
            diameter=wheel.bore,
        ),
        STATIC.at_least(
            "brake.freewheel.static",
            wheel.static / force,
            rules.bearing_static_safety,
            rating=wheel.static,
            force=force,
        ),
        *spline_checks("brake.spline", spline, wheel.width + 3, load, SLEEVE_STEEL, rules),
        shaft_checks("brake.sleeve", wheel.bore, load, SLEEVE_STEEL, rules, bore=spline.major)[0],
    )
    return replace(brake, force=force / MOST_HOLD, paying_out=seconds, checks=checks)


def size_band_brake(asked: Holding, shaft: SplinedEnd, stand_off: float, rules: Rules) -> BandBrake:
    setting = float(f"{asked.torque / LEAST:.3g}")
    wheel, ring = _freewheel(shaft, MOST * setting)

    def candidates() -> Iterator[BandBrake]:
        for drum in ladder(1.2 * wheel.outer + 16, 1500, 2):
            force = setting / brakes.band_torque(1, FRICTION, WRAP, drum)
            spring, spring_check = spring_for("brake.spring", force, 2, 5.5, _SOFTNESS)
            band = round_up(max(4, 0.03 * drum))
            width = round_up(max(0.28 * drum, wheel.width, spring.outer + 5))
            brake = BandBrake(
                torque=asked.torque,
                setting=setting,
                sense=asked.sense,
                drum=drum,
                width=width,
                band=band,
                wall=0,
                freewheel=wheel,
                ring=ring,
                plate=0,
                stand_off=stand_off,
                pin=0,
                spring=spring,
                force=0,
            )
            bending = shafts.bending_stress(_tight(brake) * brake.middle / 1000, 1)
            brake = replace(brake, pin=round_up(max((bending / allowed(STEEL, rules)) ** (1 / 3), 6), 2))
            brake = replace(brake, plate=round_up(max(math.sqrt(_ear(brake) / allowed(STEEL, rules)), 5)))
            # The free end passes over the anchor's eye.
            if brake.line - brake.tail >= brake.eye / 2 + 0.6 * brake.post + 1:
                for wall in (round_up(max(3, share * drum)) for share in (0.03, 0.06, 0.1, 0.15)):
                    if drum - 2 * wall >= brake.boss + 4:
                        yield _rated(replace(brake, wall=wall), asked, shaft, (spring_check,), rules)

    return first_passing(
        candidates(), f"No band brake holds {asked.torque:.0f} N·m. Take a higher reducer.ratio."
    )
