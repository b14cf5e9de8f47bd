"""Whether a call's arguments fit the function."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from minlang.analysis.facts import UNKNOWN, Fact, Kinds, described, from_type, join_all
from minlang.analysis.symbols import UserFunction
from minlang.analysis.walker import Walker
from minlang.library import REGISTRY
from minlang.runtime.builtins.corrections import correction
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.builtins.signatures import Shape
from minlang.runtime.messages import wording
from minlang.syntax import Fix, tree


class Fit(NamedTuple):
    """What the signatures that may take some arguments have in common."""

    result: Fact
    admitted: list[Kinds]


def check_builtin_call(
    builtin: Builtin, node: tree.Call, facts: Sequence[Fact], walker: Walker
) -> Fit | None:
    fit = _fit(builtin, tuple([_shape(fact) for fact in facts]))
    fit = fit or _fit(builtin, tuple([(fact.kinds_as_argument, *_shape(fact)[1:]) for fact in facts]))
    if fit is None:
        advice, call = correction(builtin, list(map(_shape, facts)), node, walker.file.source.text, REGISTRY)
        message = wording.with_advice(builtin.refusal(len(facts), facts), advice)
        walker.error(node, message, Fix("Correct the call", node.span, call) if call else None)
    else:
        _check_references(builtin, node, walker)
    return fit


def _shape(fact: Fact) -> Shape:
    return (fact.kinds, *_shape(fact.item)) if fact.item and fact.is_filled else (fact.kinds,)


@lru_cache(maxsize=4096)
def _fit(builtin: Builtin, shapes: tuple[Shape, ...]) -> Fit | None:
    results, admitted = [], [frozenset[str]()] * len(shapes)
    for signature in builtin.signatures:
        parameters = signature.parameters_for(len(shapes))
        if parameters is not None and signature.may_take(shapes):
            results.append(from_type(signature.result))
            admitted = [
                kinds | from_type(p.type).kinds for kinds, p in zip(admitted, parameters, strict=True)
            ]
    return Fit(join_all(results), admitted) if results else None


def check_user_call(function: UserFunction, node: tree.Call, facts: Sequence[Fact], walker: Walker) -> Fact:
    """Gives what is known of the result."""
    if function.is_damaged:
        return UNKNOWN
    parameters = function.node.parameters
    required = sum(parameter.mode != "opt" for parameter in parameters)
    if not function.node.variadic and not required <= len(facts) <= len(parameters):
        given = wording.count_of_arguments(len(facts))
        walker.error(node, wording.cannot_take(function.name, given, [function.signature]))
        return UNKNOWN
    _check_references(function, node, walker)
    for parameter, argument, fact in zip(parameters, node.arguments, facts, strict=False):
        name = parameter.name.name
        if demanded := function.demands.get(name):
            walker.demand(fact, demanded)
            if demanded.isdisjoint(fact.kinds_as_argument):
                needs = f"{function.name} needs {described(demanded)} for {name}"
                walker.error(argument, f"{needs}, not {described(fact.kinds)}")
    return function.result


def _check_references(function: UserFunction | Builtin, node: tree.Call, walker: Walker) -> None:
    positions = function.ref_positions
    for position, argument in enumerate(node.arguments):
        if isinstance(argument, tree.Reference):
            if position not in positions:
                walker.error(argument, wording.needless_ref(function.name))
        elif position in positions and not tree.base_name(argument):
            walker.error(argument, wording.needs_variable(function.name))
