"""Common factors and multiples of many integers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import cast

from flint import fmpq, fmpq_mat, fmpz

from minlang.engine.polynomials.types import Scalar

Integer = int  # or an fmpz, which serves wherever an int does
big = cast("Callable[[int], Integer]", fmpz)


def common_multiple(integers: Iterable[Integer | fmpz]) -> Integer:
    """The least one."""
    multiple = fmpz(1)
    for n in integers:
        if multiple % n:
            multiple = multiple.lcm(n)
    return cast(Integer, multiple)


def common_factor(first: Integer, others: Iterable[Integer | fmpz]) -> Integer:
    """The greatest one. It stops as soon as that is 1."""
    factor = abs(fmpz(first))
    for n in others:
        if factor == 1:
            break
        factor = factor.gcd(n)
    return cast(Integer, factor)


def cleared(rationals: Sequence[Scalar]) -> tuple[list[Integer], Integer]:
    """Numerators over the least common denominator, and that denominator."""
    numerators, denominator = fmpq_mat(1, len(rationals), cast("list[fmpq]", rationals)).numer_denom()
    return cast("tuple[list[Integer], Integer]", (numerators.entries(), denominator))
