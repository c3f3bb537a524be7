"""From a duty to a sized, checked winch.

Only the names exported here are public. Other modules may change from one release to the next.
"""

# The command passes through here before it can answer Ctrl+C, so nothing is imported yet: not even `typing`.
TYPE_CHECKING = False

__all__ = [
    "Design",
    "NoDesignError",
    "Proof",
    "SetupError",
    "Shown",
    "Spec",
    "SpecError",
    "Verified",
    "WinchcadError",
    "Written",
    "build",
    "build_part",
    "figures",
    "load",
    "parts",
    "show",
    "size",
    "verify",
    "write",
]

_HOMES = {
    "api": ("build", "build_part", "load", "size"),
    "errors": ("NoDesignError", "SetupError", "SpecError", "WinchcadError", "errors"),
    "figures": ("figures",),
    "interface.actions": ("Proof", "Shown", "Verified", "Written", "show", "verify", "write"),
    "interface.design": ("Design",),
    "parts": ("parts",),
    "spec.models": ("Spec",),
    "spec.reader": ("spec",),
}

if TYPE_CHECKING:
    from winchcad import figures, parts
    from winchcad.api import build, build_part, load, size
    from winchcad.errors import NoDesignError, SetupError, SpecError, WinchcadError
    from winchcad.interface.actions import Proof, Shown, Verified, Written, show, verify, write
    from winchcad.interface.design import Design
    from winchcad.spec.models import Spec
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names:
                module = import_module(f"{__name__}.{home}")
                # A module, such as `errors` or `parts`, is bound here by that import itself.
                if name not in globals():
                    globals()[name] = getattr(module, name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
