"""Rings that are written as ordinary expressions, as in `R := QQ[x,y]`."""

from __future__ import annotations

from minlang.analysis.facts import RING, Fact
from minlang.analysis.rules import unknown_names, variables
from minlang.analysis.walker import Walker
from minlang.runtime.evaluator.ring_notation import BUILTIN_COEFFICIENTS, coefficients_name
from minlang.runtime.messages import wording
from minlang.syntax import Fix, Span, tokenize, tree


def reads_as_ring(node: tree.Expression, walker: Walker) -> bool:
    """Whether it has a ring's form, and starts with the name of one."""
    name = coefficients_name(node)
    if name is None or walker.scope.find(name):
        return False
    fact = variables.current_fact(walker.variable(name), walker)
    if fact is None:
        return name in BUILTIN_COEFFICIENTS and not unknown_names.may_be_defined(name, walker)
    return fact.is_surely("RING")


def reads_as_ring_with_parameters(node: tree.Index, walker: Walker) -> bool:
    is_called = isinstance(node.base, tree.Call) and coefficients_name(node) == "QQ"
    return is_called and not walker.scope.function and reads_as_ring(node, walker)


def report(node: tree.Expression, walker: Walker) -> Fact:
    """The ring counts as unknown from here on, so that its indeterminates are not blamed too."""
    statement, fix = walker.statement, None
    match statement:
        case (
            tree.Assignment(target=tree.Name() as name, value=value)
            | tree.Evaluate(value=tree.Comparison(operator="=", left=tree.Name() as name, right=value))
        ) if value is node:
            fix = sign_fix(name, node, "::=", walker)
    walker.error(node, wording.undeclared_ring(walker.file.source.text[node.start : node.end]), fix)
    walker.knowledge.doubtful_names.update(
        each.name for each in tree.walk(node) if isinstance(each, tree.Name)
    )
    return RING


def sign_fix(left: tree.Node, right: tree.Node, sign: str, walker: Walker) -> Fix | None:
    """Puts `sign` in place of the `=` or `:=` between two nodes."""
    for token in tokenize(walker.file.source.text[left.end : right.start]):
        if token.kind in ("=", ":="):
            start = left.end + token.start
            return Fix(f"Change {token.kind} to {sign}", Span(start, start + len(token.kind)), sign)
    return None
