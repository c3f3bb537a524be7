"""A printed reducer's flange and output shaft, with any gearbox behind them."""

from collections.abc import Iterable, Iterator

from winchcad.core.forms import Circle, Extruded, Machined, rod, splined
from winchcad.core.joints import Locked, Role
from winchcad.core.machine import TO_WORLD, Machine, Placement, grouped, shift, spinning
from winchcad.core.marks import Feature, Mark
from winchcad.core.part import Colour, Shape, Sort
from winchcad.elements.kit.assembly import DOWN, INSERTS, LOOSE, plastic
from winchcad.elements.kit.drive.shapes import collar
from winchcad.elements.kit.flanged.record import KitReducer
from winchcad.elements.kit.hardware import shapes as hardware
from winchcad.elements.kit.hardware.assembly import set_screw
from winchcad.elements.kit.hardware.record import BOSS, HUB_LENGTH, Nose
from winchcad.elements.kit.stack.assembly import GREASE
from winchcad.elements.kit.stack.shapes import nose_bore
from winchcad.elements.marks import flange_marks
from winchcad.elements.placing import FLIP, put, several


def _output_flange(lone: KitReducer) -> Shape:
    """z runs outwards from the face that the gearbox is screwed to."""
    screw, nose = lone.gearbox.screw, lone.output
    holes = (
        *(Circle(screw.hole_diameter, x, y) for x, y in lone.gearbox.points),
        *(Circle(screw.thread.clearance, x, y) for x, y in lone.mounting_points),
    )
    plate = Extruded(Circle(lone.flange_diameter), 0, lone.flange_thickness, holes)
    return Machined((plate, rod(nose.diameter, 0, nose.length)), (nose_bore(nose, 0, nose.length),))


def _tip(lone: KitReducer) -> float:
    """z of the output shaft's end."""
    return lone.output.length + BOSS + HUB_LENGTH + lone.end_length


def _output_shaft(lone: KitReducer) -> Shape:
    """Placed like the flange. Each step is thinner than the last, so it prints standing on its spline."""
    nose = lone.output
    spline = Extruded(splined(lone.gearbox.spline), -lone.gearbox.spline_end, 0)
    end = Extruded(hardware.flatted(nose.end), nose.length, _tip(lone))
    return Machined((spline, rod(nose.bearing.bore, 0, nose.length), end))


def nose_bearings(nose: Nose, start: float, length: float) -> list[Placement]:
    seats = shift(z=start), shift(z=start + length - nose.bearing.width)
    return list(several(hardware.ball_bearing(nose.bearing), seats))


def _steps(lone: KitReducer) -> Iterator[str]:
    yield INSERTS
    cover = " and the cover" if isinstance(lone.gearbox.input, Nose) else ""
    yield f"Push the bearings into the flange{cover}. {LOOSE}"
    yield "Push the output shaft through its flange from inside, and fix its collar."
    yield from (*lone.gearbox.steps(), *lone.drive.steps())
    yield f"Mount it by the flange's four holes, on a circle of {lone.mounting_circle:g} mm."


def on_flange(name: str, lone: KitReducer, driven: Iterable[Placement]) -> Machine:
    """`driven` is the gearbox with its input and the drive."""
    box, length = lone.gearbox, lone.output.length
    slow = spinning(-1 / box.ratio)
    note = f"4 holes for M{box.screw.thread.size:g} on a {lone.mounting_circle:g} mm circle"
    ring = plastic("output_collar", collar(lone.collar, lone.output.shoulder_diameter), Colour.CARRIER, DOWN)
    shaft = plastic("output_shaft", _output_shaft(lone), Colour.STEEL, sort=Sort.SHAFT)
    flange = plastic("output_flange", _output_flange(lone), Colour.FRAME, note=note)
    tip = Mark(feature=Feature.OUTPUT_SHAFT_END, z=_tip(lone))
    middle = shift(z=length + BOSS + HUB_LENGTH / 2)
    out = (
        put(flange).serving(Role.BASE).marked(*flange_marks(lone.mounting_points, lone.flange_thickness)),
        put(shaft, 0, slow).serving(Role.OUTPUT).marked(tip),
        *nose_bearings(lone.output, 0, length),
        put(ring, length, slow).joined(Locked(Role.OUTPUT)),
        *set_screw(lone.collar, "collar", ring.name, Role.OUTPUT, middle, slow),
    )
    placements = (*driven, *grouped("output", out, FLIP))
    return Machine(
        name=name,
        placements=tuple(grouped("", placements, TO_WORLD)),
        supplies=(GREASE,),
        ratio=box.ratio,
        steps=tuple(_steps(lone)),
    )
