"""From a design to its machine."""

from dataclasses import replace

from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.record import MachineRecord
from winchcad.core.solids.blanks import in_stock
from winchcad.elements.frame.record import Hawse
from winchcad.elements.kit.printing import printed
from winchcad.machines.lone_part import assembly as lone_part
from winchcad.machines.lone_part.record import (
    LoneGear,
    LoneShaft,
)
from winchcad.machines.lone_reducer.kit.assembly import kit_machine
from winchcad.machines.winch.kit.record import Kit
from winchcad.reducers.worm.record import LoneWheel, LoneWorm


def machine_of(design: Design) -> Machine:
    subject, name = design.record, design.name
    if isinstance(subject, MachineRecord):
        return _with_sections(subject.kind.assembly.machine(name, subject))
    if not isinstance(subject, Kit):
        return _with_sections(lone_part.machine(name, subject))
    thing, process = subject.subject, subject.process
    # These have the same parts in plastic as in metal.
    if isinstance(thing, LoneGear | LoneShaft | LoneWorm | LoneWheel | Hawse):
        return printed(lone_part.machine(name, thing), process)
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
