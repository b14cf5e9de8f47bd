"""Polynomials with a name."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from flint import fmpz_poly

from minlang import tuning
from minlang.algebra.rings import estimates
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.polynomials import from_coefficients, ring_of
from minlang.control.long_calls import interruptible
from minlang.errors import AlgebraError


def cyclotomic(n: int, x: RingElement) -> RingElement:
    if n < 1:
        raise AlgebraError("the index of a cyclotomic polynomial must be positive")
    estimates.check_dense_degree(n)
    return from_coefficients(fmpz_poly.cyclotomic(n).coeffs(), x)


def swinnerton_dyer(radicands: Sequence[int], x: RingElement) -> RingElement:
    """The product of x ± sqrt(r1) ± sqrt(r2) ... over all signs."""
    degree = 2 ** min(len(radicands), 64)
    estimates.check_size(ring_of(x).ambient, degree, degree * sum(r.bit_length() + 1 for r in radicands))

    def coefficients() -> list[int]:
        f = fmpz_poly([0, 1])
        for r in radicands:
            even = odd = fmpz_poly()  # f(x + sqrt(r)) = even + odd*sqrt(r), by Horner's rule
            for c in reversed(f.coeffs()):
                even, odd = even.left_shift(1) + r * odd + c, odd.left_shift(1) + even
            f = even * even - r * odd * odd
        return list(map(int, f.coeffs()))

    return from_coefficients(interruptible(coefficients, is_long=len(radicands) > tuning.QUICK_RADICANDS), x)


def elementary_symmetric(ring: PolynomialRing) -> list[RingElement]:
    n = ring.nvars
    estimates.check_size(ring.ambient, 2**n, 64 * n)
    return [
        ring.from_terms(
            (tuple(int(i in chosen) for i in range(n)), ring.base.one) for chosen in combinations(range(n), k)
        )
        for k in range(1, n + 1)
    ]
