"""From a design to its machine."""

from dataclasses import replace

from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.record import MachineRecord
from winchcad.core.solids.blanks import in_stock
from winchcad.machines.lone_part import assembly as lone_part


def machine_of(design: Design) -> Machine:
    subject, name = design.record, design.name
    if isinstance(subject, MachineRecord):
        return _with_sections(subject.kind.assembly.machine(name, subject))
    return _with_sections(lone_part.machine(name, subject))


def _with_sections(machine: Machine) -> Machine:
    """A made part whose sizing named no ruling section gets that of its stock."""
    parts = {
        part: replace(part, material=in_stock(part.material, part.shape))
        for part in machine.quantities()
        if part.made and part.material.by_size and not part.material.section
    }
    placements = (replace(each, part=parts.get(each.part, each.part)) for each in machine.placements)
    return replace(machine, placements=tuple(placements))
