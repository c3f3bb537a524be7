"""The pair on its shafts in a closed case, and the heat that the case must shed."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from winchcad.catalog.fasteners import threads
from winchcad.core.check import Criterion
from winchcad.core.choose import first_passing, overload, round_up
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.bolts import bolt_checks
from winchcad.elements.records import BoltCircle
from winchcad.elements.shafts.strength import WARMING, allowed, yielding
from winchcad.formulas import shafts
from winchcad.formulas.drive import power, running_time
from winchcad.reducers.worm import record
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import Case, Heat, Mesh, WheelShaft, WormGearbox, WormShaft
from winchcad.reducers.worm.sizing.ends import Duty
from winchcad.reducers.worm.sizing.mesh import rate, rated_meshes
from winchcad.reducers.worm.sizing.wheel import wheel_shafts
from winchcad.reducers.worm.sizing.worm_shaft import ALUMINIUM, Barrel, housing_screw, size_worm_shaft
from winchcad.spec import models

_COOLING = 15  # W/(m²·K) in still air; generic
_WARM_CASE, _WARM_GEARS, _WARM_OIL = 2.4e-3, 3.4e-3, 1.7e-3  # heat capacities in J/(mm³·K); generic
_TIP_ROOM = 0.6  # modules by which the bore clears the wheel's diameter, beyond 6 mm; generic
_WALL, _COVER_SCREW, _PLUG = 0.02, 0.02, 0.03  # the wall beyond 2 mm, and two threads, over the bore; generic
_WHEEL_IN_OIL = 0.7  # the share of the wheel's width that displaces oil; generic
_SHAFTS_TRIED = 8  # for each pair's wheel
_TRIED = 60  # pairs that carry the load, and still may fail for their shafts or their heat

HEAT = Criterion(
    "Running time before it must cool",
    "h",
    f"One body from {record.AMBIENT} to {record.HOTTEST} °C, in still air",
    WARMING,
    "Lower the speed or duty.running_time, or take more reducer.starts.",
    heat_of="gears",
)


def _cover_screws(pair: WormPair) -> tuple[float, BoltCircle]:
    """The barrel's bore, and the screws around it. Their grip follows with the cover."""
    bore = round_up(pair.outside_diameter + 6 + _TIP_ROOM * pair.worm.module)
    thread, count = threads(min(max(5, _COVER_SCREW * bore), 30))[0], 8 if bore < 300 else 16
    circle = round_up(bore + 2 * record.SCREW_EDGE * thread.size)
    screw = housing_screw(thread, thread.size)
    return bore, BoltCircle(screw=screw, diameter=circle, count=count, phase=math.pi / count)


def _oil(case: Case, pair: WormPair) -> float:
    """Litres up to the level plug: a segment of the bore, as long as the wheel leaves it."""
    level = case.plug_circle / 2 * math.sin(record.OIL_LEVEL) / (case.bore / 2)
    segment = (case.bore / 2) ** 2 * (math.acos(level) - level * math.sqrt(1 - level**2))
    length = case.face + case.back - case.plate_thickness - _WHEEL_IN_OIL * pair.face_width
    return float(f"{segment * length / 1e6:.2g}")


def _case(mesh: Mesh, output: WheelShaft, worm: WormShaft, load: Load, rules: Rules) -> Case | None:
    """None if the wheel's bearings leave no room for the worm or the plugs."""
    pair, (bore, screws) = mesh.pair, _cover_screws(mesh.pair)
    wall, tunnel = round_up(max(4, _WALL * bore + 2)), worm.fixed.sleeve_diameter
    plug, radius = threads(min(max(6, _PLUG * bore), 30))[0], output.boss_diameter / 2
    if radius + 1 > pair.centre_distance - tunnel / 2 or output.boss_diameter + 3 * plug.size + 8 > bore:
        return None
    face = round_up(max(tunnel / 2 + screws.screw.hole_depth + 7, output.bearing_start + record.SPIGOT))
    thrust = mesh.forces(load.peak).worm + output.bearing.induced * output.peak_bearing_load
    # The bearing's boss tilts each end plate like a trunnion, and the thrust dishes it.
    arm = max(abs(plate - output.bearing_end + output.bearing.centre) for plate in (face, output.seal_end))
    tilting = 3 * output.peak_bearing_load * arm * (bore / 2 - radius) / (math.pi * radius**2) / 2
    moment = tilting + thrust * (0.3 + 0.62 * math.log(bore / output.boss_diameter))
    plate = round_up(max(math.sqrt(moment / allowed(ALUMINIUM, rules)), wall, plug.size))
    screws = replace(screws, screw=housing_screw(screws.screw.thread, plate))
    case = Case(
        bore=bore,
        wall=wall,
        back=max(output.seal_end, output.bearing_start + plate),
        plate_thickness=plate,
        face=face,
        screws=screws,
        tunnel_bore=tunnel,
        plug=plug,
    )
    tension = thrust / screws.count + 4 * output.peak_bearing_load * arm / (screws.count * screws.diameter)
    checks = (
        yielding(
            "case.cover",
            "Bending of the cover and the wall opposite",
            "σ = (3·F·a·(D − d)/(π·d²) + F_a·(0.3 + 0.62·ln(D/d)))/t²",
            moment / plate**2,
            ALUMINIUM,
            rules,
            force=output.peak_bearing_load,
            thrust=thrust,
            arm=arm,
            outer=bore,
            diameter=output.boss_diameter,
            thickness=plate,
        ),
        *bolt_checks("case.screws", screws.screw, tension, 0, ALUMINIUM, rules),
    )
    return replace(case, oil_volume=_oil(case, pair), checks=checks)


def _heat(mesh: Mesh, output: WheelShaft, worm: WormShaft, case: Case, load: Load, running: float) -> Heat:
    """It is checked only where a `running` time is asked for."""
    pair, length, width = mesh.pair, worm.face + worm.fixed.face, case.back + case.face + case.plate_thickness
    barrel, tunnel = case.bore + 2 * case.wall, case.tunnel_bore + 2 * case.wall
    # The barrel hides about half of the tunnel.
    sides, ends = math.pi * (barrel * width + 0.5 * tunnel * length), 2 * shafts.area(barrel)
    wheel = output.wheel
    gears = (
        shafts.area(pair.diameter, wheel.rim_bore) * pair.face_width
        + shafts.area(wheel.rim_bore, wheel.boss_diameter) * (wheel.disc_thickness + wheel.flange_thickness)
        + shafts.area(wheel.boss_diameter) * 2 * output.bearing_end
        + shafts.area(pair.worm.root_diameter) * length
    )
    shell = sides * case.wall + ends * case.plate_thickness
    capacity = _WARM_CASE * shell + _WARM_GEARS * gears + _WARM_OIL * 1e6 * case.oil_volume
    loss = power(load.torque, load.speed) * (1 / mesh.efficiency - 1)
    cooling, rise = _COOLING * (sides + ends) / 1e6, record.HOTTEST - record.AMBIENT
    hours = running_time(loss, cooling, capacity, rise) / 3600
    # A gearbox that need never cool has an infinite time, which a check cannot hold.
    check = HEAT.at_least(
        "worm.heat",
        min(hours, 1000 * running),
        running,
        heat=loss,
        cooling=cooling,
        capacity=capacity,
        rise=rise,
        running_time=running,
    )
    share = min(cooling * rise / loss, 1)
    return Heat(loss=loss, running_time=hours, steady_share=share, checks=(check,) if running else ())


def _gearbox(mesh: Mesh, duty: Duty, running: float, rules: Rules) -> WormGearbox | None:
    """None if the pair leaves no room for its shafts."""
    bore, screws = _cover_screws(mesh.pair)
    worm = size_worm_shaft(mesh, Barrel(bore / 2, screws.flange_diameter / 2), duty, rules)
    if not worm or not (outputs := list(islice(wheel_shafts(mesh, duty, rules), _SHAFTS_TRIED))):
        return None
    output = first_passing(outputs, "")
    if not (case := _case(mesh, output, worm, duty.output, rules)):
        return None
    heat = _heat(mesh, output, worm, case, duty.output, running)
    return WormGearbox(mesh=mesh, output=output, input=worm, case=case, heat=heat)


def size_gearbox(
    table: models.Reducer,
    counts: tuple[int, int],
    load: Load,
    duty_of: Callable[[Mesh], Duty],
    running: float,
    rules: Rules,
    turns: Callable[[Mesh], bool] | None = None,
) -> WormGearbox:
    """`load` steers the search. `duty_of` gives the true one, which depends on a pair's efficiency.

    A thick worm loses much. Pairs that the drive `turns` go first, though they may be larger.
    """

    def candidates(wanted: Callable[[Mesh], bool] | None) -> Iterator[WormGearbox]:
        for estimate in filter(wanted, rated_meshes(table, *counts, load, rules)):
            duty = duty_of(estimate)
            mesh = rate(estimate.pair, table.bronze, duty.output, rules)
            if gearbox := _gearbox(mesh, duty, running, rules):
                yield gearbox

    for gearbox in islice(candidates(turns), _TRIED) if turns else ():
        if not overload(gearbox.checks):
            return gearbox
    return first_passing(
        islice(candidates(None), _TRIED),
        "No worm and wheel have room for their shafts and bearings. Take a larger reducer.module or "
        "diameter_factor, if they are pinned. Else lower the torque: a lone reducer's key ends near 10 000 "
        "N·m.",
    )
