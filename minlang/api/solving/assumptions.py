"""Whether a number is what a SymPy symbol is assumed to be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flint import acb, arb, fmpz

from minlang.engine.numbers import Algebraic
from minlang.engine.polynomials.rings import is_prime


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


# What a ball can show: for each fact, a test that proves it and one that refutes it.
_Test = Callable[[acb], bool]


def _never(z: acb) -> bool:
    return False


def _is_not_real(z: acb) -> bool:
    return not z.imag.contains(0)


def _is_no_integer(z: acb) -> bool:
    return not z.contains_integer()


def _real_with(proof: Callable[[arb], object], refutation: Callable[[arb], object]) -> tuple[_Test, _Test]:
    return (
        lambda z: z.imag.is_zero() and bool(proof(z.real)),
        lambda z: _is_not_real(z) or bool(refutation(z.real)),
    )


_TESTS: dict[str, tuple[_Test, _Test]] = {
    "finite": (lambda z: True, _never),
    "zero": (acb.is_zero, lambda z: not z.contains(0)),
    "real": _real_with(lambda x: True, lambda x: False),
    "imaginary": (
        lambda z: z.real.is_zero() and _is_not_real(z),
        lambda z: z.imag.is_zero() or not z.real.contains(0),
    ),
    "noninteger": _real_with(lambda x: not x.contains_integer(), lambda x: False),
    "positive": _real_with(lambda x: x > 0, lambda x: x <= 0),
    "negative": _real_with(lambda x: x < 0, lambda x: x >= 0),
    "nonzero": _real_with(lambda x: not x.contains(0), arb.is_zero),
    "nonnegative": _real_with(lambda x: x >= 0, lambda x: x < 0),
    "nonpositive": _real_with(lambda x: x <= 0, lambda x: x > 0),
    **dict.fromkeys(("rational", "irrational"), (_never, _is_not_real)),
    **dict.fromkeys(("integer", "even", "odd", "prime", "composite"), (_never, _is_no_integer)),
}


def shown_by(z: acb, fact: str) -> bool | None:
    """Whether the number in this ball has the property; None if the ball does not show it."""
    if fact not in _TESTS or not z.is_finite():
        return None
    proves, refutes = _TESTS[fact]
    return True if proves(z) else False if refutes(z) else None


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
