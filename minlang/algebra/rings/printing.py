"""The printed form of polynomials, which the language reads back."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, compress

from minlang.engine import Exponents

_NEEDS_NO_BRACKETS = re.compile(r"\(\d+/\d+\)[^/]*")  # such as (1/2)*a


def power_product(names: Sequence[str], exponents: Exponents) -> str:
    """Such as x^2*y; empty for the term 1."""
    return "*".join(
        [name if e == 1 else f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e]
    )


def polynomial_text(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of these pairs of printed coefficient and printed power product."""
    parts = [
        f"{c}*{term}" if term and c != "1" and c != "-1" and "/" not in c and " " not in c else _term(c, term)
        for c, term in terms
        if c != "0"
    ]
    return " + ".join(parts).replace(" + -", " - ") or "0"


def integer_polynomial_text(coefficients: Sequence[int], terms: Sequence[str]) -> str:
    """The same, several times faster."""
    count = sum(map(bool, coefficients))
    pairs = compress(zip(coefficients, terms, strict=True), coefficients)
    text = (" + %d*%s" * count % tuple(chain.from_iterable(pairs))).replace("+ -", "- ")
    text = text.removesuffix("*").replace(" 1*", " ")
    return "-" * text.startswith(" -") + text[3:] or "0"


def _term(coefficient: str, term: str) -> str:
    if not term:
        return coefficient
    if " " in coefficient:  # Only a sum has spaces.
        return f"({coefficient})*{term}"
    sign, size = ("-", coefficient[1:]) if coefficient[0] == "-" else ("", coefficient)
    if size == "1":
        return sign + term
    return f"{sign}{size}*{term}" if _NEEDS_NO_BRACKETS.fullmatch(size) else f"{sign}({size})*{term}"
