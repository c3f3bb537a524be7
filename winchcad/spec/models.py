"""The tables of a spec. A key left out is chosen by the sizing; a key written is pinned."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, ConfigDict, Field

from winchcad.spec import vocabulary as words
from winchcad.spec.choices import match_choice
from winchcad.spec.consistency import Kind, conflicts, foreign_keys, kind_of_duty
from winchcad.spec.fields import (
    Angle,
    Current,
    Flow,
    Force,
    Hours,
    Label,
    Length,
    LineSpeed,
    Mass,
    Name,
    Power,
    Pressure,
    RopeDiameter,
    RopeLength,
    RotationalSpeed,
    Table,
    Torque,
    Voltage,
)
from winchcad.spec.keys import keys_of
from winchcad.spec.notations import ThreadNotation
from winchcad.spec.parts import PART_TABLES, PartSpec
from winchcad.spec.printing import Print
from winchcad.spec.problems import Problem, TableError, Unused
from winchcad.spec.reducer import Reducer as Reducer
from winchcad.spec.reducer import Stage as Stage
from winchcad.spec.reducer import keys_for
from winchcad.spec.suggestions import Scope

Factor = Annotated[float, Field(ge=1, le=50)]
# A rating plate rounds its power, its speed and its torque, each to two or three digits.
_PLATE_ROUNDING = 0.05


class Duty(Table):
    """What the machine must do."""

    service: words.Service = Field("recovery", description="Sets the rules.")
    group: words.Group | None = Field(None, description="Mechanism group, for lifting. Default M4.")
    pull: Force | None = Field(None, description="Rated pull. A mass means its weight.")
    vehicle_mass: Mass | None = Field(None, description="Instead of `pull`, for recovery.")
    snatch_blocks: int = Field(0, ge=0, le=4, description="Sheaves that multiply the winch's own pull.")
    rated_layer: words.Layer | None = Field(
        None, description="Where pull and speed hold. Default: first for recovery, top for lifting."
    )
    speed: LineSpeed | None = Field(
        None, description="Rope speed at the drum, at rated pull. A hand winch with a ratio needs none."
    )
    life: Hours | None = Field(
        None,
        description="Time at rated load. Default: 20 h, the group's for lifting, 2000 h for a reducer.",
    )
    running_time: Hours | None = Field(
        None, description="That a worm must bear at rated load before it cools. Default: a winch's full pull."
    )
    torque: Torque | None = Field(None, description="A lone reducer's rated output torque.")
    input_speed: RotationalSpeed | None = Field(None, description="A lone reducer's input speed.")
    peak_torque: Torque | None = Field(
        None, description="A lone reducer's peak output torque. Default 2 × rated."
    )
    radial_load: Force | None = Field(
        None, description="Overhung load on a lone reducer's output shaft. Default 125·√torque."
    )


class Rope(Table):
    """The rope."""

    length: RopeLength = Field(description="All the rope on the drum, dead turns included.")
    material: words.RopeMaterial = Field(
        "steel", description="Wire or fibre. A catalogue rope's whole name pins its diameter too."
    )
    construction: words.Construction | None = Field(
        None, description="Steel rope's kind, with a steel core. Default: 7x19 below 7 mm, 6x36 from there."
    )
    diameter: RopeDiameter | None = Field(None, description="Nominal diameter.")
    breaking_force: Force | None = Field(None, description="From your rope's certificate. Needs `diameter`.")

    @classmethod
    def _keys_named(cls, key: str, value: object) -> dict[str, object]:
        return words.keys_in_rope_name(value) if key in ("material", "construction") else {}


class Drum(Table):
    """The drum."""

    surface: words.Surface = Field("smooth", description="The barrel's surface.")
    barrel_diameter: Length | None = Field(None, description="At the groove's bottom, if grooved.")
    length: Length | None = Field(None, description="Between the flanges.")
    flange_diameter: Length | None = Field(None, description="Outside diameter of the flanges.")
    wall: Length | None = Field(None, description="The barrel's wall.")
    material: words.DrumMaterial | None = Field(
        None, description="Default: high-strength for recovery, structural for lifting."
    )
    bearings: words.Bearings | None = Field(
        None, description="Default: plain for slow recovery winches, else rolling."
    )
    free_spool: bool | None = Field(
        None,
        description=(
            "A clutch that frees the drum, for recovery only; or a precessional winch's run-off. Default "
            "true."
        ),
    )
    sheave_distance: RopeLength | None = Field(
        None, description="To the first sheave, for the fleet angle. Default: the usable rope length."
    )


class OwnMotor(Table):
    """Your own motor. Dimensions left out are estimated from its torque and marked generic."""

    model_config = ConfigDict(
        json_schema_extra={"anyOf": [{"required": ["torque"]}, {"required": ["power"]}]}
    )

    name: Label = Field("own motor", description="For the parts list.")
    torque: Torque = Field(
        default_factory=float,
        description="Rated torque, not a short overload. Needed unless `power` is given.",
    )
    power: Power | None = Field(None, description="Rated power at the shaft, not what the motor draws.")
    speed: RotationalSpeed = Field(description="Speed at rated torque.")
    peak_torque: Torque | None = Field(None, description="The most it can give. Default 3 × rated.")
    starting_torque: Torque | None = Field(
        None, description="The least that it starts with. Default 1.6 × rated, or 0.9 × if it is hydraulic."
    )
    current: Current | None = Field(None, description="Current at rated torque.")
    mass: Mass | None = Field(None, description="Its mass.")
    shaft_diameter: Length | None = Field(None, description="Of the keyed shaft.")
    shaft_length: Length | None = Field(None, description="From the flange's face.")
    body_diameter: Length | None = Field(None, description="Of the body.")
    body_length: Length | None = Field(None, description="From the flange's face to the rear.")
    spigot_diameter: Length | None = Field(None, description="Of the centring spigot.")
    bolt_circle: Length | None = Field(None, description="Diameter on which the flange's holes lie.")
    bolt_size: Annotated[Literal[4, 5, 6, 8, 10, 12, 14, 16, 20, 24], ThreadNotation()] | None = Field(
        None, description="The thread of the flange's screws."
    )
    bolts: int = Field(4, ge=2, le=8, description="Number of holes in the flange.")

    def __init__(self, /, **data: Any) -> None:
        super().__init__(**data)
        if self.power is None:
            if not self.torque:
                reason = 'expected a torque such as "10 N m", or a power such as "1.5 kW"'
                raise TableError(OwnMotor, [Problem(("torque",), None, reason)])
            return
        torque = 30 * self.power / (math.pi * self.speed)
        limits = keys_of(OwnMotor)["torque"].quantity
        assert limits
        if self.torque and not math.isclose(torque, self.torque, rel_tol=_PLATE_ROUNDING):
            wanted = f"only one of them, as the torque is {self.torque:.4g} N·m"
        elif not self.torque and not limits.least <= torque <= limits.most:
            wanted = f"a torque from {limits.limits}"
        else:
            # Set past pydantic, so that it does not count as written and `dump` leaves it out.
            vars(self)["torque"] = self.torque or torque
            return
        reason = f"at {self.speed:g} rpm that is {torque:.4g} N·m: expected {wanted}"
        raise TableError(OwnMotor, [Problem(("power",), data["power"], reason)])


class Drive(Table):
    """What turns the winch."""

    type: words.DriveType = Field(
        "electric", description="A motor, a flange for a propeller shaft, or a crank."
    )
    voltage: Voltage | None = Field(None, description="12 or 24 V DC, or 380 to 415 V three-phase at 50 Hz.")
    max_current: Current | None = Field(
        None, description="The most the supply may be asked for at rated pull."
    )
    pressure: Pressure | None = Field(
        None, description="Across the hydraulic motor, at the relief valve's setting."
    )
    flow: Flow | None = Field(
        None, description="The pump's flow. Left out, the sizing reports what is needed."
    )
    family: words.Family | None = Field(
        None, description="The kind of hydraulic motor. An electric one is chosen by `motor`."
    )
    motor: Annotated[Label, AfterValidator(words.motor_name)] | OwnMotor | None = Field(
        None, description="A catalogue name, or a table for your own motor."
    )
    speed: RotationalSpeed | None = Field(
        None, description="Of a propeller shaft. Left out, the sizing reports what is needed."
    )
    peak_torque: Torque | None = Field(
        None, description="The most that a propeller shaft can give. Default 3 × what the duty needs."
    )
    handle_force: Force | None = Field(None, description="The most that rated pull may take. Default 160 N.")
    crank_length: Length | None = Field(None, description="From the axis to the handle.")
    coupling: words.Coupling = Field("sleeve", description="Between motor and drive shaft.")
    overload: words.Overload = Field(
        "none",
        description="What bounds the peak load. Left out, a hoist that could break its rope gets a device.",
    )
    slip_torque: Torque | None = Field(
        None, description="The clutch's setting. Default: 1.3 × the rated load's, or what starts it."
    )
    shear_torque: Torque | None = Field(
        None, description="At which the pin shears. Default: 1.75 × the rated load's, or what starts it."
    )
    limit_torque: Torque | None = Field(
        None, description="The load limiter's setting. Default: 1.25 × the rated load's, or what starts it."
    )

    @classmethod
    def _keys_named(cls, key: str, value: object) -> dict[str, object]:
        return words.keys_in_drive_name(value) if key in ("type", "motor") else {}


class Brake(Table):
    """The brake on the input shaft."""

    type: words.BrakeType | None = Field(
        None, description="The default follows from the drive, the service and the reducer."
    )
    torque: Torque | None = Field(None, description="Holding torque.")


class Fairlead(Table):
    """The rope's guide."""

    type: words.FairleadType | None = Field(
        None, description="Default: roller for steel, hawse for HMPE, none for lifting."
    )


class Rules(Table):
    """Overrides for the factors of the service."""

    resistance: Annotated[float, Field(gt=0, le=3)] | None = Field(
        None, description="Pull over vehicle weight."
    )
    margin: Factor | None = Field(None, description="On the pull found from a vehicle's mass.")
    rope_factor: Factor | None = Field(None, description="Breaking force over greatest rope pull.")
    drum_ratio: Annotated[float, Field(ge=4, le=100)] | None = Field(
        None, description="First layer's pitch diameter over rope diameter."
    )
    dead_turns: Annotated[float, Field(ge=0, le=30)] | None = Field(
        None, description="Turns that stay on the drum."
    )
    fleet_angle: Angle | None = Field(None, description="Greatest fleet angle.")
    fairlead_angle: Angle | None = Field(
        None,
        description="Greatest sideways bend of the rope at its guide; half of it up or down.",
    )
    brake_factor: Factor | None = Field(None, description="Brake torque over load torque.")
    application_factor: Factor | None = Field(None, description="KA of ISO 6336.")
    pitting_safety: Factor | None = Field(None, description="Least SH.")
    root_safety: Factor | None = Field(None, description="Least SF.")
    static_safety: Factor | None = Field(None, description="Against yield, at peak load.")
    fatigue_safety: Factor | None = Field(None, description="Of shafts.")
    bearing_static_safety: Annotated[float, Field(ge=0.5, le=50)] | None = Field(
        None, description="C0 over the peak load."
    )
    key_pressure: Pressure | None = Field(None, description="Allowed on a key at rated load.")
    spline_pressure: Pressure | None = Field(None, description="Allowed on a steel spline at rated load.")
    stage_efficiency: Annotated[float, Field(ge=0.8, le=0.99)] | None = Field(
        None, description="Of one planetary stage."
    )


class Spec(Table):
    """A winch, a reducer alone (`duty.torque`) or one part (`[part]`)."""

    format: Literal[1] = Field(1, description="Version of this file format.")
    name: Name = Field(
        "winch", description="Names the output folder and the assembly. Default: the file's name."
    )
    duty: Duty | None = None
    rope: Rope | None = None
    drum: Drum = Drum()
    drive: Drive = Drive()
    reducer: Reducer = Reducer()
    brake: Brake = Brake()
    fairlead: Fairlead = Fairlead()
    rules: Rules = Rules()
    part: PartSpec | None = None
    print: Print | None = None

    def __init__(self, /, **data: Any) -> None:
        version = data.get("format")
        # A later format's keys would only draw a list of misleading complaints.
        if isinstance(version, int) and version > 1:
            reason = "written for a later winchcad: expected format = 1; upgrade winchcad to read it"
            raise TableError(Spec, [Problem(("format",), version, reason)])
        try:
            super().__init__(**data)
        except TableError as error:
            raise TableError(Spec, error.problems, scope_of(data)) from None
        problems = []
        for conflict in conflicts(self):
            key, reason = conflict
            path = tuple(key.split("."))
            problems.append(Problem(path, _written(data, path), reason, unused=isinstance(conflict, Unused)))
        if problems:
            raise TableError(Spec, problems)

    @property
    def kind(self) -> Kind:
        """What the spec describes."""
        if self.part is not None:
            return "part"
        return kind_of_duty(self.duty.model_fields_set if self.duty else ()) or "winch"


def scope_of(tables: Mapping[str, object]) -> Scope:
    """The keys that a spec with these tables can have, as far as they tell its kind."""
    duty = [name for name in keys_of(Duty) if _written(tables, ("duty", name)) is not None]
    kind = "part" if tables.get("part") is not None else kind_of_duty(duty)
    if kind is None and tables.get("rope") is not None:
        kind = "winch"
    foreign = set(foreign_keys(kind)) if kind else set()
    if (reducer := _chosen(tables, "reducer", Reducer)) and "reducer.stages" not in keys_for(reducer).takes:
        foreign.add("reducer.stages")
    if _chosen(tables, "drive", Drive) in ("shaft", "hand"):
        foreign.add("drive.motor")
    part = match_choice(_written(tables, ("part", "type")), PART_TABLES)
    return Scope(foreign=frozenset(foreign), part=PART_TABLES.get(part) if isinstance(part, str) else None)


def _chosen(tables: Mapping[str, object], heading: str, table: type[Table]) -> str | None:
    """The `type` under that heading by its usual name, if it is a valid one."""
    key = keys_of(table)["type"]
    names = {str(choice): str(choice) for choice in key.choices} | key.aliases
    name = match_choice(_written(tables, (heading, "type")), names)
    return names.get(name) if isinstance(name, str) else None


def _written(value: object, path: tuple[str, ...]) -> object:
    """The value at `path` as the user wrote it, or None."""
    for name in path:
        if isinstance(value, Table):
            value = value.model_dump(mode="json", exclude_unset=True)
        value = value.get(name) if isinstance(value, Mapping) else None
    return value
