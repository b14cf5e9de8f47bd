"""Elements of rings, with Python's operators."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce, total_ordering
from operator import add
from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq, fmpz

from minlang.algebra.rings import estimates
from minlang.algebra.rings.squaring import power_by_squaring
from minlang.engine import Poly, Scalar
from minlang.errors import AlgebraError

if TYPE_CHECKING:
    from minlang.algebra.rings.ring import Ring

Operand: TypeAlias = "RingElement | int | fmpz | fmpq | Fraction"

_NUMBERS = (int, fmpz, fmpq, Fraction)
_QUOTED_LENGTH = 60
_HASHED_TERMS = 64


class MixedRingsError(AlgebraError):
    def __init__(self, first: Ring, second: Ring) -> None:
        advice = "BringIn(R, f) or a homomorphism moves a polynomial to another ring"
        if any(str(ring).endswith("[z]") for ring in (first, second)):
            advice += (
                "\n  MinPoly(f, I) answers in a ring of its own; "
                "MinPoly(f, I, z) answers in your indeterminate z"
            )
        super().__init__(f"these values belong to two different rings, {first} and {second}; {advice}")


def as_fraction(number: object) -> fmpq:
    if isinstance(number, fmpq):
        return number
    if isinstance(number, Fraction):
        return fmpq(number.numerator, number.denominator)
    if isinstance(number, int | fmpz):
        return fmpq(number)
    raise AlgebraError(f"expected an exact number or an element of a ring, not a {type(number).__name__}")


def common_ring(first: Ring, others: Iterable[Ring]) -> Ring:
    """The one among these rings that receives the elements of all."""
    for ring in others:
        if ring is not first and not first.receives(ring):
            if not ring.receives(first):
                raise MixedRingsError(first, ring)
            first = ring
    return first


@total_ordering
class RingElement:
    """Immutable. `poly` is in normal form; `Ring.element` makes one from any ambient polynomial."""

    __slots__ = ("poly", "ring")

    def __init__(self, ring: Ring, poly: Poly) -> None:
        self.ring = ring
        self.poly = poly

    def _with(self, other: Operand) -> tuple[Ring, Poly, Poly]:
        ring = self.ring
        if not isinstance(other, RingElement):
            return ring, self.poly, ring(other).poly
        if other.ring is ring:
            return ring, self.poly, other.poly
        ring = common_ring(ring, [other.ring])
        return ring, ring(self).poly, ring(other).poly

    def __add__(self, other: Operand) -> RingElement:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        ring, f, g = self._with(other)
        return RingElement(ring, f + g)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> RingElement:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        ring, f, g = self._with(other)
        return RingElement(ring, f - g)

    def __rsub__(self, other: Operand) -> RingElement:
        return (-self).__add__(other)

    def __neg__(self) -> RingElement:
        return RingElement(self.ring, -self.poly)

    def __pos__(self) -> RingElement:
        return self

    def __mul__(self, other: Operand) -> RingElement:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        ring, f, g = self._with(other)
        return ring.element(ring.arithmetic.product(ring.ambient, f, g))

    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> RingElement:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        ring, f, g = self._with(other)
        if not g:
            raise AlgebraError("division by zero" + (f" in {ring}" if ring.characteristic else ""))
        quotient = ring.divide(f, g)
        if quotient is None:
            dividend, divisor = RingElement(ring, f).quoted(), RingElement(ring, g).quoted()
            raise AlgebraError(
                f"cannot divide {dividend} by {divisor} in {ring}: there is no exact quotient"
                + ring.fractions_hint()
            )
        return RingElement(ring, quotient)

    def __rtruediv__(self, other: Operand) -> RingElement:
        return self.ring(other) / self if isinstance(other, _OPERANDS) else NotImplemented

    def __pow__(self, exponent: int) -> RingElement:
        if not isinstance(exponent, int | fmpz):
            return NotImplemented
        ring, f, n = self.ring, self.poly, int(exponent)
        if n < 0:
            return (1 / self) ** -n
        if n == 0:
            return ring.one
        if n == 1 or not f:
            return self
        p = ring.characteristic
        if p and self.is_rational():
            return ring(pow(int(self.as_rational().p), n, p))
        if ring.has_relations:
            ring.check_power(f, n)
            return power_by_squaring(self, n, lambda g: ring.ambient.height(g.poly))
        if 0 < p <= n and ring.ambient.length(f) > 1:
            return self._power_by_digits(n)
        return RingElement(ring, ring.arithmetic.power(ring.ambient, f, n))

    def _power_by_digits(self, n: int) -> RingElement:
        """Over ZZ/(p) the p-th power only multiplies the exponents by p."""
        ring, p = self.ring, self.ring.characteristic
        estimates.check_degree(ring.ambient.degree(self.poly) * n)
        power, frobenius = ring.one, self
        while n:
            n, digit = divmod(n, p)
            power *= frobenius**digit
            frobenius = RingElement(ring, frobenius.poly.inflate([p] * len(ring.ambient_symbols)))
        return power

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        try:
            _, f, g = self._with(other)
        except AlgebraError:
            return False
        return bool(f == g)

    def __hash__(self) -> int:
        """The same in every ring that is built on this one, wherever that puts the indeterminates."""
        if self.is_rational():
            number = self.as_rational()
            return hash(Fraction(int(number.p), int(number.q)))
        ring = self.ring
        f = ring.ambient.numerator(self.poly)
        degrees = frozenset(
            (name, int(d)) for name, d in zip(ring.ambient_symbols, f.degrees(), strict=True) if d
        )
        return hash((len(f), degrees, str(reduce(add, f.coeffs())) if len(f) <= _HASHED_TERMS else None))

    def __lt__(self, other: Operand) -> bool:
        """Rational numbers compare by size, and power products by the ring's ordering."""
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        ring, f, g = self._with(other)
        if not ring.characteristic and all(RingElement(ring, h).is_rational() for h in (f, g)):
            return bool(RingElement(ring, f - g).as_rational() < 0)
        if ring.ambient.nvars and all(len(h) == 1 and h.coefficient(0) == 1 for h in (f, g)):
            return ring.ambient_order.key(f.monomial(0)) < ring.ambient_order.key(g.monomial(0))
        raise AlgebraError(
            f"the elements of {ring} have no order: only rational numbers and power products, "
            "such as LT(f), can be compared"
        )

    def __bool__(self) -> bool:
        return not self.poly.is_zero()

    @property
    def scalar(self) -> Scalar:
        """For a constant ambient polynomial, its coefficient: FLINT's own number, or a rational function."""
        return self.poly.coefficient(0) if self.poly else 0

    def is_rational(self) -> bool:
        """Whether it lies in the prime field, or in ZZ."""
        return self.poly.is_constant() and self.ring.ambient.number(self.scalar) is not None

    def as_rational(self) -> fmpq:
        """Its value as a number: modulo p, the residue between -p/2 and p/2."""
        if not self.poly.is_constant():
            raise AlgebraError(f"{self.quoted()} is not a rational number")
        return self.ring.rational(self.scalar)

    def quoted(self) -> str:
        """The printed form, cut short for a message."""
        text = str(self)
        return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "..."

    def __str__(self) -> str:
        return self.ring.text(self.poly)

    __repr__ = __str__


_OPERANDS = (RingElement, *_NUMBERS)
