"""One machine element for the printer. A drum or a roller fairlead becomes a few parts and their screws."""

from winchcad.catalog.fasteners import key_for
from winchcad.catalog.maker import cord
from winchcad.core.choose import round_up
from winchcad.core.process import Process
from winchcad.elements.fairlead.sizing import SLOT_HEIGHT
from winchcad.elements.frame.record import Fairlead
from winchcad.elements.kit.drum.sizing import printed_drum
from winchcad.elements.kit.frame.sizing import plate_thickness, printed_fairlead, printed_support
from winchcad.elements.kit.lone_part import keyed_bore, require_rim, too_small
from winchcad.elements.kit.pins import Pins
from winchcad.elements.kit.teeth import lone_teeth
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.machines.lone_part.kit.record import (
    KitElement,
    KitLoneDrum,
    KitLoneFairlead,
    KitLoneGear,
    KitLoneShaft,
    KitLoneSupport,
)
from winchcad.machines.lone_part.record import (
    LoneDrum,
    LoneElement,
    LoneFairlead,
    LoneGear,
    LoneShaft,
    LoneSupport,
    Section,
)
from winchcad.machines.lone_part.sizing import keyseat_in

_LEAST_ADDENDUM = 0.25  # modules: a tooth that is blunted further loses touch even with a full-depth mate
_MOST_WIDENING = 100  # mm, of a fairlead's holes


def _gear(model: LoneGear, process: Process, changes: list[str]) -> KitLoneGear:
    teeth = lone_teeth(model.toothing, process)
    if fault := teeth.fault():
        raise too_small(f"and with the printer's clearance, {fault.reason}", process)
    standing = (teeth.tip - teeth.reference_diameter) / 2 / teeth.module - teeth.shift
    if teeth.module < process.least_module and (-standing if teeth.internal else standing) < _LEAST_ADDENDUM:
        raise too_small(f"teeth of module {teeth.module:g} are thinner than the nozzle", process)
    diameter, key = process.scaled(model.diameter), None
    if teeth.internal:
        diameter = max(diameter, round_up(teeth.root_diameter + 2 * process.wall, 0.01))
    elif diameter:
        if model.key:
            diameter, key = keyed_bore(model.diameter, process, changes)
        require_rim(diameter, key, teeth.root_diameter, process)
    width = process.scaled(model.face_width)
    return KitLoneGear(toothing=teeth, face_width=width, diameter=diameter, key=key)


def _shaft(model: LoneShaft, process: Process, changes: list[str]) -> KitLoneShaft:
    bore, sections = process.scaled(model.bore), []
    for number, metal in enumerate(model.sections, 1):
        diameter, length = process.scaled(metal.diameter), process.scaled(metal.length)
        key = key_for(diameter) if metal.keyseat else None
        seat = keyseat_in(length, key) if key else None
        if metal.keyseat and not seat:
            changes.append(f"Section {number} has no keyseat: no key is sold for it at this scale.")
        if diameter - 2 * (seat.key.shaft_depth if seat else 0) - bore < 2 * process.wall:
            raise too_small(f"section {number} is thinner than two walls of {process.wall:g} mm", process)
        sections.append(Section(diameter, length, seat))
    return KitLoneShaft(sections=tuple(sections), bore=bore)


def _drum(model: LoneDrum, process: Process, pins: Pins, changes: list[str]) -> KitLoneDrum:
    bore, key = keyed_bore(model.bore, process, changes)
    over_keyway = round_up(keyway_reach(bore, key) + 2.5 * process.wall)
    journal = max(process.scaled(model.journal_diameter), over_keyway)
    collar = max(process.scaled(model.collar_diameter), journal + 2)
    drum, own = printed_drum(model.spool, 1, None, (bore, journal, collar), key, process, pins)
    changes += [*own, "The drum is a barrel and two flanges, screwed together. A knot holds the cord."]
    return KitLoneDrum(drum=drum, journal_length=process.scaled(model.journal_length))


def _support(model: LoneSupport, process: Process, changes: list[str]) -> KitLoneSupport:
    thickness = plate_thickness(model.support, 0, process, exact=True)
    support = printed_support(model.support, process.scaled(model.bore), thickness, process, exact=True)
    changes.append(
        f"The foot takes M{support.plate.foot_bolt.size:g} inserts, "
        f"{support.plate.foot_spacing:g} mm apart and clear of the edges."
    )
    return KitLoneSupport(support)


def _fairlead(model: Fairlead, process: Process, changes: list[str]) -> KitLoneFairlead:
    spacing, rope = process.scaled(model.bolt_spacing), cord(process.scale * model.slot_height / SLOT_HEIGHT)
    for more in range(_MOST_WIDENING):
        fairlead = printed_fairlead(model, rope.diameter, spacing + more, process, exact=True)
        if fairlead and fairlead.opening >= process.scale * model.opening - 1e-6:
            if more:
                changes.append(f"The holes are {spacing + more:g} mm apart, to leave room for the opening.")
            return KitLoneFairlead(fairlead)
    raise too_small("the screws leave no room for the opening", process)


def printed(model: LoneElement, process: Process, pins: Pins, **_drive: bool) -> tuple[KitElement, list[str]]:
    changes: list[str] = []
    match model:
        case LoneGear():
            return _gear(model, process, changes), changes
        case LoneShaft():
            return _shaft(model, process, changes), changes
        case LoneDrum():
            return _drum(model, process, pins, changes), changes
        case LoneSupport():
            return _support(model, process, changes), changes
        case LoneFairlead():
            return _fairlead(model.fairlead, process, changes), changes
