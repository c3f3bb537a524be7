"""Placements, joints and motion."""

from toy_reducer import shapes
from toy_reducer.proof import RollsOn
from toy_reducer.record import ROLLERS
from winchcad.core.forms import machined
from winchcad.core.joints import Locked, Rides, Role
from winchcad.core.machine import Placement, shift, spinning, turn
from winchcad.core.part import Colour, Sort
from winchcad.elements.placing import made, oil, put, screws
from winchcad.elements.records import circle_points
from winchcad.elements.shafts.shapes import spindle_shaft

STEEL = "alloy_steel"


def _rolling(reducer, x, y):
    carried = 1 / reducer.ratio
    own = -carried * reducer.rollers.track / reducer.rollers.roller
    return lambda angle: turn(carried * angle) @ shift(x, y) @ turn(own * angle) @ shift(-x, -y)


def gearbox(reducer, recess, spindle):
    bolts, rollers = reducer.mounting.bolts, reducer.rollers
    housing = made("housing", shapes.housing(reducer, recess, spindle), STEEL, Colour.HOUSING)
    yield put(housing).serving(Role.HOUSING)
    yield from screws(bolts.screw, "housing", Role.BASE, bolts.points, bolts.screw.grip)
    carrier = made("carrier", shapes.carrier(reducer), STEEL, Colour.CARRIER, sort=Sort.HOLDER)
    yield put(carrier, 0, spinning(1 / reducer.ratio)).joined(Locked(Role.OUTPUT))
    if not spindle:
        sun = made("sun", shapes.sun(rollers, reducer.input_spline), STEEL, Colour.SUN)
        yield put(sun, reducer.input_start, spinning(1)).joined(Locked(Role.INPUT))
    roller = made("traction_roller", shapes.roller(rollers), STEEL, Colour.PLANET, sort=Sort.PLANET)
    joints = Rides("carrier"), RollsOn(Role.INPUT if spindle else "sun"), RollsOn(Role.HOUSING)
    for number, (x, y) in enumerate(circle_points(rollers.circle / 2, ROLLERS), 1):
        place = shift(x, y, reducer.input_start)
        yield Placement(f"roller_{number}", roller, place, _rolling(reducer, x, y), joints)


def input_shaft(reducer, spindle):
    start = shapes.spindle_start(reducer, spindle)
    sun = reducer.rollers.sun, reducer.input_end - start
    return machined(*spindle_shaft(spindle, reducer.input_start - start, (sun,))), start


def supplies(_reducer):
    return (oil(0.05, 32),)
