"""A planet carrier alone, fully dimensioned."""

from dataclasses import dataclass

from winchcad.catalog.fasteners import Key
from winchcad.elements.lone_part import LonePart
from winchcad.reducers.planetary.parts import KIND
from winchcad.reducers.planetary.record import Carrier


@dataclass(frozen=True, kw_only=True)
class LoneCarrier(LonePart):
    kind = KIND

    carrier: Carrier
    bore: float
    key: Key
    hub_diameter: float
    hub_length: float
