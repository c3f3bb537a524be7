"""The worm gearbox, in a winch or alone. z = 0 is the wheel's mid-plane."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fits import clearances, toleranced
from winchcad.core.finish import ROLLING_ROUGHNESS
from winchcad.core.joints import Fixed, Locked, Role
from winchcad.core.machine import Placement, aside, grouped, shift, spinning, turn
from winchcad.core.part import Callout, Colour, Part, Shape, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.placing import FLIP, fine_thread, made, oil, outwards, put, screws, several
from winchcad.reducers.worm.dog_clutch.assembly import dog_clutch
from winchcad.reducers.worm.profile.pair import WormPair, WormThread
from winchcad.reducers.worm.proof import Worms
from winchcad.reducers.worm.record import NUT_PITCH, WORM_ROOT_RADIUS, WormGearbox, WormReducer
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
    mesh, shaft, fixed, fast = gearbox.mesh, gearbox.input, gearbox.input.fixed, spinning(1)
    journals = " and ".join(toleranced(each.bore, "k6") for each in (shaft.floating, fixed.bearing))
    note = f"{thread_note(mesh.pair.worm)}; grind and polish the flanks"
    note += f" to Ra {ROLLING_ROUGHNESS:g}; journals {journals}"
    note += f"; round the thread's root to R{WORM_ROOT_RADIUS * mesh.pair.worm.module:.2g} or more"
    worm = Part("worm", shapes.worm(gearbox, drive), mesh.worm_steel, Colour.SUN, note=note, sort=Sort.ROD)
    yield put(worm, 0, fast).serving(Role.INPUT).joined(Worms("worm_wheel", mesh.pair))
    yield put(standard.ball_bearing(shaft.floating, sealed=False), -shaft.bearing_end)
    ring = standard.retaining_ring(shaft.ring)
    yield put(ring, -shaft.bearing_end - shaft.ring.thickness, fast, "bearing_retaining_ring")
    shape = shapes.seal_carrier(shaft)
    carrier = made("seal_carrier", shape, "aluminium", Colour.ALUMINIUM, "fit with sealant", sort=Sort.HOLDER)
    yield Placement(carrier.name, carrier, FLIP)
    yield put(standard.seal(shaft.seal), -shaft.carrier_end).joined(Fixed(carrier.name))
    if bolts := shaft.screws:
        yield from grouped("", screws(bolts.screw, "carrier", HOUSING, bolts.points, shaft.carrier_end), FLIP)
    places = shift(z=fixed.start), shift(z=fixed.end) @ FLIP
    yield from several(standard.angular_bearing(fixed.bearing), places)
    thread, steel = fine_thread(fixed.bearing.bore, NUT_PITCH), fixed.material
    shape, note = shapes.lock_nut(fixed), f"thread {thread.thread}; secure it"
    nut = Part("worm_lock_nut", shape, steel, Colour.DARK_STEEL, note=note, callouts=(thread,))
    yield put(nut, fixed.end, fast).joined(Fixed(Role.INPUT))
    note = f"bore {toleranced(fixed.bearing.outer, 'H7')}; fit with sealant"
    yield put(Part("bearing_sleeve", shapes.bearing_sleeve(fixed), steel, Colour.RING, note=note))
    yield put(Part("bearing_cap", shapes.bearing_cap(fixed), steel, Colour.FRAME, note="fit with sealant"))
    screw = fixed.screws.screw
    yield from screws(screw, "cap", HOUSING, fixed.screws.points, fixed.face + screw.grip)


def _wheel(gearbox: WormGearbox, shaft: Part) -> Iterator[Placement]:
    pair, wheel, slow = gearbox.mesh.pair, gearbox.output.wheel, spinning(1 / gearbox.mesh.pair.ratio)
    spigot, play = wheel.spigot_diameter, clearances(wheel.spigot_diameter)
    fit = f", from {-play[0]:g} µm tight to {play[1]:g} µm loose" if play else ""
    note = f"bore {toleranced(spigot, 'H7')}{fit}; screw it to its hub, then {wheel_note(pair)}"
    rim = Part("worm_wheel", shapes.rim(pair, wheel), gearbox.mesh.bronze, Colour.BRONZE, note=note)
    yield put(rim, 0, slow)
    note = f"spigot {toleranced(spigot, 'k6')}; {wheel.joint.spline}"
    shape, fits = shapes.wheel_hub(wheel), (Callout(diameter=spigot, grade="k6"),)
    hub = Part("wheel_hub", shape, wheel.material, Colour.RING, note=note, callouts=fits, sort=Sort.HOLDER)
    yield put(hub, 0, slow).joined(Locked(shaft.name))
    fixings = screws(wheel.bolts.screw, "rim", hub.name, wheel.bolts.points, wheel.flange_thickness)
    yield from (replace(each, motion=slow) for each in fixings)
    yield put(shaft, 0, slow)
    note = "grind it, and the collar opposite, to centre the wheel under the worm"
    spacer = made("wheel_spacer", shapes.wheel_spacer(gearbox), "carbon_steel", Colour.DARK_STEEL, note)
    yield put(spacer, 0, slow)


def output_shaft(name: str, gearbox: WormGearbox, shape: Shape) -> Part:
    note = f"journals {toleranced(gearbox.output.bearing.bore, 'k6')}"
    return Part(name, shape, gearbox.output.material, Colour.STEEL, note=note, sort=Sort.SHAFT)


def gearbox_parts(
    gearbox: WormGearbox, housing: Shape, shaft: Part, drive: DriveEnd | None, *feet: Callout
) -> Iterator[Placement]:
    case, output, outside = gearbox.case, gearbox.output, gearbox.case.face + gearbox.case.plate_thickness
    seat = f"bearing's seat {toleranced(output.bearing.outer, 'H7')}"
    note = f"{seat}; centres {gearbox.mesh.pair.centre_distance:g} mm"
    body = Part(HOUSING, housing, case.material, Colour.HOUSING, note=note, callouts=feet)
    yield put(body).serving(Role.HOUSING if drive else Role.BASE)
    note = f"{seat}; fit with sealant"
    cover = made("housing_cover", worm_case.cover(gearbox), "aluminium", Colour.HOUSING, note)
    yield put(cover)
    yield from screws(case.screws.screw, "cover", HOUSING, case.screws.points, outside)
    places = shift(z=-output.bearing_end), shift(z=output.bearing_end) @ FLIP
    yield from several(standard.angular_bearing(output.bearing), places)
    yield put(standard.seal(output.seal), -case.back).joined(Fixed(HOUSING))
    plug = standard.oil_plug(case.plug, case.plug.size)
    for name, (x, y) in zip(("drain_plug", "level_plug"), worm_case.plug_points(gearbox), strict=True):
        yield Placement(name, plug, shift(x, y, outside), joints=(Fixed(cover.name),))
    vent = replace(plug, name="breather_plug", designation=f"Breather plug M{case.plug.size:g}")
    place = outwards(math.pi / 2, 0, worm_case.filler_height(gearbox))
    yield Placement(vent.name, vent, place, joints=(Fixed(HOUSING),))
    yield from grouped("wheel_unit", _wheel(gearbox, shaft))
    axis = shift(y=gearbox.mesh.pair.centre_distance) @ turn(math.pi / 2, "y")
    yield from aside("worm_unit", _worm(gearbox, drive), axis)


def crossed_gearbox(reducer: WormReducer, drive: DriveEnd) -> Iterator[Placement]:
    """From the support's face."""
    gearbox, clutch, bolts = reducer.gearbox, reducer.clutch, reducer.mounting.bolts
    shape = shapes.wheel_shaft(gearbox, shapes.wheel_shaft_spline(reducer))
    shaft = output_shaft("wheel_shaft", gearbox, shape)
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
