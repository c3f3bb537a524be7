"""The planetary stages and their motion. z runs outwards from the mounting face."""

import math
from collections.abc import Iterator

from winchcad.assemblies.machine import Matrix, Motion, Placement, grouped, shift, spinning, still, turn
from winchcad.assemblies.placing import made, outwards, put, several
from winchcad.catalog.bearings import Bushing
from winchcad.design.elements import END_FLOAT
from winchcad.design.part import Colour, Part
from winchcad.design.planetary import PLANET_WASHER, WASHER, PlanetaryReducer, Stage, ring_hub_teeth
from winchcad.formulas import planetary
from winchcad.parts import gearbox, gears, standard
from winchcad.parts.forms import (
    Circle,
    Extruded,
    Form,
    Machined,
    Outline,
    Toothed,
    machined,
    rod,
    splined,
    stepped,
    tube,
)

_BUTTON_DEPTH = 3


def _output_hub(reducer: PlanetaryReducer) -> Form:
    bore = (Circle(reducer.passage),) if reducer.passage else ()
    return Extruded(splined(reducer.socket.spline), -reducer.socket.length, 0, bore)


def button_stem(stage: Stage) -> float:
    return max(round(0.3 * stage.gears.sun.root_diameter), 2)


def button_hole(stage: Stage, z: float = 0) -> Form:
    return rod(button_stem(stage), z - 1, z + _BUTTON_DEPTH + 0.5)


def _sun(reducer: PlanetaryReducer, index: int, motion: Motion) -> Iterator[Placement]:
    stage, label = reducer.stages[index], f"stage_{index + 1}"
    sun, length = stage.gears.sun, stage.sun_end - stage.sun_start
    thickness = WASHER if stage.gears.carrier_held else PLANET_WASHER
    if reducer.input_spline:
        bore = Circle(stage.sun_bore) if index else splined(reducer.input_spline)
        shape = gears.spur_gear(sun, length, bore)
        washer = standard.washer(f"{label}_sun_washer", sun.tip - 0.5, reducer.passage - 1, thickness)
        yield put(washer, stage.sun_start - END_FLOAT - thickness, name="sun_washer")
    else:
        shape = gears.spur_gear(sun, length, None, button_hole(stage))
        button = machined(
            stepped(-thickness, (0.8 * sun.root_diameter, 0), (button_stem(stage), _BUTTON_DEPTH))
        )
        yield put(
            made(f"{label}_thrust_button", button, "bronze", Colour.BRONZE, "press fit"),
            stage.sun_start,
            motion,
            "thrust_button",
        )
    # A lone reducer's first sun is cut on its input shaft.
    if index or reducer.input_spline:
        yield put(made(f"{label}_sun", shape, "carburised_steel", Colour.SUN), stage.sun_start, motion, "sun")


def _ring(reducer: PlanetaryReducer, index: int, motion: Motion) -> Iterator[Placement]:
    stage, clutch = reducer.stages[index], reducer.clutch
    teeth, width = stage.gears, stage.ring_end - stage.ring_start
    phase = planetary.ring_phase(teeth.planet.teeth, teeth.ring.teeth)
    freed = clutch if clutch and clutch.stage == index else None
    outside = Circle(stage.ring_diameter) if freed or teeth.carrier_held else gearbox.lug_outline(reducer)
    shape = gears.ring_gear(
        teeth.ring, phase, width, outside, *(gearbox.ring_holes(reducer, freed, width) if freed else ())
    )
    yield put(
        made(f"stage_{index + 1}_ring_gear", shape, "nitrided_steel", Colour.RING),
        stage.ring_start,
        motion,
        "ring_gear",
    )
    if teeth.carrier_held:
        disc = Extruded(
            Toothed(ring_hub_teeth(teeth.ring), phase),
            0,
            reducer.hub_thickness,
            (Circle(reducer.passage),) if reducer.passage else (),
        )
        yield put(
            made("ring_hub", Machined((disc, _output_hub(reducer))), "alloy_steel", Colour.CARRIER),
            stage.ring_start,
            motion,
        )
        for name, thickness, z in (
            ("inner", WASHER, stage.ring_start - END_FLOAT - WASHER),
            ("outer", PLANET_WASHER, stage.ring_end + END_FLOAT),
        ):
            yield put(
                standard.washer(
                    f"ring_{name}_thrust_washer",
                    reducer.lugs.minor - 0.2,
                    teeth.ring.root_diameter + 0.5,
                    thickness,
                ),
                z,
            )


def _thrust_bushing(stage: Stage, name: str, cheek: float, least_flange: float) -> Part:
    carrier = stage.carrier
    flange = min(max(carrier.free_bore + 6 + 0.15 * carrier.free_bore, least_flange), carrier.diameter)
    return standard.bushing(
        name,
        Bushing(stage.gears.sun.tip + 1, carrier.free_bore, min(cheek - 1, 0.5 * cheek + 1), WASHER, flange),
    )


def _carrier(
    reducer: PlanetaryReducer, index: int, motion: Motion, end_opening: float
) -> Iterator[Placement]:
    stage, label = reducer.stages[index], f"stage_{index + 1}"
    carrier, held = stage.carrier, stage.gears.carrier_held
    outside: Outline = gearbox.lug_outline(reducer) if held else Circle(carrier.diameter)
    if held:
        shape = gears.carrier(carrier, outside, Circle(carrier.free_bore))
    elif index + 1 < len(reducer.stages):
        shape = gears.carrier(carrier, outside, Toothed(reducer.stages[index + 1].gears.sun, socket=True))
    else:
        shape = gears.carrier(
            carrier, outside, Circle(reducer.passage) if reducer.passage else None, _output_hub(reducer)
        )
    over = turn(math.pi, "x")
    place = shift(z=stage.end) @ over if held else shift(z=stage.start)
    yield Placement("carrier", made(f"{label}_carrier", shape, "alloy_steel", Colour.CARRIER), place, motion)
    angles = [math.tau * number / carrier.planets for number in range(carrier.planets)]
    pin = made(
        f"{label}_planet_pin",
        gears.planet_pin(carrier),
        "carburised_steel",
        Colour.STEEL,
        "hardened and ground: a needle raceway",
    )
    yield from several(
        pin, (place @ turn(angle) @ shift(carrier.distance) for angle in angles), motion, "planet_pin"
    )
    start, end = gears.dowel_span(carrier)
    dowels = (place @ outwards(angle, carrier.length - carrier.free_cheek / 2, start) for angle in angles)
    yield from several(standard.dowel(carrier.dowel, end - start), dowels, motion, "pin_dowel")
    # The flange must reach past the opening in whatever it rubs on.
    opening = stage.gears.sun.tip if index else end_opening
    bushing = _thrust_bushing(stage, f"{label}_thrust", carrier.free_cheek, opening + 8)
    yield Placement("thrust_bushing", bushing, shift(z=stage.end) @ over, motion)
    if held:
        yield put(bushing, stage.start, name="hub_thrust_bushing")


def _orbit(carrier_rate: float, spin_rate: float, centre: Matrix) -> Motion:
    back = shift(-centre[0, 3], -centre[1, 3])
    about = shift(centre[0, 3], centre[1, 3])
    return lambda angle: turn(carrier_rate * angle) @ about @ turn(spin_rate * angle) @ back


def _planets(stage: Stage, label: str, sun_rate: float, carrier_rate: float) -> Iterator[Placement]:
    teeth, bearing = stage.gears, stage.bearing
    inner, carried = bearing.bearing, spinning(carrier_rate) if carrier_rate else still
    spin = planetary.planet_rate(carrier_rate, sun_rate, teeth.sun.teeth, teeth.planet.teeth)
    planet = made(
        f"{label}_planet",
        gears.spur_gear(teeth.planet, bearing.length, Circle(inner.outer)),
        "carburised_steel",
        Colour.PLANET,
    )
    washer = standard.washer(
        f"{label}_planet_washer",
        min(inner.outer + 3 + 0.1 * inner.outer, teeth.planet.root_diameter - 0.5),
        inner.bore + 0.1,
        PLANET_WASHER,
    )
    cage = (
        standard.bushing(f"{label}_planet", inner)
        if isinstance(inner, Bushing)
        else standard.needle_cage(inner)
    )
    stride = inner.width + bearing.spacer
    first = stage.planet_start + (bearing.length - stride * bearing.count + bearing.spacer) / 2
    cages: list[Matrix] = []
    spacers: list[Matrix] = []
    washers: list[Matrix] = []
    for number in range(teeth.planets):
        position = math.tau * number / teeth.planets
        centre = turn(position) @ shift(teeth.distance)
        phase = planetary.planet_angle(position, 0, teeth.sun.teeth, teeth.planet.teeth)
        rolling = _orbit(carrier_rate, spin, centre)
        yield Placement(
            f"planet_{number + 1}",
            planet,
            centre @ shift(z=stage.planet_start) @ turn(phase - position),
            rolling,
        )
        if isinstance(inner, Bushing):
            yield Placement(f"planet_bushing_{number + 1}", cage, centre @ shift(z=first), rolling)
        else:
            cages += [centre @ shift(z=first + row * stride) for row in range(bearing.count)]
        spacers += [
            centre @ shift(z=first + row * stride + inner.width)
            for row in range(bearing.count - 1)
            if bearing.spacer
        ]
        washers += [
            centre @ shift(z=z)
            for z in (stage.gap_start, stage.gap_start + stage.carrier.gap - PLANET_WASHER)
        ]
    yield from several(cage, cages, carried, "needle_bearing")
    yield from several(washer, washers, carried, "planet_washer")
    if spacers:
        spacer = made(
            f"{label}_needle_spacer",
            machined(tube(inner.outer - 0.4, inner.bore + 0.2, 0, bearing.spacer)),
            "carbon_steel",
            Colour.STEEL,
        )
        yield from several(spacer, spacers, carried, "needle_spacer")


def stages(reducer: PlanetaryReducer, end_opening: float) -> Iterator[Placement]:
    """`end_opening` is the diameter of the hole or recess in the housing's end wall."""
    rate = 1.0
    for index, stage in enumerate(reducer.stages):
        label, output, held = f"stage_{index + 1}", rate / stage.gears.ratio, stage.gears.carrier_held
        members = (
            *_sun(reducer, index, spinning(rate)),
            *_planets(stage, label, rate, 0 if held else output),
            *_carrier(reducer, index, still if held else spinning(output), end_opening),
            *_ring(reducer, index, spinning(output) if held else still),
        )
        yield from grouped(label, members)
        rate = output
