"""Sending a machine to the OCP CAD Viewer."""

import io
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace

import cadquery as cq
import ocp_vscode

from winchcad.core.machine import Machine
from winchcad.core.part import Part
from winchcad.errors import SetupError
from winchcad.outputs.cadquery_assembly import own_solids
from winchcad.outputs.tree import Group, Leaf, location, matrix, nested
from winchcad.outputs.viewer.connection import HOST, find
from winchcad.outputs.viewer.tracks import Loop, tracks

# The viewer's client never raises: it prints or warns with these words.
_FAILURES = ("Cannot reach a viewer", "Cannot encode", "Unexpected error")


def show(machine: Machine, port: int, keep_camera: bool = False, loop: Loop | None = None) -> None:
    """Show the named, coloured tree. `keep_camera` leaves the view as the user has turned it.

    With a `loop`, the viewer also gets the machine's motion, and its buttons to play that.
    """
    shapes = own_solids(machine)
    tree = _drawable(nested(machine), shapes)
    motion = tracks(_as_the_viewer_places_it(machine, shapes), loop) if loop else []
    # The viewer takes a slash for a step in the tree, and in a track's path these others for a property.
    name = re.sub(r"[/.:\[\]]" if loop else "/", "_", machine.name)
    find(port)  # it may have closed while the solids were built
    camera = ocp_vscode.Camera.KEEP if keep_camera else ocp_vscode.Camera.RESET
    printed = io.StringIO()
    with redirect_stdout(printed), warnings.catch_warnings(record=True) as warned, _without_proxy():
        warnings.simplefilter("always")
        ocp_vscode.set_port(port, HOST)  # or it would look for a viewer of its own choice
        ocp_vscode.show(tree, names=[name], port=port, reset_camera=camera, progress="")
        if motion:
            animation = ocp_vscode.Animation()
            for path, *keys in motion:
                animation.add_track(f"/{name}/{path}", *keys)
            animation.animate(speed=1)
    for line in (*printed.getvalue().splitlines(), *(str(warning.message) for warning in warned)):
        if line.startswith(_FAILURES):
            raise SetupError(f"The viewer on port {port} did not take the model. {line}")


def _as_the_viewer_places_it(machine: Machine, shapes: Mapping[Part, cq.Solid]) -> Machine:
    """A solid may have a location of its own, which the viewer takes as part of its place."""
    placements = (
        replace(each, place=place @ matrix(shapes[each.part].location().wrapped))
        for each, place in machine.pose(0)
    )
    return replace(machine, placements=tuple(placements))


def _drawable(node: Group | Leaf, shapes: Mapping[Part, cq.Solid]) -> object:
    """Nested dictionaries of shapes. From a CadQuery assembly, every part would get a folder of its own."""
    if isinstance(node, Group):
        return {name: _drawable(child, shapes) for name, child in node.children.items()}
    instance = shapes[node.part].moved(cq.Location(location(node.place)))
    vars(instance)["color"] = cq.Color(*node.part.colour.value)  # where the viewer looks for it
    return instance


@contextmanager
def _without_proxy() -> Iterator[None]:
    """The client would send even a local connection through the system's proxy."""
    before = os.environ.get("no_proxy")  # the lower-case one takes precedence
    os.environ["no_proxy"] = HOST
    try:
        yield
    finally:
        if before is None:
            del os.environ["no_proxy"]
        else:
            os.environ["no_proxy"] = before
