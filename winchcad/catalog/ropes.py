"""Ropes: their sizes, least breaking forces and masses."""

from dataclasses import dataclass

from winchcad.catalog.table import rows

_STEEL_DIAMETERS = (*range(2, 14), *range(14, 28, 2), *range(28, 53, 4))
_SURPLUS = 1.2  # over the least breaking force; generic
_STEEL_GRADE = 1960
# K of ISO 2408:2017 (second-hand) and kg per 100 m and mm², taken from a maker's 6×36 IWRC rope for two.
_STEEL_FACTORS = {
    "6x36": (0.356, 0.418, "6×36 IWRC"),
    "7x19": (0.362, 0.418, "7×19 (6×19M WSC)"),
    "6x19": (0.356, 0.400, "6×19 IWRC"),  # its mass is W of EN 12385, from Vornbäumen's table of factors
}
CONSTRUCTIONS = {kind: label for kind, (_, _, label) in _STEEL_FACTORS.items()} | {"gost_2688": "GOST 2688"}
# Confirmed at 5.6 mm (16.8 kN) and 19.5 mm (203 kN).
_GOST_GRADE, _GOST_SPINNING_LOSS = 1670, 0.845
# The maker's table starts at 9.52 mm; below it, its own strength and mass per mm² are carried down.
_THIN_HMPE, _HMPE_STRENGTH, _HMPE_MASS = (3, 4, 5, 6, 7, 8, 9), 850, 0.00053


@dataclass(frozen=True, kw_only=True)
class Rope:
    name: str
    fibre: bool
    diameter: float
    breaking_force: float
    mass: float  # kg/m
    source: str
    generic: bool

    @property
    def strongest(self) -> float:
        """The most that it may hold, N."""
        return _SURPLUS * self.breaking_force


def diameters(kind: str) -> tuple[float, ...]:
    """The stocked sizes of "hmpe", "steel" or one construction of steel rope."""
    if kind == "hmpe":
        return (*_THIN_HMPE, *(float(row["diameter"]) for row in rows("ropes_hmpe")))
    if kind == "gost_2688":
        return tuple(float(row["diameter"]) for row in rows("ropes_gost_2688"))
    least, most = {"7x19": (2, 12), "6x36": (7, 60), "6x19": (6, 60)}.get(kind, (2, 60))
    return tuple(diameter for diameter in _STEEL_DIAMETERS if least <= diameter <= most)


def rope(kind: str, diameter: float) -> Rope:
    """A rope of any diameter. One that no table has is scaled from the nearest, and generic."""
    size = f"{diameter:g} mm"
    if kind == "hmpe":
        name = f"HMPE single braid {size}"
        row, scale = _nearest("ropes_hmpe", diameter)
        force, mass = 1000 * float(row["breaking_force"]) * scale, float(row["mass"]) * scale
        source, generic = "Unirope's table", scale != 1
        if diameter < 9.5:
            force, mass = _HMPE_STRENGTH * diameter**2, _HMPE_MASS * diameter**2
            source, generic = "scaled", True
    elif kind == "gost_2688":
        name = f"Wire rope {size} GOST 2688, grade {_GOST_GRADE}"
        row, scale = _nearest("ropes_gost_2688", diameter)
        force = _GOST_SPINNING_LOSS * float(row["area"]) * _GOST_GRADE * scale
        mass, source, generic = float(row["mass"]) * scale, "GOST 2688", row["generic"] == "1" or scale != 1
    else:
        construction = kind if kind != "steel" else "7x19" if diameter < 7 else "6x36"
        force_factor, mass_factor, label = _STEEL_FACTORS[construction]
        name = f"Wire rope {size} {label}, grade {_STEEL_GRADE}"
        force, mass = force_factor * diameter**2 * _STEEL_GRADE, mass_factor * diameter**2 / 100
        source, generic = "ISO 2408", False
    return Rope(
        name=name,
        fibre=kind == "hmpe",
        diameter=diameter,
        breaking_force=force,
        mass=mass,
        source=source,
        generic=generic,
    )


def _nearest(table: str, diameter: float) -> tuple[dict[str, str], float]:
    row = min(rows(table), key=lambda row: abs(float(row["diameter"]) - diameter))
    listed = float(row["diameter"])
    # 3/8 in is listed as 9.52 mm.
    return row, 1 if abs(listed - diameter) < 0.011 else (diameter / listed) ** 2
