"""The shaft that runs from the motor through the drum."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from winchcad.catalog.bearings import Seal, ball_bearings, seals
from winchcad.catalog.fasteners import retaining_ring, splines
from winchcad.catalog.materials import Material, material, weakest
from winchcad.core.beam import Beam, PointLoad, Section
from winchcad.core.check import Criterion, Remedy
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

SAG = Criterion(
    "Sag between the bearings",
    "mm",
    "Own weight and the overhung end's moment; limit span/3000",
    "I = π·d⁴/64; δ = 5·w·L⁴/(384·E·I) + M·L²/(15.6·E·I) ≤ L/3000",
    "Take a shorter drum.",
)
WHIRL = Criterion(
    "Critical speed",
    "rpm",
    "First bending mode, against 1.25 × the motor's idle speed",
    "n_c = π/2·√(5·g/(384·δ_w)) ≥ 1.25·n",
    "Take a shorter drum or a slower motor.",
    remedy=Remedy.SHORTER_DRUM,
)


@dataclass(frozen=True, kw_only=True)
class ShaftLayout:
    span: float  # between the bearings
    overhang: float  # from the gear-side bearing to the middle of the reducer's input member
    side_force: float  # the most that the gears push it aside with
    motor_overhang: float  # from the other bearing to the middle of the coupling's spline
    weight: float = 0  # of a slip clutch or a tyre, which hangs about half as far out again
    end: Overhang = field(default_factory=Overhang)
    inset: float = 0  # from the face that the drive is bolted to, in to the bearing


def bearing_sets(seal: Seal) -> Iterator[ShaftBearings]:
    """Bearings on the seal's shaft that leave a shoulder in front of it, lightest first."""
    for bearing in ball_bearings(seal.bore):
        ring = retaining_ring(bearing.outer, internal=True)
        if ring and bearing.outer >= seal.outer + 4 and bearing.outer - 2 * ring.lug >= bearing.bore + 4:
            yield ShaftBearings(bearing, seal, ring)


def _weaker(bar: float, layout: ShaftLayout) -> Material:
    """Of the shaft and its hubs. One that hangs on its end may be a crank's, of plain steel."""
    steel = STEEL.in_stock(bar)
    return weakest(steel, material("carbon_steel")) if layout.end.moment else steel


def size_drive_shaft(load: Load, top_speed: float, layout: ShaftLayout, rules: Rules) -> DriveShaft:
    def candidates() -> Iterator[DriveShaft]:
        for spline in splines():
            ring = retaining_ring(spline.major, internal=False)
            needed = least_spline_length(spline, load, _weaker(spline.major, layout), rules)
            length = round_up(min(max(needed, 0.6 * spline.major, 8), 1.5 * spline.major))
            joint = SplineJoint(spline, length, ())
            for seal in [seal for seal in seals() if seal.bore >= spline.major][:3] if ring else ():
                for bearings in bearing_sets(seal):
                    assert ring
                    for share in (0.25, 0.55, 0.85):
                        body = seal.bore + round_up(share * (bearings.bearing.outer - seal.bore))
                        shaft = DriveShaft(joint=joint, ring=ring, bearings=bearings, body=body)
                        yield rate_drive_shaft(shaft, load, top_speed, layout, rules)

    return first_passing(candidates(), "")


def rate_drive_shaft(
    shaft: DriveShaft, load: Load, top_speed: float, layout: ShaftLayout, rules: Rules
) -> DriveShaft:
    span, overhang = layout.span, layout.overhang
    spline, modulus = shaft.joint.spline, STEEL.elastic_modulus

    def offset_force(length: float) -> float:
        # The span tilts at the bearing, which softens the end.
        return shafts.cantilever_force(OFFSET, spline.major, length, modulus) / (
            1 + span / length * (spline.major / shaft.body) ** 4
        )

    ends = (
        (min(offset_force(overhang), layout.side_force), overhang),
        (offset_force(layout.motor_overhang) + 1.5 * layout.weight, layout.motor_overhang),
    )
    moment = max(force * length for force, length in ends) / 1000
    end = layout.end
    peak = moment + end.peak_moment + end.peak_force * layout.inset / 1000
    moment += end.moment + end.force * layout.inset / 1000
    weight = STEEL.density * GRAVITY * shafts.area(shaft.body) * span
    reaction = max(force for force, _ in ends) + 2000 * moment / span + weight / 2
    peak_reaction = reaction + end.peak_force + 2000 * (peak - moment) / span
    reaction += end.force
    own_sag = shafts.own_weight_sag(shaft.body, span, modulus, STEEL.density)
    sag = own_sag + 1000 * moment * span**2 / (15.6 * modulus * shafts.second_moment(shaft.body))
    # The bending stress at the bearing is taken together with the torsion in the spline, though they lie
    # apart.
    scale = (spline.minor / spline.major) ** 3
    steel, bearing = STEEL.in_stock(shaft.body), shaft.bearings.bearing
    shoulder = abutment(bearing, shaft.body)
    steps = (
        ("step", spline.major, bearing.bore, FREE_FILLET),
        ("shoulder", bearing.bore, shoulder, bearing.fillet),
    )
    notch = fatigue.spline(spline, steel)
    for _, own, beside, room in steps:
        step = fatigue.shoulder(own, beside, step_fillet(own, beside, room), steel)
        # The moment is scaled to the spline's tips, and the torque to its roots.
        bending, torsion = step.seen_from(spline.major, own), step.seen_from(spline.minor, own)
        notch = fatigue.worst(notch, replace(bending, torsion=torsion.torsion))
    core = shaft_checks(
        "drive_shaft", spline.minor, load, steel, rules, notch, moments=(moment * scale, peak * scale)
    )
    life, static, speed = ball_bearing_checks(
        "drive_shaft.bearing", bearing, reaction, peak_reaction, load, top_speed, rules
    )
    checks = (
        *spline_checks(
            "drive_shaft.spline", spline, shaft.joint.length, load, _weaker(shaft.body, layout), rules
        ),
        *core,
        *(
            check
            for name, own, beside, room in steps
            for check in step_checks(f"drive_shaft.{name}.notch", own, beside, room, peak, load.peak, steel)
        ),
        *(
            end_checks("drive_shaft", spline, load, end, steel, rules)
            if end.moment or end.shear_torque
            else ()
        ),
        SAG.at_most(
            "drive_shaft.sag",
            sag,
            span / 3000,
            span=span,
            diameter=shaft.body,
            moment=moment,
            line_load=weight / span,
            elastic_modulus=modulus,
        ),
        WHIRL.at_least(
            "drive_shaft.critical_speed",
            shafts.critical_speed(own_sag),
            1.25 * top_speed,
            span=span,
            own_sag=own_sag,
            gravity=GRAVITY,
            speed=top_speed,
        ),
        life,
        static,
        # A shaft that is thick enough not to whirl can have bearings too large for its speed.
        speed.mended_by(Remedy.SHORTER_DRUM),
    )
    loads = (
        PointLoad(
            name="drive",
            position=-layout.inset,
            force=(end.force, end.peak_force),
            couple=(end.moment, end.peak_moment),
            free=True,
        ),
        PointLoad(name="coupling", position=-ends[1][1], force=(ends[1][0],) * 2, free=True),
        PointLoad(name="gears", position=span + overhang, force=(ends[0][0],) * 2, free=True),
    )
    gear_side = ends[0][0] * overhang > ends[1][0] * ends[1][1] + 1000 * end.moment
    beam = Beam(
        part="drive_shaft",
        case=f"Both ends held {OFFSET} mm off centre, with what hangs on the drive's end. The check scales "
        "the moment from the spline's tip diameter to its root's, for the same stress",
        supports=(0, span),
        loads=tuple(each for each in loads if any(each.force + each.couple)),
        torque=(load.torque, load.peak),
        sections=(Section("drive_shaft", span * gear_side, (moment, peak)),),
    )
    return replace(shaft, checks=checks, beams=(beam,))
