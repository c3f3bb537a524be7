"""Involute gears, from z = 0 along their axis."""

from winchcad.catalog.fasteners import Key
from winchcad.core.curves.involute import Toothing
from winchcad.core.forms import Circle, Extruded, Form, Outline, Pierced, Toothed, keyed, machined
from winchcad.core.part import Shape


def plain_bore(diameter: float, key: Key | None) -> Outline | None:
    """With a keyway if there is a key. A diameter of 0 leaves the gear solid."""
    return keyed(diameter, key) if key else Circle(diameter) if diameter else None


def spur_gear(toothing: Toothing, width: float, bore: Outline | None, *cuts: Form) -> Shape:
    return machined(Extruded(Toothed(toothing), 0, width, (bore,) if bore else ()), *cuts)


def ring_gear(toothing: Toothing, phase: float, width: float, outside: Outline, *cuts: Form) -> Shape:
    teeth = Toothed(toothing, phase)
    if cuts:
        return machined(Pierced(machined(Extruded(outside, 0, width), *cuts), teeth, 0, width))
    return machined(Extruded(outside, 0, width, (teeth,)))
