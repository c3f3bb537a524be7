"""One part for the printer. A carrier, a drum or a roller fairlead becomes a few parts and their screws."""

from dataclasses import replace

from winchcad.catalog.fasteners import Key, key_for, key_length
from winchcad.catalog.maker import cord
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.frame.record import Fairlead, Hawse, RollerFairlead
from winchcad.elements.kit.drum.sizing import printed_drum
from winchcad.elements.kit.frame.record import KitFairlead
from winchcad.elements.kit.frame.sizing import plate_thickness, printed_fairlead, printed_support
from winchcad.elements.kit.hardware.sizing import least_pin
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.teeth import lone_teeth
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import NoDesignError
from winchcad.machines.lone_part.kit.record import KitLoneCarrier, KitLoneDrum, KitLonePart, KitPart
from winchcad.machines.lone_part.record import (
    LoneCarrier,
    LoneDrum,
    LoneGear,
    LonePart,
    LoneShaft,
    LoneSupport,
)
from winchcad.reducers.planetary.kit.record import RECESS
from winchcad.reducers.planetary.kit.stages import carrier_with, lid_has_room
from winchcad.reducers.strain_wave.kit.sizing import printed_wave_part
from winchcad.reducers.strain_wave.record import Cam, CircularSpline, Discs, Flexspline
from winchcad.reducers.worm.kit.sizing import modules, printed_pair, printed_thread
from winchcad.reducers.worm.record import LoneWheel, LoneWorm

_LEAST_KEYED = 6
_LEAST_ADDENDUM = 0.25  # modules: a tooth that is blunted further loses touch even with a full-depth mate
_MOST_WIDENING = 100  # mm, of a fairlead's holes


def _too_small(why: str, process: Process) -> NoDesignError:
    return NoDesignError(f"At scale {process.scale:g} {why}.")


def _keyed(diameter: float, process: Process, changes: list[str]) -> tuple[float, Key]:
    scaled = round(process.scale * diameter, 6)
    if scaled < _LEAST_KEYED:
        changes.append(f"A keyed diameter is {_LEAST_KEYED} mm, not {scaled:.3g}: no smaller key is sold.")
    key = key_for(max(scaled, _LEAST_KEYED))
    if key is None:
        raise NoDesignError(f"No key is sold for a diameter of {scaled:g} mm.")
    return max(scaled, _LEAST_KEYED), key


def _gear(model: LoneGear, process: Process, changes: list[str]) -> LoneGear:
    teeth, scale = lone_teeth(model.toothing, process), process.scale
    if fault := teeth.fault():
        raise _too_small(f"and with the printer's clearance, {fault.partition(':')[0]}", process)
    standing = (teeth.tip - teeth.reference_diameter) / 2 / teeth.module - teeth.shift
    if teeth.module < process.least_module and (-standing if teeth.internal else standing) < _LEAST_ADDENDUM:
        raise _too_small(f"teeth of module {teeth.module:g} are thinner than the nozzle", process)
    width = round(scale * model.width, 6)
    if teeth.internal:
        least = round_up(teeth.root_diameter + 2 * process.wall, 0.01)
        return LoneGear(teeth, width, max(round(scale * model.diameter, 6), least))
    bore, key = (
        _keyed(model.diameter, process, changes) if model.key else (round(scale * model.diameter, 6), None)
    )
    if bore and keyway_reach(bore, key) + process.allowance + 2 * process.wall > teeth.root_diameter:
        raise _too_small(f"the bore leaves less than {process.wall:g} mm under the teeth", process)
    return LoneGear(teeth, width, bore, key)


def _shaft(model: LoneShaft, process: Process, changes: list[str]) -> LoneShaft:
    bore, sections = round(process.scale * model.bore, 6), []
    for number, (diameter, length, seat) in enumerate(model.sections, 1):
        diameter, length = round(process.scale * diameter, 6), round(process.scale * length, 6)
        key = key_for(diameter) if seat else None
        joint = (
            KeyJoint(key, key_length(length - 4)) if key and key_length(length - 4) >= key.width + 2 else None
        )
        if seat and not joint:
            changes.append(f"Section {number} has no keyseat: no key is sold for it at this scale.")
        if diameter - 2 * (joint.key.shaft_depth if joint else 0) - bore < 2 * process.wall:
            raise _too_small(f"section {number} is thinner than two walls of {process.wall:g} mm", process)
        sections.append((diameter, length, joint))
    return LoneShaft(tuple(sections), bore)


def _carrier(model: LoneCarrier, process: Process, pins: Pins, changes: list[str]) -> KitLoneCarrier:
    own, scale = model.carrier, process.scale
    pin = max(round(scale * own.pin, 6), least_pin(process))
    if pin > scale * own.pin + 1e-6:
        changes.append(f"The pins are {pin:g} mm, not {scale * own.pin:.3g}: each holds a screw.")
    gap, opening = scale * own.gap + 2 * process.end_float, scale * own.free_bore + 2 * process.gap
    carrier = carrier_with(
        own.planets,
        scale * own.distance,
        pin,
        round(gap, 6),
        scale * own.driving_cheek,
        round(opening, 6),
        process,
    )
    if "part.cheek" in pins:
        cheek = max(scale * own.driving_cheek, RECESS + carrier.screw.insert.length + 0.5)
        carrier = replace(carrier, cheek=round(cheek, 6))
    bore, key = _keyed(model.bore, process, changes)
    keyway = keyway_reach(bore, key) + pin + 2 * (process.wall + process.allowance)
    if not lid_has_room(carrier, process) or keyway > 2 * carrier.distance:
        raise _too_small("the pins' screws have no room", process)
    changes.append(
        "The carrier is a cheek and a lid, screwed together through its pins. "
        f"Its gap has {process.end_float:g} mm of end float on each side."
    )
    return KitLoneCarrier(carrier, bore, key)


def _drum(model: LoneDrum, process: Process, pins: Pins, changes: list[str]) -> KitLoneDrum:
    bore, key = _keyed(model.bore, process, changes)
    journal = max(
        round(process.scale * model.journal, 6), round_up(keyway_reach(bore, key) + 2.5 * process.wall)
    )
    collar = max(round(process.scale * model.collar, 6), journal + 2)
    drum, own = printed_drum(model.spool, 1, None, (bore, journal, collar), key, process, pins)
    changes += [*own, "The drum is a barrel and two flanges, screwed together. A knot holds the cord."]
    return KitLoneDrum(drum, round(process.scale * model.journal_length, 6))


def _fairlead(model: Fairlead, process: Process, changes: list[str]) -> KitFairlead:
    scaled, rope = round(process.scale * model.bolt_spacing, 6), cord(process.scale * model.slot / 2.5)
    for more in range(_MOST_WIDENING):
        fairlead = printed_fairlead(model, rope.diameter, scaled + more, process, exact=True)
        if fairlead and fairlead.opening >= process.scale * model.opening - 1e-6:
            changes += [f"The holes are {scaled + more:g} mm apart, to leave room for the opening."] * bool(
                more
            )
            return fairlead
    raise _too_small("the screws leave no room for the opening", process)


def _worm(model: LoneWorm, process: Process) -> LoneWorm:
    for module in modules(model.thread, process, pinned=True):
        thread, growth = printed_thread(model.thread, module, process), module / model.thread.module
        thread = replace(thread, thinning=max(thread.thinning, process.scale * model.thread.thinning))
        if thread.width_at(thread.tip) >= process.nozzle and not thread.fault():
            journal, bore = round(growth * model.journal, 6), round(process.scale * model.bore, 6)
            if journal - bore < 2 * process.wall:
                raise _too_small(f"the journals are thinner than two walls of {process.wall:g} mm", process)
            return LoneWorm(
                thread,
                round(growth * model.length, 6),
                journal,
                round(process.scale * model.journal_length, 6),
                bore,
            )
    raise _too_small("the thread comes to a point", process)


def _worm_wheel(model: LoneWheel, process: Process, changes: list[str]) -> LoneWheel:
    bore, key = (
        _keyed(model.bore, process, changes) if model.key else (round(process.scale * model.bore, 6), None)
    )
    for module in modules(model.pair.worm, process, pinned=True):
        factor = model.pair.worm.diameter_factor
        if pair := printed_pair(model.pair, module, factor, process, model.pair.backlash, exact=True):
            if keyway_reach(bore, key) + process.allowance + 2 * process.wall > pair.seat:
                raise _too_small(f"the bore leaves less than {process.wall:g} mm under the teeth", process)
            return LoneWheel(pair, bore, key)
    raise _too_small("the teeth come to a point", process)


def printed_part(model: LonePart, process: Process, pins: Pins) -> tuple[KitPart, list[str]]:
    changes: list[str] = []
    match model:
        case LoneGear():
            return _gear(model, process, changes), changes
        case LoneWorm():
            return _worm(model, process), changes
        case LoneWheel():
            return _worm_wheel(model, process, changes), changes
        case LoneShaft():
            return _shaft(model, process, changes), changes
        case LoneCarrier():
            return _carrier(model, process, pins, changes), changes
        case LoneDrum():
            return _drum(model, process, pins, changes), changes
        case Hawse() | RollerFairlead():
            return _fairlead(model, process, changes), changes
        case Flexspline() | CircularSpline() | Cam() | Discs():
            return printed_wave_part(model, process, pins)
        case LoneSupport(plate, bore):
            support = printed_support(
                plate,
                round(process.scale * bore, 6),
                plate_thickness(plate, 0, process, exact=True),
                process,
                exact=True,
            )
            return support, [
                f"The foot takes M{support.plate.foot_bolt.size:g} inserts, "
                f"{support.plate.foot_spacing:g} mm apart and clear of the edges."
            ]


def printed(model: LonePart, process: Process, pins: Pins, *, stepper: bool) -> tuple[KitLonePart, list[str]]:
    del stepper  # a part has no drive
    part, changes = printed_part(model, process, pins)
    return KitLonePart(part), changes
