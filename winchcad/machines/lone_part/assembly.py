"""From a design to its machine."""

import math
from dataclasses import replace

from winchcad.core.design import Design
from winchcad.core.forms import Placed, machined, rod
from winchcad.core.machine import Machine, still
from winchcad.core.part import Callout, Colour, Part, Sort
from winchcad.core.solids.blanks import in_stock
from winchcad.elements.drum import shapes as drum
from winchcad.elements.fairlead.assembly import fairlead
from winchcad.elements.frame import shapes as support
from winchcad.elements.frame.record import Hawse, RollerFairlead
from winchcad.elements.gears import shapes as gears
from winchcad.elements.kit.printing import printed
from winchcad.elements.placing import made, put
from winchcad.elements.shafts import shapes as shafts
from winchcad.machines.lone_reducer.assembly import reducer_machine
from winchcad.machines.lone_reducer.kit.assembly import kit_machine
from winchcad.machines.precessional.assembly import precessional_machine
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.assembly.drum_in_frame import foot_holes
from winchcad.machines.winch.assembly.winch import winch_machine
from winchcad.machines.winch.kit.record import Kit
from winchcad.machines.winch.record import (
    LoneCarrier,
    LoneDrum,
    LoneGear,
    LonePart,
    LoneReducer,
    LoneShaft,
    LoneSupport,
    Winch,
)
from winchcad.reducers.strain_wave.assembly import gearbox as strain_wave
from winchcad.reducers.strain_wave.assembly.generator import wave_generator
from winchcad.reducers.strain_wave.record import Cam, CircularSpline, Discs, Flexspline
from winchcad.reducers.strain_wave.shapes.gearbox import circular_spline
from winchcad.reducers.worm import assembly as worm
from winchcad.reducers.worm.record import LoneWheel, LoneWorm, LoneWormReducer
from winchcad.reducers.worm.shapes.shafts import lone_wheel, lone_worm


def machine_of(design: Design) -> Machine:
    subject, name = design._subject, design.name
    if not isinstance(subject, Kit):
        return _with_sections(_machine(name, subject))
    thing, process = subject.subject, subject.process
    # These have the same parts in plastic as in metal.
    if isinstance(thing, LoneGear | LoneShaft | LoneWorm | LoneWheel | Hawse):
        return printed(_machine(name, thing), process)
    return printed(kit_machine(name, thing, process), process)


def _with_sections(machine: Machine) -> Machine:
    """A made part whose sizing named no ruling section gets that of its stock."""
    parts = {
        part: replace(part, material=in_stock(part.material, part.shape))
        for part in machine.quantities()
        if part.made and part.material.by_size and not part.material.section
    }
    placements = (replace(each, part=parts.get(each.part, each.part)) for each in machine.placements)
    return replace(machine, placements=tuple(placements))


def _machine(
    name: str, subject: Winch | PrecessionalWinch | LoneReducer | LoneWormReducer | LonePart
) -> Machine:
    match subject:
        case Winch():
            return winch_machine(name, subject)
        case PrecessionalWinch():
            return precessional_machine(name, subject)
        case LoneReducer():
            return reducer_machine(name, subject)
        case LoneWormReducer():
            return worm.reducer_machine(name, subject)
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
