"""`cq` stands for CadQuery in the public signatures, and loads it only when one of its names is used.

So `typing.get_type_hints` can read those signatures, though importing them loads no kernel.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from winchcad.interface.kernel import require_kernel

__all__ = ["cq"]

if TYPE_CHECKING:
    import cadquery as cq
else:

    class _CadQuery:
        def __getattr__(self, name: str) -> object:
            if name.startswith("_"):  # tools that inspect a module ask all its members for such names
                raise AttributeError(name)
            require_kernel("cadquery")
            return getattr(import_module("cadquery"), name)

    cq = _CadQuery()
