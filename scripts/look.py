"""Draw one large view or section of a spec's machine, for a design review.

    python scripts/look.py assemblies/recovery-2t.toml --view=-1,-1,0.5 --hide rope
    python scripts/look.py assemblies/recovery-2t.toml --section y=0 --zoom=100,260
    python scripts/look.py assemblies/recovery-2t.toml --section x=180 --turn 90 -o stage.png

Write a value that starts with a minus after an equals sign, as above.
"""

import argparse
import math
import sys
from dataclasses import replace
from pathlib import Path

import winchcad
from winchcad.core.machine import Machine
from winchcad.errors import WinchcadError
from winchcad.outputs.picture.preview import THREE_QUARTER
from winchcad.outputs.picture.render import render
from winchcad.outputs.picture.scene import Cut, Vector, View

EYES: dict[str, Vector] = {
    "iso": THREE_QUARTER,
    "front": (0, -1, 0),
    "back": (0, 1, 0),
    "left": (-1, 0, 0),
    "right": (1, 0, 0),
    "top": (0, 0, 1),
    "bottom": (0, 0, -1),
}
FACING_SECTION = {"x": EYES["right"], "y": EYES["front"], "z": EYES["top"]}
EVERYTHING = (-math.inf, math.inf)


def direction(text: str) -> Vector:
    if text in EYES:
        return EYES[text]
    x, y, z = map(float, text.split(","))
    if not 0 < math.hypot(x, y, z) < math.inf:
        raise ValueError(text)
    return x, y, z


def plane(text: str) -> tuple[str, float]:
    axis, position = text.lower().split("=")
    if axis not in FACING_SECTION:
        raise ValueError(text)
    return axis, float(position)


def span(text: str) -> tuple[float, float]:
    low, high = sorted(map(float, text.split(",")))
    return low, high


def size(text: str) -> tuple[int, int]:
    width, height = map(int, text.split("x"))
    if min(width, height) < 16:
        raise ValueError(text)
    return width, height


def parser() -> argparse.ArgumentParser:
    flags = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = flags.add_argument
    add("spec", type=Path)
    add("-o", "--output", type=Path, default=Path("output/look.png"))
    add("--view", type=direction, help=f"{', '.join(EYES)}, or X,Y,Z towards the viewer")
    add("--section", type=plane, help="x=MM, y=MM or z=MM; the viewer's side is cut away")
    add("--zoom", type=span, default=EVERYTHING, metavar="FROM,TO", help="frame this range of X, in mm")
    add("--zoom-z", type=span, default=EVERYTHING, metavar="FROM,TO", help="and this range of Z")
    add("--turn", type=float, default=0, metavar="DEGREES", help="of the input shaft")
    add("--hide", nargs="+", action="extend", default=[], metavar="TEXT", help="paths that contain this")
    add("--only", nargs="+", action="extend", default=[], metavar="TEXT", help="hide all other paths")
    add("--size", type=size, default=(2000, 1300), metavar="WIDTHxHEIGHT")
    return flags


def view_of(arguments: argparse.Namespace) -> View:
    eye, cut = arguments.view or EYES["iso"], None
    if arguments.section:
        axis, position = arguments.section
        eye = arguments.view or FACING_SECTION[axis]
        side = math.copysign(1, eye["xyz".index(axis)] or sum(FACING_SECTION[axis]))
        x, y, z = (side * (name == axis) for name in "xyz")
        cut = Cut((x, y, z), side * position)
    (left, right), (bottom, top) = arguments.zoom, arguments.zoom_z
    zoomed = arguments.zoom != EVERYTHING or arguments.zoom_z != EVERYTHING
    return View(eye, cut, ((left, -math.inf, bottom), (right, math.inf, top)) if zoomed else None)


def look(machine: Machine, arguments: argparse.Namespace) -> None:
    shown = tuple(
        placement
        for placement in machine.placements
        if any(text in placement.path for text in arguments.only or [""])
        and not any(text in placement.path for text in arguments.hide)
    )
    picture = render(replace(machine, placements=shown), view_of(arguments), arguments.size, arguments.turn)
    arguments.output.parent.mkdir(parents=True, exist_ok=True)
    picture.save(arguments.output)


def main() -> int:
    arguments = parser().parse_args()
    from winchcad.api import machine_of

    try:
        look(machine_of(winchcad.size(winchcad.load(arguments.spec))), arguments)
    except WinchcadError as error:
        print(error, file=sys.stderr)
        return error.exit_status
    print(arguments.output)
    return 0


if __name__ == "__main__":
    sys.exit(main())
