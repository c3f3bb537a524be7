"""The gearbox's housing, and the stack-up of the stages in it."""

import math
from dataclasses import replace
from itertools import product

from winchcad.catalog.fasteners import Spline, Thread, plug_thread
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Check, Checks, Remedy
from winchcad.core.choose import ladder, round_up
from winchcad.core.rules import Rules
from winchcad.elements.bolts import flange_joint
from winchcad.elements.free_spool.record import Clutch
from winchcad.elements.free_spool.sizing import boss_check
from winchcad.elements.gearbox.record import Mounting
from winchcad.elements.gearbox.request import Request
from winchcad.elements.records import END_FLOAT, BoltCircle
from winchcad.elements.shafts.joints import least_spline_length, spline_checks
from winchcad.elements.shafts.strength import TUBE, yielding
from winchcad.formulas import shafts
from winchcad.formulas.units import GRAVITY
from winchcad.reducers.planetary.record import WASHER, PlanetaryReducer, Stage, Steels
from winchcad.reducers.planetary.sizing.carrier import size_carrier
from winchcad.reducers.planetary.sizing.hubs import OutputHub, RingHub, ring_hub
from winchcad.reducers.planetary.sizing.rating import VISCOSITY
from winchcad.reducers.planetary.sizing.rims import least_rim, rated_rim
from winchcad.reducers.planetary.sizing.steels import gear_steel
from winchcad.reducers.planetary.sizing.works import Works

ALUMINIUM = material("aluminium")
_STEP = WASHER + END_FLOAT  # from one part to the next, across a thrust washer

# These rules are generic. A share is one of the housing's bore.
_SPIGOT_HEIGHT = 3
_BAR_OVER_BORE = 1.3  # with 40 mm more, no housing's flange is wider
_LUG_SHARES, _LUG_COUNTS = (0.018, 0.024, 0.032, 0.045, 0.06), (12, 20, 28)  # depths and numbers to try
_LUG_WIDTH = 0.4  # of the lugs' pitch
_WALL_SHARES, _THINNEST_WALL = (0.025, 0.2), 3  # the least and the most; mm
_END_WALL_SHARE, _THINNEST_END_WALL = 0.04, 5
_SLEEVE_SHARE, _THINNEST_SLEEVE = 0.02, 2.5  # the wall of a spacer between two rings
_PLUG_ENGAGEMENT = 0.7  # of its thread's size
_SHOCK = 3  # times its weight hangs on the flange
_MEAN_DENSITY = 1.5  # over aluminium's, of the gearbox taken as a solid cylinder
_OIL_SHARE = 0.2  # of the empty housing: a bath up to the lowest planet's pin


def drive_face(last: Works) -> float:
    """The z at which the output's hub leaves the last stage."""
    if last.gears.carrier_held:
        # A turning ring starts behind the spigot and its thrust washer, and the hub that it drives with it.
        return _SPIGOT_HEIGHT + WASHER + END_FLOAT
    # The ring must lie beyond the spigot, and a clutch's boss over it beyond the mounting face.
    clutch = last.clutch
    least = max(_SPIGOT_HEIGHT + clutch.least_ring_length / 2, clutch.boss_diameter / 2 + 1) if clutch else 0
    return max(1, math.ceil(least - last.carrier.driving_thickness - last.carrier.gap / 2))


def _bore(all_works: tuple[Works, ...], opening: float, nose: float, rules: Rules) -> tuple[float, Thread]:
    """The least that takes every ring, with 2 mm of play for one that turns; and the oil plugs' thread."""
    needs = [
        works.gears.ring.root_diameter + 2 * least_rim(works, rules) + (2 if works.gears.carrier_held else 0)
        for works in all_works
    ]
    bore = round_up(max(*needs, opening + 8))
    plug = plug_thread(bore)
    # The plugs' collars lie between the nose and the housing's wall.
    return max(bore, round_up(1.05 * (nose + 3 * plug.size) + 12) if nose else 0), plug


def _with_flange(last: Works, bore: float, metal: Material, rules: Rules) -> Works:
    """A held carrier's driving cheek is a flange, as thick as lugs of a middling depth need."""
    middling = Spline(count=_LUG_COUNTS[-1], minor=bore, major=1.05 * bore + 1, width=1)
    cheek = least_spline_length(middling, last.load_on("carrier"), metal, rules)
    duty = replace(last.carrier_duty, least_driving_thickness=cheek)
    return replace(last, carrier=size_carrier(last.gears, last.bearing, duty, rules), carrier_duty=duty)


def _lugs(all_works: tuple[Works, ...], bore: float, metal: Material, rules: Rules) -> tuple[Spline, Checks]:
    """The least lugs that hold every fixed ring, and a held carrier."""
    for share, count in product(_LUG_SHARES, _LUG_COUNTS):
        depth = round_up(max(share * bore, 2), 0.5)
        width = round_up(_LUG_WIDTH * math.pi * bore / count, 0.5)
        lugs = Spline(count=count, minor=bore, major=bore + 2 * depth, width=width)
        checks: Checks = ()
        for works in all_works:
            if works.gears.carrier_held:
                length, load = works.carrier.driving_thickness, works.load_on("carrier")
                checks += spline_checks(f"{works.id}.carrier.lugs", lugs, length, load, metal, rules)
            elif not works.clutch:
                length, load = works.ring_length, works.load_on("ring")
                checks += spline_checks(f"{works.id}.ring.lugs", lugs, length, load, metal, rules)
        if all(check.ok for check in checks):
            break
    return lugs, Remedy.OTHER_DRIVE.mends(*checks)


def _stack(
    all_works: tuple[Works, ...], hub: float, bore: float, least_input: float, rules: Rules
) -> tuple[list[Stage], Checks]:
    """From the output outwards. The suns stand on each other through washers, as the carriers do."""
    stages: list[Stage] = []
    checks: Checks = ()
    floor = drive_face(all_works[0])
    start = floor + (hub + _STEP if hub else 0)
    for index, works in enumerate(all_works):
        gears, carrier = works.gears, works.carrier
        diameter = bore - 0.2 if works.clutch else bore
        if gears.carrier_held:
            diameter = gears.ring.root_diameter + 2 * least_rim(works, rules)
        steel, rim_checks = rated_rim(works, round((diameter - gears.ring.root_diameter) / 2, 6), rules)
        checks += Remedy.OTHER_DRIVE.mends(*rim_checks)
        sun, planet, pin = map(gear_steel, (gears.sun.tip, gears.planet.tip, carrier.pin_diameter))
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
            steels=Steels(sun=sun, planet=planet, ring=steel, pin=pin),
        )
        middle, half = stage.gap_start + carrier.gap / 2, works.ring_length / 2
        ring_start = min(max(middle - half, start), stage.end - 2 * half)
        ring_end = ring_start + 2 * half
        sun_start = stage.planet_start
        if gears.carrier_held:
            sun_start, ring_start, ring_end = start, floor, stage.planet_start + works.bearing.planet_length
        if index < len(all_works) - 1:
            sun_end = stage.end + _STEP + all_works[index + 1].carrier.driving_thickness
        else:
            sun_end = max(stage.planet_start + works.bearing.planet_length, sun_start + least_input)
        stage = replace(stage, sun_start=sun_start, sun_end=sun_end, ring_start=ring_start, ring_end=ring_end)
        stages.append(stage)
        start = stage.end + _STEP
    return stages, checks


def _outside(lugs: Spline, clutch: Clutch | None, metal: Material, rules: Rules) -> tuple[float, Checks]:
    """The housing's diameter, with the thinnest wall that bears a clutch's boss."""
    least, most = (share * lugs.minor for share in _WALL_SHARES)
    for wall in ladder(max(_THINNEST_WALL, least), most, 0.5):
        checks = (boss_check(clutch, lugs, wall, rules, metal),) if clutch else ()
        if all(check.ok for check in checks):
            break
    return lugs.major + 2 * wall, checks


def _screws(
    outer: float, length: float, clear: float, torque: float, metal: Material, rules: Rules
) -> BoltCircle:
    """Those of the flange, which carries the whole gearbox."""
    weight = _SHOCK * GRAVITY * _MEAN_DENSITY * ALUMINIUM.density * shafts.area(outer) * length
    moment = weight * length / 2000
    return flange_joint("gearbox.screws", outer, torque, moment, rules, clear=clear, flange=metal)


def _torsion(outer: float, bore: float, torque: float, metal: Material, rules: Rules) -> Check:
    stress = shafts.von_mises(0, shafts.torsion_stress(torque, outer, bore))
    formula, inputs = f"{TUBE}; σ = √3·T/(2·W)", {"torque": torque, "diameter": outer, "bore": bore}
    return yielding("gearbox.wall", "Housing's torsion", formula, stress, metal, rules, **inputs)


def enclose(
    all_works: tuple[Works, ...],
    request: Request,
    output_hub: OutputHub,
    opening: float,
    clear: float,
    nose: float,
    rules: Rules,
) -> PlanetaryReducer:
    """`all_works` run from the output to the input. The three diameters are those of `Train.enclosed`."""
    last, ratio = all_works[0], math.prod(works.gears.ratio for works in all_works)
    output, shaft, held = request.output(ratio), request.shaft, last.gears.carrier_held
    bore, plug = _bore(all_works, opening, nose, rules)
    metal = ALUMINIUM.in_stock(_BAR_OVER_BORE * bore + 40)
    disc = RingHub(0.0, ())
    if held:
        disc = ring_hub(last.gears.ring, output_hub, output, rules)
        all_works = _with_flange(last, bore, metal, rules), *all_works[1:]
    lugs, lug_checks = _lugs(all_works, bore, metal, rules)
    stages, rim_checks = _stack(all_works, disc.thickness, bore, shaft.joint.length if shaft else 0, rules)
    first = stages[-1]
    # The end wall has a recess for the shaft's end, and is thicker if that needs it.
    inner_end = first.end + _STEP
    tail = first.sun_end + (shaft.ring.groove_width + shaft.ring.land + 1 if shaft else 0)
    end_wall = max(_THINNEST_END_WALL, _END_WALL_SHARE * bore, _PLUG_ENGAGEMENT * plug.size)
    end = round_up(max(inner_end + end_wall, tail + 3), 0.5)
    clutch = next((works.clutch for works in all_works if works.clutch), None)
    outer, boss_checks = _outside(lugs, clutch, metal, rules)
    reaction = output.peak * (1 + 1 / abs(ratio))
    bolts = _screws(outer, end, clear, reaction, metal, rules)
    checks = tuple(check for works in reversed(all_works) for check in works.checks)
    checks += disc.checks + rim_checks + lug_checks + boss_checks + bolts.checks + output_hub.joint.checks
    sleeve = max(_THINNEST_SLEEVE, _SLEEVE_SHARE * bore)
    sleeve_bore = max(bore - 2 * sleeve, *(works.gears.ring.root_diameter for works in all_works))
    spigot_bore = min(sleeve_bore, last.gears.ring.root_diameter + 1) if held else sleeve_bore
    return PlanetaryReducer(
        ratio=ratio,
        efficiency=request.layout.efficiency,
        mounting=Mounting(
            bolts=replace(bolts, checks=()),
            spigot_diameter=bore,
            spigot_bore=max(spigot_bore, opening + 2),
            spigot_height=_SPIGOT_HEIGHT,
        ),
        socket=output_hub.joint,
        drive_face=drive_face(last),
        input_start=first.sun_start,
        input_end=first.sun_end,
        end=end,
        checks=(*checks, _torsion(outer, lugs.major, reaction, metal, rules)),
        stages=tuple(reversed(stages)),
        lugs=lugs,
        outer_diameter=outer,
        lugs_end=first.end if first.gears.carrier_held else first.ring_end,
        inner_end=inner_end,
        sleeve_bore=sleeve_bore,
        passage_bore=output_hub.bore,
        input_spline=shaft.joint.spline if shaft else None,
        hub_thickness=disc.thickness,
        hub_steel=output_hub.steel,
        housing_metal=metal,
        clutch=clutch,
        freed=next((index for index, works in enumerate(reversed(all_works)) if works.clutch), None),
        plug=plug,
        oil_volume=round(_OIL_SHARE * shafts.area(bore) * inner_end / 1e6, 2) or 0.01,
        viscosity=VISCOSITY,
    )
