"""The precessional hand winch."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="precessional winch", folder=__name__)
