"""Binary operations that deal with integers themselves, and leave other values to the general case.

A call of a closure costs more than the arithmetic, so a variable or a literal is read without one.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

from minlang.runtime.compiler.scope import Scope
from minlang.runtime.compiler.variables import direct_variable
from minlang.runtime.functions import Code, Frame
from minlang.runtime.operators import Operation
from minlang.runtime.values import Value
from minlang.syntax import tree

SMALL = 2**256
"""With one operand below this, an operation is quick and its result needs no check of its size."""

General = Callable[[Frame, Value, Value], Value]

ON_INTEGERS: dict[str, Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Operand(NamedTuple):
    """If `slot` is not 0 its value is `(cells or frame)[slot]`, unless that is None; else `code` gives it."""

    code: Code
    cells: Sequence[Value] | None = None
    slot: int = 0

    @property
    def literal(self) -> int | None:
        return self.cells[1] if isinstance(self.cells, tuple) else None


def operand_of(node: tree.Node, scope: Scope, code: Code | None = None) -> Operand:
    code = code or scope.compile(node)
    if isinstance(node, tree.Integer):
        return Operand(code, (None, node.value), 1)
    variable = direct_variable(node, scope)
    return Operand(code) if variable is None else Operand(code, variable.cells, variable.slot)


def in_general(operation: Operation, left: Operand, right: Operand, node: tree.Node, scope: Scope) -> General:
    def apply(frame: Frame, a: Value, b: Value) -> Value:
        try:
            return operation(left.code(frame) if a is None else a, right.code(frame) if b is None else b)
        except Exception as error:
            raise scope.locate(error, node) from None

    return apply


def integers_first(symbol: str, left: Operand, right: Operand, general: General) -> Code:
    first, first_cells, i = left
    second, second_cells, j = right

    def product(frame: Frame) -> Value:
        a = (first_cells or frame)[i] if i else first(frame)
        b = (second_cells or frame)[j] if j else second(frame)
        return a * b if type(a) is int and type(b) is int and abs(b) < SMALL else general(frame, a, b)

    if symbol not in ON_INTEGERS:
        return product if symbol == "*" else lambda frame: general(frame, first(frame), second(frame))
    operation = ON_INTEGERS[symbol]

    def with_any(frame: Frame) -> Value:
        a = (first_cells or frame)[i] if i else first(frame)
        b = (second_cells or frame)[j] if j else second(frame)
        return operation(a, b) if type(a) is int and type(b) is int else general(frame, a, b)

    if right.literal is None:
        return with_any
    literal = right.literal

    def with_literal(frame: Frame) -> Value:
        a = (first_cells or frame)[i] if i else first(frame)
        return operation(a, literal) if type(a) is int else general(frame, a, literal)

    return with_literal
