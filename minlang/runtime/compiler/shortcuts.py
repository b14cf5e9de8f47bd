"""Calls that the compiler treats itself: the commonest steps of loops, and IsDefined."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from sys import getrefcount
from typing import TYPE_CHECKING

from minlang import limits
from minlang.errors import MinlangError
from minlang.runtime.compiler.variables import direct_variable, lookup
from minlang.runtime.functions import Code, Frame
from minlang.runtime.references import UNSHARED
from minlang.runtime.values import Value
from minlang.syntax import tree

if TYPE_CHECKING:
    from minlang.runtime.compiler.calls import CallSite


def _append(site: CallSite, top_level: list[Value], own_slot: int) -> Code | None:
    if site.needs_value or len(site.targets) != 2 or 1 in site.marked:
        return None
    name, scope, value = site.targets[0], site.scope, site.values[1]
    variable = scope.variable(name.name) if isinstance(name, tree.Name) else None
    builtin = scope.environment.builtin("append")
    if variable is None or builtin is None:
        return None
    cells, slot, is_reference = variable
    longest = limits.LIST_LENGTH

    def append(frame: Frame) -> Value:
        if top_level[own_slot] is not None:
            return site.in_general(frame)
        item, holder = value(frame), cells or frame
        if (
            type(holder[slot]) is list
            and getrefcount(holder[slot]) == UNSHARED
            and len(holder[slot]) < longest
        ):
            return holder[slot].append(item)
        try:
            if is_reference and type(frame[slot].get()) is list and len(frame[slot].get()) < longest:
                return frame[slot].own().append(item)
            return builtin.apply([site.reference(0, builtin, frame), item])
        except Exception as error:
            raise scope.locate(error, site.node) from None

    return append


def _step(change: int, site: CallSite, top_level: list[Value], own_slot: int) -> Code | None:
    variable = direct_variable(site.targets[0], site.scope) if len(site.targets) == 1 else None
    if variable is None or site.needs_value:
        return None
    cells, slot, _ = variable

    def step(frame: Frame) -> Value:
        holder = cells or frame
        if top_level[own_slot] is not None or type(holder[slot]) is not int:
            return site.in_general(frame)
        holder[slot] += change
        return None

    return step


def _is_defined(site: CallSite, top_level: list[Value], own_slot: int) -> Code | None:
    """Its argument may have no value, so it cannot be evaluated first."""
    if len(site.targets) != 1 or not isinstance(site.targets[0], tree.Name | tree.Field | tree.Index):
        return None
    target = site.targets[0]
    find = lookup(target, site.scope) if isinstance(target, tree.Name) else site.values[0]

    def is_defined(frame: Frame) -> Value:
        if top_level[own_slot] is not None:
            return site.in_general(frame)
        try:
            return find(frame) is not None
        except MinlangError:
            return False

    return is_defined


SHORTCUTS: dict[str, Callable[[CallSite, list[Value], int], Code | None]] = {
    "append": _append,
    "incr": partial(_step, 1),
    "decr": partial(_step, -1),
    "IsDefined": _is_defined,
}
"""Each takes the place of the top-level variable that would hide the built-in, and may decline."""
