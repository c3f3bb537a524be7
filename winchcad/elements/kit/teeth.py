"""Teeth that a printer can make: coarse enough, thinned by the clearance, with blunt tips."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from winchcad.core.curves.involute import Toothing
from winchcad.core.process import Process
from winchcad.formulas import internal_mesh, involute
from winchcad.formulas.arrays import Real


def blunted(tip: Real, root: Real, thickness: Callable[[Real], Real], land: float) -> Real:
    """The diameter nearest to `tip`, and at most halfway to the root, at which the tooth has that land."""
    sharp, blunt = tip, (tip + root) / 2
    for _ in range(14):
        middle = (sharp + blunt) / 2
        wide = thickness(middle) >= land
        sharp, blunt = np.where(wide, sharp, middle), np.where(wide, middle, blunt)
    return np.where(thickness(tip) >= land, tip, blunt)


def lone_teeth(model: Toothing, process: Process) -> Toothing:
    """Two gears that are made so will mesh with the clearance, at the distance that their module gives."""
    module = process.scaled(model.module)
    backlash = max(process.scaled(model.backlash), process.thinning)
    teeth = Toothing(
        module=module, teeth=model.teeth, shift=model.shift, backlash=backlash, internal=model.internal
    )
    shortening = 2 * max(process.tip_gap - 0.25 * module, 0)  # the basic rack leaves a quarter module
    tip = teeth.tip + math.copysign(shortening, teeth.root_diameter - teeth.tip)
    thickness = internal_mesh.tooth_thickness if model.internal else involute.tooth_thickness

    def land(diameter: Real) -> Real:
        return thickness(module, teeth.teeth, teeth.shift, diameter, backlash)

    return replace(teeth, tip_diameter=float(blunted(tip, teeth.root_diameter, land, process.nozzle)))
