"""What a precessional gear gives to design.json, the data sheet and the report."""

import math

import numpy as np

from winchcad.core.curves.involute import Array
from winchcad.core.figures import (
    PICTURE_HEIGHT,
    PICTURE_WIDTH,
    ROUND,
    Figures,
    MeshPicture,
    Points,
    Window,
    closed,
)
from winchcad.core.quantities import quantity
from winchcad.core.units import Units
from winchcad.machines.precessional.profile import Crowns

_PINS = {
    "reducer.teeth": ("reducer.teeth", ""),
    "reducer.backlash": ("reducer.backlash_mm", "mm"),
    "reducer.nutation": ("reducer.nutation_deg", "°"),
    "reducer.cone_angle": ("reducer.cone_angle_deg", "°"),
    "reducer.roller_circle": ("reducer.roller_circle_mm", "mm"),
}


def crown_summary(crowns: Crowns) -> dict[str, object]:
    return {
        "type": "precessional",
        "ratio": crowns.ratio,
        "teeth": crowns.teeth,
        "rollers": crowns.rollers,
        "nutation_deg": math.degrees(crowns.nutation),
        "cone_angle_deg": math.degrees(crowns.cone_angle),
        "roller_angle_deg": math.degrees(crowns.latitude),
        "pressure_angle_deg": math.degrees(crowns.pressure_angle),
        "roller_circle_mm": crowns.circle_diameter,
        "backlash_mm": crowns.backlash,
    }


def crown_lines(crowns: Crowns) -> list[str]:
    return [
        f"precessional, ratio {crowns.ratio:g}: {crowns.teeth} teeth on {crowns.rollers} rollers a side, "
        f"on a circle of {crowns.circle_diameter:.0f} mm",
        f"nutation {math.degrees(crowns.nutation):.3g}°, cones of {math.degrees(crowns.cone_angle):.3g}°, "
        f"best pressure angle {math.degrees(crowns.pressure_angle):.0f}°",
    ]


def crown_figures(crowns: Crowns, units: Units) -> Figures:
    level = crowns.circle_diameter / 2

    def unrolled(vectors: Array) -> Points:
        """From the middle of the half turn that is shown."""
        longitude, latitude = np.arctan2(vectors[:, 1], vectors[:, 0]), np.arcsin(vectors[:, 2])
        return np.asarray(-level * longitude + 1j * crowns.distance * latitude)

    teeth = unrolled(crowns.flank(np.linspace(0, math.tau * crowns.teeth, 48 * crowns.teeth, endpoint=False)))
    teeth = teeth[np.argsort(teeth.real)]
    rollers = unrolled(crowns.path(math.tau * np.arange(crowns.rollers) / crowns.rollers).axis)
    outlines = [
        ("second", closed(np.r_[teeth, teeth[[-1, 0]] - 1j * crowns.distance])),
        *(("first", centre + crowns.cone_angle * crowns.distance * ROUND[::15]) for centre in rollers),
    ]
    height = max(
        1.12 * math.pi * level * PICTURE_HEIGHT / PICTURE_WIDTH,
        2.4 * crowns.distance * (crowns.nutation + crowns.cone_angle),
    )
    window = Window(
        name="One flange, unrolled at mid-contact",
        outlines=outlines,
        centre=1j * crowns.distance * crowns.latitude,
        height=height,
    )
    remark = (
        f"{crowns.teeth} teeth on {crowns.rollers} rollers, from the deepest engagement on the left to "
        f"the shallowest on the right. Backlash {quantity(crowns.backlash, 'mm', units)}. The other flange "
        "is its point reflection."
    )
    picture = MeshPicture(
        title="Precessional gear",
        windows=[window],
        legend={"first": "rollers", "second": "drum"},
        remark=remark,
    )
    return Figures(meshes=[picture], pins=_PINS, derived=("drum.flange_diameter",))
