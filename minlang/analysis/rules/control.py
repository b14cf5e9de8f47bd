"""Conditions, loops and the statements that leave them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from minlang.analysis.facts import ERROR, INT, NUMBERS, VOID, Fact
from minlang.analysis.rules import variables
from minlang.analysis.rules.arithmetic import condition
from minlang.analysis.rules.calls import call
from minlang.analysis.rules.data import item_of
from minlang.analysis.rules.repetition import repeated
from minlang.analysis.walker import Walker, walks
from minlang.runtime.messages import wording
from minlang.syntax import Span, tree


@walks(tree.Block)
def _block(node: tree.Block, walker: Walker) -> None:
    walker.walk(node.body)


@walks(tree.If)
def _if(node: tree.If, walker: Walker) -> None:
    alternatives = []
    for number, branch in enumerate(node.branches):
        if number == 0:
            condition(branch.condition, walker)
        else:
            with walker.flow.perhaps():
                condition(branch.condition, walker)
        with walker.flow.alternative() as changes:
            walker.walk(branch.body)
        alternatives.append(changes)
    with walker.flow.alternative() as changes:
        walker.walk(node.otherwise)
    walker.flow.merge([*alternatives, changes])


@contextmanager
def _loop(node: tree.Statement, walker: Walker) -> Iterator[None]:
    was_in_loop, walker.in_loop = walker.in_loop, True
    with repeated(node, walker):
        yield
    walker.in_loop = was_in_loop


def _loop_over(item: Fact, node: tree.For | tree.Foreach, walker: Walker) -> None:
    with walker.inside(walker.nested_scope(Span(node.variable.start, node.end - 1))) as scope:
        symbol = scope.declare(node.variable.name, "loop")
        with _loop(node, walker):
            variables.define(node.variable, symbol, item, walker)
            walker.walk(node.body)


@walks(tree.For)
def _for(node: tree.For, walker: Walker) -> None:
    for bound in (node.first, node.last, node.step):
        if bound:
            walker.demand(walker.infer_data(bound), NUMBERS)
    _loop_over(INT, node, walker)


@walks(tree.Foreach)
def _foreach(node: tree.Foreach, walker: Walker) -> None:
    item = item_of(node.source, walker)
    if item.is_known and walker.in_main_file:
        walker.analysis.inferred.append((node.variable, item))
    _loop_over(item, node, walker)


@walks(tree.While)
def _while(node: tree.While, walker: Walker) -> None:
    with _loop(node, walker):
        condition(node.condition, walker)
        walker.walk(node.body)


@walks(tree.Repeat)
def _repeat(node: tree.Repeat, walker: Walker) -> None:
    with _loop(node, walker):
        # `continue` reaches the condition from anywhere in the body.
        with walker.flow.perhaps():
            walker.walk(node.body)
        if node.until:
            condition(node.until, walker)


@walks(tree.Break)
@walks(tree.Continue)
def _jump(node: tree.Break | tree.Continue, walker: Walker) -> None:
    if not walker.in_loop:
        misplaced(node, wording.misplaced_jump(type(node).__name__.lower()), walker)


@walks(tree.Return)
def _return(node: tree.Return, walker: Walker) -> None:
    fact = value_or_nothing(node.value, walker) if node.value else VOID
    if walker.scope.function:
        walker.scope.function.returned.append(fact)
    else:
        misplaced(node, wording.MISPLACED_RETURN, walker)


def value_or_nothing(node: tree.Expression, walker: Walker) -> Fact:
    return call(node, walker, needs_value=False) if isinstance(node, tree.Call) else walker.infer(node)


def misplaced(node: tree.Statement, message: str, walker: Walker) -> None:
    """After a syntax error the blocks may not be the ones that were meant."""
    if not walker.file.damage.touches(0, node.end):
        walker.refuse(node, message)


@walks(tree.Try)
def _try(node: tree.Try, walker: Walker) -> None:
    walker.findings.allow_failure(walker.file.source, Span(node.start, node.variable.start))
    with walker.flow.perhaps():
        walker.walk(node.body)
    with walker.inside(walker.nested_scope(Span(node.variable.start, node.end - 1))) as scope:
        variables.define(node.variable, scope.declare(node.variable.name, "loop"), ERROR, walker)
        with walker.flow.perhaps():
            walker.walk(node.handler)
