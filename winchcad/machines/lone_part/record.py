"""The machine elements that can be asked for alone, fully dimensioned."""

from dataclasses import dataclass
from typing import NamedTuple

from winchcad.catalog.fasteners import Key
from winchcad.core.curves.involute import Toothing
from winchcad.elements.drum.record import Spool
from winchcad.elements.frame.record import Fairlead, Support
from winchcad.elements.lone_part import LonePart
from winchcad.elements.records import KeyJoint
from winchcad.machines.lone_part import KIND


class _Element(LonePart):
    kind = KIND


@dataclass(frozen=True, kw_only=True)
class LoneGear(_Element):
    toothing: Toothing
    face_width: float
    diameter: float  # a gear's bore, or a ring's outside
    key: Key | None = None

    @property
    def gear(self) -> dict[str, float]:
        return {
            "reference_diameter": self.toothing.reference_diameter,
            "tip_diameter": self.toothing.tip,
            "root_diameter": self.toothing.root_diameter,
            "base_diameter": self.toothing.base_diameter,
        }


@dataclass(frozen=True, kw_only=True)
class LoneDrum(_Element):
    spool: Spool
    bore: float
    key: Key
    journal_diameter: float
    journal_length: float
    collar_diameter: float  # between each flange and its journal
    collar_lengths: tuple[float, float]  # beside the anchor, and on the other side


class Section(NamedTuple):
    diameter: float
    length: float
    keyseat: KeyJoint | None


@dataclass(frozen=True, kw_only=True)
class LoneShaft(_Element):
    sections: tuple[Section, ...]
    bore: float


@dataclass(frozen=True, kw_only=True)
class LoneSupport(_Element):
    support: Support
    bore: float


@dataclass(frozen=True, kw_only=True)
class LoneFairlead(_Element):
    fairlead: Fairlead


LoneElement = LoneGear | LoneDrum | LoneShaft | LoneSupport | LoneFairlead
