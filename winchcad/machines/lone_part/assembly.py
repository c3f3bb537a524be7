"""One part as a machine of its own."""

import math
from dataclasses import replace

from winchcad.core.forms import Placed, machined, rod
from winchcad.core.machine import Machine, still
from winchcad.core.part import Callout, Colour, Part, Sort
from winchcad.elements.drum import shapes as drum
from winchcad.elements.fairlead.assembly import fairlead
from winchcad.elements.frame import shapes as support
from winchcad.elements.frame.record import Hawse, RollerFairlead
from winchcad.elements.gears import shapes as gears
from winchcad.elements.placing import made, put
from winchcad.elements.shafts import shapes as shafts
from winchcad.machines.lone_part.record import (
    LoneCarrier,
    LoneDrum,
    LoneGear,
    LonePart,
    LoneShaft,
    LoneSupport,
)
from winchcad.machines.winch.assembly.drum_in_frame import foot_holes
from winchcad.reducers.strain_wave.assembly import closed as strain_wave
from winchcad.reducers.strain_wave.assembly.generator import wave_generator
from winchcad.reducers.strain_wave.record import Cam, CircularSpline, Discs, Flexspline
from winchcad.reducers.strain_wave.shapes.gearbox import circular_spline
from winchcad.reducers.worm import assembly as worm
from winchcad.reducers.worm.record import LoneWheel, LoneWorm
from winchcad.reducers.worm.shapes.shafts import lone_wheel, lone_worm


def machine(name: str, subject: LonePart) -> Machine:
    match subject:
        case LoneWorm():
            part = made(
                "worm",
                lone_worm(subject),
                "carburised_steel",
                Colour.SUN,
                worm.thread_note(subject.thread),
                sort=Sort.ROD,
            )
        case LoneWheel():
            part = made(
                "worm_wheel", lone_wheel(subject), "tin_bronze", Colour.BRONZE, worm.wheel_note(subject.pair)
            )
        case Hawse() | RollerFairlead():
            return Machine(name, tuple(fairlead(subject)))
        case LoneGear() if subject.toothing.internal:
            part = made("ring_gear", gears.lone_gear(subject), "nitrided_steel", Colour.RING)
        case LoneGear():
            part = made(
                "spur_gear",
                gears.lone_gear(subject),
                "carburised_steel",
                Colour.SUN,
                "",
                Callout(subject.diameter, grade="H7"),
            )
        case Flexspline():
            part = strain_wave.flexspline_part(subject)
        case CircularSpline():
            note = strain_wave.circular_spline_note(subject)
            part = made("circular_spline", circular_spline(subject), "alloy_steel", Colour.RING, note)
        case Cam() | Discs():
            return Machine(name, tuple(replace(each, motion=still) for each in wave_generator(subject, 0)))
        case LoneCarrier():
            part = made(
                "carrier", gears.lone_carrier(subject), "alloy_steel", Colour.CARRIER, sort=Sort.HOLDER
            )
        case LoneDrum():
            part = Part("drum", drum.lone_drum(subject), subject.spool.material, Colour.DRUM)
        case LoneShaft():
            part = made("shaft", shafts.lone_shaft(subject), "alloy_steel", Colour.STEEL, sort=Sort.SHAFT)
        case LoneSupport():
            shape = support.support_plate(
                subject.support, rod(subject.bore, -1, subject.support.thickness + 1)
            )
            # Pockets up, as it lies on the mill.
            shape = machined(Placed(shape, z=subject.support.thickness, tilt=math.pi))
            part = made("support", shape, "aluminium", Colour.ALUMINIUM, "", foot_holes(subject.support))
    return Machine(name, (put(part),))
