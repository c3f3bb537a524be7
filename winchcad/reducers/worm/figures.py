"""What a worm gear gives to the report."""

import math

import numpy as np

from winchcad.core.figures import ROUND, Figures, MeshPicture, Window, closed
from winchcad.core.quantities import quantity
from winchcad.core.units import Units
from winchcad.reducers.worm.profile.pair import WormPair
from winchcad.reducers.worm.record import WormReducer

_PINS = {
    "reducer.module": ("reducer.module_mm", "mm"),
    "reducer.starts": ("reducer.starts", ""),
    "reducer.teeth": ("reducer.teeth", ""),
    "reducer.diameter_factor": ("reducer.diameter_factor", ""),
    "reducer.shift": ("reducer.shift", ""),
    "reducer.backlash": ("reducer.backlash_mm", "mm"),
}


def worm_figures(pair: WormPair, units: Units) -> Figures:
    worm, module = pair.worm, pair.worm.module
    root, depth = pair.root_diameter / 2, (pair.throat_diameter - pair.root_diameter) / 2
    radii = root + depth * np.linspace(0.02, 1, 16) ** 2
    side = radii * np.exp(1j * pair.hob.flank(np.zeros_like(radii), radii / module))
    space = 1j * np.r_[side[::-1].conj(), side]
    wheel = np.outer(np.exp(1j * math.tau * np.arange(pair.teeth) / pair.teeth), space)
    diameters = worm.tip_diameter, worm.root_diameter
    flank = np.array(
        [complex(worm.width_at(each) / 2, pair.centre_distance - each / 2) for each in diameters]
    )
    threads = np.add.outer(math.pi * module * np.arange(-9, 10), np.r_[-flank[::-1].conj(), flank]).ravel()
    rack = np.r_[threads, threads[[-1, 0]] + 9j * module]
    outlines = [
        ("second", closed(wheel)),
        ("first", closed(rack)),
        ("pitch", pair.diameter / 2 * ROUND),
        ("pitch", 0.5j * pair.diameter + np.array([-30, 30]) * module),
    ]
    remark = (
        f"{worm.starts_in_words} on {pair.teeth} teeth, module {module:g}, lead angle "
        f"{math.degrees(worm.lead_angle):.2f}°, centres {quantity(pair.centre_distance, 'mm', units)}, "
        f"the wheel's teeth thinned by {quantity(pair.backlash, 'mm', units)}."
    )
    centre = 0.5j * (pair.throat_diameter - 3 * module)
    window = Window(name="In the wheel's mid-plane", outlines=outlines, centre=centre, height=5 * module)
    legend = {"first": "worm", "second": "wheel", "pitch": "pitch lines"}
    picture = MeshPicture(title="Worm", windows=[window], legend=legend, remark=remark)
    return Figures(meshes=[picture], pins=_PINS)


def figures(reducer: WormReducer, units: Units) -> Figures:
    return worm_figures(reducer.gearbox.mesh.pair, units)
