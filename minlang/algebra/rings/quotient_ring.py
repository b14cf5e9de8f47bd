"""Quotients P/I, which include the extension fields."""

from __future__ import annotations

from functools import cache, cached_property
from typing import TYPE_CHECKING

from flint import fmpz, fq_default_ctx

from minlang import limits
from minlang.algebra.flat import Poly, Univariate, is_prime, univariate
from minlang.algebra.orders import TermOrder
from minlang.algebra.rings import sizes
from minlang.algebra.rings.long_calls import dense_call, interruptible
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.reduction import Reducer
from minlang.algebra.rings.ring import Ring, prime_field
from minlang.algebra.rings.symbols import Symbol
from minlang.errors import AlgebraError, LimitError

if TYPE_CHECKING:
    from minlang.algebra.flat_ideal import FlatIdeal
    from minlang.algebra.ideals import Ideal

_GENERATOR = Symbol("a")
_QUICK_SIZE = 2**64
_QUICK_DEGREE = 2_000


class QuotientRing(Ring):
    """Nothing is computed until an element is made."""

    base: Ring
    has_relations = True

    def __init__(self, ideal: Ideal) -> None:
        self.ideal = ideal
        self.base = ideal.ring
        self.flat = self.base.flat
        self.flat_symbols = self.base.flat_symbols
        self._last_inverse: tuple[Poly | None, Poly | None] = None, None

    @property
    def flat_order(self) -> TermOrder:
        return self.base.flat_order

    @cached_property
    def flat_ideal(self) -> FlatIdeal:
        return self.ideal.flat

    @cached_property
    def relations(self) -> list[Poly]:
        return self.flat_ideal.groebner_basis(self.flat_order)

    @cached_property
    def _reducer(self) -> Reducer:
        return Reducer(self, self.relations, self.flat_order)

    def normal_form(self, f: Poly) -> Poly:
        return self._reducer(f)

    def is_field(self) -> bool:
        return self._is_field

    @cached_property
    def _is_field(self) -> bool:
        return self.flat_ideal.is_zero_dimensional() and self.flat_ideal.is_maximal()

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        if g.is_constant():
            return f / g
        inverse = self._inverse(g) if self.flat_ideal.is_zero_dimensional() else None
        if inverse is not None:
            return self.normal_form(f * inverse)
        from minlang.algebra.ideals.division import quotient_modulo

        return quotient_modulo(self, f, g)

    def _inverse(self, g: Poly) -> Poly | None:
        """The last one is kept, because elimination divides many things by one pivot."""
        divisor, inverse = self._last_inverse
        if divisor is None or divisor != g:
            inverse = self._inverse_by_euclid(g) if self.flat.nvars == 1 else self.flat_ideal.inverse(g)
            self._last_inverse = g, inverse
        return inverse

    def _inverse_by_euclid(self, g: Poly) -> Poly | None:
        def dense(f: Poly) -> Univariate:
            sizes.check_dense(f)
            known = dict(self.flat.terms(f))
            return univariate(self.characteristic, (known.get((e,), 0) for e in range(f.total_degree() + 1)))

        def euclid() -> list[tuple[Poly, int]]:
            common, inverse, _ = dense(g).xgcd(dense(self.relations[0]))
            terms = {(e,): c for e, c in enumerate(inverse.coeffs()) if c}
            return [(self.flat.from_terms(terms), 1)] if common.degree() == 0 else []

        is_quick = self.characteristic and self.relations[0].total_degree() <= _QUICK_DEGREE
        found = euclid() if is_quick else dense_call(self.flat, euclid, [g, *self.relations])
        return found[0][0] if found else None

    def text(self, f: Poly) -> str:
        return self.base.text(f)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, QuotientRing) and self.ideal == other.ideal)

    def __hash__(self) -> int:
        return hash((self.base, "/"))

    @property
    def expression(self) -> str:
        return f'NewQuotientRing({self.base.expression}, "{", ".join(map(str, self.ideal.generators))}")'

    def __str__(self) -> str:
        base = str(self.base)
        return f"{base}/{self.ideal}" if base.endswith(("]", ")")) else f"({base})/{self.ideal}"


class GaloisField(QuotientRing):
    """The field of p^k elements for k > 1. Make one with `galois_field`."""

    def __init__(self, p: int, degree: int, generator: Symbol) -> None:
        from minlang.algebra.ideals import Ideal

        ring = PolynomialRing(prime_field(p), [generator])
        self.size = p**degree
        coefficients = interruptible(lambda: _irreducible(p, degree), is_long=self.size > _QUICK_SIZE)
        self._modulus = ring.from_terms(((e,), ring.base(c)) for e, c in enumerate(coefficients))
        super().__init__(Ideal(ring, [self._modulus]))

    @cached_property
    def relations(self) -> list[Poly]:
        return [self._modulus.poly]

    def is_field(self) -> bool:
        return True

    @property
    def expression(self) -> str:
        return str(self)

    def __str__(self) -> str:
        (generator,) = self.flat_symbols
        name = "" if generator == _GENERATOR else f', "{generator}"'
        return f"GF({fmpz(self.size)}{name})"


def _irreducible(p: int, degree: int) -> list[int]:
    return list(map(int, fq_default_ctx(p, degree, fq_type="FQ").modulus().coeffs()))


@cache
def galois_field(size: int, generator: Symbol = _GENERATOR) -> Ring:
    """GF(size). Its generator is a root of the Conway polynomial, where FLINT has that."""
    if size.bit_length() > limits.MODULUS_BITS:
        raise LimitError(f"the size of a finite field can have at most {limits.MODULUS_BITS:,} bits")
    for degree in range(size.bit_length() if size > 1 else 0, 0, -1):
        p = int(fmpz(size).root(degree))
        if p**degree == size and is_prime(p):
            return prime_field(p) if degree == 1 else GaloisField(p, degree, generator)
    raise AlgebraError(f"no field has {fmpz(size)} elements: the size must be a power of a prime")
