"""What one load case does at each node."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from winchcad.core.stress.problem import POISSON
from winchcad.outputs.stress.solver.grid import Array


@dataclass(frozen=True)
class Field:
    case: str
    displacement: Array  # nodes × 3
    stress: Array  # nodes × 3 × 3
    imbalance: float  # what the reactions leave of the loads, as a share of those
    reactions: tuple[tuple[str, Array], ...] = ()  # each hold's wrench on the part

    @cached_property
    def von_mises(self) -> Array:
        deviator = self.stress - np.trace(self.stress, axis1=1, axis2=2)[:, None, None] * np.eye(3) / 3
        return np.asarray(np.sqrt(1.5 * (deviator**2).sum(axis=(1, 2))))

    @cached_property
    def tension(self) -> Array:
        """The greatest principal stress."""
        return np.asarray(np.linalg.eigvalsh(self.stress)[:, -1], float)

    def strain(self, elastic_modulus: float) -> Array:
        mean = np.trace(self.stress, axis1=1, axis2=2)[:, None, None] * np.eye(3)
        return np.asarray(((1 + POISSON) * self.stress - POISSON * mean) / elastic_modulus)


def lame(elastic_modulus: float, *, plane: bool = False) -> tuple[float, float]:
    """λ and μ; `plane` is for plane stress."""
    squeeze = 1 - POISSON if plane else 1 - 2 * POISSON
    return elastic_modulus * POISSON / ((1 + POISSON) * squeeze), elastic_modulus / (2 * (1 + POISSON))
