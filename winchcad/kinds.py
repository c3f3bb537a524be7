"""The one table from a kind's name in the spec to its folder. Each is imported when a spec asks for it."""

from importlib import import_module
from typing import TypeVar, get_args

from winchcad.core.kind import Kind, MachineKind, ReducerKind
from winchcad.spec import consistency
from winchcad.spec.models import Spec

# By `reducer.type`.
REDUCERS = {
    "planetary": "winchcad.reducers.planetary",
    "strain_wave": "winchcad.reducers.strain_wave",
    "worm": "winchcad.reducers.worm",
}
# By `kind`, or by `reducer.type` where the gear is the whole machine.
MACHINES = {
    "winch": "winchcad.machines.winch",
    "reducer": "winchcad.machines.lone_reducer",
    "precessional": "winchcad.machines.precessional",
}
# By `part.type`.
PARTS = {
    "spur_gear": "winchcad.machines.lone_part",
    "ring_gear": "winchcad.machines.lone_part",
    "drum": "winchcad.machines.lone_part",
    "shaft": "winchcad.machines.lone_part",
    "support": "winchcad.machines.lone_part",
    "fairlead": "winchcad.machines.lone_part",
    "carrier": "winchcad.reducers.planetary.parts",
    "flexspline": "winchcad.reducers.strain_wave.parts",
    "circular_spline": "winchcad.reducers.strain_wave.parts",
    "wave_generator": "winchcad.reducers.strain_wave.parts",
    "worm": "winchcad.reducers.worm.parts",
    "worm_wheel": "winchcad.reducers.worm.parts",
}


Found = TypeVar("Found", bound=Kind)


def kind_in(folder: str, expected: type[Found]) -> Found:
    kind = import_module(folder).KIND
    assert isinstance(kind, expected), folder
    return kind


def reducer_types() -> dict[str, str]:
    """The folder of each `reducer.type`."""
    return REDUCERS | {name: MACHINES[name] for name in MACHINES if name not in get_args(consistency.Kind)}


def kinds_of(spec: Spec) -> tuple[MachineKind, ReducerKind | None]:
    """The machine that a spec asks for, and its reducer if it has a separate one."""
    if spec.part:
        return kind_in(PARTS[spec.part.type], MachineKind), None
    name = spec.reducer.type
    if name not in REDUCERS:
        return kind_in(MACHINES[name], MachineKind), None
    reducer = kind_in(REDUCERS[name], ReducerKind)
    own = reducer.alone if spec.kind == "reducer" else ""
    return kind_in(own or MACHINES[spec.kind], MachineKind), reducer
