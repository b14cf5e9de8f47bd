"""Conditions, loops and the statements that leave them."""

from __future__ import annotations

from collections.abc import Iterable

from minlang.runtime.compiler.arithmetic import not_a_condition
from minlang.runtime.compiler.calls import CallSite
from minlang.runtime.compiler.data import items_of
from minlang.runtime.compiler.scope import Scope, compiles
from minlang.runtime.errors import EvaluationError, InternalError, ScriptError
from minlang.runtime.functions import BREAK, CONTINUE, RETURN_NOTHING, Code, Frame
from minlang.runtime.operators import whole
from minlang.runtime.values import ErrorValue, Value
from minlang.syntax import tree


def block(statements: list[tree.Statement], scope: Scope) -> Code:
    statements = [s for s in statements if not isinstance(s, tree.Skip | tree.Import)]
    match statements:
        case [tree.If(branches=[tree.Branch(body=[*_, tree.Return()])], otherwise=[]) as guard, last]:
            # What follows an early return is its `else`, which saves a call in a typical recursion.
            return scope.compile(tree.If(guard.start, last.end, guard.branches, [last]))
    steps = [scope.compile(statement) for statement in statements]
    if len(steps) == 1:
        return steps[0]
    if len(steps) == 2:
        first, second = steps

        def run_both(frame: Frame) -> Value:
            outcome = first(frame)
            return second(frame) if outcome is None else outcome

        return run_both

    def run(frame: Frame) -> Value:
        for step in steps:
            outcome = step(frame)
            if outcome is not None:
                return outcome
        return None

    return run


@compiles(tree.Block)
def _block(node: tree.Block, scope: Scope) -> Code:
    return block(node.body, scope)


@compiles(tree.Skip)
@compiles(tree.Import)
def _nothing(node: tree.Skip | tree.Import, scope: Scope) -> Code:
    """Imports take effect when their function is compiled."""
    return block([], scope)


@compiles(tree.If)
def _if(node: tree.If, scope: Scope) -> Code:
    branches = [(scope.compile(b.condition), block(b.body, scope), b.condition) for b in node.branches]
    otherwise = block(node.otherwise, scope) if node.otherwise else None
    test, then, tested = branches[0]

    def choose_of_two(frame: Frame) -> Value:
        holds = test(frame)
        if holds is True:
            return then(frame)
        if holds is not False:
            raise not_a_condition(holds, tested, scope)
        return None if otherwise is None else otherwise(frame)

    def choose(frame: Frame) -> Value:
        for condition, body, condition_node in branches:
            holds = condition(frame)
            if holds is True:
                return body(frame)
            if holds is not False:
                raise not_a_condition(holds, condition_node, scope)
        return None if otherwise is None else otherwise(frame)

    return choose_of_two if len(branches) == 1 else choose


def _loop_over(values: Code, node: tree.For | tree.Foreach, scope: Scope) -> Code:
    inner, slot = scope.inside_loop().with_local(node.variable.name)
    body = block(node.body, inner)

    def loop(frame: Frame) -> Value:
        for value in values(frame):
            frame[slot] = value
            outcome = body(frame)
            if outcome is not None and outcome is not CONTINUE:
                return None if outcome is BREAK else outcome
        return None

    return loop


def _counted(first: Value, last: Value, step: Value = 1) -> Iterable[int]:
    stride = whole(step, "the step of a loop")
    if not stride:
        raise EvaluationError("the step of a loop cannot be 0")
    start, end = whole(first, "the start of a loop"), whole(last, "the end of a loop")
    return range(start, end + (1 if stride > 0 else -1), stride)


@compiles(tree.For)
def _for(node: tree.For, scope: Scope) -> Code:
    bounds = [node.first, node.last, *([node.step] if node.step else [])]
    header = tree.Node(node.first.start, bounds[-1].end)
    return _loop_over(scope.applying(_counted, header, *[scope.compile(b) for b in bounds]), node, scope)


@compiles(tree.Foreach)
def _foreach(node: tree.Foreach, scope: Scope) -> Code:
    return _loop_over(items_of(node.source, scope), node, scope)


@compiles(tree.While)
def _while(node: tree.While, scope: Scope) -> Code:
    condition, body = scope.compile(node.condition), block(node.body, scope.inside_loop())

    def loop(frame: Frame) -> Value:
        while (holds := condition(frame)) is True:
            outcome = body(frame)
            if outcome is not None and outcome is not CONTINUE:
                return None if outcome is BREAK else outcome
        if holds is not False:
            raise not_a_condition(holds, node.condition, scope)
        return None

    return loop


@compiles(tree.Repeat)
def _repeat(node: tree.Repeat, scope: Scope) -> Code:
    body = block(node.body, scope.inside_loop())
    until = scope.compile(node.until) if node.until else lambda frame: False

    def loop(frame: Frame) -> Value:
        done = False
        while done is False:
            outcome = body(frame)
            if outcome is not None and outcome is not CONTINUE:
                return None if outcome is BREAK else outcome
            done = until(frame)
        if done is not True:
            raise not_a_condition(done, node.until or node, scope)
        return None

    return loop


@compiles(tree.Break)
@compiles(tree.Continue)
def _jump(node: tree.Break | tree.Continue, scope: Scope) -> Code:
    word, signal = ("break", BREAK) if isinstance(node, tree.Break) else ("continue", CONTINUE)
    if not scope.in_loop:
        raise scope.error(f"`{word}` can only stand inside a loop", node)
    return lambda frame: signal


@compiles(tree.Return)
def _return(node: tree.Return, scope: Scope) -> Code:
    if scope.outer is None:
        raise scope.error("`return` can only stand inside a function", node)
    if node.value is None:
        return lambda frame: RETURN_NOTHING
    if isinstance(node.value, tree.Call):
        return CallSite(node.value, scope, "return").code()
    return scope.compile(node.value)


@compiles(tree.Try)
def _try(node: tree.Try, scope: Scope) -> Code:
    body = block(node.body, scope)
    inner, slot = scope.with_local(node.variable.name)
    handler = block(node.handler, inner)

    def attempt(frame: Frame) -> Value:
        try:
            return body(frame)
        except Exception as caught:
            error = scope.locate(caught, node)
            if isinstance(error, InternalError) or not isinstance(error, ScriptError):
                raise error from None
        frame[slot] = ErrorValue(error.message)
        return handler(frame)

    return attempt
