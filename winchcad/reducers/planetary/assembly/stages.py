"""The planetary stages and their motion. z runs outwards from the mounting face."""

import math
from collections.abc import Iterator

from winchcad.catalog.bearings import Bushing
from winchcad.core.forms import (
    Circle,
    Extruded,
    Form,
    Machined,
    Toothed,
    machined,
    rod,
    splined,
    stepped,
    tube,
)
from winchcad.core.joints import Fixed, Joint, Locked, Rides, Role
from winchcad.core.machine import Matrix, Motion, Placement, grouped, shift, spinning, still, turn
from winchcad.core.part import Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.free_spool.shapes import ring_holes
from winchcad.elements.gears import shapes as gears
from winchcad.elements.placing import made, outwards, put, several
from winchcad.elements.records import END_FLOAT, RUN_OUT
from winchcad.reducers.planetary import shapes
from winchcad.reducers.planetary.assembly.planets import planets
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import PLANET_WASHER, WASHER, PlanetaryReducer, Stage, ring_hub_teeth

HOUSING = "gearbox_housing"
_BUTTON_DEPTH = 3


def _output_hub(reducer: PlanetaryReducer) -> Form:
    bore = (Circle(reducer.passage_bore),) if reducer.passage_bore else ()
    spline = reducer.socket.spline
    neck = Extruded(Circle(spline.minor - 0.1), -RUN_OUT, 0, bore)
    return Machined((Extruded(splined(spline), -reducer.socket.length, -RUN_OUT, bore), neck))


def _button_stem(stage: Stage) -> float:
    return max(round(0.3 * stage.gears.sun.root_diameter), 2)


def button_hole(stage: Stage, z: float = 0) -> Form:
    return rod(_button_stem(stage), z - 1, z + _BUTTON_DEPTH + 0.5)


def _sun_name(reducer: PlanetaryReducer, index: int) -> str | Role:
    """A lone reducer's first sun is cut on its input shaft."""
    return f"stage_{index + 1}_sun" if index or reducer.input_spline else Role.INPUT


def _sun(reducer: PlanetaryReducer, index: int, motion: Motion) -> Iterator[Placement]:
    stage, label, name = reducer.stages[index], f"stage_{index + 1}", _sun_name(reducer, index)
    sun, length = stage.gears.sun, stage.sun_end - stage.sun_start
    thickness = WASHER if stage.gears.carrier_held else PLANET_WASHER
    if reducer.input_spline:
        bore = Circle(stage.sun_bore) if index else splined(reducer.input_spline)
        shape = gears.spur_gear(sun, length, bore)
        washer = standard.washer(f"{label}_sun_washer", sun.tip - 0.5, reducer.passage_bore - 1, thickness)
        yield put(washer, stage.sun_start - END_FLOAT - thickness, name="sun_washer")
    else:
        shape = gears.spur_gear(sun, length, None, button_hole(stage))
        head, stem = (0.8 * sun.root_diameter, 0), (_button_stem(stage), _BUTTON_DEPTH)
        turned, note = machined(stepped(-thickness, head, stem)), "press fit"
        button = made(f"{label}_thrust_button", turned, "bronze", Colour.BRONZE, note, sort=Sort.PRESSED)
        yield put(button, stage.sun_start, motion, "thrust_button").joined(Fixed(name))
    if isinstance(name, str):
        driver = Locked(f"stage_{index}_carrier" if index else Role.INPUT)
        part = Part(name, shape, stage.steels.sun, Colour.SUN)
        yield put(part, stage.sun_start, motion, "sun").joined(driver)


def _ring(reducer: PlanetaryReducer, index: int, motion: Motion) -> Iterator[Placement]:
    stage, clutch, name = reducer.stages[index], reducer.clutch, f"stage_{index + 1}_ring_gear"
    teeth, width = stage.gears, stage.ring_end - stage.ring_start
    phase = planetary.ring_phase(teeth.planet.teeth, teeth.ring.teeth)
    holes = ring_holes(reducer.lugs.minor, clutch, width / 2) if clutch and reducer.freed == index else ()
    lugged = not (holes or teeth.carrier_held)
    outside = shapes.lug_outline(reducer) if lugged else Circle(stage.ring_diameter)
    shape = gears.ring_gear(teeth.ring, phase, width, outside, *holes)
    ring = put(Part(name, shape, stage.steels.ring, Colour.RING), stage.ring_start, motion, "ring_gear")
    yield ring.joined(Locked(HOUSING)) if lugged else ring
    if not teeth.carrier_held:
        return
    bore = (Circle(reducer.passage_bore),) if reducer.passage_bore else ()
    disc = Extruded(Toothed(ring_hub_teeth(teeth.ring), phase), 0, reducer.hub_thickness, bore)
    shape = Machined((disc, _output_hub(reducer)))
    hub = Part("ring_hub", shape, reducer.hub_steel, Colour.CARRIER, sort=Sort.HOLDER)
    yield put(hub, stage.ring_start, motion).joined(Locked(name), Locked(Role.OUTPUT))
    diameters = reducer.lugs.minor - 0.2, teeth.ring.root_diameter + 0.5
    inner = standard.washer("ring_inner_thrust_washer", *diameters, WASHER)
    outer = standard.washer("ring_outer_thrust_washer", *diameters, PLANET_WASHER)
    yield put(inner, stage.ring_start - END_FLOAT - WASHER)
    yield put(outer, stage.ring_end + END_FLOAT)


def _thrust_bushing(stage: Stage, name: str, opening: float, room: float) -> Part:
    """Its flange reaches past the `opening` in whatever it rubs on."""
    carrier = stage.carrier
    flange = min(max(1.15 * carrier.free_bore + 6, opening + 8), room)
    width = min(carrier.free_thickness - 1, 0.5 * carrier.free_thickness + 1)
    bore, outer = stage.gears.sun.tip + 1, carrier.free_bore
    bushing = Bushing(bore=bore, outer=outer, width=width, flange_thickness=WASHER, flange_diameter=flange)
    return standard.bushing(name, bushing)


def _carrier(
    reducer: PlanetaryReducer, index: int, motion: Motion, end_opening: float
) -> Iterator[Placement]:
    stage, label = reducer.stages[index], f"stage_{index + 1}"
    carrier, held, name = stage.carrier, stage.gears.carrier_held, f"{label}_carrier"
    joints: tuple[Joint, ...] = ()
    disc = Circle(carrier.diameter)
    if held:
        shape = shapes.carrier(carrier, shapes.lug_outline(reducer), Circle(carrier.free_bore))
        joints = (Locked(HOUSING),)
    elif index + 1 < len(reducer.stages):
        shape = shapes.carrier(carrier, disc, Toothed(reducer.stages[index + 1].gears.sun, socket=True))
    else:
        bore = Circle(reducer.passage_bore) if reducer.passage_bore else None
        shape, joints = shapes.carrier(carrier, disc, bore, _output_hub(reducer)), (Locked(Role.OUTPUT),)
    turned_over = shift(z=stage.end) @ turn(math.pi, "x")
    place = turned_over if held else shift(z=stage.start)
    part = Part(name, shape, carrier.steel, Colour.CARRIER, sort=Sort.HOLDER)
    yield Placement("carrier", part, place, motion, joints)
    angles = planetary.planet_positions(carrier.planets)
    shape, note = shapes.planet_pin(carrier), "hardened and ground: a needle raceway"
    pin = Part(f"{label}_planet_pin", shape, stage.steels.pin, Colour.STEEL, note=note, sort=Sort.ROD)
    pins = (place @ turn(angle) @ shift(carrier.centre_distance) for angle in angles)
    yield from several(pin, pins, motion, "planet_pin", (Locked(name),))
    start, end = shapes.dowel_span(carrier)
    dowels = (place @ outwards(angle, carrier.length - carrier.free_thickness / 2, start) for angle in angles)
    dowel = standard.dowel(carrier.dowel_diameter, round(end - start))
    yield from several(dowel, dowels, motion, "pin_dowel", (Fixed(name),))
    opening = stage.gears.sun.tip if index else end_opening
    room = carrier.diameter if held else reducer.sleeve_bore - 1
    bushing = _thrust_bushing(stage, f"{label}_thrust", opening, room)
    yield Placement("thrust_bushing", bushing, turned_over, motion, (Fixed(name),))
    if held:
        yield put(bushing, stage.start, name="hub_thrust_bushing").joined(Fixed(name))


def _planets(
    stage: Stage, label: str, sun: str | Role, sun_rate: float, carrier_rate: float
) -> Iterator[Placement]:
    teeth, bearing = stage.gears, stage.bearing
    inner, carried = bearing.bearing, spinning(carrier_rate) if carrier_rate else still
    shape = gears.spur_gear(teeth.planet, bearing.planet_length, Circle(inner.outer))
    planet = Part(f"{label}_planet", shape, stage.steels.planet, Colour.PLANET, sort=Sort.PLANET)
    outside = min(bearing.washer_reach + 3, teeth.planet.root_diameter - 0.5)
    washer = standard.washer(f"{label}_planet_washer", outside, inner.bore + 0.1, PLANET_WASHER)
    cage = (
        standard.bushing(f"{label}_planet", inner)
        if isinstance(inner, Bushing)
        else standard.needle_cage(inner)
    )
    on_pin = (Rides(f"{label}_planet_pin"),)
    stride = inner.width + bearing.spacer_length
    first = stage.planet_start + (bearing.planet_length - stride * bearing.count + bearing.spacer_length) / 2
    positions = planetary.planet_positions(teeth.planets)
    centres = [turn(position) @ shift(teeth.centre_distance) for position in positions]
    neighbours = sun, f"{label}_ring_gear", cage.name
    rolling = planets(teeth, planet, stage.planet_start, neighbours, sun_rate, carrier_rate)
    for number, (each, centre) in enumerate(zip(rolling, centres, strict=True), 1):
        yield each
        if isinstance(inner, Bushing):
            place, joints = centre @ shift(z=first), (*on_pin, Fixed(planet.name))
            yield Placement(f"planet_bushing_{number}", cage, place, each.motion, joints)

    def on_each_pin(*heights: float) -> list[Matrix]:
        return [centre @ shift(z=z) for centre in centres for z in heights]

    rows = [first + row * stride for row in range(bearing.count)]
    if not isinstance(inner, Bushing):
        yield from several(cage, on_each_pin(*rows), carried, "needle_bearing", on_pin)
    washers = on_each_pin(stage.gap_start, stage.gap_start + stage.carrier.gap - PLANET_WASHER)
    yield from several(washer, washers, carried, "planet_washer")
    if bearing.spacer_length:
        sleeve = machined(tube(inner.outer - 0.4, inner.bore + 0.2, 0, bearing.spacer_length))
        spacer = made(f"{label}_needle_spacer", sleeve, "carbon_steel", Colour.STEEL)
        between = on_each_pin(*(z + inner.width for z in rows[:-1]))
        yield from several(spacer, between, carried, "needle_spacer")


def stages(reducer: PlanetaryReducer, end_opening: float) -> Iterator[Placement]:
    """`end_opening` is the diameter of the hole or recess in the housing's end wall."""
    rate = 1.0
    for index, stage in enumerate(reducer.stages):
        label, output, held = f"stage_{index + 1}", rate / stage.gears.ratio, stage.gears.carrier_held
        members = (
            *_sun(reducer, index, spinning(rate)),
            *_planets(stage, label, _sun_name(reducer, index), rate, 0 if held else output),
            *_carrier(reducer, index, still if held else spinning(output), end_opening),
            *_ring(reducer, index, spinning(output) if held else still),
        )
        yield from grouped(label, members)
        rate = output
