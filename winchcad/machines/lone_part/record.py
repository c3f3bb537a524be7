"""The parts that can be asked for alone, fully dimensioned."""

from dataclasses import dataclass

from winchcad.catalog.fasteners import Key
from winchcad.core.curves.involute import Toothing
from winchcad.elements.drum.record import Spool
from winchcad.elements.frame.record import Fairlead, Support
from winchcad.elements.records import KeyJoint
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.strain_wave.record import CircularSpline, Flexspline, WaveGenerator
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


@dataclass(frozen=True)
class LoneGear:
    toothing: Toothing
    width: float
    diameter: float  # a gear's bore, or a ring's outside
    key: Key | None = None


@dataclass(frozen=True)
class LoneCarrier:
    carrier: Carrier
    bore: float
    key: Key
    hub: float
    hub_length: float


@dataclass(frozen=True)
class LoneDrum:
    spool: Spool
    bore: float
    key: Key
    journal: float
    collar: float
    collar_lengths: tuple[float, float]  # beside the anchor, and on the other side
    journal_length: float


@dataclass(frozen=True)
class LoneShaft:
    sections: tuple[tuple[float, float, KeyJoint | None], ...]  # diameter, length, keyseat
    bore: float


@dataclass(frozen=True)
class LoneSupport:
    support: Support
    bore: float


LonePart = (
    LoneGear
    | LoneCarrier
    | LoneDrum
    | LoneShaft
    | LoneSupport
    | Fairlead
    | Flexspline
    | CircularSpline
    | WaveGenerator
    | LoneWorm
    | LoneWheel
)
