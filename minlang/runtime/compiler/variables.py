"""Reading and assigning variables, and their parts."""

from __future__ import annotations

from collections.abc import Callable
from operator import itemgetter
from sys import getrefcount

from minlang.runtime.compiler.scope import Scope, Variable, compiles
from minlang.runtime.compiler.unknown_names import explain
from minlang.runtime.functions import Code, Frame
from minlang.runtime.references import UNSHARED, ItemReference, SlotReference
from minlang.runtime.values import Function, Reference, Value
from minlang.syntax import tree


def direct_variable(node: tree.Node, scope: Scope) -> Variable | None:
    """The variable that a node names, if its slot holds the value itself."""
    variable = scope.variable(node.name) if isinstance(node, tree.Name) else None
    return None if variable is None or variable.is_reference else variable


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


@compiles(tree.Name)
def _name(node: tree.Name, scope: Scope) -> Code:
    look_up = lookup(node, scope)

    def search(frame: Frame) -> Value:
        value = look_up(frame)
        if value is None:
            raise scope.error(explain(node.name, scope), node)
        return value

    variable = scope.variable(node.name)
    if variable is None:
        return search
    cells, slot, is_reference = variable

    def read(frame: Frame) -> Value:
        value = (cells or frame)[slot]
        return search(frame) if value is None else value

    def read_through(frame: Frame) -> Value:
        value = frame[slot].get()
        return search(frame) if value is None else value

    return read_through if is_reference else read


def _refuse_indeterminate(node: tree.Name, scope: Scope) -> Exception:
    ring = scope.environment.session.ring
    return scope.error(f"cannot assign to {node.name}: it is an indeterminate of {ring}", node)


def root(target: tree.Expression) -> tree.Expression:
    """What stands under the indices and fields of `L[i].name`."""
    while isinstance(target, tree.Index | tree.Field):
        target = target.base
    return target


def reference(target: tree.Expression, scope: Scope) -> Callable[[Frame], Reference]:
    """The code for a reference to a variable, or to a part of one."""
    if isinstance(target, tree.Name):
        return _variable_reference(target, scope)
    assert isinstance(target, tree.Index | tree.Field)
    parent, name = reference(target.base, scope), root(target)
    assert isinstance(name, tree.Name)
    if isinstance(target, tree.Field):
        keys: list[Code] = [lambda frame: target.field.name]
    else:
        keys = [scope.compile_once(index) for index in target.indices]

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
            raise _refuse_indeterminate(node, scope)
        return top_level

    return refer


def assignment(target: tree.Expression, value: Code, scope: Scope) -> Code:
    variable = direct_variable(target, scope)
    if variable is None or not isinstance(target, tree.Name):
        return _assignment_to_part(target, value, scope)
    cells, slot, _ = variable
    protected = scope.environment.protected

    def assign_local(frame: Frame) -> None:
        frame[slot] = value(frame)

    if cells is None:
        return assign_local

    def assign_top_level(frame: Frame) -> None:
        if slot in protected:
            raise _refuse_indeterminate(target, scope)
        cells[slot] = value(frame)

    return assign_top_level


def _assignment_to_part(target: tree.Expression, value: Code, scope: Scope) -> Code:
    place = reference(target, scope)

    def assign(frame: Frame) -> None:
        new = value(frame)
        try:
            place(frame).set(new)
        except Exception as error:
            raise scope.locate(error, target) from None

    if not isinstance(target, tree.Index) or len(target.indices) > 1:
        return assign
    variable = direct_variable(target.base, scope)
    if variable is None:
        return assign
    cells, slot, _ = variable
    index, whole = scope.compile_once(target.indices[0]), reference(target.base, scope)
    read = scope.compile(target.base)

    def assign_item(frame: Frame) -> None:
        new, i, holder = value(frame), index(frame), cells or frame
        is_own_list = type(holder[slot]) is list and getrefcount(holder[slot]) == UNSHARED
        if is_own_list and type(i) is int and 0 < i <= len(holder[slot]):
            holder[slot][i - 1] = new
            return
        try:
            read(frame)
            ItemReference(whole(frame), i).set(new)
        except Exception as error:
            raise scope.locate(error, target) from None

    return assign_item


@compiles(tree.Assignment)
def _assignment(node: tree.Assignment, scope: Scope) -> Code:
    return assignment(node.target, scope.compile(node.value), scope)
