"""Polynomials that vanish at sums and products of roots, and what balls show about a root."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from flint import acb, acb_poly, ctx, fmpq_poly, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.engine.factoring.univariate import factor_univariate
from minlang.engine.numbers.algebraic_points import orbit_of_roots

Operation = Callable[[acb, acb], acb]


def composed(operation: Operation, p: fmpz_poly, q: fmpz_poly) -> fmpz_poly:
    """Its roots are the sums, or the products, of a root of p and one of q, which are irreducible."""
    bits = (p.height_bits() + 2) * q.degree() + (q.height_bits() + 2) * p.degree() + p.degree() * q.degree()
    is_long = bits * p.degree() * q.degree() > tuning.QUICK_ANNIHILATOR_BITS
    return interruptible(_composed, operation, p, q, bits, is_long=is_long)


def _composed(operation: Operation, p: fmpz_poly, q: fmpz_poly, bits: int) -> fmpz_poly:
    """It is a resultant, so its coefficients are integers, which small enough balls show."""
    leading = p.leading_coefficient() ** q.degree() * q.leading_coefficient() ** p.degree()
    points = orbit_of_roots(p).points(), orbit_of_roots(q).points()
    while True:
        bits = 2 * bits + 32
        balls = ([point.coordinates(bits)[0] for point in each] for each in points)
        with ctx.workprec(bits):
            monic = acb_poly.from_roots([operation(acb(a), acb(b)) for a, b in product(*balls)])
            found: fmpz_poly | None = (monic * leading).unique_fmpz_poly()
        if found is not None:
            return found


def irreducible_factors(f: fmpz_poly) -> list[fmpz_poly]:
    return [q.numer() for q, _ in factor_univariate(fmpq_poly(f))]


def has_at_most_one_root(q: fmpz_poly, box: acb) -> bool:
    """If q' stays in a half-plane without 0 on a convex set, q is injective there (Noshiro, Warschawski)."""
    return not q.derivative()(box).contains(0)
