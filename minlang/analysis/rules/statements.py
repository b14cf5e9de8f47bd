"""Assignments, bare expressions and printing."""

from __future__ import annotations

from minlang.analysis.facts import RING, UNKNOWN, VOID, Fact, described
from minlang.analysis.rules import data, undeclared_rings, unknown_names, variables
from minlang.analysis.rules.control import value_or_nothing
from minlang.analysis.walker import Walker, walks
from minlang.library import REGISTRY
from minlang.runtime.messages import wording
from minlang.syntax import tree

_TYPE_IS_PLAIN = (tree.Integer, tree.Decimal, tree.String, tree.Boolean, tree.Function, tree.Record)


@walks(tree.Assignment)
def _assignment(node: tree.Assignment, walker: Walker) -> None:
    fact, target = walker.infer(node.value), node.target
    if walker.is_damaged(node):
        fact = UNKNOWN
    if isinstance(target, tree.Name):
        variables.assign(target, fact, walker)
        if fact.is_known and walker.in_main_file and not isinstance(node.value, _TYPE_IS_PLAIN):
            walker.analysis.inferred.append((target, fact))
    else:
        _assign_part(target, fact, walker)


def _assign_part(target: tree.Expression, fact: Fact, walker: Walker) -> None:
    if isinstance(target, tree.Field):
        data.record_before(target, walker)
        data.note_field(target.field, fact, walker)
    else:
        walker.infer(target)
    variables.change(target, fact, walker)


@walks(tree.Evaluate)
def _evaluate(node: tree.Evaluate, walker: Walker) -> None:
    match node.value:
        case tree.Comparison(operator="=", left=tree.Name() as name):
            _comparison_for_assignment(name, node.value, walker)
        case value if value_or_nothing(value, walker) == VOID:
            return
    if not walker.scope.function:
        walker.top_level("It").is_volatile = True


def _comparison_for_assignment(name: tree.Name, node: tree.Comparison, walker: Walker) -> None:
    symbol = walker.variable(name.name)
    fact = variables.current_fact(symbol, walker)
    is_ring = undeclared_rings.reads_as_ring(node.right, walker)
    sign = "::=" if is_ring else ":="
    fix = undeclared_rings.sign_fix(name, node.right, sign, walker)
    if fact is None and not _may_have_value(name.name, walker):
        walker.error(name, wording.compares_unset(name.name, sign), fix)
        variables.assign(name, RING if is_ring else walker.infer(node.right), walker)
        variables.variable_to_change(name.name, walker).is_read = True
        return
    walker.infer(node)
    # At top level, `I = J;` is a question.
    is_question = not walker.scope.function and walker.flow.is_certain and _is_question(fact, node.right)
    if not (is_question or is_ring):
        is_fixed = symbol is not None and variables.is_protected(symbol, walker)
        message = f"`=` compares; to assign, write `{name.name} := ...`"
        walker.hint(node.span, message, None if is_fixed else fix)


def _may_have_value(name: str, walker: Walker) -> bool:
    if walker.scope.function or not walker.ring.is_complete:
        return True
    return unknown_names.may_be_defined(name, walker) or REGISTRY.lookup(name) is not None


def _is_question(left: Fact | None, right: tree.Expression) -> bool:
    return isinstance(right, tree.Name) or (left is not None and left.is_surely("IDEAL"))


@walks(tree.Print)
def _print(node: tree.Print, walker: Walker) -> None:
    for value in node.values:
        walker.infer_data(value)
    if node.stream and "OSTREAM" not in (kinds := walker.infer_data(node.stream).kinds):
        walker.error(node.stream, wording.not_a_stream(described(kinds)))


@walks(tree.Describe)
def _describe(node: tree.Describe, walker: Walker) -> None:
    walker.infer(node.value)


@walks(tree.Skip)
@walks(tree.Help)
@walks(tree.Quit)
@walks(tree.Import)
def _nothing(node: tree.Statement, walker: Walker) -> None:
    """Imports take effect where their function begins."""
