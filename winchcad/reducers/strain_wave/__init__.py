"""The strain-wave reducer."""

from winchcad.core.kind import ReducerKind

KIND = ReducerKind(name="strain-wave reducer", folder=__name__)
