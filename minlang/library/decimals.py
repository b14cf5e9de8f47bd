"""Built-ins that write a rational number in decimal."""

from __future__ import annotations

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import numbers
from minlang.runtime.values.types import Rational

builtin = Topic("numbers").builtin

_LEAST_PLAIN_EXPONENT = -8


def _scaled(number: Rational, places: int) -> str:
    """The digits of |number| * 10^places, rounded."""
    return numbers.digits(abs(numbers.nearest(numbers.multiply(number, numbers.power(10, places)))))


def _with_point(number: Rational, digits: str, places: int) -> str:
    digits = digits.rjust(places + 1, "0")
    return "-" * (number < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def _significant(number: Rational, count: int) -> tuple[str, int]:
    """The first digits, rounded, and the power of ten at which the first one stands."""
    if count < 1:
        raise EvaluationError("the number of digits must be positive")
    exponent = numbers.floor_log(number, 10) if number else 0
    digits = _scaled(number, count - 1 - exponent)
    return digits[:count], exponent + (len(digits) > count)


@builtin(
    "DecimalStr(q: RAT, opt places: INT) -> STRING",
    example="DecimalStr(22/7);  DecimalStr(-22/7, 6);",
    output="3.143\n-3.142857",
    words="decimal, float, numerical value; SymPy: evalf",
)
def decimal_string(number: Rational, places: int = 3) -> str:
    """A number rounded to so many places after the point, 3 by default."""
    if places < 0:
        raise EvaluationError("the number of places cannot be negative")
    return _with_point(number, _scaled(number, places), places)


@builtin(
    "ScientificStr(q: RAT, opt digits: INT) -> STRING",
    example="ScientificStr(1/300, 3);",
    output="3.33*10^(-3)",
)
def scientific_string(number: Rational, count: int = 5) -> str:
    """A number rounded to so many significant digits, 5 by default, times a power of ten."""
    digits, exponent = _significant(number, count)
    power = f"({exponent})" if exponent < 0 else exponent
    return f"{_with_point(number, digits, count - 1)}*10^{power}"


@builtin(
    "FloatStr(q: RAT, opt digits: INT) -> STRING",
    example="FloatStr(22/7);  FloatStr(2^70, 4);",
    output="3.1429\n1.181*10^21",
)
def float_string(number: Rational, count: int = 5) -> str:
    """A number rounded to so many significant digits, 5 by default. A very large or very small one is
    written with a power of ten."""
    digits, exponent = _significant(number, count)
    if _LEAST_PLAIN_EXPONENT <= exponent < count:
        return _with_point(number, digits, count - 1 - exponent)
    return scientific_string(number, count)
