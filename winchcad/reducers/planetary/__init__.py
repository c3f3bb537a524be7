"""The planetary reducer."""

from winchcad.core.kind import ReducerKind

KIND = ReducerKind(name="planetary reducer", folder=__name__)
