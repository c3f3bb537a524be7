"""What the rope does to a support at peak pull, and the checks of its mounting bolts."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from winchcad.core.check import Checks, Criterion
from winchcad.core.rules import UPRIGHT_SHARE, Rules
from winchcad.elements.bolts import bolt_checks
from winchcad.elements.frame.record import Support, SupportLoad, plate_material
from winchcad.elements.records import TAP_LEAD, Screw
from winchcad.elements.shafts.strength import LESS_PEAK, yield_inputs
from winchcad.formulas import shafts

_STEP = 30  # degrees between the directions of a rope that nothing guides
_HALVINGS = 6  # of that step, in the search for the worst direction
# No thickness takes the pressure off the seat's edge, so it must leave most of the strength to the ring.
_SEAT_RESERVE = 4.6  # yield strength over the seat's mean pressure; generic
SEAT = Criterion(
    "Pressure in the bearing's seat at peak load",
    "MPa",
    "Mean pressure, low enough to leave strength for the ring round the seat",
    f"p = F/(D·b) ≤ R_e/max(S_min, {_SEAT_RESERVE})",
    LESS_PEAK,
)


@dataclass(frozen=True, kw_only=True)
class Pull:
    """The rope at peak load, lying at a flange."""

    force: float
    share: float  # of it, on the nearer support
    side_share: float  # of it, along the drum
    torque: float  # N·m of the reducer's housing on its support
    spacing: float  # of the supports
    seat_diameter: float  # of the bearing's seat
    seat_width: float  # from the face towards the drum
    rope_exit: tuple[float, float] | None = None  # from any guide: how far ahead of the fronts, and its y
    angle: float = 0  # degrees by which that guide bends the rope to the side
    lift: float = 0  # that a level wind's screw and chain add there, either way, with the rope to the side


@dataclass(frozen=True, kw_only=True)
class Action:
    """One load on one of the two supports, summed at the middle of its sole. N and N·mm, without signs."""

    load: SupportLoad
    torque: float  # N·m of the housing; nought on the other support
    forward: float
    lift: float  # negative if it presses down
    across: float
    tipping: float  # in the support's plane
    reaction: float  # upright, at the worse end of the foot, were it to stand on its two bolts
    prying: float  # about the foot's length, from forces along the drum
    twist: float  # about the upright, likewise
    offset: complex  # the bearing's force times its distance from the plate's middle


@dataclass(frozen=True, kw_only=True)
class Mounting:
    """The loads on the supports, and what they ask of the bolts."""

    loads: tuple[SupportLoad, ...]
    actions: tuple[Action, ...]
    tension: float
    shear: float
    checks: Checks


def free_load(pull: Pull, degrees: float) -> SupportLoad:
    """The load on a support with no fairlead, and the rope that far up from straight ahead."""
    return SupportLoad(
        name=f"at {degrees:.0f}° up from straight ahead",
        drum=cmath.rect(pull.share * pull.force, math.radians(degrees)),
        thrust=pull.side_share * pull.force / 2,
    )


def _guided_loads(pull: Pull, ahead: float, level: float) -> Iterator[SupportLoad]:
    """The tie bars and the fairlead share a force along the drum between the two supports."""
    force, thrust = pull.share * pull.force, pull.side_share * pull.force / 2
    yield SupportLoad(name="straight ahead", drum=force, thrust=thrust)
    # The housing's torque eases its support under the pull, and is here left to itself.
    yield SupportLoad(name="at the far flange", drum=0, thrust=thrust)
    bent = partial(SupportLoad, drum=force, ahead=ahead, level=level)
    angle = math.radians(pull.angle)
    # A pull to the side also swings the winch round, which loads the nearer support further.
    sideways = pull.force * math.sin(angle)
    # The drum still pulls at the axis; the fairlead takes the difference, lower down.
    forward = force * (math.cos(angle) - 1) + sideways * ahead / pull.spacing
    sides = {", lifting the front": 1, ", pressing the front down": -1} if pull.lift else {"": 0}
    for words, way in sides.items():
        yield bent(name=f"to the side{words}", forward=forward, lift=way * pull.lift, sideways=sideways / 2)
    turned = cmath.rect(force, UPRIGHT_SHARE * angle) - force
    for name, way in (("upwards", 1), ("downwards", -1)):
        yield bent(name=name, forward=turned.real, lift=way * turned.imag)


def action(support: Support, pull: Pull, load: SupportLoad, torque: float) -> Action:
    """Each support stands as a cantilever: the tie bars are too slender to keep its top upright."""
    height, resultant = support.centre_height, load.resultant
    tipping = abs(load.tipping(height, torque))
    return Action(
        load=load,
        torque=torque,
        forward=abs(resultant.real),
        lift=resultant.imag,
        across=load.thrust + load.sideways,
        tipping=tipping,
        reaction=tipping / support.foot_spacing + abs(resultant.imag) / 2,
        prying=load.thrust * height + load.sideways * abs(height + load.level),
        twist=load.sideways * support.half_width,
        offset=load.drum * (support.thickness - pull.seat_width) / 2,
    )


def bolt_forces(support: Support, at: Action) -> tuple[float, float]:
    """Tension and shear of the worse bolt. The foot tips about its far end, and about its side."""
    lever = support.foot_spacing / 2 + support.half_width
    # A push down holds the foot by its middle; a lift shares itself between the bolts.
    lift = at.lift / 2 if at.lift > 0 else at.lift * support.half_width / lever
    tension = max(at.tipping / lever + lift, 0) + (at.prying + abs(at.offset.imag)) / support.thickness
    across = at.across / 2 + (at.twist + abs(at.offset.real)) / support.foot_spacing
    return tension, math.hypot(at.forward / 2, across)


def _bolt_load(forces: tuple[float, float]) -> float:
    return shafts.von_mises(*forces)


def _worst_direction(badness: Callable[[float], float]) -> float:
    """The rope's worst direction in degrees: up and backwards, where lift and torque add to the tipping."""
    best, step = float(max(range(90, 181, _STEP // 3), key=badness)), _STEP / 3
    for _ in range(_HALVINGS):
        step /= 2
        best = max(best - step, best, best + step, key=badness)
    return best


def mounting(support: Support, pull: Pull, rules: Rules) -> Mounting:
    if pull.rope_exit:
        loads = tuple(_guided_loads(pull, support.half_width + pull.rope_exit[0], pull.rope_exit[1]))
    else:

        def forces(degrees: float) -> tuple[float, float]:
            return bolt_forces(support, action(support, pull, free_load(pull, degrees), pull.torque))

        pulled = _worst_direction(lambda at: forces(at)[0])
        stressed = _worst_direction(lambda at: _bolt_load(forces(at)))
        # Of directions that share a name, the searched one is kept.
        named = (free_load(pull, degrees) for degrees in (*range(0, 360, _STEP), pulled, stressed))
        loads = tuple({load.name: load for load in named}.values())
    actions = tuple(action(support, pull, load, torque) for load in loads for torque in (pull.torque, 0))
    on_bolts = [bolt_forces(support, each) for each in actions]
    tensions, shears = zip(*on_bolts, strict=True)
    bolt, plate = support.foot_bolt, plate_material(support.thickness)
    screw = Screw(thread=bolt, length=support.foot_depth - TAP_LEAD * bolt.pitch, grip=0, grade="10.9")
    by_case = (
        bolt_checks("frame.mounting_bolts", screw, *case, plate, rules)
        for case in (max(on_bolts, key=_bolt_load), max(on_bolts))
    )
    checks = tuple(max(same, key=lambda check: check.utilisation) for same in zip(*by_case, strict=True))
    return Mounting(loads=loads, actions=actions, tension=max(tensions), shear=max(shears), checks=checks)


def seat_checks(force: float, diameter: float, width: float, rules: Rules, thickness: float = 0) -> Checks:
    """The pressure under a drum's bearing with that peak force, in a support that thick."""
    plate = plate_material(max(thickness, width))
    allowed = plate.yield_strength / max(rules.static_safety, _SEAT_RESERVE)
    inputs = {"force": force, "outer": diameter, "width": width} | yield_inputs(plate, rules)
    return (SEAT.at_most("frame.bearing_seat", force / (diameter * width), allowed, **inputs),)
