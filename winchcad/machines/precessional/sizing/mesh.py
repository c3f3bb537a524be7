"""The crowns for a drum: the nutation and the cone that load it least, and the checks of rollers and pins."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import overload, pinned_or, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.shafts.strength import LESS_PEAK, yielding
from winchcad.formulas import gear_contact, rolling, shafts
from winchcad.machines.precessional.profile import Crowns
from winchcad.machines.precessional.record import GAP, Channel, ToothedDrum
from winchcad.spec import models

DRUM_STEEL, PIN_STEEL = material("carburised_steel"), material("bearing_steel")
ALUMINIUM = material("aluminium")
SLIDING = 0.1  # friction of hardened steel on hardened steel, greased; generic
_ROLLING = 0.01  # mm, the arm of its friction in rolling; generic
_PIN_PRESSURE = 50  # MPa that it bears in sliding; generic
_DRAG = 1.5  # times a roller's drag is the share that friction adds to its force, as a first guess
_BACKLASH, _BACKLASH_GROWTH = 0.08, 0.0004  # mm, and a share of the roller circle; generic
_MOST_BACKLASH = 0.1  # of the teeth's depth; generic
_PIN_DIAMETER = 1.35  # at most, over the radius of its roller's small end; generic
_WALL, _LEAST_WALL = 0.75, 3  # that holds a pin's end: in its diameters, and mm; generic
_COVER, _LEAST_COVER = 0.35, 1.5  # over a pin's hole, likewise; generic
_MOST_NUTATION = 30  # degrees; generic
_LEAST_CONTACT = 2  # mm, of a roller's line on a tooth; generic

# What the search tries.
_PINS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 25)
_WIDTHS = (0.09, 0.2)  # of the rollers, over their circle
_MANY_TEETH = 14  # beyond so many, the rollers start narrower: their thin pins cannot span as much
_ABOUT_AS_NARROW = 1.1  # rollers this much wider than the narrowest that pass are still compared
_NUTATIONS = (0.44, 0.52, 0.58, 0.64, 0.7, 0.76)  # of the one that would give the rollers' path a cusp
_CONES = (0.3, 0.37, 0.43, 0.5, 0.6)  # of the largest that the rollers have room for

_STATIC = gear_contact.life_factor(1, DRUM_STEEL.treatment)
_LARGER = "Take a larger reducer.roller_circle, or leave its keys out."

_SEARCHED = (
    "p₀ is Hertz's 0.418·√(F·E·κ/l), searched over a turn of the crank for the worst roller and curvature κ."
)
HERTZ = Criterion(
    "Hertz pressure on a roller",
    "MPa",
    "Line contact, against ISO 6336's limit for carburised steel over its life",
    "p = p_0·√(K_A) ≤ Z_N·σ_lim/S_min",
    _LARGER,
    procedure=_SEARCHED,
)
PEAK_HERTZ = Criterion(
    "Hertz pressure at peak load",
    "MPa",
    "Against the static limit of carburised steel",
    "p = p_0·√(K_p) ≤ Z_N·σ_lim",
    LESS_PEAK,
    procedure=_SEARCHED,
)
PIN = Criterion(
    "Pressure of a roller on its pin", "MPa", "Mean pressure, hardened and greased", "p = F/(d·l)", _LARGER
)
BACKLASH = Criterion(
    "Backlash",
    "mm",
    "A tenth of the teeth's depth: the forces are found for true flanks",
    f"j ≤ {_MOST_BACKLASH}·2·θ·r",
    "Lower reducer.backlash.",
)


@dataclass(frozen=True, kw_only=True)
class Option:
    channel: Channel
    force: float  # on one roller at the worst angle of the crank, N
    tilt: float  # the couple that the two crowns put on the drum's bearings, N·mm
    checks: Checks


def roller_drag(channel: Channel) -> float:
    """A roller's drag over its load: on its pin, and where its thrust presses it to the outer wall."""
    crowns = channel.crowns
    diameter = 2 * crowns.distance * math.sin(crowns.cone_angle)
    on_pin = rolling.roller_friction(channel.pin_diameter, diameter, SLIDING, _ROLLING)
    return on_pin + SLIDING * math.sin(crowns.cone_angle)


@lru_cache(maxsize=2048)
def roller_forces(channel: Channel, torque: float) -> tuple[float, float, float]:
    """The worst pressure, the force on a roller that takes all, and how much that tilts the drum.

    Rollers nearer to a crest meet a sharper flank, so the pressure is also found for a load that all share.
    """
    crowns, path = channel.crowns, channel.crowns.cycle
    lever, steps = np.maximum(path.tangent[:, 2], 0), len(path.curvature)
    slope = math.tan(crowns.cone_angle)
    flank = (path.curvature + slope) / np.maximum(1 - path.curvature * slope, 1e-3)
    curvature = (1 / slope + flank) / crowns.distance
    # A roller has the most leverage, and so takes all, while the crank turns by one pitch of the crown.
    # Each crown carries half of the torque.
    best = np.argsort(lever)[-math.ceil(steps / crowns.rollers) - 1 :]
    alone = 500 * torque / (crowns.distance * lever[best])
    shared = 500 * torque * lever / (crowns.distance * crowns.rollers * np.mean(lever**2))
    worst = float(np.concatenate([alone * curvature[best], shared * curvature]).max())
    pressure = rolling.line_pressure(worst / channel.contact_length, 1, DRUM_STEEL.elastic_modulus)
    force = float(alone.max())
    tilt = math.sqrt(max((2 * force * crowns.distance) ** 2 - (1000 * torque) ** 2, 0))
    return float(pressure), force, tilt


def mesh_checks(channel: Channel, load: Load, force: float, rules: Rules) -> Checks:
    """`force` is the most on a roller at the rated load."""
    crowns, peak = channel.crowns, load.peak / load.torque
    pressure, least, _ = roller_forces(channel, load.torque)
    pressure *= math.sqrt(max(force / least, 1))
    # A tooth meets a roller nearly once in each turn of the crank.
    cycles, limit = load.revolutions * crowns.rollers, DRUM_STEEL.contact_limit / rules.pitting_safety
    life = gear_contact.life_factor(cycles, DRUM_STEEL.treatment)
    pin, length = channel.pin_diameter, channel.roller_ends[1] - channel.roller_ends[0]
    sliding = force / (pin * length)
    bending = shafts.bending_stress(shafts.pin_moment(peak * force, crowns.width, channel.wall), pin)
    stress = shafts.von_mises(bending, peak * force / 2 / shafts.area(pin))
    return (
        HERTZ.at_most(
            "rollers.hertz",
            pressure * math.sqrt(rules.application_factor),
            life * limit,
            force=force,
            length=channel.contact_length,
            cycles=cycles,
            hertz=pressure,
            KA=rules.application_factor,
            life_factor=life,
            material_limit=DRUM_STEEL.contact_limit,
            safety=rules.pitting_safety,
        ),
        PEAK_HERTZ.at_most(
            "rollers.peak_hertz",
            pressure * math.sqrt(peak),
            _STATIC * DRUM_STEEL.contact_limit,
            force=peak * force,
            hertz=pressure,
            peak_factor=peak,
            life_factor=_STATIC,
            material_limit=DRUM_STEEL.contact_limit,
        ),
        PIN.at_most("rollers.pin.pressure", sliding, _PIN_PRESSURE, force=force, diameter=pin, length=length),
        yielding(
            "rollers.pin",
            "Pin's bending with shear",
            "σ_b = 32·F·(l/8 + c/4)/(π·d³); τ = 2·F/(π·d²); σ = √(σ_b² + 3·τ²)",
            stress,
            PIN_STEEL,
            rules,
            force=peak * force,
            gap=crowns.width,
            cheek=channel.wall,
            diameter=pin,
        ),
        yielding(
            "rollers.seat",
            "Pressure in a pin's seats",
            "p = F/(2·d·l)",
            peak * force / (2 * pin * channel.wall),
            ALUMINIUM,
            rules,
            force=peak * force,
            diameter=pin,
            length=channel.wall,
        ),
        BACKLASH.at_most(
            "teeth.backlash",
            crowns.backlash,
            _MOST_BACKLASH * 2 * crowns.nutation * crowns.distance,
            nutation=math.degrees(crowns.nutation),
            radius=crowns.distance,
        ),
    )


def _clears(channel: Channel, face: float) -> float:
    """By how much the crown stands too high over a flange whose outer face is at that z."""
    crowns, (radius, z) = channel.crowns, channel.lowest
    under_wall = z - radius * crowns.nutation - channel.gap
    under_roots = channel.band_radii[0] * math.sin(crowns.valley_latitude) - 0.5
    return min(under_wall, under_roots) - face


def seated(
    drum: ToothedDrum, circle: float, channel_at: Callable[[float, float], Channel | None]
) -> Channel | None:
    """The channel that sits lowest over the flange. `channel_at` takes the rollers' latitude and distance."""
    height, channel = drum.face + 0.15 * circle, None
    for _ in range(8):
        if not (channel := channel_at(math.atan2(height, circle / 2), math.hypot(height, circle / 2))):
            return None
        spare = _clears(channel, drum.face)
        if 0 <= spare < 0.7:
            break
        height += 0.3 - spare
    if channel is None or _clears(channel, drum.face) < 0 or channel.contact_length < _LEAST_CONTACT:
        return None
    # The ferrule passes inside the pins' ends.
    inner = channel.point(channel.crowns.inner_distance - channel.wall, channel.pin_diameter / 2)[0]
    clear = inner >= drum.ferrule_sweep(channel.crowns.nutation)[1] - GAP
    return channel if clear and not channel.crowns.fault() else None


@lru_cache(maxsize=2048)
def _in_steel(
    table: models.Reducer,
    drum: ToothedDrum,
    teeth: int,
    circle: float,
    width: float,
    shares: tuple[float, float],
) -> Channel | None:
    """`shares` give nutation and cone, where these are not pinned."""
    backlash = round(_BACKLASH + _BACKLASH_GROWTH * circle, 2) if table.backlash is None else table.backlash

    def channel_at(latitude: float, distance: float) -> Channel | None:
        nutation = table.nutation or round(math.degrees(shares[0] / (teeth * math.tan(latitude))), 1)
        cone = math.degrees(shares[1] * math.cos(latitude) * math.pi / (teeth - 1))
        crowns = Crowns(
            teeth=teeth,
            rollers=teeth - 1,
            nutation=math.radians(min(nutation, _MOST_NUTATION)),
            latitude=latitude,
            cone_angle=math.radians(table.cone_angle or round(cone, 1)),
            distance=distance,
            width=width,
            backlash=backlash,
        )
        thickest = _PIN_DIAMETER * crowns.inner_distance * math.tan(crowns.cone_angle)
        pin = max((size for size in _PINS if size <= thickest), default=0)
        wall, cover = round_up(max(_WALL * pin, _LEAST_WALL), 0.5), max(_COVER * pin, _LEAST_COVER)
        return Channel(crowns=crowns, pin_diameter=pin, wall=wall, cover=cover) if pin and nutation else None

    return seated(drum, circle, channel_at)


def best_crowns(
    table: models.Reducer, drum: ToothedDrum, teeth: int, circle: float, load: Load, rules: Rules
) -> Option | None:
    """Of those that pass with about the narrowest rollers, the least in mesh force and bearing reactions."""
    bare = replace(drum, wall=0)  # the crowns do not depend on it, so more is found in the cache

    def narrowest(shares: tuple[float, float]) -> Option | None:
        width, option = round_up(_WIDTHS[0] * circle * min(1, _MANY_TEETH / teeth)), None
        while channel := _in_steel(table, bare, teeth, circle, width, shares):
            _, force, tilt = roller_forces(channel, load.torque)
            force *= 1 + _DRAG * roller_drag(channel)
            checks = mesh_checks(channel, load, force, rules)
            option = Option(channel=channel, force=force, tilt=tilt, checks=checks)
            # Hertz's pressure falls with the root of the contact's length, which says how much wider to try.
            hertz, peak, pressure, *_ = (check.utilisation for check in checks)
            short = max(hertz**2, peak**2, pressure) - 1
            width += round_up(short * channel.contact_length, 0.5)
            if short <= 0 or width > _WIDTHS[1] * circle:
                break
        return option

    grid = product(pinned_or(table.nutation, _NUTATIONS), pinned_or(table.cone_angle, _CONES))
    found = [option for shares in grid if (option := narrowest(shares))]
    sound = [option for option in found if not overload(option.checks)]
    if not sound:
        return min(found, key=lambda option: overload(option.checks), default=None)

    def reactions(option: Option) -> float:
        """Roughly, at the peak. The more the wobble pumps the rope, the longer the crank must be."""
        pumping = option.channel.crowns.nutation * teeth * drum.length / drum.flange_diameter
        return (option.force + option.tilt / (1.5 * drum.face)) * (1 + pumping)

    widest = _ABOUT_AS_NARROW * min(option.channel.crowns.width for option in sound)
    return min((option for option in sound if option.channel.crowns.width <= widest), key=reactions)
