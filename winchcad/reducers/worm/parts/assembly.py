"""A worm or a worm wheel as a machine of its own. z = 0 is its middle."""

from winchcad.core.forms import Circle, Extruded, Revolved, machined, steps
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements.gears.shapes import plain_bore
from winchcad.elements.placing import made, put
from winchcad.reducers.worm.assembly import thread_note, wheel_note
from winchcad.reducers.worm.parts.record import LoneWheel, LoneWorm
from winchcad.reducers.worm.shapes.gears import Hobbed, Threaded


def _worm(worm: LoneWorm) -> Part:
    half, journal, bore = worm.length / 2, worm.journal_diameter, worm.bore / 2
    end = half + worm.journal_length
    first, *between, last = steps(-end, (journal, -half), (worm.thread.root_diameter, half), (journal, end))
    chamfer = -min(0.5, 0.2 * (journal - worm.bore))
    corners = (bore, -end), (*first[:2], chamfer), *between, (*last[:2], chamfer), (bore, end)
    shape = Threaded(machined(Revolved(corners)), worm.thread, worm.length)
    return made("worm", shape, "carburised_steel", Colour.SUN, thread_note(worm.thread), sort=Sort.ROD)


def _wheel(wheel: LoneWheel) -> Part:
    half, bore = wheel.pair.face_width / 2, plain_bore(wheel.bore, wheel.key)
    blank = machined(Extruded(Circle(wheel.pair.seat_diameter), -half, half, (bore,) if bore else ()))
    return made("worm_wheel", Hobbed(blank, wheel.pair), "tin_bronze", Colour.BRONZE, wheel_note(wheel.pair))


def machine(name: str, lone: LoneWorm | LoneWheel) -> Machine:
    return Machine(name=name, placements=(put(_worm(lone) if isinstance(lone, LoneWorm) else _wheel(lone)),))
