"""The closed planetary gearbox: stages, housing, spacers, plugs and clutch."""

import math
from collections.abc import Iterator

from winchcad.assemblies import planetary
from winchcad.assemblies.machine import Placement, grouped, shift, turn
from winchcad.assemblies.placing import made, outwards, put, screws
from winchcad.design.elements import END_FLOAT
from winchcad.design.part import Colour, Shape, Supply
from winchcad.design.planetary import CAP_PITCH, Clutch, PlanetaryReducer
from winchcad.design.reducer import Spindle
from winchcad.parts import gearbox as shapes
from winchcad.parts import standard
from winchcad.parts.forms import Extruded, Machined, Toothed, machined, tube
from winchcad.parts.shafts import spindle_shaft

_OIL_DENSITY = 0.9  # kg/L


def _sleeves(reducer: PlanetaryReducer) -> Iterator[Placement]:
    """They hold each fixed ring, or held carrier, at its place between the spigot and the housing's
    shoulder.
    """
    floor = reducer.mounting.spigot_height
    for index, stage in reversed(list(enumerate(reducer.stages))):
        play = END_FLOAT if reducer.clutch and reducer.clutch.stage == index else 0
        length = stage.ring_start - play - floor
        if not stage.gears.carrier_held and length > 0.5:
            sleeve = machined(tube(reducer.lugs.minor, reducer.sleeve_bore, 0, length))
            yield put(made(f"stage_{index + 1}_spacer", sleeve, "aluminium", Colour.ALUMINIUM), floor)
        floor = stage.end if stage.gears.carrier_held else stage.ring_end + play


def _clutch(reducer: PlanetaryReducer, clutch: Clutch) -> Iterator[Placement]:
    seat, _, top = shapes.clutch_heights(reducer, clutch)
    axis = outwards(shapes.UP, shapes.clutch_place(reducer, clutch))
    pivot = shift(
        y=top + shapes.cap_head(clutch) + shapes.pivot_height(clutch), z=shapes.clutch_place(reducer, clutch)
    ) @ turn(-math.pi / 2, "y")
    yield Placement(
        "plunger",
        made("clutch_plunger", shapes.plunger(reducer, clutch), "carburised_steel", Colour.STEEL),
        axis,
    )
    yield Placement(
        "spring", standard.spring("clutch", clutch.spring), axis @ shift(z=seat + clutch.collar_thickness)
    )
    yield Placement(
        "screw_plug",
        made(
            "clutch_screw_plug",
            shapes.cap(clutch),
            "carbon_steel",
            Colour.STEEL,
            f"thread M{clutch.cap:g}×{CAP_PITCH:g}",
        ),
        axis @ shift(z=top),
    )
    yield Placement(
        "lever",
        made(
            "clutch_lever",
            shapes.lever(clutch),
            "carbon_steel",
            Colour.DRUM,
            "throw over only with the rope slack",
        ),
        pivot,
    )
    width = shapes.lever_width(clutch)
    yield Placement("lever_dowel", standard.dowel(clutch.dowel, width), pivot @ shift(z=-width / 2))


def gearbox(reducer: PlanetaryReducer, recess: float, spindle: Spindle | None) -> Iterator[Placement]:
    """`recess` is the diameter that the drive shaft's end needs; a lone reducer has a `spindle` there
    instead.
    """
    bolts, plug = reducer.mounting.bolts, reducer.plug
    yield put(
        made(
            "gearbox_housing",
            shapes.housing(reducer, recess, spindle),
            "aluminium",
            Colour.HOUSING,
            "seal the flange with compound",
        )
    )
    yield from screws(bolts.screw, "housing", bolts.points, bolts.screw.grip)
    part = standard.plug(
        "oil_plug",
        plug,
        min(reducer.end - reducer.inner_end - 0.5, plug.size),
        f"Screw plug DIN 908 M{plug.size:g}",
    )
    for name, (x, y) in zip(("filler_plug", "drain_plug"), shapes.plug_points(reducer), strict=True):
        yield Placement(name, part, shift(x, y, reducer.end))
    yield from _sleeves(reducer)
    yield from planetary.stages(reducer, spindle.bearings.bearing.outer if spindle else recess)
    if reducer.clutch:
        yield from grouped("clutch", _clutch(reducer, reducer.clutch))


def input_shaft(reducer: PlanetaryReducer, spindle: Spindle) -> tuple[Shape, float]:
    """A lone reducer's, with the first sun cut on it, and the z of its spindle."""
    first, start = reducer.stages[0], shapes.spindle_start(reducer, spindle)
    neck = min(first.gears.sun.root_diameter - 0.2, spindle.collar)
    body, seat = spindle_shaft(spindle, first.sun_end - start - 1, ((neck, -spindle.collar_length),))
    teeth = Extruded(Toothed(first.gears.sun), first.sun_start - start, first.sun_end - start)
    return Machined((body, teeth), (seat, planetary.button_hole(first, first.sun_start - start))), start


def supplies(reducer: PlanetaryReducer) -> tuple[Supply, ...]:
    return (
        Supply(
            "gear_oil", 1, f"Gear oil CLP 220, {reducer.oil:g} L", _OIL_DENSITY * reducer.oil, generic=True
        ),
    )
