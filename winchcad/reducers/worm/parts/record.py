"""A worm or a worm wheel alone, fully dimensioned."""

from dataclasses import dataclass

from winchcad.catalog.fasteners import Key
from winchcad.elements.lone_part import LonePart
from winchcad.reducers.worm.parts import KIND
from winchcad.reducers.worm.profile.pair import WormPair, WormThread


@dataclass(frozen=True, kw_only=True)
class LoneWorm(LonePart):
    kind = KIND

    thread: WormThread
    length: float  # of the thread
    journal_diameter: float
    journal_length: float
    bore: float

    @property
    def gear(self) -> dict[str, float]:
        return {
            "reference_diameter": self.thread.diameter,
            "tip_diameter": self.thread.tip_diameter,
            "root_diameter": self.thread.root_diameter,
            "lead": self.thread.lead,
        }


@dataclass(frozen=True, kw_only=True)
class LoneWheel(LonePart):
    kind = KIND

    pair: WormPair
    bore: float
    key: Key | None

    @property
    def gear(self) -> dict[str, float]:
        return {
            "reference_diameter": self.pair.diameter,
            "throat_diameter": self.pair.throat_diameter,
            "root_diameter": self.pair.root_diameter,
            "outside_diameter": self.pair.outside_diameter,
            "centre_distance": self.pair.centre_distance,
        }
