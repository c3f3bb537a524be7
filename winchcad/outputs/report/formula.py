"""The notation of a check's formula, which is both typeset and evaluated.

Steps stand between semicolons. The last gives the check's value, and may end in its limit:

    W = π·d³/32; σ = M/W ≤ R_e/S_min

A last step that is a bare symbol is the value itself. Every product has its dot, and `_` starts a subscript.
Formulas hold no factors between units: each symbol is a quantity, with its own.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

_PYTHON = str.maketrans(
    {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁶": "**6", "√": "sqrt"}
)
_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": lambda value: value**0.5,
    "exp": math.exp,
    "ln": lambda value: math.log(value) if value else -math.inf,
    "cos": math.cos,
    "sin": math.sin,
    "tan": math.tan,
    "atan": math.atan,
    "abs": abs,
    "min": min,
    "max": max,
}


@dataclass(frozen=True)
class Step:
    symbol: str
    expression: ast.expr | None  # None where the symbol is given


@dataclass(frozen=True)
class Formula:
    steps: tuple[Step, ...]
    limit: ast.expr | None
    least: bool | None  # which way that limit bounds the value


def _expression(text: str) -> ast.expr:
    return ast.parse(re.sub(r"√(\d+)", r"√(\1)", text).translate(_PYTHON).strip(), mode="eval").body


@cache
def parse(text: str) -> Formula:
    body, *bound = re.split("([≤≥])", text)
    sides = (step.partition("=") for step in body.split(";"))
    steps = tuple(Step(left.strip(), _expression(right) if right else None) for left, _, right in sides)
    return Formula(steps, _expression(bound[1]), bound[0] == "≥") if bound else Formula(steps, None, None)


def evaluate(node: ast.expr, values: Mapping[str, float]) -> float:
    """`values` are in any one coherent set of units."""
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name(symbol):
            return math.pi if symbol == "π" else values[symbol]
        case ast.UnaryOp(ast.USub(), operand):
            return -evaluate(operand, values)
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](evaluate(left, values), evaluate(right, values))
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(evaluate(each, values) for each in arguments))
    raise ValueError(f"{ast.unparse(node)} is not in the notation of formulas")
