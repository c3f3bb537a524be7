"""The dog clutch's parts. Hub and collar are drawn in place; fork and lever hang from their shaft's axis."""

import math
from dataclasses import replace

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
    splined,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.records import SplineJoint
from winchcad.reducers.worm.dog_clutch.record import DOGS, INDEX_DEPTH, PLAY, DogClutch

LEVER = 8  # thickness


def _dogs(clutch: DogClutch, start: float, end: float, phase: float) -> list[Form]:
    dog = Extruded(Wedge(clutch.dog_diameter, clutch.bore, PLAY, math.pi / (2 * DOGS)), start, end)
    return [Placed(dog, spin=phase + index * math.tau / DOGS) for index in range(DOGS)]


def hub(clutch: DogClutch, socket: SplineJoint, face: float) -> Shape:
    """It stands on the mouth of the drum's socket, at z = `face`."""
    stub = Extruded(
        replace(splined(socket.spline), reach=socket.spline.major - 0.1), face - socket.length, face
    )
    return Machined(
        (
            tube(clutch.outer_diameter, 0, face, clutch.start, 0.5),
            stub,
            *_dogs(clutch, clutch.start, clutch.start + clutch.dog_height, 0),
        )
    )


def collar(clutch: DogClutch, socket: SplineJoint) -> Shape:
    start, end, half = (
        clutch.collar_start,
        clutch.collar_start + clutch.collar_length,
        clutch.pin_diameter / 2 + 0.2,
    )
    bore = socket.spline.minor / 2 - 0.5
    side = steps(
        start,
        (clutch.outer_diameter, clutch.groove_middle - half),
        (clutch.groove_diameter, clutch.groove_middle + half),
        (clutch.outer_diameter, end),
    )
    dogs = _dogs(clutch, start - clutch.dog_height, start, math.pi / DOGS)
    return Machined(
        (Revolved(((bore, start), *side, (bore, end))), *dogs),
        (Extruded(splined(socket.spline), start, end + 1),),
    )


def fork(clutch: DogClutch) -> Shape:
    """Its shaft runs along x. Two pins reach into the collar's groove."""
    inner, half, corner = clutch.outer_diameter / 2 + 1, clutch.boss_diameter / 2, 2
    outer, top = inner + clutch.pin_diameter, clutch.fork_width / 2 - corner
    outline = Hull(
        (
            Circle(2 * outer, 0, -clutch.arm_length),
            *(Circle(2 * corner, side * top, half - corner) for side in (1, -1)),
        )
    )
    below = rectangle(
        -2 * outer, 2 * outer, -clutch.arm_length - 2 * outer, -clutch.arm_length - clutch.pin_diameter
    )
    body = machined(
        Extruded(outline, -half, half),
        rod(2 * inner, -half - 1, half + 1, 0, -clutch.arm_length),
        Extruded(below, -half - 1, half + 1),
    )
    pins = (
        radial(
            rod(
                clutch.pin_diameter,
                side * (clutch.groove_diameter / 2 + 0.5),
                side * (inner + 1),
                0,
                -clutch.arm_length,
            ),
            0,
            0,
        )
        for side in (1, -1)
    )
    return Machined(
        (body, *pins),
        (
            radial(rod(clutch.shaft_diameter, -outer, outer), 0, 0),
            rod(clutch.dowel_diameter, -half - 1, half + 1),
        ),
    )


def lever_middle(clutch: DogClutch, pad: float) -> float:
    """Where its boss is pinned."""
    return pad + 0.2 + max(LEVER, clutch.shaft_diameter) / 2


def fork_shaft(clutch: DogClutch, pad: float) -> Shape:
    middle = lever_middle(clutch, pad)
    body = radial(tube(clutch.shaft_diameter, 0, -pad, 2 * middle - pad, 0.5), 0, 0)
    return machined(
        body,
        *(rod(clutch.dowel_diameter, -clutch.shaft_diameter, clutch.shaft_diameter, x) for x in (0, middle)),
    )


def lever(clutch: DogClutch, pad: float) -> Shape:
    start, middle = pad + 0.2, lever_middle(clutch, pad)
    outline = Hull(
        (Circle(clutch.boss_diameter - 1), Circle(clutch.index_diameter + 9, 0, -1.4 * clutch.arm_length))
    )
    stock = (
        radial(Extruded(outline, start, start + LEVER - 1), 0, 0),
        radial(rod(clutch.boss_diameter, start, 2 * middle - start), 0, 0),
    )
    holes = (
        radial(rod(size, pad, 2 * middle, 0, y), 0, 0)
        for size, y in ((clutch.shaft_diameter, 0), (clutch.index_diameter + 3, -clutch.arm_length))
    )
    return Machined(
        stock, (*holes, rod(clutch.dowel_diameter, -clutch.boss_diameter, clutch.boss_diameter, middle))
    )


def index_knob(clutch: DogClutch) -> Shape:
    """From z = 0 on the lever's inner face."""
    size, top = clutch.index_diameter, LEVER - 1
    return machined(
        stepped(-INDEX_DEPTH, (size, 0.5), (size + 3, top), (size + 7, top + 10), (size + 18, top + 22))
    )
