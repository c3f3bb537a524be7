"""A drum between two supports, with any reducer, brake and drive."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="winch", folder=__name__)
