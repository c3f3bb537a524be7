"""The worm reducer. Here z = 0 is the wheel's mid-plane, and the output leaves towards −z.

The worm lies over the wheel, along x, and is driven from −x. Its distances count from the mesh.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from winchcad.catalog.bearings import AngularBearing, Bearing, Seal
from winchcad.catalog.fasteners import RetainingRing, Thread
from winchcad.catalog.materials import ALUMINIUM_DENSITY, OIL_DENSITY, STEEL_DENSITY, Material, material
from winchcad.core.beam import Beams
from winchcad.core.check import Checks, figure
from winchcad.core.mass import Lump, rod, tube
from winchcad.elements.gearbox.record import Reducer, SideInput
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import BoltCircle, KeyJoint, SplineJoint
from winchcad.reducers.worm import KIND, formulas
from winchcad.reducers.worm.dog_clutch.record import DogClutch
from winchcad.reducers.worm.profile.pair import WormPair

SPIGOT = 3  # depth by which a cover centres; generic
STAND_OFF = 2  # of a keyed end's shoulder from the face that its shaft leaves; generic
WORM_ROOT_RADIUS = 0.2  # of the thread, in modules; generic
NUT_PITCH = 2  # of the lock nut's fine thread; generic
SCREW_EDGE = 1.1  # from a screw's axis to the edge of a flange or a bore, in its sizes; generic
_RING_SHARE = 0.3  # of the difference of a bearing's diameters, which a shoulder may cover; generic
_BOSS_WALL = 0.07  # around a wheel's bearing, over its outside diameter; generic
_PLUG_ROOM = 1.5  # by so many of a plug's sizes, and 6 mm, their circle is smaller than the bore; generic
_JUNCTION = 1.5  # where two walls meet, they cool like one so many times as thick; generic
OIL_LEVEL = math.radians(30)  # under the wheel's axis, on the circle of the plugs; generic
AMBIENT, HOTTEST = 20, 90  # °C of air and oil; generic
_CAP_FILL = 0.7  # the metal's share of the fixed end's two flanges; generic
_PLUG_HEAD = 0.4  # its height, over its thread's size; generic


class Locking(NamedTuple):
    """Whether the load can drive the worm backwards."""

    verdict: str
    explanation: str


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
    locking: Locking
    checks: Checks

    @property
    def worm_steel(self) -> Material:
        return material("carburised_steel").in_stock(self.pair.worm.diameter)

    def worm_torque(self, wheel_torque: float) -> float:
        """In the mesh itself, so without what the bearings, seals and oil take."""
        return formulas.CHURNING * wheel_torque / abs(self.pair.ratio) / self.efficiency

    def forces(self, torque: float) -> formulas.Forces:
        """Under that torque on the wheel."""
        pair = self.pair
        return formulas.forces(torque, pair.diameter, self.worm_torque(torque), pair.working_diameter)


@dataclass(frozen=True)
class KeyedEnd:
    diameter: float
    length: float
    key: KeyJoint


def shoulder(bearing: Bearing) -> float:
    """A diameter that bears on the inner ring alone."""
    return round(bearing.bore + _RING_SHARE * (bearing.outer - bearing.bore), 1)


def lip_bore(bearing: Bearing) -> float:
    """A bore whose edge bears on the outer ring alone."""
    return bearing.outer - _RING_SHARE * (bearing.outer - bearing.bore)


@dataclass(frozen=True, kw_only=True)
class Wheel:
    """The rim's flange lies above z = 0 on a spigot, and is screwed to the hub's disc below."""

    rim_bore: float
    spigot_diameter: float
    flange_thickness: float
    disc_thickness: float
    web_thickness: float  # of the disc, between the spigot and the boss
    bolts: BoltCircle
    boss_diameter: float
    joint: SplineJoint
    material: Material  # the hub's
    checks: Checks

    @property
    def ruling_thickness(self) -> float:
        """Of the hub, where its disc meets its spigot or its boss."""
        return max(
            self.disc_thickness + self.flange_thickness,
            _JUNCTION * (self.boss_diameter - self.joint.spline.minor) / 2,
        )

    @property
    def half_length(self) -> float:
        return math.ceil(max(self.joint.length / 2, self.disc_thickness, self.flange_thickness) + 1)


@dataclass(frozen=True, kw_only=True)
class WheelShaft:
    """Between two tapered bearings, face to face."""

    wheel: Wheel
    bearing: AngularBearing
    seal: Seal
    bearing_start: float  # z of the bearings' inner faces
    end: SplineJoint | KeyedEnd
    material: Material
    peak_bearing_load: float = 0  # the greater radial one on a bearing, at the peak
    checks: Checks = ()
    beams: Beams = ()

    @property
    def bearing_end(self) -> float:
        return self.bearing_start + self.bearing.width

    @property
    def boss_diameter(self) -> float:
        return self.bearing.outer + 2 * math.ceil(max(4, _BOSS_WALL * self.bearing.outer))

    @property
    def collar_diameter(self) -> float:
        """Of the collar and the spacer, between which the hub stands."""
        return max(shoulder(self.bearing), self.wheel.joint.spline.major + 2)

    @property
    def seal_end(self) -> float:
        """The least distance to the seal's outer face."""
        return math.ceil(self.bearing_end + 3 + self.seal.width)


@dataclass(frozen=True, kw_only=True)
class FixedEnd:
    """Two bearings, face to face in a sleeve, take the worm's thrust. The worm goes in through its bore."""

    bearing: AngularBearing
    sleeve_diameter: float  # outside
    lip_thickness: float  # of the shoulder at the sleeve's inner end
    flange_thickness: float  # of the sleeve's flange, and of the cap's
    screws: BoltCircle
    nut_length: float
    face: float = 0  # distance to the housing's face

    @property
    def material(self) -> Material:
        """Of sleeve, cap and nut."""
        wall = max(self.flange_thickness, _RING_SHARE / 2 * (self.bearing.outer - self.bearing.bore))
        return material("carbon_steel").in_stock(thickness=_JUNCTION * wall)

    @property
    def end(self) -> float:
        return self.face + self.flange_thickness - SPIGOT

    @property
    def start(self) -> float:
        return self.end - 2 * self.bearing.width

    @property
    def flange_diameter(self) -> float:
        return math.ceil(self.screws.diameter + 2 * SCREW_EDGE * self.screws.screw.thread.size)


@dataclass(frozen=True, kw_only=True)
class WormShaft:
    body_diameter: float  # beside the thread
    fixed: FixedEnd
    floating: Bearing
    ring: RetainingRing
    seal: Seal
    bearing_start: float  # distance to the floating bearing's inner face
    face: float  # to the housing's face on that side
    end: SplinedEnd | KeyedEnd
    screws: BoltCircle | None  # of the seal's carrier, where no brake's plate holds it in
    checks: Checks = ()
    beams: Beams = ()

    @property
    def collar_diameter(self) -> float:
        """Of the collar of the seal's carrier."""
        return self.screws.flange_diameter if self.screws else self.floating.outer + 6

    @property
    def bearing_end(self) -> float:
        return self.bearing_start + self.floating.width

    @property
    def carrier_end(self) -> float:
        """Under a brake's plate the carrier stops short, to leave room for the plate's spigot."""
        return self.face + self.screws.screw.grip if self.screws else self.face - SPIGOT


@dataclass(frozen=True, kw_only=True)
class Case:
    """The barrel around the wheel, which a cover closes, and the tunnel around the worm."""

    bore: float
    wall: float
    back: float  # distance to the outside of the closed end
    plate_thickness: float  # of that end, and of the cover
    face: float  # z of the open end
    screws: BoltCircle
    tunnel_bore: float
    plug: Thread
    oil_volume: float = 0  # L
    checks: Checks = ()

    @property
    def flange_diameter(self) -> float:
        return self.screws.flange_diameter

    @property
    def material(self) -> Material:
        """It is hollowed out or cast before its heat treatment."""
        return material("aluminium").in_stock(thickness=_JUNCTION * max(self.plate_thickness, self.wall))

    @property
    def plug_circle(self) -> float:
        return self.bore - _PLUG_ROOM * self.plug.size - 6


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

    @property
    def checks(self) -> Checks:
        return self.mesh.checks + self.heat.checks + self.output.checks + self.input.checks + self.case.checks

    @property
    def beams(self) -> Beams:
        return self.output.beams + self.input.beams

    def side_input(self, middle: float) -> SideInput:
        """With the wheel's mid-plane at z = `middle`."""
        end, collar, height = self.input.end, self.input.collar_diameter, self.mesh.pair.centre_distance
        assert isinstance(end, SplinedEnd)
        return SideInput(shaft=end, opening=collar, clear=collar, x=-self.input.face, y=height, z=middle)

    def summary(self) -> dict[str, object]:
        mesh, pair, worm = self.mesh, self.mesh.pair, self.mesh.pair.worm
        return {
            "type": "worm",
            "ratio": pair.ratio,
            "efficiency": mesh.efficiency,
            "starting_efficiency": mesh.starting_efficiency,
            "back_efficiency": mesh.back_efficiency,
            "self_locking": mesh.locking.verdict,
            **pair.summary(),
            "worm_tip_diameter_mm": worm.tip_diameter,
            "bronze": mesh.bronze.name,
            "sliding_speed_m_s": mesh.sliding_speed,
            "heat_w": self.heat.loss,
            "running_time_h": self.heat.running_time if math.isfinite(self.heat.running_time) else None,
            "running_share": self.heat.steady_share,
            "oil_l": self.case.oil_volume,
        }

    def describe(self) -> list[str]:
        mesh, pair, worm = self.mesh, self.mesh.pair, self.mesh.pair.worm
        return [
            f"worm, ratio {pair.ratio:.4g}: {worm.starts}/{pair.teeth}, {worm.hand_name}-hand, "
            f"module {worm.module:g}, q {worm.diameter_factor:g}, shift {pair.shift:.3g}, "
            f"centres {pair.centre_distance:g} mm",
            f"{100 * mesh.efficiency:.0f} % running, {100 * mesh.starting_efficiency:.0f} % starting, "
            f"up to {100 * mesh.back_efficiency:.0f} % backwards once run in; {mesh.locking.verdict} *",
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
            advice = "Warning: heat is not among the checks; state duty.running_time to size for it."
            warming = f"{advice} {warming}"
        return warming, f"{self.mesh.locking.explanation}. Never count on it in place of a brake."

    @property
    def lump(self) -> Lump:
        pair, case, shaft, fixed = self.mesh.pair, self.case, self.input, self.input.fixed
        wheel, length = self.output.wheel, shaft.face + fixed.face
        rim = tube(pair.diameter, wheel.rim_bore, pair.face_width)
        rim += tube(wheel.rim_bore, wheel.spigot_diameter, wheel.flange_thickness)
        steel = (
            tube(wheel.rim_bore, wheel.spigot_diameter, wheel.disc_thickness)
            + tube(wheel.spigot_diameter, wheel.boss_diameter, wheel.web_thickness)
            + rod(wheel.boss_diameter, 2 * wheel.half_length)
            + rod(self.output.bearing.bore, case.back + self.output.bearing_end - 2 * wheel.half_length)
            + rod(pair.worm.diameter, pair.worm_length)
            + rod(shaft.body_diameter, length - pair.worm_length)
            + tube(fixed.sleeve_diameter, fixed.bearing.outer, 2 * fixed.bearing.width)
            + _CAP_FILL * rod(fixed.flange_diameter, 2 * fixed.flange_thickness)
        )
        housing = (
            tube(case.bore + 2 * case.wall, case.bore, case.back + case.face)
            + tube(case.flange_diameter, case.bore + 2 * case.wall, case.screws.screw.hole_depth)
            + 2 * rod(case.flange_diameter, case.plate_thickness)
            + tube(case.tunnel_bore + 2 * case.wall, case.tunnel_bore, length)
            + tube(fixed.flange_diameter, case.tunnel_bore, fixed.face / 2)
        )
        mass = self.mesh.bronze.density * rim + STEEL_DENSITY * steel + ALUMINIUM_DENSITY * housing
        bearings = 2 * (self.output.bearing.mass + fixed.bearing.mass) + shaft.floating.mass
        far = fixed.face + 2 * fixed.flange_thickness + fixed.screws.screw.head_height
        filler = case.tunnel_bore / 2 + max(case.wall + 2, case.plug.size) + _PLUG_HEAD * case.plug.size
        return Lump(
            mass + bearings + OIL_DENSITY * case.oil_volume,
            (-max(shaft.face, case.flange_diameter / 2), max(far, case.flange_diameter / 2)),
            (-case.flange_diameter / 2, pair.centre_distance + max(filler, fixed.flange_diameter / 2)),
            (-case.back, case.face + case.plate_thickness + case.screws.screw.head_height),
        )


@dataclass(frozen=True, kw_only=True)
class WormReducer(Reducer):
    """The gearbox of a winch. A neck, with the clutch in it, joins it to the drum's support."""

    kind = KIND

    gearbox: WormGearbox
    middle: float  # from the support to the wheel's mid-plane
    neck_diameter: float  # outside; its bore is the mounting's spigot
    clutch: DogClutch | None
    base: BoltCircle  # the drive's, in the flange at the worm's end
    flange_thickness: float

    @property
    def side_input(self) -> SideInput:
        return self.gearbox.side_input(self.middle)

    @property
    def starting_efficiency(self) -> float:
        return self.gearbox.mesh.starting_efficiency

    @property
    def pad_distance(self) -> float:
        """From the axis to the face that the clutch's lever lies on."""
        return self.neck_diameter / 2 + 1

    @property
    def depth(self) -> float:
        return max(super().depth, self.gearbox.case.flange_diameter / 2)

    def summary(self) -> dict[str, object]:
        return self.gearbox.summary()

    def describe(self) -> list[str]:
        return self.gearbox.describe()

    def notes(self) -> tuple[str, ...]:
        return self.gearbox.notes()

    @property
    def beams(self) -> Beams:
        return self.gearbox.beams

    @property
    def lump(self) -> Lump:
        box, length = self.gearbox.lump, self.middle - self.gearbox.case.back
        # The shaft runs on through the neck, and a dog clutch sits on it.
        shaft = rod(self.socket.spline.major, self.socket.length + length * (2 if self.clutch else 1))
        neck = ALUMINIUM_DENSITY * tube(self.neck_diameter, self.mounting.spigot_diameter, length)
        mass = box.mass + (neck + STEEL_DENSITY * shaft) + self.mounting.flange_mass(self.neck_diameter)
        return replace(box, mass=mass).moved(self.middle)
