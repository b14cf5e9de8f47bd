"""Literals, operators, conditions and comprehensions."""

from __future__ import annotations

from minlang.runtime.evaluator.compiler.operations import LONG_CHAIN, OPERATION_NODES, operation_of
from minlang.runtime.evaluator.compiler.rings import is_ring_declaration
from minlang.runtime.evaluator.compiler.routine import Routine, spells
from minlang.runtime.evaluator.compiler.scope import Scope, compiles
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError, ScriptError
from minlang.runtime.values import operators
from minlang.runtime.values.types import Value, described
from minlang.syntax import tree

Literal = tree.Integer | tree.String | tree.Boolean


@compiles(tree.Integer, tree.String, tree.Boolean)
def _literal(node: Literal, scope: Scope) -> Code:
    value = node.value
    return lambda frame: value


@spells(tree.Integer, tree.String, tree.Boolean)
def _literal_text(node: Literal, scope: Scope, routine: Routine) -> str:
    return routine.constant(node.value)


@compiles(tree.Group)
def _group(node: tree.Group, scope: Scope) -> Code:
    return scope.compile(node.inner)


@spells(tree.Group)
def _group_text(node: tree.Group, scope: Scope, routine: Routine) -> str:
    return routine.expression(node.inner, scope)


@compiles(*OPERATION_NODES)
def _operation(node: tree.Expression, scope: Scope) -> Code:
    function, operands, blamed, _ = operation_of(node)

    def in_general() -> Code:
        return scope.applying(function, blamed, *[scope.compile(operand) for operand in operands])

    if isinstance(node, tree.Sum) and len(operands) > LONG_CHAIN:
        from minlang.runtime.evaluator.compiler.polynomials import written_out

        return written_out(node, scope, in_general)
    if is_ring_declaration(node, scope):
        return _refused_as_ring(in_general(), node, scope)
    return in_general()


def _refused_as_ring(code: Code, node: tree.Expression, scope: Scope) -> Code:
    """It is still tried, since a variable may yet hide the ring's name."""

    def attempt(frame: Frame) -> Value:
        try:
            return code(frame)
        except ScriptError:
            message = wording.undeclared_ring(scope.source.text[node.start : node.end])
            raise scope.error(message, node) from None

    return attempt


@compiles(tree.Terms)
def _terms(node: tree.Terms, scope: Scope) -> Code:
    from minlang.runtime.evaluator.compiler.polynomials import kept_as_text

    return kept_as_text(node, scope)


@spells(*OPERATION_NODES)
def _operation_text(node: tree.Expression, scope: Scope, routine: Routine) -> str | None:
    if isinstance(node, tree.Unary) and node.operator == "not":
        return f"(not {condition(node.operand, scope, routine)})"
    if is_ring_declaration(node, scope):
        return None
    operation = operation_of(node)
    return operation.text(scope, routine) if len(operation.operands) <= LONG_CHAIN else None


@compiles(tree.Logical)
def _logical(node: tree.Logical, scope: Scope) -> Code:
    tests = [scope.applying(operators.truth, operand, scope.compile(operand)) for operand in node.operands]
    decisive = node.operator == "or"

    def decide(frame: Frame) -> Value:
        for test in tests:
            if test(frame) is decisive:
                return decisive
        return not decisive

    return decide


@spells(tree.Logical)
def _logical_text(node: tree.Logical, scope: Scope, routine: Routine) -> str:
    word = " or " if node.operator == "or" else " and "
    return "(" + word.join([condition(operand, scope, routine) for operand in node.operands]) + ")"


def condition(node: tree.Expression, scope: Scope, routine: Routine) -> str:
    """The text for an expression that must be true or false."""
    text = routine.expression(node, scope)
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


@compiles(tree.Comprehension)
def _comprehension(node: tree.Comprehension, scope: Scope) -> Code:
    routine, items = Routine(), items_of(node.source, scope)
    inner, slot = scope.with_local(node.variable.name)
    routine.line("built = []")
    with routine.under(f"for frame[{slot}] in {routine.calling(items)}"):
        if node.condition is not None:
            routine.evaluate(f"holds = {condition(node.condition, inner, routine)}")
            routine.line("if not holds: continue")
        routine.evaluate(f"built.append({routine.expression(node.element or node.variable, inner)})")
    routine.line("return built")
    return routine.finish()
