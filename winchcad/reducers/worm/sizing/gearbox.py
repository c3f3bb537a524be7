"""The pair on its shafts in a closed case, and the heat that the case must shed."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from winchcad.catalog.fasteners import threads
from winchcad.catalog.materials import material
from winchcad.core.check import Checks, Criterion
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks, screw_for
from winchcad.elements.records import BoltCircle, SplineJoint
from winchcad.elements.shafts.strength import WARMING, allowed, yielding
from winchcad.formulas import shafts
from winchcad.formulas.drive import power, running_time
from winchcad.reducers.worm import formulas as formulas
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import (
    AMBIENT,
    HOTTEST,
    OIL_LEVEL,
    SPIGOT,
    Case,
    Heat,
    Mesh,
    WheelShaft,
    WormGearbox,
    WormShaft,
)
from winchcad.reducers.worm.sizing.mesh import rate, rated_meshes
from winchcad.reducers.worm.sizing.wheel import wheel_shafts
from winchcad.reducers.worm.sizing.worm_shaft import Barrel, Duty, size_worm_shaft
from winchcad.spec import models

ALUMINIUM = material("aluminium")
# W/(m²·K) in still air, and J/(mm³·K) of aluminium, of steel or bronze, and of oil; generic.
_COOLING, _WARM_CASE, _WARM_GEARS, _WARM_OIL = 15, 2.4e-3, 3.4e-3, 1.7e-3
_TRIED = 60  # pairs that carry the load, and still may fail for their shafts or their heat

HEAT = Criterion(
    "Running time before it must cool",
    "h",
    "One body from 20 to 90 °C, in still air",
    WARMING,
    "Lower the speed or duty.running_time, or take more reducer.starts.",
    heat_of="gears",
)


def _cover_screws(pair: WormPair) -> tuple[float, BoltCircle]:
    """The barrel's bore, and the screws around it. Their grip follows with the cover."""
    bore = round_up(pair.outside + 6 + 0.6 * pair.worm.module)
    thread = threads(min(max(5, 0.02 * bore), 30))[0]
    circle = round_up(bore + 2.2 * thread.size)
    return bore, BoltCircle(
        screw=screw_for(thread, thread.size, ALUMINIUM, "socket", under=ALUMINIUM),
        diameter=circle,
        count=8 if bore < 300 else 16,
        phase=math.pi / (8 if bore < 300 else 16),
    )


def _case(
    mesh: Mesh, output: WheelShaft, worm: WormShaft, load: Load, rules: Rules
) -> tuple[Case, Checks] | None:
    """None if the wheel's bearings leave no room for the worm or the plugs."""
    pair, (bore, screws) = mesh.pair, _cover_screws(mesh.pair)
    wall, tunnel = round_up(max(4, 0.02 * bore + 2)), worm.fixed.sleeve
    plug = threads(min(max(6, 0.03 * bore), 30))[0]
    if output.boss / 2 + 1 > pair.centre_distance - tunnel / 2 or output.boss + 3 * plug.size + 8 > bore:
        return None
    face = round_up(max(tunnel / 2 + screws.screw.hole_depth + 7, output.inside + SPIGOT))
    thrust = formulas.forces(
        load.peak, pair.diameter, mesh.worm_torque(load.peak), pair.working_diameter
    ).worm
    thrust += output.bearing.induced * output.load
    # The bearing's boss tilts the plate like a trunnion, and the thrust dishes it.
    arm = max(
        abs(face - output.outside + output.bearing.centre),
        abs(output.seal_end - output.outside + output.bearing.centre),
    )
    radius = output.boss / 2
    moment = 3 * output.load * arm * (bore / 2 - radius) / (math.pi * radius**2) / 2 + thrust * (
        0.3 + 0.62 * math.log(bore / output.boss)
    )
    plate = round_up(max(math.sqrt(moment / allowed(ALUMINIUM, rules)), wall, plug.size))
    screw = screw_for(screws.screw.thread, plate, ALUMINIUM, "socket", under=ALUMINIUM)
    screws = replace(screws, screw=screw)
    tension = thrust / screws.count + 4 * output.load * arm / (screws.count * screws.diameter)
    checks = (
        yielding(
            "case.cover",
            "Bending of the cover and the wall opposite",
            "σ = (3·F·a·(D − d)/(π·d²) + F_a·(0.3 + 0.62·ln(D/d)))/t²",
            moment / plate**2,
            ALUMINIUM,
            rules,
            force=output.load,
            thrust=thrust,
            arm=arm,
            outer=bore,
            diameter=output.boss,
            thickness=plate,
        ),
        *bolt_checks("case.screws", screw, tension, 0, ALUMINIUM, rules),
    )
    back = max(output.seal_end, output.inside + plate)
    # Up to the level plug; the wheel takes up about a third of that.
    height = (bore / 2 - 0.75 * plug.size - 3) * math.sin(OIL_LEVEL) / (bore / 2)
    segment = (bore / 2) ** 2 * (math.acos(height) - height * math.sqrt(1 - height**2))
    oil = float(f"{segment * (face + back - plate - 0.7 * pair.face_width) / 1e6:.2g}")
    return Case(
        bore=bore,
        wall=wall,
        back=back,
        plate=plate,
        face=face,
        screws=screws,
        tunnel=tunnel,
        plug=plug,
        oil=oil,
    ), checks


def _heat(mesh: Mesh, output: WheelShaft, worm: WormShaft, case: Case, load: Load, running: float) -> Heat:
    pair, length, width = mesh.pair, worm.face + worm.fixed.face, case.back + case.face + case.plate
    barrel, tunnel = case.bore + 2 * case.wall, case.tunnel + 2 * case.wall
    # The barrel hides about half of the tunnel.
    sides, ends = math.pi * (barrel * width + 0.5 * tunnel * length), 2 * shafts.area(barrel)
    wheel = output.wheel
    gears = (
        shafts.area(pair.diameter, wheel.rim_bore) * pair.face_width
        + shafts.area(wheel.rim_bore, wheel.boss) * (wheel.disc + wheel.flange)
        + shafts.area(wheel.boss) * 2 * output.outside
        + shafts.area(pair.worm.root) * length
    )
    capacity = (
        _WARM_CASE * (sides * case.wall + ends * case.plate)
        + _WARM_GEARS * gears
        + _WARM_OIL * 1e6 * case.oil
    )
    loss, cooling = (
        power(load.torque, load.speed) * (1 / mesh.efficiency - 1),
        _COOLING * (sides + ends) / 1e6,
    )
    hours = running_time(loss, cooling, capacity, HOTTEST - AMBIENT) / 3600
    # Where it need never cool, the time that is asked is all that can be said.
    check = HEAT.at_least(
        "worm.heat",
        min(hours, 1000 * running),
        running,
        heat=loss,
        cooling=cooling,
        capacity=capacity,
        rise=HOTTEST - AMBIENT,
        running_time=running,
    )
    return Heat(
        loss=loss,
        running_time=hours,
        steady_share=min(cooling * (HOTTEST - AMBIENT) / loss, 1),
        checks=(check,) if running else (),
    )


def size_gearbox(
    table: models.Reducer,
    starts: int,
    teeth: int,
    load: Load,
    duty_of: Callable[[Mesh], Duty],
    socket: Callable[[Load], SplineJoint | None],
    radial: float,
    running: float,
    rules: Rules,
    turns: Callable[[Mesh], bool] | None = None,
) -> WormGearbox:
    """`load` steers the search. `duty_of` gives the true one, which depends on a pair's efficiency.

    A thick worm loses much. Pairs that the drive `turns` go first, though they may be larger.
    """

    def candidates(wanted: Callable[[Mesh], bool] | None) -> Iterator[WormGearbox]:
        for estimate in filter(wanted, rated_meshes(table, starts, teeth, load, rules)):
            duty = duty_of(estimate)
            mesh = rate(estimate.pair, table.bronze, duty.output, rules)
            bore, screws = _cover_screws(mesh.pair)
            worm = size_worm_shaft(mesh, Barrel(bore / 2, screws.flange_diameter / 2), duty, rules)
            outputs = (
                list(islice(wheel_shafts(mesh, duty.output, socket(duty.output), radial, rules), 8))
                if worm
                else []
            )
            if worm and outputs:
                output = first_passing(outputs, "")
                if cased := _case(mesh, output, worm, duty.output, rules):
                    heat = _heat(mesh, output, worm, cased[0], duty.output, running)
                    yield WormGearbox(
                        mesh=mesh, output=output, input=worm, case=cased[0], heat=heat, own_checks=cased[1]
                    )

    for gearbox in islice(candidates(turns), _TRIED) if turns else ():
        if not overload(gearbox.checks):
            return gearbox
    return first_passing(
        islice(candidates(None), _TRIED),
        "No worm and wheel have room for their shafts and bearings. Take a larger reducer.module or "
        "diameter_factor, if they are pinned. Else lower the torque: a lone reducer's key ends near 10 000 "
        "N·m.",
    )
