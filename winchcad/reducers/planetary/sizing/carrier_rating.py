"""A carrier's stresses, for one carrier or a table of them.

The free cheek hands half of each pin's force to the posts. They sway, and their end moments bend both cheeks
out of their planes, the stiffer one more. The driving cheek also shears, as the whole torque runs inwards
between the pins' seats. Where several of these meet, finite elements give each its weight.

In a search, the carrier's diameter and cheeks are arrays, and so is the section of its posts.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from winchcad.core.check import Criterion
from winchcad.core.curves.involute import Toothing, socket_diameters
from winchcad.core.loads import Load
from winchcad.elements.shafts.strength import LESS_PEAK, at_peak
from winchcad.formulas.arrays import Real
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.formulas.carrier import PostSection, cheek_stiffness, free_arm
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.planetary.sizing.hubs import FROM_FRAME, OutputHub, Stress, disc_shear, neck_stresses

_CORNER = 0.05  # of the centre distance: a post's sharp corners may yield, so it is rated that far from them
_LEAST_WALL = 0.5  # mm; a thinner one beside a seat is rated as that
_FLANGE = 2  # a held cheek reaches out to the housing, and is as stiff as one so many times as wide
# The weight of each stress in the peak at a place, fitted to finite elements.
_POST_BENDING, _POST_SHEAR, _POST_TWIST = 1.05, 0.5, 0.7
_CHEEK_BENDING, _CHEEK_SHEAR, _CHEEK_POST = 0.75, 4.8, 0.32
_DOWEL_PRESSURE, _DOWEL_WALL, _DOWEL_BENDING = 1.45, 0.23, 0.13
_SEAT_PRESSURE, _SEAT_BENDING, _SEAT_PULL, _SEAT_SHEAR, _HELD_SEAT_BENDING = 1.7, 0.36, 1.4, 2.1, 0.8
_SOCKET_SHEAR, _SOCKET_BENDING, _SOCKET_PULL = 3.1, 0.17, 1.05
_FRAME = "The forces and moments are those of a frame: posts that sway between two elastic cheeks."


def _peak(place: str, formula: str) -> Criterion:
    return Criterion(
        f"Stress {place}, at peak load", "MPa", FROM_FRAME, f"{formula} ≤ R_e", LESS_PEAK, procedure=_FRAME
    )


POST = at_peak("Post's bending with shear", "σ_b = M/W; τ = F_s/A; σ = √(σ_b² + 3·τ²)")
CHEEK = at_peak("Cheek's bending beside a post", "σ = 3·M/(b·c²)")
SEAT = at_peak("Pressure in a pin's seat", "p = F/(2·d·(c − d_d))")
POST_PEAK = _peak(
    "at a post's end, which its cheek also twists",
    f"σ_b = {_POST_BENDING}·(M − F_s·a)/W; τ = {_POST_SHEAR}·F_s/A + {_POST_TWIST}·σ_c; σ = √(σ_b² + 3·τ²)",
)
CHEEK_PEAK = _peak(
    "in a cheek at a post's corner",
    "σ_b = 3·M/((h + 2·c)·c²); τ = F_s/(b·c); "
    f"σ = {_CHEEK_BENDING}·σ_b + {_CHEEK_SHEAR}·τ + {_CHEEK_POST}·σ_p",
)
SEAT_PEAK = _peak(
    "where the dowel's hole meets a pin's seat",
    "p = F/(2·d·(c − d_d)); σ_w = F·d/(2·c·t²); σ_b = 3·M/(b·c²); "
    f"σ = {_DOWEL_PRESSURE}·p + {_DOWEL_WALL}·σ_w + {_DOWEL_BENDING}·σ_b",
)
HELD_SEAT_PEAK = _peak(
    "in a pin's seat in the held cheek", f"p = F/(2·d·c); σ = {_SEAT_PRESSURE}·p + {_HELD_SEAT_BENDING}·σ_c"
)
DRIVING_SEAT_PEAK = _peak(
    "in a pin's seat in the driving cheek",
    "p = F/(2·d·c); σ_t = F/(2·t·c); τ = T/(r·c·(2·π·r − z_p·d)); "
    f"σ = {_SEAT_PRESSURE}·p + {_SEAT_BENDING}·σ_c + {_SEAT_PULL}·σ_t + {_SEAT_SHEAR}·τ",
)
SOCKET_PEAK = _peak(
    "behind the socket's teeth",
    f"τ = 2·T/(π·d²·c); σ_t = F/(2·t·c); σ = {_SOCKET_SHEAR}·τ + {_SOCKET_BENDING}·σ_c + {_SOCKET_PULL}·σ_t",
)


@dataclass(frozen=True, kw_only=True)
class CarrierDuty:
    id: str  # its stage's
    pin_force: float  # the peak on the worst pin
    load: Load  # on the stage's output
    drives: OutputHub | Toothing | None  # its hub, or the sun in its socket; None if it is held
    planet_length: float
    least_length: float = 0
    least_reach: float = 0  # of the gap and the free cheek
    least_driving_thickness: float = 0


class _Cheek(NamedTuple):
    thickness: Real
    width: Real
    moment: Real  # that a post puts on it, N·mm
    beside_post: Real  # what is left of that at the post's faces
    post_moment: Real  # in the post, at this cheek's face


def _frame(carrier: Carrier, post: PostSection, shear: Real, driving_width: Real) -> tuple[_Cheek, _Cheek]:
    """The free cheek and the driving one."""
    pitch = math.tau * post.radius / carrier.planets
    span = pitch - post.width
    free_width = (carrier.diameter - carrier.free_bore) / 2
    sizes = (carrier.free_thickness, free_width), (carrier.driving_thickness, driving_width)
    springs = [(thickness, cheek_stiffness(width, thickness, span)) for thickness, width in sizes]
    arm = free_arm(carrier.gap, post.inertia, *springs)
    cheeks = []
    for (thickness, width), own_arm in zip(sizes, (arm, carrier.gap - arm), strict=True):
        moment = shear * (own_arm + thickness / 2)
        beside, in_post = moment * span / pitch, shear * np.maximum(own_arm, 0)
        cheeks.append(
            _Cheek(thickness=thickness, width=width, moment=moment, beside_post=beside, post_moment=in_post)
        )
    return cheeks[0], cheeks[1]


def _at_corner(cheek: _Cheek, post: PostSection) -> Real:
    """The bending spreads from a post's height by the cheek's thickness each way."""
    return 3 * cheek.beside_post / ((post.height + 2 * cheek.thickness) * cheek.thickness**2)


def _cheek_stresses(
    name: str, cheek: _Cheek, post: PostSection, shear: Real, *, flange: bool = False
) -> list[Stress]:
    if flange:
        # A held cheek goes on outside the posts, and bends there as well.
        post = post._replace(height=_FLANGE * (post.height + 2 * cheek.thickness) - 2 * cheek.thickness)
    inputs = {"moment": cheek.beside_post / 1000, "width": cheek.width, "cheek": cheek.thickness}
    in_post, section = cheek.post_moment / post.modulus, cheek.width * cheek.thickness
    nominal = 3 * cheek.beside_post / (section * cheek.thickness)
    peak = _CHEEK_BENDING * _at_corner(cheek, post) + _CHEEK_SHEAR * shear / section + _CHEEK_POST * in_post
    more = {"height": post.height, "shear": shear, "post_bending": in_post}
    return [
        Stress(name=name, criterion=CHEEK, value=nominal, inputs=inputs, nominal=True),
        Stress(name=f"{name}.notch", criterion=CHEEK_PEAK, value=peak, inputs=inputs | more),
    ]


def _post_stresses(
    carrier: Carrier, post: PostSection, free: _Cheek, driving: _Cheek, shear: Real
) -> list[Stress]:
    moment = np.maximum(free.post_moment, driving.post_moment)
    inputs = {"moment": moment / 1000, "section_modulus": post.modulus, "shear": shear, "area": post.area}
    offset, twist = min(_CORNER * carrier.centre_distance, carrier.gap / 4), _at_corner(free, post)
    nominal = np.hypot(moment / post.modulus, math.sqrt(3) * shear / post.area)
    bending = _POST_BENDING * (moment - shear * offset) / post.modulus
    peak = np.hypot(bending, math.sqrt(3) * (_POST_SHEAR * shear / post.area + _POST_TWIST * twist))
    more = {"arm": offset, "cheek_bending": twist}
    return [
        Stress(name="post", criterion=POST, value=nominal, inputs=inputs, nominal=True),
        Stress(name="post.notch", criterion=POST_PEAK, value=peak, inputs=inputs | more),
    ]


def _free_seat(carrier: Carrier, free: _Cheek, force: float) -> list[Stress]:
    pin, thickness, dowel = carrier.pin_diameter, carrier.free_thickness, carrier.dowel_diameter
    wall = np.maximum((carrier.diameter - pin) / 2 - carrier.centre_distance, _LEAST_WALL)
    width, pressure = np.maximum(free.width - pin, wall), force / (2 * pin * (thickness - dowel))
    # The wall outside the seat bends in its own plane, like that of an eye.
    eye = force * pin / (2 * thickness * wall**2)
    peak = _DOWEL_PRESSURE * pressure + _DOWEL_WALL * eye
    peak = peak + _DOWEL_BENDING * 3 * free.beside_post / (width * thickness**2)
    inputs = {"force": force, "pin": pin, "cheek": thickness, "dowel": dowel}
    more = {"wall": wall, "width": width, "moment": free.beside_post / 1000}
    return [
        Stress(name="pin_seat", criterion=SEAT, value=pressure, inputs=inputs, nominal=True),
        Stress(name="pin_seat.notch", criterion=SEAT_PEAK, value=peak, inputs=inputs | more),
    ]


def _driving_side(carrier: Carrier, cheek: _Cheek, duty: CarrierDuty, inside: float) -> list[Stress]:
    """`inside` is the diameter of the hub's neck, or over the socket."""
    force, thickness, radius = duty.pin_force, cheek.thickness, carrier.centre_distance
    pressure = force / (2 * carrier.pin_diameter * thickness)
    bending = 3 * cheek.beside_post / (cheek.width * thickness**2)
    seat = {"force": force, "pin": carrier.pin_diameter, "cheek": thickness, "cheek_bending": bending}
    if duty.drives is None:
        peak = _SEAT_PRESSURE * pressure + _HELD_SEAT_BENDING * bending
        return [Stress(name="driving_seat.notch", criterion=HELD_SEAT_PEAK, value=peak, inputs=seat)]
    torque = carrier.planets * force * radius / planetary.load_share(carrier.planets) / 1000
    # A hub that reaches to the seats backs them.
    least = carrier.pin_diameter / 2 if isinstance(duty.drives, OutputHub) else _LEAST_WALL
    wall = max(radius - (carrier.pin_diameter + inside) / 2, least)
    pull = force / (2 * wall * thickness)
    metal = math.tau * radius - carrier.planets * carrier.pin_diameter  # round the circle of the seats
    between = 1000 * torque / (radius * thickness * metal)
    peak = _SEAT_PRESSURE * pressure + _SEAT_BENDING * bending + _SEAT_PULL * pull + _SEAT_SHEAR * between
    seat |= {"wall": wall, "torque": torque, "radius": radius, "planets": carrier.planets}
    in_seat = Stress(name="driving_seat.notch", criterion=DRIVING_SEAT_PEAK, value=peak, inputs=seat)
    whole = 3 * cheek.moment / (cheek.width * thickness**2)
    if isinstance(duty.drives, OutputHub):
        return [in_seat, *neck_stresses(duty.drives, torque, thickness, whole)]
    shear = disc_shear(torque, inside, thickness)
    peak = _SOCKET_SHEAR * shear + _SOCKET_BENDING * whole + _SOCKET_PULL * pull
    inputs = {"torque": torque, "diameter": inside, "cheek": thickness, "force": force, "wall": wall}
    inputs["cheek_bending"] = whole
    return [in_seat, Stress(name="socket.notch", criterion=SOCKET_PEAK, value=peak, inputs=inputs)]


def carrier_stresses(carrier: Carrier, post: PostSection, duty: CarrierDuty) -> list[Stress]:
    match duty.drives:
        case OutputHub() as hub:
            inside = hub.neck_diameter
        case Toothing() as sun:
            inside = socket_diameters(sun)[1]
        case None:
            inside = carrier.free_bore
    held = duty.drives is None
    width = np.maximum((carrier.diameter - inside) / 2, carrier.pin_diameter) * (_FLANGE if held else 1)
    # The posts stand further out than the pins, so the same torque is less force on them.
    shear = duty.pin_force / 2 * carrier.centre_distance / post.radius
    free, driving = _frame(carrier, post, shear, width)
    return [
        *_post_stresses(carrier, post, free, driving, shear),
        *_cheek_stresses("cheek", free, post, shear),
        *_free_seat(carrier, free, duty.pin_force),
        *_cheek_stresses("driving_cheek", driving, post, shear, flange=held),
        *_driving_side(carrier, driving, duty, inside),
    ]
