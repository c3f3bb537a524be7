"""A machine as a CadQuery assembly."""

import cadquery as cq

from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.core.solids import topology
from winchcad.core.solids.registry import solid
from winchcad.outputs.part_facts import material_of, metadata_of
from winchcad.outputs.tree import Group, location, nested


def own_solids(machine: Machine, degrees: float = 0) -> dict[Part, cq.Solid]:
    """Copies, so that whoever gets them may mesh or change them."""
    return {part: cq.Solid(topology.copied(solid(part.shape))) for part in machine.drawn_parts(degrees)}


def assembly(machine: Machine, degrees: float = 0) -> cq.Assembly:
    """The named, coloured machine with its input shaft turned by that angle.

    All instances of a part share one shape.
    """
    shapes = own_solids(machine, degrees)
    # A part that the pose bends is weighed as it is made.
    as_made = {part.name: part for part in machine.quantities()}

    def filled(name: str, group: Group) -> cq.Assembly:
        # CadQuery refuses a child that is named like its parent, as the drum in the group "drum" is,
        # so a group gets its name only once it is full.
        node = cq.Assembly()
        for child_name, child in group.children.items():
            if isinstance(child, Group):
                node.add(filled(child_name, child))
            else:
                node.add(
                    shapes[child.part],
                    name=child_name,
                    loc=cq.Location(location(child.place)),
                    color=cq.Color(*child.part.colour.value),
                    material=material_of(child.part.material),
                    metadata=metadata_of(as_made[child.part.name]),
                )
        node.objects.setdefault(name, node.objects.pop(node.name))
        node.name = name
        return node

    return filled(machine.name, nested(machine, degrees))
