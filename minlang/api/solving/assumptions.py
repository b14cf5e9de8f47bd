"""Whether a number is what a SymPy symbol is assumed to be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flint import acb, fmpz

from minlang.algebra.solving.problem import SIGNS
from minlang.engine import Algebraic, is_prime


def _integer(x: Algebraic) -> fmpz | None:
    rational = x.rational()
    return rational.p if rational is not None and rational.q == 1 else None


def _is_prime(x: Algebraic) -> bool:
    return (n := _integer(x)) is not None and is_prime(int(n))


_FACTS: dict[str, Callable[[Algebraic], bool]] = {
    "algebraic": lambda x: True,
    "transcendental": lambda x: False,
    "finite": lambda x: True,
    "rational": lambda x: x.rational() is not None,
    "integer": lambda x: _integer(x) is not None,
    "even": lambda x: (n := _integer(x)) is not None and n % 2 == 0,
    "odd": lambda x: (n := _integer(x)) is not None and n % 2 == 1,
    "prime": _is_prime,
    "composite": lambda x: (n := _integer(x)) is not None and n > 1 and not _is_prime(x),
    "zero": lambda x: x.is_zero,
    "real": lambda x: x.is_real,
    "imaginary": lambda x: not x.is_zero and x.equals(-x.conjugate()),
    "irrational": lambda x: x.is_real and x.rational() is None,
    "noninteger": lambda x: x.is_real and _integer(x) is None,
}
_ALL = *_FACTS, *SIGNS
_OF_INTEGERS = "integer", "even", "odd", "prime", "composite"


def shown_by(z: acb, fact: str) -> bool | None:
    """Whether the number in this ball has the property; None if the ball does not show it."""
    if not z.is_finite():
        return None
    is_real, is_not_real = z.imag.is_zero(), not z.imag.contains(0)
    if fact in SIGNS:
        excluded = {-1: z.real >= 0, 0: not z.real.contains(0), 1: z.real <= 0}
        signs = {sign for sign in excluded if not excluded[sign]}
        proved, refuted = is_real and signs <= SIGNS[fact], is_not_real or not signs & SIGNS[fact]
    else:
        proved, refuted = {
            "finite": (True, False),
            "zero": (z.is_zero(), not z.contains(0)),
            "imaginary": (z.real.is_zero() and is_not_real, is_real or not z.real.contains(0)),
            "noninteger": (is_real and not z.contains_integer(), is_not_real),
            **dict.fromkeys(("rational", "irrational"), (False, is_not_real)),
            **dict.fromkeys(_OF_INTEGERS, (False, not z.contains_integer())),
        }.get(fact, (False, False))
    return True if proved else False if refuted else None


def assumed(symbol: Any) -> dict[str, bool]:
    """All that SymPy deduces from the assumptions. Its `nonzero` means real too."""
    known = getattr(symbol, "assumptions0", {})
    values = {fact: known.get(f"extended_{fact}", known.get(fact)) for fact in _ALL}  # solutions are finite
    return {fact: holds for fact, holds in values.items() if holds is not None}


def declared(symbol: Any) -> dict[str, bool]:
    """The assumptions that the user wrote, from which the others follow."""
    written = {fact.removeprefix("extended_") for fact in getattr(symbol, "_assumptions_orig", _ALL)}
    return {fact: holds for fact, holds in assumed(symbol).items() if fact in written}


def satisfies(value: Algebraic, assumptions: dict[str, bool]) -> bool:
    return all(
        (_FACTS[fact](value) if fact in _FACTS else value.sign() in SIGNS[fact]) == holds
        for fact, holds in assumptions.items()
    )
