"""What a spec may say of a strain-wave reducer."""

from winchcad.spec.reducer import Keys

KEYS = Keys(
    other_names=("harmonic",),
    takes=("reducer.output", "reducer.generator", "reducer.module"),
    outputs=("flexspline", "circular_spline"),
)
