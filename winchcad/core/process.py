"""What a filament printer can do. All of it follows from the nozzle and the clearance, by generic rules."""

from dataclasses import dataclass

from winchcad.catalog.materials import Material
from winchcad.formulas.involute import COSINE

OVERHANG = 50  # degrees from upright that a wall may lean out without support
BED_MARGIN = 3  # kept free along each edge
_FACETS = 0.025  # how far an STL's triangles may stand proud of the true faces

Size = tuple[float, float, float]


@dataclass(frozen=True, kw_only=True)
class Process:
    scale: float
    nozzle: float
    clearance: float
    bed: Size
    material: Material

    @property
    def wall(self) -> float:
        """Four lines, and no less than a heat-set insert needs around it."""
        return max(4 * self.nozzle, 1.6)

    @property
    def layer(self) -> float:
        return self.nozzle / 2

    @property
    def allowance(self) -> float:
        """On a hole's diameter: the molten line is dragged towards the middle."""
        return self.nozzle / 2

    @property
    def chamfer(self) -> float:
        """Of the edges on the bed, where the first layer is squashed outwards."""
        return 0.75 * self.nozzle

    @property
    def gap(self) -> float:
        """Between upright faces that move against each other."""
        return self.clearance + _FACETS

    @property
    def end_float(self) -> float:
        """Between level faces. The slicer rounds each to a layer."""
        return self.clearance + self.layer

    @property
    def least_module(self) -> float:
        """A tooth is then three lines thick, and the clearance takes under a fifth of it."""
        return max(2 * self.nozzle, 4 * self.clearance)

    @property
    def thinning(self) -> float:
        """Of each gear's teeth, so that both flanks of a mesh have the gap."""
        return self.gap / COSINE

    @property
    def tip_gap(self) -> float:
        """More than the gap, as a tip's corners pass the fillets and not only the root."""
        return 1.25 * self.gap

    def scaled(self, length: float) -> float:
        """The metal machine's length in the kit, without the noise of floats."""
        return round(self.scale * length, 6)

    def holds(self, size: Size) -> bool:
        """Whether a part of that width, depth and height fits, square to the bed's edges."""
        room = sorted(side - 2 * BED_MARGIN for side in self.bed[:2])
        return size[2] <= self.bed[2] and all(a <= b for a, b in zip(sorted(size[:2]), room, strict=True))


def written(size: Size) -> str:
    return " × ".join(f"{side:.0f}" for side in size) + " mm"
