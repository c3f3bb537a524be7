"""The worm reducer."""

from winchcad.core.kind import ReducerKind

KIND = ReducerKind(name="worm reducer", folder=__name__, alone=f"{__name__}.alone", may_lock=True)
