"""Rings and their elements."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, Never, NoReturn, cast

from flint import fmpq, fmpz

from minlang.algebra import rings
from minlang.algebra.factoring import factorisation
from minlang.algebra.rings import QQ, ZZ, PolynomialRing, QuotientRing, RingElement, polynomials
from minlang.algebra.rings.symbols import declaration
from minlang.api import conversion, flint_values
from minlang.api.errors import ConversionError
from minlang.api.wrapper import Wrapper, fraction
from minlang.engine.polynomials.orders import TermOrder

if TYPE_CHECKING:
    from minlang.api.ideals import Ideal

_ORDERS = {name.lower(): name for name in ("DegRevLex", "DegLex", "Lex")}


def field_of(size: int) -> rings.Ring:
    return rings.galois_field(size) if size else QQ


def _under_quotients(ring: rings.Ring) -> rings.Ring:
    while isinstance(ring, QuotientRing):
        ring = ring.base
    return ring


class Ring(Wrapper[rings.Ring]):
    """A polynomial ring, such as Ring("x, y") or Ring("x[1..3]", field=101, order="Lex").

    `field` is 0 for the rationals, the size of a finite field, or a quotient `R / I` that is a field.
    """

    __slots__ = ()

    def __init__(
        self,
        names: str | Iterable[object],
        field: int | Ring = 0,
        order: Literal["DegRevLex", "DegLex", "Lex"] = "DegRevLex",
    ) -> None:
        if not isinstance(field, int | Ring):
            raise ConversionError(f"a field is 0 for the rationals, a prime power or a Ring, not {field!r}")
        if str(order).lower() not in _ORDERS:
            raise ConversionError(f"the order must be one of {', '.join(_ORDERS.values())}, not {order!r}")
        symbols = conversion.symbols(names)
        base = field._inner if isinstance(field, Ring) else field_of(field)
        self._inner = PolynomialRing(base, symbols, TermOrder(_ORDERS[order.lower()], len(symbols)))

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The indeterminates; in a quotient ring, their classes."""
        ring = _under_quotients(self._inner)
        count = ring.nvars if isinstance(ring, PolynomialRing) else 0
        return tuple(Polynomial._of(self._inner.generator(i)) for i in range(count))

    @property
    def field(self) -> Ring:
        """The ring of the coefficients."""
        ring = _under_quotients(self._inner)
        return Ring._of(ring.base or ring)

    @property
    def characteristic(self) -> int:
        return self._inner.characteristic

    def __call__(self, value: object) -> Polynomial:
        """The element for a number, minlang text, or a polynomial of minlang, SymPy or python-flint.

        Indeterminates are matched by name.
        """
        if isinstance(value, Polynomial) and not self._inner.receives(value._inner.ring):
            flint_values.require_modulus(self._inner, value.ring.characteristic)
            return Polynomial._of(polynomials.moved_by_name(value._inner, self._inner))
        return Polynomial._of(conversion.element(self._inner, value))

    def ideal(self, *generators: object) -> Ideal:
        """The ideal of these generators, or of one list of them. Each may be anything that R(...) takes."""
        from minlang.api.ideals import Ideal

        return Ideal._generated(self, generators)

    def __truediv__(self, ideal: Ideal) -> Ring:
        from minlang.api.ideals import Ideal

        return (
            Ring._of(ideal._inner.__rtruediv__(self._inner)) if isinstance(ideal, Ideal) else NotImplemented
        )

    def _stored(self) -> tuple[object, ...]:
        ring = self._inner
        if isinstance(ring, PolynomialRing):
            order = ring.order.weights or ring.order.name
            return "polynomial ring", Ring._of(ring.base), declaration(ring.symbols), order, ring.grading
        if isinstance(ring, QuotientRing):
            kind = "galois field" if isinstance(ring, rings.GaloisField) else "quotient ring"
            return kind, Ring._of(ring.base), tuple(map(str, ring.ideal.generators))
        return ("integers",) if ring is ZZ else ("prime field", ring.characteristic)


class Polynomial(Wrapper[RingElement]):
    """An element of a Ring. It is immutable, and has + - * / ** and ==. Division must be exact."""

    __slots__ = ()
    _op_priority = 20.0  # SymPy's operators give way to those of a higher priority

    def __init__(self) -> None:
        raise ConversionError('a Polynomial comes from its ring: use R.gens, or call it, as in R("x^2 - 2")')

    @property
    def ring(self) -> Ring:
        return Ring._of(self._inner.ring)

    def degree(self) -> int:
        """The total degree; -1 for zero."""
        return max(map(sum, self.terms()), default=-1)

    def terms(self) -> dict[tuple[int, ...], Fraction | Polynomial]:
        """The coefficient for each tuple of exponents, greatest term first: a Fraction over the rationals."""
        ring, f = _under_quotients(self._inner.ring), self._inner
        if not isinstance(ring, PolynomialRing):
            return {(): scalar(f)} if f else {}
        return {exponents: scalar(c) for exponents, c in ring.terms(f.poly)}

    def factor(self) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their multiplicities."""
        found = factorisation.factor(self._inner)
        return Polynomial._of(found.constant), [(Polynomial._of(g), count) for g, count in found.factors]

    def __call__(self, *values: object) -> Polynomial:
        """Substitutes one value for each indeterminate. The values may lie in another ring."""
        ring = polynomials.ring_of(self._inner)
        given = [value._inner.ring for value in values if isinstance(value, Polynomial)]
        foreign = [other for other in given if not ring.receives(other)]
        target = rings.common_ring(foreign[0], foreign) if foreign else ring
        images = [conversion.element(target, value) for value in values]
        return Polynomial._of(rings.Homomorphism.of_algebras(ring, target, images)(self._inner))

    def to_sympy(self) -> Any:
        """A SymPy expression in plain symbols of the same names."""
        from minlang.api.sympy_values import to_sympy

        return to_sympy(self._inner)

    _sympy_ = to_sympy

    def to_flint(self) -> flint_values.Multivariate:
        """A python-flint polynomial over the prime field, in the ring's names and then those of its field."""
        return flint_values.to_flint(self._inner)

    def _combined(
        self, operation: Callable[[RingElement, RingElement], RingElement], other: object
    ) -> Polynomial:
        if not conversion.is_operand(other):
            return cast(Polynomial, NotImplemented)
        ring = self._inner.ring
        if isinstance(other, Polynomial) and other._inner.ring.receives(ring):
            ring = other._inner.ring
        return Polynomial._of(operation(ring(self._inner), conversion.element(ring, other)))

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
        return Polynomial._of(self._inner ** whole(exponent, "an exponent"))

    def __xor__(self, exponent: Never) -> NoReturn:
        raise ConversionError("in Python a power is written with **, as in x**2")

    def __neg__(self) -> Polynomial:
        return Polynomial._of(-self._inner)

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

    def _stored(self) -> tuple[object, ...]:
        return "polynomial", self.ring, str(self)


Operand = Polynomial | int | Fraction | fmpz | fmpq


def scalar(c: RingElement) -> Fraction | Polynomial:
    return fraction(c.as_rational()) if c.ring is QQ or c.ring is ZZ else Polynomial._of(c)


def whole(value: Any, what: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise ConversionError(f"{what} must be an integer, not {value!r}") from None
