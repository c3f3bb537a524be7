"""A carrier's stresses, for one carrier or a table of them.

The free cheek hands half of each pin's force to the posts. They sway, and their end moments bend both cheeks
out of their planes, the stiffer one more. The driving cheek also shears, as the whole torque runs inwards
between the pins' seats. Where several of these meet, finite elements give each its weight.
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
from winchcad.reducers.planetary.sizing.hubs import FROM_FRAME, OutputHub, Stress, disc_shear, neck_stresses

_CORNER = 0.05  # of the centre distance: a post's sharp corners may yield, so it is rated that far from them
_LEAST_WALL = 0.5  # mm; a thinner one beside a seat is rated as that
_FLANGE = 2  # a held cheek reaches out to the housing, and is as stiff as one so many times as wide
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
    "σ_b = 1.05·(M − F_s·a)/W; τ = 0.5·F_s/A + 0.7·σ_c; σ = √(σ_b² + 3·τ²)",
)
CHEEK_PEAK = _peak(
    "in a cheek at a post's corner",
    "σ_b = 3·M/((h + 2·c)·c²); τ = F_s/(b·c); σ = 0.75·σ_b + 4.8·τ + 0.32·σ_p",
)
SEAT_PEAK = _peak(
    "where the dowel's hole meets a pin's seat",
    "p = F/(2·d·(c − d_d)); σ_w = F·d/(2·c·t²); σ_b = 3·M/(b·c²); σ = 1.45·p + 0.23·σ_w + 0.13·σ_b",
)
HELD_SEAT_PEAK = _peak("in a pin's seat in the held cheek", "p = F/(2·d·c); σ = 1.7·p + 0.8·σ_c")
DRIVING_SEAT_PEAK = _peak(
    "in a pin's seat in the driving cheek",
    "p = F/(2·d·c); σ_t = F/(2·t·c); τ = T/(r·c·(2·π·r − z_p·d)); σ = 1.7·p + 0.36·σ_c + 1.4·σ_t + 2.1·τ",
)
SOCKET_PEAK = _peak(
    "behind the socket's teeth", "τ = 2·T/(π·d²·c); σ_t = F/(2·t·c); σ = 3.1·τ + 0.17·σ_c + 1.05·σ_t"
)


@dataclass(frozen=True, kw_only=True)
class CarrierDuty:
    id: str  # its stage's
    force: float  # the peak on the worst pin
    load: Load  # on the stage's output
    drives: OutputHub | Toothing | None  # its hub, or the sun in its socket; None if it is held
    planet_length: float
    least_length: float = 0
    least_reach: float = 0  # of the gap and the free cheek
    least_cheek: float = 0  # of the driving one


class Cage(NamedTuple):
    """A `Carrier`'s sizes, of which those that are searched may be arrays."""

    planets: int
    distance: float
    pin: float
    dowel: float
    gap: float
    free_bore: float
    diameter: Real
    post: PostSection
    free_cheek: Real
    driving_cheek: Real


class _Cheek(NamedTuple):
    thickness: Real
    width: Real
    moment: Real  # that a post puts on it, N·mm
    beside_post: Real  # what is left of that at the post's faces
    post_moment: Real  # in the post, at this cheek's face


def _frame(cage: Cage, shear: Real, driving_width: Real) -> tuple[_Cheek, _Cheek]:
    """The free cheek and the driving one."""
    pitch = math.tau * cage.post.radius / cage.planets
    span = pitch - cage.post.width
    sizes = (cage.free_cheek, (cage.diameter - cage.free_bore) / 2), (cage.driving_cheek, driving_width)
    springs = [(thickness, cheek_stiffness(width, thickness, span)) for thickness, width in sizes]
    arm = free_arm(cage.gap, cage.post.inertia, *springs)
    cheeks = []
    for (thickness, width), own_arm in zip(sizes, (arm, cage.gap - arm), strict=True):
        moment = shear * (own_arm + thickness / 2)
        cheeks.append(_Cheek(thickness, width, moment, moment * span / pitch, shear * np.maximum(own_arm, 0)))
    return cheeks[0], cheeks[1]


def _at_corner(cheek: _Cheek, post: PostSection) -> Real:
    """The bending spreads from a post's height by the cheek's thickness each way."""
    return 3 * cheek.beside_post / ((post.height + 2 * cheek.thickness) * cheek.thickness**2)


def _cheek_stresses(
    name: str, cheek: _Cheek, post: PostSection, shear: Real, flange: bool = False
) -> list[Stress]:
    if flange:
        # It goes on outside the posts, and bends there as well.
        post = post._replace(height=_FLANGE * (post.height + 2 * cheek.thickness) - 2 * cheek.thickness)
    inputs = {"moment": cheek.beside_post / 1000, "width": cheek.width, "cheek": cheek.thickness}
    in_post, section = cheek.post_moment / post.modulus, cheek.width * cheek.thickness
    peak = 0.75 * _at_corner(cheek, post) + 4.8 * shear / section + 0.32 * in_post
    more = {"height": post.height, "shear": shear, "post_bending": in_post}
    return [
        Stress(
            name=name,
            criterion=CHEEK,
            value=3 * cheek.beside_post / (section * cheek.thickness),
            inputs=inputs,
            nominal=True,
        ),
        Stress(name=f"{name}.notch", criterion=CHEEK_PEAK, value=peak, inputs={**inputs, **more}),
    ]


def _post_stresses(cage: Cage, free: _Cheek, driving: _Cheek, shear: Real) -> list[Stress]:
    post, moment = cage.post, np.maximum(free.post_moment, driving.post_moment)
    inputs = {"moment": moment / 1000, "section_modulus": post.modulus, "shear": shear, "area": post.area}
    offset, twist = min(_CORNER * cage.distance, cage.gap / 4), _at_corner(free, post)
    nominal = np.hypot(moment / post.modulus, math.sqrt(3) * shear / post.area)
    peak = np.hypot(
        1.05 * (moment - shear * offset) / post.modulus,
        math.sqrt(3) * (0.5 * shear / post.area + 0.7 * twist),
    )
    return [
        Stress(name="post", criterion=POST, value=nominal, inputs=inputs, nominal=True),
        Stress(
            name="post.notch",
            criterion=POST_PEAK,
            value=peak,
            inputs={**inputs, "arm": offset, "cheek_bending": twist},
        ),
    ]


def _free_seat(cage: Cage, free: _Cheek, force: float) -> list[Stress]:
    left = cage.free_cheek - cage.dowel
    wall = np.maximum((cage.diameter - cage.pin) / 2 - cage.distance, _LEAST_WALL)
    width, pressure = np.maximum(free.width - cage.pin, wall), force / (2 * cage.pin * left)
    # The wall outside the seat bends in its own plane, like that of an eye.
    eye = force * cage.pin / (2 * cage.free_cheek * wall**2)
    peak = 1.45 * pressure + 0.23 * eye + 0.13 * 3 * free.beside_post / (width * cage.free_cheek**2)
    inputs = {"force": force, "pin": cage.pin, "cheek": cage.free_cheek, "dowel": cage.dowel}
    more = {"wall": wall, "width": width, "moment": free.beside_post / 1000}
    return [
        Stress(name="pin_seat", criterion=SEAT, value=pressure, inputs=inputs, nominal=True),
        Stress(name="pin_seat.notch", criterion=SEAT_PEAK, value=peak, inputs={**inputs, **more}),
    ]


def _driving_side(cage: Cage, cheek: _Cheek, duty: CarrierDuty, inside: float) -> list[Stress]:
    """`inside` is the diameter of the hub's neck, or over the socket."""
    force, thickness, radius = duty.force, cheek.thickness, cage.distance
    pressure, bending = (
        force / (2 * cage.pin * thickness),
        3 * cheek.beside_post / (cheek.width * thickness**2),
    )
    seat = {"force": force, "pin": cage.pin, "cheek": thickness, "cheek_bending": bending}
    if duty.drives is None:
        return [
            Stress(
                name="driving_seat.notch",
                criterion=HELD_SEAT_PEAK,
                value=1.7 * pressure + 0.8 * bending,
                inputs=seat,
            )
        ]
    torque = cage.planets * force * radius / planetary.load_share(cage.planets) / 1000
    # A hub that reaches to the seats backs them.
    least = cage.pin / 2 if isinstance(duty.drives, OutputHub) else _LEAST_WALL
    wall = max(radius - (cage.pin + inside) / 2, least)
    pull = force / (2 * wall * thickness)
    between = 1000 * torque / (radius * thickness * (math.tau * radius - cage.planets * cage.pin))
    in_seat = Stress(
        name="driving_seat.notch",
        criterion=DRIVING_SEAT_PEAK,
        value=1.7 * pressure + 0.36 * bending + 1.4 * pull + 2.1 * between,
        inputs={**seat, "wall": wall, "torque": torque, "radius": radius, "planets": cage.planets},
    )
    whole = 3 * cheek.moment / (cheek.width * thickness**2)
    if isinstance(duty.drives, OutputHub):
        return [in_seat, *neck_stresses(duty.drives, torque, thickness, whole)]
    peak = 3.1 * disc_shear(torque, inside, thickness) + 0.17 * whole + 1.05 * pull
    inputs = {"torque": torque, "diameter": inside, "cheek": thickness, "force": force, "wall": wall}
    return [
        in_seat,
        Stress(
            name="socket.notch", criterion=SOCKET_PEAK, value=peak, inputs={**inputs, "cheek_bending": whole}
        ),
    ]


def carrier_stresses(cage: Cage, duty: CarrierDuty) -> list[Stress]:
    match duty.drives:
        case OutputHub() as hub:
            inside = hub.neck
        case Toothing() as sun:
            inside = socket_diameters(sun)[1]
        case None:
            inside = cage.free_bore
    width = np.maximum((cage.diameter - inside) / 2, cage.pin) * (_FLANGE if duty.drives is None else 1)
    # The posts stand further out than the pins, so the same torque is less force on them.
    shear = duty.force / 2 * cage.distance / cage.post.radius
    free, driving = _frame(cage, shear, width)
    return [
        *_post_stresses(cage, free, driving, shear),
        *_cheek_stresses("cheek", free, cage.post, shear),
        *_free_seat(cage, free, duty.force),
        *_cheek_stresses("driving_cheek", driving, cage.post, shear, duty.drives is None),
        *_driving_side(cage, driving, duty, inside),
    ]
