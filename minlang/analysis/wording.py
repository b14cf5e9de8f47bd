"""The findings that the evaluator reports too. A test holds these words to the evaluator's."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from minlang.analysis.facts import SCALARS, Fact, Kinds, described
from minlang.analysis.known_rings import KnownRing

MISPLACED_RETURN = "`return` can only stand inside a function"
MISPLACED_USE = (
    "`Use` cannot stand inside a function; write `R ::= QQ[x,y];` and take its indeterminates with indets(R)"
)
SPECIAL_NAMES = {
    "It": "It has no value yet: it holds the value of the last bare expression",
    "ARGV": "ARGV exists only in a function that is defined with (...)",
}


def misplaced_jump(word: str) -> str:
    return f"`{word}` can only stand inside a loop"


def unknown_name(name: str, guess: str | None, ring: KnownRing | None) -> str:
    if guess:
        return f"unknown name {name}; did you mean {guess}?"
    if ring and re.fullmatch(r"[^\W\dA-Z_]_?\d*", name):
        return (
            f"unknown name {name}: it is not a variable, nor an indeterminate of the current ring, {ring}; "
            "`Use` declares a ring with other indeterminates"
        )
    return f"unknown name {name}"


def former_indeterminate(name: str, ring: KnownRing, former: KnownRing) -> str:
    return f"{name} is not an indeterminate of the current ring, {ring}; it was one of {former}"


def no_value_yet(name: str) -> str:
    return f"{name} has no value yet"


def needs_import(name: str) -> str:
    return f"{name} belongs to the code around this function; add `ImportByValue {name};` to see it here"


def needs_top_level(name: str, is_indeterminate: bool) -> str:
    kind = "an indeterminate" if is_indeterminate else "a top-level variable"
    return f"{name} is {kind}, which a function does not see; add `TopLevel {name};` to the function"


def imported_twice(name: str) -> str:
    return f"{name} is already a parameter or an imported name of this function"


def assigns_indeterminate(name: str, ring: KnownRing) -> str:
    return f"cannot assign to {name}: it is an indeterminate of {ring}"


def compares_unset(name: str) -> str:
    return f"{name} has no value, and `=` compares; to assign, write `{name} := ...`"


def cannot_take(name: str, given: str, signatures: Iterable[object]) -> str:
    return "\n".join([f"{name} cannot take {given}", "  it takes:", *(f"    {each}" for each in signatures)])


def argument_types(arguments: Sequence[Fact]) -> str:
    return f"({', '.join(map(str, arguments[:8]))}{', ...' * (len(arguments) > 8)})"


def not_a_function(subject: str, kinds: Kinds) -> str:
    advice = "; a product needs `*`" if kinds <= SCALARS else "; an index goes in [ ]" * (kinds == {"LIST"})
    return f"{subject} is {described(kinds)}, not a function{advice}"


def needless_ref(function: str) -> str:
    return f"{function} does not change this argument; leave out `ref`"


def needs_variable(function: str) -> str:
    return f"{function} changes this argument, so it must be a variable"


def returns_nothing(function: str) -> str:
    return f"{function} returns no value, and one is needed here"


def not_a_ring(kinds: Kinds) -> str:
    return f"expected a ring, such as QQ[x,y] or ZZ/(7)[x], not {described(kinds)}"


def not_a_list(kinds: Kinds) -> str:
    return f"a list must follow `in`, not {described(kinds)}"
