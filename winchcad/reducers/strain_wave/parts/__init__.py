"""A flexspline, a circular spline or a wave generator from a `[part]` table."""

from winchcad.core.kind import MachineKind

KIND = MachineKind(name="part alone", folder=__name__, lacks=("studies",))
