"""Suns, planets and rings as slices, with each mesh's force on one tooth; and carriers whole."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.core.check import figure
from winchcad.core.curves.involute import Toothing
from winchcad.core.stress.problem import EVERY_WAY, IN_PLANE, Case, Hold, Load, Patch, Problem, Range
from winchcad.core.stress.seats import AXIS, MARGIN, across, flanks, seat, spline_load
from winchcad.core.stress.study import PEAK, SLICE, Study, Subject
from winchcad.elements.drive_end.record import DriveEnd
from winchcad.elements.gearbox.record import Spindle
from winchcad.elements.records import RUN_OUT
from winchcad.elements.shafts.studies import peak_torque, spindle_study
from winchcad.formulas import involute
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import Carrier, PlanetaryReducer, Stage, ring_hub_teeth

_CONTACT, _CONTACT_ZONE = 0.2, 0.6  # radii of the loaded patch and of what is left out round it, in modules
_CARRIER_PLACES = "post", "cheek", "pin_seat", "driving_cheek", "driving_seat", "socket", "neck"
_TEETH = (
    "Each mesh's peak force acts on one tooth at its outer point of single contact. With ISO 6336's load "
    "factors it is {force} N, so the reactions exceed the nominal ones. The contact itself is left out: the "
    "checks against pitting rate it."
)


def tooth_load(teeth: Toothing, angle: float, contact_ratio: float, force: float, way: int = 1) -> Load:
    """On the tooth that is centred at `angle`. `force` is tangential, and turns the gear that `way`."""
    base, module = teeth.base_diameter / 2, teeth.module
    inward = -1 if teeth.internal else 1
    shared = math.pi * module * involute.COSINE * (min(max(contact_ratio, 1), 2) - 1)
    roll = math.sqrt(teeth.tip**2 / 4 - base**2) - inward * shared
    radius = math.hypot(base, roll)
    backlash = inward * teeth.backlash
    half = float(involute.half_tooth_angle(module, teeth.teeth, teeth.shift, 2 * radius, backlash))
    place = angle - way * (math.pi / teeth.teeth - half if teeth.internal else half)
    point = cmath.rect(radius, place)
    push = cmath.rect(force / involute.COSINE, place + way * (math.pi / 2 + inward * math.atan(roll / base)))
    return Load(patch=Patch((across(point),), (0, _CONTACT * module)), force=across(push))


def _active(teeth: Toothing, mate: Toothing, distance: float) -> Toothing:
    """The gear without the tip of its flank, where that meets only the mate's undercut."""
    action = math.sqrt(distance**2 - (teeth.base_diameter + mate.base_diameter) ** 2 / 4)
    roll = action - involute.form_roll_length(mate.module, mate.teeth, mate.shift)
    return replace(teeth, tip_diameter=min(teeth.tip, math.hypot(teeth.base_diameter, 2 * roll)))


def contact_zones(loads: tuple[Load, ...], module: float) -> tuple[Patch, ...]:
    return (Patch(tuple(load.patch.centre for load in loads), (0, _CONTACT_ZONE * module)),)


def _nearest_tooth(teeth: Toothing, angle: float, phase: float = 0) -> float:
    pitch = math.tau / teeth.teeth
    return phase + pitch * round((angle - phase) / pitch)


def _force(subject: Subject, id: str) -> float:
    """Tangential, on one tooth at peak load, with ISO 6336's load factors."""
    inputs = subject.inputs(f"{id}.peak_root")
    return inputs["force"] * inputs["Kv"] * inputs["KFbeta"] * inputs["KFalpha"]


def _slice(subject: Subject, name: str, id: str, stage: Stage, case: Case, note: str) -> Study:
    """`name` is the part's, and `id` starts those of its checks."""
    module, loads = stage.gears.sun.module, tuple(load for load in case.loads if isinstance(load, Load))
    return Study(
        part=subject.parts[name],
        title=SLICE,
        problem=Problem(
            idealisation="slice",
            cases=(case,),
            margin=0.5 * module,
            left_out=contact_zones(loads, module),
            thickness=stage.gears.face_width,
            size=1.5 * module,
        ),
        hand=subject.hand(f"{id}.peak_root", f"{id}.rim.notch"),
        notes=(_TEETH.format(force=figure(_force(subject, id))), note),
        root_strength=subject.inputs(f"{id}.peak_root")["strength"],
    )


def _sun(subject: Subject, reducer: PlanetaryReducer, index: int, spindle_start: float) -> Study:
    """A lone reducer's first sun is cut on its input shaft, whose origin is at z = `spindle_start`."""
    stage, label = reducer.stages[index], f"stage_{index + 1}"
    gears, id = stage.gears, f"{label}.sun"
    sun, force = _active(gears.sun, gears.planet, gears.centre_distance), _force(subject, id)
    contact = subject.inputs(f"{label}.contact_ratio")["sun_contact"]
    angles = (_nearest_tooth(gears.sun, angle) for angle in planetary.planet_positions(gears.planets))
    loads = tuple(tooth_load(sun, angle, contact, force) for angle in angles)
    if index == 0 and reducer.input_spline:
        hub = flanks((-1, 1), -1, (0, reducer.input_spline.major / 2))
        case = Case(name=PEAK, loads=loads, holds=(Hold("spline", hub, IN_PLANE),))
        return _slice(subject, f"{label}_sun", id, stage, case, "Its spline's flanks take the torque.")
    body = Patch(AXIS, (0, gears.sun.root_diameter / 2), faces="interior")
    torque = 1000 * subject.inputs(f"{id}.peak_root")["torque"]
    case = Case(name=PEAK, loads=loads, holds=(Hold("the rest of the sun", body, IN_PLANE),), twist=torque)
    note = "It lies at the driven end of the mesh, so the whole torque twists it as well."
    if index:
        return _slice(subject, f"{label}_sun", id, stage, case, note)
    return replace(_slice(subject, "input_shaft", id, stage, case, note), cut=stage.sun_start - spindle_start)


def _planet(subject: Subject, stage: Stage, label: str) -> Study:
    gears, contacts = stage.gears, subject.inputs(f"{label}.contact_ratio")
    active = _active(gears.planet, gears.sun, gears.centre_distance)
    force = _force(subject, f"{label}.planet")
    loads = (
        tooth_load(active, 0, contacts["sun_contact"], force),
        tooth_load(gears.planet, _nearest_tooth(gears.planet, math.pi), contacts["ring_contact"], force, -1),
    )
    bore = seat(stage.bearing.bearing.outer, (-1, 1), -1j, "bore")
    case = Case(name=PEAK, loads=loads, holds=(Hold("bearing", bore, IN_PLANE),))
    note = "Its bearing presses on half of its bore."
    return _slice(subject, f"{label}_planet", f"{label}.planet", stage, case, note)


def _ring(subject: Subject, stage: Stage, label: str, *, freed: bool) -> Study:
    gears, ring, force = stage.gears, stage.gears.ring, _force(subject, f"{label}.ring")
    contact = subject.inputs(f"{label}.contact_ratio")["ring_contact"]
    phase = planetary.ring_phase(gears.planet.teeth, ring.teeth) + math.pi / ring.teeth
    angles = (_nearest_tooth(ring, angle, phase) for angle in planetary.planet_positions(gears.planets))
    loads = tuple(tooth_load(ring, angle, contact, force) for angle in angles)
    rim = Patch(AXIS, (ring.root_diameter / 2 + 0.1 * ring.module, math.inf), faces="interior")
    case = Case(name=PEAK, loads=loads, holds=(Hold("rim", rim, IN_PLANE),))
    note = (
        "Its rim takes the torque evenly, and is free to bend: the housing's backing is left out. "
        "That bending adds to the root's stress of ISO 6336, which is for a stiff rim."
    )
    if freed:
        note += " The clutch's pin really holds it at one place. That is left out: its own checks rate it."
    return _slice(subject, f"{label}_ring_gear", f"{label}.ring", stage, case, note)


def carrier_cases(carrier: Carrier, force: float, hold: Hold) -> tuple[Case, ...]:
    """`force` is the worst pin's. On every pin at once it would be more torque than the stage passes on.

    So each cheek in turn has its half of that force in every seat, and the other has the rest of the torque.
    """
    rest = force / planetary.load_share(carrier.planets) - force / 2
    cheeks = (0, carrier.driving_thickness), (carrier.length - carrier.free_thickness, carrier.length)
    ways = [cmath.rect(1, angle) for angle in planetary.planet_positions(carrier.planets)]

    def in_seat(way: complex, cheek: Range, share: float) -> Load:
        centre, half = across(carrier.centre_distance * way, sum(cheek) / 2), (cheek[1] - cheek[0]) / 2
        push, radii = across(1j * share * way), (0, 0.51 * carrier.pin_diameter)
        bore = Patch((centre,), radii, span=(-half, half), faces="bore", pushed=push)
        return Load(patch=bore, force=push)

    return tuple(
        Case(
            name=f"{PEAK}, the {name} cheek's worst",
            loads=tuple(in_seat(way, *each) for way in ways for each in zip(cheeks, shares, strict=True)),
            holds=(hold,),
        )
        for name, shares in (("free", (rest, force / 2)), ("driving", (force / 2, rest)))
    )


def _spline_hold(reducer: PlanetaryReducer) -> Hold:
    return Hold("spline", flanks((-reducer.socket.length, -RUN_OUT), -1), EVERY_WAY)


def carrier_hold(reducer: PlanetaryReducer, index: int) -> Hold:
    stage = reducer.stages[index]
    cheek = 0, stage.carrier.driving_thickness
    if stage.gears.carrier_held:
        return Hold("lugs", flanks(cheek, -1, (reducer.lugs.minor / 2 - 0.1, math.inf)), EVERY_WAY)
    if index + 1 < len(reducer.stages):
        return Hold("socket", flanks(cheek, -1, (0, reducer.stages[index + 1].gears.sun.tip / 2)), EVERY_WAY)
    return _spline_hold(reducer)


def _carrier(subject: Subject, reducer: PlanetaryReducer, index: int) -> Study:
    stage, label, hold = reducer.stages[index], f"stage_{index + 1}", carrier_hold(reducer, index)
    hand = [f"{label}.carrier.{place}.notch" for place in _CARRIER_PLACES]
    if reducer.stages[-1] is stage and not stage.gears.carrier_held:
        hand.append("output_spline.hub.notch")
    cases = carrier_cases(stage.carrier, subject.inputs(f"{label}.carrier.pin_seat")["force"], hold)
    return Study(
        part=subject.parts[f"{label}_carrier"],
        problem=Problem(cases=cases, margin=MARGIN * stage.carrier.centre_distance),
        hand=subject.hand(*hand),
        notes=(
            "Each cheek in turn has half of the worst pin's peak force in every seat, and the other has the "
            "rest of the stage's torque. The pins' own stiffness is left out.",
            f"The flanks of its {hold.name} take the torque.",
        ),
    )


def _ring_hub(subject: Subject, reducer: PlanetaryReducer) -> Study:
    stage, torque = reducer.stages[-1], 1000 * subject.inputs("ring_hub.neck")["torque"]
    # Its teeth are too many to mesh finely, and their flanks' pressure is all that rates them.
    rim = ring_hub_teeth(stage.gears.ring).root_diameter / 2 - stage.gears.ring.module, math.inf
    load = spline_load((0, reducer.hub_thickness), torque, rim)
    case = Case(name=PEAK, loads=(load,), holds=(_spline_hold(reducer),))
    note = "The ring's peak torque acts evenly on its teeth, which are left out. Its spline's flanks take it."
    margin = MARGIN * stage.gears.centre_distance
    problem = Problem(cases=(case,), margin=margin, left_out=(Patch(AXIS, rim),))
    hand = subject.hand("ring_hub.neck.notch", "output_spline.hub.notch")
    return Study(part=subject.parts["ring_hub"], problem=problem, hand=hand, notes=(note,))


def _input_shaft(subject: Subject, stage: Stage, spindle: Spindle, start: float) -> Study:
    span = stage.planet_start - start, stage.planet_start + stage.bearing.planet_length - start
    teeth = flanks(span, -peak_torque(spindle.beams[0]), (stage.gears.sun.form_diameter / 2, math.inf))
    note = "All the sun's teeth share the torque here. Their roots are in the slice through them."
    return spindle_study(subject, "input_shaft", spindle, twist=teeth, notes=(note,))


def studies(subject: Subject, reducer: PlanetaryReducer, end: DriveEnd | Spindle) -> Iterator[Study]:
    start = 0.0
    if isinstance(end, Spindle):
        start = reducer.kind.coaxial.input_shaft(reducer, end)[1]
        yield _input_shaft(subject, reducer.stages[0], end, start)
    for index, stage in enumerate(reducer.stages):
        yield _sun(subject, reducer, index, start)
        yield _planet(subject, stage, f"stage_{index + 1}")
        yield _ring(subject, stage, f"stage_{index + 1}", freed=reducer.freed == index)
        yield _carrier(subject, reducer, index)
    if reducer.hub_thickness:
        yield _ring_hub(subject, reducer)
