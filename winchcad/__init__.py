"""From a duty to a sized, checked winch.

Only the names exported here are public. The modules below may change from one release to the next.
"""

from winchcad.api import build, build_part, load, size
from winchcad.design.design import Design
from winchcad.errors import NoDesignError, SetupError, SpecError, WinchcadError
from winchcad.spec.models import Spec

__all__ = [
    "Design",
    "NoDesignError",
    "SetupError",
    "Spec",
    "SpecError",
    "WinchcadError",
    "build",
    "build_part",
    "load",
    "size",
]
