"""Calls that the compiler treats itself: the commonest steps of loops, and IsDefined."""

from __future__ import annotations

import operator
from collections.abc import Callable
from sys import getrefcount
from typing import TYPE_CHECKING

from minlang.errors import MinlangError
from minlang.limits import LIST_LENGTH
from minlang.runtime.compiler.integers import SMALL, in_general
from minlang.runtime.compiler.variables import direct_variable, lookup
from minlang.runtime.dispatch import BuiltinFunction
from minlang.runtime.functions import Code, Frame
from minlang.runtime.references import UNSHARED, SlotReference
from minlang.runtime.values import Value
from minlang.syntax import tree

if TYPE_CHECKING:
    from minlang.runtime.compiler.calls import CallSite


def _append(site: CallSite, builtin: BuiltinFunction, top_level: list[Value], own: int) -> Code | None:
    if site.use != "statement" or len(site.targets) != 2 or 1 in site.marked:
        return None
    name, (value, value_cells, i) = site.targets[0], site.operands[1]
    variable = site.scope.variable(name.name) if isinstance(name, tree.Name) else None
    if variable is None:
        return None
    cells, slot, is_reference = variable

    def append(frame: Frame) -> Value:
        if top_level[own] is not None:
            return site.in_general(frame)
        item = (value_cells or frame)[i] if i else None
        if item is None:
            item = value(frame)
        holder, key = cells or frame, slot
        if is_reference and type(frame[slot]) is SlotReference:
            holder, key = frame[slot][0], frame[slot][1]
        if getrefcount(holder[key]) == UNSHARED:
            items = holder[key]
            if type(items) is list and len(items) < LIST_LENGTH:
                return items.append(item)
        return _apply(site, builtin, frame, item)

    return append


def _apply(site: CallSite, builtin: BuiltinFunction, frame: Frame, item: Value) -> Value:
    try:
        return builtin.apply([site.reference(0, builtin, frame), item])
    except Exception as error:
        raise site.scope.locate(error, site.node) from None


def _step(site: CallSite, builtin: BuiltinFunction, top_level: list[Value], own: int) -> Code | None:
    variable = direct_variable(site.targets[0], site.scope) if len(site.targets) == 1 else None
    if variable is None or site.use != "statement":
        return None
    cells, slot, _ = variable
    change = 1 if builtin.name == "incr" else -1

    def step(frame: Frame) -> Value:
        holder = cells or frame
        if top_level[own] is not None or type(holder[slot]) is not int:
            return site.in_general(frame)
        holder[slot] += change
        return None

    return step


def _division(site: CallSite, builtin: BuiltinFunction, top_level: list[Value], own: int) -> Code | None:
    if len(site.targets) != 2 or site.marked or site.use == "statement":
        return None
    left, right = site.operands
    (first, first_cells, i), (second, second_cells, j) = left, right
    general = in_general(builtin, left, right, site.node, site.scope)
    operation = operator.mod if builtin.name == "mod" else operator.floordiv

    def divide(frame: Frame) -> Value:
        if top_level[own] is not None:
            return site.in_general(frame)
        a = (first_cells or frame)[i] if i else first(frame)
        b = (second_cells or frame)[j] if j else second(frame)
        if type(a) is int and type(b) is int and a >= 0 and 0 < b < SMALL:
            return operation(a, b)
        return general(frame, a, b)

    return divide


def _is_defined(site: CallSite, builtin: BuiltinFunction, top_level: list[Value], own: int) -> Code | None:
    """Its argument may have no value, so it cannot be evaluated first."""
    if len(site.targets) != 1 or not isinstance(site.targets[0], tree.Name | tree.Field | tree.Index):
        return None
    target = site.targets[0]
    find = lookup(target, site.scope) if isinstance(target, tree.Name) else site.operands[0].code

    def is_defined(frame: Frame) -> Value:
        if top_level[own] is not None:
            return site.in_general(frame)
        try:
            found = find(frame) is not None
        except MinlangError:
            found = False
        return site.deliver(found, builtin)

    return is_defined


SHORTCUTS: dict[str, Callable[[CallSite, BuiltinFunction, list[Value], int], Code | None]] = {
    "append": _append,
    "incr": _step,
    "decr": _step,
    "div": _division,
    "mod": _division,
    "IsDefined": _is_defined,
}
"""Each is told where the top-level variable that would hide the built-in is kept, and may decline."""
