"""A printed carrier put together, without planets."""

from winchcad.core.forms import Circle, Extruded, keyed
from winchcad.core.machine import Machine, still
from winchcad.core.process import Process
from winchcad.elements.kit.assembly import INSERTS
from winchcad.reducers.planetary.kit.assembly import carrier
from winchcad.reducers.planetary.kit.record import CARRIER_STEP
from winchcad.reducers.planetary.kit.shapes import cheek
from winchcad.reducers.planetary.parts.kit.sizing import KitLoneCarrier


def machine(name: str, lone: KitLoneCarrier, _process: Process) -> Machine:
    shape = cheek(lone.carrier, Extruded(Circle(lone.carrier.diameter), 0, 1), keyed(lone.bore, lone.key))
    joining = CARRIER_STEP.replace("a planet", "one of your planets")
    placements = tuple(carrier(lone.carrier, "", shape, still))
    return Machine(name=name, placements=placements, steps=(INSERTS, joining))
