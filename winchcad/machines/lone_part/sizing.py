"""Completes a `[part]` table's dimensions and refuses those that cannot be made. The rules are generic."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import LEAST_KEYED, MOST_KEYED, Key, Thread, key_length, threads
from winchcad.catalog.materials import material
from winchcad.core.choose import downwards, first_made, round_down, round_up
from winchcad.core.curves.involute import Toothing
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.elements.drum.record import Spool, turns_per_layer
from winchcad.elements.drum.sizing.spool import anchor_with
from winchcad.elements.fairlead.sizing import SLOT_HEIGHT, hawse_with, rollers_with
from winchcad.elements.frame.record import EDGE_THREAD, Fairlead, Support
from winchcad.elements.frame.sizing.supports import FOOT_EDGE, PATTERN, TIE_BAR, foot_depth, tie_screw
from winchcad.elements.lone_part import NO_LOAD, at_least, at_most, standard_key
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import SpecError
from winchcad.formulas import involute
from winchcad.machines.lone_part.record import (
    LoneDrum,
    LoneElement,
    LoneFairlead,
    LoneGear,
    LoneShaft,
    LoneSupport,
    Section,
)
from winchcad.spec import parts
from winchcad.spec.models import Spec

_LEAST_RIM, _USUAL_RING_RIM = 0.5, 7  # modules that a rim adds to the root's diameter, or takes from it
_THINNEST = 1  # mm: a drum's flange, and the wall that a default may shrink to
_LEAST_BEND, _LEAST_BARREL = 4, 20  # a barrel's diameter in ropes, and in mm
_TWO_TURNS = 3.6  # ropes of a barrel's length, grooved or not
_FLANGE_RISE, _GROOVE_RISE = 4.6, 0.75  # ropes that a flange's diameter needs over the barrel's
_ANCHOR_SCREW = 0.75  # its thread over the rope's diameter
_LARGEST_SCREW = 48
_JOURNAL_LENGTH = 0.6  # of its diameter
_KEYSEAT_LANDS = 4  # mm of a shaft's section that its keyseat leaves, at both ends together
_MOST_HOLLOW = 0.9  # a shaft's bore, over its diameter under the keyseat
_LEAST_FOOT_BOLT = 6
_BEARING_WALL = 3  # mm between a support's bearing and the holes in its foot
_WEB, _RIM, _RIB = 0.2, 0.06, 0.1  # a support's: the web over its thickness, the others over half its width
_TIE_SCREW = 0.7  # over the foot's bolts
_ROLLER, _LEAST_ROLLER = 4, 20  # a fairlead roller's diameter in ropes, and in mm
_ROLLER_FRAME = 0.15  # its wall, over the rollers' diameter


def _gear(table: parts.SpurGearSpec | parts.RingGearSpec) -> LoneGear:
    internal = isinstance(table, parts.RingGearSpec)
    toothing = Toothing(
        module=table.module, teeth=table.teeth, shift=table.shift, backlash=table.backlash, internal=internal
    )
    if fault := toothing.fault():
        raise SpecError(
            f"part.teeth = {table.teeth} with shift = {table.shift:g} and backlash = "
            f"{table.backlash:g}: {fault}"
        )
    root, rim = toothing.root_diameter, _LEAST_RIM * table.module
    if isinstance(table, parts.RingGearSpec):
        outer = table.outer_diameter or round_up(root + _USUAL_RING_RIM * table.module)
        at_least("outer_diameter", outer, root + rim, "to leave a rim behind the teeth")
        return LoneGear(toothing=toothing, face_width=table.face_width, diameter=outer)
    key = standard_key("bore", table.bore) if table.keyway else None
    keyway = keyway_reach(table.bore, key) - table.bore
    at_most("bore", table.bore, root - rim - keyway, "to leave a rim under the teeth")
    return LoneGear(toothing=toothing, face_width=table.face_width, diameter=table.bore, key=key)


def _drum(table: parts.DrumSpec) -> LoneDrum:
    quarter = min(5 * round(0.05 * table.barrel_diameter), MOST_KEYED)  # of the barrel, in steps of 5 mm
    bores = [table.bore] if table.bore else downwards(quarter, LEAST_KEYED)
    return first_made(lambda bore: _drum_on(table, bore), bores)


def _drum_on(table: parts.DrumSpec, bore: float) -> LoneDrum:
    barrel, rope, grooved = table.barrel_diameter, table.rope_diameter, table.surface == "grooved"
    thickness = table.flange_thickness or max(rope, _THINNEST)
    least = max(_LEAST_BEND * rope, _LEAST_BARREL)
    at_least("barrel_diameter", barrel, least, "to bend this rope and hold a hub")
    at_least("flange_thickness", thickness, _THINNEST, "to stand up")
    if turns_per_layer(table.length, rope, grooved=grooved) < 2:
        at_least("length", table.length, _TWO_TURNS * rope, "to hold two turns")
    key = standard_key("bore", bore)
    reach = keyway_reach(bore, key)
    room = (barrel - reach - 1) / 2
    wall = table.wall or min(rope, max(round_down(room, 0.1), _THINNEST))
    if table.bore:
        at_most("bore", bore, barrel - 2 * wall - (reach - bore) - 1, "to fit inside the barrel")
    else:
        at_most("wall", wall, room, "to fit inside the barrel")
    journal = round_up(reach + 0.25 * bore + 2, 5)  # a wall over the keyway, and a bearing's bore
    collar = journal + 2 * round_up(0.06 * journal)  # that bearing's shoulder
    steel = material("structural_steel")
    thread = threads(max(4, min(_ANCHOR_SCREW * rope, _LARGEST_SCREW)))[0]
    anchor = anchor_with(thread, 2, rope, collar, thickness, steel)
    rise = _FLANGE_RISE + (_GROOVE_RISE if grooved else 0)
    least = max(2 * anchor.reach + 2, barrel + rise * rope)
    at_least("flange_diameter", table.flange_diameter, least, "to hold the rope's hole and its anchor")
    spool = Spool(
        barrel_diameter=barrel,
        length=table.length,
        wall=wall,
        flange_diameter=table.flange_diameter,
        flange_thickness=thickness,
        taper_diameter=table.flange_diameter,
        rope_diameter=rope,
        grooved=grooved,
        material=steel,
        anchor=anchor,
    )
    return LoneDrum(
        spool=spool,
        bore=bore,
        key=key,
        journal_diameter=journal,
        journal_length=round_up(_JOURNAL_LENGTH * journal),
        collar_diameter=collar,
        collar_lengths=(round_up(anchor.height - thickness), 2),
    )


def keyseat_in(length: float, key: Key) -> KeyJoint | None:
    """The longest standard one in a section of that length, unless it would be little more than its ends."""
    seat = key_length(length - _KEYSEAT_LANDS)
    return KeyJoint(key, seat) if seat >= key.width + 2 else None


def _shaft(table: parts.ShaftSpec) -> LoneShaft:
    sections = []
    for number, section in enumerate(table.sections, 1):
        name, seat = f"sections[{number}]", None
        if section.keyseat:
            key = standard_key(f"{name}.diameter", section.diameter)
            seat = keyseat_in(section.length, key)
            if not seat:
                # A section of this length holds a standard key of any width.
                at_least(f"{name}.length", section.length, 1.15 * key.width + 10, "to hold a keyseat")
        core = section.diameter - (2 * seat.key.shaft_depth if seat else 0)
        at_most("bore", table.bore, _MOST_HOLLOW * core, f"to leave a wall in {name}")
        sections.append(Section(section.diameter, section.length, seat))
    return LoneShaft(sections=tuple(sections), bore=table.bore)


def _support(table: parts.SupportSpec) -> LoneSupport:
    least = table.foot_bolt if "foot_bolt" in table.model_fields_set else _LEAST_FOOT_BOLT
    bolts = [thread for thread in reversed(threads(least)) if thread.size <= table.foot_bolt]
    return first_made(lambda bolt: _support_on(table, bolt), bolts)


def _foot_spacing(table: parts.SupportSpec, bolt: Thread, clear: float, depth: float) -> float:
    """If the table leaves it out, it widens until holes of that depth are apart, and `clear` of the axis."""
    if "foot_spacing" in table.model_fields_set:
        return table.foot_spacing
    aside = math.sqrt(max(clear**2 - max(table.centre_height - depth, 0) ** 2, 0))
    least = max(2 * aside + bolt.size, 2 * bolt.size)
    return table.foot_spacing if least <= table.foot_spacing else round_up(least + 0.1)


def _support_on(table: parts.SupportSpec, bolt: Thread) -> LoneSupport:
    thickness, clear = table.thickness, table.bore / 2 + _BEARING_WALL
    hub = table.bore + 2 * round_up(max(5, 0.1 * table.bore))
    depth = foot_depth(bolt)
    at_least("thickness", thickness, EDGE_THREAD * bolt.size, f"to hold the foot's M{bolt.size:g} threads")
    spacing = _foot_spacing(table, bolt, clear, depth)
    at_least("foot_spacing", spacing, 2 * bolt.size, "to keep the foot's holes apart")
    under = math.sqrt(max(clear**2 - (spacing / 2 - bolt.size / 2) ** 2, 0))
    least = max(hub / 2 + 2, under + depth)
    at_least("centre_height", table.centre_height, least, "to clear the bearing and the foot's holes")
    half_width = round_up(max(spacing / 2 + FOOT_EDGE * bolt.size, hub / 2 + 4))
    tie = threads(max(5, _TIE_SCREW * bolt.size))[0]
    support = Support(
        centre_height=table.centre_height,
        half_width=half_width,
        thickness=thickness,
        hub_diameter=hub,
        web_thickness=round_up(_WEB * thickness),
        rim_width=round_up(max(5, _RIM * half_width)),
        rib_width=round_up(max(6, _RIB * half_width)),
        foot_bolt=bolt,
        foot_spacing=spacing,
        foot_depth=depth,
        tie_radius=half_width + tie.size,
        tie_diameter=round_up(TIE_BAR * tie.size, 2),
        tie_screw=tie_screw(tie, thickness),
    )
    return LoneSupport(support=support, bore=table.bore)


def _fairlead(table: parts.FairleadSpec) -> LoneFairlead:
    rope, opening = table.rope_diameter, table.opening
    thread = threads(min(max(6, rope), _LARGEST_SCREW))[0]
    at_least("opening", opening, SLOT_HEIGHT * rope + 3, "to be wider than it is high")
    fairlead: Fairlead
    if table.style == "hawse":
        fairlead = hawse_with(rope, opening, 0, thread)
        margin = fairlead.margin
    else:
        roller = round_up(max(_ROLLER * rope, _LEAST_ROLLER), 2)
        fairlead = rollers_with(rope, 0, thread, roller, round_up(_ROLLER_FRAME * roller))
        margin = -fairlead.opening  # with no spacing at all, it falls short by what the screws take
    spacing = table.bolt_spacing or max(PATTERN[0], round_up(opening + margin))
    why = "to leave room for the screws: or take a greater bolt_spacing"
    at_most("opening", opening, spacing - margin, why)
    return LoneFairlead(fairlead=replace(fairlead, opening=opening, bolt_spacing=spacing))


def _element(table: parts.PartSpec | None) -> LoneElement:
    match table:
        case parts.SpurGearSpec() | parts.RingGearSpec():
            return _gear(table)
        case parts.DrumSpec():
            return _drum(table)
        case parts.ShaftSpec():
            return _shaft(table)
        case parts.SupportSpec():
            return _support(table)
    assert isinstance(table, parts.FairleadSpec)
    return _fairlead(table)


def _undercut(part: LoneElement) -> Iterator[str]:
    if isinstance(part, LoneGear) and not part.toothing.internal:
        least = involute.least_shift(part.toothing.teeth)
        if part.toothing.shift < least - 0.01:
            yield f"The teeth are undercut. A shift of {least + 0.005:.2f} avoids that."


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    part = _element(spec.part)
    return Design(spec, (), (NO_LOAD, *_undercut(part)), part)
