"""Exact coordinates: fractions, and balls that know their algebraic number."""

from __future__ import annotations

import cmath
import numbers
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, wraps
from math import isfinite
from typing import TYPE_CHECKING, Any, cast

from flint import acb, ctx, fmpq, fmpz, fmpz_poly

from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.rings import QQ, polynomials
from minlang.algebra.solving.expressions import check_power
from minlang.api.errors import ConversionError, NotReal
from minlang.api.exchange.conversion import exact_number, is_sympy
from minlang.api.numbers.formatting import formatted, typeset
from minlang.api.numbers.hashing import hashed, of_complex
from minlang.api.numbers.precision import FLOAT_BITS, check_bits, check_digits, inexact, mpmath_number
from minlang.api.numbers.stored import stored_ball, stored_number
from minlang.api.turns import in_turns
from minlang.api.wrapper import NO_SYMBOLS, Wrapper, fraction, stored_as, wrapped
from minlang.engine import Algebraic, exactly
from minlang.engine import Ball as Decimals
from minlang.engine import digits as expansions
from minlang.runtime.values.latex import latex

if TYPE_CHECKING:
    from minlang.api.polynomials import Polynomial

DIGITS = 15


class Known:
    """What is known of a number. A ball from a pickle of the first release has only its decimals."""

    def __init__(self, exact: Algebraic | None, digits: int, shown: Decimals | None = None) -> None:
        self.exact, self.digits = exact, digits
        if shown is not None:
            self.shown = shown

    @cached_property
    def shown(self) -> Decimals:
        assert self.exact is not None
        return expansions.decimals(self.exact, self.digits)

    def parts(self, bits: int) -> tuple[fmpq, fmpq]:
        return (self.shown.re, self.shown.im) if self.exact is None else expansions.parts(self.exact, bits)

    def __str__(self) -> str:
        ball = self.shown
        return str(ball) if ball.re or ball.im else f"{0:.{self.digits}f}"


def _monic(q: fmpz_poly) -> Polynomial:
    coefficients = [fmpq(c, q.leading_coefficient()) for c in q.coeffs()]
    return cast(
        "Polynomial", wrapped(polynomials.from_coefficients(coefficients, own_indeterminate(QQ)), NO_SYMBOLS)
    )


def _staying_a_value(operation: Callable[..., Any]) -> Any:
    """Wraps an operation of Fraction so that it gives a RationalValue, and no plain Fraction."""

    def kept(result: Any) -> Any:
        if isinstance(result, tuple):
            return tuple(map(kept, result))
        return RationalValue(result) if isinstance(result, Fraction) else result

    return wraps(operation)(lambda *operands, **options: kept(operation(*operands, **options)))


@in_turns
class RationalValue(Fraction):
    """A Fraction with what a Ball has besides, so that one piece of code serves both."""

    __slots__ = ()
    is_real = True

    def minimal_polynomial(self) -> Polynomial:
        return _monic(fmpz_poly([-self.numerator, self.denominator]))

    @property
    def _value(self) -> fmpq:
        return exact_number(self)

    __add__ = _staying_a_value(Fraction.__add__)
    __radd__ = _staying_a_value(Fraction.__radd__)
    __sub__ = _staying_a_value(Fraction.__sub__)
    __rsub__ = _staying_a_value(Fraction.__rsub__)
    __mul__ = _staying_a_value(Fraction.__mul__)
    __rmul__ = _staying_a_value(Fraction.__rmul__)
    __truediv__ = _staying_a_value(Fraction.__truediv__)
    __rtruediv__ = _staying_a_value(Fraction.__rtruediv__)
    __mod__ = _staying_a_value(Fraction.__mod__)
    __rmod__ = _staying_a_value(Fraction.__rmod__)
    __divmod__ = _staying_a_value(Fraction.__divmod__)
    __rdivmod__ = _staying_a_value(Fraction.__rdivmod__)
    __neg__ = _staying_a_value(Fraction.__neg__)
    __pos__ = _staying_a_value(Fraction.__pos__)
    __abs__ = _staying_a_value(Fraction.__abs__)
    limit_denominator = _staying_a_value(Fraction.limit_denominator)

    @_staying_a_value
    def __pow__(self, exponent: Any) -> Any:
        if isinstance(exponent, numbers.Rational) and exponent.denominator == 1:
            exponent = int(exponent.numerator)  # NumPy's would make integers that overflow
            check_power(exactly(self._value), exponent)
        return Fraction.__pow__(self, exponent)

    @_staying_a_value
    def __rpow__(self, base: Any) -> Any:
        return base ** Fraction(self)

    def __round__(self, places: int | None = None) -> Any:
        return _rounded(exactly(self._value), places)

    def __format__(self, specification: str, /) -> str:
        return formatted(specification, self.__repr__, lambda bits: (self._value, fmpq(0)))

    def _latex(self, printer: object = None) -> str:
        """SymPy's printer would take it for one of its own classes, by the name of `numbers.Rational`."""
        return latex(self._value)

    def _sympystr(self, printer: object = None) -> str:
        return str(self)

    def __repr__(self) -> str:
        return str(self._value)

    __str__ = __repr__

    def __reduce__(self) -> Any:
        return stored_as("rational number", str(self))


def number(value: Algebraic, digits: int = DIGITS) -> RationalValue | Ball:
    """The number as the user gets it. A long formula stays a Ball: proving it rational may take long."""
    rational = value.rational() if value.is_simple else None
    return Ball._of(Known(value, digits)) if rational is None else RationalValue(fraction(rational))


def exact_value(value: object) -> Algebraic | None:
    """A Ball or a rational number as an algebraic number; None for anything else."""
    if isinstance(value, Ball):
        return value._exact
    if isinstance(value, numbers.Rational):
        return exactly(fmpq(int(value.numerator), int(value.denominator)))
    return exactly(value) if isinstance(value, fmpz | fmpq) else None


def _compared_value(value: Any) -> Algebraic | None:
    """A float is compared by its binary value, as it is with a Fraction."""
    if (exact := exact_value(value)) is not None:
        return exact
    if is_sympy(value):
        from minlang.api.numbers.sympy_numbers import algebraic_value

        return algebraic_value(value)
    if isinstance(value, complex) and cmath.isfinite(value):
        return of_complex(value)
    if hasattr(value, "as_integer_ratio") and (
        value.is_finite() if isinstance(value, Decimal) else isfinite(value)
    ):
        return exactly(fmpq(*value.as_integer_ratio()))
    return None


def _rounded(real: Algebraic, places: int | None) -> int | RationalValue:
    """To an int, or with `places` to a Fraction. A tie goes to the even neighbour."""
    check_digits(exponent := 0 if places is None else operator.index(places))
    scale = fmpq(10) ** exponent
    shifted = real * exactly(scale) + exactly(fmpq(1, 2))
    nearest = shifted.floor()
    if nearest % 2 and shifted.equals(exactly(nearest)):
        nearest -= 1
    return int(nearest) if places is None else RationalValue(fraction(nearest / scale))


def _floor_quotient(a: Algebraic, b: Algebraic) -> Algebraic:
    if not (a.is_real and b.is_real):
        raise NotReal("// and % need real numbers")
    return exactly((a / b).floor())


def _remainder(a: Algebraic, b: Algebraic) -> Algebraic:
    return a - b * _floor_quotient(a, b)


@in_turns
class Ball(Wrapper[Known]):
    """An exact algebraic number, which lies within `radius` of `real + imag*i`.

    It behaves as a Fraction does: arithmetic and comparisons are exact, and with a float it gives a float.
    """

    __slots__ = ()

    def __init__(self) -> None:
        raise ConversionError("a Ball comes from solve or Ideal.solve")

    @property
    def _exact(self) -> Algebraic:
        if self._inner.exact is None:
            raise ConversionError(
                f"only the decimals of {self} were stored: solve again for the exact number"
            )
        return self._inner.exact

    @property
    def _real(self) -> Algebraic:
        if not self._exact.is_real:
            raise NotReal(f"{self} is not a real number")
        return self._exact

    @property
    def real(self) -> Fraction:
        return fraction(self._inner.shown.re)

    @property
    def imag(self) -> Fraction:
        return fraction(self._inner.shown.im)

    @property
    def radius(self) -> Fraction:
        return fraction(self._inner.shown.radius)

    @property
    def is_real(self) -> bool:
        """Decided exactly."""
        return self._exact.is_real

    def minimal_polynomial(self) -> Polynomial:
        """The monic one over the rationals, in the z of a ring of its own."""
        return _monic(self._exact.minimal_polynomial())

    # Arithmetic

    def _made(self, value: Algebraic) -> RationalValue | Ball:
        return number(value, self._inner.digits)

    def _combined(
        self,
        other: Any,
        operation: Callable[[Any, Any], Any],
        exact_operation: Callable[[Algebraic, Algebraic], Algebraic] | None = None,
        *,
        reflected: bool = False,
    ) -> Any:
        step = -1 if reflected else 1
        if is_sympy(other):
            return operation(*(self._sympy_(), other)[::step])
        if (exact := exact_value(other)) is not None:
            return self._made((exact_operation or operation)(*(self._exact, exact)[::step]))
        if isinstance(other, float | complex):
            return operation(*(inexact(self), other)[::step])
        return NotImplemented

    def __add__(self, other: Any) -> Any:
        return self._combined(other, operator.add)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self._combined(other, operator.sub)

    def __rsub__(self, other: Any) -> Any:
        return self._combined(other, operator.sub, reflected=True)

    def __mul__(self, other: Any) -> Any:
        return self._combined(other, operator.mul)

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        return self._combined(other, operator.truediv)

    def __rtruediv__(self, other: Any) -> Any:
        return self._combined(other, operator.truediv, reflected=True)

    def _floored(self, other: Any, *, reflected: bool) -> Any:
        quotient = self._combined(other, operator.floordiv, _floor_quotient, reflected=reflected)
        return int(quotient) if isinstance(quotient, Fraction) else quotient

    def __floordiv__(self, other: Any) -> Any:
        return self._floored(other, reflected=False)

    def __rfloordiv__(self, other: Any) -> Any:
        return self._floored(other, reflected=True)

    def __mod__(self, other: Any) -> Any:
        return self._combined(other, operator.mod, _remainder)

    def __rmod__(self, other: Any) -> Any:
        return self._combined(other, operator.mod, _remainder, reflected=True)

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple[Any, Any]:
        return other // self, other % self

    def __pow__(self, exponent: Any) -> Any:
        """Exact for an integer exponent."""
        if is_sympy(exponent):
            return self._sympy_() ** exponent
        if isinstance(exponent, numbers.Rational | fmpz) and exponent.denominator == 1:
            check_power(self._exact, int(exponent.numerator))
            return self._made(self._exact ** int(exponent.numerator))
        return inexact(self) ** exponent

    def __rpow__(self, base: Any) -> Any:
        return base ** inexact(self)

    def __neg__(self) -> Ball:
        return cast(Ball, self._made(-self._exact))

    def __pos__(self) -> Ball:
        return self

    def __abs__(self) -> RationalValue | Ball:
        return self._made(abs(self._exact))

    def conjugate(self) -> Ball:
        return cast(Ball, self._made(self._exact.conjugate()))

    # Comparison

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Ball) and None in (self._inner.exact, other._inner.exact):
            return self._inner.shown == other._inner.shown
        if self._inner.exact is None or (exact := _compared_value(other)) is None:
            return NotImplemented
        return self._exact.equals(exact)

    def __hash__(self) -> int:
        exact = self._inner.exact
        if exact is None:
            return expansions.rough_hash([(self.to_flint().mid(), 128)])
        if (rational := exact.rational() if exact.operands else None) is not None:
            return hash(fraction(rational))
        return hashed(exact)

    def _ordered(self, other: Any, comparison: Callable[[Any, Any], Any]) -> bool:
        if (exact := _compared_value(other)) is None:
            return (
                bool(comparison(float(self), other))
                if isinstance(other, float)
                else cast(bool, NotImplemented)
            )
        if not exact.is_real:
            raise NotReal(f"{other} is not a real number")
        return bool(comparison((self._real - exact).real_sign(), 0))

    def __lt__(self, other: Any) -> bool:
        return self._ordered(other, operator.lt)

    def __le__(self, other: Any) -> bool:
        return self._ordered(other, operator.le)

    def __gt__(self, other: Any) -> bool:
        return self._ordered(other, operator.gt)

    def __ge__(self, other: Any) -> bool:
        return self._ordered(other, operator.ge)

    def __bool__(self) -> bool:
        return self._inner.exact is None or not self._exact.is_zero

    # Rounding and conversion

    def __floor__(self) -> int:
        return int(self._real.floor())

    def __ceil__(self) -> int:
        return -int((-self._real).floor())

    def __trunc__(self) -> int:
        return self.__ceil__() if self < 0 else self.__floor__()

    def __int__(self) -> int:
        return self.__trunc__()

    def __round__(self, places: int | None = None) -> Any:
        return _rounded(self._real, places)

    def __complex__(self) -> complex:
        return complex(*map(fraction, self._inner.parts(FLOAT_BITS)))

    def __float__(self) -> float:
        real, imaginary = self._inner.parts(FLOAT_BITS)
        if imaginary:
            raise NotReal(f"{self} is not a real number: use complex(...)")
        return float(fraction(real))

    def __format__(self, specification: str) -> str:
        return formatted(specification, self.__repr__, self._parts)

    def _parts(self, bits: int) -> tuple[fmpq, fmpq]:
        return expansions.parts(self._exact, bits)

    def to_flint(self) -> acb:
        """A box that holds the ball, with all its digits whatever FLINT's precision is."""
        with ctx.workprec(self._inner.shown.precision):
            return self._inner.shown.enclosure()

    def _sympy_(self) -> Any:
        from minlang.api.numbers import sympy_numbers

        if self._inner.exact is None:
            return sympy_numbers.from_decimals(self._inner.shown)
        return sympy_numbers.from_algebraic(self._exact)

    def _mpmath_(self, bits: int, rounding: object = None) -> Any:
        check_bits(bits)
        return mpmath_number(*self._parts(bits + 8), bits)

    def _latex(self, printer: object = None) -> str:
        return typeset(str(self))

    def _stored(self) -> tuple[Any, ...]:
        known = self._inner
        shown = stored_ball(known.shown)
        if known.exact is None:
            return "ball", *shown
        return "algebraic number", stored_number(known.exact), known.digits, shown


numbers.Complex.register(Ball)
