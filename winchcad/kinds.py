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
    "part": "winchcad.machines.lone_part",
    "precessional": "winchcad.machines.precessional",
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
    name = spec.reducer.type
    if spec.part or name not in REDUCERS:
        return kind_in(MACHINES[spec.kind if spec.part else name], MachineKind), None
    reducer = kind_in(REDUCERS[name], ReducerKind)
    own = reducer.alone if spec.kind == "reducer" else ""
    return kind_in(own or MACHINES[spec.kind], MachineKind), reducer
