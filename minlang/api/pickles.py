"""Reading pickles. docs/python.md states the format; a version that has been released is read for ever."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from flint import fmpq

from minlang.algebra import ideals, rings
from minlang.algebra.graded import series
from minlang.algebra.rings import polynomials
from minlang.api.assignments import Assignment, Assignments
from minlang.api.conversion import own_symbols
from minlang.api.errors import ConversionError
from minlang.api.graded import BettiNumbers, HilbertSeries
from minlang.api.ideals import Ideal
from minlang.api.numbers import DIGITS, Ball, Known, RationalValue
from minlang.api.rings import Ring, field_of
from minlang.api.solutions import Solution
from minlang.api.stored_numbers import loaded_ball, loaded_number
from minlang.api.turns import in_turn
from minlang.api.wrapper import fraction
from minlang.engine.polynomials.orders import TermOrder, Weights, matrix_order

_NEWEST_VERSION = 1


def _polynomial_ring(base: Ring, names: str, order: str | Weights, grading: Weights) -> Ring:
    symbols = rings.parse_symbols(names)
    ordering = TermOrder(order, len(symbols)) if isinstance(order, str) else matrix_order(order)
    return Ring._of(rings.PolynomialRing(base._inner, symbols, ordering, grading=grading))


def _ideal(ring: Ring, generators: Sequence[str]) -> Ideal:
    return Ideal._of(ideals.Ideal(ring._inner, [ring(text)._inner for text in generators]))


def _galois_field(ring: Ring, generators: Sequence[str]) -> Ring:
    """The stored modulus decides, should FLINT ever choose another for GF(q)."""
    ideal = _ideal(ring, generators)._inner
    size = ring.characteristic ** polynomials.degree(ideal.generators[0])
    field, stored = rings.galois_field(size, ring._inner.flat_symbols[0]), ideal.quotient_ring()
    return Ring._of(field if field == stored else stored)


def _algebraic_number(exact: tuple[Any, ...], digits: int, shown: tuple[str, str, int]) -> Ball:
    return Ball._of(Known(loaded_number(*exact), digits, loaded_ball(*shown)))


def _with_condition(cls: Callable[[Any], Any], items: Sequence[object], condition: object) -> object:
    made = cls(items)
    made.condition = condition
    return made


def _sympy_number(*exact: Any) -> object:
    from minlang.api.sympy_numbers import ExactNumber

    return ExactNumber(loaded_number(*exact))


def _sympy_formula(name: str, *parts: object) -> object:
    from minlang.api import sympy_formulas

    return getattr(sympy_formulas, name)(*parts)


_READERS: dict[str, Callable[..., object]] = {
    "integers": lambda: Ring._of(rings.ZZ),
    "prime field": lambda characteristic: Ring._of(field_of(characteristic)),
    "polynomial ring": _polynomial_ring,
    "quotient ring": lambda ring, generators: ring / _ideal(ring, generators),
    "galois field": _galois_field,
    "fraction field": lambda ring: Ring._of(rings.fraction_field(ring._inner)),
    "polynomial": lambda ring, text: ring(text),
    "ideal": _ideal,
    "hilbert series": lambda top, bottom: HilbertSeries._of(series.HilbertSeries(dict(top), bottom)),
    "betti numbers": BettiNumbers,
    "ball": lambda *parts: Ball._of(Known(None, DIGITS, loaded_ball(*parts))),
    "algebraic number": _algebraic_number,
    "rational number": lambda text: RationalValue(fraction(fmpq(text))),
    "assignment": partial(_with_condition, Assignment),
    "assignments": partial(_with_condition, Assignments),
    "sympy number": _sympy_number,
    "sympy root": partial(_sympy_formula, "Root"),
    "sympy condition": partial(_sympy_formula, "Is"),
    "solution": lambda names, point, count, is_real: Solution._of((names, point, count, is_real)),
    "with symbols": lambda value, symbols: value._of(value._inner, own_symbols(symbols)),
}


@in_turn
def load(version: int, kind: str, parts: Sequence[object]) -> object:
    if version > _NEWEST_VERSION or kind not in _READERS:
        raise ConversionError(f"this pickle ({kind}, version {version}) needs a newer minlang")
    return _READERS[kind](*parts)
