"""A lone reducer's keyed shaft ends."""

import math

from winchcad.catalog.bearings import Seal
from winchcad.catalog.materials import Material
from winchcad.core.check import Checks
from winchcad.core.loads import Load
from winchcad.core.rules import Rules
from winchcad.elements.shafts.end import keyed_end_checks
from winchcad.elements.shafts.joints import key_joint
from winchcad.reducers.worm.record import KeyedEnd


def keyed_end(
    id: str, seal: Seal, load: Load, radial: float, steel: Material, rules: Rules
) -> tuple[KeyedEnd, Checks] | None:
    """Just thinner than the seal's bore, so that the keyseat cannot cut its lip."""
    diameter = seal.bore - (1 if seal.bore <= 20 else 2 if seal.bore <= 50 else 5)
    length = 5 * math.ceil(0.36 * diameter + 0.5)
    key = key_joint(f"{id}.key", diameter, length - 4, load, rules)
    if key is None:
        return None
    moment = radial * length / 2000
    moments = moment, moment * load.peak / load.torque
    checks = keyed_end_checks(id, diameter, seal.bore, key, load, steel, rules, moments=moments)
    return KeyedEnd(diameter, length, key), checks
