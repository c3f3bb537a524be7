"""Makes every made part of a machine a printed one."""

from dataclasses import replace

from winchcad.catalog.materials import material
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Direction, Part, Shape, Sort
from winchcad.elements.kit.printable import printable
from winchcad.elements.kit.record import Kit

UP: Direction = (0, 0, 1)
DOWN: Direction = (0, 0, -1)


def plastic(
    name: str, shape: Shape, colour: Colour, up: Direction = UP, note: str = "", sort: Sort | None = None
) -> Part:
    """Its filament and its holes' allowance come later, from `machine`."""
    return Part(name, shape, material("pla"), colour, note=note, up=up, sort=sort)


def machine(name: str, kit: Kit) -> Machine:
    process = kit.process
    drawn = kit.subject.kind.kit_assembly.machine(name, kit.subject, process)
    parts = {
        part: replace(
            part,
            shape=printable(part.shape, part.up, process.allowance),
            material=process.material,
            # A note on a metal part is about metal.
            note=part.note if part.material.key == "pla" else "",
        )
        for part in drawn.quantities()
        if part.made
    }
    placements = tuple(replace(each, part=parts.get(each.part, each.part)) for each in drawn.placements)
    return replace(drawn, placements=placements, process=process)
