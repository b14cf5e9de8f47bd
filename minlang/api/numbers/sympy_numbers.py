"""Algebraic numbers inside SymPy's expressions, where they stay exact."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import prod
from operator import add, mul
from typing import Any

import sympy
from flint import fmpq
from sympy.core.cache import clear_cache
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.pretty.stringpict import prettyForm

from minlang.algebra.solving import expressions
from minlang.api.errors import ConversionError
from minlang.api.exchange.sympy_equations import expression
from minlang.api.exchange.sympy_values import to_rational
from minlang.api.numbers.formatting import typeset
from minlang.api.numbers.hashing import hashed
from minlang.api.numbers.lambdified import mpmath_code
from minlang.api.numbers.precision import FLOAT_BITS, check_bits, raw_float
from minlang.api.numbers.stored import loaded_number, stored_number
from minlang.api.turns import in_turn, in_turns
from minlang.api.wrapper import fraction, stored_as
from minlang.engine import QUICK_DEGREE, Algebraic, Ball, digits, exactly

_Term = tuple[Any, Algebraic]  # of a sum, with its coefficient

_SHOWN_DIGITS = 15
_UNKNOWN = sympy.Dummy("z")
_MOST_FOLDED_DEGREE = 10_000  # past it, nobody should wait unasked for the proof that a sum is 0
_MOST_STEP_DEGREE = 400  # of one step of a formula, for any other proof that nobody asked for


def from_algebraic(number: Algebraic) -> Any:
    """The number for SymPy: as a radical if one root of a rational is enough, and else an ExactNumber."""
    if number.degree_bound > QUICK_DEGREE:
        return _folded(number)
    if (rational := number.rational()) is not None:
        return to_rational(rational)
    if (q := number.minimal_polynomial()).degree() > 2:
        constant, *between, leading = q.coeffs()
        if any(between) or (sign := number.sign()) is None:
            return _folded(number)
        return sign * sympy.root(to_rational(fmpq(abs(constant), leading)), q.degree())
    c, b, a = q.coeffs()
    real, imaginary = digits.parts(number - exactly(middle := fmpq(-b, 2 * a)), 1)
    root = sympy.sqrt(to_rational(middle**2 - fmpq(c, a)))
    return to_rational(middle) + (root if real + imaginary > 0 else -root)


def from_decimals(ball: Ball) -> Any:
    """Floats with only the digits that the ball has."""
    parts = (x and sympy.Float(to_rational(x), len(str(abs(x / ball.radius)))) for x in (ball.re, ball.im))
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
    if (rational := number.rational() if number.is_simple else _short_fraction(number)) is not None:
        return to_rational(rational)
    if number.operands and number.is_simple:
        # As a root of its minimal polynomial, since the bound on a formula's degree grows at each step.
        number = loaded_number(*stored_number(number))
    return ExactNumber(number)


def _short_fraction(formula: Algebraic) -> fmpq | None:
    """SymPy knows a 1 only by its class. Digits propose the fraction, and exact arithmetic confirms it."""
    guess = fraction(digits.parts(formula, 128)[0]).limit_denominator(2**32)
    difference = formula - exactly(rational := fmpq(guess.numerator, guess.denominator))
    is_near = difference.enclosure(256).contains(0)
    return rational if is_near and _is_tractable(formula) and difference.is_zero else None


def _is_tractable(number: Algebraic) -> bool:
    """Whether a tie is soon settled. Within one field the degrees stay small, however long the formula."""
    if number.degree_bound <= _MOST_STEP_DEGREE:
        return True
    degrees: dict[Algebraic, int] = {}
    for part in number.lacking(degrees.__contains__):
        index = max(part.degree_bound // prod(each.degree_bound for each in part.operands), 1)  # of a root
        if index * prod(degrees[each] for each in part.operands) > _MOST_STEP_DEGREE:
            return False
        degrees[part] = part.minimal_polynomial().degree()
    return True


def _direction(number: Algebraic) -> Any:
    """1, -1, I or -I if it lies on an axis, and else None. A long formula is not asked for a proof."""
    z = number.enclosure(64)
    for unit, across in ((sympy.S.One, z.imag), (sympy.I, z.real)):
        if across.is_zero() or (across.contains(0) and _is_tractable(number)):
            turned = number if unit == 1 else -number * exactly(-1).root(2)
            if sign := turned.sign():
                return sign * unit
    return None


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
    is_AlgebraicNumber = True  # SymPy finds no minimal polynomial for any other class that it does not know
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

    # What SymPy's number fields ask of an AlgebraicNumber. This one generates its own field.

    alias = None

    def minpoly_of_element(self) -> Any:
        coefficients = map(int, reversed(self.algebraic.minimal_polynomial().coeffs()))
        return sympy.PurePoly(list(coefficients), _UNKNOWN, domain=sympy.QQ)

    minpoly = property(minpoly_of_element)

    @property
    def root(self) -> ExactNumber:
        return self

    @property
    def rep(self) -> Any:
        return sympy.Poly(_UNKNOWN, domain=sympy.QQ).rep

    def coeffs(self) -> list[Any]:
        return [sympy.S.One, sympy.S.Zero]

    # What it asks of any number

    def could_extract_minus_sign(self) -> bool:
        return _direction(self.algebraic) in (-1, -sympy.I)

    def __neg__(self) -> ExactNumber:
        """SymPy's own makes a product without folding it."""
        return ExactNumber(-self.algebraic)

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
        real, imaginary = map(fraction, digits.parts(self.algebraic, FLOAT_BITS))
        return f"({complex(real, imaginary) if imaginary else float(real)})"

    _numpycode = _pythoncode

    def _mpmathcode(self, printer: object) -> str:
        return mpmath_code(printer, self.algebraic)


def _joined(operation: Callable[[Algebraic, Algebraic], Algebraic], numbers: list[Algebraic]) -> Any:
    """The sum or product of the numbers; None if it may be 0 and the proof would take too long."""
    # The values at a point go first, so that they may cancel before a formula holds them.
    joined = reduce(operation, sorted(numbers, key=lambda number: bool(number.operands)))
    is_long = joined.degree_bound > _MOST_FOLDED_DEGREE and joined.operands
    if is_long and not any(digits.parts(joined, 1)) and not _is_tractable(joined):
        return None
    return _folded(joined)


def _separated(parts: Sequence[Any]) -> tuple[list[Algebraic], list[Any]]:
    """The algebraic numbers, and the rest. A float means its decimal."""
    values = [algebraic_value(part) for part in parts]
    rest = [part for part, value in zip(parts, values, strict=True) if value is None]
    return [value for value in values if value is not None], rest


@in_turn
def _fold_product(whole: Any) -> Any:
    """Its numbers become one. Beside other factors a sign and an I stay apart, where SymPy looks for them."""
    if not isinstance(whole, sympy.Mul):
        return whole
    numbers, rest = _separated(whole.args)
    own = [part.algebraic for part in whole.args if isinstance(part, ExactNumber)]
    units = sum(part in (sympy.S.NegativeOne, sympy.I) for part in whole.args)
    if rest and len(own) == len(numbers) - units == 1:
        direction = _direction(own[0])
        if direction == 1 or (direction is None and not units):
            return whole
    if not own or (number := _joined(mul, numbers)) is None:
        return whole
    if rest and isinstance(number, ExactNumber) and (direction := _direction(number.algebraic)) is not None:
        size = number.algebraic * expressions.value(expression(1 / direction))
        return whole.func(direction, _folded(size), *rest)
    return _made(whole.func, number, *rest)


def _made(cls: Any, *operands: Any) -> Any:
    """A lone number avoids SymPy's cache, which would compare it with earlier ones: a tie may take long."""
    return cls(*operands) if len(operands) > 1 else operands[0]


def _has_number(term: Any) -> bool:
    return ExactNumber in map(type, term.args if term.is_Mul else (term,))


def _by_axis(terms: list[_Term]) -> Iterable[list[_Term]]:
    """Real coefficients and imaginary ones cannot cancel, so the I may stay in sight."""
    directions = [_direction(coefficient) for _, coefficient in terms]
    if None in directions:
        return [terms]
    return (
        [term for term, direction in zip(terms, directions, strict=True) if direction.is_real is is_real]
        for is_real in (True, False)
    )


def _fold_sum(whole: Any) -> Any:
    """Every sum of products passes here, and those without our numbers at once."""
    return _with_like_terms_joined(whole) if whole.is_Add and any(map(_has_number, whole.args)) else whole


@in_turn
def _with_like_terms_joined(whole: Any) -> Any:
    """SymPy's algorithms would divide by a sum such as a*x + b*x, in which b is -a."""
    like: dict[tuple[Any, ...], list[_Term]] = defaultdict(list)
    for term in whole.args:
        numbers, rest = _separated(sympy.Mul.make_args(term))
        like[tuple(rest)].append((term, reduce(mul, numbers, exactly(1))))
    terms = []
    for factors, group in like.items():
        for part in _by_axis(group) if factors and len(group) > 1 else [group]:
            is_ours = len(part) > 1 and any(_has_number(term) for term, _ in part)
            number = _joined(add, [coefficient for _, coefficient in part]) if is_ours else None
            terms += [term for term, _ in part] if number is None else [_made(sympy.Mul, number, *factors)]
    return whole if len(terms) == len(whole.args) else _made(whole.func, *terms)


# SymPy's hook for classes that take part in the making of sums and products. It goes by the classes of the
# operands, so a number that is a factor of a term is reached through Mul. What it has looked up is cached.
_HOOKS = sympy.Basic._constructor_postprocessor_mapping
_HOOKS[ExactNumber] = {"Add": [_fold_sum], "Mul": [_fold_product]}
_HOOKS.setdefault(sympy.Mul, {}).setdefault("Add", []).append(_fold_sum)
clear_cache()
