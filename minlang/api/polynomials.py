"""The elements of rings."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Never, NoReturn, cast

from flint import fmpq, fmpz

from minlang.algebra import rings
from minlang.algebra.factoring import factorisation
from minlang.algebra.rings import QQ, ZZ, PolynomialRing, QuotientRing, RingElement, polynomials
from minlang.api import conversion, flint_values
from minlang.api.conversion import whole
from minlang.api.errors import ConversionError
from minlang.api.turns import in_turns
from minlang.api.wrapper import Wrapper, fraction, wrapped

if TYPE_CHECKING:
    from minlang.api.rings import Ring


def under_quotients(ring: rings.Ring) -> rings.Ring:
    while isinstance(ring, QuotientRing):
        ring = ring.base
    return ring


@in_turns
class Polynomial(Wrapper[RingElement], holds=RingElement):
    """An element of a Ring. It is immutable, and has + - * / ** and ==. Division must be exact."""

    __slots__ = ()
    _op_priority = 20.0  # SymPy's operators give way to those of a higher priority

    def __init__(self) -> None:
        raise ConversionError('a Polynomial comes from its ring: use R.gens, or call it, as in R("x^2 - 2")')

    @property
    def ring(self) -> Ring:
        return cast("Ring", wrapped(self._inner.ring, self._symbols))

    def _made(self, inner: RingElement, *operands: object) -> Polynomial:
        return Polynomial._of(inner, conversion.own_symbols([self, *operands]) if operands else self._symbols)

    def _scalar(self, c: RingElement) -> Fraction | Polynomial:
        return fraction(c.as_rational()) if c.ring is QQ or c.ring is ZZ else self._made(c)

    def degree(self) -> int:
        """The total degree; -1 for zero."""
        return max(map(sum, self.terms()), default=-1)

    def terms(self) -> dict[tuple[int, ...], Fraction | Polynomial]:
        """The coefficient for each tuple of exponents, greatest term first: a Fraction over the rationals."""
        ring, f = under_quotients(self._inner.ring), self._inner
        if not isinstance(ring, PolynomialRing):
            return {(): self._scalar(f)} if f else {}
        return {exponents: self._scalar(c) for exponents, c in ring.terms(f.poly)}

    def factor(self) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their multiplicities."""
        found = factorisation.factor(self._inner)
        return self._made(found.constant), [(self._made(g), count) for g, count in found.factors]

    def __call__(self, *values: object) -> Polynomial:
        """Substitutes one value for each indeterminate. The values may lie in another ring."""
        ring = polynomials.ring_of(self._inner)
        given = [value._inner.ring for value in values if isinstance(value, Polynomial)]
        foreign = [other for other in given if not ring.receives(other)]
        target = rings.common_ring(foreign[0], foreign) if foreign else ring
        images = [conversion.element(target, value) for value in values]
        return self._made(rings.Homomorphism.of_algebras(ring, target, images)(self._inner), *values)

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols that it was made from, or else in plain ones of its names."""
        from minlang.api.sympy_values import to_sympy

        return to_sympy(self._inner, self._symbols)

    _sympy_ = to_sympy

    def to_flint(self) -> flint_values.Multivariate:
        """A python-flint polynomial over the prime field, in the ring's names and then those of its field."""
        return flint_values.to_flint(self._inner)

    def _combined(
        self, operation: Callable[[RingElement, RingElement], RingElement], other: object
    ) -> Polynomial:
        if not conversion.is_operand(other):
            return cast(Polynomial, NotImplemented)
        conversion.refuse_floats(other)
        ring = self._inner.ring
        if isinstance(other, Polynomial) and other._inner.ring.receives(ring):
            ring = other._inner.ring
        return self._made(operation(ring(self._inner), conversion.element(ring, other)), other)

    def __add__(self, other: Operand) -> Polynomial:
        return self._combined(operator.add, other)

    def __radd__(self, other: Operand) -> Polynomial:
        return self._combined(operator.add, other)

    def __sub__(self, other: Operand) -> Polynomial:
        return self._combined(operator.sub, other)

    def __rsub__(self, other: Operand) -> Polynomial:
        return self._combined(lambda f, g: g - f, other)

    def __mul__(self, other: Operand) -> Polynomial:
        return self._combined(operator.mul, other)

    def __rmul__(self, other: Operand) -> Polynomial:
        return self._combined(operator.mul, other)

    def __truediv__(self, other: Operand) -> Polynomial:
        return self._combined(operator.truediv, other)

    def __rtruediv__(self, other: Operand) -> Polynomial:
        return self._combined(lambda f, g: g / f, other)

    def __pow__(self, exponent: int) -> Polynomial:
        return self._made(self._inner ** whole(exponent, "an exponent"))

    def __xor__(self, exponent: Never) -> NoReturn:
        raise ConversionError("in Python a power is written with **, as in x**2")

    def __neg__(self) -> Polynomial:
        return self._made(-self._inner)

    def __pos__(self) -> Polynomial:
        return self

    def __bool__(self) -> bool:
        return bool(self._inner)

    def __int__(self) -> int:
        """Modulo p, the residue between -p/2 and p/2."""
        number = self._inner.as_rational()
        if number.q != 1:
            raise ConversionError(f"{self._inner.quoted()} is not an integer")
        return int(number.p)

    def __float__(self) -> float:
        if self._inner.ring.characteristic:
            raise ConversionError(f"an element of {self._inner.ring} is not a real number")
        return float(fraction(self._inner.as_rational()))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction | fmpz | fmpq):
            return self._inner == other
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._inner)

    def _stored(self) -> tuple[Any, ...]:
        return "polynomial", self.ring, str(self)


Operand = Polynomial | int | Fraction | fmpz | fmpq
