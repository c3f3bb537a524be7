"""The places where a machine meets the user's own hardware. An assembly declares them on its placements."""

from dataclasses import dataclass
from enum import Enum

from winchcad.core.part import Direction


class Feature(Enum):
    """Each value is the public name in `Design.locations`, so it must never change."""

    MOUNTING_HOLE = "mounting_hole"  # a machine has any number of these, and at most one of each other
    INPUT_SHAFT_END = "input_shaft_end"
    OUTPUT_SHAFT_END = "output_shaft_end"
    ROPE_EXIT = "rope_exit"


@dataclass(frozen=True, kw_only=True)
class Mark:
    """The middle of a hole's mouth, of a shaft's end face or of the rope, in the frame of its part."""

    feature: Feature
    x: float = 0
    y: float = 0
    z: float = 0
    outwards: Direction = (0, 0, 1)  # along the hole, the shaft or the rope, away from the machine
