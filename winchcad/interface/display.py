"""A design in a few lines of text, and as a notebook shows it. Neither needs the CAD kernel."""

from collections.abc import Iterable, Iterator
from html import escape

from winchcad.core.design import Design
from winchcad.core.part import GENERIC
from winchcad.core.units import Units
from winchcad.outputs import sheet

_FAILURES_NAMED = 3  # in the text
_TIGHTEST = 5  # checks in a notebook, which shows every failing one too


def lines(design: Design) -> Iterator[str]:
    yield sheet.verdict(design, Units.SI)
    if not design.checks:
        return  # the verdict has then said what it is
    yield sheet.subtitle(design, Units.SI)
    record = design.to_dict()
    if reducer := record.get("reducer"):
        gears = f"{reducer['type'].replace('_', ' ')} reducer, ratio {reducer['ratio']:.4g}"
        yield f"{gears}, efficiency {100 * record['efficiency']:.0f} %"
    ranked = sheet.tightest(design, _FAILURES_NAMED)
    failing = [f"fails {check}" for check in ranked[:_FAILURES_NAMED] if not check.ok]
    yield from failing or [f"tightest check: {ranked[0]}"]


def _row(cells: Iterable[str], tag: str = "td") -> str:
    return (
        "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"
    )


def _table(rows: Iterable[Iterable[str]], headings: Iterable[str] | None = None) -> str:
    body = "".join(map(_row, rows))
    return f"<table>{_row(headings, 'th') if headings else ''}{body}</table>" if body else ""


def html(design: Design) -> str:
    """Every text is escaped, as a spec's names may come from anyone."""
    record, units = design.to_dict(), Units.SI
    blocks = [
        f"<p><strong>{escape(sheet.verdict(design, units))}</strong></p>",
        _table((*design.record.rows(record, units), *sheet.gear_rows(record, units))),
    ]
    if "layers" in record:
        headings, *layers = sheet.layer_rows(record, units)
        blocks.append(_table(layers, headings))
    shown = sheet.tightest(design, _TIGHTEST)
    checks = (("ok" if check.ok else "FAIL", f"{check.utilisation:.0%}", str(check)) for check in shown)
    blocks.append(_table(checks, ("", "Used", "Tightest checks")))
    closing = [f"* {GENERIC}", sheet.DISCLAIMER] if design.checks else []
    blocks += (f"<p>{escape(text)}</p>" for text in (*design.notes, *closing))
    return f"<div>{''.join(blocks)}</div>"
