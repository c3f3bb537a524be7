"""The self-tightening band brake, which a freewheel spares while the winch hauls in."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import Bearing, ball_bearings, ball_bores
from winchcad.catalog.fasteners import RetainingRing, Spline, retaining_ring
from winchcad.catalog.materials import material
from winchcad.core.check import Check, Checks, Criterion
from winchcad.core.choose import first_passing, ladder, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.band_brake.record import (
    BOSS,
    LEAST,
    MOST,
    MOST_HOLD,
    POST_REACH,
    STRIP,
    WRAP,
    BandBrake,
)
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.shafts import strength
from winchcad.elements.shafts.joints import spline_checks
from winchcad.elements.shafts.strength import PIN_BENDING, PLATE_BENDING, WARMING, yielding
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
_SOFTNESS = 12  # mm that the spring is pressed by, so that wear changes its force little; generic
_SLEEVE = 1.15  # the freewheel's bore, over the spline inside its sleeve; generic
_BAND, _WIDTH = 0.03, 0.28  # the band's thickness and width, over the drum's diameter; generic
_WALLS = 0.03, 0.06, 0.1, 0.15  # the rims that are tried, over the drum's diameter: a thicker one warms later
_DRUM_OVER_RIM = 1.5  # in mass; generic
_LESS = "Take a higher ratio, or less brake.torque."

HOLDING = Criterion(
    "Brake torque over the load's",
    "",
    f"{LEAST} of the torque that it is set to; no help from the gears' friction",
    f"T = {LEAST}·F·(exp(μ·α) − 1)·D/2; S = T/T_L",
    "Raise brake.torque.",
)
LINING = Criterion("Pressure on the band's lining", "MPa", "At its tight end", "p = 2·F/(b·D)", _LESS)
FREEWHEEL = Criterion("Torque on the freewheel", "N·m", "The band at its strongest", "T ≤ k·d³", _LESS)
HEAT = Criterion(
    "Time of paying out before the band must cool",
    "s",
    f"The drum as one body, from 20 to {20 + _RISE} °C, with the band at its strongest",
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
        if bore >= _SLEEVE * shaft.joint.spline.major + 3 and _FREEWHEEL * bore**3 >= torque:
            for bearing in ball_bearings(bore, "62"):
                if ring := retaining_ring(bearing.outer, internal=True):
                    return bearing, ring
    raise NoDesignError(
        f"No freewheel holds {torque:.0f} N·m. Take a higher reducer.ratio, or a higher duty.speed."
    )


def _spread(brake: BandBrake) -> float:
    """The width of plate that takes the pin's moment: three of its diameters and 10 mm; generic."""
    return 3 * brake.pin_diameter + 10


def _ear(brake: BandBrake) -> float:
    """The stress in the plate under the pin, times that plate's thickness squared."""
    return 6 * brake.tight_force * (brake.middle - brake.plate_thickness) / _spread(brake)


def _strength_checks(brake: BandBrake, rules: Rules) -> Iterator[Check]:
    """Of the band, and of what holds its two ends."""
    slack, tight, arm = brake.slack_force, brake.tight_force, brake.middle - brake.plate_thickness
    strip, depth = STRIP * brake.band_thickness, brake.spring_start - brake.post_start

    def check(id: str, title: str, formula: str, stress: float, **inputs: float) -> Check:
        return yielding(id, title, formula, stress, STEEL, rules, **inputs)

    stress = tight / (brake.width * STRIP * brake.band_thickness)
    inputs = {"force": tight, "width": brake.width, "thickness": strip}
    yield check("brake.band", "Band's tension", "σ = F/(b·t)", stress, **inputs)
    stress = shafts.bending_stress(tight * arm / 1000, brake.pin_diameter)
    inputs = {"force": tight, "arm": arm, "diameter": brake.pin_diameter}
    yield check("brake.pin", "Anchor pin's bending", PIN_BENDING, stress, **inputs)
    stress = _ear(brake) / brake.plate_thickness**2
    inputs = {"force": tight, "arm": arm, "width": _spread(brake), "thickness": brake.plate_thickness}
    yield check("brake.ear", "Bending of the plate under that pin", PLATE_BENDING, stress, **inputs)
    stress = 6 * slack * arm / (brake.post_width * depth**2)
    inputs = {"force": slack, "arm": arm, "width": brake.post_width, "thickness": depth}
    yield check("brake.post", "Bending of the spring's post", PLATE_BENDING, stress, **inputs)


def _freewheel_checks(brake: BandBrake, spline: Spline, force: float, speed: float, rules: Rules) -> Checks:
    wheel, load = brake.freewheel, Load(torque=brake.setting, peak=MOST * brake.setting, speed=speed, hours=1)
    rating = _FREEWHEEL * wheel.bore**3
    return (
        FREEWHEEL.at_most(
            "brake.freewheel", load.peak, rating, torque_density=_FREEWHEEL, diameter=wheel.bore
        ),
        strength.static_bearing_check("brake.freewheel", wheel, force, rules),
        *spline_checks("brake.spline", spline, wheel.width + 3, load, SLEEVE_STEEL, rules),
        strength.shaft_checks("brake.sleeve", wheel.bore, load, SLEEVE_STEEL, rules, bore=spline.major)[0],
    )


def _rated(brake: BandBrake, asked: Holding, shaft: SplinedEnd, rules: Rules) -> BandBrake:
    drum, width = brake.drum_diameter, brake.width
    slack, most = brake.slack_force, MOST * brake.setting
    holds = LEAST * brakes.band_torque(slack, FRICTION, WRAP, drum)
    tight = slack * math.exp(FRICTION * WRAP)
    pressure = 2 * tight / (width * drum)
    area = 2 * shafts.area(drum) + math.pi * drum * width
    seconds = running_time(power(most, asked.speed), _COOLING * area, _WARMING * brake.rim_mass, _RISE)
    force = brake.tight_force + slack + GRAVITY * _DRUM_OVER_RIM * brake.rim_mass
    checks = (
        *brake.checks,
        HOLDING.at_least(
            "brake.holding",
            holds / asked.load_torque,
            rules.brake_factor,
            torque=holds,
            load_torque=asked.load_torque,
            force=slack,
            friction=FRICTION,
            wrap=math.degrees(WRAP),
            outer=drum,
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
        LINING.at_most("brake.lining", pressure, _LINING_PRESSURE, force=tight, width=width, outer=drum),
        *_strength_checks(brake, rules),
        *_freewheel_checks(brake, shaft.joint.spline, force, asked.speed, rules),
    )
    return replace(brake, force=force / MOST_HOLD, paying_out_time=seconds, checks=checks)


def size_band_brake(asked: Holding, shaft: SplinedEnd, stand_off: float, rules: Rules) -> BandBrake:
    setting, allowed = float(f"{asked.torque / LEAST:.3g}"), strength.allowed(STEEL, rules)
    wheel, ring = _freewheel(shaft, MOST * setting)

    def candidates() -> Iterator[BandBrake]:
        for drum in ladder(BOSS * wheel.outer + 16, 1500, 2):
            force = setting / brakes.band_torque(1, FRICTION, WRAP, drum)
            spring, check = spring_for("brake.spring", force, 2, least_bore=5.5, least_travel=_SOFTNESS)
            brake = BandBrake(
                torque=asked.torque,
                setting=setting,
                sense=asked.sense,
                drum_diameter=drum,
                width=round_up(max(_WIDTH * drum, wheel.width, spring.outer_diameter + 5)),
                band_thickness=round_up(max(4, _BAND * drum)),
                freewheel=wheel,
                ring=ring,
                stand_off=stand_off,
                spring=spring,
                checks=(check,),
            )
            # With no plate yet, `middle` is the pin's lever.
            bending = shafts.bending_stress(brake.tight_force * brake.middle / 1000, 1)
            brake = replace(brake, pin_diameter=round_up(max((bending / allowed) ** (1 / 3), 6), 2))
            brake = replace(brake, plate_thickness=round_up(max(math.sqrt(_ear(brake) / allowed), 5)))
            # The free end passes over the anchor's eye.
            needed = brake.eye_diameter / 2 + POST_REACH * brake.post_width + 1
            if brake.line_radius - brake.tail_length >= needed:
                for wall in (round_up(max(3, share * drum)) for share in _WALLS):
                    if drum - 2 * wall >= brake.boss_diameter + 4:
                        yield _rated(replace(brake, wall=wall), asked, shaft, rules)

    return first_passing(
        candidates(), f"No band brake holds {asked.torque:.0f} N·m. Take a higher reducer.ratio."
    )
