"""What a kit stands on: supports and tie bars, and a fairlead's rollers."""

import math

from winchcad.catalog.bearings import Bearing
from winchcad.core.forms import Circle, Extruded, Form, machined, stepped
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.bought import hexagon, tapped_hole
from winchcad.elements.frame.record import Support
from winchcad.elements.kit.frame.record import KitRollers


def bearing_seat(bearing: Bearing, thickness: float, opening: float) -> Form:
    """Open towards the drum, with a relief behind the bearing's inner ring."""
    return stepped(
        -1, (bearing.outer, bearing.width), (bearing.outer - 3, bearing.width + 1.2), (opening, thickness + 1)
    )


def tie_bar(support: Support, length: float) -> Shape:
    """A hexagon, so that it prints lying on a flat, with its layers along it."""
    ends = (tapped_hole(support.tie_screw, face, direction) for face, direction in ((0, 1), (length, -1)))
    return machined(Extruded(hexagon(support.tie_diameter * math.sqrt(3) / 2), 0, length), *ends)


def roller(item: KitRollers, between: float, process: Process) -> Shape:
    """Centred on z = 0, for walls that are `between` apart."""
    half, bore = between / 2 - process.end_float, Circle(item.stub.thread.size + 2 * process.clearance)
    return machined(Extruded(Circle(item.roller_diameter), -half, half, (bore,)))
