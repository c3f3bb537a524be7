"""From a duty to a sized, checked winch.

Only the names exported here are public. The modules below may change from one release to the next.
"""

# The command passes through here before it can answer Ctrl+C, so nothing is imported yet: not even `typing`.
TYPE_CHECKING = False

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

_HOMES = {
    "api": ("build", "build_part", "load", "size"),
    "core.design": ("Design",),
    "errors": ("NoDesignError", "SetupError", "SpecError", "WinchcadError", "errors"),
    "spec.models": ("Spec",),
    "spec.reader": ("spec",),
}

if TYPE_CHECKING:
    from winchcad.api import build, build_part, load, size
    from winchcad.core.design import Design
    from winchcad.errors import NoDesignError, SetupError, SpecError, WinchcadError
    from winchcad.spec.models import Spec
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names:
                module = import_module(f"{__name__}.{home}")
                # The modules `errors` and `spec` are bound here by that import itself.
                if name not in globals():
                    globals()[name] = getattr(module, name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
