"""Makes every made part of a machine a printed one, and words the steps that several kits share."""

from dataclasses import replace

from winchcad.catalog.materials import material
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Direction, Part, Shape, Sort
from winchcad.elements.kit.printable import printable
from winchcad.elements.kit.record import Kit

UP: Direction = (0, 0, 1)
DOWN: Direction = (0, 0, -1)

INSERTS = (
    "Melt in every insert, flush with the face that its screw comes from; the STEP shows each. "
    "Square it with a long screw while the plastic is soft."
)
FLANGES = "Screw both flanges to the barrel."
ROLLERS = "Hang each roller on the tips of its two screws."
LOOSE = "A drop of glue holds one that is loose."


def plastic(
    name: str, shape: Shape, colour: Colour, up: Direction = UP, note: str = "", sort: Sort | None = None
) -> Part:
    """Its filament and its holes' allowance come later, from `machine`."""
    return Part(name, shape, material("pla"), colour, note=note, up=up, for_plastic=True, sort=sort)


def machine(name: str, kit: Kit) -> Machine:
    process = kit.process
    drawn = kit.subject.kind.kit_assembly.machine(name, kit.subject, process)
    parts = {
        part: replace(
            part,
            shape=printable(part.shape, part.up, process.allowance),
            material=process.material,
            note=part.note if part.for_plastic else "",
        )
        for part in drawn.quantities()
        if part.made
    }
    placements = tuple(replace(each, part=parts.get(each.part, each.part)) for each in drawn.placements)
    return replace(drawn, placements=placements, process=process)
