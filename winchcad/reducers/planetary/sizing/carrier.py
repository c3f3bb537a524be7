"""The lightest carrier that carries its pins."""

import math
from dataclasses import replace

import numpy as np

from winchcad.catalog.fasteners import DOWEL_DIAMETERS
from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.core.choose import in_own_section, ladder, round_up
from winchcad.core.curves.involute import Toothing, socket_diameters
from winchcad.core.rules import Rules
from winchcad.elements.shafts.strength import allowed
from winchcad.errors import NoDesignError
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.formulas.carrier import PostSection, post_section
from winchcad.reducers.planetary.record import WASHER, Carrier, Gears, PlanetBearing
from winchcad.reducers.planetary.sizing.carrier_rating import CarrierDuty, carrier_stresses
from winchcad.reducers.planetary.sizing.hubs import OutputHub, coupling_checks, stress_checks
from winchcad.reducers.planetary.sizing.planet_bearing import gap_for, pin_check, pin_stress
from winchcad.reducers.planetary.sizing.steels import carrier_steel, gear_steel

# What the search tries.
_DIAMETER_SHARES = 0, 0.35, 0.7, 1  # of the way from the largest to the least
_POST_SHARES = 0.16, 0.22, 0.3, 0.4, 0.5  # a post's height over the radius
_DRIVING_SHARES = np.array([1, 1.12, 1.25, 1.4, 1.6, 1.9, 2.3, 3])  # the driving cheek over the free one
_CHEEKS_AT_ONCE = 12
_AROUND = 0.3  # what the housing and the sun cost with its length, as a share of a solid cheek
_AS_OVERLOADED = 1.03  # within this factor of the least overload, the lighter carrier wins

# Its least sizes; generic.
BESIDE_DOWEL = 2.5  # mm of a cheek's thickness that its dowel's hole leaves
_OVER_DOWEL = 1.8  # a cheek's least thickness; beside a wider hole, the seat's peak soon outgrows its formula
_CHEEK_SHARE = 0.04  # of the diameter
_POST_SHARE, _LOWEST_POST = 0.06, 2.5  # a post's height, of the diameter and in mm
_DOWEL_SHARE = 0.15  # of its pin
_DOWELLED = 0.14  # of the carrier: the thickest pin that its dowel is chosen for


def dowel_for(pin: float) -> float:
    return next((size for size in DOWEL_DIAMETERS if size >= _DOWEL_SHARE * pin), DOWEL_DIAMETERS[-1])


def post_height(diameter: float, window: float, planets: int) -> float:
    """From the rim to the point where two windows meet."""
    return diameter / 2 - window / 2 / math.sin(math.pi / planets)


def window_for(diameter: float, planet_tip: float, planets: int, share: float) -> float:
    """The window that leaves posts `share` of the radius high, or the least that a planet passes."""
    return round_up(max(planet_tip + 1, diameter * (1 - share) * math.sin(math.pi / planets)), 0.5)


def _socket_checks(sun: Toothing, length: float, duty: CarrierDuty, steel: Material, rules: Rules) -> Checks:
    """The next stage's sun, whose own teeth sit in a socket of this carrier."""
    id, inner = f"{duty.id}.carrier.socket", socket_diameters(sun)[0]
    return coupling_checks(id, sun, inner, length, duty.load, steel, rules)


def _post(carrier: Carrier) -> PostSection:
    return post_section(carrier.diameter, carrier.window_width, carrier.free_bore, carrier.planets)


def carrier_checks(carrier: Carrier, duty: CarrierDuty, rules: Rules) -> Checks:
    stresses, pin = carrier_stresses(carrier, _post(carrier), duty), carrier.pin_diameter
    checks = (
        *stress_checks(f"{duty.id}.carrier", stresses, carrier.steel, rules),
        pin_check(duty.id, pin, duty.planet_length, carrier.free_thickness, duty.pin_force, rules),
    )
    if isinstance(duty.drives, Toothing):
        checks += _socket_checks(duty.drives, carrier.driving_thickness, duty, carrier.steel, rules)
    return checks


def _outlines(gears: Gears, bearing: PlanetBearing) -> list[Carrier]:
    """Each diameter with each window, and still without cheeks."""
    pin, gap, count = bearing.bearing.bore, gap_for(bearing.planet_length), gears.planets
    largest = math.floor(2 * (gears.ring.tip - 1.5)) / 2
    # The cheeks back the planets' washers, and leave half a pin of metal outside each seat.
    least = min(2 * gears.centre_distance + max(2 * pin, bearing.washer_reach + 4), largest)
    # The sun passes through a thrust bushing in the free cheek.
    free_bore = round_up(gears.sun.tip + 1 + 2 * min(WASHER, 0.75 * gears.sun.module), 0.5)
    # A dowel only keeps its pin in place, so a very thick pin does not get one that would split the cheek.
    dowel = dowel_for(min(pin, _DOWELLED * least))
    diameters = {math.floor(largest + share * (least - largest)) for share in _DIAMETER_SHARES}
    return [
        Carrier(
            planets=count,
            centre_distance=gears.centre_distance,
            diameter=diameter,
            pin_diameter=pin,
            driving_thickness=0,
            gap=gap,
            free_thickness=0,
            window_width=window,
            free_bore=free_bore,
            dowel_diameter=dowel,
        )
        for diameter in sorted(diameters)
        if post_height(diameter, gears.planet.tip + 1.5, count) >= max(_POST_SHARE * diameter, _LOWEST_POST)
        for window in sorted({window_for(diameter, gears.planet.tip, count, each) for each in _POST_SHARES})
    ]


def _half_steps(sizes: Real) -> Real:
    return np.ceil(2 * sizes - 1e-9) / 2


def _lightest(outlines: list[Carrier], duty: CarrierDuty, steel: Material, rules: Rules) -> Carrier:
    """Of those that pass, or else the least overloaded."""
    first, least_driving = outlines[0], duty.least_driving_thickness
    if isinstance(duty.drives, Toothing):
        # The pressure falls with the length, so its utilisation in 1 mm is the length that it needs.
        of_one = _socket_checks(duty.drives, 1, duty, steel, rules)
        least_driving = max(least_driving, *(check.utilisation for check in of_one))
    # The axes are the outline, the free cheek and the driving cheek.
    diameter: Real = np.array([each.diameter for each in outlines])[:, None, None]
    post = PostSection(*np.array([_post(each) for each in outlines]).T[..., None, None])
    for_dowel = max(first.dowel_diameter + BESIDE_DOWEL, _OVER_DOWEL * first.dowel_diameter)
    thinnest = max(for_dowel, _CHEEK_SHARE * first.diameter, (duty.least_length - first.gap) / 2)
    cheeks = np.array(list(ladder(thinnest, max(first.diameter / 3, 8), 0.5)))
    for tried in (cheeks[:_CHEEKS_AT_ONCE, None], cheeks[:, None]):
        free = _half_steps(np.maximum(tried, duty.least_reach - first.gap))
        driving = _half_steps(np.maximum(tried * _DRIVING_SHARES, least_driving))
        table = replace(first, diameter=diameter, free_thickness=free, driving_thickness=driving)
        shares = [each.value / each.limit(steel, rules) for each in carrier_stresses(table, post, duty)]
        # A thicker cheek lengthens the pins' span.
        in_pin = pin_stress(first.pin_diameter, duty.planet_length, free, duty.pin_force)
        shares.append(in_pin / allowed(gear_steel(first.pin_diameter), rules))
        excess: Real = sum(np.log(np.maximum(share, 1)) for share in shares)
        if not excess.all():
            break
    discs = math.pi / 4 * ((1 + _AROUND) * diameter**2 - first.free_bore**2) * (free + driving)
    volume = discs + first.planets * post.area * first.gap
    # More metal has to earn its place: some overloads hardly respond to it.
    costs = np.where(excess <= _AS_OVERLOADED * excess.min(), volume, np.inf)
    outline, row, column = np.unravel_index(np.argmin(costs), volume.shape)
    free, driving = float(free[row, 0]), float(driving[row, column])
    return replace(outlines[outline], free_thickness=free, driving_thickness=driving, steel=steel)


def _needs(carrier: Carrier) -> Material:
    """The steel that its thickest section leaves it."""
    post, cheek = _post(carrier), max(carrier.driving_thickness, carrier.free_thickness)
    return carrier_steel(bar=min(post.height, post.width), plate=cheek)


def size_carrier(gears: Gears, bearing: PlanetBearing, duty: CarrierDuty, rules: Rules) -> Carrier:
    outlines = _outlines(gears, bearing)
    if not outlines:
        raise NoDesignError(
            f"{duty.id}: the planets leave no room for the carrier's posts. Take fewer planets."
        )
    best = duty.drives.steel if isinstance(duty.drives, OutputHub) else carrier_steel()
    carrier = in_own_section(best, lambda steel: _lightest(outlines, duty, steel, rules), _needs)
    return replace(carrier, checks=carrier_checks(carrier, duty, rules))
