"""What a planetary reducer gives to the report."""

import math
from collections.abc import Sequence

import numpy as np

from winchcad.core.curves.involute import Toothing, outline, tooth_side
from winchcad.core.figures import ROUND, Figures, MeshPicture, Points, Window, closed
from winchcad.core.quantities import number, quantity
from winchcad.core.units import Units
from winchcad.reducers.planetary.formulas import stage as planetary
from winchcad.reducers.planetary.record import Gears, PlanetaryReducer
from winchcad.spec import models


def _spur(toothing: Toothing, phase: float) -> Points:
    return closed(outline(tooth_side(toothing), toothing.teeth, phase, 10) @ np.array([1, 1j]))


def _rolling(gears: Gears, mate: Toothing) -> tuple[float, list[tuple[str, Points]]]:
    """The pitch point of a planet with that gear, and their pitch circles and path of contact."""
    planet, sign = gears.planet, -1 if mate.internal else 1
    radius = gears.centre_distance * mate.teeth / (mate.teeth + sign * planet.teeth)
    angle = math.acos(mate.base_diameter / 2 / radius)
    line = radius + np.linspace(-5, 5, 1001) * planet.module * 1j * np.exp(1j * angle)
    inside = (abs(line - gears.centre_distance) <= planet.tip / 2) & (sign * abs(line) <= sign * mate.tip / 2)
    # On a ring the line enters the planet's tip circle again, past the point where it touches a base circle.
    stretches = np.split(np.flatnonzero(inside), np.flatnonzero(np.diff(np.flatnonzero(inside)) > 1) + 1)
    contact = line[max(stretches, key=len)]
    circles = radius * ROUND, gears.centre_distance + (radius - gears.centre_distance) * ROUND
    lines = [("pitch", circle) for circle in circles]
    if len(contact):
        lines.append(("contact", contact[:: max(len(contact) - 1, 1)]))  # a straight line needs only its ends
    return radius, lines


def _stage(index: int, gears: Gears, units: Units) -> MeshPicture:
    sun, planet, ring = gears.sun, gears.planet, gears.ring
    phase = planetary.planet_angle(0, 0, sun.teeth, planet.teeth)
    planet_teeth = gears.centre_distance + _spur(planet, phase)
    ring_teeth = _spur(ring, planetary.ring_phase(planet.teeth, ring.teeth))
    ring_body = 2 * ring.root_diameter * ROUND
    mates = {
        "Sun below, planet above": (sun, [("first", _spur(sun, 0))]),
        "Planet below, ring above": (ring, [("first", ring_body), ("void", ring_teeth)]),
    }
    windows = []
    for name, (mate, outlines) in mates.items():
        point, lines = _rolling(gears, mate)
        drawn = [*outlines, ("second", planet_teeth), *lines]
        windows.append(Window(name=name, outlines=drawn, centre=point, height=4.6 * sun.module, up=1))
    shifts = " / ".join(number(round(each.shift, 3)) for each in (sun, planet, ring))
    remark = (
        f"Sun, planet and ring: {gears.counts} teeth, shifts {shifts}. Module {sun.module:g}, centres "
        f"{quantity(gears.centre_distance, 'mm', units)}, "
        f"each gear thinned by {quantity(sun.backlash, 'mm', units)}."
    )
    legend = {"pitch": "pitch circles", "contact": "path of contact"}
    return MeshPicture(title=f"Stage {index}", windows=windows, legend=legend, remark=remark)


def stage_figures(stages: Sequence[Gears], units: Units) -> Figures:
    return Figures(
        meshes=[_stage(index, gears, units) for index, gears in enumerate(stages, 1)],
        stage_keys=tuple(models.Stage.model_fields),
        rules=("root_safety", "stage_efficiency"),
        moment_remark="The suns carry torque alone.",
    )


def figures(reducer: PlanetaryReducer, units: Units) -> Figures:
    return stage_figures([stage.gears for stage in reducer.stages], units)
