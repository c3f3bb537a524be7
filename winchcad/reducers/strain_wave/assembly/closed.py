"""The closed strain-wave reducer and its motion. z runs outwards from the mounting face."""

from collections.abc import Iterator

from winchcad.core.finish import FLEXING_ROUGHNESS
from winchcad.core.joints import Bent, Fixed, Locked, Role
from winchcad.core.machine import Flexing, Placement, grouped, shift, spinning, still
from winchcad.core.part import Colour, Part, Sort, Supply
from winchcad.elements import bought as standard
from winchcad.elements.free_spool.assembly import free_spool
from winchcad.elements.free_spool.shapes import UP
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.placing import FLIP, made, oil, outwards, put, screws, several
from winchcad.reducers.strain_wave.assembly.generator import hub_name, rim_name, turning, wave_generator
from winchcad.reducers.strain_wave.proof import Waves
from winchcad.reducers.strain_wave.record import (
    CircularSpline,
    Flexspline,
    WaveReducer,
    generator_shaft_steel,
    ring_steel,
)
from winchcad.reducers.strain_wave.shapes import gearbox as shapes

HOUSING = "gearbox_housing"
_VISCOSITY = 100  # ISO VG; generic


def flexspline_part(item: Flexspline) -> Part:
    note = "turn and hob round, from a forging; shot-peen the teeth"
    note += f"; bore, wall and diaphragm Ra {FLEXING_ROUGHNESS:g}, without tool marks"
    return Part("flexspline", shapes.flexspline(item), item.material, Colour.CARRIER, note=note)


def circular_spline_note(item: CircularSpline) -> str:
    teeth = item.teeth
    return f"{teeth.ring_teeth} teeth, module {teeth.module:g}, profile shift {teeth.ring_shift:.3f}"


def _gears(reducer: WaveReducer) -> Iterator[Placement]:
    held, slow, ring = reducer.flexspline_held, spinning(1 / reducer.ratio), reducer.circular_spline
    bolts, teeth = reducer.flexspline.bolts, ring.teeth
    on_housing = (Locked(HOUSING),) if reducer.lugs else ()
    shape, note = shapes.output_hub(reducer), str(reducer.socket.spline)
    hub = Part("output_hub", shape, reducer.hub_steel, Colour.DARK_STEEL, note=note, sort=Sort.HOLDER)
    yield put(hub, 0, slow).joined(Locked(Role.OUTPUT))
    # A held flexspline is turned end for end, and so sees the wave go round the other way.
    frame, motion = (shift(z=reducer.boss_face) @ FLIP, still) if held else (shift(z=reducer.boss_face), slow)
    flexing = Flexing(-1 if held else 1 - 1 / reducer.ratio)
    joints = (
        Waves(other="circular_spline", teeth=teeth, middle=reducer.flexspline.cup.teeth_middle),
        Bent(rim_name(reducer.generator)),
    )
    yield Placement("flexspline", flexspline_part(reducer.flexspline), frame, motion, joints, flexing=flexing)
    tapped = "flexspline_dish" if held else "output_hub"
    fixings = screws(bolts.screw, "flexspline", tapped, bolts.points, bolts.screw.grip)
    yield from turning(fixings, frame, motion)
    shape = shapes.circular_spline(ring) if held else shapes.held_circular_spline(reducer)
    part = Part("circular_spline", shape, ring_steel(teeth), Colour.RING, note=circular_spline_note(ring))
    in_housing = part
    if ring.bolts:
        yield put(part, reducer.teeth_middle - ring.width / 2, slow)
        fixings = screws(ring.bolts.screw, "circular_spline", part.name, ring.bolts.points, 0)
        yield from turning(fixings, shift(z=reducer.drive_face) @ FLIP, slow)
        in_housing = Part("flexspline_dish", shapes.held_dish(reducer), ring_steel(teeth), Colour.STEEL)
    yield put(in_housing, reducer.held_start).joined(*on_housing)


def _generator(reducer: WaveReducer, spindle: Spindle | None) -> Iterator[Placement]:
    generator, bearing, fast = reducer.generator, reducer.shaft.bearing, spinning(1)
    shaft: str | Role = Role.INPUT if spindle else "generator_shaft"
    seats = [shift(z=reducer.hub_end - bearing.width)]
    if not spindle:
        seats.append(shift(z=reducer.body_end))
        steel = generator_shaft_steel(generator.bore)
        part = Part("generator_shaft", shapes.generator_shaft(reducer), steel, Colour.STEEL, sort=Sort.SHAFT)
        yield put(part, 0, fast).joined(Locked(Role.INPUT))
    yield from several(standard.ball_bearing(bearing, sealed=False), seats, name="shaft_bearing")
    place = shift(y=generator.bore / 2 - generator.key.key.shaft_depth, z=reducer.teeth_middle)
    joints = Locked(shaft), Locked(hub_name(generator))
    yield Placement("key", standard.key("generator", generator.key), place, fast, joints)
    yield put(standard.retaining_ring(reducer.shaft.ring), shapes.ring_start(reducer), fast, "retaining_ring")
    flexspline_rate = 0 if reducer.flexspline_held else 1 / reducer.ratio
    yield from grouped("", wave_generator(generator, flexspline_rate), shift(z=reducer.teeth_middle))


def gearbox(reducer: WaveReducer, _recess: float, spindle: Spindle | None) -> Iterator[Placement]:
    bolts, cover, thread = reducer.mounting.bolts, reducer.cover, reducer.plug
    note = "seal both flanges with compound"
    yield put(made(HOUSING, shapes.housing(reducer), "aluminium", Colour.HOUSING, note))
    yield from screws(bolts.screw, "housing", Role.BASE, bolts.points, bolts.screw.grip)
    lid = made("gearbox_cover", shapes.cover(reducer, spindle), "aluminium", Colour.HOUSING)
    yield put(lid).serving(Role.HOUSING)
    yield from screws(cover.screw, "cover", HOUSING, cover.points, reducer.body_end + cover.screw.grip)
    z, seat = shapes.plug_place(reducer)
    length = min(seat - reducer.inner_diameter / 2 - 0.5, thread.size)
    plug = standard.oil_plug(thread, length)
    for name, angle in (("filler_plug", UP), ("drain_plug", -UP)):
        yield Placement(name, plug, outwards(angle, z, seat), joints=(Fixed(HOUSING),))
    yield from _gears(reducer)
    yield from grouped("generator", _generator(reducer, spindle))
    if reducer.clutch:
        held = "flexspline_dish" if reducer.flexspline_held else "circular_spline"
        clutch = free_spool(reducer.clutch, reducer.bore, reducer.held_middle, held, HOUSING)
        yield from grouped("clutch", clutch)


def supplies(reducer: WaveReducer) -> tuple[Supply, ...]:
    return (oil(reducer.oil_volume, _VISCOSITY),)
