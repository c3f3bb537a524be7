"""Loads the CAD kernel when it is first needed, or says what is missing."""

import importlib
import re
from typing import TYPE_CHECKING

from winchcad.core.design import Design
from winchcad.errors import SetupError, raise_if_interrupted

if TYPE_CHECKING:
    from winchcad.core.machine import Machine

# A system library, and its package on Debian or Ubuntu and on Fedora.
_SYSTEM_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXrender": ("libxrender1", "libXrender"),
}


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
