"""What each part of a CadQuery assembly says of itself: its material, its designation and its mass."""

from collections import UserDict
from typing import Any, cast

import cadquery as cq

from winchcad.catalog.materials import Material
from winchcad.core.part import Part
from winchcad.outputs.files.soundness import part_mass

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
