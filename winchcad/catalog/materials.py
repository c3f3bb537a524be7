"""Materials, and their least strengths by ruling section."""

import math
from dataclasses import dataclass, replace
from functools import cache

from winchcad.catalog.table import rows

# What a tenfold section costs beyond a table's end: the steepest of DIN 743-2's K1 for a steel like ours.
_LOSS_PER_DECADE = 0.34
_STEP_BEYOND = 50  # mm


@dataclass(frozen=True, kw_only=True)
class Material:
    key: str
    name: str
    density: float  # kg/mm³
    elastic_modulus: float
    yield_strength: float
    tensile_strength: float
    contact_limit: float  # σHlim; 0 where it is no gear material
    root_limit: float  # σFlim
    treatment: str
    section: float = 0  # the largest ruling diameter that the strengths hold for; 0 where none was stated
    flat_section: float = 0  # likewise the largest thickness of a plate, a disc or a wall
    generic: bool = True  # the strengths have no source
    condition: str = ""  # in which it is delivered, or its heat treatment
    light_alloy: bool = False  # so soft that its threads are longer and its splines carry less

    @property
    def by_size(self) -> bool:
        """Its strength depends on its section."""
        return bool(_by_size(self.key))

    def in_section(self, size: float) -> "Material":
        """With the strengths that it has at that ruling diameter, in mm. Thick stock hardens less.

        Beyond its table the strengths go on falling, and are generic.

        >>> material("structural_steel").in_section(208).yield_strength
        275.0
        """
        return _grade(self.key, size, math.inf) if self.by_size else self

    def in_wall(self, thickness: float) -> "Material":
        """Likewise for a plate, a disc or a tube's wall, which a quench cools more slowly than a bar.

        >>> material("alloy_steel").in_wall(30).yield_strength
        650.0
        """
        return _grade(self.key, math.inf, thickness) if self.by_size else self

    def in_blank(self, diameter: float, thickness: float) -> "Material":
        """Of a round blank that long, or with a wall that thick: it cools the faster of the two ways."""
        return _grade(self.key, diameter, thickness) if self.by_size else self

    def in_stock(self, diameter: float = math.inf, thickness: float = math.inf) -> "Material":
        """As `in_blank`, but no stronger than in a medium section, so that a small part may be cut from any.

        >>> [material("alloy_steel").in_stock(size).yield_strength for size in (12, 100, 101)]
        [650.0, 650.0, 550.0]
        """
        if not self.by_size:
            return self
        grade, medium = self.in_blank(diameter, thickness), _medium(self.key)
        return grade if grade.section > medium.section else medium


@cache
def material(key: str) -> Material:
    """With handbook strengths for a medium section. Rate a part with those of its own section."""
    row = next(row for row in rows("materials") if row["key"] == key)
    stresses = ("elastic_modulus", "yield_strength", "tensile_strength", "contact_limit", "root_limit")
    figures = {column: float(row[column] or 0) for column in stresses}
    return Material(
        key=key,
        name=row["name"],
        density=float(row["density"]) * 1e-9,
        treatment=row["treatment"],
        generic=True,
        condition=row["condition"],
        light_alloy=row["light_alloy"] == "1",
        **figures,
    )


# For a mass whose alloy is not chosen yet, or does not matter: every steel in the table weighs the same.
STEEL_DENSITY, ALUMINIUM_DENSITY = material("carbon_steel").density, material("aluminium").density
OIL_DENSITY = 0.9  # kg/L; generic


def weakest(*materials: Material) -> Material:
    return min(materials, key=lambda each: (each.yield_strength, each.tensile_strength, -each.section))


@cache
def _medium(key: str) -> Material:
    """The thickest that has the handbook's strengths."""
    usual = material(key)
    return [
        grade
        for grade in _by_size(key)
        if grade.yield_strength >= usual.yield_strength and grade.tensile_strength >= usual.tensile_strength
    ][-1]


def _grade(key: str, diameter: float, thickness: float) -> Material:
    grades = _by_size(key)
    for grade in grades:
        if diameter <= grade.section or thickness <= grade.flat_section:
            return grade
    last = grades[-1]
    needed = last.section * min(diameter / last.section, thickness / last.flat_section)
    section = _STEP_BEYOND * math.ceil(needed / _STEP_BEYOND)
    share = max(1 - _LOSS_PER_DECADE * math.log10(section / last.section), 0.5)
    return replace(
        last,
        section=section,
        flat_section=section * last.flat_section / last.section,
        yield_strength=5.0 * math.floor(share * last.yield_strength / 5),
        tensile_strength=5.0 * math.floor(share * last.tensile_strength / 5),
        generic=True,
    )


@cache
def _by_size(key: str) -> tuple[Material, ...]:
    return tuple(
        replace(
            material(key),
            name=row["name"] or material(key).name,
            condition=row["condition"] or material(key).condition,
            section=float(row["round"]),
            flat_section=float(row["flat"]),
            yield_strength=float(row["yield_strength"]),
            tensile_strength=float(row["tensile_strength"]),
            generic=row["generic"] == "1",
        )
        for row in rows("strength_by_size")
        if row["key"] == key
    )
