"""The friction that a brake is rated for. Its checks and its parts list read the same record."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Friction:
    """Over the lining's life: new or bedded in, cold or hot."""

    least: float
    most: float

    @property
    def spread(self) -> float:
        return self.most / self.least

    def __str__(self) -> str:
        return f"{self.least:g} to {self.most:g}"


DRY_LINING = Friction(least=0.25, most=0.4)  # on ground steel; generic
COATED_THREAD = Friction(least=0.05, most=0.12)  # generic
