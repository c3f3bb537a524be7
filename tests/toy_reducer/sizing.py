"""The least rollers that bear the squeeze which keeps them from slipping."""

import math
from dataclasses import dataclass, replace

from toy_reducer.record import PLAY, ROLLERS, SPIGOT, STEP, FrictionReducer, Rollers
from winchcad.core.check import Criterion, Input
from winchcad.core.choose import first_passing
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.gearbox.request import Layout, Request, Window
from winchcad.elements.shafts.joints import output_spline
from winchcad.errors import NoDesignError

RATIOS = Window(4, 12)
# All generic.
EFFICIENCY, TRACTION, MODULUS, ALLOWED_PRESSURE = 0.95, 0.08, 210_000, 2000
LEAST_SUN, LARGEST_SUN = 20, 120
WALL, DISC = 8, 8

PRESSURE = Criterion(
    "Pressure between sun and roller",
    "MPa",
    "Hertz, under the squeeze that the peak torque needs",
    "F = T/(z_r·μ_t·(d_s + d_r)); r = d_s·d_r/(2·(d_s + d_r)); p = 0.418·√(F·E_r/(l·r))",
    "Take a larger reducer.roller_circle, or leave it out.",
    terms=(
        Input("rollers", "z_r", "", "number of rollers"),
        Input("traction", "μ_t", "", "traction coefficient of the oil"),
        Input("sun", "d_s", "mm", "diameter of the sun"),
        Input("roller", "d_r", "mm", "diameter of a roller"),
        Input("modulus", "E_r", "MPa", "modulus of the rollers"),
    ),
)


@dataclass(frozen=True, kw_only=True)
class FrictionTrain:
    request: Request
    rollers: Rollers
    rules: Rules

    drive_face = 1
    input_force = 0

    @property
    def ratio(self):
        return self.rollers.ratio

    @property
    def ranking(self):
        return self.rollers.track**2 * self.rollers.width

    @property
    def passage(self):
        return self.request.shaft.joint.spline.major + 2 if self.request.shaft else 0

    @property
    def socket(self):
        load = self.request.output(self.ratio)
        return output_spline("output_spline", load, self.passage, self.request.socket, self.rules)

    @property
    def checks(self):
        rollers, torque = self.rollers, self.request.output(self.ratio).peak
        squeeze = 1000 * torque / (ROLLERS * TRACTION * rollers.circle)
        curvature = 2 / rollers.sun + 2 / rollers.roller
        check = PRESSURE.at_most(
            "rollers.pressure",
            0.418 * math.sqrt(squeeze * MODULUS * curvature / rollers.width),
            ALLOWED_PRESSURE,
            torque=torque,
            length=rollers.width,
            rollers=ROLLERS,
            traction=TRACTION,
            sun=rollers.sun,
            roller=rollers.roller,
            modulus=MODULUS,
        )
        return (check,)

    def enclosed(self, opening, clear, nose=0):
        shaft, socket = self.request.shaft, self.socket
        spigot = max(self.rollers.track, opening + 2 * SPIGOT + 2)
        outer, start = max(spigot, nose) + 2 * WALL, self.drive_face + DISC + PLAY
        reaction = self.request.output(self.ratio).peak
        bolts = flange_joint("gearbox.screws", outer, reaction, 0, self.rules, clear=clear)
        tail = shaft.ring.groove_width + shaft.ring.land if shaft else 0
        return FrictionReducer(
            ratio=self.ratio,
            efficiency=EFFICIENCY,
            mounting=Mounting(
                bolts=replace(bolts, checks=()),
                spigot_diameter=spigot,
                spigot_bore=spigot - 2 * SPIGOT,
                spigot_height=SPIGOT,
            ),
            socket=socket,
            drive_face=self.drive_face,
            input_start=start,
            input_end=start + self.rollers.width,
            end=start + self.rollers.width + tail + WALL,
            checks=(*self.checks, *socket.checks, *bolts.checks),
            rollers=self.rollers,
            outer=outer,
            passage=self.passage,
            input_spline=shaft.joint.spline if shaft else None,
        )


def layouts(table, _rules, _output, clutch):
    if clutch:
        raise NoDesignError("A friction reducer cannot free the drum. Write drum.free_spool = false.")
    if table.ratio and not RATIOS.low <= table.ratio <= RATIOS.high:
        raise NoDesignError(f"A friction reducer gives a ratio of {RATIOS.low} to {RATIOS.high}.")
    return [
        Layout(
            stages=1, reach=Window(table.ratio, table.ratio) if table.ratio else RATIOS, efficiency=EFFICIENCY
        )
    ]


def find_train(table, request, rules):
    ratio, shaft = request.window.middle, request.shaft
    least = max(LEAST_SUN, math.ceil(shaft.joint.spline.major) + WALL if shaft else 0)
    suns = [round(2 * table.roller_circle / ratio)] if table.roller_circle else range(least, LARGEST_SUN)

    def train(sun):
        roller = STEP * round(sun * (ratio / 2 - 1) / STEP)
        width = max(sun, shaft.joint.length if shaft else 0)
        return FrictionTrain(
            request=request, rollers=Rollers(sun=sun, roller=roller, width=width), rules=rules
        )

    return first_passing(map(train, suns), "No sun has room for the drive shaft.")
