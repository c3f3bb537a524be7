"""What a strain wave gives to the report."""

import math

import numpy as np

from winchcad.core.figures import ROUND, Figures, MeshPicture, Window, closed
from winchcad.core.quantities import quantity
from winchcad.core.units import Units
from winchcad.reducers.strain_wave.profile.teeth import WaveTeeth
from winchcad.reducers.strain_wave.record import WaveReducer

_PINS = {
    "reducer.generator": ("reducer.generator", ""),
    "reducer.module": ("reducer.module_mm", "mm"),
}


def wave_figures(teeth: WaveTeeth, units: Units) -> Figures:
    bore = teeth.wave.surface(teeth.bore / 2, np.linspace(0, math.tau, 721))
    outlines = [
        ("first", teeth.ring_root_diameter * ROUND),
        ("void", closed(teeth.circular_spline(6))),
        ("second", closed(teeth.flexspline(0, 6))),
        ("void", bore),
    ]
    height = teeth.ring_root_diameter - teeth.root_diameter + 2 * teeth.module
    windows = []
    for degrees, name in ((0, "At a crest"), (25, "25° on"), (50, "50° on")):
        up = complex(np.exp(1j * math.radians(degrees)))
        centre = teeth.ring_tip_diameter / 2 * up
        windows.append(Window(name=name, outlines=outlines, centre=centre, height=height, up=up))
    remark = (
        f"{teeth.teeth} and {teeth.ring_teeth} teeth of module {teeth.module:g}, with shifts of "
        f"{teeth.shift:.3f} and {teeth.ring_shift:.3f}. The {teeth.generator} generator lifts the crests by "
        f"{quantity(teeth.wave.deflection, 'mm', units)}. Drawn with no load."
    )
    legend = {"second": "flexspline", "first": "circular spline"}
    picture = MeshPicture(title="Strain wave", windows=windows, legend=legend, remark=remark)
    return Figures(meshes=[picture], pins=_PINS)


def figures(reducer: WaveReducer, units: Units) -> Figures:
    return wave_figures(reducer.flexspline.cup.teeth, units)
