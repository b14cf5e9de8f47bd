"""Conditions, loops and the statements that leave them. They are always written as routines."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from minlang.runtime.evaluator.compiler.calls import CallSite
from minlang.runtime.evaluator.compiler.constructs import Written
from minlang.runtime.evaluator.compiler.expressions import condition, items_of
from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rule, Rules, Scope
from minlang.runtime.evaluator.functions import Code
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError, InternalError, ScriptError
from minlang.runtime.values.operators import whole
from minlang.runtime.values.types import ErrorValue, Value
from minlang.syntax import tree


def _in_routine(write: Callable[[Any, Scope, Routine], None]) -> Rule:
    return lambda node, scope: Written(None, partial(write, node, scope))


def _block(node: tree.Block, scope: Scope, routine: Routine) -> None:
    scope.write(node.body, routine)


def _nothing(node: tree.Skip | tree.Import, scope: Scope, routine: Routine) -> None:
    """Imports take effect when their function is compiled."""


def _test(node: tree.Expression, scope: Scope, routine: Routine) -> None:
    routine.evaluate(f"holds = {condition(node, scope, routine)}")


def _if(node: tree.If, scope: Scope, routine: Routine) -> None:
    first, *others = node.branches
    _test(first.condition, scope, routine)
    with routine.under("if holds"):
        scope.write(first.body, routine)
    with routine.under("else"):
        rest = [tree.If(others[0].start, node.end, others, node.otherwise)] if others else node.otherwise
        scope.write(rest, routine)


def _loop_over(values: Code, node: tree.For | tree.Foreach, scope: Scope, routine: Routine) -> None:
    inner, slot = scope.inside_loop().with_local(node.variable.name)
    with routine.under(f"for frame[{slot}] in {routine.calling(values)}"):
        inner.write(node.body, routine)


def _counted(first: Value, last: Value, step: Value = 1) -> range:
    stride = whole(step, "the step of a loop")
    if not stride:
        raise EvaluationError("the step of a loop cannot be 0")
    start, end = whole(first, "the start of a loop"), whole(last, "the end of a loop")
    return range(start, end + (1 if stride > 0 else -1), stride)


def _for(node: tree.For, scope: Scope, routine: Routine) -> None:
    bounds = [node.first, node.last, *([node.step] if node.step else [])]
    header = tree.Node(node.first.start, bounds[-1].end)
    _loop_over(scope.applying(_counted, header, *[scope.compile(b) for b in bounds]), node, scope, routine)


def _foreach(node: tree.Foreach, scope: Scope, routine: Routine) -> None:
    _loop_over(items_of(node.source, scope), node, scope, routine)


def _while(node: tree.While, scope: Scope, routine: Routine) -> None:
    with routine.under("while True"):
        _test(node.condition, scope, routine)
        routine.line("if not holds: break")
        scope.inside_loop().write(node.body, routine)


def _repeat(node: tree.Repeat, scope: Scope, routine: Routine) -> None:
    # The test stands at the top of each later round, so that `continue` reaches it.
    has_run = routine.local()
    routine.line(f"{has_run} = False")
    with routine.under("while True"):
        if node.until is not None:
            with routine.under(f"if {has_run}"):
                _test(node.until, scope, routine)
                routine.line("if holds: break")
        routine.line(f"{has_run} = True")
        scope.inside_loop().write(node.body, routine)


def _jump(node: tree.Break | tree.Continue, scope: Scope, routine: Routine) -> None:
    word = "break" if isinstance(node, tree.Break) else "continue"
    if not scope.in_loop:
        raise scope.error(wording.misplaced_jump(word), node)
    routine.jump(word)


def _return(node: tree.Return, scope: Scope, routine: Routine) -> None:
    if scope.outer is None:
        raise scope.error(wording.MISPLACED_RETURN, node)
    if isinstance(node.value, tree.Call):
        routine.evaluate(f"return {CallSite(node.value, scope, 'return').text(routine)}")
    else:
        routine.evaluate(f"return {scope.text(node.value, routine) if node.value else 'RETURN_NOTHING'}")


def _try(node: tree.Try, scope: Scope, routine: Routine) -> None:
    def as_value(caught: Exception) -> ErrorValue:
        error = scope.locate(caught, node)
        if isinstance(error, InternalError) or not isinstance(error, ScriptError):
            raise error from None
        return ErrorValue(error.message)

    inner, slot = scope.with_local(node.variable.name)
    routine.line(f"frame[{slot}] = None")
    with routine.under("try"):
        scope.write(node.body, routine)
    routine.line(f"except Exception as caught: frame[{slot}] = {routine.constant(as_value)}(caught)")
    with routine.under(f"if frame[{slot}] is not None"):
        inner.write(node.handler, routine)


RULES: Rules = {
    tree.Block: _in_routine(_block),
    tree.Skip: _in_routine(_nothing),
    tree.Import: _in_routine(_nothing),
    tree.If: _in_routine(_if),
    tree.For: _in_routine(_for),
    tree.Foreach: _in_routine(_foreach),
    tree.While: _in_routine(_while),
    tree.Repeat: _in_routine(_repeat),
    tree.Break: _in_routine(_jump),
    tree.Continue: _in_routine(_jump),
    tree.Return: _in_routine(_return),
    tree.Try: _in_routine(_try),
}
