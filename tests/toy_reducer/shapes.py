"""Dimensions in, a shape out."""

from toy_reducer.record import PLAY, ROLLERS, SPIGOT
from winchcad.core.forms import Circle, Extruded, Machined, Revolved, at_each, machined, rod, splined, steps
from winchcad.elements.records import circle_points
from winchcad.elements.shafts.shapes import spindle_bore


def spindle_start(reducer, spindle):
    return reducer.inner_end + spindle.collar_length + PLAY


def housing(reducer, recess, spindle):
    """A cup, whose bore is the rollers' track."""
    bolts, end = reducer.mounting.bolts, reducer.end
    bore = (reducer.mounting.spigot_diameter, SPIGOT + 1), (reducer.rollers.track, reducer.inner_end)
    if spindle:
        seats = [(diameter, spindle_start(reducer, spindle) + z) for diameter, z in spindle_bore(spindle)]
        inside = *steps(0, *bore, *seats), *steps(seats[-1][1], (spindle.nose_diameter, end))
    else:
        inside = *steps(0, *bore, (recess, end - 3)), (0, end - 3), (0, end)
    outside = steps(end, (reducer.outer, bolts.screw.grip), (bolts.flange_diameter, 0))
    holes = at_each(rod(bolts.screw.through_diameter, -1, bolts.screw.grip + 0.1), bolts.points)
    return machined(Revolved((*inside, *outside)), *holes)


def carrier(reducer):
    """A disc with the output's spline on one side, and the rollers' pins on the other."""
    rollers, face, back = reducer.rollers, reducer.drive_face, reducer.input_start - PLAY
    bore = (Circle(reducer.passage),) if reducer.passage else ()
    disc = Extruded(Circle(rollers.track - 2 * SPIGOT - 2), face, back, bore)
    hub = Extruded(splined(reducer.socket.spline), face - reducer.socket.length, face, bore)
    pins = at_each(
        rod(rollers.roller / 2, back, reducer.input_end), circle_points(rollers.circle / 2, ROLLERS)
    )
    return Machined((disc, hub, *pins))


def roller(rollers):
    return machined(Extruded(Circle(rollers.roller), 0, rollers.width, (Circle(rollers.roller / 2),)))


def sun(rollers, spline):
    return machined(Extruded(Circle(rollers.sun), 0, rollers.width, (splined(spline),)))
