"""The worm reducer. Here z = 0 is the wheel's mid-plane, and the output leaves towards −z.

The worm lies over the wheel, along x, and is driven from −x. Its distances count from the mesh.
"""

import math
from dataclasses import dataclass, replace

from winchcad.catalog.bearings import AngularBearing, Bearing, Seal
from winchcad.catalog.fasteners import RetainingRing, Spline, Thread
from winchcad.catalog.materials import ALUMINIUM_DENSITY, OIL_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks, figure
from winchcad.core.mass import Lump, rod, tube
from winchcad.elements.gearbox.record import Reducer, SideInput
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle, KeyJoint, SplineJoint
from winchcad.reducers.worm import KIND
from winchcad.reducers.worm.dog_clutch.record import DogClutch
from winchcad.reducers.worm.formulas import CHURNING
from winchcad.reducers.worm.profile.pair import WormPair, WormThread

SPIGOT = 3  # depth by which a cover centres
NUT_PITCH = 2
_JUNCTION = 1.5  # where two walls meet, they cool like one so many times as thick; generic
FOOT_ROOT = 0.9  # of the barrel's diameter: the width of the saddle that the feet stand out from
OIL_LEVEL = math.radians(30)  # under the wheel's axis, on the circle of the plugs
AMBIENT, HOTTEST = 20, 90  # °C of air and oil; generic
_CAP_FILL = 0.7  # the metal's share of the fixed end's two flanges; generic
_PLUG_HEAD = 0.4  # its height, over its thread's size; generic


@dataclass(frozen=True, kw_only=True)
class Mesh:
    """The pair at its rated load."""

    pair: WormPair
    bronze: Material
    sliding_speed: float
    efficiency: float
    best_efficiency: float  # run in and warm
    starting_efficiency: float
    back_efficiency: float  # with the wheel driving, run in and warm
    holds_at_rest: bool | None  # None where the friction's scatter leaves it open
    checks: Checks

    @property
    def locking(self) -> str:
        if not self.back_efficiency:
            return "self-locking"
        return {True: "locks at rest only", None: "may lock at rest", False: "not self-locking"}[
            self.holds_at_rest
        ]

    @property
    def worm_steel(self) -> Material:
        return material("carburised_steel").in_stock(self.pair.worm.diameter)

    def worm_torque(self, wheel_torque: float) -> float:
        """In the mesh itself."""
        return CHURNING * wheel_torque / abs(self.pair.ratio) / self.efficiency


@dataclass(frozen=True)
class KeyedEnd:
    diameter: float
    length: float
    key: KeyJoint


def shoulder(bearing: Bearing) -> float:
    """A diameter that bears on the inner ring alone."""
    return round(bearing.bore + 0.3 * (bearing.outer - bearing.bore), 1)


def wheel_shaft_steel(hub: Spline) -> Material:
    """It is thickest under the wheel's hub, but for a narrow collar."""
    return material("alloy_steel").in_stock(hub.major)


@dataclass(frozen=True, kw_only=True)
class Wheel:
    """The rim's flange lies above z = 0 on a spigot, and is screwed to the hub's disc below."""

    rim_bore: float
    spigot: float
    flange: float  # thickness
    disc: float  # thickness
    web: float  # left of it, between the spigot and the boss
    bolts: BoltCircle
    boss: float
    joint: SplineJoint
    material: Material  # the hub's
    checks: Checks

    @property
    def thickest(self) -> float:
        """Of the hub, where its disc meets its spigot or its boss."""
        return max(self.disc + self.flange, _JUNCTION * (self.boss - self.joint.spline.minor) / 2)

    @property
    def half_length(self) -> float:
        return math.ceil(max(self.joint.length / 2, self.disc, self.flange) + 1)


@dataclass(frozen=True, kw_only=True)
class WheelShaft:
    """Between two tapered bearings, face to face."""

    wheel: Wheel
    bearing: AngularBearing
    seal: Seal
    inside: float  # z of the bearings' inner faces
    end: SplineJoint | KeyedEnd
    load: float  # the greater radial one on a bearing, at the peak
    checks: Checks
    beams: Beams = ()

    @property
    def material(self) -> Material:
        return wheel_shaft_steel(self.wheel.joint.spline)

    @property
    def outside(self) -> float:
        return self.inside + self.bearing.width

    @property
    def boss(self) -> float:
        return self.bearing.outer + 2 * math.ceil(max(4, 0.07 * self.bearing.outer))

    @property
    def seal_end(self) -> float:
        """The least distance to the seal's outer face."""
        return math.ceil(self.outside + 3 + self.seal.width)


@dataclass(frozen=True, kw_only=True)
class FixedEnd:
    """Two bearings, face to face in a sleeve, take the worm's thrust. The worm goes in through its bore."""

    bearing: AngularBearing
    sleeve: float  # outside diameter
    lip: float  # thickness of the shoulder at its inner end
    flange: float  # thickness of its flange, and of the cap's
    face: float  # the housing's
    screws: BoltCircle
    nut: float  # length

    @property
    def material(self) -> Material:
        """Of sleeve, cap and nut."""
        wall = max(self.flange, 0.15 * (self.bearing.outer - self.bearing.bore))
        return material("carbon_steel").in_stock(thickness=_JUNCTION * wall)

    @property
    def end(self) -> float:
        return self.face + self.flange - SPIGOT

    @property
    def start(self) -> float:
        return self.end - 2 * self.bearing.width

    @property
    def outer(self) -> float:
        return math.ceil(self.screws.diameter + 2.2 * self.screws.screw.thread.size)


@dataclass(frozen=True, kw_only=True)
class WormShaft:
    body: float  # diameter beside the thread
    fixed: FixedEnd
    floating: Bearing
    ring: RetainingRing
    seal: Seal
    start: float  # distance to the floating bearing's inner face
    face: float  # to the housing's face on that side
    end: SplinedEnd | KeyedEnd
    screws: BoltCircle | None  # of the seal's carrier, where no brake's plate holds it in
    checks: Checks = ()
    beams: Beams = ()

    @property
    def collar(self) -> float:
        """Diameter of that carrier's."""
        return self.screws.flange_diameter if self.screws else self.floating.outer + 6

    @property
    def carrier_start(self) -> float:
        return self.start + self.floating.width + self.ring.groove_width + self.ring.edge + 1

    @property
    def carrier_end(self) -> float:
        """Under a plate it leaves room for the pilot."""
        return self.face + self.screws.screw.grip if self.screws else self.face - SPIGOT


@dataclass(frozen=True, kw_only=True)
class Case:
    """The barrel around the wheel, which a cover closes, and the tunnel around the worm."""

    bore: float
    wall: float
    back: float  # distance to the outside of the closed end
    plate: float  # thickness of that end, and of the cover
    face: float  # z of the open end
    screws: BoltCircle
    tunnel: float  # its bore
    plug: Thread
    oil: float  # L

    @property
    def outer(self) -> float:
        return self.screws.flange_diameter

    @property
    def material(self) -> Material:
        """It is hollowed out or cast before its heat treatment."""
        return material("aluminium").in_stock(thickness=_JUNCTION * max(self.plate, self.wall))

    @property
    def plug_circle(self) -> float:
        return self.bore - 1.5 * self.plug.size - 6


@dataclass(frozen=True, kw_only=True)
class Heat:
    loss: float  # W
    running_time: float  # h from cold; infinite if it need never cool
    steady_share: float  # of the time, that it can run for good
    checks: Checks


@dataclass(frozen=True, kw_only=True)
class WormGearbox:
    mesh: Mesh
    output: WheelShaft
    input: WormShaft
    case: Case
    heat: Heat
    own_checks: Checks

    @property
    def checks(self) -> Checks:
        return (
            *self.mesh.checks,
            *self.heat.checks,
            *self.output.checks,
            *self.input.checks,
            *self.own_checks,
        )

    def summary(self) -> dict[str, object]:
        mesh, pair, worm = self.mesh, self.mesh.pair, self.mesh.pair.worm
        return {
            "type": "worm",
            "ratio": pair.ratio,
            "efficiency": mesh.efficiency,
            "starting_efficiency": mesh.starting_efficiency,
            "back_efficiency": mesh.back_efficiency,
            "self_locking": mesh.locking,
            **pair_figures(pair),
            "worm_tip_diameter_mm": worm.tip,
            "bronze": mesh.bronze.name,
            "sliding_speed_m_s": mesh.sliding_speed,
            "heat_w": self.heat.loss,
            "running_time_h": self.heat.running_time if math.isfinite(self.heat.running_time) else None,
            "running_share": self.heat.steady_share,
            "oil_l": self.case.oil,
        }

    def describe(self) -> list[str]:
        mesh, pair, worm = self.mesh, self.mesh.pair, self.mesh.pair.worm
        return [
            f"worm, ratio {pair.ratio:.4g}: {worm.starts}/{pair.teeth}, {hand_of(worm)}-hand, module "
            f"{worm.module:g}, "
            f"q {worm.diameter_factor:g}, shift {pair.shift:.3g}, centres {pair.centre_distance:g} mm",
            f"{100 * mesh.efficiency:.0f} % running, {100 * mesh.starting_efficiency:.0f} % starting, "
            f"up to {100 * mesh.back_efficiency:.0f} % backwards once run in; {mesh.locking} *",
        ]

    def notes(self) -> tuple[str, ...]:
        heat = self.heat
        warming = f"At rated load the worm makes {figure(heat.loss)} W of heat"
        if math.isfinite(heat.running_time):
            warming += (
                f": from cold it runs {figure(60 * heat.running_time)} min to {HOTTEST} °C, and then only "
                f"{100 * heat.steady_share:.0f} % of the time (generic)."
            )
        else:
            warming += f", and stays under {HOTTEST} °C in still air of {AMBIENT} °C (generic)."
        if not heat.checks and math.isfinite(heat.running_time):
            warming = (
                f"Warning: heat is not among the checks; state duty.running_time to size for it. {warming}"
            )
        locking = {
            "self-locking": "By calculation the worm locks, even when it is running",
            "locks at rest only": "The worm holds at rest, but once shaken loose the load drives it",
            "may lock at rest": "The worm may or may not hold at rest, and once it moves the load drives it",
            "not self-locking": "The worm does not self-lock: the load drives it",
        }[self.mesh.locking]
        return warming, f"{locking}. Never count on it in place of a brake."

    @property
    def lump(self) -> Lump:
        pair, case, shaft, fixed = self.mesh.pair, self.case, self.input, self.input.fixed
        wheel, length = self.output.wheel, shaft.face + fixed.face
        rim = tube(pair.diameter, wheel.rim_bore, pair.face_width)
        rim += tube(wheel.rim_bore, wheel.spigot, wheel.flange)
        steel = (
            tube(wheel.rim_bore, wheel.spigot, wheel.disc)
            + tube(wheel.spigot, wheel.boss, wheel.web)
            + rod(wheel.boss, 2 * wheel.half_length)
            + rod(self.output.bearing.bore, case.back + self.output.outside - 2 * wheel.half_length)
            + rod(pair.worm.diameter, pair.worm_length)
            + rod(shaft.body, length - pair.worm_length)
            + tube(fixed.sleeve, fixed.bearing.outer, 2 * fixed.bearing.width)
            + _CAP_FILL * rod(fixed.outer, 2 * fixed.flange)
        )
        housing = (
            tube(case.bore + 2 * case.wall, case.bore, case.back + case.face)
            + tube(case.outer, case.bore + 2 * case.wall, case.screws.screw.hole_depth)
            + 2 * rod(case.outer, case.plate)
            + tube(case.tunnel + 2 * case.wall, case.tunnel, length)
            + tube(fixed.outer, case.tunnel, fixed.face / 2)
        )
        mass = self.mesh.bronze.density * rim + STEEL_DENSITY * steel + ALUMINIUM_DENSITY * housing
        bearings = 2 * (self.output.bearing.mass + fixed.bearing.mass) + shaft.floating.mass
        far = fixed.face + 2 * fixed.flange + fixed.screws.screw.head_height
        filler = case.tunnel / 2 + max(case.wall + 2, case.plug.size) + _PLUG_HEAD * case.plug.size
        return Lump(
            mass + bearings + OIL_DENSITY * case.oil,
            (-max(shaft.face, case.outer / 2), max(far, case.outer / 2)),
            (-case.outer / 2, pair.centre_distance + max(filler, fixed.outer / 2)),
            (-case.back, case.face + case.plate + case.screws.screw.head_height),
        )


def hand_of(worm: WormThread) -> str:
    return "right" if worm.hand > 0 else "left"


def thread_figures(worm: WormThread) -> dict[str, object]:
    return {
        "starts": worm.starts,
        "hand": hand_of(worm),
        "module_mm": worm.module,
        "diameter_factor": worm.diameter_factor,
        "lead_angle_deg": math.degrees(worm.lead_angle),
    }


def pair_figures(pair: WormPair) -> dict[str, object]:
    return {
        **thread_figures(pair.worm),
        "teeth": pair.teeth,
        "shift": pair.shift,
        "centre_distance_mm": pair.centre_distance,
        "face_width_mm": pair.face_width,
        "backlash_mm": pair.backlash,
    }


@dataclass(frozen=True, kw_only=True)
class WormReducer(Reducer):
    """A winch's: a neck, with the clutch in it, joins the gearbox to the drum's support."""

    kind = KIND

    gearbox: WormGearbox
    middle: float  # from the support to the wheel's mid-plane
    neck: float  # outside diameter; its bore is the mounting's spigot
    clutch: DogClutch | None
    base: BoltCircle  # the drive's, in the flange at the worm's end
    flange: float  # its thickness

    @property
    def side_input(self) -> SideInput:
        return side_input(self.gearbox, self.middle)

    @property
    def starting_efficiency(self) -> float:
        return self.gearbox.mesh.starting_efficiency

    @property
    def pad(self) -> float:
        """From the axis to the face that the clutch's lever lies on."""
        return self.neck / 2 + 1

    @property
    def depth(self) -> float:
        return max(super().depth, self.gearbox.case.outer / 2)

    def summary(self) -> dict[str, object]:
        return self.gearbox.summary()

    def describe(self) -> list[str]:
        return self.gearbox.describe()

    def notes(self) -> tuple[str, ...]:
        return self.gearbox.notes()

    @property
    def beams(self) -> Beams:
        return self.gearbox.output.beams + self.gearbox.input.beams

    @property
    def lump(self) -> Lump:
        box, length = self.gearbox.lump, self.middle - self.gearbox.case.back
        # The shaft runs on through the neck, and a dog clutch sits on it.
        shaft = rod(self.socket.spline.major, self.socket.length + length * (2 if self.clutch else 1))
        neck = ALUMINIUM_DENSITY * tube(self.neck, self.mounting.spigot, length) + STEEL_DENSITY * shaft
        return replace(box, mass=box.mass + neck + self.mounting.flange_mass(self.neck)).moved(self.middle)


def side_input(gearbox: WormGearbox, middle: float) -> SideInput:
    shaft = gearbox.input
    assert isinstance(shaft.end, SplinedEnd)
    return SideInput(
        shaft=shaft.end,
        opening=shaft.collar,
        clear=shaft.collar,
        x=-shaft.face,
        y=gearbox.mesh.pair.centre_distance,
        z=middle,
    )
