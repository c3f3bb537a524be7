"""What a made part's sheet and its row in the parts list require of its material."""

import math

from winchcad.catalog.materials import Material

_BRINELL = 3.37  # MPa of tensile strength for each HB, in a tempered steel; generic


def strength(material: Material) -> str:
    """The figures that its checks took."""
    core = " in the core" if material.treatment in ("carburised", "nitrided") else ""
    return f"yield ≥ {material.yield_strength:g} MPa and tensile ≥ {material.tensile_strength:g} MPa{core}"


def section(material: Material) -> str:
    """Empty where its strength does not depend on it."""
    if material.flat_section == material.section:
        return f"{material.section:g} mm" if material.section else ""
    return f"Ø{material.section:g} mm, or {material.flat_section:g} mm flat"


def condition(material: Material) -> str:
    """As it is delivered or heat-treated."""
    return material.condition.format(hardness=5 * math.floor(material.tensile_strength / _BRINELL / 5))


def demands(material: Material) -> str:
    ruling = section(material)
    return strength(material) + (f", for a ruling section up to {ruling}" if ruling else "")
