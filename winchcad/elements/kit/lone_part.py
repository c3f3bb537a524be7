"""What every printed part that is asked for alone shares."""

from abc import abstractmethod
from collections.abc import Iterator

from winchcad.catalog.fasteners import LEAST_KEYED, Key, key_for
from winchcad.core.process import Process
from winchcad.elements.kit.pins import Measure
from winchcad.elements.kit.record import KitSubject
from winchcad.elements.shafts.joints import keyway_reach
from winchcad.errors import NoDesignError


class KitPart(KitSubject):
    @property
    @abstractmethod
    def lengths(self) -> dict[str, float]:
        """In mm, by their keys in `[part]`. No kit of one part changes a count."""

    def measures(self) -> Iterator[Measure]:
        return ((f"part.{key}", length, "mm") for key, length in self.lengths.items())


def too_small(why: str, process: Process) -> NoDesignError:
    return NoDesignError(f"At scale {process.scale:g} {why}.")


def keyed_bore(metal: float, process: Process, changes: list[str]) -> tuple[float, Key]:
    """The metal part's bore at the scale, and its key. If it must be larger, `changes` is told so."""
    bore = process.scaled(metal)
    if bore < LEAST_KEYED:
        changes.append(f"A keyed diameter is {LEAST_KEYED} mm, not {bore:.3g}: no smaller key is sold.")
        bore = LEAST_KEYED
    if key := key_for(bore):
        return bore, key
    raise NoDesignError(f"No key is sold for a diameter of {bore:g} mm.")


def require_rim(bore: float, key: Key | None, root_diameter: float, process: Process) -> None:
    """Refuses a gear that has no wall between its teeth and its bore."""
    if keyway_reach(bore, key) + process.allowance + 2 * process.wall > root_diameter:
        raise too_small(f"the bore leaves less than {process.wall:g} mm under the teeth", process)
