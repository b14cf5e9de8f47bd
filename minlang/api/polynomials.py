"""The elements of rings."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import TYPE_CHECKING, Any, Never, NoReturn, cast, overload

from flint import fmpq, fmpz

from minlang.algebra import rings
from minlang.algebra.factoring import factorisation
from minlang.algebra.rings import QQ, ZZ, PolynomialRing, RingElement, estimates, polynomials
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion, flint_values
from minlang.api.exchange.conversion import whole
from minlang.api.numbers import evaluation
from minlang.api.plots import Plottable
from minlang.api.turns import in_turns
from minlang.api.wrapper import Wrapper, fraction, wrapped

if TYPE_CHECKING:
    from minlang.algebra.pictures.scenes import Scene, Window
    from minlang.api.rings import Ring


@in_turns
class Polynomial(Wrapper[RingElement], Plottable, holds=RingElement):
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
        ring, f = self._inner.ring.cover, self._inner
        if not isinstance(ring, PolynomialRing):
            return {(): self._scalar(f)} if f else {}
        return {exponents: self._scalar(c) for exponents, c in ring.terms(f.poly)}

    def factor(self) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their multiplicities."""
        found = factorisation.factor(self._inner)
        return self._made(found.constant), [(self._made(g), count) for g, count in found.factors]

    def _position(self, symbol: object) -> int:
        return flint_values.position(self._inner.ring, conversion.name_of(symbol))

    def diff(self, *symbols: object) -> Polynomial:
        """The derivative by each indeterminate or parameter in turn. `f.diff(x, 2)` is `f.diff(x, x)`."""
        f, positions = self._inner, list[int]()
        if not symbols:
            raise ConversionError("say by which indeterminate, as in f.diff(x)")
        for symbol in symbols:
            if isinstance(symbol, int) and positions and symbol >= 0:
                estimates.check_dense_degree(symbol)
                positions[-1:] = positions[-1:] * symbol
            else:
                positions.append(polynomials.variable_position(f.ring.generator(self._position(symbol))))
        return self._made(reduce(polynomials.derivative, positions, f))

    def subs(self, old: Any, new: object = None) -> Any:
        """Substitutes `new` for an indeterminate or a parameter, or all the values of a dict or a Solution.

        If a value is irrational or a float, the result is a number, as it is for a call.
        """
        ring = self._inner.ring
        if new is not None:
            values = {self._position(old): new}
        elif isinstance(old, Mapping) or (isinstance(old, Wrapper) and hasattr(old, "_by_name")):
            pairs = old.items() if isinstance(old, Mapping) else old._by_name()
            names = set(map(str, ring.ambient_symbols))
            values = {self._position(x): value for x, value in pairs if conversion.name_of(x) in names}
        else:
            raise ConversionError("give an indeterminate and its value, a dict of such, or a Solution")
        is_whole = all(k in values for k, degree in enumerate(self._inner.poly.degrees()) if degree > 0)
        outside = list(filter(evaluation.is_outside_rings, values.values()))
        if outside and ((is_whole and not ring.parameters) or not all(map(evaluation.is_float, outside))):
            return evaluation.value_at(self._inner, values)
        images = {
            polynomials.variable_position(ring.generator(k)): conversion.element(ring, value)
            for k, value in values.items()
        }
        return self._made(polynomials.substituted(self._inner, images), *values.values())

    @overload
    def __call__(self, *values: Operand | str) -> Polynomial: ...

    @overload
    def __call__(self, *values: object) -> Any: ...

    def __call__(self, *values: object) -> Any:
        """Substitutes one value for each indeterminate. The values may lie in another ring.

        With a Ball among them the result is an exact number; with a float, a float; with an array, an array.
        """
        ring = polynomials.ring_of(self._inner)
        if len(values) == ring.nvars and any(map(evaluation.is_outside_rings, values)):
            return evaluation.value_at(self._inner, dict(enumerate(values)))
        given = [value._inner.ring for value in values if isinstance(value, Polynomial)]
        foreign = [other for other in given if not ring.receives(other)]
        target = rings.common_ring(foreign[0], foreign) if foreign else ring
        images = [conversion.element(target, value) for value in values]
        return self._made(rings.Homomorphism.of_algebras(ring, target, images)(self._inner), *values)

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols that it was made from, or else in plain ones of its names."""
        from minlang.api.exchange.sympy_values import to_sympy

        return to_sympy(self._inner, self._symbols)

    _sympy_ = to_sympy

    def to_flint(self) -> flint_values.Multivariate:
        """A python-flint polynomial over the prime field, in the ring's names and then those of its field."""
        return flint_values.to_flint(self._inner)

    def _scene(self, window: Window | None) -> Scene:
        from minlang.algebra.pictures import subjects

        return subjects.of_polynomial(self._inner, window)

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

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Polynomial:
        return self._combined(operator.sub, other)

    def __rsub__(self, other: Operand) -> Polynomial:
        return self._combined(lambda f, g: g - f, other)

    def __mul__(self, other: Operand) -> Polynomial:
        return self._combined(operator.mul, other)

    __rmul__ = __mul__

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

    def _real(self) -> Fraction:
        if self._inner.ring.characteristic:
            raise ConversionError(f"an element of {self._inner.ring} is not a real number")
        return fraction(self._inner.as_rational())

    def __float__(self) -> float:
        return float(self._real())

    def __abs__(self) -> Polynomial:
        return -self if self._real() < 0 else self

    def _compared(self, comparison: Callable[[Fraction, Any], bool], other: object) -> bool:
        """Rational constants have an order, so that a value can be compared wherever it was taken."""
        if self._inner.ring.characteristic or not self._inner.is_rational():
            return cast(bool, NotImplemented)
        return comparison(self._real(), other)

    def __lt__(self, other: object) -> bool:
        return self._compared(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._compared(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._compared(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._compared(operator.ge, other)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction | fmpz | fmpq):
            return self._inner == other
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._inner)


Operand = Polynomial | int | Fraction | fmpz | fmpq
