"""Common factors and multiples of many integers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from flint import fmpq_mat, fmpz

from minlang.engine.polynomials.rings import Scalar


def common_multiple(integers: Iterable[Scalar]) -> fmpz:
    """The least one."""
    multiple = fmpz(1)
    for n in integers:
        if multiple % n:
            multiple = multiple.lcm(n)
    return multiple


def common_factor(first: Scalar, others: Iterable[Scalar]) -> fmpz:
    """The greatest one. It stops as soon as that is 1."""
    factor = abs(fmpz(first))
    for n in others:
        if factor == 1:
            break
        factor = factor.gcd(n)
    return factor


def cleared(rationals: Sequence[Scalar]) -> tuple[list[Scalar], Scalar]:
    """Numerators over the least common denominator, and that denominator."""
    numerators, denominator = fmpq_mat(1, len(rationals), rationals).numer_denom()
    return numerators.entries(), denominator
