"""From Python's, SymPy's and python-flint's values to elements of a ring, exactly or not at all."""

from __future__ import annotations

import operator
import re
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from numbers import Number, Rational, Real
from typing import Any

from flint import acb, arb, fmpq, fmpz

from minlang.algebra.rings import Ring, RingElement, Symbol, parse_symbols
from minlang.api.errors import ConversionError
from minlang.api.exchange import flint_values
from minlang.api.exchange.decimals import printed_value
from minlang.api.wrapper import Symbols, Wrapper
from minlang.errors import AlgebraError
from minlang.runtime.messages.errors import EvaluationError
from minlang.syntax import KEYWORDS

_BETWEEN_NAMES = re.compile(r"(?<=[\w\]])\s+(?=[^\W\d])")  # "x y", as SymPy's users write it


def is_sympy(value: object) -> bool:
    """Whether it is a value of SymPy's. This does not import SymPy: before that, no such value exists."""
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def is_operand(value: object) -> bool:
    """Whether arithmetic should try to convert it. A float is one, so that the refusal explains itself."""
    if isinstance(value, Wrapper):
        return isinstance(value._inner, RingElement) or isinstance(value, Number)
    return isinstance(value, (Number, fmpz, fmpq, arb, acb, *flint_values.TYPES)) or is_sympy(value)


def element(ring: Ring, value: object) -> RingElement:
    if isinstance(value, Wrapper) and isinstance(value._inner, RingElement):
        if not ring.receives(value._inner.ring):
            raise mixed_rings(ring, value._inner.ring)
        return ring(value._inner)
    if is_sympy(value):
        from minlang.api.exchange.sympy_values import from_sympy

        return from_sympy(ring, value)
    if isinstance(value, flint_values.TYPES):
        return flint_values.from_flint(ring, value)
    return read(ring, value) if isinstance(value, str) else ring(exact_number(value))


def mixed_rings(first: Ring, second: Ring) -> AlgebraError:
    return AlgebraError(
        f"these values belong to two different rings, {first} and {second}; "
        "R(f) moves a polynomial to the ring R by the names of its indeterminates"
    )


def exact_number(value: object) -> fmpq:
    if isinstance(value, bool):
        raise ConversionError(f"{value} is not a polynomial: for the equation f = g, give f - g or Eq(f, g)")
    if isinstance(value, fmpz | fmpq):
        return fmpq(value)
    if isinstance(value, Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    if isinstance(value, Real | Decimal):
        return printed_value(str(value))
    if isinstance(value, Number | arb | acb):
        raise ConversionError(f"the {type(value).__name__} {value} is not an exact rational number")
    raise ConversionError(f"a value of type {type(value).__name__} is not a polynomial")


def has_float(value: Any) -> bool:
    if is_sympy(value):
        return bool(value.atoms(sys.modules["sympy"].Float))
    return isinstance(value, Real) and not isinstance(value, Rational)


def refuse_floats(value: Any) -> None:
    """Among operators a float is mostly a slip: Python has rounded the 1/3 of x + 1/3."""
    if has_float(value):
        raise ConversionError(
            f"the float {value} is not an exact rational number: write a fraction as Fraction(1, 2), "
            "divide a polynomial, as in x / 2, or take the decimal that it prints as, with R(0.5)"
        )


def whole(value: Any, what: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise ConversionError(f"{what} must be an integer, not {value!r}") from None


def flattened(values: Sequence[Any]) -> Sequence[Any]:
    """A single list, or any other collection, stands for its items."""
    return list(values[0]) if len(values) == 1 and is_collection(values[0]) else values


def is_collection(value: object) -> bool:
    if isinstance(value, (str, bytes, *flint_values.TYPES)):
        return False
    return isinstance(value, Iterable) or getattr(value, "is_Matrix", False)


def name_of(symbol: object) -> str:
    if not is_sympy(symbol):
        return str(symbol)
    from minlang.api.exchange import sympy_values

    return sympy_values.name_of(symbol)


def own_symbols(values: Iterable[object]) -> Symbols:
    """The SymPy symbols that the values were made from. Of two with one name, the first counts."""
    found: dict[str, Any] = {}
    for value in values:
        if isinstance(value, Wrapper):
            found = {**value._symbols, **found} if value._symbols else found
        elif is_sympy(value):
            from minlang.api.exchange.sympy_values import special_symbols

            found = special_symbols(value) | found
    return found


def alphabetical(name: str) -> tuple[list[str | int], str]:
    """A key that sorts names so that x2 comes before x10."""
    return [int(part) if k % 2 else part for k, part in enumerate(re.split(r"([0-9]+)", name))], name


def read(ring: Ring, text: str) -> RingElement:
    from minlang.runtime.evaluator.reading import read_element

    try:
        return read_element(ring, text)
    except EvaluationError as error:
        raise ConversionError(str(error)) from None


def listed(names: object) -> list[Any]:
    """The names of a text, the items of a collection, or the one symbol that it is."""
    if isinstance(names, str):
        return [_BETWEEN_NAMES.sub(",", names)]
    return list(flattened([names]))


def symbols(names: Iterable[object]) -> list[Symbol]:
    """The symbols of these names. Keywords are refused, since a pickle reads the printed form back."""
    found = parse_symbols(",".join(map(str, names)))
    for symbol in found:
        if symbol.head.lower() in KEYWORDS:
            raise ConversionError(
                f"{symbol.head} is a keyword of minlang, so it cannot name an indeterminate"
            )
    return found
