"""Saying why a name has no value, and what to do about it."""

from __future__ import annotations

from minlang.algebra.rings import Ring
from minlang.runtime.evaluator.compiler.scope import Scope
from minlang.runtime.evaluator.environment import Environment
from minlang.runtime.messages import wording
from minlang.runtime.messages.spelling import plain_guess


def explain(name: str, scope: Scope) -> str:
    environment = scope.environment
    if hidden := _out_of_sight(name, scope):
        return hidden
    if name in scope.names and scope.names[name].cells is None:
        return wording.no_value_yet(name)
    if name in wording.SPECIAL_NAMES:
        return wording.SPECIAL_NAMES[name]
    ring = environment.session.ring
    if holder := _ring_that_has(name, environment):
        return wording.unused_ring(name, ring, holder)
    if name in environment.former_rings:
        return wording.former_indeterminate(name, ring, environment.former_rings[name])
    if message := wording.foreign_name(name):
        return message
    if guess := plain_guess(name, environment.is_indeterminate):
        return wording.unknown_name(name, [guess], ring)
    from minlang.runtime.builtins.search import guesses

    return wording.unknown_name(
        name, guesses(name, [*scope.names, *environment.variables()], environment.registry), ring
    )


def _out_of_sight(name: str, scope: Scope) -> str | None:
    if scope.outer is None:
        return None
    variable = scope.outer.names.get(name)
    if variable is not None and variable.cells is None and name not in scope.names:
        return wording.needs_import(name)
    if scope.environment.get(name) is None:
        return None
    return wording.needs_top_level(name, scope.environment.is_indeterminate(name))


def _ring_that_has(name: str, environment: Environment) -> str | None:
    """A ring that was declared but never used is the likely reason for a missing indeterminate."""
    if name not in environment.former_rings:
        for holder, value in environment.variables().items():
            if isinstance(value, Ring) and any(symbol.head == name for symbol in value.ambient_symbols):
                return holder
    return None
