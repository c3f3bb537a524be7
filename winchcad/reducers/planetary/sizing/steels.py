"""The steel of each part of a stage, with the strengths of its ruling section.

Each is roughed out before it is hardened, so its section is its own and not its blank's.
"""

from winchcad.catalog.materials import Material, material, weakest

ROUGHING = 6  # mm over its finished diameter or thickness, when a part is quenched; generic
GEAR_STEEL, RING_STEEL, CARRIER_STEEL = (
    material(key) for key in ("carburised_steel", "nitrided_steel", "alloy_steel")
)


def gear_steel(diameter: float) -> Material:
    """Of a sun, a planet or a pin, which is hardened at its finished size. Its bore earns no credit."""
    return GEAR_STEEL.in_stock(diameter)


def ring_steel(thickness: float) -> Material:
    return RING_STEEL.in_stock(thickness=thickness + ROUGHING)


def carrier_steel(*, bar: float = 0, plate: float = 0) -> Material:
    """With a hub or posts of that `bar`'s diameter, and a cheek as thick as that `plate`."""
    return weakest(CARRIER_STEEL.in_stock(bar + ROUGHING), CARRIER_STEEL.in_stock(thickness=plate + ROUGHING))
