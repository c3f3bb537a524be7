"""A reducer alone, with an input and an output shaft on one axis."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="lone reducer", folder=__name__)
