"""The worm gearbox, in a winch or alone. z = 0 is the wheel's mid-plane."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fits import clearances, toleranced
from winchcad.core.finish import ROLLING_ROUGHNESS, WORM_ROOT_RADIUS
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, aside, grouped, shift, spinning, turn
from winchcad.core.part import Callout, Colour, Part, Shape, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.placing import FLIP, fine_thread, made, oil, outwards, put, screws, several
from winchcad.reducers.worm.dog_clutch.assembly import dog_clutch
from winchcad.reducers.worm.profile.pair import WormPair, WormThread
from winchcad.reducers.worm.proof import Worms
from winchcad.reducers.worm.record import NUT_PITCH, WormGearbox, WormReducer
from winchcad.reducers.worm.shapes import case as worm_case
from winchcad.reducers.worm.shapes import shafts as shapes

HOUSING = "worm_housing"


def thread_note(thread: WormThread) -> str:
    size = f"module {thread.module:g}, q {thread.diameter_factor:g}"
    return f"ZA, 20°, {size}, {thread.starts_in_words}, {thread.hand_name}-hand"


def wheel_note(pair: WormPair) -> str:
    return (
        f"hob {pair.teeth} teeth at centres of {pair.centre_distance:g} mm, {pair.backlash:g} mm thin, "
        f"with a hob like the worm: {thread_note(pair.worm)}"
    )


def _worm(gearbox: WormGearbox, drive: DriveEnd | None) -> Iterator[Placement]:
    """Along its own z."""
    shaft, fixed, fast = gearbox.input, gearbox.input.fixed, spinning(1)
    journals = " and ".join(toleranced(each.bore, "k6") for each in (shaft.floating, fixed.bearing))
    note = f"{thread_note(gearbox.mesh.pair.worm)}; grind and polish the flanks"
    note += f" to Ra {ROLLING_ROUGHNESS:g}; journals {journals}"
    note += f"; round the thread's root to R{WORM_ROOT_RADIUS * gearbox.mesh.pair.worm.module:.2g} or more"
    worm = Part(
        "worm", shapes.worm(gearbox, drive), gearbox.mesh.worm_steel, Colour.SUN, note=note, sort=Sort.ROD
    )
    yield put(worm, 0, fast).serving(Role.INPUT).joined(Worms("worm_wheel", gearbox.mesh.pair))
    outer = -shaft.bearing_start - shaft.floating.width
    yield put(standard.ball_bearing(shaft.floating, sealed=False), outer)
    yield put(
        standard.retaining_ring(shaft.ring), outer - shaft.ring.thickness, fast, "bearing_retaining_ring"
    )
    shape = shapes.seal_carrier(shaft)
    carrier = made("seal_carrier", shape, "aluminium", Colour.ALUMINIUM, "fit with sealant", sort=Sort.HOLDER)
    yield Placement(carrier.name, carrier, FLIP)
    yield put(standard.seal(shaft.seal), -shaft.carrier_end).joined(Fixed(carrier.name))
    if bolts := shaft.screws:
        yield from grouped("", screws(bolts.screw, "carrier", HOUSING, bolts.points, shaft.carrier_end), FLIP)
    yield from several(
        standard.angular_bearing(fixed.bearing), (shift(z=fixed.start), shift(z=fixed.end) @ FLIP)
    )
    thread = fine_thread(fixed.bearing.bore, NUT_PITCH)
    note = f"thread {thread.thread}; secure it"
    nut = Part(
        "worm_lock_nut",
        shapes.lock_nut(fixed),
        fixed.material,
        Colour.DARK_STEEL,
        note=note,
        callouts=(thread,),
    )
    yield put(nut, fixed.end, fast).joined(Fixed(Role.INPUT))
    note = f"bore {toleranced(fixed.bearing.outer, 'H7')}; fit with sealant"
    yield put(Part("bearing_sleeve", shapes.bearing_sleeve(fixed), fixed.material, Colour.RING, note=note))
    yield put(
        Part("bearing_cap", shapes.bearing_cap(fixed), fixed.material, Colour.FRAME, note="fit with sealant")
    )
    yield from screws(
        fixed.screws.screw, "cap", HOUSING, fixed.screws.points, fixed.face + fixed.screws.screw.grip
    )


def _wheel(gearbox: WormGearbox, shaft: Part) -> Iterator[Placement]:
    pair, wheel, slow = gearbox.mesh.pair, gearbox.output.wheel, spinning(1 / gearbox.mesh.pair.ratio)
    play = clearances(wheel.spigot_diameter)
    fit = f", from {-play[0]:g} µm tight to {play[1]:g} µm loose" if play else ""
    note = (
        f"bore {toleranced(wheel.spigot_diameter, 'H7')}{fit}; screw it to its hub, then {wheel_note(pair)}"
    )
    yield put(
        Part("worm_wheel", shapes.rim(pair, wheel), gearbox.mesh.bronze, Colour.BRONZE, note=note), 0, slow
    )
    note = f"spigot {toleranced(wheel.spigot_diameter, 'k6')}; {wheel.joint.spline}"
    shape, fits = shapes.wheel_hub(wheel), (Callout(diameter=wheel.spigot_diameter, grade="k6"),)
    hub = Part("wheel_hub", shape, wheel.material, Colour.RING, note=note, callouts=fits, sort=Sort.HOLDER)
    yield put(hub, 0, slow).joined(Locked(shaft.name))
    fixings = screws(wheel.bolts.screw, "rim", hub.name, wheel.bolts.points, wheel.flange_thickness)
    yield from (replace(each, motion=slow) for each in fixings)
    yield put(shaft, 0, slow)
    note = "grind it, and the collar opposite, to centre the wheel under the worm"
    yield put(
        made("wheel_spacer", shapes.wheel_spacer(gearbox), "carbon_steel", Colour.DARK_STEEL, note), 0, slow
    )


def output_shaft(name: str, gearbox: WormGearbox, shape: Shape) -> Part:
    note = f"journals {toleranced(gearbox.output.bearing.bore, 'k6')}"
    return Part(name, shape, gearbox.output.material, Colour.STEEL, note=note, sort=Sort.SHAFT)


def gearbox_parts(
    gearbox: WormGearbox, housing: Shape, shaft: Part, drive: DriveEnd | None, *feet: Callout
) -> Iterator[Placement]:
    case, output, outside = gearbox.case, gearbox.output, gearbox.case.face + gearbox.case.plate_thickness
    seat = f"bearing's seat {toleranced(output.bearing.outer, 'H7')}"
    note = f"{seat}; centres {gearbox.mesh.pair.centre_distance:g} mm"
    yield put(Part(HOUSING, housing, case.material, Colour.HOUSING, note=note, callouts=feet)).serving(
        Role.HOUSING if drive else Role.BASE
    )
    cover = made(
        "housing_cover", worm_case.cover(gearbox), "aluminium", Colour.HOUSING, f"{seat}; fit with sealant"
    )
    yield put(cover)
    yield from screws(case.screws.screw, "cover", HOUSING, case.screws.points, outside)
    yield from several(
        standard.angular_bearing(output.bearing),
        (shift(z=-output.bearing_end), shift(z=output.bearing_end) @ FLIP),
    )
    yield put(standard.seal(output.seal), -case.back).joined(Fixed(HOUSING))
    plug = standard.plug("oil_plug", case.plug, case.plug.size, f"Screw plug DIN 908 M{case.plug.size:g}")
    for name, (x, y) in zip(("drain_plug", "level_plug"), worm_case.plug_points(gearbox), strict=True):
        yield Placement(name, plug, shift(x, y, outside), joints=(Fixed(cover.name),))
    vent = replace(plug, name="breather_plug", designation=f"Breather plug M{case.plug.size:g}")
    yield Placement(
        vent.name, vent, outwards(math.pi / 2, 0, worm_case.filler_height(gearbox)), joints=(Fixed(HOUSING),)
    )
    yield from grouped("wheel_unit", _wheel(gearbox, shaft))
    axis = shift(y=gearbox.mesh.pair.centre_distance) @ turn(math.pi / 2, "y")
    yield from aside("worm_unit", _worm(gearbox, drive), axis)


def crossed_gearbox(reducer: WormReducer, drive: DriveEnd) -> Iterator[Placement]:
    """From the support's face."""
    gearbox, clutch, bolts = reducer.gearbox, reducer.clutch, reducer.mounting.bolts
    shaft = output_shaft(
        "wheel_shaft", gearbox, shapes.wheel_shaft(gearbox, shapes.wheel_shaft_spline(reducer))
    )
    members = gearbox_parts(gearbox, worm_case.winch_housing(reducer), shaft, drive)
    for each in grouped("", members, shift(z=reducer.middle)):
        yield each.joined(Locked(Role.OUTPUT)) if each.part is shaft and not clutch else each
    yield from screws(bolts.screw, "housing", Role.BASE, bolts.points, bolts.screw.grip)
    if clutch:
        yield from grouped("clutch", dog_clutch(reducer, clutch))


def gear_oil(gearbox: WormGearbox) -> Supply:
    """The slower it slides, the thicker the oil; generic."""
    speed = gearbox.mesh.sliding_speed
    supply = oil(gearbox.case.oil_volume, 680 if speed < 2 else 460 if speed < 5 else 220)
    note = "one that suits bronze, up to the level plug; grease the bearings, which lie above it"
    return replace(supply, note=note)


def supplies(reducer: WormReducer) -> tuple[Supply, ...]:
    return (gear_oil(reducer.gearbox),)
