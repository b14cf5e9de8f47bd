"""GF(q) as ZZ/(p)[a] modulo an irreducible polynomial."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from flint import fmpz, fq_default_ctx

from minlang import limits, tuning
from minlang.algebra.rings import polynomials
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.quotient_ring import QuotientRing
from minlang.algebra.rings.ring import Ring, prime_field
from minlang.algebra.rings.symbols import Symbol
from minlang.caching import cached_property
from minlang.control.long_calls import interruptible
from minlang.engine import Poly, ideal_in, is_prime
from minlang.errors import AlgebraError, LimitError

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal

_GENERATOR = Symbol("a")


class _Modulus:
    """The principal ideal that presents a finite field."""

    def __init__(self, generator: RingElement) -> None:
        self.ring = generator.ring
        self.generators = (generator,)

    @cached_property
    def ambient(self) -> AmbientIdeal:
        return ideal_in(self.ring.ambient, [g.poly for g in self.generators])


class GaloisField(QuotientRing):
    """The field of p^k elements for k > 1: ZZ/(p)[a] modulo one monic polynomial known to be irreducible."""

    @cached_property
    def relations(self) -> list[Poly]:
        return [g.poly for g in self.ideal.generators]

    @property
    def size(self) -> int:
        return int(self.characteristic ** self.relations[0].total_degree())

    def is_field(self) -> bool:
        return True

    @property
    def expression(self) -> str:
        return str(self)

    def __str__(self) -> str:
        (generator,) = self.ambient_symbols
        name = "" if generator == _GENERATOR else f', "{generator}"'
        return f"GF({fmpz(self.size)}{name})"


@cache
def galois_field(size: int, generator: Symbol = _GENERATOR) -> Ring:
    """GF(size). Its generator is a root of the Conway polynomial, where FLINT has that."""
    if size.bit_length() > limits.MODULUS_BITS:
        raise LimitError(f"the size of a finite field can have at most {limits.MODULUS_BITS:,} bits")
    for degree in range(size.bit_length() if size > 1 else 0, 0, -1):
        p = int(fmpz(size).root(degree))
        if p**degree == size and is_prime(p):
            return prime_field(p) if degree == 1 else _extension(p, degree, generator)
    raise AlgebraError(f"no field has {fmpz(size)} elements: the size must be a power of a prime")


def _extension(p: int, degree: int, generator: Symbol) -> GaloisField:
    def modulus() -> list[int]:
        return list(map(int, fq_default_ctx(p, degree, fq_type="FQ").modulus().coeffs()))

    ring = PolynomialRing(prime_field(p), [generator])
    coefficients = interruptible(modulus, is_long=p**degree > tuning.QUICK_FIELD_SIZE)
    return GaloisField(_Modulus(polynomials.from_coefficients(coefficients, ring.generator(0))))
