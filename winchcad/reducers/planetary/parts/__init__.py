"""A planet carrier from a `[part]` table."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="part alone", folder=__name__, lacks=("studies",))
