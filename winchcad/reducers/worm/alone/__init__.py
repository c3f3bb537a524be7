"""A worm reducer on its own feet."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="lone worm reducer", folder=__name__)
