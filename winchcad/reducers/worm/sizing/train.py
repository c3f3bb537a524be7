"""A winch's worm reducer: its gearbox, and the neck and flange by which it carries and is carried."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from winchcad.core.check import Check, Checks
from winchcad.core.choose import overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.gearbox.record import Mounting, SideInput
from winchcad.elements.gearbox.request import Layout, Request, Window
from winchcad.elements.motor.sizing.mount import SHOCK
from winchcad.elements.records import BoltCircle, SplineJoint
from winchcad.elements.shafts.strength import TUBE_STRESS, allowed, yielding
from winchcad.errors import NoDesignError
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY
from winchcad.reducers.worm.record import SPIGOT, Mesh, WormGearbox, WormReducer
from winchcad.reducers.worm.sizing.counts import counts_within, pinned_counts, reaches
from winchcad.reducers.worm.sizing.dog_clutch import size_dog_clutch
from winchcad.reducers.worm.sizing.ends import Duty
from winchcad.reducers.worm.sizing.gearbox import size_gearbox
from winchcad.reducers.worm.sizing.mesh import rated_meshes
from winchcad.reducers.worm.sizing.worm_shaft import ALUMINIUM, rate_worm_shaft
from winchcad.spec import models

_DRIVE_ARM = 3  # to a drive's centre of mass, in its radii: the bell and half the motor; generic
_DENSITY = 1e-5  # kg of gearbox for each mm³ of the centre distance cubed; roughly
_PENALTY = 100  # by which an overload raises a train's ranking
_BULK, _COMPACT = 0.025, 40  # kg for each N·m, and the teeth beyond which the wheel grows; roughly
_GROWTH = 1.3  # the power of the teeth with which it then grows; roughly
_BAND_TOP = 0.96  # the ratios from this share of a band's highest stand for the band


@lru_cache(maxsize=64)
def layouts(table: models.Reducer, rules: Rules, output: Load, _clutch: bool) -> list[Layout]:
    """Each band has the efficiency of the smallest pair with its highest ratio."""
    found = []
    for reach in reaches(table):
        # A band's highest ratio belongs to the next band, unless it is the only one.
        highest = reach.high - 1e-6 if reach.low < reach.high else reach.high
        top = Window(max(_BAND_TOP * reach.high - 1e-6, reach.low), highest)
        if counts := pinned_counts(table) or counts_within(table, top):
            mesh = next(rated_meshes(table, *counts, output, rules))
            bulk = _BULK * max(counts[1] / _COMPACT, 1) ** _GROWTH
            layout = Layout(stages=1, reach=reach, efficiency=1, bulk=bulk, crossed=True)
            found.append(_with_mesh(layout, mesh))
    return found


def _with_mesh(layout: Layout, mesh: Mesh) -> Layout:
    starting = mesh.efficiency / mesh.starting_efficiency
    return replace(layout, efficiency=mesh.efficiency, starting=starting, run_in=mesh.best_efficiency)


def _settled(request: Request, mesh: Mesh) -> Request:
    """With the pair's own efficiencies, in place of those that steered the search."""
    return replace(request, layout=_with_mesh(request.layout, mesh))


def _duty(request: Request, ratio: float) -> Duty:
    return Duty(
        output=request.output(ratio),
        input=request.input(ratio),
        top_speed=request.idle_speed,
        overhang=request.overhang,
        socket=request.socket,
    )


def _tube_check(
    id: str, name: str, outer: float, bore: float, moment: float, torque: float, rules: Rules
) -> Check:
    bending, torsion = shafts.bending_stress(moment, outer, bore), shafts.torsion_stress(torque, outer, bore)
    title, stress = f"{name}'s bending with torsion", shafts.von_mises(bending, torsion)
    inputs = {"moment": moment, "torque": torque, "diameter": outer, "bore": bore}
    return yielding(id, title, TUBE_STRESS, stress, ALUMINIUM, rules, **inputs)


@dataclass(frozen=True, kw_only=True)
class WormTrain:
    request: Request
    gearbox: WormGearbox
    rules: Rules
    base: BoltCircle | None = None  # these three are the drive's
    drive_radius: float = 0
    drive_mass: float = 0

    drive_face = 1
    input_force = 0

    @property
    def ratio(self) -> float:
        return self.gearbox.mesh.pair.ratio

    @property
    def _assumed_mass(self) -> float:
        """What the neck and the mounting are rated to carry, which are sized before the whole is known."""
        return _DENSITY * self.gearbox.mesh.pair.centre_distance**3

    @property
    def ranking(self) -> float:
        return self._assumed_mass * (1 + _PENALTY * overload(self.gearbox.checks))

    @property
    def socket(self) -> SplineJoint:
        end = self.gearbox.output.end
        assert isinstance(end, SplineJoint)
        return end

    @property
    def side_input(self) -> SideInput:
        return self.gearbox.side_input(0)

    def carrying(self, base: BoltCircle, radius: float, mass: float, overhang: Overhang) -> "WormTrain":
        request = replace(self.request, overhang=overhang)
        return replace(self, request=request, base=base, drive_radius=radius, drive_mass=mass)

    def _flanged(self, base: BoltCircle) -> tuple[WormGearbox, float, Checks]:
        """The gearbox with room for the drive's flange beside its cover; that flange's thickness; checks."""
        gearbox, rules, case, shaft = self.gearbox, self.rules, self.gearbox.case, self.gearbox.input
        jolt = SHOCK * GRAVITY * self.drive_mass * _DRIVE_ARM * self.drive_radius / 1000
        moment, tube = self.request.overhang.peak_moment + jolt, shaft.collar_diameter + 2 * case.wall
        line_moment = 1000 * moment / (math.pi * tube**2) * max(base.diameter - tube, 0)
        needed = math.sqrt(6 * line_moment / allowed(ALUMINIUM, rules))
        flange, duty = round_up(max(base.screw.hole_depth + 2, needed)), _duty(self.request, self.ratio)
        shaft = replace(shaft, face=max(shaft.face, round_up(case.flange_diameter / 2 + 2 + flange)))
        checks = (
            yielding(
                "case.flange",
                "Bending of the drive's flange",
                "σ = 6·M·max(D − d, 0)/(π·d²·t²)",
                6 * line_moment / flange**2,
                ALUMINIUM,
                rules,
                moment=moment,
                circle=base.diameter,
                diameter=tube,
                thickness=flange,
            ),
            _tube_check("case.tunnel", "Tunnel", tube, shaft.collar_diameter, moment, duty.input.peak, rules),
        )
        return replace(gearbox, input=rate_worm_shaft(shaft, gearbox.mesh, duty, rules)), flange, checks

    def enclosed(self, opening: float, clear: float, nose: float = 0) -> WormReducer:
        assert self.base
        gearbox, flange, checks = self._flanged(self.base)
        rules, case, output = self.rules, gearbox.case, self.request.output(self.ratio)
        clutch = size_dog_clutch(self.socket, self.drive_face, output, rules) if self.request.clutch else None
        bore = max(opening + 8, gearbox.output.seal.outer + 4, clutch.chamber_bore if clutch else 0)
        neck = bore + 2 * max(case.wall, 6)
        weight = SHOCK * GRAVITY * (self._assumed_mass + self.drive_mass)
        reach, tunnel = gearbox.input.face + _DRIVE_ARM * self.drive_radius, case.tunnel_bore / 2 + case.wall
        torque = output.peak + SHOCK * GRAVITY * self.drive_mass * reach / 1000
        worm_torque = output.peak / abs(self.ratio) / gearbox.mesh.efficiency
        # The lever's pad stands a little proud of the neck.
        around = round_up((neck + 2) / math.cos(math.pi / 8)) if clutch else neck
        # All along the worm must clear the screws' heads, and its tunnel must let the screws go in.
        flange_radius = max(self.base.flange_diameter, gearbox.input.fixed.flange_diameter) / 2
        widest = max(self.drive_radius, flange_radius, tunnel)
        beside, length = max(tunnel - case.back, 0), 0.0
        # The screws depend on the neck's length, and that on the screws.
        for _ in range(2):
            moment = weight * (length + case.back) / 1000 + worm_torque
            bolts = flange_joint("gearbox.screws", around, torque, moment, rules, clear=clear)
            heads = bolts.screw.grip + bolts.screw.head_height + 2
            length = round_up(max(heads + bolts.screw.length + beside, heads + widest - case.back))
            if clutch:
                shift = round_up(max(heads + clutch.reach - clutch.pivot, 0))
                clutch = replace(clutch, start=clutch.start + shift)
                length = max(length, round_up(clutch.end + beside))
        checks += (*bolts.checks, _tube_check("gearbox.neck", "Neck", neck, bore, moment, torque, rules))
        middle, bolts = length + case.back, replace(bolts, checks=())
        return WormReducer(
            ratio=self.ratio,
            efficiency=gearbox.mesh.efficiency,
            mounting=Mounting(bolts=bolts, spigot_diameter=bore, spigot_bore=bore - 6, spigot_height=SPIGOT),
            socket=self.socket,
            drive_face=self.drive_face,
            input_start=middle,
            input_end=middle,
            end=middle + case.face + case.plate_thickness,
            checks=gearbox.checks + checks + (clutch.checks if clutch else ()),
            gearbox=gearbox,
            middle=middle,
            neck_diameter=neck,
            clutch=clutch,
            base=self.base,
            flange_thickness=flange,
        )


def find_train(table: models.Reducer, request: Request, rules: Rules) -> WormTrain:
    counts = pinned_counts(table) or counts_within(table, request.window)
    if counts is None:
        raise NoDesignError(
            "No worm has the ratio that is needed. Change duty.speed a little, or reducer.starts."
        )
    ratio = counts[1] / counts[0]

    def turns(mesh: Mesh) -> bool:
        lossless = request.torque / ratio
        running, starting = lossless / mesh.efficiency, lossless / mesh.starting_efficiency
        return running <= request.input_torque and starting <= request.input_start

    def duty_of(mesh: Mesh) -> Duty:
        return _duty(_settled(request, mesh), ratio)

    gearbox = size_gearbox(table, counts, request.output(ratio), duty_of, request.running, rules, turns)
    return WormTrain(request=_settled(request, gearbox.mesh), gearbox=gearbox, rules=rules)
