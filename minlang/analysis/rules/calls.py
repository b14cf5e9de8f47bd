"""Calls of built-ins, of the user's functions and of homomorphisms."""

from __future__ import annotations

from minlang.analysis.facts import (
    ALGEBRAIC,
    BOOL,
    CALLABLE,
    RINGELEM,
    UNKNOWN,
    VOID,
    Fact,
    described,
    list_of,
)
from minlang.analysis.rules import variables
from minlang.analysis.rules.arguments import check_builtin_call, check_user_call
from minlang.analysis.rules.builtin_results import refined
from minlang.analysis.symbols import UserFunction
from minlang.analysis.walker import Walker, infers
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.messages import wording
from minlang.runtime.values.types import SCALARS
from minlang.syntax import tree


@infers(tree.Call)
def _call(node: tree.Call, walker: Walker) -> Fact:
    return call(node, walker, needs_value=True)


def call(node: tree.Call, walker: Walker, needs_value: bool) -> Fact:
    callee = node.function
    fact = variables.read_callee(callee, walker) if isinstance(callee, tree.Name) else walker.infer(callee)
    function = fact.function
    if function is None:
        return _call_value(fact, node, walker)
    if isinstance(function, UserFunction):
        result = _call_user_function(function, node, walker)
    elif function.name == "IsDefined" and len(node.arguments) == 1:
        result = _is_defined(node.arguments[0], walker)
    else:
        result = _call_builtin(function, node, walker)
    if needs_value and result == VOID:
        walker.error(node, wording.returns_nothing(function.name))
        return UNKNOWN
    return result


def target_of(argument: tree.Expression) -> tree.Expression:
    return argument.target if isinstance(argument, tree.Reference) else argument


@infers(tree.Reference)
def _reference(node: tree.Reference, walker: Walker) -> Fact:
    return walker.infer(node.target)


def _call_builtin(builtin: Builtin, node: tree.Call, walker: Walker) -> Fact:
    facts = [walker.infer(argument) for argument in node.arguments]
    fit = check_builtin_call(builtin, node, facts, walker)
    if fit is None:
        return UNKNOWN
    for position, (argument, kinds) in enumerate(zip(node.arguments, fit.admitted, strict=True)):
        if facts[position].parameter:
            walker.demand(facts[position], kinds)
        elif facts[position] is UNKNOWN and "FUNCTION" not in kinds:
            walker.note_data(argument)
        if position in builtin.ref_positions:
            variables.change(target_of(argument), Fact(kinds), walker)
    if builtin.name == "append" and isinstance(name := target_of(node.arguments[0]), tree.Name):
        # A guess that is fit to show: the other items are like this one.
        variables.variable_to_change(name.name, walker).history.append((walker.offset, list_of(facts[1])))
    return refined(builtin, fit.result, node, facts, walker)


def _call_user_function(function: UserFunction, node: tree.Call, walker: Walker) -> Fact:
    positions = function.ref_positions
    facts = [_argument(argument, i in positions, walker) for i, argument in enumerate(node.arguments)]
    result = check_user_call(function, node, facts, walker)
    for position, argument in enumerate(node.arguments):
        if position in positions:
            variables.change(target_of(argument), UNKNOWN, walker)
    return result


def _argument(argument: tree.Expression, by_reference: bool, walker: Walker) -> Fact:
    """The user's function may give a `ref` argument its first value."""
    name = target_of(argument)
    if by_reference and isinstance(name, tree.Field):
        walker.findings.allow_failure(walker.file.source, name.field.span)
    if by_reference and isinstance(name, tree.Name) and (name is not argument or not walker.scope.function):
        symbol = variables.variable_to_change(name.name, walker)
        if symbol.fact is None:
            symbol.is_read = True
            variables.define(name, symbol, UNKNOWN, walker)
            return UNKNOWN
    return walker.infer(argument)


def _call_value(callee: Fact, node: tree.Call, walker: Walker) -> Fact:
    """The callee is a homomorphism, an unknown function, or no function at all."""
    name = node.function if isinstance(node.function, tree.Name) else None
    facts = [_argument(argument, isinstance(argument, tree.Reference), walker) for argument in node.arguments]
    if callee.kinds.isdisjoint(CALLABLE):
        subject = name.name if name else "this"
        walker.error(node, wording.not_a_function(subject, described(callee.kinds), callee.kinds))
        return UNKNOWN
    if callee.is_surely("RINGHOM"):
        return _image(facts[0], callee) if len(facts) == 1 else UNKNOWN
    if name in walker.knowledge.free_names:
        walker.knowledge.free_names[name].call = node, facts
    for argument in node.arguments:
        _may_change(argument, walker)
    return UNKNOWN


def _image(argument: Fact, homomorphism: Fact) -> Fact:
    if argument.kinds <= SCALARS:
        return Fact(RINGELEM.kinds, homomorphism.ring)
    return Fact(argument.kinds, homomorphism.ring) if argument.kinds <= ALGEBRAIC else UNKNOWN


def _may_change(argument: tree.Expression, walker: Walker) -> None:
    """The word `ref` may be left out, so an unknown function may change any variable that it is given."""
    if isinstance(argument, tree.Reference):
        variables.change(argument.target, UNKNOWN, walker)
    elif name := tree.base_name(argument):
        symbol = walker.variable(name.name)
        if symbol is None or (symbol.role == "top-level" and walker.scope.function):
            return
        if symbol.fact and not (symbol.fact.is_indeterminate or symbol.fact.function):
            walker.flow.write(symbol, UNKNOWN)


def _is_defined(argument: tree.Expression, walker: Walker) -> Fact:
    """Its argument need not exist; and code that asks must be trusted to act on the answer."""
    walker.findings.allow_failure(walker.file.source, argument.span)
    if isinstance(argument, tree.Name):
        walker.knowledge.doubtful_names.add(argument.name)
    walker.knowledge.asks_for_fields |= isinstance(argument, tree.Field | tree.Index)
    walker.infer(argument)
    return BOOL
