"""Floating point may only shorten the exact bisection, never change it."""

from math import prod
from random import Random

import pytest
from flint import fmpq, fmpz_poly

from minlang.engine.numbers.descartes import positive_intervals

z = fmpz_poly([0, 1])
random = Random(0)


@pytest.mark.parametrize(
    ("f", "count"),
    [
        (fmpz_poly.chebyshev_t(120), 60),
        (prod(z - k for k in range(1, 41)), 40),  # many lie at the middle of an interval
        (z * prod(k * z - 1 for k in range(1, 30)) * (z**2 + 1), 29),
        (z**21 - 2 * (10**6 * z - 1) ** 2, 3),  # Mignotte's
        (z**20 + 2 * (10**6 * z - 1) ** 2, 0),
        (prod(z - 3 ** (70 * k) for k in range(12)), 12),  # beyond the range of a double
        (prod((z - random.randrange(10**9)) ** 2 + (-1) ** k * 2 for k in range(20)), 20),
    ],
    ids=lambda value: value if isinstance(value, int) else "",
)
def test_the_intervals_are_those_of_exact_arithmetic(f, count, without_kernel):
    found = sorted(positive_intervals(f))
    assert len(found) == count
    assert found == without_kernel(lambda: sorted(positive_intervals(f)))
    assert all(f(fmpq(low)) * f(fmpq(high)) <= 0 for low, high in found)
