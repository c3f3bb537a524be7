"""A printed reducer alone, driven along its axis."""

from collections.abc import Iterator

from winchcad.core.joints import Role
from winchcad.core.machine import Machine, Placement, grouped, shift, spinning
from winchcad.core.part import Colour, Sort
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import plastic
from winchcad.elements.kit.drive.assembly import drive, insert_holes
from winchcad.elements.kit.flanged.assembly import nose_bearings, on_flange
from winchcad.elements.kit.flanged.record import KitReducer
from winchcad.elements.kit.hardware.record import Nose
from winchcad.elements.placing import put


def _driven(lone: KitReducer, process: Process) -> Iterator[Placement]:
    box, nose, fast = lone.gearbox, lone.gearbox.input, spinning(1)
    builder = box.kind.kit_coaxial
    assert isinstance(nose, Nose)
    shape = builder.input_shaft(box, nose, lone.drive.shaft_end, process)
    shaft = plastic("input_shaft", shape, Colour.SUN, sort=Sort.SHAFT)
    bearings = nose_bearings(nose, box.cover_start, box.nose_length)
    nose_end = shift(z=box.cover_start + box.nose_length)
    yield from grouped("gearbox", builder.gearbox(box, process, insert_holes(lone.drive)))
    yield from grouped("input", (put(shaft, 0, fast).serving(Role.INPUT), *bearings))
    yield from grouped("drive", drive(lone.drive, Role.HOUSING, fast, 0, process), nose_end)


def machine(name: str, lone: KitReducer, process: Process) -> Machine:
    return on_flange(name, lone, _driven(lone, process))
