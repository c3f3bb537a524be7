"""The gearbox's housing, and the stack-up of the stages in it."""

import math
from dataclasses import replace

from winchcad.catalog.fasteners import Spline, threads
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Checks, Remedy
from winchcad.core.choose import ladder, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.free_spool.sizing import boss_check
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.gearbox.request import Request
from winchcad.elements.records import END_FLOAT
from winchcad.elements.shafts.joints import least_spline_length, spline_checks
from winchcad.elements.shafts.strength import TUBE, yielding
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY
from winchcad.reducers.planetary.record import WASHER, PlanetaryReducer, Stage, Steels
from winchcad.reducers.planetary.sizing.carrier import size_carrier
from winchcad.reducers.planetary.sizing.hubs import OutputHub, ring_hub
from winchcad.reducers.planetary.sizing.rating import VISCOSITY
from winchcad.reducers.planetary.sizing.rims import least_rim, rated_rim
from winchcad.reducers.planetary.sizing.steels import gear_steel
from winchcad.reducers.planetary.sizing.works import Works

SPIGOT_HEIGHT = 3
ALUMINIUM = material("aluminium")
_BAR_OVER_BORE = 1.3  # with 40 mm more, no housing's flange is wider
_STEP = WASHER + END_FLOAT  # from one part to the next, across a thrust washer
_OIL_SHARE = 0.2  # of the empty housing: a bath up to the lowest planet's pin


def _lugs(all_works: tuple[Works, ...], bore: float, metal: Material, rules: Rules) -> tuple[Spline, Checks]:
    """The least lugs that hold every fixed ring, and a held carrier."""
    for count, depth in (
        (count, round_up(max(share * bore, 2), 0.5))
        for share in (0.018, 0.024, 0.032, 0.045, 0.06)
        for count in (12, 20, 28)
    ):
        lugs = Spline(
            count=count, minor=bore, major=bore + 2 * depth, width=round_up(0.4 * math.pi * bore / count, 0.5)
        )
        checks: Checks = ()
        for works in all_works:
            if works.gears.carrier_held:
                checks += spline_checks(
                    f"{works.id}.carrier.lugs",
                    lugs,
                    works.carrier.driving_cheek,
                    works.load_on(1),
                    metal,
                    rules,
                )
            elif not works.clutch:
                checks += spline_checks(
                    f"{works.id}.ring.lugs", lugs, works.ring_length, works.load_on(0), metal, rules
                )
        if all(check.ok for check in checks):
            break
    return lugs, checks


def _stack(
    all_works: tuple[Works, ...], floor: float, hub: float, bore: float, least_input: float, rules: Rules
) -> tuple[list[Stage], Checks]:
    """From the output outwards. The suns stand on each other through washers, as the carriers do."""
    stages: list[Stage] = []
    checks: Checks = ()
    start = floor + (hub + _STEP if hub else 0)
    for index, works in enumerate(all_works):
        gears, carrier = works.gears, works.carrier
        diameter = bore - 0.2 if works.clutch else bore
        if gears.carrier_held:
            diameter = gears.ring.root_diameter + 2 * least_rim(works, rules)
        rim = rated_rim(works, round((diameter - gears.ring.root_diameter) / 2, 6), rules)
        checks += rim.checks
        steels = Steels(
            sun=gear_steel(gears.sun.tip),
            planet=gear_steel(gears.planet.tip),
            ring=rim.steel,
            pin=gear_steel(carrier.pin),
        )
        stage = Stage(
            gears=gears,
            bearing=works.bearing,
            carrier=carrier,
            sun_bore=works.sun_bore,
            start=start,
            sun_start=0,
            sun_end=0,
            ring_start=0,
            ring_end=0,
            ring_diameter=diameter,
            steels=steels,
        )
        middle, half = stage.gap_start + carrier.gap / 2, works.ring_length / 2
        ring_start = min(max(middle - half, start), stage.end - 2 * half)
        ring_end = ring_start + 2 * half
        sun_start = stage.planet_start
        if gears.carrier_held:
            sun_start, ring_start, ring_end = start, floor, stage.planet_start + works.bearing.length
        if index < len(all_works) - 1:
            sun_end = stage.end + _STEP + all_works[index + 1].carrier.driving_cheek
        else:
            sun_end = max(stage.planet_start + works.bearing.length, sun_start + least_input)
        stages.append(
            replace(
                stage,
                sun_start=sun_start,
                sun_end=sun_end,
                ring_start=ring_start,
                ring_end=ring_end,
            )
        )
        start = stage.end + _STEP
    return stages, checks


def enclose(
    all_works: tuple[Works, ...],
    request: Request,
    ratio: float,
    output_hub: OutputHub,
    drive_face: float,
    opening: float,
    clear: float,
    nose: float,
    rules: Rules,
) -> PlanetaryReducer:
    """`all_works` run from the output to the input."""
    last, output, shaft = all_works[0], request.output(ratio), request.shaft
    held = last.gears.carrier_held
    needs = [
        works.gears.ring.root_diameter + 2 * least_rim(works, rules) + 2 * works.gears.carrier_held
        for works in all_works
    ]
    bore = round_up(max(*needs, opening + 8))
    plug = threads(8 if bore < 160 else 12 if bore < 300 else 16)[0]
    # The plugs' collars lie between the nose and the housing's wall.
    bore = max(bore, round_up(1.05 * (nose + 3 * plug.size) + 12) if nose else 0)
    metal = ALUMINIUM.in_stock(_BAR_OVER_BORE * bore + 40)
    checks: Checks = ()
    hub = 0.0
    if held:
        disc = ring_hub(last.gears.ring, output_hub, output, rules)
        hub, checks = disc.thickness, disc.checks
        # The carrier's flange is as thick as lugs of a middling size need.
        middling = Spline(count=28, minor=bore, major=1.05 * bore + 1, width=1)
        duty = replace(
            last.carrier_duty, least_cheek=least_spline_length(middling, last.load_on(1), metal, rules)
        )
        carrier = size_carrier(last.gears, last.bearing, duty, rules)
        all_works = (replace(last, carrier=carrier, carrier_duty=duty), *all_works[1:])
    lugs, lug_checks = _lugs(all_works, bore, metal, rules)
    stages, rim_checks = _stack(all_works, drive_face, hub, bore, shaft.joint.length if shaft else 0, rules)
    checks += Remedy.OTHER_DRIVE.mends(*rim_checks)
    first = stages[-1]
    tail = first.sun_end + (shaft.ring.groove_width + shaft.ring.land + 1 if shaft else 0)
    # The end wall has a recess for the shaft's end, under a boss if need be.
    inner_end = first.end + _STEP
    end = round_up(max(inner_end + max(5, 0.04 * bore, 0.7 * plug.size), tail + 3), 0.5)
    clutch = next((works.clutch for works in all_works if works.clutch), None)
    for thickness in ladder(max(3, 0.025 * bore), 0.2 * bore, 0.5):
        boss = (boss_check(clutch, lugs, thickness, rules, metal),) if clutch else ()
        if all(check.ok for check in boss):
            break
    outer = lugs.major + 2 * thickness
    reaction = output.peak * (1 + 1 / abs(ratio))
    # Three times its weight, taken as solid aluminium, hangs on the flange.
    moment = 3 * GRAVITY * 1.5 * ALUMINIUM.density * shafts.area(outer) * end * end / 2000
    bolts = flange_joint("gearbox.screws", outer, reaction, moment, rules, clear=clear, flange=metal)
    wall = shafts.von_mises(0, shafts.torsion_stress(reaction, outer, lugs.major))
    checks += (
        *Remedy.OTHER_DRIVE.mends(*lug_checks),
        *boss,
        *bolts.checks,
        *output_hub.joint.checks,
        yielding(
            "gearbox.wall",
            "Housing's torsion",
            f"{TUBE}; σ = √3·T/(2·W)",
            wall,
            metal,
            rules,
            torque=reaction,
            diameter=outer,
            bore=lugs.major,
        ),
    )
    sleeve_bore = max(
        bore - 2 * max(2.5, 0.02 * bore), *(works.gears.ring.root_diameter for works in all_works)
    )
    spigot_bore = min(sleeve_bore, last.gears.ring.root_diameter + 1) if held else sleeve_bore
    return PlanetaryReducer(
        ratio=ratio,
        efficiency=request.layout.efficiency,
        mounting=Mounting(
            bolts=replace(bolts, checks=()),
            spigot=bore,
            spigot_bore=max(spigot_bore, opening + 2),
            spigot_height=SPIGOT_HEIGHT,
        ),
        socket=output_hub.joint,
        drive_face=drive_face,
        input_start=first.sun_start,
        input_end=first.sun_end,
        end=end,
        checks=(*(check for works in reversed(all_works) for check in works.checks), *checks),
        stages=tuple(reversed(stages)),
        lugs=lugs,
        outer=outer,
        lugs_end=first.end if first.gears.carrier_held else first.ring_end,
        inner_end=inner_end,
        sleeve_bore=sleeve_bore,
        passage=output_hub.bore,
        input_spline=shaft.joint.spline if shaft else None,
        hub_thickness=hub,
        hub_steel=output_hub.steel,
        housing_metal=metal,
        clutch=clutch,
        freed=next((index for index, works in enumerate(reversed(all_works)) if works.clutch), None),
        plug=plug,
        oil=round(_OIL_SHARE * shafts.area(bore) * inner_end / 1e6, 2) or 0.01,
        viscosity=VISCOSITY,
    )
