"""Exact numbers in floating point of any precision, within the limit on digits."""

from __future__ import annotations

from typing import Any

from flint import fmpq

from minlang import limits
from minlang.engine import bits_for
from minlang.errors import LimitError

FLOAT_BITS = 80  # more than enough to round to a float
_GUARD_BITS = 1024  # SymPy and mpmath work with more than they were asked for


def check_digits(digits: int) -> None:
    if abs(digits) > limits.SOLUTION_DIGITS:
        raise _too_many()


def check_bits(bits: int) -> None:
    if bits > bits_for(limits.SOLUTION_DIGITS) + _GUARD_BITS:
        raise _too_many()


def _too_many() -> LimitError:
    return LimitError(f"an exact number can be asked for at most {limits.SOLUTION_DIGITS:,} digits")


def inexact(value: Any) -> float | complex:
    return z if (z := complex(value)).imag else z.real


def raw_float(x: fmpq, bits: int) -> Any:
    """What mpmath and SymPy keep inside a float. Their own division takes minutes for a million digits."""
    from mpmath.libmp import from_man_exp

    shift = max(bits + 16 + int(x.q.bit_length() - x.p.bit_length()), 0)
    mantissa = (x.p << shift) // x.q
    # mpmath would strip trailing zeros a byte at a time.
    zeros = max(int((mantissa & -mantissa).bit_length()) - 1, 0)
    return from_man_exp(int(mantissa >> zeros), zeros - shift, bits, "n")


def mpmath_number(real: fmpq, imaginary: fmpq, bits: int) -> Any:
    from mpmath import mp

    if imaginary:
        return mp.make_mpc((raw_float(real, bits), raw_float(imaginary, bits)))
    return mp.make_mpf(raw_float(real, bits))
