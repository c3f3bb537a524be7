"""A worm and a wheel have the same form in plastic as in metal."""

from winchcad.core.machine import Machine
from winchcad.core.process import Process
from winchcad.reducers.worm.parts import assembly as metal
from winchcad.reducers.worm.parts.record import LoneWheel, LoneWorm


def machine(name: str, lone: LoneWorm | LoneWheel, _process: Process) -> Machine:
    return metal.machine(name, lone)
