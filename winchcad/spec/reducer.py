"""The `[reducer]` table, and what each kind of reducer declares about it in its own `keys` module."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from winchcad.spec import vocabulary as words
from winchcad.spec.choices import Choice, OpenChoice
from winchcad.spec.fields import (
    Angle,
    Backlash,
    DiameterFactor,
    Length,
    Module,
    Ratio,
    Shift,
    Starts,
    Table,
    Teeth,
    WheelShift,
)
from winchcad.spec.problems import Conflict

if TYPE_CHECKING:
    from winchcad.spec.models import Spec

RATIO_TOLERANCE = 0.02  # of a pinned one
# The keys that only some kinds take, in the order in which they are refused.
SPECIAL_KEYS = (
    *("reducer.starts", "reducer.teeth", "reducer.hand", "reducer.diameter_factor", "reducer.shift"),
    *("reducer.backlash", "reducer.bronze", "duty.running_time", "reducer.output", "reducer.nutation"),
    *("reducer.cone_angle", "reducer.roller_circle", "reducer.generator", "reducer.module", "reducer.stages"),
    *("rules.root_safety", "rules.stage_efficiency", "rules.pitting_safety"),
)


@dataclass(frozen=True, kw_only=True)
class Keys:
    """A kind's `keys.KEYS`. That module is loaded to read a spec, so it imports no numpy and no sizing."""

    other_names: tuple[str, ...] = ()  # of its `reducer.type`
    takes: tuple[str, ...] = ()  # the special keys that it uses, or that its own `conflicts` refuse
    reasons: Mapping[str, str] = field(default_factory=dict)  # against others, where the usual one misleads
    outputs: tuple[str, ...] = ()  # the members that `reducer.output` may name
    conflicts: Callable[["Spec"], Iterable[Conflict]] = lambda _spec: ()  # its own rules between keys
    counted_ratio: Callable[["Reducer"], float] = lambda _table: (
        0
    )  # of the teeth written; 0 if they give none
    own_load_brake: bool = False  # it always has a load-pressure brake, which cannot be freed under load


def _folders() -> dict[str, str]:
    # The table of kinds imports the spec, so it can only be asked once both are loaded.
    from winchcad.kinds import reducer_types

    return reducer_types()


def keys_for(name: str) -> Keys:
    """Of one `reducer.type`. No other kind is loaded."""
    keys: Keys = import_module(f"{_folders()[name]}.keys").KEYS
    return keys


def all_keys() -> dict[str, Keys]:
    return {name: keys_for(name) for name in _folders()}


_TYPES = OpenChoice(_folders, lambda name: keys_for(name).other_names)


class Stage(Table):
    """One planetary stage. The first in the list is at the input."""

    sun: Teeth | None = Field(None, description="Teeth of the sun.")
    planet: Teeth | None = Field(None, description="Teeth of each planet.")
    ring: Teeth | None = Field(None, description="Teeth of the ring.")
    planets: int | None = Field(None, ge=3, le=6, description="Number of planets.")
    module: Module | None = Field(None, description="Module.")
    face_width: Length | None = Field(None, description="Width of the mesh.")
    sun_shift: Shift | None = Field(None, description="Profile shift of the sun, in modules.")
    planet_shift: Shift | None = Field(None, description="Profile shift of the planets. The ring's follows.")
    backlash: Backlash | None = Field(
        None, description="Thinning of each gear's teeth on its reference circle."
    )


class Reducer(Table):
    """The gearbox."""

    type: Annotated[str, _TYPES] = Field("planetary", description="The kind of reducer.")
    output: Annotated[Literal["carrier", "ring", "flexspline", "circular_spline"], Choice()] = Field(
        "carrier", description="Which member turns the output. A strain wave's default is its flexspline."
    )
    generator: words.Generator | None = Field(
        None, description="A strain wave's. Default: a cam, or discs where its bearing would fail."
    )
    module: Module | None = Field(None, description="Of a strain wave's teeth, or a worm's axial one.")
    starts: Starts | None = Field(None, description="Of a worm's thread.")
    teeth: int | None = Field(
        None,
        ge=6,
        le=120,
        description="Of a worm's wheel, from 20; or of a precessional drum's flange, up to 40.",
    )
    hand: words.Hand = Field("right", description="Of a worm's thread.")
    diameter_factor: DiameterFactor | None = Field(None, description="A worm's diameter over its module.")
    shift: WheelShift | None = Field(None, description="Profile shift of a worm's wheel, in modules.")
    backlash: Backlash | None = Field(None, description="Thinning of a worm wheel's or a drum's teeth.")
    bronze: words.Bronze = Field("tin", description="Of that wheel's rim.")
    nutation: Angle | None = Field(None, description="A precessional drum's tilt.")
    cone_angle: Angle | None = Field(None, description="Its rollers', between their axis and their side.")
    roller_circle: Length | None = Field(
        None, description="Diameter through the middles of a crown's rollers."
    )
    ratio: Ratio | None = Field(
        None,
        description="Met within 2 %. Its sign follows from `output`, or a worm's `hand`.",
    )
    stages: tuple[Stage, ...] = Field(
        (), max_length=4, description="Pins the number of stages, and any of their keys."
    )
