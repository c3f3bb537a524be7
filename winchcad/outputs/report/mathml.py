"""Typesets a formula's expression, with its symbols or with their numbers put in."""

import ast
from collections.abc import Callable, Mapping
from enum import IntEnum
from html import escape

from markupsafe import Markup

from winchcad.core.quantities import measure
from winchcad.core.units import Units
from winchcad.outputs.report.working import Term


class _Binding(IntEnum):
    """How tightly a piece holds together. It needs brackets where its place asks for more."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


_Piece = tuple[str, _Binding]
_Leaf = Callable[[str], _Piece]
_SIGNS: dict[type[ast.operator], str] = {ast.Add: "+", ast.Sub: "−"}


def _symbol(name: str) -> _Piece:
    letter, _, index = escape(name).partition("_")
    base = f"<mi>{letter}</mi>"
    return f"<msub>{base}<mtext>{index}</mtext></msub>" if index else base, _Binding.ATOM


def _quantity(term: Term, units: Units) -> _Piece:
    figure, unit = measure(term.value, term.unit, units)
    binding = _Binding.PRODUCT if unit or "×" in figure else _Binding.ATOM
    space = "" if unit == "°" else "\N{NO-BREAK SPACE}"
    text = f"<mrow><mn>{figure}</mn><mtext>{space}{escape(unit)}</mtext></mrow>"
    return text if unit else f"<mn>{figure}</mn>", _Binding.SUM if term.value < 0 else binding


def _fenced(text: str, marks: str = "()") -> str:
    # A subscript or a power alone would stretch a bracket by a size.
    rigid = "" if "<mfrac>" in text else ' stretchy="false"'
    opening, closing = (f'<mo lspace="0" rspace="0"{rigid}>{mark}</mo>' for mark in marks)
    return f"<mrow>{opening}{text}{closing}</mrow>"


def _held(node: ast.expr, leaf: _Leaf, least: _Binding = _Binding.SUM) -> str:
    text, binding = _typeset(node, leaf)
    return text if binding >= least else _fenced(text)


def _typeset(node: ast.expr, leaf: _Leaf) -> _Piece:
    """Always as one element."""
    match node:
        case ast.Constant(int() | float() as constant):
            return f"<mn>{constant:g}</mn>", _Binding.ATOM
        case ast.Name(name):
            return _symbol(name) if name == "π" else leaf(name)
        case ast.UnaryOp(ast.USub(), operand):
            return f"<mrow><mo>−</mo>{_held(operand, leaf, _Binding.PRODUCT)}</mrow>", _Binding.PRODUCT
        case ast.BinOp(left, ast.Div(), right):
            return f"<mfrac>{_held(left, leaf)}{_held(right, leaf)}</mfrac>", _Binding.POWER
        case ast.BinOp(left, ast.Pow(), ast.BinOp(ast.Constant(over), ast.Div(), ast.Constant(under))):
            fraction = f"<mn>{over!s}/{under!s}</mn>"
            return f"<msup>{_held(left, leaf, _Binding.ATOM)}{fraction}</msup>", _Binding.POWER
        case ast.BinOp(left, ast.Pow(), right):
            return f"<msup>{_held(left, leaf, _Binding.ATOM)}{_held(right, leaf)}</msup>", _Binding.POWER
        case ast.BinOp(left, ast.Mult(), right):
            first, second = (_held(each, leaf, _Binding.PRODUCT) for each in (left, right))
            return f"<mrow>{first}<mo>⋅</mo>{second}</mrow>", _Binding.PRODUCT
        case ast.BinOp(left, sign, right):
            second = _held(right, leaf, _Binding.PRODUCT)
            return f"<mrow>{_held(left, leaf)}<mo>{_SIGNS[type(sign)]}</mo>{second}</mrow>", _Binding.SUM
        case ast.Call(ast.Name("sqrt"), [argument]):
            return f"<msqrt>{_held(argument, leaf)}</msqrt>", _Binding.POWER
        case ast.Call(ast.Name("abs"), [argument]):
            return _fenced(_held(argument, leaf), "||"), _Binding.ATOM
        case ast.Call(ast.Name(name), arguments):
            listed = "<mo>,</mo>".join(_held(each, leaf) for each in arguments)
            return f"<mrow><mi>{name}</mi>{_fenced(listed)}</mrow>", _Binding.POWER
    raise ValueError(f"{ast.unparse(node)} is not in the notation of formulas")


def _terms(node: ast.expr, leaf: _Leaf) -> list[str]:
    if isinstance(node, ast.BinOp) and type(node.op) in _SIGNS:
        sign = f'<mo form="infix">{_SIGNS[type(node.op)]}</mo>'
        return [*_terms(node.left, leaf), sign + _held(node.right, leaf, _Binding.PRODUCT)]
    return [_held(node, leaf)]


def _equals(terms: list[str]) -> Markup:
    """A browser breaks no line inside a formula, so each term of a sum is a formula of its own."""
    first, *others = terms
    return Markup("<wbr>".join(f"<math>{each}</math>" for each in (f"<mo>=</mo>{first}", *others)))


def symbol(name: str) -> Markup:
    return Markup(f"<math>{_symbol(name)[0]}</math>")


def in_symbols(expression: ast.expr) -> Markup:
    return _equals(_terms(expression, _symbol))


def in_numbers(expression: ast.expr, terms: Mapping[str, Term], units: Units) -> Markup:
    return _equals(_terms(expression, lambda name: _quantity(terms[name], units)))


def result(term: Term, units: Units) -> Markup:
    return _equals([_quantity(term, units)[0]])
