"""Expressions that are a function of their operands' values, described once for closures and routines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Scope
from minlang.runtime.evaluator.functions import Code
from minlang.runtime.values import indexing, numbers, operators
from minlang.runtime.values.comparison import COMPARISONS
from minlang.runtime.values.types import Value
from minlang.syntax import tree

LONG_CHAIN = 8

_INTEGER = "type({0}) is int"
_INTEGERS = "type({0}) is int and type({1}) is int"
_NATURALS = _INTEGERS + " and {0} >= 0 and 0 < {1} < SMALL"

_QUICK_CASES: dict[tuple[str, int], tuple[str, str]] = {
    **{(symbol, 2): (_INTEGERS, f"{{0}} {symbol} {{1}}") for symbol in ("+", "-", "<", "<=", ">", ">=")},
    ("=", 2): (_INTEGERS, "{0} == {1}"),
    ("<>", 2): (_INTEGERS, "{0} != {1}"),
    ("*", 2): (_INTEGERS + " and abs({1}) < SMALL", "{0} * {1}"),
    ("/", 2): (_NATURALS + " and not {0} % {1}", "{0} // {1}"),
    ("%", 2): (_NATURALS, "{0} % {1}"),
    ("^", 2): (_INTEGERS + " and 0 <= {1} < 256 and abs({0}) < SMALL", "{0} ** {1}"),
    ("-", 1): (_INTEGER, "-{0}"),
    ("not", 1): ("type({0}) is bool", "not {0}"),
    ("[]", 2): ("type({0}) is list and type({1}) is int and 0 < {1} <= len({0})", "{0}[{1} - 1]"),
    ("mod", 2): (_NATURALS, "{0} % {1}"),
    ("div", 2): (_NATURALS, "{0} // {1}"),
    ("len", 1): ("type({0}) is list", "len({0})"),
    ("IsEven", 1): (_INTEGER, "not {0} & 1"),
    ("IsOdd", 1): (_INTEGER, "{0} & 1 == 1"),
}
"""By operator or built-in and number of operands: when Python's own operation gives the value, and which."""


class Operation(NamedTuple):
    function: Callable[..., Value]
    operands: Sequence[tree.Node]
    blamed: tree.Node
    """Where its errors are reported."""
    name: str = ""

    def code(self, scope: Scope) -> Code:
        return scope.applying(self.function, self.blamed, *[scope.compile(each) for each in self.operands])

    def text(self, scope: Scope, routine: Routine) -> str:
        general = routine.constant(scope.reporting(self.function, self.blamed))
        operands = [scope.text(operand, routine) for operand in self.operands]
        if (self.name, len(operands)) not in _QUICK_CASES:
            return f"{general}({', '.join(operands)})"
        # No value is None, so every operand is evaluated, from left to right. A literal stands for itself.
        names = [text if text.isidentifier() else routine.temporary() for text in operands]
        steps = [
            f"({name} := {text}) is not None"
            for name, text in zip(names, operands, strict=True)
            if name != text
        ]
        guard, value = (template.format(*names) for template in _QUICK_CASES[self.name, len(operands)])
        return f"({value} if {' and '.join([*steps, guard])} else {general}({', '.join(names)}))"


def operation_of(node: tree.Node) -> Operation:
    match node:
        case tree.Sum() | tree.Product():
            return _long_chain(node) if len(node.operands) > LONG_CHAIN else _last_step(node)
        case tree.Power():
            return Operation(operators.power, [node.base, node.exponent], node, "^")
        case tree.Comparison():
            return Operation(COMPARISONS[node.operator], [node.left, node.right], node, node.operator)
        case tree.Unary(operator="not"):
            return Operation(lambda value: not operators.truth(value), [node.operand], node.operand, "not")
        case tree.Unary():
            return Operation(_UNARY[node.operator], [node.operand], node, node.operator)
        case tree.Index(indices=[index]):
            return Operation(indexing.item, [node.base, index], node, "[]")
        case tree.Index():
            return Operation(indexing.nested_item, [node.base, *node.indices], node)
        case tree.Field(field=field):
            return Operation(lambda record: indexing.field(record, field.name), [node.base], field)
        case tree.List():
            return Operation(lambda *items: list(items), node.items, node)
        case tree.Record():
            names, values = [e.name.name for e in node.entries], [e.value for e in node.entries]
            return Operation(lambda *found: dict(zip(names, found, strict=True)), values, node)
        case tree.Range():
            return Operation(operators.span, [node.first, node.last], node)
        case tree.CartesianProduct():
            return Operation(lambda *lists: operators.cartesian_product(lists), node.operands, node)
    assert isinstance(node, tree.Decimal)
    return Operation(lambda: numbers.multiply(node.digits, numbers.power(10, node.exponent)), [], node)


OPERATION_NODES = (
    *(tree.Sum, tree.Product, tree.Power, tree.Comparison, tree.Unary, tree.Index, tree.Field),
    *(tree.List, tree.Record, tree.Range, tree.CartesianProduct, tree.Decimal),
)

_UNARY: dict[str, Callable[[Value], Value]] = {
    "-": operators.negate,
    "+": lambda value: value,
}


def _last_step(node: tree.Sum | tree.Product) -> Operation:
    *before, last = node.operands
    *earlier, symbol = node.operators
    left = type(node)(node.start, before[-1].end, before, earlier) if earlier else before[0]
    return Operation(operators.BINARY[symbol], [left, last], node, symbol)


def _long_chain(node: tree.Sum | tree.Product) -> Operation:
    def combine(result: Value, *values: Value) -> Value:
        steps = zip(node.operators, values, strict=True)
        if isinstance(node, tree.Sum):
            terms = [value if symbol == "+" else operators.negate(value) for symbol, value in steps]
            return operators.fold(operators.add, [result, *terms])
        if set(node.operators) == {"*"}:
            return operators.fold(operators.multiply, [result, *values])
        for symbol, value in steps:
            result = operators.BINARY[symbol](result, value)
        return result

    return Operation(combine, node.operands, node)
