"""One printed part, with the few pieces and screws that it may need."""

import math

from winchcad.core.forms import Circle, Extruded, keyed, rod
from winchcad.core.machine import Machine, grouped, shift, still, turn
from winchcad.core.part import Colour
from winchcad.core.process import Process
from winchcad.elements.frame.record import Hawse
from winchcad.elements.frame.shapes import support_plate
from winchcad.elements.kit import steps
from winchcad.elements.kit.assembly import DOWN, plastic
from winchcad.elements.kit.drum import shapes as drum
from winchcad.elements.kit.drum.assembly import split_drum
from winchcad.elements.kit.frame.assembly import fairlead, foot_inserts
from winchcad.elements.kit.frame.record import KitRollers, KitSupport
from winchcad.elements.placing import put
from winchcad.machines.lone_part import assembly as lone_part
from winchcad.machines.lone_part.kit.record import KitLoneCarrier, KitLoneDrum, KitLonePart
from winchcad.machines.lone_part.record import LoneGear, LoneShaft
from winchcad.reducers.planetary.kit.assembly import carrier
from winchcad.reducers.planetary.kit.record import CARRIER_STEP
from winchcad.reducers.planetary.kit.shapes import cheek
from winchcad.reducers.strain_wave.kit.assembly import wave_part
from winchcad.reducers.strain_wave.kit.record import KitWavePart
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


def machine(name: str, lone: KitLonePart, process: Process) -> Machine:
    joining: tuple[str, ...] = ()
    match subject := lone.part:
        # These have the same parts in plastic as in metal.
        case LoneGear() | LoneShaft() | LoneWorm() | LoneWheel() | Hawse():
            return lone_part.machine(name, subject)
        case KitLoneCarrier(item, bore, key):
            joining = (CARRIER_STEP.replace("a planet", "one of your planets"),)
            members = carrier(
                item, "", cheek(item, Extruded(Circle(item.diameter), 0, 1), keyed(bore, key)), still
            )
        case KitLoneDrum(spool, length):
            joining = (steps.FLANGES,)
            members = split_drum(spool, (drum.flange(spool, 0, length), drum.flange(spool, 1, length)), still)
        case KitSupport(plate, _, bore):
            support = plastic(
                "support", support_plate(plate, rod(bore, -1, plate.thickness + 1)), Colour.FRAME, DOWN
            )
            pockets_up = shift(z=plate.thickness) @ turn(math.pi, "y")
            members = grouped("", (put(support), *foot_inserts(subject, support.name)), pockets_up)
        case KitWavePart():
            return wave_part(name, subject)
        case KitRollers():
            joining = (steps.ROLLERS,)
            members = fairlead(subject, process)
    return Machine(name, tuple(members), steps=(steps.INSERTS, *joining))
