"""Algebraic numbers inside SymPy's expressions, where they stay exact."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from operator import add, mul
from typing import Any

import sympy
from flint import fmpq
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.pretty.stringpict import prettyForm

from minlang.algebra.equations import expressions
from minlang.api.errors import ConversionError
from minlang.api.exchange.sympy_equations import expression
from minlang.api.numbers.formatting import typeset
from minlang.api.numbers.hashing import hashed
from minlang.api.numbers.precision import check_bits, raw_float
from minlang.api.numbers.stored import stored_number
from minlang.api.turns import in_turn, in_turns
from minlang.api.wrapper import fraction, stored_as
from minlang.engine.algebraic import digits
from minlang.engine.algebraic.numbers import QUICK_DEGREE, Algebraic, exactly
from minlang.engine.roots.balls import Ball

_SHOWN_DIGITS = 15
_MOST_FOLDED_DEGREE = 10_000  # past it, nobody should wait unasked for the proof that a sum is 0


def _rational(x: fmpq) -> Any:
    return sympy.Rational(int(x.p), int(x.q))


def from_algebraic(number: Algebraic) -> Any:
    """With one root of a rational number if that is enough, as SymPy would write it."""
    if number.degree_bound > QUICK_DEGREE:
        return _folded(number)
    if (rational := number.rational()) is not None:
        return _rational(rational)
    if (q := number.minimal_polynomial()).degree() > 2:
        constant, *between, leading = q.coeffs()
        if any(between) or (sign := number.sign()) is None:
            return _folded(number)
        return sign * sympy.root(_rational(fmpq(abs(constant), leading)), q.degree())
    c, b, a = q.coeffs()
    real, imaginary = digits.parts(number - exactly(middle := fmpq(-b, 2 * a)), 1)
    root = sympy.sqrt(_rational(middle**2 - fmpq(c, a)))
    return _rational(middle) + (root if real + imaginary > 0 else -root)


def from_decimals(ball: Ball) -> Any:
    """Floats with only the digits that the ball has."""
    parts = (x and sympy.Float(_rational(x), len(str(abs(x / ball.radius)))) for x in (ball.re, ball.im))
    return sympy.Add(*(x * unit for x, unit in zip(parts, (1, sympy.I), strict=True) if x))


def from_parts(real: fmpq, imaginary: fmpq, bits: int) -> Any:
    re, im = (sympy.Float._new(raw_float(x, bits), bits) if x else sympy.S.Zero for x in (real, imaginary))
    return re + im * sympy.I


def algebraic_value(value: Any) -> Algebraic | None:
    if not (isinstance(value, sympy.Expr) and value.is_number):
        return None
    try:
        return expressions.value(expression(value))
    except ConversionError:
        return None


def _folded(number: Algebraic) -> Any:
    if number.is_zero:
        return sympy.S.Zero
    rational = number.rational() if number.is_simple else None
    return ExactNumber(number) if rational is None else _rational(rational)


@in_turns
class _Key:
    """What SymPy hashes, compares and sorts."""

    def __init__(self, number: Algebraic) -> None:
        self.number = number

    def __hash__(self) -> int:
        return digits.rough_hash(self.number.enclosures())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self.number.equals(other.number)

    def __lt__(self, other: _Key) -> bool:
        return self != other and digits.parts(self.number - other.number, 1) < (fmpq(0), fmpq(0))


@in_turns
class ExactNumber(sympy.AtomicExpr):  # type: ignore[misc]
    """A number other than 0 that prints as decimals. Sums, products and powers of such fold into one."""

    __slots__ = ("algebraic",)
    is_number = is_commutative = is_algebraic = is_finite = True
    is_zero = False
    algebraic: Algebraic
    _mhash: int | None

    def __new__(cls, number: Algebraic) -> ExactNumber:
        self: ExactNumber = super().__new__(cls)
        self.algebraic = number
        return self

    def _hashable_content(self) -> tuple[_Key]:
        return (_Key(self.algebraic),)

    def __hash__(self) -> int:
        """That of the Ball that it equals."""
        if self._mhash is None:
            self._mhash = hashed(self.algebraic)  # type: ignore[misc]
        return self._mhash

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy number", *stored_number(self.algebraic))

    def _eval_evalf(self, bits: int) -> Any:
        check_bits(bits)
        return from_parts(*digits.parts(self.algebraic, bits + 8), bits)

    def _eval_is_extended_real(self) -> bool:
        return self.algebraic.is_real

    def _eval_is_extended_positive(self) -> bool:
        return self.algebraic.sign() == 1

    def _eval_is_extended_negative(self) -> bool:
        return self.algebraic.sign() == -1

    def _eval_is_rational(self) -> bool | None:
        return False if self.algebraic.is_simple else None

    def _eval_power(self, exponent: Any) -> Any:
        if not exponent.is_Rational:
            return None
        return _folded(expressions.value(expressions.power(self.algebraic, fmpq(exponent.p, exponent.q))))

    def _eval_conjugate(self) -> Any:
        return _folded(self.algebraic.conjugate())

    def _eval_Abs(self) -> Any:
        return _folded(abs(self.algebraic))

    def as_real_imag(self, deep: bool = True, **hints: object) -> tuple[Any, Any]:
        z, half = self.algebraic, exactly(fmpq(1, 2))
        if z.is_real:
            return self, sympy.S.Zero
        return _folded((z + z.conjugate()) * half), _folded((z.conjugate() - z) * half * exactly(-1).root(2))

    def _decimals(self) -> str:
        return str(digits.decimals(self.algebraic, _SHOWN_DIGITS))

    def _bracketed(self, text: str) -> str:
        """SymPy's printers would not see that it is a sum."""
        return f"({text})" if " " in self._decimals() else text

    @property
    def precedence(self) -> int:
        """Tells SymPy's printers when a sign or a factor needs brackets."""
        decimals = self._decimals()
        return int(PRECEDENCE["Atom" if " " in decimals or decimals.replace(".", "").isdigit() else "Add"])

    def _sympystr(self, printer: object) -> str:
        return self._bracketed(self._decimals().replace("*i", "*I").replace("^", "**"))

    def _pretty(self, printer: object) -> Any:
        text = self._sympystr(printer)
        return prettyForm(text if self.precedence == PRECEDENCE["Atom"] else f"({text})")

    def _latex(self, printer: object) -> str:
        return self._bracketed(typeset(self._decimals()))

    def _pythoncode(self, printer: object) -> str:
        real, imaginary = map(fraction, digits.parts(self.algebraic, 80))
        return f"({complex(real, imaginary) if imaginary else float(real)})"

    _numpycode = _mpmathcode = _pythoncode


@in_turn
def _fold(operation: Callable[[Algebraic, Algebraic], Algebraic], whole: Any) -> Any:
    """Joins the algebraic numbers among the arguments of a sum or a product. A float means its decimal."""
    values = [algebraic_value(part) for part in whole.args]
    numbers = [value for value in values if value is not None]
    if len(numbers) < 2 or not isinstance(whole, sympy.Add if operation is add else sympy.Mul):
        return whole
    # The values at a point go first, so that they may cancel before a formula holds them.
    joined = reduce(operation, sorted(numbers, key=lambda number: bool(number.operands)))
    if joined.degree_bound > _MOST_FOLDED_DEGREE and joined.operands and not any(digits.parts(joined, 1)):
        return whole
    rest = [part for part, value in zip(whole.args, values, strict=True) if value is None]
    return whole.func(_folded(joined), *rest)


# SymPy's hook for classes that take part in the making of sums and products.
sympy.Basic._constructor_postprocessor_mapping[ExactNumber] = {
    "Add": [partial(_fold, add)],
    "Mul": [partial(_fold, mul)],
}
