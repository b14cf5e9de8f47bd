"""Algebraic numbers in the code that SymPy's `lambdify` writes for mpmath, whose precision comes later."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from minlang.api.numbers.precision import check_bits, mpmath_number
from minlang.api.numbers.stored import StoredBall, loaded_ball, loaded_number, stored_ball, stored_number
from minlang.api.turns import in_turn
from minlang.engine import Algebraic, bits_for, digits
from minlang.errors import LimitError

_MOST_WRITTEN_DEGREE = 200  # past it, a minimal polynomial takes too long to find and to read back
_WRITTEN_DIGITS = 1000

_loaded = lru_cache(maxsize=256)(loaded_number)


def call(printer: Any, function: Callable[..., object], *arguments: object) -> str:
    """Code that calls one of our functions. The printer notes it, and `lambdify` imports it."""
    name = printer._module_format(f"{function.__module__}.{function.__name__}")
    return f"{name}({', '.join(map(str, arguments))})"


def mpmath_code(printer: Any, number: Algebraic) -> str:
    if number.degree_bound <= _MOST_WRITTEN_DEGREE:
        return call(printer, minlang_number, *stored_number(number))
    return call(printer, minlang_decimals, stored_ball(digits.decimals(number, _WRITTEN_DIGITS + 10)))


@in_turn
def minlang_number(coefficients: tuple[str, ...], ball: StoredBall) -> Any:
    from mpmath import mp

    check_bits(mp.prec)
    return mpmath_number(*digits.parts(_loaded(coefficients, ball), mp.prec + 8), mp.prec)


def minlang_decimals(stored: StoredBall) -> Any:
    from mpmath import mp

    if mp.prec > bits_for(_WRITTEN_DIGITS):
        raise LimitError(
            f"lambdify keeps only {_WRITTEN_DIGITS:,} digits of a number of so high a degree: "
            "make it an argument of the function"
        )
    ball = loaded_ball(*stored)
    return mpmath_number(ball.re, ball.im, mp.prec)
