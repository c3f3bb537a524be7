"""A printed worm reducer alone."""

from winchcad.core.machine import Machine, grouped
from winchcad.core.process import Process
from winchcad.elements.kit.flanged.assembly import on_flange
from winchcad.reducers.worm.alone.kit.sizing import KitWormReducer
from winchcad.reducers.worm.kit.assembly import crossed_gearbox


def machine(name: str, lone: KitWormReducer, process: Process) -> Machine:
    return on_flange(name, lone, grouped("gearbox", crossed_gearbox(lone.gearbox, lone.drive, process)))
