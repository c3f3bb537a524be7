"""Completes a `[part]` table's dimensions and refuses those that cannot be made. It has no load to check."""

import math
from collections.abc import Iterator
from dataclasses import replace

from winchcad.catalog.fasteners import LEAST_KEYED, MOST_KEYED, Key, Thread, key_for, key_length, threads
from winchcad.catalog.materials import material
from winchcad.core.choose import round_up
from winchcad.core.curves.involute import Toothing
from winchcad.core.defaults import downwards, first_made, round_down
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.elements.drum.record import Spool, turns_per_layer
from winchcad.elements.drum.sizing.spool import anchor_with
from winchcad.elements.fairlead.sizing import hawse_with, rollers_with
from winchcad.elements.frame.record import Fairlead, Support
from winchcad.elements.frame.sizing.supports import PATTERN, least_thickness, tie_screw
from winchcad.elements.records import KeyJoint
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import SpecError
from winchcad.formulas import involute
from winchcad.machines.lone_part.record import (
    LoneCarrier,
    LoneDrum,
    LoneGear,
    LonePart,
    LoneShaft,
    LoneSupport,
)
from winchcad.reducers.planetary.record import Carrier
from winchcad.reducers.planetary.sizing.carrier import dowel_for, post_height, window_for
from winchcad.reducers.strain_wave.sizing.lone_part import size_wave_part
from winchcad.reducers.worm.profile.pair import WormPair, WormThread, usual_face_width
from winchcad.reducers.worm.record import LoneWheel, LoneWorm
from winchcad.spec import parts
from winchcad.spec.models import Spec

_THINNEST = 1  # a drum's flange, and the wall that a default may shrink to
_LEAST_FOOT_BOLT = 6
_NOISE = 1e-6  # of floats, by which a size that was worked out from its limit may miss it


def _at_least(key: str, found: float, least: float, why: str) -> None:
    if found < least - _NOISE:
        raise SpecError(f"part.{key} = {found:g}: expected at least {round_up(least, 0.1):g} mm, {why}")


def _at_most(key: str, found: float, most: float, why: str) -> None:
    if found > most + _NOISE:
        raise SpecError(
            f"part.{key} = {found:g}: expected at most {max(round_down(most, 0.1), 0):g} mm, {why}"
        )


def _key(name: str, diameter: float) -> Key:
    key = key_for(diameter)
    if key is None:
        raise SpecError(
            f"part.{name} = {diameter:g}: expected {LEAST_KEYED} to {MOST_KEYED} mm, "
            f"the range of DIN 6885 keys"
        )
    return key


def _gear(table: parts.SpurGearSpec | parts.RingGearSpec) -> LoneGear:
    toothing = Toothing(
        table.module, table.teeth, table.shift, table.backlash, internal=isinstance(table, parts.RingGearSpec)
    )
    if fault := toothing.fault():
        raise SpecError(
            f"part.teeth = {table.teeth} with shift = {table.shift:g} and backlash = "
            f"{table.backlash:g}: {fault}"
        )
    root, rim = toothing.root_diameter, 0.5 * table.module
    if isinstance(table, parts.RingGearSpec):
        outer = table.outer_diameter or round_up(root + 7 * table.module)
        _at_least("outer_diameter", outer, root + rim, "to leave a rim behind the teeth")
        return LoneGear(toothing, table.face_width, outer)
    key = _key("bore", table.bore) if table.keyway else None
    _at_most(
        "bore",
        table.bore,
        root - rim - (keyway_reach(table.bore, key) - table.bore),
        "to leave a rim under the teeth",
    )
    return LoneGear(toothing, table.face_width, table.bore, key)


def _carrier(table: parts.CarrierSpec) -> LoneCarrier:
    count, distance, tip, pin = (
        table.planets,
        table.centre_distance,
        table.planet_diameter,
        table.pin_diameter,
    )
    _at_most(
        "planet_diameter",
        tip,
        2 * distance * min(math.sin(math.pi / count), 0.9) - 1.5,
        "so that the planets clear each other",
    )
    _at_most("pin_diameter", pin, 0.7 * tip, "to leave the planet a rim")
    _at_least("pin_diameter", pin, 3, "to take its locking dowel")
    diameter, dowel = round_up(2 * distance + 0.85 * tip), dowel_for(pin)
    window = window_for(diameter, tip, count, 0.3)
    if post_height(diameter, window, count) < 2:
        raise SpecError(
            f"part.planet_diameter = {tip:g}: expected larger planets or fewer, "
            "to leave room for posts between them"
        )
    cheek = table.cheek or round_up(max(0.6 * pin, dowel + 2.5))
    _at_least("cheek", cheek, dowel + 1.5, "to take the pins' locking dowels")
    key = _key("bore", table.bore)
    reach = keyway_reach(table.bore, key)
    _at_most("bore", table.bore, 2 * distance - pin - 5 - (reach - table.bore), "to clear the pins")
    hub = min(round_up(reach + 0.3 * table.bore), 2 * distance - pin - 1)
    # The sun passes through the free cheek. Its teeth overlap the planets' by a few hundredths of the
    # distance.
    free_bore = min(round_up(2 * distance - tip + 0.22 * distance), 2 * distance - pin - 2)
    carrier = Carrier(count, distance, diameter, pin, cheek, table.gap, cheek, window, free_bore, dowel)
    return LoneCarrier(carrier, table.bore, key, hub, round_up(table.bore))


def _drum(table: parts.DrumSpec) -> LoneDrum:
    usual = min(5 * round(0.05 * table.barrel_diameter), MOST_KEYED)
    bores = [table.bore] if table.bore else downwards(usual, LEAST_KEYED)
    return first_made(lambda bore: _drum_on(table, bore), bores)


def _drum_on(table: parts.DrumSpec, bore: float) -> LoneDrum:
    barrel, rope, grooved = table.barrel_diameter, table.rope_diameter, table.surface == "grooved"
    thickness = table.flange_thickness or max(rope, _THINNEST)
    _at_least("barrel_diameter", barrel, max(4 * rope, 20), "to bend this rope and hold a hub")
    _at_least("flange_thickness", thickness, _THINNEST, "to stand up")
    if turns_per_layer(table.length, rope, grooved=grooved) < 2:
        _at_least("length", table.length, 3.6 * rope, "to hold two turns")
    key = _key("bore", bore)
    reach = keyway_reach(bore, key)
    room = (barrel - reach - 1) / 2
    wall = table.wall or min(rope, max(round_down(room, 0.1), _THINNEST))
    if table.bore:
        _at_most("bore", bore, barrel - 2 * wall - (reach - bore) - 1, "to fit inside the barrel")
    else:
        _at_most("wall", wall, room, "to fit inside the barrel")
    journal = round_up(reach + 0.25 * bore + 2, 5)
    collar = journal + 2 * round_up(0.06 * journal)
    steel = material("structural_steel")
    anchor = anchor_with(threads(max(4, min(0.75 * rope, 48)))[0], 2, rope, collar, thickness, steel)
    least = max(2 * anchor.reach + 2, barrel + (4.6 + 0.75 * grooved) * rope)
    _at_least("flange_diameter", table.flange_diameter, least, "to hold the rope's hole and its anchor")
    spool = Spool(
        barrel,
        table.length,
        wall,
        table.flange_diameter,
        thickness,
        table.flange_diameter,
        rope,
        grooved,
        steel,
        anchor,
    )
    return LoneDrum(
        spool, bore, key, journal, collar, (round_up(anchor.height - thickness), 2), round_up(0.6 * journal)
    )


def _shaft(table: parts.ShaftSpec) -> LoneShaft:
    sections = []
    for number, section in enumerate(table.sections, 1):
        name, seat = f"sections[{number}]", None
        if section.keyseat:
            key = _key(f"{name}.diameter", section.diameter)
            seat = KeyJoint(key, key_length(section.length - 4))
            if seat.length < key.width + 2:
                _at_least(f"{name}.length", section.length, 1.15 * key.width + 10, "to hold a keyseat")
        core = section.diameter - (2 * seat.key.shaft_depth if seat else 0)
        _at_most("bore", table.bore, 0.9 * core, f"to leave a wall in {name}")
        sections.append((section.diameter, section.length, seat))
    return LoneShaft(tuple(sections), table.bore)


def _support(table: parts.SupportSpec) -> LoneSupport:
    least = table.foot_bolt if "foot_bolt" in table.model_fields_set else _LEAST_FOOT_BOLT
    bolts = [thread for thread in reversed(threads(least)) if thread.size <= table.foot_bolt]
    return first_made(lambda bolt: _support_on(table, bolt), bolts)


def _foot_spacing(table: parts.SupportSpec, bolt: Thread, clear: float, depth: float) -> float:
    """Left out, it widens until holes of that depth are apart, and `clear` of the axis."""
    if "foot_spacing" in table.model_fields_set:
        return table.foot_spacing
    aside = math.sqrt(max(clear**2 - max(table.centre_height - depth, 0) ** 2, 0))
    least = max(2 * aside + bolt.size, 2 * bolt.size)
    return table.foot_spacing if least <= table.foot_spacing else round_up(least + 0.1)


def _support_on(table: parts.SupportSpec, bolt: Thread) -> LoneSupport:
    thickness, clear = table.thickness, table.bore / 2 + 3
    hub, depth = (
        table.bore + 2 * round_up(max(5, 0.1 * table.bore)),
        round_up(2 * bolt.size + 1.5 * bolt.pitch),
    )
    _at_least("thickness", thickness, least_thickness(bolt), f"to hold the foot's M{bolt.size:g} threads")
    spacing = _foot_spacing(table, bolt, clear, depth)
    _at_least("foot_spacing", spacing, 2 * bolt.size, "to keep the foot's holes apart")
    under = math.sqrt(max(clear**2 - (spacing / 2 - bolt.size / 2) ** 2, 0))
    _at_least(
        "centre_height",
        table.centre_height,
        max(hub / 2 + 2, under + depth),
        "to clear the bearing and the foot's holes",
    )
    half_width = round_up(max(spacing / 2 + 1.2 * bolt.size, hub / 2 + 4))
    tie = threads(max(5, 0.7 * bolt.size))[0]
    support = Support(
        table.centre_height,
        half_width,
        thickness,
        hub,
        round_up(0.2 * thickness),
        round_up(max(5, 0.06 * half_width)),
        round_up(max(6, 0.1 * half_width)),
        bolt,
        spacing,
        depth,
        half_width + tie.size,
        round_up(2.2 * tie.size, 2),
        tie_screw(tie, thickness),
    )
    return LoneSupport(support, table.bore)


def _fairlead(table: parts.FairleadSpec) -> Fairlead:
    rope, opening = table.rope_diameter, table.opening
    thread, roller = threads(min(max(6, rope), 48))[0], round_up(max(4 * rope, 20), 2)
    _at_least("opening", opening, 2.5 * rope + 3, "to be wider than it is high")
    fairlead: Fairlead
    if table.style == "hawse":
        fairlead = hawse_with(rope, opening, 0, thread)
        margin = fairlead.margin
    else:
        fairlead = rollers_with(rope, 0, thread, roller, round_up(0.15 * roller))
        margin = -fairlead.opening
    spacing = table.bolt_spacing or max(PATTERN[0], round_up(opening + margin))
    _at_most(
        "opening", opening, spacing - margin, "to leave room for the screws: or take a greater bolt_spacing"
    )
    return replace(fairlead, opening=opening, bolt_spacing=spacing)


def _thread(table: parts.WormSpec | parts.WormWheelSpec, thinning: float) -> WormThread:
    return WormThread(
        table.module, table.starts, table.diameter_factor, 1 if table.hand == "right" else -1, thinning
    )


def _worm(table: parts.WormSpec) -> LoneWorm:
    thread = _thread(table, table.backlash)
    if fault := thread.fault():
        raise SpecError(f"part.backlash = {table.backlash:g} with module = {table.module:g}: {fault}")
    length = table.length or round_up(16 * table.module)
    _at_least("length", length, 6 * table.module, "to hold a tooth between its run-outs")
    _at_most("length", length, 1000 * table.module, "to be cut in one setting")
    stoutest, usual = thread.root - 0.2, math.floor(8.5 * thread.root) / 10
    journal = table.journal_diameter or min(max(usual, round_up(table.bore / 0.85, 0.1)), round(stoutest, 6))
    _at_most("journal_diameter", journal, stoutest, "to let the thread's cutter run out")
    _at_most("bore", table.bore, 0.85 * journal, "to leave the journals a wall")
    return LoneWorm(thread, length, journal, table.journal_length or round_up(1.5 * journal), table.bore)


def _worm_wheel(table: parts.WormWheelSpec) -> LoneWheel:
    thread = _thread(table, 0)
    usual = round(usual_face_width(thread), 2)
    widths = [table.face_width] if table.face_width else downwards(usual, table.module, 0.01)
    pair = first_made(lambda width: _pair(table, thread, width), widths)
    key = _key("bore", table.bore) if table.keyway else None
    keyway = keyway_reach(table.bore, key) - table.bore
    _at_most("bore", table.bore, pair.root - 1.5 * table.module - keyway, "to leave a rim under the teeth")
    return LoneWheel(pair, table.bore, key)


def _pair(table: parts.WormWheelSpec, thread: WormThread, width: float) -> WormPair:
    pair = WormPair(thread, table.teeth, table.shift, width, table.backlash)
    if fault := pair.fault():
        face = f"face_width = {width:g}" if table.face_width else "any face width"
        raise SpecError(
            f"part.teeth = {table.teeth} with shift = {table.shift:g}, {face} and "
            f"backlash = {table.backlash:g}: {fault}"
        )
    return pair


def size_part(table: parts.PartSpec) -> LonePart:
    match table:
        case parts.SpurGearSpec() | parts.RingGearSpec():
            return _gear(table)
        case parts.CarrierSpec():
            return _carrier(table)
        case parts.DrumSpec():
            return _drum(table)
        case parts.ShaftSpec():
            return _shaft(table)
        case parts.SupportSpec():
            return _support(table)
        case parts.FairleadSpec():
            return _fairlead(table)
        case parts.WormSpec():
            return _worm(table)
        case parts.WormWheelSpec():
            return _worm_wheel(table)
        case _:
            return size_wave_part(table)


def _notes(part: LonePart) -> Iterator[str]:
    yield "A part alone has no load, so its strength is not checked."
    if isinstance(part, LoneGear) and not part.toothing.internal:
        least = involute.least_shift(part.toothing.teeth)
        if part.toothing.shift < least - 0.01:
            yield f"The teeth are undercut. A shift of {least + 0.005:.2f} avoids that."


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    assert spec.part
    part = size_part(spec.part)
    return Design(spec, (), tuple(_notes(part)), part)
