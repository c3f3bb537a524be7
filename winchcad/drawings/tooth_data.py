"""The tables that a workshop cuts teeth, threads and grooves by."""

import math
from collections.abc import Iterator

import numpy as np

from winchcad.assemblies.machine import Matrix
from winchcad.design.drum import GROOVE_DEPTH, GROOVE_PITCH, GROOVE_RADIUS, turns_per_layer
from winchcad.design.part import Shape
from winchcad.design.strain_wave import Cup
from winchcad.drawings.datum import placed
from winchcad.drawings.holes import point
from winchcad.drawings.lettering import number
from winchcad.drawings.tables import Table
from winchcad.formulas import gear_measurement as measurement
from winchcad.formulas import internal_mesh, tooth_finish
from winchcad.formulas.tooth_finish import ToothFinish
from winchcad.parts.chain import PlateWheel
from winchcad.parts.diamond_screw import CrossGrooved
from winchcad.parts.face_teeth import FaceToothed
from winchcad.parts.features import contours
from winchcad.parts.flexspline import FlexedCup
from winchcad.parts.forms import Toothed
from winchcad.parts.helices import Grooved
from winchcad.parts.wave_outlines import WaveRing
from winchcad.parts.worm_gears import Hobbed, Threaded
from winchcad.profiles.chain import Sprocket
from winchcad.profiles.involute import SOCKET_PLAY, Toothing, socket_diameters
from winchcad.profiles.precession import Crowns
from winchcad.profiles.wave_teeth import WaveTeeth
from winchcad.profiles.worm import RUN_OUT, WormPair, WormThread

Row = tuple[str, str]
_RACK = "Basic rack", "ISO 53 A: 20°, root radius 0.38 m"
_UNRATED = "Accuracy", f"ISO 1328-1 class {tooth_finish.GROUND.accuracy} or finer"
_WIRE = 1.7  # modules


def _table(title: str, *rows: Row) -> Table:
    return Table(title, (0.45, 0.55), rows)


def _length(value: float) -> str:
    return number(value, 3)


def _degrees(angle: float) -> str:
    return f"{number(math.degrees(angle), 3)}°"


def _allowance(module: float) -> float:
    """How much thinner than drawn a tooth may come out."""
    return max(round(0.01 + 0.01 * module, 2), 0.01)


def _finish(finish: ToothFinish, module: float) -> Iterator[Row]:
    """All that the rating takes for granted."""
    yield "Making", f"{finish.making} *"
    if finish.accuracy:
        yield "Accuracy", f"{finish.standard} class {finish.accuracy} or finer"
    yield "Flanks, roots", f"Ra {finish.flank:g}, Ra {finish.root:g} or finer *"
    if finish.hardness:
        yield "Flanks' hardness", f"{finish.hardness} *"
    if case := finish.case:
        least, most = case.depths(module)
        yield "Case depth, finished", f"{number(least)} to {number(most)} *"
        yield "Core", case.core
    if finish.quality:
        yield "Steel's quality", f"ISO 6336-5 {finish.quality}"


def _basics(module: float, teeth: int, shift: float, tip: float, root: float) -> tuple[Row, ...]:
    return (
        ("Module m", _length(module)),
        ("Teeth z", str(teeth)),
        ("Profile shift x", number(shift, 4)),
        ("Reference diameter", _length(module * teeth)),
        ("Tip diameter", _length(tip)),
        ("Root diameter", _length(root)),
    )


def _span(module: float, teeth: int, shift: float, backlash: float, flank: tuple[float, float]) -> Row:
    count = measurement.span_count(module, teeth, shift, sum(flank) / 2)
    size = measurement.span(module, teeth, shift, count, backlash)
    return f"Span over {count} teeth", f"{size:.3f} 0/−{number(_allowance(module))} *"


def _between_pins(module: float, teeth: int, shift: float, backlash: float, tip: float, root: float) -> Row:
    """With the pins as near mid-flank as lets them clear the roots and stand out past the tips."""
    for share in (0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05):
        pin = round(measurement.ring_pin(module, teeth, shift, backlash, tip + share * (root - tip)), 2)
        circle = measurement.ring_pin_circle(module, teeth, shift, backlash, pin)
        if circle + pin < root and circle - pin < tip:
            break
    flatted = "" if circle + pin < root else ", flatted"
    size = measurement.across(circle, teeth) - pin
    return f"Between pins Ø{number(pin)}{flatted}", f"{size:.3f} +{number(3 * _allowance(module))}/0 *"


def _cutter(ring: Toothing) -> Row:
    """Its corners leave the fillets that the roots are rated with."""
    tool = internal_mesh.cutter(ring.teeth, ring.shift)
    return "Pinion cutter", f"20°, corners R{number(tool.round_radius * ring.module)} or more"


def _involute(teeth: Toothing) -> Table:
    gear = teeth.module, teeth.teeth, teeth.shift
    size = (
        _between_pins(*gear, teeth.backlash, teeth.tip, teeth.root_diameter)
        if teeth.internal
        else _span(*gear, teeth.backlash, (teeth.form_diameter, teeth.tip))
    )
    return _table(
        "Internal spur gear (x is positive outwards)" if teeth.internal else "Spur gear",
        *_basics(*gear, teeth.tip, teeth.root_diameter),
        _cutter(teeth) if teeth.internal else _RACK,
        ("Thinned for backlash by", _length(teeth.backlash)),
        size,
        *(_finish(teeth.finish, teeth.module) if teeth.finish else (_UNRATED,)),
    )


def _socket(teeth: Toothing) -> Table:
    gear, (tip, root) = (teeth.module, teeth.teeth, teeth.shift), socket_diameters(teeth)
    return _table(
        "Involute socket, 20° (x is positive outwards)",
        *_basics(*gear, tip, root),
        _between_pins(*gear, SOCKET_PLAY * teeth.module, tip, root),
    )


def _flexspline(cup: Cup) -> Table:
    teeth = cup.teeth
    gear = teeth.module, teeth.teeth, teeth.shift
    return _table(
        "Flexspline's teeth, 20°, measured round",
        *_basics(*gear, teeth.tip, teeth.root),
        _span(*gear, 0, (teeth.root + teeth.module / 2, teeth.tip)),
        *_finish(tooth_finish.FLEXSPLINE, teeth.module),
        ("Bore", f"{_length(teeth.bore)} H7 *"),
        ("Wall, diaphragm", f"{_length(cup.wall)}, {_length(cup.diaphragm)}, each ±3 % *"),
    )


def _circular_spline(teeth: WaveTeeth) -> Table:
    gear, circles = (teeth.module, teeth.ring_teeth, teeth.ring_shift), (teeth.ring_tip, teeth.ring_root)
    return _table(
        "Circular spline, 20° (x is positive outwards)",
        *_basics(*gear, *circles),
        _between_pins(*gear, 0, *circles),
        *_finish(tooth_finish.CIRCULAR_SPLINE, teeth.module),
    )


def _thread(thread: WormThread) -> tuple[Row, ...]:
    return (
        ("Form", "ZA: straight in axial section, 20°"),
        ("Axial module m", _length(thread.module)),
        ("Starts, hand", f"{thread.starts}, {'right' if thread.hand > 0 else 'left'}"),
        ("Diameter factor q", _length(thread.diameter_factor)),
        ("Lead, lead angle", f"{_length(thread.lead)}, {_degrees(thread.lead_angle)}"),
    )


def _worm(thread: WormThread, length: float) -> Table:
    width, wire = thread.width_at(thread.diameter), round(_WIRE * thread.module, 1)
    size = measurement.over_wires(thread.diameter, math.pi * thread.module - width, thread.lead, wire)
    return _table(
        "Worm",
        *_thread(thread),
        ("Reference diameter", _length(thread.diameter)),
        ("Tip, root diameter", f"{_length(thread.tip)}, {_length(thread.root)}"),
        ("Length, run-out at each end", f"{_length(length)}, {_length(RUN_OUT * thread.module)}"),
        ("Axial thickness", _length(width)),
        (f"Over three wires Ø{number(wire)}", f"{size:.3f} 0/−{number(3 * _allowance(thread.module))} *"),
        *_finish(tooth_finish.WORM, thread.module),
    )


def _wheel(pair: WormPair) -> Iterator[Table]:
    yield _table(
        "Worm wheel",
        ("Teeth z", str(pair.teeth)),
        ("Profile shift x", number(pair.shift, 4)),
        ("Reference diameter", _length(pair.diameter)),
        ("Throat, root diameter", f"{_length(pair.throat)}, {_length(pair.root)}"),
        ("Outside diameter, face", f"{_length(pair.outside)}, {_length(pair.face_width)}"),
        ("Centre distance", _length(pair.centre_distance)),
        ("Thinned for backlash by", f"{_length(pair.backlash)}; check it in mesh with the worm"),
        *_finish(tooth_finish.WORM_WHEEL, pair.worm.module),
    )
    yield _table("Its worm and hob", *_thread(pair.worm))


def _sprocket(wheel: Sprocket) -> Table:
    roller = wheel.chain.roller
    return _table(
        "Sprocket, ISO 606",
        ("Chain, pitch", f"{wheel.chain.name}, {_length(wheel.chain.pitch)}"),
        ("Teeth z", str(wheel.teeth)),
        ("Pitch, tip diameter", f"{_length(2 * wheel.radius)}, {_length(2 * wheel.tip)}"),
        ("Root diameter", _length(2 * wheel.radius - roller)),
        (f"Over pins Ø{number(roller)}", f"{measurement.across(2 * wheel.radius, wheel.teeth) + roller:.3f}"),
    )


def _face_teeth(crowns: Crowns) -> Table:
    return _table(
        "Face teeth, on each flange",
        ("Form", "The envelope of the rollers: mill it from the STEP file"),
        ("Teeth, rollers", f"{crowns.teeth}, {crowns.rollers}"),
        ("Nutation", _degrees(crowns.nutation)),
        ("Rollers' latitude, half cone", f"{_degrees(crowns.latitude)}, {_degrees(crowns.cone)}"),
        ("Latitude of root, crest", f"{_degrees(crowns.valley)}, {_degrees(crowns.crest)}"),
        ("Contact, from the centre", f"{_length(crowns.inner)} to {_length(crowns.outer)}"),
        ("Backlash", _length(crowns.backlash)),
        # The deepest shear under a roller grows with its radius, as under a tooth with its module.
        *_finish(tooth_finish.FACE_TEETH, crowns.distance * math.sin(crowns.cone)),
    )


def _groove_ends(diameter: float, length: float, half_turns: int, frame: Matrix) -> Row:
    """A groove is centred on its part's own z = 0, and starts on +x."""
    ends = np.array([(diameter, 0, -length), (diameter * (-1) ** half_turns, 0, length)]) / 2
    first, last = sorted(placed(ends, frame), key=lambda end: end[2])
    return "Middle of its bottom runs", f"from {point(first)} to {point(last)}"


def _rope_groove(drum: Grooved, frame: Matrix) -> Table:
    rope = drum.rope_diameter
    turns = turns_per_layer(drum.length, rope, grooved=True)
    return _table(
        "Rope groove, right-hand",
        ("Diameter at its bottom", _length(drum.barrel)),
        ("Radius, depth", f"{_length(GROOVE_RADIUS * rope)}, {_length(GROOVE_DEPTH * rope)}"),
        ("Pitch", _length(GROOVE_PITCH * rope)),
        ("Turns", number(turns)),
        _groove_ends(drum.barrel, turns * GROOVE_PITCH * rope, round(2 * turns), frame),
    )


def _cross_groove(screw: CrossGrooved, frame: Matrix) -> Table:
    groove = screw.groove
    return _table(
        "Crossing groove, square in section",
        ("Outside, root diameter", f"{_length(groove.diameter)}, {_length(groove.root)}"),
        ("Width, along the axis", _length(groove.width)),
        ("Lead, right- and left-hand", _length(groove.lead)),
        ("Stroke", _length(groove.stroke)),
        ("Turns, there and back", str(groove.turns)),
        ("Each turn-around", f"a parabola over {_degrees(2 * groove.turnaround)}"),
        _groove_ends(groove.root, groove.stroke, groove.turns, frame),
    )


def tooth_tables(shape: Shape, frame: Matrix) -> Iterator[Table]:
    """`frame` is the sheet's datum frame."""
    match shape:
        case Threaded(_, thread, length):
            yield _worm(thread, length)
        case Hobbed(_, pair):
            yield from _wheel(pair)
        case PlateWheel(wheel):
            yield _sprocket(wheel)
        case FlexedCup(cup):
            yield _flexspline(cup)
        case FaceToothed(_, crowns):
            yield _face_teeth(crowns)
        case Grooved():
            yield _rope_groove(shape, frame)
        case CrossGrooved():
            yield _cross_groove(shape, frame)
    for outline in dict.fromkeys(contour.outline for contour in contours(shape)):
        if isinstance(outline, Toothed):
            yield (_socket if outline.socket else _involute)(outline.toothing)
        elif isinstance(outline, WaveRing):
            yield _circular_spline(outline.teeth)
