"""One typed builder for each type of `[part]`, and `in_mesh`, which places two gears.

    gear = winchcad.parts.spur_gear(module=2, teeth=18, face_width=12)

A builder takes the keys of its table, with their defaults and limits. Lengths are in mm, and `None` leaves a
dimension to winchcad. What cannot be made raises `SpecError`. The result is a new CadQuery shape, which the
caller may change; a round part has its axis along Z. A part alone has no load, so its strength is not
checked. The CAD kernel is loaded by the first call, and not by the import.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

from winchcad.api import part_shape
from winchcad.interface.cad import cq
from winchcad.interface.gear_mesh import GearMesh, in_mesh
from winchcad.spec.reader import parse

__all__ = [
    "GearMesh",
    "ShaftSection",
    "carrier",
    "circular_spline",
    "drum",
    "fairlead",
    "flexspline",
    "in_mesh",
    "ring_gear",
    "shaft",
    "spur_gear",
    "support",
    "wave_generator",
    "worm",
    "worm_wheel",
]


class ShaftSection(TypedDict):
    """One step of a `shaft`, in mm: `{"diameter": 20, "length": 40}`. A `keyseat` is after DIN 6885."""

    diameter: float
    length: float
    keyseat: NotRequired[bool]


def _shape(type: str, keys: Mapping[str, object]) -> "cq.Shape":
    """`keys` are a builder's `locals()`, so that none of its keywords can be dropped on the way."""
    return part_shape(parse({"part": {**keys, "type": type}}, type))


def _solid(type: str, keys: Mapping[str, object]) -> "cq.Solid":
    solid = _shape(type, keys)
    assert isinstance(solid, cq.Solid)
    return solid


def spur_gear(
    *,
    module: float,
    teeth: int,
    face_width: float,
    shift: float = 0.0,
    backlash: float = 0.0,
    bore: float = 0.0,
    keyway: bool = False,
) -> "cq.Solid":
    """An external involute gear, 20° pressure angle.

    It stands on z = 0, with a tooth on +X.

    Args:
        module: Reference diameter over the number of teeth.
        teeth: Number of teeth.
        face_width: Along the axis.
        shift: Profile shift in modules, away from the axis.
        backlash: Thinning of the teeth on the reference circle.
        bore: Diameter of the bore; 0 for none.
        keyway: A DIN 6885 keyway in the bore.
    """
    return _solid("spur_gear", locals())


def ring_gear(
    *,
    module: float,
    teeth: int,
    face_width: float,
    shift: float = 0.0,
    backlash: float = 0.0,
    outer_diameter: float | None = None,
) -> "cq.Solid":
    """An internal involute gear, 20° pressure angle.

    It stands on z = 0, with a tooth space on +X.

    Args:
        module: Reference diameter over the number of teeth.
        teeth: Number of teeth.
        face_width: Along the axis.
        shift: Profile shift in modules, away from the axis.
        backlash: Thinning of the teeth on the reference circle.
        outer_diameter: Default: a rim of 3.5 modules.
    """
    return _solid("ring_gear", locals())


def carrier(
    *,
    centre_distance: float,
    planet_diameter: float,
    gap: float,
    pin_diameter: float,
    bore: float,
    planets: int = 3,
    cheek: float | None = None,
) -> "cq.Solid":
    """A one-piece planet carrier with two cheeks.

    Args:
        centre_distance: From the axis to each pin.
        planet_diameter: Over the planets' tips.
        gap: Between the cheeks: the planet's width and its washers.
        pin_diameter: Of the planet pins.
        bore: Keyed bore in the driving cheek's hub.
        planets: Number of planets.
        cheek: Thickness of each cheek.
    """
    return _solid("carrier", locals())


def drum(
    *,
    barrel_diameter: float,
    length: float,
    flange_diameter: float,
    rope_diameter: float,
    surface: Literal["smooth", "grooved"] = "smooth",
    wall: float | None = None,
    flange_thickness: float | None = None,
    bore: float | None = None,
) -> "cq.Solid":
    """A drum with flanges, journals and the seat of a rope anchor.

    Args:
        barrel_diameter: At the groove's bottom, if grooved.
        length: Between the flanges.
        flange_diameter: Outside diameter of the flanges.
        rope_diameter: Sets the groove and the anchor.
        surface: A plain barrel, or one with a helical groove.
        wall: The barrel's wall. Default: the rope's diameter, or what the bore leaves.
        flange_thickness: At the barrel. Default: the rope's diameter, and 1 mm at least.
        bore: Keyed bore through both hubs. Default: a quarter of the barrel, or what fits.
    """
    return _solid("drum", locals())


def shaft(
    *,
    sections: Sequence[ShaftSection],
    bore: float = 0.0,
) -> "cq.Solid":
    """A stepped shaft with chamfered ends and filleted shoulders.

    Args:
        sections: Its steps, from z = 0 upwards.
        bore: Through bore; 0 for none.
    """
    return _solid("shaft", locals())


def support(
    *,
    centre_height: float,
    bore: float,
    thickness: float,
    foot_spacing: float | None = None,
    foot_bolt: Literal[6, 8, 10, 12, 14, 16, 20, 24, 30, 36, 42, 48, 56, 64, 72] | None = None,
) -> "cq.Solid":
    """A pocketed drum support with a bearing seat, a tapped foot and holes for two tie bars.

    Args:
        centre_height: From the foot to the axis.
        bore: The bearing's outside diameter.
        thickness: Along the axis.
        foot_spacing: Between the two holes in the foot. Default: 114.3, or wider where they have no room.
        foot_bolt: The metric thread of those holes. Default: 10, or smaller where it has no room.
    """
    return _solid("support", locals())


def fairlead(
    *,
    rope_diameter: float,
    opening: float,
    style: Literal["hawse", "roller"] = "hawse",
    bolt_spacing: float | None = None,
) -> "cq.Shape":
    """A hawse fairlead, or a four-roller one with its rollers and axles.

    A hawse is a solid, and a roller fairlead a compound.

    Args:
        rope_diameter: Sets the opening's height and the radii.
        opening: Width of the opening.
        style: A plate with a flared slot, or a frame with four rollers.
        bolt_spacing: Between its holes. Default: 254, or what the opening needs.
    """
    return _shape("fairlead", locals())


def flexspline(
    *,
    module: float,
    teeth: int,
    bore: float | None = None,
) -> "cq.Solid":
    """A strain-wave gear's cup, round as it is made.

    Args:
        module: Reference diameter over the number of teeth.
        teeth: An even number: twice the ratio.
        bore: Of the bolted boss.
    """
    return _solid("flexspline", locals())


def circular_spline(
    *,
    module: float,
    teeth: int,
    generator: Literal["cam", "disc"] = "cam",
    outer_diameter: float | None = None,
) -> "cq.Solid":
    """A strain-wave gear's rigid ring, with tapped holes in one face.

    Args:
        module: Reference diameter over the number of teeth.
        teeth: Two more than the flexspline's.
        generator: Whose wave its teeth are cut for.
        outer_diameter: Default: a rim of 0.085 diameters.
    """
    return _solid("circular_spline", locals())


def wave_generator(
    *,
    module: float,
    teeth: int,
    generator: Literal["cam", "disc"] = "cam",
    bore: float | None = None,
) -> "cq.Shape":
    """A cam in its flexible bearing, or two discs on an eccentric shaft.

    It is a compound of its parts.

    Args:
        module: Of the flexspline that it bends.
        teeth: Of that flexspline.
        generator: An oval cam, or two discs.
        bore: With a DIN 6885 keyway.
    """
    return _shape("wave_generator", locals())


def worm(
    *,
    module: float,
    starts: int = 1,
    diameter_factor: float = 10.0,
    hand: Literal["right", "left"] = "right",
    backlash: float = 0.0,
    length: float | None = None,
    journal_diameter: float | None = None,
    journal_length: float | None = None,
    bore: float = 0.0,
) -> "cq.Solid":
    """A ZA worm with run-outs, in one piece with a journal at each end.

    Args:
        module: The worm's axial module.
        starts: Of the worm's thread.
        diameter_factor: The worm's diameter over its module.
        hand: Of the worm's thread.
        backlash: Thinning of this part's teeth on its reference diameter.
        length: Of the thread, with its run-outs. Default: 16 modules.
        journal_diameter: Default: a little under the thread's root.
        journal_length: At each end. Default: 1.5 diameters.
        bore: Through bore; 0 for none.
    """
    return _solid("worm", locals())


def worm_wheel(
    *,
    module: float,
    teeth: int,
    starts: int = 1,
    diameter_factor: float = 10.0,
    hand: Literal["right", "left"] = "right",
    backlash: float = 0.0,
    shift: float = 0.0,
    face_width: float | None = None,
    bore: float = 0.0,
    keyway: bool = False,
) -> "cq.Solid":
    """A throated wheel, whose flanks are the envelope of its worm's hob.

    Args:
        module: The worm's axial module.
        teeth: Number of teeth.
        starts: Of the worm's thread.
        diameter_factor: The worm's diameter over its module.
        hand: Of the worm's thread.
        backlash: Thinning of this part's teeth on its reference diameter.
        shift: Profile shift in modules, away from the axis.
        face_width: Default: 0.75 of the worm's tip, 0.67 from 4 starts, or what the worm bears on.
        bore: Diameter of the bore; 0 for none.
        keyway: A DIN 6885 keyway in the bore.
    """
    return _solid("worm_wheel", locals())
