"""Arithmetic on INT and RAT of any size: within the limits, and open to Ctrl-C."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from flint import fmpq, fmpz

from minlang import limits
from minlang.control.long_calls import interruptible
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.bounds import check_bits
from minlang.runtime.values.types import Rational, simplest

# Below this many bits Python's own integers are quicker than a round trip to FLINT's.
_SMALL_BITS = 4096
# GMP cannot be interrupted. Up to this many bits its slowest operations, gcd and printing, take a moment.
_BRIEF_BITS = 2**22


def bits(number: Rational) -> int:
    return number.bit_length() if isinstance(number, int) else int(number.height_bits())


def patiently(size: float, function: Callable[..., Any], *arguments: Any, brief: int = _BRIEF_BITS) -> Any:
    """A call of FLINT on numbers, which is long if `size` is above `brief`."""
    return interruptible(function, *arguments, is_long=size > brief)


def _combine(operation: Callable[[Any, Any], fmpq], a: Rational, b: Rational) -> Rational:
    size = bits(a) + bits(b)
    check_bits(size)
    return simplest(patiently(size, operation, fmpq(a), b))


def add(a: Rational, b: Rational) -> Rational:
    return a + b if isinstance(a, int) and isinstance(b, int) else _combine(operator.add, a, b)


def subtract(a: Rational, b: Rational) -> Rational:
    return a - b if isinstance(a, int) and isinstance(b, int) else _combine(operator.sub, a, b)


def multiply(a: Rational, b: Rational) -> Rational:
    if isinstance(a, int) and isinstance(b, int) and a.bit_length() + b.bit_length() < _SMALL_BITS:
        return a * b
    return _combine(operator.mul, a, b)


def divide(a: Rational, b: Rational) -> Rational:
    if not b:
        raise EvaluationError("division by zero")
    return _combine(operator.truediv, a, b)


def truncated_divmod(a: int, b: int) -> tuple[int, int]:
    """The quotient rounded towards zero, and the remainder, which has the sign of `a`."""
    if not b:
        raise EvaluationError("division by zero")
    if b.bit_length() < _SMALL_BITS:
        quotient, remainder = divmod(abs(a), abs(b))
    else:
        quotient, remainder = map(int, patiently(a.bit_length(), divmod, fmpz(abs(a)), abs(b)))
    return (quotient if (a < 0) == (b < 0) else -quotient), (-remainder if a < 0 else remainder)


def power(base: Rational, exponent: int) -> Rational:
    if exponent < 0:
        base, exponent = divide(1, base), -exponent
    if base in (0, 1, -1):
        return 1 if exponent == 0 else int(base) ** (2 - exponent % 2)
    if isinstance(base, int) and base.bit_length() * exponent < _SMALL_BITS:
        return int(base**exponent)
    base = fmpq(base)
    size = math.log2(int(max(abs(base.p), base.q))) * min(exponent, limits.INTEGER_BITS + 1)
    check_bits(size)
    return simplest(patiently(size / 8, pow, base, exponent))


def magnitude(number: Rational) -> Rational:
    return -number if number < 0 else number


def floor(number: Rational) -> int:
    return number if isinstance(number, int) else int(patiently(bits(number), fmpq.floor, number))


def nearest(number: Rational) -> int:
    """The nearest integer; a half goes away from zero."""
    rounded = floor(add(magnitude(number), fmpq(1, 2)))
    return -rounded if number < 0 else rounded


def floor_log(number: Rational, base: int) -> int:
    """The greatest e with base^e <= |number|."""
    if not number:
        raise EvaluationError("zero has no logarithm")
    size = abs(fmpq(number))
    exponent = math.floor(math.log(int(size.p), base) - math.log(int(size.q), base)) + 1
    while power(base, exponent) > size:
        exponent -= 1
    return exponent


def digits(number: Rational) -> str:
    """In decimal. Python's own conversion takes quadratic time, and refuses long numbers."""
    return str(patiently(bits(number), str, fmpq(number)))
