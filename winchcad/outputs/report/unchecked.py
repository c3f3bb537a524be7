"""What the checks leave out. Whoever signs the report answers for these."""

from collections.abc import Iterator

from winchcad.core.design import Design
from winchcad.core.figures import Figures
from winchcad.core.record import Entries

_IN_METAL = (
    "Welds, the stress peak in a notch that has no check of its own, and the fatigue of housings, supports, "
    "carriers and screws.",
    "Wear of slow gears, thrust washers and bushings, and corrosion.",
    "The sum of tolerances, and the stress from a press fit. Every part is rated at its nominal size.",
)
_IN_PLASTIC = (
    "Creep, fatigue, wear and heat. A printed part is weaker across its layers, and differs from printer to "
    "printer.",
    "The metal machine. These checks are the kit's alone, and a kit is a model.",
)


def _heat(design: Design, figures: Figures) -> Iterator[str]:
    rated = {check.criterion.heat_of for check in design.checks}
    if names := [f"the {name}" for name in figures.warming if name not in rated]:
        yield f"The heat of {' and '.join(', '.join(names).rsplit(', ', 1))}."


def unchecked(design: Design, figures: Figures, record: Entries, *, searched: bool) -> Iterator[str]:
    """`searched` tells whether this build has looked for clashes."""
    if not design.checks:
        yield "Its strength: a part alone has no load."
        return
    if design.spec.print:
        yield from _IN_PLASTIC
    else:
        yield from (*_heat(design, figures), *figures.unchecked, *_IN_METAL)
    if "rope" in record:
        yield "Shock from a snatched rope, a snagged hook or an emergency stop, beyond the drive's own peak."
        yield "The rope's fatigue, and the hook and fittings on the rope's free end."
    if "reducer" in record:
        yield "The structure that it is fixed to."
        clashes = "" if searched else " A build without --only also searches one pose for clashes."
        yield f"Whether the solids run through their whole motion: winchcad verify proves that.{clashes}"
    yield "Any figure marked *, which has no source behind it, and whether the stock has the strength asked."
    yield "The real thing: this is a calculation, and no load test stands behind it."
