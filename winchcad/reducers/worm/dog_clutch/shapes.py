"""The dog clutch's parts. Hub and collar are drawn in place; fork and lever hang from their shaft's axis."""

import math

from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Hull,
    Machined,
    Placed,
    Revolved,
    Wedge,
    machined,
    radial,
    rectangle,
    rod,
    shaft_spline,
    splined,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.records import SplineJoint
from winchcad.reducers.worm.dog_clutch.record import DOGS, INDEX_DEPTH, PLAY, DogClutch

LEVER = 8  # thickness; generic
LEVER_GAP = 0.2  # between the lever and its pad; generic


def _dogs(clutch: DogClutch, start: float, end: float, phase: float) -> list[Form]:
    dog = Extruded(Wedge(clutch.dog_diameter, clutch.bore, PLAY, math.pi / (2 * DOGS)), start, end)
    return [Placed(dog, spin=phase + index * math.tau / DOGS) for index in range(DOGS)]


def hub(clutch: DogClutch, socket: SplineJoint, face: float) -> Shape:
    """It stands on the mouth of the drum's socket, at z = `face`."""
    plate = tube(clutch.outer_diameter, 0, face, clutch.start, 0.5)
    stub = Extruded(shaft_spline(socket.spline), face - socket.length, face)
    return Machined((plate, stub, *_dogs(clutch, clutch.start, clutch.start + clutch.dog_height, 0)))


def collar(clutch: DogClutch, socket: SplineJoint) -> Shape:
    start, end = clutch.collar_start, clutch.collar_start + clutch.collar_length
    bore, half = socket.spline.minor / 2 - 0.5, clutch.pin_diameter / 2 + 0.2
    side = steps(
        start,
        (clutch.outer_diameter, clutch.groove_middle - half),
        (clutch.groove_diameter, clutch.groove_middle + half),
        (clutch.outer_diameter, end),
    )
    dogs = _dogs(clutch, start - clutch.dog_height, start, math.pi / DOGS)
    body = Revolved(((bore, start), *side, (bore, end)))
    return Machined((body, *dogs), (Extruded(splined(socket.spline), start, end + 1),))


def fork(clutch: DogClutch) -> Shape:
    """Its shaft runs along x. Two pins reach into the collar's groove."""
    inner, half, corner = clutch.outer_diameter / 2 + 1, clutch.boss_diameter / 2, 2
    outer, top = inner + clutch.pin_diameter, clutch.fork_width / 2 - corner
    axis, tip = -clutch.arm_length, clutch.groove_diameter / 2 + 0.5  # the collar's y, and the pins' reach
    shoulders = (Circle(2 * corner, side * top, half - corner) for side in (1, -1))
    below = rectangle(-2 * outer, 2 * outer, axis - 2 * outer, axis - clutch.pin_diameter)
    body = machined(
        Extruded(Hull((Circle(2 * outer, 0, axis), *shoulders)), -half, half),
        rod(2 * inner, -half - 1, half + 1, 0, axis),
        Extruded(below, -half - 1, half + 1),
    )
    pins = (rod(clutch.pin_diameter, side * tip, side * (inner + 1), 0, axis) for side in (1, -1))
    bore, dowel = rod(clutch.shaft_diameter, -outer, outer), rod(clutch.dowel_diameter, -half - 1, half + 1)
    return Machined((body, *(radial(pin, 0, 0) for pin in pins)), (radial(bore, 0, 0), dowel))


def lever_middle(clutch: DogClutch, pad: float) -> float:
    """Where its boss is pinned."""
    return pad + LEVER_GAP + max(LEVER, clutch.shaft_diameter) / 2


def fork_shaft(clutch: DogClutch, pad: float) -> Shape:
    middle, size = lever_middle(clutch, pad), clutch.shaft_diameter
    body = radial(tube(size, 0, -pad, 2 * middle - pad, 0.5), 0, 0)
    return machined(body, *(rod(clutch.dowel_diameter, -size, size, x) for x in (0, middle)))


def lever(clutch: DogClutch, pad: float) -> Shape:
    start, middle, boss = pad + LEVER_GAP, lever_middle(clutch, pad), clutch.boss_diameter
    outline = Hull((Circle(boss - 1), Circle(clutch.index_diameter + 9, 0, -1.4 * clutch.arm_length)))
    stock = Extruded(outline, start, start + LEVER - 1), rod(boss, start, 2 * middle - start)
    holes = (
        radial(rod(size, pad, 2 * middle, 0, y), 0, 0)
        for size, y in ((clutch.shaft_diameter, 0), (clutch.index_diameter + 3, -clutch.arm_length))
    )
    dowel = rod(clutch.dowel_diameter, -boss, boss, middle)
    return Machined(tuple(radial(each, 0, 0) for each in stock), (*holes, dowel))


def index_knob(clutch: DogClutch) -> Shape:
    """From z = 0 on the lever's inner face."""
    size, top = clutch.index_diameter, LEVER - 1
    return machined(
        stepped(-INDEX_DEPTH, (size, 0.5), (size + 3, top), (size + 7, top + 10), (size + 18, top + 22))
    )
