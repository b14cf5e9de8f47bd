"""The printed form of polynomials, which the language reads back."""

from collections.abc import Iterable, Sequence

from minlang.engine.polynomials.orders import Exponents


def power_product(names: Sequence[str], exponents: Exponents) -> str:
    """Such as x^2*y; empty for the term 1."""
    return "*".join(
        [name if e == 1 else f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e]
    )


def polynomial_text(terms: Iterable[tuple[str, str]]) -> str:
    """The sum of these pairs of printed coefficient and printed power product."""
    parts = []
    for coefficient, term in terms:
        negative, text = _signed_term(coefficient, term)
        parts += [" - " if negative else " + ", text]
    if not parts:
        return "0"
    parts[0] = "-" if parts[0] == " - " else ""
    return "".join(parts)


def _signed_term(coefficient: str, term: str) -> tuple[bool, str]:
    if term and " " in coefficient:  # Only a sum has spaces.
        return False, f"({coefficient})*{term}"
    negative = coefficient[0] == "-"
    size = coefficient[negative:]
    if not term or size == "1":
        return negative, term or size
    is_fraction = "/" in size and size[0] != "("
    return negative, f"({size})*{term}" if is_fraction else f"{size}*{term}"
