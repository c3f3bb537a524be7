"""What all kits share. A kit is a machine of its own kind, whose subject is another kind's."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="print kit", folder=__name__, lacks=("studies", "kit"))
