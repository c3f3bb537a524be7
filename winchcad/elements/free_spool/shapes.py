"""The free-spool clutch, on top of a housing with that `bore`. y is up."""

import math

from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Hull,
    Revolved,
    machined,
    radial,
    rectangle,
    rod,
    stepped,
    steps,
    tube,
)
from winchcad.core.part import Shape
from winchcad.elements.free_spool.record import CAP_PITCH, HOLES, Clutch

UP = math.pi / 2
SEAL = 1.5  # section of the O-ring on the plunger's stem


def clutch_heights(bore: float, clutch: Clutch) -> tuple[float, float, float]:
    """Of the collar's seat, the cap's underside and the boss's top."""
    seat = bore / 2 + clutch.guide_length
    under_cap = seat + clutch.collar_thickness + clutch.spring.length
    return seat, under_cap, under_cap + clutch.cap_length


def boss(bore: float, outer: float, clutch: Clutch, z: float) -> tuple[Form, Form]:
    """What a housing of those diameters gains for the clutch, and what is cut from it."""
    seat, _, top = clutch_heights(bore, clutch)
    root, radius = math.sqrt(outer**2 - clutch.boss_diameter**2) / 2 - 0.5, clutch.boss_diameter / 2
    body = Revolved(((0, root), (radius, root), (radius, top, -0.8), (0, top)))
    hole = stepped(bore / 2 - 3, (clutch.pin_diameter, seat), (clutch.cap_diameter - CAP_PITCH, top + 1))
    return radial(body, UP, z), radial(hole, UP, z)


def ring_holes(bore: float, clutch: Clutch, z: float) -> tuple[Form, ...]:
    rim = bore / 2
    hole = rod(clutch.pin_diameter + 0.2, rim - clutch.depth - 0.2, rim + 1)
    return tuple(radial(hole, UP + math.tau * index / HOLES, z) for index in range(HOLES))


def pivot_height(clutch: Clutch) -> float:
    """Of the lever's pivot over the cap, with the plunger in."""
    return clutch.dowel_diameter / 2 + 3


def plunger(bore: float, clutch: Clutch) -> Shape:
    """Along z, with z = 0 on the gearbox's axis. Its cross hole points along x."""
    seat, _, top = clutch_heights(bore, clutch)
    tip, pivot = bore / 2 - clutch.depth, top + clutch.cap_head_height + pivot_height(clutch)
    end = pivot + clutch.dowel_diameter / 2 + 2
    side = steps(
        tip,
        (clutch.pin_diameter, seat),
        (clutch.collar_diameter, seat + clutch.collar_thickness),
        (clutch.stem_diameter, end),
    )
    body = Revolved(((0, tip), (clutch.pin_diameter / 2, tip, -0.4), *side[1:], (0, end)))
    cross_hole = rod(clutch.dowel_diameter, -clutch.stem_diameter, clutch.stem_diameter)
    return machined(body, radial(cross_hole, 0, pivot))


def cap(clutch: Clutch) -> Shape:
    """Its head stands on z = 0, with two flats for a spanner."""
    head, bore = clutch.cap_head_height, clutch.stem_diameter / 2 + 0.1
    section = (
        (bore, -clutch.cap_length),
        *steps(-clutch.cap_length, (clutch.cap_diameter - CAP_PITCH, 0), (clutch.boss_diameter - 2, head)),
        (bore, head),
        (bore, -1),
        (clutch.stem_diameter / 2 + SEAL, -1),
        (clutch.stem_diameter / 2 + SEAL, -1 - SEAL),
        (bore, -1 - SEAL),
    )
    flat, beyond = clutch.boss_diameter / 2 - 2.2, clutch.boss_diameter
    flats = (rectangle(-beyond, beyond, side * flat, side * beyond) for side in (-1, 1))
    return machined(Revolved(section), *(Extruded(each, -0.1, head + 1) for each in flats))


def stem_seal(clutch: Clutch) -> Shape:
    """An O-ring as its groove in the cap squeezes it."""
    return machined(tube(clutch.stem_diameter + 2 * SEAL, clutch.stem_diameter, -1 - SEAL, -1, 0.4))


def lever_width(clutch: Clutch) -> float:
    return clutch.stem_diameter + 8


def lever(clutch: Clutch) -> Shape:
    """An eccentric on a handle, pivoted on the z axis, lying along +x. Thrown over, it lifts the plunger."""
    radius, reach = pivot_height(clutch) + clutch.lift / 2, 25 + 3 * clutch.pin_diameter
    side = Hull((Circle(2 * radius, 0, clutch.lift / 2), Circle(6, reach, clutch.lift / 2)))
    half, slot = lever_width(clutch) / 2, clutch.stem_diameter / 2 + 0.2
    depth = max(clutch.stem_diameter / 2, clutch.dowel_diameter / 2 + 2) + 1.5
    fork = Extruded(rectangle(-2 * radius, depth, -2 * radius, 3 * radius), -slot, slot)
    return machined(Extruded(side, -half, half, (Circle(clutch.dowel_diameter),)), fork)
