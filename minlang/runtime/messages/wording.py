"""The messages that both a run and the analysis of a script give."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence, Set
from itertools import islice

from minlang.runtime.messages.spelling import did_you_mean

_LISTED_ARGUMENTS = 8

MISPLACED_RETURN = "`return` can only stand inside a function"
MISPLACED_USE = (
    "`Use` cannot stand inside a function; write `R ::= QQ[x,y];` and take its indeterminates with indets(R)"
)
SPECIAL_NAMES = {
    "It": "It has no value yet: it holds the value of the last bare expression",
    "ARGV": "ARGV exists only in a function that is defined with (...)",
}

_INDEXING_ADVICE = {
    "RING": "; a polynomial ring is declared with `::=`, as in `R ::= QQ[x,y];`",
    "FUNCTION": "; its arguments go in ( )",
    "IDEAL": "; gens(I) is the list of its generators",
    "MODULE": "; gens(M) is the list of its generators",
    "RINGELEM": "; monomials(f) is the list of its terms",
}

_FIELDS = "coefficients are exact: QQ, ZZ, ZZ/(p) or GF(q)"
_FROM_ELSEWHERE = {
    "help": "`?` gives a tour, and `?Radical` the help on a function",
    "sqrt": "numbers are exact: see FloorSqrt, and RealRoots(x^2 - 2)",
    "expand": "polynomials are always expanded",
    "rr": _FIELDS,
    "cc": _FIELDS,
}
# Patterns for CoCoA's names, with their subject and what there is instead.
_LEFT_OUT = {
    "[Pp]ackages|PkgName|aliases": ("packages", '; `source "file.mpl";` runs a file of functions'),
    "[Tt]ag|[Tt]agged|[Uu]ntagged|TAGGED": ("tagged values", "; a record can hold a tag"),
    "Hom|Ext|presentation": ("Hom, Ext and quotient modules", "; there are submodules, syz and res"),
    "(New|Is)RingTwinFloat": ("twin floats", "; QQ is exact"),
    "NewWeylAlgebra|NewExtAlgebra": ("Weyl and exterior algebras", ""),
    r"(Multi)?Arr[A-Z]\w+|IsArr[A-Z]\w+": ("hyperplane arrangements", ""),
    r"(Is)?Poset[A-Z]\w+|moebius": ("posets", ""),
    "OpenSocket|SystemCommand": ("sockets and running other programs", "; a Python program can call minlang"),
    r"(Nmz|Frb|Gsl|GFan|MSat)[A-Z]\w+": ("external libraries", ""),
}


def misplaced_jump(word: str) -> str:
    return f"`{word}` can only stand inside a loop"


def foreign_name(name: str) -> str | None:
    """For a name that another system has."""
    for pattern, (subject, instead) in _LEFT_OUT.items():
        if re.fullmatch(pattern, name):
            return f"{name} is CoCoA's, and minlang leaves out {subject} on purpose{instead}"
    advice = _FROM_ELSEWHERE.get(name.lower())
    return advice and f"unknown name {name}; {advice}"


def unknown_name(name: str, guesses: Sequence[str], ring: object | None) -> str:
    if guesses:
        return f"unknown name {name}; did you mean {' or '.join(guesses)}?"
    if ring is not None and re.fullmatch(r"[^\W\dA-Z_]_?\d*", name):
        return (
            f"unknown name {name}: it is not a variable, nor an indeterminate of the current ring, {ring}; "
            "`Use` declares a ring with other indeterminates"
        )
    return f"unknown name {name}"


def former_indeterminate(name: str, ring: object, former: object) -> str:
    return f"{name} is not an indeterminate of the current ring, {ring}; it was one of {former}"


def unused_ring(name: str, ring: object, holder: str) -> str:
    return f"{name} is not an indeterminate of the current ring, {ring}; `Use {holder};` makes it one"


def no_value_yet(name: str) -> str:
    return f"{name} has no value yet"


def needs_import(name: str) -> str:
    return f"{name} belongs to the code around this function; add `ImportByValue {name};` to see it here"


def needs_top_level(name: str, is_indeterminate: bool) -> str:
    kind = "an indeterminate" if is_indeterminate else "a top-level variable"
    return f"{name} is {kind}, which a function does not see; add `TopLevel {name};` to the function"


def imported_twice(name: str) -> str:
    return f"{name} is already a parameter or an imported name of this function"


def assigns_indeterminate(name: str, ring: object) -> str:
    return f"cannot assign to {name}: it is an indeterminate of {ring}"


def compares_unset(name: str, sign: str) -> str:
    return f"{name} has no value, and `=` compares; to assign, write `{name} {sign} ...`"


def with_advice(message: str, advice: str) -> str:
    """At the end of the first line, which is all that some editors show."""
    headline, separator, rest = message.partition("\n")
    return headline + advice + separator + rest


def cannot_take(name: str, given: str, signatures: Iterable[object]) -> str:
    return "\n".join([f"{name} cannot take {given}", "  it takes:", *(f"    {each}" for each in signatures)])


def count_of_arguments(count: int) -> str:
    return f"{count} argument" + "s" * (count != 1)


def argument_types(types: Iterable[object]) -> str:
    listed = list(map(str, islice(types, _LISTED_ARGUMENTS + 1)))
    return f"({', '.join(listed[:_LISTED_ARGUMENTS])}{', ...' * (len(listed) > _LISTED_ARGUMENTS)})"


def with_article(kind: str) -> str:
    return f"an {kind}" if kind[0] in "AEIOU" else f"a {kind}"


def not_a_function(subject: str, described: str, kinds: Set[str]) -> str:
    is_scalar = kinds <= {"INT", "RAT", "RINGELEM"}
    advice = "; a product needs `*`" if is_scalar else "; an index goes in [ ]" * (kinds == {"LIST"})
    if kinds == {"RING"}:
        advice = "; RingElem(R, a) is an element, and `K ::= QQ(a,b);` declares parameters"
    return f"{subject} is {described}, not a function{advice}"


def needless_ref(function: str) -> str:
    return f"{function} does not change this argument; leave out `ref`"


def needs_variable(function: str) -> str:
    return f"{function} changes this argument, so it must be a variable"


def returns_nothing(function: str) -> str:
    return f"{function} returns no value, and one is needed here"


def not_a_ring(described: str) -> str:
    return f"expected a ring, such as QQ[x,y] or ZZ/(7)[x], not {described}"


def undeclared_ring(written: str) -> str:
    ring = " ".join(written.split())
    return f"a ring is declared with `::=` or `Use`: write `R ::= {ring};` or `Use {ring};`"


def names_ring_and_indeterminate(name: str) -> str:
    return f"{name} cannot name both the ring and one of its indeterminates"


def not_a_list(described: str) -> str:
    return f"a list must follow `in`, not {described}"


def not_a_stream(described: str) -> str:
    return f'`on` needs a stream to write to, such as OpenOFile("out.txt"), not {described}'


def not_a_condition(described: str) -> str:
    return f"a condition must be true or false, not {described}"


def undefined_operator(symbol: str, left: str, right: str) -> str:
    """`left` and `right` name types."""
    types, advice = {left, right}, ""
    if symbol == "+" and "STRING" in types:
        advice = "; sprint(value) gives a value as a string"
    elif symbol == "+" and "LIST" in types:
        advice = "; append(ref L, item) adds an item to a list"
    elif "IDEAL" in types and types & {"INT", "RAT", "RINGELEM"}:
        advice = "; ideal(f) is the ideal that f generates"
    return f"`{symbol}` is not defined between {with_article(left)} and {with_article(right)}{advice}"


def has_no_sign(described: str) -> str:
    return f"{described} cannot have a sign"


def cannot_be_indexed(kind: str) -> str:
    return f"{with_article(kind)} cannot be indexed{_INDEXING_ADVICE.get(kind, '')}"


def not_a_record(described: str, field: str) -> str:
    return f"{described} has no field {field}: only a record has fields"


def no_such_field(name: str, fields: Collection[str]) -> str:
    listing = f"; its fields are {', '.join(sorted(fields))}" if fields else ""
    return f"the record has no field {name}{did_you_mean(name, fields) or listing}"
