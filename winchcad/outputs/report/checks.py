"""Each check as the report shows it, from nothing but its own record."""

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from markupsafe import Markup

from winchcad.core.check import Check
from winchcad.core.quantities import quantity
from winchcad.core.units import Units
from winchcad.outputs.report import mathml
from winchcad.outputs.report.working import Line, Term, working

_MOST_MARGIN = 1000  # per cent; a figure beyond it tells nothing more


@dataclass(frozen=True)
class Equation:
    symbol: Markup  # empty for the limit
    formula: Markup
    numbers: Markup
    result: Markup


@dataclass(frozen=True)
class Card:
    check: Check
    value: str
    limit: str
    margin: str
    equations: tuple[Equation, ...]
    terms: tuple[Term, ...]

    @property
    def used(self) -> int:
        """Per cent of the limit, for a bar."""
        return round(100 * min(max(self.check.utilisation, 0), 1))


@dataclass(frozen=True)
class Subject:
    """The checks whose ids start with one word."""

    key: str
    cards: tuple[Card, ...]

    @property
    def title(self) -> str:
        return self.key.replace("_", " ").capitalize()

    @property
    def tightest(self) -> Card:
        return max(self.cards, key=lambda card: card.check.utilisation)


def margin(check: Check) -> str:
    """What is borne over what is asked, less one."""
    spare = 100 * (1 / check.utilisation - 1) if check.utilisation > 0 else _MOST_MARGIN
    if not check.ok:
        # However small, a shortfall must not read as nought.
        text = f"−{-spare:.1f}" if spare <= -0.1 else f"−{-spare:.1g}"
    elif spare >= _MOST_MARGIN:
        text = f">{_MOST_MARGIN}"
    else:
        text = f"+{max(spare, 0):.{0 if spare >= 100 else 1}f}"
    return f"{text}\N{NO-BREAK SPACE}%"


def _equations(inputs: Iterable[Term], lines: Iterable[Line], units: Units) -> Iterator[Equation]:
    known, nothing = {term.symbol: term for term in inputs}, Markup()
    for line in lines:
        result, expression = line.result, line.expression
        bare = isinstance(expression, ast.Name)  # its number is the result
        yield Equation(
            symbol=mathml.symbol(result.symbol) if result.symbol else nothing,
            formula=mathml.in_symbols(expression) if expression else nothing,
            numbers=mathml.in_numbers(expression, known, units) if expression and not bare else nothing,
            result=mathml.result(result, units),
        )
        if expression:
            known[result.symbol] = result


def card(check: Check, units: Units) -> Card:
    worked, unit = working(check), check.criterion.unit
    inputs = worked.inputs.values()
    return Card(
        check=check,
        value=quantity(check.value, unit, units),
        limit=f"{'≥' if check.least else '≤'}\N{NO-BREAK SPACE}{quantity(check.limit, unit, units)}",
        margin=margin(check),
        equations=tuple(_equations(inputs, (*worked.lines, *filter(None, [worked.limit])), units)),
        terms=tuple(inputs),
    )


def remedies(failed: Iterable[Card]) -> dict[str, list[Card]]:
    """The checks that each piece of advice mends, in the order of the first of them."""
    groups: dict[str, list[Card]] = {}
    for each in failed:
        groups.setdefault(each.check.criterion.advice, []).append(each)
    return groups


def subjects(cards: Iterable[Card]) -> list[Subject]:
    groups: dict[str, list[Card]] = {}
    for each in cards:
        groups.setdefault(each.check.id.partition(".")[0], []).append(each)
    return [Subject(key, tuple(group)) for key, group in groups.items()]
