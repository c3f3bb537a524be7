"""The carrier, its pins and the housing. The housing's z runs out from its mounting face, and y is up."""

import math

from winchcad.core.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Lobed,
    Machined,
    Outline,
    Placed,
    Revolved,
    Wedge,
    at_each,
    machined,
    radial,
    rod,
    splined,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.free_spool.shapes import UP, boss
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.records import circle_points
from winchcad.elements.shafts.shapes import spindle_bore
from winchcad.reducers.planetary.formulas.carrier import post_core
from winchcad.reducers.planetary.formulas.stage import planet_positions
from winchcad.reducers.planetary.record import Carrier, PlanetaryReducer


def dowel_span(item: Carrier) -> tuple[float, float]:
    """The radii between which a pin's dowel lies: through the pin, and on into the cheek outside it."""
    start = item.centre_distance - item.pin_diameter / 2 + 0.5
    length = min(item.diameter / 2 - start - 0.3, item.pin_diameter + 3 * item.dowel_diameter)
    return start, start + math.floor(length)


def carrier(item: Carrier, outside: Outline, bore: Outline | None, hub: Form | None = None) -> Shape:
    """From z = 0. `outside` and `bore` shape the driving cheek; a `hub` stands on it, below z = 0."""
    pins = [Circle(item.pin_diameter, x, y) for x, y in circle_points(item.centre_distance, item.planets)]
    gap_start, gap_end, radius = item.driving_thickness, item.driving_thickness + item.gap, item.diameter / 2
    angles, half = planet_positions(item.planets), math.pi / item.planets
    core = post_core(item.diameter, item.window_width, item.free_bore, item.planets)
    post = Extruded(Wedge(item.diameter, core, item.window_width, half), gap_start, gap_end)
    drilling = rod(item.dowel_diameter, dowel_span(item)[0] - 0.5 - 0.1 * item.pin_diameter, radius + 1)
    free_cheek = machined(
        Extruded(Circle(item.diameter), gap_end, item.length, (Circle(item.free_bore), *pins)),
        *(radial(drilling, angle, gap_end + item.free_thickness / 2) for angle in angles),
    )
    cheek = Extruded(outside, 0, gap_start, (*pins, *([bore] if bore else [])))
    posts = (Placed(post, spin=angle + half) for angle in angles)
    return Machined((cheek, *posts, free_cheek, *([hub] if hub else [])))


def planet_pin(item: Carrier) -> Shape:
    """Its cross hole points along x."""
    drilling = rod(item.dowel_diameter, -item.pin_diameter, item.pin_diameter)
    hole = radial(drilling, 0, item.length - item.free_thickness / 2)
    return machined(tube(item.pin_diameter, 0, 0, item.length, 0.3), hole)


def lug_outline(reducer: PlanetaryReducer) -> Lobed:
    """The lugs, turned to leave a land at the top, for the clutch's plunger to bear on."""
    return splined(reducer.lugs, math.pi / reducer.lugs.count)


def plug_points(reducer: PlanetaryReducer) -> tuple[tuple[float, float], ...]:
    """To fill at the top and to drain at the bottom."""
    return circle_points(reducer.sleeve_bore / 2 - 0.75 * reducer.plug.size - 1.5, 2, UP)


def spindle_start(reducer: PlanetaryReducer, spindle: Spindle) -> float:
    return reducer.inner_end + 0.5 + spindle.collar_length


def clutch_place(reducer: PlanetaryReducer) -> float:
    assert reducer.freed is not None
    stage = reducer.stages[reducer.freed]
    return (stage.ring_start + stage.ring_end) / 2


def housing(reducer: PlanetaryReducer, recess: float, spindle: Spindle | None) -> Shape:
    """A cup. `recess` is the diameter left free in its end wall for the drive shaft's end."""
    bolts, outer, end = reducer.mounting.bolts, reducer.outer_diameter / 2, reducer.end
    flange, wall = bolts.flange_diameter / 2, end - reducer.inner_end
    inside = steps(0, (reducer.lugs.minor - 1, reducer.lugs_end), (reducer.sleeve_bore, reducer.inner_end))
    middle: list[Corner]
    if spindle:
        start = spindle_start(reducer, spindle)
        stages = [(diameter, start + z) for diameter, z in spindle_bore(spindle)]
        middle = [
            *steps(reducer.inner_end, *stages),
            (spindle.nose_diameter / 2, stages[-1][1], -1),
            (spindle.nose_diameter / 2, end, 1),
        ]
    else:
        middle = [*steps(reducer.inner_end, (recess, end - 3)), (0, end - 3), (0, end)]
    outside: list[Corner] = [
        (outer, end, min(0.6 * wall, 4)),
        (outer, bolts.screw.grip, 1),
        (flange, bolts.screw.grip, -0.5),
        (flange, 0),
    ]
    stock: list[Form] = [Revolved((*inside, *middle, *outside))]
    cuts = [
        Extruded(lug_outline(reducer), -1, reducer.lugs_end),
        *at_each(rod(bolts.screw.through_diameter, -1, bolts.screw.grip + 0.1), bolts.points),
        *at_each(rod(reducer.plug.tap_drill, reducer.inner_end - 0.1, end + 1), plug_points(reducer)),
    ]
    if clutch := reducer.clutch:
        body, bore = boss(reducer.lugs.minor, reducer.outer_diameter, clutch, clutch_place(reducer))
        stock.append(body)
        cuts.append(bore)
    return Machined(tuple(stock), tuple(cuts))
