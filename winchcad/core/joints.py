"""What the assembly means each part to do to another. The proof measures whether the solids agree.

`other` is a part's name or a `Role`. Of several instances, the nearest is meant.
"""

from dataclasses import dataclass
from enum import Enum
from typing import ClassVar


class Role(Enum):
    """Lets a reducer name the parts around it without knowing the machine."""

    INPUT = "input"  # the shaft that drives it
    OUTPUT = "output"  # the drum, or the output shaft
    HOUSING = "housing"  # its own
    ROLLER = "roller"  # one of those that bend a printed flexspline, or of a crown
    BASE = "base"  # what it is bolted to, which stands still


@dataclass(frozen=True)
class Joint:
    # What the order of assembly says of the owner if it goes on second, and of the other part if that does.
    words: ClassVar[tuple[str, str] | None]
    goes_on_after: ClassVar[bool] = False  # the owner needs the other part to be there

    other: str | Role


@dataclass(frozen=True)
class Fixed(Joint):
    """Pressed, potted, clamped or threaded: held by friction, so the two need only touch."""

    words = "fixed to", "fixed to"
    goes_on_after = True


@dataclass(frozen=True, kw_only=True)
class Screwed(Joint):
    """A screw in the tapped part. Its head stands on its own z = 0, and its thread points to −z."""

    words = "into", "takes"

    size: float
    tap_drill: float
    length: float
    washer_thickness: float = 0  # its thickness
    rated_pressure: float = 0  # MPa that the sizing took the clamped part to bear; nought where it rated none


@dataclass(frozen=True)
class Locked(Joint):
    """Neither can go round the machine's axis without the other: a spline, a key, a pin in its seat."""

    words = "locked to", "locked to"


@dataclass(frozen=True)
class Rides(Joint):
    """Carried round the axis by the other, and free to spin on it."""

    words = "turns on", "carries"


@dataclass(frozen=True)
class Cammed(Rides):
    """Rides on a lobe or an eccentric, which takes much of a turn to bear."""

    goes_on_after = True


@dataclass(frozen=True)
class Bent(Joint):
    """A part that bends, whose wave goes round with the other part."""

    words = "bent by", "bends"
