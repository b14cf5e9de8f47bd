"""Polynomial rings over a prime field, as FLINT holds them.

Every ring of minlang is a quotient of one of these, so the engine needs no other.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, TypeAlias

import flint

from minlang import limits, tuning
from minlang.caching import cached_property
from minlang.control.long_calls import interruptible
from minlang.engine.polynomials.orders import Exponents
from minlang.errors import AlgebraError, LimitError

# FLINT has one class for each kind of prime field, alike in methods but without a common type.
Poly: TypeAlias = Any  # fmpq_mpoly, nmod_mpoly or fmpz_mod_mpoly
Univariate: TypeAlias = Any  # fmpq_poly, nmod_poly or fmpz_mod_poly
Scalar: TypeAlias = Any  # int, fmpz, fmpq, nmod or fmpz_mod

WORD = 2**63


class AmbientRing:
    """k[x0, x1, ...] for k = QQ or ZZ/(p). FLINT keeps terms in DegRevLex, whatever ordering is in use."""

    def __init__(self, characteristic: int, nvars: int) -> None:
        self.characteristic = characteristic
        self.nvars = nvars
        names = ("x", nvars)
        self.context: Any
        if characteristic == 0:
            self.context = flint.fmpq_mpoly_ctx.get(names, ordering="degrevlex")
        elif characteristic < WORD:
            self.context = flint.nmod_mpoly_ctx.get(names, modulus=characteristic, ordering="degrevlex")
        else:
            self.context = flint.fmpz_mod_mpoly_ctx.get(names, modulus=characteristic, ordering="degrevlex")

    def with_nvars(self, nvars: int) -> AmbientRing:
        """The ring with the same scalars and so many indeterminates."""
        return ambient_ring(self.characteristic, nvars)

    @property
    def joint(self) -> AmbientRing:
        """The ring in which parameters, if it has any, are further indeterminates."""
        return self

    def numerator(self, f: Poly) -> Poly:
        """In the joint ring."""
        return f

    def separated(self, f: Poly) -> Poly:
        """A polynomial of the joint ring, as one of this."""
        return f

    def is_number(self, f: Poly) -> bool:
        """Whether it lies in the prime field."""
        return bool(f.is_constant())

    def constant(self, value: Scalar) -> Poly:
        return self.context.constant(int(value) % self.characteristic if self.characteristic else value)

    def indeterminate(self, index: int) -> Poly:
        return self.context.gen(index)

    def indeterminates(self) -> list[Poly]:
        return list(self.context.gens())

    def from_terms(self, terms: Mapping[Exponents, Scalar]) -> Poly:
        if p := self.characteristic:  # python-flint would keep a multiple of p as a term with coefficient 0
            terms = {exponents: residue for exponents, c in terms.items() if (residue := int(c) % p)}
        return self.context.from_dict(terms)

    def monic(self, terms: dict[Exponents, Scalar], lead: Scalar) -> Poly:
        """The polynomial with these integer terms, divided by `lead`."""
        if self.characteristic:
            f = self.from_terms(terms) if 0 in terms.values() else self.context.from_dict(terms)
        else:  # over QQ, FLINT would rescale at every term
            f = flint.fmpq_mpoly(self._integral.from_dict(terms), self.context)
        return f if lead == 1 else f / lead

    @cached_property
    def _integral(self) -> Any:
        return flint.fmpz_mpoly_ctx.get(("x", self.nvars), ordering="degrevlex")

    def terms(self, f: Poly) -> list[tuple[Exponents, Scalar]]:
        """The terms in decreasing DegRevLex order, with Python integers as exponents."""
        return [(tuple(map(int, exponents)), c) for exponents, c in zip(f.monoms(), f.coeffs(), strict=True)]


@cache
def ambient_ring(characteristic: int, nvars: int) -> AmbientRing:
    """The one ring of this kind. FLINT aborts on a composite modulus, so it is refused here."""
    if characteristic and not is_prime(characteristic):
        raise AlgebraError(f"the modulus {flint.fmpz(characteristic)} is not a prime")
    return AmbientRing(characteristic, nvars)


@cache
def is_prime(n: int) -> bool:
    """Proved, which for a large number takes long enough to need an interruptible call."""
    is_long = n.bit_length() > tuning.QUICK_PRIME_BITS
    return n > 1 and bool(interruptible(flint.fmpz(n).is_prime, is_long=is_long))


@cache
def _large_univariates(p: int) -> Any:
    return flint.fmpz_mod_poly_ctx(p)


def univariate(characteristic: int, coefficients: Iterable[Scalar]) -> Univariate:
    """The polynomial with these coefficients, the constant first."""
    if characteristic == 0:
        return flint.fmpq_poly(list(coefficients))
    if characteristic < WORD:
        return flint.nmod_poly(list(coefficients), characteristic)
    return _large_univariates(characteristic)(list(coefficients))


def dense_matrix(p: int, nrows: int, ncolumns: int, entries: Iterable[Scalar]) -> Any:
    """A matrix modulo a prime, from its entries row by row."""
    if nrows * ncolumns > limits.DENSE_ENTRIES:  # FLINT aborts when it cannot allocate
        raise LimitError(
            f"this needs a dense {nrows} x {ncolumns} matrix, which is too large without the kernel"
        )
    if p < WORD:
        return flint.nmod_mat(nrows, ncolumns, list(entries), p)
    return flint.fmpz_mod_mat(nrows, ncolumns, list(entries), _large_field(p))


@cache
def _large_field(p: int) -> Any:
    return flint.fmpz_mod_ctx(p)
