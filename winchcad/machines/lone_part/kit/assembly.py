"""One printed machine element, with the few pieces and screws that it may need."""

import math

from winchcad.core.forms import rod
from winchcad.core.machine import Machine, grouped, shift, still, turn
from winchcad.core.part import Colour
from winchcad.core.process import Process
from winchcad.elements.frame.record import Hawse
from winchcad.elements.frame.shapes import support_plate
from winchcad.elements.kit.assembly import DOWN, FLANGES, INSERTS, ROLLERS, plastic
from winchcad.elements.kit.drum.assembly import split_drum
from winchcad.elements.kit.drum.shapes import flange
from winchcad.elements.kit.frame.assembly import fairlead, foot_inserts
from winchcad.elements.placing import put
from winchcad.machines.lone_part import assembly as metal
from winchcad.machines.lone_part.kit.record import KitElement, KitLoneDrum, KitLoneFairlead, KitLoneSupport


def machine(name: str, lone: KitElement, process: Process) -> Machine:
    match lone:
        case KitLoneDrum(drum=drum, journal_length=length):
            members = split_drum(drum, (flange(drum, 0, length), flange(drum, 1, length)), still)
            return Machine(name=name, placements=tuple(members), steps=(INSERTS, FLANGES))
        case KitLoneSupport(support):
            shape = support_plate(support.plate, rod(support.bore, -1, support.plate.thickness + 1))
            plate = plastic("support", shape, Colour.FRAME, DOWN)
            pockets_up = shift(z=support.plate.thickness) @ turn(math.pi, "y")
            members = grouped("", (put(plate), *foot_inserts(support, plate.name)), pockets_up)
            return Machine(name=name, placements=tuple(members), steps=(INSERTS,))
        case KitLoneFairlead(guide):
            joining = () if isinstance(guide, Hawse) else (INSERTS, ROLLERS)
            return Machine(name=name, placements=tuple(fairlead(guide, process)), steps=joining)
    return metal.machine(name, lone)
