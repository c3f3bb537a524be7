"""What a spec may say of a precessional winch."""

from collections.abc import Iterator

from winchcad.spec.models import Spec
from winchcad.spec.problems import Conflict, unused
from winchcad.spec.reducer import RATIO_TOLERANCE, Keys

LEAST_TEETH, MOST_TEETH = 6, 40  # of the drum
_OWN = ("teeth", "backlash", "nutation", "cone_angle", "roller_circle")
_REFUSED = ("output", "module", "starts", "hand", "diameter_factor", "shift", "bronze")


def _conflicts(spec: Spec) -> Iterator[Conflict]:
    why = "not for a precessional winch, whose drum is its gear"
    assert spec.duty
    if spec.kind == "reducer":
        expected = "a pull and a rope, or another type"
        yield "reducer.type", f"a precessional gear is a winch's own drum: expected {expected}"
        return
    if spec.drive.type != "hand":
        yield "drive.type", 'a precessional winch has a crank: expected "hand"'
    if spec.fairlead.type not in (None, "none"):
        yield "fairlead.type", 'it hangs by its eye, and lines itself up with the rope: expected "none"'
    if spec.drum.surface != "smooth":
        yield "drum.surface", f'{why}: expected "smooth"'
    if spec.reducer.ratio and (fault := _ratio_fault(spec.reducer.ratio, spec.reducer.teeth)):
        yield "reducer.ratio", fault
    if spec.reducer.teeth and spec.reducer.teeth > MOST_TEETH:
        yield "reducer.teeth", f"expected at most {MOST_TEETH} on a precessional drum"
    yield from unused(spec.reducer, "reducer", _REFUSED, why)
    yield from unused(spec.drum, "drum", ("flange_diameter", "material", "bearings"), why)
    yield from unused(spec.duty, "duty", ["running_time"], why)
    # Otherwise it is refused already, as for any winch without a fairlead.
    if spec.duty.service == "recovery" and not spec.fairlead.type:
        yield from unused(spec.rules, "rules", ["fairlead_angle"], why)


def _ratio_fault(ratio: float, teeth: int | None) -> str | None:
    if ratio < 0:
        return "the drum turns with the crank: expected a positive ratio"
    if teeth and abs(teeth / ratio - 1) > RATIO_TOLERANCE:
        return f"it equals the teeth: expected {teeth}, or it left out"
    if all(abs(count / ratio - 1) > RATIO_TOLERANCE for count in range(LEAST_TEETH, MOST_TEETH + 1)):
        return f"it equals the teeth: expected a whole number from {LEAST_TEETH} to {MOST_TEETH}"
    return None


KEYS = Keys(
    takes=(*(f"reducer.{name}" for name in _OWN + _REFUSED), "duty.running_time", "rules.pitting_safety"),
    conflicts=_conflicts,
    counted_ratio=lambda table: (table.teeth or 0) if table.type == "precessional" else 0,
    own_load_brake=True,
)
