"""The closed planetary gearbox: stages, housing, spacers, plugs and clutch."""

from collections.abc import Iterator

from winchcad.core.forms import Extruded, Machined, Toothed, machined, tube
from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import Placement, grouped, shift
from winchcad.core.part import Colour, Part, Shape, Supply
from winchcad.elements import bought as standard
from winchcad.elements.free_spool.assembly import free_spool
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.placing import made, oil, put, screws
from winchcad.elements.records import END_FLOAT
from winchcad.elements.shafts.shapes import spindle_shaft
from winchcad.reducers.planetary import shapes
from winchcad.reducers.planetary.assembly.stages import HOUSING, button_hole, stages
from winchcad.reducers.planetary.record import PlanetaryReducer


def _sleeves(reducer: PlanetaryReducer) -> Iterator[Placement]:
    """They hold each ring at its place between the spigot and the housing's shoulder."""
    floor = reducer.mounting.spigot_height
    for index, stage in reversed(list(enumerate(reducer.stages))):
        play = END_FLOAT if reducer.freed == index else 0
        length = stage.ring_start - play - floor
        if not stage.gears.carrier_held and length > 0.5:
            sleeve = machined(tube(reducer.lugs.minor, reducer.sleeve_bore, 0, length))
            yield put(made(f"stage_{index + 1}_spacer", sleeve, "aluminium", Colour.ALUMINIUM), floor)
        floor = stage.end if stage.gears.carrier_held else stage.ring_end + play


def gearbox(reducer: PlanetaryReducer, recess: float, spindle: Spindle | None) -> Iterator[Placement]:
    """`recess` is the diameter that the drive shaft's end needs. A lone reducer has a `spindle` there."""
    bolts, thread = reducer.mounting.bolts, reducer.plug
    shape, note = shapes.housing(reducer, recess, spindle), "seal the flange with compound"
    yield put(Part(HOUSING, shape, reducer.housing_metal, Colour.HOUSING, note=note)).serving(Role.HOUSING)
    yield from screws(bolts.screw, "housing", Role.BASE, bolts.points, bolts.screw.grip)
    length = min(reducer.end - reducer.inner_end - 0.5, thread.size)
    plug = standard.oil_plug(thread, length)
    for name, (x, y) in zip(("filler_plug", "drain_plug"), shapes.plug_points(reducer), strict=True):
        yield Placement(name, plug, shift(x, y, reducer.end), joints=(Fixed(HOUSING),))
    yield from _sleeves(reducer)
    yield from stages(reducer, spindle.bearings.bearing.outer if spindle else recess)
    if reducer.clutch and reducer.freed is not None:
        ring, z = f"stage_{reducer.freed + 1}_ring_gear", shapes.clutch_place(reducer)
        yield from grouped("clutch", free_spool(reducer.clutch, reducer.lugs.minor, z, ring, HOUSING))


def input_shaft(reducer: PlanetaryReducer, spindle: Spindle) -> tuple[Shape, float]:
    """A lone reducer's, with the first sun cut on it, and the z of its spindle."""
    first, start = reducer.stages[0], shapes.spindle_start(reducer, spindle)
    neck = min(first.gears.sun.root_diameter - 0.2, spindle.collar_diameter)
    body, seat = spindle_shaft(spindle, first.sun_end - start - 1, ((neck, -spindle.collar_length),))
    teeth = Extruded(Toothed(first.gears.sun), first.sun_start - start, first.sun_end - start)
    return Machined((body, teeth), (seat, button_hole(first, first.sun_start - start))), start


def supplies(reducer: PlanetaryReducer) -> tuple[Supply, ...]:
    return (oil(reducer.oil_volume, reducer.viscosity),)
