"""The planetary housing and its clutch. z runs outwards from the mounting face, and y is up."""

import math

from winchcad.design.elements import circle_points
from winchcad.design.part import Shape
from winchcad.design.planetary import CAP_PITCH, Clutch, PlanetaryReducer
from winchcad.design.reducer import Spindle
from winchcad.parts.forms import (
    Circle,
    Corner,
    Extruded,
    Form,
    Hull,
    Lobed,
    Machined,
    Revolved,
    at_each,
    machined,
    radial,
    rectangle,
    rod,
    splined,
    stepped,
    steps,
    tube,
)
from winchcad.parts.shafts import spindle_bore
from winchcad.parts.standard import through_diameter

UP = math.pi / 2
_SEAL = 1.5  # section of the O-ring on the plunger's stem


def lug_outline(reducer: PlanetaryReducer) -> Lobed:
    """With a land at the top, for the clutch's plunger to bear on."""
    return splined(reducer.lugs, math.pi / reducer.lugs.count)


def plug_points(reducer: PlanetaryReducer) -> tuple[tuple[float, float], ...]:
    """To fill at the top and to drain at the bottom."""
    return circle_points(reducer.sleeve_bore / 2 - 0.75 * reducer.plug.size - 1.5, 2, UP)


def spindle_start(reducer: PlanetaryReducer, spindle: Spindle) -> float:
    return reducer.inner_end + 0.5 + spindle.collar_length


def clutch_place(reducer: PlanetaryReducer, clutch: Clutch) -> float:
    stage = reducer.stages[clutch.stage]
    return (stage.ring_start + stage.ring_end) / 2


def clutch_heights(reducer: PlanetaryReducer, clutch: Clutch) -> tuple[float, float, float]:
    """Of the collar's seat, the cap's underside and the boss's top."""
    seat = reducer.lugs.minor / 2 + clutch.guide
    under_cap = seat + clutch.collar_thickness + clutch.spring.length
    return seat, under_cap, under_cap + clutch.cap_length


def housing(reducer: PlanetaryReducer, recess: float, spindle: Spindle | None) -> Shape:
    """A cup. `recess` is the diameter left free in its end wall for the drive shaft's end."""
    bolts, outer, end = reducer.mounting.bolts, reducer.outer / 2, reducer.end
    flange, wall = bolts.flange_diameter / 2, end - reducer.inner_end
    inside = list(
        steps(0, (reducer.lugs.minor - 1, reducer.lugs_end), (reducer.sleeve_bore, reducer.inner_end))
    )
    middle: list[Corner]
    if spindle:
        start = spindle_start(reducer, spindle)
        stages = [(diameter, start + z) for diameter, z in spindle_bore(spindle)]
        middle = [
            *steps(reducer.inner_end, *stages),
            (spindle.nose / 2, stages[-1][1], -1),
            (spindle.nose / 2, end, 1),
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
        *at_each(rod(through_diameter(bolts.screw), -1, bolts.screw.grip + 0.1), bolts.points),
        *at_each(rod(reducer.plug.tap_drill, reducer.inner_end - 0.1, end + 1), plug_points(reducer)),
    ]
    if clutch := reducer.clutch:
        seat, _, top = clutch_heights(reducer, clutch)
        z, root = clutch_place(reducer, clutch), math.sqrt(outer**2 - (clutch.boss / 2) ** 2) - 0.5
        stock.append(
            radial(
                Revolved(((0, root), (clutch.boss / 2, root), (clutch.boss / 2, top, -0.8), (0, top))), UP, z
            )
        )
        cuts.append(
            radial(
                stepped(reducer.lugs.minor / 2 - 3, (clutch.pin, seat), (clutch.cap - CAP_PITCH, top + 1)),
                UP,
                z,
            )
        )
    return Machined(tuple(stock), tuple(cuts))


def ring_holes(reducer: PlanetaryReducer, clutch: Clutch, width: float) -> tuple[Form, ...]:
    rim = reducer.lugs.minor / 2
    hole = rod(clutch.pin + 0.2, rim - clutch.depth - 0.2, rim + 1)
    return tuple(
        radial(hole, UP + math.tau * index / clutch.holes, width / 2) for index in range(clutch.holes)
    )


def cap_head(clutch: Clutch) -> float:
    return 0.15 * clutch.cap + 1


def pivot_height(clutch: Clutch) -> float:
    """Of the lever's pivot over the cap, with the plunger in."""
    return clutch.dowel / 2 + 3


def plunger(reducer: PlanetaryReducer, clutch: Clutch) -> Shape:
    """Along z, with z = 0 on the gearbox's axis. Its cross hole points along x."""
    seat, _, top = clutch_heights(reducer, clutch)
    tip, pivot = reducer.lugs.minor / 2 - clutch.depth, top + cap_head(clutch) + pivot_height(clutch)
    end = pivot + clutch.dowel / 2 + 2
    side = steps(tip, (clutch.pin, seat), (clutch.collar, seat + clutch.collar_thickness), (clutch.stem, end))
    body = Revolved(((0, tip), (clutch.pin / 2, tip, -0.4), *side[1:], (0, end)))
    return machined(body, radial(rod(clutch.dowel, -clutch.stem, clutch.stem), 0, pivot))


def cap(clutch: Clutch) -> Shape:
    """Its head stands on z = 0, with two flats for a spanner."""
    head, bore = cap_head(clutch), clutch.stem / 2 + 0.1
    section = (
        (bore, -clutch.cap_length),
        *steps(-clutch.cap_length, (clutch.cap - CAP_PITCH, 0), (clutch.boss - 2, head)),
        (bore, head),
        (bore, -1),
        (clutch.stem / 2 + _SEAL, -1),
        (clutch.stem / 2 + _SEAL, -1 - _SEAL),
        (bore, -1 - _SEAL),
    )
    flats = (
        Extruded(
            rectangle(-clutch.boss, clutch.boss, side * (clutch.boss / 2 - 2.2), side * clutch.boss),
            -0.1,
            head + 1,
        )
        for side in (-1, 1)
    )
    return machined(Revolved(section), *flats)


def stem_seal(clutch: Clutch) -> Shape:
    """An O-ring as its groove in the cap squeezes it."""
    return machined(tube(clutch.stem + 2 * _SEAL, clutch.stem, -1 - _SEAL, -1, 0.4))


def lever_width(clutch: Clutch) -> float:
    return clutch.stem + 8


def lever(clutch: Clutch) -> Shape:
    """An eccentric on a handle, pivoted on the z axis, lying along +x. Thrown over, it lifts the plunger."""
    radius, half, reach = pivot_height(clutch) + clutch.lift / 2, lever_width(clutch) / 2, 25 + 3 * clutch.pin
    side = Hull((Circle(2 * radius, 0, clutch.lift / 2), Circle(6, reach, clutch.lift / 2)))
    fork = Extruded(
        rectangle(-2 * radius, max(clutch.stem / 2, clutch.dowel / 2 + 2) + 1.5, -2 * radius, 3 * radius),
        -clutch.stem / 2 - 0.2,
        clutch.stem / 2 + 0.2,
    )
    return machined(Extruded(side, -half, half, (Circle(clutch.dowel),)), fork)
