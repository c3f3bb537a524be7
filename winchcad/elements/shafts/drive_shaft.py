"""The shaft that runs from the motor through the drum."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from winchcad.catalog.bearings import Seal, ball_bearings, seals
from winchcad.catalog.fasteners import retaining_ring, splines
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Check, Checks, Criterion, Remedy
from winchcad.core.choose import first_passing, round_up
from winchcad.core.finish import FREE_FILLET, abutment, step_fillet
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.motor.record import DriveShaft
from winchcad.elements.records import ShaftBearings, SplineJoint
from winchcad.elements.shafts import fatigue
from winchcad.elements.shafts.end import end_checks
from winchcad.elements.shafts.joints import least_spline_length, spline_checks
from winchcad.elements.shafts.notches import step_checks
from winchcad.elements.shafts.strength import ball_bearing_checks, shaft_checks
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY

STEEL = material("alloy_steel")
# The gears hold one end of the shaft, and the motor the other, this far off the bearings' axis; generic.
OFFSET = 0.05
_SPAN_OVER_SAG = 3000  # generic
_WHIRL_MARGIN = 1.25  # the critical speed, over the motor's idle speed; generic
_SHORTEST_SPLINE, _LONGEST_SPLINE = 0.6, 1.5  # over its major diameter; generic
_BODIES = 0.25, 0.55, 0.85  # the diameters tried, as shares of the way from a bearing's bore to its outside
_WEIGHT_ARM = 1.5  # a slip clutch or a tyre hangs so much farther out than the coupling's spline; generic

SAG = Criterion(
    "Sag between the bearings",
    "mm",
    f"Own weight and the overhung end's moment; limit span/{_SPAN_OVER_SAG}",
    f"I = π·d⁴/64; δ = 5·w·L⁴/(384·E·I) + M·L²/(15.6·E·I) ≤ L/{_SPAN_OVER_SAG}",
    "Take a shorter drum.",
)
WHIRL = Criterion(
    "Critical speed",
    "rpm",
    f"First bending mode, against {_WHIRL_MARGIN} × the motor's idle speed",
    f"n_c = π/2·√(5·g/(384·δ_w)) ≥ {_WHIRL_MARGIN}·n",
    "Take a shorter drum or a slower motor.",
    remedy=Remedy.SHORTER_DRUM,
)


@dataclass(frozen=True, kw_only=True)
class ShaftLayout:
    span: float  # between the bearings
    overhang: float  # from the gear-side bearing to the middle of the reducer's input member
    side_force: float  # the most that the gears push it aside with
    motor_overhang: float  # from the other bearing to the middle of the coupling's spline
    weight: float = 0  # of a slip clutch or a tyre
    end: Overhang = field(default_factory=Overhang)
    inset: float = 0  # from the face that the drive is bolted to, in to the bearing


def bearing_sets(seal: Seal) -> Iterator[ShaftBearings]:
    """Bearings on the seal's shaft that leave a shoulder in front of it, lightest first."""
    for bearing in ball_bearings(seal.bore):
        ring = retaining_ring(bearing.outer, internal=True)
        if ring and bearing.outer >= seal.outer + 4 and bearing.outer - 2 * ring.lug >= bearing.bore + 4:
            yield ShaftBearings(bearing, seal, ring)


def _weaker(bar: float, layout: ShaftLayout) -> Material:
    """The weaker steel of shaft and hubs. An overhung hub may be a crank's, of plain steel."""
    steel = STEEL.in_stock(bar)
    return weakest(steel, material("carbon_steel")) if layout.end.moment else steel


def size_drive_shaft(load: Load, top_speed: float, layout: ShaftLayout, rules: Rules) -> DriveShaft:
    def candidates() -> Iterator[DriveShaft]:
        for spline in splines():
            if not (ring := retaining_ring(spline.major, internal=False)):
                continue
            needed = least_spline_length(spline, load, _weaker(spline.major, layout), rules)
            length = min(max(needed, _SHORTEST_SPLINE * spline.major, 8), _LONGEST_SPLINE * spline.major)
            joint = SplineJoint(spline, round_up(length), ())
            for seal in [seal for seal in seals() if seal.bore >= spline.major][:3]:
                for bearings in bearing_sets(seal):
                    for share in _BODIES:
                        body = seal.bore + round_up(share * (bearings.bearing.outer - seal.bore))
                        shaft = DriveShaft(joint=joint, ring=ring, bearings=bearings, body_diameter=body)
                        yield rate_drive_shaft(shaft, load, top_speed, layout, rules)

    return first_passing(candidates(), "")


def _offset_force(shaft: DriveShaft, span: float, overhang: float) -> float:
    """N that hold an end off centre. The span tilts at the bearing, which softens that end."""
    diameter = shaft.joint.spline.major
    built_in = shafts.cantilever_force(OFFSET, diameter, overhang, STEEL.elastic_modulus)
    return built_in / (1 + span / overhang * (diameter / shaft.body_diameter) ** 4)


def _strength_checks(shaft: DriveShaft, load: Load, moment: float, peak: float, rules: Rules) -> Checks:
    """The bending at a bearing is taken together with the torsion in the spline, though they lie apart."""
    spline, bearing, steel = shaft.joint.spline, shaft.bearings.bearing, STEEL.in_stock(shaft.body_diameter)
    notch, steps = fatigue.spline(spline, steel), list[Check]()
    for name, own, beside, room in (
        ("step", spline.major, bearing.bore, FREE_FILLET),
        ("shoulder", bearing.bore, abutment(bearing, shaft.body_diameter), bearing.fillet),
    ):
        steps += step_checks(f"drive_shaft.{name}.notch", own, beside, room, peak, load.peak, steel)
        step = fatigue.shoulder(own, beside, step_fillet(own, beside, room), steel)
        # The moment is scaled to the spline's tips, and the torque to its roots.
        bending, torsion = step.seen_from(spline.major, own), step.seen_from(spline.minor, own)
        notch = fatigue.worst(notch, replace(bending, torsion=torsion.torsion))
    scale = (spline.minor / spline.major) ** 3
    moments = moment * scale, peak * scale
    return *shaft_checks("drive_shaft", spline.minor, load, steel, rules, notch, moments=moments), *steps


def _stiffness_checks(body: float, span: float, weight: float, moment: float, top_speed: float) -> Checks:
    modulus = STEEL.elastic_modulus
    own_sag = shafts.own_weight_sag(body, span, modulus, STEEL.density)
    sag = own_sag + 1000 * moment * span**2 / (15.6 * modulus * shafts.second_moment(body))
    critical = shafts.critical_speed(own_sag)
    bending = {"diameter": body, "moment": moment, "line_load": weight / span, "elastic_modulus": modulus}
    whirl = {"span": span, "own_sag": own_sag, "gravity": GRAVITY, "speed": top_speed}
    return (
        SAG.at_most("drive_shaft.sag", sag, span / _SPAN_OVER_SAG, span=span, **bending),
        WHIRL.at_least("drive_shaft.critical_speed", critical, _WHIRL_MARGIN * top_speed, **whirl),
    )


def rate_drive_shaft(
    shaft: DriveShaft, load: Load, top_speed: float, layout: ShaftLayout, rules: Rules
) -> DriveShaft:
    span, end, spline = layout.span, layout.end, shaft.joint.spline
    gear_force = min(_offset_force(shaft, span, layout.overhang), layout.side_force)
    motor_force = _offset_force(shaft, span, layout.motor_overhang) + _WEIGHT_ARM * layout.weight
    gear_moment, motor_moment = gear_force * layout.overhang, motor_force * layout.motor_overhang
    moment = max(gear_moment, motor_moment) / 1000
    peak = moment + end.peak_moment + end.peak_force * layout.inset / 1000
    moment += end.moment + end.force * layout.inset / 1000
    weight = STEEL.density * GRAVITY * shafts.area(shaft.body_diameter) * span
    reaction = max(gear_force, motor_force) + 2000 * moment / span + weight / 2
    peak_reaction = reaction + end.peak_force + 2000 * (peak - moment) / span
    reaction += end.force
    life, static, speed = ball_bearing_checks(
        "drive_shaft.bearing", shaft.bearings.bearing, reaction, peak_reaction, load, top_speed, rules
    )
    weaker = _weaker(shaft.body_diameter, layout)
    checks = spline_checks("drive_shaft.spline", spline, shaft.joint.length, load, weaker, rules)
    checks += _strength_checks(shaft, load, moment, peak, rules)
    if end.moment or end.shear_torque:
        checks += end_checks("drive_shaft", spline, load, end, STEEL.in_stock(shaft.body_diameter), rules)
    checks += _stiffness_checks(shaft.body_diameter, span, weight, moment, top_speed)
    # A shaft that is thick enough not to whirl can have bearings too large for its speed.
    checks += life, static, speed.mended_by(Remedy.SHORTER_DRUM)
    loads = (
        PointLoad(
            name="drive",
            position=-layout.inset,
            force=(end.force, end.peak_force),
            couple=(end.moment, end.peak_moment),
            free=True,
        ),
        PointLoad(
            name="coupling", position=-layout.motor_overhang, force=(motor_force, motor_force), free=True
        ),
        PointLoad(name="gears", position=span + layout.overhang, force=(gear_force, gear_force), free=True),
    )
    worse_bearing = span if gear_moment > motor_moment + 1000 * end.moment else 0
    beam = Beam(
        part="drive_shaft",
        case=f"Both ends held {OFFSET} mm off centre, with what hangs on the drive's end. The check scales "
        "the moment from the spline's tip diameter to its root's, for the same stress",
        supports=(0, span),
        loads=tuple(each for each in loads if any(each.force + each.couple)),
        torque=(load.torque, load.peak),
        sections=(Section("drive_shaft", worse_bearing, (moment, peak)),),
    )
    return replace(shaft, checks=checks, beams=(beam,))
