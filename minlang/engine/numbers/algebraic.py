"""Algebraic numbers as formulas in the values of polynomials at exact points.

Arithmetic only builds the formula. Balls answer every question but a tie, which minimal polynomials settle.
"""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from math import prod
from typing import cast

from flint import acb, arb, ctx, fmpq, fmpz, fmpz_poly

from minlang import tuning
from minlang.caching import cached_property
from minlang.engine.numbers.algebraic_points import AlgebraicPoint, orbit_of_roots
from minlang.engine.numbers.annihilators import composed, has_at_most_one_root, irreducible_factors
from minlang.engine.numbers.descartes import reflected
from minlang.engine.numbers.refinement import FIRST_PRECISION, doubling, sifted
from minlang.engine.polynomials.types import Poly
from minlang.engine.polynomials.univariates import as_sparse

QUICK_DEGREE = 36  # up to which a minimal polynomial is found without being asked for
_BEFORE_A_TIE = FIRST_PRECISION, 512  # the precisions that are tried before exact work


class Algebraic(ABC):
    """Immutable. `==` is identity, and `equals` decides."""

    operands: tuple[Algebraic, ...] = ()
    degree_bound: int
    _precision = 0
    _box: acb
    _minimal: fmpz_poly | None = None

    @abstractmethod
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        """From the boxes of the operands."""

    @abstractmethod
    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        """From the minimal polynomials of the operands."""

    def lacking(self, has: Callable[[Algebraic], bool]) -> Iterator[Algebraic]:
        """The parts for the caller to supply, operands first. A formula may be too deep for recursion."""
        waiting: list[Algebraic] = [self]
        while waiting:
            if has(part := waiting[-1]):
                waiting.pop()
            elif operands := [each for each in part.operands if not has(each)]:
                waiting += operands
            else:
                yield part

    def enclosure(self, precision: int) -> acb:
        """Holds the number, and shrinks to it as the precision grows."""
        if self._precision >= precision:
            return self._box
        for part in self.lacking(lambda part: part._precision >= precision):
            with ctx.workprec(precision):
                part._box = part._enclose(precision, *(each._box for each in part.operands))
            part._precision = precision
        return self._box

    def enclosures(self, first: int = FIRST_PRECISION) -> Iterator[tuple[acb, int]]:
        """Ever smaller finite boxes, with their precision."""
        for precision in doubling(first):
            if (box := self.enclosure(precision)).is_finite():
                yield box, precision

    def minimal_polynomial(self) -> fmpz_poly:
        """Primitive, with a positive leading coefficient."""
        for part in self.lacking(lambda part: part._minimal is not None):
            found = part._find_minimal(*(each.minimal_polynomial() for each in part.operands))
            part._minimal = found if found.leading_coefficient() > 0 else -found
        assert self._minimal is not None
        return self._minimal

    def _vanishing(self, irreducibles: list[fmpz_poly]) -> fmpz_poly:
        """They are distinct, and it is a root of one."""
        return sifted(irreducibles, lambda q, precision: q(self.enclosure(precision)).contains(0))[0]

    def rational(self) -> fmpq | None:
        """Its value, if that is rational."""
        q = self.minimal_polynomial()
        return fmpq(-q[0], q[1]) if q.degree() == 1 else None

    @property
    def is_simple(self) -> bool:
        """Whether `rational` is quick."""
        return not self.operands or self.degree_bound <= QUICK_DEGREE

    @cached_property
    def is_zero(self) -> bool:
        return all(self.enclosure(bits).contains(0) for bits in _BEFORE_A_TIE) and self._is_zero()

    def _is_zero(self) -> bool:
        return self.rational() == 0

    @cached_property
    def is_real(self) -> bool:
        imaginary = self.enclosure(FIRST_PRECISION).imag
        return bool(imaginary.is_zero() or (imaginary.contains(0) and self._is_real()))

    def _is_real(self) -> bool:
        return self.equals(self.conjugate())

    def equals(self, other: Algebraic) -> bool:
        return self is other or (self - other).is_zero

    def is_same_root(self, other: Algebraic, q: fmpz_poly) -> bool:
        """For two roots of a square-free polynomial."""
        for a, precision in self.enclosures():
            if not a.overlaps(b := other.enclosure(precision)):
                return False
            with ctx.workprec(precision):
                if b.is_finite() and has_at_most_one_root(q, a.union(b)):
                    break
        return True

    def sign(self) -> int | None:
        """None if it is not real."""
        return self.real_sign() if self.is_real else None

    def real_sign(self) -> int:
        """For a number that is known to be real."""
        if self.is_zero:
            return 0
        return next(1 if z.real > 0 else -1 for z, _ in self.enclosures() if not z.real.contains(0))

    def __lt__(self, other: Algebraic) -> bool:
        if not (self.is_real and other.is_real):
            raise ValueError("only real numbers have an order")
        return (self - other).real_sign() < 0

    def __le__(self, other: Algebraic) -> bool:
        return not other < self

    def floor(self) -> fmpz:
        """For a real number."""
        for z, precision in self.enclosures():
            with ctx.workprec(precision):
                if (shifted := z.real + 0.5).rad() < 0.25:
                    nearest = cast(fmpz, shifted.mid().floor().unique_fmpz())
                    break
        return nearest - int((self - exactly(nearest)).real_sign() < 0)

    def __add__(self, other: Algebraic) -> Algebraic:
        if isinstance(other, _Rational) and not other.value:
            return self
        if (both := _at_one_point(self, other)) is None:
            return _Sum(self, other)
        point, a, b, c, d = both
        return PointValue(point, a + c, b) if b == d else PointValue(point, a * d + c * b, b * d)

    def __mul__(self, other: Algebraic) -> Algebraic:
        if isinstance(other, _Rational) and other.value in (0, 1):
            return self if other.value else other
        if (both := _at_one_point(self, other)) is None:
            return _Product(self, other)
        point, a, b, c, d = both
        return PointValue(point, a * c, b * d)

    def __neg__(self) -> Algebraic:
        return _Negative(self) if self.operands else self * exactly(-1)

    def __sub__(self, other: Algebraic) -> Algebraic:
        return self + -other

    def __truediv__(self, other: Algebraic) -> Algebraic:
        if other.is_zero:
            raise ZeroDivisionError("division by zero")
        return self * other._inverse()

    def _inverse(self) -> Algebraic:
        return _Inverse(self)

    def __pow__(self, exponent: int) -> Algebraic:
        base, power = self if exponent >= 0 else exactly(1) / self, exactly(1)
        for digit in f"{abs(exponent):b}":
            power = power * power * base if digit == "1" else power * power
        return power

    def conjugate(self) -> Algebraic:
        return self if self.enclosure(FIRST_PRECISION).imag.is_zero() else _Conjugate(self)

    def root(self, index: int) -> Algebraic:
        """The principal one, whose argument is above -pi/index and at most pi/index."""
        sign = self.sign()
        return exactly(0) if sign == 0 else _Root(self, index, sign)

    def __abs__(self) -> Algebraic:
        if self.is_zero or self.enclosure(FIRST_PRECISION).imag.is_zero():
            return -self if self.real_sign() < 0 else self
        return _Root(self * self.conjugate(), 2, 1)


def exactly(number: int | fmpz | fmpq) -> Algebraic:
    return _Rational(fmpq(number))


def value_at(point: AlgebraicPoint, f: Poly, g: Poly | None = None) -> Algebraic:
    """That of f/g, for polynomials in the point's coordinates. g does not vanish there."""
    return PointValue(point, f, f**0 if g is None else g)


def rational_between(low: Algebraic, high: Algebraic) -> fmpq:
    """A short binary fraction strictly between them. It depends on the numbers alone, not on their balls."""
    if not low < high:
        raise ValueError("the interval is empty")
    scales = (fmpq(2) ** (places - 1) for places in doubling(1))
    return next(x for scale in scales if exactly(x := ((low * exactly(scale)).floor() + 1) / scale) < high)


class _Rational(Algebraic):
    degree_bound = 1
    is_real = True

    def __init__(self, value: fmpq) -> None:
        self.value = value

    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return acb(self.value)

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return fmpz_poly([-self.value.p, self.value.q])

    def rational(self) -> fmpq:
        return self.value

    def __add__(self, other: Algebraic) -> Algebraic:
        return _Rational(self.value + other.value) if isinstance(other, _Rational) else other + self

    def __mul__(self, other: Algebraic) -> Algebraic:
        return _Rational(self.value * other.value) if isinstance(other, _Rational) else other * self

    def _inverse(self) -> Algebraic:
        return _Rational(1 / self.value)


class PointValue(Algebraic):
    """A quotient of polynomials at a point, where ties are settled by substitution."""

    def __init__(self, point: AlgebraicPoint, numerator: Poly, denominator: Poly) -> None:
        self.point, self.numerator, self.denominator = point, numerator, denominator
        self.degree_bound = point.orbit.polynomial.degree()

    def _enclose(self, precision: int, *boxes: acb) -> acb:
        above = self.point.enclosure(self.numerator, precision)
        return (
            above if self.denominator.is_one() else above / self.point.enclosure(self.denominator, precision)
        )

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        orbit = self.point.orbit
        if self.denominator.is_one():
            return self._vanishing(orbit.minimal_polynomials(self.numerator))
        residue = orbit.parametrisation.residue(self.numerator, self.denominator)
        return orbit_of_roots(orbit.polynomial).minimal_polynomials(as_sparse(residue))[0]

    def rational(self) -> fmpq | None:
        return self.point.orbit.rational(self.numerator, self.denominator)

    @cached_property
    def is_zero(self) -> bool:
        return bool(self.enclosure(FIRST_PRECISION).contains(0)) and self.point.vanishes(self.numerator)

    def _is_real(self) -> bool:
        """Much smaller boxes would isolate all the conjugates again, which costs more than the exact test."""
        if self.rational() is not None:
            return True
        z = next(z for z, _ in self.enclosures() if z.rel_accuracy_bits() > FIRST_PRECISION // 2)
        return bool(z.imag.contains(0)) and self.is_same_root(_Conjugate(self), self.minimal_polynomial())

    def _inverse(self) -> Algebraic:
        return PointValue(self.point, self.denominator, self.numerator)


def _at_one_point(x: Algebraic, y: Algebraic) -> tuple[AlgebraicPoint, Poly, Poly, Poly, Poly] | None:
    """Their point, and the numerator and denominator of each, if they share one and are not too long."""
    if not isinstance(x, PointValue):
        return None
    a, b = x.numerator, x.denominator
    if isinstance(y, _Rational):
        return x.point, a, b, b**0 * y.value, b**0
    if not isinstance(y, PointValue) or y.point is not x.point:
        return None
    c, d = y.numerator, y.denominator
    return (
        (x.point, a, b, c, d) if max(len(a), len(b)) * max(len(c), len(d)) <= tuning.EXPANDED_TERMS else None
    )


class _Formula(Algebraic):
    def __init__(self, *operands: Algebraic) -> None:
        self.operands = operands
        self.degree_bound = min(prod(each.degree_bound for each in operands), 2**64)


class _Sum(_Formula):
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return boxes[0] + boxes[1]

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return self._vanishing(irreducible_factors(composed(operator.add, *polynomials)))

    def _is_zero(self) -> bool:
        a, b = self.operands[0], -self.operands[1]
        return (q := a.minimal_polynomial()) == b.minimal_polynomial() and a.is_same_root(b, q)


class _Product(_Formula):
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return boxes[0] * boxes[1]

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return self._vanishing(irreducible_factors(composed(operator.mul, *polynomials)))

    def _is_zero(self) -> bool:
        return any(each.is_zero for each in self.operands)


class _Negative(_Formula):
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return -boxes[0]

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return reflected(polynomials[0])

    def _is_zero(self) -> bool:
        return self.operands[0].is_zero

    def __neg__(self) -> Algebraic:
        return self.operands[0]


class _Inverse(_Formula):
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return 1 / boxes[0]

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return fmpz_poly(polynomials[0].coeffs()[::-1])


class _Conjugate(_Formula):
    def _enclose(self, precision: int, *boxes: acb) -> acb:
        return boxes[0].conjugate()

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return polynomials[0]


class _Root(_Formula):
    def __init__(self, radicand: Algebraic, index: int, sign: int | None) -> None:
        """The sign is the radicand's: a ball cannot tell on which side of the cut a negative one lies."""
        super().__init__(radicand)
        self.degree_bound *= index
        self._index, self._sign = index, sign

    def _enclose(self, precision: int, *boxes: acb) -> acb:
        if self._sign is None:
            return boxes[0].root(self._index)
        size = acb(arb(self._sign * boxes[0].real).root(self._index))
        return size if self._sign > 0 else size * acb(fmpq(1, self._index)).exp_pi_i()

    def _find_minimal(self, *polynomials: fmpz_poly) -> fmpz_poly:
        return self._vanishing(irreducible_factors(polynomials[0].inflate(self._index)))
