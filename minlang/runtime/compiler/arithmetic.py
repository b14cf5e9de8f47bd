"""Operators."""

from __future__ import annotations

from minlang.runtime import operators
from minlang.runtime.comparison import COMPARISONS
from minlang.runtime.compiler.integers import SMALL, Operand, in_general, integers_first, operand_of
from minlang.runtime.compiler.polynomials import written_out
from minlang.runtime.compiler.scope import Scope, compiles
from minlang.runtime.functions import Code, Frame
from minlang.runtime.operators import Operation
from minlang.runtime.values import Value, described
from minlang.syntax import tree

_LONG_CHAIN = 8

_GENERAL: dict[str, Operation] = {**operators.BINARY, **COMPARISONS}


def _binary(symbol: str, left: Operand, right: Operand, node: tree.Node, scope: Scope) -> Code:
    general = in_general(_GENERAL[symbol], left, right, node, scope)
    return integers_first(symbol, left, right, general)


@compiles(tree.Comparison)
def _comparison(node: tree.Comparison, scope: Scope) -> Code:
    return _binary(node.operator, operand_of(node.left, scope), operand_of(node.right, scope), node, scope)


def _short_chain(node: tree.Sum | tree.Product, scope: Scope) -> Code:
    left = operand_of(node.operands[0], scope)
    for symbol, right in zip(node.operators, node.operands[1:], strict=True):
        so_far = tree.Node(node.start, right.end)
        left = Operand(_binary(symbol, left, operand_of(right, scope), so_far, scope))
    return left.code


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
        if type(a) is int and type(n) is int and 0 <= n < 64 and abs(a) < SMALL:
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

    def decide(frame: Frame) -> Value:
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
