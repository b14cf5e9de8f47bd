"""Literals, operators, conditions and comprehensions."""

from __future__ import annotations

from functools import partial

from minlang.runtime.evaluator.compiler.constructs import Construct, Inlined
from minlang.runtime.evaluator.compiler.operations import LONG_CHAIN, OPERATION_NODES, operation_of
from minlang.runtime.evaluator.compiler.rings import is_ring_declaration
from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.compiler.scope import Rules, Scope
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError, ScriptError
from minlang.runtime.values import operators
from minlang.runtime.values.types import Value, described
from minlang.syntax import tree


def _literal(node: tree.Integer | tree.String | tree.Boolean, scope: Scope) -> Construct:
    value = node.value
    return Inlined(lambda frame: value, lambda routine: routine.constant(value))


def _group(node: tree.Group, scope: Scope) -> Construct:
    return Inlined(scope.compile(node.inner), partial(scope.text, node.inner))


def _operation(node: tree.Expression, scope: Scope) -> Construct:
    operation = operation_of(node)
    is_long = len(operation.operands) > LONG_CHAIN
    if is_long and isinstance(node, tree.Sum):
        from minlang.runtime.evaluator.compiler.polynomials import written_out

        return written_out(node, scope, partial(operation.code, scope))
    code = operation.code(scope)
    if is_ring_declaration(node, scope):
        return _refused_as_ring(code, node, scope)
    return code if is_long else Inlined(code, partial(operation.text, scope))


def _refused_as_ring(code: Code, node: tree.Expression, scope: Scope) -> Code:
    """Code whose failure says how to declare a ring. It may succeed, if a variable hides the ring's name."""

    def attempt(frame: Frame) -> Value:
        try:
            return code(frame)
        except ScriptError:
            message = wording.undeclared_ring(scope.source.text[node.start : node.end])
            raise scope.error(message, node) from None

    return attempt


def _terms(node: tree.Terms, scope: Scope) -> Code:
    from minlang.runtime.evaluator.compiler.polynomials import kept_as_text

    return kept_as_text(node, scope)


def _logical(node: tree.Logical, scope: Scope) -> Construct:
    tests = [scope.applying(operators.truth, operand, scope.compile(operand)) for operand in node.operands]
    decisive = node.operator == "or"

    def decide(frame: Frame) -> Value:
        for test in tests:
            if test(frame) is decisive:
                return decisive
        return not decisive

    def text(routine: Routine) -> str:
        tests = [condition(operand, scope, routine) for operand in node.operands]
        return "(" + (" or " if decisive else " and ").join(tests) + ")"

    return Inlined(decide, text)


def condition(node: tree.Expression, scope: Scope, routine: Routine) -> str:
    """The text for an expression that must be true or false."""
    text = scope.text(node, routine)
    if isinstance(node, tree.Comparison | tree.Logical):
        return text
    value, refuse = routine.temporary(), routine.constant(scope.reporting(operators.truth, node))
    return f"({value} if type({value} := {text}) is bool else {refuse}({value}))"


def _listed(value: Value) -> list[Value]:
    if not isinstance(value, list):
        raise EvaluationError(wording.not_a_list(described(value)))
    return value


def items_of(node: tree.Expression, scope: Scope) -> Code:
    """The code for the list that a loop runs through."""
    return scope.applying(_listed, node, scope.compile(node))


def _comprehension(node: tree.Comprehension, scope: Scope) -> Code:
    routine, items = Routine(), items_of(node.source, scope)
    inner, slot = scope.with_local(node.variable.name)
    routine.line("built = []")
    with routine.under(f"for frame[{slot}] in {routine.calling(items)}"):
        if node.condition is not None:
            routine.evaluate(f"holds = {condition(node.condition, inner, routine)}")
            routine.line("if not holds: continue")
        routine.evaluate(f"built.append({inner.text(node.element or node.variable, routine)})")
    routine.line("return built")
    return routine.finish()


RULES: Rules = {
    **dict.fromkeys((tree.Integer, tree.String, tree.Boolean), _literal),
    **dict.fromkeys(OPERATION_NODES, _operation),
    tree.Group: _group,
    tree.Terms: _terms,
    tree.Logical: _logical,
    tree.Comprehension: _comprehension,
}
