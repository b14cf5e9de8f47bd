"""Polynomial rings over a prime field, as FLINT holds them.

Every ring of minlang is a quotient of one of these, so the engine needs no other.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, cast

import flint

from minlang import limits, tuning
from minlang.caching import cached_property
from minlang.control.long_calls import interruptible
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.types import Context, Poly, Scalar, Univariate
from minlang.errors import AlgebraError, LimitError

WORD = 2**63

_rational_polynomial: Callable[..., Poly] = cast(Any, flint.fmpq_mpoly)


class AmbientRing:
    """k[x0, x1, ...] for k = QQ or ZZ/(p). FLINT keeps terms in DegRevLex, whatever ordering is in use.

    What depends on the coefficients is a method here, and `ParametricRing` has its own for k(t).
    """

    nparameters = 0
    has_remainders = True  # whether f % g divides with remainder

    def __init__(self, characteristic: int, nvars: int) -> None:
        self.characteristic = characteristic
        self.nvars = nvars
        names = ("x", nvars)
        context: Any
        if characteristic == 0:
            context = flint.fmpq_mpoly_ctx.get(names, ordering="degrevlex")
        elif characteristic < WORD:
            context = flint.nmod_mpoly_ctx.get(names, modulus=characteristic, ordering="degrevlex")
        else:
            context = flint.fmpz_mod_mpoly_ctx.get(names, modulus=characteristic, ordering="degrevlex")
        self.context: Context = context

    def with_nvars(self, nvars: int) -> AmbientRing:
        """The ring with the same scalars and so many indeterminates."""
        return ambient_ring(self.characteristic, nvars)

    @property
    def has_finite_scalars(self) -> bool:
        return bool(self.characteristic) and not self.nparameters

    @property
    def has_perfect_scalars(self) -> bool:
        return not (self.characteristic and self.nparameters)

    @property
    def joint(self) -> AmbientRing:
        """The ring in which parameters, if it has any, are further indeterminates."""
        return self

    def numerator(self, f: Poly) -> Poly:
        """In the joint ring."""
        return f

    def denominator(self, f: Poly) -> Poly:
        """In the joint ring. It is monic, and only parameters occur in it."""
        return self.constant(1)

    def separated(self, f: Poly) -> Poly:
        """A polynomial of the joint ring, as one of this."""
        return f

    def moved(self, f: Poly, positions: Sequence[int | None]) -> Poly:
        """From a ring with the same scalars, with its indeterminate i at positions[i]. None marks one that f
        does not contain."""
        if f.is_constant():
            return self.constant(f.coefficient(0) if f else 0)
        if f.context() is self.context:  # there FLINT would ignore the positions
            return f.compose(*(self.indeterminate(at or 0) for at in positions))
        return f.project_to_context(self.context, {i: at for i, at in enumerate(positions) if at is not None})

    def number(self, c: Scalar) -> Scalar | None:
        """The scalar, if it lies in the prime field."""
        return c

    def height(self, f: Poly) -> int:
        """The bits in the largest coefficient."""
        return self.characteristic.bit_length() or max([c.height_bits() for c in rationals(f)], default=0)

    def length(self, f: Poly) -> int:
        """The number of terms, counting those in the parameters."""
        return len(f)

    def degree(self, f: Poly) -> int:
        """A bound on the total degree, counting that in the parameters."""
        return int(f.total_degree())

    def constant(self, value: Scalar) -> Poly:
        return self.context.constant(int(value) % self.characteristic if self.characteristic else value)

    def indeterminate(self, index: int) -> Poly:
        return self.context.gen(index)

    def indeterminates(self) -> Sequence[Poly]:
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
            f = _rational_polynomial(self._integral.from_dict(terms), self.context)
        return f if lead == 1 else f / lead

    @cached_property
    def _integral(self) -> Any:
        return flint.fmpz_mpoly_ctx.get(("x", self.nvars), ordering="degrevlex")

    def terms(self, f: Poly) -> list[tuple[Exponents, Scalar]]:
        """The terms in decreasing DegRevLex order, with Python integers as exponents."""
        return [(tuple(map(int, exponents)), c) for exponents, c in zip(f.monoms(), f.coeffs(), strict=True)]


def rationals(f: Poly | Univariate) -> list[flint.fmpq]:
    """The coefficients of a polynomial over QQ."""
    return cast("list[flint.fmpq]", f.coeffs())


def rational_terms(f: Poly) -> list[tuple[Exponents, flint.fmpq]]:
    return [(tuple(map(int, t)), c) for t, c in zip(f.monoms(), rationals(f), strict=True)]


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
def _large_univariates(p: int) -> flint.fmpz_mod_poly_ctx:
    return flint.fmpz_mod_poly_ctx(p)


def univariate(characteristic: int, coefficients: Iterable[Scalar]) -> Univariate:
    """The polynomial with these coefficients, the constant first."""
    given: list[Any] = list(coefficients)
    if characteristic == 0:
        return flint.fmpq_poly(given)
    if characteristic < WORD:
        return flint.nmod_poly(given, characteristic)
    return _large_univariates(characteristic)(given)


def dense_matrix(p: int, nrows: int, ncolumns: int, entries: Iterable[Any]) -> Any:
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
