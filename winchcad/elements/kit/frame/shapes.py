"""What a kit stands on: supports and tie bars, a fairlead's rollers, a lone reducer's flange and shaft."""

import math

from winchcad.catalog.bearings import Bearing
from winchcad.core.forms import Circle, Extruded, Form, Machined, machined, rod, splined, stepped
from winchcad.core.part import Shape
from winchcad.core.process import Process
from winchcad.elements.bought import hexagon, tapped_hole
from winchcad.elements.frame.record import Support
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH
from winchcad.elements.kit.hardware.shapes import flatted
from winchcad.elements.kit.stack.shapes import nose_bore
from winchcad.machines.winch.kit.record import KitReducer, KitRollers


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
    return machined(Extruded(Circle(item.roller), -half, half, (bore,)))


def output_flange(lone: KitReducer) -> Shape:
    """z runs outwards from the face that the gearbox is screwed to."""
    screw, nose = lone.gearbox.screw, lone.output
    holes = (
        *(Circle(screw.insert.hole, x, y) for x, y in lone.gearbox.points),
        *(Circle(screw.thread.clearance, x, y) for x, y in lone.mounting_points),
    )
    plate = Extruded(Circle(lone.flange), 0, lone.flange_thickness, holes)
    return Machined((plate, rod(nose.diameter, 0, nose.length)), (nose_bore(nose, 0, nose.length),))


def output_shaft(lone: KitReducer) -> Shape:
    """Placed like the flange. Each step is thinner than the last, so it prints standing on its spline."""
    nose = lone.output
    return Machined(
        (
            Extruded(splined(lone.gearbox.spline), -lone.gearbox.spline_end, 0),
            rod(nose.bearing.bore, 0, nose.length),
            Extruded(flatted(nose.end), nose.length, nose.length + BOSS + HUB_LENGTH + lone.end_length),
        )
    )
