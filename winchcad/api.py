"""The Python interface. The CAD kernel is imported only by what needs it."""

import importlib
import math
import re
from typing import TYPE_CHECKING

from winchcad.core.design import Design
from winchcad.errors import SetupError, SpecError, raise_if_interrupted
from winchcad.kinds import kinds_of
from winchcad.spec.models import Spec
from winchcad.spec.reader import load, parse

if TYPE_CHECKING:
    import cadquery as cq

    from winchcad.core.machine import Machine

__all__ = ["build", "build_part", "load", "machine_of", "size"]

# A system library, and its package on Debian or Ubuntu and on Fedora.
_SYSTEM_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXrender": ("libxrender1", "libXrender"),
}


def size(spec: Spec) -> Design:
    """Choose all that the spec leaves open, and check the result.

    A design that fails a check is returned with `ok` false. If none can be drawn, `NoDesignError` says why.
    """
    if not isinstance(spec, Spec):
        raise TypeError(f"size() takes a Spec, such as load(path) returns, not {type(spec).__name__}")
    machine, reducer = kinds_of(spec)
    metal = machine.sizing.size(spec, reducer)
    if not spec.print:
        return metal
    from winchcad.elements.kit.sizing import size_kit

    return size_kit(metal, spec.print)


def build(design: Design, *, turn: float = 0) -> "cq.Assembly":
    """The named, coloured assembly, with its input shaft turned by `turn` degrees."""
    if not isinstance(design, Design):
        raise TypeError(f"build() takes a Design, such as size(spec) returns, not {type(design).__name__}")
    if not math.isfinite(turn):
        raise SpecError(f"turn = {turn}: expected a number of degrees")
    machine = machine_of(design)
    require_kernel("cadquery")
    from winchcad.outputs.cadquery_assembly import assembly

    return assembly(machine, turn)


def build_part(type: str, /, **keys: object) -> "cq.Shape":
    """One part from a `[part]` table's keys: `build_part("spur_gear", module=2, teeth=18, face_width=12)`.

    It is a solid, but for a roller fairlead or a wave generator, which is a compound.
    """
    compound = build(size(parse({"part": {**keys, "type": type}}, "build_part"))).toCompound()
    solids = compound.Solids()
    return solids[0] if len(solids) == 1 else compound


def require_kernel(module: str = "OCP") -> None:
    try:
        importlib.import_module(module)
    except ImportError as error:
        raise_if_interrupted(error)
        missing = re.search(r"(lib\w+)\.so", str(error))
        if not missing:
            raise SetupError(
                f"CadQuery cannot be loaded: {error}\nReinstall it: pip install --force-reinstall cadquery"
            ) from error
        debian, fedora = _SYSTEM_PACKAGES.get(missing[1], (missing[1].lower(), missing[1]))
        raise SetupError(
            f"CadQuery needs the system library {missing[0]}, which is missing.\n"
            f"Debian or Ubuntu: sudo apt-get install {debian}    Fedora: sudo dnf install {fedora}"
        ) from error


def machine_of(design: Design) -> "Machine":
    require_kernel()
    from winchcad.outputs import machine

    return machine.machine_of(design)
