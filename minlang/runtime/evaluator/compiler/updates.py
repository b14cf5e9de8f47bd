"""Statements that may change a variable: assignments, and calls, among them `append`, `incr` and `decr`."""

from __future__ import annotations

from functools import partial

from minlang.runtime.evaluator.compiler.calls import CallSite
from minlang.runtime.evaluator.compiler.constructs import Construct, Written
from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.compiler.statements import shown
from minlang.runtime.evaluator.compiler.variables import assignment, reference, refuse_indeterminate, storing
from minlang.runtime.evaluator.functions import Frame, Variable
from minlang.runtime.values.references import ItemReference
from minlang.runtime.values.types import Value
from minlang.syntax import tree


def _variable(node: tree.Node, scope: Scope) -> Variable | None:
    return scope.variable(node.name) if isinstance(node, tree.Name) else None


def _own_list(variable: Variable, routine: Routine) -> tuple[str, str]:
    """The test that a variable holds a list that nothing else holds, and the text for that list."""
    cell, test = routine.cell(variable), ""
    if variable.is_reference:
        cell, test = f"{cell}[0][{cell}[1]]", f"type({cell}) is SlotReference and "
    return f"{test}type({cell}) is list and getrefcount({cell}) == UNSHARED", cell


def _assignment(node: tree.Assignment, scope: Scope) -> Construct:
    code = assignment(node.target, scope.compile(node.value), scope)
    return Written(code, partial(_write_assignment, node, scope))


def _write_assignment(node: tree.Assignment, scope: Scope, routine: Routine) -> None:
    target, variable = node.target, _variable(node.target, scope)
    if isinstance(target, tree.Name) and variable is not None and not variable.is_reference:
        if variable.cells is not None:
            refuse = routine.constant(lambda: refuse_indeterminate(target, scope))
            routine.line(
                f"if {variable.slot} in {routine.constant(scope.environment.protected)}: raise {refuse}()"
            )
        routine.evaluate(f"{routine.cell(variable)} = {scope.text(node.value, routine)}")
        return
    routine.evaluate(f"value = {scope.text(node.value, routine)}")
    if (
        isinstance(target, tree.Index)
        and len(target.indices) == 1
        and (base := _variable(target.base, scope))
    ):
        _assign_item(target, base, scope, routine)
    else:
        routine.line(f"{routine.constant(storing(target, scope))}(frame, value)")
    routine.line("value = None")


def _assign_item(target: tree.Index, base: Variable, scope: Scope, routine: Routine) -> None:
    read, whole = scope.compile(target.base), reference(target.base, scope)

    def store(frame: Frame, index: Value, value: Value) -> None:
        read(frame)
        ItemReference(whole(frame), index).set(value)

    routine.evaluate(f"index = {scope.text(target.indices[0], routine)}")
    is_own, items = _own_list(base, routine)
    routine.line(
        f"if {is_own} and type(index) is int and 0 < index <= len({items}): {items}[index - 1] = value"
    )
    routine.line(f"else: {routine.constant(scope.reporting(store, target))}(frame, index, value)")


def _evaluate(node: tree.Evaluate, scope: Scope) -> Construct:
    if not isinstance(node.value, tree.Call):
        return shown(node, scope)
    site = CallSite(node.value, scope, "statement")
    return Written(site.in_general, partial(_write_call, site))


def _write_call(site: CallSite, routine: Routine) -> None:
    variable = _variable(site.targets[0], site.scope) if site.targets and site.marked <= {0} else None
    form = (site.builtin.name if site.builtin else "", len(site.targets))
    if variable is not None and form == ("append", 2):
        _append(site, variable, routine)
    elif variable is not None and form in (("incr", 1), ("decr", 1)) and not variable.is_reference:
        cell, change = routine.cell(variable), 1 if form[0] == "incr" else -1
        routine.line(f"if {site.is_not_hidden(routine)} and type({cell}) is int: {cell} += {change}")
        routine.line(f"else: {routine.calling(site.in_general)}")
    else:
        routine.evaluate(site.text(routine))


def _append(site: CallSite, variable: Variable, routine: Routine) -> None:
    builtin = site.builtin
    assert builtin is not None

    def append(frame: Frame, item: Value) -> None:
        builtin.apply([site.reference(0, builtin, frame), item])

    with routine.under(f"if {site.is_not_hidden(routine)}"):
        routine.evaluate(f"value = {site.scope.text(site.targets[1], routine)}")
        is_own, items = _own_list(variable, routine)
        routine.line(f"if {is_own} and len({items}) < LIST_LENGTH: {items}.append(value)")
        routine.line(f"else: {routine.constant(site.scope.reporting(append, site.node))}(frame, value)")
        routine.line("value = None")
    routine.line(f"else: {routine.calling(site.in_general)}")


RULES: Rules = {tree.Assignment: _assignment, tree.Evaluate: _evaluate}
