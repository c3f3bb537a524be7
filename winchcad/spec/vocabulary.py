"""Every key's choices that have other names. What the catalogue names is taken from there."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator

from winchcad.catalog import ropes
from winchcad.catalog.maker import NEMA_17
from winchcad.catalog.materials import material
from winchcad.spec.choices import Choice, match_choice, squeeze
from winchcad.spec.numerals import tidy


def _catalogue_names(*keys: str) -> tuple[str, ...]:
    """Each material's name, and the grade that it starts with."""
    names = [material(key).name for key in keys]
    return (*names, *(name.split()[0] for name in names))


def _with_steel_core(value: object) -> object:
    """A hint at the nearest choice would lead from a fibre core to a stronger rope."""
    if isinstance(value, str) and re.search(r"\d[a-z]{0,2}(?:fc|fibrecore|fibercore)$", squeeze(value)):
        raise ValueError(
            "a fibre core is weaker than the catalogue's steel cores: "
            "expected your rope's diameter and breaking_force instead"
        )
    return value


def _hydraulic_only(value: object) -> object:
    if match_choice(value, _ELECTRIC_FAMILIES) in _ELECTRIC_FAMILIES:
        raise ValueError("an electric motor is chosen by its name: expected that as drive.motor")
    return value


_ELECTRIC_FAMILIES = ("series_wound", "permanent_magnet", "three_phase")
_BARREL, _HUBS = material("high_strength_tube").name, material("high_strength_steel").name
# A crane's data sheet names its group after FEM 9.511 as often as after ISO 4301.
_FEM_GROUPS = ("1Dm", "1Cm", "1Bm", "1Am", "2m", "3m", "4m", "5m")
_CRANK = ("hand crank", "manual")

Service = Annotated[Literal["recovery", "lifting"], Choice({"lifting": ("hoist", "hoisting")})]
Group = Annotated[
    Literal["M1", "M2", "M3", "M4", "M5", "M6", "M7", "M8"],
    Choice({f"M{number}": (name, f"FEM {name}") for number, name in enumerate(_FEM_GROUPS, 1)}),
]
Layer = Annotated[
    Literal["first", "top"], Choice({"first": ("first layer", "bottom"), "top": ("top layer",)})
]
RopeMaterial = Annotated[
    Literal["steel", "hmpe"],
    Choice(
        {
            "steel": ("wire", "wire rope", "steel wire", "steel wire rope", "steel rope", "steel cable"),
            "hmpe": (
                *("synthetic", "synthetic rope", "Dyneema", "Spectra", "UHMWPE", "HMPE single braid"),
                material("hmpe").name,
            ),
        }
    ),
]
Construction = Annotated[
    Literal["6x36", "6x19", "7x19", "gost_2688"],
    Choice({kind: (label,) for kind, label in ropes.CONSTRUCTIONS.items()}),
    BeforeValidator(_with_steel_core),
]
Surface = Annotated[Literal["smooth", "grooved"], Choice()]
DrumMaterial = Annotated[
    Literal["structural_steel", "high_strength_steel"],
    Choice(
        {
            # The names that are spelt out stand in stored designs, whatever the catalogue says.
            "structural_steel": ("S355 steel", "S355", "S355J2", *_catalogue_names("structural_steel")),
            "high_strength_steel": (
                *("S690QL steel", "S690QL", "S690", f"{_BARREL} with {_HUBS} hubs"),
                *_catalogue_names("high_strength_steel", "high_strength_tube"),
            ),
        }
    ),
]
Bearings = Annotated[Literal["plain", "rolling"], Choice({"plain": ("bushing", "bushings")})]
DriveType = Annotated[
    Literal["electric", "hydraulic", "shaft", "hand"],
    Choice({"shaft": ("propeller shaft", "PTO"), "hand": ("crank", *_CRANK)}),
]
Family = Annotated[Literal["orbital", "axial_piston"], Choice(), BeforeValidator(_hydraulic_only)]
Coupling = Annotated[Literal["sleeve", "tyre"], Choice({"tyre": ("tire",)})]
Overload = Annotated[
    Literal["none", "friction_clutch", "shear_pin", "load_limiter"],
    Choice({"friction_clutch": ("slip clutch",), "load_limiter": ("limiter",)}),
]
Generator = Annotated[
    Literal["cam", "disc"], Choice({"cam": ("cam generator",), "disc": ("disc generator", "discs", "disk")})
]
Hand = Annotated[
    Literal["right", "left"], Choice({"right": ("right-hand", "RH"), "left": ("left-hand", "LH")})
]
Bronze = Annotated[
    Literal["tin", "aluminium"],
    Choice(
        {
            "tin": ("tin bronze", *_catalogue_names("tin_bronze")),
            "aluminium": (
                *("aluminium bronze", "aluminum", "aluminum bronze"),
                *_catalogue_names("aluminium_bronze"),
            ),
        }
    ),
]
BrakeType = Annotated[
    Literal["disc", "band", "load_pressure"],
    Choice(
        {
            "disc": ("spring-applied", "disk"),
            "band": ("self-tightening band",),
            "load_pressure": ("load-pressure, with a ratchet",),
        }
    ),
]
_ROLLER = {"roller": ("rollers", "four-roller")}
FairleadType = Annotated[Literal["roller", "hawse", "level_wind", "none"], Choice(_ROLLER)]
FairleadStyle = Annotated[Literal["hawse", "roller"], Choice(_ROLLER)]
Filament = Annotated[
    Literal["pla", "petg", "nylon"], Choice({key: _catalogue_names(key) for key in ("pla", "petg", "nylon")})
]
KitDrive = Annotated[
    Literal["crank", "nema17"], Choice({"crank": ("hand", *_CRANK), "nema17": (NEMA_17.name,)})
]

_MILLIMETRES = re.compile(r"(?<![\d.])([1-9]\d{0,3}(?:\.\d+)?|0\.\d*[1-9]) ?mm\b")


def keys_in_rope_name(name: object) -> dict[str, object]:
    """What a catalogue rope's whole name says, if `name` is one.

    >>> keys_in_rope_name("Wire rope 8 mm 6×36 IWRC, grade 1960")
    {'material': 'steel', 'construction': '6x36', 'diameter': 8.0}
    """
    if not isinstance(name, str) or not (size := _MILLIMETRES.search(tidy(name[:200]))):
        return {}
    diameter = float(size[1])
    for kind in ("hmpe", *ropes.CONSTRUCTIONS):
        if squeeze(ropes.rope(kind, diameter).name) == squeeze(name):
            steel = kind != "hmpe"
            return {
                "material": "steel" if steel else kind,
                "construction": kind if steel else None,
                "diameter": diameter,
            }
    return {}


def keys_in_drive_name(name: object) -> dict[str, object]:
    """What "hand crank 250 mm" or "propeller shaft" says. A design has these in a motor's place."""
    text = squeeze(name) if isinstance(name, str) else ""
    if crank := re.fullmatch(r"handcrank(\d{1,4}(?:\.\d+)?)mm", text):
        return {"type": "hand", "crank_length": float(crank[1])}
    return {"type": "shaft"} if text == "propellershaft" else {}


def motor_name(name: str) -> str:
    """The catalogue's name, without the kind that the parts list puts first: "Orbital motor OMP 50"."""
    return re.sub(r"(?i)^(?:\w+ ){1,2}motor (?=\S)", "", name)
