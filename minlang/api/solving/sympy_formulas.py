"""A root of a polynomial with parameters, which SymPy lacks, and its value once they have theirs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import sympy
from flint import acb, ctx, fmpq
from mpmath import mp

from minlang.algebra.solving import expressions
from minlang.algebra.solving.clearing import cleared
from minlang.algebra.solving.complex_points import complex_points
from minlang.algebra.solving.enclosed_roots import (
    ORDERING_DIGITS,
    PRECISIONS,
    EnclosedRoots,
    enclosed_roots,
)
from minlang.algebra.solving.expressions import Power, Product, Relation, Sum, Variable
from minlang.api.exchange.sympy_enclosures import enclosure, unknown
from minlang.api.exchange.sympy_equations import expression, has_exact_value
from minlang.api.exchange.sympy_values import to_rational
from minlang.api.numbers.lambdified import call
from minlang.api.numbers.precision import check_bits, mpmath_number
from minlang.api.numbers.sympy_numbers import from_algebraic, from_parts
from minlang.api.turns import in_turn, in_turns
from minlang.api.wrapper import fraction, stored_as
from minlang.engine import digits, value_at

_FLOAT_BITS = 64


@lru_cache(maxsize=32)
def _roots(coefficients: tuple[Any, ...]) -> list[Any]:
    terms = (Product((expression(c), Power(Variable("z"), fmpq(k)))) for k, c in enumerate(coefficients))
    problem = cleared([Relation(Sum(tuple(terms)), "=", fmpq(0))], ["z"], [])
    return [
        from_algebraic(value_at(point.exact, problem.unknowns[0].poly))
        for point in complex_points(problem, ORDERING_DIGITS)
        for _ in range(point.multiplicity)
    ]


@lru_cache(maxsize=32)
def _enclosed_roots(coefficients: tuple[Any, ...]) -> EnclosedRoots | None:
    return enclosed_roots(lambda: list(map(enclosure, coefficients)))


def _parts(boxes: Callable[[int], acb], bits: int) -> tuple[fmpq, fmpq] | None:
    """The real and imaginary parts, to that many bits, of a number that `boxes` encloses at any precision.

    The real part is 0 if it is negligible beside the other. None if the boxes do not become narrow enough.
    """
    precision = bits + 16
    while precision < 4 * (bits + PRECISIONS[-1]):
        if parts := digits.parts_of_box(boxes(precision), bits):
            return parts
        precision *= 2
    return None


@in_turns
class Root(sympy.Expr):  # type: ignore[misc]
    """A root of a monic polynomial, given by its coefficients from the constant on.

    The index counts from 0, with multiplicity: the real roots in increasing order, and then the others.
    """

    is_commutative = True

    def __new__(cls, coefficients: Any, index: Any) -> Any:
        coefficients = sympy.Tuple(*coefficients)
        if all(map(has_exact_value, coefficients)):
            return _roots(tuple(coefficients))[int(index)]
        return super().__new__(cls, coefficients, sympy.Integer(index))

    @property
    def is_number(self) -> bool:
        return all(c.is_number for c in self.args[0])

    def _enclosure(self, precision: int | None = None) -> acb:
        roots = _enclosed_roots(tuple(self.args[0])) if self.is_number else None
        return unknown() if roots is None else roots.enclosure(int(self.args[1]), precision or ctx.prec)

    def _eval_evalf(self, bits: int) -> Any:
        check_bits(bits)
        parts = _parts(self._enclosure, bits + 8)
        return None if parts is None else from_parts(*parts, bits)

    def _eval_is_finite(self) -> bool | None:
        return all(c.is_finite for c in self.args[0]) or None

    def _eval_is_extended_real(self) -> bool | None:
        return z.imag.is_zero() if (z := self._enclosure()).is_finite() else None

    def _code(self, printer: Any, function: Callable[..., object]) -> str:
        return call(printer, function, f"[{', '.join(map(printer._print, self.args[0]))}]", self.args[1])

    def _pythoncode(self, printer: Any) -> str:
        return self._code(printer, minlang_root)

    def _numpycode(self, printer: Any) -> str:
        return self._code(printer, minlang_numpy_root)

    def _mpmathcode(self, printer: Any) -> str:
        return self._code(printer, minlang_mpmath_root)

    def _printed(self, printer: Any) -> str:
        letter = "zeta" if "z" in map(str, self.free_symbols) else "z"
        z = sympy.Dummy(f"{letter}{len(self.args[0].atoms(Root)) or ''}")
        polynomial = sympy.Add(*(c * z**k for k, c in enumerate(self.args[0])))
        return f"{printer._print(polynomial)}, {self.args[1]}"

    def _sympystr(self, printer: Any) -> str:
        return f"Root({self._printed(printer)})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Root}}\left({self._printed(printer)}\right)"

    def _eval_derivative(self, symbol: Any) -> Any:
        coefficients = list(enumerate(self.args[0]))
        slope = sympy.Add(*(k * c * self ** (k - 1) for k, c in coefficients[1:]))
        return -sympy.Add(*(c.diff(symbol) * self**k for k, c in coefficients)) / slope

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy root", tuple(self.args[0]), int(self.args[1]))


def _nearest(coefficients: Sequence[Any], index: int, bits: int) -> tuple[fmpq, fmpq]:
    """A root for coefficients that are floats, each with its binary value."""
    exact = [(_binary(c.real), _binary(c.imag)) for c in coefficients]
    roots = enclosed_roots(lambda: [acb(*parts) for parts in exact])
    if roots is not None and (parts := _parts(partial(roots.enclosure, index), bits)) is not None:
        return parts
    numbers = (to_rational(re) + sympy.I * to_rational(im) for re, im in exact)
    return digits.parts(expressions.value(expression(Root(numbers, index))), bits)


def _binary(x: Any) -> fmpq:
    if not hasattr(x, "_mpf_"):
        return fmpq(*x.as_integer_ratio())
    sign, mantissa, exponent, _ = x._mpf_
    value: fmpq = (-1) ** sign * int(mantissa) * fmpq(2) ** int(exponent)
    return value


# The code that lambdify writes calls these, and imports them by name.


@in_turn
def minlang_root(coefficients: Sequence[Any], index: int) -> float | complex:
    floats = list(map(complex, coefficients))
    if not all(map(cmath.isfinite, floats)):
        return math.nan
    real, imaginary = map(fraction, _nearest(floats, index, _FLOAT_BITS))
    return complex(real, imaginary) if imaginary else float(real)


def minlang_numpy_root(coefficients: Sequence[Any], index: int) -> Any:
    """The array is real if all its roots are."""
    import numpy

    arrays = numpy.broadcast_arrays(*coefficients)
    roots = [minlang_root(point, index) for point in zip(*(array.flat for array in arrays), strict=True)]
    return numpy.array(roots).reshape(arrays[0].shape)[()]


@in_turn
def minlang_mpmath_root(coefficients: Sequence[Any], index: int) -> Any:
    check_bits(mp.prec)
    floats = list(map(mp.mpmathify, coefficients))
    if not all(map(mp.isfinite, floats)):
        return mp.nan
    return mpmath_number(*_nearest(floats, index, mp.prec + 8), mp.prec)
