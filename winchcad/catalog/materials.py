"""Materials. Their figures are typical handbook values, so every one counts as generic."""

from dataclasses import dataclass
from functools import cache

from winchcad.catalog.table import rows


@dataclass(frozen=True)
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


@cache
def material(key: str) -> Material:
    row = next(row for row in rows("materials") if row["key"] == key)
    stresses = ("elastic_modulus", "yield_strength", "tensile_strength", "contact_limit", "root_limit")
    return Material(
        key=key,
        name=row["name"],
        density=float(row["density"]) * 1e-9,
        treatment=row["treatment"],
        **{column: float(row[column] or 0) for column in stresses},
    )
