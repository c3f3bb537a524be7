"""Completes a lone carrier's dimensions and refuses those that cannot be made. The rules are generic."""

import math

from winchcad.core.choose import round_up
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.elements.lone_part import NO_LOAD, at_least, at_most, standard_key
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import SpecError
from winchcad.reducers.planetary.parts.record import LoneCarrier
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.planetary.sizing.carrier import BESIDE_DOWEL, dowel_for, post_height, window_for
from winchcad.spec.models import Spec
from winchcad.spec.parts import CarrierSpec

_PLANET_GAP = 1.5  # mm between the tips of two planets
_THINNEST_PIN, _THICKEST_PIN = 3, 0.7  # in mm, and over a planet's tips
_COVERED = 0.85  # of a planet's radius, that the cheeks reach beyond its pin
_USUAL_POST, _LEAST_POST = 0.3, 2  # a post's height over the carrier's radius, and in mm
_CHEEK = 0.6  # its thickness over the pins' diameter
_SUN_OVERLAP = 0.22  # of the centre distance: what the sun's teeth add to the circle inside the planets' tips
_HUB_WALL = 0.3  # of the bore, added to the diameter over its keyway


def _carrier(table: CarrierSpec) -> Carrier:
    count, distance = table.planets, table.centre_distance
    tip, pin = table.planet_diameter, table.pin_diameter
    apart = 2 * distance * min(math.sin(math.pi / count), 0.9)
    at_most("planet_diameter", tip, apart - _PLANET_GAP, "so that the planets clear each other")
    at_most("pin_diameter", pin, _THICKEST_PIN * tip, "to leave the planet a rim")
    at_least("pin_diameter", pin, _THINNEST_PIN, "to take its locking dowel")
    diameter, dowel = round_up(2 * distance + _COVERED * tip), dowel_for(pin)
    window = window_for(diameter, tip, count, _USUAL_POST)
    if post_height(diameter, window, count) < _LEAST_POST:
        raise SpecError(
            f"part.planet_diameter = {tip:g}: expected larger planets or fewer, "
            "to leave room for posts between them"
        )
    cheek = table.cheek or round_up(max(_CHEEK * pin, dowel + BESIDE_DOWEL))
    at_least("cheek", cheek, dowel + 1.5, "to take the pins' locking dowels")
    return Carrier(
        planets=count,
        centre_distance=distance,
        diameter=diameter,
        pin_diameter=pin,
        driving_thickness=cheek,
        gap=table.gap,
        free_thickness=cheek,
        window_width=window,
        # The sun passes through the free cheek.
        free_bore=min(round_up(2 * distance - tip + _SUN_OVERLAP * distance), 2 * distance - pin - 2),
        dowel_diameter=dowel,
    )


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    assert isinstance(spec.part, CarrierSpec)
    carrier, bore = _carrier(spec.part), spec.part.bore
    key = standard_key("bore", bore)
    reach, inside_pins = keyway_reach(bore, key), 2 * carrier.centre_distance - carrier.pin_diameter
    at_most("bore", bore, inside_pins - 5 - (reach - bore), "to clear the pins")
    hub = min(round_up(reach + _HUB_WALL * bore), inside_pins - 1)
    lone = LoneCarrier(carrier=carrier, bore=bore, key=key, hub_diameter=hub, hub_length=round_up(bore))
    return Design(spec, (), (NO_LOAD,), lone)
