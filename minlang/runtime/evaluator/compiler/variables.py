"""Reading and assigning variables, and their parts."""

from __future__ import annotations

from collections.abc import Callable
from operator import itemgetter

from minlang.runtime.evaluator.compiler.constructs import Construct, Inlined
from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.compiler.unknown_names import explain
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.messages import wording
from minlang.runtime.values.references import ItemReference, SlotReference
from minlang.runtime.values.types import Function, Reference, Value
from minlang.syntax import tree


def fallback(name: str, scope: Scope) -> Value:
    """What a name means where no variable in sight has a value: a function, a built-in, or None."""
    value = scope.environment.get(name)
    if isinstance(value, Function):
        return value
    function = scope.environment.builtin(name)
    return function() if function is not None and function.builtin.is_constant else function


def lookup(node: tree.Name, scope: Scope) -> Code:
    """The code for a name's value, which gives None if it has none."""
    variable = scope.variable(node.name)

    def look_up(frame: Frame) -> Value:
        value = None if variable is None else (variable.cells or frame)[variable.slot]
        if isinstance(value, Reference):
            value = value.get()
        return fallback(node.name, scope) if value is None else value

    return look_up


def _name(node: tree.Name, scope: Scope) -> Construct:
    variable, look_up = scope.variable(node.name), lookup(node, scope)

    def read(frame: Frame) -> Value:
        value = look_up(frame)
        if value is None:
            raise scope.error(explain(node.name, scope), node)
        return value

    def text(routine: Routine) -> str:
        assert variable is not None
        cell, value = routine.cell(variable) + ".get()" * variable.is_reference, routine.temporary()
        return f"({value} if ({value} := {cell}) is not None else {routine.calling(read)})"

    return read if variable is None else Inlined(read, text)


def refuse_indeterminate(node: tree.Name, scope: Scope) -> Exception:
    ring = scope.environment.session.ring
    return scope.error(wording.assigns_indeterminate(node.name, ring), node)


def reference(target: tree.Expression, scope: Scope) -> Callable[[Frame], Reference]:
    """The code for a reference to a variable, or to a part of one."""
    if isinstance(target, tree.Name):
        return _variable_reference(target, scope)
    assert isinstance(target, tree.Index | tree.Field)
    parent, name = reference(target.base, scope), tree.base_name(target)
    assert name is not None
    if isinstance(target, tree.Field):
        keys: list[Code] = [lambda frame: target.field.name]
    else:
        keys = [scope.compile(index) for index in target.indices]

    def part(frame: Frame) -> Reference:
        place = parent(frame)
        if place.get() is None:
            raise scope.error(explain(name.name, scope), name)
        for key in keys:
            place = ItemReference(place, key(frame))
        return place

    return part


def _variable_reference(node: tree.Name, scope: Scope) -> Callable[[Frame], Reference]:
    variable, protected = scope.variable(node.name), scope.environment.protected

    def out_of_sight(frame: Frame) -> Reference:
        raise scope.error(explain(node.name, scope), node)

    if variable is None:
        return out_of_sight
    cells, slot, is_reference = variable
    if cells is None:
        return itemgetter(slot) if is_reference else lambda frame: SlotReference((frame, slot))
    top_level = SlotReference((cells, slot))

    def refer(frame: Frame) -> Reference:
        if slot in protected:
            raise refuse_indeterminate(node, scope)
        return top_level

    return refer


def storing(target: tree.Expression, scope: Scope) -> Callable[[Frame, Value], None]:
    """The function that puts a value into a variable, or into a part of one."""
    place = reference(target, scope)

    def store(frame: Frame, value: Value) -> None:
        try:
            place(frame).set(value)
        except Exception as error:
            raise scope.locate(error, target) from None

    return store


def assignment(target: tree.Expression, value: Code, scope: Scope) -> Code:
    store = storing(target, scope)
    return lambda frame: store(frame, value(frame))


RULES: Rules = {tree.Name: _name}
