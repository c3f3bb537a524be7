"""Sending a machine to the OCP CAD Viewer."""

import io
import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout

import cadquery as cq
import ocp_vscode

from winchcad.assemblies.cadquery_assembly import own_solids
from winchcad.assemblies.machine import Machine
from winchcad.assemblies.tree import Group, Leaf, location, nested
from winchcad.design.part import Part
from winchcad.errors import SetupError
from winchcad.viewer.connection import HOST, find

# The viewer's client never raises: it prints or warns with these words.
_FAILURES = ("Cannot reach a viewer", "Cannot encode", "Unexpected error")


def show(machine: Machine, port: int, keep_camera: bool = False) -> None:
    """Show the named, coloured tree. `keep_camera` leaves the view as the user has turned it."""
    tree = _drawable(nested(machine), own_solids(machine))
    find(port)  # it may have closed while the solids were built
    camera = ocp_vscode.Camera.KEEP if keep_camera else ocp_vscode.Camera.RESET
    printed = io.StringIO()
    with redirect_stdout(printed), warnings.catch_warnings(record=True) as warned, _without_proxy():
        warnings.simplefilter("always")
        ocp_vscode.set_port(port, HOST)  # or it would look for a viewer of its own choice
        # The viewer takes a slash for a step in the tree.
        name = machine.name.replace("/", "_")
        ocp_vscode.show(tree, names=[name], port=port, reset_camera=camera, progress="")
    for line in (*printed.getvalue().splitlines(), *(str(warning.message) for warning in warned)):
        if line.startswith(_FAILURES):
            raise SetupError(f"The viewer on port {port} did not take the model. {line}")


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
