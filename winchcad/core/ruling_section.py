"""A part's strength depends on its size, and its size on its strength."""

from collections.abc import Callable
from typing import TypeVar

from winchcad.catalog.materials import Material

Sized = TypeVar("Sized")


def in_own_section(
    steel: Material, size: Callable[[Material], Sized], needs: Callable[[Sized], Material]
) -> Sized:
    """Sized with `steel`, and again with a weaker one for as long as it comes out too thick for the last."""
    while True:
        found = size(steel)
        needed = needs(found)
        if needed.section <= steel.section:
            return found
        steel = needed
