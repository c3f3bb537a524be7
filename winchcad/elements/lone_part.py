"""What every lone part shares. It has no load, so it is refused only if it cannot be made."""

from typing import Any

from winchcad.catalog.fasteners import LEAST_KEYED, MOST_KEYED, Key, key_for
from winchcad.core.beam import Beams
from winchcad.core.choose import round_down, round_up
from winchcad.core.record import Entries, MachineRecord
from winchcad.core.units import Units
from winchcad.errors import SpecError
from winchcad.spec.models import Spec

NO_LOAD = "A part alone has no load, so its strength is not checked."
_NOISE = 1e-6  # of floats, by which a size that was worked out from its limit may miss it


class LonePart(MachineRecord):
    """The dimensions of a `[part]` table, with all that it leaves open filled in."""

    @property
    def beams(self) -> Beams:
        return ()

    @property
    def estimate(self) -> None:
        return None

    @property
    def gear(self) -> dict[str, float]:
        """If it has teeth, the lengths that describe them, by their names in design.json."""
        return {}

    def entries(self, _spec: Spec, /) -> dict[str, Any]:
        return {"gear": {f"{name}_mm": float(length) for name, length in self.gear.items()} or None}

    def headline(self, spec: Spec, _entries: Entries, _units: Units, /) -> str:
        assert spec.part
        return spec.part.type.replace("_", " ")


def at_least(key: str, found: float, least: float, why: str) -> None:
    """Refuses a length that is too small. `key` names it in the `[part]` table."""
    if found < least - _NOISE:
        raise SpecError(f"part.{key} = {found:g}: expected at least {round_up(least, 0.1):g} mm, {why}")


def at_most(key: str, found: float, most: float, why: str) -> None:
    if found > most + _NOISE:
        limit = max(round_down(most, 0.1), 0)
        raise SpecError(f"part.{key} = {found:g}: expected at most {limit:g} mm, {why}")


def standard_key(name: str, diameter: float) -> Key:
    """The parallel key for the diameter of that name in the `[part]` table."""
    if key := key_for(diameter):
        return key
    raise SpecError(
        f"part.{name} = {diameter:g}: expected {LEAST_KEYED} to {MOST_KEYED} mm, the range of DIN 6885 keys"
    )
