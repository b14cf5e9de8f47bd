"""Dense polynomials in one indeterminate over a prime field, as FLINT holds them."""

from __future__ import annotations

from flint import fmpq_poly

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.control.reporting import reporter
from minlang.engine.polynomials.rings import Scalar, Univariate

Factors = list[tuple[Univariate, int]]


def characteristic_of(f: Univariate) -> int:
    return 0 if isinstance(f, fmpq_poly) else int(f.modulus())


def coefficients_of(f: Univariate) -> list[Scalar]:
    """The constant first. Residues come as Python integers."""
    return list(map(int, f.coeffs())) if characteristic_of(f) else list(f.coeffs())


def monic(f: Univariate) -> Univariate:
    return f * (1 / f.leading_coefficient())


def is_squarefree(f: Univariate) -> bool:
    return bool(f.gcd(f.derivative()).degree() == 0)


def squarefree_part(f: Univariate) -> Univariate:
    """Right also where the derivative vanishes."""
    result = f**0
    for factor, _ in f.factor_squarefree()[1]:
        result *= factor
    return monic(result)


def factor_univariate(f: Univariate) -> Factors:
    """The monic irreducible factors and their multiplicities, by increasing degree."""
    if is_long := _may_take_long(f, characteristic_of(f)):
        reporter.stage(f"factoring a polynomial of degree {f.degree()}")
    found = [(monic(g), int(count)) for g, count in interruptible(lambda: f.factor()[1], is_long=is_long)]
    return sorted(found, key=lambda factor: (factor[0].degree(), coefficients_of(factor[0])[::-1]))


def _may_take_long(f: Univariate, p: int) -> bool:
    degree = int(f.degree())
    if p:
        return degree**2 * p.bit_length() * (p.bit_length() // 32 + 1) > tuning.QUICK_UNIVARIATE_WORK
    return (
        degree > tuning.QUICK_UNIVARIATE_DEGREE
        or degree * int(f.numer().height_bits()) > tuning.QUICK_UNIVARIATE_BITS
    )
