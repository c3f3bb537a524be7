"""The stresses in a support: a ring on two feet, whose bearing presses on one side of its thickness."""

from collections.abc import Sequence
from dataclasses import dataclass

from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.rules import Rules
from winchcad.elements.frame.record import Support, plate_material
from winchcad.elements.frame.sizing.loads import Action, Pull
from winchcad.elements.shafts.strength import LESS_PEAK, allowed, at_peak, yield_inputs
from winchcad.formulas import shafts

# Each of these brings a sum of nominal stresses up to the finite elements, with 5 % for their scatter.
_AT_SEAT = 1.08
_IN_SHEARED_PANEL = 10.2  # on the mean shear; even a round hole has 4 × the shear round it
_PRYING_AT_POCKET, _TORQUE_AT_POCKET = 1.7, 1.5
_AT_SOLE, _UNDER_POCKET = 1.25, 0.55
_JOINED_RIM = 1.8  # a web makes this many times its own thickness of the rim work with the hub
_STIFF_SPAN = 3  # and less in proportion, where it spans more than this many times its thickness
_FITTED = "Factors fitted to finite elements, against yield"

BODY = at_peak(
    "Support's bending with shear, through its pockets",
    "σ_b = M/W + M_x/W_2 + F_l/A; τ = 1.5·F/A; σ = √(σ_b² + 3·τ²)",
)
SEAT_EDGE = Criterion(
    "Stress at the edge of the bearing's seat, at peak load",
    "MPa",
    f"The seat's pressure, the ring's tension and twist, and the plate's bending. {_FITTED}",
    "p = F/(D·b); σ_h = 2·F_r/A; σ_e = F·e/W_2; σ_b = 6·(M_x + M_y)/(B·t²); "
    f"σ = {_AT_SEAT}·(p + σ_h + σ_e + σ_b) ≤ R_e",
    LESS_PEAK,
)
POCKET = Criterion(
    "Stress in the corners of the support's pockets, at peak load",
    "MPa",
    f"Shear and bending across the pockets, and the housing's torque in the ribs. {_FITTED}",
    f"σ_s = {_IN_SHEARED_PANEL}·F_r/A_p; σ_b = M/W + {_PRYING_AT_POCKET}·M_x/W_2; "
    f"σ_t = {_TORQUE_AT_POCKET}·T/(r·A); σ = σ_s + σ_b + σ_t ≤ R_e",
    LESS_PEAK,
)
SOLE = Criterion(
    "Stress in the support's sole, at peak load",
    "MPa",
    f"The sole round one bolt takes the foot's reaction, shear and prying. {_FITTED}",
    "A = l·t − π·d²/4; σ_n = F_v/A + 6·M_x/(l·t²); τ = F/A; "
    f"σ = ({_AT_SOLE} + {_UNDER_POCKET}·(1 − t_w/t))·√(σ_n² + 3·τ²) ≤ R_e",
    LESS_PEAK,
)


@dataclass(frozen=True, kw_only=True)
class _Ring:
    """The narrowest radial section: hub, web and rim. A web lies on the outer face."""

    radius: float
    area: float
    offset: float  # from the bearing's middle to its centroid
    modulus: float  # across the plate, at the face towards the drum


def _ring(support: Support, pull: Pull) -> _Ring:
    thickness, web = support.thickness, support.web_thickness
    width = min(support.half_width, support.centre_height) - pull.seat_diameter / 2
    outside_hub = width - (support.hub_diameter - pull.seat_diameter) / 2
    span = outside_hub - support.rim_width
    rim = min(support.rim_width, _JOINED_RIM * web / max(span / (_STIFF_SPAN * web), 1))
    open_width = max(outside_hub - rim, 0)
    # Each strip's area, height and centroid.
    strips = (
        ((width - open_width) * thickness, thickness, thickness / 2),
        (open_width * web, web, thickness - web / 2),
    )
    area = sum(each for each, _, _ in strips)
    centroid = sum(each * middle for each, _, middle in strips) / area
    inertia = sum(each * (height**2 / 12 + (middle - centroid) ** 2) for each, height, middle in strips)
    return _Ring(
        radius=(pull.seat_diameter + width) / 2,
        area=area,
        offset=centroid - pull.seat_width / 2,
        modulus=inertia / centroid,
    )


@dataclass(frozen=True, kw_only=True)
class _Panel:
    """A level cut through the pockets under the hub: web, rims and three ribs."""

    area: float
    flange_area: float  # without the ribs, which stand aslant
    modulus: float  # of that, in the support's plane
    cross_modulus: float


def _panel(support: Support) -> _Panel:
    width, thickness, web = 2 * support.half_width, support.thickness, support.web_thickness
    rims = 2 * support.rim_width * (thickness - web)
    full = min(2 * support.rim_width + 3 * support.rib_width, width)
    return _Panel(
        area=full * thickness + (width - full) * web,
        flange_area=web * width + rims,
        modulus=web * width**2 / 6 + rims * (width - support.rim_width) ** 2 / (2 * width),
        cross_modulus=(full * thickness**3 + (width - full) * web**3) / (6 * thickness),
    )


def _body(support: Support, actions: Sequence[Action], rules: Rules) -> Check:
    panel, plate = _panel(support), plate_material(support.thickness)

    def stress(at: Action) -> float:
        normal = (
            at.tipping / panel.modulus + at.prying / panel.cross_modulus + abs(at.lift) / panel.flange_area
        )
        return shafts.von_mises(normal, 1.5 * at.forward / panel.flange_area)

    worst = max(actions, key=stress)
    return BODY.at_most(
        "frame.support",
        stress(worst),
        allowed(plate, rules),
        force=worst.forward,
        moment=worst.tipping / 1000,
        support_prying=worst.prying / 1000,
        lift=abs(worst.lift),
        area=panel.flange_area,
        section_modulus=panel.modulus,
        cross_modulus=panel.cross_modulus,
        **yield_inputs(plate, rules),
    )


def _seat_edge(support: Support, pull: Pull, actions: Sequence[Action], strength: float) -> Check:
    ring, width = _ring(support, pull), 2 * support.half_width
    per_force = 1 / (pull.seat_diameter * pull.seat_width) + ring.offset / ring.modulus

    def stress(at: Action) -> float:
        bending = 6 * (at.prying + at.twist) / (width * support.thickness**2)
        return _AT_SEAT * (abs(at.load.drum) * per_force + 2 * abs(at.load.resultant) / ring.area + bending)

    worst = max(actions, key=stress)
    return SEAT_EDGE.at_most(
        "frame.bearing_seat.notch",
        stress(worst),
        strength,
        force=abs(worst.load.drum),
        support_resultant=abs(worst.load.resultant),
        support_prying=worst.prying / 1000,
        support_twist=worst.twist / 1000,
        outer=pull.seat_diameter,
        width=pull.seat_width,
        support_width=width,
        thickness=support.thickness,
        support_ring_area=ring.area,
        support_ring_offset=ring.offset,
        cross_modulus=ring.modulus,
        yield_strength=strength,
    )


def _pocket(support: Support, pull: Pull, actions: Sequence[Action], strength: float) -> Check:
    ring, panel = _ring(support, pull), _panel(support)

    def stress(at: Action) -> float:
        return (
            _IN_SHEARED_PANEL * abs(at.load.resultant) / panel.area
            + at.tipping / panel.modulus
            + _PRYING_AT_POCKET * at.prying / panel.cross_modulus
            + _TORQUE_AT_POCKET * 1000 * at.torque / (ring.radius * ring.area)
        )

    worst = max(actions, key=stress)
    return POCKET.at_most(
        "frame.support.notch",
        stress(worst),
        strength,
        support_resultant=abs(worst.load.resultant),
        moment=worst.tipping / 1000,
        support_prying=worst.prying / 1000,
        torque=worst.torque,
        support_panel=panel.area,
        section_modulus=panel.modulus,
        cross_modulus=panel.cross_modulus,
        radius=ring.radius,
        support_ring_area=ring.area,
        yield_strength=strength,
    )


def _sole(support: Support, actions: Sequence[Action], strength: float) -> Check:
    thickness, size, reach = support.thickness, support.foot_bolt.size, support.sole_reach
    length = reach + min(reach, support.half_width - support.foot_spacing / 2)
    area = length * thickness - shafts.area(size)
    factor = _AT_SOLE + _UNDER_POCKET * (1 - support.web_thickness / thickness)

    def prying(at: Action) -> float:
        return at.prying + abs(at.offset.imag)

    def stress(at: Action) -> float:
        normal = at.reaction / area + 6 * prying(at) / (length * thickness**2)
        return factor * shafts.von_mises(normal, at.forward / area)

    worst = max(actions, key=stress)
    return SOLE.at_most(
        "frame.support.notch",
        stress(worst),
        strength,
        force=worst.forward,
        support_reaction=worst.reaction,
        support_prying=prying(worst) / 1000,
        length=length,
        thickness=thickness,
        support_web=support.web_thickness,
        size=size,
        yield_strength=strength,
    )


def body_checks(support: Support, pull: Pull, actions: Sequence[Action], rules: Rules) -> Checks:
    """Each is for its worst direction of the rope, on the worse of the two supports."""
    strength = plate_material(support.thickness).yield_strength
    notch, seat = _sole(support, actions, strength), _seat_edge(support, pull, actions, strength)
    if support.web_thickness < support.thickness:
        notch = max(notch, _pocket(support, pull, actions, strength), key=lambda check: check.value)
    return Remedy.THICKER_SUPPORTS.mends(_body(support, actions, rules), notch, seat)
