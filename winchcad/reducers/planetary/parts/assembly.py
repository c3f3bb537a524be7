"""A planet carrier as a machine of its own."""

from winchcad.core.forms import Circle, Extruded, keyed
from winchcad.core.machine import Machine
from winchcad.core.part import Colour, Sort
from winchcad.elements.placing import made, put
from winchcad.reducers.planetary.parts.record import LoneCarrier
from winchcad.reducers.planetary.shapes import carrier


def machine(name: str, lone: LoneCarrier) -> Machine:
    bore = keyed(lone.bore, lone.key)
    hub = Extruded(Circle(lone.hub_diameter), -lone.hub_length, 0, (bore,))
    shape = carrier(lone.carrier, Circle(lone.carrier.diameter), bore, hub)
    part = made("carrier", shape, "alloy_steel", Colour.CARRIER, sort=Sort.HOLDER)
    return Machine(name=name, placements=(put(part),))
