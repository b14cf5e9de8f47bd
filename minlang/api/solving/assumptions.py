"""Whether a number is what a SymPy symbol is assumed to be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flint import fmpz

from minlang.engine.algebraic.numbers import Algebraic
from minlang.engine.polynomials.flat import is_prime


def _integer(x: Algebraic) -> fmpz | None:
    rational = x.rational()
    return rational.p if rational is not None and rational.q == 1 else None


_FACTS: dict[str, Callable[[Algebraic], bool]] = {
    "algebraic": lambda x: True,
    "transcendental": lambda x: False,
    "finite": lambda x: True,
    "rational": lambda x: x.rational() is not None,
    "integer": lambda x: _integer(x) is not None,
    "even": lambda x: (n := _integer(x)) is not None and n % 2 == 0,
    "odd": lambda x: (n := _integer(x)) is not None and n % 2 == 1,
    "prime": lambda x: (n := _integer(x)) is not None and is_prime(int(n)),
    "composite": lambda x: (n := _integer(x)) is not None and n > 1 and not is_prime(int(n)),
    "zero": lambda x: x.is_zero,
    "real": lambda x: x.is_real,
    "imaginary": lambda x: not x.is_zero and x.equals(-x.conjugate()),
    "irrational": lambda x: x.is_real and x.rational() is None,
    "noninteger": lambda x: x.is_real and _integer(x) is None,
    "positive": lambda x: x.sign() == 1,
    "negative": lambda x: x.sign() == -1,
    "nonzero": lambda x: x.sign() in (-1, 1),
    "nonnegative": lambda x: x.sign() in (0, 1),
    "nonpositive": lambda x: x.sign() in (-1, 0),
}


def assumed(symbol: Any) -> dict[str, bool]:
    """All that SymPy deduces from the assumptions. Its `nonzero` means real too."""
    known = getattr(symbol, "assumptions0", {})
    values = {fact: known.get(f"extended_{fact}", known.get(fact)) for fact in _FACTS}  # solutions are finite
    return {fact: holds for fact, holds in values.items() if holds is not None}


def declared(symbol: Any) -> dict[str, bool]:
    """Those that the user wrote, from which the others follow."""
    written = {fact.removeprefix("extended_") for fact in getattr(symbol, "_assumptions_orig", _FACTS)}
    return {fact: holds for fact, holds in assumed(symbol).items() if fact in written}


def satisfies(value: Algebraic, assumptions: dict[str, bool]) -> bool:
    return all(_FACTS[fact](value) == holds for fact, holds in assumptions.items())
