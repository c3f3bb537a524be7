"""Completes a lone part's dimensions and refuses those that cannot be made. The rules are generic."""

import math
from dataclasses import replace

from winchcad.core.choose import downwards, first_made, round_up
from winchcad.core.design import Design
from winchcad.core.kind import ReducerKind
from winchcad.elements.lone_part import NO_LOAD, at_least, at_most, standard_key
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import SpecError
from winchcad.reducers.worm.parts.record import LoneWheel, LoneWorm
from winchcad.reducers.worm.profile.pair import WormPair, WormThread, usual_face_width
from winchcad.spec.models import Spec
from winchcad.spec.parts import WormSpec, WormWheelSpec

_SHORTEST, _USUAL_LENGTH, _LONGEST = 6, 16, 1000  # of a worm's thread, in modules
_CUTTER_RUN_OUT = 0.2  # mm by which a journal's diameter stays under the thread's root
_JOURNAL_LENGTH = 1.5  # diameters
_MOST_HOLLOW = 0.85  # a worm's bore over its journals
_LEAST_RIM = 1.5  # modules between a wheel's root diameter and that over its keyway


def _thread(table: WormSpec | WormWheelSpec) -> WormThread:
    hand, factor = 1 if table.hand == "right" else -1, table.diameter_factor
    return WormThread(module=table.module, starts=table.starts, diameter_factor=factor, hand=hand)


def _worm(table: WormSpec) -> LoneWorm:
    thread = replace(_thread(table), thinning=table.backlash)
    if fault := thread.fault():
        raise SpecError(f"part.backlash = {table.backlash:g} with module = {table.module:g}: {fault}")
    length = table.length or round_up(_USUAL_LENGTH * table.module)
    at_least("length", length, _SHORTEST * table.module, "to hold a tooth between its run-outs")
    at_most("length", length, _LONGEST * table.module, "to be cut in one setting")
    stoutest = thread.root_diameter - _CUTTER_RUN_OUT
    # 85 % of the root, rounded down to a tenth, unless the bore needs more.
    usual = max(math.floor(8.5 * thread.root_diameter) / 10, round_up(table.bore / _MOST_HOLLOW, 0.1))
    journal = table.journal_diameter or min(usual, round(stoutest, 6))
    at_most("journal_diameter", journal, stoutest, "to let the thread's cutter run out")
    at_most("bore", table.bore, _MOST_HOLLOW * journal, "to leave the journals a wall")
    return LoneWorm(
        thread=thread,
        length=length,
        journal_diameter=journal,
        journal_length=table.journal_length or round_up(_JOURNAL_LENGTH * journal),
        bore=table.bore,
    )


def _wheel(table: WormWheelSpec) -> LoneWheel:
    thread = _thread(table)
    usual = round(usual_face_width(thread), 2)
    widths = [table.face_width] if table.face_width else downwards(usual, table.module, 0.01)
    pair = first_made(lambda width: _pair(table, thread, width), widths)
    key = standard_key("bore", table.bore) if table.keyway else None
    keyway, rim = keyway_reach(table.bore, key) - table.bore, _LEAST_RIM * table.module
    at_most("bore", table.bore, pair.root_diameter - rim - keyway, "to leave a rim under the teeth")
    return LoneWheel(pair=pair, bore=table.bore, key=key)


def _pair(table: WormWheelSpec, thread: WormThread, width: float) -> WormPair:
    pair = WormPair(
        worm=thread, teeth=table.teeth, shift=table.shift, face_width=width, backlash=table.backlash
    )
    if fault := pair.fault():
        face = f"face_width = {width:g}" if table.face_width else "any face width"
        raise SpecError(
            f"part.teeth = {table.teeth} with shift = {table.shift:g}, {face} and "
            f"backlash = {table.backlash:g}: {fault}"
        )
    return pair


def size(spec: Spec, _reducer: ReducerKind | None) -> Design:
    table = spec.part
    assert isinstance(table, WormSpec | WormWheelSpec)
    return Design(spec, (), (NO_LOAD,), _worm(table) if isinstance(table, WormSpec) else _wheel(table))
