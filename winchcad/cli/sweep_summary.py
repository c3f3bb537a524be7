"""A sweep's rows as text for the terminal."""

from collections import Counter
from collections.abc import Collection, Iterable

from winchcad.cli.summary import table
from winchcad.core.check import figure
from winchcad.core.mass import MEASURED_ERROR
from winchcad.core.units import Units
from winchcad.sweep.task import Plan, Row, Status
from winchcad.sweep.variants import Variant

_MOST_ROWS, _MOST_REASONS = 40, 10


def sweep_summary(plan: Plan, rows: Iterable[tuple[Variant, Row]], best: Collection[int]) -> str:
    """Of a long sweep, it shows the best rows and fills up with the first."""
    shown: list[tuple[Variant, Row]] = []
    spare, total = _MOST_ROWS - len(best), 0
    reasons: dict[str, list[int]] = {}
    unlisted = 0
    for variant, row in rows:
        total += 1
        if len(shown) < _MOST_ROWS and (variant.number in best or spare > 0):
            spare -= variant.number not in best
            shown.append((variant, row))
        if row.reason in reasons or (row.reason and len(reasons) < _MOST_REASONS):
            reasons.setdefault(row.reason, []).append(variant.number)
        else:
            unlisted += bool(row.reason)
    mass_unit, length_unit = (plan.units.convert(1, unit)[1] for unit in ("kg", "mm"))
    varied = [axis.key for axis in plan.axes]
    head = "", "#", *varied, "Status", f"Mass, {mass_unit}", f"Size, {length_unit}"
    cells = [(*head, "Efficiency", "Motor", "Tightest check")]
    cells += (_cells(variant, row, variant.number in best, plan.units) for variant, row in shown)
    lines = [*table(cells, (1, len(head) - 2, len(head))), ""]
    if total > len(shown):
        lines += [f"These are {len(shown)} of {total} rows, with as many of the best as fit.", ""]
    lines += (f"{_numbers(numbers)}: {plan.units.prose(reason)}" for reason, numbers in reasons.items())
    if unlisted:
        lines.append(f"sweep.csv has the reasons for {unlisted} more.")
    if reasons:
        lines.append("")
    return "\n".join([*lines, *_footnotes(shown, bool(best))]).rstrip()


def tally(statuses: Counter[Status]) -> str:
    return ", ".join(f"{statuses[status]} {status}" for status in Status if statuses[status])


def _cells(variant: Variant, row: Row, best: bool, units: Units) -> tuple[str, ...]:
    rough = "" if row.files else "~"
    sides = (units.convert(side, "mm")[0] for side in row.size or ())
    return (
        ">" if best else "",
        str(variant.number),
        *variant.values,
        row.status,
        "" if row.mass is None else rough + figure(units.convert(row.mass, "kg")[0]),
        rough + " × ".join(map(figure, sides)) if row.size else "",
        "" if row.efficiency is None else f"{100 * row.efficiency:.1f} %",
        row.motor,
        "" if row.utilisation is None else f"{row.tightest_check} {_percent(row.utilisation, row.status)}",
    )


def _percent(utilisation: float, status: Status) -> str:
    """A narrow failure must not read as 100 %."""
    failing = status is Status.FAIL and utilisation > 1
    return f"{max(100 * utilisation, 101 if failing else 0):.0f} %"


def _numbers(numbers: list[int]) -> str:
    listed = ", ".join(f"#{number}" for number in numbers[:6])
    return f"{listed} and {len(numbers) - 6} more" if len(numbers) > 6 else listed


def _footnotes(shown: list[tuple[Variant, Row]], any_best: bool) -> Iterable[str]:
    left_out: dict[str, list[int]] = {}
    for variant, row in shown:
        if row.left_out:
            left_out.setdefault(row.left_out.replace(" ", ", "), []).append(variant.number)
    for keys, numbers in left_out.items():
        yield f"Left out of {_numbers(numbers)} as not applying: {keys}."
    if any_best:
        yield "> A best trade-off: for its duty, gaining in mass, size or efficiency means losing in another."
    if any(row.mass is not None and not row.files for _, row in shown):
        yield "~ Estimated from the main dimensions. --build measures the solids."
        yield f"  {MEASURED_ERROR}"
    if any(row.mass is None and row.status in (Status.PASS, Status.FAIL) for _, row in shown):
        yield "A lone part or a kit has a mass and a size only with --build."
