"""Saying why a name has no value, and what to do about it."""

from __future__ import annotations

import re

from minlang.algebra.rings import Ring
from minlang.runtime.compiler.scope import Scope
from minlang.runtime.environment import Environment
from minlang.runtime.spelling import did_you_mean

_FIELDS = "coefficients are exact: QQ, ZZ, ZZ/(p) or GF(q)"
_FROM_ELSEWHERE = {
    "help": "`?` gives a tour, and `?Radical` the help on a function",
    "sqrt": "numbers are exact: see FloorSqrt, and RealRoots(x^2 - 2)",
    "expand": "polynomials are always expanded",
    "groebner": "GBasis(I) is a Gröbner basis",
    "groebnerbasis": "GBasis(I) is a Gröbner basis",
    "ringqq": "write QQ",
    "ringzz": "write ZZ",
    "rr": _FIELDS,
    "cc": _FIELDS,
}
"""What to say of names that other systems have, by their lower case."""


def explain(name: str, scope: Scope) -> str:
    environment = scope.environment
    if hidden := _out_of_sight(name, scope):
        return hidden
    if name in scope.names and scope.names[name].cells is None:
        return f"{name} has no value yet"
    if name == "It":
        return "It has no value yet: it holds the value of the last bare expression"
    if name == "ARGV":
        return "ARGV exists only in a function that is defined with (...)"
    ring = environment.session.ring
    if holder := _ring_that_has(name, environment):
        return f"{name} is not an indeterminate of the current ring, {ring}; `Use {holder};` makes it one"
    if name in environment.former_rings:
        return (
            f"{name} is not an indeterminate of the current ring, {ring}; "
            f"it was one of {environment.former_rings[name]}"
        )
    if name in ("Q", "Z"):
        return f"unknown name {name}; did you mean {name * 2}?"
    if name.lower() in _FROM_ELSEWHERE:
        return f"unknown name {name}; {_FROM_ELSEWHERE[name.lower()]}"
    builtins = environment.registry.names()
    if name[0].isupper():
        builtins = [builtin[0].upper() + builtin[1:] for builtin in builtins]
    known = [*scope.names, *environment.variables(), *builtins]
    if guess := _as_product(name, environment) or did_you_mean(name, known):
        return f"unknown name {name}{guess}"
    if re.fullmatch(r"[^\W\dA-Z_]_?\d*", name):
        return (
            f"unknown name {name}: it is not a variable, nor an indeterminate of the current ring, {ring}; "
            f"`Use` declares a ring with other indeterminates"
        )
    return f"unknown name {name}"


def _out_of_sight(name: str, scope: Scope) -> str | None:
    if scope.outer is None:
        return None
    variable = scope.outer.names.get(name)
    if variable is not None and variable.cells is None and name not in scope.names:
        return f"{name} belongs to the code around this function; add `ImportByValue {name};` to see it here"
    if scope.environment.get(name) is None:
        return None
    kind = "an indeterminate" if scope.environment.is_indeterminate(name) else "a top-level variable"
    return f"{name} is {kind}, which a function does not see; add `TopLevel {name};` to the function"


def _ring_that_has(name: str, environment: Environment) -> str | None:
    """A ring that was declared but never used is the likely reason for a missing indeterminate."""
    if name not in environment.former_rings:
        for holder, value in environment.variables().items():
            if isinstance(value, Ring) and any(symbol.head == name for symbol in value.flat_symbols):
                return holder
    return None


def _as_product(name: str, environment: Environment) -> str:
    letters = re.findall(r"\D\d*", name)
    if len(letters) > 1 and all(map(environment.is_indeterminate, letters)):
        return f"; did you mean {'*'.join(letters)}?"
    return ""
