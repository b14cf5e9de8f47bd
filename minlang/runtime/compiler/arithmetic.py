"""Operators. Each closure deals with integers itself, and leaves other values to `operators`."""

from __future__ import annotations

import operator

from minlang.runtime import operators
from minlang.runtime.comparison import COMPARISONS
from minlang.runtime.compiler.polynomials import written_out
from minlang.runtime.compiler.scope import Scope, compiles
from minlang.runtime.compiler.variables import direct_variable
from minlang.runtime.functions import Code, Frame
from minlang.runtime.operators import Operation
from minlang.runtime.values import Value, described
from minlang.syntax import tree

_LONG_CHAIN = 8
# With one factor below this, a product grows too slowly to need a check of its size.
_SMALL = 2**256

_GENERAL: dict[str, Operation] = {**operators.BINARY, **COMPARISONS}
_ON_INTEGERS: dict[str, Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def _binary(symbol: str, left: Code, right: Code, node: tree.Node, scope: Scope) -> Code:
    general, on_integers = _GENERAL[symbol], _ON_INTEGERS.get(symbol)

    def combine(frame: Frame) -> Value:
        a = left(frame)
        b = right(frame)
        if type(a) is int and type(b) is int:
            if on_integers is not None:
                return on_integers(a, b)
            if symbol == "*" and abs(b) < _SMALL:
                return a * b
        try:
            return general(a, b)
        except Exception as error:
            raise scope.locate(error, node) from None

    return combine


def _pair(symbol: str, left: tree.Node, right: tree.Node, node: tree.Node, scope: Scope) -> Code:
    """As `_binary`, but a variable with a constant or another variable takes no further call."""
    general = _binary(symbol, scope.compile(left), scope.compile(right), node, scope)
    on_integers, first = _ON_INTEGERS.get(symbol), direct_variable(left, scope)
    if on_integers is None or first is None:
        return general
    cells, slot, _ = first
    if isinstance(right, tree.Integer):
        constant = right.value

        def with_constant(frame: Frame) -> Value:
            a = (cells or frame)[slot]
            return on_integers(a, constant) if type(a) is int else general(frame)

        return with_constant
    second = direct_variable(right, scope)
    if second is None:
        return general
    other_cells, other_slot, _ = second

    def with_variable(frame: Frame) -> Value:
        a, b = (cells or frame)[slot], (other_cells or frame)[other_slot]
        return on_integers(a, b) if type(a) is int and type(b) is int else general(frame)

    return with_variable


@compiles(tree.Comparison)
def _comparison(node: tree.Comparison, scope: Scope) -> Code:
    return _pair(node.operator, node.left, node.right, node, scope)


def _short_chain(node: tree.Sum | tree.Product, scope: Scope) -> Code:
    first, second, *others = node.operands
    code = _pair(node.operators[0], first, second, tree.Node(first.start, second.end), scope)
    for symbol, operand in zip(node.operators[1:], others, strict=True):
        code = _binary(symbol, code, scope.compile(operand), tree.Node(first.start, operand.end), scope)
    return code


@compiles(tree.Sum)
def _sum(node: tree.Sum, scope: Scope) -> Code:
    if len(node.operands) <= _LONG_CHAIN:
        return _short_chain(node, scope)
    return written_out(node, scope, lambda: _long_sum(node, scope))


def _long_sum(node: tree.Sum, scope: Scope) -> Code:
    def total(*values: Value) -> Value:
        signed = zip(["+", *node.operators], values, strict=True)
        return operators.fold(
            operators.add, [v if sign == "+" else operators.negate(v) for sign, v in signed]
        )

    return scope.applying(total, node, *[scope.compile(operand) for operand in node.operands])


@compiles(tree.Product)
def _product(node: tree.Product, scope: Scope) -> Code:
    if len(node.operands) <= _LONG_CHAIN:
        return _short_chain(node, scope)

    def product(result: Value, *values: Value) -> Value:
        if set(node.operators) == {"*"}:
            return operators.fold(operators.multiply, [result, *values])
        for symbol, value in zip(node.operators, values, strict=True):
            result = operators.BINARY[symbol](result, value)
        return result

    return scope.applying(product, node, *[scope.compile(operand) for operand in node.operands])


@compiles(tree.Power)
def _power(node: tree.Power, scope: Scope) -> Code:
    base, exponent = scope.compile(node.base), scope.compile(node.exponent)

    def power(frame: Frame) -> Value:
        a = base(frame)
        n = exponent(frame)
        if type(a) is int and type(n) is int and 0 <= n < 64 and abs(a) < _SMALL:
            return a**n
        try:
            return operators.power(a, n)
        except Exception as error:
            raise scope.locate(error, node) from None

    return power


def not_a_condition(value: Value, node: tree.Node, scope: Scope) -> Exception:
    return scope.error(f"a condition must be true or false, not {described(value)}", node)


@compiles(tree.Unary)
def _unary(node: tree.Unary, scope: Scope) -> Code:
    operand = scope.compile(node.operand)

    def opposite(frame: Frame) -> Value:
        value = operand(frame)
        if type(value) is not bool:
            raise not_a_condition(value, node.operand, scope)
        return not value

    def negative(frame: Frame) -> Value:
        value = operand(frame)
        try:
            return -value if type(value) is int else operators.negate(value)
        except Exception as error:
            raise scope.locate(error, node) from None

    return {"not": opposite, "-": negative, "+": operand}[node.operator]


@compiles(tree.Logical)
def _logical(node: tree.Logical, scope: Scope) -> Code:
    operands = [(scope.compile(operand), operand) for operand in node.operands]
    decisive = node.operator == "or"
    neutral = not decisive

    def decide(frame: Frame) -> bool:
        for code, operand in operands:
            value = code(frame)
            if value is decisive:
                return decisive
            if value is not neutral:
                raise not_a_condition(value, operand, scope)
        return neutral

    return decide


@compiles(tree.Range)
def _range(node: tree.Range, scope: Scope) -> Code:
    return scope.applying(operators.span, node, scope.compile(node.first), scope.compile(node.last))


@compiles(tree.CartesianProduct)
def _cartesian_product(node: tree.CartesianProduct, scope: Scope) -> Code:
    operands = [scope.compile(operand) for operand in node.operands]
    return scope.applying(lambda *lists: operators.cartesian_product(lists), node, *operands)
