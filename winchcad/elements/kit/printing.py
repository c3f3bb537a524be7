"""Makes every made part of a machine a printed one."""

from dataclasses import replace

from winchcad.catalog.materials import material
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Direction, Part, Shape, Sort
from winchcad.core.process import Process
from winchcad.elements.kit.printable import printable

UP: Direction = (0, 0, 1)
DOWN: Direction = (0, 0, -1)


def plastic(
    name: str, shape: Shape, colour: Colour, up: Direction = UP, note: str = "", sort: Sort | None = None
) -> Part:
    """Its filament and its holes' allowance come later, from `printed`."""
    return Part(name, shape, material("pla"), colour, note=note, up=up, sort=sort)


def printed(machine: Machine, process: Process) -> Machine:
    parts = {
        part: replace(
            part,
            shape=printable(part.shape, part.up, process.allowance),
            material=process.material,
            # A note on a metal part is about metal.
            note=part.note if part.material.key == "pla" else "",
        )
        for part in machine.quantities()
        if part.made
    }
    placements = tuple(replace(each, part=parts.get(each.part, each.part)) for each in machine.placements)
    return replace(machine, placements=placements, process=process)
