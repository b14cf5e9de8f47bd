"""Powers by squaring, where the size of the result cannot be told beforehand."""

from collections.abc import Callable
from typing import Protocol, Self, TypeVar

from minlang import limits
from minlang.errors import LimitError

_TELLING_BYTES = 4096


class _Multiplicative(Protocol):
    def __mul__(self, other: Self, /) -> Self: ...


_Value = TypeVar("_Value", bound=_Multiplicative)


def power_by_squaring(base: _Value, n: int, height: Callable[[_Value], int]) -> _Value:
    """For n > 0. Once the bits of the coefficients double at each step, the rest can be foreseen."""
    power, bits = base, height(base)
    for step in reversed(range(n.bit_length() - 1)):
        power = power * power * base if n >> step & 1 else power * power
        before, bits = bits, height(power)
        is_doubling = before > 8 * _TELLING_BYTES and bits > 1.9 * before
        if is_doubling and bits << step > 8 * limits.POLYNOMIAL_BYTES:
            raise LimitError(f"this power would be too large: over {limits.POLYNOMIAL_BYTES >> 20} MB")
    return power
