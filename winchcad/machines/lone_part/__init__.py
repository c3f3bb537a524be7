"""One machine element from a `[part]` table: a gear, a ring, a drum, a shaft, a support or a fairlead."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="part alone", folder=__name__, lacks=("studies",))
