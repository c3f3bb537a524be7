"""What a spec may say of a friction reducer, beyond its ratio."""

from winchcad.spec.reducer import Keys

KEYS = Keys(other_names=("traction drive",), takes=("reducer.roller_circle",))
