"""Literals, lists and records, and reading their parts."""

from __future__ import annotations

from minlang.runtime import indexing, numbers
from minlang.runtime.compiler.arithmetic import not_a_condition
from minlang.runtime.compiler.integers import in_general, operand_of
from minlang.runtime.compiler.scope import Scope, compiles
from minlang.runtime.functions import Code, Frame
from minlang.runtime.values import Value, described
from minlang.syntax import tree


@compiles(tree.Integer)
@compiles(tree.String)
@compiles(tree.Boolean)
def _literal(node: tree.Integer | tree.String | tree.Boolean, scope: Scope) -> Code:
    value = node.value
    return lambda frame: value


@compiles(tree.Decimal)
def _decimal(node: tree.Decimal, scope: Scope) -> Code:
    return scope.applying(lambda: numbers.divide(node.numerator, node.denominator), node)


@compiles(tree.Group)
def _group(node: tree.Group, scope: Scope) -> Code:
    return scope.compile(node.inner)


@compiles(tree.List)
def _list(node: tree.List, scope: Scope) -> Code:
    items = [scope.compile(item) for item in node.items]
    return lambda frame: [item(frame) for item in items]


@compiles(tree.Record)
def _record(node: tree.Record, scope: Scope) -> Code:
    entries: dict[str, Code] = {}
    for entry in node.entries:
        if entry.name.name in entries:
            raise scope.error(f"the field {entry.name.name} is given twice", entry.name)
        entries[entry.name.name] = scope.compile(entry.value)
    return lambda frame: {name: value(frame) for name, value in entries.items()}


def items_of(node: tree.Expression, scope: Scope) -> Code:
    """The code for the list that a loop runs through."""
    source = scope.compile(node)

    def items(frame: Frame) -> Value:
        value = source(frame)
        if not isinstance(value, list):
            raise scope.error(f"a list must follow `in`, not {described(value)}", node)
        return value

    return items


@compiles(tree.Comprehension)
def _comprehension(node: tree.Comprehension, scope: Scope) -> Code:
    items = items_of(node.source, scope)
    inner, slot = scope.with_local(node.variable.name)
    element = inner.compile(node.element or node.variable)
    condition = inner.compile(node.condition) if node.condition else None

    def build(frame: Frame) -> list[Value]:
        built = []
        for item in items(frame):
            frame[slot] = item
            wanted = True if condition is None else condition(frame)
            if wanted is True:
                built.append(element(frame))
            elif wanted is not False:
                raise not_a_condition(wanted, node.condition or node, scope)
        return built

    return build


@compiles(tree.Index)
def _index(node: tree.Index, scope: Scope) -> Code:
    base = operand_of(node.base, scope)
    indices = [operand_of(index, scope, scope.compile_once(index)) for index in node.indices]
    if len(indices) > 1:
        return scope.applying(
            lambda value, *keys: indexing.nested_item(value, list(keys)),
            node,
            base.code,
            *[index.code for index in indices],
        )
    general = in_general(indexing.item, base, indices[0], node, scope)
    (first, first_cells, i), (second, second_cells, j) = base, indices[0]

    def item(frame: Frame) -> Value:
        container = (first_cells or frame)[i] if i else first(frame)
        key = (second_cells or frame)[j] if j else second(frame)
        if type(container) is list and type(key) is int and 0 < key <= len(container):
            return container[key - 1]
        return general(frame, container, key)

    return item


@compiles(tree.Field)
def _field(node: tree.Field, scope: Scope) -> Code:
    base, name = scope.compile(node.base), node.field.name

    def field(frame: Frame) -> Value:
        record = base(frame)
        try:
            return indexing.field(record, name)
        except Exception as error:
            raise scope.locate(error, node.field) from None

    return field
