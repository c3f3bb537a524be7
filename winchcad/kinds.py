"""From a spec to its design, with the notes that go with it."""

from collections.abc import Iterator

from winchcad.core.design import Design
from winchcad.core.rules import rules_of
from winchcad.elements.kit.sizing import size_kit
from winchcad.formulas import involute
from winchcad.machines.lone_part.sizing import size_part
from winchcad.machines.lone_reducer.sizing import size_lone_reducer
from winchcad.machines.precessional.sizing.search import advised, size_precessional_winch
from winchcad.machines.winch.record import LoneGear, LonePart, LoneReducer
from winchcad.machines.winch.sizing.notes import precessional_notes, winch_notes
from winchcad.machines.winch.sizing.search import size_winch
from winchcad.reducers.worm.record import LoneWormReducer
from winchcad.reducers.worm.sizing.lone import size_lone_worm_reducer
from winchcad.spec.models import Spec


def size(spec: Spec) -> Design:
    metal = _in_metal(spec)
    return size_kit(metal, spec.print) if spec.print else metal


def _in_metal(spec: Spec) -> Design:
    if spec.part:
        part = size_part(spec.part)
        return Design(spec, (), tuple(_part_notes(part)), part)
    rules = rules_of(spec)
    if spec.kind == "reducer":
        reducer = (size_lone_worm_reducer if spec.reducer.type == "worm" else size_lone_reducer)(spec, rules)
        return Design(spec, reducer.checks, tuple(_reducer_notes(spec, reducer)), reducer)
    if spec.reducer.type == "precessional":
        hand = size_precessional_winch(spec, rules)
        return Design(spec, advised(hand.checks), tuple(precessional_notes(hand, rules)), hand)
    winch = size_winch(spec, rules)
    return Design(spec, winch.checks, tuple(winch_notes(spec, winch, rules.life)), winch)


def _part_notes(part: LonePart) -> Iterator[str]:
    yield "A part alone has no load, so its strength is not checked."
    if isinstance(part, LoneGear) and not part.toothing.internal:
        least = involute.least_shift(part.toothing.teeth)
        if part.toothing.shift < least - 0.01:
            yield f"The teeth are undercut. A shift of {least + 0.005:.2f} avoids that."


def _reducer_notes(spec: Spec, reducer: LoneReducer | LoneWormReducer) -> Iterator[str]:
    assert spec.duty
    if not spec.duty.radial_load:
        yield (
            f"The output shaft is rated for {reducer.radial_load:.0f} N at the middle of its end "
            "(generic). State yours as duty.radial_load."
        )
    if isinstance(reducer, LoneWormReducer):
        yield from reducer.gearbox.notes()
        return
    yield from reducer.reducer.notes()
    yield "Its heat balance is not checked."
