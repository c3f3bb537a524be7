"""A kit's supports and fairlead, fully dimensioned."""

import math
from dataclasses import dataclass

from winchcad.core.process import Size
from winchcad.elements.frame.record import Hawse, RollerFrame, Support
from winchcad.elements.kit.hardware.record import Insert, KitScrew


@dataclass(frozen=True, kw_only=True)
class KitRollers(RollerFrame):
    """Each roller turns on the tips of two screws."""

    stub: KitScrew


KitFairlead = Hawse | KitRollers


@dataclass(frozen=True)
class KitSupport:
    plate: Support
    foot_insert: Insert
    bore: float

    @property
    def tie_reach(self) -> float:
        """How far the tie bars' bosses reach from the axis, upwards and sideways."""
        return self.plate.tie_radius / math.sqrt(2) + self.plate.tie_diameter / 2 + 3

    @property
    def sizes(self) -> dict[str, Size]:
        plate, tie = self.plate, self.tie_reach
        top = max(min(plate.half_width, plate.centre_height), tie)
        return {"support": (2 * max(plate.half_width, tie), plate.centre_height + top, plate.thickness)}


def fairlead_sizes(item: KitFairlead) -> dict[str, Size]:
    if isinstance(item, Hawse):
        length = item.bolt_spacing + 2 * item.screw.thread.socket_head
        return {"hawse": (length, item.height, item.thickness)}
    length = item.bolt_spacing + 2 * item.screw.thread.tool_radius
    return {
        "fairlead's frame": (length, item.height, item.upright_depth + item.roller_diameter / 2),
        "fairlead's roller": (item.roller_diameter, item.roller_diameter, item.inner_width),
    }
