"""Motors: their ratings and mounting dimensions."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

from winchcad.catalog.table import numbers, rows

Family = Literal[
    "series_wound", "permanent_magnet", "three_phase", "orbital", "axial_piston", "own", "shaft", "hand"
]


@dataclass(frozen=True, kw_only=True)
class Frame:
    """Lengths run from the flange's face."""

    shaft: float
    shaft_length: float
    body: float
    body_length: float
    spigot: float
    spigot_height: float
    bolt_circle: float
    bolt: float
    bolts: int = 4
    flange: float = 0  # outside diameter of a round flange; 0 where it only wraps its holes


@dataclass(frozen=True, kw_only=True)
class Motor:
    name: str
    family: Family
    torque: float  # rated
    speed: float  # at rated torque; for a hydraulic motor, the most it may run at
    peak_torque: float  # the most that it can give
    idle_speed: float
    mass: float
    frame: Frame
    generic: bool
    voltage: float = 0
    current: float = 0  # at rated torque
    displacement: float = 0  # cm³
    pressure: float = 0  # continuous
    crank_length: float = 0  # length of a hand's
    least_start: float | None = None  # the torque that it is sure to start with, where less than its peak

    @property
    def starting_torque(self) -> float:
        return min(self.least_start or self.peak_torque, self.peak_torque)

    @property
    def demands(self) -> str:
        """What the rating assumes of it, for whoever buys it."""
        start, peak = (f"{float(f'{each:.3g}'):g} N·m" for each in (self.starting_torque, self.peak_torque))
        return f"must start with {start} or more, and never give more than {peak}, even at a stall"

    @property
    def bought(self) -> bool:
        """False for a propeller shaft or a hand, which stand in for a motor in the sizing."""
        return self.family not in ("shaft", "hand")

    @property
    def power(self) -> float:
        return self.torque * self.speed * math.pi / 30


# The maker gives no shaft length or spigot: those are the ones of IEC frame 71, which has this shaft and
# circle, with the spigot cut down to fit the 110 mm square.
KY110 = Motor(
    name="KY110AS0210-15",
    family="permanent_magnet",
    torque=6.4,
    speed=1500,
    peak_torque=22.4,
    idle_speed=1800,
    mass=6.8,
    frame=Frame(
        shaft=14,
        shaft_length=30,
        body=110,
        body_length=263,
        spigot=95,
        spigot_height=3,
        bolt_circle=130,
        bolt=10,
    ),
    generic=False,
    voltage=24,
    current=55,
    least_start=12.8,  # its rating for 30 s
)

_SAE: dict[str, dict[str, float]] = {  # the two-bolt flanges; generic
    "A": {"spigot": 82.55, "spigot_height": 6.4, "bolt_circle": 106.4, "bolt": 10},
    "B": {"spigot": 101.6, "spigot_height": 9.7, "bolt_circle": 146, "bolt": 12},
    "C": {"spigot": 127, "spigot_height": 12.7, "bolt_circle": 181, "bolt": 16},
}
_SHAFTS = (9, 11, 14, 16, 19, 24, 28, 32, 38, 42, 48, 55, 60, 65, 75, 80, 90, 100)
_DC_POWERS = (60, 90, 120, 160, 200, 250, 320, 400, 500, 630, 750, 900, 1050, 1200, 1400, 1600, 1800, 2000)
_LARGE_DC_POWERS = (2300, 2600, 3000, 3500, 4000)
# Two makers' 12 V load curves: 22 to 24 % of the battery's power reaches the rope at rated pull, through
# gears that pass 82 %; the speed falls to nought at twice that pull, and is up to 6.9 times it at none.
_SERIES_EFFICIENCY, _SERIES_IDLE = 0.23 / 0.82, 6.9
# The least torque at the start and the most at any speed, over the rated one; all generic.
_SERIES_TORQUES = 1.6, 2.4  # either side of those curves, from a hot motor on a tired battery to the reverse
_MAGNET_TORQUES = 2, 4  # the range in which the controller's current limit must lie
CAGE_TORQUES = 1.6, 3.5  # locked rotor, and breakdown


def usual_bolt(flange: float) -> float:
    return next((size for size in (5, 6, 8, 10, 12, 16) if size >= flange / 16), 20)


def estimated_frame(torque: float, body: float) -> Frame:
    """Proportions of IEC frames, for a motor known only by its torque and diameter."""
    shaft = next((size for size in _SHAFTS if size >= 7 * torque ** (1 / 3)), _SHAFTS[-1])
    bolt = usual_bolt(body)
    spigot = 5 * math.ceil(max(0.6 * body, 2.5 * shaft) / 5)
    circle = 5 * math.ceil(max(body, spigot) / 5 + 0.5 * bolt)
    return Frame(
        shaft=shaft,
        shaft_length=5 * round(0.44 * shaft),
        body=body,
        body_length=round(1.6 * body),
        spigot=spigot,
        spigot_height=3,
        bolt_circle=circle,
        bolt=bolt,
    )


@cache
def direct_current(voltage: float, family: Family) -> tuple[Motor, ...]:
    """Generic sizes. The series-wound ones have the short-time rating of a vehicle winch's motor."""
    series = family == "series_wound"
    motors = []
    for power in _DC_POWERS + _LARGE_DC_POWERS if voltage > 12 else _DC_POWERS:
        if not series and power > 90 * voltage:
            break
        speed = 1200 if series else 1800
        torque = 30 * power / (math.pi * speed)
        mass = (7.5 if series else 13) * (power / 1600) ** 0.75
        efficiency, (start, peak), idle = (
            (_SERIES_EFFICIENCY, _SERIES_TORQUES, _SERIES_IDLE) if series else (0.75, _MAGNET_TORQUES, 4 / 3)
        )
        motor = Motor(
            name=f"{'series-wound' if series else 'permanent-magnet'} {voltage:g} V {power} W",
            family=family,
            torque=torque,
            speed=speed,
            peak_torque=peak * torque,
            idle_speed=idle * speed,
            mass=mass,
            frame=estimated_frame(torque, round(58 * mass ** (1 / 3))),
            generic=True,
            voltage=voltage,
            current=power / efficiency / voltage,
            least_start=start * torque,
        )
        motors.append(motor)
    return tuple(motors)


@cache
def three_phase(voltage: float) -> tuple[Motor, ...]:
    """The range of torques and the power factor (0.8) are generic."""
    motors = []
    for row in rows("motors_iec"):
        size = numbers(row, "name")
        power, speed = 1000 * size["power"], size["speed"]
        torque = 30 * power / (math.pi * speed)
        mounting = (
            "shaft",
            "shaft_length",
            "body",
            "spigot",
            "spigot_height",
            "bolt_circle",
            "bolt",
            "flange",
        )
        length = size["overall_length"] - size["shaft_length"]
        frame = Frame(body_length=length, bolts=4, **{key: size[key] for key in mounting})
        start, breakdown = (share * torque for share in CAGE_TORQUES)
        motor = Motor(
            name=row["name"],
            family="three_phase",
            torque=torque,
            speed=speed,
            peak_torque=breakdown,
            idle_speed=1500,
            mass=size["mass"],
            frame=frame,
            generic=False,
            voltage=voltage,
            current=power / (size["efficiency"] / 100 * 0.8 * math.sqrt(3) * voltage),
            least_start=start,
        )
        motors.append(motor)
    return tuple(motors)


@cache
def hydraulic() -> tuple[Motor, ...]:
    """Their torques are left at nought: they follow from the pressure that the user has."""
    motors = []
    for row in rows("motors_hydraulic"):
        size = numbers(row, "name", "family", "flange")
        lengths = {key: size[key] for key in ("shaft", "shaft_length", "body", "body_length")}
        frame = Frame(bolts=2, **lengths, **_SAE[row["flange"]])
        motor = Motor(
            name=row["name"],
            family="orbital" if row["family"] == "orbital" else "axial_piston",
            torque=0,
            speed=size["speed"],
            peak_torque=0,
            idle_speed=size["speed"],
            mass=size["mass"],
            frame=frame,
            generic=True,
            displacement=size["displacement"],
            pressure=size["pressure"],
        )
        motors.append(motor)
    return tuple(motors)
