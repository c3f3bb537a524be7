"""A machine's flat placements as a tree, and that tree as a CadQuery assembly."""

from dataclasses import dataclass, field

import cadquery as cq
from OCP.gp import gp_Trsf

from winchcad.assemblies.machine import Machine, Matrix
from winchcad.design.part import Part
from winchcad.errors import WinchcadError
from winchcad.parts.registry import solid


@dataclass(frozen=True, eq=False)
class Leaf:
    part: Part
    place: Matrix  # in the machine's own frame: groups are never moved


@dataclass
class Group:
    children: dict[str, "Group | Leaf"] = field(default_factory=dict)


def nested(machine: Machine, degrees: float = 0) -> Group:
    """The placements at that input angle, grouped by their paths and in their order."""
    root = Group()
    for placement, place in machine.pose(degrees):
        *branches, name = placement.path.split("/")
        group = root
        for branch in branches:
            child = group.children.setdefault(branch, Group())
            if isinstance(child, Leaf):
                raise WinchcadError(f"{branch} in {placement.path} names both a part and a group.")
            group = child
        if name in group.children:
            raise WinchcadError(f"Two things in the assembly are named {placement.path}.")
        group.children[name] = Leaf(placement.part, place)
    return root


def location(place: Matrix) -> cq.Location:
    """Always a new object, because instances that share one lose their names in STEP."""
    transformation = gp_Trsf()
    transformation.SetValues(*place[:3].ravel().tolist())
    return cq.Location(transformation)


def assembly(machine: Machine, degrees: float = 0) -> cq.Assembly:
    """The named, coloured machine with its input shaft turned by that angle.

    All instances of a part share one shape. It is a copy, so the caller may mesh or change it.
    """
    shapes = {part: solid(part.shape).copy() for part in machine.quantities()}

    def filled(name: str, group: Group) -> cq.Assembly:
        # CadQuery refuses a child that is named like its parent, as the drum in the group "drum" is,
        # so a group gets its name only once it is full.
        node = cq.Assembly()
        for child_name, child in group.children.items():
            if isinstance(child, Group):
                node.add(filled(child_name, child))
            else:
                colour = cq.Color(*child.part.colour.value)
                node.add(shapes[child.part], name=child_name, loc=location(child.place), color=colour)
        node.objects.setdefault(name, node.objects.pop(node.name))
        node.name = name
        return node

    return filled(machine.name, nested(machine, degrees))
