"""The `[part]` table: one part alone, from its dimensions."""

from typing import Annotated, Literal

from pydantic import Field

from winchcad.spec.fields import Choice, Clearance, Length, Table

Teeth = Annotated[int, Field(ge=8, le=400)]
Shift = Annotated[float, Field(ge=-1, le=1.5)]


class _Gear(Table):
    module: Length = Field(description="Module.")
    teeth: Teeth = Field(description="Number of teeth.")
    face_width: Length = Field(description="Width.")
    shift: Shift = Field(0.0, description="Profile shift in modules, away from the axis.")
    backlash: Clearance = Field(0.0, description="Thinning of the teeth on the reference circle.")


class SpurGearSpec(_Gear):
    """An external involute gear, 20° pressure angle."""

    type: Literal["spur_gear"]
    bore: Clearance = Field(0.0, description="Diameter of the bore; 0 for none.")
    keyway: bool = Field(False, description="A DIN 6885 keyway in the bore.")


class RingGearSpec(_Gear):
    """An internal involute gear, 20° pressure angle."""

    type: Literal["ring_gear"]
    outer_diameter: Length | None = Field(None, description="Default: a rim of 3.5 modules.")


class CarrierSpec(Table):
    """A one-piece planet carrier with two cheeks."""

    type: Literal["carrier"]
    planets: int = Field(3, ge=3, le=6, description="Number of planets.")
    centre_distance: Length = Field(description="From the axis to each pin.")
    planet_diameter: Length = Field(description="Over the planets' tips.")
    gap: Length = Field(description="Between the cheeks: the planet's width and its washers.")
    pin_diameter: Length = Field(description="Of the planet pins.")
    cheek: Length | None = Field(None, description="Thickness of each cheek.")
    bore: Length = Field(description="Keyed bore in the driving cheek's hub.")


class DrumSpec(Table):
    """A drum with flanges, journals and the seat of a rope anchor."""

    type: Literal["drum"]
    barrel_diameter: Length = Field(description="At the groove's bottom, if grooved.")
    length: Length = Field(description="Between the flanges.")
    flange_diameter: Length = Field(description="Outside diameter of the flanges.")
    rope_diameter: Length = Field(description="Sets the groove and the anchor.")
    surface: Annotated[Literal["smooth", "grooved"], Choice] = Field("smooth", description="The barrel's surface.")
    wall: Length | None = Field(None, description="The barrel's wall. Default: the rope's diameter.")
    flange_thickness: Length | None = Field(None, description="At the barrel. Default: the rope's diameter.")
    bore: Length | None = Field(None, description="Keyed bore through both hubs.")


class ShaftSectionSpec(Table):
    """One step of a shaft."""

    diameter: Length = Field(description="Its diameter.")
    length: Length = Field(description="Its length.")
    keyseat: bool = Field(False, description="A DIN 6885 keyseat along it.")


class ShaftSpec(Table):
    """A stepped shaft with chamfered ends and filleted shoulders."""

    type: Literal["shaft"]
    sections: tuple[ShaftSectionSpec, ...] = Field(min_length=1, max_length=30, description="From one end.")
    bore: Clearance = Field(0.0, description="Through bore; 0 for none.")


class SupportSpec(Table):
    """A pocketed drum support with a bearing seat, a tapped foot and holes for two tie bars."""

    type: Literal["support"]
    centre_height: Length = Field(description="From the foot to the axis.")
    bore: Length = Field(description="The bearing's outside diameter.")
    thickness: Length = Field(description="Along the axis.")
    foot_spacing: Length = Field(114.3, description="Between the two holes in the foot.")
    foot_bolt: Literal[6, 8, 10, 12, 14, 16, 20, 24, 30] = Field(10, description="10 for M10.")


class FairleadSpec(Table):
    """A hawse fairlead, or a four-roller one with its rollers and axles."""

    type: Literal["fairlead"]
    style: Annotated[Literal["hawse", "roller"], Choice] = Field("hawse", description="The kind.")
    rope_diameter: Length = Field(description="Sets the opening's height and the radii.")
    opening: Length = Field(description="Width of the opening.")
    bolt_spacing: Length = Field(254.0, description="Between the two mounting holes.")


PartSpec = Annotated[
    SpurGearSpec | RingGearSpec | CarrierSpec | DrumSpec | ShaftSpec | SupportSpec | FairleadSpec,
    Field(discriminator="type"),
]
