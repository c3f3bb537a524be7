"""The ends of the worm and of the wheel's shaft: splined in a winch, and keyed in a lone reducer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from winchcad.catalog.bearings import Seal, seals
from winchcad.catalog.fasteners import retaining_ring, splines
from winchcad.catalog.materials import Material, material
from winchcad.core.check import Checks
from winchcad.core.choose import overload, round_up
from winchcad.core.finish import FREE_FILLET
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.drive_end.record import Overhang
from winchcad.elements.motor.record import SplinedEnd
from winchcad.elements.records import RUN_OUT, SplineJoint
from winchcad.elements.shafts.end import end_checks, keyed_end_checks
from winchcad.elements.shafts.joints import hub_checks, key_joint, least_spline_length, spline_checks
from winchcad.elements.shafts.notches import step_checks
from winchcad.reducers.worm.record import KeyedEnd

_CRANK_STEEL = material("carbon_steel")  # of the weakest hub that may sit on the worm's spline
_KEYED_LENGTH = 0.36  # steps of 5 mm for each mm of an end's diameter, so about 1.8 diameters; generic
_SHORTEST_SPLINE, _LONGEST_SPLINE = 0.6, 1.5  # on the worm, over its major diameter; generic


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What the machine puts on the two ends."""

    output: Load
    input: Load
    top_speed: float  # of the worm
    overhang: Overhang  # on the worm; for a keyed end, its force alone counts
    socket: Material | None = None  # of the drum that a winch's spline drives; None where both ends are keyed
    radial_load: float = 0  # N, overhung on a keyed output


def keyed_end(
    id: str, seal: Seal, load: Load, radial: float, steel: Material, rules: Rules
) -> tuple[KeyedEnd, Checks] | None:
    """Just thinner than the seal's bore, so that the keyseat cannot cut its lip."""
    diameter = seal.bore - (1 if seal.bore <= 20 else 2 if seal.bore <= 50 else 5)
    length = 5 * math.ceil(_KEYED_LENGTH * diameter + 0.5)
    key = key_joint(f"{id}.key", diameter, length - 4, load, rules)
    if key is None:
        return None
    moment = radial * length / 2000
    moments = moment, moment * load.peak / load.torque
    checks = keyed_end_checks(id, diameter, seal.bore, key, load, steel, rules, moments=moments)
    return KeyedEnd(diameter, length, key), checks


def socket_checks(socket: SplineJoint, journal: float, load: Load, steel: Material, rules: Rules) -> Checks:
    """The output's spline was chosen before the shaft's steel was known, so each check is made again."""
    spline = socket.spline
    again = (
        *spline_checks("output_spline", spline, socket.length - RUN_OUT, load, steel, rules),
        *hub_checks("output_spline", spline, 0, load, steel, rules),
    )
    worse = (
        max(pair, key=lambda check: check.utilisation) for pair in zip(socket.checks, again, strict=True)
    )
    return *worse, *step_checks("wheel.step.notch", spline.major, journal, FREE_FILLET, 0, load.peak, steel)


def worm_end_checks(
    end: SplinedEnd | KeyedEnd, seal: Seal, duty: Duty, steel: Material, rules: Rules
) -> Checks:
    load, hung = duty.input, duty.overhang
    if isinstance(end, KeyedEnd):
        found = keyed_end("input_shaft", seal, load, hung.force, steel, rules)
        assert found
        return found[1]
    spline = end.joint.spline
    return (
        *spline_checks("worm.spline", spline, end.joint.length, load, _CRANK_STEEL, rules),
        *end_checks("worm", spline, load, hung, steel, rules),
        *step_checks(
            "worm.step.notch", spline.major, seal.bore, FREE_FILLET, hung.peak_moment, load.peak, steel
        ),
    )


def _worm_end(seal: Seal, duty: Duty, steel: Material, rules: Rules) -> SplinedEnd | KeyedEnd | None:
    """The largest that passes through the seal."""
    if duty.socket is None:
        found = keyed_end("", seal, duty.input, 0, steel, rules)
        return found[0] if found else None
    for spline in sorted(splines(), key=lambda each: -each.minor):
        if spline.major <= seal.bore - 1 and (ring := retaining_ring(spline.major, internal=False)):
            needed = least_spline_length(spline, duty.input, _CRANK_STEEL, rules)
            length = min(max(needed, _SHORTEST_SPLINE * spline.major, 8), _LONGEST_SPLINE * spline.major)
            return SplinedEnd(SplineJoint(spline, round_up(length), ()), ring)
    return None


def worm_ends(duty: Duty, steel: Material, rules: Rules) -> Iterator[tuple[SplinedEnd | KeyedEnd, Seal]]:
    """Those that pass their checks, thinnest first."""
    for seal in seals():
        end = _worm_end(seal, duty, steel, rules)
        if end and not overload(worm_end_checks(end, seal, duty, steel, rules)):
            yield end, seal
