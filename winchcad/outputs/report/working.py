"""A check worked through: its inputs as symbols with units, and the result of each step of its formula."""

import ast
from dataclasses import dataclass
from functools import cache

from winchcad.catalog.table import rows
from winchcad.core.check import Check, Input
from winchcad.formulas.units import factor
from winchcad.outputs.report.formula import evaluate, parse

# A step on the way has the unit of its symbol's first letter.
_STEP_UNITS = {
    **dict.fromkeys("στp", "MPa"),
    **dict.fromkeys("MT", "N·m"),
    **dict.fromkeys("δr", "mm"),
    **{"F": "N", "A": "mm²", "W": "mm³", "I": "mm⁴", "v": "m/s", "Q": "W", "C": "J/K", "θ": "°"},
}
_STRENGTHS = ("R_e", "R_m", "σ_lim", "σ_D", "τ_D", "σ_HG", "σ_FG")  # a check does not know their source


@dataclass(frozen=True)
class Term:
    symbol: str
    value: float
    unit: str
    meaning: str = ""

    @property
    def coherent(self) -> float:
        return self.value * factor(self.unit)

    @property
    def generic(self) -> bool:
        return self.symbol in _STRENGTHS


@dataclass(frozen=True)
class Line:
    result: Term
    expression: ast.expr | None


@dataclass(frozen=True)
class Working:
    inputs: dict[str, Term]  # by their names in the check
    lines: tuple[Line, ...]  # the last gives the value
    limit: Line | None  # None where it is a plain figure


@cache
def _glossary() -> dict[str, Input]:
    return {row["name"]: Input(**row) for row in rows("terms")}


def inputs_of(check: Check) -> dict[str, Term]:
    senses, own = dict(check.criterion.senses), {term.name: term for term in check.criterion.terms}
    found = (
        (name, value, own.get(name) or _glossary()[senses.get(name, name)]) for name, value in check.inputs
    )
    return {name: Term(term.symbol, float(value), term.unit, term.meaning) for name, value, term in found}


def working(check: Check) -> Working:
    """Its figures come from the formula and the inputs alone, so they can be held against the check's own."""
    formula, inputs = parse(check.criterion.formula), inputs_of(check)
    units = {term.symbol: term.unit for term in inputs.values()}
    values = {term.symbol: term.coherent for term in inputs.values()}

    def worked(symbol: str, expression: ast.expr, unit: str) -> Line:
        values[symbol] = evaluate(expression, values)
        return Line(Term(symbol, values[symbol] / factor(unit), unit), expression)

    lines = []
    for step in formula.steps:
        unit = units.get(step.symbol, _STEP_UNITS.get(step.symbol[0], ""))
        if step is formula.steps[-1]:
            unit = check.criterion.unit
        given = Line(Term(step.symbol, check.value, unit), None)
        lines.append(worked(step.symbol, step.expression, unit) if step.expression else given)
    limit = worked("", formula.limit, check.criterion.unit) if formula.limit else None
    return Working(inputs, tuple(lines), limit)
