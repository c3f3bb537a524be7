"""One machine element as a machine of its own."""

import math

from winchcad.core.forms import Circle, Extruded, Placed, keyed, machined, rod, steps
from winchcad.core.machine import Machine
from winchcad.core.part import Callout, Colour, Part, Sort
from winchcad.elements.bought import keyseat
from winchcad.elements.drum.shapes import drum_from, end_outline
from winchcad.elements.fairlead.assembly import fairlead
from winchcad.elements.frame.shapes import foot_holes, support_plate
from winchcad.elements.gears.shapes import plain_bore, ring_gear, spur_gear
from winchcad.elements.placing import made, put
from winchcad.elements.shafts.shapes import stepped_shaft
from winchcad.machines.lone_part.record import (
    LoneDrum,
    LoneElement,
    LoneFairlead,
    LoneGear,
    LoneShaft,
    LoneSupport,
)


def _gear(gear: LoneGear) -> Part:
    if gear.toothing.internal:
        shape = ring_gear(gear.toothing, 0, gear.face_width, Circle(gear.diameter))
        return made("ring_gear", shape, "nitrided_steel", Colour.RING)
    shape = spur_gear(gear.toothing, gear.face_width, plain_bore(gear.diameter, gear.key))
    fit = Callout(diameter=gear.diameter, grade="H7")
    return made("spur_gear", shape, "carburised_steel", Colour.SUN, "", fit)


def _drum(drum: LoneDrum) -> Part:
    spool = drum.spool
    shoulders = [spool.face + length for length in drum.collar_lengths]
    start, end = (shoulder + drum.journal_length for shoulder in shoulders)
    plug = max(spool.length / 2 - spool.wall, 0.1 * spool.length)
    inside = steps(
        -start, (drum.bore - 1, -plug), (spool.barrel_diameter - 2 * spool.wall, plug), (drum.bore - 1, end)
    )
    far = end_outline(spool, 1, drum.journal_diameter, drum.collar_diameter, shoulders[1], end)
    near = end_outline(spool, -1, drum.journal_diameter, drum.collar_diameter, shoulders[0], start)
    bore = Extruded(keyed(drum.bore, drum.key), -start - 1, end + 1)
    return Part("drum", drum_from(spool, [*inside, *reversed(far), *near], bore), spool.material, Colour.DRUM)


def _shaft(shaft: LoneShaft) -> Part:
    stages, seats, z = [], [], 0.0
    for diameter, length, joint in shaft.sections:
        if joint:
            seat = keyseat(joint, z + length / 2, diameter / 2 - joint.key.shaft_depth, diameter / 2 + 1)
            seats.append(Placed(seat, spin=math.pi))  # towards −y, where the picture is taken from
        z += length
        stages.append((diameter, z))
    shape = machined(stepped_shaft(0, tuple(stages), shaft.bore), *seats)
    return made("shaft", shape, "alloy_steel", Colour.STEEL, sort=Sort.SHAFT)


def _support(lone: LoneSupport) -> Part:
    """With its pockets up, as it lies on the mill."""
    plate = support_plate(lone.support, rod(lone.bore, -1, lone.support.thickness + 1))
    shape = machined(Placed(plate, z=lone.support.thickness, tilt=math.pi))
    return made("support", shape, "aluminium", Colour.ALUMINIUM, "", foot_holes(lone.support))


def machine(name: str, lone: LoneElement) -> Machine:
    match lone:
        case LoneGear():
            part = _gear(lone)
        case LoneDrum():
            part = _drum(lone)
        case LoneShaft():
            part = _shaft(lone)
        case LoneSupport():
            part = _support(lone)
        case LoneFairlead():
            return Machine(name=name, placements=tuple(fairlead(lone.fairlead)))
    return Machine(name=name, placements=(put(part),))
