"""From a design to its machine."""

from dataclasses import replace

from winchcad.core.design import Design
from winchcad.core.machine import Machine
from winchcad.core.solids.blanks import in_stock


def machine_of(design: Design) -> Machine:
    return _with_sections(design.record.kind.assembly.machine(design.name, design.record))


def _with_sections(machine: Machine) -> Machine:
    """A made part whose sizing named no ruling section gets that of its stock."""
    parts = {
        part: replace(part, material=in_stock(part.material, part.shape))
        for part in machine.quantities()
        if part.made and part.material.by_size and not part.material.section
    }
    placements = (replace(each, part=parts.get(each.part, each.part)) for each in machine.placements)
    return replace(machine, placements=tuple(placements))
