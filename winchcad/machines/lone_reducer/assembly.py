"""A reducer alone, between its output flange and its input shaft. z runs towards the input."""

from collections.abc import Iterator

from winchcad.core.joints import Fixed, Role
from winchcad.core.machine import TO_WORLD, Machine, Motion, Placement, grouped, shift, spinning
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Callout, Colour, Part, Sort
from winchcad.elements import bought as standard
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.marks import flange_marks
from winchcad.elements.placing import FLIP, loose_key, made, put, several
from winchcad.elements.shafts import shapes as shafts
from winchcad.machines.lone_reducer import shapes
from winchcad.machines.lone_reducer.record import LoneReducer


def _spindle(
    spindle: Spindle, role: Role, shaft: Part, motion: Motion, nose: str | Role
) -> Iterator[Placement]:
    inner, width = spindle.bearings, spindle.bearings.bearing.width
    feature = Feature.INPUT_SHAFT_END if role is Role.INPUT else Feature.OUTPUT_SHAFT_END
    tip = Mark(feature=feature, z=spindle.end_start + spindle.end_length)
    yield put(shaft, 0, motion).serving(role).marked(tip)
    seats = shift(), shift(z=width + spindle.spacer_length)
    yield from several(standard.ball_bearing(inner.bearing), seats)
    spacer = made(f"{role.value}_spacer", shafts.spindle_spacer(spindle), "carbon_steel", Colour.DARK_STEEL)
    yield put(spacer, width, motion)
    yield put(standard.retaining_ring(inner.ring), -inner.ring.thickness)
    yield put(standard.retaining_ring(spindle.shaft_ring), spindle.bearings_end, motion)
    mouth = shift(z=spindle.nose_end) @ FLIP
    yield Placement("seal", standard.seal(inner.seal), mouth, joints=(Fixed(nose),))


def machine(name: str, lone: LoneReducer) -> Machine:
    reducer, kind = lone.reducer, lone.reducer.kind.coaxial
    shape, start = kind.input_shaft(reducer, lone.input_spindle)
    part = Part("input_shaft", shape, lone.input_spindle.material, Colour.SUN, sort=Sort.SHAFT)
    into = _spindle(lone.input_spindle, Role.INPUT, part, spinning(1), Role.HOUSING)
    shape, note = shapes.output_shaft(lone), str(reducer.socket.spline)
    shaft = Part(
        "output_shaft", shape, lone.output_spindle.material, Colour.STEEL, note=note, sort=Sort.SHAFT
    )
    bolts, thread, offset = lone.mounting, lone.mounting.screw.thread, shapes.spindle_offset(lone)
    note = f"{bolts.count} tapped holes M{thread.size:g} on a {bolts.diameter:g} mm circle"
    note += "; fitted screws" if bolts.screw.fitted else ""
    tapped = Callout(diameter=thread.tap_drill, thread=f"M{thread.size:g}", mounting=True)
    flange = made("output_flange", shapes.output_flange(lone), "aluminium", Colour.FRAME, note, tapped)
    holes = flange_marks(bolts.points, lone.flange_thickness - offset)
    out = (
        put(flange).serving(Role.BASE).marked(*holes),
        *_spindle(lone.output_spindle, Role.OUTPUT, shaft, spinning(-1 / reducer.ratio), Role.BASE),
    )
    placements = (
        *grouped("gearbox", kind.gearbox(reducer, 0, lone.input_spindle)),
        *grouped("input", into, shift(z=start)),
        *grouped("output", out, shift(z=-offset) @ FLIP),
    )
    keys = loose_key("input", lone.input_spindle.key), loose_key("output", lone.output_spindle.key)
    placed, supplies = tuple(grouped("", placements, TO_WORLD)), (*kind.supplies(reducer), *keys)
    return Machine(name=name, placements=placed, supplies=supplies, ratio=reducer.ratio)
