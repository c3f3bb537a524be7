"""A machine as a CadQuery assembly, whose parts each tell their material, designation and mass."""

from collections import UserDict
from typing import Any, cast

import cadquery as cq

from winchcad.catalog.materials import Material
from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.core.solids import topology
from winchcad.core.solids.registry import solid
from winchcad.outputs.files.soundness import part_mass
from winchcad.outputs.tree import Group, location, nested

_GRAMS_PER_CM3 = 1e6  # in one kg/mm³


class _Metadata(UserDict[str, object]):
    """The mass is worked out when it is first read, as weighing every solid would add half to a build.

    Until then the part itself stands in its place.
    """

    def __getitem__(self, key: str) -> object:
        value = self.data[key]
        if isinstance(value, Part):
            value = self.data[key] = part_mass(value)
        return value

    def __repr__(self) -> str:
        return repr(dict(self))

    def __reduce__(self) -> tuple[type, tuple[dict[str, object]]]:
        return dict, (dict(self),)


def metadata_of(part: Part) -> dict[str, Any]:
    """The keys are public. CadQuery only hands the mapping on, so it need not be a true `dict`."""
    facts = _Metadata(part=part.name, material=part.material.name, designation=part.designation, mass_kg=part)
    return cast(dict[str, Any], facts)


def material_of(material: Material) -> cq.Material:
    return cq.Material(material.name, density=round(material.density * _GRAMS_PER_CM3, 6))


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
